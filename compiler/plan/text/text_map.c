#include "plan/text/text.h"

/* Among equal keys, new mappings come before carried ones, so that they win. */
static int compare_entries(const void *left, const void *right)
{
    const bmc_text_entry *a = left;
    const bmc_text_entry *b = right;
    int order = bmc_sequence_compare(a->key, b->key);
    if (order == 0)
        order = bmc_compare(a->carried, b->carried);
    return order ? order : bmc_compare(a->mapping, b->mapping);
}

static bmc_status list_entries(bmc_planner *planner)
{
    const bmc_font *font = planner->font;
    bmc_arena *arena = &planner->run->arena;
    for (uint32_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        bmc_sequence_buffer buffer;
        bmc_sequence key = mapping->needs_selector ? mapping->sequence
                                                   : bmc_sequence_key(mapping->sequence, &buffer);
        bool has_selector = key.length != mapping->sequence.length;
        key = has_selector ? bmc_sequence_copy(arena, key) : mapping->sequence;
        bmc_text_entry *entry = BMC_PUSH(arena, &planner->entries);
        if (!key.points || !entry)
            return BMC_ERR_MEMORY;
        *entry = (bmc_text_entry){key, mapping->glyph, i, mapping->carried,
                                  .wants_selector = has_selector && !mapping->carried};
    }
    bmc_sort(planner->entries.items, planner->entries.count, sizeof(bmc_text_entry),
             compare_entries);
    return BMC_OK;
}

static bool have_same_master(const bmc_glyph *a, const bmc_glyph *b)
{
    return a->master && b->master && a->master->payload && a->master->payload == b->master->payload;
}

/* `later` has the key of `winner` and is about to be dropped. */
static void settle(bmc_planner *planner, bmc_text_entry *winner, const bmc_text_entry *later)
{
    const bmc_font *font = planner->font;
    const bmc_mapping *first = &font->mappings.items[winner->mapping];
    const bmc_mapping *second = &font->mappings.items[later->mapping];
    winner->wants_selector |= later->wants_selector;
    if (later->glyph == winner->glyph && later->carried) {
        winner->carried = true;
        winner->wants_selector = false;
    }
    if (later->glyph == winner->glyph || later->carried)
        return;
    bool respelled = bmc_sequence_compare(first->sequence, second->sequence) != 0;
    if (respelled && later->glyph >= font->fixed_glyphs &&
        have_same_master(&font->glyphs.items[winner->glyph], &font->glyphs.items[later->glyph])) {
        planner->glyphs.items[later->glyph].kept = false;
        return;
    }
    bmc_error(&planner->run->log, second->place, "sequence-conflict",
              "%s already draws the glyph at %s%s; remove one of the two",
              bmc_sequence_name(second->sequence).text, bmc_place_name(first->place).text,
              respelled ? ", since U+FE0F makes no difference" : "");
}

bmc_status bmc_text_map_gather(bmc_planner *planner)
{
    for (uint32_t i = 0; i < planner->font->glyphs.count; i++)
        BMC_TRY(BMC_APPEND(&planner->run->arena, &planner->glyphs,
                           (bmc_planner_glyph){.same_as = i,
                                               .id = BMC_NONE,
                                               .entry = BMC_NONE,
                                               .kept = !planner->font->glyphs.items[i].left_out}));
    BMC_TRY(list_entries(planner));
    bmc_text_entry *entries = planner->entries.items;
    size_t count = 0;
    for (size_t i = 0; i < planner->entries.count; i++) {
        if (count > 0 && bmc_sequence_compare(entries[count - 1].key, entries[i].key) == 0)
            settle(planner, &entries[count - 1], &entries[i]);
        else
            entries[count++] = entries[i];
    }
    planner->entries.count = count;
    for (size_t i = 0; i < count; i++)
        planner->glyphs.items[entries[i].glyph].kept = true;
    return BMC_OK;
}

void bmc_text_map_index(bmc_planner *planner)
{
    const bmc_text_entry *entries = planner->entries.items;
    bmc_sort(planner->entries.items, planner->entries.count, sizeof *entries, compare_entries);
    for (uint32_t i = 0; i < planner->entries.count; i++) {
        uint32_t *first = &planner->glyphs.items[entries[i].glyph].entry;
        if (*first == BMC_NONE || (entries[i].key.length == 1 && entries[*first].key.length > 1))
            *first = i;
    }
}

bmc_status bmc_text_map_record(bmc_planner *planner)
{
    bmc_plan *plan = planner->plan;
    plan->texts = BMC_NEW(&planner->run->arena, bmc_planned_text, planner->entries.count);
    for (size_t i = 0; plan->texts && i < planner->entries.count; i++) {
        const bmc_text_entry *entry = &planner->entries.items[i];
        if (entry->mapping == BMC_NONE)
            continue;
        const bmc_mapping *source = &planner->font->mappings.items[entry->mapping];
        plan->texts[plan->text_count++] =
            (bmc_planned_text){source, planner->glyphs.items[source->glyph].id, entry->carried};
    }
    return plan->texts ? BMC_OK : BMC_ERR_MEMORY;
}
