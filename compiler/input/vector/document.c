#include "image/svg/draw.h"
#include "input/vector/markup.h"

void bmc_pixel_document_begin(bmc_writer *svg, const bmc_pixels *pixels)
{
    bmc_write_format(svg,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                     "xmlns:xlink=\"http://www.w3.org/1999/xlink\" viewBox=\"0 0 %u %u\">",
                     pixels->width, pixels->height);
}

bmc_status bmc_pixel_document_draw(bmc_bytes svg, const bmc_pixels *pixels, bmc_image_fault *fault)
{
    bmc_svg_document *document;
    BMC_TRY(bmc_svg_open(svg, &document, fault));
    bmc_status status = bmc_svg_draw(document, pixels->width, pixels->height, pixels, fault);
    bmc_svg_close(document);
    return status;
}
