/* The changes that a plan makes to carried tables, for tables/carried/carried.c to apply. */
#ifndef BMC_TABLES_CARRIED_PATCHES_H
#define BMC_TABLES_CARRIED_PATCHES_H

#include "plan/plan.h"

typedef struct bmc_patched_table {
    bmc_carried_table original;
    bmc_writer patched; /* takes the original's place once it has content */
    bool dropped;
} bmc_patched_table;

typedef struct bmc_patches {
    bmc_run *run;
    const bmc_plan *plan;
    bmc_patched_table *tables;
    size_t table_count;
    uint32_t old_glyph_count;
    bool appends;          /* the plan has more glyphs than the tables describe */
    bool advances_changed; /* of existing glyphs */
} bmc_patches;

/* NULL when the table is not carried, or has been dropped. */
bmc_patched_table *bmc_patches_find(const bmc_patches *patches, const char *tag);

/* A copy to change fields in. NULL when the table is absent or shorter than `size`. */
bmc_writer *bmc_patches_edit(const bmc_patches *patches, const char *tag, size_t size);

/* Changes a 16-bit field, if the table is carried and has it. */
void bmc_patches_set(const bmc_patches *patches, const char *tag, size_t offset, int32_t value);

/* ---- The changes ---- */

/* Comes first, since it drops the tables that tracing derives anew. */
void bmc_patch_for_tracing(bmc_patches *patches);
/* What the user states of the whole font: its line, weight, date and so on. */
void bmc_patch_face(const bmc_patches *patches);
/* New glyphs, and changed advances. */
bmc_status bmc_patch_glyphs(bmc_patches *patches);
/* A stated family, style, version or name. */
bmc_status bmc_patch_names(bmc_patches *patches);
/* Comes last. fonttosfnt miscounts the search hints of format 4, which only browsers look at. */
void bmc_patch_cmap_for_browsers(bmc_patches *patches);

#endif
