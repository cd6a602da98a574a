#include "input/existing/shaper.h"

#include <string.h>

bool bmc_table_holds_rules(uint32_t tag)
{
    return bmc_tag_is_among(tag, "GSUB GPOS morx mort kerx kern");
}

bool bmc_has_shaping_rules(const bmc_font *font)
{
    for (size_t i = 0; i < font->carried.count; i++)
        if (bmc_table_holds_rules(font->carried.items[i].tag))
            return true;
    return false;
}

bool bmc_shaped_alike(const bmc_shaped *a, const bmc_shaped *b)
{
    return a->count == b->count && a->advance == b->advance &&
           memcmp(a->parts, b->parts, a->count * sizeof *a->parts) == 0;
}

#ifdef BMC_HAVE_HARFBUZZ
#include <hb.h>
#include <stdlib.h>

#include "input/existing/harfbuzz_face.h"
#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(hb_buffer_add_codepoints)                                                                    \
    X(hb_buffer_clear_contents)                                                                    \
    X(hb_buffer_create)                                                                            \
    X(hb_buffer_destroy)                                                                           \
    X(hb_buffer_get_glyph_infos)                                                                   \
    X(hb_buffer_get_glyph_positions)                                                               \
    X(hb_buffer_get_length)                                                                        \
    X(hb_buffer_guess_segment_properties)                                                          \
    X(hb_buffer_set_flags)                                                                         \
    X(hb_buffer_set_language)                                                                      \
    X(hb_face_destroy)                                                                             \
    X(hb_font_create)                                                                              \
    X(hb_font_destroy)                                                                             \
    X(hb_font_get_glyph_h_advance)                                                                 \
    X(hb_language_from_string)                                                                     \
    X(hb_shape_full)
BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)

/* HarfBuzz bounds the work for one text, but so loosely that a hostile font could take hours over
 * all of ours. The work is counted in rules tried, so that the outcome is the same on any machine.
 * HarfBuzz tries about 100 million in a second. */
enum { WORK_AT_START = 300000000, WORK_FOR_A_CHARACTER = 10000 };

struct bmc_shaper {
    hb_font_t *font, *font_without_rules;
    hb_buffer_t *buffer;
    hb_language_t language;
    uint32_t glyph_count;
    int64_t work_for_a_glyph;
    int64_t work_left; /* below 0 once it has given up */
};

static hb_font_t *open_font(const bmc_font *font, bool with_rules)
{
    hb_face_t *face = bmc_harfbuzz_face(font, with_rules);
    hb_font_t *opened = hb.hb_font_create(face);
    hb.hb_face_destroy(face);
    return opened;
}

bool bmc_shaper_is_available(void)
{
    return load_hb();
}

bmc_status bmc_shaper_open(const bmc_font *font, bmc_shaper **shaper)
{
    *shaper = NULL;
    if (!load_hb())
        return BMC_OK;
    uint64_t cost = 0;
    for (size_t i = 0; i < font->carried.count; i++)
        if (bmc_table_holds_rules(font->carried.items[i].tag))
            BMC_TRY(bmc_rule_cost_add(&font->carried.items[i], &cost));
    *shaper = malloc(sizeof **shaper);
    if (!*shaper)
        return BMC_ERR_MEMORY;
    /* The language would otherwise come from the locale. */
    **shaper = (bmc_shaper){.font = open_font(font, true),
                            .font_without_rules = open_font(font, false),
                            .buffer = hb.hb_buffer_create(),
                            .language = hb.hb_language_from_string("und", -1),
                            .glyph_count = font->fixed_glyphs,
                            .work_for_a_glyph = (int64_t)BMC_MIN(cost, INT32_MAX),
                            .work_left = WORK_AT_START};
    hb.hb_buffer_set_flags((*shaper)->buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES |
                                                  HB_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE);
    return BMC_OK;
}

void bmc_shaper_close(bmc_shaper *shaper)
{
    if (!shaper)
        return;
    hb.hb_buffer_destroy(shaper->buffer);
    hb.hb_font_destroy(shaper->font);
    hb.hb_font_destroy(shaper->font_without_rules);
    free(shaper);
}

bool bmc_shaper_has_given_up(const bmc_shaper *shaper)
{
    return shaper->work_left < 0;
}

/* Only a damaged font goes beyond this, and sums stay far from overflow. */
static int32_t within_reason(int64_t units)
{
    return (int32_t)BMC_MAX(-(1 << 24), BMC_MIN(units, 1 << 24));
}

static void take_glyphs(const bmc_shaper *shaper, hb_font_t *font, bmc_shaped *shaped)
{
    unsigned count;
    const hb_glyph_info_t *glyphs = hb.hb_buffer_get_glyph_infos(shaper->buffer, &count);
    const hb_glyph_position_t *places = hb.hb_buffer_get_glyph_positions(shaper->buffer, NULL);
    shaped->is_unknown |= count > BMC_COUNT(shaped->parts) - shaped->count;
    for (unsigned i = 0; i < count && !shaped->is_unknown; i++) {
        uint32_t glyph = glyphs[i].codepoint < shaper->glyph_count ? glyphs[i].codepoint : 0;
        shaped->parts[shaped->count++] =
            (bmc_compound_part){glyph, within_reason((int64_t)shaped->advance + places[i].x_offset),
                                within_reason(places[i].y_offset)};
        shaped->advance = within_reason((int64_t)shaped->advance + places[i].x_advance);
    }
    const bmc_compound_part *first = shaped->parts;
    shaped->is_plain = !shaped->is_unknown && shaped->count == 1 && !first->x && !first->y &&
                       shaped->advance == hb.hb_font_get_glyph_h_advance(font, first->glyph);
}

static bmc_status shape(bmc_shaper *shaper, hb_font_t *font, bmc_sequence text,
                        const hb_feature_t *features, uint32_t feature_count, bmc_shaped *shaped)
{
    static const char *const opentype_and_aat[] = {"ot", NULL};
    int64_t cost = font == shaper->font ? shaper->work_for_a_glyph : 0;
    if (shaper->work_left >= 0)
        shaper->work_left += text.length * (WORK_FOR_A_CHARACTER - cost);
    if (shaper->work_left < 0) {
        shaped->is_unknown = true;
        return BMC_OK;
    }
    hb_buffer_t *buffer = shaper->buffer;
    hb.hb_buffer_clear_contents(buffer);
    hb.hb_buffer_add_codepoints(buffer, text.points, (int)text.length, 0, -1);
    if (hb.hb_buffer_get_length(buffer) != text.length)
        return BMC_ERR_MEMORY;
    hb.hb_buffer_set_language(buffer, shaper->language);
    hb.hb_buffer_guess_segment_properties(buffer);
    shaped->is_unknown |=
        !hb.hb_shape_full(font, buffer, features, feature_count, opentype_and_aat);
    /* The glyphs that the rules add are work too. */
    shaper->work_left -=
        cost * (BMC_MAX(hb.hb_buffer_get_length(buffer), text.length) - text.length);
    take_glyphs(shaper, font, shaped);
    return BMC_OK;
}

bmc_status bmc_shaper_shape(bmc_shaper *shaper, bmc_sequence text, bmc_shaped *shaped)
{
    return shape(shaper, shaper->font, text, NULL, 0, shaped);
}

bmc_status bmc_shaper_shape_with(bmc_shaper *shaper, bmc_sequence text, const uint32_t *tags,
                                 uint32_t count, bmc_shaped *shaped)
{
    hb_feature_t features[BMC_MOST_FEATURES];
    for (uint32_t i = 0; i < count; i++)
        features[i] = (hb_feature_t){tags[i], 1, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    return shape(shaper, shaper->font, text, features, count, shaped);
}

bmc_status bmc_shaper_find_cause(bmc_shaper *shaper, bmc_sequence text, const bmc_shaped *shaped,
                                 bool *is_by_rules)
{
    bmc_shaped bare = {0};
    BMC_TRY(shape(shaper, shaper->font_without_rules, text, NULL, 0, &bare));
    *is_by_rules = !shaped->is_unknown && !bare.is_unknown && !bmc_shaped_alike(shaped, &bare);
    return BMC_OK;
}
#else
bool bmc_shaper_is_available(void)
{
    return false;
}

bmc_status bmc_shaper_open(const bmc_font *font, bmc_shaper **shaper)
{
    (void)font;
    *shaper = NULL;
    return BMC_OK;
}

void bmc_shaper_close(bmc_shaper *shaper)
{
    (void)shaper;
}

bool bmc_shaper_has_given_up(const bmc_shaper *shaper)
{
    (void)shaper;
    return true;
}

bmc_status bmc_shaper_shape(bmc_shaper *shaper, bmc_sequence text, bmc_shaped *shaped)
{
    (void)shaper, (void)text, (void)shaped;
    return BMC_ERR_INTERNAL;
}

bmc_status bmc_shaper_shape_with(bmc_shaper *shaper, bmc_sequence text, const uint32_t *tags,
                                 uint32_t count, bmc_shaped *shaped)
{
    (void)shaper, (void)text, (void)tags, (void)count, (void)shaped;
    return BMC_ERR_INTERNAL;
}

bmc_status bmc_shaper_find_cause(bmc_shaper *shaper, bmc_sequence text, const bmc_shaped *shaped,
                                 bool *is_by_rules)
{
    (void)shaper, (void)text, (void)shaped, (void)is_by_rules;
    return BMC_ERR_INTERNAL;
}
#endif
