/* Brotli packs a picture's rows about a tenth smaller than deflate does, but can do nothing with
 * rows that are deflated already. So in WOFF2 the PNGs keep their rows stored, that is, not
 * compressed. The font then decodes to several times the size, and decoders limit that size, so the
 * pictures that gain most for the room they take go first. The rest, and the pictures of other
 * kinds of font, are deflated again with the most effort. */
#include <stdlib.h>

#include "format/png_data.h"
#include "image/png/repack.h"
#include "plan/layout/result.h"
#include "plan/strikes/strikes.h"
#include "support/parallel.h"

/* woff2_decompress, OTS and FreeType refuse a WOFF2 font that decodes to more. */
#define MOST_DECODED_BYTES ((uint64_t)30 << 20)

/* A file must also be padded to a 64th of that size, which would undo the gain. So the font may
 * decode to this many times its distinct image data, which leaves Brotli room to halve that. A
 * picture that is plainer than this by itself has nothing to gain. */
enum { MOST_RATIO = 32 };

/* Upper bounds on the bytes that the tables need besides pictures. */
enum {
    BYTES_PER_FONT = 256 << 10, /* name, and the tables of a fixed size */
    BYTES_PER_GLYPH = 128,      /* metrics, a name and corner points */
    BYTES_PER_CODE_POINT = 32,  /* of a text, in cmap and GSUB */
    BYTES_PER_STRIKE_GLYPH = 48,
    BYTES_PER_SVG_PICTURE = 512
};

/* A distinct PNG. */
typedef struct picture {
    const bmc_payload *original;
    const bmc_payload *stored, *tightest; /* the results; NULL where the original stays */
    uint32_t storable_uses;               /* by bitmaps whose table can take it stored */
    bool has_other_uses;
    uint64_t identity; /* of its image data */
    size_t stored_size;
    struct group *group;
} picture;

/* Pictures with the same image data. They stay alike, so that Brotli still finds the repeats. */
typedef struct group {
    size_t order, picture_count;
    uint64_t deflated_size; /* of the data */
    uint64_t growth;        /* of the font, if they are stored */
    bool cannot_be_stored, is_stored;
} group;

typedef struct worker {
    bmc_png_repacker repacker;
    bmc_writer file, output;
} worker;

typedef struct repacking {
    bmc_planner *planner;
    bmc_arena scratch;
    BMC_LIST(picture) pictures;
    bmc_map by_payload;
    worker *workers;
} repacking;

static bool is_png(const bmc_placed_bitmap *placed)
{
    return placed->kind == BMC_BITMAP_IMAGE && placed->image_kind == BMC_IMAGE_PNG &&
           placed->payload;
}

/* Base64 hides the rows from Brotli. Index formats after the first pad their records to one size,
 * or have 16-bit offsets. */
static bool is_storable(const repacking *r, const bmc_planned_strike *strike,
                        const bmc_placed_bitmap *placed)
{
    return r->planner->decided->container == BMC_CONTAINER_WOFF2 &&
           strike->table != BMC_TABLE_SVG && placed->formats.index <= 1;
}

static bmc_status list_picture(repacking *r, const bmc_planned_strike *strike,
                               const bmc_placed_bitmap *placed)
{
    uint32_t index = (uint32_t)r->pictures.count;
    BMC_TRY(bmc_map_intern(&r->scratch, &r->by_payload, placed->payload->hash,
                           sizeof placed->payload->hash, &index));
    if (index == r->pictures.count) {
        picture *added = BMC_PUSH(&r->scratch, &r->pictures);
        if (!added)
            return BMC_ERR_MEMORY;
        *added = (picture){.original = placed->payload};
    }
    bool storable = is_storable(r, strike, placed);
    r->pictures.items[index].storable_uses += storable;
    r->pictures.items[index].has_other_uses |= !storable;
    return BMC_OK;
}

static bmc_status list_pictures(repacking *r)
{
    for (size_t i = 0; i < r->planner->strikes.count; i++) {
        const bmc_planned_strike *strike = r->planner->strikes.items[i].planned;
        for (size_t k = 0; k < strike->bitmap_count; k++)
            if (is_png(&strike->bitmaps[k]))
                BMC_TRY(list_picture(r, strike, &strike->bitmaps[k]));
    }
    return BMC_OK;
}

/* At most. Index formats 2 and 5 pad their records, so they could take any room. */
static uint64_t bitmap_size(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    if (placed->formats.index == 2 || placed->formats.index == 5)
        return MOST_DECODED_BYTES;
    if (!placed->payload)
        return bmc_placed_payload_size(placed) +
               bmc_row_bytes((uint32_t)placed->metrics.width, strike->depth) *
                   (uint64_t)placed->metrics.height;
    uint64_t size = placed->payload->size;
    if (placed->detail && placed->detail->mask)
        size += placed->detail->mask->image->payload->size;
    return strike->table == BMC_TABLE_SVG ? size * 4 / 3 + BYTES_PER_SVG_PICTURE : size;
}

/* At most, but for the tables that every font has. Traced outlines have no simple bound. */
static uint64_t font_size(const bmc_planner *planner)
{
    const bmc_plan *plan = planner->plan;
    if (plan->traced)
        return MOST_DECODED_BYTES;
    uint64_t size = (uint64_t)BYTES_PER_GLYPH * plan->glyph_count;
    for (size_t i = 0; i < planner->font->carried.count; i++)
        size += planner->font->carried.items[i].content.size;
    for (size_t i = 0; i < plan->text_count; i++)
        size += (uint64_t)BYTES_PER_CODE_POINT * plan->texts[i].source->sequence.length;
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        size += (uint64_t)BYTES_PER_STRIKE_GLYPH * plan->glyph_count;
        for (size_t k = 0; k < strike->bitmap_count; k++)
            size += bitmap_size(strike, &strike->bitmaps[k]);
    }
    return size;
}

static bmc_status measure_picture(void *user, size_t item, unsigned number)
{
    repacking *r = user;
    worker *w = &r->workers[number];
    picture *p = &r->pictures.items[item];
    bmc_bytes file;
    BMC_TRY(bmc_store_get(r->planner->run->store, p->original, &w->file, &file));
    p->identity = bmc_png_data_of(file).identity;
    return p->storable_uses ? bmc_png_stored_size(&w->repacker, file, &p->stored_size) : BMC_OK;
}

static void join_group(picture *p, group *g)
{
    p->group = g;
    g->picture_count++;
    g->deflated_size = p->identity >> 32;
    g->cannot_be_stored |= p->stored_size == 0 || p->stored_size > MOST_RATIO * p->original->size;
    if (p->stored_size > p->original->size)
        g->growth += (p->stored_size - p->original->size) * p->storable_uses;
}

/* What Brotli saves is in proportion to the deflated size. */
static int compare_gains(const void *left, const void *right)
{
    const group *a = *(group *const *)left, *b = *(group *const *)right;
    int order = bmc_compare((int64_t)((b->deflated_size << 16) / (b->growth + 1)),
                            (int64_t)((a->deflated_size << 16) / (a->growth + 1)));
    return order ? order : bmc_compare((int64_t)a->order, (int64_t)b->order);
}

static bmc_status choose_groups_to_store(repacking *r)
{
    group *groups = BMC_NEW(&r->scratch, group, r->pictures.count);
    group **by_gain = BMC_NEW(&r->scratch, group *, r->pictures.count);
    if (!groups || !by_gain)
        return BMC_ERR_MEMORY;
    bmc_map by_identity = {0};
    for (picture *p = r->pictures.items; p < r->pictures.items + r->pictures.count; p++) {
        uint32_t index = (uint32_t)by_identity.count;
        BMC_TRY(
            bmc_map_intern(&r->scratch, &by_identity, &p->identity, sizeof p->identity, &index));
        by_gain[index] = &groups[index];
        groups[index].order = index;
        join_group(p, &groups[index]);
    }
    bmc_sort(by_gain, by_identity.count, sizeof(group *), compare_gains);
    uint64_t distinct_size = 0;
    for (size_t i = 0; i < by_identity.count; i++)
        distinct_size += groups[i].deflated_size;
    uint64_t limit = BMC_MIN(MOST_DECODED_BYTES - BYTES_PER_FONT, MOST_RATIO * distinct_size);
    uint64_t size = font_size(r->planner);
    for (size_t i = 0; i < by_identity.count; i++) {
        group *g = by_gain[i];
        g->is_stored = !g->cannot_be_stored && size + g->growth <= limit;
        size += g->is_stored ? g->growth : 0;
    }
    return BMC_OK;
}

static bmc_status repack_as(const repacking *r, worker *w, const picture *p,
                            bmc_png_packing packing, const bmc_payload **result)
{
    bmc_store *store = r->planner->run->store;
    bmc_bytes file;
    bmc_picture_facts verified;
    BMC_TRY(bmc_store_get(store, p->original, &w->file, &file));
    BMC_TRY(bmc_png_repack(&w->repacker, file, packing, &w->output, &verified));
    if (w->output.size == 0 || (packing == BMC_PACK_TIGHTEST && w->output.size >= file.size))
        return BMC_OK;
    BMC_TRY(bmc_store_put(store, bmc_writer_content(&w->output), result));
    bmc_store_describe(store, *result, verified);
    return BMC_OK;
}

static bmc_status repack_picture(void *user, size_t item, unsigned number)
{
    repacking *r = user;
    worker *w = &r->workers[number];
    picture *p = &r->pictures.items[item];
    bool is_alone = p->group->picture_count == 1;
    if (p->group->is_stored)
        BMC_TRY(repack_as(r, w, p, is_alone ? BMC_PACK_STORED_AND_SORTED : BMC_PACK_STORED,
                          &p->stored));
    if (!p->group->is_stored || p->has_other_uses)
        BMC_TRY(repack_as(r, w, p, BMC_PACK_TIGHTEST, &p->tightest));
    return BMC_OK;
}

static void hand_out(const repacking *r, const bmc_planned_strike *strike,
                     bmc_placed_bitmap *placed)
{
    const picture *p = &r->pictures.items[bmc_map_find(&r->by_payload, placed->payload->hash,
                                                       sizeof placed->payload->hash)];
    if (p->stored && is_storable(r, strike, placed))
        placed->payload = p->stored;
    else if (p->tightest)
        placed->payload = p->tightest;
}

static bmc_status repack_all(repacking *r)
{
    bmc_run *run = r->planner->run;
    BMC_TRY(bmc_parallel_for(run, r->pictures.count, measure_picture, r, false));
    BMC_TRY(choose_groups_to_store(r));
    BMC_TRY(bmc_parallel_for(run, r->pictures.count, repack_picture, r, true));
    for (size_t i = 0; i < r->planner->strikes.count; i++) {
        const bmc_planned_strike *strike = r->planner->strikes.items[i].planned;
        for (size_t k = 0; k < strike->bitmap_count; k++)
            if (is_png(&strike->bitmaps[k]))
                hand_out(r, strike, &strike->bitmaps[k]);
    }
    return BMC_OK;
}

bmc_status bmc_pictures_repack(bmc_planner *planner)
{
    /* A kit's plan of all tables is not written. */
    bool is_written = !planner->rendered || planner->only_table;
    if (planner->font->settings->effort != BMC_EFFORT_MAX || !is_written)
        return BMC_OK;
    repacking r = {.planner = planner};
    bmc_status status = list_pictures(&r);
    unsigned worker_count = bmc_parallel_workers(planner->run, r.pictures.count);
    r.workers = calloc(worker_count, sizeof *r.workers);
    if (status == BMC_OK && r.pictures.count)
        status = r.workers ? repack_all(&r) : BMC_ERR_MEMORY;
    for (unsigned i = 0; r.workers && i < worker_count; i++) {
        bmc_png_repacker_release(&r.workers[i].repacker);
        bmc_writer_release(&r.workers[i].file);
        bmc_writer_release(&r.workers[i].output);
    }
    free(r.workers);
    bmc_arena_release(&r.scratch);
    return status;
}
