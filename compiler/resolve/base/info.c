#include "resolve/base/union.h"
#include "tables/face_fields.h"

bmc_optional bmc_base_units(const bmc_base_union *u, bmc_optional units)
{
    int32_t em = u->font->info.units_per_em.value;
    return bmc_scale_optional(units, em, BMC_MAX(1, bmc_or(u->addition->info.units_per_em, em)));
}

static void take_if_stated(bmc_optional *kept, bmc_optional number)
{
    if (number.statement)
        *kept = number;
}

/* A font or a pixel font has names and metrics of its own, which say nothing about the base. */
static void take_stated_text(const bmc_base_union *u)
{
    const bmc_font_info *added = &u->addition->info;
    bmc_font_info *info = &u->font->info;
    const bmc_settings *settings = u->font->settings;
    unsigned subjects = (settings->family ? 1u << BMC_STATES_FAMILY : 0) |
                        (settings->style ? 1u << BMC_STATES_STYLE : 0);
    for (size_t i = 0; i < u->font->statements->count; i++) {
        bmc_statement *statement = &u->font->statements->items[i];
        subjects |= 1u << statement->subject;
        if (statement->subject == BMC_STATES_GLYPH_NAME &&
            bmc_font_find_name(u->font, statement->text) != BMC_NONE)
            statement->outcome = BMC_EXCUSED; /* it only refers to a glyph of the base */
    }
    info->family = subjects & 1u << BMC_STATES_FAMILY ? added->family : info->family;
    info->style = subjects & 1u << BMC_STATES_STYLE ? added->style : info->style;
    info->version = subjects & 1u << BMC_STATES_VERSION ? added->version : info->version;
    info->date = subjects & 1u << BMC_STATES_DATE ? added->date : info->date;
    info->vendor = added->vendor;
    info->names = added->names;
}

void bmc_base_info_merge(const bmc_base_union *u)
{
    const bmc_font_info *added = &u->addition->info;
    bmc_font_info *info = &u->font->info;
    take_stated_text(u);
    for (const bmc_face_field *f = bmc_face_fields; f < bmc_face_fields + BMC_FACE_FIELDS; f++) {
        bmc_optional number = *bmc_info_field(added, f);
        take_if_stated(bmc_info_field(info, f),
                       f->is_in_units ? bmc_base_units(u, number) : number);
    }
    take_if_stated(&info->italic, added->italic);
    take_if_stated(&info->vertical_advance, bmc_base_units(u, added->vertical_advance));
    take_if_stated(&info->space_width, bmc_base_units(u, added->space_width));
    take_if_stated(&info->space, added->space);
    /* The base's tables are measured in its own em. The proof reports another one. */
    info->units_per_em.statement = added->units_per_em.statement;
}
