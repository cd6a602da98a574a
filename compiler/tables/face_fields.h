/* The numbers that describe a whole font: each one's key in a manifest, and where it lies in the
 * model, in the plan and in the tables. Reading, merging, patching and proving all go by this. */
#ifndef BMC_TABLES_FACE_FIELDS_H
#define BMC_TABLES_FACE_FIELDS_H

#include "model/font.h"

typedef struct bmc_face_field {
    const char *key;
    size_t in_info, in_face; /* offsets in bmc_font_info and bmc_face */
    bool is_in_units;
    /* Its 16-bit fields. The first is the one to read, and the second may have no tag. */
    struct {
        const char *tag;
        size_t offset;
    } stored[2];
} bmc_face_field;

enum { BMC_FACE_FIELDS = 9 };
extern const bmc_face_field bmc_face_fields[BMC_FACE_FIELDS];

static inline bmc_optional *bmc_info_field(const bmc_font_info *info, const bmc_face_field *field)
{
    return (bmc_optional *)((const char *)info + field->in_info);
}

/* Not set when the font does not carry the table, or that is too short. */
bmc_optional bmc_face_field_read(const bmc_font *font, const bmc_face_field *field);

#endif
