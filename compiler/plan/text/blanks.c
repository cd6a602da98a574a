#include "plan/text/text.h"

#include "unicode/emoji.h"

/* A character that must be in cmap, and the entry of a sequence that needs it. */
typedef struct need {
    uint32_t code_point, entry;
} need;

typedef BMC_LIST(need) needs;

static int compare_needs(const void *left, const void *right)
{
    const need *a = left;
    const need *b = right;
    int order = bmc_compare(a->code_point, b->code_point);
    return order ? order : bmc_compare(a->entry, b->entry);
}

bmc_text_entry *bmc_component_find(const bmc_planner *planner, uint32_t code_point)
{
    bmc_text_entry *plain = bmc_planner_find_character(planner, code_point);
    const uint32_t selected[] = {code_point, BMC_EMOJI_SELECTOR};
    return plain ? plain : bmc_planner_find(planner, (bmc_sequence){selected, 2});
}

/* A digit that is absent from the plain cmap is left to the next font in a reader's list. */
static bool is_left_to_text(const bmc_planner *planner, uint32_t code_point)
{
    return planner->decided->digits == BMC_DIGITS_TEXT && bmc_is_keycap_base(code_point);
}

static bmc_status require(bmc_planner *planner, needs *missing, uint32_t code_point,
                          uint32_t for_entry)
{
    if (bmc_component_find(planner, code_point))
        return BMC_OK;
    return BMC_APPEND(&planner->run->arena, missing, (need){code_point, for_entry});
}

static bmc_status require_components(bmc_planner *planner, needs *missing)
{
    for (uint32_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        if (!bmc_needs_ligature(entry->key))
            continue;
        for (uint32_t j = 0; j < entry->key.length; j++) {
            bmc_text_entry *part = bmc_component_find(planner, entry->key.points[j]);
            if (part) {
                part->is_component = true;
                part->wants_selector |= !entry->carried;
            } else if (!entry->carried) {
                BMC_TRY(require(planner, missing, entry->key.points[j], i));
            }
        }
    }
    return BMC_OK;
}

/* The later lookups for unknown flags would see a merged glyph as this character. */
static bmc_status require_flag_part(bmc_planner *planner, needs *missing, uint32_t code_point)
{
    const uint8_t *in_subset = planner->font->in_subset;
    if (in_subset && !in_subset[code_point])
        return BMC_OK;
    const bmc_text_entry *entry = bmc_planner_find_character(planner, code_point);
    if (entry)
        planner->glyphs.items[entry->glyph].stands_alone = true;
    return require(planner, missing, code_point, BMC_NONE);
}

static bmc_status require_flag_parts(bmc_planner *planner, needs *missing)
{
    bool has_black_flag = bmc_planner_find_character(planner, BMC_BLACK_FLAG);
    for (size_t i = 0; i < missing->count; i++)
        has_black_flag |= missing->items[i].code_point == BMC_BLACK_FLAG;
    for (uint32_t c = BMC_FIRST_INDICATOR; c <= BMC_LAST_INDICATOR; c++)
        BMC_TRY(require_flag_part(planner, missing, c));
    /* Mapping U+1F3F4 only for unknown flags would make the plain black flag blank. */
    if (!has_black_flag)
        return BMC_OK;
    for (uint32_t i = 0; i < BMC_FLAG_TAGS; i++)
        BMC_TRY(require_flag_part(planner, missing, bmc_flag_tag(i)));
    BMC_TRY(require_flag_part(planner, missing, BMC_BLACK_FLAG));
    return require_flag_part(planner, missing, BMC_CANCEL_TAG);
}

static bmc_status add_blank(bmc_planner *planner, const need *blank)
{
    uint32_t index = (uint32_t)planner->glyphs.count;
    bmc_planner_glyph *glyph = BMC_PUSH(&planner->run->arena, &planner->glyphs);
    bmc_text_entry *entry = glyph ? BMC_PUSH(&planner->run->arena, &planner->entries) : NULL;
    if (!entry)
        return BMC_ERR_MEMORY;
    *glyph = (bmc_planner_glyph){.same_as = index, .id = BMC_NONE, .entry = BMC_NONE, .kept = true};
    const uint32_t selected[] = {blank->code_point, BMC_EMOJI_SELECTOR};
    bmc_sequence key = {bmc_arena_copy(&planner->run->arena, selected, sizeof selected),
                        is_left_to_text(planner, blank->code_point) ? 2 : 1};
    *entry = (bmc_text_entry){key, index, BMC_NONE, .wants_selector = blank->entry != BMC_NONE};
    return key.points ? BMC_OK : BMC_ERR_MEMORY;
}

/* Programs that find no U+00A0 take it from another font, whose space is of another width. */
static bmc_status add_no_break_space(bmc_planner *planner)
{
    static const uint32_t no_break_space = 0xA0;
    const uint8_t *in_subset = planner->font->in_subset;
    uint32_t space = BMC_NONE;
    for (size_t i = 0; i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        if (entry->key.length == 1 && entry->key.points[0] == no_break_space)
            return BMC_OK;
        if (entry->key.length == 1 && entry->key.points[0] == ' ')
            space = entry->glyph;
    }
    if (space == BMC_NONE || (in_subset && !in_subset[no_break_space]))
        return BMC_OK;
    bmc_text_entry entry = {.key = {&no_break_space, 1}, .glyph = space, .mapping = BMC_NONE};
    return BMC_APPEND(&planner->run->arena, &planner->entries, entry);
}

bmc_status bmc_blanks_add(bmc_planner *planner)
{
    needs missing = {0};
    BMC_TRY(require_components(planner, &missing));
    if (planner->unknown_flag != BMC_NONE)
        BMC_TRY(require_flag_parts(planner, &missing));
    /* Both are courtesies, not worth the last glyph IDs or changes to an existing font. */
    if (planner->font->fixed_glyphs == 0 && planner->glyphs.count + 3 <= BMC_MAX_GLYPHS) {
        if (bmc_or(planner->font->info.space, true))
            BMC_TRY(require(planner, &missing, ' ', BMC_NONE));
        /* Safari may pass over a font that has no glyph for the selector. */
        if (planner->is_colour)
            BMC_TRY(require(planner, &missing, BMC_EMOJI_SELECTOR, BMC_NONE));
    }
    bmc_sort(missing.items, missing.count, sizeof(need), compare_needs);
    for (size_t i = 0; i < missing.count; i++) {
        if (i > 0 && missing.items[i].code_point == missing.items[i - 1].code_point)
            continue;
        BMC_TRY(add_blank(planner, &missing.items[i]));
    }
    return planner->plan->traced ? add_no_break_space(planner) : BMC_OK;
}
