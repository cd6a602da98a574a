/* A shortest path over the bitmaps: best[j] is the least that bitmaps 0 to j-1 can cost. Each pair
 * of formats is a lane, which holds just the starts that can still begin a cheapest run in that
 * pair, so the time grows linearly.
 *
 * For a given glyph order and given prices of repeats, the result is the least size over every
 * cut and every pair of formats that a run's bitmaps all allow. Under index formats 1, 3 and 4 each
 * bitmap is cropped to its ink. Under 2 and 5 they need one advance, and are padded to the smallest
 * box around the run's ink, or PNGs to the longest. test_index_layout.c holds it against an
 * exhaustive search. */
#include "plan/layout/steps.h"

#define UNREACHABLE (INT64_MAX / 4)

enum { MOST_LANES = 64, BORROWED = 0xFF };

/* ---- Starts under index formats 1, 3 and 4 ----
 * A run costs a sum over its bitmaps, so a start has one key whatever the end. A queue by rising
 * key finds the best start that 16-bit offsets still reach. */

typedef struct offset_start {
    int64_t key;
    uint64_t bytes_before; /* in the lane's records */
    uint32_t bitmap;
} offset_start;

typedef struct start_queue {
    BMC_LIST(offset_start) starts;
    size_t head;
} start_queue;

/* ---- Starts under index formats 2 and 5 ----
 * Every record of a run is as large as the frame around all of them. */

typedef struct uniform_start {
    int64_t cost; /* of all that comes before, and of this run's records so far */
    int64_t glyph_cost;
    uint64_t payload_size;
    uint32_t bitmap;
    bmc_frame frame;
    bool rigid;
} uniform_start;

typedef struct lane {
    bmc_formats formats;
    const bmc_image_format *image;
    bool open; /* the current bitmap allows it */
    uint64_t bytes;
    start_queue queues[2]; /* index format 3 is padded by the parity of the first glyph ID */
    BMC_LIST(uniform_start) uniform;
} lane;

typedef struct step {
    uint16_t start;
    uint8_t lane;
} step;

typedef struct search {
    bmc_arena scratch;
    const bmc_strike_layout *laid;
    const bmc_bitmap_options *options;
    lane lanes[MOST_LANES];
    size_t lane_count;
    int64_t *best;
    step *steps; /* the last run on the way to best[j + 1] */
} search;

static inline void offer(search *s, uint32_t bitmap, int64_t cost, uint32_t start, const lane *by)
{
    if (cost < s->best[bitmap + 1]) {
        s->best[bitmap + 1] = cost;
        s->steps[bitmap] = (step){(uint16_t)start, by ? (uint8_t)(by - s->lanes) : BORROWED};
    }
}

static inline bmc_status enqueue(search *s, start_queue *queue, offset_start start, bool expires)
{
    while (queue->starts.count > queue->head &&
           queue->starts.items[queue->starts.count - 1].key >= start.key)
        queue->starts.count--;
    if (queue->starts.count == queue->head)
        queue->starts.count = queue->head = 0;
    else if (!expires)
        return BMC_OK;
    if (queue->starts.count < queue->starts.capacity)
        queue->starts.count++;
    else if (!BMC_PUSH(&s->scratch, &queue->starts))
        return BMC_ERR_MEMORY;
    queue->starts.items[queue->starts.count - 1] = start;
    return BMC_OK;
}

static inline bmc_status advance_offsets(search *s, lane *l, uint32_t bitmap, uint64_t payload_size)
{
    unsigned index = l->formats.index;
    bool expires = bmc_index_has_short_offsets(index), padded = index == 3;
    int64_t entry_size = padded ? 2 : 4;
    uint32_t entry = index == 4 ? bitmap : s->laid->strike.bitmaps[bitmap].glyph;
    offset_start start = {s->best[bitmap] - (int64_t)l->bytes - entry_size * entry, l->bytes,
                          bitmap};
    BMC_TRY(enqueue(s, &l->queues[padded ? entry % 2 : 0], start, expires));

    l->bytes +=
        bmc_record_size(l->image, s->laid->strike.depth, s->laid->frames[bitmap], payload_size);
    int64_t end =
        BMC_RANGE_RECORD_SIZE + bmc_index_size(index, 1) + entry_size * entry + (int64_t)l->bytes;
    for (uint32_t parity = 0; parity <= padded; parity++) {
        start_queue *queue = &l->queues[parity];
        const offset_start *starts = queue->starts.items;
        while (expires && queue->head < queue->starts.count &&
               l->bytes - starts[queue->head].bytes_before > BMC_SHORT_OFFSET_LIMIT)
            queue->head++;
        if (queue->head < queue->starts.count)
            offer(s, bitmap,
                  starts[queue->head].key + end + (padded && parity != entry % 2 ? 2 : 0),
                  starts[queue->head].bitmap, l);
    }
    return BMC_OK;
}

/* Widens the run's frame around one more bitmap, unless that would pad a rigid one or overflow. */
static inline bool widen(uniform_start *run, bmc_frame added, bool rigid)
{
    bmc_frame had = run->frame, both = had;
    if (!run->rigid && had.width == 0) {
        both = added;
    } else if (rigid || added.width != 0) {
        int left = BMC_MIN(had.left, added.left), top = BMC_MAX(had.top, added.top);
        int width = BMC_MAX(had.left + had.width, added.left + added.width) - left;
        int height = top - BMC_MIN(had.top - had.height, added.top - added.height);
        both = (bmc_frame){(int8_t)left, (int8_t)top, (uint8_t)width, (uint8_t)height};
        if (width > UINT8_MAX || height > UINT8_MAX ||
            (run->rigid && !bmc_frames_equal(both, had)) ||
            (rigid && !bmc_frames_equal(both, added)))
            return false;
    }
    run->frame = both;
    run->rigid |= rigid;
    return true;
}

/* FreeType refuses a record of no bytes, so a run of blanks takes one for each. */
static inline uint64_t uniform_size(const search *s, const lane *l, const uniform_start *run)
{
    uint64_t size = bmc_record_size(l->image, s->laid->strike.depth, run->frame, run->payload_size);
    return BMC_MAX(size, 1);
}

/* Takes one more bitmap into the runs' frames, and returns how many of the oldest cannot have it.
 * Each frame holds those of all later runs, so the first that needs no change ends the work. */
static inline size_t widen_runs(const search *s, lane *l, uint32_t bitmap, uint64_t payload_size)
{
    bool rigid = s->options[bitmap].rigid;
    for (size_t i = l->uniform.count; i > 0; i--) {
        uniform_start *run = &l->uniform.items[i - 1];
        bmc_frame had = run->frame;
        if (!widen(run, s->laid->frames[bitmap], rigid))
            return i;
        if (run->bitmap != bitmap && !rigid && bmc_frames_equal(had, run->frame))
            break;
        run->payload_size = BMC_MAX(run->payload_size, payload_size);
        run->glyph_cost = (int64_t)uniform_size(s, l, run) + (l->formats.index == 5 ? 2 : 0);
        run->cost = s->best[run->bitmap] + (bitmap - run->bitmap) * run->glyph_cost;
    }
    return 0;
}

/* A start is dropped once a fresh one is as cheap, or a later one with the same frame is: whatever
 * follows can only cost the longer run more. Those left differ in frame, or in cost by less than a
 * subtable header, which bounds their number whatever the length of the strike. `padding` is the
 * bytes that an odd number of glyphs adds. */
static inline void extend_runs(search *s, lane *l, uint32_t bitmap, size_t first, int64_t padding)
{
    uniform_start *runs = l->uniform.items, *kept = runs;
    int64_t fresh = s->best[bitmap], cheapest = UNREACHABLE;
    uint32_t cheapest_start = 0;
    for (const uniform_start *run = runs + first; run < runs + l->uniform.count; run++) {
        bool odd = (bitmap - run->bitmap) % 2;
        if (run->cost >= fresh + (odd ? padding : 0) && run->bitmap != bitmap)
            continue;
        int64_t cost = run->cost + run->glyph_cost;
        while (kept > runs &&
               kept[-1].cost >= cost + (run->bitmap - kept[-1].bitmap) % 2 * padding &&
               bmc_frames_equal(kept[-1].frame, run->frame) &&
               kept[-1].payload_size == run->payload_size)
            kept--;
        if (cost + (odd ? 0 : padding) < cheapest) {
            cheapest = cost + (odd ? 0 : padding);
            cheapest_start = run->bitmap;
        }
        *kept = *run;
        kept++->cost = cost;
    }
    l->uniform.count = (size_t)(kept - runs);
    offer(s, bitmap, cheapest + BMC_RANGE_RECORD_SIZE + bmc_index_size(l->formats.index, 0),
          cheapest_start, l);
}

static inline bmc_status advance_uniform(search *s, lane *l, uint32_t bitmap, uint64_t payload_size)
{
    const bmc_placed_bitmap *bitmaps = s->laid->strike.bitmaps;
    bool listed = l->formats.index == 5;
    if (!s->options[bitmap].joins ||
        (!listed && bitmaps[bitmap].glyph != bitmaps[bitmap - 1].glyph + 1))
        l->uniform.count = 0;
    if (l->uniform.count < l->uniform.capacity)
        l->uniform.count++;
    else if (!BMC_PUSH(&s->scratch, &l->uniform))
        return BMC_ERR_MEMORY;
    l->uniform.items[l->uniform.count - 1] = (uniform_start){.bitmap = bitmap};
    size_t first = widen_runs(s, l, bitmap, payload_size);
    if (listed)
        extend_runs(s, l, bitmap, first, 2);
    else
        extend_runs(s, l, bitmap, first, 0);
    return BMC_OK;
}

/* ---- Lanes ---- */

static bool same_options(const bmc_bitmap_options *a, const bmc_bitmap_options *b)
{
    return a->images == b->images && a->indexes == b->indexes;
}

/* With ten records to a subtable, 16-bit offsets save what its header costs. */
static bool has_only_small_records(const bmc_strike_layout *laid)
{
    enum { LARGEST_HEADER = 12, LARGEST_CONTENT = BMC_SHORT_OFFSET_LIMIT / 10 - LARGEST_HEADER };
    for (size_t i = 0; i < laid->strike.bitmap_count; i++) {
        bmc_frame frame = laid->frames[i];
        if (bmc_placed_payload_size(&laid->strike.bitmaps[i]) > LARGEST_CONTENT ||
            bmc_pixel_bytes(frame.width, frame.height, laid->strike.depth, true) > LARGEST_CONTENT)
            return false;
    }
    return true;
}

/* True when `a` never takes more bytes than `b` for bitmaps that allow both. */
static bool never_larger(bmc_formats a, bmc_formats b, bool has_gaps, bool small_records)
{
    const bmc_image_format *x = bmc_image_format_of(a.image), *y = bmc_image_format_of(b.image);
    bool denser = (a.index == 3 && b.index == 4) || (a.index == 2 && b.index == 5);
    bool shorter = a.index == 3 && b.index == 1;
    return (a.index == b.index || (denser && !has_gaps) || (shorter && small_records)) &&
           x->content == y->content && x->header_size <= y->header_size &&
           x->byte_aligned <= y->byte_aligned;
}

/* Opens a lane for each pair that some bitmap allows, unless a pair that is never larger is allowed
 * wherever it is. Ties go to the earlier lane, and so to the formats that most readers know. */
static void open_lanes(search *s)
{
    static const uint8_t indexes[] = {1, 3, 2, 4, 5}, images[] = {1, 2, 5, 6, 7, 8, 9, 17, 18, 19};
    enum { PAIRS = BMC_COUNT(indexes) * BMC_COUNT(images) };
    bmc_formats pairs[PAIRS];
    uint64_t wanted = 0, allowed_with[PAIRS];
    for (size_t p = 0; p < PAIRS; p++) {
        pairs[p] = (bmc_formats){indexes[p / BMC_COUNT(images)], images[p % BMC_COUNT(images)]};
        allowed_with[p] = ~((uint64_t)1 << p);
    }
    const bmc_planned_strike *strike = &s->laid->strike;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        if (i > 0 && same_options(&s->options[i], &s->options[i - 1]))
            continue;
        uint64_t allowed = 0;
        for (size_t p = 0; p < PAIRS; p++)
            allowed |= (uint64_t)bmc_options_allow(&s->options[i], pairs[p]) << p;
        for (size_t p = 0; p < PAIRS; p++)
            allowed_with[p] &= allowed >> p & 1 ? allowed : UINT64_MAX;
        wanted |= allowed;
    }
    size_t last = strike->bitmap_count - 1;
    bool has_gaps = strike->bitmaps[last].glyph - strike->bitmaps[0].glyph != last;
    bool small_records = has_only_small_records(s->laid);
    for (size_t p = 0; p < PAIRS; p++) {
        bool useful = wanted >> p & 1;
        for (size_t q = 0; useful && q < PAIRS; q++)
            useful = !(allowed_with[p] >> q & 1) ||
                     !never_larger(pairs[q], pairs[p], has_gaps, small_records);
        if (useful)
            s->lanes[s->lane_count++] =
                (lane){.formats = pairs[p], .image = bmc_image_format_of(pairs[p].image)};
    }
}

static void admit(search *s, const bmc_bitmap_options *options)
{
    for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
        l->open = bmc_options_allow(options, l->formats);
        if (l->open)
            continue;
        l->uniform.count = 0;
        for (size_t i = 0; i < BMC_COUNT(l->queues); i++)
            l->queues[i].starts.count = l->queues[i].head = 0;
    }
}

static bmc_status find_path(search *s, const uint8_t *borrow_prices)
{
    const bmc_planned_strike *strike = &s->laid->strike;
    for (uint32_t bitmap = 0; bitmap < strike->bitmap_count; bitmap++) {
        if (bitmap == 0 || !same_options(&s->options[bitmap], &s->options[bitmap - 1]))
            admit(s, &s->options[bitmap]);
        uint64_t payload_size = bmc_placed_payload_size(&strike->bitmaps[bitmap]);
        s->best[bitmap + 1] = UNREACHABLE;
        for (lane *l = s->lanes; l < s->lanes + s->lane_count; l++) {
            if (l->open)
                BMC_TRY(bmc_index_is_uniform(l->formats.index)
                            ? advance_uniform(s, l, bitmap, payload_size)
                            : advance_offsets(s, l, bitmap, payload_size));
        }
        if (borrow_prices[bitmap])
            offer(s, bitmap, s->best[bitmap] + borrow_prices[bitmap], bitmap, NULL);
        if (s->best[bitmap + 1] == UNREACHABLE)
            return BMC_ERR_INTERNAL;
    }
    return BMC_OK;
}

static bmc_subtable subtable_ending_at(const search *s, uint32_t last)
{
    step taken = s->steps[last];
    bmc_subtable subtable = {.first = taken.start, .count = last + 1 - taken.start};
    subtable.borrows = taken.lane == BORROWED;
    if (subtable.borrows)
        return subtable;
    const lane *l = &s->lanes[taken.lane];
    subtable.formats = l->formats;
    if (bmc_index_is_uniform(l->formats.index)) {
        uniform_start run = {0};
        for (uint32_t bitmap = taken.start; bitmap <= last; bitmap++) {
            uint64_t payload_size = bmc_placed_payload_size(&s->laid->strike.bitmaps[bitmap]);
            run.payload_size = BMC_MAX(run.payload_size, payload_size);
            widen(&run, s->laid->frames[bitmap], s->options[bitmap].rigid);
        }
        subtable.frame = run.frame;
        subtable.image_size = (uint32_t)uniform_size(s, l, &run);
    }
    return subtable;
}

static bmc_status choose_with(search *s, bmc_run *run, bmc_strike_layout *laid,
                              const uint8_t *borrow_prices)
{
    size_t bitmap_count = laid->strike.bitmap_count, count = 0;
    s->best = BMC_NEW(&s->scratch, int64_t, bitmap_count + 1);
    s->steps = BMC_NEW(&s->scratch, step, bitmap_count);
    if (!s->best || !s->steps)
        return BMC_ERR_MEMORY;
    open_lanes(s);
    BMC_TRY(find_path(s, borrow_prices));

    for (size_t end = bitmap_count; end > 0; end = s->steps[end - 1].start)
        count++;
    laid->subtables = BMC_NEW(&run->arena, bmc_subtable, count);
    if (!laid->subtables)
        return BMC_ERR_MEMORY;
    laid->subtable_count = count;
    for (size_t end = bitmap_count; end > 0; end = s->steps[end - 1].start)
        laid->subtables[--count] = subtable_ending_at(s, (uint32_t)end - 1);
    return BMC_OK;
}

bmc_status bmc_runs_choose(bmc_run *run, bmc_strike_layout *laid, const bmc_bitmap_options *options,
                           const uint8_t *borrow_prices)
{
    if (laid->strike.bitmap_count == 0)
        return BMC_OK;
    search s = {.laid = laid, .options = options};
    bmc_status status = choose_with(&s, run, laid, borrow_prices);
    bmc_arena_release(&s.scratch);
    return status;
}
