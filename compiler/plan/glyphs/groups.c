/* Index formats 2 and 5 state metrics once for a run of glyphs, but pad each to the run's frame,
 * and neighbours in Unicode's order often differ in shape. So the glyphs are taken in blocks,
 * and those of the blocks that waste most are sorted by advance and ink box. That breaks up
 * cmap's runs. The new order is kept only if planning a sample both ways shows a gain above the
 * estimated growth of cmap. */
#include "plan/glyphs/glyphs.h"

#include <string.h>

#include "plan/layout/result.h"

enum {
    /* Glyphs move in blocks, so that cmap keeps long stretches of either kind. */
    BLOCK = 32,
    /* What a glyph spends on its own metrics and offset when it shares nothing. */
    LONE_OVERHEAD = BMC_SMALL_METRICS_SIZE + 2,
    /* A block moves if each glyph wastes more than twice what it will take in cmap format 4. */
    WASTE_TO_MOVE = 4,
    MOST_MOVED = 24000,
    CMAP4_ROOM = 60000, /* of 65,535, as its size is only estimated here */
    MOST_SAMPLED = 2048,
    LEAST_GAIN = 256 /* less is not worth an unfamiliar order */
};

/* Sums over the strikes, most significant first. They only order glyphs, so they may wrap. */
typedef struct shape {
    uint16_t advance, bottom, top, left, right;
    uint16_t id;
} shape;

typedef struct block {
    uint32_t waste; /* over all strikes */
    /* In the strike at hand. Once the movers are picked, `advance` is a sum as in a shape, and
     * `mixed` marks a block that moves or has no one advance. */
    int32_t left, top, right, bottom, advance;
    uint32_t bitmaps, ink_bytes;
    bool has_ink, mixed;
} block;

typedef struct grouper {
    bmc_planner *planner;
    bmc_arena scratch;
    uint32_t first, count; /* the free IDs */
    shape *shapes;         /* by ID from `first`; later just those that move */
    block *blocks;
    uint32_t moved;
    uint32_t *new_ids; /* by ID */
} grouper;

static bool applies(const bmc_planner *planner)
{
    if (planner->font->fixed_glyphs || planner->tables & BMC_COLOUR_TABLES)
        return false;
    for (size_t s = 0; s < planner->strikes.count; s++) {
        const bmc_planned_strike *strike = planner->strikes.items[s].planned;
        for (size_t i = 0; i < strike->bitmap_count; i++) {
            if (strike->bitmaps[i].kind != BMC_BITMAP_IMAGE)
                return false;
        }
    }
    return true;
}

static void add_bitmap(shape *sums, block *own, const bmc_placed_bitmap *placed, unsigned depth)
{
    bmc_frame frame =
        placed->keeps_box ? bmc_placed_frame(placed) : bmc_placed_crop(placed, depth, false);
    int32_t right = frame.left + frame.width, bottom = frame.top - frame.height;
    own->mixed |= own->bitmaps++ > 0 && own->advance != placed->metrics.advance;
    own->advance = placed->metrics.advance;
    sums->advance = (uint16_t)(sums->advance + placed->metrics.advance);
    if (frame.width == 0)
        return;
    sums->bottom = (uint16_t)(sums->bottom + bottom + INT8_MAX + UINT8_MAX);
    sums->top = (uint16_t)(sums->top + frame.top - INT8_MIN);
    sums->left = (uint16_t)(sums->left + frame.left - INT8_MIN);
    sums->right = (uint16_t)(sums->right + right - INT8_MIN);
    own->ink_bytes += bmc_pixel_bytes(frame.width, frame.height, depth, false);
    own->left = own->has_ink ? BMC_MIN(own->left, frame.left) : frame.left;
    own->top = own->has_ink ? BMC_MAX(own->top, frame.top) : frame.top;
    own->right = own->has_ink ? BMC_MAX(own->right, right) : right;
    own->bottom = own->has_ink ? BMC_MIN(own->bottom, bottom) : bottom;
    own->has_ink = true;
}

/* A block wastes its padding under one frame, or its metrics and offsets if those are less. */
static void measure_strike(grouper *g, const bmc_planned_strike *strike)
{
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        uint32_t id = g->planner->glyphs.items[strike->bitmaps[i].glyph].id;
        if (id != BMC_NONE && id >= g->first)
            add_bitmap(&g->shapes[id - g->first], &g->blocks[(id - g->first) / BLOCK],
                       &strike->bitmaps[i], strike->depth);
    }
    for (block *own = g->blocks; own <= &g->blocks[(g->count - 1) / BLOCK]; own++) {
        uint32_t padded = bmc_pixel_bytes((uint32_t)(own->right - own->left),
                                          (uint32_t)(own->top - own->bottom), strike->depth, false);
        uint32_t waste = own->bitmaps * LONE_OVERHEAD;
        if (!own->mixed)
            waste = BMC_MIN(waste, own->bitmaps * padded - own->ink_bytes);
        *own = (block){.waste = own->waste + waste};
    }
}

/* Leaves the movers' shapes at the front, and each block that stays with its advance. */
static void pick_movers(grouper *g)
{
    for (uint32_t start = 0; start < g->count; start += BLOCK) {
        block *own = &g->blocks[start / BLOCK];
        uint32_t size = BMC_MIN(BLOCK, g->count - start);
        bool moves = own->waste > size * WASTE_TO_MOVE && g->moved < MOST_MOVED;
        own->advance = g->shapes[start].advance;
        own->mixed = moves;
        for (uint32_t i = start; i < start + size; i++) {
            own->mixed |= g->shapes[i].advance != own->advance;
            g->shapes[i].id = (uint16_t)(g->first + i);
            if (moves)
                g->shapes[g->moved++] = g->shapes[i];
        }
    }
}

/* The advance of most blocks that stay, if there is a majority, by Boyer and Moore's vote. */
static int32_t usual_advance(const grouper *g)
{
    int32_t leader = 0, lead = 0;
    for (const block *own = g->blocks; own <= &g->blocks[(g->count - 1) / BLOCK]; own++) {
        if (own->mixed)
            continue;
        leader = lead ? leader : own->advance;
        lead += own->advance == leader ? 1 : -1;
    }
    return leader;
}

static uint64_t outline_of(const shape *s)
{
    return (uint64_t)s->advance << 48 | (uint64_t)s->bottom << 32 | (uint64_t)s->top << 16 |
           s->left;
}

static int compare_shapes(const void *first, const void *second)
{
    const shape *a = first, *b = second;
    if (outline_of(a) != outline_of(b))
        return outline_of(a) < outline_of(b) ? -1 : 1;
    return a->right != b->right ? bmc_compare(a->right, b->right) : bmc_compare(a->id, b->id);
}

/* The groups come first; the blocks of the usual advance last, where hmtx states it only once. */
static void number_anew(grouper *g)
{
    bmc_sort(g->shapes, g->moved, sizeof(shape), compare_shapes);
    uint32_t next = 0;
    for (; next < g->first; next++)
        g->new_ids[next] = next;
    for (uint32_t i = 0; i < g->moved; i++)
        g->new_ids[g->shapes[i].id] = next++;
    int32_t usual = usual_advance(g);
    for (int last = 0; last <= 1; last++) {
        for (uint32_t i = 0; i < g->count; i++) {
            const block *own = &g->blocks[i / BLOCK];
            if (!g->new_ids[g->first + i] && (last || own->mixed || own->advance != usual))
                g->new_ids[g->first + i] = next++;
        }
    }
}

/* ---- What the new order costs and saves ---- */

typedef struct cmap_size {
    int64_t format4, format12;
    bool beyond_bmp;
} cmap_size;

/* A run of characters with rising IDs takes a segment, and another to resume the glyph array; a
 * short one takes its place in that array. `new_ids` is NULL for the order as it stands. */
static cmap_size estimate_cmap(const bmc_planner *planner, const uint32_t *new_ids)
{
    enum { SEGMENT = 8, SHORT_RUN = 4, GROUP = 12 };
    cmap_size size = {0};
    int64_t last_point = -2, last_id = -2, run = 0;
    for (size_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        if (entry->key.length != 1)
            continue;
        uint32_t id = planner->glyphs.items[planner->glyphs.items[entry->glyph].same_as].id;
        if (id == BMC_NONE)
            continue;
        int64_t point = entry->key.points[0], now = new_ids ? new_ids[id] : id;
        run = point == last_point + 1 && now == last_id + 1 ? run + 1 : 1;
        size.format12 += run == 1 ? GROUP : 0;
        size.beyond_bmp |= point > UINT16_MAX;
        if (point <= UINT16_MAX && run < SHORT_RUN)
            size.format4 += BMC_MIN(2 * (point - last_point), SEGMENT + 2);
        else if (point <= UINT16_MAX && run == SHORT_RUN)
            size.format4 += 2 * SEGMENT - 2 * (SHORT_RUN - 1);
        last_point = point;
        last_id = now;
    }
    return size;
}

/* The planned size of one strike's bitmaps that have a place in `ranks`, in that order. */
static bmc_status plan_sample(const grouper *g, const bmc_planned_strike *strike,
                              const uint32_t *ranks, bmc_placed_bitmap *bitmaps, size_t room,
                              int64_t *size)
{
    bmc_planned_strike sample = *strike;
    memset(bitmaps, 0, room * sizeof *bitmaps);
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        uint32_t id = g->planner->glyphs.items[strike->bitmaps[i].glyph].id;
        if (id != BMC_NONE && ranks[id]) {
            bitmaps[ranks[id] - 1] = strike->bitmaps[i];
            bitmaps[ranks[id] - 1].glyph = ranks[id];
        }
    }
    sample.bitmaps = bitmaps;
    sample.bitmap_count = 0;
    for (size_t i = 0; i < room; i++) {
        if (bitmaps[i].glyph)
            bitmaps[sample.bitmap_count++] = bitmaps[i];
    }
    bmc_layout_request request = {.table = strike->table,
                                  .strikes = &sample,
                                  .strike_count = 1,
                                  .layout = g->planner->decided->layout,
                                  .share_duplicates =
                                      g->planner->decided->dedupe != BMC_DEDUPE_NONE};
    bmc_run unheard = {.cancelled = g->planner->run->cancelled};
    const bmc_index_layout *layout;
    bmc_status status = bmc_index_layout_plan(&unheard, &request, &layout);
    if (status == BMC_OK)
        *size += (int64_t)(layout->locator_size + layout->data_size);
    bmc_arena_release(&unheard.arena);
    return status == BMC_ERR_INPUT ? BMC_OK : status; /* the real plan will report it */
}

/* Plans the movers in both orders. Of many, every nth block stands for all, which errs on the safe
 * side, since its groups are smaller. */
static bmc_status measure_gain(grouper *g, int64_t *gain)
{
    uint32_t stride = (g->moved + MOST_SAMPLED - 1) / MOST_SAMPLED, total = g->first + g->count;
    uint32_t *ranks = BMC_NEW(&g->scratch, uint32_t, total), sampled = 0;
    bmc_placed_bitmap *bitmaps =
        BMC_NEW(&g->scratch, bmc_placed_bitmap, BMC_MIN(g->moved, MOST_SAMPLED + BLOCK));
    if (!ranks || !bitmaps)
        return BMC_ERR_MEMORY;
    for (uint32_t id = g->first, seen = 0; id < total; id++) {
        if (g->new_ids[id] < g->first + g->moved && seen++ / BLOCK % stride == 0)
            ranks[id] = ++sampled;
    }
    int64_t before = 0, after = 0;
    for (size_t s = 0; s < g->planner->strikes.count; s++)
        BMC_TRY(
            plan_sample(g, g->planner->strikes.items[s].planned, ranks, bitmaps, sampled, &before));
    for (uint32_t i = 0, rank = 0; i < g->moved; i++) {
        if (ranks[g->shapes[i].id])
            ranks[g->shapes[i].id] = ++rank;
    }
    for (size_t s = 0; s < g->planner->strikes.count; s++)
        BMC_TRY(
            plan_sample(g, g->planner->strikes.items[s].planned, ranks, bitmaps, sampled, &after));
    *gain = (before - after) * g->moved / BMC_MAX(sampled, 1);
    return BMC_OK;
}

static bmc_status decide(grouper *g, bool *pays)
{
    cmap_size before = estimate_cmap(g->planner, NULL),
              after = estimate_cmap(g->planner, g->new_ids);
    int64_t cost = after.format4 - before.format4, gain = 0;
    if (after.beyond_bmp)
        cost += after.format12 - before.format12;
    if (after.format4 <= CMAP4_ROOM)
        BMC_TRY(measure_gain(g, &gain));
    *pays = after.format4 <= CMAP4_ROOM && gain - cost >= LEAST_GAIN;
    return BMC_OK;
}

static bmc_status form_with(grouper *g, uint32_t *moved)
{
    bmc_planner *planner = g->planner;
    g->shapes = BMC_NEW(&g->scratch, shape, g->count);
    g->blocks = BMC_NEW(&g->scratch, block, g->count / BLOCK + 1);
    g->new_ids = BMC_NEW(&g->scratch, uint32_t, g->first + g->count);
    if (!g->shapes || !g->blocks || !g->new_ids)
        return BMC_ERR_MEMORY;
    for (size_t s = 0; s < planner->strikes.count; s++)
        measure_strike(g, planner->strikes.items[s].planned);
    pick_movers(g);
    if (g->moved == 0)
        return BMC_OK;
    number_anew(g);
    bool pays;
    BMC_TRY(decide(g, &pays));
    for (uint32_t glyph = 0; pays && glyph < planner->glyphs.count; glyph++) {
        uint32_t *id = &planner->glyphs.items[glyph].id;
        if (*id != BMC_NONE) {
            *id = g->new_ids[*id];
            planner->glyph_of_id[*id] = glyph;
        }
    }
    *moved = pays ? g->moved : 0;
    return BMC_OK;
}

bmc_status bmc_glyph_groups_form(bmc_planner *planner, uint32_t first_free, uint32_t *moved)
{
    grouper g = {planner, .first = first_free, .count = planner->plan->glyph_count - first_free};
    *moved = 0;
    bmc_status status = g.count && applies(planner) ? form_with(&g, moved) : BMC_OK;
    bmc_arena_release(&g.scratch);
    return status;
}
