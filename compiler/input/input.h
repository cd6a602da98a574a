/* The first pass: from all inputs and options of a build to one model. */
#ifndef BMC_INPUT_INPUT_H
#define BMC_INPUT_INPUT_H

#include "input/source.h"

/* Finds what each source is, runs its front end, and then applies any base font. */
bmc_status bmc_input_read(bmc_run *run, const bmc_settings *given, const bmc_source *sources,
                          size_t count, bmc_font **font);

/* Whether it is a picture or a folder of them. */
bool bmc_source_is_art(const bmc_source *source);

/* members.c divides a build's inputs among the fonts of a collection. */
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
