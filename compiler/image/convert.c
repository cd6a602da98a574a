#include "image/convert.h"

#include <string.h>

void bmc_converter_release(bmc_converter *converter)
{
    bmc_decoder_release(&converter->decoder);
    bmc_scaler_release(&converter->scaler);
    bmc_optimizer_release(&converter->optimizer);
    bmc_writer_release(&converter->file);
    bmc_writer_release(&converter->cell);
    bmc_writer_release(&converter->resized);
    bmc_writer_release(&converter->description);
    bmc_writer_release(&converter->output);
}

/* One image, and as much as has been needed of it so far. */
typedef struct source {
    const bmc_convert_setup *setup;
    bmc_converter *converter;
    const bmc_image *image;
    bmc_bytes file;
    size_t stripped_size; /* of a PNG file that could serve as it is, else 0 */
    unsigned losses;
    bmc_pixels pixels;
    bmc_svg_document *document;
    const bmc_rendition *latest; /* the last one made */
    bmc_picture_facts verified;  /* of the output */
    size_t plain_size;           /* of the output, had it not been optimized */
    bool missed_floor;           /* so the output is lossless */
    bmc_image_fault fault;
} source;

static bool is_raw(const bmc_rendition *r)
{
    return r->encoding == BMC_ENCODE_RAW;
}

static bool is_mask(const bmc_rendition *r)
{
    return is_raw(r) && r->depth < 32;
}

static size_t raw_size(const bmc_rendition *r)
{
    return bmc_row_bytes(r->width, r->depth) * r->height;
}

bool bmc_renditions_alike(const bmc_rendition *a, const bmc_rendition *b)
{
    return a->width == b->width && a->height == b->height && a->mirror == b->mirror &&
           is_raw(a) == is_raw(b) && (!is_raw(a) || a->depth == b->depth);
}

static bmc_status read_source(source *s)
{
    const bmc_image *image = s->image;
    if (!image->payload)
        return BMC_OK;
    s->losses = (image->colours == BMC_COLOURS_UNKNOWN ? BMC_LOSS_COLOUR_SPACE : 0) |
                (image->animated ? BMC_LOSS_ANIMATION : 0);
    BMC_TRY(bmc_store_get(s->setup->store, image->payload, &s->converter->file, &s->file));
    if (!bmc_is_plain_png(image))
        return BMC_OK;
    bmc_png_facts facts;
    BMC_TRY(bmc_png_scan(s->file, &facts, &s->fault));
    s->stripped_size = facts.stripped_size;
    return BMC_OK;
}

/* Records that a PNG source is sound, so that nothing inflates it again. */
static void describe_source(const source *s, bool has_ink)
{
    const bmc_image *image = s->image;
    if (image->kind == BMC_IMAGE_PNG && image->payload)
        bmc_store_describe(s->setup->store, image->payload,
                           (bmc_picture_facts){image->width, image->height, has_ink});
}

static bmc_status decode_source(source *s)
{
    const bmc_image *image = s->image;
    bmc_converter *converter = s->converter;
    if (s->pixels.rgba)
        return BMC_OK;
    if (image->payload) {
        BMC_TRY(bmc_decode_file(&converter->decoder, image, s->file, &s->pixels, &s->fault));
        describe_source(s, converter->decoder.verified.has_ink);
        return BMC_OK;
    }
    if (!image->sheet)
        return bmc_decode_image(&converter->decoder, NULL, image, &s->pixels, &s->fault);
    BMC_TRY(bmc_pixels_place(&s->pixels, image->width, image->height, &converter->cell));
    bmc_pixels_copy_part(&s->setup->sheet.pixels, image->sheet_x, image->sheet_y, &s->pixels);
    return BMC_OK;
}

/* Unless a filter is stated, one-bit pixels are repeated at whole multiples of their size. */
static bmc_filter filter_for(const source *s, const bmc_rendition *r)
{
    bool is_one_bit = s->image->depth == 1 || (is_raw(r) && r->depth == 1);
    bool repeats = is_one_bit && r->width % BMC_MAX(s->image->width, 1) == 0 &&
                   r->height % BMC_MAX(s->image->height, 1) == 0;
    if (!bmc_rendition_is_scaled(r) || (repeats && !s->setup->settings->filter))
        return BMC_FILTER_NEAREST;
    return s->setup->settings->filter ? s->setup->settings->filter : BMC_FILTER_SMOOTH;
}

/* At the size asked for; a copy, if it is to be mirrored. */
static bmc_status picture_for(source *s, const bmc_rendition *r, bmc_pixels *picture)
{
    if (s->image->kind == BMC_IMAGE_SVG) {
        if (!s->document)
            BMC_TRY(bmc_svg_open(s->file, &s->document, &s->fault));
        BMC_TRY(bmc_pixels_place(picture, r->width, r->height, &s->converter->resized));
        return bmc_svg_draw(s->document, s->image->width, s->image->height, picture, &s->fault);
    }
    BMC_TRY(decode_source(s));
    *picture = s->pixels;
    if (!bmc_rendition_is_scaled(r) && !r->mirror)
        return BMC_OK;
    BMC_TRY(bmc_pixels_place(picture, r->width, r->height, &s->converter->resized));
    return bmc_scale_pixels(&s->converter->scaler, &s->pixels, filter_for(s, r), picture);
}

/* Judged before scaling, so that every strike takes the same view. */
static bmc_ink ink_of(const source *s)
{
    const bmc_image *image = s->image;
    if (image->kind == BMC_IMAGE_RAW && image->depth < 32)
        return BMC_INK_ALPHA;
    if (image->ink != BMC_INK_AUTO || image->kind == BMC_IMAGE_SVG)
        return image->ink;
    return image->sheet ? s->setup->sheet.auto_ink : bmc_pixels_ink(&s->pixels, BMC_INK_AUTO);
}

/* Whether the source file could serve as it is. */
static bool file_suits(const source *s, const bmc_rendition *r)
{
    return s->stripped_size && !is_raw(r) && !bmc_rendition_is_scaled(r) && !r->mirror;
}

bmc_status bmc_converter_verify_output(bmc_converter *converter, bmc_picture_facts *verified)
{
    bmc_png_facts facts;
    bmc_image_fault fault;
    bmc_status status = bmc_png_verify(&converter->decoder.verifier,
                                       bmc_writer_content(&converter->output), &facts, &fault);
    *verified = bmc_png_picture(&facts);
    return status == BMC_ERR_INPUT ? BMC_ERR_INTERNAL : status;
}

static bmc_status strip_file(source *s)
{
    bmc_png_strip(s->file, &s->converter->output);
    s->verified = bmc_store_description(s->setup->store, s->image->payload);
    if (s->verified.width)
        return BMC_OK;
    bmc_png_facts facts;
    BMC_TRY(bmc_png_verify(&s->converter->decoder.verifier, s->file, &facts, &s->fault));
    s->verified = bmc_png_picture(&facts);
    describe_source(s, facts.has_ink);
    return BMC_OK;
}

/* Leaves the result in converter->output. */
static bmc_status encode(source *s, const bmc_rendition *r)
{
    bmc_writer *output = &s->converter->output;
    bmc_pixels picture;
    BMC_TRY(picture_for(s, r, &picture));
    if (r->mirror)
        bmc_pixels_mirror(&picture);
    if (is_raw(r)) {
        output->size = 0;
        if (bmc_writer_extend(output, raw_size(r)))
            bmc_pixels_to_raw(&picture, ink_of(s), r->depth, output->data);
        return output->status;
    }
    bmc_optimizer *optimizer = &s->converter->optimizer;
    if (!file_suits(s, r) && s->setup->settings->optimize != BMC_OPTIMIZE_NONE) {
        BMC_TRY(bmc_png_encode(&optimizer->encoder, &picture, BMC_PNG_FAST, output));
        s->plain_size = output->size;
    }
    BMC_TRY(bmc_optimizer_encode(optimizer, s->setup->settings, &picture, s->plain_size, output));
    s->missed_floor = optimizer->missed_floor;
    if (file_suits(s, r) && output->size >= s->plain_size)
        BMC_TRY(strip_file(s));
    else
        BMC_TRY(bmc_converter_verify_output(s->converter, &s->verified));
    return output->status;
}

bool bmc_rendition_is_costly(const bmc_rendition *r, bmc_optimize optimize)
{
    return (r->image->payload && (!bmc_is_plain_png(r->image) || bmc_rendition_is_scaled(r))) ||
           (!is_raw(r) && optimize > BMC_OPTIMIZE_NONE);
}

static bmc_status key_for(const source *s, const bmc_rendition *r, bmc_cache_key *key)
{
    /* Raise it whenever decoding, scaling, drawing or converting gives other bytes. */
    enum { CONVERSION_VERSION = 5 };
    const bmc_image *image = s->image;
    const bmc_image *whole = image->sheet ? image->sheet : image;
    const bmc_payload *file = whole->payload;
    bool is_converted = whole->colours == BMC_COLOURS_CONVERTED;
    bool is_svg = image->kind == BMC_IMAGE_SVG;
    const uint64_t facts[] = {CONVERSION_VERSION,
                              is_svg ? bmc_svg_library_version() : 0,
                              is_converted ? bmc_colours_library_version() : 0,
                              whole->orientation,
                              file ? file->hash[0] : 0,
                              file ? file->hash[1] : 0,
                              file ? file->size : image->depth,
                              image->sheet != NULL,
                              image->sheet_x,
                              image->sheet_y,
                              image->width,
                              image->height,
                              r->width,
                              r->height,
                              r->mirror,
                              bmc_rendition_is_scaled(r) && !is_svg ? filter_for(s, r) : 0,
                              is_raw(r) ? r->depth : 0,
                              is_mask(r) ? image->ink : 0};
    bmc_writer *description = &s->converter->description;
    description->size = 0;
    for (size_t i = 0; i < BMC_COUNT(facts); i++)
        bmc_write_i64(description, (int64_t)facts[i]);
    if (!is_raw(r))
        bmc_optimizer_describe(s->setup->settings, description);
    if (!file)
        bmc_write_bytes(description, image->pixels,
                        bmc_row_bytes(image->width, image->depth) * image->height);
    *key = bmc_cache_key_of(bmc_writer_content(description));
    return description->status;
}

bool bmc_png_is_bare(bmc_bytes entry, uint32_t width, uint32_t height)
{
    bmc_png_facts facts;
    bmc_image_fault fault;
    return bmc_png_scan(entry, &facts, &fault) == BMC_OK && facts.width == width &&
           facts.height == height && facts.stripped_size == entry.size;
}

/* In a cache entry, the output is followed by its plain size and whether it missed the floor. */
enum { ENTRY_TRAILER_BYTES = 5 };

/* Turns the entry in converter->output into the result, unless it does not fit the rendition. */
static bool take_entry(source *s, const bmc_rendition *r)
{
    bmc_writer *output = &s->converter->output;
    bmc_bytes entry = bmc_writer_content(output);
    if (entry.size < ENTRY_TRAILER_BYTES)
        return false;
    output->size -= ENTRY_TRAILER_BYTES;
    if (is_raw(r) ? output->size != raw_size(r)
                  : !bmc_png_is_bare(bmc_writer_content(output), r->width, r->height))
        return false;
    if (!file_suits(s, r))
        s->plain_size = bmc_u32_at(entry, output->size);
    s->missed_floor = entry.data[entry.size - 1];
    return true;
}

static bool output_has_ink(const source *s, const bmc_rendition *r)
{
    const bmc_writer *output = &s->converter->output;
    for (size_t i = 0; is_raw(r) && i < output->size; i++) {
        if (output->data[i])
            return true;
    }
    return !is_raw(r) && s->verified.has_ink;
}

/* Blank results are never saved. So an entry shows that it and its source are sound and have ink,
 * and neither is inflated. */
static bmc_status recall_or_encode(source *s, const bmc_rendition *r)
{
    bmc_cache *cache = s->setup->cache;
    if (!cache || !bmc_rendition_is_costly(r, s->setup->settings->optimize))
        return encode(s, r);
    bmc_writer *output = &s->converter->output;
    bmc_cache_key key;
    bool found;
    BMC_TRY(key_for(s, r, &key));
    BMC_TRY(bmc_cache_load(cache, &key, output, &found));
    if (found && take_entry(s, r)) {
        s->verified = (bmc_picture_facts){r->width, r->height, true};
        describe_source(s, true);
        return BMC_OK;
    }
    BMC_TRY(encode(s, r));
    if (!output_has_ink(s, r))
        return BMC_OK;
    bmc_write_u32(output, (int64_t)s->plain_size);
    bmc_write_u8(output, s->missed_floor);
    BMC_TRY(output->status);
    bmc_cache_save(cache, &key, bmc_writer_content(output));
    output->size -= ENTRY_TRAILER_BYTES;
    return BMC_OK;
}

static bool keeps_file(const source *s, const bmc_rendition *r)
{
    bmc_optimize optimize = s->setup->settings->optimize;
    if (!file_suits(s, r))
        return false;
    if (optimize == BMC_OPTIMIZE_NONE)
        return s->image->verbatim && !s->setup->settings->share_maps;
    /* sbix can keep what the other chunks say, and lossless promises to. */
    return optimize == BMC_OPTIMIZE_LOSSLESS && r->encoding == BMC_ENCODE_SBIX && s->losses;
}

static bmc_status make(source *s, bmc_conversion *conversion)
{
    bmc_rendition *r = conversion->rendition;
    bmc_writer *output = &s->converter->output;
    if (keeps_file(s, r)) {
        r->payload = s->image->payload;
        return BMC_OK;
    }
    conversion->losses |= is_mask(r) ? 0 : s->losses;
    if (s->latest && bmc_renditions_alike(s->latest, r)) {
        r->payload = s->latest->payload;
        return BMC_OK;
    }
    s->latest = r;
    s->missed_floor = false;
    s->plain_size = file_suits(s, r) ? s->stripped_size : 0;
    if (file_suits(s, r) && s->setup->settings->optimize == BMC_OPTIMIZE_NONE)
        BMC_TRY(strip_file(s));
    else
        BMC_TRY(recall_or_encode(s, r));
    BMC_TRY(output->status);
    if (is_raw(r)) {
        memcpy(conversion->raw, output->data, output->size);
        return BMC_OK;
    }
    conversion->missed_floor = s->missed_floor;
    if (output->size < s->plain_size)
        conversion->bytes_saved = s->plain_size - output->size;
    BMC_TRY(bmc_store_put(s->setup->store, bmc_writer_content(output), &r->payload));
    bmc_store_describe(s->setup->store, r->payload, s->verified);
    return BMC_OK;
}

static bmc_status leave_fault(const source *s, bmc_status status, bmc_conversion *conversion)
{
    return status == BMC_ERR_INPUT ? bmc_image_fault_keep(&s->fault, &conversion->fault) : status;
}

/* Intake has warned of a placeholder in TTX. It is copied, unless its pixels are needed. */
static bool keep_undecodable(const bmc_image *image, bmc_conversion *conversions, size_t count)
{
    if (!image->verbatim || image->kind != BMC_IMAGE_PNG)
        return false;
    for (size_t i = 0; i < count; i++) {
        bmc_rendition *r = conversions[i].rendition;
        if (is_raw(r) || bmc_rendition_is_scaled(r) || r->mirror)
            return false;
        r->payload = image->payload;
    }
    return true;
}

/* A JPEG stays as it is in sbix, unless something needs its pixels. Chromium, the one reader that
 * draws it there, pays no heed to its orientation. */
static bool embed_jpeg(const bmc_image *image, bmc_conversion *conversions, size_t count)
{
    if (image->kind != BMC_IMAGE_JPEG || image->orientation)
        return false;
    for (size_t i = 0; i < count; i++) {
        const bmc_rendition *r = conversions[i].rendition;
        if (r->encoding != BMC_ENCODE_SBIX || bmc_rendition_is_scaled(r) || r->mirror)
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        conversions[i].rendition->kind = BMC_IMAGE_JPEG;
        conversions[i].rendition->payload = image->payload;
    }
    return true;
}

bmc_status bmc_convert(const bmc_convert_setup *setup, bmc_converter *converter,
                       bmc_conversion *conversions, size_t count)
{
    source s = {.setup = setup, .converter = converter, .image = conversions->rendition->image};
    if (embed_jpeg(s.image, conversions, count))
        return BMC_OK;
    bmc_status status = read_source(&s);
    for (size_t i = 0; i < count && status == BMC_OK; i++)
        status = make(&s, &conversions[i]);
    bmc_svg_close(s.document);
    if (status == BMC_ERR_INPUT && keep_undecodable(s.image, conversions, count))
        return BMC_OK;
    return leave_fault(&s, status, conversions);
}

bmc_status bmc_convert_open_sheet(bmc_convert_setup *setup, bmc_converter *converter,
                                  bmc_conversion *first)
{
    source s = {.setup = setup, .converter = converter, .image = first->rendition->image->sheet};
    bmc_status status = read_source(&s);
    if (status == BMC_OK)
        status = decode_source(&s);
    if (status == BMC_OK)
        setup->sheet = (bmc_decoded_sheet){s.pixels, bmc_pixels_ink(&s.pixels, s.image->ink)};
    first->losses = is_mask(first->rendition) ? 0 : s.losses;
    return leave_fault(&s, status, first);
}
