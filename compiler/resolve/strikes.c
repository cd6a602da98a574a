/* A strike that states no ppem gets the one at which its "size", or else its own pictures, fill the
 * line. From then on it is like a strike that stated that ppem. A source's only strike has no other
 * to stay in proportion with, so it may instead take the ppem that a base or the settings offer. */
#include "resolve/strikes.h"

#include <stdlib.h>

#include "format/line.h"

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
        if (strike->ppem_is_derived && strike->size.set &&
            !bmc_far_exceeds(strike->ppem, nearest) && !bmc_far_exceeds(nearest, strike->ppem))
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
