#include "plan/planner.h"

#include "plan/face/face.h"
#include "plan/glyphs/glyphs.h"
#include "plan/layout/picture_tables.h"
#include "plan/layout/validate.h"
#include "plan/metrics/metrics.h"
#include "plan/outlines/outlines.h"
#include "plan/strikes/strikes.h"
#include "plan/text/text.h"

static bmc_layout_request layout_request(const bmc_planner *planner, const bmc_planned_table *table)
{
    bool takes_scaled = table->table == BMC_TABLE_EBDT ||
                        (table->table == BMC_TABLE_BDAT && !(planner->tables & BMC_TABLE_EBDT));
    return (bmc_layout_request){.table = table->table,
                                .cbdt_version = planner->decided->cbdt_version,
                                .strikes = table->strikes,
                                .strike_count = table->strike_count,
                                .scaled_strikes = planner->scaled_strikes.items,
                                .scaled_strike_count =
                                    takes_scaled ? planner->scaled_strikes.count : 0,
                                .layout = planner->decided->layout,
                                .share_duplicates = planner->decided->dedupe != BMC_DEDUPE_NONE};
}

static const char *label_glyph(const void *planner, uint32_t glyph)
{
    return bmc_planner_label(planner, glyph);
}

static bmc_status validate_tables(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    bmc_log *log = &planner->run->log;
    bool has_art = font->fixed_glyphs > 0;
    for (size_t i = 0; i < planner->strikes.count; i++)
        has_art |= planner->strikes.items[i].planned->bitmap_count > 0;
    if (!has_art && log->errors == 0)
        bmc_error(log, font->info.place, "no-art",
                  "no glyph has a picture; list images under \"sources\" or \"glyphs\", or give a "
                  "folder that holds some");
    if (planner->scaled_strikes.count && !(planner->tables & BMC_MASK_TABLES))
        bmc_warn(log, planner->scaled_strikes.items[0].place, "table-dropped",
                 "scaled strikes (EBSC) need EBDT or bdat, and are left out; add one of those");
    for (size_t i = 0; i < planner->plan->table_count; i++) {
        bmc_layout_request request = layout_request(planner, &planner->plan->tables[i]);
        if (request.table & BMC_INDEXED_TABLES)
            BMC_GATHER(bmc_layout_validate(planner->run, &request,
                                           (bmc_glyph_labels){label_glyph, planner}));
    }
    return bmc_log_status(log);
}

static bmc_status lay_out_tables(bmc_planner *planner)
{
    for (size_t i = 0; i < planner->plan->table_count; i++) {
        bmc_planned_table *table = &planner->plan->tables[i];
        bmc_layout_request request = layout_request(planner, table);
        BMC_TRY(bmc_run_poll(planner->run));
        if (table->table == BMC_TABLE_SBIX)
            BMC_TRY(bmc_sbix_layout_plan(planner, table));
        else if (table->table == BMC_TABLE_SVG)
            BMC_TRY(bmc_svg_layout_plan(planner, table));
        else
            BMC_TRY(bmc_index_layout_plan(planner->run, &request, &table->layout));
    }
    return BMC_OK;
}

bmc_status bmc_plan_build(bmc_run *run, const bmc_plan_request *request, const bmc_plan **plan)
{
    bmc_planner planner = {.run = run,
                           .font = request->font,
                           .choice = request->choice,
                           .plan = BMC_NEW(&run->arena, bmc_plan, 1),
                           .decided = request->font->decided,
                           .only_table = request->only_table,
                           .rendered = request->rendered,
                           .is_one_size = request->only_ppem || request->choice->is_one_size,
                           .space = bmc_font_find_character(request->font, ' '),
                           .unknown_flag = request->font->unknown_flag};
    bmc_orders orders = {0};
    if (!planner.plan)
        return BMC_ERR_MEMORY;
    planner.plan->font = request->font;
    *plan = planner.plan;

    BMC_TRY(bmc_file_strikes_set_out(&planner, request->only_ppem));
    BMC_TRY(bmc_text_map_gather(&planner));
    BMC_TRY(bmc_fallbacks_find(&planner));
    BMC_TRY(bmc_glyph_closure_find(&planner));
    BMC_TRY(bmc_blanks_add(&planner));
    bmc_text_map_index(&planner);
    BMC_TRY(bmc_bitmaps_place(&planner, &orders));
    BMC_TRY(validate_tables(&planner));

    BMC_TRY(bmc_bitmap_images_render(&planner, &orders));
    BMC_TRY(bmc_log_status(&run->log));
    bmc_inverted_ink_warn(&planner, &orders);
    BMC_TRY(bmc_merge_find(&planner));
    BMC_TRY(bmc_glyph_order_assign(&planner));
    BMC_TRY(bmc_glyph_names_plan(&planner));
    BMC_TRY(bmc_glyph_metrics_plan(&planner));
    BMC_TRY(bmc_advance_corrections_plan(&planner));
    BMC_TRY(bmc_text_map_record(&planner));
    BMC_TRY(bmc_compat_list_plan(&planner));
    BMC_TRY(bmc_character_map_plan(&planner));
    BMC_TRY(bmc_ligature_lookups_plan(&planner));
    BMC_TRY(bmc_corner_points_plan(&planner));
    BMC_TRY(bmc_face_metrics_plan(&planner));
    BMC_TRY(bmc_face_names_plan(&planner));
    BMC_TRY(bmc_trace_plan(&planner));
    BMC_TRY(bmc_pictures_repack(&planner));
    BMC_TRY(lay_out_tables(&planner));
    BMC_GIVE_BACK(&run->arena, &planner.glyphs);
    BMC_GIVE_BACK(&run->arena, &planner.entries);
    return bmc_log_status(&run->log);
}
