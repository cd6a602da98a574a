#include "input/existing/opened_font.h"

#include <stdio.h>
#include <string.h>

#include "input/existing/compounds.h"
#include "input/existing/existing_font.h"
#include "support/reader.h"
#include "unicode/emoji.h"

bmc_status bmc_font_open(bmc_run *run, const bmc_settings *settings, const char *path,
                         bmc_opened_font *opened)
{
    *opened = (bmc_opened_font){.font = bmc_font_create(run)};
    if (!opened->font)
        return BMC_ERR_MEMORY;
    uint32_t member = (uint32_t)bmc_or(settings->font_index, 0);
    return bmc_font_file_open(run, BMC_NOWHERE, path, member, &opened->file);
}

void bmc_opened_font_note_other_members(bmc_run *run, const bmc_settings *settings,
                                        const bmc_opened_font *opened, const char *action)
{
    if (opened->file.member_count > 1 && !settings->font_index.set)
        bmc_note(&run->log, BMC_IN_FILE(opened->file.path), "collection-member",
                 "only the first of the collection's %u fonts is %s; choose another with "
                 "--font-index",
                 opened->file.member_count, action);
}

bool bmc_opened_font_is_ttc(const bmc_opened_font *opened)
{
    return bmc_u32_at(opened->file.bytes, 0) == bmc_tag("ttcf");
}

/* Noto also spells its sequences backward, and gives flags private codes. */
static bool stands_in_for(bmc_sequence text, bmc_sequence emoji)
{
    return (text.length > 1 || bmc_is_android_code(text)) && bmc_emoji_find(text) == BMC_NONE &&
           bmc_emoji_find(emoji) != BMC_NONE;
}

static bool is_plainer(bmc_sequence candidate, bmc_sequence known)
{
    if (known.length == 0 || stands_in_for(known, candidate))
        return true;
    if (stands_in_for(candidate, known))
        return false;
    if (candidate.length != known.length)
        return candidate.length < known.length;
    return bmc_sequence_compare(candidate, known) < 0;
}

/* A glyph that hundreds of flags lead to is the placeholder for unknown ones. Those are no text
 * that the font has art for, so only the first stays, to name it by. */
static bmc_status forget_unknown_flags(bmc_run *run, bmc_font *font)
{
    enum { NAMED = UINT16_MAX };
    uint16_t *flags = BMC_NEW(&run->arena, uint16_t, font->glyphs.count);
    if (!flags)
        return BMC_ERR_MEMORY;
    bmc_mapping *mappings = font->mappings.items;
    for (size_t i = 0; i < font->mappings.count; i++)
        if (bmc_is_flag(mappings[i].sequence) && flags[mappings[i].glyph] <= BMC_MOST_FLAG_ALIASES)
            flags[mappings[i].glyph]++;
    size_t kept = 0;
    for (size_t i = 0; i < font->mappings.count; i++) {
        uint16_t *count = &flags[mappings[i].glyph];
        if (bmc_is_flag(mappings[i].sequence) && *count > BMC_MOST_FLAG_ALIASES) {
            if (*count == NAMED)
                continue;
            *count = NAMED;
        }
        mappings[kept++] = mappings[i];
    }
    font->mappings.count = kept;
    return BMC_OK;
}

static bmc_status find_texts(bmc_run *run, bmc_opened_font *opened)
{
    const bmc_font *font = opened->font;
    opened->texts = BMC_NEW(&run->arena, bmc_sequence, font->glyphs.count);
    if (!opened->texts)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->mappings.count; i++) {
        const bmc_mapping *mapping = &font->mappings.items[i];
        if (!mapping->replaced && is_plainer(mapping->sequence, opened->texts[mapping->glyph]))
            opened->texts[mapping->glyph] = mapping->sequence;
    }
    return BMC_OK;
}

bmc_status bmc_opened_font_describe(bmc_run *run, bmc_opened_font *opened)
{
    bmc_status status = bmc_existing_font_read_tables(run, &opened->file, opened->font);
    BMC_GATHER(status);
    BMC_TRY(forget_unknown_flags(run, opened->font));
    BMC_TRY(find_texts(run, opened));
    return status;
}

bmc_status bmc_opened_font_join_compounds(bmc_run *run, bmc_opened_font *opened)
{
    bmc_font *font = opened->font;
    opened->is_part = BMC_NEW(&run->arena, bool, font->glyphs.count + font->compounds.count);
    if (!opened->is_part)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < font->compounds.count; i++)
        for (uint32_t k = 0; k < font->compounds.items[i].part_count; k++)
            opened->is_part[font->compounds.items[i].parts[k].glyph] = true;
    bmc_unjoined unjoined;
    BMC_TRY(bmc_compounds_join(run, font, NULL, &unjoined));
    BMC_TRY(forget_unknown_flags(run, font));
    return find_texts(run, opened);
}

int bmc_text_order(bmc_sequence a, bmc_sequence b)
{
    return a.length && b.length ? bmc_sequence_compare(a, b) : bmc_compare(b.length, a.length);
}

bmc_glyph_label bmc_opened_font_label(const bmc_opened_font *opened, uint32_t glyph)
{
    bmc_sequence_text sequence = bmc_sequence_name(opened->texts[glyph]);
    const char *text =
        opened->texts[glyph].length ? sequence.text : opened->font->glyphs.items[glyph].name;
    bmc_glyph_label label;
    if (!text)
        snprintf(label.text, sizeof label.text, "glyph%05u", glyph);
    else if (snprintf(label.text, sizeof label.text, "%s", text) >= (int)sizeof label.text)
        memcpy(label.text + sizeof label.text - sizeof "...", "...", sizeof "...");
    for (char *c = label.text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    return label;
}
