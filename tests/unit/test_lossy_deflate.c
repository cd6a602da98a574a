/* zlib inflates what the lossy encoder's deflater writes. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <zlib.h>

#include <cmocka.h>

#include "image/lossy/deflate.h"
#include "image/lossy/huffman.h"

typedef struct sample {
    bmc_writer data, stream;
    bmc_deflater deflater;
    bmc_token items[40000];
    size_t count, block_start;
} sample;

static sample *begin(void)
{
    sample *s = test_calloc(1, sizeof *s);
    bmc_deflater_begin(&s->deflater, &s->stream);
    return s;
}

static void add(sample *s, uint32_t length, uint32_t value)
{
    s->items[s->count++] = (bmc_token){(uint16_t)length, (uint16_t)value};
    for (uint32_t i = 0; i < length; i++)
        bmc_write_u8(&s->data, length == 1 ? value : s->data.data[s->data.size - value]);
}

static void end_block(sample *s, bool last)
{
    bmc_bytes data = {s->data.data + s->block_start, s->data.size - s->block_start};
    bmc_deflater_add(&s->deflater, (bmc_tokens){s->items, s->count}, data, last);
    s->block_start = s->data.size;
    s->count = 0;
}

/* Returns the type of the first block. */
static int finish(sample *s)
{
    end_block(s, true);
    uLongf size = s->data.size;
    uLong consumed = s->stream.size;
    uint8_t *inflated = test_malloc(size);
    assert_int_equal(uncompress2(inflated, &size, s->stream.data, &consumed), Z_OK);
    assert_int_equal(consumed, s->stream.size);
    assert_int_equal(size, s->data.size);
    assert_memory_equal(inflated, s->data.data, size);
    int type = s->stream.data[2] >> 1 & 3;
    test_free(inflated);
    bmc_writer_release(&s->data);
    bmc_writer_release(&s->stream);
    test_free(s);
    return type;
}

static void test_every_length_and_distance_over_several_blocks(void **state)
{
    (void)state;
    sample *s = begin();
    for (uint32_t i = 0; i < BMC_MAX_DISTANCE; i++)
        add(s, 1, bmc_word_hash(i * i, 8));
    end_block(s, false);
    for (uint32_t length = BMC_MIN_MATCH; length <= BMC_MAX_MATCH; length++)
        add(s, length, 1000 + length);
    end_block(s, false);
    for (uint32_t distance = BMC_MAX_DISTANCE; distance > 0; distance--)
        add(s, BMC_MIN_MATCH, distance);
    finish(s);
}

static void test_the_cheaper_kind_of_block_is_chosen(void **state)
{
    (void)state;
    sample *s = begin();
    add(s, 1, 7);
    add(s, 1, 200);
    add(s, 200, 2);
    assert_int_equal(finish(s), 1);

    s = begin(); /* one literal, and no distance at all */
    for (int i = 0; i < 500; i++)
        add(s, 1, 255);
    assert_int_equal(finish(s), 2);
}

static void test_codes_are_complete_within_their_length_limit(void **state)
{
    (void)state;
    uint32_t fibonacci[25] = {1, 1};
    for (size_t i = 2; i < BMC_COUNT(fibonacci); i++)
        fibonacci[i] = fibonacci[i - 1] + fibonacci[i - 2];
    for (uint32_t limit = 7; limit <= BMC_MAX_CODE_LENGTH; limit++) {
        bmc_huffman code;
        bmc_huffman_build(&code, fibonacci, BMC_COUNT(fibonacci), limit);
        uint32_t space = 0;
        for (size_t i = 0; i < BMC_COUNT(fibonacci); i++) {
            assert_in_range(code.length[i], 1, limit);
            space += 1u << (limit - code.length[i]);
        }
        assert_int_equal(space, 1u << limit);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_length_and_distance_over_several_blocks),
        cmocka_unit_test(test_the_cheaper_kind_of_block_is_chosen),
        cmocka_unit_test(test_codes_are_complete_within_their_length_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
