/* Each picture: whether it decodes, has ink, and is of the size that its record says. */
#include <stdlib.h>

#include "format/placed_bitmap.h"
#include "image/identify.h"
#include "image/png/read.h"
#include "support/parallel.h"
#include "verify/verifier.h"

enum { PLACEHOLDER_SIZE = 8 };

typedef struct verdict {
    bmc_image_fault *fault; /* NULL for a sound picture */
    bmc_picture_facts facts;
    uint32_t stray_chunk;
    bool reported;
} verdict;

typedef struct worker {
    bmc_png_verifier verifier;
    bmc_writer file;
} worker;

typedef struct verification {
    const bmc_stored_table *table;
    bmc_store *store;
    verdict *verdicts; /* by picture */
    uint32_t *pending; /* the pictures that must be looked into */
    worker *workers;
} verification;

static bmc_status verify(const verification *v, worker *w, const bmc_stored_picture *picture,
                         bmc_image_fault *fault)
{
    verdict *found = &v->verdicts[picture->index];
    bmc_bytes bytes = picture->bytes;
    if (picture->payload)
        BMC_TRY(bmc_store_get(v->store, picture->payload, &w->file, &bytes));
    bmc_image_kind kind = bmc_image_identify(bytes);
    if (kind != picture->kind)
        return bmc_image_refuse(fault, "image-type",
                                "is declared as %s but holds %s, so FreeType and HarfBuzz draw "
                                "nothing; store a PNG",
                                bmc_image_kind_name(picture->kind),
                                kind == BMC_IMAGE_UNKNOWN ? "something else"
                                                          : bmc_image_kind_name(kind));
    if (kind != BMC_IMAGE_PNG)
        return bmc_image_measure(kind, bytes, &found->facts.width, &found->facts.height, fault);
    bmc_png_facts facts;
    BMC_TRY(bmc_png_verify(&w->verifier, bytes, &facts, fault));
    *found = (verdict){NULL, {facts.width, facts.height, facts.has_ink}, facts.stray_chunk, false};
    return BMC_OK;
}

static bmc_status verify_task(void *user, size_t item, unsigned worker_index)
{
    const verification *v = user;
    const bmc_stored_picture *picture = v->table->pictures.items[v->pending[item]];
    bmc_image_fault fault;
    bmc_status status = verify(v, &v->workers[worker_index], picture, &fault);
    return status == BMC_ERR_INPUT
               ? bmc_image_fault_keep(&fault, &v->verdicts[picture->index].fault)
               : status;
}

static bool is_all_zero(bmc_bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i])
            return false;
    return true;
}

/* Gives its verdict to each picture that needs no inflating, and lists the others. */
static size_t list_pending(const verification *v)
{
    size_t count = 0;
    for (uint32_t i = 0; i < v->table->pictures.count; i++) {
        const bmc_stored_picture *picture = v->table->pictures.items[i];
        const bmc_payload *payload = picture->payload;
        verdict *found = &v->verdicts[i];
        found->facts.has_ink = picture->kind != BMC_IMAGE_RAW || !is_all_zero(picture->bytes);
        if (payload && payload->picture.width)
            found->facts = payload->picture;
        /* Intake has warned of the few bytes that stand for a PNG in the TTX of a test font. */
        else if (picture->kind != BMC_IMAGE_RAW && !(payload && payload->size <= PLACEHOLDER_SIZE))
            v->pending[count++] = i;
    }
    return count;
}

/* Logs what is wrong with the picture, at its first record. NULL unless it is sound. */
static const verdict *judge_picture(const bmc_verifier *verifier, const verification *v,
                                    const bmc_placed_bitmap *placed,
                                    const bmc_stored_picture *picture)
{
    if (!picture || picture->kind == BMC_IMAGE_RAW)
        return NULL;
    verdict *found = &v->verdicts[picture->index];
    if (!found->reported && found->fault)
        bmc_error(verifier->log, *placed->place, found->fault->code, "the image of %s %s",
                  bmc_opened_font_label(&verifier->opened, placed->glyph).text, found->fault->text);
    else if (!found->reported && found->stray_chunk && !picture->payload &&
             v->table->table & BMC_INDEXED_TABLES)
        bmc_warn(verifier->log, *placed->place, "png-chunk",
                 "the PNG of %s has a '%s' chunk, which CBDT does not permit, though the common "
                 "readers draw it; rebuild the font to strip it",
                 bmc_opened_font_label(&verifier->opened, placed->glyph).text,
                 bmc_tag_name(found->stray_chunk).text);
    found->reported = true;
    return found->fault || !found->facts.width ? NULL : found;
}

/* A composite is taken to have ink, and so is a record whose fault has been logged. */
static bool has_ink(const verification *v, const bmc_stored_strike *strike,
                    const bmc_placed_bitmap *placed)
{
    unsigned hops;
    if (placed->kind != BMC_BITMAP_COMPOSITE)
        placed = bmc_dupe_chain_end(&strike->content, placed, &hops);
    const bmc_stored_picture *picture =
        placed ? strike->records[placed - strike->content.bitmaps].picture : NULL;
    return !picture || v->verdicts[picture->index].facts.has_ink;
}

static void note_glyph(const bmc_verifier *verifier, const verification *v,
                       const bmc_stored_strike *strike, const bmc_placed_bitmap *placed)
{
    bmc_glyph_pictures *glyph = &verifier->glyphs[placed->glyph];
    glyph->listed = true;
    if (has_ink(v, strike, placed)) {
        glyph->inked_in |= v->table->table;
    } else if (!glyph->blank) {
        glyph->blank = placed;
        glyph->blank_ppem = strike->content.ppem_y;
    }
}

static void judge_strike(const bmc_verifier *verifier, const verification *v,
                         bmc_stored_strike *strike)
{
    for (size_t i = 0; i < strike->content.bitmap_count; i++) {
        bmc_placed_bitmap *placed = &strike->content.bitmaps[i];
        bmc_metrics *m = &placed->metrics;
        note_glyph(verifier, v, strike, placed);
        judge_picture(verifier, v, placed, strike->records[i].mask);
        const verdict *found = judge_picture(verifier, v, placed, strike->records[i].picture);
        if (found && bmc_table_can(v->table->table, BMC_PLACES_BY_ORIGIN)) {
            m->width = (int32_t)found->facts.width;
            m->height = (int32_t)found->facts.height;
        } else if (found && (m->width != (int32_t)found->facts.width ||
                             m->height != (int32_t)found->facts.height)) {
            bmc_error(verifier->log, *placed->place, "png-size",
                      "the PNG of %s is %u by %u px but its metrics say %d by %d, so FreeType, "
                      "and with it Firefox and Pango, draws it blank; make them agree",
                      bmc_opened_font_label(&verifier->opened, placed->glyph).text,
                      found->facts.width, found->facts.height, m->width, m->height);
        }
    }
}

static int compare_stretches(const void *left, const void *right)
{
    const bmc_bytes *a = left;
    const bmc_bytes *b = right;
    return a->data != b->data ? bmc_compare(a->data - b->data, 0)
                              : bmc_compare((int64_t)a->size, (int64_t)b->size);
}

/* Records may share a picture whole. One that takes part of another has a wrong offset. */
static bmc_status check_overlap(bmc_verifier *verifier, const bmc_stored_table *table)
{
    const char *name = bmc_table_name(table->table);
    bmc_bytes *stretches = BMC_NEW(&verifier->stored.arena, bmc_bytes, table->pictures.count);
    if (!stretches)
        return BMC_ERR_MEMORY;
    size_t count = 0;
    for (size_t i = 0; i < table->pictures.count; i++)
        if (table->pictures.items[i]->bytes.size)
            stretches[count++] = table->pictures.items[i]->bytes;
    bmc_sort(stretches, count, sizeof *stretches, compare_stretches);
    const uint8_t *start = bmc_verifier_table(verifier, name).data;
    for (size_t i = 1; i < count; i++) {
        const bmc_bytes *previous = &stretches[i - 1];
        if (stretches[i].data < previous->data + previous->size &&
            compare_stretches(previous, &stretches[i]) != 0)
            bmc_warn(verifier->log, bmc_verifier_place(verifier, name), "image-overlap",
                     "the images at bytes %td and %td overlap in part, so one is probably "
                     "garbled; rebuild the font",
                     previous->data - start, stretches[i].data - start);
    }
    return BMC_OK;
}

bmc_status bmc_verify_pictures(bmc_verifier *verifier, bmc_stored_table *table)
{
    bmc_arena *arena = &verifier->stored.arena;
    size_t count = table->pictures.count;
    unsigned workers = bmc_parallel_workers(verifier->run, count);
    verification v = {table, verifier->run->store, BMC_NEW(arena, verdict, count),
                      BMC_NEW(arena, uint32_t, count), BMC_NEW(arena, worker, workers)};
    if (!v.verdicts || !v.pending || !v.workers)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_parallel_for(verifier->run, list_pending(&v), verify_task, &v, false);
    for (size_t i = 0; status == BMC_OK && i < table->strike_count; i++)
        judge_strike(verifier, &v, &table->strikes[i]);
    for (unsigned i = 0; i < workers; i++) {
        bmc_png_verifier_release(&v.workers[i].verifier);
        bmc_writer_release(&v.workers[i].file);
    }
    for (size_t i = 0; i < count; i++)
        free(v.verdicts[i].fault);
    /* A record of a rope leads to a whole image or to none, and raw pixels have been compared. */
    bool lie_in_table = !verifier->plan && !bmc_table_can(table->table, BMC_HOLDS_DOCUMENTS);
    return status == BMC_OK && lie_in_table ? check_overlap(verifier, table) : status;
}
