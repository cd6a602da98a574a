#include "image/intake.h"

#include <errno.h>
#include <stdlib.h>

#include "image/decode.h"
#include "image/identify.h"
#include "image/svg/repair.h"
#include "image/svg/scan.h"
#include "support/file.h"
#include "support/parallel.h"

/* An image that has a file or a payload, and what there is to say about it. */
typedef struct entry {
    bmc_image *image;
    int unreadable;         /* an errno */
    bmc_image_fault *fault; /* from malloc, since few have one */
    bool tolerated;         /* its bytes are kept in spite of the fault */
    bmc_svg_facts svg;
} entry;

typedef struct worker {
    bmc_decoder decoder;
    bmc_writer file, rewritten;
} worker;

typedef struct intake {
    bmc_store *store;
    unsigned tables;
    entry *entries;
    worker *workers;
} intake;

static void set_upright_size(bmc_image *image, const bmc_raster_facts *facts)
{
    image->orientation = bmc_exif_orientation(facts->exif);
    bool transposed = bmc_orientation_transposes(image->orientation);
    image->width = transposed ? facts->height : facts->width;
    image->height = transposed ? facts->width : facts->height;
}

/* A font's own picture must go on drawing as it did, and readers know neither colour spaces nor
 * orientations. Masks have no colours to get right. */
static bmc_status examine_raster(const intake *in, worker *w, bmc_image *image, bool is_from_font,
                                 bmc_bytes file, bmc_image_fault *fault)
{
    bmc_raster_facts facts;
    BMC_TRY(bmc_raster_scan(&w->decoder, image->kind, file, &facts, fault));
    image->animated = facts.animated;
    if (is_from_font)
        facts.exif = (bmc_bytes){0};
    set_upright_size(image, &facts);
    if (in->tables != BMC_TABLE_EBDT)
        image->colours = bmc_colours_judge(&w->decoder.colours, &facts.space);
    if (is_from_font && image->colours == BMC_COLOURS_CONVERTED)
        image->colours = BMC_COLOURS_UNKNOWN;
    return BMC_OK;
}

/* A file bound for CBDT sheds its idle chunks now, so that the store never holds it twice. Chunks
 * with a meaning stay, for decoding to act on or for sbix to keep. */
static bmc_status examine_chunks(const intake *in, worker *w, bmc_image *image, bmc_bytes *file,
                                 bmc_image_fault *fault)
{
    bmc_png_facts facts;
    BMC_TRY(bmc_png_scan(*file, &facts, fault));
    BMC_TRY(bmc_png_verify_checksums(*file, fault));
    image->is_bare = file->size == facts.stripped_size;
    bool may_shed = in->tables & BMC_TABLE_CBDT && !image->payload && !image->verbatim;
    if (image->is_bare || !may_shed || image->animated || image->colours != BMC_COLOURS_SRGB)
        return BMC_OK;
    bmc_png_strip(*file, &w->rewritten);
    *file = bmc_writer_content(&w->rewritten);
    image->is_bare = true;
    return w->rewritten.status;
}

static bmc_status examine_svg(worker *w, entry *e, bmc_bytes *file, bmc_image_fault *fault)
{
    BMC_TRY(bmc_svg_scan(*file, &e->svg, fault));
    e->image->width = e->svg.width;
    e->image->height = e->svg.height;
    BMC_TRY(bmc_svg_repair(&w->decoder, file, &w->rewritten, fault));
    e->tolerated = fault->code != NULL;
    return e->tolerated ? bmc_image_fault_keep(fault, &e->fault) : BMC_OK;
}

static bmc_status examine(const intake *in, worker *w, entry *e, bmc_bytes *file,
                          bmc_image_fault *fault)
{
    bmc_image *image = e->image;
    bool is_from_font = image->verbatim || image->kind != BMC_IMAGE_UNKNOWN;
    image->kind = bmc_image_identify(*file);
    if (image->kind == BMC_IMAGE_UNKNOWN)
        return bmc_image_refuse_unknown(*file, fault);
    if (bmc_is_decodable(image->kind)) {
        BMC_TRY(examine_raster(in, w, image, is_from_font, *file, fault));
        return image->kind == BMC_IMAGE_PNG ? examine_chunks(in, w, image, file, fault) : BMC_OK;
    }
    if (image->kind == BMC_IMAGE_SVG)
        return examine_svg(w, e, file, fault);
    return bmc_image_measure(image->kind, *file, &image->width, &image->height, fault);
}

/* Art is mended. A font's own picture is not, since that font draws it as it is. */
static bmc_status examine_or_mend(const intake *in, worker *w, entry *e, bmc_bytes *file,
                                  bmc_image_fault *fault)
{
    const bmc_image stated = *e->image;
    bmc_status status = examine(in, w, e, file, fault);
    if (status != BMC_ERR_INPUT || stated.verbatim || stated.kind != BMC_IMAGE_UNKNOWN ||
        !bmc_raster_mend(&w->decoder, file))
        return status;
    BMC_TRY(w->decoder.file.status);
    *e->image = stated;
    /* Only decoding shows that no more than the end was missing. If more was, the first fault
     * stands. */
    bmc_image_fault again;
    BMC_TRY(examine(in, w, e, file, &again));
    return bmc_decode_file(&w->decoder, e->image, *file, &(bmc_pixels){0}, &again);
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
    return stated->verbatim && stated->kind == BMC_IMAGE_PNG && stated->payload &&
           stated->payload->size <= BMC_PNG_SIGNATURE_SIZE;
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
    const uint8_t *as_read = file.data;
    bmc_image_fault fault;
    bmc_status status = examine_or_mend(in, w, e, &file, &fault);
    if (status == BMC_ERR_INPUT && is_placeholder(&stated)) {
        e->tolerated = true;
        *image = stated;
        bmc_image_fault_set(&fault, "image-placeholder",
                            "is only a placeholder of %zu bytes, so it is drawn blank and the font "
                            "fails check; put a PNG in its place",
                            file.size);
    }
    if (status == BMC_OK && image->verbatim && !e->fault)
        status = check_stated_size(&stated, image, &fault);
    if (status == BMC_ERR_INPUT)
        return bmc_image_fault_keep(&fault, &e->fault);
    if (status == BMC_OK && (!image->payload || file.data != as_read))
        status = bmc_store_put(in->store, file, &image->payload);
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
    if (e->svg.is_animated) {
        bmc_image_fault_set(&oddity, "animation-lost",
                            "is animated, and is drawn as it looks without its animation");
        bmc_image_report(log, BMC_NOTE, image, &oddity);
    }
    if (e->svg.has_text) {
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
    if (!image->faulty)
        warn_of_oddities(&run->log, e);
    return image->path ? bmc_run_depend(run, image->path) : BMC_OK;
}

static bmc_status verify(void *user, size_t item, unsigned worker_index)
{
    const intake *in = user;
    worker *w = &in->workers[worker_index];
    entry *e = &in->entries[item];
    bmc_bytes file;
    bmc_png_facts facts;
    bmc_image_fault fault;
    BMC_TRY(bmc_store_get(in->store, e->image->payload, &w->file, &file));
    bmc_status status = bmc_png_verify(&w->decoder.verifier, file, &facts, &fault);
    if (status == BMC_OK)
        bmc_store_describe(in->store, e->image->payload, bmc_png_picture(&facts));
    return status == BMC_ERR_INPUT ? bmc_image_fault_keep(&fault, &e->fault) : status;
}

static bmc_status report_damage(bmc_run *run, const entry *e)
{
    e->image->faulty = e->fault != NULL;
    if (e->fault)
        bmc_image_report(&run->log, BMC_ERROR, e->image, e->fault);
    return BMC_OK;
}

/* Work on some of a font's images, on all cores, and then the report on each, in order. */
typedef struct pass {
    bool (*concerns)(const bmc_image *image);
    bmc_task *task;
    bmc_status (*report)(bmc_run *run, const entry *e);
} pass;

static bmc_status run_pass(bmc_run *run, const bmc_font *font, pass p)
{
    size_t count = 0;
    for (size_t i = 0; i < font->images.count; i++)
        count += p.concerns(font->images.items[i]);
    if (count == 0)
        return BMC_OK;
    unsigned worker_count = bmc_parallel_workers(run, count);
    intake in = {run->store, font->decided->tables, BMC_NEW(&run->arena, entry, count),
                 BMC_NEW(&run->arena, worker, worker_count)};
    if (!in.entries || !in.workers)
        return BMC_ERR_MEMORY;
    for (size_t i = 0, next = 0; i < font->images.count; i++) {
        if (p.concerns(font->images.items[i]))
            in.entries[next++].image = font->images.items[i];
    }
    bmc_svg_scan_prepare();
    bmc_status status = bmc_parallel_for(run, count, p.task, &in, false);
    for (unsigned i = 0; i < worker_count; i++) {
        bmc_decoder_release(&in.workers[i].decoder);
        bmc_writer_release(&in.workers[i].file);
        bmc_writer_release(&in.workers[i].rewritten);
    }
    for (size_t i = 0; i < count; i++) {
        if (status == BMC_OK && p.report(run, &in.entries[i]) == BMC_ERR_MEMORY)
            status = BMC_ERR_MEMORY;
        free(in.entries[i].fault);
    }
    return status;
}

bmc_status bmc_sheet_measure(bmc_log *log, const bmc_image *sheet, bmc_bytes file, uint32_t *width,
                             uint32_t *height)
{
    bmc_image found = {.kind = bmc_image_identify(file)};
    bmc_decoder decoder = {0};
    bmc_raster_facts facts;
    bmc_image_fault fault;
    bmc_status status = BMC_OK;
    bmc_raster_mend(&decoder, &file);
    if (decoder.file.status != BMC_OK)
        status = decoder.file.status;
    else if (bmc_is_decodable(found.kind) || found.kind == BMC_IMAGE_UNKNOWN)
        status = bmc_raster_scan(&decoder, found.kind, file, &facts, &fault);
    else
        status = bmc_image_refuse(&fault, "image-format",
                                  "is in %s format, but a sprite sheet must be PNG, WebP, GIF or "
                                  "JPEG; convert it",
                                  bmc_image_kind_name(found.kind));
    if (status == BMC_OK)
        set_upright_size(&found, &facts);
    else if (status == BMC_ERR_INPUT)
        bmc_image_report(log, BMC_ERROR, sheet, &fault);
    bmc_decoder_release(&decoder);
    *width = found.width;
    *height = found.height;
    return status;
}

static void attach_cell(bmc_log *log, bmc_image *cell)
{
    bmc_image *sheet = cell->sheet;
    bmc_image_fault fault;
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

static bool is_unverified_png(const bmc_image *image)
{
    return image->kind == BMC_IMAGE_PNG && image->payload && !image->faulty &&
           !image->payload->picture.width && !is_placeholder(image);
}

bmc_status bmc_images_verify(bmc_run *run, const bmc_font *font)
{
    size_t errors_before = run->log.errors;
    BMC_TRY(run_pass(run, font, (pass){is_unverified_png, verify, report_damage}));
    return run->log.errors > errors_before ? BMC_ERR_INPUT : BMC_OK;
}

bmc_status bmc_images_load(bmc_run *run, bmc_font *font)
{
    size_t errors_before = run->log.errors;
    BMC_TRY(run_pass(run, font, (pass){is_encoded, load, report}));
    /* A build that has failed may never render, and should still report every fault. */
    if (run->log.errors)
        BMC_GATHER(bmc_images_verify(run, font));
    for (size_t i = 0; i < font->images.count; i++) {
        bmc_image *image = font->images.items[i];
        if (image->sheet)
            attach_cell(&run->log, image);
        else if (!image->faulty && !is_encoded(image))
            image->kind = BMC_IMAGE_RAW;
    }
    return run->log.errors > errors_before ? BMC_ERR_INPUT : BMC_OK;
}

bmc_status bmc_images_measure(bmc_run *run, bmc_font *font)
{
    bmc_log log = run->log;
    run->log = (bmc_log){0};
    bmc_status status = bmc_images_load(run, font);
    run->log = log;
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}
