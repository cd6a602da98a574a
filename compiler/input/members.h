/* Divides a build's inputs among the fonts of a collection. */
#ifndef BMC_INPUT_MEMBERS_H
#define BMC_INPUT_MEMBERS_H

#include "input/source.h"

typedef struct bmc_member_input {
    BMC_LIST(bmc_source) sources;
    bmc_optional font_index; /* of a source that is itself a collection */
} bmc_member_input;

typedef BMC_LIST(bmc_member_input) bmc_members;

/* Each input is a member, but all pictures and folders together are one. A collection gives all its
 * fonts, unless the settings choose one. */
bmc_status bmc_members_list(bmc_run *run, const bmc_settings *settings, const bmc_source *sources,
                            size_t count, bmc_members *members);

#endif
