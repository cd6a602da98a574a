/* What the EBLC, CBLC and bloc formats can hold and which readers cope with them. The planner obeys
 * these rules and the checker applies them to finished fonts. */
#ifndef BMC_FORMAT_RULES_H
#define BMC_FORMAT_RULES_H

#include "format/placed_bitmap.h"

/* ---- Sizes ---- */

enum {
    BMC_LOCATOR_HEADER_SIZE = 8,
    BMC_DATA_HEADER_SIZE = 4,
    BMC_BITMAP_SIZE_RECORD = 48,
    BMC_RANGE_RECORD_SIZE = 8,
    BMC_SMALL_METRICS_SIZE = 5,
    BMC_BIG_METRICS_SIZE = 8,
    BMC_COMPONENT_SIZE = 4,
    BMC_SHORT_OFFSET_LIMIT = 65535, /* image bytes under one subtable of index format 3 or 4 */
    BMC_LAST_INDEX_FORMAT = 5,
    BMC_LAST_IMAGE_FORMAT = 19
};

/* Index formats 2 and 5 give all their glyphs one record size and one set of metrics. */
static inline bool bmc_index_is_uniform(unsigned index)
{
    return index == 2 || index == 5;
}

/* Index formats 4 and 5 list their glyphs; the others cover every ID in their range. */
static inline bool bmc_index_is_sparse(unsigned index)
{
    return index == 4 || index == 5;
}

static inline bool bmc_index_has_short_offsets(unsigned index)
{
    return index == 3 || index == 4;
}

/* A subtable with its header and padding. `entries` counts the listed glyphs of a sparse format and
 * the whole range of any other. */
static inline uint32_t bmc_index_size(unsigned index, uint32_t entries)
{
    switch (index) {
    case 1:
        return 12 + 4 * entries;
    case 2:
        return 20;
    case 3:
        return 12 + 4 * (entries / 2);
    case 4:
        return 16 + 4 * entries;
    default:
        return 24 + 4 * ((entries + 1) / 2);
    }
}

/* What a range of `span` glyph IDs takes from bmc_entry_allowance. Marking 256 glyphs as covered
 * costs a reader about as much as one entry. */
static inline uint64_t bmc_range_cost(uint32_t span, uint32_t entries)
{
    return (uint64_t)BMC_MAX(entries, 1) + (span ? (span - 1) / 256 : 0);
}

typedef enum bmc_content {
    BMC_CONTENT_NONE, /* not a usable format */
    BMC_CONTENT_PIXELS,
    BMC_CONTENT_PNG,
    BMC_CONTENT_COMPONENTS
} bmc_content;

typedef struct bmc_image_format {
    bmc_content content;
    uint8_t metrics_size; /* 0 when the index holds the metrics */
    uint8_t header_size;  /* all that comes before the pixels, PNG or components */
    bool byte_aligned;    /* each row of pixels starts on a byte */
} bmc_image_format;

/* Never NULL. */
const bmc_image_format *bmc_image_format_of(unsigned image);

static inline uint32_t bmc_pixel_bytes(uint32_t width, uint32_t height, unsigned depth,
                                       bool byte_aligned)
{
    return byte_aligned ? (width * depth + 7) / 8 * height : (width * depth * height + 7) / 8;
}

/* ---- Fields ---- */

typedef struct bmc_field {
    const char *name; /* as OpenType spells it */
    int32_t lowest, highest;
} bmc_field;

enum { BMC_METRIC_FIELDS = 8, BMC_HORIZONTAL_METRIC_FIELDS = 5 };

/* BigGlyphMetrics and SbitLineMetrics, in the order of their fields. */
extern const bmc_field bmc_metric_fields[BMC_METRIC_FIELDS];
extern const bmc_field bmc_line_fields[BMC_LINE_FIELDS];

static inline bool bmc_field_holds(const bmc_field *field, int64_t value)
{
    return value >= field->lowest && value <= field->highest;
}

/* The values of BigGlyphMetrics, in the order of bmc_metric_fields. */
void bmc_metrics_list(const bmc_metrics *metrics, int32_t values[BMC_METRIC_FIELDS]);

/* In a vertical strike, OpenType defines the bearingX of small metrics as the distance to the top
 * edge (vertBearingY) and their bearingY as that to the left edge (vertBearingX). */
void bmc_small_metrics_list(const bmc_metrics *metrics, bool vertical,
                            int32_t values[BMC_SMALL_METRICS_SIZE]);

/* ---- What the specifications allow ---- */

#define BMC_CODE_FIELD_RANGE "field-range"
#define BMC_CODE_DEPTH_INVALID "depth-invalid"
#define BMC_CODE_FORMAT_INVALID "format-invalid"

/* Each returns NULL, or what is wrong as "fault; remedy". A format of 0 is one left open. */
const char *bmc_depth_fault(bmc_table table, unsigned depth);
const char *bmc_formats_fault(bmc_table table, unsigned depth, bmc_formats formats);

/* ---- What is legal and still goes wrong in common readers ---- */

typedef enum bmc_hazard {
    BMC_HAZARD_NONE,
    BMC_HAZARD_INDEX_FORMAT,
    BMC_HAZARD_RAW_COLOR,
    BMC_HAZARD_CBDT_COMPOSITE,
    BMC_HAZARD_GREY_DEPTH,
    BMC_HAZARD_MISREAD_ROWS,
    BMC_HAZARD_COMPONENT_OFFSET,
    BMC_HAZARD_NARROW_COMPONENT,
    BMC_HAZARD_COMPONENT_OUTSIDE,
    BMC_HAZARD_VERTICAL_METRICS, /* small metrics in a vertical strike */
    BMC_HAZARD_SCALED_STRIKE,
    BMC_HAZARDS
} bmc_hazard;

typedef struct bmc_hazard_text {
    const char *code;
    const char *message; /* "which readers do what; remedy" */
} bmc_hazard_text;

const bmc_hazard_text *bmc_hazard_describe(bmc_hazard hazard);

bmc_hazard bmc_depth_hazard(unsigned depth);

/* Whether a bitmap's advance is what hmtx gives at its size: to the nearest pixel for masks, which
 * are drawn unscaled, and within a pixel for colour. */
bool bmc_advances_agree(int32_t pixels, int32_t units, uint32_t ppem, int32_t units_per_em,
                        unsigned depth);

/* For a legal pair. A glyph without pixels, such as a space, comes to no harm. */
bmc_hazard bmc_formats_hazard(bmc_table table, unsigned depth, bmc_formats formats);

/* For a record of pixels; `data_size` counts what follows its metrics, with any padding. */
bmc_hazard bmc_rows_hazard(unsigned image, unsigned depth, uint32_t width, uint32_t height,
                           uint32_t data_size);

/* Whether FreeType garbles such a record as a component, unless it lands on a byte boundary. */
bool bmc_is_narrow_component(const bmc_metrics *part, unsigned image);

/* For one component, of metrics `part` and image format `image`, in a composite of `whole`. */
bmc_hazard bmc_component_hazard(const bmc_metrics *whole, const bmc_component *component,
                                const bmc_metrics *part, unsigned image, unsigned depth);

#endif
