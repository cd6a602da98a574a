#include "image/decode.h"

#include "image/identify.h"
#include "image/png/read.h"

void bmc_decoder_release(bmc_decoder *decoder)
{
    bmc_png_verifier_release(&decoder->verifier);
    bmc_colour_manager_release(&decoder->colours);
    bmc_writer_release(&decoder->file);
    bmc_writer_release(&decoder->profile);
    bmc_writer_release(&decoder->picture);
    bmc_writer_release(&decoder->upright);
}

static bmc_status scan_png(bmc_decoder *decoder, bmc_bytes file, bmc_raster_facts *facts,
                           bmc_image_fault *fault)
{
    bmc_png_facts png;
    BMC_TRY(bmc_png_scan(file, &png, fault));
    bool is_grey = png.colour == BMC_PNG_GREY || png.colour == BMC_PNG_GREY_ALPHA;
    *facts = (bmc_raster_facts){png.width, png.height, .animated = png.animated,
                                .space.model = is_grey ? BMC_MODEL_GREY : BMC_MODEL_RGB};
    if (!png.states_colour_space)
        return BMC_OK;
    return bmc_png_colour_space(&decoder->verifier, file, &decoder->profile, &facts->space);
}

bmc_status bmc_raster_scan(bmc_decoder *decoder, bmc_image_kind kind, bmc_bytes file,
                           bmc_raster_facts *facts, bmc_image_fault *fault)
{
    switch (kind) {
    case BMC_IMAGE_PNG:
        return scan_png(decoder, file, facts, fault);
    case BMC_IMAGE_JPEG:
        return bmc_jpeg_scan(file, &decoder->profile, facts, fault);
    case BMC_IMAGE_WEBP:
        return bmc_webp_scan(file, facts, fault);
    case BMC_IMAGE_GIF:
        return bmc_gif_scan(file, facts, fault);
    case BMC_IMAGE_UNKNOWN:
        return bmc_image_refuse_unknown(file, fault);
    default:
        return bmc_image_refuse(fault, "image-format",
                                "is in %s format, which only sbix can hold, and only as it is; "
                                "convert it to PNG",
                                bmc_image_kind_name(kind));
    }
}

bool bmc_raster_mend(bmc_decoder *decoder, bmc_bytes *file)
{
    bmc_image_kind kind = bmc_image_identify(*file);
    decoder->file.size = 0;
    if (kind == BMC_IMAGE_JPEG || kind == BMC_IMAGE_GIF) {
        bmc_write_bytes(&decoder->file, file->data, file->size);
        bmc_write_bytes(&decoder->file, kind == BMC_IMAGE_JPEG ? "\xFF\xD9" : "\0;", 2);
    } else if (!bmc_png_mend(*file, &decoder->file)) {
        return false;
    }
    *file = bmc_writer_content(&decoder->file);
    return true;
}

bmc_status bmc_decode_png(bmc_decoder *decoder, bmc_bytes file, bmc_pixels *pixels,
                          bmc_image_fault *fault)
{
    bmc_png_facts facts;
    BMC_TRY(bmc_png_verify(&decoder->verifier, file, &facts, fault));
    decoder->verified = bmc_png_picture(&facts);
    BMC_TRY(bmc_pixels_place(pixels, facts.width, facts.height, &decoder->picture));
    return bmc_png_decode(&decoder->verifier, file, &facts, pixels, fault);
}

static bmc_status decode_as_stored(bmc_decoder *decoder, bmc_image_kind kind, bmc_bytes file,
                                   const bmc_raster_facts *facts, bmc_pixels *pixels,
                                   bmc_image_fault *fault)
{
    if (kind == BMC_IMAGE_PNG)
        return bmc_decode_png(decoder, file, pixels, fault);
    BMC_TRY(bmc_pixels_place(pixels, facts->width, facts->height, &decoder->picture));
    return kind == BMC_IMAGE_JPEG   ? bmc_jpeg_decode(file, pixels, fault)
           : kind == BMC_IMAGE_WEBP ? bmc_webp_decode(file, pixels, fault)
                                    : bmc_gif_decode(file, pixels, fault);
}

bmc_status bmc_decode_file(bmc_decoder *decoder, const bmc_image *image, bmc_bytes file,
                           bmc_pixels *pixels, bmc_image_fault *fault)
{
    bmc_image_kind kind = bmc_image_identify(file);
    bmc_raster_facts facts = {0};
    BMC_TRY(bmc_raster_scan(decoder, kind, file, &facts, fault));
    BMC_TRY(decode_as_stored(decoder, kind, file, &facts, pixels, fault));
    if (image->colours == BMC_COLOURS_CONVERTED)
        BMC_TRY(bmc_colours_convert(&decoder->colours, &facts.space, pixels));
    else if (facts.space.model == BMC_MODEL_CMYK)
        bmc_colours_mix_inks(pixels);
    return image->orientation ? bmc_pixels_orient(pixels, image->orientation, &decoder->upright)
                              : BMC_OK;
}

bmc_status bmc_decode_image(bmc_decoder *decoder, bmc_store *store, const bmc_image *image,
                            bmc_pixels *pixels, bmc_image_fault *fault)
{
    if (!image->payload) {
        BMC_TRY(bmc_pixels_place(pixels, image->width, image->height, &decoder->picture));
        if (bmc_pixel_count(pixels) > 0)
            bmc_pixels_from_raw(image->pixels, image->depth, pixels);
        return BMC_OK;
    }
    bmc_bytes file;
    BMC_TRY(bmc_store_get(store, image->payload, &decoder->file, &file));
    return bmc_decode_file(decoder, image, file, pixels, fault);
}
