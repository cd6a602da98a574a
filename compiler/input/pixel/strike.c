#include <stdio.h>
#include <string.h>

#include "input/pixel/charset.h"
#include "input/pixel/to_model.h"
#include "support/text.h"

/* Leaves room for a ".65535" within the 63 characters of a PostScript name. */
enum { LONGEST_STEM = 56, NAME_SIZE = 64 };

typedef struct filler {
    bmc_pixel_face *face;
    bmc_run *run;
    bmc_font *font;
    bmc_strike *strike;
    bmc_charset charset;
    const char *charset_name;
    size_t earlier_bitmaps; /* those that other files gave the strike */
    uint32_t *bitmap_of;    /* by glyph: its index in the strike plus 1, or 0 */
    bmc_map stems;          /* of glyph names, to indexes into `uses` */
    BMC_LIST(uint32_t) uses;
    bmc_line_tally undefined, repeated, overruled;
} filler;

static const char notdef[] = ".notdef";

static bool is_named_notdef(const bmc_pixel_glyph *glyph)
{
    size_t length = sizeof notdef - 1;
    return glyph->name_length >= length && memcmp(glyph->name, notdef, length) == 0 &&
           (glyph->name_length == length || glyph->name[length] == ' ');
}

static int32_t highest_code(const bmc_pixel_face *face)
{
    int32_t highest = BMC_UNENCODED;
    for (size_t i = 0; i < face->glyphs.count; i++)
        highest = BMC_MAX(highest, face->glyphs.items[i].code);
    return highest;
}

/* Latin-1 has control codes where Windows has curly quotes and the euro sign. */
static void check_latin1_label(const filler *f)
{
    const bmc_pixel_glyph *first = NULL;
    for (size_t i = 0; i < f->face->glyphs.count && !first; i++) {
        const bmc_pixel_glyph *glyph = &f->face->glyphs.items[i];
        if (glyph->code >= 0x80 && glyph->code <= 0x9F && bmc_pixel_glyph_has_ink(f->face, glyph))
            first = glyph;
    }
    if (first)
        bmc_warn(&f->run->log, bmc_pixel_face_place(f->face, first->line), "charset-doubtful",
                 "the font is labelled %s but draws 0x%X, a control code there; if it is a Windows "
                 "font, pass --charset CP1252, or else --charset ISO8859-1",
                 f->charset_name, (unsigned)first->code);
}

static bmc_status open_own_charset(filler *f)
{
    bmc_pixel_face *face = f->face;
    const char *registry = face->properties[BMC_PROPERTY_CHARSET_REGISTRY].text;
    const char *encoding = face->properties[BMC_PROPERTY_CHARSET_ENCODING].text;
    if (!registry) {
        if (!face->is_unicode && highest_code(face) > 0x7F)
            bmc_warn(&f->run->log, BMC_IN_FILE(face->path), "charset-doubtful",
                     "the font names no charset, so its codes were taken as Unicode; confirm that "
                     "with --charset unicode, or name another");
        f->charset_name = "Unicode";
        return bmc_charset_open(f->charset_name, &f->charset);
    }
    f->charset_name =
        encoding ? bmc_arena_format(&face->scratch, "%s-%s", registry, encoding) : registry;
    if (!f->charset_name)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_charset_open(f->charset_name, &f->charset));
    /* X goes by the name, so some fonts get away with FontSpecific in their properties. */
    const char *named = bmc_pixel_face_named_charset(face);
    if (f->charset.kind == BMC_CHARSET_UNKNOWN && named) {
        BMC_TRY(bmc_charset_open(named, &f->charset));
        if (f->charset.kind != BMC_CHARSET_UNKNOWN)
            f->charset_name = named;
    }
    if (f->charset.kind == BMC_CHARSET_LATIN1 && highest_code(face) <= UINT8_MAX)
        check_latin1_label(f);
    bmc_place place = bmc_property_place(face, BMC_PROPERTY_CHARSET_REGISTRY);
    if (f->charset.kind == BMC_CHARSET_UNKNOWN && f->charset.iconv_name)
        bmc_warn(&f->run->log, place, "charset-private",
                 "this system's iconv lacks %s, so the codes of %.80s went to private use; build "
                 "on a system with glibc or GNU libiconv",
                 f->charset.iconv_name, f->charset_name);
    else if (f->charset.kind == BMC_CHARSET_UNKNOWN)
        bmc_warn(&f->run->log, place, "charset-private",
                 "the charset %.80s has no known mapping to Unicode, so code 0x41 became U+F041, "
                 "and so on; pass --charset unicode to keep the codes, --charset symbol to confirm "
                 "this, or name the real charset",
                 f->charset_name);
    return BMC_OK;
}

static bmc_status open_stated_charset(filler *f, const char *name)
{
    f->charset_name = name;
    if (bmc_text_equal_folded(name, "symbol"))
        return BMC_OK;
    BMC_TRY(bmc_charset_open(name, &f->charset));
    if (f->charset.kind != BMC_CHARSET_UNKNOWN)
        return BMC_OK;
    return bmc_error(&f->run->log, BMC_IN_FILE(f->face->path), "charset-unknown",
                     "the charset \"%s\" is not known; give unicode, symbol, an X name such as "
                     "KOI8-R, or one that iconv -l lists",
                     name);
}

static bmc_status add_bitmap(filler *f, uint32_t glyph, const bmc_pixel_glyph *source)
{
    bmc_place place = bmc_pixel_face_place(f->face, source->line);
    bmc_image *image = bmc_font_add_image(f->run, f->font, place);
    bmc_bitmap *bitmap = image ? bmc_strike_add_bitmap(f->run, f->strike, glyph, place) : NULL;
    if (!bitmap)
        return BMC_ERR_MEMORY;
    image->kind = BMC_IMAGE_RAW;
    image->width = source->width;
    image->height = source->height;
    image->depth = f->face->depth;
    image->pixels = source->pixels;
    bitmap->image = image;
    bitmap->metrics.bearing_x = bmc_some(source->left);
    bitmap->metrics.bearing_y = bmc_some(source->top);
    bitmap->metrics.advance = bmc_some(source->advance);
    if (source->has_vertical) {
        bitmap->metrics.vertical_bearing_x = bmc_some(source->vertical_left);
        bitmap->metrics.vertical_bearing_y = bmc_some(source->vertical_top);
        bitmap->metrics.vertical_advance = bmc_some(source->vertical_advance);
    }
    f->bitmap_of[glyph] = (uint32_t)f->strike->bitmaps.count;
    return BMC_OK;
}

/* Whether the strike has this very picture for the glyph already. */
static bool is_drawn_so(const filler *f, uint32_t glyph, const bmc_pixel_glyph *source)
{
    const bmc_bitmap *bitmap = &f->strike->bitmaps.items[f->bitmap_of[glyph] - 1];
    const bmc_image *image = bitmap->image;
    return image && image->pixels && image->depth == f->face->depth &&
           image->width == source->width && image->height == source->height &&
           bitmap->metrics.bearing_x.value == source->left &&
           bitmap->metrics.bearing_y.value == source->top &&
           bitmap->metrics.advance.value == source->advance &&
           memcmp(image->pixels, source->pixels, bmc_pixel_glyph_size(f->face, source)) == 0;
}

static bmc_status find_or_add_named(filler *f, const char *name, uint32_t line, uint32_t *glyph)
{
    *glyph = bmc_font_find_name(f->font, name);
    if (*glyph != BMC_NONE)
        return BMC_OK;
    const char *kept = bmc_arena_string(&f->run->arena, name);
    if (!kept)
        return BMC_ERR_MEMORY;
    return bmc_font_add_glyph(f->run, f->font, kept, bmc_pixel_face_place(f->face, line), glyph);
}

/* BDF names are free text; those of a font are not. NULL when memory is short. */
static const char *name_stem(filler *f, const bmc_pixel_glyph *source)
{
    char stem[NAME_SIZE] = {0};
    size_t length = 0;
    for (size_t i = 0; i < source->name_length && length < LONGEST_STEM; i++) {
        char c = source->name[i];
        if (length == 0 && bmc_ascii_is_digit(c))
            stem[length++] = '_';
        if (bmc_ascii_is_letter(c) || bmc_ascii_is_digit(c) || c == '.' || c == '_')
            stem[length++] = c;
        else if (!bmc_ascii_is_space(c))
            stem[length++] = '_';
    }
    return bmc_arena_string(&f->face->scratch, length ? stem : "unnamed");
}

/* A name that the strike has used gets ".1", ".2" and so on, which is the same in every size. */
static bmc_status add_unencoded(filler *f, const bmc_pixel_glyph *source)
{
    const char *stem = name_stem(f, source);
    uint32_t index = (uint32_t)f->uses.count;
    if (!stem || !BMC_PUSH(&f->face->scratch, &f->uses))
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_map_intern(&f->face->scratch, &f->stems, stem, strlen(stem), &index));
    for (;;) {
        char name[NAME_SIZE];
        uint32_t use = f->uses.items[index]++;
        snprintf(name, sizeof name, use ? "%s.%u" : "%s", stem, use);
        uint32_t glyph;
        BMC_TRY(find_or_add_named(f, name, source->line, &glyph));
        if (!f->bitmap_of[glyph])
            return add_bitmap(f, glyph, source);
        if (f->bitmap_of[glyph] <= f->earlier_bitmaps && is_drawn_so(f, glyph, source))
            return BMC_OK;
    }
}

static bmc_status add_encoded(filler *f, const bmc_pixel_glyph *source, uint32_t code_point)
{
    bmc_sequence sequence = {&code_point, 1};
    uint32_t glyph;
    BMC_TRY(bmc_font_find_or_add(f->run, f->font, sequence,
                                 bmc_pixel_face_place(f->face, source->line), &glyph));
    if (!f->bitmap_of[glyph])
        return add_bitmap(f, glyph, source);
    if (is_drawn_so(f, glyph, source))
        return BMC_OK;
    if (f->bitmap_of[glyph] <= f->earlier_bitmaps) {
        bmc_line_tally_add(&f->overruled, source->line, (int32_t)code_point);
        return BMC_OK;
    }
    bmc_line_tally_add(&f->repeated, source->line, (int32_t)code_point);
    return add_unencoded(f, source);
}

static bmc_status add_glyph(filler *f, const bmc_pixel_glyph *source)
{
    uint32_t code_point;
    if (source->code == BMC_UNENCODED)
        return add_unencoded(f, source);
    if (bmc_charset_decode(&f->charset, (uint32_t)source->code, &code_point))
        return add_encoded(f, source, code_point);
    bmc_line_tally_add(&f->undefined, source->line, source->code);
    return add_unencoded(f, source);
}

/* Where the strike has no .notdef, the default character stands in, or else an encoded .notdef. */
static bmc_status add_default_glyph(filler *f)
{
    const bmc_pixel_face *face = f->face;
    int32_t code = bmc_or(bmc_pixel_face_number(face, BMC_PROPERTY_DEFAULT_CHAR, INT32_MAX),
                          bmc_or(face->default_code, BMC_UNENCODED));
    const bmc_pixel_glyph *chosen = NULL;
    for (size_t i = 0; i < face->glyphs.count && !chosen && code >= 0; i++)
        if (face->glyphs.items[i].code == code)
            chosen = &face->glyphs.items[i];
    for (size_t i = 0; i < face->glyphs.count && !chosen; i++)
        if (is_named_notdef(&face->glyphs.items[i]))
            chosen = &face->glyphs.items[i];
    if (!chosen)
        return BMC_OK;
    uint32_t glyph;
    BMC_TRY(find_or_add_named(f, notdef, chosen->line, &glyph));
    return f->bitmap_of[glyph] ? BMC_OK : add_bitmap(f, glyph, chosen);
}

static void report_tallies(const filler *f)
{
    bmc_log *log = &f->run->log;
    if (f->undefined.count)
        bmc_warn(log, bmc_pixel_face_place(f->face, f->undefined.line), "code-undefined",
                 "code 0x%X is no character in %.80s, so its glyph was kept by name only (%u in "
                 "this file); if the charset is another, pass --charset",
                 (unsigned)f->undefined.code, f->charset_name, f->undefined.count);
    if (f->repeated.count)
        bmc_warn(log, bmc_pixel_face_place(f->face, f->repeated.line), "code-repeated",
                 "U+%04X has an earlier glyph, so this one was kept by name only (%u in this "
                 "file); remove one of the two",
                 (unsigned)f->repeated.code, f->repeated.count);
    if (f->overruled.count)
        bmc_warn(log, bmc_pixel_face_place(f->face, f->overruled.line), "glyph-overruled",
                 "an earlier source draws U+%04X otherwise at %u px, so this glyph was left out "
                 "(%u in this file); put the file that should win first, or build two fonts",
                 (unsigned)f->overruled.code, f->strike->ppem, f->overruled.count);
}

static bmc_status add_glyphs(filler *f)
{
    bmc_pixel_face *face = f->face;
    f->bitmap_of =
        BMC_NEW(&face->scratch, uint32_t, f->font->glyphs.count + face->glyphs.count + 1);
    if (!f->bitmap_of)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < f->earlier_bitmaps; i++)
        if (f->strike->bitmaps.items[i].glyph < f->font->glyphs.count)
            f->bitmap_of[f->strike->bitmaps.items[i].glyph] = (uint32_t)i + 1;
    for (size_t i = 0; i < face->glyphs.count; i++)
        BMC_TRY(add_glyph(f, &face->glyphs.items[i]));
    report_tallies(f);
    return add_default_glyph(f);
}

bmc_status bmc_pixel_strike_fill(bmc_pixel_face *face, const char *charset, bmc_font *font,
                                 bmc_strike *strike)
{
    filler f = {.face = face,
                .run = face->run,
                .font = font,
                .strike = strike,
                .earlier_bitmaps = strike->bitmaps.count};
    bmc_status status = charset ? open_stated_charset(&f, charset) : open_own_charset(&f);
    if (status == BMC_OK)
        status = add_glyphs(&f);
    bmc_charset_close(&f.charset);
    return status;
}
