#include "tables/carried/names.h"

#include <string.h>

#include "tables/name/read.h"
#include "tables/name/write.h"
#include "tables/reading.h"

enum { VERSION_ID = 5, FIRST_TAGGED_LANGUAGE = 0x8000 };

typedef struct renaming {
    const bmc_font_info *info;
    bool family, version; /* they differ from the table's */
} renaming;

static bool differs(const char *stated, const char *stored)
{
    return stated && (!stored || strcmp(stated, stored) != 0);
}

static bool is_family_name(uint16_t id)
{
    static const uint16_t ids[] = {1, 2, 3, 4, 6, 16, 17, 18, 21, 22};
    for (size_t i = 0; i < BMC_COUNT(ids); i++)
        if (id == ids[i])
            return true;
    return false;
}

static bool is_replaced(const renaming *change, uint16_t id)
{
    for (size_t i = 0; i < change->info->names.count; i++)
        if (change->info->names.items[i].id == id)
            return true;
    return (change->family && is_family_name(id)) || (change->version && id == VERSION_ID);
}

/* Versions are compared to the thousandth, as they are written. */
static bool patch_revision(const bmc_patches *p)
{
    bmc_bytes head = bmc_carried_content(p->plan->font, "head");
    int64_t stored = bmc_u32_at(head, BMC_HEAD_REVISION);
    if (!p->plan->font->info.version || head.size < BMC_HEAD_BYTES ||
        bmc_scale(stored, 1000, 1 << 16) == bmc_scale(p->plan->face.revision, 1000, 1 << 16))
        return false;
    bmc_patch_u32(bmc_patches_edit(p, "head", BMC_HEAD_BYTES), BMC_HEAD_REVISION,
                  (uint32_t)p->plan->face.revision);
    return true;
}

static bmc_status replace_records(const bmc_patches *p, const renaming *change,
                                  bmc_name_records *records)
{
    size_t kept = 0;
    for (size_t i = 0; i < records->count; i++) {
        bmc_name_record record = records->items[i];
        if (!is_replaced(change, record.id) && record.language < FIRST_TAGGED_LANGUAGE)
            records->items[kept++] = record;
    }
    records->count = kept;
    for (size_t i = 0; i < p->plan->face.names.count; i++) {
        const bmc_name *name = &p->plan->face.names.items[i];
        if (is_replaced(change, name->id))
            BMC_TRY(bmc_name_add_record(&p->run->arena, records, *name));
    }
    return BMC_OK;
}

bmc_status bmc_patch_names(bmc_patches *p)
{
    const bmc_font_info *info = &p->plan->font->info;
    renaming change = {info, .version = patch_revision(p)};
    bmc_patched_table *table = bmc_patches_find(p, "name");
    if (!table)
        return BMC_OK;
    bmc_name_records records = {0};
    const char *family;
    const char *style;
    BMC_TRY(bmc_name_read(p->run, &table->original, &records));
    BMC_TRY(bmc_name_find_family(&p->run->arena, &records, &family, &style));
    if (style && differs(info->style, style))
        return bmc_error(&p->run->log, info->place, "base-setting",
                         "the font's style is \"%s\" and cannot become \"%s\"; leave the style out",
                         style, info->style);
    change.family = differs(info->family, family);
    if (!change.family && !change.version && info->names.count == 0)
        return BMC_OK;
    BMC_TRY(replace_records(p, &change, &records));
    if (bmc_name_assemble(&table->patched, records.items, records.count))
        return BMC_OK;
    return bmc_error(&p->run->log, table->original.place, "base-table-full",
                     "the 'name' table has no room for the new names; shorten them");
}
