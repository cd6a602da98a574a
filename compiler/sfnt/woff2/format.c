/* https://www.w3.org/TR/WOFF2/ */
#include "sfnt/woff2/format.h"

#include "sfnt/glyf_flags.h"

enum { WORD_FOLLOWS = 253, ADD_506 = 254, ADD_253 = 255 };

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
    uint32_t lead = bmc_read_u8(r);
    if (lead == WORD_FOLLOWS)
        return bmc_read_u16(r);
    if (lead == ADD_506 || lead == ADD_253)
        return bmc_read_u8(r) + (lead == ADD_506 ? 506u : 253u);
    return lead;
}

void bmc_woff2_write_short(bmc_writer *w, uint32_t value)
{
    if (value >= 506 + 256) {
        bmc_write_u8(w, WORD_FOLLOWS);
        bmc_write_u16(w, value);
    } else if (value >= 253) {
        bmc_write_u8(w, value >= 506 ? ADD_506 : ADD_253);
        bmc_write_u8(w, value - (value >= 506 ? 506 : 253));
    } else {
        bmc_write_u8(w, value);
    }
}

bmc_bytes bmc_woff2_read_components(bmc_reader *r, bool *has_instructions)
{
    bmc_reader start = *r;
    *has_instructions = false;
    for (uint32_t flags = BMC_PART_HAS_NEXT; flags & BMC_PART_HAS_NEXT;) {
        flags = bmc_read_u16(r);
        *has_instructions |= (flags & BMC_PART_HAS_INSTRUCTIONS) != 0;
        size_t transform = flags & BMC_PART_HAS_SCALE        ? 2
                           : flags & BMC_PART_HAS_TWO_SCALES ? 4
                           : flags & BMC_PART_HAS_MATRIX     ? 8
                                                             : 0;
        bmc_reader_skip(r, (flags & BMC_PART_ARGUMENTS_ARE_WORDS ? 6 : 4) + transform);
    }
    return bmc_read_bytes(&start, r->position - start.position);
}
