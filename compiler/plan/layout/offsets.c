/* A subtable may point anywhere in the data, so a repeated bitmap needs no record of its own: it
 * borrows its original's, at the price of a subtable. Sharing then goes three steps further.
 * Borrowers whose records follow one another join in one subtable; a range whose entries an
 * earlier subtable begins with points at that subtable; and a strike that repeats another whole
 * takes its list. */
#include "plan/layout/steps.h"

static bool are_twins(const bmc_layout_work *work, size_t a, size_t b)
{
    const bmc_planned_strike *x = &work->layout->strikes[a].strike;
    const bmc_planned_strike *y = &work->layout->strikes[b].strike;
    if (x->bitmap_count != y->bitmap_count || x->bitmap_count == 0)
        return false;
    for (size_t i = 0; i < x->bitmap_count; i++) {
        if (x->bitmaps[i].glyph != y->bitmaps[i].glyph ||
            work->options[a][i].original != work->options[b][i].original)
            return false;
    }
    return true;
}

bool bmc_offsets_adopt_twin(bmc_layout_work *work, size_t strike)
{
    bmc_strike_layout *laid = &work->layout->strikes[strike];
    for (size_t earlier = 0; earlier < strike; earlier++) {
        const bmc_strike_layout *twin = &work->layout->strikes[earlier];
        if (twin->twin || !are_twins(work, earlier, strike))
            continue;
        laid->twin = twin;
        laid->subtables = twin->subtables;
        laid->subtable_count = twin->subtable_count;
        laid->list_offset = twin->list_offset;
        laid->list_size = twin->list_size;
        for (size_t i = 0; i < twin->subtable_count; i++)
            work->layout->shared_bytes += twin->subtables[i].data_size;
        return true;
    }
    return false;
}

/* A subtable for one bitmap that points at the record of its original, which has been placed. */
static bmc_subtable borrow(const bmc_layout_work *work, size_t strike, uint32_t bitmap)
{
    const bmc_bitmap_options *options = &work->options[strike][bitmap];
    uint32_t from = bmc_bitmap_id_strike(options->original);
    uint32_t original = bmc_bitmap_id_index(options->original);
    const bmc_strike_layout *home = &work->layout->strikes[from];
    const bmc_subtable *stored = bmc_subtable_of_bitmap(home, original);
    uint64_t size = bmc_stored_size(home, stored, original);
    uint8_t image = stored->formats.image;
    return (bmc_subtable){
        .first = bitmap,
        .count = 1,
        .formats = {bmc_options_lone_index(options, image, size), image},
        .borrows = true,
        .frame = stored->frame,
        .image_size = stored->image_size,
        .data_offset = stored->data_offset + work->record_offsets[from][original],
        .data_size = size,
    };
}

static uint8_t lone_price(unsigned index)
{
    return (uint8_t)(BMC_RANGE_RECORD_SIZE + bmc_index_size(index, 1));
}

/* The original's format is still open, so the price is that of the dearest it may get. */
static uint8_t open_price(const bmc_strike_layout *laid, const bmc_bitmap_options *options,
                          uint32_t bitmap)
{
    uint64_t payload_size = bmc_placed_payload_size(&laid->strike.bitmaps[bitmap]);
    uint8_t price = 0;
    for (uint32_t images = options->images; images; images &= images - 1) {
        uint8_t image = (uint8_t)__builtin_ctz(images);
        uint8_t index =
            bmc_options_lone_index(options, image,
                                   bmc_record_size(bmc_image_format_of(image), laid->strike.depth,
                                                   laid->frames[bitmap], payload_size));
        if (index)
            price = BMC_MAX(price, lone_price(index));
    }
    return price;
}

void bmc_offsets_price_borrowing(const bmc_layout_work *work, size_t strike, uint8_t *prices)
{
    const bmc_strike_layout *laid = &work->layout->strikes[strike];
    for (uint32_t bitmap = 0; bitmap < laid->strike.bitmap_count; bitmap++) {
        const bmc_bitmap_options *options = &work->options[strike][bitmap];
        if (options->original == bmc_bitmap_id(strike, bitmap))
            prices[bitmap] = 0;
        else if (bmc_bitmap_id_strike(options->original) == strike)
            prices[bitmap] = open_price(laid, options, bitmap);
        else
            prices[bitmap] = lone_price(borrow(work, strike, bitmap).formats.index);
    }
}

static void store_records(bmc_layout_work *work, size_t strike, bmc_subtable *subtable)
{
    const bmc_strike_layout *laid = &work->layout->strikes[strike];
    subtable->data_offset = work->layout->data_size;
    for (uint32_t bitmap = subtable->first; bitmap < subtable->first + subtable->count; bitmap++) {
        /* Beyond 32 bits the whole table is refused, so nothing reads the truncated offsets. */
        work->record_offsets[strike][bitmap] = (uint32_t)subtable->data_size;
        subtable->data_size += bmc_stored_size(laid, subtable, bitmap);
    }
    work->layout->data_size += subtable->data_size;
}

/* Extends `run` over the next borrowed bitmap when its record comes next in the data too. */
static bool extend(const bmc_layout_work *work, size_t strike, bmc_subtable *run,
                   const bmc_subtable *next)
{
    const bmc_strike_layout *laid = &work->layout->strikes[strike];
    unsigned index = run->formats.index;
    bmc_subtable longer = *run;
    longer.count++;
    longer.data_size += next->data_size;
    if (!run->borrows || index != next->formats.index ||
        run->formats.image != next->formats.image ||
        run->data_offset + run->data_size != next->data_offset ||
        (bmc_index_has_short_offsets(index) && longer.data_size > BMC_SHORT_OFFSET_LIMIT) ||
        (index == 2 && bmc_subtable_span(laid, &longer) != longer.count) ||
        bmc_subtable_index_size(laid, &longer) >=
            bmc_subtable_index_size(laid, run) + lone_price(index))
        return false;
    if (bmc_index_is_uniform(index) &&
        (!work->options[strike][next->first].joins || run->image_size != next->image_size ||
         !bmc_frames_equal(run->frame, next->frame)))
        return false;
    *run = longer;
    return true;
}

/* A range may point at any subtable whose first entries are the ones it needs. */
static bool can_reuse(const bmc_strike_layout *laid, const bmc_subtable *earlier,
                      const bmc_subtable *later)
{
    bmc_subtable start = *earlier;
    start.count = later->count;
    return later->count <= earlier->count && bmc_subtable_span(laid, &start) == start.count &&
           bmc_subtable_span(laid, later) == later->count;
}

/* Lets each subtable reuse the longest earlier one that starts at the same record, if it can. */
static bmc_status find_reuses(bmc_arena *scratch, bmc_strike_layout *laid)
{
    bmc_map first_by_data = {0};
    uint32_t *longest = BMC_NEW(scratch, uint32_t, laid->subtable_count);
    if (!longest)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < laid->subtable_count; i++) {
        bmc_subtable *subtable = &laid->subtables[i];
        uint32_t first = i;
        if (bmc_index_is_sparse(subtable->formats.index))
            continue;
        BMC_TRY(bmc_map_intern(scratch, &first_by_data, &subtable->data_offset,
                               sizeof subtable->data_offset, &first));
        const bmc_subtable *earlier = &laid->subtables[longest[first]];
        if (first != i && can_reuse(laid, earlier, subtable)) {
            subtable->reuses = earlier;
            subtable->formats = earlier->formats;
        } else if (first == i || bmc_subtable_span(laid, subtable) == subtable->count) {
            longest[first] = i;
        }
    }
    return BMC_OK;
}

static void place_list(bmc_index_layout *layout, bmc_strike_layout *laid)
{
    laid->list_offset = layout->locator_size;
    laid->list_size = laid->subtable_count * BMC_RANGE_RECORD_SIZE;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        bmc_subtable *subtable = &laid->subtables[i];
        subtable->offset = subtable->reuses ? subtable->reuses->offset : (uint32_t)laid->list_size;
        laid->list_size += bmc_subtable_index_size(laid, subtable) - BMC_RANGE_RECORD_SIZE;
    }
    layout->locator_size += laid->list_size;
}

bmc_status bmc_offsets_place(bmc_layout_work *work, size_t strike)
{
    bmc_strike_layout *laid = &work->layout->strikes[strike];
    bool any_borrows = false;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        bmc_subtable *subtable = &laid->subtables[i];
        if (subtable->borrows) {
            *subtable = borrow(work, strike, subtable->first);
            work->layout->shared_bytes += subtable->data_size;
            any_borrows = true;
        } else {
            store_records(work, strike, subtable);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < laid->subtable_count; i++) {
        const bmc_subtable *next = &laid->subtables[i];
        if (!kept || !next->borrows || !extend(work, strike, &laid->subtables[kept - 1], next))
            laid->subtables[kept++] = *next;
    }
    laid->subtable_count = kept;
    bmc_arena scratch = {0};
    bmc_status status = any_borrows ? find_reuses(&scratch, laid) : BMC_OK;
    bmc_arena_release(&scratch);
    place_list(work->layout, laid);
    return status;
}
