#include "verify/formats.h"

#include "format/rules.h"

static bmc_hazard composite_hazard(const bmc_planned_strike *strike, const bmc_cell *cell)
{
    for (uint32_t i = 0; i < cell->detail->component_count; i++) {
        const bmc_component *component = &cell->detail->components[i];
        const bmc_cell *part = bmc_planned_cell(strike, component->glyph);
        bmc_hazard hazard = part ? bmc_component_hazard(&cell->metrics, component, &part->metrics,
                                                        part->formats.image, strike->depth)
                                 : BMC_HAZARD_NONE;
        if (hazard != BMC_HAZARD_NONE)
            return hazard;
    }
    return BMC_HAZARD_NONE;
}

static void judge_strike(const bmc_exam *exam, const bmc_planned_strike *strike)
{
    bmc_tally tallies[BMC_HAZARDS] = {0};
    for (size_t i = 0; i < strike->cell_count; i++) {
        const bmc_cell *cell = &strike->cells[i];
        if (cell->metrics.width == 0 || cell->metrics.height == 0)
            continue;
        bmc_hazard hazards[] = {
            bmc_depth_hazard(strike->depth),
            strike->vertical && !cell->needs_big_metrics ? BMC_HAZARD_VERTICAL_METRICS
                                                         : BMC_HAZARD_NONE,
            bmc_formats_hazard(strike->table, strike->depth, cell->formats),
            cell->kind == BMC_BITMAP_COMPOSITE ? composite_hazard(strike, cell) : BMC_HAZARD_NONE};
        for (size_t k = 0; k < BMC_COUNT(hazards); k++)
            if (hazards[k] != BMC_HAZARD_NONE)
                bmc_tally_add(&tallies[hazards[k]], exam, cell->glyph, *cell->place);
    }
    for (int hazard = 0; hazard < BMC_HAZARDS; hazard++) {
        const bmc_offenders *glyphs = &tallies[hazard].glyphs;
        const bmc_hazard_text *text = bmc_hazard_describe((bmc_hazard)hazard);
        if (glyphs->count == 1)
            bmc_warn(exam->log, glyphs->place, text->code, "for %s, %s", glyphs->first,
                     text->message);
        else if (glyphs->count)
            bmc_warn(exam->log, glyphs->place, text->code, "for %s and %zu more, %s", glyphs->first,
                     glyphs->count - 1, text->message);
    }
}

void bmc_exam_formats(const bmc_exam *exam, const bmc_stored_table *table)
{
    for (size_t i = 0; i < table->strike_count; i++)
        if (!table->strikes[i].damaged)
            judge_strike(exam, &table->strikes[i].content);
}
