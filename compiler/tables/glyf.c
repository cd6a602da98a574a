/* https://learn.microsoft.com/typography/opentype/spec/glyf and /loca */
#include "sfnt/fields.h"
#include "sfnt/glyf_flags.h"
#include "sfnt/loca.h"
#include "sfnt/simple_glyph.h"
#include "tables/writers.h"

static void write_component(bmc_writer *w, const bmc_plan *plan, const bmc_planned_outline *outline)
{
    int32_t x = outline->box.x_min - outline->component->box.x_min;
    int32_t y = outline->box.y_min - outline->component->box.y_min;
    bool fits_bytes = x == (int8_t)x && y == (int8_t)y;
    bmc_write_u16(w,
                  BMC_PART_ARGUMENTS_ARE_OFFSETS | (fits_bytes ? 0 : BMC_PART_ARGUMENTS_ARE_WORDS));
    bmc_write_u16(w, outline->component - plan->outlines);
    (fits_bytes ? bmc_write_i8 : bmc_write_i16)(w, x);
    (fits_bytes ? bmc_write_i8 : bmc_write_i16)(w, y);
}

static void write_glyph(bmc_writer *w, const bmc_plan *plan, const bmc_planned_outline *outline)
{
    bmc_box box = outline->box;
    bmc_write_i16(w, outline->component ? -1 : (int64_t)outline->contours.contour_count);
    bmc_write_i16(w, box.x_min);
    bmc_write_i16(w, box.y_min);
    bmc_write_i16(w, box.x_max);
    bmc_write_i16(w, box.y_max);
    if (outline->component)
        write_component(w, plan, outline);
    else
        bmc_simple_glyph_write(w, &outline->contours,
                               (bmc_point){(int16_t)box.x_min, (int16_t)box.y_min}, (bmc_bytes){0});
    bmc_write_padding(w, 2);
}

static void state_largest_glyphs(bmc_writer *maxp, const bmc_plan *plan)
{
    uint32_t points[2] = {0}, contours[2] = {0}; /* of simple glyphs, and of composites */
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        const bmc_planned_outline *outline = &plan->outlines[id];
        size_t kind = outline->component != NULL;
        points[kind] = BMC_MAX(points[kind], outline->contours.point_count);
        contours[kind] = BMC_MAX(contours[kind], outline->contours.contour_count);
    }
    for (size_t kind = 0; kind < 2; kind++) {
        bmc_patch_u16(maxp, BMC_MAXP_POINTS + 4 * kind, points[kind]);
        bmc_patch_u16(maxp, BMC_MAXP_CONTOURS + 4 * kind, contours[kind]);
    }
    bmc_patch_u16(maxp, BMC_MAXP_COMPONENTS, points[1] > 0);
    bmc_patch_u16(maxp, BMC_MAXP_COMPONENT_DEPTH, points[1] > 0);
}

void bmc_glyf_write(const bmc_plan *plan, bmc_sfnt *sfnt)
{
    bmc_writer *glyf = bmc_sfnt_add_plain(sfnt, "glyf");
    bmc_writer *loca = bmc_sfnt_add_plain(sfnt, "loca");
    bmc_rope *head = bmc_sfnt_find(sfnt, bmc_tag("head"));
    bmc_rope *maxp = bmc_sfnt_find(sfnt, bmc_tag("maxp"));
    /* Growing step by step to many megabytes would take a page fault for every page. */
    size_t point_count = 0;
    for (uint32_t id = 0; plan->outlines && id < plan->glyph_count; id++)
        point_count += plan->outlines[id].component ? 0 : plan->outlines[id].contours.point_count;
    bmc_writer_extend(glyf, 3 * point_count);
    glyf->size = 0;
    bmc_write_u32(loca, 0);
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        if (plan->outlines && plan->outlines[id].contours.point_count)
            write_glyph(glyf, plan, &plan->outlines[id]);
        bmc_write_u32(loca, (int64_t)glyf->size);
    }
    if (head)
        bmc_loca_settle(loca, &head->own,
                        glyf->size == 0 &&
                            bmc_u16_at(bmc_writer_content(&head->own), BMC_HEAD_LOCA_FORMAT));
    if (maxp && plan->outlines)
        state_largest_glyphs(&maxp->own, plan);
    if (glyf->size == 0) /* Chromium refuses a table of no bytes */
        bmc_write_zeros(glyf, 1);
}
