/* No build should fail the proof of its style sheet, so these rules are wrong on purpose. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "verify/proof.h"

#define TEXT(literal) ((bmc_sequence){literal, BMC_COUNT(literal) - 1})

#define WOMAN U"\U0001F469"
#define LAPTOP U"\U0001F4BB"
#define JOINER U"\u200D"
#define TECHNOLOGIST TEXT(WOMAN JOINER LAPTOP)

enum { GLYPH = 7 };

static bmc_arena arena;

/* A rule that claims and maps `characters`, which are sorted, and draws `text` in all formats. */
static bmc_face_rule rule_of(bmc_sequence characters, bmc_sequence text)
{
    static const bmc_table tables[] = {BMC_TABLE_CBDT, BMC_TABLE_SBIX, BMC_TABLE_SVG};
    bmc_face_rule rule = {.font_count = BMC_KIT_FORMATS};
    bmc_kit_font font = {0}, *fonts = BMC_NEW(&arena, bmc_kit_font, BMC_KIT_FORMATS);
    for (const uint32_t *c = characters.points; c < characters.points + characters.length; c++) {
        *(bmc_range *)BMC_PUSH(&arena, &rule.ranges) = (bmc_range){*c, *c};
        bmc_spelling_add(&arena, &font.characters, (bmc_sequence){c, 1}, &(uint32_t){0});
    }
    bmc_spelling_add(&arena, &font.glyph_by_spelling, text, &(uint32_t){GLYPH});
    for (size_t i = 0; i < BMC_KIT_FORMATS; i++) {
        fonts[i] = font;
        fonts[i].table = tables[i];
        rule.fonts[i] = &fonts[i];
    }
    return rule;
}

static const char *misled(bmc_face_rule first, bmc_face_rule last, bmc_sequence text)
{
    const char *name = bmc_find_misled_browser(
        &(bmc_face_rules){(bmc_face_rule[]){first, last}, 2, 2}, text, GLYPH);
    return name ? name : "none";
}

static void a_blank_must_be_declared_before_its_picture(void **state)
{
    (void)state;
    bmc_face_rule user = rule_of(TEXT(JOINER WOMAN LAPTOP), TECHNOLOGIST);
    bmc_face_rule used = rule_of(TEXT(LAPTOP), TEXT(LAPTOP));
    assert_string_equal(misled(user, used, TECHNOLOGIST), "none");
    assert_string_equal(misled(user, used, TEXT(LAPTOP)), "none");
    assert_string_equal(misled(used, user, TEXT(LAPTOP)), "Chromium");
}

static void only_chromium_looks_past_the_first_character(void **state)
{
    (void)state;
    bmc_face_rule sequence = rule_of(TEXT(JOINER WOMAN LAPTOP), TECHNOLOGIST);
    bmc_face_rule woman = rule_of(TEXT(WOMAN), TEXT(WOMAN));
    assert_string_equal(misled(sequence, woman, TECHNOLOGIST), "Firefox");
    woman.font_count = 1;
    assert_string_equal(misled(sequence, woman, TECHNOLOGIST), "WebKitGTK");
    woman.is_for_chromium_only = true;
    assert_string_equal(misled(sequence, woman, TECHNOLOGIST), "none");
}

static void the_joiner_must_be_claimed(void **state)
{
    (void)state;
    bmc_face_rule with = rule_of(TEXT(JOINER WOMAN LAPTOP), TECHNOLOGIST);
    bmc_face_rule without = rule_of(TEXT(WOMAN LAPTOP), TECHNOLOGIST);
    assert_string_equal(misled(with, without, TECHNOLOGIST), "Chromium");
}

static void each_grapheme_must_lead_to_the_same_rule(void **state)
{
    (void)state;
    bmc_sequence text = TEXT(U"\uE000" JOINER U"\uE007");
    bmc_face_rule sequence = rule_of(TEXT(JOINER U"\uE000\uE007"), text);
    bmc_face_rule part = rule_of(TEXT(U"\uE007"), TEXT(U"\uE007"));
    assert_string_equal(misled(sequence, part, text), "Chromium");
    assert_string_equal(misled(part, sequence, text), "none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blank_must_be_declared_before_its_picture),
        cmocka_unit_test(only_chromium_looks_past_the_first_character),
        cmocka_unit_test(the_joiner_must_be_claimed),
        cmocka_unit_test(each_grapheme_must_lead_to_the_same_rule)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    bmc_arena_release(&arena);
    return failures;
}
