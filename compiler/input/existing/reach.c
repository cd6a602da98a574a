#include "input/existing/shaper.h"

#include "input/existing/harfbuzz_face.h"
#include "platform/optional_library.h"
#include "support/limits.h"

#include <string.h>

bool *bmc_subset_mentions(bmc_arena *arena, const bmc_subset *subset)
{
    bool *is_mentioned = BMC_NEW(arena, bool, BMC_MAX_CODE_POINT + 1);
    if (!is_mentioned)
        return NULL;
    for (uint32_t c = 0; c <= BMC_MAX_CODE_POINT; c++)
        is_mentioned[c] = c == ' ' || bmc_is_invisible(c);
    for (size_t i = 0; i < subset->ranges.count; i++) {
        bmc_range range = subset->ranges.items[i];
        memset(is_mentioned + range.first, true, range.last - range.first + 1);
    }
    for (size_t i = 0; i < subset->sequences.count; i++)
        for (uint32_t k = 0; k < subset->sequences.items[i].length; k++)
            is_mentioned[subset->sequences.items[i].points[k]] = true;
    return is_mentioned;
}

bool bmc_text_is_within(bmc_sequence text, const bool *has_character)
{
    for (uint32_t i = 0; has_character && i < text.length; i++)
        if (!has_character[text.points[i]])
            return false;
    return true;
}

#ifdef BMC_HAVE_HARFBUZZ

#include <hb-ot.h>

#define EACH_SYMBOL(X)                                                                             \
    X(hb_face_destroy)                                                                             \
    X(hb_ot_layout_collect_lookups)                                                                \
    X(hb_ot_layout_lookups_substitute_closure)                                                     \
    X(hb_set_add)                                                                                  \
    X(hb_set_allocation_successful)                                                                \
    X(hb_set_create)                                                                               \
    X(hb_set_destroy)                                                                              \
    X(hb_set_has)

BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)

static bmc_status follow_substitutions(const bmc_font *font, bool *is_reached)
{
    hb_face_t *face = load_hb() ? bmc_harfbuzz_face(font, true) : NULL;
    if (!face)
        return BMC_ERR_INTERNAL;
    hb_set_t *lookups = hb.hb_set_create(), *glyphs = hb.hb_set_create();
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        if (is_reached[glyph])
            hb.hb_set_add(glyphs, glyph);
    hb.hb_ot_layout_collect_lookups(face, HB_OT_TAG_GSUB, NULL, NULL, NULL, lookups);
    hb.hb_ot_layout_lookups_substitute_closure(face, lookups, glyphs);
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++)
        is_reached[glyph] = hb.hb_set_has(glyphs, glyph);
    bool is_whole =
        hb.hb_set_allocation_successful(lookups) && hb.hb_set_allocation_successful(glyphs);
    hb.hb_set_destroy(lookups);
    hb.hb_set_destroy(glyphs);
    hb.hb_face_destroy(face);
    return is_whole ? BMC_OK : BMC_ERR_MEMORY;
}

#else

static bmc_status follow_substitutions(const bmc_font *font, bool *is_reached)
{
    (void)font, (void)is_reached;
    return BMC_ERR_INTERNAL;
}

#endif

/* The mappings and compounds stand for morx and for aliases, which GSUB knows nothing of. */
bmc_status bmc_reached_glyphs_mark(const bmc_font *font, const bool *has_character,
                                   bool *is_reached)
{
    is_reached[0] = true;
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (mapping->glyph < font->fixed_glyphs)
            is_reached[mapping->glyph] |= bmc_text_is_within(mapping->sequence, has_character);
    }
    for (size_t i = 0; i < font->compounds.count; i++) {
        const bmc_compound *compound = &font->compounds.items[i];
        for (uint32_t k = 0; k < compound->part_count; k++)
            is_reached[compound->parts[k].glyph] |=
                bmc_text_is_within(compound->sequence, has_character);
    }
    return follow_substitutions(font, is_reached);
}
