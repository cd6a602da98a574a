/* The files that a manifest names: their paths, their images, and what its globs find. */
#ifndef BMC_INPUT_MANIFEST_FILES_H
#define BMC_INPUT_MANIFEST_FILES_H

#include "input/manifest/lowering.h"

/* Where the node's path leads, or NULL for a NULL node. It lasts as long as the run. */
const char *bmc_lowering_path(bmc_lowering *l, const bmc_node *node);

/* Fills `image_paths` from the tree below `node`. */
bmc_status bmc_lowering_note_images(bmc_lowering *l, const bmc_node *node);

/* The image at the node's path, or its part `crop` unless that is NULL. A file that is named twice
 * is one image. */
bmc_status bmc_lowering_image(bmc_lowering *l, const bmc_node *node, const bmc_node *crop,
                              bmc_ink ink, bmc_image **image);

/* Logs at `node` when `image`, which may be NULL, would displace another file for one glyph. */
bmc_status bmc_lowering_may_replace(bmc_lowering *l, const bmc_node *node, const bmc_image *present,
                                    const bmc_image *image);

/* Takes out the files that "exclude" matches. */
bmc_status bmc_lowering_exclude(bmc_lowering *l, bmc_strings *paths);

/* The files of a list of folders and globs, in byte order, less those that are excluded. */
bmc_status bmc_lowering_files(bmc_lowering *l, const bmc_node *list, bmc_strings *paths);

#endif
