#include "image/lossy/member_colours.h"

/* What it saves when a member repeats an earlier one's colour, or the first one's alpha. */
#define REPEATED_COLOUR_BITS 14
#define REPEATED_ALPHA_BITS 16

void bmc_member_colours_begin(bmc_member_colours *colours, size_t member_count)
{
    memset(colours->sums, 0, member_count * sizeof *colours->sums);
    memset(colours->agreement, 0, sizeof colours->agreement);
}

void bmc_member_colours_add(bmc_member_colours *colours, bmc_family band, const bmc_canvas *canvas,
                            const uint8_t *scanlines)
{
    for (size_t m = 0; m < band.count; m++) {
        const uint8_t *pixel = band.members[m].rgba, *importance = canvas->importance;
        for (size_t row = 0, stride = canvas->stride; row < canvas->size; row += stride)
            for (size_t at = row + 1; at < row + stride; at++, pixel += 4) {
                if (scanlines[at] == 0)
                    continue;
                bmc_colour_sums *sums = &colours->sums[m][scanlines[at]];
                int64_t weight = importance[at], cover = weight * pixel[3];
                int64_t red = pixel[0], green = pixel[1], blue = pixel[2];
                sums->premultiplied[0] += cover * red;
                sums->premultiplied[1] += cover * green;
                sums->premultiplied[2] += cover * blue;
                sums->premultiplied[3] += cover;
                sums->weight += weight;
            }
    }
}

/* The colour that, with this alpha, looks like the pixels' mean on mid-grey. */
static void fit(const bmc_colour_sums *sums, int32_t alpha, uint8_t rgba[4])
{
    int64_t cover = BMC_MAX(sums->weight, 1) * alpha;
    for (unsigned c = 0; c < 3; c++) {
        int64_t sum = sums->premultiplied[c] + 128 * (cover - sums->premultiplied[3]);
        rgba[c] = (uint8_t)BMC_MAX(0, BMC_MIN((sum + cover / 2) / cover, 255));
    }
    rgba[3] = (uint8_t)alpha;
}

static int32_t mean_alpha(const bmc_colour_sums *sums)
{
    return sums->weight ? BMC_MAX(bmc_scale(sums->premultiplied[3], 1, sums->weight), 1) : 255;
}

static void choose_entry(bmc_member_colours *colours, size_t member_count,
                         const bmc_palette *palette, uint32_t entry)
{
    bool opaque = bmc_is_opaque(palette->entries.pair[0][entry]);
    int64_t bit_price = (int64_t)palette->bit_price * (int64_t)member_count;
    int64_t weight = colours->sums[0][entry].weight;
    int32_t first_alpha = opaque ? 255 : mean_alpha(&colours->sums[0][entry]);
    fit(&colours->sums[0][entry], first_alpha, colours->rgba[0][entry]);
    if (member_count == 1)
        return;

    bmc_colour_point points[BMC_LOSSY_MOST_MEMBERS] = {
        bmc_colour_point_of(colours->rgba[0][entry])};
    uint32_t variants = 0, pattern = 0;
    for (size_t m = 1; m < member_count; m++) {
        uint8_t *rgba = colours->rgba[m][entry];
        int32_t alpha = opaque ? 255 : mean_alpha(&colours->sums[m][entry]);
        int32_t apart = (alpha - first_alpha) * BMC_ALPHA_STEP;
        if (bmc_cost_of(apart * apart, weight) <= REPEATED_ALPHA_BITS * bit_price)
            alpha = first_alpha;
        fit(&colours->sums[m][entry], alpha, rgba);
        points[m] = bmc_colour_point_of(rgba);

        size_t repeated = m;
        int64_t least = REPEATED_COLOUR_BITS * bit_price;
        for (size_t earlier = 0; earlier < m; earlier++) {
            int64_t cost =
                bmc_cost_of(bmc_colour_point_distance(&points[m], &points[earlier]), weight);
            repeated = cost < least ? earlier : repeated;
            least = BMC_MIN(cost, least);
        }
        memmove(rgba, colours->rgba[repeated][entry], 4);
        points[m] = points[repeated];
        variants += repeated == m;
        pattern = pattern * 33 + (uint32_t)repeated;
    }
    colours->agreement[entry] = variants ? variants << 16 | bmc_word_hash(pattern, 16) : 0;
}

void bmc_member_colours_choose(bmc_member_colours *colours, size_t member_count,
                               const bmc_palette *palette)
{
    for (uint32_t entry = 1; entry < palette->entries.count; entry++)
        choose_entry(colours, member_count, palette, entry);
}
