/* The container: the order, checksums and placement of its tables. */
#include "sfnt/container.h"
#include "sfnt/fields.h"
#include "verify/verifier.h"

static bool check_table_checksum(const bmc_verifier *verifier, const bmc_directory_entry *entry)
{
    uint32_t sum = bmc_sfnt_checksum(entry->content);
    bool is_head = entry->tag == bmc_tag("head") || entry->tag == bmc_tag("bhed");
    uint32_t adjustment = is_head ? bmc_u32_at(entry->content, BMC_HEAD_CHECKSUM_ADJUSTMENT) : 0;
    /* Some tools sum head with its adjustment, which is no sign of damage. */
    if (sum - adjustment == entry->checksum || sum == entry->checksum)
        return true;
    bmc_error(verifier->log, bmc_verifier_place(verifier, NULL), "table-checksum",
              "the '%s' table sums to 0x%08X, but the directory says 0x%08X; it changed after "
              "the font was written, so get a sound copy or rebuild it",
              bmc_tag_name(entry->tag).text, sum - adjustment, entry->checksum);
    return false;
}

static void check_checksums(const bmc_verifier *verifier)
{
    const bmc_font_file *file = &verifier->opened.file;
    bool sound = true;
    for (size_t i = 0; i < file->tables.count; i++)
        sound &= check_table_checksum(verifier, &file->tables.items[i]);
    if (sound && !bmc_opened_font_is_ttc(&verifier->opened) && bmc_verifier_has(verifier, "head") &&
        bmc_sfnt_checksum(file->bytes) != BMC_SFNT_WHOLE_CHECKSUM)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "head"), "font-checksum",
                 "checksumAdjustment does not fit the file; rebuild the font");
}

static int compare_offsets(const void *left, const void *right)
{
    const bmc_directory_entry *a = left;
    const bmc_directory_entry *b = right;
    return a->offset != b->offset ? bmc_compare(a->offset, b->offset) : bmc_compare(a->tag, b->tag);
}

static bmc_status check_placement(const bmc_verifier *verifier)
{
    const bmc_font_file *file = &verifier->opened.file;
    bmc_place place = bmc_verifier_place(verifier, NULL);
    size_t count = file->tables.count;
    bmc_directory_entry *tables =
        bmc_arena_copy(&verifier->run->arena, file->tables.items, count * sizeof *tables);
    if (!tables)
        return BMC_ERR_MEMORY;
    bmc_sort(tables, count, sizeof *tables, compare_offsets);
    const bmc_directory_entry *previous = NULL;
    for (const bmc_directory_entry *entry = tables; entry < tables + count; entry++) {
        if (entry->content.size == 0)
            continue;
        if (entry->offset % 4)
            bmc_warn(verifier->log, place, "table-alignment",
                     "the '%s' table does not start on a 4-byte boundary, so Chromium and Firefox "
                     "refuse the web font; rebuild it",
                     bmc_tag_name(entry->tag).text);
        if (previous && entry->offset - previous->offset < previous->content.size)
            bmc_warn(verifier->log, place, "table-overlap",
                     "the '%s' and '%s' tables overlap, so Chromium and Firefox refuse the web "
                     "font; rebuild it",
                     bmc_tag_name(previous->tag).text, bmc_tag_name(entry->tag).text);
        previous = entry;
    }
    return BMC_OK;
}

bmc_status bmc_verify_directory(const bmc_verifier *verifier)
{
    const bmc_font_file *file = &verifier->opened.file;
    /* WOFF2 stores none of this: its decoder makes the directory. */
    if (file->is_woff2 || file->is_being_built)
        return BMC_OK;
    for (size_t i = 1; i < file->tables.count; i++) {
        const bmc_directory_entry *entry = &file->tables.items[i];
        if (entry->tag > entry[-1].tag)
            continue;
        bmc_warn(verifier->log, bmc_verifier_place(verifier, NULL), "table-order",
                 "the directory lists '%s' after '%s', so readers that bisect it miss tables; "
                 "sort it by tag",
                 bmc_tag_name(entry->tag).text, bmc_tag_name(entry[-1].tag).text);
        break;
    }
    check_checksums(verifier);
    return check_placement(verifier);
}
