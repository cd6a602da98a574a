#include "image/identify.h"

#include <math.h>
#include <string.h>

#include "image/codecs/codecs.h"
#include "image/png/chunks.h"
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
    if (has_at(file, 0, "RIFF") && has_at(file, 8, "WEBP"))
        return BMC_IMAGE_WEBP;
    if (has_at(file, 0, "GIF87a") || has_at(file, 0, "GIF89a"))
        return BMC_IMAGE_GIF;
    if (has_at(file, 0, "%PDF-"))
        return BMC_IMAGE_PDF;
    return looks_like_xml(file) ? BMC_IMAGE_SVG : BMC_IMAGE_UNKNOWN;
}

bmc_image_kind bmc_image_kind_of_path(const char *path)
{
    static const struct {
        const char *extension;
        bmc_image_kind kind;
    } names[] = {{".png", BMC_IMAGE_PNG},   {".svg", BMC_IMAGE_SVG},   {".jpg", BMC_IMAGE_JPEG},
                 {".jpeg", BMC_IMAGE_JPEG}, {".tif", BMC_IMAGE_TIFF},  {".tiff", BMC_IMAGE_TIFF},
                 {".pdf", BMC_IMAGE_PDF},   {".webp", BMC_IMAGE_WEBP}, {".gif", BMC_IMAGE_GIF},
                 {".apng", BMC_IMAGE_PNG},  {".jfif", BMC_IMAGE_JPEG}, {".jpe", BMC_IMAGE_JPEG}};
    for (size_t i = 0; i < BMC_COUNT(names); i++) {
        if (bmc_path_has_extension(path, names[i].extension))
            return names[i].kind;
    }
    return BMC_IMAGE_UNKNOWN;
}

const char *bmc_foreign_format(bmc_bytes file)
{
    static const char archive[] = "is an archive; unpack it first";
    static const struct {
        size_t offset;
        const char *mark, *text;
    } others[] = {
        {4, "ftyp", "is an AVIF or HEIF image; convert it to PNG"},
        {0, "8BPS", "is a Photoshop document; export it as PNG"},
        {0, "BM", "is a BMP image; convert it to PNG"},
        {0, "\xFF\x0A", "is a JPEG XL image; convert it to PNG"},
        {4, "JXL ", "is a JPEG XL image; convert it to PNG"},
        {0, "PK\3\4", archive},
        {0, "7z\xBC\xAF", archive},
        {0, "Rar!", archive},
        {257, "ustar", archive},
        {0, "BZh", archive},
        {1, "7zXZ", archive},
        {0, "\x28\xB5\x2F\xFD", archive},
        {0, "\x1F\x8B", "is compressed with gzip; unpack it first"},
        {0, "version https://git-lfs", "is a Git LFS pointer, not the file; run git lfs pull"}};
    for (size_t i = 0; i < BMC_COUNT(others); i++) {
        if (has_at(file, others[i].offset, others[i].mark))
            return others[i].text;
    }
    return NULL;
}

bmc_status bmc_image_refuse_unknown(bmc_bytes file, bmc_image_fault *fault)
{
    if (file.size == 0)
        return bmc_image_refuse(fault, "image-damaged", "is empty; export it again");
    if (has_at(file, 1, "PNG"))
        return bmc_image_damaged(fault, "PNG",
                                 "its signature is changed, as by a copy in text mode");
    if (bmc_foreign_format(file))
        return bmc_image_refuse(fault, "image-format", "%s", bmc_foreign_format(file));
    return bmc_image_refuse(
        fault, "image-format",
        "is not a PNG, SVG, WebP, JPEG, GIF, TIFF or PDF image; export it as PNG");
}

static uint32_t distance(double from, double to)
{
    return (uint32_t)BMC_MIN(ceil(fabs(to - from)), (double)UINT32_MAX);
}

/* Takes the first MediaBox that is written out, rather than referred to or compressed. */
static bmc_status scan_pdf(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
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
            facts->width = distance(box[0], box[2]);
            facts->height = distance(box[1], box[3]);
            return bmc_image_check_size(facts->width, facts->height, fault);
        }
    }
    return bmc_image_refuse(fault, "image-format",
                            "is a PDF whose page size (MediaBox) is missing or compressed; "
                            "save it as PDF 1.4");
}

bmc_status bmc_image_measure(bmc_image_kind kind, bmc_bytes file, uint32_t *width, uint32_t *height,
                             bmc_image_fault *fault)
{
    bmc_raster_facts facts = {0};
    BMC_TRY(kind == BMC_IMAGE_JPEG   ? bmc_jpeg_scan(file, NULL, &facts, fault)
            : kind == BMC_IMAGE_TIFF ? bmc_tiff_scan(file, &facts, fault)
                                     : scan_pdf(file, &facts, fault));
    *width = facts.width;
    *height = facts.height;
    return BMC_OK;
}
