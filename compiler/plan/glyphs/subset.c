#include "plan/glyphs/subset.h"

#include "model/unknown_flags.h"

static bool survives_renumbering(uint32_t tag)
{
    return tag == bmc_tag("name") || tag == bmc_tag("meta") || tag == bmc_tag("gasp");
}

static bool is_derived(uint32_t tag)
{
    static const char derived[] = "headhheamaxpOS/2hmtxcmappostvheavmtxglyfloca";
    for (const char *name = derived; *name; name += 4)
        if (tag == bmc_tag(name))
            return true;
    return false;
}

static bool is_emoji_form(bmc_sequence text)
{
    return text.length == 2 && text.points[1] == BMC_EMOJI_SELECTOR;
}

/* Of the glyphs that a font has for one text, the first stays, and one for its emoji form. */
static void free_mappings(bmc_font *font)
{
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        bmc_mapping mapping = font->mappings.items[i];
        uint32_t usual = bmc_font_find_sequence(font, mapping.sequence);
        if (mapping.carried && usual != mapping.glyph) {
            if (!is_emoji_form(mapping.sequence) || usual >= font->fixed_glyphs)
                continue;
            mapping.needs_selector = true;
        }
        mapping.carried = false;
        font->mappings.items[kept++] = mapping;
    }
    font->mappings.count = kept;
}

static bmc_status free_glyph_ids(bmc_run *run, bmc_font *font)
{
    BMC_TRY(bmc_unknown_flags_adopt(&run->arena, font));
    size_t kept = 0;
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        if (survives_renumbering(table->tag))
            font->carried.items[kept++] = *table;
        else if (!is_derived(table->tag))
            bmc_note(&run->log, table->place, "table-dropped",
                     "the subset renumbers the glyphs, so '%s' is %s",
                     bmc_tag_name(table->tag).text,
                     table->tag == bmc_tag("GSUB") ? "rebuilt from its sequences" : "left out");
    }
    font->carried.count = kept;
    free_mappings(font);
    font->fixed_glyphs = 0;
    font->sfnt_version = 0;
    return BMC_OK;
}

static int compare_ranges(const void *a, const void *b)
{
    return bmc_compare(((const bmc_range *)a)->first, ((const bmc_range *)b)->first);
}

/* Sorts the ranges and joins those that overlap, for bisection. They may be the options' own. */
static bmc_status tidy_ranges(bmc_arena *arena, bmc_subset *subset)
{
    if (subset->ranges.count == 0)
        return BMC_OK;
    bmc_range *ranges =
        bmc_arena_copy(arena, subset->ranges.items, subset->ranges.count * sizeof *ranges);
    if (!ranges)
        return BMC_ERR_MEMORY;
    bmc_sort(ranges, subset->ranges.count, sizeof *ranges, compare_ranges);
    size_t kept = 0;
    for (size_t i = 0; i < subset->ranges.count; i++) {
        if (kept && ranges[i].first <= ranges[kept - 1].last)
            ranges[kept - 1].last = BMC_MAX(ranges[kept - 1].last, ranges[i].last);
        else
            ranges[kept++] = ranges[i];
    }
    subset->ranges.items = ranges;
    subset->ranges.count = subset->ranges.capacity = kept;
    return BMC_OK;
}

bmc_status bmc_subset_prepare(bmc_run *run, bmc_font *font)
{
    BMC_TRY(tidy_ranges(&run->arena, &font->settings.subset));
    if (!font->settings.subset.wanted || font->fixed_glyphs == 0)
        return BMC_OK;
    if (!bmc_font_has_contours(font))
        BMC_TRY(free_glyph_ids(run, font));
    else if (font->fixed_glyphs == font->glyphs.count)
        return bmc_error(&run->log, font->settings.subset.place, "subset-outlines",
                         "a font with outlines keeps all its glyphs; subset it with hb-subset");
    return BMC_OK;
}

static bool in_ranges(const bmc_subset *subset, uint32_t code_point)
{
    size_t low = 0, high = subset->ranges.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (subset->ranges.items[middle].last < code_point)
            low = middle + 1;
        else
            high = middle;
    }
    return low < subset->ranges.count && subset->ranges.items[low].first <= code_point;
}

/* Nobody lists joiners, and a sequence is of no use without them. */
static bool covered_by_ranges(const bmc_subset *subset, bmc_sequence key)
{
    for (uint32_t i = 0; i < key.length; i++)
        if (!(i > 0 && bmc_is_invisible(key.points[i])) && !in_ranges(subset, key.points[i]))
            return false;
    return true;
}

static void mark_listed(const bmc_planner *planner, const bmc_subset *subset, bool *wanted)
{
    bmc_offenders missing = {0};
    bmc_sequence_text first_missing = {""};
    for (size_t i = 0; i < subset->sequences.count; i++) {
        bmc_sequence_buffer buffer;
        bmc_sequence key = bmc_sequence_key(subset->sequences.items[i], &buffer);
        const bmc_text_entry *entry = bmc_planner_find(planner, key);
        const bmc_text_entry *emoji_form = bmc_planner_find(planner, subset->sequences.items[i]);
        if (emoji_form)
            entry = emoji_form;
        if (entry)
            wanted[entry - planner->entries.items] = true;
        else if (missing.count++ == 0)
            first_missing = bmc_sequence_name(key);
    }
    if (missing.count)
        bmc_warn(&planner->run->log, subset->place, "subset-missing",
                 "the font has no glyph for %zu of the subset's sequences, the first being %s; add "
                 "art or remove them from the list",
                 missing.count, first_missing.text);
}

/* A sequence brings its characters along, which would otherwise be mapped and blank. */
static void mark_wanted(const bmc_planner *planner, const bmc_subset *subset, bool *wanted)
{
    const bmc_text_entry *entries = planner->entries.items;
    mark_listed(planner, subset, wanted);
    for (size_t i = 0; i < planner->entries.count; i++) {
        wanted[i] |= entries[i].carried || covered_by_ranges(subset, entries[i].key);
        for (uint32_t j = 0; wanted[i] && j < entries[i].key.length; j++) {
            const bmc_text_entry *part =
                bmc_planner_find_character(planner, entries[i].key.points[j]);
            if (part)
                wanted[part - entries] = true;
        }
    }
}

bmc_status bmc_subset_apply(bmc_planner *planner)
{
    const bmc_subset *subset = &planner->font->settings.subset;
    if (!subset->wanted)
        return BMC_OK;
    bool *wanted = BMC_NEW(&planner->run->arena, bool, planner->entries.count);
    if (!wanted)
        return BMC_ERR_MEMORY;
    mark_wanted(planner, subset, wanted);
    bmc_planner_glyph *glyphs = planner->glyphs.items;
    uint32_t notdef = bmc_font_find_name(planner->font, ".notdef");
    for (uint32_t i = planner->font->fixed_glyphs; i < planner->glyphs.count; i++)
        glyphs[i].kept = i == notdef;
    size_t count = 0;
    bool has_flags = false;
    for (size_t i = 0; i < planner->entries.count; i++) {
        if (!wanted[i])
            continue;
        has_flags |= bmc_is_flag(planner->entries.items[i].key);
        glyphs[planner->entries.items[i].glyph].kept = true;
        planner->entries.items[count++] = planner->entries.items[i];
    }
    planner->entries.count = count;
    if (!has_flags)
        planner->unknown_flag = BMC_NONE;
    if (planner->unknown_flag != BMC_NONE)
        glyphs[planner->unknown_flag].kept = true;
    if (count == 0)
        return bmc_error(&planner->run->log, subset->place, "subset-empty",
                         "the subset matches no glyph; check its code points");
    return BMC_OK;
}
