/* What a PNG says of its colours: https://www.w3.org/TR/png-3/#11addnlcolinfo */
#include <stdlib.h>
#include <string.h>

#include "image/png/read.h"

enum { LARGEST_PROFILE = 4 << 20 };

typedef struct colour_chunks {
    bmc_bytes code_points, profile, gamma, chromaticities;
    bool says_srgb;
} colour_chunks;

static colour_chunks find_chunks(bmc_bytes file)
{
    colour_chunks found = {0};
    bmc_reader chunks = bmc_png_chunks(file);
    for (bmc_png_chunk chunk; bmc_png_next_chunk(&chunks, &chunk);) {
        if (chunk.type == bmc_tag("cICP"))
            found.code_points = chunk.content;
        else if (chunk.type == bmc_tag("iCCP"))
            found.profile = chunk.content;
        else if (chunk.type == bmc_tag("gAMA"))
            found.gamma = chunk.content;
        else if (chunk.type == bmc_tag("cHRM"))
            found.chromaticities = chunk.content;
        found.says_srgb |= chunk.type == bmc_tag("sRGB");
    }
    return found;
}

/* ITU-T H.273. False for the spaces of video and of high dynamic range. */
static bool read_code_points(bmc_bytes chunk, bmc_colour_space *space)
{
    enum { SRGB = 1 << 8 | 13, DISPLAY_P3 = 12 << 8 | 13 }; /* primaries and transfer function */
    static const uint32_t display_p3[] = {31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000};
    unsigned code = bmc_u16_at(chunk, 0);
    if (code == DISPLAY_P3)
        memcpy(space->chromaticities, display_p3, sizeof display_p3);
    return code == SRGB || code == DISPLAY_P3;
}

static bmc_status read_profile(bmc_png_verifier *verifier, bmc_bytes chunk, bmc_writer *memory,
                               bmc_colour_space *space)
{
    bmc_reader r = bmc_reader_of(chunk);
    while (bmc_read_u8(&r) != 0) /* the name */
        ;
    bmc_reader_skip(&r, 1);
    bmc_bytes stream = bmc_read_bytes(&r, bmc_reader_left(&r));
    /* Deflate packs at most 1,032 bytes into one. */
    size_t capacity = (size_t)BMC_MIN(stream.size * UINT64_C(1032), LARGEST_PROFILE);
    memory->size = 0;
    if (capacity)
        BMC_TRY(bmc_png_inflate(verifier, stream, capacity, memory));
    space->profile = bmc_writer_content(memory);
    space->is_unreadable = memory->size == 0;
    return BMC_OK;
}

/* Editors write sRGB with these, and round them in various ways. They stay 0 in that case. */
static void read_numbers(bmc_bytes chunk, const uint32_t *srgb, size_t count, uint32_t *numbers)
{
    bool differ = false;
    for (size_t i = 0; chunk.size == 4 * count && i < count; i++)
        differ |= llabs((long long)bmc_u32_at(chunk, 4 * i) - srgb[i]) > 1000;
    for (size_t i = 0; differ && i < count; i++)
        numbers[i] = bmc_u32_at(chunk, 4 * i);
}

bmc_status bmc_png_colour_space(bmc_png_verifier *verifier, bmc_bytes file, bmc_writer *profile,
                                bmc_colour_space *space)
{
    static const uint32_t srgb_gamma = 45455;
    colour_chunks found = find_chunks(file);
    if (found.code_points.data && read_code_points(found.code_points, space))
        return BMC_OK;
    if (found.profile.data)
        return read_profile(verifier, found.profile, profile, space);
    space->is_unreadable = found.code_points.data != NULL;
    if (found.says_srgb)
        return BMC_OK;
    read_numbers(found.gamma, &srgb_gamma, 1, &space->gamma);
    read_numbers(found.chromaticities, bmc_srgb_chromaticities, 8, space->chromaticities);
    /* Beside other primaries, as Adobe RGB's, a gamma of 2.2 means what it says. */
    if (space->chromaticities[1])
        space->gamma = bmc_u32_at(found.gamma, 0);
    return BMC_OK;
}
