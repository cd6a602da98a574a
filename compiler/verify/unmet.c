#include <stdio.h>

#include "verify/proof.h"

static unsigned facts_of_text(const bmc_mapping *mapping)
{
    bmc_sequence text = mapping->sequence;
    unsigned keycap = BMC_HAS_FLAG_OR_KEYCAP | (mapping->carried ? 0 : BMC_HAS_KEYCAP);
    unsigned facts = bmc_is_flag(text) ? BMC_HAS_FLAG_OR_KEYCAP : 0;
    for (uint32_t i = 1; i < text.length; i++) {
        facts |= text.points[i] == BMC_ZERO_WIDTH_JOINER ? BMC_HAS_JOINER : 0;
        facts |= text.points[i] == BMC_KEYCAP ? keycap : 0;
    }
    return facts;
}

static unsigned facts_of_strike(const bmc_strike *strike)
{
    for (size_t i = 0; !strike->imported && i < strike->bitmaps.count; i++) {
        const bmc_image *image = strike->bitmaps.items[i].image;
        if (image && image->kind != BMC_IMAGE_RAW)
            return BMC_HAS_ART;
    }
    return strike->imported ? BMC_HAS_IMPORTED : 0;
}

unsigned bmc_plan_facts(const bmc_plan *plan)
{
    const bmc_font *font = plan->font;
    unsigned facts = font->settings->optimize == BMC_OPTIMIZE_LOSSY ? BMC_HAS_LOSSY : 0;
    facts |= plan->traced ? BMC_HAS_DEPTH : 0;
    facts |= font->settings->base || font->sources & BMC_FROM_FONT_FILE ? BMC_HAS_FONT_FILE : 0;
    facts |= font->sources & BMC_FROM_PIXEL_FILE ? BMC_HAS_PIXEL_FILE : 0;
    facts |= font->decided->is_kit ? BMC_HAS_KIT : 0;
    facts |= font->decided->container == BMC_CONTAINER_WOFF2 ? BMC_HAS_COMPRESSION : 0;
    for (size_t i = 0; i < plan->table_count; i++) {
        bmc_table table = plan->tables[i].table;
        facts |= (table & BMC_TABLE_CBDT ? BMC_HAS_CBDT | BMC_HAS_EMPTY_GLYPHS : 0) |
                 (table & BMC_TABLE_SBIX ? BMC_HAS_SBIX : 0) |
                 (table & BMC_INDEXED_TABLES ? BMC_HAS_INDEX | BMC_HAS_DEPTH : 0);
    }
    for (size_t i = 0; i < font->strikes.count; i++)
        facts |= facts_of_strike(&font->strikes.items[i]);
    for (size_t i = 0; i < font->glyphs.count; i++)
        facts |= font->glyphs.items[i].master ? BMC_HAS_ART : 0;
    for (size_t i = 0; i < font->mappings.count; i++)
        facts |= facts_of_text(&font->mappings.items[i]);
    return facts;
}

static const char *fact_name(unsigned fact)
{
    static const char *const names[] = {
#define FACT(name, words) words,
        BMC_EACH_FACT(FACT)
#undef FACT
    };
    return names[__builtin_ctz(fact)];
}

static void warn_of_contradiction(bmc_run *run, const bmc_font *font, const bmc_statement *s)
{
    char found[32] = "another value";
    if (s->found.set)
        snprintf(found, sizeof found, "%d", s->found.value);
    bmc_warn(
        &run->log, s->place, font->settings->base ? "base-setting" : "value-lost",
        "%s%s is not as stated: the font has %s; leave it out, or change the %s that decides it",
        s->place.file ? "" : "--", s->key, found,
        font->settings->base ? "base font" : "table or key");
}

void bmc_unmet_statements_report(bmc_run *run, const bmc_font *font, bool is_last)
{
    for (size_t i = 0; i < font->statements->count; i++) {
        const bmc_statement *s = &font->statements->items[i];
        const char *dashes = s->place.file ? "" : "--";
        unsigned lacking = s->place.file || is_last ? s->needs & ~run->facts : 0;
        if (s->outcome == BMC_EXCUSED)
            continue;
        if (lacking)
            bmc_note(&run->log, s->place, "setting-unused", "%s%s has no effect without %s", dashes,
                     s->key, fact_name(lacking));
        else if (s->outcome == BMC_NOT_SEEN)
            bmc_note(&run->log, s->place, "setting-unused",
                     "%s is not in the font: its tables have no place for it, or another key, an "
                     "option or an existing font decides it",
                     s->key);
        else if (s->outcome == BMC_CONTRADICTED)
            warn_of_contradiction(run, font, s);
    }
}
