#include "image/svg_draw.h"

#include <stdlib.h>

#ifdef BMC_HAVE_RSVG

#include <dlfcn.h>
#include <librsvg/rsvg.h>
#include <string.h>

/* The functions come from librsvg and from the libraries that it brings along. */
#define EACH_FUNCTION(X)                                                                           \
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

#define POINTER_TO(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define PLACE_OF(name) {#name, offsetof(bmc_svg_library, name)},

struct bmc_svg_library {
    void *module;
    uint64_t version;
    EACH_FUNCTION(POINTER_TO)
};

static void *load_module(void)
{
    static const char *const names[] = {"librsvg-2.so.2", "librsvg-2.2.dylib",
                                        "/opt/homebrew/lib/librsvg-2.2.dylib",
                                        "/opt/local/lib/librsvg-2.2.dylib"};
    void *module = NULL;
    /* GLib's type system cannot be unloaded. */
    for (size_t i = 0; i < BMC_COUNT(names) && !module; i++)
        module = dlopen(names[i], RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    return module;
}

static bool find_symbols(bmc_svg_library *library)
{
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {EACH_FUNCTION(PLACE_OF)};
    static const char *const version_parts[] = {"rsvg_major_version", "rsvg_minor_version",
                                                "rsvg_micro_version"};
    for (size_t i = 0; i < BMC_COUNT(functions); i++) {
        void *address = dlsym(library->module, functions[i].name);
        if (!address)
            return false;
        memcpy((char *)library + functions[i].offset, &address, sizeof address);
    }
    library->version = (uint64_t)library->cairo_version();
    for (size_t i = 0; i < BMC_COUNT(version_parts); i++) {
        const guint *part = dlsym(library->module, version_parts[i]);
        if (!part)
            return false;
        library->version = library->version * 1000 + *part;
    }
    return true;
}

bmc_status bmc_svg_library_open(bmc_svg_library **library, bmc_image_fault *fault)
{
    *library = calloc(1, sizeof **library);
    if (!*library)
        return BMC_ERR_MEMORY;
    (*library)->module = load_module();
    if ((*library)->module && find_symbols(*library))
        return BMC_OK;
    bmc_svg_library_close(*library);
    *library = NULL;
    return bmc_image_refuse(fault, "svg-unavailable",
                            "is SVG, which needs librsvg 2.52 or later, and that cannot be loaded; "
                            "install librsvg2-2 (Debian) or librsvg (Homebrew), or use PNG");
}

void bmc_svg_library_close(bmc_svg_library *library)
{
    if (library && library->module)
        dlclose(library->module);
    free(library);
}

uint64_t bmc_svg_library_version(const bmc_svg_library *library)
{
    return library->version;
}

static bmc_status refuse(const bmc_svg_library *library, GError *error, bmc_image_fault *fault)
{
    const char *why = error ? error->message : "no reason given";
    bmc_image_fault_set(fault, "image-damaged",
                        "is an SVG that librsvg cannot draw: %.*s; export it again",
                        (int)BMC_MIN(strcspn(why, "\n"), 160), why);
    if (error)
        library->g_error_free(error);
    return BMC_ERR_INPUT;
}

/* With no base file, librsvg follows no link to a file or to the network. */
bmc_status bmc_svg_open(const bmc_svg_library *library, bmc_bytes file, bmc_svg_document **document,
                        bmc_image_fault *fault)
{
    GError *error = NULL;
    GInputStream *stream =
        library->g_memory_input_stream_new_from_data(file.data, (gssize)file.size, NULL);
    RsvgHandle *handle = library->rsvg_handle_new_from_stream_sync(
        stream, NULL, RSVG_HANDLE_FLAGS_NONE, NULL, &error);
    (library->g_object_unref)(stream);
    *document = (bmc_svg_document *)handle;
    if (!handle)
        return refuse(library, error, fault);
    library->rsvg_handle_set_dpi(handle, 96);
    return BMC_OK;
}

void bmc_svg_close(const bmc_svg_library *library, bmc_svg_document *document)
{
    if (document)
        (library->g_object_unref)(document);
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

bmc_status bmc_svg_draw(const bmc_svg_library *library, bmc_svg_document *document,
                        uint32_t shape_width, uint32_t shape_height, const bmc_pixels *pixels,
                        bmc_image_fault *fault)
{
    if (bmc_pixel_count(pixels) == 0)
        return BMC_OK;
    memset(pixels->rgba, 0, bmc_pixel_count(pixels) * 4);
    int width = (int)pixels->width;
    cairo_surface_t *surface = library->cairo_image_surface_create_for_data(
        pixels->rgba, CAIRO_FORMAT_ARGB32, width, (int)pixels->height, 4 * width);
    cairo_t *canvas = library->cairo_create(surface);
    RsvgRectangle viewport = {0, 0, (double)pixels->height * shape_width / shape_height,
                              pixels->height};
    library->cairo_scale(canvas, width / viewport.width, 1);
    GError *error = NULL;
    bool drawn =
        library->cairo_status(canvas) == CAIRO_STATUS_SUCCESS &&
        library->rsvg_handle_render_document((RsvgHandle *)document, canvas, &viewport, &error);
    bool out_of_memory = library->cairo_status(canvas) == CAIRO_STATUS_NO_MEMORY;
    library->cairo_destroy(canvas);
    library->cairo_surface_destroy(surface);
    bmc_status status = drawn ? BMC_OK : refuse(library, error, fault);
    straighten(pixels);
    return out_of_memory ? BMC_ERR_MEMORY : status;
}

#else

bmc_status bmc_svg_library_open(bmc_svg_library **library, bmc_image_fault *fault)
{
    *library = NULL;
    return bmc_image_refuse(fault, "svg-unavailable",
                            "is SVG, but this bitmapc was built without librsvg; install "
                            "librsvg2-dev (Debian) or librsvg (Homebrew) and build it again, "
                            "or use PNG");
}

/* No library is ever opened, so the rest have nothing to do. */

void bmc_svg_library_close(bmc_svg_library *library)
{
    (void)library;
}

uint64_t bmc_svg_library_version(const bmc_svg_library *library)
{
    (void)library;
    return 0;
}

bmc_status bmc_svg_open(const bmc_svg_library *library, bmc_bytes file, bmc_svg_document **document,
                        bmc_image_fault *fault)
{
    (void)library, (void)file, (void)document, (void)fault;
    return BMC_ERR_INTERNAL;
}

void bmc_svg_close(const bmc_svg_library *library, bmc_svg_document *document)
{
    (void)library, (void)document;
}

bmc_status bmc_svg_draw(const bmc_svg_library *library, bmc_svg_document *document,
                        uint32_t shape_width, uint32_t shape_height, const bmc_pixels *pixels,
                        bmc_image_fault *fault)
{
    (void)library, (void)document, (void)shape_width, (void)shape_height, (void)pixels, (void)fault;
    return BMC_ERR_INTERNAL;
}

#endif
