#include <string.h>

#include "input/existing/existing_font.h"
#include "input/existing/opened_font.h"
#include "report/reports.h"
#include "report/ttx/dump.h"

/* fontTools evaluates some names as Python strings, and others stand in lists. */
static bool is_safe_name(const char *name)
{
    for (const char *c = name; *c; c++)
        if (*c <= ' ' || *c >= 0x7F || strchr("\"&',<>\\", *c))
            return false;
    return true;
}

/* post keeps the true name of a glyph that gets another here. */
static const char **choose_names(bmc_arena *arena, const bmc_font *font)
{
    const char **names = BMC_NEW(arena, const char *, font->fixed_glyphs);
    for (uint32_t id = 0; names && id < font->fixed_glyphs; id++) {
        const char *name = font->glyphs.items[id].name;
        for (unsigned attempt = 0; !names[id]; attempt++) {
            if (attempt > 0)
                name = bmc_arena_format(arena, "glyph%05u.%u", id, attempt);
            if (!name)
                return NULL;
            if (attempt ? bmc_font_find_name(font, name) == BMC_NONE : is_safe_name(name))
                names[id] = name;
        }
    }
    return names;
}

static void dump_stored(bmc_ttx_dump *dump, const bmc_font_file *file, uint32_t tag)
{
    bmc_bytes content = bmc_font_file_table(file, tag);
    if (tag && content.data)
        bmc_ttx_dump_raw(dump, tag, content);
}

static void dump_font(bmc_ttx_dump *dump, const bmc_font_file *file, const bmc_font *font,
                      const bmc_stored_bitmaps *stored)
{
    bmc_write_text(&dump->w, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ttFont sfntVersion=\"");
    bmc_ttx_write_tag(&dump->w, file->version);
    bmc_ttx_open(dump, "\">\n");
    bmc_ttx_open(dump, "<GlyphOrder>");
    for (uint32_t id = 0; id < dump->glyph_count; id++)
        bmc_ttx_line(dump, "<GlyphID id=\"%u\" name=\"%s\"/>", id, dump->names[id]);
    bmc_ttx_close(dump, "</GlyphOrder>\n");
    for (size_t i = 0; i < font->carried.count; i++) {
        bmc_ttx_dump_carried(dump, font, &font->carried.items[i]);
        bmc_ttx_end_line(dump);
    }
    for (size_t i = 0; i < stored->table_count; i++) {
        bmc_table table = stored->tables[i].table;
        if (bmc_table_can(table, BMC_HOLDS_DOCUMENTS)) /* it is among the carried ones */
            continue;
        if (!bmc_ttx_dump_bitmaps(dump, &stored->tables[i])) {
            dump_stored(dump, file, bmc_table_tag(table));
            dump_stored(dump, file, bmc_table_locator_tag(table));
        }
        bmc_ttx_end_line(dump);
    }
    dump_stored(dump, file, bmc_tag("EBSC")); /* only recent versions of fontTools know it */
    bmc_ttx_close(dump, "</ttFont>");
}

static bmc_status write_file(bmc_run *run, const bmc_font_file *file, const bmc_font *font,
                             const bmc_stored_bitmaps *stored, const char *path)
{
    bmc_ttx_dump dump = {.run = run, .glyph_count = font->fixed_glyphs};
    dump.names = choose_names(&run->arena, font);
    if (!dump.names)
        return BMC_ERR_MEMORY;
    bmc_status status = bmc_output_open(&dump.output, run, path);
    if (status == BMC_OK) {
        dump_font(&dump, file, font, stored);
        status = bmc_ttx_flush(&dump);
    }
    bmc_writer_release(&dump.w);
    return bmc_output_close(&dump.output, status);
}

bmc_status bmc_report_dump_ttx(bmc_run *run, const bmc_settings *settings, const char *path,
                               const char *output_path)
{
    bmc_opened_font opened;
    BMC_TRY(bmc_font_open(run, settings, path, &opened));
    opened.font->skips_shaping = true;
    BMC_TRY(bmc_existing_font_read_tables(run, &opened.file, opened.font));

    bmc_stored_bitmaps stored;
    bmc_status status = bmc_stored_bitmaps_read(run, &opened.file, opened.font->fixed_glyphs,
                                                BMC_LOG_LOSSES, &stored);
    if (status == BMC_OK)
        status = bmc_log_verdict(&run->log);
    if (status == BMC_OK)
        status = write_file(run, &opened.file, opened.font, &stored, output_path);
    bmc_stored_bitmaps_release(&stored);
    return status;
}
