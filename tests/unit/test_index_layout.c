/* Checks the layout planner against a search that tries everything. The search takes its sizes
 * from the specification and shares no code with the planner. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "plan/layout/validate.h"
#include "tables/writers.h"

enum { MOST_BITMAPS = 90, HEADERS = 8 + 48 + 4 };
#define IMPOSSIBLE ((int64_t)1 << 40)

typedef struct box {
    int left, top, right, bottom; /* y upward */
} box;

typedef struct trial {
    bmc_run run;
    uint64_t random;
    bmc_layout_request request;
    bmc_planned_strike strike;
    bmc_placed_bitmap bitmaps[MOST_BITMAPS];
    box ink[MOST_BITMAPS];
    int64_t run_costs[MOST_BITMAPS][MOST_BITMAPS];
} trial;

static int roll(trial *t, int sides)
{
    t->random = t->random * 6364136223846793005u + 1442695040888963407u;
    return (int)((t->random >> 33) % (unsigned)sides);
}

/* ---- Random strikes ---- */

static void set_pixel(const trial *t, const bmc_placed_bitmap *placed, uint8_t *pixels, int x,
                      int y)
{
    size_t bit = ((size_t)x + 1) * t->strike.depth - 1;
    size_t row = bmc_row_bytes((uint32_t)placed->metrics.width, t->strike.depth);
    pixels[(size_t)y * row + bit / 8] |= (uint8_t)(0x80 >> bit % 8);
}

/* Ink in two corners of a random box, whose margins mostly repeat, as those of letters do. */
static void draw(trial *t, size_t i, int margin)
{
    bmc_placed_bitmap *placed = &t->bitmaps[i];
    const bmc_metrics *m = &placed->metrics;
    uint8_t *pixels =
        BMC_NEW(&t->run.arena, uint8_t,
                bmc_row_bytes((uint32_t)m->width, t->strike.depth) * (size_t)m->height);
    assert_non_null(pixels);
    placed->image_kind = BMC_IMAGE_RAW;
    placed->pixels = pixels;
    if (roll(t, 12) == 0)
        return;
    int left = roll(t, 3) ? 0 : roll(t, BMC_MIN(margin, m->width));
    int top = roll(t, 3) ? 0 : roll(t, BMC_MIN(margin, m->height));
    int right = m->width - (roll(t, 3) ? 0 : roll(t, BMC_MIN(margin, m->width - left)));
    int bottom = m->height - (roll(t, 3) ? 0 : roll(t, BMC_MIN(margin, m->height - top)));
    set_pixel(t, placed, pixels, left, top);
    set_pixel(t, placed, pixels, right - 1, bottom - 1);
    t->ink[i] =
        (box){m->bearing_x + left, m->bearing_y - top, m->bearing_x + right, m->bearing_y - bottom};
}

static void force_formats(trial *t, bmc_placed_bitmap *placed, bool png)
{
    static const uint8_t raw_images[] = {0, 1, 2, 5, 6, 7}, png_images[] = {0, 17, 18, 19};
    uint8_t image = png ? png_images[roll(t, 4)] : raw_images[roll(t, 6)];
    uint8_t index = (uint8_t)roll(t, 6);
    if ((image == 5 || image == 19) && index != 2 && index != 5)
        index = 0;
    if (placed->needs_big_metrics && (image == 1 || image == 2 || image == 17))
        image = 0;
    placed->formats = (bmc_formats){index, image};
}

static void make_bitmaps(trial *t, bool png)
{
    static const int png_sizes[] = {70, 6530, 16380, 21836, 32758, 65515};
    bool large = !png && t->strike.depth == 8 && roll(t, 3) == 0;
    int side = large ? 120 : 3 + roll(t, 36), margin = 1 + roll(t, 8);
    int gaps = roll(t, 3), forcing = roll(t, 4), big = roll(t, 5), rigid = roll(t, 4);
    int usual_png = png_sizes[roll(t, 6)];
    uint32_t glyph = (uint32_t)roll(t, 3);
    for (size_t i = 0; i < t->strike.bitmap_count; i++) {
        bmc_placed_bitmap *placed = &t->bitmaps[i];
        int width = roll(t, 8) ? side : 1 + roll(t, side), height = roll(t, 8) ? side : 2;
        int left = roll(t, 10) ? 0 : roll(t, 5) - 2, advance = side + !roll(t, 15);
        placed->metrics =
            (bmc_metrics){width, height, left, 20, advance, left - 4, !roll(t, 12), side};
        placed->needs_big_metrics = big == 0 || (big == 1 && roll(t, 3) == 0);
        placed->keeps_box = rigid == 0 && roll(t, 3) == 0;
        if (forcing == 0 && i > 0 && roll(t, 4) && !placed->needs_big_metrics)
            placed->formats = placed[-1].formats;
        else if (forcing == 0 && roll(t, 3))
            force_formats(t, placed, png);
        if (png) {
            bmc_payload *payload = BMC_NEW(&t->run.arena, bmc_payload, 1);
            assert_non_null(payload);
            payload->size =
                (size_t)(roll(t, 6) ? usual_png : png_sizes[roll(t, 6)]) + (size_t)roll(t, 8);
            placed->image_kind = BMC_IMAGE_PNG;
            placed->payload = payload;
        } else {
            draw(t, i, margin);
        }
        if (png || placed->keeps_box)
            t->ink[i] = (box){left, 20, left + width, 20 - height};
        if (i > 0 && roll(t, 5) == 0) {
            int earlier = roll(t, (int)i);
            *placed = t->bitmaps[earlier];
            t->ink[i] = t->ink[earlier];
        }
        placed->glyph = glyph;
        glyph += 1 + (uint32_t)(gaps && roll(t, 4) < gaps * 2 - 1 ? roll(t, 14) : 0);
    }
}

static void start_trial(trial *t, unsigned seed, int most_bitmaps)
{
    static const uint8_t depths[] = {1, 1, 1, 2, 2, 4, 8, 8, 32, 32, 32, 32};
    memset(t, 0, offsetof(trial, run_costs));
    assert_int_equal(bmc_run_open(&t->run), BMC_OK);
    t->random = seed * 0x9E3779B97F4A7C15u;
    uint8_t depth = depths[roll(t, 12)];
    t->strike =
        (bmc_planned_strike){.ppem_x = 16, .ppem_y = 16, .depth = depth, .bitmaps = t->bitmaps};
    t->strike.bitmap_count = 1 + (size_t)roll(t, most_bitmaps);
    t->request = (bmc_layout_request){.strikes = &t->strike, .strike_count = 1};
    t->request.table = depth == 32 || roll(t, 5) == 0 ? BMC_TABLE_CBDT
                       : roll(t, 6)                   ? BMC_TABLE_EBDT
                                                      : BMC_TABLE_BDAT;
    t->request.layout = roll(t, 2) ? BMC_LAYOUT_PORTABLE : BMC_LAYOUT_SMALLEST;
    make_bitmaps(t, depth == 32 && roll(t, 4));
}

/* ---- The exhaustive search ---- */

static const int all_images[] = {1, 2, 5, 6, 7, 17, 18, 19};

static int64_t record_size(const trial *t, int image, box frame, size_t png_size)
{
    static const int headers[] = {
        [1] = 5, [2] = 5, [6] = 8, [7] = 8, [17] = 9, [18] = 12, [19] = 4};
    int64_t bits = (int64_t)(frame.right - frame.left) * t->strike.depth;
    int64_t rows = frame.top - frame.bottom;
    if (image >= 17)
        return headers[image] + (int64_t)png_size;
    return headers[image] +
           (image == 1 || image == 6 ? (bits + 7) / 8 * rows : (bits * rows + 7) / 8);
}

static size_t png_size(const bmc_placed_bitmap *placed)
{
    return placed->payload ? placed->payload->size : 0;
}

static bool allows_index(const trial *t, const bmc_placed_bitmap *placed, int index)
{
    bool portable = t->request.layout == BMC_LAYOUT_PORTABLE;
    if (placed->formats.index)
        return index == placed->formats.index;
    if (portable && t->request.table == BMC_TABLE_CBDT)
        return placed->formats.image == 5 || placed->formats.image == 19 ? index == 2
                                                                         : index == 1 || index == 3;
    return index <= 3 || !portable || t->request.table != BMC_TABLE_BDAT;
}

static bool allows(const trial *t, size_t i, int index, int image)
{
    const bmc_placed_bitmap *placed = &t->bitmaps[i];
    bool uniform = index == 2 || index == 5, bare = image == 5 || image == 19;
    int width = t->ink[i].right - t->ink[i].left, height = t->ink[i].top - t->ink[i].bottom;
    if (!allows_index(t, placed, index) || (bare && !uniform) ||
        (uniform && !bare && !placed->formats.index))
        return false;
    if (placed->formats.image)
        return image == placed->formats.image;
    bool misread = t->strike.depth == 2 && width == 3 && (height == 2 || height == 3);
    return (image >= 17) == (placed->payload != NULL) && !(misread && (image == 2 || image == 7)) &&
           !(placed->needs_big_metrics && (image == 1 || image == 2 || image == 17));
}

static bool states_vertical(const bmc_placed_bitmap *placed)
{
    int image = placed->formats.image;
    return placed->needs_big_metrics || image == 6 || image == 7 || image == 18;
}

/* Every bitmap has the same bearing_y, and its vertical_bearing_x follows its bearing_x. */
static bool one_set_of_metrics_serves(const bmc_placed_bitmap *a, const bmc_placed_bitmap *b)
{
    return a->metrics.advance == b->metrics.advance && states_vertical(a) == states_vertical(b) &&
           (!states_vertical(a) || a->metrics.vertical_bearing_y == b->metrics.vertical_bearing_y);
}

static int64_t uniform_data_size(const trial *t, size_t first, size_t last, int image)
{
    box all = {0};
    size_t largest = 0;
    for (size_t i = first; i <= last; i++) {
        box ink = t->ink[i];
        if (!one_set_of_metrics_serves(&t->bitmaps[first], &t->bitmaps[i]))
            return IMPOSSIBLE;
        largest = BMC_MAX(largest, png_size(&t->bitmaps[i]));
        if (all.left == all.right)
            all = ink;
        else if (ink.left != ink.right)
            all = (box){BMC_MIN(all.left, ink.left), BMC_MAX(all.top, ink.top),
                        BMC_MAX(all.right, ink.right), BMC_MIN(all.bottom, ink.bottom)};
    }
    for (size_t i = first; i <= last; i++) {
        if ((t->bitmaps[i].keeps_box || t->bitmaps[i].payload) &&
            memcmp(&all, &t->ink[i], sizeof all) != 0)
            return IMPOSSIBLE;
    }
    return (int64_t)(last - first + 1) * BMC_MAX(1, record_size(t, image, all, largest));
}

static int64_t index_size(int index, int64_t count, int64_t span)
{
    int64_t body[] = {
        0, 4 * (span + 1), 4 + 8, 2 * (span + 1), 4 + 4 * (count + 1), 4 + 8 + 4 + 2 * count};
    return 8 + 8 + (body[index] + 3) / 4 * 4;
}

static int64_t run_cost(const trial *t, size_t first, size_t last, int index, int image)
{
    int64_t count = (int64_t)(last - first + 1), data = 0;
    int64_t span = t->bitmaps[last].glyph - t->bitmaps[first].glyph + 1;
    for (size_t i = first; i <= last; i++) {
        if (!allows(t, i, index, image))
            return IMPOSSIBLE;
        data += record_size(t, image, t->ink[i], png_size(&t->bitmaps[i]));
    }
    if (index == 2 || index == 5)
        data = uniform_data_size(t, first, last, image);
    if ((index == 2 && span != count) || ((index == 3 || index == 4) && data > 65535))
        return IMPOSSIBLE;
    return index_size(index, count, span) + data;
}

/* Ink is two corners of a box, so equal boxes mean equal pictures. */
static bool is_repeat_of(const trial *t, size_t i, size_t earlier)
{
    const bmc_placed_bitmap *a = &t->bitmaps[i], *b = &t->bitmaps[earlier];
    for (int pair = 0; pair < 5 * (int)BMC_COUNT(all_images); pair++) {
        int index = 1 + pair % 5, image = all_images[pair / 5];
        if (allows(t, i, index, image) != allows(t, earlier, index, image))
            return false;
    }
    if (a->payload != b->payload || !one_set_of_metrics_serves(a, b) ||
        memcmp(&t->ink[i], &t->ink[earlier], sizeof(box)) != 0)
        return false;
    if (a->payload || a->keeps_box != b->keeps_box)
        return a->payload != NULL;
    size_t row = bmc_row_bytes((uint32_t)a->metrics.width, t->strike.depth);
    if (a->keeps_box)
        return memcmp(a->pixels, b->pixels, row * (size_t)a->metrics.height) == 0;
    return t->ink[i].left != t->ink[i].right || a->metrics.bearing_x == b->metrics.bearing_x;
}

/* A subtable of its own, for whichever image format the original may be given. */
static int64_t borrow_price(const trial *t, size_t i)
{
    int64_t dearest = 0;
    for (size_t m = 0; m < BMC_COUNT(all_images); m++) {
        int64_t cheapest = IMPOSSIBLE;
        for (int index = 1; index <= 5; index++) {
            if (run_cost(t, i, i, index, all_images[m]) < IMPOSSIBLE)
                cheapest = BMC_MIN(cheapest, index_size(index, 1, 1));
        }
        if (cheapest < IMPOSSIBLE)
            dearest = BMC_MAX(dearest, cheapest);
    }
    return dearest;
}

static void price_every_run(trial *t)
{
    for (size_t last = 0; last < t->strike.bitmap_count; last++) {
        for (size_t first = 0; first <= last; first++) {
            int64_t *cheapest = &t->run_costs[first][last];
            *cheapest = IMPOSSIBLE;
            for (int pair = 0; pair < 5 * (int)BMC_COUNT(all_images); pair++) {
                int64_t cost = run_cost(t, first, last, 1 + pair % 5, all_images[pair / 5]);
                *cheapest = BMC_MIN(*cheapest, cost);
            }
        }
        for (size_t earlier = 0; t->request.share_duplicates && earlier < last; earlier++) {
            if (is_repeat_of(t, last, earlier))
                t->run_costs[last][last] = BMC_MIN(t->run_costs[last][last], borrow_price(t, last));
        }
    }
}

static int64_t cheapest_of_all_cuts(const trial *t)
{
    size_t count = t->strike.bitmap_count;
    int64_t cheapest = IMPOSSIBLE;
    for (uint32_t cuts = 0; 2 * cuts < 1u << count; cuts++) {
        int64_t cost = 0;
        for (size_t first = 0, last = 0; last < count; last++) {
            if (last + 1 == count || cuts >> last & 1) {
                cost += t->run_costs[first][last];
                first = last + 1;
            }
        }
        cheapest = BMC_MIN(cheapest, cost);
    }
    return cheapest;
}

/* For strikes too long for that: every start for every end, with no pruning. */
static int64_t cheapest_of_all_starts(const trial *t)
{
    int64_t best[MOST_BITMAPS + 1] = {0};
    for (size_t last = 0; last < t->strike.bitmap_count; last++) {
        best[last + 1] = IMPOSSIBLE;
        for (size_t first = 0; first <= last; first++)
            best[last + 1] = BMC_MIN(best[last + 1], best[first] + t->run_costs[first][last]);
    }
    return best[t->strike.bitmap_count];
}

/* ---- Comparisons ---- */

/* Plans and writes the trial, and measures the written tables. */
static int64_t written_size(trial *t, const bmc_index_layout **layout)
{
    bmc_sfnt sfnt = {.run = &t->run};
    assert_int_equal(bmc_layout_validate(&t->run, &t->request, (bmc_glyph_labels){0}), BMC_OK);
    assert_int_equal(bmc_index_layout_plan(&t->run, &t->request, layout), BMC_OK);
    assert_int_equal(bmc_eblc_write(*layout, &sfnt), BMC_OK);
    assert_int_equal(sfnt.tables.count, 2);
    uint64_t size = bmc_rope_size(&sfnt.tables.items[0]->content) +
                    bmc_rope_size(&sfnt.tables.items[1]->content);
    bmc_sfnt_release(&sfnt);
    return (int64_t)size - HEADERS;
}

static void compare_without_sharing(unsigned seeds, int most_bitmaps, int64_t search(const trial *))
{
    static trial t;
    unsigned indexes_chosen = 0, images_chosen = 0;
    for (unsigned seed = 1; seed <= seeds; seed++) {
        const bmc_index_layout *layout;
        start_trial(&t, seed, most_bitmaps);
        price_every_run(&t);
        int64_t planned = written_size(&t, &layout), smallest = search(&t);
        if (planned != smallest)
            fail_msg("seed %u: %lld bytes for %lld", seed, (long long)planned, (long long)smallest);
        for (size_t i = 0; i < layout->strikes->subtable_count; i++) {
            const bmc_subtable *subtable = &layout->strikes->subtables[i];
            bmc_formats forced = t.bitmaps[subtable->first].formats;
            indexes_chosen |= forced.index ? 0 : 1u << subtable->formats.index;
            images_chosen |= forced.image ? 0 : 1u << subtable->formats.image;
        }
        bmc_run_close(&t.run);
    }
    /* The trials are worth something only if every format wins at times. */
    assert_int_equal(indexes_chosen, 0x3E);
    assert_int_equal(images_chosen, 0xE00E6);
}

static void short_strikes_match_every_way_to_cut_them(void **state)
{
    (void)state;
    compare_without_sharing(6000, 11, cheapest_of_all_cuts);
}

static void long_strikes_match_the_unpruned_search(void **state)
{
    (void)state;
    compare_without_sharing(400, MOST_BITMAPS, cheapest_of_all_starts);
}

static void sharing_is_exact_at_its_prices_and_never_costs_more(void **state)
{
    (void)state;
    static trial t;
    unsigned shared = 0, exact = 0, under_price = 0;
    for (unsigned seed = 1; seed <= 3000; seed++) {
        const bmc_index_layout *layout;
        start_trial(&t, seed, 11);
        t.request.share_duplicates = true;
        price_every_run(&t);
        int64_t planned = written_size(&t, &layout), smallest = cheapest_of_all_cuts(&t);
        int64_t priced = 0;
        for (size_t i = 0; i < layout->strikes->subtable_count; i++) {
            const bmc_subtable *run = &layout->strikes->subtables[i];
            for (uint32_t placed = 0; run->borrows && placed < run->count; placed++)
                priced += borrow_price(&t, run->first + placed);
            if (!run->borrows)
                priced += run_cost(&t, run->first, run->first + run->count - 1, run->formats.index,
                                   run->formats.image);
        }
        /* Only a plan that beats every priced one may depart from the cheapest of them. */
        if (planned > smallest || (priced != smallest && planned == smallest))
            fail_msg("seed %u: %lld bytes, priced at %lld, for %lld", seed, (long long)planned,
                     (long long)priced, (long long)smallest);
        shared += layout->shared_bytes > 0;
        under_price += planned < smallest;
        exact += priced == smallest;
        bmc_run_close(&t.run);
    }
    assert_true(shared > 500 && exact > 2900 && under_price > 100);
}

static void short_offsets_reach_65535_bytes_and_no_further(void **state)
{
    (void)state;
    for (size_t excess = 0; excess <= 1; excess++) {
        bmc_run run;
        assert_int_equal(bmc_run_open(&run), BMC_OK);
        bmc_payload payload = {.size = 65535 - 9 + excess};
        bmc_placed_bitmap placed = {
            .metrics = {.width = 1, .height = 1}, .image_kind = BMC_IMAGE_PNG, .payload = &payload};
        bmc_planned_strike strike = {.depth = 32, .bitmaps = &placed, .bitmap_count = 1};
        bmc_layout_request request = {BMC_TABLE_CBDT, &strike, 1, .layout = BMC_LAYOUT_PORTABLE};
        const bmc_index_layout *layout;
        assert_int_equal(bmc_index_layout_plan(&run, &request, &layout), BMC_OK);
        assert_int_equal(layout->strikes->subtables->formats.index, excess ? 1 : 3);
        placed.formats.index = 3;
        assert_int_equal(bmc_index_layout_plan(&run, &request, &layout),
                         excess ? BMC_ERR_INPUT : BMC_OK);
        bmc_run_close(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_strikes_match_every_way_to_cut_them),
        cmocka_unit_test(long_strikes_match_the_unpruned_search),
        cmocka_unit_test(sharing_is_exact_at_its_prices_and_never_costs_more),
        cmocka_unit_test(short_offsets_reach_65535_bytes_and_no_further),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
