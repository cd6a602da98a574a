/* Every key of the manifest with its type and range. The schemas are generated from it. */
#ifndef BMC_INPUT_MANIFEST_SHAPE_H
#define BMC_INPUT_MANIFEST_SHAPE_H

#include "model/shape.h"

enum { BMC_MOST_KEYS = 96 }; /* in one record */

extern const bmc_shape bmc_manifest_shape;

/* JSON has no comments, so such keys are passed over wherever they stand. */
#define BMC_COMMENT_PATTERN "^(//|[_$]comment)"
bool bmc_key_is_comment(const char *key);

/* The words for a mask's blend mode, indexed by value. */
extern const char *const bmc_blend_names[5];
/* The keys of line metrics, indexed by bmc_line_field. */
extern const bmc_key bmc_line_keys[10];

#endif
