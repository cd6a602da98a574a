/* Writes manifests in the layout that a person would give them: short objects on one line. */
#ifndef BMC_REPORT_MANIFEST_TEXT_H
#define BMC_REPORT_MANIFEST_TEXT_H

#include "support/writer.h"

/* Start from {0}. Failures are remembered in `text`. */
typedef struct bmc_manifest_text {
    bmc_writer text;
    unsigned depth;
    /* A bit for each open bracket, the innermost lowest. */
    uint32_t has_members, is_tall, is_list;
} bmc_manifest_text;

typedef enum bmc_json_layout {
    BMC_JSON_FLAT, /* on one line */
    BMC_JSON_TALL  /* a member to a line */
} bmc_json_layout;

/* In each, `key` is NULL in a list and at the top. Strings must be UTF-8. */
void bmc_manifest_text_object(bmc_manifest_text *json, const char *key, bmc_json_layout layout);
void bmc_manifest_text_list(bmc_manifest_text *json, const char *key, bmc_json_layout layout);
void bmc_manifest_text_close(bmc_manifest_text *json);
void bmc_manifest_text_string(bmc_manifest_text *json, const char *key, const char *value);
void bmc_manifest_text_integer(bmc_manifest_text *json, const char *key, int64_t value);

/* These write nothing for a value that is unset, or false. */
void bmc_manifest_text_optional(bmc_manifest_text *json, const char *key, bmc_optional value);
void bmc_manifest_text_switch(bmc_manifest_text *json, const char *key, bool value);

/* Whether a manifest that states this path would be read as meaning it. */
bool bmc_manifest_text_can_spell(const char *path);

#endif
