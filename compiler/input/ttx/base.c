#include "input/ttx/base.h"

#include "input/existing/existing_font.h"
#include "input/ttx/glyph_order.h"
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

static uint32_t member_index(const bmc_font *font, const bmc_ttx_file *file)
{
    const char *written = manifest_text(file, "fontIndex");
    int64_t stated = 0;
    if (written && !bmc_text_to_integer(written, &stated))
        stated = 0;
    return (uint32_t)bmc_or(font->settings.font_index, (uint16_t)stated);
}

bmc_status bmc_ttx_base_apply(bmc_ttx *ttx, const bmc_ttx_file *file, bmc_ttx_base *base)
{
    const char *written = ttx->font->settings.base ? NULL : manifest_text(file, "base");
    base->path = written ? bmc_path_resolve(&ttx->run->arena, file->root->file, written)
                         : ttx->font->settings.base;
    if (written && !base->path)
        return BMC_ERR_MEMORY;
    if (!base->path || !file->root->first ||
        (bmc_ttx_file_states_art(file) && !bmc_ttx_file_names_glyphs(file)))
        return BMC_OK;

    ttx->font->base_applied = true; /* so that a fault in it is logged once */
    bmc_font_file opened;
    bmc_place place =
        written ? bmc_xml_place(file->root) : ttx->font->settings.places[BMC_SETTING_base];
    BMC_TRY(
        bmc_font_file_open(ttx->run, place, base->path, member_index(ttx->font, file), &opened));
    bmc_font *read = bmc_font_create(ttx->run);
    BMC_TRY(read ? bmc_existing_font_read_tables(ttx->run, &opened, read) : BMC_ERR_MEMORY);
    ttx->font->base_applied = ttx->font->fixed_glyphs == 0 || same_glyphs(ttx->font, read);
    if (!ttx->font->base_applied)
        return BMC_OK;
    base->file = opened;
    return take_over(ttx, read);
}
