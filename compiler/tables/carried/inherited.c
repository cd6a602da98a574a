#include "tables/carried/inherited.h"

#include "model/date.h"
#include "tables/reading.h"

/* What a field gives way to. */
enum {
    STYLE = 1 << 0,
    ASCENDER = 1 << 1,
    DESCENDER = 1 << 2,
    LINE_GAP = 1 << 3,
    DATE = 1 << 4,
    VENDOR = 1 << 5,
    COLUMN = 1 << 6, /* the width of vertical text */
    INK = 1 << 7     /* a pixel font's measured heights */
};

/* Runs of 16-bit fields, and the bits to keep of each. */
static const struct {
    char tag[5];
    uint8_t offset, count;
    bool is_in_units;
    uint16_t bits;
    unsigned gives_way_to;
} fields[] = {
    {"head", BMC_HEAD_FLAGS, 1, false, 0x7800, 0}, /* the others describe the outlines */
    {"head", BMC_HEAD_CREATED, 4, false, 0xFFFF, DATE},
    {"head", BMC_HEAD_MAC_STYLE, 1, false, 0xFFFF, STYLE},
    {"head", BMC_HEAD_LOWEST_PPEM, 1, false, 0xFFFF, 0},
    {"hhea", BMC_HHEA_CARET_SLOPE, 2, false, 0xFFFF, STYLE},
    {"hhea", BMC_HHEA_CARET_OFFSET, 1, true, 0xFFFF, STYLE},
    {"vhea", BMC_HHEA_ASCENDER, 3, true, 0xFFFF, COLUMN},
    {"vhea", BMC_HHEA_CARET_SLOPE, 2, false, 0xFFFF, 0},
    {"OS/2", BMC_OS2_EMBEDDING, 1, false, 0xFFFF, 0},
    {"OS/2", BMC_OS2_SUBSCRIPT, 8, true, 0xFFFF, 0}, /* with superscript */
    {"OS/2", BMC_OS2_STRIKEOUT_SIZE, 2, true, 0xFFFF, INK},
    {"OS/2", BMC_OS2_FAMILY_CLASS, 2, false, 0xFFFF, 0},  /* with the start of PANOSE */
    {"OS/2", BMC_OS2_PANOSE_WEIGHT, 1, false, 0xFF00, 0}, /* the proportion follows the pitch */
    {"OS/2", BMC_OS2_PANOSE_WEIGHT + 2, 3, false, 0xFFFF, 0},
    {"OS/2", BMC_OS2_VENDOR, 2, false, 0xFFFF, VENDOR},
    {"OS/2", BMC_OS2_SELECTION, 1, false, 0x03FF, STYLE},
    {"OS/2", BMC_OS2_TYPO_ASCENDER, 1, true, 0xFFFF, ASCENDER},
    {"OS/2", BMC_OS2_TYPO_DESCENDER, 1, true, 0xFFFF, DESCENDER},
    {"OS/2", BMC_OS2_TYPO_LINE_GAP, 1, true, 0xFFFF, LINE_GAP},
    {"OS/2", BMC_OS2_WIN_ASCENT, 1, true, 0xFFFF, ASCENDER},
    {"OS/2", BMC_OS2_WIN_DESCENT, 1, true, 0xFFFF, DESCENDER},
    {"post", BMC_POST_ITALIC_ANGLE, 2, false, 0xFFFF, STYLE}};

/* A traced font takes its line from its pixels. A font that is given another style loses `italic`.
 */
static unsigned find_changes(const bmc_plan *plan, const bmc_font *old)
{
    const bmc_font_info *info = &plan->font->info;
    uint32_t modified = bmc_u32_at(bmc_carried_content(old, "head"), BMC_HEAD_MODIFIED + 4);
    return (info->italic.statement || !info->italic.set ? STYLE : 0u) |
           (info->ascender.statement || !info->ascender.set || plan->traced ? ASCENDER : 0) |
           (info->descender.statement || !info->descender.set || plan->traced ? DESCENDER : 0) |
           (info->line_gap.statement || plan->traced ? LINE_GAP : 0) |
           (modified != (uint32_t)(info->date + BMC_SECONDS_FROM_1904_TO_1970) ? DATE : 0) |
           (plan->face.follows_ink ? INK : 0) | (info->vendor ? VENDOR : 0) |
           (plan->font->settings->advance_units.set ? COLUMN : 0);
}

void bmc_fields_inherit(const bmc_plan *plan, bmc_sfnt *sfnt)
{
    const bmc_font *old = plan->font->earlier ? plan->font->earlier : plan->font;
    int32_t em = plan->face.units_per_em, old_em = bmc_or(old->info.units_per_em, em);
    unsigned changes = find_changes(plan, old);
    for (size_t i = 0; i < BMC_COUNT(fields); i++) {
        bmc_bytes from = bmc_carried_content(old, fields[i].tag);
        bmc_rope *to = bmc_sfnt_find(sfnt, bmc_tag(fields[i].tag));
        size_t end = fields[i].offset + 2u * fields[i].count;
        if (!to || BMC_MIN(from.size, to->own.size) < end || fields[i].gives_way_to & changes)
            continue;
        for (size_t at = fields[i].offset; at < end; at += 2) {
            int32_t value = bmc_i16_at(from, at);
            if (fields[i].is_in_units)
                value = bmc_clamp_units(bmc_scale(value, em, old_em));
            int32_t derived = bmc_u16_at(bmc_writer_content(&to->own), at);
            bmc_patch_u16(&to->own, at, (value & fields[i].bits) | (derived & ~fields[i].bits));
        }
    }
}
