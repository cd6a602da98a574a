#include "format/heights.h"

/* Letters with a flat top and no descender, the usual one first: Latin, Cyrillic, Greek,
 * full-width. */
static const uint32_t small_letters[] = {'x', 'z', 'v',   'w',   'u',    'n',
                                         'o', 'a', 0x445, 0x3BA, 0xFF58, 0};
static const uint32_t capitals[] = {'H', 'I',   'E',   'T',    'Z', 'X',
                                    'A', 0x41D, 0x397, 0xFF28, '0', 0};
/* Glyphs that are one horizontal stroke. */
static const uint32_t strokes[] = {'_', '-', 0xFF3F, 0};

static bool row_has_ink(const uint8_t *row, uint32_t width, unsigned depth)
{
    for (size_t x = 0; x < width; x++) {
        size_t highest_bit = depth == 32 ? 32 * x + 24 : depth * x;
        if (row[highest_bit / 8] & 0x80 >> highest_bit % 8)
            return true;
    }
    return false;
}

bmc_ink_span bmc_ink_span_of(const uint8_t *rows, uint32_t width, uint32_t height, unsigned depth,
                             int32_t top)
{
    size_t stride = bmc_row_bytes(width, depth);
    uint32_t first = 0, end = rows ? height : 0;
    while (first < end && !row_has_ink(rows + first * stride, width, depth))
        first++;
    while (first < end && !row_has_ink(rows + (end - 1) * stride, width, depth))
        end--;
    return (bmc_ink_span){top - (int32_t)first, top - (int32_t)end};
}

static int32_t height_of(bmc_ink_span span)
{
    return span.top - span.bottom;
}

static bool stands_on_line(bmc_ink_span span)
{
    return height_of(span) && span.top > 0;
}

/* The ink of the first of the characters that has any. */
static bmc_status find_first(const bmc_heights_request *request, const uint32_t *characters,
                             bmc_ink_span *span)
{
    *span = (bmc_ink_span){0};
    for (; *characters && height_of(*span) == 0; characters++)
        BMC_TRY(request->find_ink(request->user, *characters, span));
    return BMC_OK;
}

static bool is_within(bmc_optional value, int32_t least, int32_t most)
{
    return value.set && value.value >= least && value.value <= most;
}

/* x and H define the two heights. Where the font lacks one, its claim goes before a like letter. */
static bmc_status find_letter_height(const bmc_heights_request *request, bmc_height which,
                                     bmc_ink_span like_letter, int32_t otherwise, int32_t *height)
{
    bmc_ink_span letter = {0};
    BMC_TRY(request->find_ink(request->user, which == BMC_X_HEIGHT ? 'x' : 'H', &letter));
    if (!stands_on_line(letter) && is_within(request->claimed[which], 1, request->ascender))
        *height = request->claimed[which].value;
    else
        *height = stands_on_line(like_letter) ? like_letter.top
                                              : BMC_MAX(1, BMC_MIN(otherwise, request->ascender));
    return BMC_OK;
}

/* An underline is as thick as a stroke, and as far below the baseline, where the line has room. A
 * claim may be up to twice as thick, and anywhere from the baseline to the bottom of the line. */
static void place_underline(const bmc_heights_request *request, int32_t stroke, int32_t *heights)
{
    bmc_optional claimed = request->claimed[BMC_UNDERLINE_THICKNESS];
    int32_t room = BMC_MAX(1, -request->descender);
    int32_t thickness =
        is_within(claimed, 1, BMC_MIN(2 * stroke, room)) ? claimed.value : BMC_MIN(stroke, room);
    int32_t lowest = request->descender + thickness;
    claimed = request->claimed[BMC_UNDERLINE_POSITION];
    heights[BMC_UNDERLINE_THICKNESS] = thickness;
    heights[BMC_UNDERLINE_POSITION] =
        is_within(claimed, lowest, 0) ? claimed.value : BMC_MAX(-stroke, lowest);
}

bmc_status bmc_heights_measure(const bmc_heights_request *request, bmc_heights *heights)
{
    bmc_ink_span small, capital, dash;
    BMC_TRY(find_first(request, small_letters, &small));
    BMC_TRY(find_first(request, capitals, &capital));
    BMC_TRY(find_first(request, strokes, &dash));
    int32_t *of = heights->of;
    heights->has_letters = height_of(small) || height_of(capital);
    BMC_TRY(find_letter_height(request, BMC_CAP_HEIGHT, capital,
                               BMC_MAX(small.top, bmc_scale(request->ppem, 7, 10)),
                               &of[BMC_CAP_HEIGHT]));
    BMC_TRY(find_letter_height(request, BMC_X_HEIGHT, small,
                               BMC_MIN(bmc_scale(request->ppem, 1, 2), of[BMC_CAP_HEIGHT]),
                               &of[BMC_X_HEIGHT]));

    /* A font of symbols has other things at the codes of the dashes. */
    int32_t stroke = height_of(dash);
    if (stroke == 0 || 3 * stroke > of[BMC_X_HEIGHT])
        stroke = BMC_MAX(1, BMC_MIN(bmc_scale(request->ppem, 1, 16), of[BMC_X_HEIGHT] / 3));
    place_underline(request, stroke, of);

    /* Through the middle of the small letters, or of the capitals in a font without any. */
    bmc_ink_span struck = height_of(small)     ? small
                          : height_of(capital) ? capital
                                               : (bmc_ink_span){of[BMC_X_HEIGHT], 0};
    if (struck.top > 0)
        struck.bottom = BMC_MAX(struck.bottom, 0);
    heights->strikeout_size = BMC_MIN(stroke, height_of(struck));
    heights->strikeout_position =
        struck.bottom + (height_of(struck) + heights->strikeout_size + 1) / 2;
    return BMC_OK;
}

bmc_optional bmc_height_in_units(const bmc_font_info *info, bmc_height which)
{
    const bmc_optional units[BMC_HEIGHTS] = {info->x_height, info->cap_height,
                                             info->underline_position, info->underline_thickness};
    return units[which];
}

static bmc_optional whole_pixels(const bmc_font_info *info, bmc_optional units, int32_t ppem)
{
    int32_t em = info->units_per_em.value;
    if (!units.set || em <= 0 || ppem <= 0)
        return (bmc_optional){0};
    int32_t pixels = bmc_scale(units.value, ppem, em);
    return bmc_scale(pixels, em, ppem) == units.value ? bmc_some(pixels) : (bmc_optional){0};
}

void bmc_heights_claim_from_font(bmc_heights_request *request, const bmc_font_info *info)
{
    for (bmc_height which = 0; which < BMC_HEIGHTS; which++)
        if (!request->claimed[which].set)
            request->claimed[which] =
                whole_pixels(info, bmc_height_in_units(info, which), request->ppem);
}

bool bmc_heights_were_chosen(const bmc_font_info *info, int32_t ppem, const bmc_heights *measured)
{
    bmc_optional position = whole_pixels(info, info->earlier_strikeout, ppem);
    return position.set && position.value == measured->strikeout_position;
}
