/* JPEG: ITU-T T.81, annex B, https://www.w3.org/Graphics/JPEG/itu-t81.pdf. The segments are read
 * here, so that sbix can embed a file without libjpeg, whose errors arrive by longjmp. */
#include <string.h>

#include "image/codecs/codecs.h"
#include "support/reader.h"

enum { FIRST_RESTART = 0xD0, END_OF_IMAGE = 0xD9, START_OF_SCAN = 0xDA, APP1 = 0xE1, APP2 = 0xE2 };

static bool starts_frame(unsigned marker)
{
    return (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

static void read_segment(unsigned marker, bmc_bytes segment, bmc_writer *profile,
                         bmc_raster_facts *facts)
{
    static const char profile_label[] = "ICC_PROFILE";
    size_t piece = sizeof profile_label + 2; /* after the piece's number and their count */
    if (starts_frame(marker)) {
        unsigned components = bmc_u16_at(segment, 4) & 0xFF;
        facts->height = bmc_u16_at(segment, 1);
        facts->width = bmc_u16_at(segment, 3);
        facts->space.model = components == 1   ? BMC_MODEL_GREY
                             : components == 4 ? BMC_MODEL_CMYK
                                               : BMC_MODEL_RGB;
    } else if (marker == APP1 && !facts->exif.data && bmc_u32_at(segment, 0) == bmc_tag("Exif")) {
        facts->exif = segment;
    } else if (marker == APP2 && profile && segment.size > piece &&
               !memcmp(segment.data, profile_label, sizeof profile_label)) {
        bmc_write_bytes(profile, segment.data + piece, segment.size - piece);
        facts->space.profile = bmc_writer_content(profile);
    }
}

/* The next marker that starts a segment. As libjpeg does, this passes over stray bytes, and over
 * the markers that stand alone. */
static unsigned next_marker(bmc_reader *r)
{
    for (unsigned previous = 0, byte; byte = bmc_read_u8(r), !r->failed; previous = byte)
        if (previous == 0xFF && byte > 1 && byte != 0xFF && (byte & 0xF8) != FIRST_RESTART)
            return byte;
    return 0;
}

/* Walks the segments up to the first scan. Gives what is wrong, or NULL. */
static const char *read_segments(bmc_bytes file, bmc_writer *profile, bmc_raster_facts *facts)
{
    bmc_reader r = bmc_reader_of(file);
    bmc_reader_skip(&r, 2);
    bool has_frame = false;
    for (unsigned marker = 0; marker != START_OF_SCAN;) {
        marker = next_marker(&r);
        if (r.failed)
            break;
        uint64_t length = bmc_read_u16(&r);
        read_segment(marker, bmc_read_bytes(&r, BMC_MAX(length, 2) - 2), profile, facts);
        has_frame |= starts_frame(marker);
    }
    /* From the end, where it nearly always is. */
    for (size_t at = file.size; !r.failed && at-- > r.position;) {
        if (bmc_u16_at(file, at) == (0xFF00 | END_OF_IMAGE))
            return has_frame ? NULL : "it has no frame header";
    }
    return "the file is cut short";
}

bmc_status bmc_jpeg_scan(bmc_bytes file, bmc_writer *profile, bmc_raster_facts *facts,
                         bmc_image_fault *fault)
{
    *facts = (bmc_raster_facts){0};
    if (profile)
        profile->size = 0;
    const char *why = read_segments(file, profile, facts);
    if (why)
        return bmc_image_damaged(fault, "JPEG", why);
    BMC_TRY(profile ? profile->status : BMC_OK);
    return bmc_image_check_size(facts->width, facts->height, fault);
}

#ifdef BMC_HAVE_JPEG

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
/* After jpeglib.h, whose version decides its numbers. */
#include <jerror.h>

#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(jpeg_std_error)                                                                              \
    X(jpeg_CreateDecompress)                                                                       \
    X(jpeg_mem_src)                                                                                \
    X(jpeg_read_header)                                                                            \
    X(jpeg_start_decompress)                                                                       \
    X(jpeg_read_scanlines)                                                                         \
    X(jpeg_destroy_decompress)

BMC_OPTIONAL_LIBRARY(libjpeg, JPEG, EACH_SYMBOL)

/* Each scan of a progressive file visits the whole picture, and takes only a few bytes to state. */
enum { MOST_SCANS = 100 };

typedef struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    bmc_image_fault *fault;
    bmc_status status;
} jpeg_reader;

static _Noreturn void give_up(jpeg_reader *reader, const char *why)
{
    reader->status = reader->errors.msg_code == JERR_OUT_OF_MEMORY
                         ? BMC_ERR_MEMORY
                         : bmc_image_damaged(reader->fault, "JPEG", why);
    longjmp(reader->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    give_up(jpeg->client_data, message);
}

/* libjpeg only warns of lost data, and fills the rest with grey. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    jpeg_reader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number > MOST_SCANS)
        give_up(reader, "it has more than 100 scans");
}

/* Spreads a row of RGB from its end, so that it needs no second buffer. */
static void add_alpha(uint8_t *row, size_t width)
{
    for (size_t x = width; x-- > 0;) {
        memmove(row + 4 * x, row + 3 * x, 3);
        row[4 * x + 3] = 255;
    }
}

static void read_rows(jpeg_reader *reader, bmc_bytes file, const bmc_pixels *pixels)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    libjpeg.jpeg_CreateDecompress(jpeg, JPEG_LIB_VERSION, sizeof *jpeg);
    jpeg->progress = &reader->progress;
    libjpeg.jpeg_mem_src(jpeg, file.data, (unsigned long)file.size);
    libjpeg.jpeg_read_header(jpeg, TRUE);
    if (jpeg->image_width != pixels->width || jpeg->image_height != pixels->height)
        give_up(reader, "it states two sizes");
    bool is_cmyk = jpeg->num_components == 4;
    jpeg->out_color_space = is_cmyk ? JCS_CMYK : JCS_RGB;
    libjpeg.jpeg_start_decompress(jpeg);
    for (int32_t y = 0; y < (int32_t)pixels->height; y++) {
        uint8_t *row = bmc_pixel_at(pixels, 0, y);
        libjpeg.jpeg_read_scanlines(jpeg, &row, 1);
        if (!is_cmyk)
            add_alpha(row, pixels->width);
        /* Inks are stored inverted, as Photoshop first did. */
        for (size_t i = 0; is_cmyk && i < 4 * (size_t)pixels->width; i++)
            row[i] = (uint8_t)~row[i];
    }
}

static void try_read_rows(jpeg_reader *reader, bmc_bytes file, const bmc_pixels *pixels)
{
    if (!setjmp(reader->escape))
        read_rows(reader, file, pixels);
}

bmc_status bmc_jpeg_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    if (!load_libjpeg())
        return bmc_codec_not_loaded(fault, "JPEG", "libjpeg-turbo", BMC_JPEG_FILE);
    jpeg_reader reader = {.progress.progress_monitor = on_progress, .fault = fault};
    reader.jpeg.client_data = &reader;
    reader.jpeg.err = libjpeg.jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    try_read_rows(&reader, file, pixels);
    libjpeg.jpeg_destroy_decompress(&reader.jpeg);
    return reader.status;
}

#else

bmc_status bmc_jpeg_decode(bmc_bytes file, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    (void)file, (void)pixels;
    return bmc_codec_left_out(fault, "JPEG", "libjpeg-turbo");
}

#endif
