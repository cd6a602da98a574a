#include <stdlib.h>

#include "report/diff/outputs.h"
#include "report/presentation.h"

static void write_label(bmc_writer *w, const bmc_match *match)
{
    bmc_sequence_text text = bmc_sequence_name(match->text);
    bmc_write_printable(w, match->text.length ? text.text : match->name);
}

static void write_movement(bmc_writer *w, const bmc_difference *d)
{
    bmc_write_text(w, "moved");
    if (d->right)
        bmc_write_format(w, " %d px %s", abs(d->right), d->right > 0 ? "right" : "left");
    if (d->up)
        bmc_write_format(w, "%s %d px %s", d->right ? " and" : "", abs(d->up),
                         d->up > 0 ? "up" : "down");
}

void bmc_match_write_difference(bmc_writer *w, const bmc_match *match)
{
    const bmc_difference *d = &match->difference;
    if (!match->pair) {
        bmc_write_format(w, "advance %d -> %d units", match->advance_units[BMC_BEFORE],
                         match->advance_units[BMC_AFTER]);
        return;
    }
    if (d->right || d->up)
        write_movement(w, d);
    else if (d->undecodable)
        bmc_write_text(w, "another image or mask, whose pixels cannot be compared");
    else if (d->pixels)
        bmc_write_format(w, "%s %s, by up to %u of 255", bmc_grouped(d->pixels).text,
                         d->pixels == 1 ? "pixel" : "pixels", d->largest);
    if (d->advances[BMC_BEFORE] != d->advances[BMC_AFTER])
        bmc_write_format(w, "%sadvance %d -> %d px", d->pixels || d->undecodable ? "; " : "",
                         d->advances[BMC_BEFORE], d->advances[BMC_AFTER]);
    bmc_write_format(w, " in %s", bmc_shown_strike_name(match->pair->strikes[BMC_AFTER]).text);
    if (match->differing_strikes > 1)
        bmc_write_format(w, " (and %u more)", match->differing_strikes - 1);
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
    uint64_t before = c->fonts[BMC_BEFORE].subject.file.stored_size;
    uint64_t after = c->fonts[BMC_AFTER].subject.file.stored_size;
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
    bmc_write_text(w,
                   c->pairs.count ? "\n" : "; no pixels compared, as no strikes are of one size\n");
}

bmc_status bmc_comparison_print_text(bmc_run *run, const bmc_comparison *comparison)
{
    bmc_writer w = {0};
    for (size_t i = 0; i < comparison->properties.count; i++)
        write_property(&w, &comparison->properties.items[i]);
    for (unsigned change = 0; change < BMC_UNCHANGED; change++) {
        for (size_t i = 0; i < comparison->matches.count; i++) {
            const bmc_match *match = &comparison->matches.items[i];
            if (match->change != change)
                continue;
            bmc_write_format(&w, "%-8s", bmc_change_names[change]);
            write_label(&w, match);
            if (change == BMC_CHANGED) {
                bmc_write_text(&w, ": ");
                bmc_match_write_difference(&w, match);
            }
            bmc_write_text(&w, "\n");
        }
    }
    write_totals(&w, comparison);
    return bmc_run_print(run, &w);
}
