#include "image/png/chunks.h"

#include <libdeflate.h>
#include <string.h>

#include "support/text.h"

enum { CHUNK_FRAME = 12, HEADER_SIZE = 13 };

#define IHDR BMC_TAG('I', 'H', 'D', 'R')
#define PLTE BMC_TAG('P', 'L', 'T', 'E')
#define TRNS BMC_TAG('t', 'R', 'N', 'S')
#define SRGB BMC_TAG('s', 'R', 'G', 'B')
#define IDAT BMC_TAG('I', 'D', 'A', 'T')
#define IEND BMC_TAG('I', 'E', 'N', 'D')

bool bmc_png_recognize(bmc_bytes file)
{
    return file.size >= BMC_PNG_SIGNATURE_SIZE &&
           !memcmp(file.data, "\x89PNG\r\n\x1A\n", BMC_PNG_SIGNATURE_SIZE);
}

bmc_reader bmc_png_chunks(bmc_bytes file)
{
    bmc_reader chunks = bmc_reader_of(file);
    bmc_reader_skip(&chunks, BMC_PNG_SIGNATURE_SIZE);
    return chunks;
}

bool bmc_png_next_chunk(bmc_reader *chunks, bmc_png_chunk *chunk)
{
    size_t start = chunks->position;
    uint32_t size = bmc_read_u32(chunks);
    chunk->type = bmc_read_u32(chunks);
    chunk->content = bmc_read_bytes(chunks, size);
    bmc_reader_skip(chunks, 4);
    if (chunks->failed)
        return false;
    chunk->whole = (bmc_bytes){chunks->data + start, (size_t)size + CHUNK_FRAME};
    if (chunk->type == IEND)
        chunks->size = chunks->position;
    return true;
}

static bool cbdt_permits(uint32_t type)
{
    return type == IHDR || type == PLTE || type == TRNS || type == SRGB || type == IDAT ||
           type == IEND;
}

static bool depth_is_legal(unsigned colour, unsigned depth)
{
    bool small = depth == 1 || depth == 2 || depth == 4;
    if (colour == BMC_PNG_PALETTE)
        return small || depth == 8;
    if (colour == BMC_PNG_GREY)
        return small || depth == 8 || depth == 16;
    return (colour == BMC_PNG_RGB || colour == BMC_PNG_GREY_ALPHA || colour == BMC_PNG_RGBA) &&
           (depth == 8 || depth == 16);
}

static bmc_status read_header(bmc_reader *chunks, bmc_png_facts *facts, bmc_image_fault *fault)
{
    bmc_png_chunk chunk;
    if (!bmc_png_next_chunk(chunks, &chunk))
        return bmc_image_damaged(fault, "PNG", "the file is cut short");
    if (chunk.type == BMC_TAG('C', 'g', 'B', 'I'))
        return bmc_image_refuse(fault, "image-format",
                                "is Apple's CgBI variant of PNG, which font readers cannot draw; "
                                "export it as a standard PNG");
    if (chunk.type != IHDR || chunk.content.size != HEADER_SIZE)
        return bmc_image_damaged(fault, "PNG", "it does not start with an IHDR chunk");
    bmc_reader r = bmc_reader_of(chunk.content);
    facts->width = bmc_read_u32(&r);
    facts->height = bmc_read_u32(&r);
    facts->depth = bmc_read_u8(&r);
    uint8_t colour = bmc_read_u8(&r);
    uint16_t compression_and_filter = bmc_read_u16(&r);
    uint8_t interlace = bmc_read_u8(&r);
    if (!depth_is_legal(colour, facts->depth))
        return bmc_image_damaged(fault, "PNG", "its colour type and bit depth do not go together");
    if (compression_and_filter != 0 || interlace > 1)
        return bmc_image_damaged(fault, "PNG", "IHDR names a method that does not exist");
    facts->colour = (bmc_png_colour)colour;
    facts->interlaced = interlace;
    facts->stripped_size = BMC_PNG_SIGNATURE_SIZE + chunk.whole.size;
    return bmc_image_check_size(facts->width, facts->height, fault);
}

typedef struct scanner {
    bmc_png_facts *facts;
    size_t palette_size;
    uint32_t previous;
} scanner;

/* Each of these gives what is wrong, or NULL. */

static const char *scan_palette(scanner *s, size_t size)
{
    if (s->palette_size || s->facts->transparency.data || s->facts->image_chunks.data)
        return "its PLTE chunk is repeated or out of place";
    s->palette_size = size / 3;
    return size == 0 || size % 3 || size > 3 * 256 ? "its PLTE chunk has a wrong length" : NULL;
}

/* libpng passes over a faulty tRNS, so FreeType would draw the picture on a solid ground. */
static const char *scan_transparency(scanner *s, bmc_bytes content)
{
    bmc_png_facts *facts = s->facts;
    size_t size = content.size;
    if (facts->colour == BMC_PNG_GREY_ALPHA || facts->colour == BMC_PNG_RGBA)
        return NULL;
    if (facts->transparency.data || facts->image_chunks.data ||
        (facts->colour == BMC_PNG_PALETTE && !s->palette_size))
        return "its tRNS chunk is repeated or out of place";
    facts->transparency = content;
    bool fits = facts->colour == BMC_PNG_PALETTE
                    ? size <= BMC_MIN(s->palette_size, (size_t)1 << facts->depth)
                    : size == (facts->colour == BMC_PNG_GREY ? 2u : 6u);
    return fits ? NULL : "its tRNS chunk has a wrong length";
}

static const char *scan_image_data(scanner *s, bmc_bytes whole)
{
    bmc_bytes *all = &s->facts->image_chunks;
    if (s->facts->colour == BMC_PNG_PALETTE && !s->palette_size)
        return "it has no PLTE chunk before its image data";
    if (all->data && s->previous != IDAT)
        return "its IDAT chunks do not follow one another";
    *all = (bmc_bytes){all->data ? all->data : whole.data, all->size + whole.size};
    return NULL;
}

static bool is_critical(uint32_t type)
{
    return !(type >> 24 & 0x20);
}

static const char *scan_other(bmc_png_facts *facts, uint32_t type)
{
    for (int shift = 0; shift < 32; shift += 8) {
        if (!bmc_ascii_is_letter((int)(type >> shift & 0xFF)))
            return "a chunk's type is not four letters";
    }
    facts->animated |= type == bmc_tag("acTL");
    facts->states_colour_space |= bmc_tag_is_among(type, "iCCP cICP gAMA cHRM");
    return is_critical(type) ? "it has a critical chunk that is repeated or unknown" : NULL;
}

static const char *scan_chunk(scanner *s, const bmc_png_chunk *chunk)
{
    switch (chunk->type) {
    case PLTE:
        return scan_palette(s, chunk->content.size);
    case TRNS:
        return scan_transparency(s, chunk->content);
    case IDAT:
        return scan_image_data(s, chunk->whole);
    case IEND:
        return s->facts->image_chunks.data ? NULL : "it has no image data";
    default:
        return scan_other(s->facts, chunk->type);
    }
}

bmc_status bmc_png_scan(bmc_bytes file, bmc_png_facts *facts, bmc_image_fault *fault)
{
    *facts = (bmc_png_facts){0};
    if (!bmc_png_recognize(file))
        return bmc_image_damaged(fault, "PNG", "its signature is wrong");
    bmc_reader chunks = bmc_png_chunks(file);
    BMC_TRY(read_header(&chunks, facts, fault));
    scanner s = {.facts = facts};
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk); s.previous = chunk.type) {
        const char *why = scan_chunk(&s, &chunk);
        if (why)
            return bmc_image_damaged(fault, "PNG", why);
        if (cbdt_permits(chunk.type))
            facts->stripped_size += chunk.whole.size;
        else if (!facts->stray_chunk)
            facts->stray_chunk = chunk.type;
    }
    return s.previous == IEND ? BMC_OK : bmc_image_damaged(fault, "PNG", "the file is cut short");
}

bool bmc_png_has_right_crc(const bmc_png_chunk *chunk)
{
    return libdeflate_crc32(0, chunk->whole.data + 4, chunk->content.size + 4) ==
           bmc_u32_at(chunk->whole, chunk->whole.size - 4);
}

/* Whether the chunk may decide pixels, after those that `so_far` describes. */
static bool shapes_picture(const bmc_png_facts *so_far, const bmc_png_chunk *chunk)
{
    switch (chunk->type) {
    case IDAT:
        return chunk->content.size > 0;
    case PLTE:
        return so_far->colour == BMC_PNG_PALETTE;
    case TRNS:
        return !so_far->transparency.data;
    default:
        return is_critical(chunk->type) && !so_far->image_chunks.data;
    }
}

bool bmc_png_mend(bmc_bytes file, bmc_writer *into)
{
    bmc_png_facts facts = {0};
    scanner s = {.facts = &facts};
    bmc_reader chunks = bmc_png_chunks(file);
    if (!bmc_png_recognize(file) || read_header(&chunks, &facts, &(bmc_image_fault){0}) != BMC_OK)
        return false;
    into->size = 0;
    bmc_write_bytes(into, file.data, chunks.position);
    bmc_png_chunk chunk;
    for (; bmc_png_next_chunk(&chunks, &chunk) && chunk.type != IEND; s.previous = chunk.type) {
        bool is_needed = shapes_picture(&facts, &chunk);
        if (is_needed)
            scan_chunk(&s, &chunk);
        if (is_needed || (chunk.type != TRNS && !scan_other(&facts, chunk.type) &&
                          bmc_png_has_right_crc(&chunk)))
            bmc_write_bytes(into, chunk.whole.data, chunk.whole.size);
    }
    bmc_write_bytes(into, "\0\0\0\0IEND\xAE\x42\x60\x82", CHUNK_FRAME);
    return facts.image_chunks.data && chunk.type != IDAT;
}

void bmc_png_strip(bmc_bytes file, bmc_writer *into)
{
    into->size = 0;
    bmc_write_bytes(into, file.data, BMC_PNG_SIGNATURE_SIZE);
    bmc_reader chunks = bmc_png_chunks(file);
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);) {
        if (cbdt_permits(chunk.type))
            bmc_write_bytes(into, chunk.whole.data, chunk.whole.size);
    }
}
