#include "input/lists.h"
#include "resolve/resolve.h"
#include "tables/meta/meta.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

typedef struct adder {
    bmc_run *run;
    bmc_font *font;
    /* From text to its mapping: of all text, and of that which has a picture. */
    bmc_text_index mapped, drawn;
    const bool *has_art; /* by glyph */
} adder;

static bool draws_art(const adder *a, const bmc_mapping *mapping)
{
    return !mapping->replaced && a->has_art[mapping->glyph];
}

static bmc_status index_text(adder *a)
{
    bmc_arena *arena = &a->run->arena;
    a->has_art = bmc_font_find_pictures(arena, a->font);
    if (!a->has_art)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < a->font->mappings.count; i++) {
        const bmc_mapping *m = &a->font->mappings.items[i];
        BMC_TRY(bmc_text_index_add(arena, &a->mapped, m->sequence, &(uint32_t){i}));
        if (draws_art(a, m))
            BMC_TRY(bmc_text_index_add(arena, &a->drawn, m->sequence, &(uint32_t){i}));
    }
    return BMC_OK;
}

/* The glyph whose picture the text draws, or BMC_NONE. */
static uint32_t glyph_of(const adder *a, bmc_sequence text)
{
    uint32_t mapping = bmc_text_index_find(&a->drawn, text);
    return mapping == BMC_NONE ? BMC_NONE : a->font->mappings.items[mapping].glyph;
}

/* An existing font's own use of the character gives way. The planner reports any other. */
static bmc_status map_code(const adder *a, uint32_t code, uint32_t glyph, bmc_place place)
{
    bmc_sequence text = {&code, 1};
    uint32_t index = bmc_text_index_find(&a->mapped, text);
    bmc_mapping *earlier = index == BMC_NONE ? NULL : &a->font->mappings.items[index];
    if (!earlier || (!earlier->carried && earlier->glyph != glyph))
        return bmc_font_map(a->run, a->font, text, glyph, place);
    earlier->carried &= earlier->glyph == glyph;
    earlier->glyph = glyph;
    return BMC_OK;
}

/* A code that gave way takes along the existing font's spelling of it with U+FE0F. */
static void move_selector_spellings(const adder *a)
{
    bmc_mapping *mappings = a->font->mappings.items;
    for (size_t i = 0; i < a->font->mappings.count; i++) {
        bmc_mapping *m = &mappings[i];
        if (!m->carried || !bmc_is_private_use(m->sequence.points[0]))
            continue;
        const bmc_mapping *plain = &mappings[bmc_text_index_find(&a->mapped, m->sequence)];
        if (!plain->carried && plain->glyph != m->glyph) {
            m->glyph = plain->glyph;
            m->carried = false;
        }
    }
}

static bmc_status add_legacy_codes(const adder *a)
{
    for (uint32_t code = BMC_FIRST_LEGACY_CODE, text[2]; code <= BMC_LAST_LEGACY_CODE; code++) {
        uint32_t glyph =
            bmc_legacy_code_text(code, text) ? glyph_of(a, (bmc_sequence){text, 2}) : BMC_NONE;
        if (glyph != BMC_NONE)
            BMC_TRY(map_code(a, code, glyph, a->font->glyphs.items[glyph].place));
    }
    return BMC_OK;
}

static bmc_status add_reversed_sequences(adder *a)
{
    for (size_t i = 0, count = a->font->mappings.count; i < count; i++) {
        bmc_mapping forward = a->font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence reversed = bmc_sequence_reverse(forward.sequence, &buffer);
        if (!draws_art(a, &forward) || bmc_text_index_find(&a->mapped, reversed) != BMC_NONE)
            continue;
        BMC_TRY(bmc_text_index_add(&a->run->arena, &a->mapped, reversed, &(uint32_t){(uint32_t)i}));
        BMC_TRY(bmc_font_map(a->run, a->font, reversed, forward.glyph, forward.place));
    }
    return BMC_OK;
}

static bmc_status add_compat_ids(const adder *a)
{
    bmc_font *font = a->font;
    const bmc_settings *settings = font->settings;
    bmc_place place = settings->places[BMC_SETTING_emojicompat];
    if (!(font->decided->tables & BMC_TABLE_CBDT))
        return bmc_error(&a->run->log, place, "keys-conflict",
                         "EmojiCompat draws from CBDT; add that to the tables");
    BMC_TRY(bmc_compat_list_read(a->run, place, settings->emojicompat, &font->compat_list));
    size_t kept = 0;
    for (size_t i = 0; i < font->compat_list.count; i++) {
        bmc_compat_emoji emoji = font->compat_list.items[i];
        uint32_t glyph = glyph_of(a, emoji.text);
        if (glyph == BMC_NONE) {
            bmc_warn(
                &a->run->log, emoji.place, "emojicompat-missing",
                "%s has no picture, so the id %04X is left out; add the art, or remove the line",
                bmc_sequence_name(emoji.text).text, emoji.id);
            continue;
        }
        BMC_TRY(map_code(a, emoji.id, glyph, emoji.place));
        font->compat_list.items[kept++] = emoji;
    }
    font->compat_list.count = kept;
    if (kept == 0)
        return bmc_error(&a->run->log, BMC_IN_FILE(settings->emojicompat), "no-art",
                         "the font has a picture for no emoji of this list; check both");
    return BMC_OK;
}

bmc_status bmc_own_compat_list(bmc_run *run, const bmc_font *font, bmc_compat_list *own)
{
    const bmc_carried_table *meta = bmc_carried_named(font, "meta");
    bmc_compat_list list = {0};
    bmc_status status = meta ? bmc_emoji_list_read(&run->arena, bmc_meta_find_emoji(meta->content),
                                                   meta->place, &list)
                             : BMC_ERR_INPUT;
    BMC_GATHER(status);
    if (status == BMC_OK)
        *own = list;
    return BMC_OK;
}

bmc_status bmc_extra_text_add(bmc_run *run, bmc_font *font)
{
    const bmc_settings *settings = font->settings;
    /* The planner then lists only the ids that stay, with their new widths. */
    if ((settings->subset.wanted || settings->advance_units.set || font->decided->slices > 1) &&
        !settings->emojicompat)
        BMC_TRY(bmc_own_compat_list(run, font, &font->compat_list));
    if (!settings->emojicompat && !settings->legacy_private_use && !settings->reversed_sequences)
        return BMC_OK;
    adder a = {.run = run, .font = font};
    BMC_TRY(index_text(&a));
    if (settings->reversed_sequences)
        BMC_TRY(add_reversed_sequences(&a));
    if (settings->legacy_private_use)
        BMC_TRY(add_legacy_codes(&a));
    if (settings->emojicompat && run->log.errors == 0)
        BMC_TRY(add_compat_ids(&a));
    move_selector_spellings(&a);
    return BMC_OK;
}
