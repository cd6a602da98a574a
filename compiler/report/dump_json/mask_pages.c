#include <zlib.h>

#include "image/png/write.h"
#include "report/dump_json/files.h"

enum { MOST_SINGLE_MASKS = 4096, PAGE_COLUMNS = 16, PAGE_CELLS = 256 };

/* A grid of masks, a pixel apart. */
typedef struct page {
    const bmc_image *masks[PAGE_CELLS];
    uint32_t count;
    uint32_t first_glyph;
    uint32_t cell_width, cell_height;
} page;

/* `rows` are a PNG's, of `stride` bytes with the filter's byte first. */
static void draw_mask(const bmc_image *mask, bmc_dumped_image at, uint8_t *rows, size_t stride)
{
    size_t row_bytes = bmc_row_bytes(mask->width, mask->depth);
    size_t first_bit = (size_t)at.x * mask->depth;
    for (size_t y = 0; y < mask->height; y++) {
        uint8_t *onto = rows + (at.y + y) * stride + 1 + first_bit / 8;
        for (size_t i = 0; i < row_bytes; i++) {
            unsigned shifted = (unsigned)mask->pixels[y * row_bytes + i] << (8 - first_bit % 8);
            onto[i] |= (uint8_t)(shifted >> 8);
            /* A row's spare bits are 0, so this never reaches past the mask. */
            if (shifted & 0xFF)
                onto[i + 1] |= (uint8_t)shifted;
        }
    }
}

/* The masks' own bits index a palette of black at rising alpha. Going through RGBA and the general
 * encoder gives the same picture in many times the time. */
static bmc_status save_page(bmc_dump_files *files, const char *path, bmc_png_parts parts)
{
    static const uint8_t black[3 * 256];
    uint8_t alphas[256];
    size_t levels = (size_t)1 << parts.depth;
    for (size_t i = 0; i < levels; i++)
        alphas[i] = (uint8_t)(i * 255 / (levels - 1));
    uLongf size = compressBound(files->canvas.size);
    files->scratch.size = 0;
    uint8_t *stream = bmc_writer_extend(&files->scratch, size);
    if (!stream || compress2(stream, &size, files->canvas.data, files->canvas.size, 1) != Z_OK)
        return BMC_ERR_MEMORY;
    parts.palette = (bmc_bytes){black, 3 * levels};
    parts.transparency = (bmc_bytes){alphas, levels};
    parts.stream = (bmc_bytes){stream, size};
    files->canvas.size = 0;
    bmc_png_write(&files->canvas, &parts);
    BMC_TRY(files->canvas.status);
    return bmc_dump_files_save(files, path, bmc_writer_content(&files->canvas));
}

static bmc_status write_page(bmc_dump_files *files, const page *p, const char *subfolder)
{
    const char *path = bmc_arena_format(&files->run->arena, "%s/%s/from-%05u.png", files->folder,
                                        subfolder, p->first_glyph);
    uint32_t rows = (p->count + PAGE_COLUMNS - 1) / PAGE_COLUMNS;
    bmc_png_parts parts = {.width = PAGE_COLUMNS * p->cell_width,
                           .height = rows * p->cell_height,
                           .depth = p->masks[0]->depth,
                           .colour = BMC_PNG_PALETTE};
    size_t stride = 1 + bmc_row_bytes(parts.width, parts.depth);
    files->canvas.size = 0;
    bmc_write_zeros(&files->canvas, stride * parts.height);
    BMC_TRY(files->canvas.status);
    for (uint32_t i = 0; i < p->count; i++) {
        bmc_dumped_image at = {path, true, i % PAGE_COLUMNS * p->cell_width,
                               i / PAGE_COLUMNS * p->cell_height};
        draw_mask(p->masks[i], at, files->canvas.data, stride);
        BMC_TRY(bmc_dump_files_note(files, at));
    }
    return save_page(files, path, parts);
}

bmc_status bmc_mask_pages_write(bmc_dump_files *files, const bmc_strike *strike,
                                const char *subfolder)
{
    if (bmc_or(strike->bit_depth, 32) == 32 || strike->bitmaps.count <= MOST_SINGLE_MASKS)
        return BMC_OK;
    page p = {0};
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_bitmap *bitmap = &strike->bitmaps.items[i];
        const bmc_image *mask = bitmap->image;
        if (!mask || mask->kind != BMC_IMAGE_RAW || mask->depth != strike->bit_depth.value ||
            mask->width == 0 || mask->height == 0)
            continue;
        uint32_t next = (uint32_t)files->written.count + p.count;
        uint32_t index = next;
        BMC_TRY(bmc_map_intern(&files->run->arena, &files->by_image, &bitmap->image, sizeof(void *),
                               &index));
        if (index != next)
            continue;
        p.first_glyph = p.count ? p.first_glyph : bitmap->glyph;
        p.cell_width = BMC_MAX(p.cell_width, mask->width + 1);
        p.cell_height = BMC_MAX(p.cell_height, mask->height + 1);
        p.masks[p.count++] = mask;
        if (p.count == PAGE_CELLS) {
            BMC_TRY(write_page(files, &p, subfolder));
            p = (page){0};
        }
    }
    return p.count ? write_page(files, &p, subfolder) : BMC_OK;
}
