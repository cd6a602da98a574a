/* Finds the tables of a font file: TTF, OTF, a collection's member, WOFF or WOFF2. */
#ifndef BMC_SFNT_DIRECTORY_H
#define BMC_SFNT_DIRECTORY_H

#include "support/rope.h"
#include "support/run.h"

typedef struct bmc_directory_entry {
    uint32_t tag;
    uint32_t checksum; /* as the directory states it */
    uint32_t offset;   /* in `bytes` below */
    bmc_bytes content;
    /* Set for a table of a font that is not yet poured out, if stored images are spliced into it.
     * `content` then ends at the first of them. */
    const bmc_rope *rope;
} bmc_directory_entry;

typedef struct bmc_font_file {
    const char *path;
    uint64_t stored_size; /* on disk */
    bmc_bytes bytes;      /* the whole file; for a web font, the sfnt that it decodes to */
    uint32_t version;
    uint32_t member_count; /* above 1 for a collection */
    bool is_woff, is_woff2;
    bool is_source;      /* of a build, which may leave out the records that cannot be decoded */
    bool is_being_built; /* `bytes` has only a size, and entries neither offset nor checksum */
    BMC_LIST(bmc_directory_entry) tables; /* in the directory's order; tags are distinct */
} bmc_font_file;

static inline bool bmc_font_file_is_web_font(const bmc_font_file *file)
{
    return file->is_woff || file->is_woff2;
}

/* TrueType's, 'true' or 'OTTO'. */
bool bmc_sfnt_version_is_known(uint32_t version);

/* Whether a file that starts like this is a font. */
bool bmc_font_file_recognize(bmc_bytes start);

/* Logs a damaged directory. `content` must last as long as the run. */
bmc_status bmc_font_file_parse(bmc_run *run, const char *path, bmc_bytes content, uint32_t member,
                               bmc_font_file *file);

/* Reads the file, named at `place`, and parses it. */
bmc_status bmc_font_file_open(bmc_run *run, bmc_place place, const char *path, uint32_t member,
                              bmc_font_file *file);

/* NULL when the table is absent. */
const bmc_directory_entry *bmc_font_file_entry(const bmc_font_file *file, uint32_t tag);

/* `data` is NULL when the table is absent. */
bmc_bytes bmc_font_file_table(const bmc_font_file *file, uint32_t tag);

#endif
