/* Reads what GSUB does to text when the user has chosen no language and no features. */
#ifndef BMC_TABLES_GSUB_READ_H
#define BMC_TABLES_GSUB_READ_H

#include "format/ligatures.h"
#include "model/font.h"
#include "support/reader.h"

enum { BMC_GPOS_SINGLE = 1, BMC_GPOS_EXTENSION = 9 };
enum { BMC_GSUB_LIGATURE = 4, BMC_GSUB_EXTENSION = 7, BMC_GSUB_NO_FEATURE = 0xFFFF };

/* A GSUB table whose header has been read. Each reader runs from its list to the table's end, and
 * is empty when the list is absent. */
typedef struct bmc_gsub {
    const bmc_carried_table *table;
    bmc_reader scripts, features, lookups, variations;
    uint32_t script_count, feature_count, lookup_count;
} bmc_gsub;

/* These log damage, and records that expand enormously. */
bmc_status bmc_gsub_open(bmc_run *run, const bmc_carried_table *table, bmc_gsub *gsub);

typedef BMC_LIST(bmc_ligature) bmc_ligatures;

/* The ligatures that apply by default in any script, in the order that a shaper tries them. */
bmc_status bmc_gsub_read_ligatures(bmc_run *run, const bmc_gsub *gsub, bmc_ligatures *ligatures);

/* Whether the feature applies to text of any script, unless the user turns it off. */
bool bmc_gsub_is_on_by_default(uint32_t tag);

/* By lookup: whether it applies by default in some script. NULL when memory is short. */
const bool *bmc_gsub_default_lookups(bmc_run *run, const bmc_gsub *gsub);

/* Sets *found if one of those is anything but a ligature lookup. */
bmc_status bmc_gsub_find_other_rules(bmc_run *run, const bmc_gsub *gsub, bool *found);

/* What the 16-bit offset at `position` leads to. It starts failed when that is outside `parent`. */
static inline bmc_reader bmc_gsub_follow(const bmc_reader *parent, size_t position)
{
    bmc_reader field = bmc_reader_from(parent, position);
    bmc_reader child = bmc_reader_from(parent, bmc_read_u16(&field));
    child.failed |= field.failed;
    return child;
}

static inline uint16_t bmc_gsub_field(const bmc_reader *r, size_t position)
{
    return bmc_u16_at((bmc_bytes){r->data, r->size}, position);
}

/* The tag, and the table, of an entry in the script or feature list. */
static inline uint32_t bmc_gsub_record_tag(const bmc_reader *list, uint32_t index)
{
    return bmc_u32_at((bmc_bytes){list->data, list->size}, 2 + 6 * (size_t)index);
}

static inline bmc_reader bmc_gsub_record(const bmc_reader *list, uint32_t index)
{
    return bmc_gsub_follow(list, 6 + 6 * (size_t)index);
}

static inline bmc_reader bmc_gsub_lookup(const bmc_gsub *gsub, uint32_t index)
{
    return bmc_gsub_follow(&gsub->lookups, 2 + 2 * (size_t)index);
}

/* A lookup's subtable and its type, seen through any extension. */
bmc_reader bmc_gsub_subtable(const bmc_reader *lookup, uint32_t index, uint32_t *type);

/* The same for GSUB or GPOS, which number their extensions differently. */
bmc_reader bmc_layout_subtable(const bmc_reader *lookup, uint32_t index, uint32_t extension_type,
                               uint32_t *type);

#endif
