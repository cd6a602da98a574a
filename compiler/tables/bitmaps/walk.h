/* What the walkers of the bitmap tables share: logging, places, pictures, and the allowance that
 * keeps a small font from expanding without bound. Walkers log bad input and return BMC_OK. */
#ifndef BMC_TABLES_BITMAPS_WALK_H
#define BMC_TABLES_BITMAPS_WALK_H

#include "support/reader.h"
#include "tables/bitmaps/stored.h"

typedef struct bmc_walk {
    bmc_run *run;
    const bmc_font_file *file;
    bmc_arena *arena; /* for what the model will not keep */
    uint32_t glyph_count;
    bmc_scrutiny scrutiny;
    uint64_t entries_left, bytes_left;
    bool exhausted;
    bmc_map picture_by_key;          /* of the current table */
    const bmc_directory_entry *data; /* its data table, or NULL */
    bmc_stored_table *table;         /* being filled */
    bmc_stored_strike *strike;       /* being filled, or NULL */
} bmc_walk;

bmc_walk bmc_walk_start(bmc_run *run, const bmc_font_file *file, uint32_t glyph_count,
                        bmc_scrutiny scrutiny, bmc_arena *arena);

typedef enum bmc_harm {
    BMC_HARM_UNREADABLE, /* always an error; marks the strike and table as damaged */
    BMC_HARM_HIDDEN,     /* data that no reader reaches: an error to check, else a warning */
    BMC_HARM_AMBIGUOUS,  /* readers disagree: always a warning */
    /* A rebuild mends the rest, so only check hears of them: as an error, a warning and a note. */
    BMC_HARM_INVALID,
    BMC_HARM_RISKY,
    BMC_HARM_NONE
} bmc_harm;

void bmc_walk_log(bmc_walk *walk, bmc_harm harm, bmc_place place, const char *code,
                  const char *format, ...) BMC_PRINTF(5, 6);

/* `path` must last as long as the run. */
static inline bmc_place bmc_walk_place(const bmc_walk *walk, const char *path)
{
    return (bmc_place){.file = walk->file->path, .path = path};
}

size_t bmc_walk_data_size(const bmc_walk *walk);

/* A stretch of the data table. In a rope, the reader ends at the first image, which is `next`. */
typedef struct bmc_data_reader {
    bmc_reader r;
    const bmc_payload *next;
} bmc_data_reader;

/* It starts failed when the table does not hold the stretch. */
bmc_data_reader bmc_walk_data(const bmc_walk *walk, uint64_t offset, uint64_t size);

/* Takes the next `size` bytes as an encoded picture. */
bmc_stored_picture bmc_read_picture(bmc_data_reader *data, bmc_image_kind kind, uint64_t size);

/* Takes index entries or components from the allowance. Logs once when it runs out. */
bool bmc_walk_spend(bmc_walk *walk, uint64_t entries);

/* Whether `count` strike records of `record_size` follow and are within the limit. Logs if not. */
bool bmc_walk_expect_strikes(bmc_walk *walk, bmc_place place, bmc_reader *r, uint32_t count,
                             size_t record_size);

/* Whether the current strike's ppem is above 0. Logs if not. */
bool bmc_walk_expect_ppem(bmc_walk *walk);

/* Makes room for the table's strikes, and names their places. */
bmc_status bmc_walk_add_strikes(bmc_walk *walk, uint32_t count);

/* Makes room for the current strike's bitmaps. */
bmc_status bmc_walk_reserve_bitmaps(bmc_walk *walk, size_t count);

/* Appends a bitmap and its record to the current strike. */
bmc_status bmc_walk_add_bitmap(bmc_walk *walk, uint32_t glyph, bmc_placed_bitmap **placed,
                               bmc_stored_record **record);

/* Adds a picture to the table, outside the allowance. */
bmc_status bmc_walk_new_picture(bmc_walk *walk, bmc_stored_picture wanted,
                                const bmc_stored_picture **picture);

/* The table's picture that equals `wanted`, added if it is new. NULL when that would exceed the
 * allowance, which is logged. */
bmc_status bmc_walk_picture(bmc_walk *walk, bmc_stored_picture wanted,
                            const bmc_stored_picture **picture);

/* eblc_walk.c takes CBLC and CBDT, EBLC and EBDT, or bloc and bdat apart, and reads EBSC. */

/* Either table may be absent, which is logged. */
bmc_status bmc_eblc_walk(bmc_walk *walk, bmc_bytes locator);

/* Runs after the other tables, whose strikes EBSC refers to. */
bmc_status bmc_ebsc_walk(bmc_walk *walk, bmc_stored_bitmaps *stored);

/* sbix_walk.c takes an sbix table apart. */

/* BMC_IMAGE_UNKNOWN for any graphic type that is not a picture. */
bmc_image_kind bmc_graphic_type_kind(uint32_t graphic_type);

bmc_status bmc_sbix_walk(bmc_walk *walk);

/* svg_walk.c takes apart an 'SVG ' table whose documents are all of bitmapc's own form, as one
 * strike. Any other holds drawings, which are no business of a bitmap reader: then nothing is
 * logged, and *holds_pictures is false. */
bmc_status bmc_svg_walk(bmc_walk *walk, bool *holds_pictures);

#endif
