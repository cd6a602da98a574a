#include "plan/layout/hazards.h"

#include "plan/layout/lines.h"

typedef struct tally {
    size_t glyphs;
    const bmc_planned_strike *strike; /* of the first */
    const bmc_placed_bitmap *placed;
} tally;

static bmc_hazard composite_hazard(const bmc_strike_layout *laid, const bmc_placed_bitmap *placed)
{
    for (uint32_t i = 0; i < placed->detail->component_count; i++) {
        const bmc_component *component = &placed->detail->components[i];
        uint32_t part = bmc_planned_bitmap_index(&laid->strike, component->glyph);
        unsigned image = bmc_subtable_of_bitmap(laid, part)->formats.image;
        /* A nested colour composite may hold only PNGs, which FreeType places rightly. */
        if (laid->strike.depth == 32 && laid->strike.bitmaps[part].kind == BMC_BITMAP_COMPOSITE)
            image = 17;
        bmc_hazard hazard =
            bmc_component_hazard(&placed->metrics, component, &laid->strike.bitmaps[part].metrics,
                                 image, laid->strike.depth);
        if (hazard)
            return hazard;
    }
    return BMC_HAZARD_NONE;
}

static bmc_hazard record_hazard(const bmc_strike_layout *laid, const bmc_subtable *subtable,
                                uint32_t index)
{
    const bmc_placed_bitmap *placed = &laid->strike.bitmaps[index];
    if (placed->kind == BMC_BITMAP_COMPOSITE)
        return composite_hazard(laid, placed);
    if (!placed->formats.image || bmc_bitmap_content(placed) != BMC_CONTENT_PIXELS)
        return BMC_HAZARD_NONE;
    bmc_frame frame = bmc_stored_frame(laid, subtable, index);
    unsigned depth = laid->strike.depth;
    return bmc_rows_hazard(subtable->formats.image, depth, frame.width, frame.height,
                           bmc_pixel_bytes(frame.width, frame.height, depth, false));
}

static void count(tally *tallies, bmc_hazard hazard, const bmc_planned_strike *strike,
                  const bmc_placed_bitmap *placed)
{
    if (hazard && tallies[hazard].glyphs++ == 0)
        tallies[hazard] = (tally){1, strike, placed};
}

static void count_strike(tally *tallies, const bmc_index_layout *layout,
                         const bmc_strike_layout *laid)
{
    const bmc_planned_strike *strike = &laid->strike;
    bmc_hazard of_depth = bmc_depth_hazard(strike->depth);
    for (size_t s = 0; s < laid->subtable_count; s++) {
        const bmc_subtable *subtable = &laid->subtables[s];
        bmc_hazard of_formats = bmc_formats_hazard(layout->table, strike->depth, subtable->formats);
        bool small =
            bmc_image_format_of(subtable->formats.image)->metrics_size == BMC_SMALL_METRICS_SIZE;
        bmc_hazard of_metrics =
            strike->vertical && small ? BMC_HAZARD_VERTICAL_METRICS : BMC_HAZARD_NONE;
        for (uint32_t i = subtable->first; i < subtable->first + subtable->count; i++) {
            const bmc_placed_bitmap *placed = &strike->bitmaps[i];
            if (bmc_placed_is_empty(placed))
                continue;
            /* Whoever asks for the smallest layout has accepted the planner's own choices. */
            bool forced = placed->formats.index ||
                          (placed->formats.image &&
                           bmc_image_format_of(placed->formats.image)->metrics_size == 0);
            if (forced || of_formats != BMC_HAZARD_INDEX_FORMAT)
                count(tallies, of_formats, strike, placed);
            count(tallies, of_depth, strike, placed);
            count(tallies, of_metrics, strike, placed);
            count(tallies, record_hazard(laid, subtable, i), strike, placed);
        }
    }
}

void bmc_hazards_warn(bmc_log *log, const bmc_layout_request *request,
                      const bmc_index_layout *layout)
{
    tally tallies[BMC_HAZARDS] = {{0}};
    for (size_t i = 0; i < layout->strike_count; i++) {
        if (!layout->strikes[i].strike.imported)
            count_strike(tallies, layout, &layout->strikes[i]);
    }
    for (bmc_hazard hazard = 0; hazard < BMC_HAZARDS; hazard++) {
        const tally *found = &tallies[hazard];
        const bmc_hazard_text *text = bmc_hazard_describe(hazard);
        if (!found->glyphs)
            continue;
        bool of_strike = hazard == BMC_HAZARD_GREY_DEPTH || !found->placed->place;
        bmc_warn(log, of_strike ? found->strike->place : *found->placed->place, text->code,
                 "%zu %s in %s, from strike %u on: %s", found->glyphs,
                 found->glyphs == 1 ? "bitmap" : "bitmaps", bmc_table_name(layout->table),
                 found->strike->ppem_y, text->message);
    }
    for (size_t i = 0; i < request->scaled_strike_count; i++) {
        const bmc_scaled_strike *scaled = &request->scaled_strikes[i];
        if (request->strikes[bmc_lines_find_substitute(request, scaled)].imported)
            continue;
        const bmc_hazard_text *text = bmc_hazard_describe(BMC_HAZARD_SCALED_STRIKE);
        bmc_warn(log, scaled->place, text->code, "%s", text->message);
        break;
    }
}
