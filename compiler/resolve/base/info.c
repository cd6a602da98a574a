#include "resolve/base/union.h"

bmc_optional bmc_base_units(const bmc_base_union *u, bmc_optional units)
{
    int32_t em = u->font->info.units_per_em.value;
    units.value =
        bmc_scale(units.value, em, BMC_MAX(1, bmc_or(u->addition->info.units_per_em, em)));
    return units;
}

static void keep_base_value(const bmc_base_union *u, const char *key, bmc_optional stated,
                            bmc_optional *kept)
{
    if (!kept->set)
        *kept = stated;
    else if (stated.set && stated.value != kept->value)
        bmc_warn(&u->run->log, u->addition->info.place, "base-setting",
                 "the base font keeps its own \"%s\", %d; leave that key out", key, kept->value);
}

void bmc_base_info_merge(const bmc_base_union *u)
{
    const bmc_font_info *stated = &u->addition->info;
    bmc_font_info *info = &u->font->info;
    info->vertical_advance = bmc_base_units(u, stated->vertical_advance);
    /* A font has names and metrics of its own, which say nothing about the base. */
    bool is_font = u->addition->fixed_glyphs;
    if (is_font ? u->font->settings->family : stated->family)
        info->family = stated->family;
    if (is_font ? u->font->settings->style : stated->style)
        info->style = stated->style;
    if (is_font)
        return;
    info->version = stated->version ? stated->version : info->version;
    info->names = stated->names;
    keep_base_value(u, "unitsPerEm", stated->units_per_em, &info->units_per_em);
    keep_base_value(u, "ascender", bmc_base_units(u, stated->ascender), &info->ascender);
    keep_base_value(u, "descender", bmc_base_units(u, stated->descender), &info->descender);
    keep_base_value(u, "lineGap", bmc_base_units(u, stated->line_gap), &info->line_gap);
    keep_base_value(u, "weight", stated->weight, &info->weight);
    keep_base_value(u, "widthClass", stated->width_class, &info->width_class);
    keep_base_value(u, "italic", stated->italic, &info->italic);
    keep_base_value(u, "xHeight", bmc_base_units(u, stated->x_height), &info->x_height);
    keep_base_value(u, "capHeight", bmc_base_units(u, stated->cap_height), &info->cap_height);
    keep_base_value(u, "underlinePosition", bmc_base_units(u, stated->underline_position),
                    &info->underline_position);
    keep_base_value(u, "underlineThickness", bmc_base_units(u, stated->underline_thickness),
                    &info->underline_thickness);
    if (stated->space_width.set)
        bmc_warn(&u->run->log, stated->place, "base-setting",
                 "no space is added to a base font; leave \"spaceWidth\" out, or give its own "
                 "space an \"advanceUnits\"");
    if (stated->vendor || (stated->has_date && stated->date != info->date))
        bmc_warn(&u->run->log, stated->place, "base-setting",
                 "the base font keeps its own vendor and date; leave \"vendor\" and \"date\" out");
}
