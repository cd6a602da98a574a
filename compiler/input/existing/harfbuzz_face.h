/* Shows a font's carried tables to HarfBuzz. Only for builds that have BMC_HAVE_HARFBUZZ. */
#ifndef BMC_INPUT_EXISTING_HARFBUZZ_FACE_H
#define BMC_INPUT_EXISTING_HARFBUZZ_FACE_H

#ifdef BMC_HAVE_HARFBUZZ

#include "model/font.h"

#include <hb.h>

/* NULL where HarfBuzz cannot be loaded. The caller destroys the face, which borrows the tables. */
hb_face_t *bmc_harfbuzz_face(const bmc_font *font, bool with_rules);

#endif

#endif
