#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#include "support/text.h"
#include "unicode/cluster.h"
#include "unicode/emoji.h"

#define TEXT(literal) ((bmc_sequence){literal, BMC_COUNT(literal) - 1})

static void every_emoji_is_found_with_and_without_selectors(void **state)
{
    (void)state;
    assert_int_equal(bmc_emoji_count(), 3953);
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        bmc_sequence_buffer key;
        assert_int_equal(bmc_emoji_find(bmc_emoji_sequence(emoji)), emoji);
        assert_int_equal(bmc_emoji_find(bmc_sequence_key(bmc_emoji_sequence(emoji), &key)), emoji);
    }
    assert_int_equal(bmc_emoji_find(TEXT(U"A")), BMC_NONE);
    assert_int_equal(bmc_emoji_find(TEXT(U"")), BMC_NONE);
}

static void joiners_count_unless_ignored(void **state)
{
    (void)state;
    bmc_sequence apart = TEXT(U"\x2764\x1F525");
    assert_int_equal(bmc_emoji_find(apart), BMC_NONE);
    uint32_t emoji = bmc_emoji_find_ignoring_joiners(apart);
    assert_string_equal(bmc_emoji_name(emoji), "heart on fire");
    assert_int_equal(bmc_emoji_version(emoji), 131);
    assert_string_equal(bmc_sequence_hex(bmc_emoji_sequence(emoji), ' ').text,
                        "2764 FE0F 200D 1F525");
}

static void presentation_is_emoji_or_text(void **state)
{
    (void)state;
    assert_true(bmc_has_emoji_presentation(0x231A));
    assert_true(bmc_has_emoji_presentation(0x1F1E6));
    assert_true(bmc_has_emoji_presentation(0x1F3FB));
    assert_false(bmc_has_emoji_presentation(0x2764));
    assert_false(bmc_has_emoji_presentation(0x1F3F7));
    assert_false(bmc_has_emoji_presentation('1'));
}

static void every_name_finds_its_emoji(void **state)
{
    (void)state;
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        const char *name = bmc_emoji_name(emoji);
        bmc_emoji_words plain = bmc_emoji_plain_name(emoji);
        assert_int_equal(bmc_emoji_find_name(name, strlen(name)), emoji);
        assert_int_equal(bmc_emoji_find_name(plain.text, strlen(plain.text)), emoji);
    }
}

static void every_emoji_is_one_cluster(void **state)
{
    (void)state;
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        bmc_sequence listed = bmc_emoji_sequence(emoji);
        bmc_writer twice = {0};
        for (uint32_t i = 0; i < 2 * listed.length; i++)
            bmc_write_utf8(&twice, listed.points[i % listed.length]);
        const char *text = (const char *)twice.data;
        const char *end = text + twice.size;
        bmc_sequence_buffer cluster;
        while (bmc_cluster_next(&text, end, &cluster))
            assert_int_equal(bmc_sequence_compare(bmc_sequence_of(&cluster), listed), 0);
        assert_ptr_equal(text, end);
        bmc_writer_release(&twice);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_emoji_is_found_with_and_without_selectors),
        cmocka_unit_test(joiners_count_unless_ignored),
        cmocka_unit_test(presentation_is_emoji_or_text),
        cmocka_unit_test(every_name_finds_its_emoji),
        cmocka_unit_test(every_emoji_is_one_cluster),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
