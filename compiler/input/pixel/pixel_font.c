#include "input/pixel/pixel_font.h"

#include "input/pixel/formats.h"
#include "input/pixel/gzip.h"
#include "input/pixel/sfd/sfd.h"
#include "input/pixel/style.h"
#include "input/pixel/to_model.h"
#include "input/text_file.h"
#include "support/limits.h"
#include "support/path.h"

/* Rows may be written short and PCF glyphs may be shared, so pixels may exceed the file a bit. */
enum { SPARE_PIXEL_BYTES = 4 << 20 };

typedef enum file_format { PCF, BDF, HEX, SFD, KBITX, UNKNOWN } file_format;

static const struct {
    const char *extension, *packed_extension;
    bool (*recognize)(bmc_bytes start);
    unsigned expansion; /* how many bytes of pixels a byte of the file may fairly stand for */
} formats[UNKNOWN] = {[PCF] = {".pcf", ".pcf.gz", bmc_pcf_recognize, 1},
                      [BDF] = {".bdf", ".bdf.gz", bmc_bdf_recognize, 1},
                      [HEX] = {".hex", ".hex.gz", bmc_unifont_hex_recognize, 1},
                      [SFD] = {".sfd", ".sfd.gz", bmc_sfd_recognize, 4},
                      [KBITX] = {".kbitx", ".kbitx.gz", bmc_kbitx_recognize, 16}};

/* Where the glyphs go. */
typedef struct destination {
    bmc_font *font;
    uint32_t strike;     /* its index, or BMC_NONE to go by the size */
    const char *charset; /* NULL for the file's own */
} destination;

/* A file on its way to plain bytes, which the face's glyph names point into. */
typedef struct buffers {
    bmc_writer file, unpacked, decoded;
} buffers;

static bmc_bytes without_mark(bmc_bytes text)
{
    size_t size = bmc_text_file_form(text).mark_size;
    return (bmc_bytes){text.data + size, text.size - size};
}

static file_format format_by_name(const char *path)
{
    for (file_format format = 0; format < UNKNOWN; format++)
        if (bmc_path_has_extension(path, formats[format].extension) ||
            bmc_path_has_extension(path, formats[format].packed_extension))
            return format;
    return UNKNOWN;
}

static file_format format_by_content(bmc_bytes start)
{
    file_format format = 0;
    while (format < UNKNOWN && !(start.size && formats[format].recognize(start)))
        format++;
    return format;
}

bool bmc_pixel_font_is_editor_file(const char *path)
{
    return format_by_name(path) == SFD || format_by_name(path) == KBITX;
}

bool bmc_pixel_font_recognize(const char *path, bmc_bytes start)
{
    bool is_nameless = !*bmc_path_extension(path); /* as a pipe is */
    return format_by_name(path) != UNKNOWN ||
           (start.size && ((is_nameless && bmc_gzip_recognize(start)) ||
                           format_by_content(without_mark(start)) != UNKNOWN));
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

/* The size that the user gives the file, if any. */
static bmc_optional stated_ppem(destination to)
{
    uint32_t own = to.strike == BMC_NONE ? 0 : to.font->strikes.items[to.strike].ppem;
    return to.font->settings->pixel_size.set ? to.font->settings->pixel_size
                                             : bmc_some_if(own, (int32_t)own);
}

/* `ppem` overrides the size that the face states. */
static bmc_status add_face(bmc_pixel_face *face, bmc_optional ppem, destination to)
{
    bmc_font *font = to.font;
    if (face->glyphs.count == 0)
        return bmc_pixel_face_fault(face, 1, "pixel-font-empty",
                                    "the file has no glyphs; check that it was saved whole");
    BMC_TRY(bmc_pixel_info_apply_names(face));
    BMC_TRY(bmc_pixel_face_expand_name(face));
    bmc_pixel_size size = bmc_pixel_info_size(face, ppem);
    bmc_strike *strike;
    /* A base font keeps its names, unless the user states others. */
    if (!font->settings->base)
        BMC_TRY(bmc_pixel_info_describe(face, &font->info));
    BMC_TRY(bmc_pixel_style_check(face, &font->info));
    BMC_TRY(choose_strike(face, to.strike, (uint32_t)size.ppem, font, &strike));
    strike->ppem = (uint32_t)size.ppem;
    bmc_optional *lines = strike->lines.horizontal;
    lines[BMC_LINE_ASCENDER] = bmc_prefer(lines[BMC_LINE_ASCENDER], bmc_some(size.ascent));
    lines[BMC_LINE_DESCENDER] = bmc_prefer(lines[BMC_LINE_DESCENDER], bmc_some(-size.descent));
    strike->heights = strike->heights ? strike->heights : bmc_pixel_info_heights(face);
    if (!strike->heights)
        return BMC_ERR_MEMORY;
    return bmc_pixel_strike_fill(face, to.charset, font, strike);
}

/* Of several sizes, a stated ppem picks one. */
static bmc_status add_one_size(bmc_sfd *sfd, int32_t ppem, destination to)
{
    bmc_pixel_face *face = sfd->face;
    const bmc_sfd_strike *chosen = NULL;
    const char *sizes = "";
    for (size_t i = 0; i < sfd->strikes.count && sizes; i++) {
        const bmc_sfd_strike *strike = &sfd->strikes.items[i];
        chosen = strike->size == ppem ? strike : chosen;
        sizes = bmc_arena_format(&face->scratch, i ? "%s, %d" : "%s%d", sizes, strike->size);
    }
    if (!sizes)
        return BMC_ERR_MEMORY;
    if (!chosen)
        return bmc_pixel_face_fault(face, 0, "strike-unknown",
                                    "the file has no size of %d px; ask for one of %s", ppem,
                                    sizes);
    bmc_note(&face->run->log, BMC_IN_FILE(face->path), "not-built",
             "the file has the sizes %s, of which this strike takes only %d px", sizes, ppem);
    BMC_TRY(bmc_sfd_read_strike(sfd, chosen, to.charset != NULL));
    return add_face(face, bmc_some(ppem), to);
}

/* What a manifest says of the file's strike holds for each of its sizes. */
static bmc_status add_every_size(bmc_sfd *sfd, destination to)
{
    bmc_pixel_face *face = sfd->face;
    bmc_strike stated = to.strike == BMC_NONE ? (bmc_strike){0} : to.font->strikes.items[to.strike];
    for (size_t i = 0; i < sfd->strikes.count; i++) {
        if (i > 0 && to.strike != BMC_NONE) {
            bmc_strike *added;
            to.strike = (uint32_t)to.font->strikes.count;
            BMC_TRY(bmc_font_add_strike(face->run, to.font, stated.place, &added));
            *added = stated;
        }
        BMC_TRY(bmc_run_poll(face->run));
        BMC_TRY(bmc_sfd_read_strike(sfd, &sfd->strikes.items[i], to.charset != NULL));
        BMC_TRY(add_face(face, bmc_some(sfd->strikes.items[i].size), to));
    }
    return BMC_OK;
}

static bmc_status add_sfd(bmc_bytes text, bmc_pixel_face *face, destination to)
{
    bmc_sfd sfd;
    bmc_optional ppem = stated_ppem(to);
    BMC_TRY(bmc_sfd_open(text, face, &sfd));
    if (sfd.strikes.count > 1)
        return ppem.set ? add_one_size(&sfd, ppem.value, to) : add_every_size(&sfd, to);
    BMC_TRY(bmc_sfd_read_strike(&sfd, sfd.strikes.items, to.charset != NULL));
    return add_face(face, ppem, to);
}

static bmc_status add_content(bmc_bytes content, bmc_writer *decoded, bmc_pixel_face *face,
                              destination to)
{
    /* The parsers take any line end and any 8-bit text, which spares a pass over the file. */
    bmc_bytes text = without_mark(content);
    if (!bmc_pcf_recognize(content) && bmc_text_file_form(content).unit > 1)
        BMC_TRY(bmc_text_file_decode(face->run, face->path, content, BMC_LEGACY_WESTERN, decoded,
                                     &text));
    if (text.size == 0)
        return add_face(face, stated_ppem(to), to);
    file_format format = format_by_content(text);
    format = format == UNKNOWN ? format_by_name(face->path) : format;
    format = format == UNKNOWN ? BDF : format;
    face->pixel_budget =
        (size_t)BMC_MIN((uint64_t)content.size * formats[format].expansion, BMC_MAX_SOURCE_BYTES) +
        SPARE_PIXEL_BYTES;
    if (format == SFD)
        return add_sfd(text, face, to);
    if (format == PCF && !bmc_pcf_recognize(content))
        return bmc_pixel_face_fault(face, 0, "pixel-font-damaged",
                                    "the file does not start as a PCF font does; get a whole copy");
    BMC_TRY(format == PCF     ? bmc_pcf_parse(content, face)
            : format == KBITX ? bmc_kbitx_parse(content, face)
            : format == HEX   ? bmc_unifont_hex_parse(text, face)
                              : bmc_bdf_parse(text, face));
    return add_face(face, stated_ppem(to), to);
}

static bmc_status add_source(const bmc_source *source, buffers *held, bmc_pixel_face *face,
                             destination to)
{
    bmc_bytes content;
    BMC_TRY(bmc_source_read(face->run, source, BMC_MAX_SOURCE_BYTES, &held->file, &content));
    if (bmc_gzip_recognize(content)) {
        BMC_TRY(
            bmc_gzip_unpack(face->run, face->path, content, BMC_MAX_SOURCE_BYTES, &held->unpacked));
        content = bmc_writer_content(&held->unpacked);
    }
    return content.size ? add_content(content, &held->decoded, face, to)
                        : add_face(face, stated_ppem(to), to);
}

bmc_status bmc_pixel_font_read(bmc_run *run, const bmc_source *source, const char *charset,
                               uint32_t strike, bmc_font *font)
{
    buffers held = {0};
    bmc_pixel_face face = {.run = run, .path = source->path, .depth = 1};
    destination to = {font, strike, font->settings->charset ? font->settings->charset : charset};
    font->sources |= BMC_FROM_PIXEL_FILE;
    bmc_status status = add_source(source, &held, &face, to);
    bmc_arena_release(&face.scratch);
    bmc_writer_release(&held.file);
    bmc_writer_release(&held.unpacked);
    bmc_writer_release(&held.decoded);
    return status == BMC_OK ? bmc_run_poll(run) : status;
}
