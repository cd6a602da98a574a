#include "report/inspect/survey.h"
#include "report/presentation.h"

static json_t *number(uint64_t value)
{
    return json_integer((json_int_t)value);
}

static json_t *number_if(bool applies, int64_t value)
{
    return applies ? json_integer(value) : json_null();
}

static json_t *glyph_json(const bmc_opened_font *opened, uint32_t glyph)
{
    bmc_sequence text = opened->texts[glyph];
    return json_pack("{so so so}", "id", number(glyph), "name",
                     bmc_json_text(opened->font->glyphs.items[glyph].name), "unicode",
                     text.length ? json_string(bmc_sequence_hex(text, ' ').text) : json_null());
}

static json_t *font_json(const bmc_font *font)
{
    const bmc_font_info *info = &font->info;
    return json_pack("{so so so so so so so}", "family", bmc_json_text(info->family), "style",
                     bmc_json_text(info->style), "version", bmc_json_text(info->version),
                     "unitsPerEm", number_if(info->units_per_em.set, info->units_per_em.value),
                     "ascender", number_if(info->ascender.set, info->ascender.value), "descender",
                     number_if(info->descender.set, info->descender.value), "glyphs",
                     number(font->glyphs.count));
}

static json_t *tables_json(const bmc_font_file *file)
{
    json_t *tables = json_array();
    for (size_t i = 0; i < file->tables.count; i++) {
        const bmc_directory_entry *entry = &file->tables.items[i];
        tables = bmc_json_append(tables, json_pack("{ss so}", "tag", bmc_tag_name(entry->tag).text,
                                                   "bytes", number(entry->content.size)));
    }
    return tables;
}

static json_t *strike_json(const bmc_strike_survey *strike)
{
    const bmc_planned_strike *content = &strike->stored->content;
    bool has_ppi = bmc_table_can(content->table, BMC_HAS_PPI);
    bool is_indexed = content->table & BMC_INDEXED_TABLES;
    json_t *formats = json_array();
    for (size_t i = 0; i < strike->formats.count; i++) {
        const bmc_format_use *use = &strike->formats.items[i];
        formats = bmc_json_append(
            formats,
            json_pack("{ss so so so}", "content", use->content, "indexFormat",
                      number_if(is_indexed, use->formats.index), "imageFormat",
                      number_if(is_indexed, use->formats.image), "glyphs", number(use->glyphs)));
    }
    return json_pack("{so so so so so so so so so so}", "ppem", number(content->ppem_y), "ppemX",
                     number(content->ppem_x), "ppi", number_if(has_ppi, content->ppi), "bitDepth",
                     number(content->depth), "glyphs", number(content->bitmap_count), "subtables",
                     number_if(is_indexed, strike->stored->subtable_count), "maxWidth",
                     number(strike->max_width), "maxHeight", number(strike->max_height),
                     "imageBytes", number(strike->image_bytes), "formats", formats);
}

static json_t *bitmap_tables_json(const bmc_survey *survey)
{
    json_t *tables = json_array();
    for (size_t t = 0; t < survey->stored->table_count; t++) {
        const bmc_table_survey *table = &survey->tables[t];
        json_t *strikes = json_array();
        for (size_t i = 0; i < table->stored->strike_count; i++)
            strikes = bmc_json_append(strikes, strike_json(&table->strikes[i]));
        tables = bmc_json_append(
            tables, json_pack("{ss so so so so so}", "tag", bmc_table_name(table->stored->table),
                              "version", number(table->stored->version), "imageBytes",
                              number(table->image_bytes), "indexBytes", number(table->index_bytes),
                              "otherBytes", number(table->other_bytes), "strikes", strikes));
    }
    return tables;
}

static json_t *scaled_strikes_json(const bmc_stored_bitmaps *stored)
{
    json_t *strikes = json_array();
    for (size_t i = 0; i < stored->scaled_strikes.count; i++) {
        const bmc_scaled_strike *scaled = &stored->scaled_strikes.items[i];
        strikes =
            bmc_json_append(strikes, json_pack("{so so so so}", "ppem", number(scaled->ppem_y),
                                               "ppemX", number(scaled->ppem_x), "substitutePpem",
                                               number(scaled->substitute_ppem_y), "substitutePpemX",
                                               number(scaled->substitute_ppem_x)));
    }
    return strikes;
}

static json_t *coverage_json(const bmc_survey *survey)
{
    json_t *ranges = json_array();
    for (size_t i = 0; i < survey->ranges.count; i++)
        ranges = bmc_json_append(ranges, json_string(bmc_range_name(survey->ranges.items[i]).text));
    return json_pack("{so so so so}", "glyphs", number(survey->drawn_glyphs), "characters",
                     number(survey->characters), "sequences", number(survey->sequences), "ranges",
                     ranges);
}

static json_t *largest_json(const bmc_survey *survey)
{
    json_t *largest = json_array();
    for (size_t i = 0; i < survey->largest_count; i++)
        largest =
            bmc_json_append(largest, json_pack("{so so}", "glyph",
                                               glyph_json(survey->opened, survey->largest[i].glyph),
                                               "bytes", number(survey->largest[i].bytes)));
    return largest;
}

static json_t *duplicates_json(const bmc_survey *survey)
{
    json_t *repeats = json_array();
    for (size_t i = 0; i < survey->repeats.count; i++) {
        const bmc_repeat *repeat = &survey->repeats.items[i];
        json_t *glyphs = json_array();
        for (size_t k = 0; k < BMC_MIN(repeat->copies, BMC_SURVEY_EXAMPLES); k++)
            glyphs = bmc_json_append(glyphs, glyph_json(survey->opened, repeat->glyphs[k]));
        repeats = bmc_json_append(
            repeats, json_pack("{ss so so so so}", "table", bmc_table_name(repeat->table), "ppem",
                               number(repeat->ppem), "copies", number(repeat->copies),
                               "wastedBytes", number(repeat->wasted_bytes), "glyphs", glyphs));
    }
    return json_pack("{so so so so so}", "sharedImages", number(survey->shared_images),
                     "savedBytes", number(survey->shared_bytes), "repeatedImages",
                     number(survey->repeated_images), "wastedBytes", number(survey->repeated_bytes),
                     "mostRepeated", repeats);
}

bmc_status bmc_survey_print_json(bmc_run *run, const bmc_survey *survey)
{
    const bmc_font_file *file = &survey->opened->file;
    return bmc_json_print(
        run,
        json_pack("{so ss so so so so so so so so so so}", "file", bmc_json_text(file->path),
                  "container", bmc_survey_container(survey), "members", number(file->member_count),
                  "bytes", number(file->stored_size), "font", font_json(survey->opened->font),
                  "tables", tables_json(file), "bitmapTables", bitmap_tables_json(survey),
                  "scaledStrikes", scaled_strikes_json(survey->stored), "coverage",
                  coverage_json(survey), "largestGlyphs", largest_json(survey), "duplicates",
                  duplicates_json(survey), "tracedPpem",
                  survey->traced_ppem ? number(survey->traced_ppem) : json_null()));
}
