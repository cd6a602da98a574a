/* The base keeps its glyph IDs and tables, and takes in the source. Each glyph of the source is
 * first matched with one of the base, or with none. It then hands over its art and advances or is
 * appended, its text is weighed against the base's, and its bitmaps join the base's strikes. */
#include "image/intake.h"
#include "input/existing/existing_font.h"
#include "model/unknown_flags.h"
#include "resolve/base/union.h"
#include "resolve/resolve.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"

static bool *find_colour_pictures(bmc_arena *arena, const bmc_font *font)
{
    bool *has_picture = BMC_NEW(arena, bool, font->glyphs.count);
    for (size_t i = 0; has_picture && i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t j = 0; strike->tables & BMC_COLOUR_TABLES && j < strike->bitmaps.count; j++)
            has_picture[strike->bitmaps.items[j].glyph] = true;
    }
    return has_picture;
}

static bmc_status survey_art(bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    u->attachments = BMC_NEW(&u->run->arena, bmc_attachment, addition->glyphs.count);
    u->has_picture = find_colour_pictures(&u->run->arena, u->font);
    u->vector_table = bmc_vector_colour_tables(&u->run->arena, u->font);
    u->was_drawn = bmc_base_drawn_glyphs(u);
    const bool *has_art = bmc_font_find_pictures(&u->run->arena, addition);
    if (!has_art || !u->was_drawn || !u->vector_table || !u->attachments || !u->has_picture)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < addition->glyphs.count; i++)
        u->attachments[i].has_art = has_art[i];
    return BMC_OK;
}

/* Whether the base's rules already do all that the new placeholder needs. A subset rebuilds GSUB,
 * and only the flags of colour pictures are repeated beside new ones. */
static bool has_fallback_rules(const bmc_base_union *u)
{
    const uint32_t no_subdivision[] = {BMC_BLACK_FLAG, BMC_CANCEL_TAG};
    bmc_sequence black_flag = {no_subdivision, 1};
    bool needs_tags = bmc_font_find_sequence(u->font, black_flag) != BMC_NONE;
    for (size_t i = 0; i < u->addition->mappings.count; i++)
        needs_tags |= u->addition->mappings.items[i].sequence.points[0] == BMC_BLACK_FLAG;
    uint32_t for_tags = bmc_font_find_sequence(u->font, (bmc_sequence){no_subdivision, 2});
    return !u->font->settings->subset.wanted && u->has_picture[u->old_placeholder] &&
           (!needs_tags || for_tags == u->old_placeholder);
}

static void settle_unknown_flags(const bmc_base_union *u)
{
    if (u->old_placeholder == BMC_NONE)
        return;
    if (u->font->unknown_flag != u->old_placeholder)
        bmc_unknown_flags_forget(u->font, u->old_placeholder);
    else if (has_fallback_rules(u))
        u->font->unknown_flag = BMC_NONE;
}

static bmc_status merge_text(const bmc_base_union *u)
{
    settle_unknown_flags(u);
    BMC_TRY(bmc_base_displaced_keep(u));
    for (size_t i = 0; i < u->addition->mappings.count; i++) {
        const bmc_mapping *mapping = &u->addition->mappings.items[i];
        const bmc_attachment *attachment = &u->attachments[mapping->glyph];
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
        bool needs_selector =
            key.length == 1 && key.points[0] && key.points[0] == attachment->emoji_form_of;
        bmc_sequence emoji_form = {(uint32_t[]){key.points[0], BMC_EMOJI_SELECTOR}, 2};
        bmc_mapping merged = {needs_selector ? emoji_form : mapping->sequence, attachment->glyph,
                              .needs_selector = needs_selector, .place = mapping->place};
        BMC_TRY(bmc_font_add_mapping(u->run, u->font, merged));
    }
    return bmc_existing_admit_text(u->run, u->font);
}

static void report_tables_left_behind(const bmc_base_union *u)
{
    const bmc_font *addition = u->addition;
    if (addition->fixed_glyphs && addition->carried.count)
        bmc_log_add(&u->run->log, bmc_font_has_outlines(addition) ? BMC_WARNING : BMC_NOTE,
                    addition->info.place, "table-dropped",
                    "only the pictures of this font, with their text and advances, go into the "
                    "base font; its %zu other tables%s are left out",
                    addition->carried.count,
                    bmc_font_has_outlines(addition) ? " and with them its outlines" : "");
}

/* These have been loaded already. Rendering verifies what the font lists. */
static bmc_status adopt_images(bmc_arena *arena, bmc_font *font, const bmc_font *addition)
{
    for (size_t i = 0; i < addition->images.count; i++)
        BMC_TRY(BMC_APPEND(arena, &font->images, addition->images.items[i]));
    return BMC_OK;
}

bmc_status bmc_base_merge(bmc_run *run, bmc_font **font)
{
    bmc_base_union u = {.run = run, .addition = *font, .font = (*font)->base};
    if (!u.font)
        return BMC_OK;
    u.foreign = u.font->decided->is_foreign;
    u.tables = u.font->decided->tables;
    u.font->sources = u.addition->sources;
    bmc_base_info_merge(&u);
    report_tables_left_behind(&u);
    if (u.foreign) {
        BMC_TRY(bmc_shaping_detach(run, u.addition));
        BMC_TRY(bmc_unknown_flags_adopt(&run->arena, u.addition));
    }
    BMC_TRY(survey_art(&u));
    BMC_TRY(bmc_base_spellings_add(&u));
    BMC_TRY(bmc_base_match(&u));
    BMC_TRY(bmc_base_advances_find(&u));
    bmc_base_foreign_adapt(&u);
    BMC_TRY(bmc_base_glyphs_merge(&u));
    BMC_TRY(merge_text(&u));
    BMC_GATHER(bmc_images_load(run, u.font));
    BMC_TRY(adopt_images(&run->arena, u.font, u.addition));
    BMC_TRY(bmc_base_strikes_merge(&u));
    *font = u.font;
    return BMC_OK;
}
