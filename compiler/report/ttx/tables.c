#include <string.h>

#include "input/ttx/catalog.h"
#include "input/ttx/date.h"
#include "report/ttx/dump.h"
#include "tables/hmtx.h"
#include "tables/post/post.h"
#include "tables/reading.h"

void bmc_ttx_dump_raw(bmc_ttx_dump *dump, uint32_t tag, bmc_bytes content)
{
    bmc_ttx_element_name name = bmc_ttx_table_element(tag);
    bmc_ttx_open(dump, "<%s raw=\"True\">", name.text);
    bmc_ttx_hex_element(dump, "hexdata", content);
    bmc_ttx_close(dump, "</%s>", name.text);
}

static bool has_writable_dates(bmc_bytes head)
{
    enum { CREATED = BMC_HEAD_MODIFIED - 8 };
    for (size_t at = CREATED; at <= BMC_HEAD_MODIFIED; at += 8)
        if (!bmc_ttx_date_fits((uint64_t)bmc_u32_at(head, at) << 32 | bmc_u32_at(head, at + 4)))
            return false;
    return true;
}

/* The fields of a table that is one record; none if it must be hexdata.
 *
 * Outlines are dumped as hexdata. fontTools recalculates some tables from them and fails when it
 * cannot look inside, so those must be hexdata too, and so must the tables that read these. */
static bmc_ttx_record readable_record(const bmc_font *font, const char *tag)
{
    bmc_bytes content = bmc_carried_content(font, tag);
    bool has_glyf = bmc_carried_named(font, "glyf") != NULL;
    uint32_t version = bmc_u32_at(content, 0);
    bmc_ttx_record record = {0};
    if (strcmp(tag, "head") == 0 && !bmc_font_has_cff(font) && has_writable_dates(content))
        record = bmc_ttx_head;
    if ((strcmp(tag, "hhea") == 0 || strcmp(tag, "vhea") == 0) && !has_glyf &&
        !bmc_font_has_cff(font) && version >> 16 == 1)
        record = tag[0] == 'h' ? bmc_ttx_hhea : bmc_ttx_vhea;
    if (strcmp(tag, "maxp") == 0 && !has_glyf &&
        (version == BMC_TTX_SHORT_MAXP || version == 0x10000))
        record = bmc_ttx_maxp(version);
    if (strcmp(tag, "OS/2") == 0 && readable_record(font, "head").count &&
        version >> 16 <= BMC_TTX_LAST_OS2_VERSION &&
        !(bmc_u32_at(content, BMC_OS2_VENDOR) & 0x80808080))
        record = bmc_ttx_os2(version >> 16);
    return bmc_ttx_record_size(record) == content.size ? record : (bmc_ttx_record){0};
}

/* Releases the writer. */
static bool writes_same(bmc_ttx_dump *dump, bmc_writer *w, bmc_bytes content)
{
    bool same = w->status == BMC_OK && w->size == content.size && content.size &&
                memcmp(w->data, content.data, content.size) == 0;
    bmc_writer_fail(&dump->w, w->status);
    bmc_writer_release(w);
    return same;
}

static bool dump_metrics(bmc_ttx_dump *dump, const bmc_font *font, const bmc_carried_table *table,
                         bool vertical)
{
    const bmc_carried_table *header = bmc_carried_named(font, vertical ? "vhea" : "hhea");
    if (!header)
        return false;
    bmc_long_metric *metrics = BMC_NEW(&dump->run->arena, bmc_long_metric, dump->glyph_count);
    if (!bmc_ttx_dump_check(
            dump, metrics ? bmc_hmtx_read(dump->run, header, table, dump->glyph_count, metrics)
                          : BMC_ERR_MEMORY))
        return false;
    /* Elements compile to the shortest form, which a header in hexdata might not describe. */
    bmc_writer again = {0};
    bmc_hmtx_write_metrics(&again, metrics, dump->glyph_count);
    if (!writes_same(dump, &again, table->content))
        return false;
    bmc_ttx_open(dump, vertical ? "<vmtx>" : "<hmtx>");
    for (uint32_t i = 0; i < dump->glyph_count; i++)
        bmc_ttx_line(dump, "<mtx name=\"%s\" %s=\"%u\" %s=\"%d\"/>", dump->names[i],
                     vertical ? "height" : "width", metrics[i].advance, vertical ? "tsb" : "lsb",
                     metrics[i].side_bearing);
    bmc_ttx_close(dump, vertical ? "</vmtx>" : "</hmtx>");
    return true;
}

static bool dump_post(bmc_ttx_dump *dump, const bmc_font *font, bmc_bytes content)
{
    uint32_t version = bmc_u32_at(content, 0);
    bmc_reader r = bmc_reader_of(content);
    bool has_names = version == BMC_POST_OWN_NAMES && content.size > BMC_POST_HEADER_BYTES;
    if (has_names) {
        bmc_writer again = {0};
        bmc_write_bytes(&again, content.data, BMC_POST_HEADER_BYTES);
        bmc_post_write_names(&again, dump->names, dump->glyph_count);
        if (!writes_same(dump, &again, content) || !readable_record(font, "maxp").count)
            return false;
    } else if (content.size != BMC_POST_HEADER_BYTES ||
               (version != BMC_POST_STANDARD_NAMES && version != BMC_POST_NO_NAMES)) {
        return false;
    }
    bmc_ttx_open(dump, "<post>");
    bmc_ttx_record_lines(dump, bmc_ttx_post, &r);
    if (has_names) {
        bmc_ttx_line(dump, "<psNames/>");
        bmc_ttx_line(dump, "<extraNames/>");
    }
    bmc_ttx_close(dump, "</post>");
    return true;
}

static bool dump_readable(bmc_ttx_dump *dump, const bmc_font *font, const bmc_carried_table *table)
{
    switch (table->tag) {
    case BMC_TAG('h', 'm', 't', 'x'):
    case BMC_TAG('v', 'm', 't', 'x'):
        return dump_metrics(dump, font, table, table->tag == bmc_tag("vmtx"));
    case BMC_TAG('p', 'o', 's', 't'):
        return dump_post(dump, font, table->content);
    case BMC_TAG('c', 'm', 'a', 'p'):
        return bmc_ttx_dump_cmap(dump, table);
    case BMC_TAG('n', 'a', 'm', 'e'):
        return bmc_ttx_dump_name(dump, table);
    default:
        break;
    }
    bmc_ttx_record record = readable_record(font, bmc_tag_name(table->tag).text);
    if (record.count == 0)
        return false;
    bmc_ttx_element_name name = bmc_ttx_table_element(table->tag);
    bmc_reader r = bmc_reader_of(table->content);
    bmc_ttx_open(dump, "<%s>", name.text);
    bmc_ttx_record_lines(dump, record, &r);
    bmc_ttx_close(dump, "</%s>", name.text);
    return true;
}

void bmc_ttx_dump_carried(bmc_ttx_dump *dump, const bmc_font *font, const bmc_carried_table *table)
{
    /* A table that does not read is no fault here: it goes out as it is. */
    bmc_log log = dump->run->log;
    dump->run->log = (bmc_log){0};
    bool readable = dump_readable(dump, font, table);
    dump->run->log = log;
    if (!readable)
        bmc_ttx_dump_raw(dump, table->tag, table->content);
}
