#include "plan/strikes/strikes.h"
#include "unicode/emoji.h"

/* Says what became of art whose size nobody chose, unless it simply fills the line. */
static void note_art_sizes(const bmc_planner *planner)
{
    const bmc_strike_choice *choice = planner->choice;
    bool line_is_short = choice->usual_height > choice->line_height * 9 / 8 + 1;
    bool has_svg = false;
    bmc_offenders shrunk = {0}, tall = {0};
    for (uint32_t i = 0; i < planner->font->glyphs.count && choice->shrinks_to_fit; i++) {
        const bmc_image *master = planner->font->glyphs.items[i].master;
        if (!master || master->faulty || !planner->glyphs.items[i].kept)
            continue;
        if (master->kind == BMC_IMAGE_SVG)
            has_svg = true;
        else if (bmc_geometry_must_shrink(planner, master))
            bmc_planner_blame(planner, &shrunk, i, master->place);
        else if (line_is_short && master->height == choice->usual_height)
            bmc_planner_blame(planner, &tall, i, master->place);
    }
    bmc_log *log = &planner->run->log;
    if (has_svg)
        bmc_note(log, BMC_NOWHERE, "art-resized",
                 "SVG art is drawn %u px tall, at %u ppem; --size sets another height",
                 choice->line_height, choice->master_ppem);
    if (shrunk.count)
        bmc_note(log, shrunk.place, "art-resized",
                 "images too large for the table (%zu in all) are brought to %u px, or less if "
                 "very wide, at %u ppem; "
                 "choose another height with --size",
                 shrunk.count, choice->line_height, choice->master_ppem);
    if (tall.count)
        bmc_note(log, tall.place, "art-exceeds-line",
                 "art of %u px (%zu in all) stays unscaled in a line of %u px, so it overlaps the "
                 "lines around it; make it fit with --size %u",
                 choice->usual_height, tall.count, choice->line_height, choice->line_height);
}

/* A slight loss goes unremarked: a base's advance is often a little less than its line. */
static void note_confined_art(const bmc_planner *planner)
{
    bmc_offenders confined = {0};
    for (uint32_t i = 0; i < planner->font->glyphs.count && !planner->font->settings->fit; i++) {
        const bmc_glyph *glyph = &planner->font->glyphs.items[i];
        if (!glyph->master || glyph->master->faulty || !planner->glyphs.items[i].kept)
            continue;
        uint32_t height = bmc_geometry_confined_height(planner, glyph);
        if (height && height < planner->choice->line_height * 7 / 8)
            bmc_planner_blame(planner, &confined, i, glyph->master->place);
    }
    if (confined.count)
        bmc_note(&planner->run->log, confined.place, "art-resized",
                 "pictures are shrunk to the base font's advance (%zu in all, the first being %s); "
                 "state --size to keep them larger, at their own advance",
                 confined.count, confined.first);
}

/* Art with metrics of its own is meant to differ. So are small or one-colour pictures, which may be
 * letters: among those only a giant is odd. */
static void warn_of_odd_sizes(const bmc_planner *planner)
{
    enum { SMALLEST_EMOJI = 32 };
    const bmc_strike_choice *choice = planner->choice;
    uint32_t usual = choice->usual_height;
    if (choice->master_height || usual == 0)
        return;
    bool may_be_letters = usual < SMALLEST_EMOJI || !(choice->tables & BMC_COLOUR_TABLES);
    uint32_t shown = choice->shrinks_to_fit ? BMC_MIN(usual, choice->line_height) : usual;
    uint32_t giant = BMC_MAX(2 * shown, may_be_letters ? BMC_MIN(4 * shown, SMALLEST_EMOJI) : 0);
    for (uint32_t i = 0; i < planner->font->glyphs.count; i++) {
        const bmc_glyph *glyph = &planner->font->glyphs.items[i];
        const bmc_image *art = glyph->master;
        if (!art || art->faulty || art->kind == BMC_IMAGE_SVG || !planner->glyphs.items[i].kept ||
            (glyph->metrics && glyph->metrics->bearing_y.set) ||
            bmc_geometry_must_shrink(planner, art))
            continue;
        bool is_speck = !may_be_letters && 2 * BMC_MAX(art->width, art->height) <= shown;
        if (is_speck || art->height >= giant)
            bmc_warn(&planner->run->log, art->place, "art-sizes-differ",
                     "the picture of %s is %ux%u px and most are %u px tall, so it is drawn far %s "
                     "than they are; give all one size with --fit height or --fit box",
                     bmc_planner_label(planner, i), art->width, art->height, usual,
                     is_speck ? "smaller" : "larger");
        else if (8 * art->height <= choice->line_height && art->height == usual)
            bmc_warn(
                &planner->run->log, art->place, "art-sizes-differ",
                "the picture of %s is %u px tall in a line of %u px, so it is drawn as a speck; "
                "scale it with --fit height or --size",
                bmc_planner_label(planner, i), usual, choice->line_height);
    }
}

/* A letter, digit or mark of punctuation whose place nothing states. */
static const bmc_image *unplaced_letter(const bmc_planner *planner, uint32_t index)
{
    enum { FIRST_SYMBOL = 0x2000 };
    const bmc_glyph *glyph = &planner->font->glyphs.items[index];
    uint32_t entry = planner->glyphs.items[index].entry;
    if (!glyph->master || glyph->master->faulty || entry == BMC_NONE ||
        (glyph->metrics && glyph->metrics->bearing_y.set))
        return NULL;
    bmc_sequence text = planner->entries.items[entry].key;
    bool is_letter = text.length == 1 && text.points[0] < FIRST_SYMBOL &&
                     bmc_text_is_visible(text) && bmc_emoji_find(text) == BMC_NONE;
    return is_letter ? glyph->master : NULL;
}

/* A picture says nothing of its baseline, so letters line up only on canvases of one height.
 * Returns whether they do not. */
static bool warn_of_cropped_letters(const bmc_planner *planner)
{
    const bmc_glyph *glyphs = planner->font->glyphs.items;
    uint32_t low = BMC_NONE, tall = BMC_NONE;
    if (!planner->largest || planner->largest->source->metrics.bearing_y.set)
        return false;
    for (uint32_t i = 0; i < planner->font->glyphs.count; i++) {
        const bmc_image *art = unplaced_letter(planner, i);
        if (art && (low == BMC_NONE || art->height < glyphs[low].master->height))
            low = i;
        if (art && (tall == BMC_NONE || art->height > glyphs[tall].master->height))
            tall = i;
    }
    if (low == tall || 8 * glyphs[low].master->height > 7 * glyphs[tall].master->height)
        return false;
    bmc_line line = planner->line;
    bmc_warn(&planner->run->log, glyphs[low].master->place, "letters-cropped",
             "the picture of %s is %u px tall and that of %s %u px, so letters do not share a "
             "baseline; put all on canvases of one height, with the baseline %d%% from the top, or "
             "give each glyph a \"bearingY\": its pixels above the baseline",
             bmc_planner_label(planner, low), glyphs[low].master->height,
             bmc_planner_label(planner, tall), glyphs[tall].master->height,
             bmc_scale(line.ascender, 100, BMC_MAX(1, line.ascender - line.descender)));
    return true;
}

void bmc_art_sizes_report(const bmc_planner *planner)
{
    note_art_sizes(planner);
    note_confined_art(planner);
    if (!warn_of_cropped_letters(planner))
        warn_of_odd_sizes(planner);
}
