/* https://learn.microsoft.com/typography/opentype/spec/meta */
#include "tables/meta/meta.h"

#include "support/reader.h"
#include "support/sha1.h"

enum { COUNT_FIELD = 12, HEADER_SIZE = 16, DATA_MAP_SIZE = 12, MOST_ENTRIES = 64 };

#define EMJI BMC_TAG('E', 'm', 'j', 'i')

typedef struct entries {
    struct {
        uint32_t tag;
        bmc_bytes content;
    } items[MOST_ENTRIES + 1];
    size_t count;
    bmc_bytes emoji; /* which is not among the items */
} entries;

/* Leaves out whatever lies beyond the table. */
static entries read_entries(bmc_bytes meta)
{
    entries found = {0};
    bmc_reader maps = bmc_reader_of(meta);
    bmc_reader_seek(&maps, COUNT_FIELD);
    for (uint32_t left = bmc_read_u32(&maps); left && !maps.failed; left--) {
        uint32_t tag = bmc_read_u32(&maps);
        uint32_t offset = bmc_read_u32(&maps);
        bmc_reader data = bmc_reader_slice(&maps, offset, bmc_read_u32(&maps));
        if (!data.failed && tag == EMJI) {
            found.emoji = (bmc_bytes){data.data, data.size};
        } else if (!data.failed && found.count < MOST_ENTRIES) {
            found.items[found.count].tag = tag;
            found.items[found.count++].content = (bmc_bytes){data.data, data.size};
        }
    }
    return found;
}

static void write_entries(bmc_sfnt *sfnt, const entries *all)
{
    bmc_writer *w = bmc_sfnt_add_plain(sfnt, "meta");
    bmc_write_u32(w, 1);   /* version */
    bmc_write_zeros(w, 8); /* flags, reserved */
    bmc_write_u32(w, (int64_t)all->count);
    size_t offset = HEADER_SIZE + DATA_MAP_SIZE * all->count;
    for (size_t i = 0; i < all->count; offset += all->items[i++].content.size) {
        bmc_write_u32(w, all->items[i].tag);
        bmc_write_u32(w, (int64_t)offset);
        bmc_write_u32(w, (int64_t)all->items[i].content.size);
    }
    for (size_t i = 0; i < all->count; i++)
        bmc_write_bytes(w, all->items[i].content.data, all->items[i].content.size);
}

bmc_bytes bmc_meta_find_emoji(bmc_bytes meta)
{
    return read_entries(meta).emoji;
}

bmc_status bmc_meta_write_emoji(const bmc_compat_list *list, bmc_sfnt *sfnt)
{
    bmc_arena *arena = &sfnt->run->arena;
    bmc_rope *earlier = bmc_sfnt_find(sfnt, bmc_tag("meta"));
    bmc_bytes meta = {0};
    if (earlier)
        BMC_TRY(bmc_writer_finish(&earlier->own, arena, &meta));
    entries all = read_entries(meta);
    write_entries(sfnt, &all);
    bmc_sha1 hash = bmc_sha1_start();
    BMC_TRY(bmc_sfnt_write(sfnt, bmc_sha1_add, &hash));

    bmc_writer emoji = {0};
    bmc_emoji_list_write(&emoji, list, bmc_sha1_finish(&hash).text);
    all.items[all.count].tag = EMJI;
    BMC_TRY(bmc_writer_finish(&emoji, arena, &all.items[all.count++].content));
    write_entries(sfnt, &all);
    return BMC_OK;
}
