#include "report/diff/comparison.h"
#include "report/presentation.h"

static json_t *file_json(const bmc_shown_font *font)
{
    return json_pack("{so sI}", "file", bmc_json_text(font->opened.file.path), "bytes",
                     (json_int_t)font->opened.file.stored_size);
}

static json_t *pair_json(const int32_t values[2])
{
    return values[0] == values[1] ? json_null() : json_pack("[ii]", values[0], values[1]);
}

static json_t *movement_json(int32_t right, int32_t up)
{
    return right || up ? json_pack("[ii]", right, up) : json_null();
}

static json_t *difference_json(const bmc_match *match)
{
    const bmc_difference *d = &match->difference;
    if (!match->pair)
        return json_null();
    const bmc_shown_strike *strike = match->pair->strikes[BMC_AFTER];
    return json_pack("{ss si so so so so so so so}", "table", bmc_table_name(strike->table), "ppem",
                     (int)strike->source->ppem, "pixels",
                     d->undecodable ? json_null() : json_integer(d->pixels), "largestDifference",
                     d->undecodable ? json_null() : json_integer(d->largest), "meanDifference",
                     d->undecodable ? json_null() : json_real(d->mean / 1000.0), "moved",
                     movement_json(d->right, d->up), "advance", pair_json(d->advances),
                     "verticalMoved", movement_json(d->vertical_right, d->vertical_up),
                     "verticalAdvance", pair_json(d->vertical_advances));
}

static json_t *match_json(const bmc_match *match)
{
    bmc_sequence_text hex = bmc_sequence_hex(match->text, ' ');
    json_t *unicode = bmc_json_text(match->text.length ? hex.text : NULL);
    json_t *emoji_name = bmc_json_text(bmc_emoji_name_of(match->text));
    if (match->change != BMC_CHANGED)
        return json_pack("{so so so}", "unicode", unicode, "name", bmc_json_text(match->name),
                         "emojiName", emoji_name);
    return json_pack("{so so so so so si so}", "unicode", unicode, "name",
                     bmc_json_text(match->name), "emojiName", emoji_name, "advanceUnits",
                     pair_json(match->advance_units), "verticalAdvanceUnits",
                     pair_json(match->vertical_advance_units), "differingStrikes",
                     (int)match->differing_strikes, "largestStrike", difference_json(match));
}

static json_t *matches_json(const bmc_comparison *c, bmc_change change)
{
    json_t *list = json_array();
    for (size_t i = 0; i < c->matches.count; i++)
        if (c->matches.items[i].change == change)
            list = bmc_json_append(list, match_json(&c->matches.items[i]));
    return list;
}

bmc_status bmc_comparison_print_json(bmc_run *run, const bmc_comparison *comparison)
{
    const bmc_comparison *c = comparison;
    json_t *properties = json_array();
    for (size_t i = 0; i < c->properties.count; i++) {
        const bmc_property_change *change = &c->properties.items[i];
        properties =
            bmc_json_append(properties, json_pack("{ss so so}", "name", change->name, "old",
                                                  bmc_json_text(change->values[BMC_BEFORE]), "new",
                                                  bmc_json_text(change->values[BMC_AFTER])));
    }
    return bmc_json_print(
        run, json_pack("{so so so si so so so sI}", "old", file_json(&c->fonts[BMC_BEFORE]), "new",
                       file_json(&c->fonts[BMC_AFTER]), "properties", properties, "comparedStrikes",
                       (int)c->pairs.count, "added", matches_json(c, BMC_ADDED), "removed",
                       matches_json(c, BMC_REMOVED), "changed", matches_json(c, BMC_CHANGED),
                       "unchanged", (json_int_t)c->counts[BMC_UNCHANGED]));
}
