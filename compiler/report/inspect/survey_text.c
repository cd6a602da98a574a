#include <stdio.h>

#include "report/inspect/survey.h"
#include "report/presentation.h"

enum { RANGES_SHOWN = 6 };

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void write_heading(bmc_writer *w, const bmc_survey *survey)
{
    const bmc_font_file *file = &survey->opened->file;
    const bmc_font *font = survey->opened->font;
    bmc_write_printable(w, file->path);
    bmc_write_format(w, ": %s, %s bytes", bmc_survey_container(survey),
                     bmc_grouped(file->stored_size).text);
    if (bmc_font_file_is_web_font(file))
        bmc_write_format(w, " (%s decoded)", bmc_grouped(file->bytes.size).text);
    if (file->member_count > 1)
        bmc_write_format(w, ", one of %u fonts", file->member_count);
    bmc_write_text(w, "\n");
    bmc_write_printable(w, font->info.family ? font->info.family : "(no family name)");
    if (font->info.style) {
        bmc_write_text(w, " ");
        bmc_write_printable(w, font->info.style);
    }
    if (font->info.version) {
        bmc_write_text(w, ", version ");
        bmc_write_printable(w, font->info.version);
    }
    if (font->info.units_per_em.set)
        bmc_write_format(w, ", %d units per em", font->info.units_per_em.value);
    if (survey->traced_ppem)
        bmc_write_format(w, ", outlines traced at %u ppem", survey->traced_ppem);
    bmc_write_text(w, "\n");
}

static void write_coverage(bmc_writer *w, const bmc_survey *survey)
{
    size_t glyphs = survey->opened->font->glyphs.count;
    bmc_write_format(
        w, "\nCoverage\n  %s of %s glyph%s with a bitmap, for %s character%s and %s sequence%s\n",
        bmc_grouped(survey->drawn_glyphs).text, bmc_grouped(glyphs).text, plural(glyphs),
        bmc_grouped(survey->characters).text, plural(survey->characters),
        bmc_grouped(survey->sequences).text, plural(survey->sequences));
    size_t count = survey->ranges.count;
    for (size_t i = 0; i < BMC_MIN(count, RANGES_SHOWN); i++)
        bmc_write_format(w, "%sU+%s", i ? ", " : "  ",
                         bmc_range_name(survey->ranges.items[i]).text);
    if (count > RANGES_SHOWN)
        bmc_write_format(w, " and %s more range%s", bmc_grouped(count - RANGES_SHOWN).text,
                         plural(count - RANGES_SHOWN));
    bmc_write_text(w, count ? "\n" : "");
}

static bmc_number_text pair(uint32_t x, uint32_t y)
{
    bmc_number_text both;
    snprintf(both.text, sizeof both.text, "%ux%u", x, y);
    return both;
}

static bmc_number_text ppem_name(uint32_t x, uint32_t y)
{
    return x == y ? bmc_grouped(y) : pair(x, y);
}

static void write_strike(bmc_writer *w, const bmc_strike_survey *strike)
{
    const bmc_planned_strike *content = &strike->stored->content;
    bmc_write_format(w, "  %-5s %5s %5u %7s %9s %12s", bmc_table_name(content->table),
                     ppem_name(content->ppem_x, content->ppem_y).text, content->depth,
                     bmc_grouped(content->bitmap_count).text,
                     pair(strike->max_width, strike->max_height).text,
                     bmc_grouped(strike->image_bytes).text);
    for (size_t i = 0; i < strike->formats.count; i++) {
        const bmc_format_use *use = &strike->formats.items[i];
        bmc_write_format(w, "%s%s", i ? ", " : "  ", use->content);
        if (content->table & BMC_INDEXED_TABLES)
            bmc_write_format(w, " %u/%u", use->formats.index, use->formats.image);
        if (strike->formats.count > 1)
            bmc_write_format(w, " (%s)", bmc_grouped(use->glyphs).text);
    }
    bmc_write_text(w, "\n");
}

static void write_strikes(bmc_writer *w, const bmc_survey *survey)
{
    const bmc_stored_bitmaps *stored = survey->stored;
    bmc_write_format(w, "\nStrikes\n  %s\n",
                     stored->table_count
                         ? "table  ppem depth  glyphs     up to  image bytes  formats (index/image)"
                         : "none");
    for (size_t t = 0; t < stored->table_count; t++)
        for (size_t i = 0; i < stored->tables[t].strike_count; i++)
            write_strike(w, &survey->tables[t].strikes[i]);
    for (size_t i = 0; i < stored->scaled_strikes.count; i++) {
        const bmc_scaled_strike *scaled = &stored->scaled_strikes.items[i];
        bmc_write_format(w, "  EBSC  %5s  scaled from %s ppem\n",
                         ppem_name(scaled->ppem_x, scaled->ppem_y).text,
                         ppem_name(scaled->substitute_ppem_x, scaled->substitute_ppem_y).text);
    }
}

static void write_share(bmc_writer *w, const bmc_font_file *file, uint64_t bytes, const char *table,
                        const char *part)
{
    bmc_write_format(w, "  %12s %6s  %s%s\n", bmc_grouped(bytes).text,
                     bmc_percent(bytes, file->bytes.size).text, table, part);
}

static bool is_surveyed(const bmc_survey *survey, uint32_t tag)
{
    for (size_t t = 0; t < survey->stored->table_count; t++) {
        bmc_table table = survey->stored->tables[t].table;
        if (tag == bmc_table_tag(table) || tag == bmc_table_locator_tag(table))
            return true;
    }
    return false;
}

static int compare_sizes(const void *left, const void *right)
{
    const bmc_directory_entry *a = left;
    const bmc_directory_entry *b = right;
    int order = bmc_compare((int64_t)b->content.size, (int64_t)a->content.size);
    return order ? order : bmc_compare(a->tag, b->tag);
}

static void write_bytes(bmc_writer *w, bmc_arena *arena, const bmc_survey *survey)
{
    const bmc_font_file *file = &survey->opened->file;
    bmc_write_text(w, "\nBytes\n");
    for (size_t t = 0; t < survey->stored->table_count; t++) {
        const bmc_table_survey *table = &survey->tables[t];
        const char *name = bmc_table_name(table->stored->table);
        uint32_t locator = bmc_table_locator_tag(table->stored->table);
        write_share(w, file, table->image_bytes, name, " images");
        write_share(w, file, table->other_bytes, name, " metrics, headers and padding");
        write_share(w, file, table->index_bytes, locator ? bmc_tag_name(locator).text : name,
                    " index");
    }
    size_t count = file->tables.count;
    bmc_directory_entry *tables = bmc_arena_copy(arena, file->tables.items, count * sizeof *tables);
    if (!tables) {
        bmc_writer_fail(w, BMC_ERR_MEMORY);
        return;
    }
    bmc_sort(tables, count, sizeof *tables, compare_sizes);
    for (size_t i = 0; i < count; i++)
        if (!is_surveyed(survey, tables[i].tag))
            write_share(w, file, tables[i].content.size, bmc_tag_name(tables[i].tag).text, "");
}

static void write_largest(bmc_writer *w, const bmc_survey *survey)
{
    bmc_write_text(w, survey->largest_count ? "\nLargest glyphs\n         bytes  glyph\n" : "");
    for (size_t i = 0; i < survey->largest_count; i++) {
        const bmc_glyph_weight *weight = &survey->largest[i];
        bmc_write_format(w, "  %12s %6u  %s\n", bmc_grouped(weight->bytes).text, weight->glyph,
                         bmc_opened_font_label(survey->opened, weight->glyph).text);
    }
}

static void write_duplicates(bmc_writer *w, const bmc_survey *survey)
{
    bmc_write_text(w, "\nDuplicates\n");
    if (!survey->shared_images && !survey->repeated_images)
        bmc_write_text(w, "  none\n");
    if (survey->shared_images)
        bmc_write_format(w, "  %s shared image%s, saving %s bytes\n",
                         bmc_grouped(survey->shared_images).text, plural(survey->shared_images),
                         bmc_grouped(survey->shared_bytes).text);
    if (survey->repeated_images)
        bmc_write_format(w, "  %s image%s stored again, costing %s bytes\n",
                         bmc_grouped(survey->repeated_images).text, plural(survey->repeated_images),
                         bmc_grouped(survey->repeated_bytes).text);
    for (size_t i = 0; i < survey->repeats.count; i++) {
        const bmc_repeat *repeat = &survey->repeats.items[i];
        bmc_write_format(w, "  %12s  %s copies in %s at %u ppem",
                         bmc_grouped(repeat->wasted_bytes).text, bmc_grouped(repeat->copies).text,
                         bmc_table_name(repeat->table), repeat->ppem);
        for (size_t k = 0; k < BMC_MIN(repeat->copies, BMC_SURVEY_EXAMPLES); k++)
            bmc_write_format(w, "%s%s", k ? ", " : ": ",
                             bmc_opened_font_label(survey->opened, repeat->glyphs[k]).text);
        bmc_write_text(w, repeat->copies > BMC_SURVEY_EXAMPLES ? ", ...\n" : "\n");
    }
}

bmc_status bmc_survey_print_text(bmc_run *run, const bmc_survey *survey)
{
    bmc_writer text = {0};
    write_heading(&text, survey);
    write_coverage(&text, survey);
    write_strikes(&text, survey);
    write_bytes(&text, &run->arena, survey);
    write_largest(&text, survey);
    write_duplicates(&text, survey);
    return bmc_run_print(run, &text);
}
