#include "plan/planner.h"

#include "plan/blanks.h"
#include "plan/cell_images.h"
#include "plan/cells.h"
#include "plan/character_map.h"
#include "plan/face_metrics.h"
#include "plan/face_names.h"
#include "plan/geometry.h"
#include "plan/glyph_metrics.h"
#include "plan/glyph_names.h"
#include "plan/glyph_order.h"
#include "plan/layout/validate.h"
#include "plan/ligature_rules.h"
#include "plan/merge.h"
#include "plan/omissions.h"
#include "plan/sbix_layout.h"
#include "plan/strike_review.h"
#include "plan/subset.h"
#include "plan/text_map.h"

enum { LARGEST_USEFUL_EM = 2048 };

static bmc_dedupe dedupe_of(const bmc_plan_request *request)
{
    const bmc_font *font = request->font;
    if (font->settings.dedupe)
        return font->settings.dedupe;
    /* Pixel fonts gain little by merging, and their cmap would grow. */
    if (request->is_woff2 && font->implied.tables != BMC_TABLE_EBDT)
        return BMC_DEDUPE_MERGE;
    return font->implied.dedupe ? font->implied.dedupe : BMC_DEDUPE_DUPE;
}

static bmc_status take_strikes(bmc_draft *draft, uint32_t only_ppem)
{
    const bmc_strike_choice *choice = draft->choice;
    bmc_plan *plan = draft->plan;
    bmc_planned_strike *next =
        BMC_NEW(&draft->run->arena, bmc_planned_strike, choice->strikes.count);
    if (!next)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_chosen_strike *chosen = &choice->strikes.items[i];
        if (only_ppem && chosen->ppem_y != only_ppem)
            continue;
        bmc_draft_strike *strike = BMC_PUSH(&draft->run->arena, &draft->strikes);
        if (!strike)
            return BMC_ERR_MEMORY;
        if (!(draft->tables & chosen->table))
            plan->tables[plan->table_count++] = (bmc_planned_table){chosen->table, .strikes = next};
        plan->tables[plan->table_count - 1].strike_count++;
        *strike = (bmc_draft_strike){chosen, next++};
        draft->tables |= chosen->table;
        draft->is_colour |= chosen->depth == 32;
        if (!draft->largest || chosen->ppem_y > draft->largest->ppem_y)
            draft->largest = chosen;
    }
    return BMC_OK;
}

/* The least multiple of both, or `multiple` itself if that is too large for an em. */
static uint32_t include_factor(uint32_t multiple, uint32_t ppem)
{
    for (uint32_t candidate = multiple; candidate <= LARGEST_USEFUL_EM; candidate += multiple)
        if (candidate % ppem == 0)
            return candidate;
    return multiple;
}

/* A multiple of every ppem where a small one exists, so that whole pixels are whole units. */
static uint32_t ppem_multiple(const bmc_draft *draft)
{
    uint32_t multiple = draft->largest->ppem_y;
    for (size_t i = 0; i < draft->strikes.count; i++) {
        const bmc_chosen_strike *strike = draft->strikes.items[i].chosen;
        multiple = include_factor(include_factor(multiple, strike->ppem_x), strike->ppem_y);
    }
    return multiple;
}

static bmc_status set_out_strikes(bmc_draft *draft, uint32_t only_ppem)
{
    const bmc_font *font = draft->font;
    BMC_TRY(take_strikes(draft, only_ppem));
    draft->line = draft->largest
                      ? bmc_line_of(&font->info, draft->largest->source, ppem_multiple(draft))
                      : bmc_line_of(&font->info, NULL, 1);
    BMC_TRY(bmc_line_check(&draft->run->log, font->info.place, draft->line));
    for (size_t i = 0; i < draft->strikes.count; i++) {
        const bmc_chosen_strike *chosen = draft->strikes.items[i].chosen;
        *draft->strikes.items[i].planned =
            (bmc_planned_strike){.table = chosen->table,
                                 .place = chosen->source->place,
                                 .ppem_x = chosen->ppem_x,
                                 .ppem_y = chosen->ppem_y,
                                 .ppi = bmc_chosen_ppi(chosen),
                                 .depth = chosen->depth,
                                 .vertical = chosen->source->vertical,
                                 .imported = bmc_chosen_is_imported(chosen),
                                 .lines = bmc_geometry_lines(draft, chosen)};
    }
    draft->plan->wants_glyf = draft->tables & BMC_TABLE_SBIX ||
                              (draft->tables & BMC_TABLE_CBDT && bmc_or(font->settings.windows, 0));
    draft->plan->wants_vertical = draft->is_colour;
    return BMC_OK;
}

static bmc_layout_request layout_request(const bmc_draft *draft, const bmc_planned_table *table)
{
    const bmc_font *font = draft->font;
    bool takes_scaled = table->table == BMC_TABLE_EBDT ||
                        (table->table == BMC_TABLE_BDAT && !(draft->tables & BMC_TABLE_EBDT));
    return (bmc_layout_request){
        .table = table->table,
        .strikes = table->strikes,
        .strike_count = table->strike_count,
        .scaled_strikes = font->scaled_strikes.items,
        .scaled_strike_count = takes_scaled ? font->scaled_strikes.count : 0,
        .layout = font->settings.layout ? font->settings.layout : BMC_LAYOUT_PORTABLE,
        .share_duplicates = draft->dedupe != BMC_DEDUPE_NONE};
}

static bmc_status validate_tables(bmc_draft *draft)
{
    const bmc_font *font = draft->font;
    bmc_log *log = &draft->run->log;
    bool has_art = font->fixed_glyphs > 0;
    for (size_t i = 0; i < draft->strikes.count; i++)
        has_art |= draft->strikes.items[i].planned->cell_count > 0;
    if (!has_art && log->errors == 0)
        bmc_error(log, font->info.place, "no-art",
                  "no glyph has a picture; list images under \"sources\" or \"glyphs\", or give a "
                  "folder that holds some");
    if (font->scaled_strikes.count && !(draft->tables & BMC_MASK_TABLES))
        bmc_warn(log, font->scaled_strikes.items[0].place, "table-dropped",
                 "scaled strikes (EBSC) need EBDT or bdat, and are left out; add one of those");
    for (size_t i = 0; i < draft->plan->table_count; i++) {
        bmc_layout_request request = layout_request(draft, &draft->plan->tables[i]);
        if (request.table != BMC_TABLE_SBIX)
            BMC_GATHER(bmc_layout_validate(draft->run, &request));
    }
    return bmc_log_status(log);
}

static bmc_status lay_out_tables(bmc_draft *draft)
{
    for (size_t i = 0; i < draft->plan->table_count; i++) {
        bmc_planned_table *table = &draft->plan->tables[i];
        bmc_layout_request request = layout_request(draft, table);
        BMC_TRY(bmc_run_poll(draft->run));
        BMC_TRY(table->table == BMC_TABLE_SBIX
                    ? bmc_sbix_layout_plan(draft, table)
                    : bmc_index_layout_plan(draft->run, &request, &table->layout));
    }
    return BMC_OK;
}

bmc_status bmc_plan_build(bmc_run *run, const bmc_plan_request *request, const bmc_plan **plan)
{
    bmc_draft draft = {.run = run,
                       .font = request->font,
                       .options = request->options,
                       .choice = request->choice,
                       .plan = BMC_NEW(&run->arena, bmc_plan, 1),
                       .is_woff2 = request->is_woff2,
                       .dedupe = dedupe_of(request),
                       .unknown_flag = request->font->unknown_flag};
    bmc_orders orders = {0};
    if (!draft.plan)
        return BMC_ERR_MEMORY;
    draft.plan->font = request->font;
    *plan = draft.plan;

    BMC_TRY(set_out_strikes(&draft, request->only_ppem));
    BMC_TRY(bmc_text_map_gather(&draft));
    BMC_TRY(bmc_subset_apply(&draft));
    BMC_TRY(bmc_omissions_settle(&draft));
    BMC_TRY(bmc_blanks_add(&draft));
    bmc_text_map_index(&draft);
    BMC_TRY(bmc_cells_place(&draft, &orders));
    BMC_TRY(validate_tables(&draft));

    BMC_TRY(bmc_cell_images_render(&draft, &orders));
    BMC_TRY(bmc_log_status(&run->log));
    BMC_TRY(bmc_merge_find(&draft));
    BMC_TRY(bmc_glyph_order_assign(&draft));
    BMC_TRY(bmc_glyph_names_plan(&draft));
    BMC_TRY(bmc_glyph_metrics_plan(&draft));
    BMC_TRY(bmc_character_map_plan(&draft));
    BMC_TRY(bmc_ligature_rules_plan(&draft));
    bmc_face_metrics_plan(&draft);
    BMC_TRY(bmc_face_names_plan(&draft));
    BMC_TRY(bmc_strikes_review(&draft));
    BMC_TRY(lay_out_tables(&draft));
    return bmc_log_status(&run->log);
}
