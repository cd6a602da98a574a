#include <string.h>

#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/catalog.h"
#include "input/ttx/file.h"

bmc_status bmc_ttx_add_glyph(bmc_ttx *ttx, const char *name, bmc_place place)
{
    const char *kept = bmc_arena_string(&ttx->run->arena, name);
    uint32_t glyph = BMC_NONE;
    bmc_status status =
        kept ? bmc_font_add_glyph(ttx->run, ttx->font, kept, place, &glyph) : BMC_ERR_MEMORY;
    if (glyph == BMC_NONE)
        return status;
    /* A repeated name has been logged; later messages still need one. */
    ttx->font->glyphs.items[glyph].name = kept;
    ttx->font->fixed_glyphs = glyph + 1;
    return status == BMC_ERR_INPUT ? BMC_OK : status;
}

bmc_status bmc_ttx_take_glyph_id(bmc_ttx *ttx, bmc_xml_node *node)
{
    bmc_xml_get(node, "id");
    const char *name = bmc_ttx_text(ttx, node, "name");
    if (name && !*name)
        bmc_ttx_fault(ttx, node, "xml-value", "the glyph's name is empty; give it one");
    return name ? bmc_ttx_add_glyph(ttx, name, bmc_xml_place(node)) : BMC_OK;
}

static bmc_status add_if_new(bmc_ttx *ttx, const char *name, bmc_place place)
{
    if (!name || !*name || bmc_font_find_name(ttx->font, name) != BMC_NONE)
        return BMC_OK;
    return bmc_ttx_add_glyph(ttx, name, place);
}

typedef bmc_status visitor(void *user, const bmc_ttx_reference *glyph);

static bmc_status each_pictured(const bmc_xml_node *root, visitor *visit, void *user)
{
    for (const bmc_xml_node *table = root->first; table; table = table->next) {
        bmc_ttx_role role = bmc_ttx_table_of(table)->kind->role;
        if (role != BMC_TTX_SBIX && role != BMC_TTX_BITMAP_DATA)
            continue;
        for (const bmc_xml_node *strike = table->first; strike; strike = strike->next) {
            const bmc_ttx_bitmaps *records = strike->user;
            for (size_t i = 0; records && i < records->count; i++)
                BMC_TRY(visit(user, &records->items[i].glyph));
        }
    }
    return BMC_OK;
}

static bmc_status list_name(void *user, const bmc_ttx_reference *glyph)
{
    bmc_document *document = user;
    return glyph->name ? bmc_map_intern(&document->arena, &document->pictured_names, glyph->name,
                                        strlen(glyph->name), &(uint32_t){0})
                       : BMC_OK;
}

bmc_status bmc_ttx_list_pictured(const bmc_xml_node *root, bmc_document *short_form)
{
    return each_pictured(root, list_name, short_form);
}

static bmc_status add_pictured(void *ttx, const bmc_ttx_reference *glyph)
{
    return add_if_new(ttx, glyph->name, bmc_ttx_reference_place(glyph));
}

bmc_status bmc_ttx_derive_glyph_order(bmc_ttx *ttx, const bmc_xml_node *root)
{
    BMC_TRY(bmc_ttx_add_glyph(ttx, ".notdef", bmc_xml_place(root)));
    BMC_TRY(each_pictured(root, add_pictured, ttx));
    BMC_XML_EACH (node, bmc_ttx_find_table(root, bmc_tag("hmtx")), "mtx")
        BMC_TRY(add_if_new(ttx, bmc_xml_get(node, "name"), bmc_xml_place(node)));
    return BMC_OK;
}
