/* An entry is its content, then a checksum of the key and the content. */
#include "image/cache.h"

#include <errno.h>
#include <string.h>
#include <xxhash.h>

#include "support/file.h"
#include "support/limits.h"

enum { NAME_ROOM = 80 };

bmc_cache_key bmc_cache_key_of(bmc_bytes description)
{
    XXH128_canonical_t digest;
    XXH128_canonicalFromHash(&digest, XXH3_128bits(description.data, description.size));
    bmc_cache_key key;
    memcpy(key.bytes, digest.digest, sizeof key.bytes);
    return key;
}

static bmc_cache_key checksum_of(const bmc_cache_key *key, bmc_bytes content)
{
    bmc_cache_key checksum = bmc_cache_key_of(content);
    for (size_t i = 0; i < sizeof checksum.bytes; i++)
        checksum.bytes[i] ^= key->bytes[i];
    return checksum;
}

/* FOLDER/3/f09...: sixteen subfolders keep listings short without slowing a first build. */
static bool name_entry(const bmc_cache *cache, const bmc_cache_key *key, char *path)
{
    size_t length = strlen(cache->folder);
    if (length > BMC_PATH_CAPACITY - NAME_ROOM) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path, cache->folder, length + 1);
    for (size_t digit = 0; digit < 2 * sizeof key->bytes; digit++) {
        if (digit < 2)
            path[length++] = '/';
        path[length++] = "0123456789abcdef"[key->bytes[digit / 2] >> (digit % 2 ? 0 : 4) & 15];
    }
    path[length] = '\0';
    return true;
}

bmc_status bmc_cache_load(const bmc_cache *cache, const bmc_cache_key *key, bmc_writer *into,
                          bool *found)
{
    char path[BMC_PATH_CAPACITY];
    *found = false;
    if (!name_entry(cache, key, path) || !bmc_file_read(path, BMC_MAX_SOURCE_BYTES, into) ||
        into->size < sizeof key->bytes)
        return into->status;
    into->size -= sizeof key->bytes;
    bmc_cache_key checksum = checksum_of(key, bmc_writer_content(into));
    *found = !memcmp(checksum.bytes, into->data + into->size, sizeof checksum.bytes);
    return BMC_OK;
}

void bmc_cache_save(bmc_cache *cache, const bmc_cache_key *key, bmc_bytes content)
{
    if (cache->failure)
        return;
    char path[BMC_PATH_CAPACITY];
    bmc_draft draft = {.descriptor = -1};
    bmc_cache_key checksum = checksum_of(key, content);
    bool is_written = name_entry(cache, key, path) && bmc_draft_open(&draft, path) &&
                      bmc_file_write(draft.descriptor, content.data, content.size) &&
                      bmc_file_write(draft.descriptor, checksum.bytes, sizeof checksum.bytes);
    if (!bmc_draft_close(&draft, is_written))
        cache->failure = errno;
}
