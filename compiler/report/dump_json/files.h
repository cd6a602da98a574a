/* The files beside a dumped manifest: its images, and a base font with every other table. */
#ifndef BMC_REPORT_DUMP_JSON_FILES_H
#define BMC_REPORT_DUMP_JSON_FILES_H

#include "image/png/encode.h"
#include "model/font.h"

/* Where an image went: a file, as the manifest should name it, and maybe a place within it. */
typedef struct bmc_dumped_image {
    const char *path;
    bool is_part;
    uint32_t x, y;
} bmc_dumped_image;

/* Start with bmc_dump_files_open and end with bmc_dump_files_close. */
typedef struct bmc_dump_files {
    bmc_run *run;
    const char *anchor; /* the manifest's folder */
    const char *folder; /* within that: "manifest-files" for manifest.json */
    BMC_LIST(bmc_dumped_image) written;
    bmc_map by_image, by_content; /* into `written` */
    bmc_png_encoder encoder;
    bmc_writer scratch, canvas;
} bmc_dump_files;

bmc_status bmc_dump_files_open(bmc_dump_files *files, bmc_run *run, const char *manifest_path);
void bmc_dump_files_close(bmc_dump_files *files);

/* `path` is as the manifest will name it; NULL counts as a failed allocation. */
bmc_status bmc_dump_files_save(bmc_dump_files *files, const char *path, bmc_bytes content);

/* Appends to `written`. */
bmc_status bmc_dump_files_note(bmc_dump_files *files, bmc_dumped_image dumped);

/* Writes the font's carried tables as a font, and sets *path to what the manifest should say. */
bmc_status bmc_dump_files_base(bmc_dump_files *files, const bmc_font *font, const char **path);

/* Writes *image, raw pixels as PNG, unless an equal one has been written. The name is made of
 * `subfolder`, the glyph ID, what is safe of `label`, and `suffix`. `image` must not move. */
bmc_status bmc_dump_files_image(bmc_dump_files *files, bmc_image *const *image,
                                const char *subfolder, uint32_t glyph, const char *label,
                                const char *suffix, bmc_dumped_image *dumped);

/* mask_pages.c dumps masks many to a file: a file for each would take hundreds of times a large
 * pixel font's room on disk. Writes the strike's masks if it has thousands, for
 * bmc_dump_files_image to find later. Its bitmaps must not move afterwards. */
bmc_status bmc_mask_pages_write(bmc_dump_files *files, const bmc_strike *strike,
                                const char *subfolder);

#endif
