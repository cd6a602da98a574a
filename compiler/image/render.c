/* Passes on what needs no work, groups the rest by picture, and shares the pictures out. */
#include "image/render.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "image/convert.h"
#include "image/families/families.h"
#include "image/intake.h"
#include "support/file.h"
#include "support/parallel.h"
#include "support/text.h"

typedef struct renderer {
    bmc_run *run;
    bmc_convert_setup setup;
    bmc_conversion *conversions;
    size_t count;
    /* Picture i has the conversions from starts[i] up to starts[i + 1]. Sheet cells come last. */
    size_t *starts;
    size_t picture_count, first_in_hand;
    bmc_converter *converters; /* one for each worker, and one more that holds the sheet */
    unsigned worker_count;
} renderer;

static bool file_is_ready(const bmc_render_settings *settings, const bmc_image *image)
{
    if (bmc_is_plain_png(image))
        return settings->optimize == BMC_OPTIMIZE_NONE;
    return image->kind == BMC_IMAGE_TIFF || image->kind == BMC_IMAGE_PDF;
}

/* Sets all that is known without work, and tells whether that completes the rendition. */
static bool pass_through(const bmc_render_settings *settings, bmc_rendition *r)
{
    const bmc_image *image = r->image;
    bool same_look = !bmc_rendition_is_scaled(r) && !r->mirror;
    r->kind = r->encoding == BMC_ENCODE_RAW ? BMC_IMAGE_RAW : BMC_IMAGE_PNG;
    r->payload = NULL;
    r->pixels = NULL;
    if (image->faulty)
        return true;
    if (image->kind == BMC_IMAGE_RAW) {
        if (!same_look || r->encoding != BMC_ENCODE_RAW || r->depth != image->depth)
            return false;
        r->pixels = image->pixels;
        return true;
    }
    bool table_takes_file =
        r->encoding == BMC_ENCODE_SBIX || (r->encoding == BMC_ENCODE_CBDT && image->is_bare);
    if (!same_look || !table_takes_file || image->sheet || !file_is_ready(settings, image))
        return false;
    r->kind = image->kind;
    r->payload = image->payload;
    return true;
}

static int compare_fields(const uint64_t *a, const uint64_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    }
    return 0;
}

enum { PICTURE_FIELDS = 14 };

static void list_picture_fields(const bmc_image *image, uint64_t *fields)
{
    const bmc_image *whole = image->sheet ? image->sheet : image;
    const bmc_payload *file = whole->payload;
    /* The address only parts different files of equal hash. */
    const uint64_t list[PICTURE_FIELDS] = {image->sheet != NULL, file ? file->hash[0] : 0,
                                           (uintptr_t)file,      whole->ink,
                                           image->ink,           image->sheet_x,
                                           image->sheet_y,       image->width,
                                           image->height,        image->depth,
                                           image->kind,          image->verbatim,
                                           whole->colours,       whole->orientation};
    memcpy(fields, list, sizeof list);
}

static int compare_pictures(const bmc_image *a, const bmc_image *b)
{
    if (a == b)
        return 0;
    uint64_t left[PICTURE_FIELDS], right[PICTURE_FIELDS];
    list_picture_fields(a, left);
    list_picture_fields(b, right);
    int order = compare_fields(left, right, PICTURE_FIELDS);
    size_t size = a->kind == BMC_IMAGE_RAW ? bmc_row_bytes(a->width, a->depth) * a->height : 0;
    return order || size == 0 ? order : memcmp(a->pixels, b->pixels, size);
}

static int compare_requests(const void *left, const void *right)
{
    const bmc_rendition *a = ((const bmc_conversion *)left)->rendition;
    const bmc_rendition *b = ((const bmc_conversion *)right)->rendition;
    return (a > b) - (a < b);
}

static int compare_work(const void *left, const void *right)
{
    const bmc_rendition *a = ((const bmc_conversion *)left)->rendition;
    const bmc_rendition *b = ((const bmc_conversion *)right)->rendition;
    int order = compare_pictures(a->image, b->image);
    const uint64_t first[] = {a->width, a->height, a->mirror, a->encoding, a->depth};
    const uint64_t second[] = {b->width, b->height, b->mirror, b->encoding, b->depth};
    if (order == 0)
        order = compare_fields(first, second, BMC_COUNT(first));
    return order ? order : compare_requests(left, right);
}

/* Also makes room for raw results, since workers may not use the arena. */
static bmc_status group_by_picture(renderer *all)
{
    bmc_sort(all->conversions, all->count, sizeof *all->conversions, compare_work);
    for (size_t i = 0; i < all->count; i++) {
        bmc_conversion *c = &all->conversions[i];
        bmc_rendition *r = c->rendition;
        bool same_picture = i > 0 && compare_pictures(c[-1].rendition->image, r->image) == 0;
        if (!same_picture)
            all->starts[all->picture_count++] = i;
        if (r->encoding != BMC_ENCODE_RAW)
            continue;
        if (same_picture && bmc_renditions_alike(c[-1].rendition, r))
            c->raw = c[-1].raw;
        else
            c->raw =
                bmc_arena_array(&all->run->arena, r->height, bmc_row_bytes(r->width, r->depth));
        r->pixels = c->raw;
        if (!c->raw)
            return BMC_ERR_MEMORY;
    }
    all->starts[all->picture_count] = all->count;
    return BMC_OK;
}

static bmc_status open_svg_library(renderer *all, const bmc_rendition *renditions, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const bmc_image *image = renditions[i].image;
        if (image->kind != BMC_IMAGE_SVG || image->faulty)
            continue;
        bmc_image_fault fault;
        bmc_status status = bmc_svg_library_load(&fault);
        if (status == BMC_ERR_INPUT)
            bmc_image_report(&all->run->log, BMC_ERROR, image, &fault);
        return status;
    }
    return BMC_OK;
}

static bmc_status convert_picture(void *user, size_t item, unsigned worker)
{
    renderer *all = user;
    const size_t *start = &all->starts[all->first_in_hand + item];
    return bmc_convert(&all->setup, &all->converters[worker], all->conversions + start[0],
                       start[1] - start[0]);
}

static bool share_sheet(const bmc_image *a, const bmc_image *b)
{
    return a->sheet && b->sheet ? compare_pictures(a->sheet, b->sheet) == 0 : a->sheet == b->sheet;
}

/* One round for the pictures that stand alone, and one for each sheet. */
static bmc_status convert_all(renderer *all)
{
    for (size_t first = 0, end = 0; first < all->picture_count; first = end) {
        bmc_conversion *leader = &all->conversions[all->starts[first]];
        const bmc_image *image = leader->rendition->image;
        while (end < all->picture_count &&
               share_sheet(image, all->conversions[all->starts[end]].rendition->image))
            end++;
        if (image->sheet)
            BMC_TRY(
                bmc_convert_open_sheet(&all->setup, &all->converters[all->worker_count], leader));
        all->first_in_hand = first;
        if (!leader->fault)
            BMC_TRY(bmc_parallel_for(all->run, end - first, convert_picture, all, true));
    }
    return BMC_OK;
}

/* Every picture is made plainly first, since its family is not known until all can be seen. */
static bmc_status convert_with_families(renderer *all)
{
    const bmc_render_settings *settings = all->setup.settings;
    bmc_render_settings plain = *settings;
    plain.optimize = BMC_OPTIMIZE_NONE;
    all->setup.settings = &plain;
    bmc_status status = convert_all(all);
    all->setup.settings = settings;
    for (size_t i = 0; i < all->count; i++)
        if (all->conversions[i].fault)
            return status;
    BMC_TRY(status);
    return bmc_families_encode(all->run, &all->setup, all->conversions, all->count);
}

/* One warning for all, which names the first image. */
static void warn_of_loss(const renderer *all, unsigned loss, const char *code, const char *what,
                         const char *remedy)
{
    const bmc_rendition *first = NULL;
    size_t affected = 0;
    for (size_t picture = 0; picture < all->picture_count; picture++) {
        bool counted = false;
        for (size_t i = all->starts[picture]; i < all->starts[picture + 1]; i++) {
            const bmc_conversion *c = &all->conversions[i];
            if (c->losses & loss && (!first || c->rendition < first))
                first = c->rendition;
            counted |= c->losses & loss;
        }
        affected += counted;
    }
    if (!first)
        return;
    char others[48] = "";
    if (affected > 1)
        snprintf(others, sizeof others, "(and %zu more) ", affected - 1);
    bmc_image_fault warning;
    bmc_image_fault_set(&warning, code, "%s%s; %s", others, what, remedy);
    bmc_image_report(&all->run->log, BMC_WARNING, first->image, &warning);
}

/* Such pictures are several times as large as the others, so a few can make most of a font. */
static void note_lossless_pictures(const renderer *all)
{
    const bmc_rendition *first = NULL;
    size_t count = 0;
    uint64_t bytes = 0;
    for (const bmc_conversion *c = all->conversions; c < all->conversions + all->count; c++) {
        if (!c->missed_floor)
            continue;
        count++;
        bytes += c->rendition->payload->size;
        first = first && first < c->rendition ? first : c->rendition;
    }
    if (!first)
        return;
    bmc_image_fault note;
    bmc_image_fault_set(&note, "stayed-lossless",
                        "stays lossless, because a palette would change it visibly; in all, %zu %s "
                        "%s bytes, which a lower --quality may reduce",
                        count, count > 1 ? "such pictures take" : "such picture takes",
                        bmc_grouped(bytes).text);
    bmc_image_report(&all->run->log, BMC_NOTE, first->image, &note);
}

static void report_warnings(const renderer *all)
{
    warn_of_loss(all, BMC_LOSS_COLOUR_SPACE, "colour-space-lost",
                 "states a colour space other than sRGB, which is lost, so its colours may shift",
                 "convert it to sRGB, as bitmapc does for art when it has Little CMS and can read "
                 "the profile");
    warn_of_loss(all, BMC_LOSS_ANIMATION, "animation-lost",
                 "is animated, and only its first frame or still picture is kept",
                 "export one frame");
    const bmc_cache *cache = all->setup.cache;
    if (cache && cache->failure)
        bmc_warn(&all->run->log, BMC_IN_FILE(cache->folder), "cache-unusable",
                 "cannot save to the cache: %s, so the next build will redo the images; give a "
                 "folder that can be written",
                 bmc_errno_name(cache->failure).text);
}

/* In the order of the requests, which ends the grouping. */
static bmc_status report_faults(const renderer *all)
{
    size_t faulty = 0;
    for (size_t i = 0; i < all->count; i++) {
        bmc_conversion c = all->conversions[i];
        if (c.fault) {
            all->conversions[i] = all->conversions[faulty];
            all->conversions[faulty++] = c;
        }
    }
    bmc_sort(all->conversions, faulty, sizeof *all->conversions, compare_requests);
    for (const bmc_conversion *c = all->conversions; c < all->conversions + faulty; c++) {
        const bmc_image *image = c->rendition->image;
        if (!(image->sheet ? image->sheet : image)->faulty) /* else verifying has reported it */
            bmc_image_report(&all->run->log, BMC_ERROR, image, c->fault);
    }
    return faulty ? BMC_ERR_INPUT : BMC_OK;
}

static bmc_status gather(renderer *all, bmc_rendition *renditions, size_t count)
{
    size_t needed = 0;
    for (size_t i = 0; i < count; i++)
        needed += !pass_through(all->setup.settings, &renditions[i]);
    if (needed == 0)
        return BMC_OK;
    all->worker_count = bmc_parallel_workers(all->run, needed);
    all->converters = calloc(all->worker_count + 1, sizeof *all->converters);
    all->conversions = calloc(needed, sizeof *all->conversions);
    all->starts = calloc(needed + 1, sizeof *all->starts);
    if (!all->converters || !all->conversions || !all->starts)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < count; i++) {
        if (!pass_through(all->setup.settings, &renditions[i]))
            all->conversions[all->count++].rendition = &renditions[i];
    }
    BMC_TRY(open_svg_library(all, renditions, count));
    return group_by_picture(all);
}

bmc_status bmc_images_render(bmc_run *run, const bmc_font *font,
                             const bmc_render_settings *settings, bmc_rendition *renditions,
                             size_t count, uint64_t *bytes_saved)
{
    bmc_render_settings chosen = *settings;
    chosen.optimize = settings->optimize ? settings->optimize : BMC_OPTIMIZE_NONE;
    chosen.share_maps &= chosen.optimize == BMC_OPTIMIZE_LOSSY;
    bmc_cache cache = {.folder = settings->cache};
    bool cached = settings->cache && *settings->cache;
    renderer all = {
        .run = run,
        .setup = {.settings = &chosen, .store = run->store, .cache = cached ? &cache : NULL}};

    bmc_status status = gather(&all, renditions, count);
    if (status == BMC_OK && all.count > 0)
        status = chosen.share_maps ? convert_with_families(&all) : convert_all(&all);
    if (status == BMC_OK)
        status = bmc_images_verify(run, font);
    if ((status == BMC_OK || status == BMC_ERR_INPUT) && all.count > 0) {
        report_warnings(&all);
        if (status == BMC_OK)
            note_lossless_pictures(&all);
        status = report_faults(&all) == BMC_OK ? status : BMC_ERR_INPUT;
    }

    for (size_t i = 0; i < all.count; i++) {
        *bytes_saved += all.conversions[i].bytes_saved;
        free(all.conversions[i].fault);
    }
    for (unsigned i = 0; all.converters && i <= all.worker_count; i++)
        bmc_converter_release(&all.converters[i]);
    free(all.converters);
    free(all.conversions);
    free(all.starts);
    return status;
}
