#include "image/fault.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/limits.h"

void bmc_image_fault_set(bmc_image_fault *fault, const char *code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fault->code = code;
    vsnprintf(fault->text, sizeof fault->text, format, arguments);
    va_end(arguments);
}

bmc_status bmc_image_fault_keep(const bmc_image_fault *fault, bmc_image_fault **kept)
{
    *kept = malloc(sizeof **kept);
    if (!*kept)
        return BMC_ERR_MEMORY;
    **kept = *fault;
    return BMC_OK;
}

bmc_status bmc_image_check_size(uint64_t width, uint64_t height, bmc_image_fault *fault)
{
    if (width == 0 || height == 0)
        return bmc_image_refuse(fault, "image-damaged",
                                "states a size of %" PRIu64 "x%" PRIu64 " px; export it again",
                                width, height);
    if (width > BMC_MAX_IMAGE_SIDE || height > BMC_MAX_IMAGE_SIDE)
        return bmc_image_refuse(fault, "image-too-large",
                                "is %" PRIu64 "x%" PRIu64
                                " px, above the limit of %u px a side; scale it down",
                                width, height, BMC_MAX_IMAGE_SIDE);
    return BMC_OK;
}

const char *bmc_image_kind_name(bmc_image_kind kind)
{
    static const char *const names[] = {
        [BMC_IMAGE_UNKNOWN] = "unknown", [BMC_IMAGE_PNG] = "PNG",   [BMC_IMAGE_SVG] = "SVG",
        [BMC_IMAGE_JPEG] = "JPEG",       [BMC_IMAGE_TIFF] = "TIFF", [BMC_IMAGE_PDF] = "PDF",
        [BMC_IMAGE_WEBP] = "WebP",       [BMC_IMAGE_GIF] = "GIF",   [BMC_IMAGE_RAW] = "raw"};
    return names[kind];
}

void bmc_image_report(bmc_log *log, bmc_severity severity, const bmc_image *image,
                      const bmc_image_fault *fault)
{
    const char *path = image->sheet ? image->sheet->path : image->path;
    bmc_place place = image->place;
    if (!place.file)
        place.file = path;
    bmc_log_add(log, severity, place, fault->code, "%s %s", path ? path : "the image", fault->text);
}
