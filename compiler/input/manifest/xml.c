#include "input/existing/existing_font.h"
#include "input/manifest/manifest.h"
#include "input/ttx/catalog.h"
#include "input/ttx/file.h"
#include "input/ttx/short_form.h"

static void read_sfnt_version(bmc_ttx *ttx, bmc_xml_node *root)
{
    const char *written = bmc_xml_get(root, "sfntVersion");
    if (!written)
        return;
    size_t errors = ttx->run->log.errors;
    ttx->font->sfnt_version = bmc_ttx_tag(ttx, root, "sfntVersion");
    if (errors == ttx->run->log.errors && !bmc_sfnt_version_is_known(ttx->font->sfnt_version))
        bmc_ttx_fault(ttx, root, "xml-value",
                      "no reader opens a font of sfntVersion \"%.64s\"; give "
                      "\"\\x00\\x01\\x00\\x00\", or \"OTTO\" for CFF outlines",
                      written);
}

static void read_root_attributes(bmc_ttx *ttx, bmc_ttx_file *file)
{
    bmc_xml_get(file->root, "ttLibVersion");
    read_sfnt_version(ttx, file->root);
    bmc_short_form_add_attributes(ttx, &file->manifest, file->root, file->manifest.root);
}

/* For a font that neither <GlyphOrder> nor a base has given glyphs. */
static bmc_status find_glyphs(bmc_ttx *ttx, const bmc_ttx_file *file)
{
    bmc_xml_node *cmap = bmc_ttx_find_table(file->root, bmc_tag("cmap"));
    if (cmap && !bmc_ttx_raw_content(cmap).data)
        return bmc_ttx_derive_glyph_order(ttx, file->root);
    if (bmc_ttx_file_states_art(file) || !bmc_ttx_file_names_glyphs(file))
        return BMC_OK;
    return bmc_error(
        &ttx->run->log, bmc_xml_place(file->root), "ttx-fragment",
        "the file has no <GlyphOrder>, so it is only part of a font; name the font that "
        "it belongs to with --base");
}

static bmc_status lower(bmc_ttx *ttx, bmc_ttx_file *file)
{
    bmc_run *run = ttx->run;
    bmc_font *font = ttx->font;
    read_root_attributes(ttx, file);
    BMC_TRY(bmc_ttx_base_apply(ttx, file));
    if (font->fixed_glyphs == 0)
        BMC_TRY(find_glyphs(ttx, file));
    bmc_ttx_carry_tables(ttx, file);
    BMC_TRY(ttx->failure);
    if (font->carried.count && run->log.errors == 0)
        BMC_GATHER(bmc_existing_font_adopt_tables(run, font));

    /* The short form refines the strikes of a whole font, or else declares the glyphs for them. */
    bool has_glyphs = font->fixed_glyphs > 0;
    font->sources |= has_glyphs ? BMC_FROM_TTX : 0;
    if (has_glyphs)
        bmc_ttx_import_bitmap_tables(ttx, file);
    else
        BMC_TRY(bmc_ttx_list_pictured(file->root, &file->manifest));
    BMC_TRY(ttx->failure);
    if (file->manifest.root->first)
        BMC_GATHER(bmc_manifest_lower(run, &file->manifest, ttx->settings, font));
    if (!has_glyphs)
        bmc_ttx_import_bitmap_tables(ttx, file);
    BMC_TRY(ttx->failure);
    bmc_xml_report_unused(&run->log, file->root);
    return bmc_log_status(&run->log);
}

bmc_status bmc_xml_manifest_read(bmc_run *run, const bmc_source *source, bmc_settings *settings,
                                 bmc_font *font)
{
    bmc_ttx ttx = {.run = run, .font = font, .settings = settings};
    bmc_ttx_file file;
    bmc_status status = bmc_ttx_file_read(&ttx, source, &file);
    if (status == BMC_OK)
        status = lower(&ttx, &file);
    bmc_document_release(&file.manifest);
    bmc_arena_release(&ttx.arena);
    return ttx.failure != BMC_OK ? ttx.failure : status;
}
