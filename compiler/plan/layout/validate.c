#include "plan/layout/validate.h"

#include <stdio.h>

#include "plan/layout/steps.h"

#define FORMAT_CONFLICT "format-conflict"

typedef struct validator {
    bmc_log *log;
    bmc_table table;
    const char *table_name;
    size_t errors_before;
    bmc_glyph_labels labels;
} validator;

static validator validator_for(bmc_run *run, bmc_table table)
{
    return (validator){&run->log, table, bmc_table_name(table), .errors_before = run->log.errors};
}

static bmc_status conclude(const validator *v)
{
    return v->log->errors > v->errors_before ? BMC_ERR_INPUT : BMC_OK;
}

typedef struct bitmap_text {
    char text[600];
} bitmap_text;

static bitmap_text name_bitmap(const validator *v, const bmc_planned_strike *strike,
                               const bmc_placed_bitmap *placed)
{
    bitmap_text name;
    if (placed->file || v->labels.of)
        snprintf(name.text, sizeof name.text, "%s in strike %u",
                 placed->file ? placed->file : v->labels.of(v->labels.user, placed->glyph),
                 strike->ppem_y);
    else
        snprintf(name.text, sizeof name.text, "glyph %u in strike %u", placed->glyph,
                 strike->ppem_y);
    return name;
}

static bmc_place place_of(const bmc_planned_strike *strike, const bmc_placed_bitmap *placed)
{
    return placed->place ? *placed->place : strike->place;
}

/* Only a colour strike has sbix to go to. */
static const char *or_sbix(const bmc_planned_strike *strike)
{
    return strike->depth == 32 ? ", or use sbix" : "";
}

/* One error for the glyph, which lists every field at fault. */
static void check_metrics(validator *v, const bmc_planned_strike *strike,
                          const bmc_placed_bitmap *placed)
{
    int32_t values[BMC_METRIC_FIELDS];
    bmc_metrics_list(&placed->metrics, values);
    size_t count = bmc_placed_keeps_vertical(strike, placed) ? BMC_METRIC_FIELDS
                                                             : BMC_HORIZONTAL_METRIC_FIELDS;
    char faults[BMC_METRIC_FIELDS * 64];
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        const bmc_field *field = &bmc_metric_fields[i];
        if (!bmc_field_holds(field, values[i]))
            length += (size_t)snprintf(faults + length, sizeof faults - length,
                                       "%s%s is %d (limit %d)", length ? ", " : "", field->name,
                                       values[i], values[i] < 0 ? field->lowest : field->highest);
    }
    if (length)
        bmc_error(
            v->log, place_of(strike, placed), BMC_CODE_FIELD_RANGE,
            "%s does not fit %s: %s; correct its metrics, or use a smaller strike or --size%s",
            name_bitmap(v, strike, placed).text, v->table_name, faults, or_sbix(strike));
}

static void check_components(validator *v, const bmc_planned_strike *strike,
                             const bmc_placed_bitmap *placed)
{
    const bmc_bitmap_detail *detail = placed->detail;
    if (detail->component_count > UINT16_MAX)
        bmc_error(v->log, place_of(strike, placed), BMC_CODE_FIELD_RANGE,
                  "%s does not fit %s: numComponents is %u (limit 65535); nest composites",
                  name_bitmap(v, strike, placed).text, v->table_name, detail->component_count);
    for (uint32_t i = 0; i < detail->component_count; i++) {
        const bmc_component *part = &detail->components[i];
        bool x_fits = part->x >= INT8_MIN && part->x <= INT8_MAX;
        int32_t offset = x_fits ? part->y : part->x;
        if (offset >= INT8_MIN && offset <= INT8_MAX)
            continue;
        bmc_error(v->log, place_of(strike, placed), BMC_CODE_FIELD_RANGE,
                  "%s does not fit %s: %cOffset of component %u is %d (limit %d); move "
                  "the component, or nest composites",
                  name_bitmap(v, strike, placed).text, v->table_name, x_fits ? 'y' : 'x', i, offset,
                  offset < 0 ? INT8_MIN : INT8_MAX);
        return;
    }
}

static bool holds_png(const bmc_planned_strike *strike)
{
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        if (bmc_bitmap_content(&strike->bitmaps[i]) == BMC_CONTENT_PNG)
            return true;
    }
    return false;
}

/* For formats that are legal in the strike. */
static const char *conflict(const bmc_placed_bitmap *placed, bmc_formats forced, bool png_strike)
{
    const bmc_image_format *format = bmc_image_format_of(forced.image);
    bmc_content content = bmc_bitmap_content(placed);
    if (!forced.image)
        return NULL;
    if (content == BMC_CONTENT_COMPONENTS) {
        if (png_strike && format->content != content)
            return "it is a composite of PNG images; give it image format 8 or 9";
        if (format->content == BMC_CONTENT_PNG)
            return "it is a composite; give it image format 8 or 9";
    } else if (format->content == BMC_CONTENT_COMPONENTS) {
        return "that format is for composites; give the glyph components, or another format";
    } else if (format->content != content) {
        return content == BMC_CONTENT_PNG ? "it is stored as PNG; use image format 17, 18 or 19"
                                          : "it is stored as raw pixels; use 1, 2, 5, 6 or 7";
    }
    if (placed->needs_big_metrics && format->metrics_size == BMC_SMALL_METRICS_SIZE &&
        !bmc_index_is_uniform(forced.index))
        return "small metrics cannot hold both its horizontal and its vertical ones; use image "
               "format 6, 7, 9 or 18, or leave one direction out";
    return NULL;
}

typedef struct formats_text {
    char text[64];
} formats_text;

static formats_text name_formats(bmc_formats formats)
{
    formats_text name;
    if (formats.index && formats.image)
        snprintf(name.text, sizeof name.text, "index format %u with image format %u", formats.index,
                 formats.image);
    else
        snprintf(name.text, sizeof name.text, "%s format %u", formats.index ? "index" : "image",
                 formats.index ? formats.index : formats.image);
    return name;
}

static void check_formats(validator *v, const bmc_planned_strike *strike)
{
    bool png_strike = strike->depth == 32 && holds_png(strike);
    bmc_formats refused = {0, 0}; /* a whole strike's formats deserve one error */
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        bmc_formats forced = placed->formats;
        if ((!forced.index && !forced.image) ||
            (forced.index == refused.index && forced.image == refused.image))
            continue;
        const char *fault = bmc_formats_fault(v->table, strike->depth, forced);
        if (fault) {
            refused = forced;
            bmc_error(v->log, place_of(strike, placed), BMC_CODE_FORMAT_INVALID,
                      "%s strike %u cannot have %s: %s", v->table_name, strike->ppem_y,
                      name_formats(forced).text, fault);
            continue;
        }
        fault = conflict(placed, bmc_placed_forced_formats(placed), png_strike);
        if (fault)
            bmc_error(v->log, place_of(strike, placed), FORMAT_CONFLICT,
                      "%s cannot have image format %u: %s", name_bitmap(v, strike, placed).text,
                      forced.image, fault);
    }
}

static void check_ppem(const validator *v, bmc_place place, uint32_t x, uint32_t y,
                       const char *other_remedy)
{
    bool y_fits = y >= 1 && y <= UINT8_MAX;
    if (!y_fits || x < 1 || x > UINT8_MAX)
        bmc_error(v->log, place, BMC_CODE_FIELD_RANGE,
                  "strike %u does not fit %s: ppem%c is %u (limit 255); use a size from 1 to "
                  "255%s",
                  y, v->table_name, y_fits ? 'X' : 'Y', y_fits ? x : y, other_remedy);
}

static void check_lines(const validator *v, bmc_place place, uint32_t ppem,
                        const bmc_stated_lines *lines, const char *other_remedy)
{
    for (size_t i = 0; i < 2 * (size_t)BMC_LINE_FIELDS; i++) {
        bool vertical = i >= BMC_LINE_FIELDS;
        const bmc_field *field = &bmc_line_fields[i % BMC_LINE_FIELDS];
        bmc_optional stated = (vertical ? lines->vertical : lines->horizontal)[i % BMC_LINE_FIELDS];
        if (stated.set && !bmc_field_holds(field, stated.value))
            bmc_error(v->log, place, BMC_CODE_FIELD_RANGE,
                      "strike %u does not fit %s: its %s %s is %d (limit %d); use a smaller "
                      "strike or other line metrics%s",
                      ppem, v->table_name, vertical ? "vertical" : "horizontal", field->name,
                      stated.value, stated.value < 0 ? field->lowest : field->highest,
                      other_remedy);
    }
}

static void check_strike(validator *v, const bmc_planned_strike *strike)
{
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        check_metrics(v, strike, &strike->bitmaps[i]);
        if (strike->bitmaps[i].kind == BMC_BITMAP_COMPOSITE)
            check_components(v, strike, &strike->bitmaps[i]);
    }
    check_ppem(v, strike->place, strike->ppem_x, strike->ppem_y, or_sbix(strike));
    check_lines(v, strike->place, strike->ppem_y, &strike->lines, or_sbix(strike));
    const char *fault = bmc_depth_fault(v->table, strike->depth);
    if (fault)
        bmc_error(v->log, strike->place, BMC_CODE_DEPTH_INVALID,
                  "%s strike %u cannot have bit depth %u: %s", v->table_name, strike->ppem_y,
                  strike->depth, fault);
    else
        check_formats(v, strike);
}

static bool size_is_taken(const bmc_layout_request *request, const bmc_scaled_strike *scaled)
{
    for (const bmc_scaled_strike *other = request->scaled_strikes; other < scaled; other++) {
        if (other->ppem_x == scaled->ppem_x && other->ppem_y == scaled->ppem_y)
            return true;
    }
    return bmc_lines_find_strike(request, scaled->ppem_x, scaled->ppem_y) != BMC_NONE;
}

static void check_scaled_strike(const validator *table, const bmc_layout_request *request,
                                const bmc_scaled_strike *scaled)
{
    validator v = *table;
    v.table_name = "EBSC";
    check_ppem(&v, scaled->place, scaled->ppem_x, scaled->ppem_y, "");
    uint32_t found = bmc_lines_find_substitute(request, scaled);
    if (found == BMC_NONE || !scaled->substitute_ppem_x || !scaled->substitute_ppem_y) {
        bmc_error(v.log, scaled->place, "scaled-strike",
                  "%s has no strike of %u by %u ppem to scale; name one that it has",
                  table->table_name, scaled->substitute_ppem_x, scaled->substitute_ppem_y);
        return;
    }
    const bmc_planned_strike *substitute = &request->strikes[found];
    if (!substitute->imported && size_is_taken(request, scaled))
        bmc_error(v.log, scaled->place, "scaled-strike",
                  "the font already has a size of %u by %u ppem; remove one of the two",
                  scaled->ppem_x, scaled->ppem_y);
    bmc_stated_lines lines = scaled->lines;
    for (bmc_line_field i = BMC_LINE_ASCENDER; i <= BMC_LINE_DESCENDER; i++) {
        int32_t across = substitute->lines.horizontal[i].value;
        int32_t down = substitute->lines.vertical[i].value;
        if (!lines.horizontal[i].set)
            lines.horizontal[i] = bmc_some(bmc_lines_scale_field(scaled, false, i, across));
        if (!lines.vertical[i].set)
            lines.vertical[i] = bmc_some(bmc_lines_scale_field(scaled, true, i, down));
    }
    check_lines(&v, scaled->place, scaled->ppem_y, &lines, "");
}

bmc_status bmc_layout_validate(bmc_run *run, const bmc_layout_request *request,
                               bmc_glyph_labels labels)
{
    validator v = validator_for(run, request->table);
    v.labels = labels;
    for (size_t i = 0; i < request->strike_count; i++)
        check_strike(&v, &request->strikes[i]);
    if (request->strike_count > BMC_MAX_STRIKES)
        bmc_error(v.log, request->strikes[BMC_MAX_STRIKES].place, "too-many-strikes",
                  "%s would have more than %u strikes; remove some", v.table_name, BMC_MAX_STRIKES);
    if (request->scaled_strike_count > BMC_MAX_STRIKES)
        bmc_error(v.log, request->scaled_strikes[BMC_MAX_STRIKES].place, "scaled-strike",
                  "there are more than %u scaled strikes; keep fewer", BMC_MAX_STRIKES);
    for (size_t i = 0; i < BMC_MIN(request->scaled_strike_count, BMC_MAX_STRIKES); i++)
        check_scaled_strike(&v, request, &request->scaled_strikes[i]);
    return conclude(&v);
}

static uint64_t smallest_record(const bmc_strike_layout *laid, size_t bitmap, uint32_t images)
{
    uint64_t smallest = UINT64_MAX,
             payload_size = bmc_placed_payload_size(&laid->strike.bitmaps[bitmap]);
    for (; images; images &= images - 1) {
        const bmc_image_format *format = bmc_image_format_of((unsigned)__builtin_ctz(images));
        uint64_t size =
            bmc_record_size(format, laid->strike.depth, laid->frames[bitmap], payload_size);
        if (format->metrics_size)
            smallest = BMC_MIN(smallest, size);
    }
    return smallest;
}

bmc_status bmc_layout_validate_sizes(bmc_run *run, const bmc_index_layout *layout,
                                     bmc_bitmap_options *const *options)
{
    validator v = validator_for(run, layout->table);
    for (size_t s = 0; s < layout->strike_count; s++) {
        const bmc_planned_strike *strike = &layout->strikes[s].strike;
        for (size_t i = 0; i < strike->bitmap_count; i++) {
            const bmc_placed_bitmap *placed = &strike->bitmaps[i];
            if (!bmc_index_has_short_offsets(placed->formats.index))
                continue;
            uint64_t size = smallest_record(&layout->strikes[s], i, options[s][i].images);
            if (size > BMC_SHORT_OFFSET_LIMIT)
                bmc_error(v.log, place_of(strike, placed), FORMAT_CONFLICT,
                          "%s cannot have index format %u: its record takes %llu bytes "
                          "(limit 65535); use index format 1",
                          name_bitmap(&v, strike, placed).text, placed->formats.index,
                          (unsigned long long)size);
        }
    }
    return conclude(&v);
}
