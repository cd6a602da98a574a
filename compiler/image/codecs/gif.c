/* GIF, through giflib: https://www.w3.org/Graphics/GIF/spec-gif89a.txt */
#include "image/codecs/codecs.h"

#ifdef BMC_HAVE_GIF

#include <gif_lib.h>
#include <string.h>

#include "platform/optional_library.h"
#include "support/limits.h"
#include "support/reader.h"

#define EACH_SYMBOL(X)                                                                             \
    X(DGifOpen)                                                                                    \
    X(DGifGetRecordType)                                                                           \
    X(DGifGetExtension)                                                                            \
    X(DGifGetExtensionNext)                                                                        \
    X(DGifExtensionToGCB)                                                                          \
    X(DGifGetImageDesc)                                                                            \
    X(DGifGetLine)                                                                                 \
    X(DGifGetCodeNext)                                                                             \
    X(DGifCloseFile)

BMC_OPTIONAL_LIBRARY(giflib, GIF, EACH_SYMBOL)

typedef struct gif_reader {
    bmc_reader file;
    GifFileType *gif;
    GraphicsControlBlock control; /* of the frame in hand */
    int error;
} gif_reader;

static int on_read(GifFileType *gif, GifByteType *target, int size)
{
    bmc_bytes bytes = bmc_read_bytes(gif->UserData, (uint64_t)size);
    if (bytes.data)
        memcpy(target, bytes.data, bytes.size);
    return (int)bytes.size;
}

static bool read_extension(gif_reader *r)
{
    int code;
    GifByteType *block;
    if (!giflib.DGifGetExtension(r->gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        giflib.DGifExtensionToGCB(block[0], block + 1, &r->control);
    while (block) {
        if (!giflib.DGifGetExtensionNext(r->gif, &block))
            return false;
    }
    return true;
}

static bool find_frame(gif_reader *r)
{
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (giflib.DGifGetRecordType(r->gif, &type) && type == EXTENSION_RECORD_TYPE) {
        if (!read_extension(r))
            return false;
    }
    return type == IMAGE_DESC_RECORD_TYPE && giflib.DGifGetImageDesc(r->gif);
}

static bool open_first_frame(gif_reader *r, bmc_bytes file)
{
    *r = (gif_reader){bmc_reader_of(file), .control.TransparentColor = NO_TRANSPARENT_COLOR};
    r->gif = giflib.DGifOpen(&r->file, on_read, &r->error);
    return r->gif && find_frame(r);
}

static bmc_status finish(gif_reader *r, bool succeeded, bmc_image_fault *fault)
{
    int error = r->gif ? r->gif->Error : r->error;
    giflib.DGifCloseFile(r->gif, &r->error);
    if (succeeded)
        return BMC_OK;
    if (error == D_GIF_ERR_NOT_ENOUGH_MEM)
        return BMC_ERR_MEMORY;
    return bmc_image_damaged(fault, "GIF",
                             r->file.failed ? "the file is cut short"
                                            : "its first frame is missing or corrupt");
}

static bool skip_frame(gif_reader *r)
{
    GifByteType *block;
    do {
        if (!giflib.DGifGetCodeNext(r->gif, &block))
            return false;
    } while (block);
    return true;
}

bmc_status bmc_gif_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
{
    if (!load_giflib())
        return bmc_codec_not_loaded(fault, "GIF", "giflib", BMC_GIF_FILE);
    *facts = (bmc_raster_facts){0};
    gif_reader r;
    bool sound = open_first_frame(&r, file) && skip_frame(&r);
    if (sound) {
        /* As in browsers, the canvas grows to hold the first frame. */
        const GifImageDesc *frame = &r.gif->Image;
        facts->width = (uint32_t)BMC_MAX(r.gif->SWidth, frame->Left + frame->Width);
        facts->height = (uint32_t)BMC_MAX(r.gif->SHeight, frame->Top + frame->Height);
        facts->animated = find_frame(&r);
    }
    BMC_TRY(finish(&r, sound, fault));
    return bmc_image_check_size(facts->width, facts->height, fault);
}

static bool draw_row(gif_reader *r, const ColorMapObject *map, uint8_t *pixel)
{
    GifPixelType indexes[BMC_MAX_IMAGE_SIDE];
    int width = r->gif->Image.Width;
    if (!pixel || !giflib.DGifGetLine(r->gif, indexes, width))
        return false;
    for (int x = 0; x < width; x++, pixel += 4) {
        if (indexes[x] == r->control.TransparentColor)
            continue;
        GifColorType c = indexes[x] < map->ColorCount ? map->Colors[indexes[x]] : (GifColorType){0};
        memcpy(pixel, (uint8_t[]){c.Red, c.Green, c.Blue, 255}, 4);
    }
    return true;
}

static bool draw_frame(gif_reader *r, const bmc_pixels *canvas)
{
    static const struct {
        int first, step;
    } passes[] = {{0, 1}, {0, 8}, {4, 8}, {2, 4}, {1, 2}};
    const GifImageDesc *frame = &r->gif->Image;
    const ColorMapObject *map = frame->ColorMap ? frame->ColorMap : r->gif->SColorMap;
    memset(canvas->rgba, 0, 4 * bmc_pixel_count(canvas));
    size_t end = frame->Interlace ? BMC_COUNT(passes) : 1;
    for (size_t pass = frame->Interlace; pass < end; pass++) {
        for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step) {
            if (!map || !draw_row(r, map, bmc_pixel_at(canvas, frame->Left, frame->Top + y)))
                return false;
        }
    }
    return true;
}

bmc_status bmc_gif_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    gif_reader r;
    bool drawn = open_first_frame(&r, file) && draw_frame(&r, pixels);
    return finish(&r, drawn, fault);
}

#else

bmc_status bmc_gif_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
{
    (void)facts;
    return bmc_gif_decode(file, NULL, fault);
}

bmc_status bmc_gif_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    (void)file, (void)pixels;
    return bmc_codec_left_out(fault, "GIF", "giflib");
}

#endif
