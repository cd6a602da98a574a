#include "verify/unused_settings.h"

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
    for (size_t i = 0; i < plan->table_count; i++) {
        bmc_table table = plan->tables[i].table;
        facts |= (table & BMC_TABLE_CBDT ? BMC_HAS_CBDT : 0) |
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

static void note_if_lacking(bmc_run *run, bmc_conditional_key key)
{
    unsigned lacking = key.needs & ~run->facts;
    if (lacking)
        bmc_note(&run->log, key.place, "setting-unused", "%s%s has no effect without %s",
                 key.place.file ? "" : "--", key.name, fact_name(lacking));
}

void bmc_unused_settings_report(bmc_run *run, const bmc_settings *settings)
{
    for (size_t id = 0; id < BMC_SETTING_COUNT; id++) {
        const bmc_setting *setting = &bmc_setting_table[id];
        bool is_off =
            setting->kind == BMC_KIND_SWITCH && !*((const bool *)settings + setting->offset);
        bmc_place place = settings->places[id];
        const char *name = place.file ? setting->key : setting->option.name;
        if (settings->is_stated[id] && !is_off)
            note_if_lacking(run, (bmc_conditional_key){name, setting->needs, place});
    }
    for (size_t i = 0; i < settings->conditional_keys.count; i++)
        note_if_lacking(run, settings->conditional_keys.items[i]);
}
