/* Each bitmap is described by a key: its metrics, its options, and its cropped ink, PNG or
 * components. One hash table over all strikes gives the first bitmap with that key. A large
 * pixel font has more keys than are worth keeping, so a slot holds only an ID and eight bits of
 * the hash, and the other key is made again when those match. */
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "plan/layout/result.h"
#include "plan/layout/steps.h"

/* All that must agree besides the content. It has no padding, so it compares as bytes. */
typedef struct traits {
    uint32_t images;
    bmc_frame frame;
    uint8_t indexes, depth, rigid, keeps_vertical;
    uint8_t advance, vertical_advance;
    int8_t vertical_bearing_x, vertical_bearing_y;
    const bmc_payload *payload; /* equal content has one address */
} traits;

_Static_assert(BMC_MAX_STRIKES <= 256, "a bitmap ID must fit in 24 bits");

typedef struct slot {
    uint32_t hash : 8, id_plus_one : 24;
} slot;

typedef struct finder {
    const bmc_index_layout *layout;
    bmc_bitmap_options *const *options;
    slot *slots;
    size_t slot_count;
    bmc_writer key, other_key;
} finder;

/* Bytes that are equal exactly for bitmaps that can share a record. */
static bmc_status describe(const finder *f, uint32_t id, bmc_writer *key)
{
    const bmc_strike_layout *laid = &f->layout->strikes[bmc_bitmap_id_strike(id)];
    const bmc_placed_bitmap *placed = &laid->strike.bitmaps[bmc_bitmap_id_index(id)];
    const bmc_bitmap_options *options =
        &f->options[bmc_bitmap_id_strike(id)][bmc_bitmap_id_index(id)];
    bmc_frame frame = laid->frames[bmc_bitmap_id_index(id)];
    bmc_content content = bmc_bitmap_content(placed);
    unsigned depth = laid->strike.depth;
    traits common = {
        .images = options->images,
        .frame = frame,
        .indexes = options->indexes,
        .depth = (uint8_t)depth,
        .rigid = options->rigid,
        .keeps_vertical = (uint8_t)(options->keeps_vertical + laid->strike.vertical),
        .advance = (uint8_t)placed->metrics.advance,
        .payload = content == BMC_CONTENT_PNG ? placed->payload : NULL,
    };
    if (options->keeps_vertical) {
        bmc_metrics metrics = bmc_placed_metrics_in(placed, frame);
        common.vertical_advance = (uint8_t)metrics.vertical_advance;
        common.vertical_bearing_x = (int8_t)metrics.vertical_bearing_x;
        common.vertical_bearing_y = (int8_t)metrics.vertical_bearing_y;
    }
    size_t size = 0;
    if (content == BMC_CONTENT_PIXELS)
        size = bmc_pixel_bytes(frame.width, frame.height, depth, false);
    else if (content == BMC_CONTENT_COMPONENTS)
        size = placed->detail->component_count * sizeof(bmc_component);

    key->size = 0;
    uint8_t *bytes = bmc_writer_extend(key, sizeof common + size);
    if (!bytes)
        return key->status;
    memcpy(bytes, &common, sizeof common);
    if (content == BMC_CONTENT_PIXELS)
        bmc_placed_pack(placed, depth, frame, false, bytes + sizeof common);
    else if (size)
        memcpy(bytes + sizeof common, placed->detail->components, size);
    return BMC_OK;
}

/* `original` comes in as the bitmap's own ID. */
static bmc_status find_original(finder *f, uint32_t *original)
{
    BMC_TRY(describe(f, *original, &f->key));
    uint64_t hash = XXH3_64bits(f->key.data, f->key.size);
    size_t at = (size_t)((hash >> 32) * f->slot_count >> 32);
    for (; f->slots[at].id_plus_one; at = at + 1 < f->slot_count ? at + 1 : 0) {
        if (f->slots[at].hash != (uint8_t)hash)
            continue;
        BMC_TRY(describe(f, f->slots[at].id_plus_one - 1u, &f->other_key));
        if (f->key.size == f->other_key.size &&
            memcmp(f->key.data, f->other_key.data, f->key.size) == 0) {
            *original = f->slots[at].id_plus_one - 1u;
            return BMC_OK;
        }
    }
    f->slots[at] = (slot){(uint8_t)hash, (*original + 1) & 0xFFFFFF};
    return BMC_OK;
}

bmc_status bmc_repeats_find(const bmc_index_layout *layout, bmc_bitmap_options *const *options)
{
    finder f = {.layout = layout, .options = options, .slot_count = 1};
    for (size_t s = 0; s < layout->strike_count; s++)
        f.slot_count += 2 * layout->strikes[s].strike.bitmap_count;
    f.slots = calloc(f.slot_count, sizeof *f.slots);
    bmc_status status = f.slots ? BMC_OK : BMC_ERR_MEMORY;
    for (size_t s = 0; s < layout->strike_count; s++) {
        for (size_t i = 0; status == BMC_OK && i < layout->strikes[s].strike.bitmap_count; i++)
            status = find_original(&f, &options[s][i].original);
    }
    free(f.slots);
    bmc_writer_release(&f.key);
    bmc_writer_release(&f.other_key);
    return status;
}
