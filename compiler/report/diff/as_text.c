#include <stdlib.h>

#include "report/diff/comparison.h"
#include "report/presentation.h"

/* Clauses parted by semicolons. */
typedef struct clauses {
    bmc_writer *w;
    bool has_any;
} clauses;

static bmc_writer *next_clause(clauses *c)
{
    bmc_write_text(c->w, c->has_any ? "; " : "");
    c->has_any = true;
    return c->w;
}

static void write_movement(clauses *c, const char *verb, int32_t right, int32_t up)
{
    if (!right && !up)
        return;
    bmc_write_text(next_clause(c), verb);
    if (right)
        bmc_write_format(c->w, " %d px %s", abs(right), right > 0 ? "right" : "left");
    if (up)
        bmc_write_format(c->w, "%s %d px %s", right ? " and" : "", abs(up), up > 0 ? "up" : "down");
}

static void write_lengths(clauses *c, const char *name, const int32_t values[2], const char *unit)
{
    if (values[BMC_BEFORE] != values[BMC_AFTER])
        bmc_write_format(next_clause(c), "%s %d -> %d %s", name, values[BMC_BEFORE],
                         values[BMC_AFTER], unit);
}

void bmc_match_write_difference(bmc_writer *w, const bmc_match *match)
{
    const bmc_difference *d = &match->difference;
    clauses c = {.w = w};
    /* An advance is given in units only where the strike does not show it. */
    if (d->advances[BMC_BEFORE] == d->advances[BMC_AFTER])
        write_lengths(&c, "advance", match->advance_units, "units");
    if (d->vertical_advances[BMC_BEFORE] == d->vertical_advances[BMC_AFTER])
        write_lengths(&c, "vertical advance", match->vertical_advance_units, "units");
    if (!match->pair)
        return;
    if (d->right || d->up)
        write_movement(&c, "moved", d->right, d->up);
    else if (d->undecodable)
        bmc_write_text(next_clause(&c), "another image or mask, whose pixels cannot be compared");
    else if (d->pixels)
        bmc_write_format(next_clause(&c), "%s %s, by up to %u of 255", bmc_grouped(d->pixels).text,
                         d->pixels == 1 ? "pixel" : "pixels", d->largest);
    write_lengths(&c, "advance", d->advances, "px");
    write_movement(&c, "in vertical text, moved", d->vertical_right, d->vertical_up);
    write_lengths(&c, "vertical advance", d->vertical_advances, "px");
    bmc_write_format(w, " in %s", bmc_shown_strike_name(match->pair->strikes[BMC_AFTER]).text);
    if (match->differing_strikes > 1)
        bmc_write_format(w, " (and %u more)", match->differing_strikes - 1);
}

static void write_match(bmc_writer *w, const bmc_match *match)
{
    bmc_write_format(w, "%-8s", bmc_change_names[match->change]);
    bmc_sequence_text text = bmc_sequence_name(match->text);
    bmc_write_printable(w, match->text.length ? text.text : match->name);
    if (match->change == BMC_CHANGED) {
        bmc_write_text(w, ": ");
        bmc_match_write_difference(w, match);
    }
    const char *name = bmc_emoji_name_of(match->text);
    if (name)
        bmc_write_format(w, "  # %s", name);
    bmc_write_text(w, "\n");
}

static void write_property(bmc_writer *w, const bmc_property_change *change)
{
    bmc_write_format(w, "%s: ", change->name);
    for (int side = 0; side < 2; side++) {
        bmc_write_printable(w, *change->values[side] ? change->values[side] : "none");
        bmc_write_text(w, side == BMC_BEFORE ? " -> " : "\n");
    }
}

static void write_totals(bmc_writer *w, const bmc_comparison *c)
{
    uint64_t before = c->fonts[BMC_BEFORE].opened.file.stored_size;
    uint64_t after = c->fonts[BMC_AFTER].opened.file.stored_size;
    bmc_write_format(w, "size: %s", bmc_grouped(before).text);
    if (before != after)
        bmc_write_format(w, " -> %s", bmc_grouped(after).text);
    bmc_write_text(w, " bytes");
    if (before != after)
        bmc_write_format(
            w, " (%c%s)", after > before ? '+' : '-',
            bmc_percent(after > before ? after - before : before - after, before).text);
    for (int change = 0; change <= BMC_UNCHANGED; change++)
        bmc_write_format(w, "%s%s %s",
                         change ? ", " : "\nglyphs: ", bmc_grouped(c->counts[change]).text,
                         bmc_change_names[change]);
    if (c->tolerance)
        bmc_write_format(w, " within %u of 255", c->tolerance);
    bmc_write_text(w,
                   c->pairs.count ? "\n" : "; no pixels compared, as no strikes are of one size\n");
}

bmc_status bmc_comparison_print_text(bmc_run *run, const bmc_comparison *comparison)
{
    bmc_writer w = {0};
    for (size_t i = 0; i < comparison->properties.count; i++)
        write_property(&w, &comparison->properties.items[i]);
    for (size_t i = 0; i < comparison->ranked.count; i++)
        write_match(&w, comparison->ranked.items[i]);
    write_totals(&w, comparison);
    return bmc_run_print(run, &w);
}
