#include "plan/glyphs/glyphs.h"

#include <string.h>

enum { LONGEST_PORTABLE_NAME = 63 };

static const char *derived_name(const bmc_planner *planner, uint32_t id)
{
    bmc_arena *arena = &planner->run->arena;
    uint32_t glyph = planner->glyph_of_id[id];
    if (glyph == BMC_NONE)
        return ".notdef";
    uint32_t entry = planner->glyphs.items[glyph].entry;
    const char *name = "";
    if (entry != BMC_NONE) {
        bmc_sequence key = planner->entries.items[entry].key;
        name = bmc_arena_format(arena, "%s%s",
                                key.length == 1 && key.points[0] <= 0xFFFF ? "uni" : "u",
                                bmc_sequence_hex(key, '_').text);
    }
    if (name && (!*name || strlen(name) > LONGEST_PORTABLE_NAME))
        name = bmc_arena_format(arena, "glyph%05u", id);
    while (name && bmc_font_find_name(planner->font, name) != BMC_NONE)
        name = bmc_arena_format(arena, "%s.1", name);
    return name;
}

static const char *stated_name(const bmc_planner *planner, uint32_t id)
{
    const bmc_glyph *source = bmc_planner_source(planner, planner->glyph_of_id[id]);
    return source ? source->name : NULL;
}

bmc_status bmc_glyph_names_plan(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    for (uint32_t id = 1; id < plan->glyph_count; id++)
        plan->names_in_post |= stated_name(planner, id) != NULL;
    if (!plan->names_in_post && !planner->font->settings->explain &&
        planner->font->carried.count == 0)
        return BMC_OK;
    plan->glyph_names = BMC_NEW(&planner->run->arena, const char *, plan->glyph_count);
    if (!plan->glyph_names)
        return BMC_ERR_MEMORY;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        const char *name = stated_name(planner, id);
        plan->glyph_names[id] = name ? name : derived_name(planner, id);
        if (!plan->glyph_names[id])
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}
