/* A font's bitmap tables as they are stored, taken apart but not decoded. The font reader, check
 * and inspect all start from here. */
#ifndef BMC_TABLES_BITMAPS_STORED_H
#define BMC_TABLES_BITMAPS_STORED_H

#include "format/placed_bitmap.h"
#include "sfnt/directory.h"

/* A stretch of a data table that holds a picture. Records that share the stretch share this. */
typedef struct bmc_stored_picture {
    bmc_bytes bytes;
    const bmc_payload *payload;   /* in place of the bytes, where the table is still a rope */
    bmc_image_kind kind;          /* as the table declares it */
    uint8_t width, height, depth; /* of raw pixels only */
    bool packed;                  /* raw rows are not padded to whole bytes */
    uint32_t index;               /* among the table's pictures */
} bmc_stored_picture;

typedef struct bmc_stored_record {
    bmc_place place;
    uint32_t offset, size;             /* in the data table */
    uint32_t graphic_type;             /* sbix only */
    uint32_t subtable;                 /* which of the strike's range records leads to it */
    const bmc_stored_picture *picture; /* NULL for a reference, and for a damaged record */
    const bmc_stored_picture *mask;    /* of an sbix 'mask' record */
} bmc_stored_record;

typedef struct bmc_stored_strike {
    /* Bitmaps have neither payloads nor pixels, and masks no image. In sbix their metrics are 0 and
     * their details give the origin. Details and places live in the run's arena. */
    bmc_planned_strike content;
    bmc_stored_record *records; /* one for each bitmap */
    uint32_t subtable_count;
    bool damaged; /* a fault was logged that cost it glyphs */
} bmc_stored_strike;

typedef struct bmc_stored_table {
    bmc_table table;
    uint16_t version;   /* the major one */
    bool draw_outlines; /* sbix only */
    bool damaged;       /* true of some strike, or strikes are missing */
    bmc_stored_strike *strikes;
    size_t strike_count;
    BMC_LIST(bmc_stored_picture *) pictures;
} bmc_stored_table;

typedef struct bmc_stored_bitmaps {
    bmc_arena arena;
    bmc_stored_table tables[BMC_TABLE_KINDS]; /* those that the font has */
    size_t table_count;
    BMC_LIST(bmc_scaled_strike) scaled_strikes;
} bmc_stored_bitmaps;

typedef enum bmc_scrutiny {
    BMC_LOG_LOSSES,    /* only the faults that keep a bitmap from being read */
    BMC_LOG_EVERYTHING /* also those that a rebuild would mend */
} bmc_scrutiny;

/* Keeps whatever is sound, even with BMC_ERR_INPUT. Release `stored` whatever the outcome. */
bmc_status bmc_stored_bitmaps_read(bmc_run *run, const bmc_font_file *file, uint32_t glyph_count,
                                   bmc_scrutiny scrutiny, bmc_stored_bitmaps *stored);
void bmc_stored_bitmaps_release(bmc_stored_bitmaps *stored);

/* Writes a raw picture as a raw bmc_image lays it out, at `pixels`. Its bytes must hold all
 * of its rows. */
void bmc_stored_picture_unpack(const bmc_stored_picture *picture, uint8_t *pixels);

#endif
