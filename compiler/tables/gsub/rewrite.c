/* https://learn.microsoft.com/typography/opentype/spec/chapter2
 *
 * The feature list is sorted by tag, so a new 'ccmp' moves every later feature by one, and each
 * language and feature variation that refers to those is written again. Many languages and
 * features are equal; each distinct table is kept once, which keeps their 16-bit offsets in
 * reach. */
#include "tables/gsub/rewrite.h"

#define CCMP BMC_TAG('c', 'c', 'm', 'p')

/* Shared offsets can make a small table very long once written out. */
enum { MAX_REWRITTEN_BYTES = 16 << 20 };

uint16_t bmc_gsub_narrow(bmc_gsub_rewrite *rewrite, size_t value)
{
    rewrite->overflows |= value > UINT16_MAX;
    return value > UINT16_MAX ? 0 : (uint16_t)value;
}

static bool goes_on(const bmc_gsub_rewrite *rewrite)
{
    return !rewrite->damaged && !rewrite->overflows;
}

/* The tables that follow a list's records. Each is written to `next`; equal ones are kept once. */
typedef struct pool {
    bmc_writer next, kept;
    bmc_map offsets;
    size_t offered;
} pool;

static size_t pool_keep(bmc_gsub_rewrite *rewrite, pool *p)
{
    uint32_t offset = bmc_map_find(&p->offsets, p->next.data, p->next.size);
    if (offset == BMC_NONE) {
        const void *key = bmc_arena_copy(rewrite->arena, p->next.data, p->next.size);
        offset = bmc_gsub_narrow(rewrite, p->kept.size);
        bmc_write_bytes(&p->kept, p->next.data, p->next.size);
        if (!key ||
            bmc_map_intern(rewrite->arena, &p->offsets, key, p->next.size, &offset) != BMC_OK)
            bmc_writer_fail(&p->kept, BMC_ERR_MEMORY);
    }
    p->offered += p->next.size;
    rewrite->overflows |= p->offered > MAX_REWRITTEN_BYTES;
    p->next.size = 0;
    return offset;
}

static void pool_finish(pool *p, bmc_writer *w)
{
    bmc_writer_fail(w, p->next.status);
    bmc_writer_fail(w, p->kept.status);
    bmc_write_bytes(w, p->kept.data, p->kept.size);
    bmc_writer_release(&p->next);
    bmc_writer_release(&p->kept);
}

/* Lists are sorted by tag. */
static uint32_t position_for(const bmc_reader *list, uint32_t count, uint32_t tag)
{
    uint32_t position = 0;
    while (position < count && bmc_gsub_record_tag(list, position) <= tag)
        position++;
    return position;
}

/* Beyond every index when none is added. */
static uint32_t new_feature_position(const bmc_gsub_rewrite *rewrite)
{
    const bmc_gsub *gsub = rewrite->gsub;
    return rewrite->adds_feature ? position_for(&gsub->features, gsub->feature_count, CCMP)
                                 : BMC_NONE;
}

static uint16_t feature_index(bmc_gsub_rewrite *rewrite, uint32_t old, uint32_t new_position)
{
    return bmc_gsub_narrow(rewrite, old + (old >= new_position));
}

/* `w` is empty. Complex shapers confine 'ccmp' to a syllable, which would part the halves of a
 * flag, unless it is the required feature. */
static void write_language(bmc_gsub_rewrite *rewrite, bmc_reader r, uint32_t new_position,
                           bool is_complex, bmc_writer *w)
{
    const bmc_gsub *gsub = rewrite->gsub;
    bmc_reader_skip(&r, 2);
    uint32_t required = bmc_read_u16(&r);
    uint32_t count = bmc_read_u16(&r);
    rewrite->damaged |= !bmc_reader_expect(&r, count, 2);
    bmc_write_u16(w, 0); /* lookupOrderOffset */
    bmc_write_u16(w, required < gsub->feature_count ? feature_index(rewrite, required, new_position)
                                                    : BMC_GSUB_NO_FEATURE);
    bmc_write_u16(w, 0); /* featureIndexCount */
    bool has_ccmp = false;
    for (uint32_t i = 0; i < count && !r.failed; i++) {
        uint32_t feature = bmc_read_u16(&r);
        rewrite->damaged |= feature >= gsub->feature_count;
        has_ccmp |= bmc_gsub_record_tag(&gsub->features, feature) == CCMP;
        bmc_write_u16(w, feature_index(rewrite, feature, new_position));
    }
    rewrite->lacks_feature |= !has_ccmp;
    bool gains_ccmp = !has_ccmp && rewrite->adds_feature;
    if (gains_ccmp && is_complex && required >= gsub->feature_count) {
        bmc_patch_u16(w, 2, new_position);
    } else if (gains_ccmp) {
        bmc_write_u16(w, new_position);
        count++;
    }
    bmc_patch_u16(w, 4, bmc_gsub_narrow(rewrite, count));
}

static bmc_reader default_language(const bmc_reader *script)
{
    static const uint8_t no_features[] = {0, 0, 0xFF, 0xFF, 0, 0};
    if (bmc_gsub_field(script, 0))
        return bmc_gsub_follow(script, 0);
    return bmc_reader_of((bmc_bytes){no_features, sizeof no_features});
}

typedef struct script_entry {
    uint32_t tag, language_count;
    bmc_reader table;
} script_entry;

/* A position in the merged list of the font's scripts and the added ones. */
typedef struct script_cursor {
    uint32_t old, added;
} script_cursor;

static script_entry next_script(const bmc_gsub *gsub, const bmc_added_scripts *added,
                                script_cursor *at)
{
    uint32_t tag = bmc_gsub_record_tag(&gsub->scripts, at->old);
    bool is_added =
        at->old == gsub->script_count || (at->added < added->count && added->tags[at->added] < tag);
    bmc_reader table = is_added ? added->fallback : bmc_gsub_record(&gsub->scripts, at->old++);
    return (script_entry){is_added ? added->tags[at->added++] : tag, bmc_gsub_field(&table, 2),
                          table};
}

static size_t script_size(script_entry script)
{
    return 4 + 6 * (size_t)script.language_count;
}

/* `to_pool` is the distance from the script's table to the languages. */
static void write_script(bmc_gsub_rewrite *rewrite, script_entry script, size_t to_pool,
                         uint32_t new_position, pool *languages, bmc_writer *w)
{
    bool is_complex = bmc_gsub_script_has_syllables(script.tag);
    write_language(rewrite, default_language(&script.table), new_position, is_complex,
                   &languages->next);
    bmc_write_u16(w, bmc_gsub_narrow(rewrite, to_pool + pool_keep(rewrite, languages)));
    bmc_write_u16(w, script.language_count);
    bmc_reader records = bmc_reader_from(&script.table, 2);
    for (uint32_t i = 0; i < script.language_count && goes_on(rewrite); i++) {
        write_language(rewrite, bmc_gsub_follow(&script.table, 8 + 6 * (size_t)i), new_position,
                       is_complex, &languages->next);
        bmc_write_u32(w, bmc_gsub_record_tag(&records, i));
        bmc_write_u16(w, bmc_gsub_narrow(rewrite, to_pool + pool_keep(rewrite, languages)));
    }
}

void bmc_gsub_rewrite_scripts(bmc_gsub_rewrite *rewrite, bmc_writer *w)
{
    const bmc_gsub *gsub = rewrite->gsub;
    bmc_added_scripts added = bmc_gsub_added_scripts(gsub);
    uint32_t count = gsub->script_count + added.count;
    script_cursor at = {0};
    size_t start = w->size;
    size_t offset = 2 + 6 * (size_t)count;
    bmc_write_u16(w, bmc_gsub_narrow(rewrite, count));
    for (uint32_t i = 0; i < count; i++) {
        script_entry script = next_script(gsub, &added, &at);
        bmc_write_u32(w, script.tag);
        bmc_write_u16(w, bmc_gsub_narrow(rewrite, offset));
        offset += script_size(script);
    }
    at = (script_cursor){0};
    pool languages = {0};
    uint32_t new_position = new_feature_position(rewrite);
    for (uint32_t i = 0; i < count && goes_on(rewrite); i++)
        write_script(rewrite, next_script(gsub, &added, &at), start + offset - w->size,
                     new_position, &languages, w);
    pool_finish(&languages, w);
}

/* Only three kinds of feature have parameters, whose sizes follow from the tag. */
static bmc_bytes feature_parameters(const bmc_reader *feature, uint32_t tag)
{
    bmc_reader r = bmc_gsub_follow(feature, 0);
    size_t size = 0;
    if (tag == bmc_tag("size"))
        size = 10;
    else if (tag >> 16 == bmc_tag("ss00") >> 16)
        size = 4;
    else if (tag >> 16 == bmc_tag("cv00") >> 16)
        size = 14 + 3 * (size_t)bmc_gsub_field(&r, 12);
    return bmc_read_bytes(&r, bmc_gsub_field(feature, 0) ? size : 0);
}

/* An empty reader gives the feature that holds only the new lookups. */
static void write_feature(bmc_gsub_rewrite *rewrite, bmc_reader r, uint32_t tag, bmc_writer *w)
{
    bmc_bytes parameters = feature_parameters(&r, tag);
    uint32_t count = bmc_gsub_field(&r, 2);
    uint32_t gained = tag == CCMP ? rewrite->new_lookups : 0;
    rewrite->damaged |= r.failed || (count && r.size < 4 + 2 * (size_t)count);
    bmc_write_u16(w,
                  parameters.size ? bmc_gsub_narrow(rewrite, 4 + 2 * (size_t)(count + gained)) : 0);
    bmc_write_u16(w, bmc_gsub_narrow(rewrite, count + gained));
    for (uint32_t i = 0; i < gained; i++)
        bmc_write_u16(w, bmc_gsub_narrow(rewrite, rewrite->gsub->lookup_count + i));
    for (size_t i = 0; i < count && goes_on(rewrite); i++) {
        uint32_t lookup = bmc_gsub_field(&r, 4 + 2 * i);
        rewrite->damaged |= lookup >= rewrite->gsub->lookup_count;
        if (rewrite->damaged)
            return;
        rewrite->lookup_used[lookup] = true;
        bmc_write_u16(w, bmc_gsub_narrow(rewrite, rewrite->lookup_index[lookup]));
    }
    bmc_write_bytes(w, parameters.data, parameters.size);
    bmc_write_zeros(w, parameters.size % 2);
}

void bmc_gsub_rewrite_features(bmc_gsub_rewrite *rewrite, bmc_writer *w)
{
    const bmc_gsub *gsub = rewrite->gsub;
    uint32_t added = new_feature_position(rewrite);
    uint32_t count = gsub->feature_count + rewrite->adds_feature;
    pool features = {0};
    bmc_write_u16(w, bmc_gsub_narrow(rewrite, count));
    for (uint32_t i = 0; i < count && goes_on(rewrite); i++) {
        uint32_t old = i - (i > added);
        uint32_t tag = i == added ? CCMP : bmc_gsub_record_tag(&gsub->features, old);
        write_feature(rewrite, i == added ? (bmc_reader){0} : bmc_gsub_record(&gsub->features, old),
                      tag, &features.next);
        bmc_write_u32(w, tag);
        bmc_write_u16(
            w, bmc_gsub_narrow(rewrite, 2 + 6 * (size_t)count + pool_keep(rewrite, &features)));
    }
    pool_finish(&features, w);
}

/* A FeatureTableSubstitution table. */
static void write_alternates(bmc_gsub_rewrite *rewrite, bmc_reader r, uint32_t new_position,
                             bmc_writer *w)
{
    size_t start = w->size;
    bmc_write_u32(w, bmc_read_u32(&r));
    uint32_t count = bmc_read_u16(&r);
    rewrite->damaged |= !bmc_reader_expect(&r, count, 6);
    bmc_write_u16(w, count);
    bmc_write_zeros(w, 6 * (size_t)count);
    for (size_t i = 0; i < count && goes_on(rewrite); i++) {
        uint32_t feature = bmc_read_u16(&r);
        bmc_patch_u16(w, start + 6 + 6 * i, feature_index(rewrite, feature, new_position));
        bmc_patch_u32(w, start + 8 + 6 * i, (int64_t)(w->size - start));
        write_feature(rewrite, bmc_reader_from(&r, bmc_read_u32(&r)),
                      bmc_gsub_record_tag(&rewrite->gsub->features, feature), w);
        rewrite->overflows |= w->size - start > MAX_REWRITTEN_BYTES;
    }
}

/* The conditions are used where they lie, in a copy of the old structure after the records. */
void bmc_gsub_rewrite_variations(bmc_gsub_rewrite *rewrite, bmc_writer *w)
{
    bmc_reader r = rewrite->gsub->variations;
    size_t start = w->size;
    bmc_write_u32(w, bmc_read_u32(&r));
    uint32_t count = bmc_read_u32(&r);
    rewrite->damaged |= !bmc_reader_expect(&r, count, 8);
    if (!goes_on(rewrite))
        return;
    bmc_write_u32(w, count);
    bmc_write_zeros(w, 8 * (size_t)count);
    size_t old_copy = w->size - start;
    bmc_write_bytes(w, r.data, r.size);
    bmc_write_zeros(w, r.size % 2);
    size_t limit = w->size + MAX_REWRITTEN_BYTES;
    uint32_t new_position = new_feature_position(rewrite);
    for (size_t i = 0; i < count && goes_on(rewrite); i++) {
        uint32_t conditions = bmc_read_u32(&r);
        uint32_t alternates = bmc_read_u32(&r);
        rewrite->damaged |= conditions >= r.size;
        if (conditions && !rewrite->damaged)
            bmc_patch_u32(w, start + 8 + 8 * i, (int64_t)(old_copy + conditions));
        if (!alternates)
            continue;
        bmc_patch_u32(w, start + 12 + 8 * i, (int64_t)(w->size - start));
        write_alternates(rewrite, bmc_reader_from(&r, alternates), new_position, w);
        rewrite->overflows |= w->size > limit;
    }
}
