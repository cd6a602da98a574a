/* Turns TTX's bitmap tables into strikes. */
#ifndef BMC_INPUT_TTX_BITMAPS_BITMAPS_H
#define BMC_INPUT_TTX_BITMAPS_BITMAPS_H

#include "input/ttx/fields.h"
#include "input/ttx/ttx.h"

/* picture.c: the image data of a TTX bitmap record: hexadecimal, rows, or a file. */
typedef enum bmc_picture_form {
    BMC_PICTURE_NONE,    /* absent or at fault */
    BMC_PICTURE_ENCODED, /* `payload` */
    BMC_PICTURE_FILE,    /* `path`, of an image file */
    BMC_PICTURE_STORED,  /* `bytes`: pixels as the record's format lays them out */
    BMC_PICTURE_ROWS     /* `bytes`: pixels with each row starting on a byte */
} bmc_picture_form;

typedef struct bmc_ttx_picture {
    bmc_picture_form form;
    uint8_t width, height, depth; /* of rows */
    union {
        const bmc_payload *payload;
        const char *path;
        bmc_bytes bytes;
    };
} bmc_ttx_picture;

/* Reads the image data within `record`, which is an image file if `encoded` and else pixels. Logs
 * that there is none. */
bmc_ttx_picture bmc_ttx_picture_read(bmc_ttx *ttx, bmc_xml_node *record, bool encoded);

/* The model's image for an encoded picture or a file, or NULL when memory is short. */
bmc_image *bmc_ttx_picture_image(bmc_ttx *ttx, const bmc_ttx_picture *picture, bmc_image_kind kind,
                                 bmc_place place);

/* records.c: the per-glyph elements of the bitmap tables, kept in brief as they stream by: their
 * glyph names, and their strikes in CBLC or EBLC, may come later in the file. */

/* A glyph's name and where it was written. */
typedef struct bmc_ttx_reference {
    const char *name;
    const char *file;
    uint32_t line;
} bmc_ttx_reference;

/* Small or big metrics, in the order of their fields. */
typedef struct bmc_ttx_metrics {
    int16_t values[8];
    uint8_t stated; /* a bit for each value */
    bool big;
} bmc_ttx_metrics;

enum { BMC_TTX_HEIGHT, BMC_TTX_WIDTH, BMC_TTX_FIRST_BEARING };

typedef struct bmc_ttx_component {
    bmc_ttx_reference glyph;
    int32_t x, y;
} bmc_ttx_component;

typedef struct bmc_ttx_bitmap {
    bmc_ttx_reference glyph;
    bmc_ttx_picture picture;
    bmc_ttx_component *components; /* for an sbix dupe or flip, one: its target */
    uint32_t component_count;
    uint32_t format; /* the image format, or sbix's graphic type */
    /* For sbix, the origin's x and y take the place of the first two bearings. */
    bmc_ttx_metrics metrics;
    bool faulty;
} bmc_ttx_bitmap;

/* Records gather in one of these, which is the `user` of their parent element. */
typedef BMC_LIST(bmc_ttx_bitmap) bmc_ttx_bitmaps;
typedef BMC_LIST(bmc_ttx_reference) bmc_ttx_locations;

/* The image format that an element such as <cbdt_bitmap_format_17> stands for, or -1. */
int bmc_ttx_image_format(const bmc_xml_node *node);

/* Each takes one element: such a bitmap, an sbix <glyph>, and a <glyphLoc>. */
void bmc_ttx_take_bitmap(bmc_ttx *ttx, bmc_xml_node *node);
void bmc_ttx_take_sbix_glyph(bmc_ttx *ttx, bmc_xml_node *node);
void bmc_ttx_take_location(bmc_ttx *ttx, bmc_xml_node *node);

/* The <BigGlyphMetrics> or <SmallGlyphMetrics> within `parent`, if there are any. */
bmc_ttx_metrics bmc_ttx_metrics_read(bmc_ttx *ttx, bmc_xml_node *parent, bool big);

static inline bmc_optional bmc_ttx_metric(const bmc_ttx_metrics *metrics, unsigned field)
{
    return bmc_some_if(metrics->stated >> field & 1, metrics->values[field]);
}

static inline bmc_place bmc_ttx_reference_place(const bmc_ttx_reference *reference)
{
    return (bmc_place){.file = reference->file, .line = reference->line};
}

/* The glyph, or BMC_NONE after logging that there is none. */
uint32_t bmc_ttx_resolve(bmc_ttx *ttx, const bmc_ttx_reference *reference);

/* ebdt.c turns one record of TTX's CBDT, EBDT or bdat into a bitmap of the model. */

/* What an index subtable says about its glyphs. */
typedef struct bmc_ttx_index {
    bmc_formats formats;
    bmc_ttx_metrics metrics; /* of formats 2 and 5 */
    uint32_t line;
} bmc_ttx_index;

/* `index` is NULL to leave that to the planner. */
void bmc_ttx_import_bitmap(bmc_ttx *ttx, const bmc_ttx_bitmap *record, uint32_t glyph,
                           const bmc_ttx_index *index, bmc_strike *strike);

/* eblc.c turns TTX's CBLC and CBDT, EBLC and EBDT, or bloc and bdat into strikes, and reads
 * EBSC. */

/* The index format that an element such as <eblc_index_sub_table_1> stands for, or -1. */
int bmc_ttx_index_format(const bmc_xml_node *node);

/* `locator` is NULL, or lacks strikes or subtables, to leave those to the planner. */
void bmc_ttx_import_strikes(bmc_ttx *ttx, bmc_table table, bmc_xml_node *data,
                            bmc_xml_node *locator);

void bmc_ttx_import_scaled_strikes(bmc_ttx *ttx, bmc_xml_node *table);

/* sbix.c turns TTX's sbix into strikes. */
void bmc_ttx_import_sbix(bmc_ttx *ttx, bmc_xml_node *table);

#endif
