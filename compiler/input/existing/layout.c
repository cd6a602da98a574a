/* https://learn.microsoft.com/typography/opentype/spec/chapter2 */
#include "input/existing/layout.h"

#include "tables/gsub/read.h"
#include "tables/reading.h"
#include "unicode/emoji.h"

/* GSUB and GPOS have the same header. */
enum { FEATURE_LIST = 6, LOOKUP_LIST = 8 };

static bmc_reader list_of(const bmc_font *font, const char *tag, size_t field)
{
    bmc_reader table = bmc_reader_of(bmc_carried_content(font, tag));
    return bmc_gsub_field(&table, field) ? bmc_gsub_follow(&table, field) : (bmc_reader){0};
}

bool bmc_has_positioning(const bmc_font *font)
{
    bmc_reader lookups = list_of(font, "GPOS", LOOKUP_LIST);
    return bmc_gsub_field(&lookups, 0) || bmc_carried_named(font, "kern") ||
           bmc_carried_named(font, "kerx");
}

void bmc_feature_tags_add(bmc_feature_tags *tags, const bmc_font *font)
{
    static const char *const tables[] = {"GSUB", "GPOS"};
    for (size_t t = 0; t < BMC_COUNT(tables); t++) {
        bmc_reader features = list_of(font, tables[t], FEATURE_LIST);
        for (uint32_t i = 0; i < bmc_gsub_field(&features, 0); i++) {
            uint32_t tag = bmc_gsub_record_tag(&features, i), at = 0;
            while (at < tags->count && tags->items[at] != tag)
                at++;
            if (tag && at == tags->count && at < BMC_MOST_FEATURES)
                tags->items[tags->count++] = tag;
        }
    }
}

bool bmc_is_mostly_emoji(const bmc_font *font)
{
    size_t emoji = 0, others = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_sequence text = font->mappings.items[i].sequence;
        if (bmc_emoji_find(text) != BMC_NONE)
            emoji++;
        else
            others += text.length == 1 && bmc_text_is_visible(text);
    }
    return emoji > others;
}

/* A new GSUB has only ccmp. Some emoji fonts use liga and its like to the same end, but in a font
 * of letters those are features that a reader may turn off. */
bool bmc_has_rich_layout(const bmc_font *font)
{
    bmc_feature_tags features = {0};
    bmc_feature_tags_add(&features, font);
    bool has_others = false;
    for (uint32_t i = 0; i < features.count; i++) {
        if (!bmc_gsub_is_on_by_default(features.items[i]))
            return true;
        has_others |= features.items[i] != bmc_tag("ccmp");
    }
    return bmc_has_positioning(font) || font->has_unlisted_text ||
           (has_others && !bmc_is_mostly_emoji(font));
}
