#include "plan/layout/picture_tables.h"

typedef struct record_planner {
    bmc_planner *planner;
    bmc_sbix_layout *layout;
    bmc_map masks;
} record_planner;

/* What must be equal for a 'dupe' to draw the same: FreeType gives it the target's advance too. */
typedef struct look {
    const bmc_payload *image;
    int32_t origin_x, origin_y, shift_x, shift_y;
    int64_t advance;
} look;

static uint32_t type_of(bmc_image_kind kind)
{
    return bmc_tag(kind == BMC_IMAGE_JPEG   ? "jpg "
                   : kind == BMC_IMAGE_TIFF ? "tiff"
                   : kind == BMC_IMAGE_PDF  ? "pdf "
                                            : "png ");
}

static bmc_status add_mask(record_planner *p, const bmc_mask *source, uint32_t *index)
{
    bmc_run *run = p->planner->run;
    bmc_image_kind kind = source->image->kind;
    if (kind != BMC_IMAGE_PNG && kind != BMC_IMAGE_JPEG && kind != BMC_IMAGE_TIFF)
        return bmc_error(&run->log, source->image->place, "record-unsupported",
                         "an sbix mask must be PNG, JPEG or TIFF; convert it");
    bmc_sbix_mask mask = {source->image->payload, type_of(kind), source->blend_mode,
                          source->origin_x, source->origin_y};
    const bmc_sbix_mask *key = bmc_arena_copy(&run->arena, &mask, sizeof mask);
    if (!key)
        return BMC_ERR_MEMORY;
    *index = (uint32_t)p->layout->masks.count;
    BMC_TRY(bmc_map_intern(&run->arena, &p->masks, key, sizeof *key, index));
    if (*index < p->layout->masks.count)
        return BMC_OK;
    BMC_TRY(BMC_APPEND(&run->arena, &p->layout->masks, mask));
    p->layout->size += BMC_SBIX_MASK_HEADER + mask.image->size;
    return BMC_OK;
}

static bmc_status make_record(record_planner *p, uint32_t ppem, const bmc_placed_bitmap *placed,
                              bmc_sbix_record *record)
{
    const bmc_planned_glyph *glyph = &p->planner->plan->glyphs[placed->glyph];
    record->glyph = placed->glyph;
    record->origin_x =
        placed->metrics.bearing_x - bmc_line_shift(p->planner->line, glyph->outline_shift_x, ppem);
    record->origin_y = placed->metrics.bearing_y - placed->metrics.height -
                       bmc_line_shift(p->planner->line, glyph->outline_shift_y, ppem);
    if (record->origin_x != (int16_t)record->origin_x ||
        record->origin_y != (int16_t)record->origin_y)
        return bmc_error(
            &p->planner->run->log, *placed->place, "value-out-of-range",
            "at %u ppem the image's origin (%d, %d) is outside sbix's -32768 to 32767; "
            "move it nearer the baseline",
            ppem, record->origin_x, record->origin_y);
    if (placed->kind != BMC_BITMAP_IMAGE) {
        record->graphic_type = bmc_tag(placed->kind == BMC_BITMAP_DUPE ? "dupe" : "flip");
        record->reference = placed->detail->target;
        return BMC_OK;
    }
    record->image = placed->payload;
    record->graphic_type = record->image_type = type_of(placed->image_kind);
    if (!placed->detail || !placed->detail->mask)
        return BMC_OK;
    record->graphic_type = bmc_tag("mask");
    return add_mask(p, placed->detail->mask, &record->reference);
}

static bmc_status turn_repeats_into_dupes(record_planner *p, bmc_arena *scratch,
                                          bmc_sbix_strike *strike)
{
    bmc_plan *plan = p->planner->plan;
    bmc_map first_of = {0};
    look *looks = BMC_NEW(scratch, look, strike->record_count);
    if (!looks)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < strike->record_count; i++) {
        bmc_sbix_record *record = &strike->records[i];
        const bmc_planned_glyph *glyph = &plan->glyphs[record->glyph];
        if (!record->image || record->graphic_type != record->image_type)
            continue;
        looks[i] = (look){record->image,          record->origin_x,       record->origin_y,
                          glyph->outline_shift_x, glyph->outline_shift_y, glyph->advance};
        uint32_t first = record->glyph;
        BMC_TRY(bmc_map_intern(scratch, &first_of, &looks[i], sizeof looks[i], &first));
        if (first == record->glyph)
            continue;
        plan->sbix_dupes++;
        plan->bytes_saved_by_dupes += record->image->size - 2;
        record->graphic_type = bmc_tag("dupe");
        record->image = NULL;
        record->reference = first;
    }
    return BMC_OK;
}

/* A reference to an image that has become a 'dupe' would be a hop longer than FreeType may follow.
 */
static void skip_new_dupes(const bmc_planned_strike *source, bmc_sbix_record *records)
{
    for (size_t i = 0; i < source->bitmap_count; i++) {
        if (source->bitmaps[i].kind == BMC_BITMAP_IMAGE)
            continue;
        uint32_t target = bmc_planned_bitmap_index(source, records[i].reference);
        if (source->bitmaps[target].kind == BMC_BITMAP_IMAGE && !records[target].image)
            records[i].reference = records[target].reference;
    }
}

static bmc_status plan_strike(record_planner *p, const bmc_planned_strike *planned)
{
    bmc_planner *planner = p->planner;
    bmc_sbix_strike *strike = BMC_PUSH(&planner->run->arena, &p->layout->strikes);
    bmc_sbix_record *records =
        BMC_NEW(&planner->run->arena, bmc_sbix_record, planned->bitmap_count);
    if (!strike || !records)
        return BMC_ERR_MEMORY;
    *strike = (bmc_sbix_strike){planned->ppem_y, planned->ppi, records, planned->bitmap_count,
                                .size = 4 + 4 * ((uint64_t)planner->plan->glyph_count + 1)};
    for (size_t i = 0; i < planned->bitmap_count; i++)
        BMC_GATHER(make_record(p, strike->ppem, &planned->bitmaps[i], &records[i]));
    if (planner->run->log.errors)
        return BMC_OK; /* some records are unfinished; the other strikes may have faults too */

    if (planner->decided->dupes == BMC_DUPES_MADE) {
        bmc_arena scratch = {0};
        bmc_status status = turn_repeats_into_dupes(p, &scratch, strike);
        bmc_arena_release(&scratch);
        BMC_TRY(status);
        skip_new_dupes(planned, records);
    }
    for (size_t i = 0; i < strike->record_count; i++)
        strike->size += bmc_sbix_record_size(&records[i]);
    p->layout->size += 4 + strike->size;
    return BMC_OK;
}

bmc_status bmc_sbix_layout_plan(bmc_planner *planner, bmc_planned_table *table)
{
    record_planner p = {.planner = planner, .layout = &table->sbix};
    p.layout->draw_outlines = planner->decided->draw_outlines;
    p.layout->size = 8;
    for (size_t i = 0; i < table->strike_count; i++)
        BMC_TRY(plan_strike(&p, &table->strikes[i]));
    if (p.layout->size > BMC_MAX_FONT_BYTES)
        return bmc_error(&planner->run->log, BMC_NOWHERE, "font-too-large",
                         "sbix would be above the format's limit of 4 GiB; use fewer strikes or "
                         "--optimize lossy");
    return BMC_OK;
}
