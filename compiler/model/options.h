/* Everything that bmc_context_set can state. Zero means "not stated". */
#ifndef BMC_MODEL_OPTIONS_H
#define BMC_MODEL_OPTIONS_H

#include "model/settings.h"

typedef struct bmc_options {
    bmc_settings settings;

    /* For builds. */
    BMC_LIST(uint32_t) strikes; /* ppems */
    bmc_optional size;          /* image height in the largest strike */
    bmc_optional bit_depth;
    const char *family, *style;
    const char *alias_file;
    const char *flags;        /* a folder of flags named by region: US.png, GB-ENG.svg */
    const char *unknown_flag; /* an image */
    const char *charset;      /* overrides a BDF or PCF file's own */
    const char *subset_file;  /* sequences to keep, one to a line */
    const char *cache;        /* a folder */
    const char *depfile;
    bool replan; /* drop the formats that a TTX file or font states */
    bool explain;

    /* For reports. */
    bool json;
    const char *emoji_test; /* Unicode's emoji-test.txt, for check */
    const char *text;       /* a line to preview */
    bmc_optional ppem;      /* the strike to preview */

    bmc_optional jobs;
    bool werror;
} bmc_options;

/* Logs a fault and gives BMC_ERR_OPTION. What it keeps goes into `arena`. */
bmc_status bmc_options_set(bmc_options *options, bmc_arena *arena, bmc_log *log, const char *name,
                           const char *value);

#endif
