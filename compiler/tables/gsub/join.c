/* https://learn.microsoft.com/typography/opentype/spec/gsub
 *
 * The old lookups are never parsed, so every type survives: they are copied as one stretch,
 * behind a new lookup list. Only the script and feature lists, whose indexes change, are written
 * anew. An old lookup that 16-bit offsets no longer reach gets an extension header. */
#include "tables/gsub/join.h"

#include "tables/gsub/lookup_list.h"
#include "tables/gsub/rewrite.h"
#include "tables/reading.h"

typedef struct joiner {
    bmc_gsub_rewrite rewrite;
    const bmc_gsub *gsub;
    const bmc_ligature_plan *plan;              /* for GSUB */
    const bmc_advance_corrections *corrections; /* for GPOS */
    bmc_writer *w;
    size_t first_lookup, last_lookup; /* the range of the old lookups' offsets */
    uint32_t lookup_count;            /* in the new list */
} joiner;

static size_t old_lookup_offset(const joiner *j, uint32_t lookup)
{
    return bmc_gsub_field(&j->gsub->lookups, 2 + 2 * (size_t)lookup);
}

static void find_old_lookups(joiner *j)
{
    j->first_lookup = j->gsub->lookups.size;
    for (uint32_t i = 0; i < j->gsub->lookup_count; i++) {
        j->first_lookup = BMC_MIN(j->first_lookup, old_lookup_offset(j, i));
        j->last_lookup = BMC_MAX(j->last_lookup, old_lookup_offset(j, i));
        j->rewrite.damaged |= old_lookup_offset(j, i) + 6 > j->gsub->lookups.size;
    }
}

/* For an old lookup that 16 bits may no longer reach: a new header for the same subtables. */
static void write_lookup_as_extension(joiner *j, bmc_lookup_list *list, uint32_t index)
{
    bmc_reader lookup = bmc_reader_from(&j->gsub->lookups, old_lookup_offset(j, index));
    uint32_t count = bmc_gsub_field(&lookup, 4);
    bmc_lookup_list_add_header(list, bmc_gsub_field(&lookup, 2), count,
                               bmc_gsub_field(&lookup, 6 + 2 * (size_t)count));
    for (uint32_t i = 0; i < count && !list->overflows; i++) {
        uint32_t type;
        bmc_reader subtable = bmc_layout_subtable(&lookup, i, list->extension_type, &type);
        j->rewrite.damaged |= subtable.failed;
        bmc_lookup_list_add_extension(list, type,
                                      j->gsub->lookups.size - subtable.size - j->first_lookup);
    }
}

/* Offsets only lead forward, so the old table from its first lookup on holds all that its lookups
 * need. That stretch opens the body, unparsed. */
static void write_lookups(joiner *j)
{
    bmc_writer *w = j->w;
    bmc_lookup_list list = bmc_lookup_list_start(j->rewrite.arena, w, j->lookup_count);
    bmc_reader old = bmc_reader_from(&j->gsub->lookups, j->first_lookup);
    bmc_write_bytes(&list.body, old.data, old.size);
    bmc_write_padding(&list.body, 2);
    if (j->plan) {
        bmc_lookup_list_add_plan(&list, j->gsub->lookup_count, j->plan);
    } else {
        list.extension_type = BMC_GPOS_EXTENSION;
        bmc_lookup_list_add_corrections(&list, j->gsub->lookup_count, j->corrections);
    }
    bool within_reach = w->size - list.start + j->last_lookup <= UINT16_MAX + j->first_lookup;
    for (uint32_t i = 0; i < j->gsub->lookup_count && !list.overflows; i++) {
        size_t position = w->size + (within_reach ? old_lookup_offset(j, i) - j->first_lookup : 0);
        bmc_lookup_list_point(&list, i, position);
        bmc_lookup_list_point(&list, j->rewrite.lookup_index[i], position);
        if (!within_reach)
            write_lookup_as_extension(j, &list, i);
    }
    j->rewrite.overflows |= !bmc_lookup_list_finish(&list);
}

static void write_table(joiner *j, bool with_lookups)
{
    bmc_writer *w = j->w;
    bool varies = j->gsub->variations.size > 0;
    w->size = 0;
    bmc_write_u16(w, 1);
    bmc_write_u16(w, varies);
    bmc_write_zeros(w, varies ? 10 : 6);
    bmc_patch_u16(w, 4, (int64_t)w->size);
    bmc_gsub_rewrite_scripts(&j->rewrite, w);
    bmc_patch_u16(w, 6, bmc_gsub_narrow(&j->rewrite, w->size));
    bmc_gsub_rewrite_features(&j->rewrite, w);
    bmc_patch_u16(w, 8, bmc_gsub_narrow(&j->rewrite, w->size));
    if (with_lookups)
        write_lookups(j);
    if (varies) {
        bmc_patch_u32(w, 10, (int64_t)w->size);
        bmc_gsub_rewrite_variations(&j->rewrite, w);
    }
}

/* Whether an existing lookup could take a component of the new ligatures. Any glyph of the font
 * counts: it may stand anywhere in a rule, under a feature that the user turns on. */
static bool has_old_component(const bmc_ligature_plan *plan, uint32_t old_glyph_count)
{
    for (size_t i = 0; i < plan->lookups.count; i++) {
        const bmc_ligature_lookup *lookup = &plan->lookups.items[i];
        for (const bmc_ligature_subtable *s = lookup->items; s < lookup->items + lookup->count; s++)
            for (const bmc_ligature *l = s->ligatures; l < s->ligatures + s->count; l++)
                for (size_t position = 0; position < l->length; position++)
                    if (l->components[position] < old_glyph_count)
                        return true;
    }
    return false;
}

/* `j` has the additions and the writer. */
static bmc_status join(bmc_run *run, const bmc_carried_table *table, joiner j, bool goes_first)
{
    bmc_gsub gsub;
    BMC_TRY(bmc_gsub_open(run, table, &gsub));
    j.gsub = &gsub;
    j.rewrite =
        (bmc_gsub_rewrite){.arena = &run->arena,
                           .gsub = &gsub,
                           .new_lookups = j.plan ? (uint32_t)j.plan->lookups.count : 1,
                           .lookup_index = BMC_NEW(&run->arena, uint32_t, gsub.lookup_count),
                           .lookup_used = BMC_NEW(&run->arena, bool, gsub.lookup_count)};
    j.lookup_count = gsub.lookup_count + j.rewrite.new_lookups;
    if (!j.rewrite.lookup_index || !j.rewrite.lookup_used)
        return BMC_ERR_MEMORY;

    /* A trial finds the lookups that features use, and whether some language lacks 'ccmp'. */
    write_table(&j, false);
    j.rewrite.adds_feature = j.rewrite.lacks_feature;
    for (uint32_t i = 0; i < gsub.lookup_count; i++)
        j.rewrite.lookup_index[i] = goes_first && j.rewrite.lookup_used[i] ? j.lookup_count++ : i;
    find_old_lookups(&j);
    if (!j.rewrite.damaged && !j.rewrite.overflows)
        write_table(&j, true);

    BMC_TRY(j.w->status);
    if (j.rewrite.damaged)
        return bmc_table_damaged(run, table, "an offset or an index leads outside it");
    if (j.rewrite.overflows && j.corrections)
        return bmc_error(&run->log, table->place, "base-table-full",
                         "the lists of the 'GPOS' table have no room for one more lookup; subset "
                         "the font, or leave CBDT out of --tables");
    if (j.rewrite.overflows)
        return bmc_error(&run->log, table->place, "base-table-full",
                         "the lists of the 'GSUB' table have no room for more lookups; subset the "
                         "font first, or build the sequences as a font of their own");
    return BMC_OK;
}

bmc_status bmc_gsub_join(bmc_run *run, const bmc_carried_table *table, uint32_t old_glyph_count,
                         const bmc_ligature_plan *plan, bmc_writer *w)
{
    return join(run, table, (joiner){.plan = plan, .w = w},
                has_old_component(plan, old_glyph_count));
}

/* They go first, since a cursive attachment sets an advance outright. */
bmc_status bmc_gpos_join(bmc_run *run, const bmc_carried_table *table,
                         const bmc_advance_corrections *corrections, bmc_writer *w)
{
    return join(run, table, (joiner){.corrections = corrections, .w = w}, true);
}
