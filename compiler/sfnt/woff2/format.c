#include "sfnt/woff2/format.h"

uint32_t bmc_woff2_known_tag(uint32_t index)
{
    static const char tags[BMC_WOFF2_OWN_TAG][5] = {
        "cmap", "head", "hhea", "hmtx", "maxp", "name", "OS/2", "post", "cvt ", "fpgm", "glyf",
        "loca", "prep", "CFF ", "VORG", "EBDT", "EBLC", "gasp", "hdmx", "kern", "LTSH", "PCLT",
        "VDMX", "vhea", "vmtx", "BASE", "GDEF", "GPOS", "GSUB", "EBSC", "JSTF", "MATH", "CBDT",
        "CBLC", "COLR", "CPAL", "SVG ", "sbix", "acnt", "avar", "bdat", "bloc", "bsln", "cvar",
        "fdsc", "feat", "fmtx", "fvar", "gvar", "hsty", "just", "lcar", "mort", "morx", "opbd",
        "prop", "trak", "Zapf", "Silf", "Glat", "Gloc", "Feat", "Sill"};
    return bmc_tag(tags[index]);
}

uint32_t bmc_woff2_read_short(bmc_reader *r)
{
    enum { WORD_FOLLOWS = 253, ADD_506 = 254, ADD_253 = 255 };
    uint32_t lead = bmc_read_u8(r);
    if (lead == WORD_FOLLOWS)
        return bmc_read_u16(r);
    if (lead == ADD_506 || lead == ADD_253)
        return bmc_read_u8(r) + (lead == ADD_506 ? 506u : 253u);
    return lead;
}
