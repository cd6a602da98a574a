/* https://learn.microsoft.com/typography/opentype/spec/colr */
#include "input/vector/colr.h"

#include "support/limits.h"

/* The fields of the header. */
enum {
    BASE_GLYPH_COUNT = 2,
    BASE_GLYPH_RECORDS = 4,
    LAYER_RECORDS = 8,
    LAYER_RECORD_COUNT = 12,
    BASE_GLYPH_LIST = 14,
    LAYER_LIST = 18,
    CLIP_LIST = 22
};

/* The formats of paints. From SOLID to SWEEP and from TRANSFORM to SKEW_AROUND_CENTRE, the next
 * number is the variable form, which has the same fields and then the index of its deltas. */
enum {
    LAYERS = 1,
    SOLID = 2,
    LINEAR = 4,
    RADIAL = 6,
    SWEEP = 8,
    GLYPH = 10,
    COLR_GLYPH = 11,
    TRANSFORM = 12,
    TRANSLATE = 14,
    SCALE = 16,
    SCALE_UNIFORM = 20,
    ROTATE = 24,
    SKEW = 28,
    COMPOSITE = 32,
    AROUND_CENTRE = 2 /* added to SCALE and the three after it */
};

/* A second or two of drawing. The costliest of Noto's flags takes a twentieth of it. */
enum { MOST_COST = 500000 };

typedef struct record_list {
    bmc_reader records;
    uint32_t count, record_size;
    size_t base; /* where the offsets in its records start from */
} record_list;

static bmc_reader reader_at(bmc_bytes table, uint64_t offset)
{
    bmc_reader r = bmc_reader_of(table);
    bmc_reader_seek(&r, offset);
    return r;
}

static record_list list_at(bmc_bytes table, uint64_t offset, uint32_t count, uint32_t record_size)
{
    record_list list = {reader_at(table, count ? offset : 0), count, record_size, 0};
    bmc_reader_expect(&list.records, count, record_size);
    return list;
}

/* A list of version 1, whose count follows `skipped` bytes. */
static record_list counted_list(bmc_bytes table, size_t field, size_t skipped, uint32_t record_size)
{
    size_t base = bmc_u16_at(table, 0) ? bmc_u32_at(table, field) : 0;
    if (!base)
        return (record_list){0};
    bmc_reader r = reader_at(table, (uint64_t)base + skipped);
    uint32_t count = bmc_read_u32(&r);
    record_list list = list_at(table, r.position, count, record_size);
    list.records.failed |= r.failed;
    list.base = base;
    return list;
}

static record_list layered_glyphs(bmc_bytes table)
{
    return list_at(table, bmc_u32_at(table, BASE_GLYPH_RECORDS),
                   bmc_u16_at(table, BASE_GLYPH_COUNT), 6);
}

static record_list layer_records(bmc_bytes table)
{
    return list_at(table, bmc_u32_at(table, LAYER_RECORDS), bmc_u16_at(table, LAYER_RECORD_COUNT),
                   4);
}

static record_list painted_glyphs(bmc_bytes table)
{
    return counted_list(table, BASE_GLYPH_LIST, 0, 6);
}

static record_list layer_paints(bmc_bytes table)
{
    return counted_list(table, LAYER_LIST, 0, 4);
}

static record_list clips(bmc_bytes table)
{
    return counted_list(table, CLIP_LIST, 1, 7);
}

/* The reader starts failed when there is no such record. */
static bmc_reader record_at(record_list list, uint64_t index)
{
    list.records.failed |= index >= list.count;
    bmc_reader_skip(&list.records, index * list.record_size);
    return list.records;
}

/* Records are sorted, and start with a glyph or a range of them. Gives what follows that. */
static bool find_record(record_list list, uint32_t glyph, bool has_ranges, bmc_reader *rest)
{
    for (uint32_t low = 0, high = list.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        *rest = record_at(list, middle);
        uint32_t first = bmc_read_u16(rest), last = has_ranges ? bmc_read_u16(rest) : first;
        if (glyph < first)
            high = middle;
        else if (glyph > last)
            low = middle + 1;
        else
            return true;
    }
    return false;
}

static bool is_sorted(record_list list)
{
    for (uint32_t i = 1; i < list.count && !list.records.failed; i++) {
        bmc_reader before = record_at(list, i - 1), after = record_at(list, i);
        if (bmc_read_u16(&before) > bmc_read_u16(&after))
            return false;
    }
    return !list.records.failed;
}

bool bmc_colr_is_sound(bmc_bytes table)
{
    enum { VERSION_0_BYTES = 14, VERSION_1_BYTES = 34 };
    uint32_t version = bmc_u16_at(table, 0);
    return version <= 1 && table.size >= (version ? VERSION_1_BYTES : VERSION_0_BYTES) &&
           is_sorted(layered_glyphs(table)) && is_sorted(painted_glyphs(table)) &&
           is_sorted(clips(table)) && !layer_records(table).records.failed &&
           !layer_paints(table).records.failed;
}

static bmc_status fail(bmc_colr *c, bmc_colr_fault fault, const char *why)
{
    c->fault = fault;
    c->why = why;
    return BMC_ERR_INPUT;
}

static bmc_status check_end(bmc_colr *c, const bmc_reader *r)
{
    return r->failed ? fail(c, BMC_COLR_DAMAGED, "runs past the end of the table or of a list")
                     : BMC_OK;
}

/* Lists of layers and stops may overlap, so a small table could stand for billions of entries. */
static bmc_status count_entries(bmc_colr *c, uint32_t count)
{
    c->entries_read += count;
    return c->entries_read > 4 * bmc_entry_allowance(c->table.size)
               ? fail(c, BMC_COLR_EXPANDS, "has far more layers or stops than the table holds")
               : BMC_OK;
}

static double read_f2dot14(bmc_reader *r)
{
    return bmc_read_i16(r) / 16384.0;
}

static bmc_vector read_point(bmc_reader *r)
{
    double x = bmc_read_i16(r);
    return (bmc_vector){x, bmc_read_i16(r)};
}

static bmc_status read_entry(bmc_colr *c, bmc_reader *r, bmc_rgba *colour)
{
    return bmc_palette_colour(c->palette, bmc_read_u16(r), colour)
               ? check_end(c, r)
               : fail(c, BMC_COLR_DAMAGED, "uses a colour that the palettes of CPAL lack");
}

static bmc_status read_colour(bmc_colr *c, bmc_reader *r, bmc_rgba *colour)
{
    BMC_TRY(read_entry(c, r, colour));
    colour->alpha *= fmax(0, fmin(read_f2dot14(r), 1));
    return check_end(c, r);
}

static bmc_status read_shape(bmc_colr *c, bmc_reader *r, const bmc_glyph_shape **shape)
{
    uint32_t glyph = bmc_read_u16(r);
    BMC_TRY(check_end(c, r));
    if (glyph >= c->glyph_count)
        return fail(c, BMC_COLR_DAMAGED, "uses a glyph beyond the font's last");
    return bmc_shapes_get(c->shapes, glyph, shape);
}

/* Stops of one offset keep their order. Nearly all fonts have them sorted already. */
static bmc_status insert_stop(bmc_colr *c, bmc_stop *stops, uint32_t count, bmc_stop stop)
{
    uint32_t at = count;
    for (; at > 0 && stops[at - 1].offset > stop.offset; at--)
        stops[at] = stops[at - 1];
    stops[at] = stop;
    return count_entries(c, count - at);
}

static bmc_status read_stops(bmc_colr *c, bmc_reader r, bool is_variable, bmc_gradient *gradient)
{
    uint8_t extend = bmc_read_u8(&r);
    gradient->extend = extend <= BMC_EXTEND_REFLECT ? (bmc_extend)extend : BMC_EXTEND_PAD;
    gradient->stop_count = bmc_read_u16(&r);
    bmc_reader_expect(&r, gradient->stop_count, is_variable ? 10 : 6);
    BMC_TRY(check_end(c, &r));
    BMC_TRY(count_entries(c, gradient->stop_count));
    bmc_stop *stops = BMC_NEW(c->arena, bmc_stop, gradient->stop_count);
    gradient->stops = stops;
    for (uint32_t i = 0; stops && i < gradient->stop_count; i++) {
        bmc_stop stop = {.offset = read_f2dot14(&r)};
        BMC_TRY(read_colour(c, &r, &stop.colour));
        bmc_reader_skip(&r, is_variable ? 4 : 0);
        BMC_TRY(insert_stop(c, stops, i, stop));
    }
    return stops ? BMC_OK : BMC_ERR_MEMORY;
}

/* Colours are constant along the direction of a third point. This moves the second point so that
 * they are constant at right angles, as in SVG. False when the points lie on one line. */
static bool read_linear(bmc_reader *r, bmc_gradient *g)
{
    bmc_vector to = read_point(r), third = read_point(r);
    bmc_vector normal = {third.y - g->from.y, g->from.x - third.x};
    double reach = (to.x - g->from.x) * normal.x + (to.y - g->from.y) * normal.y;
    if (reach == 0)
        return false;
    reach /= normal.x * normal.x + normal.y * normal.y;
    g->to = (bmc_vector){g->from.x + reach * normal.x, g->from.y + reach * normal.y};
    return true;
}

static bmc_status read_gradient(bmc_colr *c, bmc_reader *r, size_t start, unsigned format,
                                bmc_paint *paint)
{
    bmc_gradient *g = BMC_NEW(c->arena, bmc_gradient, 1);
    if (!g)
        return BMC_ERR_MEMORY;
    BMC_TRY(read_stops(c, reader_at(c->table, start + bmc_read_unsigned(r, 3)), format & 1, g));
    g->from = read_point(r);
    bool has_direction = true;
    paint->gradient = g;
    if (format < RADIAL) {
        paint->kind = BMC_PAINT_LINEAR;
        has_direction = read_linear(r, g);
    } else if (format < SWEEP) {
        paint->kind = BMC_PAINT_RADIAL;
        g->start = bmc_read_u16(r);
        g->to = read_point(r);
        g->end = bmc_read_u16(r);
    } else { /* in half turns, less one */
        paint->kind = BMC_PAINT_SWEEP;
        g->start = (read_f2dot14(r) + 1) / 2;
        g->end = (read_f2dot14(r) + 1) / 2;
    }
    if (g->stop_count == 0)
        *paint = (bmc_paint){.kind = BMC_PAINT_LAYERS};
    else if (!has_direction || g->stop_count == 1) /* as Chromium draws it */
        *paint = (bmc_paint){BMC_PAINT_SOLID, .colour = g->stops[0].colour};
    return BMC_OK;
}

/* Angles are in half turns. */
static bmc_affine read_centred_transform(bmc_reader *r, unsigned format)
{
    bmc_affine m = BMC_IDENTITY;
    double first = read_f2dot14(r);
    if (format < ROTATE) {
        m.xx = first;
        m.yy = format < SCALE_UNIFORM ? read_f2dot14(r) : first;
    } else if (format < SKEW) {
        m.xx = m.yy = cos(first * BMC_PI);
        m.yx = sin(first * BMC_PI);
        m.xy = -m.yx;
    } else {
        m.xy = -tan(first * BMC_PI);
        m.yx = tan(read_f2dot14(r) * BMC_PI);
    }
    bmc_vector centre = format & AROUND_CENTRE ? read_point(r) : (bmc_vector){0, 0};
    bmc_vector moved = bmc_affine_apply(m, centre);
    m.dx = centre.x - moved.x;
    m.dy = centre.y - moved.y;
    return m;
}

static bmc_affine read_transform(const bmc_colr *c, bmc_reader *r, size_t start, unsigned format)
{
    if (format >= SCALE)
        return read_centred_transform(r, format);
    if (format >= TRANSLATE) {
        bmc_vector shift = read_point(r);
        return (bmc_affine){1, 0, 0, 1, shift.x, shift.y};
    }
    bmc_reader matrix = reader_at(c->table, start + bmc_read_unsigned(r, 3));
    double v[6];
    for (size_t i = 0; i < BMC_COUNT(v); i++)
        v[i] = bmc_read_i32(&matrix) / 65536.0;
    r->failed |= matrix.failed;
    return (bmc_affine){v[0], v[1], v[2], v[3], v[4], v[5]};
}

static bmc_status read_paint(bmc_colr *c, uint64_t offset, const bmc_paint **paint);

/* Follows an offset of `width` bytes. */
static bmc_status read_link(bmc_colr *c, bmc_reader *r, size_t base, size_t width,
                            const bmc_paint **paint)
{
    uint32_t offset = bmc_read_unsigned(r, width);
    BMC_TRY(check_end(c, r));
    if (offset == 0)
        return fail(c, BMC_COLR_DAMAGED, "lacks a paint where one is needed");
    return read_paint(c, (uint64_t)base + offset, paint);
}

static bmc_status read_layer_of_version_0(bmc_colr *c, bmc_reader *r, const bmc_paint **paint)
{
    const bmc_glyph_shape *shape;
    bmc_rgba colour;
    BMC_TRY(read_shape(c, r, &shape));
    BMC_TRY(read_entry(c, r, &colour));
    return bmc_paint_fill(c->arena, shape, colour, paint);
}

/* The list of version 1 has offsets, and so a base. */
static bmc_status read_layers(bmc_colr *c, record_list list, uint64_t first, uint32_t count,
                              bmc_paint *paint)
{
    BMC_TRY(count_entries(c, count));
    const bmc_paint **layers = BMC_NEW(c->arena, const bmc_paint *, count);
    for (uint32_t i = 0; layers && i < count; i++) {
        bmc_reader r = record_at(list, first + i);
        BMC_TRY(list.base ? read_link(c, &r, list.base, 4, &layers[i])
                          : read_layer_of_version_0(c, &r, &layers[i]));
    }
    *paint = (bmc_paint){BMC_PAINT_LAYERS, .layers = {layers, count}};
    return layers ? BMC_OK : BMC_ERR_MEMORY;
}

/* `record` is the rest of the glyph's record in the list of version 1. */
static bmc_status read_painted_glyph(bmc_colr *c, uint32_t glyph, bmc_reader record,
                                     bmc_paint *paint)
{
    *paint = (bmc_paint){BMC_PAINT_BOX, .bounds = BMC_WHOLE_PLANE};
    BMC_TRY(read_link(c, &record, painted_glyphs(c->table).base, 4, &paint->inner));
    record_list list = clips(c->table);
    if (!find_record(list, glyph, true, &record))
        return BMC_OK;
    bmc_reader box = reader_at(c->table, (uint64_t)list.base + bmc_read_unsigned(&record, 3));
    bmc_reader_skip(&box, 1); /* its format */
    bmc_vector low = read_point(&box), high = read_point(&box);
    paint->bounds = (bmc_area){low.x, low.y, high.x, high.y};
    return check_end(c, &box);
}

static bmc_status read_composite(bmc_colr *c, bmc_reader *r, size_t start, bmc_paint *paint)
{
    paint->kind = BMC_PAINT_COMPOSITE;
    uint8_t mode = bmc_read_u8(r);
    paint->composite.mode = mode < BMC_MODE_COUNT ? mode : 0; /* an unknown one clears */
    return read_link(c, r, start, 3, &paint->composite.backdrop);
}

static bmc_status read_fields(bmc_colr *c, bmc_reader *r, bmc_paint *paint)
{
    size_t start = r->position;
    unsigned format = bmc_read_u8(r);
    BMC_TRY(check_end(c, r));
    if (format < LAYERS || format > COMPOSITE)
        return fail(c, BMC_COLR_DAMAGED, "has a paint of an unknown format");
    if (format == LAYERS) {
        uint32_t count = bmc_read_u8(r);
        return read_layers(c, layer_paints(c->table), bmc_read_u32(r), count, paint);
    }
    if (format < LINEAR) {
        paint->kind = BMC_PAINT_SOLID;
        return read_colour(c, r, &paint->colour);
    }
    if (format < GLYPH)
        return read_gradient(c, r, start, format, paint);
    if (format == COLR_GLYPH) {
        uint32_t glyph = bmc_read_u16(r);
        bmc_reader record;
        return find_record(painted_glyphs(c->table), glyph, false, &record)
                   ? read_painted_glyph(c, glyph, record, paint)
                   : fail(c, BMC_COLR_DAMAGED, "uses the drawing of a glyph that has none");
    }
    BMC_TRY(read_link(c, r, start, 3, &paint->inner));
    if (format == GLYPH) {
        paint->kind = BMC_PAINT_SHAPE;
        return read_shape(c, r, &paint->shape);
    }
    if (format == COMPOSITE)
        return read_composite(c, r, start, paint);
    bmc_affine transform = read_transform(c, r, start, format);
    paint->kind = BMC_PAINT_TRANSFORM;
    paint->transform = bmc_arena_copy(c->arena, &transform, sizeof transform);
    return paint->transform ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status fail_as_too_deep(bmc_colr *c)
{
    return fail(c, BMC_COLR_EXPANDS, "nests its paints more than 64 deep");
}

static bmc_status finish(bmc_colr *c, bmc_paint paint, const bmc_paint **made)
{
    BMC_TRY(bmc_paint_make(c->arena, paint, made));
    if ((*made)->depth > BMC_MAX_NESTING)
        return fail_as_too_deep(c);
    return (*made)->cost > MOST_COST
               ? fail(c, BMC_COLR_EXPANDS, "expands to far more paints than a glyph has use for")
               : BMC_OK;
}

/* After a cycle, its paints stay marked as being read, so whatever leads to them is cyclic too. */
static bmc_status read_paint(bmc_colr *c, uint64_t offset, const bmc_paint **paint)
{
    uint32_t index = bmc_map_find(&c->index_by_offset, &offset, sizeof offset);
    if (index != BMC_NONE) {
        *paint = c->paints.items[index];
        return *paint ? BMC_OK : fail(c, BMC_COLR_CYCLIC, "contains itself, in a cycle of paints");
    }
    if (c->depth > BMC_MAX_NESTING)
        return fail_as_too_deep(c);
    index = (uint32_t)c->paints.count;
    const void *key = bmc_arena_copy(c->arena, &offset, sizeof offset);
    if (!key || !BMC_PUSH(c->arena, &c->paints))
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_map_intern(c->arena, &c->index_by_offset, key, sizeof offset, &index));

    bmc_reader r = reader_at(c->table, offset);
    bmc_paint read = {0};
    c->depth++;
    BMC_TRY(read_fields(c, &r, &read));
    c->depth--;
    BMC_TRY(check_end(c, &r));
    BMC_TRY(finish(c, read, paint));
    c->paints.items[index] = *paint;
    return BMC_OK;
}

bmc_status bmc_colr_read_glyph(bmc_colr *colr, uint32_t glyph, const bmc_paint **paint)
{
    *paint = NULL;
    colr->depth = 0;
    bmc_reader record;
    bmc_paint read;
    if (find_record(painted_glyphs(colr->table), glyph, false, &record)) {
        BMC_TRY(read_painted_glyph(colr, glyph, record, &read));
    } else if (find_record(layered_glyphs(colr->table), glyph, false, &record)) {
        uint32_t first = bmc_read_u16(&record);
        BMC_TRY(read_layers(colr, layer_records(colr->table), first, bmc_read_u16(&record), &read));
    } else {
        return BMC_OK;
    }
    return finish(colr, read, paint);
}
