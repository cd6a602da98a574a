/* WebP, through libwebp: https://developers.google.com/speed/webp/docs/riff_container */
#include "image/codecs/codecs.h"

#ifdef BMC_HAVE_WEBP

#include <string.h>
#include <webp/demux.h>

#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(WebPDemuxInternal)                                                                           \
    X(WebPDemuxGetI)                                                                               \
    X(WebPDemuxGetChunk)                                                                           \
    X(WebPDemuxGetFrame)                                                                           \
    X(WebPDemuxDelete)                                                                             \
    X(WebPDecodeRGBAInto)

BMC_OPTIONAL_LIBRARY(webp, WEBP, EACH_SYMBOL)

static bmc_status open_file(bmc_bytes file, WebPDemuxer **demuxer, bmc_image_fault *fault)
{
    if (!load_webp())
        return bmc_codec_not_loaded(fault, "WebP", "libwebp", BMC_WEBP_FILE);
    WebPData data = {file.data, file.size};
    WebPDemuxState state = WEBP_DEMUX_PARSE_ERROR;
    *demuxer = webp.WebPDemuxInternal(&data, 0, &state, WEBP_DEMUX_ABI_VERSION);
    if (*demuxer)
        return BMC_OK;
    return bmc_image_damaged(fault, "WebP", "it is cut short, or its chunks do not fit together");
}

static bmc_bytes chunk_of(const WebPDemuxer *demuxer, const char *type)
{
    WebPChunkIterator found;
    if (!webp.WebPDemuxGetChunk(demuxer, type, 1, &found))
        return (bmc_bytes){0};
    return (bmc_bytes){found.chunk.bytes, found.chunk.size};
}

bmc_status bmc_webp_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
{
    WebPDemuxer *demuxer = NULL;
    BMC_TRY(open_file(file, &demuxer, fault));
    *facts = (bmc_raster_facts){.width = webp.WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH),
                                .height = webp.WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT),
                                .exif = chunk_of(demuxer, "EXIF"),
                                .space.profile = chunk_of(demuxer, "ICCP"),
                                .animated = webp.WebPDemuxGetI(demuxer, WEBP_FF_FRAME_COUNT) > 1};
    webp.WebPDemuxDelete(demuxer);
    return bmc_image_check_size(facts->width, facts->height, fault);
}

/* A frame may cover only part of the canvas. */
static bool draw_first_frame(const WebPDemuxer *demuxer, const bmc_pixels *canvas)
{
    WebPIterator frame;
    if (!webp.WebPDemuxGetFrame(demuxer, 1, &frame))
        return false;
    size_t size = 4 * bmc_pixel_count(canvas);
    memset(canvas->rgba, 0, size);
    uint8_t *corner = bmc_pixel_at(canvas, frame.x_offset, frame.y_offset);
    return corner &&
           webp.WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, corner,
                                   size - (size_t)(corner - canvas->rgba), 4 * (int)canvas->width);
}

bmc_status bmc_webp_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    WebPDemuxer *demuxer = NULL;
    BMC_TRY(open_file(file, &demuxer, fault));
    bool drawn = draw_first_frame(demuxer, pixels);
    webp.WebPDemuxDelete(demuxer);
    return drawn ? BMC_OK : bmc_image_damaged(fault, "WebP", "its image data is corrupt");
}

#else

bmc_status bmc_webp_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
{
    (void)facts;
    return bmc_webp_decode(file, NULL, fault);
}

bmc_status bmc_webp_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    (void)file, (void)pixels;
    return bmc_codec_left_out(fault, "WebP", "libwebp");
}

#endif
