/* Each table takes the resolved strikes that name it, or else those of another table. If the
 * settings list ppems, it takes only those, and makes any that the source lacks by scaling its
 * largest strike. Master art has one size per em in all strikes: a stated height, or the line of a
 * font's own strike, or else its own height in the largest strike, whether or not that is built. */
#include "resolve/strike_choice.h"

#include <stdlib.h>

#include "format/line.h"
#include "resolve/strikes.h"

enum { STANDARD_HEIGHT = 128 };

static const bmc_strike default_strike = {.ppem_is_derived = true};

typedef struct chooser {
    bmc_run *run;
    const bmc_font *font;
    const bmc_settings *settings;
    bmc_strike_choice *choice;
    bmc_line line;
    unsigned requested;
    bool has_masters;
    bool picks_listed;         /* the settings name a ppem that the source has */
    const bmc_strike *largest; /* of the source's strikes that take master art, or NULL */
} chooser;

static unsigned tables_of(const chooser *c, const bmc_strike *strike)
{
    return strike->only_lends ? 0 : bmc_strike_tables(c->font, strike);
}

static bool is_picked(const chooser *c, const bmc_strike *strike)
{
    for (size_t i = 0; i < c->settings->strikes.count; i++)
        if (c->settings->strikes.items[i] == strike->ppem)
            return tables_of(c, strike) & bmc_tables_kin(c->requested);
    return false;
}

/* What is stated for one ppem reaches other sizes only to keep the strikes of a font alike. */
static bool sets_pattern(const chooser *c, const bmc_strike *strike)
{
    return strike->ppem_is_derived || c->picks_listed;
}

/* Where master art fills the line or, if the tables cannot hold such a line, the standard one. */
static uint32_t default_ppem(const chooser *c, const bmc_strike *strike)
{
    if (c->settings->size.set)
        return bmc_line_ppem_for(c->line, (uint32_t)c->settings->size.value);
    uint32_t height = c->choice->usual_height ? c->choice->usual_height : STANDARD_HEIGHT;
    while (height > 1 && bmc_strike_tables(c->font, strike) & BMC_INDEXED_TABLES &&
           !bmc_line_fits_bytes(c->line, bmc_line_ppem_for(c->line, height), 1, height))
        height = BMC_MIN(height - 1, STANDARD_HEIGHT);
    return bmc_line_ppem_for(c->line, height);
}

/* The deepest mask among the strike's own images, or 0 unless they are all masks. */
static uint8_t mask_depth(const bmc_strike *strike)
{
    uint8_t depth = 0;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_image *image = strike->bitmaps.items[i].image;
        if (image && (image->kind != BMC_IMAGE_RAW || image->depth == 32))
            return 0;
        depth = image ? BMC_MAX(depth, image->depth) : depth;
    }
    return depth;
}

static uint8_t depth_of(const chooser *c, const bmc_chosen_strike *chosen)
{
    if (!(chosen->table & BMC_INDEXED_TABLES))
        return 32;
    const bmc_strike *art = bmc_chosen_art(chosen);
    const bmc_strike *stating = art->bitmaps.count ? art : chosen->source;
    int32_t stated = bmc_or(c->settings->bit_depth, bmc_or(stating->bit_depth, 0));
    bool meant_for_colour = stated == 32 && (chosen->moved || c->requested & BMC_COLOUR_TABLES);
    if (stated && !(chosen->table & BMC_MASK_TABLES && meant_for_colour))
        return (uint8_t)stated;
    uint8_t depth = mask_depth(art);
    if (chosen->table == BMC_TABLE_CBDT)
        return depth && !c->has_masters ? depth : 32;
    return BMC_MAX(depth, 1);
}

static bmc_status add(chooser *c, bmc_chosen_strike chosen)
{
    bool is_square = !chosen.source->ppem_x || !(chosen.table & BMC_INDEXED_TABLES);
    chosen.ppem_x = is_square ? chosen.ppem_y : chosen.source->ppem_x;
    chosen.depth = depth_of(c, &chosen);
    if (chosen.source->imported && chosen.source->size.set && !c->has_masters)
        chosen.own_height = bmc_usual_height(chosen.source);
    chosen.takes_masters = chosen.table & bmc_tables_kin(c->requested);
    bmc_chosen_strike *added = BMC_PUSH(&c->run->arena, &c->choice->strikes);
    if (!added)
        return BMC_ERR_MEMORY;
    /* By rising size, as the formats ask, except that a font's own strikes keep their order. */
    for (; added > c->choice->strikes.items && added[-1].table == chosen.table &&
           added[-1].ppem_y > chosen.ppem_y &&
           !(bmc_chosen_is_imported(&chosen) && bmc_chosen_is_imported(&added[-1]));
         added--)
        *added = added[-1];
    *added = chosen;
    c->choice->tables |= chosen.table;
    return BMC_OK;
}

/* The table whose strikes `table` takes: itself, else its kin, else any; 0 when there is none. */
static unsigned table_to_take_from(const chooser *c, bmc_table table)
{
    unsigned listed = 0;
    for (size_t i = 0; i < c->font->strikes.count; i++)
        listed |= tables_of(c, &c->font->strikes.items[i]);
    if (listed & table)
        return table;
    if (listed & bmc_tables_kin(table) || c->has_masters)
        listed &= bmc_tables_kin(table);
    return listed & -listed;
}

/* The largest with so many bitmaps and, unless `multiple` is 0, a ppem that divides it; or NULL. */
static const bmc_strike *largest_of(const chooser *c, unsigned table, size_t bitmaps,
                                    uint32_t multiple)
{
    const bmc_strike *largest = NULL;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (tables_of(c, strike) & table && strike->bitmaps.count >= bitmaps &&
            strike->ppem > (largest ? largest->ppem : 0) && multiple % strike->ppem == 0)
            largest = strike;
    }
    return largest;
}

/* Adds the source's strikes of table `from`: those of `only_ppem`, unless that is 0. */
static bmc_status add_listed(chooser *c, bmc_table table, unsigned from, uint32_t only_ppem)
{
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        uint32_t ppem = strike->ppem ? strike->ppem
                        : only_ppem  ? only_ppem
                                     : default_ppem(c, strike);
        if (!(tables_of(c, strike) & from) || (only_ppem && ppem != only_ppem))
            continue;
        if (!only_ppem && !(from & BMC_INDEXED_TABLES) && table & BMC_INDEXED_TABLES &&
            !bmc_line_fits_bytes(c->line, ppem, 1, 1)) {
            bmc_warn(&c->run->log, strike->place, "strike-dropped",
                     "the %u ppem strike is too large for %s, which gets only smaller ones; "
                     "%schoose sizes with --strikes",
                     ppem, bmc_table_name(table),
                     c->requested & from ? "" : "keep sbix among the tables, or ");
            continue;
        }
        BMC_TRY(add(c, (bmc_chosen_strike){table, strike, .ppem_y = ppem, .moved = from != table}));
    }
    return BMC_OK;
}

/* The largest strike with bitmaps, or one whose one-bit pixels can be repeated to give `ppem`. One
 * without bitmaps lends its metrics, unless master art is to go unscaled into a larger strike. */
static const bmc_strike *strike_to_scale(const chooser *c, unsigned from, uint32_t ppem)
{
    const bmc_strike *largest = largest_of(c, from, 1, 0);
    if (largest) {
        const bmc_strike *divisor = largest_of(c, from, largest->bitmaps.count, ppem);
        return divisor && mask_depth(divisor) == 1 ? divisor : largest;
    }
    largest = largest_of(c, from, 0, 0);
    bool lends = largest && sets_pattern(c, largest) &&
                 (largest->size.set || largest->ppem >= bmc_largest_wanted_ppem(c->font));
    return lends ? largest : NULL;
}

/* An imported line is left behind, as hhea says the same and is more often right. */
static bmc_status add_scaled(chooser *c, bmc_chosen_strike chosen)
{
    const bmc_strike *donor = chosen.donor;
    if (!donor || donor->imported)
        return add(c, chosen);
    bmc_strike *scaled = BMC_NEW(&c->run->arena, bmc_strike, 1);
    if (!scaled)
        return BMC_ERR_MEMORY;
    /* A strike that states no ppem says how to store every size. */
    if (donor->ppem_is_derived)
        *scaled = (bmc_strike){.ppem_is_derived = true,
                               .ppi = donor->ppi,
                               .bit_depth = donor->bit_depth,
                               .raw = donor->raw,
                               .vertical = donor->vertical};
    scaled->ppem = chosen.ppem_y;
    for (bmc_line_field i = BMC_LINE_ASCENDER; i <= BMC_LINE_DESCENDER; i++)
        scaled->lines.horizontal[i] =
            bmc_scale_optional(donor->lines.horizontal[i], scaled->ppem, donor->ppem);
    chosen.source = scaled;
    return add(c, chosen);
}

static bmc_status add_table(chooser *c, bmc_table table)
{
    unsigned from = table_to_take_from(c, table);
    const bmc_strike *largest = largest_of(c, from, 0, 0);
    if (largest && table & bmc_tables_kin(c->requested) &&
        (!c->largest || largest->ppem > c->largest->ppem))
        c->largest = largest;
    bool has_art = c->has_masters || largest_of(c, from, 1, 0);
    size_t wanted = table & c->requested ? c->settings->strikes.count : 0;
    for (size_t i = 0; i < BMC_MAX(wanted, 1); i++) {
        size_t before = c->choice->strikes.count;
        uint32_t ppem = wanted ? c->settings->strikes.items[i] : 0;
        BMC_TRY(add_listed(c, table, from, ppem));
        if (c->choice->strikes.count > before || !has_art)
            continue;
        ppem = ppem ? ppem : default_ppem(c, &default_strike);
        BMC_TRY(add_scaled(c, (bmc_chosen_strike){table, &default_strike,
                                                  strike_to_scale(c, from, ppem), .ppem_y = ppem,
                                                  .moved = from && from != table}));
    }
    return BMC_OK;
}

/* Only sbix tells strikes apart by ppi; other tables take the first of such a group. So do strikes
 * that the settings' size has brought to one ppem. */
static void drop_repeats(chooser *c)
{
    bmc_chosen_strike *strikes = c->choice->strikes.items;
    size_t kept = 0;
    for (size_t i = 0; i < c->choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &strikes[i];
        bool repeats = false;
        for (size_t j = 0; j < kept && !repeats && !bmc_chosen_is_imported(strike); j++) {
            const bmc_chosen_strike *earlier = &strikes[j];
            if (earlier->table != strike->table || earlier->ppem_y != strike->ppem_y ||
                earlier->ppem_x != strike->ppem_x || earlier->depth != strike->depth ||
                earlier->source->vertical.value != strike->source->vertical.value)
                continue;
            bool same_ppi = bmc_chosen_ppi(earlier) == bmc_chosen_ppi(strike);
            repeats = same_ppi || !bmc_table_can(strike->table, BMC_HAS_PPI);
            if (c->settings->size.set &&
                (earlier->source->ppem_is_derived || strike->source->ppem_is_derived) &&
                strike->source->bitmaps.count <= earlier->source->bitmaps.count)
                continue;
            if (same_ppi ||
                (repeats && !bmc_table_can(c->choice->tables, BMC_HAS_PPI) && !strike->moved))
                bmc_error(&c->run->log, strike->source->place, "strike-repeated",
                          "%s already has a %u ppem strike, from %s; remove one or change its ppem",
                          bmc_table_name(strike->table), strike->ppem_y,
                          bmc_place_name(earlier->source->place).text);
        }
        if (!repeats)
            strikes[kept++] = *strike;
    }
    c->choice->strikes.count = kept;
}

/* A table of one strike comes last, and keeps the largest. */
static void keep_largest_strike(bmc_strike_choice *choice)
{
    bmc_chosen_strike *strikes = choice->strikes.items;
    for (size_t last = choice->strikes.count;
         last-- > 1 && bmc_table_can(strikes[last - 1].table, BMC_HAS_ONE_STRIKE);
         choice->strikes.count--)
        if (strikes[last].ppem_y > strikes[last - 1].ppem_y)
            strikes[last - 1] = strikes[last];
}

/* The largest strike or, if that is left out and too small for the art, one given by size. */
static const bmc_strike *measure_of_masters(const chooser *c, const bmc_strike *largest)
{
    if (!c->choice->is_selection || largest->size.set || is_picked(c, largest) ||
        !bmc_far_exceeds(bmc_line_ppem_for(c->line, c->choice->usual_height), largest->ppem))
        return largest;
    const bmc_strike *sized = NULL;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (strike->ppem_is_derived && strike->size.set && (!sized || strike->ppem > sized->ppem))
            sized = strike;
    }
    return sized ? sized : largest;
}

static void note_shrunk_masters(const chooser *c, const bmc_strike *listed)
{
    const bmc_strike_choice *choice = c->choice;
    if (choice->usual_height && !c->settings->size.set && !listed->size.set && listed->ppem &&
        listed->ppem < choice->master_ppem && is_picked(c, listed))
        bmc_note(&c->run->log, listed->place, "art-resized",
                 "master art goes unscaled into the new %u ppem strike, so this one gets it "
                 "smaller; to enlarge it instead, give --size %d",
                 choice->master_ppem,
                 bmc_scale(choice->usual_height, choice->master_ppem, listed->ppem));
}

static void size_masters(chooser *c)
{
    bmc_strike_choice *choice = c->choice;
    const bmc_strike *source = NULL;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &choice->strikes.items[i];
        if (strike->takes_masters && strike->ppem_y > choice->master_ppem) {
            choice->master_ppem = strike->ppem_y;
            source = strike->source;
        }
    }
    if (!source)
        return;
    const bmc_strike *largest = choice->is_selection && c->largest ? c->largest : source;
    choice->listed_ppem = largest->ppem ? largest->ppem : choice->master_ppem;
    bool fills_line = largest->imported && !largest->size.set;
    const bmc_strike *measure = measure_of_masters(c, largest);
    if (!fills_line)
        note_shrunk_masters(c, measure);
    /* SVG needs no measure, as it fills any line. */
    if (!c->settings->size.set && !fills_line && measure->ppem &&
        (choice->usual_height || sets_pattern(c, measure)) &&
        (measure->size.set || measure->ppem > choice->master_ppem)) {
        choice->master_ppem = measure->ppem;
        source = measure;
    }
    bmc_line line = bmc_line_of(&c->font->info, source, 1);
    int32_t line_height =
        BMC_MAX(1, bmc_line_pixels(line, line.ascender - line.descender, choice->master_ppem));
    choice->line_height = (uint32_t)line_height;
    choice->master_height =
        (uint32_t)bmc_or(c->settings->size, bmc_or(source->size, fills_line ? line_height : 0));
    choice->height_is_stated = c->settings->size.set || source->size.set;
    /* The line is rounded, and a pixel is no reason to scale most of the art. */
    if (c->settings->fit && !choice->master_height)
        choice->master_height =
            abs((int32_t)choice->usual_height - line_height) <= 1 && choice->usual_height
                ? choice->usual_height
                : choice->line_height;
    if (choice->master_height)
        return;
    bool follows_art = source->ppem_is_derived && !choice->is_selection;
    choice->shrinks_to_fit = follows_art && c->requested & BMC_INDEXED_TABLES;
    if (!follows_art && bmc_far_exceeds(choice->usual_height, choice->line_height))
        bmc_warn(&c->run->log, source->place, "art-exceeds-line",
                 "the art, %u px tall, goes unscaled into the largest strike, whose line is %u px; "
                 "give that strike a \"size\" (--size %u), or add one of %u ppem",
                 choice->usual_height, choice->line_height, choice->line_height,
                 bmc_line_ppem_for(line, choice->usual_height));
}

static void warn_of_idle_size(const chooser *c)
{
    bool is_used = c->has_masters || c->font->decided->draws_vectors;
    for (size_t i = 0; i < c->font->strikes.count; i++)
        is_used |= c->font->strikes.items[i].ppem_is_derived;
    if (c->settings->size.set && !is_used && c->font->strikes.count)
        bmc_warn(&c->run->log, BMC_NOWHERE, "size-ignored",
                 "--size scales master art, and every picture here belongs to one strike; use "
                 "--strikes to scale those");
}

bmc_status bmc_strikes_choose(bmc_run *run, const bmc_font *font, bmc_strike_choice *choice)
{
    *choice = (bmc_strike_choice){.is_selection = font->settings->strikes.count > 0,
                                  .is_one_size = font->settings->strikes.count == 1};
    chooser c = {run, font, font->settings, choice, .line = bmc_line_of(&font->info, NULL, 1)};
    c.requested = font->decided->tables;
    choice->usual_height = bmc_usual_master_height(font);
    for (size_t i = 0; i < font->glyphs.count; i++)
        c.has_masters |= font->glyphs.items[i].master != NULL;
    for (size_t i = 0; i < font->strikes.count; i++)
        c.picks_listed |= is_picked(&c, &font->strikes.items[i]);
    unsigned tables = c.requested;
    for (size_t i = 0; i < font->strikes.count && font->settings->base; i++)
        tables |= font->strikes.items[i].imported ? font->strikes.items[i].tables : 0;
    for (unsigned table = 1; table <= tables; table <<= 1)
        if (tables & table)
            BMC_TRY(add_table(&c, (bmc_table)table));
    drop_repeats(&c);
    if (!font->decided->splits_strikes)
        keep_largest_strike(choice);
    size_masters(&c);
    warn_of_idle_size(&c);
    return BMC_OK;
}
