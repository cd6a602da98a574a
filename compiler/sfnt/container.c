/* https://learn.microsoft.com/typography/opentype/spec/otff */
#include "sfnt/container.h"

#include <inttypes.h>

#include "sfnt/fields.h"
#include "support/limits.h"

void bmc_sfnt_release(bmc_sfnt *sfnt)
{
    for (size_t i = 0; i < sfnt->tables.count; i++)
        bmc_rope_release(&sfnt->tables.items[i]->content);
    bmc_rope_release(&sfnt->discarded);
    sfnt->tables.count = 0;
}

bmc_rope *bmc_sfnt_find(const bmc_sfnt *sfnt, uint32_t tag)
{
    for (size_t i = 0; i < sfnt->tables.count; i++)
        if (sfnt->tables.items[i]->tag == tag)
            return &sfnt->tables.items[i]->content;
    return NULL;
}

bmc_rope *bmc_sfnt_add(bmc_sfnt *sfnt, uint32_t tag)
{
    bmc_rope *earlier = bmc_sfnt_find(sfnt, tag);
    if (earlier) {
        bmc_rope_release(earlier);
        return earlier;
    }
    bmc_sfnt_table *table = BMC_NEW(&sfnt->run->arena, bmc_sfnt_table, 1);
    bmc_sfnt_table **entry = table ? BMC_PUSH(&sfnt->run->arena, &sfnt->tables) : NULL;
    if (!entry) {
        bmc_writer_fail(&sfnt->discarded.own, BMC_ERR_MEMORY);
        return &sfnt->discarded;
    }
    table->tag = tag;
    *entry = table;
    return &table->content;
}

static uint64_t padded_size(const bmc_sfnt_table *table)
{
    return (bmc_rope_size(&table->content) + 3) / 4 * 4;
}

bmc_status bmc_sfnt_measure(const bmc_sfnt *sfnt, uint64_t *size)
{
    BMC_TRY(sfnt->discarded.own.status);
    *size = BMC_SFNT_HEADER_BYTES;
    for (size_t i = 0; i < sfnt->tables.count; i++) {
        BMC_TRY(sfnt->tables.items[i]->content.own.status);
        *size += BMC_SFNT_RECORD_BYTES + padded_size(sfnt->tables.items[i]);
    }
    return bmc_sfnt_check_size(sfnt->run, *size);
}

bmc_status bmc_sfnt_check_size(bmc_run *run, uint64_t size)
{
    if (size > BMC_MAX_FONT_BYTES)
        return bmc_error(&run->log, BMC_NOWHERE, "font-too-large",
                         "the font would take %" PRIu64 " bytes, and the format ends at 4 GiB; "
                         "use fewer strikes or --optimize lossy",
                         size);
    return BMC_OK;
}

uint32_t bmc_sfnt_checksum(bmc_bytes bytes)
{
    return bmc_byte_sums_checksum(bmc_byte_sums_of(bytes), 0);
}

static int compare_tags(const void *a, const void *b)
{
    return bmc_compare((*(bmc_sfnt_table *const *)a)->tag, (*(bmc_sfnt_table *const *)b)->tag);
}

/* Tables that hold images go last, so that a reader finds all the small ones together. */
static bool goes_last(const bmc_sfnt_table *table)
{
    return table->tag == bmc_tag("CBDT") || table->tag == bmc_tag("EBDT") ||
           table->tag == bmc_tag("bdat") || table->tag == bmc_tag("sbix");
}

void bmc_write_search_hints(bmc_writer *w, int64_t count, int64_t entry_size)
{
    int selector = 0;
    while (2 << selector <= count)
        selector++;
    bmc_write_u16(w, entry_size << selector);
    bmc_write_u16(w, selector);
    bmc_write_u16(w, BMC_MAX(0, entry_size * (count - (1 << selector))));
}

void bmc_sfnt_write_header(bmc_writer *w, uint32_t version, size_t table_count)
{
    bmc_write_u32(w, version);
    bmc_write_u16(w, (int64_t)table_count);
    bmc_write_search_hints(w, (int64_t)table_count, BMC_SFNT_RECORD_BYTES);
}

uint32_t bmc_sfnt_write_directory(bmc_writer *w, const bmc_sfnt *sfnt)
{
    uint32_t sum = 0;
    bmc_sfnt_write_header(w, sfnt->version ? sfnt->version : BMC_SFNT_TRUETYPE, sfnt->tables.count);
    for (size_t i = 0; i < sfnt->tables.count; i++) {
        const bmc_sfnt_table *table = sfnt->tables.items[i];
        table = table->same_as ? table->same_as : table;
        uint32_t checksum = bmc_rope_checksum(&table->content);
        bmc_write_u32(w, table->tag);
        bmc_write_u32(w, checksum);
        bmc_write_u32(w, (int64_t)table->offset);
        bmc_write_u32(w, (int64_t)bmc_rope_size(&table->content));
        sum += checksum;
    }
    return sum;
}

/* Steps through the tables that a file stores, in their order there. Start from {fonts, count}. */
typedef struct table_walk {
    const bmc_sfnt *fonts;
    size_t count;
    size_t round, index; /* each font has two rounds: the second is for the tables that go last */
} table_walk;

static bmc_sfnt_table *next_table(table_walk *walk)
{
    for (; walk->round < 2 * walk->count; walk->round++, walk->index = 0) {
        const bmc_sfnt *font = &walk->fonts[walk->round % walk->count];
        while (walk->index < font->tables.count) {
            bmc_sfnt_table *table = font->tables.items[walk->index++];
            if (!table->same_as && goes_last(table) == (walk->round >= walk->count))
                return table;
        }
    }
    return NULL;
}

uint64_t bmc_sfnt_place_tables(const bmc_sfnt *fonts, size_t count, uint64_t header_size)
{
    uint64_t offset = header_size;
    for (size_t i = 0; i < count; i++)
        offset += BMC_SFNT_HEADER_BYTES + BMC_SFNT_RECORD_BYTES * fonts[i].tables.count;
    table_walk walk = {.fonts = fonts, .count = count};
    for (bmc_sfnt_table *table; (table = next_table(&walk)); offset += padded_size(table))
        table->offset = offset;
    return offset;
}

bmc_status bmc_sfnt_pour_tables(const bmc_sfnt *fonts, size_t count, bmc_sink *sink, void *user)
{
    static const uint8_t zeros[4];
    table_walk walk = {.fonts = fonts, .count = count};
    for (const bmc_sfnt_table *table; (table = next_table(&walk));) {
        size_t padding = (size_t)(padded_size(table) - bmc_rope_size(&table->content));
        BMC_TRY(bmc_rope_pour(&table->content, fonts->run->store, sink, user));
        BMC_TRY(sink(user, (bmc_bytes){zeros, padding}));
    }
    return BMC_OK;
}

static void set_adjustment(const bmc_sfnt *sfnt, uint32_t value)
{
    bmc_rope *head = bmc_sfnt_find(sfnt, bmc_tag("head"));
    if (head && head->own.size >= BMC_HEAD_CHECKSUM_ADJUSTMENT + 4)
        bmc_patch_u32(&head->own, BMC_HEAD_CHECKSUM_ADJUSTMENT, value);
}

void bmc_sfnt_prepare(bmc_sfnt *sfnt)
{
    bmc_sort(sfnt->tables.items, sfnt->tables.count, sizeof(bmc_sfnt_table *), compare_tags);
    set_adjustment(sfnt, 0);
}

bmc_status bmc_sfnt_write(bmc_sfnt *sfnt, bmc_sink *sink, void *user)
{
    uint64_t size;
    BMC_TRY(bmc_sfnt_measure(sfnt, &size));
    bmc_sfnt_prepare(sfnt);
    bmc_sfnt_place_tables(sfnt, 1, 0);
    bmc_writer directory = {0};
    uint32_t whole = bmc_sfnt_write_directory(&directory, sfnt);
    whole += bmc_sfnt_checksum(bmc_writer_content(&directory));
    bmc_status status = directory.status;
    if (status == BMC_OK)
        status = sink(user, bmc_writer_content(&directory));
    bmc_writer_release(&directory);
    BMC_TRY(status);
    set_adjustment(sfnt, BMC_SFNT_WHOLE_CHECKSUM - whole);
    return bmc_sfnt_pour_tables(sfnt, 1, sink, user);
}
