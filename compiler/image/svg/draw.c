#include "image/svg/draw.h"

#ifdef BMC_HAVE_RSVG

#include <librsvg/rsvg.h>
#include <string.h>

#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(rsvg_major_version)                                                                          \
    X(rsvg_minor_version)                                                                          \
    X(rsvg_micro_version)                                                                          \
    X(rsvg_handle_new_from_stream_sync)                                                            \
    X(rsvg_handle_set_dpi)                                                                         \
    X(rsvg_handle_render_document)                                                                 \
    X(g_memory_input_stream_new_from_data)                                                         \
    X(g_object_unref)                                                                              \
    X(g_error_free)                                                                                \
    X(cairo_version)                                                                               \
    X(cairo_image_surface_create_for_data)                                                         \
    X(cairo_surface_destroy)                                                                       \
    X(cairo_create)                                                                                \
    X(cairo_scale)                                                                                 \
    X(cairo_status)                                                                                \
    X(cairo_destroy)

BMC_OPTIONAL_LIBRARY(rsvg, RSVG, EACH_SYMBOL)

bmc_status bmc_svg_library_load(bmc_image_fault *fault)
{
    if (load_rsvg())
        return BMC_OK;
    return bmc_image_refuse(fault, "svg-unavailable",
                            "is SVG, which needs librsvg 2.52 or later, and that cannot be loaded; "
                            "install librsvg2-2 (Debian) or librsvg (Homebrew), or use PNG");
}

uint64_t bmc_svg_library_version(void)
{
    uint64_t version = (uint64_t)rsvg.cairo_version() * 1000 + *rsvg.rsvg_major_version;
    return (version * 1000 + *rsvg.rsvg_minor_version) * 1000 + *rsvg.rsvg_micro_version;
}

static bmc_status refuse(GError *error, bmc_image_fault *fault)
{
    const char *why = error ? error->message : "no reason given";
    bmc_image_fault_set(fault, "image-damaged",
                        "is an SVG that librsvg cannot draw: %.*s; export it again",
                        (int)BMC_MIN(strcspn(why, "\n"), 160), why);
    if (error)
        rsvg.g_error_free(error);
    return BMC_ERR_INPUT;
}

/* With no base file, librsvg follows no link to a file or to the network. */
bmc_status bmc_svg_open(bmc_bytes file, bmc_svg_document **document, bmc_image_fault *fault)
{
    GError *error = NULL;
    GInputStream *stream =
        rsvg.g_memory_input_stream_new_from_data(file.data, (gssize)file.size, NULL);
    /* libxml2 stops at 10 MB of text, such as an embedded picture, unless told not to. */
    RsvgHandleFlags flags =
        file.size > 8 << 20 ? RSVG_HANDLE_FLAG_UNLIMITED : RSVG_HANDLE_FLAGS_NONE;
    RsvgHandle *handle = rsvg.rsvg_handle_new_from_stream_sync(stream, NULL, flags, NULL, &error);
    (rsvg.g_object_unref)(stream);
    *document = (bmc_svg_document *)handle;
    if (!handle)
        return refuse(error, fault);
    rsvg.rsvg_handle_set_dpi(handle, 96);
    return BMC_OK;
}

void bmc_svg_close(bmc_svg_document *document)
{
    if (document)
        (rsvg.g_object_unref)(document);
}

/* cairo's pixels are premultiplied ARGB words in the machine's byte order. */
static void straighten(const bmc_pixels *pixels)
{
    uint8_t *pixel = pixels->rgba;
    for (size_t left = bmc_pixel_count(pixels); left > 0; left--, pixel += 4) {
        uint32_t word;
        memcpy(&word, pixel, sizeof word);
        pixel[3] = (uint8_t)(word >> 24);
        for (int channel = 0; channel < 3; channel++)
            pixel[channel] = bmc_unpremultiply(word >> (16 - 8 * channel) & 0xFF, pixel[3]);
    }
}

bmc_status bmc_svg_draw(bmc_svg_document *document, uint32_t shape_width, uint32_t shape_height,
                        const bmc_pixels *pixels, bmc_image_fault *fault)
{
    if (bmc_pixel_count(pixels) == 0)
        return BMC_OK;
    memset(pixels->rgba, 0, bmc_pixel_count(pixels) * 4);
    int width = (int)pixels->width;
    cairo_surface_t *surface = rsvg.cairo_image_surface_create_for_data(
        pixels->rgba, CAIRO_FORMAT_ARGB32, width, (int)pixels->height, 4 * width);
    cairo_t *canvas = rsvg.cairo_create(surface);
    RsvgRectangle viewport = {0, 0, (double)pixels->height * shape_width / shape_height,
                              pixels->height};
    rsvg.cairo_scale(canvas, width / viewport.width, 1);
    GError *error = NULL;
    bool drawn =
        rsvg.cairo_status(canvas) == CAIRO_STATUS_SUCCESS &&
        rsvg.rsvg_handle_render_document((RsvgHandle *)document, canvas, &viewport, &error);
    bool out_of_memory = rsvg.cairo_status(canvas) == CAIRO_STATUS_NO_MEMORY;
    rsvg.cairo_destroy(canvas);
    rsvg.cairo_surface_destroy(surface);
    bmc_status status = drawn ? BMC_OK : refuse(error, fault);
    straighten(pixels);
    return out_of_memory ? BMC_ERR_MEMORY : status;
}

#else

bmc_status bmc_svg_library_load(bmc_image_fault *fault)
{
    return bmc_image_refuse(fault, "svg-unavailable",
                            "is SVG, but this bitmapc was built without librsvg; install "
                            "librsvg2-dev (Debian) or librsvg (Homebrew) and build it again, "
                            "or use PNG");
}

/* No library is ever opened, so the rest have nothing to do. */

uint64_t bmc_svg_library_version(void)
{
    return 0;
}

bmc_status bmc_svg_open(bmc_bytes file, bmc_svg_document **document, bmc_image_fault *fault)
{
    (void)file, (void)document, (void)fault;
    return BMC_ERR_INTERNAL;
}

void bmc_svg_close(bmc_svg_document *document)
{
    (void)document;
}

bmc_status bmc_svg_draw(bmc_svg_document *document, uint32_t shape_width, uint32_t shape_height,
                        const bmc_pixels *pixels, bmc_image_fault *fault)
{
    (void)document, (void)shape_width, (void)shape_height, (void)pixels, (void)fault;
    return BMC_ERR_INTERNAL;
}

#endif
