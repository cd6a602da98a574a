/* https://learn.microsoft.com/typography/opentype/spec/otff#font-collections */
#include "sfnt/collection.h"

#include <xxhash.h>

enum { VERSION_1 = 0x00010000, HEADER_BYTES = 12, OFFSET_BYTES = 4 };

void bmc_collection_release(bmc_collection *collection)
{
    for (size_t i = 0; i < collection->members.count; i++)
        bmc_sfnt_release(&collection->members.items[i]);
}

static bmc_status hash_sink(void *user, bmc_bytes piece)
{
    XXH3_128bits_update(user, piece.data, piece.size);
    return BMC_OK;
}

/* Tables of pictures are not in memory, so two are compared by a hash of 128 bits. */
static bmc_status hash_table(bmc_run *run, const bmc_sfnt_table *table, XXH128_hash_t *hash)
{
    XXH3_state_t *state = XXH3_createState();
    if (!state)
        return BMC_ERR_MEMORY;
    XXH3_128bits_reset(state);
    bmc_status status = bmc_rope_pour(&table->content, run->store, hash_sink, state);
    *hash = XXH3_128bits_digest(state);
    XXH3_freeState(state);
    return status;
}

static bmc_status share_if_equal(bmc_run *run, bmc_sfnt_table *table, const bmc_sfnt_table *earlier)
{
    if (table->same_as || earlier->same_as || table->tag != earlier->tag ||
        bmc_rope_size(&table->content) != bmc_rope_size(&earlier->content) ||
        bmc_rope_checksum(&table->content) != bmc_rope_checksum(&earlier->content))
        return BMC_OK;
    XXH128_hash_t ours, theirs;
    BMC_TRY(hash_table(run, table, &ours));
    BMC_TRY(hash_table(run, earlier, &theirs));
    if (XXH128_isEqual(ours, theirs)) {
        table->same_as = earlier;
        bmc_rope_release(&table->content);
    }
    return BMC_OK;
}

bmc_status bmc_collection_add(bmc_collection *collection, bmc_sfnt *font)
{
    bmc_sfnt *added = BMC_PUSH(&font->run->arena, &collection->members);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = *font;
    *font = (bmc_sfnt){.run = font->run};
    /* In a collection, head's checksumAdjustment means nothing and stays 0. */
    bmc_sfnt_prepare(added);
    for (const bmc_sfnt *earlier = collection->members.items; earlier < added; earlier++)
        for (size_t i = 0; i < added->tables.count; i++)
            for (size_t k = 0; k < earlier->tables.count; k++)
                BMC_TRY(
                    share_if_equal(font->run, added->tables.items[i], earlier->tables.items[k]));
    return BMC_OK;
}

static uint64_t header_size(const bmc_collection *collection)
{
    return HEADER_BYTES + (uint64_t)OFFSET_BYTES * collection->members.count;
}

bmc_status bmc_collection_measure(bmc_collection *collection, uint64_t *size)
{
    const bmc_sfnt *members = collection->members.items;
    *size = bmc_sfnt_place_tables(members, collection->members.count, header_size(collection));
    return bmc_sfnt_check_size(members->run, *size);
}

bmc_status bmc_collection_write(const bmc_collection *collection, bmc_sink *sink, void *user)
{
    const bmc_sfnt *members = collection->members.items;
    size_t count = collection->members.count;
    bmc_writer w = {0};
    bmc_write_u32(&w, bmc_tag("ttcf"));
    bmc_write_u32(&w, VERSION_1);
    bmc_write_u32(&w, (int64_t)count);
    bmc_write_zeros(&w, OFFSET_BYTES * count);
    for (size_t i = 0; i < count; i++) {
        bmc_patch_u32(&w, HEADER_BYTES + OFFSET_BYTES * i, (int64_t)w.size);
        bmc_sfnt_write_directory(&w, &members[i]);
    }
    bmc_status status = w.status == BMC_OK ? sink(user, bmc_writer_content(&w)) : w.status;
    bmc_writer_release(&w);
    return status == BMC_OK ? bmc_sfnt_pour_tables(members, count, sink, user) : status;
}
