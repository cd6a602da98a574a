#include "report/inspect/survey.h"

#include <string.h>

#include "format/placed_bitmap.h"
#include "image/identify.h"
#include "image/png/chunks.h"
#include "input/existing/drawn_text.h"
#include "sfnt/fields.h"
#include "tables/traced.h"

typedef struct picture_use {
    bool seen;
    uint32_t width, height;
    uint32_t glyph, ppem; /* of its first use */
    uint32_t identity[2]; /* the first picture of the same bytes, and the shape of raw pixels */
    uint32_t repeat; /* for the first of several copies, 1 + its index in the survey's repeats */
} picture_use;

typedef struct surveyor {
    bmc_arena *arena;
    bmc_survey *survey;
    bool *drawn; /* by glyph ID */
    /* For the current table. */
    const bmc_stored_table *table;
    picture_use *uses;
    bmc_map picture_by_bytes, picture_by_identity;
} surveyor;

static const char *content_name(const bmc_placed_bitmap *placed, const bmc_stored_record *record)
{
    static const char *const references[] = {[BMC_BITMAP_DUPE] = "dupe",
                                             [BMC_BITMAP_FLIP] = "flip",
                                             [BMC_BITMAP_COMPOSITE] = "composite"};
    static const char *const pictures[] = {[BMC_IMAGE_PNG] = "png",
                                           [BMC_IMAGE_JPEG] = "jpg",
                                           [BMC_IMAGE_TIFF] = "tiff",
                                           [BMC_IMAGE_PDF] = "pdf",
                                           [BMC_IMAGE_RAW] = "raw"};
    if (placed->kind != BMC_BITMAP_IMAGE)
        return references[placed->kind];
    if (record->mask)
        return "mask";
    return record->picture ? pictures[record->picture->kind] : "damaged";
}

static bmc_status count_format(surveyor *s, bmc_strike_survey *strike, bmc_formats formats,
                               const char *content)
{
    for (size_t i = 0; i < strike->formats.count; i++) {
        bmc_format_use *use = &strike->formats.items[i];
        if (use->formats.index == formats.index && use->formats.image == formats.image &&
            strcmp(use->content, content) == 0) {
            use->glyphs++;
            return BMC_OK;
        }
    }
    return BMC_APPEND(s->arena, &strike->formats, (bmc_format_use){formats, content, 1});
}

/* The same bytes in another shape are another picture. */
static bmc_status find_first_copy(surveyor *s, const bmc_stored_picture *picture, uint32_t *index)
{
    uint32_t *identity = s->uses[picture->index].identity;
    identity[0] = *index = picture->index;
    identity[1] = BMC_TAG(picture->width, picture->height, picture->depth, picture->packed);
    BMC_TRY(bmc_map_intern(s->arena, &s->picture_by_bytes, picture->bytes.data, picture->bytes.size,
                           &identity[0]));
    return bmc_map_intern(s->arena, &s->picture_by_identity, identity, 2 * sizeof *identity, index);
}

static bmc_status count_copy(surveyor *s, const bmc_stored_picture *picture)
{
    uint32_t index;
    BMC_TRY(find_first_copy(s, picture, &index));
    if (index == picture->index)
        return BMC_OK;
    bmc_survey *survey = s->survey;
    picture_use *use = &s->uses[index];
    if (!use->repeat) {
        BMC_TRY(BMC_APPEND(
            s->arena, &survey->repeats,
            (bmc_repeat){
                .table = s->table->table, .ppem = use->ppem, .copies = 1, .glyphs = {use->glyph}}));
        use->repeat = (uint32_t)survey->repeats.count;
    }
    bmc_repeat *repeat = &survey->repeats.items[use->repeat - 1];
    if (repeat->copies < BMC_SURVEY_EXAMPLES)
        repeat->glyphs[repeat->copies] = s->uses[picture->index].glyph;
    repeat->copies++;
    repeat->wasted_bytes += picture->bytes.size;
    survey->repeated_images++;
    survey->repeated_bytes += picture->bytes.size;
    return BMC_OK;
}

/* A damaged picture keeps the size 0. */
static void measure(const bmc_stored_picture *picture, picture_use *use)
{
    bmc_image_fault fault;
    bmc_png_facts png;
    uint32_t width;
    uint32_t height;
    if (picture->kind == BMC_IMAGE_PNG) {
        if (bmc_png_scan(picture->bytes, &png, &fault) != BMC_OK)
            return;
        width = png.width;
        height = png.height;
    } else if (bmc_image_measure(picture->kind, picture->bytes, &width, &height, &fault) !=
               BMC_OK) {
        return;
    }
    use->width = width;
    use->height = height;
}

static void count_sharing(bmc_survey *survey, const bmc_stored_picture *picture)
{
    if (picture && picture->bytes.size) {
        survey->shared_images++;
        survey->shared_bytes += picture->bytes.size;
    }
}

static bmc_status count_picture(surveyor *s, bmc_strike_survey *strike, uint32_t glyph,
                                const bmc_stored_picture *picture)
{
    picture_use *use = &s->uses[picture->index];
    if (use->seen) {
        count_sharing(s->survey, picture);
        return BMC_OK;
    }
    *use = (picture_use){.seen = true, .glyph = glyph, .ppem = strike->stored->content.ppem_y};
    if (bmc_table_can(s->table->table, BMC_PLACES_BY_ORIGIN))
        measure(picture, use);
    strike->image_bytes += picture->bytes.size;
    s->survey->largest[glyph].bytes += picture->bytes.size;
    return picture->bytes.size ? count_copy(s, picture) : BMC_OK;
}

static bmc_status survey_strike(surveyor *s, bmc_strike_survey *strike)
{
    const bmc_planned_strike *content = &strike->stored->content;
    for (size_t i = 0; i < content->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &content->bitmaps[i];
        const bmc_stored_record *record = &strike->stored->records[i];
        s->drawn[placed->glyph] = true;
        BMC_TRY(count_format(s, strike, placed->formats, content_name(placed, record)));
        strike->max_width = BMC_MAX(strike->max_width, (uint32_t)placed->metrics.width);
        strike->max_height = BMC_MAX(strike->max_height, (uint32_t)placed->metrics.height);
        if (record->picture) {
            BMC_TRY(count_picture(s, strike, placed->glyph, record->picture));
            strike->max_width = BMC_MAX(strike->max_width, s->uses[record->picture->index].width);
            strike->max_height =
                BMC_MAX(strike->max_height, s->uses[record->picture->index].height);
        }
        if (record->mask)
            BMC_TRY(count_picture(s, strike, placed->glyph, record->mask));
        if (placed->kind == BMC_BITMAP_DUPE || placed->kind == BMC_BITMAP_FLIP) {
            const bmc_placed_bitmap *target = bmc_dupe_chain_end(content, placed, &(unsigned){0});
            if (target)
                count_sharing(s->survey,
                              strike->stored->records[target - content->bitmaps].picture);
        }
    }
    return BMC_OK;
}

static bmc_status survey_table(surveyor *s, const bmc_stored_table *stored, bmc_table_survey *table)
{
    table->stored = s->table = stored;
    table->strikes = BMC_NEW(s->arena, bmc_strike_survey, stored->strike_count);
    s->uses = BMC_NEW(s->arena, picture_use, stored->pictures.count);
    s->picture_by_bytes = s->picture_by_identity = (bmc_map){0};
    if (!table->strikes || !s->uses)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < stored->strike_count; i++) {
        table->strikes[i].stored = &stored->strikes[i];
        BMC_TRY(survey_strike(s, &table->strikes[i]));
        table->image_bytes += table->strikes[i].image_bytes;
    }

    const bmc_opened_font *opened = s->survey->opened;
    uint64_t size = bmc_font_file_table(&opened->file, bmc_table_tag(stored->table)).size;
    if (stored->table == BMC_TABLE_SBIX) {
        /* The header, and for each strike its offset, its own header and its glyphs' offsets. */
        uint64_t per_strike = 4 + 4 + 4 * (opened->font->glyphs.count + 1);
        table->index_bytes = BMC_MIN(size, 8 + stored->strike_count * per_strike);
        size -= table->index_bytes;
    } else if (stored->table == BMC_TABLE_SVG) {
        uint64_t records = BMC_SVG_RECORD_BYTES * stored->strikes->content.bitmap_count;
        table->index_bytes = BMC_MIN(size, BMC_SVG_HEADER_BYTES + 2 + records);
        size -= table->index_bytes;
        table->image_bytes = BMC_MIN(size, table->image_bytes); /* gzip may have shrunk them */
    } else {
        table->index_bytes =
            bmc_font_file_table(&opened->file, bmc_table_locator_tag(stored->table)).size;
    }
    table->other_bytes = size - BMC_MIN(size, table->image_bytes);
    return BMC_OK;
}

static int compare_ranges(const void *a, const void *b)
{
    return bmc_compare(((const bmc_range *)a)->first, ((const bmc_range *)b)->first);
}

static void join_ranges(bmc_survey *survey)
{
    bmc_range *ranges = survey->ranges.items;
    bmc_sort(ranges, survey->ranges.count, sizeof *ranges, compare_ranges);
    size_t kept = 0;
    for (size_t i = 0; i < survey->ranges.count; i++) {
        if (kept && ranges[kept - 1].last + 1 == ranges[i].first)
            ranges[kept - 1].last++;
        else
            ranges[kept++] = ranges[i];
    }
    survey->ranges.count = kept;
}

static bmc_status count_text(bmc_run *run, bmc_sequence key, bool is_respelling, bmc_survey *survey)
{
    if (key.length > 1 || is_respelling) {
        survey->sequences++;
        return BMC_OK;
    }
    return BMC_APPEND(&run->arena, &survey->ranges, (bmc_range){key.points[0], key.points[0]});
}

static bmc_status survey_coverage(bmc_run *run, const bool *drawn, bmc_survey *survey)
{
    const bmc_font *font = survey->opened->font;
    bmc_drawn_text texts;
    BMC_TRY(bmc_drawn_text_gather(run, font, drawn, &texts));
    for (size_t glyph = 0; glyph < font->glyphs.count; glyph++) {
        survey->drawn_glyphs += drawn[glyph];
        for (uint32_t i = texts.first[glyph]; i != BMC_NONE; i = texts.next[i]) {
            bmc_sequence_buffer buffer;
            bmc_sequence key = bmc_sequence_key(font->mappings.items[i].sequence, &buffer);
            BMC_TRY(count_text(run, key, bmc_drawn_text_find(&texts, key) != i, survey));
        }
    }
    for (size_t i = 0; i < texts.compounds.count; i++)
        BMC_TRY(count_text(run, texts.compounds.items[i], false, survey));
    survey->characters = (uint32_t)survey->ranges.count;
    join_ranges(survey);
    return BMC_OK;
}

static int compare_weights(const void *left, const void *right)
{
    const bmc_glyph_weight *a = left;
    const bmc_glyph_weight *b = right;
    return a->bytes != b->bytes ? bmc_compare((int64_t)b->bytes, (int64_t)a->bytes)
                                : bmc_compare(a->glyph, b->glyph);
}

static int compare_repeats(const void *left, const void *right)
{
    const bmc_repeat *a = left;
    const bmc_repeat *b = right;
    int order = bmc_compare((int64_t)b->wasted_bytes, (int64_t)a->wasted_bytes);
    for (size_t i = 0; !order && i < BMC_SURVEY_EXAMPLES; i++)
        order = bmc_compare(a->glyphs[i], b->glyphs[i]);
    if (!order)
        order = bmc_compare(a->table, b->table);
    if (!order)
        order = bmc_compare(a->ppem, b->ppem);
    return order ? order : bmc_compare(a->copies, b->copies);
}

bmc_status bmc_survey_take(bmc_run *run, const bmc_opened_font *opened,
                           const bmc_stored_bitmaps *stored, bmc_survey *survey)
{
    size_t glyph_count = opened->font->glyphs.count;
    *survey = (bmc_survey){.opened = opened,
                           .stored = stored,
                           .largest = BMC_NEW(&run->arena, bmc_glyph_weight, glyph_count)};
    surveyor s = {
        .arena = &run->arena, .survey = survey, .drawn = BMC_NEW(&run->arena, bool, glyph_count)};
    if (!survey->largest || !s.drawn)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < stored->table_count; i++)
        BMC_TRY(survey_table(&s, &stored->tables[i], &survey->tables[i]));
    bmc_traced_reader traced;
    if (bmc_traced_open(opened->font, &traced))
        survey->traced_ppem = traced.ppem_y;
    for (size_t i = 0; survey->traced_ppem && stored->table_count == 0 && i < glyph_count; i++)
        s.drawn[i] = true;
    BMC_TRY(survey_coverage(run, s.drawn, survey));

    for (uint32_t i = 0; i < glyph_count; i++) {
        survey->largest[i].glyph = i;
        survey->largest_count += survey->largest[i].bytes > 0;
    }
    bmc_sort(survey->largest, glyph_count, sizeof *survey->largest, compare_weights);
    survey->largest_count = BMC_MIN(survey->largest_count, BMC_SURVEY_TOP);
    bmc_sort(survey->repeats.items, survey->repeats.count, sizeof(bmc_repeat), compare_repeats);
    survey->repeats.count = BMC_MIN(survey->repeats.count, BMC_SURVEY_TOP);
    return BMC_OK;
}

const char *bmc_survey_container(const bmc_survey *survey)
{
    const bmc_font_file *file = &survey->opened->file;
    if (bmc_font_file_is_web_font(file))
        return file->is_woff ? "woff" : "woff2";
    if (bmc_opened_font_is_ttc(survey->opened))
        return "ttc";
    return file->version == bmc_tag("OTTO") ? "otf" : "ttf";
}
