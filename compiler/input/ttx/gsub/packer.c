#include "input/ttx/gsub/packer.h"

#include <string.h>

/* A bmc_packed is the distance from a table's start to the end of the result, so an offset is the
 * difference of two. */
typedef struct offset_field {
    uint32_t position, width;
    bmc_packed child;
} offset_field;

static void add_offset(bmc_draft *draft, uint32_t width, bmc_packed child)
{
    offset_field field = {(uint32_t)draft->w.size, width, child};
    if (child)
        bmc_write_bytes(&draft->links, &field, sizeof field);
    bmc_write_zeros(&draft->w, width);
}

void bmc_draft_offset16(bmc_draft *draft, bmc_packed child)
{
    add_offset(draft, 2, child);
}

void bmc_draft_offset32(bmc_draft *draft, bmc_packed child)
{
    add_offset(draft, 4, child);
}

void bmc_draft_count(bmc_draft *draft, bmc_packer *packer, size_t count)
{
    packer->overflowed |= count > UINT16_MAX;
    bmc_write_u16(&draft->w, (uint16_t)count);
}

/* Finds an equal table, or enters this one as `*packed`. */
static bmc_status intern(bmc_packer *packer, const bmc_draft *draft, bmc_packed *packed)
{
    size_t size = sizeof(size_t) + draft->w.size + draft->links.size;
    uint8_t *key = BMC_NEW(&packer->arena, uint8_t, size);
    if (!key)
        return BMC_ERR_MEMORY;
    memcpy(key, &draft->w.size, sizeof(size_t));
    memcpy(key + sizeof(size_t), draft->w.data, draft->w.size);
    if (draft->links.size)
        memcpy(key + sizeof(size_t) + draft->w.size, draft->links.data, draft->links.size);
    return bmc_map_intern(&packer->arena, &packer->known, key, size, packed);
}

static void append(bmc_packer *packer, bmc_draft *draft, bmc_packed packed)
{
    for (size_t at = 0; at < draft->links.size; at += sizeof(offset_field)) {
        offset_field field;
        memcpy(&field, draft->links.data + at, sizeof field);
        uint32_t offset = packed - field.child;
        if (field.width == 4)
            bmc_patch_u32(&draft->w, field.position, offset);
        else if (offset <= UINT16_MAX)
            bmc_patch_u16(&draft->w, field.position, offset);
        else
            packer->overflowed = true;
    }
    uint8_t *target = bmc_writer_extend(&packer->reversed, draft->w.size);
    for (size_t i = 0; target && i < draft->w.size; i++)
        target[i] = draft->w.data[draft->w.size - 1 - i];
}

bmc_packed bmc_packer_add(bmc_packer *packer, bmc_draft *draft)
{
    bmc_writer *result = &packer->reversed;
    bmc_writer_fail(result, draft->w.status);
    bmc_writer_fail(result, draft->links.status);
    packer->overflowed |= result->size + draft->w.size > INT32_MAX;
    bmc_packed packed = 0;
    if (result->status == BMC_OK && !packer->overflowed && draft->w.size) {
        bmc_packed fresh = (bmc_packed)(result->size + draft->w.size);
        packed = fresh;
        bmc_writer_fail(result, intern(packer, draft, &packed));
        if (packed == fresh)
            append(packer, draft, packed);
    }
    bmc_writer_release(&draft->w);
    bmc_writer_release(&draft->links);
    return packed;
}

bmc_packed bmc_packer_add_leaf(bmc_packer *packer, bmc_bytes content)
{
    bmc_draft draft = {0};
    if (content.data)
        bmc_write_bytes(&draft.w, content.data, content.size);
    return bmc_packer_add(packer, &draft);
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
