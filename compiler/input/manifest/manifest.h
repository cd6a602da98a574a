/* Lowers a manifest's tree into the model. docs/manifest.md describes the keys. */
#ifndef BMC_INPUT_MANIFEST_MANIFEST_H
#define BMC_INPUT_MANIFEST_MANIFEST_H

#include "input/manifest/document.h"
#include "model/font.h"
#include "model/settings.h"

/* Checks the tree against bmc_manifest_shape, which changes it, and adds what it says to `font`
 * and to `settings`, which are the font's. The font may already hold glyphs, fixed ones too, and
 * strikes: an entry with the name or sequence of such a glyph refines it, and likewise a strike
 * with the ppem of such a strike. */
bmc_status bmc_manifest_lower(bmc_run *run, bmc_document *document, bmc_settings *settings,
                              bmc_font *font);

#endif
