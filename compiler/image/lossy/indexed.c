#include "image/lossy/indexed.h"

#include <string.h>

#include "image/png/write.h"

bool bmc_indexed_reserve(bmc_indexed *image, bmc_arena *arena, size_t positions)
{
    image->scanlines = BMC_NEW(arena, uint8_t, positions);
    return image->scanlines;
}

/* Translucent entries come first, which shortens tRNS. They grow rarer, and then the opaque ones
 * more common, so that equal code lengths stand together and their table is short too. */
void bmc_indexed_begin(bmc_indexed *image, const bmc_palette *palette, bmc_tokens tokens,
                       bool transparency)
{
    bmc_symbol_counts counts;
    bmc_symbols_count(tokens, &counts);
    int64_t keys[256];
    uint32_t count = 0;
    for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
        int64_t uses = counts.main[entry];
        keys[count++] = (palette->straight[entry][3] == 255 ? uses + 1 : -uses) * 256 + entry;
    }
    bmc_palette_sort_keys(keys, count);

    uint8_t first = transparency || count == 0 ? 0 : (uint8_t)keys[--count];
    image->index_of[0] = image->index_of[first] = 0;
    memcpy(image->colours[0], palette->straight[first], 4);
    for (uint32_t i = 0; i < count; i++) {
        image->index_of[(uint8_t)keys[i]] = (uint8_t)(i + 1);
        memcpy(image->colours[i + 1], palette->straight[(uint8_t)keys[i]], 4);
    }
    image->colour_count = count + 1;
    image->error = 0;
    image->stream.size = 0;
    bmc_deflater_begin(&image->deflater, &image->stream);
}

static bmc_bytes expand(bmc_tokens tokens, uint8_t *scanlines)
{
    uint8_t *to = scanlines;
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
    return (bmc_bytes){scanlines, (size_t)(to - scanlines)};
}

bool bmc_indexed_shows_transparency(bmc_indexed *image, const bmc_pixels *band, bmc_tokens tokens)
{
    expand(tokens, image->scanlines);
    for (size_t y = 0; y < band->height; y++)
        if (memchr(image->scanlines + y * (band->width + 1) + 1, 0, band->width))
            return true;
    return false;
}

static uint64_t pixel_error(const uint8_t a[4], const uint8_t b[4])
{
    int64_t apart = 255 * (a[3] - b[3]), sum = apart * apart;
    for (unsigned c = 0; c < 3; c++) {
        apart = a[c] * a[3] - b[c] * b[3];
        sum += apart * apart;
    }
    return (uint64_t)sum;
}

static uint64_t band_error(const bmc_indexed *image, const bmc_pixels *band)
{
    uint64_t error = 0;
    const uint8_t *index = image->scanlines, *pixel = band->rgba;
    for (uint32_t y = 0; y < band->height; y++) {
        index++;
        for (uint32_t x = 0; x < band->width; x++, index++, pixel += 4)
            if (pixel[3] && memcmp(pixel, image->colours[*index], 4) != 0)
                error += pixel_error(pixel, image->colours[*index]);
    }
    return error;
}

void bmc_indexed_add(bmc_indexed *image, const bmc_pixels *band, bmc_tokens tokens, bool last)
{
    for (size_t i = 0; i < tokens.count; i++)
        if (tokens.items[i].length == 1)
            tokens.items[i].value = image->index_of[tokens.items[i].value];
    bmc_deflater_add(&image->deflater, tokens, expand(tokens, image->scanlines), last);
    image->error += band_error(image, band);
}

void bmc_indexed_write(const bmc_indexed *image, uint32_t width, uint32_t height, bmc_writer *png)
{
    uint8_t colours[256 * 3], alphas[256];
    size_t alpha_count = 0;
    for (size_t i = 0; i < image->colour_count; i++) {
        memcpy(colours + 3 * i, image->colours[i], 3);
        alphas[i] = image->colours[i][3];
        alpha_count = alphas[i] < 255 ? i + 1 : alpha_count;
    }
    bmc_png_write(png, &(bmc_png_parts){.width = width,
                                        .height = height,
                                        .depth = 8,
                                        .colour = BMC_PNG_PALETTE,
                                        .palette = {colours, 3 * (size_t)image->colour_count},
                                        .transparency = {alphas, alpha_count},
                                        .stream = bmc_writer_content(&image->stream)});
}
