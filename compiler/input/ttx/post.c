#include "tables/post/post.h"
#include "input/ttx/compilers.h"
#include "input/ttx/record.h"
#include "support/reader.h"

static void compile_glyph_names(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    uint32_t count = ttx->font->fixed_glyphs;
    if (count == 0)
        bmc_ttx_fault(ttx, table, "xml-missing",
                      "this <post> names the glyphs of a <GlyphOrder>, and the file has none; add "
                      "one, or set formatType to 3.0");
    const char **names = BMC_TTX_NEW(ttx, const char *, count);
    if (!names)
        return;
    for (uint32_t i = 0; i < count; i++)
        names[i] = ttx->font->glyphs.items[i].name;
    BMC_XML_EACH (renamed, bmc_ttx_optional(ttx, table, "psNames"), "psName") {
        const char *name = bmc_ttx_text(ttx, renamed, "name");
        const char *stored = bmc_ttx_text(ttx, renamed, "psName");
        /* Subsetting leaves entries for glyphs that are gone. */
        uint32_t glyph = name ? bmc_font_find_name(ttx->font, name) : BMC_NONE;
        if (glyph < count && stored)
            names[glyph] = stored;
    }
    if (!bmc_post_write_names(w, names, count))
        bmc_ttx_fault(ttx, table, "ttx-overflow",
                      "<post> cannot hold so many glyph names; set its formatType to 3.0");
}

void bmc_ttx_compile_post(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    size_t errors = ttx->run->log.errors;
    bmc_ttx_record_compile(ttx, table, bmc_ttx_post, w);
    uint32_t format = bmc_u32_at(bmc_writer_content(w), 0);
    if (format == BMC_POST_OWN_NAMES)
        compile_glyph_names(ttx, table, w);
    else if (format != BMC_POST_STANDARD_NAMES && format != BMC_POST_NO_NAMES &&
             errors == ttx->run->log.errors)
        bmc_ttx_decline(&ttx->obstacle, table, "a format other than 1, 2 and 3");
    /* Both only repeat what the glyph order says. */
    bmc_xml_dismiss(bmc_xml_first(table, "extraNames"));
    if (format != BMC_POST_OWN_NAMES)
        bmc_xml_dismiss(bmc_xml_first(table, "psNames"));
}
