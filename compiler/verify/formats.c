/* Formats of EBDT and CBDT that are legal, and still go wrong in common readers. */
#include "format/rules.h"
#include "verify/verifier.h"

/* FreeType places a nested composite as it does the images in it, which are all of one kind. */
static unsigned image_format_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *part)
{
    for (unsigned hop = 0; strike->depth == 32 && hop < BMC_MAX_NESTING; hop++) {
        const bmc_placed_bitmap *inner =
            part->kind == BMC_BITMAP_COMPOSITE && part->detail->component_count
                ? bmc_planned_bitmap(strike, part->detail->components[0].glyph)
                : NULL;
        if (!inner)
            break;
        part = inner;
    }
    return part->formats.image;
}

static bmc_hazard composite_hazard(const bmc_planned_strike *strike,
                                   const bmc_placed_bitmap *placed)
{
    for (uint32_t i = 0; i < placed->detail->component_count; i++) {
        const bmc_component *component = &placed->detail->components[i];
        const bmc_placed_bitmap *part = bmc_planned_bitmap(strike, component->glyph);
        bmc_hazard hazard = part
                                ? bmc_component_hazard(&placed->metrics, component, &part->metrics,
                                                       image_format_of(strike, part), strike->depth)
                                : BMC_HAZARD_NONE;
        if (hazard != BMC_HAZARD_NONE)
            return hazard;
    }
    return BMC_HAZARD_NONE;
}

static bmc_hazard record_hazard(const bmc_stored_strike *stored, size_t index)
{
    const bmc_planned_strike *strike = &stored->content;
    const bmc_placed_bitmap *placed = &strike->bitmaps[index];
    if (placed->kind == BMC_BITMAP_COMPOSITE)
        return composite_hazard(strike, placed);
    /* At depth 1 the walk has followed FreeType's guess, and said so. */
    if (strike->depth == 1)
        return BMC_HAZARD_NONE;
    unsigned image = placed->formats.image;
    return bmc_rows_hazard(image, strike->depth, (uint32_t)placed->metrics.width,
                           (uint32_t)placed->metrics.height,
                           stored->records[index].size - bmc_image_format_of(image)->header_size);
}

static void count_hazards(const bmc_verifier *verifier, const bmc_stored_strike *stored,
                          bmc_glyph_tally *tallies)
{
    const bmc_planned_strike *strike = &stored->content;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        if (placed->metrics.width == 0 || placed->metrics.height == 0)
            continue;
        bmc_hazard hazards[] = {bmc_depth_hazard(strike->depth),
                                strike->vertical && !placed->needs_big_metrics
                                    ? BMC_HAZARD_VERTICAL_METRICS
                                    : BMC_HAZARD_NONE,
                                bmc_formats_hazard(strike->table, strike->depth, placed->formats),
                                record_hazard(stored, i)};
        for (size_t k = 0; k < BMC_COUNT(hazards); k++)
            if (hazards[k] != BMC_HAZARD_NONE)
                bmc_glyph_tally_add(&tallies[hazards[k]], verifier, strike, placed->glyph,
                                    k == 0 ? strike->place : *placed->place);
    }
}

void bmc_verify_formats(const bmc_verifier *verifier, const bmc_stored_table *table)
{
    bmc_glyph_tally tallies[BMC_HAZARDS] = {0};
    for (size_t i = 0; i < table->strike_count; i++) {
        const bmc_stored_strike *s = &table->strikes[i];
        if (!s->damaged)
            count_hazards(verifier, s, tallies);
    }
    for (int hazard = 0; hazard < BMC_HAZARDS; hazard++) {
        const bmc_hazard_text *text = bmc_hazard_describe((bmc_hazard)hazard);
        if (tallies[hazard].count)
            bmc_warn(verifier->log, tallies[hazard].place, text->code, "for %s in %s, %s",
                     bmc_glyph_tally_name(&tallies[hazard], verifier).text,
                     bmc_table_name(table->table), text->message);
    }
}
