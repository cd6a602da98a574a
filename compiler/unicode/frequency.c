#include <string.h>

#include "unicode/cluster.h"
#include "unicode/emoji.h"

#include "unicode/emoji_tiers.inc"

enum { UNRANKED = BMC_COUNT(tiers), FIRST_VERSION_AFTER_THE_RANKING = 110 };
enum { FEMALE_SIGN = 0x2640, MALE_SIGN = 0x2642 };

static void read_tiers(uint8_t *tier_of)
{
    memset(tier_of, UNRANKED, bmc_emoji_count());
    for (unsigned tier = 0; tier < UNRANKED; tier++) {
        const char *text = tiers[tier], *end = text + strlen(text);
        for (bmc_sequence_buffer cluster; bmc_cluster_next(&text, end, &cluster);) {
            uint32_t emoji = bmc_emoji_find(bmc_sequence_of(&cluster));
            if (emoji != BMC_NONE)
                tier_of[emoji] = (uint8_t)tier;
        }
    }
}

/* An emoji that is newer than the ranking is taken to be somewhat rarer than its neighbour on a
 * keyboard's palette. So a new face or heart counts as common, and a new tool as rare. */
static void guess_new_tiers(uint8_t *tier_of)
{
    unsigned neighbour = UNRANKED;
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        if (tier_of[emoji] != UNRANKED)
            neighbour = tier_of[emoji];
        else if (bmc_emoji_version(emoji) >= FIRST_VERSION_AFTER_THE_RANKING)
            tier_of[emoji] = (uint8_t)BMC_MIN(neighbour + 2, UNRANKED);
    }
}

/* An emoji as a form of the one without skin tone or gender, which the ranking counts it toward. */
typedef struct form {
    uint32_t plain;
    uint32_t share; /* against the other forms of `plain` */
} form;

/* A skin tone makes a form a twelfth as common, so that five tones take 30% of the uses. */
static form form_of(uint32_t emoji)
{
    enum { WHOLE_SHARE = 12 * 12 };
    bmc_sequence text = bmc_emoji_sequence(emoji);
    bmc_sequence_buffer rest = {{text.points[0]}, 1};
    uint32_t share = WHOLE_SHARE;
    for (uint32_t i = 1; i < text.length; i++) {
        if (bmc_is_skin_tone(text.points[i]))
            share /= 12;
        else if (text.points[i] != FEMALE_SIGN && text.points[i] != MALE_SIGN)
            rest.points[rest.length++] = text.points[i];
    }
    uint32_t plain = bmc_emoji_find_ignoring_joiners(bmc_sequence_of(&rest));
    return (form){plain == BMC_NONE ? emoji : plain, share};
}

const uint32_t *bmc_emoji_frequencies(bmc_arena *arena)
{
    uint32_t count = bmc_emoji_count();
    uint8_t *tier_of = BMC_NEW(arena, uint8_t, count);
    uint32_t *all_shares = BMC_NEW(arena, uint32_t, count);
    uint32_t *frequencies = BMC_NEW(arena, uint32_t, count);
    if (!tier_of || !all_shares || !frequencies)
        return NULL;
    read_tiers(tier_of);
    guess_new_tiers(tier_of);
    for (uint32_t emoji = 0; emoji < count; emoji++) {
        form f = form_of(emoji);
        all_shares[f.plain] += f.share;
    }
    for (uint32_t emoji = 0; emoji < count; emoji++) {
        form f = form_of(emoji);
        /* Only couples of two tones have no plain form, and each of them is rare. */
        bool lacks_plain_form = f.plain == emoji && f.share == 1;
        uint32_t all = lacks_plain_form ? 0 : bmc_tier_frequency(tier_of[f.plain]);
        frequencies[emoji] = 1 + all * f.share / all_shares[f.plain];
    }
    return frequencies;
}
