/* https://learn.microsoft.com/typography/opentype/spec/gsub
 * https://learn.microsoft.com/typography/opentype/spec/chapter2 */
#include "tables/gsub/read.h"

#include "tables/reading.h"

/* Shared offsets let a few kilobytes describe billions of records. */
enum { MAX_STEPS = 4000000, MAX_LIGATURES = 250000 };

typedef struct gsub_walk {
    bmc_run *run;
    const bmc_gsub *gsub;
    uint32_t steps_left;
    bool damaged, expands;
    bool *feature_applies, *lookup_applies;
    bmc_ligatures *ligatures;
} gsub_walk;

static bmc_reader open_list(const bmc_reader *table, uint32_t offset, size_t record_size,
                            uint32_t *count, bool *damaged)
{
    if (!offset)
        return (bmc_reader){0};
    bmc_reader list = bmc_reader_from(table, offset);
    bmc_reader r = list;
    *count = bmc_read_u16(&r);
    *damaged |= !bmc_reader_expect(&r, *count, record_size);
    return list;
}

bmc_status bmc_gsub_open(bmc_run *run, const bmc_carried_table *table, bmc_gsub *gsub)
{
    *gsub = (bmc_gsub){.table = table};
    bmc_reader r = bmc_reader_of(table->content);
    bool damaged = bmc_read_u16(&r) != 1;
    uint32_t minor_version = bmc_read_u16(&r);
    gsub->scripts = open_list(&r, bmc_read_u16(&r), 6, &gsub->script_count, &damaged);
    gsub->features = open_list(&r, bmc_read_u16(&r), 6, &gsub->feature_count, &damaged);
    gsub->lookups = open_list(&r, bmc_read_u16(&r), 2, &gsub->lookup_count, &damaged);
    uint32_t variations = minor_version ? bmc_read_u32(&r) : 0;
    if (variations)
        gsub->variations = bmc_reader_from(&r, variations);
    if (damaged || r.failed || gsub->variations.failed)
        return bmc_table_damaged(run, table, "its header does not lead to its lists");
    return BMC_OK;
}

bmc_reader bmc_gsub_subtable(const bmc_reader *lookup, uint32_t index, uint32_t *type)
{
    return bmc_layout_subtable(lookup, index, BMC_GSUB_EXTENSION, type);
}

bmc_reader bmc_layout_subtable(const bmc_reader *lookup, uint32_t index, uint32_t extension_type,
                               uint32_t *type)
{
    bmc_reader subtable = bmc_gsub_follow(lookup, 6 + 2 * (size_t)index);
    *type = bmc_gsub_field(lookup, 0);
    if (*type != extension_type)
        return subtable;
    bmc_reader_skip(&subtable, 2);
    *type = bmc_read_u16(&subtable);
    return bmc_reader_from(&subtable, bmc_read_u32(&subtable));
}

static bool spend(gsub_walk *walk, uint32_t steps)
{
    walk->expands |= steps > walk->steps_left;
    walk->steps_left -= walk->expands ? walk->steps_left : steps;
    return !walk->expands;
}

/* The count of the array that comes next, or 0 when the walk cannot go on into it. */
static uint32_t read_count(gsub_walk *walk, bmc_reader *r, size_t item_size)
{
    uint32_t count = bmc_read_u16(r);
    walk->damaged |= !bmc_reader_expect(r, count, item_size);
    return !walk->damaged && spend(walk, count) ? count : 0;
}

bool bmc_gsub_is_on_by_default(uint32_t tag)
{
    return bmc_tag_is_among(tag, "ccmp locl rlig liga clig calt rclt");
}

static void mark_features(gsub_walk *walk, bmc_reader language)
{
    bmc_reader_skip(&language, 2);
    uint32_t required = bmc_read_u16(&language);
    if (required < walk->gsub->feature_count)
        walk->feature_applies[required] = true;
    for (uint32_t left = read_count(walk, &language, 2); left; left--) {
        uint32_t feature = bmc_read_u16(&language);
        if (feature < walk->gsub->feature_count &&
            bmc_gsub_is_on_by_default(bmc_gsub_record_tag(&walk->gsub->features, feature)))
            walk->feature_applies[feature] = true;
    }
}

static void mark_lookups(gsub_walk *walk, bmc_reader feature)
{
    bmc_reader_skip(&feature, 2);
    for (uint32_t left = read_count(walk, &feature, 2); left; left--) {
        uint32_t lookup = bmc_read_u16(&feature);
        if (lookup < walk->gsub->lookup_count)
            walk->lookup_applies[lookup] = true;
    }
}

static bmc_status mark_default_lookups(gsub_walk *walk)
{
    const bmc_gsub *gsub = walk->gsub;
    walk->steps_left = MAX_STEPS;
    walk->feature_applies = BMC_NEW(&walk->run->arena, bool, gsub->feature_count);
    walk->lookup_applies = BMC_NEW(&walk->run->arena, bool, gsub->lookup_count);
    if (!walk->feature_applies || !walk->lookup_applies)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < gsub->script_count; i++) {
        bmc_reader script = bmc_gsub_record(&gsub->scripts, i);
        if (bmc_read_u16(&script))
            mark_features(walk, bmc_gsub_follow(&script, 0));
        read_count(walk, &script, 6); /* the other languages, only to find damage */
    }
    for (uint32_t i = 0; i < gsub->feature_count; i++)
        if (walk->feature_applies[i])
            mark_lookups(walk, bmc_gsub_record(&gsub->features, i));
    return BMC_OK;
}

const bool *bmc_gsub_default_lookups(bmc_run *run, const bmc_gsub *gsub)
{
    gsub_walk walk = {.run = run, .gsub = gsub};
    return mark_default_lookups(&walk) == BMC_OK ? walk.lookup_applies : NULL;
}

bmc_status bmc_gsub_find_other_rules(bmc_run *run, const bmc_gsub *gsub, bool *found)
{
    const bool *applies = bmc_gsub_default_lookups(run, gsub);
    for (uint32_t i = 0; applies && i < gsub->lookup_count; i++) {
        bmc_reader lookup = bmc_gsub_lookup(gsub, i);
        uint32_t type;
        bmc_gsub_subtable(&lookup, 0, &type);
        *found |= applies[i] && bmc_gsub_field(&lookup, 4) && type != BMC_GSUB_LIGATURE;
    }
    return applies ? BMC_OK : BMC_ERR_MEMORY;
}

/* A coverage table, as runs of glyphs. */
typedef struct coverage {
    bmc_reader r;
    bool has_ranges;
    uint32_t runs_left;
    uint32_t first, last, first_index; /* of the current run */
} coverage;

static coverage open_coverage(gsub_walk *walk, bmc_reader r)
{
    bool has_ranges = bmc_read_u16(&r) == 2;
    uint32_t count = read_count(walk, &r, has_ranges ? 6 : 2);
    return (coverage){
        .r = r, .has_ranges = has_ranges, .runs_left = count, .first_index = BMC_NONE};
}

static bool next_run(coverage *c)
{
    if (!c->runs_left)
        return false;
    c->runs_left--;
    c->first = bmc_read_u16(&c->r);
    c->last = c->has_ranges ? bmc_read_u16(&c->r) : c->first;
    c->first_index = c->has_ranges ? bmc_read_u16(&c->r) : c->first_index + 1;
    return true;
}

static bmc_status read_ligature_set(gsub_walk *walk, bmc_reader set, uint32_t first_glyph)
{
    uint32_t count = read_count(walk, &set, 2);
    walk->expands |= walk->ligatures->count + count > MAX_LIGATURES;
    for (size_t i = 0; i < count; i++) {
        bmc_reader r = bmc_gsub_follow(&set, 2 + 2 * i);
        uint16_t glyph = bmc_read_u16(&r);
        uint16_t length = bmc_read_u16(&r);
        walk->damaged |= !bmc_reader_expect(&r, length ? length - 1u : 0, 2);
        if (walk->damaged || length < 2 || length > BMC_MAX_SEQUENCE || !spend(walk, length))
            continue;
        uint16_t *components = BMC_NEW(&walk->run->arena, uint16_t, length);
        bmc_ligature *added = BMC_PUSH(&walk->run->arena, walk->ligatures);
        if (!components || !added)
            return BMC_ERR_MEMORY;
        components[0] = (uint16_t)first_glyph;
        for (size_t position = 1; position < length; position++)
            components[position] = bmc_read_u16(&r);
        *added = (bmc_ligature){components, length, glyph};
    }
    return BMC_OK;
}

static bmc_status read_ligature_subtable(gsub_walk *walk, bmc_reader subtable)
{
    bmc_reader_skip(&subtable, 4);
    uint32_t set_count = read_count(walk, &subtable, 2);
    for (coverage c = open_coverage(walk, bmc_gsub_follow(&subtable, 2)); next_run(&c);) {
        size_t set = c.first_index;
        for (uint32_t glyph = c.first; glyph <= c.last && set < set_count && spend(walk, 1);
             glyph++)
            BMC_TRY(read_ligature_set(walk, bmc_gsub_follow(&subtable, 6 + 2 * set++), glyph));
    }
    return BMC_OK;
}

static bmc_status read_lookup(gsub_walk *walk, bmc_reader lookup)
{
    bmc_reader_skip(&lookup, 4);
    uint32_t count = read_count(walk, &lookup, 2);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t type;
        bmc_reader subtable = bmc_gsub_subtable(&lookup, i, &type);
        if (type == BMC_GSUB_LIGATURE)
            BMC_TRY(read_ligature_subtable(walk, subtable));
    }
    return BMC_OK;
}

bmc_status bmc_gsub_read_ligatures(bmc_run *run, const bmc_gsub *gsub, bmc_ligatures *ligatures)
{
    gsub_walk walk = {.run = run, .gsub = gsub, .ligatures = ligatures};
    BMC_TRY(mark_default_lookups(&walk));
    for (uint32_t i = 0; i < gsub->lookup_count; i++)
        if (walk.lookup_applies[i])
            BMC_TRY(read_lookup(&walk, bmc_gsub_lookup(gsub, i)));
    if (walk.damaged)
        return bmc_table_damaged(run, gsub->table, "an offset or a count leads outside it");
    return walk.expands ? bmc_table_expands(run, gsub->table) : BMC_OK;
}
