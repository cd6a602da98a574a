#include "format/line.h"

static const bmc_line default_line = {2048, 1900, -500};

bmc_line bmc_line_of(const bmc_font_info *info, const bmc_strike *largest, uint32_t ppem_multiple)
{
    int32_t em = default_line.units_per_em;
    const bmc_optional *pixels =
        largest && largest->ppem && !largest->ppem_is_derived ? largest->lines.horizontal : NULL;
    bool from_pixels = pixels && pixels[BMC_LINE_ASCENDER].set &&
                       pixels[BMC_LINE_ASCENDER].value > bmc_or(pixels[BMC_LINE_DESCENDER], 0);
    /* A stated edge is in units of the stated or the default em. */
    if (from_pixels && !info->ascender.set && !info->descender.set && ppem_multiple <= (uint32_t)em)
        em -= em % (int32_t)ppem_multiple;

    bmc_line line = {.units_per_em = bmc_or(info->units_per_em, em)};
    line.ascender = bmc_scale(default_line.ascender, line.units_per_em, default_line.units_per_em);
    line.descender =
        bmc_scale(default_line.descender, line.units_per_em, default_line.units_per_em);
    if (from_pixels) {
        line.ascender = bmc_line_units(line, pixels[BMC_LINE_ASCENDER].value, largest->ppem);
        if (pixels[BMC_LINE_DESCENDER].set)
            line.descender = bmc_line_units(line, pixels[BMC_LINE_DESCENDER].value, largest->ppem);
    }
    line.ascender = bmc_or(info->ascender, line.ascender);
    line.descender = bmc_or(info->descender, line.descender);
    return line;
}

bmc_status bmc_line_check(bmc_log *log, bmc_place place, bmc_line line)
{
    if (line.units_per_em < 16 || line.units_per_em > 16384)
        return bmc_error(log, place, "value-out-of-range",
                         "%d units per em is outside 16 to 16384; choose a value within that",
                         line.units_per_em);
    if (line.ascender != (int16_t)line.ascender || line.descender != (int16_t)line.descender)
        return bmc_error(log, place, "value-out-of-range",
                         "the line, from %d to %d units, does not fit 16 bits; raise the ppem or "
                         "lower \"unitsPerEm\"",
                         line.descender, line.ascender);
    return BMC_OK;
}

uint32_t bmc_line_ppem_for(bmc_line line, uint32_t height)
{
    int32_t ppem = bmc_scale(height, line.units_per_em, BMC_MAX(1, line.ascender - line.descender));
    return (uint32_t)BMC_MAX(1, BMC_MIN(ppem, UINT16_MAX));
}

int32_t bmc_line_centred_top(bmc_line line, uint32_t ppem, int32_t height)
{
    int64_t twice_top =
        ((int64_t)line.ascender + line.descender) * ppem + (int64_t)height * line.units_per_em;
    return bmc_scale(twice_top, 1, 2 * (int64_t)line.units_per_em);
}

bool bmc_line_fits_bytes(bmc_line line, uint32_t ppem, uint32_t width, uint32_t height)
{
    return ppem <= UINT8_MAX && width <= UINT8_MAX && height <= UINT8_MAX &&
           bmc_line_pixels(line, line.ascender, ppem) <= INT8_MAX &&
           bmc_line_pixels(line, line.descender, ppem) >= INT8_MIN &&
           bmc_line_centred_top(line, ppem, (int32_t)height) <= INT8_MAX;
}
