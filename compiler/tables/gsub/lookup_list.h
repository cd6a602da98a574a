/* Writes GSUB's LookupList. Its lookups are extensions, so only their headers must lie within 16
 * bits of it; the subtables follow them, as the body. */
#ifndef BMC_TABLES_GSUB_LOOKUP_LIST_H
#define BMC_TABLES_GSUB_LOOKUP_LIST_H

#include "format/advance_corrections.h"
#include "format/ligatures.h"
#include "support/writer.h"

typedef struct bmc_lookup_list {
    bmc_arena *arena;
    bmc_writer *w;
    size_t start;            /* in `w` */
    uint32_t extension_type; /* that of GSUB, unless it is changed */
    bmc_writer body;
    BMC_LIST(struct bmc_extension) extensions;
    bool overflows;
} bmc_lookup_list;

/* End with bmc_lookup_list_finish. Lack of memory shows in the status of `w`. */
bmc_lookup_list bmc_lookup_list_start(bmc_arena *arena, bmc_writer *w, size_t lookup_count);

/* Points an entry at the lookup that is, or will be, at `position` in `w`. */
void bmc_lookup_list_point(bmc_lookup_list *list, size_t index, size_t position);

/* A lookup's header. Its extensions are to follow at once. */
void bmc_lookup_list_add_header(bmc_lookup_list *list, uint32_t flags, size_t extension_count,
                                uint32_t mark_set);

/* `target` is where in the body its subtable lies. */
void bmc_lookup_list_add_extension(bmc_lookup_list *list, uint32_t type, size_t target);

/* The plan's lookups, whole, as the entries from `first_index` on. */
void bmc_lookup_list_add_plan(bmc_lookup_list *list, size_t first_index,
                              const bmc_ligature_plan *plan);

/* For GPOS: one lookup, as the entry `index`. */
void bmc_lookup_list_add_corrections(bmc_lookup_list *list, size_t index,
                                     const bmc_advance_corrections *corrections);

/* Appends the body. Returns false when an offset or a count did not fit. */
bool bmc_lookup_list_finish(bmc_lookup_list *list);

#endif
