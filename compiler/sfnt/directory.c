/* https://learn.microsoft.com/typography/opentype/spec/otff */
#include "sfnt/directory.h"

#include <inttypes.h>

#include "sfnt/container.h"
#include "sfnt/woff.h"
#include "sfnt/woff2/woff2.h"
#include "support/limits.h"
#include "support/reader.h"

/* Tables may share bytes (Apple's bdat and EBDT do), but each is written out on its own. */
enum { MAX_SHARING = 4, SHARING_SLACK = 1 << 20 };

#define DAMAGED(run, file, ...)                                                                    \
    bmc_error(&(run)->log, BMC_IN_FILE((file)->path), "font-damaged", __VA_ARGS__)

bool bmc_sfnt_version_is_known(uint32_t version)
{
    return version == BMC_SFNT_TRUETYPE || version == bmc_tag("OTTO") || version == bmc_tag("true");
}

bool bmc_font_file_recognize(bmc_bytes start)
{
    uint32_t signature = bmc_u32_at(start, 0);
    return bmc_sfnt_version_is_known(signature) || signature == bmc_tag("ttcf") ||
           signature == bmc_tag("wOF2") || signature == bmc_tag("wOFF");
}

const bmc_directory_entry *bmc_font_file_entry(const bmc_font_file *file, uint32_t tag)
{
    for (size_t i = 0; i < file->tables.count; i++)
        if (file->tables.items[i].tag == tag)
            return &file->tables.items[i];
    return NULL;
}

bmc_bytes bmc_font_file_table(const bmc_font_file *file, uint32_t tag)
{
    const bmc_directory_entry *entry = bmc_font_file_entry(file, tag);
    return entry ? entry->content : (bmc_bytes){NULL, 0};
}

/* Leaves the reader at the member's table directory. */
static bmc_status find_member(bmc_run *run, bmc_font_file *file, uint32_t member, bmc_reader *r)
{
    bool is_collection = bmc_u32_at(file->bytes, 0) == bmc_tag("ttcf");
    if (is_collection) {
        bmc_reader_skip(r, 8);
        file->member_count = bmc_read_u32(r);
        if (!bmc_reader_expect(r, file->member_count, 4) || file->member_count == 0)
            return DAMAGED(run, file,
                           "the collection's list of fonts is empty or cut short; get a whole "
                           "copy of the file");
    }
    if (member >= file->member_count)
        return bmc_error(&run->log, BMC_IN_FILE(file->path), "font-index",
                         "there is no font %" PRIu32 " in this file, which holds %" PRIu32
                         "; give a font index from 0 to %" PRIu32,
                         member, file->member_count, file->member_count - 1);
    if (is_collection) {
        bmc_reader_skip(r, (uint64_t)member * 4);
        bmc_reader_seek(r, bmc_read_u32(r));
    }
    return BMC_OK;
}

static bmc_status read_record(bmc_run *run, bmc_font_file *file, bmc_reader *r)
{
    bmc_directory_entry entry = {.tag = bmc_read_u32(r)};
    entry.checksum = bmc_read_u32(r);
    entry.offset = bmc_read_u32(r);
    uint32_t length = bmc_read_u32(r);
    bmc_reader table = bmc_reader_slice(r, length ? entry.offset : 0, length);
    if (table.failed)
        return DAMAGED(run, file,
                       "the '%s' table (%" PRIu32 " bytes at offset %" PRIu32 ") runs past the "
                       "file's %zu bytes; get a whole copy of the file",
                       bmc_tag_name(entry.tag).text, length, entry.offset, file->bytes.size);
    if (bmc_font_file_table(file, entry.tag).data)
        return DAMAGED(run, file, "the '%s' table is listed twice; rebuild the font with one",
                       bmc_tag_name(entry.tag).text);
    entry.content = (bmc_bytes){table.data, table.size};
    bmc_directory_entry *added = BMC_PUSH(&run->arena, &file->tables);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = entry;
    return BMC_OK;
}

static bmc_status read_directory(bmc_run *run, bmc_font_file *file, bmc_reader *r)
{
    file->version = bmc_read_u32(r);
    uint32_t count = bmc_read_u16(r);
    bmc_reader_skip(r, 6); /* the search hints, which readers ignore */
    if (!bmc_reader_expect(r, count, BMC_SFNT_RECORD_BYTES))
        return DAMAGED(run, file, "the table directory is cut short; get a whole copy of the file");
    if (!bmc_sfnt_version_is_known(file->version))
        return DAMAGED(run, file,
                       "the font's version is 0x%08" PRIX32 ", neither TrueType nor OpenType; "
                       "get a sound copy of the file",
                       file->version);
    if (count > BMC_MAX_TABLES)
        return bmc_error(&run->log, BMC_IN_FILE(file->path), "too-many-tables",
                         "the font lists %" PRIu32 " tables, above the limit of %u; remove some",
                         count, BMC_MAX_TABLES);
    for (uint32_t i = 0; i < count; i++)
        BMC_GATHER(read_record(run, file, r));
    if (file->tables.count < count)
        return BMC_ERR_INPUT;

    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += file->tables.items[i].content.size;
    if (total > (uint64_t)file->bytes.size * MAX_SHARING + SHARING_SLACK)
        return bmc_error(&run->log, BMC_IN_FILE(file->path), "font-expands",
                         "overlapping tables expand %zu bytes to %" PRIu64
                         "; rebuild the font with tables that do not overlap",
                         file->bytes.size, total);
    return BMC_OK;
}

bmc_status bmc_font_file_parse(bmc_run *run, const char *path, bmc_bytes content, uint32_t member,
                               bmc_font_file *file)
{
    *file = (bmc_font_file){
        .path = path, .stored_size = content.size, .bytes = content, .member_count = 1};
    uint32_t signature = bmc_u32_at(content, 0);
    if (!bmc_font_file_recognize(content))
        return bmc_error(&run->log, BMC_IN_FILE(path), "not-a-font",
                         "this is not a font; give a TTF, OTF, OTB, TTC, WOFF or WOFF2 file");
    if (signature == bmc_tag("wOFF")) {
        file->is_woff = true;
        BMC_TRY(bmc_woff_decode(run, file));
    }
    if (signature == bmc_tag("wOF2")) {
        file->is_woff2 = true;
        BMC_TRY(bmc_woff2_decode(run, member, file));
    }
    bmc_reader r = bmc_reader_of(file->bytes);
    BMC_TRY(find_member(run, file, member, &r));
    return read_directory(run, file, &r);
}

bmc_status bmc_font_file_open(bmc_run *run, bmc_place place, const char *path, uint32_t member,
                              bmc_font_file *file)
{
    bmc_bytes content;
    *file = (bmc_font_file){.path = path};
    BMC_TRY(bmc_run_load(run, place, path, BMC_MAX_FONT_BYTES, &content));
    return bmc_font_file_parse(run, path, content, member, file);
}
