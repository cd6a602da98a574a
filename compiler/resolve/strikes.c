#include "resolve/strikes.h"

#include "format/line.h"

enum { STANDARD_HEIGHT = 128 };

static const bmc_strike unlisted_strike;

typedef struct chooser {
    bmc_run *run;
    const bmc_font *font;
    bmc_strike_choice *choice;
    bmc_line line;
    unsigned requested;
    bool has_masters;
    uint32_t usual_master_height;    /* 0 when all masters are SVG */
    const bmc_strike *master_strike; /* see listed_master_strike */
} chooser;

static unsigned family_of(unsigned tables)
{
    return (tables & BMC_COLOUR_TABLES ? BMC_COLOUR_TABLES : 0u) |
           (tables & BMC_MASK_TABLES ? BMC_MASK_TABLES : 0u);
}

/* The commonest height of raster images; the taller wins a tie. */
typedef struct height_poll {
    uint32_t votes[BMC_MAX_IMAGE_SIDE + 1];
    uint32_t winner;
} height_poll;

static void vote(height_poll *poll, const bmc_image *image)
{
    if (!image || image->faulty || image->kind == BMC_IMAGE_SVG || image->height == 0 ||
        image->height > BMC_MAX_IMAGE_SIDE)
        return;
    uint32_t votes = ++poll->votes[image->height];
    uint32_t to_beat = poll->votes[poll->winner];
    if (votes > to_beat || (votes == to_beat && image->height > poll->winner))
        poll->winner = image->height;
}

static void survey_masters(chooser *c)
{
    height_poll poll = {0};
    for (size_t i = 0; i < c->font->glyphs.count; i++) {
        c->has_masters |= c->font->glyphs.items[i].master != NULL;
        vote(&poll, c->font->glyphs.items[i].master);
    }
    c->usual_master_height = poll.winner;
}

static uint32_t usual_own_height(const bmc_strike *strike)
{
    height_poll poll = {0};
    for (size_t i = 0; i < strike->bitmaps.count; i++)
        vote(&poll, strike->bitmaps.items[i].image);
    return poll.winner;
}

/* `height`, or where the tables cannot hold a line that tall, the standard one. */
static uint32_t fitting_height(const chooser *c, unsigned tables, uint32_t height)
{
    if (tables == BMC_TABLE_SBIX)
        return height;
    while (height > 1 &&
           !bmc_line_fits_bytes(c->line, bmc_line_ppem_for(c->line, height), 1, height))
        height = BMC_MIN(height - 1, STANDARD_HEIGHT);
    return height;
}

static uint32_t ppem_of(const chooser *c, const bmc_strike *strike)
{
    if (strike->ppem)
        return strike->ppem;
    int32_t stated = bmc_or(c->font->settings.size, bmc_or(strike->size, 0));
    uint32_t height = stated ? (uint32_t)stated : usual_own_height(strike);
    if (height == 0)
        height = fitting_height(c, strike->tables ? strike->tables : c->requested,
                                c->usual_master_height ? c->usual_master_height : STANDARD_HEIGHT);
    return bmc_line_ppem_for(c->line, height);
}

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

static uint8_t depth_of(const chooser *c, const bmc_chosen_strike *chosen)
{
    if (chosen->table == BMC_TABLE_SBIX)
        return 32;
    const bmc_strike *art = bmc_chosen_art(chosen);
    int32_t stated = bmc_or(c->font->settings.bit_depth, bmc_or(art->bit_depth, 0));
    bool meant_for_colour = stated == 32 && (chosen->moved || c->requested & BMC_COLOUR_TABLES);
    if (stated && !(chosen->table & BMC_MASK_TABLES && meant_for_colour))
        return (uint8_t)stated;
    uint8_t depth = mask_depth(art);
    if (chosen->table == BMC_TABLE_CBDT)
        return depth && !c->has_masters ? depth : 32;
    return BMC_MAX(depth, 1);
}

static bmc_status add(chooser *c, bmc_chosen_strike chosen)
{
    bool is_square = !chosen.source->ppem_x || chosen.table == BMC_TABLE_SBIX; /* it has one ppem */
    chosen.ppem_x = is_square ? chosen.ppem_y : chosen.source->ppem_x;
    chosen.depth = depth_of(c, &chosen);
    chosen.takes_masters = chosen.table & family_of(c->requested);
    bmc_chosen_strike *added = BMC_PUSH(&c->run->arena, &c->choice->strikes);
    if (!added)
        return BMC_ERR_MEMORY;
    *added = chosen;
    c->choice->tables |= chosen.table;
    return BMC_OK;
}

static bool belongs(const chooser *c, const bmc_strike *strike, unsigned table)
{
    return (strike->tables ? strike->tables : c->requested) & table;
}

/* The table whose strikes `table` takes: itself, else its kin, else any; 0 when there is none. */
static unsigned table_to_take_from(const chooser *c, bmc_table table)
{
    unsigned listed = 0;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        unsigned tables = c->font->strikes.items[i].tables;
        listed |= tables ? tables : c->requested;
    }
    if (listed & table)
        return table;
    if (listed & family_of(table) || c->has_masters)
        listed &= family_of(table);
    return listed & -listed;
}

/* Among the source's strikes that state a ppem; NULL when there is none. */
static const bmc_strike *largest_listed(const chooser *c, unsigned tables, bool with_bitmaps)
{
    const bmc_strike *largest = NULL;
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (belongs(c, strike, tables) && (strike->bitmaps.count || !with_bitmaps) &&
            strike->ppem && (!largest || strike->ppem > largest->ppem))
            largest = strike;
    }
    return largest;
}

/* Adds the source's strikes of table `from`: those of `only_ppem`, unless that is 0. */
static bmc_status add_listed(chooser *c, bmc_table table, unsigned from, uint32_t only_ppem)
{
    for (size_t i = 0; i < c->font->strikes.count; i++) {
        const bmc_strike *strike = &c->font->strikes.items[i];
        if (!belongs(c, strike, from))
            continue;
        uint32_t ppem = only_ppem && !strike->ppem ? only_ppem : ppem_of(c, strike);
        if (only_ppem && ppem != only_ppem)
            continue;
        if (!only_ppem && from == BMC_TABLE_SBIX && table != BMC_TABLE_SBIX &&
            !bmc_line_fits_bytes(c->line, ppem, 1, 1)) {
            bmc_warn(&c->run->log, strike->place, "strike-dropped",
                     "the %u ppem strike is too large for %s and is left out of it; %schoose sizes "
                     "with --strikes",
                     ppem, bmc_table_name(table),
                     c->requested & BMC_TABLE_SBIX ? "" : "keep sbix among the tables, or ");
            continue;
        }
        BMC_TRY(add(c, (bmc_chosen_strike){table, strike, .ppem_y = ppem, .moved = from != table}));
    }
    return BMC_OK;
}

/* When --strikes picks a strike that the manifest lists, that one must look as it would without
 * the option, so master art stays tied to the largest listed strike. NULL otherwise, and when that
 * would enlarge art whose size nobody has stated. */
static const bmc_strike *listed_master_strike(const chooser *c)
{
    unsigned tables = family_of(c->requested);
    const bmc_strike *largest = largest_listed(c, tables, false);
    if (!largest || largest->imported)
        return NULL;
    bool picks_listed = false;
    for (size_t i = 0; i < c->font->settings.strikes.count; i++) {
        uint32_t ppem = c->font->settings.strikes.items[i];
        if (ppem > largest->ppem && !largest->size.set)
            return NULL;
        for (size_t j = 0; j < c->font->strikes.count; j++) {
            const bmc_strike *strike = &c->font->strikes.items[j];
            picks_listed |= strike->ppem == ppem && belongs(c, strike, tables);
        }
    }
    return picks_listed ? largest : NULL;
}

/* A strike that the source lacks takes its pattern's line, scaled. An imported line is left behind,
 * as hhea says the same and is more often right. */
static bmc_status add_unlisted(chooser *c, bmc_chosen_strike chosen)
{
    const bmc_strike *pattern = chosen.pattern = chosen.donor ? chosen.donor : c->master_strike;
    if (!pattern || pattern->imported || c->font->settings.strikes.count == 0)
        return add(c, chosen);
    bmc_strike *scaled = BMC_NEW(&c->run->arena, bmc_strike, 1);
    if (!scaled)
        return BMC_ERR_MEMORY;
    scaled->ppem = chosen.ppem_y;
    for (bmc_line_field i = BMC_LINE_ASCENDER; i <= BMC_LINE_DESCENDER; i++) {
        bmc_optional stated = pattern->lines.horizontal[i];
        if (stated.set)
            scaled->lines.horizontal[i] =
                bmc_some(bmc_scale(stated.value, scaled->ppem, pattern->ppem));
    }
    chosen.source = scaled;
    return add(c, chosen);
}

static bmc_status add_table(chooser *c, bmc_table table)
{
    unsigned from = table_to_take_from(c, table);
    bmc_chosen_strike unlisted = {table, &unlisted_strike, largest_listed(c, from, true),
                                  .moved = from && from != table};
    size_t listed_ppems = table & c->requested ? c->font->settings.strikes.count : 0;
    for (size_t i = 0; i < BMC_MAX(listed_ppems, 1); i++) {
        size_t before = c->choice->strikes.count;
        uint32_t ppem = listed_ppems ? c->font->settings.strikes.items[i] : 0;
        BMC_TRY(add_listed(c, table, from, ppem));
        unlisted.ppem_y = ppem ? ppem : ppem_of(c, &unlisted_strike);
        if (c->choice->strikes.count == before && (c->has_masters || unlisted.donor))
            BMC_TRY(add_unlisted(c, unlisted));
    }
    return BMC_OK;
}

/* By rising size, as the formats ask, except that a font's own strikes keep their order. */
static void sort_strikes(bmc_strike_choice *choice)
{
    bmc_chosen_strike *strikes = choice->strikes.items;
    for (size_t i = 1; i < choice->strikes.count; i++) {
        bmc_chosen_strike moving = strikes[i];
        size_t at = i;
        for (; at > 0 && strikes[at - 1].table == moving.table &&
               strikes[at - 1].ppem_y > moving.ppem_y &&
               !(bmc_chosen_is_imported(&moving) && bmc_chosen_is_imported(&strikes[at - 1]));
             at--)
            strikes[at] = strikes[at - 1];
        strikes[at] = moving;
    }
}

/* Only sbix tells strikes apart by ppi; other tables take the first of such a group. */
static void drop_repeats(chooser *c)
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
                earlier->source->vertical != strike->source->vertical)
                continue;
            bool same_ppi = bmc_chosen_ppi(earlier) == bmc_chosen_ppi(strike);
            repeats = same_ppi || strike->table != BMC_TABLE_SBIX;
            if (same_ppi || (repeats && !(c->choice->tables & BMC_TABLE_SBIX) && !strike->moved))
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

/* Sets the choice's ppems, and returns the strike that master art is measured by, if any. */
static const bmc_strike *find_master_strike(chooser *c)
{
    bmc_strike_choice *choice = c->choice;
    const bmc_strike *source = NULL;
    for (size_t i = 0; i < choice->strikes.count; i++) {
        const bmc_chosen_strike *strike = &choice->strikes.items[i];
        if (strike->takes_masters && strike->ppem_y > choice->master_ppem) {
            choice->master_ppem = strike->ppem_y;
            source = strike->source;
        }
    }
    const bmc_strike *listed =
        c->font->settings.strikes.count ? largest_listed(c, family_of(c->requested), false) : NULL;
    choice->listed_ppem = listed ? listed->ppem : choice->master_ppem;
    if (!source || !c->master_strike || c->font->settings.size.set)
        return source;
    choice->master_ppem = c->master_strike->ppem;
    return c->master_strike;
}

static void warn_of_idle_size(const chooser *c)
{
    bool is_used = c->has_masters;
    for (size_t i = 0; i < c->font->strikes.count; i++)
        is_used |= !c->font->strikes.items[i].ppem;
    if (c->font->settings.size.set && !is_used && c->font->strikes.count)
        bmc_warn(&c->run->log, BMC_NOWHERE, "size-ignored",
                 "--size scales master art, and every picture here belongs to one strike; use "
                 "--strikes to scale those");
}

static void size_masters(chooser *c)
{
    bmc_strike_choice *choice = c->choice;
    const bmc_strike *source = find_master_strike(c);
    if (!source)
        return;
    bmc_line line = bmc_line_of(&c->font->info, source, 1);
    bool derived = !source->ppem && c->font->settings.strikes.count == 0;
    int32_t line_height =
        bmc_line_pixels(line, line.ascender - line.descender, choice->master_ppem);
    choice->line_height = (uint32_t)BMC_MAX(1, line_height);
    choice->master_height = (uint32_t)bmc_or(c->font->settings.size, bmc_or(source->size, 0));
    if (source->imported && !choice->master_height)
        choice->master_height = choice->line_height;
    if (choice->master_height)
        return;
    choice->shrinks_to_fit = derived && c->requested != BMC_TABLE_SBIX;
    if (!derived && c->usual_master_height > choice->line_height * 3 / 2)
        bmc_warn(&c->run->log, source->place, "art-exceeds-line",
                 "the art, %u px tall, goes unscaled into the largest strike, whose line is %u px; "
                 "give that strike a \"size\" (--size %u), or add one of %u ppem",
                 c->usual_master_height, choice->line_height, choice->line_height,
                 bmc_line_ppem_for(line, c->usual_master_height));
}

bmc_status bmc_strikes_choose(bmc_run *run, const bmc_font *font, bmc_strike_choice *choice)
{
    *choice = (bmc_strike_choice){0};
    chooser c = {run, font, choice, bmc_line_of(&font->info, NULL, 1),
                 .requested = bmc_font_tables(font)};
    survey_masters(&c);
    c.master_strike = listed_master_strike(&c);
    unsigned tables = c.requested;
    for (size_t i = 0; i < font->strikes.count && font->settings.base; i++)
        tables |= font->strikes.items[i].imported ? font->strikes.items[i].tables : 0;
    for (unsigned table = 1; table <= tables; table <<= 1)
        if (tables & table)
            BMC_TRY(add_table(&c, (bmc_table)table));
    sort_strikes(choice);
    drop_repeats(&c);
    size_masters(&c);
    warn_of_idle_size(&c);
    return BMC_OK;
}
