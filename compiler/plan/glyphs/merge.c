#include "plan/glyphs/merge.h"

#include <string.h>

/* Glyphs start in one class, and each strike splits the classes by what it holds for them. */
typedef struct likeness {
    uint32_t class_so_far;
    uint32_t formats;
    bmc_metrics metrics;
    const bmc_payload *payload;
    uint64_t pixels; /* one above the first cell with equal raw pixels; wide, to leave no padding */
} likeness;

typedef struct merger {
    bmc_draft *draft;
    uint32_t *classes; /* by glyph; 0 until it has a cell */
    uint32_t class_count;
} merger;

static size_t raw_size(const bmc_planned_strike *strike, const bmc_cell *cell)
{
    return bmc_row_bytes((uint32_t)cell->metrics.width, strike->depth) *
           (size_t)cell->metrics.height;
}

static bmc_status refine(merger *m, bmc_arena *scratch, const bmc_planned_strike *strike)
{
    bmc_map rasters = {0};
    bmc_map classes = {0};
    likeness *keys = BMC_NEW(scratch, likeness, strike->cell_count);
    if (!keys)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_map_reserve(scratch, &classes, strike->cell_count));
    for (uint32_t i = 0; i < strike->cell_count; i++) {
        const bmc_cell *cell = &strike->cells[i];
        uint32_t raster = cell->pixels ? i + 1 : 0;
        if (cell->pixels)
            BMC_TRY(
                bmc_map_intern(scratch, &rasters, cell->pixels, raw_size(strike, cell), &raster));
        keys[i].class_so_far = m->classes[cell->glyph];
        keys[i].formats = (uint32_t)(cell->formats.index << 16 | cell->formats.image << 8 |
                                     cell->needs_big_metrics);
        keys[i].metrics = cell->metrics;
        keys[i].payload = cell->payload;
        keys[i].pixels = raster;
        m->classes[cell->glyph] = ++m->class_count;
        if (!cell->detail) /* references and masks are left in classes of their own */
            BMC_TRY(bmc_map_intern(scratch, &classes, &keys[i], sizeof keys[i],
                                   &m->classes[cell->glyph]));
    }
    return BMC_OK;
}

static void mark_glyphs_that_stand_alone(bmc_draft *draft)
{
    const bmc_font *font = draft->font;
    uint32_t notdef = bmc_font_find_name(font, ".notdef");
    if (notdef != BMC_NONE)
        draft->glyphs.items[notdef].stands_alone = true;
    for (uint32_t i = 0; i < font->fixed_glyphs; i++)
        draft->glyphs.items[i].stands_alone = true;
    for (size_t i = 0; i < font->order.count; i++)
        draft->glyphs.items[font->order.items[i]].stands_alone = true;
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

static void join_leader(bmc_draft *draft, leaders *group, uint32_t glyph, role its_role)
{
    bmc_draft_glyph *own = &draft->glyphs.items[glyph];
    uint32_t leader = its_role == RESULT      ? group->any
                      : its_role == CHARACTER ? group->character
                                              : 0;
    own->repeats = group->any != 0;
    if (leader && draft->dedupe == BMC_DEDUPE_MERGE &&
        have_same_advances(draft->font, glyph, leader - 1)) {
        own->same_as = leader - 1;
        draft->plan->merged_glyphs++;
        return;
    }
    if (!group->any)
        group->any = glyph + 1;
    if (!group->character && its_role == CHARACTER)
        group->character = glyph + 1;
}

static bmc_status join_classes(const merger *m, bmc_arena *scratch)
{
    bmc_draft *draft = m->draft;
    leaders *groups = BMC_NEW(scratch, leaders, m->class_count + 1);
    uint8_t *roles = BMC_NEW(scratch, uint8_t, draft->glyphs.count);
    if (!groups || !roles)
        return BMC_ERR_MEMORY;
    memset(roles, RESULT, draft->glyphs.count);
    for (size_t i = 0; i < draft->entries.count; i++) {
        const bmc_text_entry *entry = &draft->entries.items[i];
        uint8_t its_role = entry->is_component ? COMPONENT : CHARACTER;
        if (!bmc_needs_ligature(entry->key))
            roles[entry->glyph] = BMC_MIN(roles[entry->glyph], its_role);
    }
    for (unsigned turn = 0; turn < ROLES; turn++)
        for (uint32_t i = 0; i < draft->font->glyphs.count; i++)
            if (roles[i] == turn && m->classes[i] && !draft->glyphs.items[i].stands_alone)
                join_leader(draft, &groups[m->classes[i]], i, (role)turn);
    return BMC_OK;
}

static void count_savings(bmc_draft *draft)
{
    for (size_t i = 0; i < draft->strikes.count; i++) {
        const bmc_planned_strike *strike = draft->strikes.items[i].planned;
        for (const bmc_cell *cell = strike->cells; cell < strike->cells + strike->cell_count;
             cell++)
            if (draft->glyphs.items[cell->glyph].same_as != cell->glyph)
                draft->plan->bytes_saved_by_merging +=
                    cell->payload ? cell->payload->size : raw_size(strike, cell);
    }
}

bmc_status bmc_merge_find(bmc_draft *draft)
{
    /* Pixel fonts keep the order of their code points, so repeats are of no interest there. */
    if (draft->dedupe == BMC_DEDUPE_NONE || (draft->dedupe == BMC_DEDUPE_DUPE && !draft->is_colour))
        return BMC_OK;
    merger m = {draft, .classes = BMC_NEW(&draft->run->arena, uint32_t, draft->glyphs.count)};
    bmc_status status = m.classes ? BMC_OK : BMC_ERR_MEMORY;
    bmc_arena scratch = {0};
    for (size_t i = 0; i < draft->strikes.count && status == BMC_OK; i++) {
        status = refine(&m, &scratch, draft->strikes.items[i].planned);
        bmc_arena_release(&scratch);
    }
    mark_glyphs_that_stand_alone(draft);
    if (status == BMC_OK)
        status = join_classes(&m, &scratch);
    bmc_arena_release(&scratch);
    count_savings(draft);
    return status;
}
