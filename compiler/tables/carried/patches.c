#include "tables/carried/patches.h"

bmc_patched_table *bmc_patches_find(const bmc_patches *patches, const char *tag)
{
    for (size_t i = 0; i < patches->table_count; i++)
        if (patches->tables[i].original.tag == bmc_tag(tag) && !patches->tables[i].dropped)
            return &patches->tables[i];
    return NULL;
}

bmc_writer *bmc_patches_edit(const bmc_patches *patches, const char *tag, size_t size)
{
    bmc_patched_table *table = bmc_patches_find(patches, tag);
    if (!table || table->original.content.size < size)
        return NULL;
    if (table->patched.size == 0)
        bmc_write_bytes(&table->patched, table->original.content.data,
                        table->original.content.size);
    return &table->patched;
}

void bmc_patches_set(const bmc_patches *patches, const char *tag, size_t offset, int32_t value)
{
    bmc_writer *table = bmc_patches_edit(patches, tag, offset + 2);
    if (table)
        bmc_patch_u16(table, offset, (uint16_t)value);
}
