/* Partition refinement: all glyphs start in one class, and each strike splits the classes by
 * what it holds for them, so no pair is ever compared. The glyphs of a final class then join its
 * first, as far as that changes no text: a character that is part of a sequence keeps its own
 * ID. */
#include "plan/glyphs/glyphs.h"

#include <string.h>

typedef struct likeness {
    uint32_t class_so_far;
    uint32_t formats;
    bmc_metrics metrics;
    const bmc_payload *payload;
    uint64_t
        pixels; /* one above the first bitmap with equal raw pixels; wide, to leave no padding */
} likeness;

typedef struct merger {
    bmc_planner *planner;
    uint32_t *classes; /* by glyph; 0 until it has a bitmap */
    uint32_t class_count;
} merger;

static size_t raw_size(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    return bmc_row_bytes((uint32_t)placed->metrics.width, strike->depth) *
           (size_t)placed->metrics.height;
}

static bmc_status refine(merger *m, bmc_arena *scratch, const bmc_planned_strike *strike)
{
    bmc_map rasters = {0};
    bmc_map classes = {0};
    likeness *keys = BMC_NEW(scratch, likeness, strike->bitmap_count);
    if (!keys)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_map_reserve(scratch, &classes, strike->bitmap_count));
    for (uint32_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        uint32_t raster = placed->pixels ? i + 1 : 0;
        if (placed->pixels)
            BMC_TRY(bmc_map_intern(scratch, &rasters, placed->pixels, raw_size(strike, placed),
                                   &raster));
        keys[i].class_so_far = m->classes[placed->glyph];
        keys[i].formats = (uint32_t)(placed->formats.index << 16 | placed->formats.image << 8 |
                                     placed->needs_big_metrics);
        keys[i].metrics = placed->metrics;
        keys[i].payload = placed->payload;
        keys[i].pixels = raster;
        m->classes[placed->glyph] = ++m->class_count;
        if (!placed->detail) /* references and masks are left in classes of their own */
            BMC_TRY(bmc_map_intern(scratch, &classes, &keys[i], sizeof keys[i],
                                   &m->classes[placed->glyph]));
    }
    return BMC_OK;
}

static void mark_glyphs_that_stand_alone(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    if (notdef != BMC_NONE)
        planner->glyphs.items[notdef].stands_alone = true;
    for (uint32_t i = 0; i < font->fixed_glyphs; i++)
        planner->glyphs.items[i].stands_alone = true;
    for (size_t i = 0; i < font->order.count; i++)
        planner->glyphs.items[font->order.items[i]].stands_alone = true;
}

static bool same_optional(bmc_optional a, bmc_optional b)
{
    return a.set == b.set && (!a.set || a.value == b.value);
}

static bool have_same_advances(const bmc_font *font, uint32_t a, uint32_t b)
{
    const bmc_glyph *glyphs = font->glyphs.items;
    return same_optional(glyphs[a].advance, glyphs[b].advance) &&
           same_optional(glyphs[a].vertical_advance, glyphs[b].vertical_advance);
}

/* A glyph is a character of some sequence, another character, or neither. Sharing an ID between a
 * sequence's character and any other character would make that one form the sequence too. */
typedef enum role { COMPONENT, CHARACTER, RESULT, ROLES } role;

typedef struct leaders {
    uint32_t any, character; /* glyph plus one, or 0 */
} leaders;

static void join_leader(bmc_planner *planner, leaders *group, uint32_t glyph, role its_role)
{
    bmc_planner_glyph *own = &planner->glyphs.items[glyph];
    uint32_t leader = its_role == RESULT      ? group->any
                      : its_role == CHARACTER ? group->character
                                              : 0;
    own->repeats = group->any != 0;
    if (leader && planner->decided->dedupe == BMC_DEDUPE_MERGE &&
        have_same_advances(planner->font, glyph, leader - 1)) {
        own->same_as = leader - 1;
        planner->plan->merged_glyphs++;
        return;
    }
    if (!group->any)
        group->any = glyph + 1;
    if (!group->character && its_role == CHARACTER)
        group->character = glyph + 1;
}

static bmc_status join_classes(const merger *m, bmc_arena *scratch)
{
    bmc_planner *planner = m->planner;
    leaders *groups = BMC_NEW(scratch, leaders, m->class_count + 1);
    uint8_t *roles = BMC_NEW(scratch, uint8_t, planner->glyphs.count);
    if (!groups || !roles)
        return BMC_ERR_MEMORY;
    memset(roles, RESULT, planner->glyphs.count);
    for (size_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        uint8_t its_role = entry->is_component ? COMPONENT : CHARACTER;
        if (!bmc_needs_ligature(entry->key))
            roles[entry->glyph] = BMC_MIN(roles[entry->glyph], its_role);
    }
    for (unsigned turn = 0; turn < ROLES; turn++)
        for (uint32_t i = 0; i < planner->font->glyphs.count; i++)
            if (roles[i] == turn && m->classes[i] && !planner->glyphs.items[i].stands_alone)
                join_leader(planner, &groups[m->classes[i]], i, (role)turn);
    return BMC_OK;
}

static bmc_status note_unmerged_glyphs(const merger *m, bmc_arena *scratch)
{
    const bmc_font *font = m->planner->font;
    bool *is_seen = BMC_NEW(scratch, bool, m->class_count + 1);
    uint32_t repeats = 0;
    for (uint32_t i = 0; is_seen && i < font->fixed_glyphs; i++) {
        repeats += m->classes[i] && is_seen[m->classes[i]];
        is_seen[m->classes[i]] = true;
    }
    if (repeats && font->settings->dedupe == BMC_DEDUPE_MERGE)
        bmc_note(&m->planner->run->log, font->settings->places[BMC_SETTING_dedupe],
                 "glyphs-unmerged",
                 "an existing font keeps its glyph IDs, so --dedupe merge leaves %u repeated "
                 "glyphs; to renumber it, add --subset 0-10FFFF",
                 repeats);
    return is_seen ? BMC_OK : BMC_ERR_MEMORY;
}

static void count_savings(bmc_planner *planner)
{
    for (size_t i = 0; i < planner->strikes.count; i++) {
        const bmc_planned_strike *strike = planner->strikes.items[i].planned;
        for (const bmc_placed_bitmap *placed = strike->bitmaps;
             placed < strike->bitmaps + strike->bitmap_count; placed++)
            if (planner->glyphs.items[placed->glyph].same_as != placed->glyph)
                planner->plan->bytes_saved_by_merging +=
                    placed->payload ? placed->payload->size : raw_size(strike, placed);
    }
}

bmc_status bmc_merge_find(bmc_planner *planner)
{
    /* Pixel fonts keep the order of their code points, so repeats are of no interest there. */
    if (planner->decided->dedupe == BMC_DEDUPE_NONE ||
        (planner->decided->dedupe == BMC_DEDUPE_DUPE && !planner->is_colour))
        return BMC_OK;
    merger m = {planner, .classes = BMC_NEW(&planner->run->arena, uint32_t, planner->glyphs.count)};
    bmc_status status = m.classes ? BMC_OK : BMC_ERR_MEMORY;
    bmc_arena scratch = {0};
    for (size_t i = 0; i < planner->strikes.count && status == BMC_OK; i++) {
        status = refine(&m, &scratch, planner->strikes.items[i].planned);
        bmc_arena_release(&scratch);
    }
    mark_glyphs_that_stand_alone(planner);
    if (status == BMC_OK)
        status = join_classes(&m, &scratch);
    if (status == BMC_OK && !planner->decided->has_outlines)
        status = note_unmerged_glyphs(&m, &scratch);
    bmc_arena_release(&scratch);
    count_savings(planner);
    return status;
}
