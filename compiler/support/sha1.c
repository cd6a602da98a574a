#include "support/sha1.h"

#include <stdio.h>
#include <string.h>

#include "support/reader.h"

static uint32_t rotate(uint32_t word, int bits)
{
    return word << bits | word >> (32 - bits);
}

static void digest_block(bmc_sha1 *hash)
{
    uint32_t w[80];
    for (size_t t = 0; t < 80; t++)
        w[t] = t < 16 ? bmc_u32_at((bmc_bytes){hash->block, sizeof hash->block}, 4 * t)
                      : rotate(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);
    uint32_t *state = hash->state;
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
    for (size_t t = 0; t < 80; t++) {
        uint32_t mixed = t < 20   ? ((b & c) | (~b & d)) + 0x5A827999
                         : t < 40 ? (b ^ c ^ d) + 0x6ED9EBA1
                         : t < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC
                                  : (b ^ c ^ d) + 0xCA62C1D6;
        uint32_t next = rotate(a, 5) + mixed + e + w[t];
        e = d;
        d = c;
        c = rotate(b, 30);
        b = a;
        a = next;
    }
    const uint32_t sums[] = {a, b, c, d, e};
    for (size_t i = 0; i < BMC_COUNT(sums); i++)
        state[i] += sums[i];
}

bmc_sha1 bmc_sha1_start(void)
{
    return (bmc_sha1){.state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0}};
}

bmc_status bmc_sha1_add(void *user, bmc_bytes piece)
{
    bmc_sha1 *hash = user;
    for (size_t done = 0, taken; done < piece.size; done += taken) {
        size_t filled = hash->size % sizeof hash->block;
        taken = BMC_MIN(sizeof hash->block - filled, piece.size - done);
        memcpy(hash->block + filled, piece.data + done, taken);
        hash->size += taken;
        if (filled + taken == sizeof hash->block)
            digest_block(hash);
    }
    return BMC_OK;
}

bmc_sha1_text bmc_sha1_finish(bmc_sha1 *hash)
{
    uint8_t tail[1 + sizeof hash->block + 8] = {0x80};
    size_t length_at = sizeof hash->block - (hash->size + 8) % sizeof hash->block;
    for (size_t i = 0; i < 8; i++)
        tail[length_at + i] = (uint8_t)(hash->size * 8 >> (56 - 8 * i));
    bmc_sha1_add(hash, (bmc_bytes){tail, length_at + 8});
    bmc_sha1_text digest;
    for (size_t i = 0; i < BMC_COUNT(hash->state); i++)
        snprintf(digest.text + 8 * i, 9, "%08x", hash->state[i]);
    return digest;
}
