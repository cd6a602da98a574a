/* Finds each bitmap's possible formats and its first equal, and then lays out one strike at a
 * time: runs.c cuts it into subtables, and offsets.c places them. What a repeat costs depends on
 * how many others share its subtable, which is known only afterwards. So a strike is cut first
 * at prices that are never exceeded, and again at likely prices if that promises a gain; the
 * smaller result stays. */
#include "plan/layout/index_layout.h"

#include "plan/layout/steps.h"
#include "plan/layout/validate.h"

static bmc_status find_options(bmc_run *run, const bmc_layout_request *request,
                               bmc_layout_work *work)
{
    bmc_index_layout *layout = work->layout;
    layout->strikes = BMC_NEW(&run->arena, bmc_strike_layout, layout->strike_count);
    work->options = BMC_NEW(&work->scratch, bmc_bitmap_options *, layout->strike_count);
    work->record_offsets = BMC_NEW(&work->scratch, uint32_t *, layout->strike_count);
    if (!layout->strikes || !work->options || !work->record_offsets)
        return BMC_ERR_MEMORY;
    uint64_t bytes_drawn = 0;
    for (size_t i = 0; i < layout->strike_count; i++) {
        bmc_strike_layout *laid = &layout->strikes[i];
        size_t bitmap_count = request->strikes[i].bitmap_count;
        laid->strike = request->strikes[i];
        laid->frames = BMC_NEW(&run->arena, bmc_frame, bitmap_count);
        work->options[i] = BMC_NEW(&work->scratch, bmc_bitmap_options, bitmap_count);
        work->record_offsets[i] = BMC_NEW(&work->scratch, uint32_t, bitmap_count);
        if (!laid->frames || !work->options[i] || !work->record_offsets[i])
            return BMC_ERR_MEMORY;
        BMC_TRY(bmc_run_poll(run));
        BMC_TRY(bmc_composites_flatten(run, layout, &laid->strike, &bytes_drawn));
        bmc_options_find(layout, i, work->options[i]);
    }
    return bmc_layout_validate_sizes(run, layout, work->options);
}

/* Lays out the strike at these prices, in place of any earlier attempt since `before`. */
static bmc_status attempt(bmc_run *run, bmc_layout_work *work, size_t strike,
                          const bmc_index_layout *before, const uint8_t *prices, uint64_t *size)
{
    bmc_index_layout *layout = work->layout;
    *layout = *before;
    BMC_TRY(bmc_runs_choose(run, &layout->strikes[strike], work->options[strike], prices));
    BMC_TRY(bmc_offsets_place(work, strike));
    *size = layout->locator_size - before->locator_size + layout->data_size - before->data_size;
    return BMC_OK;
}

/* First at prices that borrowing never exceeds; then, if it may pay, at likely ones. */
static bmc_status choose_smallest(bmc_run *run, bmc_layout_work *work, size_t strike)
{
    enum { WORTHWHILE_FRACTION = 256 };
    const bmc_strike_layout *laid = &work->layout->strikes[strike];
    bmc_index_layout before = *work->layout;
    uint64_t safe_size, shared_size, likely_gain;
    uint8_t *prices = BMC_NEW(&work->scratch, uint8_t, laid->strike.bitmap_count);
    if (!prices)
        return BMC_ERR_MEMORY;
    bmc_offsets_price_borrowing(work, strike, prices);
    BMC_TRY(attempt(run, work, strike, &before, prices, &safe_size));

    BMC_TRY(bmc_repeat_prices_lower(laid, work->options[strike], prices, &likely_gain));
    if (likely_gain <= safe_size / WORTHWHILE_FRACTION)
        return BMC_OK;
    BMC_TRY(attempt(run, work, strike, &before, prices, &shared_size));
    if (shared_size < safe_size)
        return BMC_OK;
    bmc_offsets_price_borrowing(work, strike, prices);
    return attempt(run, work, strike, &before, prices, &safe_size);
}

static bmc_status lay_out_strike(bmc_run *run, bmc_layout_work *work, size_t strike)
{
    const bmc_strike_layout *laid = &work->layout->strikes[strike];
    if (!bmc_offsets_adopt_twin(work, strike))
        BMC_TRY(choose_smallest(run, work, strike));
    if (work->layout->data_size > BMC_MAX_FONT_BYTES)
        return bmc_error(&run->log, laid->strike.place, "font-too-large",
                         "%s passes 4 GiB in strike %u; use fewer or smaller strikes",
                         bmc_table_name(work->layout->table), laid->strike.ppem_y);
    return BMC_OK;
}

static bmc_status lay_out_scales(bmc_run *run, const bmc_layout_request *request,
                                 bmc_index_layout *layout)
{
    layout->scale_count = request->scaled_strike_count;
    layout->scales = BMC_NEW(&run->arena, bmc_scale_layout, layout->scale_count);
    if (!layout->scales)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < layout->scale_count; i++) {
        uint32_t substitute = bmc_lines_find_substitute(request, &request->scaled_strikes[i]);
        layout->scales[i].scaled = &request->scaled_strikes[i];
        bmc_lines_scale(&run->log, &layout->strikes[substitute], &layout->scales[i]);
    }
    return BMC_OK;
}

static bmc_status plan_with(bmc_run *run, const bmc_layout_request *request, bmc_layout_work *work)
{
    bmc_index_layout *layout = work->layout;
    *layout = (bmc_index_layout){
        .table = request->table,
        .version = request->table == BMC_TABLE_CBDT ? request->cbdt_version : 2,
        .layout = request->layout,
        .strike_count = request->strike_count,
        .locator_size = BMC_LOCATOR_HEADER_SIZE + request->strike_count * BMC_BITMAP_SIZE_RECORD,
        .data_size = BMC_DATA_HEADER_SIZE,
    };
    BMC_TRY(find_options(run, request, work));
    if (request->share_duplicates)
        BMC_TRY(bmc_repeats_find(layout, work->options));
    for (size_t i = 0; i < layout->strike_count; i++) {
        BMC_TRY(bmc_run_poll(run));
        BMC_TRY(lay_out_strike(run, work, i));
        bmc_lines_measure(&run->log, &layout->strikes[i]);
    }
    return lay_out_scales(run, request, layout);
}

bmc_status bmc_index_layout_plan(bmc_run *run, const bmc_layout_request *request,
                                 const bmc_index_layout **layout)
{
    bmc_layout_work work = {.layout = BMC_NEW(&run->arena, bmc_index_layout, 1)};
    bmc_status status = work.layout ? plan_with(run, request, &work) : BMC_ERR_MEMORY;
    bmc_arena_release(&work.scratch);
    *layout = status == BMC_OK ? work.layout : NULL;
    return status;
}
