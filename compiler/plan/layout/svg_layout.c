/* Gzip takes back most of what base64 adds. In WOFF2, Brotli takes back all of it from plain
 * documents, and also finds the data that PNGs share, provided that it is spelled alike: base64
 * does that only for bytes at the same offset modulo 3. */
#include "format/png_data.h"
#include "plan/layout/picture_tables.h"

enum { MOST_DOCUMENTS = 2000 };

typedef struct look {
    const bmc_payload *image;
    int32_t bearing_x, bearing_y;
} look;

static bmc_status find_copies(bmc_planner *planner, bmc_arena *scratch,
                              const bmc_planned_strike *strike, bmc_svg_record *records)
{
    bmc_map first_of = {0};
    look *looks = BMC_NEW(scratch, look, strike->bitmap_count);
    if (!looks)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        looks[i] = (look){placed->payload, placed->metrics.bearing_x, placed->metrics.bearing_y};
        records[i].original = i;
        if (planner->decided->dedupe != BMC_DEDUPE_NONE)
            BMC_TRY(bmc_map_intern(scratch, &first_of, &looks[i], sizeof looks[i],
                                   &records[i].original));
    }
    for (uint32_t i = (uint32_t)strike->bitmap_count; i-- > 0;) {
        if (records[i].original == i)
            continue;
        records[i].next_copy = records[records[i].original].next_copy;
        records[records[i].original].next_copy = i;
        planner->plan->bytes_saved_by_documents += strike->bitmaps[i].payload->size;
    }
    return BMC_OK;
}

/* Safari is reported to refuse a table of more than 2,000 documents, and documents above 200 kB. So
 * in a larger font, neighbours share one, as few as will do. Returns the entries in their list. */
static uint32_t fill_documents(const bmc_planned_strike *strike, bmc_svg_record *records,
                               uint32_t pictures_in_each)
{
    uint32_t entries = 0;
    for (uint32_t i = 0, document = 0, pictures = 0; i < strike->bitmap_count; i++) {
        bmc_svg_record *r = &records[i];
        if (r->original == i && pictures++ % pictures_in_each == 0)
            document = i;
        r->document = r->original == i ? document : records[r->original].document;
        r->extends_entry = pictures_in_each > 1 && i > 0 && r->document == r[-1].document &&
                           strike->bitmaps[i].glyph == strike->bitmaps[i - 1].glyph + 1;
        entries += !r->extends_entry;
    }
    return entries;
}

static bmc_status align_shared_data(bmc_store *store, bmc_arena *scratch, bmc_writer *file,
                                    const bmc_planned_strike *strike, bmc_svg_record *records)
{
    bmc_map offset_of = {0};
    uint64_t *identities = BMC_NEW(scratch, uint64_t, strike->bitmap_count);
    if (!identities)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        bmc_bytes png;
        BMC_TRY(bmc_store_get(store, strike->bitmaps[i].payload, file, &png));
        bmc_png_data data = bmc_png_data_of(png);
        uint32_t own = (uint32_t)(data.offset % 3), first = own;
        identities[i] = data.identity;
        BMC_TRY(bmc_map_intern(scratch, &offset_of, &identities[i], sizeof identities[i], &first));
        records[i].shift = (uint8_t)((first + 3 - own) % 3);
    }
    return BMC_OK;
}

bmc_status bmc_svg_layout_plan(bmc_planner *planner, bmc_planned_table *table)
{
    const bmc_planned_strike *strike = table->strikes;
    bmc_svg_record *records = BMC_NEW(&planner->run->arena, bmc_svg_record, strike->bitmap_count);
    if (!records)
        return BMC_ERR_MEMORY;
    bool is_woff2 = planner->decided->container == BMC_CONTAINER_WOFF2;
    table->svg = (bmc_svg_layout){records, .is_gzipped = !is_woff2};
    const bmc_carried_table *drawings = bmc_font_carried(planner->font, bmc_tag("SVG "));
    if (drawings && strike->bitmap_count)
        bmc_warn(&planner->run->log, drawings->place, "table-dropped",
                 "the font's own 'SVG ' drawings make way for the pictures; to keep them, leave "
                 "SVG out of the tables");
    bmc_arena scratch = {0};
    bmc_writer file = {0};
    bmc_status status = find_copies(planner, &scratch, strike, records);
    if (status == BMC_OK && is_woff2)
        status = align_shared_data(planner->run->store, &scratch, &file, strike, records);
    size_t pictures_in_each = (strike->bitmap_count + MOST_DOCUMENTS - 1) / MOST_DOCUMENTS;
    if (status == BMC_OK)
        table->svg.entry_count = fill_documents(strike, records, (uint32_t)pictures_in_each);
    bmc_writer_release(&file);
    bmc_arena_release(&scratch);
    return status;
}
