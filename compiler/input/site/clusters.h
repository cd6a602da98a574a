/* The characters and emoji sequences in a site's files. */
#ifndef BMC_INPUT_SITE_CLUSTERS_H
#define BMC_INPUT_SITE_CLUSTERS_H

#include "model/settings.h"
#include "model/text_index.h"
#include "support/run.h"

typedef struct bmc_site_cluster {
    bmc_sequence text;
    bmc_place place; /* where it first stands */
} bmc_site_cluster;

/* Start from {0}. */
typedef struct bmc_site_clusters {
    BMC_LIST(bmc_site_cluster) list;
    bmc_map by_spelling;
} bmc_site_clusters;

/* Reads each file of settings->subset_text, and the text files in and below each folder. */
bmc_status bmc_site_clusters_read(bmc_run *run, const bmc_settings *settings,
                                  bmc_site_clusters *clusters);

#endif
