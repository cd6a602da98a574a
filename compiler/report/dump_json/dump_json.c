/* The manifest states the bitmap tables in full, and names a base font that holds all the others.
 */
#include <stdio.h>
#include <string.h>

#include "image/intake.h"
#include "input/existing/drawn_text.h"
#include "input/existing/existing_font.h"
#include "input/existing/opened_font.h"
#include "input/manifest/dump_record.h"
#include "input/manifest/shape.h"
#include "report/dump_json/files.h"
#include "report/manifest_text.h"
#include "report/reports.h"
#include "support/output.h"

/* A manifest takes no empty list of components, so this is dumped as a blank in any format. */
static bool is_empty_composite(const bmc_bitmap *bitmap)
{
    return bitmap->kind == BMC_BITMAP_COMPOSITE && bitmap->detail->component_count == 0;
}

static bmc_stated_metrics fields_of(const bmc_bitmap *bitmap)
{
    bmc_stated_metrics fields = bitmap->metrics;
    if (is_empty_composite(bitmap))
        bmc_metrics_set_formats(&fields, (bmc_formats){0});
    return fields;
}

typedef struct dumped_strike {
    const bmc_strike *strike;
    char key[32];    /* in "images": its ppem if that is its alone, else `folder` */
    char folder[32]; /* "CBDT-109" */
    bmc_stated_metrics usual;
    size_t next; /* the first bitmap not yet written */
} dumped_strike;

typedef struct dumper {
    bmc_run *run;
    const bmc_font *font;
    dumped_strike *strikes;
    bmc_drawn_text texts;
    bmc_dump_files files;
    bmc_manifest_text json;
} dumper;

/* A majority vote for each field that every bitmap states. */
static bmc_stated_metrics usual_fields(const bmc_strike *strike)
{
    bmc_stated_metrics usual = {0};
    size_t lead[BMC_METRICS] = {0};
    size_t stated[BMC_METRICS] = {0};
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        bmc_stated_metrics own = fields_of(&strike->bitmaps.items[i]);
        for (size_t f = 0; f < BMC_METRICS; f++) {
            stated[f] += own.of[f].set;
            if (lead[f] == 0)
                usual.of[f] = own.of[f];
            lead[f] = own.of[f].value == usual.of[f].value ? lead[f] + 1 : lead[f] - 1;
        }
    }
    for (size_t f = 0; f < BMC_METRICS; f++)
        usual.of[f].set &= stated[f] == strike->bitmaps.count;
    return usual;
}

static int compare_bitmaps(const void *a, const void *b)
{
    return bmc_compare(((const bmc_bitmap *)a)->glyph, ((const bmc_bitmap *)b)->glyph);
}

static bmc_status prepare_strike(dumper *d, size_t index)
{
    bmc_strike *strike = &d->font->strikes.items[index];
    dumped_strike *out = &d->strikes[index];
    if (strike->ppem == 0 || strike->ppem > INT16_MAX)
        return bmc_error(&d->run->log, strike->place, "value-out-of-range",
                         "no reader can use a strike of %u ppem, and no manifest can state it; "
                         "dump to TTX instead",
                         strike->ppem);
    unsigned same_ppem = 0;
    unsigned earlier_in_table = 0;
    for (size_t i = 0; i < d->font->strikes.count; i++) {
        const bmc_strike *other = &d->font->strikes.items[i];
        same_ppem += other->ppem == strike->ppem;
        earlier_in_table +=
            i < index && other->ppem == strike->ppem && other->tables == strike->tables;
    }
    const char *table = bmc_table_name(strike->tables);
    if (earlier_in_table)
        snprintf(out->folder, sizeof out->folder, "%s-%u-%u", table, strike->ppem,
                 earlier_in_table + 1);
    else
        snprintf(out->folder, sizeof out->folder, "%s-%u", table, strike->ppem);
    if (same_ppem > 1)
        memcpy(out->key, out->folder, sizeof out->key);
    else
        snprintf(out->key, sizeof out->key, "%u", strike->ppem);
    bmc_sort(strike->bitmaps.items, strike->bitmaps.count, sizeof(bmc_bitmap), compare_bitmaps);
    out->strike = strike;
    out->usual = usual_fields(strike);
    return BMC_OK;
}

static void write_line_metrics(bmc_manifest_text *json, const char *key, const bmc_optional *line)
{
    bool stated = false;
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++)
        stated |= line[i].set;
    if (!stated)
        return;
    bmc_manifest_text_object(json, key, BMC_JSON_FLAT);
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++)
        bmc_manifest_text_optional(json, bmc_line_keys[i].name, line[i]);
    bmc_manifest_text_close(json);
}

static void write_lines(bmc_manifest_text *json, const bmc_stated_lines *lines)
{
    write_line_metrics(json, "lineMetrics", lines->horizontal);
    write_line_metrics(json, "verticalLineMetrics", lines->vertical);
}

static void write_fields(bmc_manifest_text *json, const bmc_stated_metrics *stated)
{
    for (size_t f = 0; f < BMC_METRICS; f++)
        bmc_manifest_text_optional(json, bmc_metric_keys[f], stated->of[f]);
}

static void write_strike(bmc_manifest_text *json, const dumped_strike *dumped)
{
    const bmc_strike *strike = dumped->strike;
    bmc_manifest_text_object(json, NULL, BMC_JSON_TALL);
    if (strcmp(dumped->key, dumped->folder) == 0)
        bmc_manifest_text_string(json, "name", dumped->key);
    bmc_manifest_text_list(json, "tables", BMC_JSON_FLAT);
    bmc_manifest_text_string(json, NULL, bmc_table_name(strike->tables));
    bmc_manifest_text_close(json);
    bmc_manifest_text_integer(json, "ppem", strike->ppem);
    if (strike->ppem_x)
        bmc_manifest_text_integer(json, "ppemX", strike->ppem_x);
    bmc_manifest_text_optional(json, "ppi", strike->ppi);
    bmc_manifest_text_optional(json, "bitDepth", strike->bit_depth);
    bmc_manifest_text_switch(json, "raw", strike->raw.value);
    bmc_manifest_text_switch(json, "vertical", strike->vertical.value);
    bmc_manifest_text_switch(json, "verbatim", true);
    write_fields(json, &dumped->usual);
    write_lines(json, &strike->lines);
    bmc_manifest_text_close(json);
}

static void write_scaled_strikes(bmc_manifest_text *json, const bmc_font *font)
{
    bmc_manifest_text_list(json, "scaledStrikes", BMC_JSON_TALL);
    for (size_t i = 0; i < font->scaled_strikes.count; i++) {
        const bmc_scaled_strike *scaled = &font->scaled_strikes.items[i];
        bmc_manifest_text_object(json, NULL, BMC_JSON_TALL);
        bmc_manifest_text_integer(json, "ppem", scaled->ppem_y);
        if (scaled->ppem_x != scaled->ppem_y)
            bmc_manifest_text_integer(json, "ppemX", scaled->ppem_x);
        bmc_manifest_text_integer(json, "substitutePpem", scaled->substitute_ppem_y);
        if (scaled->substitute_ppem_x != scaled->substitute_ppem_y)
            bmc_manifest_text_integer(json, "substitutePpemX", scaled->substitute_ppem_x);
        write_lines(json, &scaled->lines);
        bmc_manifest_text_close(json);
    }
    bmc_manifest_text_close(json);
}

static void write_detail(dumper *d, const bmc_bitmap *bitmap, const char *mask_path)
{
    bmc_manifest_text *json = &d->json;
    const bmc_glyph *glyphs = d->font->glyphs.items;
    const bmc_bitmap_detail *detail = bitmap->detail;
    if (bitmap->kind == BMC_BITMAP_DUPE || bitmap->kind == BMC_BITMAP_FLIP)
        bmc_manifest_text_string(json, bitmap->kind == BMC_BITMAP_DUPE ? "dupe" : "flip",
                                 glyphs[detail->target].name);
    if (bitmap->kind == BMC_BITMAP_COMPOSITE) {
        bmc_manifest_text_list(json, "components", BMC_JSON_FLAT);
        for (const bmc_component *c = detail->components;
             c < detail->components + detail->component_count; c++) {
            bmc_manifest_text_object(json, NULL, BMC_JSON_FLAT);
            bmc_manifest_text_string(json, "glyph", glyphs[c->glyph].name);
            bmc_manifest_text_integer(json, "x", c->x);
            bmc_manifest_text_integer(json, "y", c->y);
            bmc_manifest_text_close(json);
        }
        bmc_manifest_text_close(json);
        bmc_manifest_text_optional(json, "width", detail->width);
        bmc_manifest_text_optional(json, "height", detail->height);
    }
    bmc_manifest_text_optional(json, "originX", detail->origin_x);
    bmc_manifest_text_optional(json, "originY", detail->origin_y);
    if (mask_path) {
        bmc_manifest_text_object(json, "mask", BMC_JSON_FLAT);
        bmc_manifest_text_string(json, "image", mask_path);
        bmc_manifest_text_string(json, "blend", bmc_blend_names[detail->mask->blend_mode]);
        bmc_manifest_text_integer(json, "originX", detail->mask->origin_x);
        bmc_manifest_text_integer(json, "originY", detail->mask->origin_y);
        bmc_manifest_text_close(json);
    }
}

static void write_image(bmc_manifest_text *json, bmc_dumped_image dumped, const bmc_image *image)
{
    bmc_manifest_text_string(json, "image", dumped.path);
    if (!dumped.is_part)
        return;
    bmc_manifest_text_object(json, "crop", BMC_JSON_FLAT);
    bmc_manifest_text_integer(json, "x", dumped.x);
    bmc_manifest_text_integer(json, "y", dumped.y);
    bmc_manifest_text_integer(json, "width", image->width);
    bmc_manifest_text_integer(json, "height", image->height);
    bmc_manifest_text_close(json);
}

static bool is_blank(const bmc_image *image)
{
    return image && image->kind == BMC_IMAGE_RAW && (image->width == 0 || image->height == 0);
}

/* Leaves in `own` what differs from the strike's usual values, and says whether anything does. */
static bool keep_unusual(bmc_stated_metrics *own, const bmc_stated_metrics *usual)
{
    bool any = false;
    for (size_t f = 0; f < BMC_METRICS; f++) {
        own->of[f].set &= !usual->of[f].set || usual->of[f].value != own->of[f].value;
        any |= own->of[f].set;
    }
    return any;
}

static bmc_status write_bitmap(dumper *d, const dumped_strike *strike, const bmc_bitmap *bitmap,
                               const char *label)
{
    const bmc_mask *mask = bitmap->detail ? bitmap->detail->mask : NULL;
    bmc_dumped_image image = {0};
    bmc_dumped_image mask_image = {0};
    if (mask && mask->blend_mode >= BMC_COUNT(bmc_blend_names))
        return bmc_error(&d->run->log, bitmap->place, "value-out-of-range",
                         "the mask's blend mode %u is not one of the five defined; dump to TTX "
                         "instead",
                         mask->blend_mode);
    if (bitmap->image && !is_blank(bitmap->image))
        BMC_TRY(bmc_dump_files_image(&d->files, &bitmap->image, strike->folder, bitmap->glyph,
                                     label, "", &image));
    if (mask)
        BMC_TRY(bmc_dump_files_image(&d->files, &mask->image, strike->folder, bitmap->glyph, label,
                                     ".mask", &mask_image));
    bmc_stated_metrics own = fields_of(bitmap);
    if (!keep_unusual(&own, &strike->usual) && image.path && !image.is_part && !bitmap->detail) {
        bmc_manifest_text_string(&d->json, strike->key, image.path);
        return BMC_OK;
    }
    bmc_manifest_text_object(&d->json, strike->key, BMC_JSON_FLAT);
    if (image.path)
        write_image(&d->json, image, bitmap->image);
    bmc_manifest_text_switch(&d->json, "blank",
                             is_blank(bitmap->image) || is_empty_composite(bitmap));
    if (bitmap->detail && !is_empty_composite(bitmap))
        write_detail(d, bitmap, mask_image.path);
    write_fields(&d->json, &own);
    bmc_manifest_text_close(&d->json);
    return BMC_OK;
}

static const bmc_bitmap *next_bitmap(const dumped_strike *dumped, uint32_t glyph)
{
    const bmc_strike *strike = dumped->strike;
    if (dumped->next == strike->bitmaps.count || strike->bitmaps.items[dumped->next].glyph != glyph)
        return NULL;
    return &strike->bitmaps.items[dumped->next];
}

/* From mapping `i` on, the first that a manifest can give its glyph. It cannot give two glyphs
 * spellings that differ only in U+FE0F; the base font keeps those. */
static uint32_t statable_text(const dumper *d, uint32_t i)
{
    const bmc_mapping *mappings = d->font->mappings.items;
    while (i != BMC_NONE &&
           bmc_font_find_sequence(d->font, mappings[i].sequence) != mappings[i].glyph)
        i = d->texts.next[i];
    return i;
}

/* The base font has these already. They are for people, and for a build with another base. */
static void write_texts(dumper *d, uint32_t first)
{
    bool several = statable_text(d, d->texts.next[first]) != BMC_NONE;
    if (several)
        bmc_manifest_text_list(&d->json, "unicode", BMC_JSON_FLAT);
    for (uint32_t i = first; i != BMC_NONE; i = statable_text(d, d->texts.next[i]))
        bmc_manifest_text_string(&d->json, several ? NULL : "unicode",
                                 bmc_sequence_hex(d->font->mappings.items[i].sequence, ' ').text);
    if (several)
        bmc_manifest_text_close(&d->json);
}

static bmc_status write_glyph(dumper *d, uint32_t glyph)
{
    size_t strikes = 0;
    for (size_t i = 0; i < d->font->strikes.count; i++)
        strikes += next_bitmap(&d->strikes[i], glyph) != NULL;
    if (strikes == 0)
        return BMC_OK;
    const char *name = d->font->glyphs.items[glyph].name;
    bmc_json_layout layout = strikes > 1 ? BMC_JSON_TALL : BMC_JSON_FLAT;
    bmc_manifest_text_object(&d->json, NULL, layout);
    bmc_manifest_text_string(&d->json, "name", name);
    bmc_sequence_text hex = {""};
    uint32_t text = statable_text(d, d->texts.first[glyph]);
    if (text != BMC_NONE) {
        write_texts(d, text);
        hex = bmc_sequence_hex(d->font->mappings.items[text].sequence, '-');
    }
    bmc_manifest_text_object(&d->json, "images", layout);
    for (size_t i = 0; i < d->font->strikes.count; i++) {
        for (const bmc_bitmap *bitmap; (bitmap = next_bitmap(&d->strikes[i], glyph));
             d->strikes[i].next++)
            BMC_GATHER(write_bitmap(d, &d->strikes[i], bitmap, *hex.text ? hex.text : name));
    }
    bmc_manifest_text_close(&d->json);
    bmc_manifest_text_close(&d->json);
    return d->json.text.status;
}

static bmc_status write_glyphs(dumper *d)
{
    BMC_TRY(bmc_drawn_text_gather(d->run, d->font, NULL, &d->texts));
    bmc_manifest_text_list(&d->json, "glyphs", BMC_JSON_TALL);
    for (uint32_t glyph = 0; glyph < d->font->glyphs.count; glyph++)
        BMC_TRY(write_glyph(d, glyph));
    bmc_manifest_text_close(&d->json);
    return BMC_OK;
}

static bmc_status write_manifest(dumper *d, const char *output_path)
{
    const bmc_font *font = d->font;
    bmc_manifest_text *json = &d->json;
    uint32_t traced_ppem = font->inherited.traced_ppem;
    const char *base;
    BMC_TRY(bmc_dump_files_open(&d->files, d->run, output_path));
    BMC_TRY(bmc_dump_files_base(&d->files, font, &base));
    for (size_t i = 0; i < font->strikes.count; i++)
        BMC_TRY(bmc_mask_pages_write(&d->files, d->strikes[i].strike, d->strikes[i].folder));
    bmc_manifest_text_object(json, NULL, BMC_JSON_TALL);
    bmc_manifest_text_string(json, "base", base);
    bmc_manifest_text_switch(json, "drawOutlines", font->inherited.draw_outlines);
    bmc_manifest_text_switch(json, "trace", traced_ppem);
    if (traced_ppem && traced_ppem < bmc_font_largest_ppem(font))
        bmc_manifest_text_integer(json, "tracePpem", traced_ppem);
    if (font->inherited.is_cbdt_version_2)
        bmc_manifest_text_integer(json, "cbdtVersion", 2);
    bmc_manifest_text_list(json, "strikes", BMC_JSON_TALL);
    for (size_t i = 0; i < font->strikes.count; i++)
        write_strike(json, &d->strikes[i]);
    bmc_manifest_text_close(json);
    if (font->scaled_strikes.count)
        write_scaled_strikes(json, font);
    BMC_TRY(write_glyphs(d));
    bmc_manifest_text_close(json);
    BMC_TRY(json->text.status);
    BMC_TRY(bmc_log_verdict(&d->run->log));
    return bmc_output_save(d->run, output_path, bmc_writer_content(&json->text));
}

bmc_status bmc_report_dump_json(bmc_run *run, const bmc_settings *settings, const char *path,
                                const char *output_path)
{
    bmc_opened_font opened;
    BMC_TRY(bmc_font_open(run, settings, path, &opened));
    bmc_font *font = opened.font;
    BMC_TRY(bmc_existing_font_read(run, &opened.file, font));
    BMC_TRY(bmc_traced_font_remove_outlines(run, font));
    if (font->strikes.count == 0)
        return bmc_error(&run->log, BMC_IN_FILE(path), "no-strikes",
                         "the font has no bitmap strike, so there is nothing to dump; %s",
                         opened.file.member_count > 1 ? "choose another member with --font-index"
                                                      : "to add bitmaps to it, give it as --base");
    BMC_TRY(bmc_images_measure(run, font));
    BMC_TRY(bmc_dump_record_carry(run, font));
    dumper d = {run, font, .strikes = BMC_NEW(&run->arena, dumped_strike, font->strikes.count)};
    if (!d.strikes)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->strikes.count; i++)
        BMC_GATHER(prepare_strike(&d, i));
    BMC_TRY(bmc_log_verdict(&run->log));
    bmc_status status = write_manifest(&d, output_path);
    bmc_dump_files_close(&d.files);
    bmc_writer_release(&d.json.text);
    return status;
}
