/* A font may draw one emoji for several spellings: Noto has each sequence in the order that
 * right-to-left text gives it, and private-use codes from before Unicode had flags and keycaps.
 * Such a spelling leads to the emoji's glyph, and is either private use or, not being an emoji
 * itself, has the emoji's characters, or aliases of them, in any order. It is added to the source
 * as one more text of the new art, so that matching finds nothing that needs the old picture. */
#include "resolve/base/union.h"

#include <string.h>

#include "resolve/resolve.h"
#include "unicode/emoji.h"

/* The glyph, then those of the text's characters in rising order, less joiners and selectors. */
static bmc_sequence describe(const bmc_font *base, const bmc_mapping *mapping, uint32_t *words)
{
    uint32_t count = 0;
    words[count++] = mapping->glyph;
    for (uint32_t i = 0; i < mapping->sequence.length; i++) {
        uint32_t c = mapping->sequence.points[i];
        if (c != BMC_ZERO_WIDTH_JOINER && c != BMC_EMOJI_SELECTOR)
            words[count++] = bmc_font_find_character(base, c);
    }
    bmc_numbers_sort(words + 1, count - 1);
    return (bmc_sequence){words, count};
}

typedef struct follower {
    const bmc_base_union *u;
    /* Each gives the source's glyph that has the new art. */
    bmc_map by_characters;
    uint32_t *by_glyph; /* of the base */
    bmc_compat_list compat_list;
    bmc_map compat_ids; /* each gives its place in the list */
} follower;

static bmc_status index_compat_ids(follower *f)
{
    BMC_TRY(bmc_own_compat_list(f->u->run, f->u->font, &f->compat_list));
    for (uint32_t i = 0; i < f->compat_list.count; i++)
        BMC_TRY(bmc_map_intern(&f->u->run->arena, &f->compat_ids, &f->compat_list.items[i].id,
                               sizeof(uint32_t), &(uint32_t){i}));
    return BMC_OK;
}

/* The text that a legacy code or an EmojiCompat id stands for, else none. */
static bmc_sequence text_of_code(const follower *f, uint32_t code, uint32_t *words)
{
    if (bmc_legacy_code_text(code, words))
        return (bmc_sequence){words, 2};
    uint32_t index = bmc_map_find(&f->compat_ids, &code, sizeof code);
    return index == BMC_NONE ? (bmc_sequence){0} : f->compat_list.items[index].text;
}

static bmc_status index_new_art(follower *f, const bmc_mapping *mapping)
{
    const bmc_base_union *u = f->u;
    uint32_t index = bmc_base_new_art(u, mapping->sequence);
    if (index == BMC_NONE || !u->has_picture[mapping->glyph] ||
        bmc_is_android_code(mapping->sequence))
        return BMC_OK;
    if (f->by_glyph[mapping->glyph] == BMC_NONE && !bmc_is_flag(mapping->sequence))
        f->by_glyph[mapping->glyph] = index;
    uint32_t words[BMC_MAX_SEQUENCE + 1];
    return bmc_spelling_add(&u->run->arena, &f->by_characters, describe(u->font, mapping, words),
                            &index);
}

static uint32_t art_to_follow(const follower *f, const bmc_mapping *mapping)
{
    bmc_sequence text = mapping->sequence;
    uint32_t words[BMC_MAX_SEQUENCE + 1];
    bmc_sequence meant =
        text.length == 1 ? text_of_code(f, text.points[0], words) : (bmc_sequence){0};
    /* Several flags may share a glyph, so a code follows its own. */
    if (meant.length && bmc_font_find_sequence(f->u->font, meant) == mapping->glyph)
        return bmc_base_new_art(f->u, meant);
    /* Private codes of the first plane are mostly art of their own, sharing a glyph by chance. */
    if (bmc_is_android_code(text))
        return f->by_glyph[mapping->glyph];
    if (bmc_sequence_key_length(text) == 1)
        return BMC_NONE;
    /* Indicators in another order are another region. */
    if (bmc_is_indicator(text.points[0]) || bmc_emoji_find(text) != BMC_NONE)
        return BMC_NONE;
    return bmc_spelling_find(&f->by_characters, describe(f->u->font, mapping, words));
}

bmc_status bmc_base_spellings_add(const bmc_base_union *u)
{
    const bmc_font *base = u->font;
    follower f = {u, .by_glyph = BMC_NEW(&u->run->arena, uint32_t, base->glyphs.count)};
    if (!f.by_glyph)
        return BMC_ERR_MEMORY;
    memset(f.by_glyph, 0xFF, base->glyphs.count * sizeof *f.by_glyph);
    BMC_TRY(index_compat_ids(&f));
    for (size_t i = 0; i < base->mappings.count; i++)
        BMC_TRY(index_new_art(&f, &base->mappings.items[i]));
    for (size_t i = 0; i < base->mappings.count; i++) {
        bmc_sequence text = base->mappings.items[i].sequence;
        if (bmc_font_find_sequence(u->addition, text) != BMC_NONE)
            continue;
        uint32_t index = art_to_follow(&f, &base->mappings.items[i]);
        if (index != BMC_NONE)
            BMC_TRY(bmc_font_map(u->run, u->addition, text, index,
                                 u->addition->glyphs.items[index].place));
    }
    return BMC_OK;
}
