/* The GSUB lookups that turn sequences into glyphs. */
#ifndef BMC_FORMAT_LIGATURES_H
#define BMC_FORMAT_LIGATURES_H

#include "support/arena.h"

typedef struct bmc_ligature {
    const uint16_t *components; /* glyph IDs, two or more */
    uint16_t length;
    uint16_t glyph;
} bmc_ligature;

/* Ligatures that fit one subtable's 16-bit offsets: by first glyph, then longest first. */
typedef struct bmc_ligature_subtable {
    const bmc_ligature *ligatures;
    size_t count;
} bmc_ligature_subtable;

typedef BMC_LIST(bmc_ligature_subtable) bmc_ligature_lookup;

/* Lookups apply in order, all under 'ccmp'. The first holds the sequences; any others belong to the
 * unknown-flag fallback. */
typedef struct bmc_ligature_plan {
    BMC_LIST(bmc_ligature_lookup) lookups;
} bmc_ligature_plan;

#endif
