#include "resolve/cut/cutter.h"

#include "platform/optional_library.h"
#include "support/limits.h"
#include "tables/reading.h"

#ifdef BMC_HAVE_HARFBUZZ_SUBSET

#include <hb-subset.h>

#define EACH_SYMBOL(X)                                                                             \
    X(hb_blob_create)                                                                              \
    X(hb_blob_destroy)                                                                             \
    X(hb_blob_get_data)                                                                            \
    X(hb_face_builder_add_table)                                                                   \
    X(hb_face_builder_create)                                                                      \
    X(hb_face_create)                                                                              \
    X(hb_face_destroy)                                                                             \
    X(hb_face_reference_blob)                                                                      \
    X(hb_map_get)                                                                                  \
    X(hb_set_add)                                                                                  \
    X(hb_set_clear)                                                                                \
    X(hb_set_invert)                                                                               \
    X(hb_subset_input_create_or_fail)                                                              \
    X(hb_subset_input_destroy)                                                                     \
    X(hb_subset_input_pin_axis_to_default)                                                         \
    X(hb_subset_input_set)                                                                         \
    X(hb_subset_input_set_flags)                                                                   \
    X(hb_subset_plan_create_or_fail)                                                               \
    X(hb_subset_plan_destroy)                                                                      \
    X(hb_subset_plan_execute_or_fail)                                                              \
    X(hb_subset_plan_old_to_new_glyph_mapping)

BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ_SUBSET, EACH_SYMBOL)

bool bmc_cutter_is_available(void)
{
    return load_hb();
}

/* The subsetter lists a face's tables, which only the face of a whole file can do. */
static hb_face_t *open_face(const bmc_font *font)
{
    hb_face_t *builder = hb.hb_face_builder_create();
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        if (!bmc_cut_leaves_to_harfbuzz(table))
            continue;
        hb_blob_t *blob =
            hb.hb_blob_create((const char *)table->content.data, (unsigned)table->content.size,
                              HB_MEMORY_MODE_READONLY, NULL, NULL);
        hb.hb_face_builder_add_table(builder, table->tag, blob);
        hb.hb_blob_destroy(blob);
    }
    hb_blob_t *file = hb.hb_face_reference_blob(builder);
    hb_face_t *face = hb.hb_face_create(file, 0);
    hb.hb_blob_destroy(file);
    hb.hb_face_destroy(builder);
    return face;
}

/* Pictures show the default instance, so without outlines nothing is left to vary. */
static void pin_axes(const bmc_font *font, hb_face_t *face, hb_subset_input_t *input)
{
    enum { AXES = 4, AXIS_COUNT = 8, AXIS_SIZE = 10 };
    bmc_bytes fvar = bmc_carried_content(font, "fvar");
    for (size_t i = 0; font->decided->drops_outlines && !font->decided->is_foreign &&
                       i < bmc_u16_at(fvar, AXIS_COUNT);
         i++) {
        size_t axis = bmc_u16_at(fvar, AXES) + i * bmc_u16_at(fvar, AXIS_SIZE);
        hb.hb_subset_input_pin_axis_to_default(input, face, bmc_u32_at(fvar, axis));
    }
}

/* By default HarfBuzz keeps only the features that shapers turn on themselves. */
static void describe(const bmc_cut *cut, hb_face_t *face, hb_subset_input_t *input)
{
    hb_set_t *features = hb.hb_subset_input_set(input, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG);
    hb.hb_set_clear(features);
    hb.hb_set_invert(features);
    hb.hb_subset_input_set_flags(input, HB_SUBSET_FLAGS_NOTDEF_OUTLINE |
                                            HB_SUBSET_FLAGS_GLYPH_NAMES |
                                            (cut->keeps_ids ? HB_SUBSET_FLAGS_RETAIN_GIDS : 0));
    for (uint32_t glyph = 0; glyph < cut->font->fixed_glyphs; glyph++)
        if (cut->is_wanted[glyph])
            hb.hb_set_add(hb.hb_subset_input_set(input, HB_SUBSET_SETS_GLYPH_INDEX), glyph);
    for (uint32_t c = 0; c <= BMC_MAX_CODE_POINT; c++)
        if (cut->has_character[c])
            hb.hb_set_add(hb.hb_subset_input_set(input, HB_SUBSET_SETS_UNICODE), c);
    pin_axes(cut->font, face, input);
}

static bmc_status take_result(bmc_cut *cut, const hb_subset_plan_t *plan, hb_face_t *result)
{
    const hb_map_t *map = hb.hb_subset_plan_old_to_new_glyph_mapping(plan);
    cut->glyph_count = 0;
    for (uint32_t glyph = 0; glyph < cut->font->fixed_glyphs; glyph++) {
        uint32_t id = hb.hb_map_get(map, glyph);
        cut->new_ids[glyph] = id == HB_MAP_VALUE_INVALID ? BMC_NONE : id;
        if (id != HB_MAP_VALUE_INVALID)
            cut->glyph_count = BMC_MAX(cut->glyph_count, id + 1);
    }
    hb_blob_t *blob = hb.hb_face_reference_blob(result);
    unsigned size;
    const char *data = hb.hb_blob_get_data(blob, &size);
    bmc_bytes content = {bmc_arena_copy(&cut->run->arena, data, size), size};
    hb.hb_blob_destroy(blob);
    if (!content.data || size == 0)
        return BMC_ERR_MEMORY;
    return bmc_font_file_parse(cut->run, cut->font->info.place.file, content, 0, &cut->file);
}

bmc_status bmc_cut_with_harfbuzz(bmc_cut *cut)
{
    hb_subset_input_t *input = hb.hb_subset_input_create_or_fail();
    if (!input)
        return BMC_ERR_MEMORY;
    hb_face_t *face = open_face(cut->font);
    describe(cut, face, input);
    hb_subset_plan_t *plan = hb.hb_subset_plan_create_or_fail(face, input);
    hb_face_t *result = plan ? hb.hb_subset_plan_execute_or_fail(plan) : NULL;
    bmc_status status =
        result ? take_result(cut, plan, result)
               : bmc_error(&cut->run->log, cut->font->info.place, "cannot-subset",
                           "HarfBuzz cannot subset this font, so one of its tables is likely "
                           "damaged; test it with ots-sanitize, or build all of it");
    hb.hb_face_destroy(result);
    hb.hb_subset_plan_destroy(plan);
    hb.hb_face_destroy(face);
    hb.hb_subset_input_destroy(input);
    return status;
}

#else

bool bmc_cutter_is_available(void)
{
    return false;
}

bmc_status bmc_cut_with_harfbuzz(bmc_cut *cut)
{
    (void)cut;
    return BMC_ERR_INTERNAL;
}

#endif
