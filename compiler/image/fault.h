/* What is wrong with an image, kept as text because worker threads may not log. */
#ifndef BMC_IMAGE_FAULT_H
#define BMC_IMAGE_FAULT_H

#include "model/image.h"

typedef struct bmc_image_fault {
    const char *code;
    char text[256]; /* goes on from the image's name: "is cut short; export it again" */
} bmc_image_fault;

void bmc_image_fault_set(bmc_image_fault *fault, const char *code, const char *format, ...)
    BMC_PRINTF(3, 4);

/* Takes (fault, code, format, ...) and yields BMC_ERR_INPUT, for returning. */
#define bmc_image_refuse(...) (bmc_image_fault_set(__VA_ARGS__), bmc_bad_input())

/* A file of `kind` that breaks its format, as `why` says. */
static inline bmc_status bmc_image_damaged(bmc_image_fault *fault, const char *kind,
                                           const char *why)
{
    return bmc_image_refuse(fault, "image-damaged", "is a damaged %s: %s; export it again", kind,
                            why);
}

/* Copies the fault to memory that the caller frees. */
bmc_status bmc_image_fault_keep(const bmc_image_fault *fault, bmc_image_fault **kept);

/* Refuses a picture that is empty or above the size limit. */
bmc_status bmc_image_check_size(uint64_t width, uint64_t height, bmc_image_fault *fault);

/* "PNG", "SVG" and so on. */
const char *bmc_image_kind_name(bmc_image_kind kind);

/* Logs the fault at the image's place, naming its file. */
void bmc_image_report(bmc_log *log, bmc_severity severity, const bmc_image *image,
                      const bmc_image_fault *fault);

#endif
