#include "plan/strikes/rules.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct phrase {
    char text[256];
} phrase;

static phrase who(const bmc_offenders *glyphs)
{
    phrase words;
    if (glyphs->count == 1)
        snprintf(words.text, sizeof words.text, "%.200s", glyphs->first);
    else
        snprintf(words.text, sizeof words.text, "%.200s and %zu more", glyphs->first,
                 glyphs->count - 1);
    return words;
}

void bmc_rule_sbix_type(bmc_log *log, const bmc_offenders *glyphs, uint32_t graphic_type)
{
    if (glyphs->count == 0 || graphic_type == bmc_tag("png "))
        return;
    if (graphic_type == bmc_tag("dupe")) {
        bmc_warn(log, glyphs->place, "sbix-dupe",
                 "Chromium draws sbix 'dupe' records blank, and subsetters break them (%s); set "
                 "\"dedupe\" or --dedupe to merge",
                 who(glyphs).text);
        return;
    }
    const char *readers = "FreeType, HarfBuzz and Chromium draw";
    if (graphic_type == bmc_tag("jpg "))
        readers = "FreeType and HarfBuzz draw";
    else if (graphic_type == bmc_tag("flip"))
        readers = "HarfBuzz, Chromium and FreeType 2.12 draw";
    bmc_warn(log, glyphs->place, "sbix-graphic-type",
             "%s nothing for sbix '%s' records (%s); use PNG images", readers,
             bmc_tag_name(graphic_type).text, who(glyphs).text);
}

void bmc_rule_sparse_strike(bmc_log *log, const bmc_offenders *glyphs, bmc_table table,
                            uint32_t ppem)
{
    if (glyphs->count)
        bmc_warn(log, glyphs->place, "strike-sparse",
                 "the %u ppem %s strike lacks %s, which %s blank rather than take from another "
                 "strike; give every strike the same glyphs, or build with --split-strikes",
                 ppem, bmc_table_name(table), who(glyphs).text,
                 table & BMC_MASK_TABLES ? "FreeType leaves"
                                         : "FreeType, HarfBuzz and Chromium leave");
}

bool bmc_advances_agree(int32_t pixels, int32_t units, uint32_t ppem, int32_t units_per_em,
                        unsigned depth)
{
    /* In pixels times units per em. hmtx was itself rounded, by up to half a unit. */
    int64_t error = llabs((int64_t)pixels * units_per_em - (int64_t)units * ppem);
    return depth == 32 ? 2 * error <= 2 * (int64_t)units_per_em + ppem : 2 * error <= units_per_em;
}

void bmc_rule_advance_mismatch(bmc_log *log, const bmc_offenders *glyphs, bmc_table table,
                               uint32_t ppem, int32_t bitmap_advance, int32_t hmtx_advance)
{
    if (glyphs->count)
        bmc_warn(
            log, glyphs->place, "advance-mismatch",
            "the %u ppem %s strike advances by %d px where hmtx gives %d px (%s), so Pango and "
            "HarfBuzz space text differently from FreeType; keep advances in proportion to "
            "the ppem or, with several strikes, build with --split-strikes",
            ppem, bmc_table_name(table), bitmap_advance, hmtx_advance, who(glyphs).text);
}

bool bmc_image_overlaps(int32_t width, int32_t advance, unsigned depth)
{
    return depth == 32 && advance > 0 && advance < width;
}

void bmc_rule_overlap(bmc_log *log, const bmc_offenders *glyphs, uint32_t ppem, int32_t width,
                      int32_t advance)
{
    if (glyphs->count)
        bmc_warn(
            log, glyphs->place, "advance-overlap",
            "at %u ppem an image %d px wide advances by only %d px (%s), so every reader draws "
            "it over its neighbour; widen the advance or narrow the image",
            ppem, width, advance, who(glyphs).text);
}

void bmc_rule_table_mix(bmc_log *log, bmc_place place, unsigned tables, bool has_contours,
                        bool is_woff2)
{
    bool has_cbdt = tables & BMC_TABLE_CBDT;
    bool has_sbix = tables & BMC_TABLE_SBIX;
    bool has_masks = tables & BMC_MASK_TABLES;
    if ((has_cbdt || has_sbix) && has_contours)
        bmc_warn(log, place, "outlines-hidden",
                 "FreeType draws no outlines from a font that has %s, so its letters are invisible "
                 "in Pango, Qt, Skia and LibreOffice; put the pictures in a font of their own",
                 has_cbdt ? "CBDT" : "sbix");
    if (has_sbix && has_masks && !has_cbdt)
        bmc_warn(log, place, "colour-hidden",
                 "FreeType reads EBDT or bdat in preference to sbix, so it shows no colour; add "
                 "CBDT, or build two fonts");
    if (is_woff2 && has_masks && !has_cbdt && !has_sbix && !has_contours)
        bmc_warn(log, place, "web-font-refused",
                 "Chromium and Firefox draw no EBDT or bdat from a web font; use --tables CBDT, "
                 "which holds one-colour masks too");
}
