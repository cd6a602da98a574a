/* zlib makes the streams and judges the answers. */
#include <stdlib.h>
#include <zlib.h>

#include "image/png/quick_inflate.h"
#include "image/scale_kernels.h"
#include "image_samples.h"

enum { SIZE = 40000, CAPACITY = 2 * SIZE };

/* Skewed literals, which get long codes, between matches of every length and distance. */
static void make_data(uint8_t *data, uint32_t seed)
{
    for (size_t at = 0; at < SIZE;) {
        data[at++] = (uint8_t)(next_random(&seed) % (1u << (next_random(&seed) >> 8) % 9));
        size_t back = 1 + next_random(&seed) % (1u << (next_random(&seed) >> 8) % 16);
        size_t length = next_random(&seed) % (1u << (next_random(&seed) >> 8) % 10);
        for (; back <= at && length > 0 && at < SIZE; length--, at++)
            data[at] = data[at - back];
    }
}

/* In two parts, with an empty stored block between them. */
static size_t compress_data(uint8_t *data, int level, int strategy, uint8_t *stream)
{
    z_stream z = {.next_in = data, .avail_in = SIZE / 2, .next_out = stream, .avail_out = CAPACITY};
    assert_int_equal(deflateInit2(&z, level, Z_DEFLATED, 15, 9, strategy), Z_OK);
    assert_int_equal(deflate(&z, Z_SYNC_FLUSH), Z_OK);
    z.avail_in = SIZE / 2;
    assert_int_equal(deflate(&z, Z_FINISH), Z_STREAM_END);
    deflateEnd(&z);
    return z.total_out;
}

/* Gives exactly the slack that is promised, so that a sanitizer sees any step beyond it. */
static bool accepts(const uint8_t *stream, size_t stream_size, size_t size)
{
    static uint8_t expected[CAPACITY];
    uint8_t *copy = calloc(stream_size + BMC_INFLATE_SLACK, 1);
    uint8_t *output = calloc(size + BMC_INFLATE_SLACK, 1);
    void *workspace = malloc(BMC_INFLATE_WORKSPACE);
    if (!copy || !output || !workspace)
        abort();
    memcpy(copy, stream, stream_size);
    bool accepted = bmc_quick_inflate((bmc_bytes){copy, stream_size}, output, size, workspace);
    if (accepted) {
        uLongf expected_size = sizeof expected;
        assert_int_equal(uncompress(expected, &expected_size, stream, stream_size), Z_OK);
        assert_int_equal(expected_size, size);
        assert_memory_equal(output, expected, size);
    }
    free(copy);
    free(output);
    free(workspace);
    return accepted;
}

static void it_takes_sound_streams_and_none_that_zlib_refuses(void **state)
{
    (void)state;
    static uint8_t data[SIZE], stream[CAPACITY];
    if (!bmc_scale_kernels_avx2())
        skip();
    for (uint32_t round = 0, seed = 1; round < 20; round++) {
        make_data(data, round);
        size_t size =
            compress_data(data, (int)round % 10, round % 3 ? Z_DEFAULT_STRATEGY : Z_FIXED, stream);
        assert_true(accepts(stream, size, SIZE));
        assert_false(accepts(stream, size, SIZE - 1));
        assert_false(accepts(stream, size, SIZE + 1));
        for (int trial = 0; trial < 200; trial++) {
            size_t at = next_random(&seed) % (trial % 2 ? size : 90); /* the codes come first */
            assert_false(accepts(stream, at, SIZE));
            stream[at] ^= (uint8_t)(1 << trial / 2 % 8);
            accepts(stream, size, SIZE);
            stream[at] ^= (uint8_t)(1 << trial / 2 % 8);
        }
    }
}

/* Longer than the lanes take at once. Codes of one length never bring a stray lane into step, and
 * the shortest codes fill the lanes before their shares are done. */
static void it_takes_long_streams_whatever_their_codes(void **state)
{
    (void)state;
    static uint8_t data[SIZE], stream[CAPACITY];
    if (!bmc_scale_kernels_avx2())
        skip();
    for (uint32_t bits = 1, seed = 1; bits <= 7; bits++) {
        for (size_t i = 0; i < SIZE; i++)
            data[i] = (uint8_t)((next_random(&seed) >> 8) % (1u << bits));
        assert_true(accepts(stream, compress_data(data, 9, Z_HUFFMAN_ONLY, stream), SIZE));
        assert_true(accepts(stream, compress_data(data, 9, Z_FIXED, stream), SIZE));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_takes_sound_streams_and_none_that_zlib_refuses),
        cmocka_unit_test(it_takes_long_streams_whatever_their_codes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
