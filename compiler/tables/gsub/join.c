#include "tables/gsub/join.h"

#include "tables/gsub/features.h"
#include "tables/gsub/write.h"
#include "tables/reading.h"

enum { USES_MARK_FILTERING_SET = 0x10, EXTENSION_BYTES = 8 };

/* An extension subtable, and where in the body its target lies. */
typedef struct extension {
    size_t position, target;
} extension;

/* The lookup list is followed by the body: the old table from its first lookup on, which offsets
 * only ever lead forward into, and then the new subtables. */
typedef struct joiner {
    bmc_gsub_rewrite rewrite;
    const bmc_gsub *gsub;
    const bmc_ligature_plan *plan;
    bmc_writer *w;
    bmc_writer body;
    size_t first_lookup, last_lookup; /* the range of the old lookups' offsets */
    BMC_LIST(extension) extensions;
    uint32_t lookup_count; /* in the new list */
} joiner;

static size_t old_lookup_offset(const joiner *j, uint32_t lookup)
{
    return bmc_gsub_field(&j->gsub->lookups, 2 + 2 * (size_t)lookup);
}

static void start_body(joiner *j)
{
    const bmc_reader *list = &j->gsub->lookups;
    j->first_lookup = list->size;
    for (uint32_t i = 0; i < j->gsub->lookup_count; i++) {
        j->first_lookup = BMC_MIN(j->first_lookup, old_lookup_offset(j, i));
        j->last_lookup = BMC_MAX(j->last_lookup, old_lookup_offset(j, i));
        j->rewrite.damaged |= old_lookup_offset(j, i) + 6 > list->size;
    }
    if (j->first_lookup < list->size)
        bmc_write_bytes(&j->body, list->data + j->first_lookup, list->size - j->first_lookup);
    bmc_write_padding(&j->body, 2);
}

/* Its extension subtables are to follow at once. */
static void write_lookup_header(joiner *j, uint32_t flags, size_t count, uint32_t mark_set)
{
    size_t size = 6 + 2 * count + (flags & USES_MARK_FILTERING_SET ? 2 : 0);
    bmc_write_u16(j->w, BMC_GSUB_EXTENSION);
    bmc_write_u16(j->w, flags);
    bmc_write_u16(j->w, bmc_gsub_narrow(&j->rewrite, count));
    for (size_t i = 0; i < count; i++)
        bmc_write_u16(j->w, bmc_gsub_narrow(&j->rewrite, size + EXTENSION_BYTES * i));
    if (flags & USES_MARK_FILTERING_SET)
        bmc_write_u16(j->w, mark_set);
}

static void write_extension(joiner *j, uint32_t type, size_t target)
{
    extension *added = BMC_PUSH(j->rewrite.arena, &j->extensions);
    if (added)
        *added = (extension){j->w->size, target};
    else
        bmc_writer_fail(j->w, BMC_ERR_MEMORY);
    bmc_write_u16(j->w, 1);
    bmc_write_u16(j->w, type);
    bmc_write_u32(j->w, 0);
}

/* No flags, so that the font's glyph classes make it skip nothing. */
static void write_new_lookup(joiner *j, const bmc_ligature_lookup *lookup)
{
    write_lookup_header(j, 0, lookup->count, 0);
    for (size_t i = 0; i < lookup->count; i++) {
        write_extension(j, BMC_GSUB_LIGATURE, j->body.size);
        bmc_gsub_write_ligatures(&j->body, &lookup->items[i]);
    }
}

/* For an old lookup that 16 bits may no longer reach: a new header for the same subtables. */
static void write_lookup_as_extension(joiner *j, uint32_t index)
{
    bmc_reader lookup = bmc_reader_from(&j->gsub->lookups, old_lookup_offset(j, index));
    uint32_t count = bmc_gsub_field(&lookup, 4);
    write_lookup_header(j, bmc_gsub_field(&lookup, 2), count,
                        bmc_gsub_field(&lookup, 6 + 2 * (size_t)count));
    for (uint32_t i = 0; i < count && !j->rewrite.overflows; i++) {
        uint32_t type;
        bmc_reader subtable = bmc_gsub_subtable(&lookup, i, &type);
        j->rewrite.damaged |= subtable.failed;
        write_extension(j, type, j->gsub->lookups.size - subtable.size - j->first_lookup);
    }
}

static void set_lookup_offset(joiner *j, size_t list, size_t index, size_t position)
{
    bmc_patch_u16(j->w, list + 2 + 2 * index, bmc_gsub_narrow(&j->rewrite, position - list));
}

static void write_lookups(joiner *j)
{
    bmc_writer *w = j->w;
    size_t list = w->size;
    uint32_t old_count = j->gsub->lookup_count;
    bmc_write_u16(w, bmc_gsub_narrow(&j->rewrite, j->lookup_count));
    bmc_write_zeros(w, 2 * (size_t)j->lookup_count);
    for (size_t i = 0; i < j->plan->lookups.count; i++) {
        set_lookup_offset(j, list, old_count + i, w->size);
        write_new_lookup(j, &j->plan->lookups.items[i]);
    }
    bool within_reach = w->size - list + j->last_lookup <= UINT16_MAX + j->first_lookup;
    for (uint32_t i = 0; i < old_count && !j->rewrite.overflows; i++) {
        size_t position = w->size + (within_reach ? old_lookup_offset(j, i) - j->first_lookup : 0);
        set_lookup_offset(j, list, i, position);
        set_lookup_offset(j, list, j->rewrite.lookup_index[i], position);
        if (!within_reach)
            write_lookup_as_extension(j, i);
    }
    for (size_t i = 0; i < j->extensions.count && !j->rewrite.damaged; i++) {
        extension e = j->extensions.items[i];
        bmc_patch_u32(w, e.position + 4, (int64_t)(w->size + e.target - e.position));
    }
    bmc_writer_fail(w, j->body.status);
    bmc_write_bytes(w, j->body.data, j->body.size);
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

/* Whether an existing lookup could take a component of the new ligatures. */
static bmc_status find_rivalry(bmc_run *run, const joiner *j, bool *rivalry)
{
    bool *is_component = BMC_NEW(&run->arena, bool, UINT16_MAX + 1);
    uint16_t *components = BMC_NEW(&run->arena, uint16_t, UINT16_MAX + 1);
    if (!is_component || !components)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < j->plan->lookups.count; i++) {
        const bmc_ligature_lookup *lookup = &j->plan->lookups.items[i];
        for (const bmc_ligature_subtable *s = lookup->items; s < lookup->items + lookup->count; s++)
            for (const bmc_ligature *l = s->ligatures; l < s->ligatures + s->count; l++)
                for (size_t position = 0; position < l->length; position++)
                    is_component[l->components[position]] = true;
    }
    size_t count = 0;
    for (uint32_t glyph = 0; glyph <= UINT16_MAX; glyph++)
        if (is_component[glyph])
            components[count++] = (uint16_t)glyph;
    return bmc_gsub_touches(run, j->gsub, components, count, rivalry);
}

bmc_status bmc_gsub_join(bmc_run *run, const bmc_carried_table *table,
                         const bmc_ligature_plan *plan, bmc_writer *w)
{
    bmc_gsub gsub;
    BMC_TRY(bmc_gsub_open(run, table, &gsub));
    joiner j = {.rewrite = {.arena = &run->arena,
                            .gsub = &gsub,
                            .new_lookups = (uint32_t)plan->lookups.count,
                            .lookup_index = BMC_NEW(&run->arena, uint32_t, gsub.lookup_count),
                            .lookup_used = BMC_NEW(&run->arena, bool, gsub.lookup_count)},
                .gsub = &gsub,
                .plan = plan,
                .w = w,
                .lookup_count = gsub.lookup_count + (uint32_t)plan->lookups.count};
    if (!j.rewrite.lookup_index || !j.rewrite.lookup_used)
        return BMC_ERR_MEMORY;
    bool rivalry;
    BMC_TRY(find_rivalry(run, &j, &rivalry));

    /* A trial finds the lookups that features use, and whether some language lacks 'ccmp'. */
    write_table(&j, false);
    j.rewrite.adds_feature = j.rewrite.lacks_feature;
    for (uint32_t i = 0; i < gsub.lookup_count; i++)
        j.rewrite.lookup_index[i] = rivalry && j.rewrite.lookup_used[i] ? j.lookup_count++ : i;
    start_body(&j);
    if (!j.rewrite.damaged && !j.rewrite.overflows)
        write_table(&j, true);
    bmc_writer_release(&j.body);

    BMC_TRY(w->status);
    if (j.rewrite.damaged)
        return bmc_table_damaged(run, table, "an offset or an index leads outside it");
    if (j.rewrite.overflows)
        return bmc_error(&run->log, table->place, "base-table-full",
                         "the lists of the 'GSUB' table have no room for more lookups; subset the "
                         "font first, or build the sequences as a font of their own");
    return BMC_OK;
}
