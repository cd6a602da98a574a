#include <string.h>

#include "input/ttx/gsub/parts.h"

/* A bmc_packed is the distance from a table's start to the end of the result, so an offset is the
 * difference of two. */
typedef struct offset_field {
    uint32_t position, width;
    bmc_packed child;
} offset_field;

static void add_offset(bmc_packer_table *open_table, uint32_t width, bmc_packed child)
{
    offset_field field = {(uint32_t)open_table->w.size, width, child};
    if (child)
        bmc_write_bytes(&open_table->links, &field, sizeof field);
    bmc_write_zeros(&open_table->w, width);
}

void bmc_packer_offset16(bmc_packer_table *open_table, bmc_packed child)
{
    add_offset(open_table, 2, child);
}

void bmc_packer_offset32(bmc_packer_table *open_table, bmc_packed child)
{
    add_offset(open_table, 4, child);
}

void bmc_packer_count(bmc_packer_table *open_table, bmc_packer *packer, size_t count)
{
    packer->overflowed |= count > UINT16_MAX;
    bmc_write_u16(&open_table->w, (uint16_t)count);
}

/* Finds an equal table, or enters this one as `*packed`. */
static bmc_status intern(bmc_packer *packer, const bmc_packer_table *open_table, bmc_packed *packed)
{
    size_t size = sizeof(size_t) + open_table->w.size + open_table->links.size;
    uint8_t *key = BMC_NEW(&packer->arena, uint8_t, size);
    if (!key)
        return BMC_ERR_MEMORY;
    memcpy(key, &open_table->w.size, sizeof(size_t));
    memcpy(key + sizeof(size_t), open_table->w.data, open_table->w.size);
    if (open_table->links.size)
        memcpy(key + sizeof(size_t) + open_table->w.size, open_table->links.data,
               open_table->links.size);
    return bmc_map_intern(&packer->arena, &packer->known, key, size, packed);
}

static void append(bmc_packer *packer, bmc_packer_table *open_table, bmc_packed packed)
{
    for (size_t at = 0; at < open_table->links.size; at += sizeof(offset_field)) {
        offset_field field;
        memcpy(&field, open_table->links.data + at, sizeof field);
        uint32_t offset = packed - field.child;
        if (field.width == 4)
            bmc_patch_u32(&open_table->w, field.position, offset);
        else if (offset <= UINT16_MAX)
            bmc_patch_u16(&open_table->w, field.position, offset);
        else
            packer->overflowed = true;
    }
    uint8_t *target = bmc_writer_extend(&packer->reversed, open_table->w.size);
    for (size_t i = 0; target && i < open_table->w.size; i++)
        target[i] = open_table->w.data[open_table->w.size - 1 - i];
}

bmc_packed bmc_packer_add(bmc_packer *packer, bmc_packer_table *open_table)
{
    bmc_writer *result = &packer->reversed;
    bmc_writer_fail(result, open_table->w.status);
    bmc_writer_fail(result, open_table->links.status);
    packer->overflowed |= result->size + open_table->w.size > INT32_MAX;
    bmc_packed packed = 0;
    if (result->status == BMC_OK && !packer->overflowed && open_table->w.size) {
        bmc_packed fresh = (bmc_packed)(result->size + open_table->w.size);
        packed = fresh;
        bmc_writer_fail(result, intern(packer, open_table, &packed));
        if (packed == fresh)
            append(packer, open_table, packed);
    }
    bmc_writer_release(&open_table->w);
    bmc_writer_release(&open_table->links);
    return packed;
}

bmc_packed bmc_packer_add_leaf(bmc_packer *packer, bmc_bytes content)
{
    bmc_packer_table open_table = {0};
    if (content.data)
        bmc_write_bytes(&open_table.w, content.data, content.size);
    return bmc_packer_add(packer, &open_table);
}

bool bmc_packer_finish(bmc_packer *packer, bmc_writer *w)
{
    const bmc_writer *result = &packer->reversed;
    bool fits = !packer->overflowed || result->status != BMC_OK;
    bmc_writer_fail(w, result->status);
    uint8_t *target = fits ? bmc_writer_extend(w, result->size) : NULL;
    for (size_t i = 0; target && i < result->size; i++)
        target[i] = result->data[result->size - 1 - i];
    bmc_arena_release(&packer->arena);
    bmc_writer_release(&packer->reversed);
    *packer = (bmc_packer){0};
    return fits;
}
