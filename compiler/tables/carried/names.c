/* https://learn.microsoft.com/typography/opentype/spec/name */
#include "tables/carried/patches.h"

#include <string.h>

#include "tables/head.h"
#include "tables/name/name.h"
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

/* A font whose user states no version has that of its head table. The texts are compared, since
 * "1.2.3" and "1.2.4" make the same revision. */
static bool patch_revision(const bmc_patches *p)
{
    const bmc_font *font = p->plan->font;
    const bmc_carried_table *old = bmc_carried_head(font->earlier ? font->earlier : font);
    if (!old || !differs(font->info.version, bmc_head_version(old->content).text))
        return false;
    bmc_writer *head = bmc_patches_edit(p, bmc_tag_name(old->tag).text, BMC_HEAD_BYTES);
    if (head)
        bmc_patch_u32(head, BMC_HEAD_REVISION, (uint32_t)p->plan->face.revision);
    return true;
}

/* Version 1 of the table has a list of language tags, which is not written again. */
static void drop_tagged_records(const bmc_patches *p, const bmc_carried_table *table,
                                bmc_name_records *records)
{
    if (bmc_u16_at(table->content, 0) == 0)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < records->count; i++)
        if (records->items[i].language < FIRST_TAGGED_LANGUAGE)
            records->items[kept++] = records->items[i];
    if (kept < records->count)
        bmc_warn(&p->run->log, table->place, "table-dropped",
                 "the names whose language is given by a tag (%zu in all) are left out; to keep "
                 "them, state no family, version or name",
                 records->count - kept);
    records->count = kept;
}

static bmc_status replace_records(const bmc_patches *p, const renaming *change,
                                  bmc_name_records *records)
{
    size_t kept = 0;
    for (size_t i = 0; i < records->count; i++)
        if (!is_replaced(change, records->items[i].id))
            records->items[kept++] = records->items[i];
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
    bool restyles = style && differs(info->style, style);
    if (restyles && p->plan->font->fixed_glyphs)
        return bmc_error(&p->run->log, info->place, "base-setting",
                         "the font's style is \"%s\" and cannot become \"%s\"; leave the style out",
                         style, info->style);
    change.family = restyles || differs(info->family, family) || p->plan->face.is_named_by_size;
    if (!change.family && !change.version && info->names.count == 0)
        return BMC_OK;
    drop_tagged_records(p, &table->original, &records);
    BMC_TRY(replace_records(p, &change, &records));
    if (bmc_name_assemble(&table->patched, records.items, records.count))
        return BMC_OK;
    return bmc_error(&p->run->log, table->original.place, "base-table-full",
                     "the 'name' table has no room for the new names; shorten them");
}
