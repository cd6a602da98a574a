/* Each table takes the resolved strikes that name it, or else those of another table. If the
 * settings list ppems, it takes only those, and makes any that the source lacks by scaling its
 * largest strike. */
#include "resolve/strike_choice.h"

#include <stdlib.h>

#include "format/line.h"
#include "resolve/strike_sizes.h"

static const bmc_strike default_strike = {.ppem_is_derived = true};

/* The deepest mask among the strike's own images, or 0 unless they are all masks. */
static uint8_t mask_depth(const bmc_strike *strike)
{
    uint8_t depth = 0;
    for (size_t i = 0; i < strike->bitmaps.count; i++) {
        const bmc_image *image = strike->bitmaps.items[i].image;
        if (image && (image->kind != BMC_IMAGE_RAW || image->depth == 32))
            return 0;
        depth = image ? BMC_MAX(depth, image->depth) : depth;
    }
    return depth;
}

static uint8_t depth_of(const bmc_chooser *c, const bmc_chosen_strike *chosen)
{
    if (!(chosen->table & BMC_INDEXED_TABLES))
        return 32;
    const bmc_strike *art = bmc_chosen_art(chosen);
    const bmc_strike *stating = art->bitmaps.count ? art : chosen->source;
    int32_t stated = bmc_or(c->settings->bit_depth, bmc_or(stating->bit_depth, 0));
    bool meant_for_colour = stated == 32 && (chosen->moved || c->requested & BMC_COLOUR_TABLES);
    if (stated && !(chosen->table & BMC_MASK_TABLES && meant_for_colour))
        return (uint8_t)stated;
    uint8_t depth = mask_depth(art);
    if (chosen->table == BMC_TABLE_CBDT)
        return depth && !c->has_masters ? depth : 32;
    return BMC_MAX(depth, 1);
}

static bmc_status add(bmc_chooser *c, bmc_chosen_strike chosen)
{
    bool is_square = !chosen.source->ppem_x || !(chosen.table & BMC_INDEXED_TABLES);
    chosen.ppem_x = is_square ? chosen.ppem_y : chosen.source->ppem_x;
    chosen.depth = depth_of(c, &chosen);
    chosen.takes_masters = chosen.table & bmc_tables_kin(c->requested);
    bmc_chosen_strike *added = BMC_PUSH(&c->run->arena, &c->choice->strikes);
    if (!added)
        return BMC_ERR_MEMORY;
    /* By rising size, as the formats ask, except that a font's own strikes keep their order. */
    for (; added > c->choice->strikes.items && added[-1].table == chosen.table &&
           added[-1].ppem_y > chosen.ppem_y &&
           !(bmc_chosen_is_imported(&chosen) && bmc_chosen_is_imported(&added[-1]));
         added--)
        *added = added[-1];
    *added = chosen;
    c->choice->tables |= chosen.table;
    return BMC_OK;
}

/* The table whose strikes `table` takes: itself, else its kin, else any; 0 when there is none. */
static unsigned table_to_take_from(const bmc_chooser *c, bmc_table table)
{
    unsigned listed = 0;
    for (size_t i = 0; i < c->font->strikes.count; i++)
        listed |= bmc_strike_built_tables(c->font, &c->font->strikes.items[i]);
    if (listed & table)
        return table;
    /* Master art fills a table of the other kind, unless that would leave these strikes unbuilt. */
    if (listed & bmc_tables_kin(table) || (c->has_masters && bmc_tables_kin(listed) & c->built))
        listed &= bmc_tables_kin(table);
    return listed & -listed;
}

/* The largest with so many bitmaps and, unless `multiple` is 0, a ppem that divides it; or NULL. */
static const bmc_strike *largest_of(const bmc_chooser *c, unsigned table, size_t bitmaps,
                                    uint32_t multiple)
{
    const bmc_strike *largest = NULL;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (bmc_strike_built_tables(c->font, strike) & table && strike->bitmaps.count >= bitmaps &&
            strike->ppem > (largest ? largest->ppem : 0) && multiple % strike->ppem == 0)
            largest = strike;
    }
    return largest;
}

/* Adds the source's strikes of table `from`: those of `only_ppem`, unless that is 0. */
static bmc_status add_listed(bmc_chooser *c, bmc_table table, unsigned from, uint32_t only_ppem)
{
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        uint32_t ppem = strike->ppem ? strike->ppem
                        : only_ppem  ? only_ppem
                                     : bmc_default_ppem(c, strike);
        if (!(bmc_strike_built_tables(c->font, strike) & from) || (only_ppem && ppem != only_ppem))
            continue;
        if (!only_ppem && !(from & BMC_INDEXED_TABLES) && table & BMC_INDEXED_TABLES &&
            !bmc_line_fits_bytes(c->line, ppem, 1, 1)) {
            bmc_warn(&c->run->log, strike->place, "strike-dropped",
                     "the %u ppem strike is too large for %s, which gets only smaller ones; "
                     "%schoose sizes with --strikes",
                     ppem, bmc_table_name(table),
                     c->requested & from ? "" : "keep sbix among the tables, or ");
            continue;
        }
        BMC_TRY(add(c, (bmc_chosen_strike){table, strike, .ppem_y = ppem, .moved = from != table}));
    }
    return BMC_OK;
}

/* The largest strike with bitmaps, or one whose one-bit pixels can be repeated to give `ppem`. One
 * without bitmaps lends its metrics, unless master art is to go unscaled into a larger strike. */
static const bmc_strike *strike_to_scale(const bmc_chooser *c, unsigned from, uint32_t ppem)
{
    const bmc_strike *largest = largest_of(c, from, 1, 0);
    if (largest) {
        const bmc_strike *divisor = largest_of(c, from, largest->bitmaps.count, ppem);
        return divisor && mask_depth(divisor) == 1 ? divisor : largest;
    }
    largest = largest_of(c, from, 0, 0);
    bool lends = largest && bmc_strike_sets_pattern(c, largest) &&
                 (largest->size.set || largest->ppem >= bmc_largest_wanted_ppem(c->font));
    return lends ? largest : NULL;
}

/* An imported line is left behind, as hhea says the same and is more often right. */
static bmc_status add_scaled(bmc_chooser *c, bmc_chosen_strike chosen)
{
    const bmc_strike *donor = chosen.donor;
    if (!donor || donor->imported)
        return add(c, chosen);
    bmc_strike *scaled = BMC_NEW(&c->run->arena, bmc_strike, 1);
    if (!scaled)
        return BMC_ERR_MEMORY;
    /* A strike that states no ppem says how to store every size. */
    if (donor->ppem_is_derived)
        *scaled = (bmc_strike){.ppem_is_derived = true,
                               .ppi = donor->ppi,
                               .bit_depth = donor->bit_depth,
                               .raw = donor->raw,
                               .vertical = donor->vertical};
    scaled->ppem = chosen.ppem_y;
    for (bmc_line_field i = BMC_LINE_ASCENDER; i <= BMC_LINE_DESCENDER; i++)
        scaled->lines.horizontal[i] =
            bmc_scale_optional(donor->lines.horizontal[i], scaled->ppem, donor->ppem);
    chosen.source = scaled;
    return add(c, chosen);
}

static bmc_status add_table(bmc_chooser *c, bmc_table table)
{
    unsigned from = table_to_take_from(c, table);
    const bmc_strike *largest = largest_of(c, from, 0, 0);
    if (largest && table & bmc_tables_kin(c->requested) &&
        (!c->largest || largest->ppem > c->largest->ppem))
        c->largest = largest;
    bool has_art = c->has_masters || largest_of(c, from, 1, 0);
    size_t wanted = table & c->requested ? c->settings->strikes.count : 0;
    for (size_t i = 0; i < BMC_MAX(wanted, 1); i++) {
        size_t before = c->choice->strikes.count;
        uint32_t ppem = wanted ? c->settings->strikes.items[i] : 0;
        BMC_TRY(add_listed(c, table, from, ppem));
        if (c->choice->strikes.count > before || !has_art)
            continue;
        ppem = ppem ? ppem : bmc_default_ppem(c, &default_strike);
        BMC_TRY(add_scaled(c, (bmc_chosen_strike){table, &default_strike,
                                                  strike_to_scale(c, from, ppem), .ppem_y = ppem,
                                                  .moved = from && from != table}));
    }
    return BMC_OK;
}

/* Only sbix tells strikes apart by ppi; other tables take the first of such a group. So do strikes
 * that the settings' size has brought to one ppem. */
static void drop_repeats(bmc_chooser *c)
{
    bmc_chosen_strike *strikes = c->choice->strikes.items;
    size_t kept = 0;
    for (size_t i = 0; i < c->choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &strikes[i];
        bool repeats = false;
        for (size_t j = 0; j < kept && !repeats && !bmc_chosen_is_imported(strike); j++) {
            const bmc_chosen_strike *earlier = &strikes[j];
            if (earlier->table != strike->table || earlier->ppem_y != strike->ppem_y ||
                earlier->ppem_x != strike->ppem_x || earlier->depth != strike->depth ||
                earlier->source->vertical.value != strike->source->vertical.value)
                continue;
            bool same_ppi = bmc_chosen_ppi(earlier) == bmc_chosen_ppi(strike);
            repeats = same_ppi || !bmc_table_can(strike->table, BMC_HAS_PPI);
            if (c->settings->size.set &&
                (earlier->source->ppem_is_derived || strike->source->ppem_is_derived) &&
                strike->source->bitmaps.count <= earlier->source->bitmaps.count)
                continue;
            if (same_ppi ||
                (repeats && !bmc_table_can(c->choice->tables, BMC_HAS_PPI) && !strike->moved))
                bmc_error(&c->run->log, strike->source->place, "strike-repeated",
                          "%s already has a %u ppem strike, from %s; remove one or change its ppem",
                          bmc_table_name(strike->table), strike->ppem_y,
                          bmc_place_name(earlier->source->place).text);
        }
        if (!repeats)
            strikes[kept++] = *strike;
    }
    c->choice->strikes.count = kept;
}

/* A table of one strike comes last, and keeps the largest. */
static void keep_largest_strike(bmc_strike_choice *choice)
{
    bmc_chosen_strike *strikes = choice->strikes.items;
    for (size_t last = choice->strikes.count;
         last-- > 1 && bmc_table_can(strikes[last - 1].table, BMC_HAS_ONE_STRIKE);
         choice->strikes.count--)
        if (strikes[last].ppem_y > strikes[last - 1].ppem_y)
            strikes[last - 1] = strikes[last];
}

bmc_status bmc_strikes_choose(bmc_run *run, const bmc_font *font, bmc_strike_choice *choice)
{
    *choice = (bmc_strike_choice){.is_selection = font->settings->strikes.count > 0,
                                  .is_one_size = font->settings->strikes.count == 1};
    bmc_chooser c = {run, font, font->settings, choice, .line = bmc_line_of(&font->info, NULL, 1)};
    c.requested = font->decided->tables;
    choice->usual_height = bmc_usual_master_height(font);
    for (size_t i = 0; i < font->glyphs.count; i++)
        c.has_masters |= font->glyphs.items[i].master != NULL;
    for (size_t i = 0; i < font->strikes.count; i++)
        c.picks_listed |= bmc_strike_is_picked(&c, &font->strikes.items[i]);
    c.built = c.requested;
    for (size_t i = 0; i < font->strikes.count && font->settings->base; i++)
        c.built |= font->strikes.items[i].imported ? font->strikes.items[i].tables : 0;
    for (unsigned table = 1; table <= c.built; table <<= 1)
        if (c.built & table)
            BMC_TRY(add_table(&c, (bmc_table)table));
    drop_repeats(&c);
    if (!font->decided->splits_strikes)
        keep_largest_strike(choice);
    bmc_art_sizes_choose(&c);
    return BMC_OK;
}
