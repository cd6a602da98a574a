#include "input/base_font.h"

#include "input/existing/existing_font.h"

/* Raw tables go in before the base is read, so that its glyphs are described by what is written. */
static bmc_status overlay_tables(bmc_run *run, const bmc_font *font, bmc_font_file *file)
{
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        size_t at = 0;
        while (at < file->tables.count && file->tables.items[at].tag != table->tag)
            at++;
        if (at == file->tables.count && !BMC_PUSH(&run->arena, &file->tables))
            return BMC_ERR_MEMORY;
        file->tables.items[at] =
            (bmc_directory_entry){.tag = table->tag, .content = table->content};
    }
    return BMC_OK;
}

bmc_status bmc_base_font_open(bmc_run *run, bmc_font *font)
{
    const bmc_settings *settings = font->settings;
    if (!settings->base || font->base_file)
        return BMC_OK;
    bmc_font *base = bmc_font_create(run);
    font->base_file = BMC_NEW(&run->arena, bmc_font_file, 1);
    if (!base || !font->base_file)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_font_file_open(run, settings->places[BMC_SETTING_base], settings->base,
                               (uint32_t)bmc_or(settings->font_index, 0), font->base_file));
    base->settings = settings;
    base->statements = font->statements;
    font->base_file->is_source = true;
    if (font->fixed_glyphs == 0)
        BMC_TRY(overlay_tables(run, font, font->base_file));
    BMC_TRY(bmc_existing_font_read_tables(run, font->base_file, base));
    font->base = base;
    return BMC_OK;
}
