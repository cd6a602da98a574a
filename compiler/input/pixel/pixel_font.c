#include "input/pixel/pixel_font.h"

#include "input/pixel/bdf.h"
#include "input/pixel/gzip.h"
#include "input/pixel/info.h"
#include "input/pixel/pcf.h"
#include "input/pixel/strike.h"
#include "input/pixel/style.h"
#include "input/pixel/unifont_hex.h"
#include "input/text_file.h"
#include "support/path.h"

/* Rows may be written short and PCF glyphs may be shared, so pixels may exceed the file a bit. */
enum { SPARE_PIXEL_BYTES = 4 << 20 };

/* A file on its way to plain bytes, which the face's glyph names point into. */
typedef struct buffers {
    bmc_writer file, unpacked, decoded;
} buffers;

static bool is_named(const char *path, const char *plain, const char *packed)
{
    return bmc_path_has_extension(path, plain) || bmc_path_has_extension(path, packed);
}

static bmc_bytes without_mark(bmc_bytes text)
{
    size_t size = bmc_text_file_form(text).mark_size;
    return (bmc_bytes){text.data + size, text.size - size};
}

bool bmc_pixel_font_recognize(const char *path, bmc_bytes start)
{
    if (is_named(path, ".bdf", ".bdf.gz") || is_named(path, ".pcf", ".pcf.gz") ||
        is_named(path, ".hex", ".hex.gz"))
        return true;
    bool is_nameless = !*bmc_path_extension(path); /* as a pipe is */
    return start.size && ((is_nameless && bmc_gzip_recognize(start)) || bmc_pcf_recognize(start) ||
                          bmc_bdf_recognize(without_mark(start)) ||
                          bmc_unifont_hex_recognize(without_mark(start)));
}

static bmc_status parse_content(bmc_bytes content, bmc_writer *decoded, bmc_pixel_face *face)
{
    face->pixel_budget = content.size + SPARE_PIXEL_BYTES;
    if (bmc_pcf_recognize(content))
        return bmc_pcf_parse(content, face);
    /* The parsers take any line end and any 8-bit text, which spares a pass over the file. */
    bmc_bytes text = without_mark(content);
    if (bmc_text_file_form(content).unit > 1)
        BMC_TRY(bmc_text_file_decode(face->run, face->path, content, BMC_LEGACY_WESTERN, decoded,
                                     &text));
    if (text.size == 0)
        return BMC_OK;
    if (bmc_bdf_recognize(text))
        return bmc_bdf_parse(text, face);
    if (bmc_unifont_hex_recognize(text) || is_named(face->path, ".hex", ".hex.gz"))
        return bmc_unifont_hex_parse(text, face);
    if (is_named(face->path, ".pcf", ".pcf.gz"))
        return bmc_pixel_face_fault(face, 0, "pixel-font-damaged",
                                    "the file does not start as a PCF font does; get a whole copy");
    return bmc_bdf_parse(text, face);
}

static bmc_status parse_source(const bmc_source *source, buffers *held, bmc_pixel_face *face)
{
    bmc_bytes content;
    BMC_TRY(bmc_source_read(face->run, source, BMC_MAX_SOURCE_BYTES, &held->file, &content));
    if (bmc_gzip_recognize(content)) {
        BMC_TRY(
            bmc_gzip_unpack(face->run, face->path, content, BMC_MAX_SOURCE_BYTES, &held->unpacked));
        content = bmc_writer_content(&held->unpacked);
    }
    if (content.size)
        BMC_TRY(parse_content(content, &held->decoded, face));
    if (face->glyphs.count == 0)
        return bmc_pixel_face_fault(face, 1, "pixel-font-empty",
                                    "the file has no glyphs; check that it was saved whole");
    return bmc_pixel_face_expand_name(face);
}

static bmc_status choose_strike(const bmc_pixel_face *face, uint32_t index, uint32_t ppem,
                                bmc_font *font, bmc_strike **strike)
{
    for (uint32_t i = 0; i < font->strikes.count && index == BMC_NONE; i++)
        if (font->strikes.items[i].ppem == ppem)
            index = i;
    if (index == BMC_NONE)
        return bmc_font_add_strike(face->run, font, BMC_IN_FILE(face->path), strike);
    *strike = &font->strikes.items[index];
    return BMC_OK;
}

/* Whether the strike is about to become the largest one with glyphs. */
static bool is_new_largest(const bmc_font *font, const bmc_strike *strike)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (font->strikes.items[i].bitmaps.count && font->strikes.items[i].ppem >= strike->ppem)
            return false;
    return true;
}

static bmc_status add_face(bmc_pixel_face *face, const char *charset, uint32_t index,
                           bmc_font *font)
{
    face->run->facts |= BMC_HAS_PIXEL_FILE;
    bmc_optional ppem = font->settings.pixel_size;
    if (!ppem.set && index != BMC_NONE && font->strikes.items[index].ppem)
        ppem = bmc_some((int32_t)font->strikes.items[index].ppem);
    bmc_pixel_size size = bmc_pixel_info_size(face, ppem);
    bmc_strike *strike;
    /* A base font keeps its names, unless the user states others. */
    if (!font->settings.base)
        BMC_TRY(bmc_pixel_info_describe(face, &font->info));
    BMC_TRY(bmc_pixel_style_check(face, &font->info));
    BMC_TRY(choose_strike(face, index, (uint32_t)size.ppem, font, &strike));
    strike->ppem = (uint32_t)size.ppem;
    bmc_optional *lines = strike->lines.horizontal;
    lines[BMC_LINE_ASCENDER] = bmc_some(bmc_or(lines[BMC_LINE_ASCENDER], size.ascent));
    lines[BMC_LINE_DESCENDER] = bmc_some(bmc_or(lines[BMC_LINE_DESCENDER], -size.descent));
    if (is_new_largest(font, strike))
        bmc_pixel_info_measure(face, size, &font->info);
    return bmc_pixel_strike_fill(face, font->settings.charset ? font->settings.charset : charset,
                                 font, strike);
}

bmc_status bmc_pixel_font_read(bmc_run *run, const bmc_source *source, const char *charset,
                               uint32_t strike, bmc_font *font)
{
    buffers held = {0};
    bmc_pixel_face face = {.run = run, .path = source->path, .depth = 1};
    font->implied.tables = BMC_TABLE_EBDT;
    bmc_status status = parse_source(source, &held, &face);
    if (status == BMC_OK)
        status = add_face(&face, charset, strike, font);
    bmc_arena_release(&face.scratch);
    bmc_writer_release(&held.file);
    bmc_writer_release(&held.unpacked);
    bmc_writer_release(&held.decoded);
    return status == BMC_OK ? bmc_run_poll(run) : status;
}
