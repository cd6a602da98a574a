/* The per-glyph elements of the bitmap tables, kept in brief as they stream by: their glyph names,
 * and their strikes in CBLC or EBLC, may come later in the file. */
#ifndef BMC_INPUT_TTX_BITMAPS_RECORDS_H
#define BMC_INPUT_TTX_BITMAPS_RECORDS_H

#include "input/ttx/bitmaps/picture.h"
#include "input/ttx/fields.h"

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

#endif
