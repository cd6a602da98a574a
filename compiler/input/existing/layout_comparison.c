/* What a font's layout does to a text is the difference from a baseline: from its characters shaped
 * one by one or, for a feature, from the same text without it. Those effects are compared. A pair
 * is shaped as "aba", which has both orders and, in a joining script, all three forms. */
#include "input/existing/layout_comparison.h"

#include "input/existing/layout.h"
#include "input/existing/shaper.h"
#include "tables/cmap/cmap.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

#include <stdlib.h>

typedef struct effect {
    bool exists;
    bool changes_glyphs;
    int32_t width; /* what it adds to the text's */
    bmc_shaped shaped;
} effect;

typedef struct tally {
    size_t count;
    bmc_sequence_text first;
    const char *values[2];
} tally;

typedef struct side {
    bmc_font font; /* with a cmap of just the shared characters */
    bmc_shaper *shaper;
} side;

typedef struct comparer {
    bmc_run *run;
    bool only_losses;
    side sides[2];
    BMC_LIST(uint32_t) characters;
    bmc_feature_tags features;
    tally plain, by_feature[BMC_MOST_FEATURES];
} comparer;

/* A shaper composes and decomposes accents by what cmap has, which is no matter of layout. */
static bmc_status limit_cmap(comparer *c, side *s, bmc_character_map own,
                             const bmc_character_map *other)
{
    bmc_arena *arena = &c->run->arena;
    bmc_character_map shared = {.variations = own.variations};
    for (size_t i = 0; i < own.characters.count; i++) {
        bmc_character character = own.characters.items[i];
        if (bmc_character_map_find(other, character.code_point) == BMC_NONE)
            continue;
        bmc_character *added = BMC_PUSH(arena, &shared.characters);
        if (!added)
            return BMC_ERR_MEMORY;
        *added = character;
    }
    bmc_writer w = {0};
    bmc_bytes cmap;
    bmc_cmap_write(&w, &shared);
    BMC_TRY(bmc_writer_finish(&w, arena, &cmap));
    s->font.carried.capacity = s->font.carried.count;
    s->font.carried.items = bmc_arena_copy(arena, s->font.carried.items,
                                           s->font.carried.count * sizeof(bmc_carried_table));
    return s->font.carried.items
               ? bmc_font_carry(c->run, &s->font, bmc_tag("cmap"), cmap, BMC_NOWHERE)
               : BMC_ERR_MEMORY;
}

static bmc_status open_sides(comparer *c)
{
    bmc_arena *arena = &c->run->arena;
    bmc_character_map maps[2] = {0};
    for (int i = 0; i < 2; i++)
        BMC_TRY(bmc_cmap_read(c->run, bmc_carried_named(&c->sides[i].font, "cmap"), &maps[i]));
    for (int i = 0; i < 2; i++) {
        side *s = &c->sides[i];
        BMC_TRY(limit_cmap(c, s, maps[i], &maps[!i]));
        BMC_TRY(bmc_shaper_open(&s->font, &s->shaper));
        bmc_feature_tags_add(&c->features, &s->font);
    }
    for (size_t i = 0; i < maps[0].characters.count; i++) {
        uint32_t character = maps[0].characters.items[i].code_point;
        if (bmc_character_map_find(&maps[1], character) == BMC_NONE || character < ' ' ||
            bmc_is_invisible(character) || !bmc_is_scalar_value(character))
            continue;
        uint32_t *added = BMC_PUSH(arena, &c->characters);
        if (!added)
            return BMC_ERR_MEMORY;
        *added = character;
    }
    return BMC_OK;
}

static void measure_effect(effect *e, const bmc_shaped *baseline)
{
    e->exists = !bmc_shaped_alike(&e->shaped, baseline);
    e->width = e->shaped.advance - baseline->advance;
    e->changes_glyphs = e->shaped.count != baseline->count;
    for (uint32_t i = 0; i < baseline->count && !e->changes_glyphs; i++)
        e->changes_glyphs = e->shaped.parts[i].glyph != baseline->parts[i].glyph;
}

/* Right-to-left text comes out in reverse, so the characters are tried in both orders. */
static bmc_status find_joint_effect(const side *s, bmc_sequence text, effect *e)
{
    bmc_shaped forward = {0}, backward = {0};
    *e = (effect){0};
    BMC_TRY(bmc_shaper_shape(s->shaper, text, &e->shaped));
    for (uint32_t i = 0; i < text.length; i++)
        BMC_TRY(bmc_shaper_shape(s->shaper, (bmc_sequence){&text.points[i], 1}, &forward));
    measure_effect(e, &forward);
    for (uint32_t i = text.length; e->changes_glyphs && i-- > 0;)
        BMC_TRY(bmc_shaper_shape(s->shaper, (bmc_sequence){&text.points[i], 1}, &backward));
    if (e->changes_glyphs)
        measure_effect(e, &backward);
    return BMC_OK;
}

static bmc_status find_feature_effect(const side *s, bmc_sequence text, const uint32_t *tags,
                                      uint32_t count, effect *e)
{
    bmc_shaped plain = {0};
    *e = (effect){0};
    BMC_TRY(bmc_shaper_shape(s->shaper, text, &plain));
    BMC_TRY(bmc_shaper_shape_with(s->shaper, text, tags, count, &e->shaped));
    measure_effect(e, &plain);
    return BMC_OK;
}

/* As shares of the em, beyond the one unit that rounding explains. */
static bool lengths_differ(const comparer *c, int64_t before, int64_t after)
{
    int64_t old_em = c->sides[0].font.info.units_per_em.value;
    int64_t new_em = c->sides[1].font.info.units_per_em.value;
    return llabs(before * new_em - after * old_em) > (old_em == new_em ? 0 : old_em + new_em);
}

/* A glyph's place, less the advances that hmtx gives to the glyphs before it. */
static int64_t displacement(const side *s, const bmc_shaped *shaped, uint32_t index)
{
    int64_t x = shaped->parts[index].x;
    for (uint32_t i = 0; i < index; i++)
        x -= s->font.glyphs.items[shaped->parts[i].glyph].advance.value;
    return x;
}

static bool effects_differ(const comparer *c, const effect e[2])
{
    if (e[0].shaped.is_unknown || e[1].shaped.is_unknown ||
        (!e[0].exists && (!e[1].exists || c->only_losses)))
        return false;
    if (e[0].exists != e[1].exists || e[0].changes_glyphs != e[1].changes_glyphs ||
        lengths_differ(c, e[0].width, e[1].width))
        return true;
    /* A glyph that takes the place of several shows in the pictures. */
    for (uint32_t i = 0; e[0].shaped.count == e[1].shaped.count && i < e[0].shaped.count; i++)
        if ((lengths_differ(c, e[0].shaped.parts[i].x, e[1].shaped.parts[i].x) &&
             lengths_differ(c, displacement(&c->sides[0], &e[0].shaped, i),
                            displacement(&c->sides[1], &e[1].shaped, i))) ||
            lengths_differ(c, e[0].shaped.parts[i].y, e[1].shaped.parts[i].y))
            return true;
    return false;
}

static const char *describe(bmc_arena *arena, const side *s, const effect *e)
{
    if (!e->exists)
        return "";
    if (e->changes_glyphs)
        return bmc_arena_format(arena, "other glyphs, %d units wide", e->shaped.advance);
    for (uint32_t i = 0; !e->width && i < e->shaped.count; i++)
        if (displacement(s, &e->shaped, i) || e->shaped.parts[i].y)
            return bmc_arena_format(arena, "a glyph moved by (%d, %d) units",
                                    (int)displacement(s, &e->shaped, i), e->shaped.parts[i].y);
    return bmc_arena_format(arena, "%+d units", e->width);
}

static void count_difference(comparer *c, tally *t, bmc_sequence text, const effect e[2])
{
    if (t->count++)
        return;
    t->first = bmc_sequence_name(text);
    for (int i = 0; i < 2; i++)
        t->values[i] = describe(&c->run->arena, &c->sides[i], &e[i]);
}

/* Text that one glyph draws is compared as a picture, and so is an emoji of several glyphs. */
static bool is_one_picture(const comparer *c, bmc_sequence text)
{
    return bmc_emoji_find(text) != BMC_NONE ||
           bmc_font_find_sequence(&c->sides[0].font, text) != BMC_NONE ||
           bmc_font_find_sequence(&c->sides[1].font, text) != BMC_NONE;
}

static bmc_status compare_features(comparer *c, bmc_sequence text, const uint32_t *tags,
                                   uint32_t count, effect e[2], bool *differ)
{
    for (int i = 0; i < 2; i++)
        BMC_TRY(find_feature_effect(&c->sides[i], text, tags, count, &e[i]));
    *differ = effects_differ(c, e);
    return BMC_OK;
}

static bmc_status compare_joint_effects(comparer *c, bmc_sequence text, effect e[2], bool *differ)
{
    for (int i = 0; i < 2; i++)
        BMC_TRY(find_joint_effect(&c->sides[i], text, &e[i]));
    *differ = effects_differ(c, e);
    return BMC_OK;
}

static bmc_status compare_character(comparer *c, uint32_t character)
{
    bmc_sequence text = {&character, 1};
    for (uint32_t i = 0; i < c->features.count; i++) {
        effect e[2];
        bool differ;
        BMC_TRY(compare_features(c, text, &c->features.items[i], 1, e, &differ));
        if (differ)
            count_difference(c, &c->by_feature[i], text, e);
    }
    return BMC_OK;
}

/* Few pairs differ, so all features are first tried at once. */
static bmc_status compare_features_of_pair(comparer *c, bmc_sequence text)
{
    effect e[2];
    bool differ, any_differ;
    BMC_TRY(compare_features(c, text, c->features.items, c->features.count, e, &any_differ));
    for (uint32_t i = 0; any_differ && i < c->features.count; i++) {
        if (c->by_feature[i].count)
            continue;
        BMC_TRY(compare_features(c, text, &c->features.items[i], 1, e, &differ));
        if (differ)
            count_difference(c, &c->by_feature[i], text, e);
    }
    return BMC_OK;
}

static bmc_status compare_pair(comparer *c, uint32_t first, uint32_t second)
{
    const uint32_t points[] = {first, second, first};
    bmc_sequence text = {points, 3};
    effect e[2];
    bool differ;
    if (is_one_picture(c, text) || is_one_picture(c, (bmc_sequence){points, 2}) ||
        is_one_picture(c, (bmc_sequence){points + 1, 2}))
        return BMC_OK;
    BMC_TRY(compare_joint_effects(c, text, e, &differ));
    if (!differ)
        return compare_features_of_pair(c, text);
    /* Name just the pair if that shows it. Its reverse has a turn of its own. */
    effect of_pair[2];
    BMC_TRY(compare_joint_effects(c, (bmc_sequence){points, 2}, of_pair, &differ));
    if (differ) {
        count_difference(c, &c->plain, (bmc_sequence){points, 2}, of_pair);
        return BMC_OK;
    }
    BMC_TRY(compare_joint_effects(c, (bmc_sequence){points + 1, 2}, of_pair, &differ));
    if (!differ)
        count_difference(c, &c->plain, text, e);
    return BMC_OK;
}

/* The first characters, which are ASCII in a Latin font, get half of the pairs. */
static bmc_status compare_texts(comparer *c, uint64_t most_pairs)
{
    const uint32_t *characters = c->characters.items;
    uint64_t count = c->characters.count, dense = 0;
    while (dense < count && 2 * dense * dense < most_pairs)
        dense++;
    for (uint64_t i = 0; i < count; i += 1 + count * c->features.count / 4 / most_pairs)
        BMC_TRY(compare_character(c, characters[i]));
    for (uint64_t first = 0; first < dense; first++)
        for (uint64_t second = 0; second < dense; second++)
            BMC_TRY(compare_pair(c, characters[first], characters[second]));
    BMC_TRY(bmc_run_poll(c->run));
    uint64_t step = 1 + 2 * count * count / most_pairs;
    step += step > 1 && count % step == 0; /* or every row would get the same columns */
    for (uint64_t i = 0; count && i < count * count; i += step)
        if (i / count >= dense || i % count >= dense)
            BMC_TRY(compare_pair(c, characters[i / count], characters[i % count]));
    return BMC_OK;
}

static bmc_status add_change(bmc_arena *arena, bmc_layout_changes *changes, const tally *t,
                             const char *what)
{
    if (t->count == 0)
        return BMC_OK;
    bmc_layout_change *change = what ? BMC_PUSH(arena, changes) : NULL;
    if (!change)
        return BMC_ERR_MEMORY;
    *change =
        (bmc_layout_change){t->count == 1 ? bmc_arena_format(arena, "%s %s", what, t->first.text)
                                          : bmc_arena_format(arena, "%s %s (and %zu more)", what,
                                                             t->first.text, t->count - 1),
                            {t->values[0], t->values[1]}};
    return change->subject && t->values[0] && t->values[1] ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status compare(comparer *c, uint32_t most_pairs, bmc_layout_changes *changes)
{
    bmc_arena *arena = &c->run->arena;
    BMC_TRY(open_sides(c));
    BMC_TRY(compare_texts(c, BMC_MAX(most_pairs, 1)));
    BMC_TRY(add_change(arena, changes, &c->plain, "shaping of"));
    for (uint32_t i = 0; i < c->features.count; i++)
        BMC_TRY(add_change(
            arena, changes, &c->by_feature[i],
            bmc_arena_format(arena, "feature %s on", bmc_tag_name(c->features.items[i]).text)));
    return BMC_OK;
}

bmc_status bmc_layouts_compare(bmc_run *run, const bmc_font *const fonts[2], uint32_t most_pairs,
                               bool only_losses, bmc_layout_changes *changes)
{
    if (!bmc_carried_named(fonts[0], "cmap") || !bmc_carried_named(fonts[1], "cmap") ||
        (!bmc_has_rich_layout(fonts[0]) && !bmc_has_rich_layout(fonts[1])) ||
        !bmc_shaper_is_available())
        return BMC_OK;
    comparer *c = BMC_NEW(&run->arena, comparer, 1);
    if (!c)
        return BMC_ERR_MEMORY;
    c->run = run;
    c->only_losses = only_losses;
    c->sides[0].font = *fonts[0];
    c->sides[1].font = *fonts[1];
    bmc_status status = compare(c, most_pairs, changes);
    bmc_shaper_close(c->sides[0].shaper);
    bmc_shaper_close(c->sides[1].shaper);
    return status;
}
