#include "support/store.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "platform/process.h"
#include "support/spill.h"

/* Short of a huge page by room for malloc's header, or every other page of a heap would be a gap.
 */
enum { SLAB_SIZE = BMC_HUGE_PAGE - 64, NEARLY_FULL = SLAB_SIZE - SLAB_SIZE / 8 };

/* Payloads are cut from slabs. */
typedef struct slab {
    _Alignas(bmc_payload) struct slab *previous;
    size_t size, used;
} slab;

struct bmc_store {
    bmc_mutex lock;
    bmc_payload **buckets;
    size_t bucket_count, count;
    slab *slabs;
    slab *spare; /* made ready outside the lock, since its first page fault is long */
    bool spare_ordered;
    size_t budget_left;
    bmc_spill *spill; /* NULL until the budget runs out */
    atomic_int failure;
};

bmc_store *bmc_store_create(size_t memory_budget)
{
    bmc_store *store = malloc(sizeof *store);
    if (store)
        *store = (bmc_store){.lock = BMC_UNLOCKED, .budget_left = memory_budget};
    return store;
}

void bmc_store_destroy(bmc_store *store)
{
    if (!store)
        return;
    for (slab *block = store->slabs, *previous; block; block = previous) {
        previous = block->previous;
        free(block);
    }
    free(store->spare);
    bmc_spill_destroy(store->spill);
    free(store->buckets);
    free(store);
}

int bmc_store_failure(bmc_store *store)
{
    return store->failure;
}

static bmc_status spill_failed(bmc_store *store)
{
    if (errno == ENOMEM)
        return BMC_ERR_MEMORY;
    store->failure = errno;
    return BMC_ERR_IO;
}

bmc_status bmc_store_get(bmc_store *store, const bmc_payload *payload, bmc_writer *scratch,
                         bmc_bytes *content)
{
    *content = (bmc_bytes){payload->resident, payload->size};
    if (payload->resident)
        return BMC_OK;
    scratch->size = 0;
    uint8_t *target = bmc_writer_extend(scratch, payload->size);
    if (!target)
        return scratch->status;
    content->data = target;
    if (!bmc_spill_read(store->spill, payload->spill_offset, target, payload->size))
        return spill_failed(store);
    return BMC_OK;
}

static bmc_payload **bucket_of(const bmc_store *store, const uint64_t hash[2])
{
    return &store->buckets[hash[0] & (store->bucket_count - 1)];
}

static void link_payload(bmc_store *store, bmc_payload *payload)
{
    bmc_payload **bucket = bucket_of(store, payload->hash);
    payload->next = *bucket;
    *bucket = payload;
}

static bmc_status make_room(bmc_store *store)
{
    if (store->count < store->bucket_count)
        return BMC_OK;
    bmc_payload **old = store->buckets;
    size_t old_count = store->bucket_count;
    size_t count = BMC_MAX(1024, old_count * 4);
    bmc_payload **buckets = calloc(count, sizeof(bmc_payload *));
    if (!buckets)
        return BMC_ERR_MEMORY;
    store->buckets = buckets;
    store->bucket_count = count;
    for (size_t i = 0; i < old_count; i++) {
        for (bmc_payload *payload = old[i], *next; payload; payload = next) {
            next = payload->next;
            link_payload(store, payload);
        }
    }
    free(old);
    return BMC_OK;
}

static bmc_status find(bmc_store *store, const uint64_t hash[2], bmc_bytes content,
                       const bmc_payload **found)
{
    bmc_writer scratch = {0};
    bmc_status status = BMC_OK;
    for (const bmc_payload *p = *bucket_of(store, hash); p && !*found; p = p->next) {
        if (p->size != content.size || memcmp(p->hash, hash, sizeof p->hash) != 0)
            continue;
        bmc_bytes stored;
        status = bmc_store_get(store, p, &scratch, &stored);
        if (status != BMC_OK)
            break;
        if (content.size == 0 || memcmp(stored.data, content.data, content.size) == 0)
            *found = p;
    }
    bmc_writer_release(&scratch);
    return status;
}

static bmc_status spill(bmc_store *store, bmc_bytes content, bmc_payload *payload)
{
    if (!store->spill)
        store->spill = bmc_spill_create();
    if (!store->spill || !bmc_spill_append(store->spill, content, &payload->spill_offset))
        return spill_failed(store);
    return BMC_OK;
}

static slab *create_slab(size_t size, bool on_huge_page)
{
    slab *block = on_huge_page ? bmc_pages_allocate(size) : malloc(size);
    if (block)
        *block = (slab){NULL, size, sizeof(slab)};
    return block;
}

static slab *add_slab(bmc_store *store, size_t needed)
{
#ifdef BMC_ARENA_EXACT
    bool shared = false;
#else
    bool shared = needed <= SLAB_SIZE - NEARLY_FULL;
#endif
    slab *block = shared ? store->spare : NULL;
    if (block) {
        store->spare = NULL;
        store->spare_ordered = false;
    } else if (shared) {
        block = create_slab(SLAB_SIZE, store->slabs); /* a small font touches little of the first */
    } else {
        block = create_slab(sizeof(slab) + needed, false);
    }
    if (!block)
        return NULL;
    /* A slab for one payload goes behind the one that is being filled. */
    slab **link = shared || !store->slabs ? &store->slabs : &store->slabs->previous;
    block->previous = *link;
    *link = block;
    return block;
}

/* True for one caller, who then calls prepare_spare. */
static bool order_spare(bmc_store *store)
{
    const slab *block = store->slabs;
    if (store->spare_ordered || !block || block->size != SLAB_SIZE || block->used < NEARLY_FULL)
        return false;
    return store->spare_ordered = true;
}

static bmc_status prepare_spare(bmc_store *store)
{
    slab *spare = create_slab(SLAB_SIZE, true);
    bmc_lock(&store->lock);
    store->spare = spare;
    bmc_unlock(&store->lock);
    return spare ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_payload *allocate(bmc_store *store, size_t content_size)
{
    size_t unit = _Alignof(bmc_payload);
    size_t needed = sizeof(bmc_payload) + (content_size + unit - 1) / unit * unit;
    slab *block = store->slabs;
    if (!block || block->size - block->used < needed)
        block = add_slab(store, needed);
    if (!block)
        return NULL;
    block->used += needed;
    return (void *)((char *)block + block->used - needed);
}

static bmc_status add(bmc_store *store, const bmc_payload *facts, bmc_bytes content,
                      const bmc_payload **added)
{
    bool copies = !facts->resident && content.size <= store->budget_left;
    bmc_payload *payload = allocate(store, copies ? content.size : 0);
    if (!payload)
        return BMC_ERR_MEMORY;
    *payload = *facts;
    if (copies) {
        payload->resident = (const uint8_t *)(payload + 1);
        if (content.data)
            memcpy(payload + 1, content.data, content.size);
        store->budget_left -= content.size;
    }
    if (!payload->resident)
        BMC_TRY(spill(store, content, payload));
    link_payload(store, payload);
    store->count++;
    *added = payload;
    return BMC_OK;
}

static bmc_status intern(bmc_store *store, bmc_bytes content, bool borrows,
                         const bmc_payload **payload)
{
    XXH128_hash_t digest = XXH3_128bits(content.data, content.size);
    const bmc_payload facts = {content.size,
                               {digest.low64, digest.high64},
                               bmc_byte_sums_of(content),
                               .resident = borrows ? content.data : NULL};
    *payload = NULL;
    bmc_lock(&store->lock);
    bmc_status status = make_room(store);
    if (status == BMC_OK)
        status = find(store, facts.hash, content, payload);
    if (status == BMC_OK && !*payload)
        status = add(store, &facts, content, payload);
    bool needs_spare = status == BMC_OK && order_spare(store);
    bmc_unlock(&store->lock);
    return needs_spare ? prepare_spare(store) : status;
}

bmc_status bmc_store_put(bmc_store *store, bmc_bytes content, const bmc_payload **payload)
{
    return intern(store, content, false, payload);
}

bmc_status bmc_store_borrow(bmc_store *store, bmc_bytes content, const bmc_payload **payload)
{
    return intern(store, content, true, payload);
}

bmc_picture_facts bmc_store_description(bmc_store *store, const bmc_payload *payload)
{
    bmc_lock(&store->lock);
    bmc_picture_facts picture = payload->picture;
    bmc_unlock(&store->lock);
    return picture;
}

void bmc_store_describe(bmc_store *store, const bmc_payload *payload, bmc_picture_facts picture)
{
    bmc_lock(&store->lock);
    bmc_payload *own = *bucket_of(store, payload->hash);
    while (own != payload)
        own = own->next;
    if (own->picture.width == 0 && picture.width)
        own->picture = picture;
    bmc_unlock(&store->lock);
}
