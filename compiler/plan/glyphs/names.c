#include "plan/glyphs/names.h"

#include <string.h>

enum { LONGEST_PORTABLE_NAME = 63 };

static const char *derived_name(const bmc_draft *draft, uint32_t id)
{
    bmc_arena *arena = &draft->run->arena;
    uint32_t glyph = draft->glyph_of_id[id];
    if (glyph == BMC_NONE)
        return ".notdef";
    uint32_t entry = draft->glyphs.items[glyph].entry;
    const char *name = "";
    if (entry != BMC_NONE) {
        bmc_sequence key = draft->entries.items[entry].key;
        name = bmc_arena_format(arena, "%s%s",
                                key.length == 1 && key.points[0] <= 0xFFFF ? "uni" : "u",
                                bmc_sequence_hex(key, '_').text);
    }
    if (name && (!*name || strlen(name) > LONGEST_PORTABLE_NAME))
        name = bmc_arena_format(arena, "glyph%05u", id);
    while (name && bmc_font_find_name(draft->font, name) != BMC_NONE)
        name = bmc_arena_format(arena, "%s.1", name);
    return name;
}

static const char *stated_name(const bmc_draft *draft, uint32_t id)
{
    const bmc_glyph *source = bmc_draft_source(draft, draft->glyph_of_id[id]);
    return source ? source->name : NULL;
}

bmc_status bmc_glyph_names_plan(bmc_draft *draft)
{
    bmc_plan *plan = draft->plan;
    for (uint32_t id = 1; id < plan->glyph_count; id++)
        plan->names_in_post |= stated_name(draft, id) != NULL;
    if (!plan->names_in_post && !draft->options->explain && draft->font->carried.count == 0)
        return BMC_OK;
    plan->glyph_names = BMC_NEW(&draft->run->arena, const char *, plan->glyph_count);
    if (!plan->glyph_names)
        return BMC_ERR_MEMORY;
    for (uint32_t id = 0; id < plan->glyph_count; id++) {
        const char *name = stated_name(draft, id);
        plan->glyph_names[id] = name ? name : derived_name(draft, id);
        if (!plan->glyph_names[id])
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}
