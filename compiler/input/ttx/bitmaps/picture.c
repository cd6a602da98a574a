#include <string.h>

#include "input/art/name.h"
#include "input/ttx/bitmaps/bitmaps.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

/* 255 by 255 pixels of 32 bits, with room for padding. */
enum { MOST_PIXEL_BYTES = 1 << 20 };

/* ttx writes paths that lead from the folder it ran in, and puts the files into bitmaps/ beside the
 * TTX file. Looking there lets a dump be moved. */
static const char *locate(bmc_ttx *ttx, const bmc_xml_node *node, const char *written)
{
    bmc_arena *arena = &ttx->run->arena;
    const char *stated = bmc_path_resolve(arena, node->file, written);
    const char *tail = NULL;
    for (const char *at = stated; at && (at = strstr(at, "/bitmaps/strike")); at++)
        tail = at + 1;
    bool absolute = written[0] == '/' || written[0] == '\\';
    if (!stated || (!absolute && bmc_file_exists(stated)))
        return stated;
    const char *beside = tail ? bmc_path_resolve(arena, node->file, tail) : stated;
    if (!beside || bmc_file_exists(beside))
        return beside;
    const char *from_here = bmc_path_resolve(arena, "", written);
    return !from_here || bmc_file_exists(from_here) ? from_here : stated;
}

static bmc_ttx_picture keep_pixels(bmc_ttx *ttx, bmc_writer *w, bmc_ttx_picture picture)
{
    picture.bytes = bmc_ttx_keep(ttx, w);
    return picture.bytes.data ? picture : (bmc_ttx_picture){0};
}

static bmc_ttx_picture read_file(bmc_ttx *ttx, bmc_xml_node *node, bool encoded)
{
    const char *written = bmc_ttx_text(ttx, node, "value");
    const char *path = written ? bmc_ttx_allocated(ttx, (void *)locate(ttx, node, written)) : NULL;
    if (!path)
        return (bmc_ttx_picture){0};
    if (encoded || bmc_art_has_image_extension(path))
        return (bmc_ttx_picture){BMC_PICTURE_FILE, .path = path};
    bmc_writer w = {0};
    bool read =
        bmc_ttx_check(ttx, bmc_run_read(ttx->run, bmc_xml_place(node), path, MOST_PIXEL_BYTES, &w));
    return keep_pixels(ttx, &w,
                       (bmc_ttx_picture){.form = read ? BMC_PICTURE_STORED : BMC_PICTURE_NONE});
}

static bmc_ttx_picture read_hex(bmc_ttx *ttx, bmc_xml_node *node, bool encoded)
{
    bmc_bytes content = bmc_xml_content(node);
    bmc_ttx_picture picture = {.form = encoded ? BMC_PICTURE_ENCODED : BMC_PICTURE_STORED};
    if (encoded) {
        if (content.size)
            bmc_ttx_check(ttx, bmc_store_put(ttx->run->store, content, &picture.payload));
        return picture.payload ? picture : (bmc_ttx_picture){0};
    }
    picture.bytes.data =
        bmc_ttx_allocated(ttx, bmc_arena_copy(&ttx->arena, content.data, content.size));
    picture.bytes.size = content.size;
    return picture.bytes.data ? picture : (bmc_ttx_picture){0};
}

/* A space, a full stop and a zero are clear, and any other character is ink. Returns their count.
 */
static size_t write_bit_row(bmc_writer *w, const char *text)
{
    size_t bits = 0;
    unsigned byte = 0;
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t character;
        bmc_utf8_next(&text, end, &character);
        byte = byte << 1 | (character != ' ' && character != '.' && character != '0');
        if (++bits % 8 == 0)
            bmc_write_u8(w, byte & 0xFF);
    }
    if (bits % 8)
        bmc_write_u8(w, (byte << (8 - bits % 8)) & 0xFF);
    return bits;
}

static bool read_row(bmc_ttx *ttx, bmc_xml_node *row, const bmc_ttx_picture *picture, bool bitwise,
                     bmc_writer *w)
{
    const char *text = bmc_ttx_text(ttx, row, "value");
    size_t start = w->size;
    if (!text ||
        (!bitwise && !bmc_ttx_hex(ttx, row, (bmc_bytes){(const uint8_t *)text, strlen(text)}, w)))
        return false;
    size_t length = bitwise ? write_bit_row(w, text) : w->size - start;
    size_t wanted = bitwise ? (size_t)picture->width * picture->depth
                            : bmc_row_bytes(picture->width, picture->depth);
    if (length == wanted || w->status != BMC_OK)
        return true;
    bmc_ttx_fault(ttx, row, "bitmap-size", "this row has %zu %s where %u pixels take %zu; %s",
                  length, bitwise ? "bits" : "bytes", picture->width, wanted,
                  bitwise && picture->depth > 1
                      ? "ttx -z bitwise loses pixels of more than one bit, so dump with -z raw"
                      : "correct the row or the width");
    return false;
}

static bmc_ttx_picture read_rows(bmc_ttx *ttx, bmc_xml_node *node, bool bitwise)
{
    bmc_ttx_picture picture = {.form = BMC_PICTURE_ROWS};
    size_t errors = ttx->run->log.errors;
    picture.depth = (uint8_t)bmc_ttx_integer(ttx, node, "bitDepth", 1, 32);
    picture.width = (uint8_t)bmc_ttx_integer(ttx, node, "width", 0, UINT8_MAX);
    picture.height = (uint8_t)bmc_ttx_integer(ttx, node, "height", 0, UINT8_MAX);
    size_t rows = bmc_xml_count(node, "row");
    if (errors == ttx->run->log.errors && rows != picture.height)
        bmc_ttx_fault(ttx, node, "bitmap-size",
                      "<%s> has %zu rows and a height of %u; make them agree", node->name, rows,
                      picture.height);
    bool sound = errors == ttx->run->log.errors;
    bmc_writer w = {0};
    BMC_XML_EACH (row, node, "row") {
        if (sound)
            sound = read_row(ttx, row, &picture, bitwise, &w);
        else
            bmc_xml_dismiss(row);
    }
    return keep_pixels(ttx, &w, sound ? picture : (bmc_ttx_picture){0});
}

bmc_ttx_picture bmc_ttx_picture_read(bmc_ttx *ttx, bmc_xml_node *record, bool encoded)
{
    bmc_xml_node *node;
    if ((node = bmc_ttx_optional(ttx, record, "rawimagedata")) ||
        (node = bmc_ttx_optional(ttx, record, "hexdata"))) {
        if (!encoded || node->content.size)
            return read_hex(ttx, node, encoded);
    } else if ((node = bmc_ttx_optional(ttx, record, "extfileimagedata"))) {
        return read_file(ttx, node, encoded);
    } else if (!encoded && ((node = bmc_ttx_optional(ttx, record, "rowimagedata")) ||
                            (node = bmc_ttx_optional(ttx, record, "bitwiseimagedata")))) {
        return read_rows(ttx, node, bmc_xml_is(node, "bitwiseimagedata"));
    }
    bmc_ttx_fault(ttx, record, "xml-missing",
                  "<%s> has no image; add it as hexadecimal data or as <extfileimagedata "
                  "value=\"FILE\"/>",
                  record->name);
    return (bmc_ttx_picture){0};
}

bmc_image *bmc_ttx_picture_image(bmc_ttx *ttx, const bmc_ttx_picture *picture, bmc_image_kind kind,
                                 bmc_place place)
{
    bmc_image *image = bmc_ttx_allocated(ttx, bmc_font_add_image(ttx->run, ttx->font, place));
    if (image && picture->form == BMC_PICTURE_FILE) {
        image->path = picture->path;
    } else if (image) {
        image->payload = picture->payload;
        image->kind = kind;
        image->verbatim = true;
    }
    return image;
}
