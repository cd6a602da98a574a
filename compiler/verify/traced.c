/* Traced outlines must draw the pixels of their strike, and advance as it does. */
#include "tables/traced.h"

#include <string.h>

#include "plan/plan.h"
#include "support/parallel.h"
#include "verify/verifier.h"

/* The strike of the mark's size, with its pixels unpacked; NULL when the font has none. */
static bmc_status unpack_strike(const bmc_verifier *verifier, const bmc_traced_reader *reader,
                                const bmc_planned_strike **found)
{
    *found = NULL;
    for (size_t t = 0; t < verifier->stored.table_count; t++) {
        for (size_t s = 0; s < verifier->stored.tables[t].strike_count; s++) {
            const bmc_stored_strike *stored = &verifier->stored.tables[t].strikes[s];
            const bmc_planned_strike *strike = &stored->content;
            if (strike->depth != 1 || strike->ppem_x != reader->ppem_x ||
                strike->ppem_y != reader->ppem_y)
                continue;
            for (size_t i = 0; i < strike->bitmap_count; i++) {
                const bmc_stored_picture *picture = stored->records[i].picture;
                if (strike->bitmaps[i].kind == BMC_BITMAP_COMPOSITE)
                    continue;
                if (!picture || picture->kind != BMC_IMAGE_RAW)
                    return BMC_OK;
                uint8_t *pixels = bmc_arena_array(&verifier->run->arena, picture->height,
                                                  bmc_row_bytes(picture->width, 1));
                if (!pixels)
                    return BMC_ERR_MEMORY;
                bmc_stored_picture_unpack(picture, pixels);
                strike->bitmaps[i].pixels = pixels;
            }
            *found = strike;
            return BMC_OK;
        }
    }
    return BMC_OK;
}

static bool are_equal(const bmc_bit_mask *a, const bmc_bit_mask *b)
{
    size_t size = bmc_row_bytes((uint32_t)a->width, 1) * (size_t)a->height;
    return a->left == b->left && a->top == b->top && a->width == b->width &&
           a->height == b->height && (size == 0 || memcmp(a->rows, b->rows, size) == 0);
}

enum { BATCH = 256 };

typedef struct worker_space {
    bmc_traced_reader reader;
    bmc_writer flattened;
    uint32_t first_difference; /* a glyph, or BMC_NONE */
    uint8_t apart[64];         /* from the next thread's cache line */
} worker_space;

typedef struct comparison {
    const bmc_font *font;
    const bmc_planned_strike *strike;
    worker_space *spaces;
} comparison;

/* BMC_ERR_INPUT, unlogged, for a difference. */
static bmc_status compare_glyph(const comparison *c, worker_space *space, uint32_t glyph)
{
    const bmc_placed_bitmap *placed = bmc_planned_bitmap(c->strike, glyph);
    bmc_bit_mask meant = {0};
    if (placed) {
        int32_t advance = c->font->glyphs.items[glyph].advance.value;
        if (bmc_scale(advance, 1, space->reader.pixel.x) != placed->metrics.advance)
            return BMC_ERR_INPUT;
        BMC_TRY(bmc_bit_mask_of(c->strike, placed, &space->flattened, &meant));
    }
    bmc_bit_mask drawn = meant;
    BMC_TRY(bmc_traced_read(&space->reader, glyph, &drawn));
    return are_equal(&meant, &drawn) ? BMC_OK : BMC_ERR_INPUT;
}

static bmc_status compare_batch(void *user, size_t batch, unsigned worker)
{
    const comparison *c = user;
    worker_space *space = &c->spaces[worker];
    uint32_t first = (uint32_t)batch * BATCH, end = BMC_MIN(c->font->fixed_glyphs, first + BATCH);
    for (uint32_t glyph = first; glyph < end && glyph < space->first_difference; glyph++) {
        bmc_status status = compare_glyph(c, space, glyph);
        BMC_GATHER(status);
        if (status != BMC_OK)
            space->first_difference = glyph;
    }
    return BMC_OK;
}

static bmc_status find_first_difference(const bmc_verifier *verifier,
                                        const bmc_traced_reader *fresh,
                                        const bmc_planned_strike *strike, uint32_t *glyph)
{
    const bmc_font *font = verifier->opened.font;
    size_t batches = (font->fixed_glyphs + BATCH - 1) / BATCH;
    unsigned workers = bmc_parallel_workers(verifier->run, batches);
    comparison c = {font, strike, BMC_NEW(&verifier->run->arena, worker_space, workers)};
    if (!c.spaces)
        return BMC_ERR_MEMORY;
    for (unsigned i = 0; i < workers; i++)
        c.spaces[i] = (worker_space){*fresh, .first_difference = BMC_NONE};
    bmc_status status = bmc_parallel_for(verifier->run, batches, compare_batch, &c, false);
    *glyph = BMC_NONE;
    for (unsigned i = 0; i < workers; i++) {
        *glyph = BMC_MIN(*glyph, c.spaces[i].first_difference);
        bmc_traced_release(&c.spaces[i].reader);
        bmc_writer_release(&c.spaces[i].flattened);
    }
    return status;
}

bmc_status bmc_verify_traced(const bmc_verifier *verifier)
{
    const bmc_planned_strike *strike = verifier->plan ? verifier->plan->traced : NULL;
    bmc_traced_reader reader;
    if (!bmc_traced_open(verifier->opened.font, &reader))
        return strike ? BMC_ERR_INTERNAL : BMC_OK;
    reader.pixel_budget = UINT64_MAX; /* the strike bounds the work */
    if (!strike && verifier->bitmaps_are_sound)
        BMC_TRY(unpack_strike(verifier, &reader, &strike));
    if (!strike || (strike->vertical && !verifier->plan)) /* it does not say where its pixels lie */
        return BMC_OK;
    uint32_t glyph;
    BMC_TRY(find_first_difference(verifier, &reader, strike, &glyph));
    if (glyph == BMC_NONE)
        return BMC_OK;
    bmc_glyph_label label = bmc_opened_font_label(&verifier->opened, glyph);
    if (verifier->plan)
        return bmc_error(verifier->log, strike->place, "internal",
                         "the outline of %s was not written with its pixels; this is a bug in "
                         "bitmapc, please report it",
                         label.text);
    bmc_warn(verifier->log, bmc_verifier_place(verifier, "glyf"), "outlines-stale",
             "the outlines were traced from the %u ppem strike but no longer agree with it, first "
             "at %s, so that size looks unlike the others; build the font again",
             strike->ppem_y, label.text);
    return BMC_OK;
}
