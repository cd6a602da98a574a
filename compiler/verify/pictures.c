#include "verify/pictures.h"

#include <stdlib.h>

#include "image/identify.h"
#include "image/png/verify.h"
#include "support/parallel.h"

typedef struct verdict {
    bmc_image_fault *fault; /* NULL for a sound picture */
    uint32_t width, height;
    uint32_t stray_chunk;
    bool reported;
} verdict;

typedef struct verification {
    const bmc_stored_table *table;
    verdict *verdicts;           /* by picture */
    bmc_png_verifier *verifiers; /* by worker */
} verification;

static bmc_status verify(bmc_png_verifier *verifier, const bmc_stored_picture *picture,
                         verdict *found, bmc_image_fault *fault)
{
    bmc_image_kind kind = bmc_image_identify(picture->bytes);
    if (kind != picture->kind)
        return bmc_image_refuse(fault, "image-type",
                                "is declared as %s but holds %s, so FreeType and HarfBuzz draw "
                                "nothing; store a PNG",
                                bmc_image_kind_name(picture->kind),
                                kind == BMC_IMAGE_UNKNOWN ? "something else"
                                                          : bmc_image_kind_name(kind));
    if (kind != BMC_IMAGE_PNG)
        return bmc_image_measure(kind, picture->bytes, &found->width, &found->height, fault);
    bmc_png_facts facts;
    BMC_TRY(bmc_png_verify(verifier, picture->bytes, &facts, fault));
    *found = (verdict){NULL, facts.width, facts.height, facts.stray_chunk, false};
    return BMC_OK;
}

static bmc_status verify_task(void *user, size_t item, unsigned worker)
{
    const verification *v = user;
    const bmc_stored_picture *picture = v->table->pictures.items[item];
    if (picture->kind == BMC_IMAGE_RAW)
        return BMC_OK;
    bmc_image_fault fault;
    bmc_status status = verify(&v->verifiers[worker], picture, &v->verdicts[item], &fault);
    return status == BMC_ERR_INPUT ? bmc_image_fault_keep(&fault, &v->verdicts[item].fault)
                                   : status;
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
    else if (!found->reported && found->stray_chunk && v->table->table != BMC_TABLE_SBIX)
        bmc_warn(verifier->log, *placed->place, "png-chunk",
                 "the PNG of %s has a '%s' chunk, which CBDT does not permit, though the common "
                 "readers draw it; rebuild the font to strip it",
                 bmc_opened_font_label(&verifier->opened, placed->glyph).text,
                 bmc_tag_name(found->stray_chunk).text);
    found->reported = true;
    return found->fault ? NULL : found;
}

static void judge_strike(const bmc_verifier *verifier, const verification *v,
                         bmc_stored_strike *strike)
{
    for (size_t i = 0; i < strike->content.bitmap_count; i++) {
        bmc_placed_bitmap *placed = &strike->content.bitmaps[i];
        bmc_metrics *m = &placed->metrics;
        judge_picture(verifier, v, placed, strike->records[i].mask);
        const verdict *found = judge_picture(verifier, v, placed, strike->records[i].picture);
        if (found && v->table->table == BMC_TABLE_SBIX) {
            m->width = (int32_t)found->width;
            m->height = (int32_t)found->height;
        } else if (found &&
                   (m->width != (int32_t)found->width || m->height != (int32_t)found->height)) {
            bmc_error(verifier->log, *placed->place, "png-size",
                      "the PNG of %s is %u by %u px but its metrics say %d by %d, so FreeType, "
                      "and with it Firefox and Pango, draws it blank; make them agree",
                      bmc_opened_font_label(&verifier->opened, placed->glyph).text, found->width,
                      found->height, m->width, m->height);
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
    size_t count = table->pictures.count;
    unsigned workers = bmc_parallel_workers(verifier->run, count);
    verification v = {table, BMC_NEW(&verifier->stored.arena, verdict, count),
                      BMC_NEW(&verifier->stored.arena, bmc_png_verifier, workers)};
    if (!v.verdicts || !v.verifiers)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_parallel_for(verifier->run, count, verify_task, &v, false);
    for (size_t i = 0; status == BMC_OK && i < table->strike_count; i++)
        judge_strike(verifier, &v, &table->strikes[i]);
    for (unsigned i = 0; i < workers; i++)
        bmc_png_verifier_release(&v.verifiers[i]);
    for (size_t i = 0; i < count; i++)
        free(v.verdicts[i].fault);
    return status == BMC_OK ? check_overlap(verifier, table) : status;
}
