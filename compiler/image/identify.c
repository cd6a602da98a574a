#include "image/identify.h"

#include <math.h>
#include <string.h>

#include "image/png/chunks.h"
#include "support/decimal.h"
#include "support/path.h"
#include "support/text.h"

static bool has_at(bmc_bytes file, size_t offset, const char *mark)
{
    size_t size = strlen(mark);
    return offset <= file.size && size <= file.size - offset &&
           !memcmp(file.data + offset, mark, size);
}

static bool looks_like_xml(bmc_bytes file)
{
    size_t at = has_at(file, 0, "\xEF\xBB\xBF") ? 3 : 0;
    while (at < file.size && bmc_ascii_is_space(file.data[at]))
        at++;
    uint32_t start = bmc_u32_at(file, 0);
    return has_at(file, at, "<") || start == 0xFFFE3C00 || start == 0xFEFF003C; /* UTF-16 */
}

bmc_image_kind bmc_image_identify(bmc_bytes file)
{
    uint32_t start = bmc_u32_at(file, 0);
    if (bmc_png_recognize(file))
        return BMC_IMAGE_PNG;
    if (has_at(file, 0, "\xFF\xD8\xFF"))
        return BMC_IMAGE_JPEG;
    if (start == BMC_TAG('I', 'I', 42, 0) || start == BMC_TAG('M', 'M', 0, 42))
        return BMC_IMAGE_TIFF;
    if (has_at(file, 0, "%PDF-"))
        return BMC_IMAGE_PDF;
    return looks_like_xml(file) ? BMC_IMAGE_SVG : BMC_IMAGE_UNKNOWN;
}

bmc_image_kind bmc_image_kind_of_path(const char *path)
{
    static const struct {
        const char *extension;
        bmc_image_kind kind;
    } names[] = {{".png", BMC_IMAGE_PNG},   {".svg", BMC_IMAGE_SVG},  {".jpg", BMC_IMAGE_JPEG},
                 {".jpeg", BMC_IMAGE_JPEG}, {".tif", BMC_IMAGE_TIFF}, {".tiff", BMC_IMAGE_TIFF},
                 {".pdf", BMC_IMAGE_PDF}};
    for (size_t i = 0; i < BMC_COUNT(names); i++) {
        if (bmc_path_has_extension(path, names[i].extension))
            return names[i].kind;
    }
    return BMC_IMAGE_UNKNOWN;
}

bmc_status bmc_image_refuse_unknown(bmc_bytes file, bmc_image_fault *fault)
{
    static const struct {
        size_t offset;
        const char *mark, *text;
    } others[] = {
        {0, "GIF8", "is a GIF image; convert it to PNG"},
        {8, "WEBP", "is a WebP image; convert it to PNG"},
        {4, "ftyp", "is an AVIF or HEIF image; convert it to PNG"},
        {0, "8BPS", "is a Photoshop document; export it as PNG"},
        {0, "BM", "is a BMP image; convert it to PNG"},
        {0, "\x1F\x8B", "is compressed with gzip; unpack it first"},
        {0, "version https://git-lfs", "is a Git LFS pointer, not the image; run git lfs pull"}};
    if (file.size == 0)
        return bmc_image_refuse(fault, "image-damaged", "is empty; export it again");
    if (has_at(file, 1, "PNG"))
        return bmc_image_damaged(fault, "PNG",
                                 "its signature is changed, as by a copy in text mode");
    for (size_t i = 0; i < BMC_COUNT(others); i++) {
        if (has_at(file, others[i].offset, others[i].mark))
            return bmc_image_refuse(fault, "image-format", "%s", others[i].text);
    }
    return bmc_image_refuse(fault, "image-format",
                            "is not a PNG, SVG, JPEG, TIFF or PDF image; export it as PNG");
}

typedef struct extent {
    uint64_t width, height;
} extent;

/* Each of these gives what is wrong, or NULL. */

/* ITU-T T.81, annex B. Walks the segments up to the first scan. */
static const char *measure_jpeg(bmc_bytes file, extent *size)
{
    enum { START_OF_SCAN = 0xDA, END_OF_IMAGE = 0xD9 };
    bmc_reader r = bmc_reader_of(file);
    bmc_reader_skip(&r, 2);
    bool has_frame = false;
    for (unsigned marker = 0; marker != START_OF_SCAN;) {
        if (bmc_read_u8(&r) != 0xFF)
            return r.failed ? "the file is cut short" : "a segment has no marker";
        while ((marker = bmc_read_u8(&r)) == 0xFF)
            ;
        uint64_t length = bmc_read_u16(&r);
        bmc_bytes segment = bmc_read_bytes(&r, length - 2);
        if ((marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
            *size = (extent){bmc_u16_at(segment, 3), bmc_u16_at(segment, 1)};
            has_frame = true;
        }
    }
    for (size_t at = r.position; !r.failed && at < file.size; at++) {
        if (bmc_u16_at(file, at) == (0xFF00 | END_OF_IMAGE))
            return has_frame ? NULL : "it has no frame header";
    }
    return "the file is cut short";
}

/* TIFF 6.0, section 2. Reads the first image file directory. */
static const char *measure_tiff(bmc_bytes file, extent *size)
{
    enum { IMAGE_WIDTH = 256, IMAGE_LENGTH = 257, TYPE_SHORT = 3, ENTRY_SIZE = 12 };
    bmc_reader r = bmc_reader_of(file);
    r.little_endian = bmc_read_u8(&r) == 'I';
    bmc_reader_seek(&r, 4);
    bmc_reader_seek(&r, bmc_read_u32(&r));
    unsigned count = bmc_read_u16(&r);
    if (!bmc_reader_expect(&r, count, ENTRY_SIZE))
        return "the file is cut short";
    for (unsigned i = 0; i < count; i++) {
        bmc_reader entry = bmc_reader_slice(&r, r.position + (uint64_t)i * ENTRY_SIZE, ENTRY_SIZE);
        unsigned tag = bmc_read_u16(&entry);
        unsigned type = bmc_read_u16(&entry);
        bmc_reader_skip(&entry, 4);
        uint32_t value = bmc_read_unsigned(&entry, type == TYPE_SHORT ? 2 : 4);
        if (tag == IMAGE_WIDTH)
            size->width = value;
        else if (tag == IMAGE_LENGTH)
            size->height = value;
    }
    return NULL;
}

static uint64_t distance(double from, double to)
{
    return (uint64_t)BMC_MIN(ceil(fabs(to - from)), (double)UINT32_MAX);
}

/* Takes the first MediaBox that is written out, rather than referred to or compressed. */
static bool measure_pdf(bmc_bytes file, extent *size)
{
    static const char key[] = "/MediaBox";
    for (size_t at = 0; at < file.size; at++) {
        if (file.data[at] != '/' || !has_at(file, at, key))
            continue;
        bmc_reader r = bmc_reader_of(file);
        bmc_reader_seek(&r, at + strlen(key));
        int next;
        while (bmc_ascii_is_space(next = bmc_read_u8(&r)))
            ;
        double box[4];
        size_t count = 0;
        while (next == '[' && count < 4 && bmc_read_decimal(&r, &box[count]))
            count++;
        if (count == 4) {
            *size = (extent){distance(box[0], box[2]), distance(box[1], box[3])};
            return true;
        }
    }
    return false;
}

bmc_status bmc_image_measure(bmc_image_kind kind, bmc_bytes file, uint32_t *width, uint32_t *height,
                             bmc_image_fault *fault)
{
    extent size = {0};
    if (kind != BMC_IMAGE_PDF) {
        const char *why = (kind == BMC_IMAGE_JPEG ? measure_jpeg : measure_tiff)(file, &size);
        if (why)
            return bmc_image_damaged(fault, bmc_image_kind_name(kind), why);
    } else if (!measure_pdf(file, &size)) {
        return bmc_image_refuse(fault, "image-format",
                                "is a PDF whose page size (MediaBox) is missing or compressed; "
                                "save it as PDF 1.4");
    }
    BMC_TRY(bmc_image_check_size(size.width, size.height, fault));
    *width = (uint32_t)size.width;
    *height = (uint32_t)size.height;
    return BMC_OK;
}
