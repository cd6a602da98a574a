#include "tables/gsub/write.h"

enum { LIGATURE_LOOKUP = 4, EXTENSION_LOOKUP = 7, EXTENSION_BYTES = 8 };

static size_t set_length(const bmc_ligature_subtable *subtable, size_t from)
{
    size_t end = from;
    while (end < subtable->count &&
           subtable->ligatures[end].components[0] == subtable->ligatures[from].components[0])
        end++;
    return end - from;
}

static void write_set(bmc_writer *w, const bmc_ligature *ligatures, size_t count)
{
    size_t start = w->size;
    bmc_write_u16(w, (int64_t)count);
    bmc_write_zeros(w, 2 * count);
    for (size_t i = 0; i < count; i++) {
        bmc_patch_u16(w, start + 2 + 2 * i, (int64_t)(w->size - start));
        bmc_write_u16(w, ligatures[i].glyph);
        bmc_write_u16(w, ligatures[i].length);
        for (size_t j = 1; j < ligatures[i].length; j++)
            bmc_write_u16(w, ligatures[i].components[j]);
    }
}

void bmc_gsub_write_ligatures(bmc_writer *w, const bmc_ligature_subtable *subtable)
{
    size_t set_count = 0;
    for (size_t i = 0; i < subtable->count; i += set_length(subtable, i))
        set_count++;
    size_t start = w->size;
    bmc_write_u16(w, 1);
    bmc_write_u16(w, (int64_t)(6 + 2 * set_count)); /* the coverage follows the offsets */
    bmc_write_u16(w, (int64_t)set_count);
    bmc_write_zeros(w, 2 * set_count);
    bmc_write_u16(w, 1);
    bmc_write_u16(w, (int64_t)set_count);
    for (size_t i = 0; i < subtable->count; i += set_length(subtable, i))
        bmc_write_u16(w, subtable->ligatures[i].components[0]);
    for (size_t i = 0, length, slot = start + 6; i < subtable->count; i += length, slot += 2) {
        length = set_length(subtable, i);
        bmc_patch_u16(w, slot, (int64_t)(w->size - start));
        write_set(w, &subtable->ligatures[i], length);
    }
}

static void write_script_list(bmc_writer *w)
{
    bmc_write_u16(w, 1);
    bmc_write_u32(w, bmc_tag("DFLT"));
    bmc_write_u16(w, 8);      /* scriptOffset */
    bmc_write_u16(w, 4);      /* defaultLangSysOffset */
    bmc_write_u16(w, 0);      /* langSysCount */
    bmc_write_u16(w, 0);      /* lookupOrderOffset */
    bmc_write_u16(w, 0xFFFF); /* requiredFeatureIndex */
    bmc_write_u16(w, 1);      /* featureIndexCount */
    bmc_write_u16(w, 0);
}

/* Unlike 'liga', 'ccmp' survives letter-spacing and vertical text. */
static void write_feature_list(bmc_writer *w, size_t lookup_count)
{
    bmc_write_u16(w, 1);
    bmc_write_u32(w, bmc_tag("ccmp"));
    bmc_write_u16(w, 8); /* featureOffset */
    bmc_write_u16(w, 0); /* featureParamsOffset */
    bmc_write_u16(w, (int64_t)lookup_count);
    for (size_t i = 0; i < lookup_count; i++)
        bmc_write_u16(w, (int64_t)i);
}

static size_t lookup_header_size(const bmc_ligature_lookup *lookup)
{
    return 6 + 2 * lookup->count;
}

static void write_lookup(bmc_writer *w, const bmc_ligature_lookup *lookup)
{
    bmc_write_u16(w, EXTENSION_LOOKUP);
    bmc_write_u16(w, 0); /* lookupFlag */
    bmc_write_u16(w, (int64_t)lookup->count);
    for (size_t i = 0; i < lookup->count; i++)
        bmc_write_u16(w, (int64_t)(lookup_header_size(lookup) + EXTENSION_BYTES * i));
    for (size_t i = 0; i < lookup->count; i++) {
        bmc_write_u16(w, 1);
        bmc_write_u16(w, LIGATURE_LOOKUP);
        bmc_write_zeros(w, 4); /* extensionOffset */
    }
}

static bool repeats_previous(const bmc_ligature_plan *plan, size_t index)
{
    return index > 0 && plan->lookups.items[index].items == plan->lookups.items[index - 1].items;
}

static void write_lookup_list(bmc_writer *w, const bmc_ligature_plan *plan)
{
    const bmc_ligature_lookup *lookups = plan->lookups.items;
    size_t start = w->size;
    bmc_write_u16(w, (int64_t)plan->lookups.count);
    bmc_write_zeros(w, 2 * plan->lookups.count);
    size_t at = w->size;
    for (size_t i = 0, latest = at; i < plan->lookups.count; i++) {
        if (!repeats_previous(plan, i)) {
            latest = w->size;
            write_lookup(w, &lookups[i]);
        }
        bmc_patch_u16(w, start + 2 + 2 * i, (int64_t)(latest - start));
    }
    for (size_t i = 0; i < plan->lookups.count; i++) {
        if (repeats_previous(plan, i))
            continue;
        at += lookup_header_size(&lookups[i]);
        for (size_t j = 0; j < lookups[i].count; j++, at += EXTENSION_BYTES) {
            bmc_patch_u32(w, at + 4, (int64_t)(w->size - at));
            bmc_gsub_write_ligatures(w, &lookups[i].items[j]);
        }
    }
}

void bmc_gsub_write(bmc_writer *w, const bmc_ligature_plan *plan)
{
    bmc_write_u32(w, 0x00010000);
    bmc_write_zeros(w, 6);
    bmc_patch_u16(w, 4, (int64_t)w->size);
    write_script_list(w);
    bmc_patch_u16(w, 6, (int64_t)w->size);
    write_feature_list(w, plan->lookups.count);
    bmc_patch_u16(w, 8, (int64_t)w->size);
    write_lookup_list(w, plan);
}
