#include "input/ttx/fields.h"

/* clang-format off */
#define FIELD(name, kind) {name, BMC_TTX_##kind, false, NULL}
#define OPTIONAL(name, kind) {name, BMC_TTX_##kind, true, NULL}
/* clang-format on */

static const bmc_ttx_field head[] = {
    FIELD("tableVersion", FIXED),
    FIELD("fontRevision", FIXED),
    OPTIONAL("checkSumAdjustment", HEX32),
    FIELD("magicNumber", HEX32),
    FIELD("flags", BITS16),
    FIELD("unitsPerEm", U16),
    FIELD("created", DATE),
    FIELD("modified", DATE),
    FIELD("xMin", I16),
    FIELD("yMin", I16),
    FIELD("xMax", I16),
    FIELD("yMax", I16),
    FIELD("macStyle", BITS16),
    FIELD("lowestRecPPEM", U16),
    FIELD("fontDirectionHint", I16),
    OPTIONAL("indexToLocFormat", I16),
    OPTIONAL("glyphDataFormat", I16),
};

static const bmc_ttx_field hhea[] = {
    FIELD("tableVersion", VERSION),
    {"ascent", BMC_TTX_I16, false, "ascender"},
    {"descent", BMC_TTX_I16, false, "descender"},
    FIELD("lineGap", I16),
    FIELD("advanceWidthMax", U16),
    FIELD("minLeftSideBearing", I16),
    FIELD("minRightSideBearing", I16),
    FIELD("xMaxExtent", I16),
    FIELD("caretSlopeRise", I16),
    FIELD("caretSlopeRun", I16),
    OPTIONAL("caretOffset", I16),
    OPTIONAL("reserved0", I16),
    OPTIONAL("reserved1", I16),
    OPTIONAL("reserved2", I16),
    OPTIONAL("reserved3", I16),
    OPTIONAL("metricDataFormat", I16),
    OPTIONAL("numberOfHMetrics", U16),
};

static const bmc_ttx_field vhea[] = {
    FIELD("tableVersion", VERSION),
    FIELD("ascent", I16),
    FIELD("descent", I16),
    FIELD("lineGap", I16),
    FIELD("advanceHeightMax", U16),
    FIELD("minTopSideBearing", I16),
    FIELD("minBottomSideBearing", I16),
    FIELD("yMaxExtent", I16),
    FIELD("caretSlopeRise", I16),
    FIELD("caretSlopeRun", I16),
    {"caretOffset", BMC_TTX_I16, true, "reserved0"},
    OPTIONAL("reserved1", I16),
    OPTIONAL("reserved2", I16),
    OPTIONAL("reserved3", I16),
    OPTIONAL("reserved4", I16),
    OPTIONAL("metricDataFormat", I16),
    OPTIONAL("numberOfVMetrics", U16),
};

static const bmc_ttx_field maxp[] = {
    FIELD("tableVersion", VERSION),
    OPTIONAL("numGlyphs", U16),
    OPTIONAL("maxPoints", U16),
    OPTIONAL("maxContours", U16),
    OPTIONAL("maxCompositePoints", U16),
    OPTIONAL("maxCompositeContours", U16),
    FIELD("maxZones", U16),
    FIELD("maxTwilightPoints", U16),
    FIELD("maxStorage", U16),
    FIELD("maxFunctionDefs", U16),
    FIELD("maxInstructionDefs", U16),
    FIELD("maxStackElements", U16),
    FIELD("maxSizeOfInstructions", U16),
    OPTIONAL("maxComponentElements", U16),
    OPTIONAL("maxComponentDepth", U16),
};

static const bmc_ttx_field os2[] = {
    FIELD("version", U16),
    FIELD("xAvgCharWidth", I16),
    FIELD("usWeightClass", U16),
    FIELD("usWidthClass", U16),
    FIELD("fsType", BITS16),
    FIELD("ySubscriptXSize", I16),
    FIELD("ySubscriptYSize", I16),
    FIELD("ySubscriptXOffset", I16),
    FIELD("ySubscriptYOffset", I16),
    FIELD("ySuperscriptXSize", I16),
    FIELD("ySuperscriptYSize", I16),
    FIELD("ySuperscriptXOffset", I16),
    FIELD("ySuperscriptYOffset", I16),
    FIELD("yStrikeoutSize", I16),
    FIELD("yStrikeoutPosition", I16),
    FIELD("sFamilyClass", I16),
    FIELD("panose", PANOSE),
    FIELD("ulUnicodeRange1", BITS32),
    FIELD("ulUnicodeRange2", BITS32),
    FIELD("ulUnicodeRange3", BITS32),
    FIELD("ulUnicodeRange4", BITS32),
    FIELD("achVendID", TAG),
    FIELD("fsSelection", BITS16),
    {"usFirstCharIndex", BMC_TTX_U16, true, "fsFirstCharIndex"},
    {"usLastCharIndex", BMC_TTX_U16, true, "fsLastCharIndex"},
    FIELD("sTypoAscender", I16),
    FIELD("sTypoDescender", I16),
    FIELD("sTypoLineGap", I16),
    FIELD("usWinAscent", U16),
    FIELD("usWinDescent", U16),
    FIELD("ulCodePageRange1", BITS32),
    FIELD("ulCodePageRange2", BITS32),
    FIELD("sxHeight", I16),
    FIELD("sCapHeight", I16),
    FIELD("usDefaultChar", U16),
    FIELD("usBreakChar", U16),
    {"usMaxContext", BMC_TTX_U16, false, "usMaxContex"},
    FIELD("usLowerOpticalPointSize", TWENTIETHS),
    FIELD("usUpperOpticalPointSize", TWENTIETHS),
};

static const bmc_ttx_field panose[] = {
    FIELD("bFamilyType", U8), FIELD("bSerifStyle", U8), FIELD("bWeight", U8),
    FIELD("bProportion", U8), FIELD("bContrast", U8),   FIELD("bStrokeVariation", U8),
    FIELD("bArmStyle", U8),   FIELD("bLetterForm", U8), FIELD("bMidline", U8),
    FIELD("bXHeight", U8),
};

static const bmc_ttx_field post[] = {
    FIELD("formatType", FIXED),       FIELD("italicAngle", FIXED),  FIELD("underlinePosition", I16),
    FIELD("underlineThickness", I16), FIELD("isFixedPitch", U32),   OPTIONAL("minMemType42", U32),
    OPTIONAL("maxMemType42", U32),    OPTIONAL("minMemType1", U32), OPTIONAL("maxMemType1", U32),
};

static const bmc_ttx_field line_metrics[] = {
    OPTIONAL("ascender", I8),
    OPTIONAL("descender", I8),
    OPTIONAL("widthMax", U8),
    OPTIONAL("caretSlopeNumerator", I8),
    OPTIONAL("caretSlopeDenominator", I8),
    OPTIONAL("caretOffset", I8),
    OPTIONAL("minOriginSB", I8),
    OPTIONAL("minAdvanceSB", I8),
    OPTIONAL("maxBeforeBL", I8),
    OPTIONAL("minAfterBL", I8),
    OPTIONAL("pad1", I8),
    OPTIONAL("pad2", I8),
};

static const bmc_ttx_field small_metrics[] = {
    OPTIONAL("height", U8),   OPTIONAL("width", U8),   OPTIONAL("BearingX", I8),
    OPTIONAL("BearingY", I8), OPTIONAL("Advance", U8),
};

static const bmc_ttx_field big_metrics[] = {
    OPTIONAL("height", U8),       OPTIONAL("width", U8),       OPTIONAL("horiBearingX", I8),
    OPTIONAL("horiBearingY", I8), OPTIONAL("horiAdvance", U8), OPTIONAL("vertBearingX", I8),
    OPTIONAL("vertBearingY", I8), OPTIONAL("vertAdvance", U8),
};

const bmc_ttx_record bmc_ttx_head = {head, BMC_COUNT(head)};
const bmc_ttx_record bmc_ttx_hhea = {hhea, BMC_COUNT(hhea)};
const bmc_ttx_record bmc_ttx_vhea = {vhea, BMC_COUNT(vhea)};
const bmc_ttx_record bmc_ttx_post = {post, BMC_COUNT(post)};
const bmc_ttx_record bmc_ttx_panose = {panose, BMC_COUNT(panose)};
const bmc_ttx_record bmc_ttx_line_metrics = {line_metrics, BMC_COUNT(line_metrics)};
const bmc_ttx_record bmc_ttx_small_metrics = {small_metrics, BMC_COUNT(small_metrics)};
const bmc_ttx_record bmc_ttx_big_metrics = {big_metrics, BMC_COUNT(big_metrics)};

bmc_ttx_record bmc_ttx_maxp(uint32_t version)
{
    return (bmc_ttx_record){maxp, version == BMC_TTX_SHORT_MAXP ? 2 : BMC_COUNT(maxp)};
}

bmc_ttx_record bmc_ttx_os2(uint32_t version)
{
    static const size_t fields_lacking[BMC_TTX_LAST_OS2_VERSION + 1] = {9, 7, 2, 2, 2, 0};
    size_t lacking = fields_lacking[BMC_MIN(version, BMC_TTX_LAST_OS2_VERSION)];
    return (bmc_ttx_record){os2, BMC_COUNT(os2) - lacking};
}

size_t bmc_ttx_kind_size(bmc_ttx_kind kind)
{
    switch (kind) {
    case BMC_TTX_U8:
    case BMC_TTX_I8:
        return 1;
    case BMC_TTX_U16:
    case BMC_TTX_I16:
    case BMC_TTX_BITS16:
    case BMC_TTX_TENTHS:
    case BMC_TTX_TWENTIETHS:
        return 2;
    case BMC_TTX_DATE:
        return 8;
    case BMC_TTX_PANOSE:
        return BMC_COUNT(panose);
    default:
        return 4;
    }
}

size_t bmc_ttx_record_size(bmc_ttx_record record)
{
    size_t size = 0;
    for (size_t i = 0; i < record.count; i++)
        size += bmc_ttx_kind_size(record.fields[i].kind);
    return size;
}
