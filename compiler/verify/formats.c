#include "verify/formats.h"

#include "format/rules.h"

static bmc_hazard composite_hazard(const bmc_planned_strike *strike,
                                   const bmc_placed_bitmap *placed)
{
    for (uint32_t i = 0; i < placed->detail->component_count; i++) {
        const bmc_component *component = &placed->detail->components[i];
        const bmc_placed_bitmap *part = bmc_planned_bitmap(strike, component->glyph);
        bmc_hazard hazard = part ? bmc_component_hazard(&placed->metrics, component, &part->metrics,
                                                        part->formats.image, strike->depth)
                                 : BMC_HAZARD_NONE;
        if (hazard != BMC_HAZARD_NONE)
            return hazard;
    }
    return BMC_HAZARD_NONE;
}

static void judge_strike(const bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    bmc_glyph_tally tallies[BMC_HAZARDS] = {0};
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        if (placed->metrics.width == 0 || placed->metrics.height == 0)
            continue;
        bmc_hazard hazards[] = {
            bmc_depth_hazard(strike->depth),
            strike->vertical && !placed->needs_big_metrics ? BMC_HAZARD_VERTICAL_METRICS
                                                           : BMC_HAZARD_NONE,
            bmc_formats_hazard(strike->table, strike->depth, placed->formats),
            placed->kind == BMC_BITMAP_COMPOSITE ? composite_hazard(strike, placed)
                                                 : BMC_HAZARD_NONE};
        for (size_t k = 0; k < BMC_COUNT(hazards); k++)
            if (hazards[k] != BMC_HAZARD_NONE)
                bmc_glyph_tally_add(&tallies[hazards[k]], verifier, placed->glyph, *placed->place);
    }
    for (int hazard = 0; hazard < BMC_HAZARDS; hazard++) {
        const bmc_offenders *glyphs = &tallies[hazard].glyphs;
        const bmc_hazard_text *text = bmc_hazard_describe((bmc_hazard)hazard);
        if (glyphs->count == 1)
            bmc_warn(verifier->log, glyphs->place, text->code, "for %s, %s", glyphs->first,
                     text->message);
        else if (glyphs->count)
            bmc_warn(verifier->log, glyphs->place, text->code, "for %s and %zu more, %s",
                     glyphs->first, glyphs->count - 1, text->message);
    }
}

void bmc_verify_formats(const bmc_verifier *verifier, const bmc_stored_table *table)
{
    for (size_t i = 0; i < table->strike_count; i++)
        if (!table->strikes[i].damaged)
            judge_strike(verifier, &table->strikes[i].content);
}
