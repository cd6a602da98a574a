/* The passes of resolve/, on small models: decisions, the sizes of strikes, and a base's strikes.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "resolve/resolve.h"
#include "resolve/strike_sizes.h"

typedef struct scene {
    bmc_run run;
    bmc_settings settings;
    bmc_statements statements;
    bmc_font *font;
    bmc_strike_choice choice;
} scene;

static bmc_font *new_font(scene *s)
{
    bmc_font *font = bmc_font_create(&s->run);
    assert_non_null(font);
    font->settings = &s->settings;
    font->statements = &s->statements;
    return font;
}

static int open_scene(void **state)
{
    static scene s;
    s = (scene){0};
    assert_int_equal(bmc_run_open(&s.run), BMC_OK);
    s.font = new_font(&s);
    *state = &s;
    return 0;
}

static int close_scene(void **state)
{
    bmc_run_close(&((scene *)*state)->run);
    return 0;
}

static void state_setting(scene *s, bmc_setting_id id, const char *text)
{
    assert_int_equal(
        bmc_settings_state(&s->settings, &s->run.arena, &s->run.log, BMC_NOWHERE, id, text),
        BMC_OK);
}

static bmc_optional stated(scene *s, int32_t value)
{
    return bmc_statements_add(&s->run.arena, &s->statements,
                              (bmc_statement){"key", .value = value});
}

/* A square colour picture. Its pixels are never looked at. */
static bmc_image *picture(scene *s, uint32_t side)
{
    bmc_image *image = BMC_NEW(&s->run.arena, bmc_image, 1);
    assert_non_null(image);
    *image = (bmc_image){BMC_IMAGE_RAW, side, side, .depth = 32};
    return image;
}

static uint32_t add_character(scene *s, bmc_font *font, uint32_t character, bmc_image *master)
{
    uint32_t glyph;
    assert_int_equal(
        bmc_font_find_or_add(&s->run, font, (bmc_sequence){&character, 1}, BMC_NOWHERE, &glyph),
        BMC_OK);
    font->glyphs.items[glyph].master = master;
    return glyph;
}

static bmc_strike *add_strike(scene *s, bmc_font *font, uint32_t ppem)
{
    bmc_strike *strike;
    assert_int_equal(bmc_font_add_strike(&s->run, font, BMC_NOWHERE, &strike), BMC_OK);
    strike->ppem = ppem;
    return strike;
}

/* Makes the font an existing one, with U+1F600 at 109 ppem in that table. */
static bmc_strike *make_existing(scene *s, bmc_font *font, bmc_table table)
{
    uint32_t glyph;
    assert_int_equal(bmc_font_add_glyph(&s->run, font, ".notdef", BMC_NOWHERE, &glyph), BMC_OK);
    glyph = add_character(s, font, 0x1F600, NULL);
    assert_int_equal(bmc_font_name_glyph(&s->run, font, glyph, "grin", BMC_NOWHERE), BMC_OK);
    font->glyphs.items[glyph].advance = bmc_some(2550);
    font->mappings.items[0].carried = true;
    font->fixed_glyphs = 2;
    font->info.units_per_em = bmc_some(2048);
    bmc_strike *strike = add_strike(s, font, 109);
    strike->tables = table;
    strike->imported = true;
    bmc_bitmap *bitmap = bmc_strike_add_bitmap(&s->run, strike, glyph, BMC_NOWHERE);
    assert_non_null(bitmap);
    bitmap->image = picture(s, 128);
    bitmap->is_original = true;
    return strike;
}

static bmc_strike *add_base(scene *s, bmc_table table)
{
    state_setting(s, BMC_SETTING_base, "base.ttf");
    s->font->base = new_font(s);
    return make_existing(s, s->font->base, table);
}

static const bmc_decisions *decide(scene *s, const char *output)
{
    assert_int_equal(bmc_decide(&s->run, s->font, output), BMC_OK);
    return s->font->decided;
}

static void resolve(scene *s)
{
    decide(s, "font.ttf");
    bmc_strikes_resolve(s->font);
    assert_int_equal(bmc_base_merge(&s->run, &s->font), BMC_OK);
    assert_int_equal(bmc_strikes_choose(&s->run, s->font, &s->choice), BMC_OK);
    assert_int_equal(s->run.log.errors, 0);
}

/* ---- Decisions ---- */

static void a_flag_is_stated_else_inherited_else_the_default(void **state)
{
    scene *s = *state;
    add_base(s, BMC_TABLE_SBIX);
    assert_false(decide(s, "font.ttf")->draw_outlines);
    assert_int_equal(s->font->decided->cbdt_version, 3);
    s->font->base->inherited.draw_outlines = s->font->base->inherited.is_cbdt_version_2 = true;
    assert_true(decide(s, "font.ttf")->draw_outlines);
    assert_int_equal(s->font->decided->cbdt_version, 2);
    state_setting(s, BMC_SETTING_draw_outlines, "false");
    state_setting(s, BMC_SETTING_cbdt_version, "3");
    assert_false(decide(s, "font.ttf")->draw_outlines);
    assert_int_equal(s->font->decided->cbdt_version, 3);
}

static void tables_are_stated_else_those_of_the_base_else_suit_the_input(void **state)
{
    scene *s = *state;
    assert_int_equal(decide(s, "font.ttf")->tables, BMC_TABLE_CBDT);
    s->font->sources = BMC_FROM_PIXEL_FILE;
    assert_int_equal(decide(s, "font.ttf")->tables, BMC_TABLE_EBDT);
    add_base(s, BMC_TABLE_SBIX);
    assert_int_equal(decide(s, "font.ttf")->tables, BMC_TABLE_SBIX);
    state_setting(s, BMC_SETTING_tables, "bdat");
    assert_int_equal(decide(s, "font.ttf")->tables, BMC_TABLE_BDAT);
}

static void a_kit_is_decided_without_changing_the_settings(void **state)
{
    scene *s = *state;
    state_setting(s, BMC_SETTING_split_strikes, "true");
    const bmc_decisions *decided = decide(s, "kit.css");
    assert_int_equal(decided->tables, BMC_COLOUR_TABLES);
    assert_int_equal(decided->digits, BMC_DIGITS_TEXT);
    assert_true(decided->corner_points && decided->is_for_browsers && !decided->splits_strikes);
    assert_true(s->settings.split_strikes && !s->settings.tables && !s->settings.apple);
    s->font->sources = BMC_FROM_PIXEL_FILE;
    assert_true(decide(s, "kit.css")->traces);
}

static void a_font_is_renumbered_only_to_lose_or_remap_glyphs(void **state)
{
    scene *s = *state;
    make_existing(s, s->font, BMC_TABLE_CBDT);
    assert_false(decide(s, "font.woff2")->renumbers);
    assert_true(decide(s, "kit.css")->renumbers);
    state_setting(s, BMC_SETTING_subset, "1F600");
    assert_true(decide(s, "font.ttf")->renumbers);
}

static void an_existing_font_gets_dupe_records_only_on_request(void **state)
{
    scene *s = *state;
    assert_int_equal(decide(s, "font.ttf")->dupes, BMC_DUPES_MADE);
    make_existing(s, s->font, BMC_TABLE_SBIX);
    assert_int_equal(decide(s, "font.ttf")->dupes, BMC_DUPES_KEPT);
    assert_int_equal(decide(s, "font.woff2")->dupes, BMC_DUPES_DISSOLVED);
    state_setting(s, BMC_SETTING_dedupe, "dupe");
    assert_int_equal(decide(s, "font.woff2")->dupes, BMC_DUPES_MADE);
}

/* ---- Sizes ---- */

static void master_art_fills_the_line_of_the_default_strike(void **state)
{
    scene *s = *state;
    add_character(s, s->font, 0x1F600, picture(s, 64));
    resolve(s);
    assert_int_equal(s->choice.strikes.count, 1);
    assert_int_equal(s->choice.strikes.items[0].ppem_y, 55); /* 64 * 2048 / (1900 + 500) */
    assert_int_equal(s->choice.master_height, 0);
}

static void art_too_tall_for_cbdt_gets_the_standard_strike(void **state)
{
    scene *s = *state;
    add_character(s, s->font, 0x1F600, picture(s, 512));
    resolve(s);
    assert_int_equal(s->choice.strikes.items[0].ppem_y, 109);
    assert_true(s->choice.shrinks_to_fit);
}

static void a_size_without_a_ppem_gives_the_ppem(void **state)
{
    scene *s = *state;
    add_character(s, s->font, 0x1F600, picture(s, 128));
    add_strike(s, s->font, 0)->size = stated(s, 96);
    add_strike(s, s->font, 0)->size = stated(s, 32);
    resolve(s);
    assert_int_equal(s->choice.strikes.items[0].ppem_y, 27);
    assert_int_equal(s->choice.strikes.items[1].ppem_y, 82);
    assert_int_equal(s->choice.master_height, 96);
}

static void a_listed_ppem_that_a_font_lacks_is_scaled_from_its_strike(void **state)
{
    scene *s = *state;
    const bmc_strike *own = make_existing(s, s->font, BMC_TABLE_CBDT);
    state_setting(s, BMC_SETTING_strikes, "109,55");
    resolve(s);
    assert_ptr_equal(s->choice.strikes.items[0].donor, own);
    assert_ptr_equal(s->choice.strikes.items[1].source, own);
    assert_null(s->choice.strikes.items[1].donor);
}

static void a_converted_font_keeps_its_pictures_beside_master_art(void **state)
{
    scene *s = *state;
    const bmc_strike *own = make_existing(s, s->font, BMC_TABLE_CBDT);
    add_character(s, s->font, 0x1F601, picture(s, 128));
    state_setting(s, BMC_SETTING_tables, "EBDT");
    resolve(s);
    assert_int_equal(s->choice.tables, BMC_TABLE_EBDT);
    assert_ptr_equal(s->choice.strikes.items[0].source, own);
}

/* ---- A base ---- */

static void a_strike_joins_that_of_its_ppem_whatever_its_direction(void **state)
{
    scene *s = *state;
    add_base(s, BMC_TABLE_CBDT)->vertical = bmc_some(true);
    bmc_image *art = picture(s, 128);
    uint32_t glyph = add_character(s, s->font, 0x1F600, NULL);
    bmc_strike_add_bitmap(&s->run, add_strike(s, s->font, 109), glyph, BMC_NOWHERE)->image = art;
    resolve(s);
    assert_int_equal(s->font->strikes.count, 1);
    assert_int_equal(s->font->strikes.items[0].bitmaps.count, 1);
    assert_ptr_equal(s->font->strikes.items[0].bitmaps.items[0].image, art);
}

static void only_stated_values_replace_those_of_a_base(void **state)
{
    scene *s = *state;
    bmc_optional *line = add_base(s, BMC_TABLE_CBDT)->lines.horizontal;
    line[BMC_LINE_ASCENDER] = bmc_some(101);
    line[BMC_LINE_DESCENDER] = bmc_some(-27);
    s->font->base->info.weight = s->font->base->info.line_gap = bmc_some(400);
    bmc_optional *added = add_strike(s, s->font, 109)->lines.horizontal;
    added[BMC_LINE_ASCENDER] = stated(s, 90);
    added[BMC_LINE_DESCENDER] = bmc_some(-2);
    s->font->info.weight = bmc_some(700);
    s->font->info.line_gap = stated(s, 50);
    resolve(s);
    assert_int_equal(line[BMC_LINE_ASCENDER].value, 90);
    assert_int_equal(line[BMC_LINE_DESCENDER].value, -27);
    assert_int_equal(s->font->info.weight.value, 400);
    assert_int_equal(s->font->info.line_gap.value, 50);
}

static void a_new_picture_takes_the_advance_that_those_of_the_base_share(void **state)
{
    scene *s = *state;
    add_base(s, BMC_TABLE_CBDT);
    add_character(s, s->font, 0x1F601, picture(s, 64));
    resolve(s);
    assert_int_equal(s->font->glyphs.items[2].usual_advance, 2550);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_scene, close_scene)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_flag_is_stated_else_inherited_else_the_default),
        TEST(tables_are_stated_else_those_of_the_base_else_suit_the_input),
        TEST(a_kit_is_decided_without_changing_the_settings),
        TEST(a_font_is_renumbered_only_to_lose_or_remap_glyphs),
        TEST(an_existing_font_gets_dupe_records_only_on_request),
        TEST(master_art_fills_the_line_of_the_default_strike),
        TEST(art_too_tall_for_cbdt_gets_the_standard_strike),
        TEST(a_size_without_a_ppem_gives_the_ppem),
        TEST(a_listed_ppem_that_a_font_lacks_is_scaled_from_its_strike),
        TEST(a_converted_font_keeps_its_pictures_beside_master_art),
        TEST(a_strike_joins_that_of_its_ppem_whatever_its_direction),
        TEST(only_stated_values_replace_those_of_a_base),
        TEST(a_new_picture_takes_the_advance_that_those_of_the_base_share)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
