#include "resolve/resolve.h"
#include "support/text.h"
#include "unicode/emoji.h"

enum { FIRST_BASE = '#' };

/* Roughly: the blocks of alphabets, and those of Chinese, Japanese and Korean. */
static bool is_letter(bmc_sequence text)
{
    uint32_t c = text.points[0];
    if (c < 0x80)
        return bmc_ascii_is_letter((int)c);
    return ((c >= 0xC0 && c < 0x2000) || (c >= 0x3040 && c < 0xD800)) &&
           bmc_emoji_find(text) == BMC_NONE && bmc_text_is_visible(text);
}

/* The keycap bases that are mapped otherwise than `digits` asks, as bits from FIRST_BASE. One that
 * has a glyph with U+FE0F and another without is meant so. */
static uint32_t find_differing(const bmc_font *font, bmc_digits digits)
{
    uint32_t plain = 0, selected = 0;
    for (size_t i = 0; i < font->mappings.count && digits; i++) {
        const bmc_mapping *m = &font->mappings.items[i];
        if (bmc_sequence_key_length(m->sequence) > 1)
            continue;
        if (digits == BMC_DIGITS_TEXT && is_letter(m->sequence))
            return 0;
        const uint32_t keycap[] = {m->sequence.points[0], BMC_KEYCAP};
        if (bmc_is_keycap_base(keycap[0]) &&
            bmc_font_find_sequence(font, (bmc_sequence){keycap, 2}) != BMC_NONE)
            *(m->needs_selector ? &selected : &plain) |= 1u << (keycap[0] - FIRST_BASE);
    }
    return digits == BMC_DIGITS_TEXT ? plain & ~selected : selected & ~plain;
}

bool bmc_digit_art_differs(const bmc_font *font, bmc_digits digits)
{
    return find_differing(font, digits) != 0;
}

bmc_status bmc_digit_art_resolve(bmc_arena *arena, bmc_font *font)
{
    uint32_t differing = find_differing(font, font->decided->digits);
    for (size_t i = 0; i < font->mappings.count && differing; i++) {
        bmc_mapping *m = &font->mappings.items[i];
        const uint32_t selected[] = {m->sequence.points[0], BMC_EMOJI_SELECTOR};
        if (m->carried || bmc_sequence_key_length(m->sequence) > 1 ||
            !bmc_is_keycap_base(selected[0]) || !(differing >> (selected[0] - FIRST_BASE) & 1))
            continue;
        m->needs_selector = font->decided->digits == BMC_DIGITS_TEXT;
        m->sequence = bmc_sequence_copy(arena, (bmc_sequence){selected, 2});
        if (!m->sequence.points)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}
