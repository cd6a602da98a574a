#include <stdlib.h>

#include "plan/layout/result.h"
#include "support/text.h"

/* A strike with more subtables lists the few that saved most, and folds the rest by format. */
enum { MOST_LISTED = 12, LISTED_OF_MANY = 5 };

typedef struct sums {
    long long subtables, glyphs, index, images, plain;
} sums;

static long long saved(sums of)
{
    return of.plain - of.index - of.images;
}

static void add(sums *total, sums part)
{
    total->subtables += part.subtables;
    total->glyphs += part.glyphs;
    total->index += part.index;
    total->images += part.images;
    total->plain += part.plain;
}

static uint64_t plain_record_size(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    static const uint8_t images[][2] = {[BMC_CONTENT_PIXELS] = {1, 6},
                                        [BMC_CONTENT_PNG] = {17, 18},
                                        [BMC_CONTENT_COMPONENTS] = {8, 9}};
    unsigned image = images[bmc_bitmap_content(placed)][placed->needs_big_metrics];
    return bmc_record_size(bmc_image_format_of(image), strike->depth, bmc_placed_frame(placed),
                           bmc_placed_payload_size(placed));
}

/* The plain subtable's header counts with the first glyph, and each gap with the glyph after it. */
static sums sum_subtable(const bmc_strike_layout *laid, const bmc_subtable *subtable)
{
    const bmc_placed_bitmap *bitmaps = laid->strike.bitmaps;
    uint64_t plain = subtable->first ? 0 : BMC_RANGE_RECORD_SIZE + bmc_index_size(1, 0);
    for (uint32_t i = subtable->first; i < subtable->first + subtable->count; i++)
        plain += plain_record_size(&laid->strike, &bitmaps[i]) +
                 4 * (uint64_t)(i ? bitmaps[i].glyph - bitmaps[i - 1].glyph : 1);
    sums of = {.subtables = 1, .glyphs = subtable->count, .plain = (long long)plain};
    if (!laid->twin) {
        of.index = bmc_subtable_index_size(laid, subtable);
        of.images = subtable->borrows ? 0 : (long long)subtable->data_size;
    }
    return of;
}

static sums sum_strike(const bmc_strike_layout *laid)
{
    sums total = {0};
    for (size_t i = 0; i < laid->subtable_count; i++)
        add(&total, sum_subtable(laid, &laid->subtables[i]));
    return total;
}

static void write_columns(bmc_writer *text, bmc_formats formats, sums of)
{
    bmc_write_format(text, "    %5u %5u %7lld %11lld %11lld %10lld  ", formats.index, formats.image,
                     of.glyphs, of.index, of.images, saved(of));
}

static const char *plural(long long count)
{
    return count == 1 ? "" : "s";
}

static void write_total(bmc_writer *text, bmc_formats formats, sums of, const char *kind)
{
    if (!of.subtables)
        return;
    write_columns(text, formats, of);
    bmc_write_format(text, "in all, over %lld subtable%s%s\n", of.subtables, plural(of.subtables),
                     kind);
}

static void write_totals_by_format(bmc_writer *text, const bmc_strike_layout *laid)
{
    sums totals[BMC_LAST_INDEX_FORMAT + 1][BMC_LAST_IMAGE_FORMAT + 1][2] = {{{{0}}}};
    for (size_t i = 0; i < laid->subtable_count; i++) {
        const bmc_subtable *subtable = &laid->subtables[i];
        add(&totals[subtable->formats.index][subtable->formats.image][subtable->borrows],
            sum_subtable(laid, subtable));
    }
    for (unsigned index = 1; index <= BMC_LAST_INDEX_FORMAT; index++) {
        for (unsigned image = 1; image <= BMC_LAST_IMAGE_FORMAT; image++) {
            bmc_formats formats = {(uint8_t)index, (uint8_t)image};
            write_total(text, formats, totals[index][image][false], "");
            write_total(text, formats, totals[index][image][true], " of shared images");
        }
    }
}

static void write_reasons(bmc_writer *text, const bmc_strike_layout *laid,
                          const bmc_subtable *subtable)
{
    const bmc_placed_bitmap *first = &laid->strike.bitmaps[subtable->first];
    uint32_t gaps = bmc_subtable_span(laid, subtable) - subtable->count, cropped = 0;
    for (uint32_t i = 0; i < subtable->count; i++) {
        bmc_frame frame = bmc_stored_frame(laid, subtable, subtable->first + i);
        cropped += frame.width < first[i].metrics.width || frame.height < first[i].metrics.height;
    }
    if (first->formats.index || first->formats.image)
        bmc_write_text(text, laid->strike.imported ? ", formats kept" : ", forced");
    if (subtable->borrows)
        bmc_write_text(text, subtable->reuses ? ", shares an earlier subtable and its images"
                                              : ", shares earlier images");
    else if (bmc_index_is_uniform(subtable->formats.index))
        bmc_write_format(text, ", one %ux%u box at %u byte%s each", subtable->frame.width,
                         subtable->frame.height, subtable->image_size,
                         plural(subtable->image_size));
    else if (cropped)
        bmc_write_format(text, ", %u cropped to ink", cropped);
    if (gaps)
        bmc_write_format(text, ", %u ID%s %s", gaps, plural(gaps),
                         bmc_index_is_sparse(subtable->formats.index) ? "skipped" : "left empty");
}

static void write_subtable(bmc_writer *text, const bmc_strike_layout *laid,
                           const bmc_subtable *subtable, const char *const *names)
{
    uint32_t first = laid->strike.bitmaps[subtable->first].glyph;
    uint32_t last = first + bmc_subtable_span(laid, subtable) - 1;
    write_columns(text, subtable->formats, sum_subtable(laid, subtable));
    bmc_write_format(text, "%u ", first);
    bmc_write_printable(text, names[first]);
    if (last != first) {
        bmc_write_format(text, " to %u ", last);
        bmc_write_printable(text, names[last]);
    }
    write_reasons(text, laid, subtable);
    bmc_write_text(text, "\n");
}

static int compare_falling(const void *a, const void *b)
{
    return bmc_compare(*(const int64_t *)b, *(const int64_t *)a);
}

/* Subtables that saved no more than this are left out of a long list. */
static int64_t listing_threshold(bmc_writer *text, const bmc_strike_layout *laid)
{
    if (laid->subtable_count <= MOST_LISTED)
        return INT64_MIN;
    int64_t *savings = malloc(laid->subtable_count * sizeof *savings);
    if (!savings) {
        bmc_writer_fail(text, BMC_ERR_MEMORY);
        return INT64_MAX;
    }
    for (size_t i = 0; i < laid->subtable_count; i++)
        savings[i] = saved(sum_subtable(laid, &laid->subtables[i]));
    bmc_sort(savings, laid->subtable_count, sizeof *savings, compare_falling);
    int64_t threshold = savings[LISTED_OF_MANY];
    free(savings);
    return threshold;
}

static void write_strike(bmc_writer *text, const bmc_strike_layout *laid, const char *const *names)
{
    sums total = sum_strike(laid), unlisted = {0};
    bmc_write_format(text,
                     "  strike %u, depth %u: %lld glyph%s in %lld subtable%s, %lld bytes, saved "
                     "%lld\n",
                     laid->strike.ppem_y, laid->strike.depth, total.glyphs, plural(total.glyphs),
                     total.subtables, plural(total.subtables), total.index + total.images,
                     saved(total));
    if (laid->twin)
        bmc_write_format(text, "    shares the subtables and images of strike %u\n",
                         laid->twin->strike.ppem_y);
    if (laid->twin || !laid->subtable_count)
        return;
    bmc_write_text(text, "    index image  glyphs index bytes image bytes      saved\n");
    int64_t threshold = listing_threshold(text, laid);
    for (size_t i = 0; i < laid->subtable_count; i++) {
        sums of = sum_subtable(laid, &laid->subtables[i]);
        if (saved(of) > threshold)
            write_subtable(text, laid, &laid->subtables[i], names);
        else
            add(&unlisted, of);
    }
    if (unlisted.subtables)
        bmc_write_format(text, "    and %lld subtables that saved at most %lld bytes each\n",
                         unlisted.subtables, (long long)threshold);
    if (laid->subtable_count > 4)
        write_totals_by_format(text, laid);
}

void bmc_layout_explain(const bmc_index_layout *layout, const char *const *glyph_names,
                        bmc_writer *text)
{
    sums total = {0};
    for (size_t i = 0; i < layout->strike_count; i++)
        add(&total, sum_strike(&layout->strikes[i]));
    long long size = (long long)layout->locator_size + (long long)layout->data_size;
    bmc_write_format(
        text, "%s %llu + %s %llu = %lld bytes, layout %s; saved %lld of a plain layout's %lld\n",
        bmc_tag_name(bmc_table_locator_tag(layout->table)).text,
        (unsigned long long)layout->locator_size, bmc_table_name(layout->table),
        (unsigned long long)layout->data_size, size,
        layout->layout == BMC_LAYOUT_SMALLEST ? "smallest" : "portable", saved(total),
        size + saved(total));
    for (size_t i = 0; i < layout->strike_count; i++)
        write_strike(text, &layout->strikes[i], glyph_names);
    for (size_t i = 0; i < layout->scale_count; i++)
        bmc_write_format(text, "  EBSC: size %u is scaled from strike %u\n",
                         layout->scales[i].scaled->ppem_y,
                         layout->scales[i].scaled->substitute_ppem_y);
}
