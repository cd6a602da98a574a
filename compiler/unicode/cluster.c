/* The grammar of emoji sequences in https://www.unicode.org/reports/tr51/#EBNF_and_Regex. Unlike a
 * grapheme cluster, this leaves accents apart, and joiners between letters, since a font has glyphs
 * for those. */
#include "unicode/cluster.h"

#include "support/text.h"
#include "unicode/emoji.h"

static bool is_emoji(const uint32_t *points, uint32_t length)
{
    return bmc_emoji_find((bmc_sequence){points, length}) != BMC_NONE;
}

static bool continues(const bmc_sequence_buffer *cluster, uint32_t next)
{
    uint32_t first = cluster->points[0];
    uint32_t last = cluster->points[cluster->length - 1];
    if (bmc_is_variation_selector(next))
        return !bmc_is_variation_selector(last);
    if (next == BMC_KEYCAP)
        return last == BMC_EMOJI_SELECTOR || is_emoji((uint32_t[]){last, next}, 2);
    if (bmc_is_indicator(next) && cluster->length == 1)
        return bmc_is_indicator(first);
    if (bmc_is_skin_tone(next))
        return is_emoji((uint32_t[]){last == BMC_EMOJI_SELECTOR ? first : last, next}, 2);
    bool is_tag = next >= BMC_FIRST_TAG && next <= BMC_CANCEL_TAG;
    if (is_tag || next == BMC_ZERO_WIDTH_JOINER)
        return last != BMC_CANCEL_TAG && is_emoji(&first, 1);
    return cluster->length > 1 && last == BMC_ZERO_WIDTH_JOINER;
}

bool bmc_cluster_next(const char **text, const char *end, bmc_sequence_buffer *cluster)
{
    cluster->length = 0;
    uint32_t next;
    for (const char *after = *text;
         after < end && cluster->length < BMC_MAX_SEQUENCE && bmc_utf8_next(&after, end, &next) &&
         (cluster->length == 0 || continues(cluster, next));
         *text = after)
        cluster->points[cluster->length++] = next;
    return cluster->length > 0;
}

/* A joiner binds only two pictographs: rule GB11 of https://www.unicode.org/reports/tr29/. */
bool bmc_extends_grapheme(bmc_sequence text, uint32_t index)
{
    const uint32_t *at = text.points + index;
    if (index == 0)
        return false;
    if (bmc_is_invisible(*at) || bmc_is_skin_tone(*at))
        return true;
    if (at[-1] != BMC_ZERO_WIDTH_JOINER || !is_emoji(at, 1))
        return false;
    do
        at--;
    while (at > text.points && (bmc_is_invisible(*at) || bmc_is_skin_tone(*at)));
    return is_emoji(at, 1) && !bmc_is_skin_tone(*at);
}
