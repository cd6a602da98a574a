#include "input/ttx/glyf.h"

#include <string.h>

#include "input/ttx/compilers.h"
#include "sfnt/glyf_flags.h"
#include "sfnt/simple_glyph.h"

enum {
    /* The component flags that say something beyond how the record is encoded. */
    STATED_FLAGS = 0x4 | 0x10 | 0x200 | 0x400 | 0x800 | 0x1000
};

static int16_t coordinate(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    return (int16_t)bmc_ttx_scaled(ttx, node, attribute, 1, INT16_MIN, INT16_MAX);
}

static bmc_bytes read_program(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_xml_node *instructions)
{
    bmc_bytes bytecode = bmc_ttx_program(ttx, instructions, &glyf->obstacle);
    if (bytecode.size > UINT16_MAX) {
        bmc_ttx_fault(ttx, instructions, "ttx-overflow",
                      "a glyph's instructions take at most 65535 bytes; shorten them");
        bytecode.size = 0;
    }
    return bytecode;
}

static void read_point(bmc_ttx *ttx, bmc_xml_node *node, bmc_outline *outline, uint8_t *kinds)
{
    bmc_point point, previous = {0};
    if (outline->point_count)
        previous = outline->points[outline->point_count - 1];
    point.x = coordinate(ttx, node, "x");
    point.y = coordinate(ttx, node, "y");
    int step_x = point.x - previous.x, step_y = point.y - previous.y;
    if (step_x != (int16_t)step_x || step_y != (int16_t)step_y)
        bmc_ttx_fault(ttx, node, "ttx-outline",
                      "this point is more than 32767 units from the last; add one between them");
    uint8_t kind = 0;
    if (bmc_ttx_text(ttx, node, "on") && bmc_ttx_flag(ttx, node, "on"))
        kind |= BMC_POINT_ON_CURVE;
    if (node->attribute_count > 3) {
        kind |= bmc_ttx_flag(ttx, node, "overlap") ? BMC_POINT_OVERLAPS : 0;
        kind |= bmc_ttx_flag(ttx, node, "cubic") ? BMC_POINT_CUBIC : 0;
    }
    kinds[outline->point_count] = kind;
    outline->points[outline->point_count++] = point;
}

static void read_simple(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_xml_node *node, bmc_outline *outline,
                        bmc_writer *w)
{
    size_t points = 0;
    BMC_XML_EACH (contour, node, "contour")
        points += bmc_xml_count(contour, "pt");
    if (points > UINT16_MAX || bmc_xml_count(node, "contour") > INT16_MAX) {
        bmc_ttx_fault(ttx, node, "ttx-outline",
                      "a glyph has at most 65535 points and 32767 contours; remove some");
        bmc_xml_dismiss(node);
        return;
    }
    outline->points = BMC_TTX_NEW(ttx, bmc_point, points);
    uint8_t *kinds = BMC_TTX_NEW(ttx, uint8_t, points);
    uint16_t *ends = BMC_TTX_NEW(ttx, uint16_t, bmc_xml_count(node, "contour"));
    if (!outline->points || !kinds || !ends)
        return;
    BMC_XML_EACH (contour, node, "contour") {
        uint32_t earlier = outline->point_count;
        BMC_XML_EACH (point, contour, "pt")
            read_point(ttx, point, outline, kinds);
        if (outline->point_count > earlier)
            ends[outline->contour_count++] = (uint16_t)(outline->point_count - 1);
    }
    bmc_contours contours = {outline->points, ends, kinds, outline->point_count,
                             outline->contour_count};
    bmc_simple_glyph_write(w, &contours, (bmc_point){0, 0},
                           read_program(ttx, glyf, bmc_ttx_optional(ttx, node, "instructions")));
}

static void read_matrix(bmc_ttx *ttx, bmc_xml_node *node, bmc_outline_component *component)
{
    static const char *const names[] = {"scalex", "scale01", "scale10", "scaley"};
    int32_t *m = component->matrix;
    bool uniform = bmc_xml_get(node, "scale") != NULL, scaled = uniform;
    m[0] = m[3] = BMC_COMPONENT_UNIT;
    for (size_t i = 0; i < BMC_COUNT(names); i++) {
        const char *name = uniform && i % 3 == 0 ? "scale" : names[i];
        if (bmc_xml_get(node, name)) {
            m[i] =
                (int32_t)bmc_ttx_scaled(ttx, node, name, BMC_COMPONENT_UNIT, INT16_MIN, INT16_MAX);
            scaled = true;
        }
    }
    if (scaled)
        component->flags |= m[1] || m[2]   ? BMC_PART_HAS_MATRIX
                            : m[0] != m[3] ? BMC_PART_HAS_TWO_SCALES
                                           : BMC_PART_HAS_SCALE;
}

static void read_component(bmc_ttx *ttx, bmc_xml_node *node, bmc_outline_component *component)
{
    const char *name = bmc_ttx_text(ttx, node, "glyphName");
    component->name = name ? bmc_ttx_allocated(ttx, bmc_arena_string(&ttx->arena, name)) : NULL;
    component->line = node->line;
    if (bmc_xml_get(node, "flags"))
        component->flags = bmc_ttx_u16(ttx, node, "flags") & STATED_FLAGS;
    int32_t *arguments = component->arguments;
    bool fits_bytes;
    if (bmc_xml_get(node, "firstPt")) {
        arguments[0] = bmc_ttx_u16(ttx, node, "firstPt");
        arguments[1] = bmc_ttx_u16(ttx, node, "secondPt");
        fits_bytes = (arguments[0] | arguments[1]) <= UINT8_MAX;
    } else {
        component->flags |= BMC_PART_ARGUMENTS_ARE_OFFSETS;
        arguments[0] = coordinate(ttx, node, "x");
        arguments[1] = coordinate(ttx, node, "y");
        fits_bytes = BMC_MIN(arguments[0], arguments[1]) >= INT8_MIN &&
                     BMC_MAX(arguments[0], arguments[1]) <= INT8_MAX;
    }
    component->flags |= fits_bytes ? 0 : BMC_PART_ARGUMENTS_ARE_WORDS;
    read_matrix(ttx, node, component);
}

static void read_composite(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_xml_node *node,
                           bmc_outline *outline, bmc_writer *w)
{
    outline->components = BMC_TTX_NEW(ttx, bmc_outline_component, bmc_xml_count(node, "component"));
    if (!outline->components)
        return;
    bmc_xml_node *instructions = bmc_ttx_optional(ttx, node, "instructions");
    BMC_XML_EACH (child, node, "component") {
        bmc_outline_component *component = &outline->components[outline->component_count++];
        read_component(ttx, child, component);
        if (bmc_xml_next(child))
            component->flags |= BMC_PART_HAS_NEXT;
        else if (instructions)
            component->flags |= BMC_PART_HAS_INSTRUCTIONS;
    }
    if (!instructions)
        return;
    bmc_bytes program = read_program(ttx, glyf, instructions);
    bmc_write_u16(w, (int64_t)program.size);
    bmc_write_bytes(w, program.data, program.size);
}

void bmc_ttx_glyf_add(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_xml_node *node)
{
    static const char *const recalculated[] = {"xMin", "yMin", "xMax", "yMax"};
    for (size_t i = 0; i < BMC_COUNT(recalculated); i++)
        bmc_xml_get(node, recalculated[i]);
    const char *name = bmc_ttx_text(ttx, node, "name");
    bmc_outline *outline = name ? BMC_TTX_PUSH(ttx, &glyf->outlines) : NULL;
    if (!outline) {
        bmc_xml_dismiss(node);
        return;
    }
    outline->name = bmc_ttx_allocated(ttx, bmc_arena_string(&ttx->arena, name));
    outline->place = bmc_xml_place(node);
    bmc_writer body = {0};
    if (bmc_xml_first(node, "component"))
        read_composite(ttx, glyf, node, outline, &body);
    else
        read_simple(ttx, glyf, node, outline, &body);
    outline->body = bmc_ttx_keep(ttx, &body);
}

static void resolve_names(bmc_ttx *ttx, bmc_ttx_glyf *glyf)
{
    for (size_t i = 0; i < glyf->outlines.count; i++) {
        bmc_outline *outline = &glyf->outlines.items[i];
        for (uint32_t j = 0; j < outline->component_count; j++) {
            bmc_outline_component *part = &outline->components[j];
            bmc_place place = {.file = outline->place.file, .line = part->line};
            if (part->name)
                part->glyph = bmc_ttx_find_glyph(ttx, place, part->name, strlen(part->name));
        }
        uint32_t glyph =
            bmc_ttx_find_glyph(ttx, outline->place, outline->name, strlen(outline->name));
        if (glyph == BMC_NONE)
            continue;
        if (glyf->by_glyph[glyph])
            bmc_log_add(&ttx->run->log, BMC_ERROR, outline->place, "xml-repeated",
                        "the outline of \"%s\" is already given at %s; remove one", outline->name,
                        bmc_place_name(glyf->by_glyph[glyph]->place).text);
        glyf->by_glyph[glyph] = outline;
    }
    for (uint32_t i = 0; i < ttx->font->fixed_glyphs; i++) {
        const bmc_outline *outline = glyf->by_glyph[i];
        bool known = outline && (outline->point_count || outline->component_count);
        for (uint32_t j = 0; known && j < outline->component_count; j++)
            known = outline->components[j].name && outline->components[j].glyph != BMC_NONE;
        if (!known)
            glyf->by_glyph[i] = NULL;
    }
}

static void write_component(bmc_writer *w, const bmc_outline_component *component)
{
    uint32_t flags = component->flags;
    bmc_write_u16(w, flags);
    bmc_write_u16(w, component->glyph);
    for (size_t i = 0; i < 2; i++) {
        if (flags & BMC_PART_ARGUMENTS_ARE_WORDS)
            bmc_write_u16(w, (uint16_t)component->arguments[i]);
        else
            bmc_write_u8(w, (uint8_t)component->arguments[i]);
    }
    if (flags & (BMC_PART_HAS_SCALE | BMC_PART_HAS_TWO_SCALES | BMC_PART_HAS_MATRIX))
        bmc_write_i16(w, component->matrix[0]);
    if (flags & BMC_PART_HAS_MATRIX) {
        bmc_write_i16(w, component->matrix[1]);
        bmc_write_i16(w, component->matrix[2]);
    }
    if (flags & (BMC_PART_HAS_TWO_SCALES | BMC_PART_HAS_MATRIX))
        bmc_write_i16(w, component->matrix[3]);
}

static void write_outline(bmc_writer *w, const bmc_outline *outline)
{
    bmc_write_i16(w, outline->component_count ? -1 : (int64_t)outline->contour_count);
    bmc_write_i16(w, outline->box.x_min);
    bmc_write_i16(w, outline->box.y_min);
    bmc_write_i16(w, outline->box.x_max);
    bmc_write_i16(w, outline->box.y_max);
    for (uint32_t i = 0; i < outline->component_count; i++)
        write_component(w, &outline->components[i]);
    bmc_write_bytes(w, outline->body.data, outline->body.size);
    bmc_write_padding(w, 2);
}

void bmc_ttx_glyf_compile(bmc_ttx *ttx, bmc_ttx_glyf *glyf, bmc_writer *w, bmc_writer *loca)
{
    uint32_t count = ttx->font->fixed_glyphs;
    glyf->by_glyph = BMC_TTX_NEW(ttx, bmc_outline *, count);
    size_t *offsets = BMC_TTX_NEW(ttx, size_t, count + 1);
    if (!glyf->by_glyph || !offsets)
        return;
    resolve_names(ttx, glyf);
    bmc_outlines_measure(ttx, glyf->by_glyph, count);
    for (uint32_t i = 0; i < count; i++) {
        if (glyf->by_glyph[i])
            write_outline(w, glyf->by_glyph[i]);
        offsets[i + 1] = w->size;
    }
    glyf->long_offsets = w->size / 2 > UINT16_MAX;
    for (uint32_t i = 0; i <= count; i++) {
        if (glyf->long_offsets)
            bmc_write_u32(loca, (int64_t)offsets[i]);
        else
            bmc_write_u16(loca, (int64_t)offsets[i] / 2);
    }
    if (w->size == 0) /* Chromium refuses an empty glyf table */
        bmc_write_u8(w, 0);
}
