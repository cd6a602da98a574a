#include "image/lossy/indexed.h"

#include "image/png/write.h"

void bmc_indexed_release(bmc_indexed *image)
{
    bmc_writer_release(&image->scanlines);
    bmc_writer_release(&image->stream);
}

bmc_status bmc_indexed_begin(bmc_indexed *image, uint32_t width, uint32_t height)
{
    if (image->scanlines.status != BMC_OK || image->stream.status != BMC_OK)
        bmc_indexed_release(image); /* a writer would remember its failure */
    image->width = width;
    image->height = height;
    image->scanlines.size = image->stream.size = 0;
    bmc_deflater_begin(&image->deflater, &image->stream);
    bmc_writer_extend(&image->scanlines, (size_t)(width + 1) * height);
    return image->scanlines.status;
}

bmc_bytes bmc_indexed_expand(bmc_indexed *image, uint32_t top, bmc_tokens tokens)
{
    uint8_t *start = image->scanlines.data + (size_t)(image->width + 1) * top, *to = start;
    for (size_t i = 0; i < tokens.count; to += tokens.items[i++].length) {
        bmc_token token = tokens.items[i];
        if (token.length == 1)
            *to = (uint8_t)token.value;
        else if (token.value == 1)
            memset(to, to[-1], token.length);
        else if (token.value >= token.length)
            memcpy(to, to - token.value, token.length);
        else
            for (int k = 0; k < token.length; k++)
                to[k] = to[k - token.value];
    }
    return (bmc_bytes){start, (size_t)(to - start)};
}

bool bmc_indexed_shows_transparency(const bmc_indexed *image)
{
    for (size_t y = 0; y < image->height; y++)
        if (memchr(image->scanlines.data + y * (image->width + 1) + 1, 0, image->width))
            return true;
    return false;
}

/* Translucent entries come first, which shortens tRNS. Entries on which the same members agree
 * stand together, with those common to all in the middle, so that a compressor finds each such
 * stretch again. Within one, translucent entries grow rarer and opaque ones more common, so that
 * equal code lengths stand together and their table is short too. */
void bmc_indexed_order(bmc_indexed *image, const bmc_palette *palette,
                       const bmc_member_colours *colours, bmc_tokens tokens, bool transparency)
{
    bmc_symbol_counts counts;
    bmc_symbols_count(tokens, &counts);
    int64_t keys[256];
    uint32_t count = 0;
    for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
        int64_t rank = (int64_t)colours->agreement[entry] * (BMC_MAX_BAND + 1) + counts.main[entry];
        keys[count++] =
            (bmc_is_opaque(palette->entries.pair[0][entry]) ? rank + 1 : -rank) * 256 + entry;
    }
    bmc_palette_sort_keys(keys, count);

    image->entry_at[0] = transparency || count == 0 ? 0 : (uint8_t)keys[--count];
    image->index_of[0] = image->index_of[image->entry_at[0]] = 0;
    for (uint32_t i = 0; i < count; i++) {
        image->index_of[(uint8_t)keys[i]] = (uint8_t)(i + 1);
        image->entry_at[i + 1] = (uint8_t)keys[i];
    }
    image->index_count = count + 1;
}

bmc_status bmc_indexed_add(bmc_indexed *image, uint32_t top, bmc_tokens tokens)
{
    for (size_t i = 0; i < tokens.count; i++)
        if (tokens.items[i].length == 1)
            tokens.items[i].value = image->index_of[tokens.items[i].value];
    bmc_bytes band = bmc_indexed_expand(image, top, tokens);
    bool last = band.data + band.size == image->scanlines.data + image->scanlines.size;
    bmc_deflater_add(&image->deflater, tokens, band, last);
    return image->stream.status;
}

void bmc_indexed_write(const bmc_indexed *image, const bmc_member_colours *colours, size_t member,
                       bmc_writer *png)
{
    uint8_t palette[256 * 3], alphas[256];
    size_t alpha_count = 0;
    for (size_t i = 0; i < image->index_count; i++) {
        const uint8_t *rgba = colours->rgba[member][image->entry_at[i]];
        memcpy(palette + 3 * i, rgba, 3);
        alphas[i] = rgba[3];
        alpha_count = alphas[i] < 255 ? i + 1 : alpha_count;
    }
    bmc_png_write(png, &(bmc_png_parts){.width = image->width,
                                        .height = image->height,
                                        .depth = 8,
                                        .colour = BMC_PNG_PALETTE,
                                        .palette = {palette, 3 * (size_t)image->index_count},
                                        .transparency = {alphas, alpha_count},
                                        .stream = bmc_writer_content(&image->stream)});
}
