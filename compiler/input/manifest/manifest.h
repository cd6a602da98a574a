/* Lowers a manifest's tree into the model. docs/manifest.md describes the keys. */
#ifndef BMC_INPUT_MANIFEST_MANIFEST_H
#define BMC_INPUT_MANIFEST_MANIFEST_H

#include "input/manifest/document.h"
#include "input/source.h"

/* Checks the tree against bmc_manifest_shape, which changes it, and adds what it says to `font`
 * and to `settings`, which are the font's. The font may already hold glyphs, fixed ones too, and
 * strikes: an entry with the name or sequence of such a glyph refines it, and likewise a strike
 * with the ppem of such a strike. */
bmc_status bmc_manifest_lower(bmc_run *run, bmc_document *document, bmc_settings *settings,
                              bmc_font *font);

/* conform.c holds a manifest's tree to its shape, so that lowering meets only values of the right
 * type. Logs each unknown, repeated or missing key and each value of the wrong type or range, and
 * takes it out of the tree; a root at fault becomes NULL. What stays is in the form that its shape
 * describes. Returns BMC_OK even after faults. */
bmc_status bmc_manifest_conform(bmc_log *log, bmc_document *document);

/* json.c: the JSON front end. */
bmc_status bmc_json_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                  bmc_font *font);

/* xml.c: the XML front end: TTX, and its short hand-written form. */
bmc_status bmc_xml_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                 bmc_font *font);

#endif
