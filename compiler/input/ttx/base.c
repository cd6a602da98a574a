#include "input/base_font.h"
#include "input/ttx/file.h"
#include "support/path.h"
#include "support/text.h"

/* The manifest's own value, which it has yet to check. */
static const char *manifest_text(const bmc_ttx_file *file, const char *key)
{
    for (const bmc_node *node = file->manifest.root->first; node; node = node->next)
        if (node->kind == BMC_NODE_STRING && bmc_text_equal_folded(node->key, key))
            return node->text;
    return NULL;
}

/* Names that a font does not store differ between versions of fontTools, so some may be missing. */
static bool same_glyphs(const bmc_font *font, const bmc_font *base)
{
    if (font->fixed_glyphs != base->fixed_glyphs)
        return false;
    uint32_t missing = 0;
    for (uint32_t i = 0; i < font->fixed_glyphs; i++) {
        uint32_t found = bmc_font_find_name(base, font->glyphs.items[i].name);
        if (found != i && found != BMC_NONE)
            return false;
        missing += found == BMC_NONE;
    }
    return missing <= font->fixed_glyphs / 2;
}

static bmc_status take_over(bmc_ttx *ttx, const bmc_font *base)
{
    bmc_font *font = ttx->font;
    if (font->fixed_glyphs == 0) {
        for (uint32_t i = 0; i < base->fixed_glyphs; i++)
            BMC_TRY(
                bmc_ttx_add_glyph(ttx, base->glyphs.items[i].name, base->glyphs.items[i].place));
    }
    font->sfnt_version = base->sfnt_version;
    for (size_t i = 0; i < base->carried.count; i++) {
        const bmc_carried_table *table = &base->carried.items[i];
        BMC_TRY(bmc_font_carry(ttx->run, font, table->tag, table->content, table->place));
    }
    return BMC_OK;
}

/* The manifest's settings are read after the tables, which is too late for these two. */
static bmc_status name_base(bmc_ttx *ttx, const bmc_ttx_file *file)
{
    bmc_settings *settings = ttx->settings;
    const char *member = manifest_text(file, "fontIndex");
    const char *written = manifest_text(file, "base");
    int64_t index;
    if (!settings->font_index.set && member && bmc_text_to_integer(member, &index))
        settings->font_index = bmc_some((uint16_t)index);
    if (settings->base || !written)
        return BMC_OK;
    settings->base = bmc_path_resolve(&ttx->run->arena, file->root->file, written);
    settings->places[BMC_SETTING_base] = bmc_xml_place(file->root);
    return settings->base ? BMC_OK : BMC_ERR_MEMORY;
}

bmc_status bmc_ttx_base_apply(bmc_ttx *ttx, const bmc_ttx_file *file)
{
    bmc_font *font = ttx->font;
    BMC_TRY(name_base(ttx, file));
    if (!font->settings->base || !file->root->first ||
        (bmc_ttx_file_states_art(file) && !bmc_ttx_file_names_glyphs(file)))
        return BMC_OK;
    BMC_TRY(bmc_base_font_open(ttx->run, font));
    const bmc_font *base = font->base;
    if (font->fixed_glyphs && !same_glyphs(font, base))
        return BMC_OK;
    ttx->is_laid_over_base = true;
    font->base = NULL; /* nothing is left to merge */
    return take_over(ttx, base);
}

bmc_bytes bmc_ttx_base_table(const bmc_ttx *ttx, uint32_t tag)
{
    return ttx->is_laid_over_base ? bmc_font_file_table(ttx->font->base_file, tag) : (bmc_bytes){0};
}
