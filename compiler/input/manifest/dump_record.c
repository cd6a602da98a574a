#include "input/manifest/dump_record.h"

#include "format/rules.h"
#include "tables/reading.h"

#define RECORD_TAG BMC_TAG('D', 'U', 'M', 'P')

/* The table is a list of rows of 16-bit numbers, one row for each bitmap. The first numbers say
 * which strike and glyph it is, and the rest are its values. */
enum { ORIGIN_X = BMC_METRICS, ORIGIN_Y, WIDTH, HEIGHT, HAS_MASK, VALUES };
enum { KEY_BYTES = 2 * 5, ROW_BYTES = KEY_BYTES + 2 * VALUES, ABSENT = 0x8000 };

static void write_key(bmc_writer *w, const bmc_strike *strike, uint32_t glyph)
{
    int32_t kind = bmc_table_can(strike->tables, BMC_HAS_PPI)
                       ? strike->ppi.value
                       : 2 * strike->bit_depth.value + strike->vertical.value;
    const uint32_t key[] = {strike->tables, strike->ppem, strike->ppem_x, (uint32_t)kind, glyph};
    for (size_t i = 0; i < BMC_COUNT(key); i++)
        bmc_write_u16(w, (uint16_t)key[i]);
}

/* A scaled strike has a row too, as if it were a glyph in a strike of no table. */
static void write_scaled_key(bmc_writer *w, const bmc_scaled_strike *scaled)
{
    write_key(w, &(bmc_strike){.ppem = scaled->ppem_y, .ppem_x = scaled->ppem_x},
              scaled->substitute_ppem_y);
}

/* NULL for an origin that the bitmap has no place for. */
static bmc_optional *number_of(bmc_bitmap *bitmap, size_t index)
{
    if (index < BMC_METRICS)
        return &bitmap->metrics.of[index];
    bmc_bitmap_detail *detail = bitmap->detail;
    return !detail ? NULL : index == ORIGIN_X ? &detail->origin_x : &detail->origin_y;
}

static uint16_t value_of(bmc_bitmap *bitmap, size_t index)
{
    const bmc_image *image = bitmap->image;
    if (index == HAS_MASK)
        return bitmap->detail && bitmap->detail->mask;
    if (index >= WIDTH) {
        bool is_empty = !image || !image->width || !image->height;
        return (uint16_t)(is_empty ? 0 : index == WIDTH ? image->width : image->height);
    }
    const bmc_optional *number = number_of(bitmap, index);
    return (uint16_t)(number ? bmc_or(*number, ABSENT) : ABSENT);
}

bmc_status bmc_dump_record_carry(bmc_run *run, bmc_font *font)
{
    bmc_writer w = {0};
    for (size_t i = 0; i < font->strikes.count; i++) {
        const bmc_strike *strike = &font->strikes.items[i];
        for (size_t k = 0; k < strike->bitmaps.count; k++) {
            write_key(&w, strike, strike->bitmaps.items[k].glyph);
            for (size_t index = 0; index < VALUES; index++)
                bmc_write_u16(&w, value_of(&strike->bitmaps.items[k], index));
        }
    }
    for (size_t i = 0; i < font->scaled_strikes.count; i++) {
        write_scaled_key(&w, &font->scaled_strikes.items[i]);
        bmc_write_zeros(&w, ROW_BYTES - KEY_BYTES);
    }
    bmc_bytes content;
    BMC_TRY(bmc_writer_finish(&w, &run->arena, &content));
    return bmc_font_carry(run, font, RECORD_TAG, content, font->info.place);
}

typedef struct editor {
    bmc_font *font;
    bmc_bytes table; /* empty in a dump of release 1.1 or earlier, and in a manifest of one's own */
    bmc_map rows;
    bmc_writer key;
} editor;

static uint32_t glyph_in_base(const bmc_font *font, uint32_t glyph)
{
    const char *name = font->glyphs.items[glyph].name;
    return name && font->base ? bmc_font_find_name(font->base, name) : BMC_NONE;
}

static bool glyph_states(const bmc_glyph *glyph, size_t index)
{
    return (glyph->metrics && index < BMC_METRICS && glyph->metrics->of[index].set) ||
           (index == BMC_ADVANCE && glyph->advance.set) ||
           (index == BMC_VERTICAL_ADVANCE && glyph->vertical_advance.set);
}

static void inherit(const bmc_font *font, bmc_optional *number)
{
    bmc_statement_excuse(font->statements, *number);
    number->statement = 0;
}

static bool contradicts_hmtx(const bmc_font *font, const bmc_strike *strike,
                             const bmc_bitmap *bitmap)
{
    uint32_t glyph = glyph_in_base(font, bitmap->glyph);
    return glyph != BMC_NONE && bitmap->metrics.advance.set &&
           !bmc_advances_agree(bitmap->metrics.advance.value,
                               font->base->glyphs.items[glyph].advance.value,
                               bmc_strike_ppem_x(strike), bmc_or(font->base->info.units_per_em, 1),
                               (unsigned)bmc_or(strike->bit_depth, 32));
}

/* Without the table, only an advance can be recognised as edited: it contradicts hmtx, in a strike
 * where few others do. */
static void guess_edits(const bmc_font *font, bmc_strike *strike)
{
    size_t contradictions = 0;
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        contradictions += contradicts_hmtx(font, strike, &strike->bitmaps.items[i]);
    bool are_edits =
        2 * contradictions <= strike->bitmaps.count && strike->ppem == bmc_font_largest_ppem(font);
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        bmc_bitmap *bitmap = &strike->bitmaps.items[i];
        bitmap->is_original = true;
        for (size_t index = 0; index < WIDTH && number_of(bitmap, index); index++)
            if (!glyph_states(&font->glyphs.items[bitmap->glyph], index) &&
                !(index == BMC_ADVANCE && are_edits && contradicts_hmtx(font, strike, bitmap)))
                inherit(font, number_of(bitmap, index));
    }
}

static void compare_with_row(editor *e, const bmc_strike *strike, bmc_bitmap *bitmap)
{
    uint32_t glyph = glyph_in_base(e->font, bitmap->glyph);
    e->key.size = 0;
    write_key(&e->key, strike, glyph);
    uint32_t row = glyph == BMC_NONE ? BMC_NONE : bmc_map_find(&e->rows, e->key.data, e->key.size);
    bitmap->is_original = row != BMC_NONE;
    for (size_t index = 0; index < VALUES && row != BMC_NONE; index++) {
        bool is_as_dumped =
            value_of(bitmap, index) == bmc_u16_at(e->table, row + KEY_BYTES + 2 * index);
        if (index >= WIDTH)
            bitmap->is_original &= is_as_dumped;
        else if (is_as_dumped && number_of(bitmap, index))
            inherit(e->font, number_of(bitmap, index));
    }
}

/* A dump states the commonest values once, in the strike. Each bitmap now gets them as its own. */
static void spread_usual_values(const bmc_font *font, bmc_strike *strike)
{
    for (size_t index = 0; index < BMC_METRICS; index++) {
        for (size_t i = 0; i < strike->bitmaps.count; i++) {
            bmc_bitmap *bitmap = &strike->bitmaps.items[i];
            if (!bitmap->metrics.of[index].set &&
                !glyph_states(&font->glyphs.items[bitmap->glyph], index))
                bitmap->metrics.of[index] = strike->metrics.of[index];
        }
        inherit(font, &strike->metrics.of[index]);
    }
}

static void excuse_lines(const bmc_font *font, const bmc_stated_lines *lines)
{
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++) {
        bmc_statement_excuse(font->statements, lines->horizontal[i]);
        bmc_statement_excuse(font->statements, lines->vertical[i]);
    }
}

/* What a dump says of a strike is not missed when the font is converted to another table. */
static void find_in_strike(editor *e, bmc_strike *strike)
{
    const bmc_statements *statements = e->font->statements;
    if (bmc_table_can(strike->tables, BMC_HAS_PPI))
        bmc_statement_excuse(statements, strike->ppi);
    if (strike->tables & BMC_INDEXED_TABLES) {
        bmc_statement_excuse(statements, strike->bit_depth);
        bmc_statement_excuse(statements, strike->raw);
        bmc_statement_excuse(statements, strike->vertical);
        excuse_lines(e->font, &strike->lines);
    }
    if (!bmc_table_can(strike->tables, BMC_PLACES_BY_ORIGIN))
        spread_usual_values(e->font, strike);
    if (!e->table.size)
        guess_edits(e->font, strike);
    for (size_t i = 0; e->table.size && i < strike->bitmaps.count; i++)
        compare_with_row(e, strike, &strike->bitmaps.items[i]);
}

bmc_status bmc_dump_edits_find(bmc_run *run, bmc_font *font)
{
    bmc_font *kept = font->base ? font->base : font;
    editor e = {font, .table = bmc_carried_content(kept, bmc_tag_name(RECORD_TAG).text)};
    bmc_font_drop_carried(kept, RECORD_TAG);
    if (font->fixed_glyphs) /* its strikes come from a font or from TTX tables */
        return BMC_OK;
    for (uint32_t row = 0; row + ROW_BYTES <= e.table.size; row += ROW_BYTES)
        BMC_TRY(
            bmc_map_intern(&run->arena, &e.rows, e.table.data + row, KEY_BYTES, &(uint32_t){row}));
    bool is_dump = false;
    for (size_t i = 0; i < font->strikes.count; i++) {
        bmc_strike *strike = &font->strikes.items[i];
        /* Without pictures of its own it describes the base's strike, and does not replace it. */
        strike->imported &= strike->bitmaps.count || !font->base || !font->base->strikes.count;
        is_dump |= strike->imported;
        if (strike->imported)
            find_in_strike(&e, strike);
    }
    for (size_t i = 0; i < font->scaled_strikes.count && is_dump; i++) {
        bmc_scaled_strike *scaled = &font->scaled_strikes.items[i];
        e.key.size = 0;
        write_scaled_key(&e.key, scaled);
        scaled->is_stated =
            e.table.size && bmc_map_find(&e.rows, e.key.data, e.key.size) == BMC_NONE;
        excuse_lines(font, &scaled->lines);
    }
    bmc_status status = e.key.status;
    bmc_writer_release(&e.key);
    return status;
}
