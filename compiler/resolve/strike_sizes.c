/* A strike that states no ppem gets the one at which its "size", or else its own pictures, fill the
 * line. From then on it is like a strike that stated that ppem. A source's only strike has no other
 * to stay in proportion with, so it may instead take the ppem that a base or the settings offer.
 *
 * Master art has one size per em in all strikes: a stated height, or the line of an existing font's
 * strike, or else its own height in the largest strike, whether or not that is built. */
#include "resolve/strike_sizes.h"

#include <stdlib.h>

enum { STANDARD_HEIGHT = 128 };

/* Whether a height or ppem is too large to have been meant for the other. */
static bool far_exceeds(uint32_t size, uint32_t other)
{
    return size > other * 3 / 2;
}

typedef struct height_poll {
    uint32_t votes[BMC_MAX_IMAGE_SIDE + 1];
    uint32_t winner;
} height_poll;

static void vote(height_poll *poll, const bmc_image *image)
{
    if (!image || image->faulty || image->kind == BMC_IMAGE_SVG || image->height == 0 ||
        image->height > BMC_MAX_IMAGE_SIDE)
        return;
    uint32_t votes = ++poll->votes[image->height];
    uint32_t to_beat = poll->votes[poll->winner];
    if (votes > to_beat || (votes == to_beat && image->height > poll->winner))
        poll->winner = image->height;
}

uint32_t bmc_usual_master_height(const bmc_font *font)
{
    height_poll poll = {0};
    for (size_t i = 0; i < font->glyphs.count; i++)
        vote(&poll, font->glyphs.items[i].master);
    return poll.winner;
}

uint32_t bmc_usual_height(const bmc_strike *strike)
{
    height_poll poll = {0};
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        vote(&poll, strike->bitmaps.items[i].image);
    return poll.winner;
}

static uint32_t natural_ppem(bmc_line line, const bmc_strike *strike)
{
    uint32_t height = strike->size.set ? (uint32_t)strike->size.value : bmc_usual_height(strike);
    return height ? bmc_line_ppem_for(line, height) : 0;
}

uint32_t bmc_largest_wanted_ppem(const bmc_font *font)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < font->settings->strikes.count; i++)
        largest = BMC_MAX(largest, font->settings->strikes.items[i]);
    return largest;
}

/* The ppem of the largest strike that shares a table with `strike`, or 0. */
static uint32_t largest_beside(const bmc_font *font, const bmc_strike *strike)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *other = &font->strikes.items[i];
        if (other != strike && bmc_strike_tables(font, other) & bmc_strike_tables(font, strike))
            largest = BMC_MAX(largest, other->ppem);
    }
    return largest;
}

/* The base's ppem that is nearest to the strike's size, or its largest; 0 when it has none. */
static uint32_t ppem_in_base(const bmc_font *font, bmc_line line, const bmc_strike *strike)
{
    int aim = strike->size.set ? (int)strike->ppem : UINT16_MAX;
    int nearest = 0;
    unsigned tables = bmc_strike_tables(font, strike);
    for (size_t i = 0; font->base && i < font->base->strikes.count; i++) {
        const bmc_strike *offered = &font->base->strikes.items[i];
        bool fits = offered->tables == tables || bmc_line_fits_bytes(line, offered->ppem, 1, 1);
        if (offered->tables & tables && fits &&
            (!nearest || abs((int)offered->ppem - aim) < abs(nearest - aim)))
            nearest = (int)offered->ppem;
    }
    return (uint32_t)nearest;
}

static uint32_t nearest_wanted_ppem(const bmc_font *font, const bmc_strike *strike)
{
    int own = (int)strike->ppem;
    int nearest = 0;
    for (size_t i = 0; i < font->settings->strikes.count; i++) {
        int ppem = (int)font->settings->strikes.items[i];
        if (!nearest || abs(ppem - own) < abs(nearest - own))
            nearest = ppem;
    }
    return (uint32_t)nearest;
}

/* Whether a "size" could be meant for one of the settings' ppems. All tables get one answer, so
 * that their advances agree. */
static bool a_size_suits_wanted_ppem(const bmc_font *font)
{
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        uint32_t nearest = nearest_wanted_ppem(font, strike);
        if (strike->ppem_is_derived && strike->size.set && !far_exceeds(strike->ppem, nearest) &&
            !far_exceeds(nearest, strike->ppem))
            return true;
    }
    return false;
}

static uint32_t settled_ppem(const bmc_font *font, bmc_line line, const bmc_strike *strike)
{
    if (!strike->ppem_is_derived || !strike->ppem)
        return strike->ppem;
    uint32_t beside = largest_beside(font, strike);
    uint32_t in_base = ppem_in_base(font, line, strike);
    uint32_t wanted = bmc_largest_wanted_ppem(font);
    if (in_base)
        return beside ? strike->ppem : in_base;
    if (wanted && beside)
        return strike->ppem;
    if (wanted && (!strike->size.set || font->settings->size.set))
        return wanted;
    if (wanted)
        return a_size_suits_wanted_ppem(font) ? nearest_wanted_ppem(font, strike) : strike->ppem;
    if (!font->settings->size.set || (beside && !strike->size.set))
        return strike->ppem;
    /* The settings' size takes the place of the largest one, and no other may be larger. */
    uint32_t resized = bmc_line_ppem_for(line, (uint32_t)font->settings->size.value);
    return strike->ppem >= beside ? resized : BMC_MIN(strike->ppem, resized);
}

void bmc_strikes_resolve(bmc_font *font)
{
    bool base_has_line = font->base && font->base->info.ascender.set;
    bmc_line line = bmc_line_of(base_has_line ? &font->base->info : &font->info, NULL, 1);
    bmc_strike *strikes = font->strikes.items;
    for (size_t i = 0; i < font->strikes.count; i++) {
        strikes[i].ppem_is_derived = !strikes[i].ppem;
        if (strikes[i].ppem_is_derived)
            strikes[i].ppem = natural_ppem(line, &strikes[i]);
    }
    uint32_t settled[BMC_MAX_STRIKES];
    for (size_t i = 0; i < font->strikes.count; i++)
        settled[i] = settled_ppem(font, line, &strikes[i]);
    for (size_t i = 0; i < font->strikes.count; i++) {
        strikes[i].ppem = settled[i];
        strikes[i].size.set &= !(strikes[i].ppem_is_derived && font->settings->size.set);
    }
}

bool bmc_strike_is_picked(const bmc_chooser *c, const bmc_strike *strike)
{
    for (size_t i = 0; i < c->settings->strikes.count; i++)
        if (c->settings->strikes.items[i] == strike->ppem)
            return bmc_strike_built_tables(c->font, strike) & bmc_tables_kin(c->requested);
    return false;
}

uint32_t bmc_default_ppem(const bmc_chooser *c, const bmc_strike *strike)
{
    if (c->settings->size.set)
        return bmc_line_ppem_for(c->line, (uint32_t)c->settings->size.value);
    uint32_t height = c->choice->usual_height ? c->choice->usual_height : STANDARD_HEIGHT;
    while (height > 1 && bmc_strike_tables(c->font, strike) & BMC_INDEXED_TABLES &&
           !bmc_line_fits_bytes(c->line, bmc_line_ppem_for(c->line, height), 1, height))
        height = BMC_MIN(height - 1, STANDARD_HEIGHT);
    return bmc_line_ppem_for(c->line, height);
}

/* The largest strike or, if that is left out and too small for the art, one given by size. */
static const bmc_strike *measure_of_masters(const bmc_chooser *c, const bmc_strike *largest)
{
    if (!c->choice->is_selection || largest->size.set || bmc_strike_is_picked(c, largest) ||
        !far_exceeds(bmc_line_ppem_for(c->line, c->choice->usual_height), largest->ppem))
        return largest;
    const bmc_strike *sized = NULL;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (strike->ppem_is_derived && strike->size.set && (!sized || strike->ppem > sized->ppem))
            sized = strike;
    }
    return sized ? sized : largest;
}

static void note_shrunk_masters(const bmc_chooser *c, const bmc_strike *listed)
{
    const bmc_strike_choice *choice = c->choice;
    if (choice->usual_height && !c->settings->size.set && !listed->size.set && listed->ppem &&
        listed->ppem < choice->master_ppem && bmc_strike_is_picked(c, listed))
        bmc_note(&c->run->log, listed->place, "art-resized",
                 "master art goes unscaled into the new %u ppem strike, so this one gets it "
                 "smaller; to enlarge it instead, give --size %d",
                 choice->master_ppem,
                 bmc_scale(choice->usual_height, choice->master_ppem, listed->ppem));
}

static void size_masters(bmc_chooser *c)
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
        (choice->usual_height || bmc_strike_sets_pattern(c, measure)) &&
        (measure->size.set || measure->ppem > choice->master_ppem)) {
        choice->master_ppem = measure->ppem;
        source = measure;
    }
    bmc_line line = bmc_line_of(&c->font->info, source, 1);
    int32_t line_height =
        BMC_MAX(1, bmc_line_pixels(line, line.ascender - line.descender, choice->master_ppem));
    choice->line_height = (uint32_t)line_height;
    /* The line is rounded, and a pixel is no reason to scale most of the art. */
    bool is_line_high =
        choice->usual_height && abs((int32_t)choice->usual_height - line_height) <= 1;
    int32_t filling =
        is_line_high && (!fills_line || bmc_usual_height(source) == choice->usual_height)
            ? (int32_t)choice->usual_height
            : line_height;
    choice->master_height = (uint32_t)bmc_or(
        c->settings->size, bmc_or(source->size, fills_line || c->settings->fit ? filling : 0));
    choice->height_is_stated = c->settings->size.set || source->size.set;
    if (choice->master_height)
        return;
    bool follows_art = source->ppem_is_derived && !choice->is_selection;
    choice->shrinks_to_fit = follows_art && c->requested & BMC_INDEXED_TABLES;
    if (!follows_art && far_exceeds(choice->usual_height, choice->line_height))
        bmc_warn(&c->run->log, source->place, "art-exceeds-line",
                 "the art, %u px tall, goes unscaled into the largest strike, whose line is %u px; "
                 "give that strike a \"size\" (--size %u), or add one of %u ppem",
                 choice->usual_height, choice->line_height, choice->line_height,
                 bmc_line_ppem_for(line, choice->usual_height));
}

static void warn_of_idle_size(const bmc_chooser *c)
{
    bool is_used = c->has_masters || c->font->decided->draws_vectors;
    for (size_t i = 0; i < c->font->strikes.count; i++)
        is_used |= c->font->strikes.items[i].ppem_is_derived;
    if (c->settings->size.set && !is_used && c->font->strikes.count)
        bmc_warn(&c->run->log, BMC_NOWHERE, "size-ignored",
                 "--size scales master art, and every picture here belongs to one strike; use "
                 "--strikes to scale those");
}

void bmc_art_sizes_choose(bmc_chooser *c)
{
    for (size_t i = 0; i < c->choice->strikes.count && !c->has_masters; i++) {
        bmc_chosen_strike *chosen = &c->choice->strikes.items[i];
        if (chosen->source->imported && chosen->source->size.set)
            chosen->own_height = bmc_usual_height(chosen->source);
    }
    size_masters(c);
    warn_of_idle_size(c);
}
