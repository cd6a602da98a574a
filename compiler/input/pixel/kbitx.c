/* The root, <kbits>, holds these in any order:
 *
 *     <prop id="emAscent" value="9"/>              a metric, in pixels
 *     <name id="1" value="Pebble"/>                a record of the name table
 *     <g u="65" x="0" y="7" w="6" d="..."/>        a glyph; with n="name" for u, an unencoded one
 *     <k lu="65" ru="86" o="-1"/>                  a kerning pair
 *
 * A glyph's x and y are its left and top edges, and w its advance. Its d is base 64 for its height
 * and width, as LEB128 numbers, and then runs of pixels, each from 0 for blank to 255 for ink. */
#include <string.h>

#include "input/pixel/formats.h"
#include "input/text_file.h"
#include "input/ttx/xml_parser.h"
#include "support/limits.h"
#include "support/reader.h"
#include "support/text.h"

typedef enum metric {
    EM_ASCENT,
    EM_DESCENT,
    LINE_ASCENT,
    LINE_DESCENT,
    LINE_GAP,
    X_HEIGHT,
    CAP_HEIGHT,
    METRICS
} metric;

static const char *const metric_names[METRICS] = {
    "emAscent", "emDescent", "lineAscent", "lineDescent", "lineGap", "xHeight", "capHeight"};

enum { FULL_INK = 0xFF, LONGEST_PROLOG = 1024 };

typedef struct parser {
    bmc_pixel_face *face;
    bmc_optional metrics[METRICS];
    BMC_LIST(bmc_bytes) runs; /* by glyph; they are drawn at the end, once the depth is known */
    bmc_writer decoded;
    bmc_line_tally grey, kerning, others;
} parser;

bool bmc_kbitx_recognize(bmc_bytes start)
{
    static const char root[] = "<kbits", type[] = "<!DOCTYPE kbits";
    start.size = BMC_MIN(start.size, LONGEST_PROLOG);
    return bmc_text_file_first(start) == '<' && (bmc_bytes_contain(start, root, sizeof root - 1) ||
                                                 bmc_bytes_contain(start, type, sizeof type - 1));
}

/* Leaves *number as it is when the attribute is absent. */
static bmc_status read_number(parser *p, bmc_xml_node *node, const char *name, int32_t limit,
                              bmc_optional *number)
{
    const char *text = bmc_xml_get(node, name);
    int64_t value;
    if (!text)
        return BMC_OK;
    if (!bmc_text_to_integer(text, &value) || value < -limit || value > limit)
        return bmc_pixel_face_fault(p->face, node->line, "kbitx-syntax",
                                    "%s is \"%.40s\"; give a whole number up to %d", name, text,
                                    limit);
    *number = bmc_some((int32_t)value);
    return BMC_OK;
}

static bmc_status read_metric(parser *p, bmc_xml_node *node)
{
    const char *id = bmc_xml_get(node, "id"), *value = bmc_xml_get(node, "value");
    int found = id ? bmc_text_choose(id, metric_names, METRICS) : -1;
    if (found < 0)
        return BMC_OK;
    BMC_TRY(read_number(p, node, "value", BMC_MAX_IMAGE_SIDE, &p->metrics[found]));
    if (found != X_HEIGHT && found != CAP_HEIGHT)
        return BMC_OK;
    return bmc_pixel_face_set_text(
        p->face, found == X_HEIGHT ? BMC_PROPERTY_X_HEIGHT : BMC_PROPERTY_CAP_HEIGHT, value,
        node->line);
}

static bmc_status read_name(parser *p, bmc_xml_node *node)
{
    bmc_optional id = {.value = -1};
    BMC_TRY(read_number(p, node, "id", INT32_MAX, &id));
    const char *value = bmc_xml_get(node, "value");
    if (id.value < 0 || id.value >= BMC_FACE_NAME_IDS || !value || !*value)
        return BMC_OK;
    p->face->names[id.value] = bmc_arena_string(&p->face->run->arena, value);
    return p->face->names[id.value] ? BMC_OK : BMC_ERR_MEMORY;
}

/* Two bytes hold any side up to the limit. */
static uint16_t read_side(bmc_reader *r)
{
    uint32_t side = bmc_read_u8(r);
    if (side & 0x80)
        side = (side & 0x7F) | (uint32_t)bmc_read_u8(r) << 7;
    r->failed |= side > BMC_MAX_IMAGE_SIDE;
    return r->failed ? 0 : (uint16_t)side;
}

typedef struct pixel_run {
    uint32_t length;
    uint8_t value;
    const uint8_t *values; /* one for each pixel, or NULL if all have `value` */
} pixel_run;

/* A run starts with a byte of two bits for its kind, one that multiplies its length by 32, and five
 * for the length. */
static pixel_run read_run(bmc_reader *r)
{
    enum { BLANK, INK, REPEATED_BYTE, LISTED_BYTES };
    uint8_t head = bmc_read_u8(r);
    pixel_run run = {.length = (head & 0x1Fu) << (head & 0x20 ? 5 : 0)};
    if (head >> 6 == INK)
        run.value = FULL_INK;
    else if (head >> 6 == REPEATED_BYTE)
        run.value = bmc_read_u8(r);
    else if (head >> 6 == LISTED_BYTES)
        run.values = bmc_read_bytes(r, run.length).data;
    return run;
}

static bool is_grey(uint8_t value)
{
    return value != 0 && value != FULL_INK;
}

/* Whether the runs have exactly the glyph's pixels. */
static bool survey_runs(parser *p, bmc_reader r, const bmc_pixel_glyph *glyph)
{
    uint64_t pixels = 0;
    bool has_grey = false;
    while (bmc_reader_left(&r)) {
        pixel_run run = read_run(&r);
        pixels += run.length;
        has_grey |= is_grey(run.value);
        for (uint32_t i = 0; run.values && i < run.length; i++)
            has_grey |= is_grey(run.values[i]);
    }
    if (has_grey)
        bmc_line_tally_add(&p->grey, glyph->line, glyph->code);
    return !r.failed && pixels == (uint64_t)glyph->width * glyph->height;
}

static bmc_status read_drawing(parser *p, const char *text, bmc_pixel_glyph *glyph, bmc_bytes *runs)
{
    p->decoded.size = 0;
    if (!text || !*text)
        return BMC_OK;
    bmc_write_from_base64(&p->decoded, (bmc_bytes){(const uint8_t *)text, strlen(text)});
    BMC_TRY(p->decoded.status);
    bmc_reader r = bmc_reader_of(bmc_writer_content(&p->decoded));
    glyph->height = read_side(&r);
    glyph->width = read_side(&r);
    if (!survey_runs(p, r, glyph))
        return bmc_pixel_face_fault(p->face, glyph->line, "kbitx-syntax",
                                    "the glyph's pixels are damaged or cut short, or it is larger "
                                    "than %u pixels a side; get a sound copy of the file",
                                    BMC_MAX_IMAGE_SIDE);
    runs->size = bmc_reader_left(&r);
    runs->data = bmc_arena_copy(&p->face->scratch, r.data + r.position, runs->size);
    return runs->data ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status read_glyph(parser *p, bmc_xml_node *node)
{
    bmc_optional code = {0}, left = {0}, top = {0}, advance = {0};
    BMC_TRY(read_number(p, node, "u", INT32_MAX, &code));
    BMC_TRY(read_number(p, node, "x", BMC_MAX_IMAGE_SIDE, &left));
    BMC_TRY(read_number(p, node, "y", BMC_MAX_IMAGE_SIDE, &top));
    BMC_TRY(read_number(p, node, "w", BMC_MAX_IMAGE_SIDE, &advance));
    const char *name = bmc_xml_get(node, "n");
    if (!name && !code.set)
        return bmc_pixel_face_fault(p->face, node->line, "kbitx-syntax",
                                    "the glyph has neither a code point nor a name; add u or n");
    /* Older versions keep .notdef at code -1. */
    name = bmc_arena_string(&p->face->scratch, name ? name : code.value == -1 ? ".notdef" : "");
    if (!name)
        return BMC_ERR_MEMORY;
    bmc_pixel_glyph glyph = {.name = name,
                             .name_length = (uint8_t)strnlen(name, UINT8_MAX),
                             .code = BMC_MAX(bmc_or(code, BMC_UNENCODED), BMC_UNENCODED),
                             .line = node->line,
                             .left = (int16_t)left.value,
                             .top = (int16_t)top.value,
                             .advance = (int16_t)advance.value};
    bmc_bytes *runs = BMC_PUSH(&p->face->scratch, &p->runs);
    BMC_TRY(runs ? read_drawing(p, bmc_xml_get(node, "d"), &glyph, runs) : BMC_ERR_MEMORY);
    return bmc_pixel_face_add(p->face, &glyph, NULL);
}

static unsigned classify(void *user, bmc_xml_node *node)
{
    parser *p = user;
    if (!node->parent)
        return 0;
    if (node->parent->parent)
        return BMC_XML_SKIP;
    if (bmc_xml_is(node, "g") || bmc_xml_is(node, "prop") || bmc_xml_is(node, "name"))
        return BMC_XML_RECORD;
    bmc_line_tally_add(bmc_xml_is(node, "k") ? &p->kerning : &p->others, node->line, 0);
    return BMC_XML_SKIP;
}

static bmc_status take(void *user, bmc_xml_node *record)
{
    parser *p = user;
    BMC_GATHER(bmc_xml_is(record, "g")      ? read_glyph(p, record)
               : bmc_xml_is(record, "prop") ? read_metric(p, record)
                                            : read_name(p, record));
    return bmc_pixel_face_is_hopeless(p->face) ? BMC_ERR_INPUT : BMC_OK;
}

static bmc_status draw(bmc_pixel_face *face, bmc_bytes runs, bmc_pixel_glyph *glyph)
{
    uint8_t *pixels;
    BMC_TRY(bmc_pixel_face_give_pixels(face, glyph, &pixels));
    uint32_t start = 0;
    for (bmc_reader r = bmc_reader_of(runs); bmc_reader_left(&r);) {
        pixel_run run = read_run(&r);
        for (uint32_t i = 0; (run.value || run.values) && i < run.length; i++)
            bmc_pixel_put(pixels, glyph->width, face->depth, (start + i) % glyph->width,
                          (start + i) / glyph->width,
                          (unsigned)(run.values ? run.values[i] : run.value) >> (8 - face->depth));
        start += run.length;
    }
    return BMC_OK;
}

static void apply_metrics(const bmc_optional *metrics, bmc_pixel_face *face)
{
    int32_t em = metrics[EM_ASCENT].value + metrics[EM_DESCENT].value;
    bool has_line = metrics[LINE_ASCENT].value + metrics[LINE_DESCENT].value > 0;
    face->ppem = bmc_some_if(em > 0, em);
    face->ascent = metrics[has_line ? LINE_ASCENT : EM_ASCENT];
    face->descent = metrics[has_line ? LINE_DESCENT : EM_DESCENT];
    face->line_gap = BMC_MAX(0, metrics[LINE_GAP].value);
}

bmc_status bmc_kbitx_parse(bmc_bytes content, bmc_pixel_face *face)
{
    parser p = {.face = face};
    bmc_xml_client client = {classify, take, &p, .root = "kbits",
                             .kind = "a file that Bits'n'Picas saved"};
    bmc_xml_node *root;
    bmc_status status = bmc_xml_parse(face->run, &(bmc_source){face->path, content}, &client,
                                      &face->scratch, &root);
    bmc_writer_release(&p.decoded);
    BMC_TRY(status == BMC_OK && face->faults ? BMC_ERR_INPUT : status);

    face->is_unicode = true;
    face->depth = p.grey.count ? 8 : 1;
    apply_metrics(p.metrics, face);
    for (size_t i = 0; i < face->glyphs.count; i++)
        BMC_TRY(draw(face, p.runs.items[i], &face->glyphs.items[i]));
    if (p.grey.count)
        bmc_note(&face->run->log, bmc_pixel_face_place(face, p.grey.line), "not-one-bit",
                 "this glyph has grey pixels (%u in this file), so the strike is grey; for black "
                 "and white, pass --bit-depth 1",
                 p.grey.count);
    bmc_pixel_face_note_unbuilt(face, p.kerning, "kerning pairs",
                                "add them to the font with fontTools");
    bmc_pixel_face_note_unbuilt(face, p.others, "other elements, such as features,",
                                "add them to the font with fontTools");
    return BMC_OK;
}
