#include "input/existing/drawn_text.h"

#include "input/existing/compounds.h"

uint32_t bmc_drawn_text_find(const bmc_drawn_text *texts, bmc_sequence spelled)
{
    const bmc_map *map = &texts->mapping_by_spelling;
    uint32_t mapping = bmc_spelling_find(map, spelled);
    if (mapping != BMC_NONE)
        return mapping;
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(spelled, &buffer);
    return bmc_spelling_find(map, key);
}

/* Files a mapping under its plain spelling, or under its own where another glyph has that. */
static bmc_status add(bmc_arena *arena, const bmc_font *font, uint32_t mapping, bmc_sequence key,
                      bmc_drawn_text *texts)
{
    const bmc_mapping *own = &font->mappings.items[mapping];
    bmc_sequence spelling = own->sequence;
    if (key.length != spelling.length) {
        uint32_t earlier = bmc_drawn_text_find(texts, key);
        if (earlier == BMC_NONE)
            spelling = key;
        else if (font->mappings.items[earlier].glyph == own->glyph)
            return BMC_OK;
    }
    uint32_t holder = mapping;
    BMC_TRY(bmc_spelling_add(arena, &texts->mapping_by_spelling, spelling, &holder));
    if (holder == mapping) {
        texts->next[mapping] = texts->first[own->glyph];
        texts->first[own->glyph] = mapping;
    }
    return BMC_OK;
}

static bmc_status add_compound(bmc_arena *arena, const bmc_compound *compound,
                               bmc_drawn_text *texts)
{
    if (bmc_drawn_text_find(texts, compound->sequence) != BMC_NONE)
        return BMC_OK;
    bmc_sequence_buffer buffer;
    bmc_sequence key = bmc_sequence_key(compound->sequence, &buffer);
    BMC_TRY(bmc_sequences_add(arena, &texts->compounds, bmc_sequence_copy(arena, key)));
    return bmc_spelling_add(arena, &texts->mapping_by_spelling, key,
                            &(uint32_t){BMC_DRAWN_BY_COMPOUND});
}

static void reverse(uint32_t *first, uint32_t *next)
{
    uint32_t rest = *first;
    for (*first = BMC_NONE; rest != BMC_NONE;) {
        uint32_t moved = rest;
        rest = next[moved];
        next[moved] = *first;
        *first = moved;
    }
}

bmc_status bmc_drawn_text_gather(bmc_run *run, const bmc_font *font, const bool *drawn,
                                 bmc_drawn_text *texts)
{
    *texts = (bmc_drawn_text){.first = BMC_NEW(&run->arena, uint32_t, font->glyphs.count),
                              .next = BMC_NEW(&run->arena, uint32_t, font->mappings.count)};
    if (!texts->first || !texts->next)
        return BMC_ERR_MEMORY;
    for (size_t glyph = 0; glyph < font->glyphs.count; glyph++)
        texts->first[glyph] = BMC_NONE;
    /* Plain spellings go first, so that no other takes their place. */
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < font->mappings.count; i++) {
            const bmc_mapping *mapping = &font->mappings.items[i];
            bmc_sequence_buffer buffer;
            bmc_sequence key = bmc_sequence_key(mapping->sequence, &buffer);
            bool is_plain = key.length == mapping->sequence.length;
            if (is_plain == (pass == 0) && !mapping->replaced && (!drawn || drawn[mapping->glyph]))
                BMC_TRY(add(&run->arena, font, i, key, texts));
        }
    }
    for (size_t glyph = 0; glyph < font->glyphs.count; glyph++)
        reverse(&texts->first[glyph], texts->next);
    for (size_t i = 0; i < font->compounds.count; i++)
        if (!drawn || bmc_compound_uses(&font->compounds.items[i], drawn))
            BMC_TRY(add_compound(&run->arena, &font->compounds.items[i], texts));
    return BMC_OK;
}
