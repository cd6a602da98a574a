#include "image/intake.h"

#include <errno.h>
#include <stdlib.h>

#include "image/identify.h"
#include "image/png/verify.h"
#include "image/svg_scan.h"
#include "support/file.h"
#include "support/parallel.h"

/* An image that has a file or a payload, and what there is to say about it. */
typedef struct entry {
    bmc_image *image;
    int unreadable;         /* an errno */
    bmc_image_fault *fault; /* from malloc, since few have one */
    bool tolerated;         /* its bytes are kept in spite of the fault */
    bool has_text;
    bmc_picture_facts verified;
} entry;

typedef struct worker {
    bmc_png_verifier verifier;
    bmc_writer file, stripped;
} worker;

typedef struct intake {
    bmc_store *store;
    bool for_cbdt;
    entry *entries;
    worker *workers;
} intake;

/* A file bound for CBDT sheds its idle chunks now, so that the store never holds it twice. Chunks
 * with a meaning stay, for sbix to keep and for rendering to report. */
static bmc_status shed_idle_chunks(worker *w, const bmc_png_facts *facts, bmc_bytes *file)
{
    bool foreign = false;
    if (facts->states_colour_space)
        BMC_TRY(bmc_png_has_foreign_colours(&w->verifier, *file, &foreign));
    if (foreign || facts->animated || facts->stripped_size == file->size)
        return BMC_OK;
    bmc_png_strip(*file, &w->stripped);
    *file = bmc_writer_content(&w->stripped);
    return w->stripped.status;
}

static bmc_status examine(const intake *in, worker *w, entry *e, bmc_bytes *file,
                          bmc_image_fault *fault)
{
    bmc_image *image = e->image;
    image->kind = bmc_image_identify(*file);
    if (image->kind == BMC_IMAGE_UNKNOWN)
        return bmc_image_refuse_unknown(*file, fault);
    if (image->kind == BMC_IMAGE_PNG) {
        bmc_png_facts facts;
        BMC_TRY(bmc_png_verify(&w->verifier, *file, &facts, fault));
        image->width = facts.width;
        image->height = facts.height;
        e->verified = (bmc_picture_facts){facts.width, facts.height, facts.has_ink};
        bool may_shed = in->for_cbdt && !image->payload && !image->verbatim;
        if (may_shed)
            BMC_TRY(shed_idle_chunks(w, &facts, file));
        image->is_bare = file->size == facts.stripped_size;
        return BMC_OK;
    }
    if (image->kind == BMC_IMAGE_SVG) {
        bmc_svg_facts facts;
        BMC_TRY(bmc_svg_scan(*file, &facts, fault));
        image->width = facts.width;
        image->height = facts.height;
        e->has_text = facts.has_text;
        return BMC_OK;
    }
    return bmc_image_measure(image->kind, *file, &image->width, &image->height, fault);
}

static bmc_status check_stated_size(const bmc_image *stated, const bmc_image *found,
                                    bmc_image_fault *fault)
{
    if ((!stated->width && !stated->height) ||
        (stated->width == found->width && stated->height == found->height))
        return BMC_OK;
    return bmc_image_refuse(
        fault, "image-size-mismatch",
        "is %ux%u px but its metrics say %ux%u, so FreeType would draw it blank; make them agree",
        found->width, found->height, stated->width, stated->height);
}

/* Test fonts are written in TTX with a few bytes where a PNG belongs. Bytes that end where a PNG's
 * signature does hold nothing of a picture; anything longer may be one that was damaged. */
static bool is_placeholder(const bmc_image *stated)
{
    enum { PNG_SIGNATURE_SIZE = 8 };
    return stated->verbatim && stated->kind == BMC_IMAGE_PNG && stated->payload &&
           stated->payload->size <= PNG_SIGNATURE_SIZE;
}

static bmc_status load(void *user, size_t item, unsigned worker_index)
{
    const intake *in = user;
    worker *w = &in->workers[worker_index];
    entry *e = &in->entries[item];
    bmc_image *image = e->image;
    bmc_bytes file;
    if (image->payload) {
        BMC_TRY(bmc_store_get(in->store, image->payload, &w->file, &file));
    } else if (bmc_file_read(image->path, BMC_MAX_SOURCE_BYTES, &w->file)) {
        file = bmc_writer_content(&w->file);
    } else {
        e->unreadable = errno;
        return errno == ENOMEM ? BMC_ERR_MEMORY : BMC_OK;
    }
    const bmc_image stated = *image;
    bmc_image_fault fault;
    bmc_status status = examine(in, w, e, &file, &fault);
    e->tolerated = status == BMC_ERR_INPUT && is_placeholder(&stated);
    if (e->tolerated) {
        *image = stated;
        bmc_image_fault_set(&fault, "image-placeholder",
                            "is only a placeholder of %zu bytes, so it is drawn blank and the font "
                            "fails check; put a PNG in its place",
                            file.size);
    }
    if (status == BMC_OK && image->verbatim)
        status = check_stated_size(&stated, image, &fault);
    if (status == BMC_ERR_INPUT)
        status = bmc_image_fault_keep(&fault, &e->fault);
    if (status == BMC_OK && !image->payload && !e->fault)
        status = bmc_store_put(in->store, file, &image->payload);
    if (status == BMC_OK && !e->fault)
        bmc_store_describe(in->store, image->payload, e->verified);
    return status;
}

static void warn_of_oddities(bmc_log *log, const entry *e)
{
    const bmc_image *image = e->image;
    bmc_image_kind promised = image->path ? bmc_image_kind_of_path(image->path) : image->kind;
    bmc_image_fault oddity;
    if (promised != image->kind && promised != BMC_IMAGE_UNKNOWN) {
        const char *actual = bmc_image_kind_name(image->kind);
        bmc_image_fault_set(&oddity, "image-misnamed",
                            "holds %s, not %s, and is read as %s; correct its extension", actual,
                            bmc_image_kind_name(promised), actual);
        bmc_image_report(log, BMC_WARNING, image, &oddity);
    }
    if (e->has_text) {
        bmc_image_fault_set(&oddity, "svg-text",
                            "has text, which is drawn with whatever fonts this machine has; "
                            "convert the text to paths");
        bmc_image_report(log, BMC_WARNING, image, &oddity);
    }
}

static bmc_status report(bmc_run *run, const entry *e)
{
    bmc_image *image = e->image;
    image->faulty = e->unreadable || (e->fault && !e->tolerated);
    if (e->unreadable)
        return bmc_run_unreadable(run, image->place, image->path, BMC_MAX_SOURCE_BYTES,
                                  e->unreadable);
    if (e->fault)
        bmc_image_report(&run->log, e->tolerated ? BMC_WARNING : BMC_ERROR, image, e->fault);
    else
        warn_of_oddities(&run->log, e);
    return image->path ? bmc_run_depend(run, image->path) : BMC_OK;
}

static bmc_status load_entries(bmc_run *run, intake *in, size_t count)
{
    unsigned worker_count = bmc_parallel_workers(run, count);
    in->workers = BMC_NEW(&run->arena, worker, worker_count);
    if (!in->workers)
        return BMC_ERR_MEMORY;
    bmc_svg_scan_prepare();
    bmc_status status = bmc_parallel_for(run, count, load, in, false);
    for (unsigned i = 0; i < worker_count; i++) {
        bmc_png_verifier_release(&in->workers[i].verifier);
        bmc_writer_release(&in->workers[i].file);
        bmc_writer_release(&in->workers[i].stripped);
    }
    for (size_t i = 0; i < count; i++) {
        if (status == BMC_OK && report(run, &in->entries[i]) == BMC_ERR_MEMORY)
            status = BMC_ERR_MEMORY;
        free(in->entries[i].fault);
    }
    return status;
}

static void attach_cell(bmc_log *log, bmc_image *cell)
{
    bmc_image *sheet = cell->sheet;
    bmc_image_fault fault;
    if (!sheet->faulty && sheet->kind != BMC_IMAGE_PNG) {
        bmc_image_fault_set(&fault, "image-format",
                            "is in %s format, but a sprite sheet must be a PNG; convert it",
                            bmc_image_kind_name(sheet->kind));
        bmc_image_report(log, BMC_ERROR, sheet, &fault);
        sheet->faulty = true;
    }
    cell->kind = BMC_IMAGE_PNG;
    cell->faulty = sheet->faulty;
    if (!cell->faulty && ((uint64_t)cell->sheet_x + cell->width > sheet->width ||
                          (uint64_t)cell->sheet_y + cell->height > sheet->height)) {
        bmc_image_fault_set(&fault, "sheet-cell-outside",
                            "is %ux%u px, so it has no %ux%u cell at (%u, %u); check the cell "
                            "size and the number of glyphs",
                            sheet->width, sheet->height, cell->width, cell->height, cell->sheet_x,
                            cell->sheet_y);
        bmc_image_report(log, BMC_ERROR, cell, &fault);
        cell->faulty = true;
    }
}

static bool is_encoded(const bmc_image *image)
{
    return (image->path || image->payload) && !image->faulty;
}

bmc_status bmc_images_load(bmc_run *run, bmc_font *font)
{
    size_t errors_before = run->log.errors;
    bmc_image **images = font->images.items;
    size_t count = 0;
    for (size_t i = 0; i < font->images.count; i++)
        count += is_encoded(images[i]);
    intake in = {.store = run->store,
                 .for_cbdt = bmc_font_tables(font) & BMC_TABLE_CBDT,
                 .entries = BMC_NEW(&run->arena, entry, count)};
    if (!in.entries)
        return BMC_ERR_MEMORY;
    for (size_t i = 0, next = 0; i < font->images.count; i++) {
        if (is_encoded(images[i]))
            in.entries[next++].image = images[i];
        else if (!images[i]->sheet && !images[i]->faulty)
            images[i]->kind = BMC_IMAGE_RAW;
    }
    if (count > 0)
        BMC_TRY(load_entries(run, &in, count));
    for (size_t i = 0; i < font->images.count; i++) {
        if (images[i]->sheet)
            attach_cell(&run->log, images[i]);
    }
    return run->log.errors > errors_before ? BMC_ERR_INPUT : BMC_OK;
}
