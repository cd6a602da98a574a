#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/catalog.h"
#include "input/ttx/file.h"
#include "tables/bitmaps/import.h"
#include "tables/reading.h"

/* Tables that are finished bytes are gathered as if into a font file, and read like one. */
static void add_stored(bmc_ttx *ttx, bmc_font_file *into, uint32_t tag, bmc_bytes content)
{
    bmc_directory_entry *entry = content.data ? BMC_TTX_PUSH(ttx, &into->tables) : NULL;
    if (entry)
        *entry = (bmc_directory_entry){.tag = tag, .content = content};
}

/* Returns whether the file has the table. */
static bool import_table(bmc_ttx *ttx, const bmc_ttx_file *file, bmc_table table,
                         bmc_font_file *given)
{
    uint32_t data_tag = bmc_table_tag(table), locator_tag = bmc_table_locator_tag(table);
    bmc_xml_node *data = bmc_ttx_find_table(file->root, data_tag);
    bmc_xml_node *locator = locator_tag ? bmc_ttx_find_table(file->root, locator_tag) : NULL;
    bmc_bytes raw_data = bmc_ttx_raw_content(data), raw_locator = bmc_ttx_raw_content(locator);
    if (!data && !locator)
        return false;
    if (!data || (locator_tag && !raw_data.data != !raw_locator.data)) {
        bmc_ttx_fault(ttx, data ? data : locator, "xml-missing",
                      "<%s> and <%s> belong together; give both, and as hexdata both or neither",
                      bmc_table_name(table), bmc_tag_name(locator_tag).text);
        bmc_xml_dismiss(data);
        bmc_xml_dismiss(locator);
    } else if (raw_data.data) {
        add_stored(ttx, given, data_tag, raw_data);
        add_stored(ttx, given, locator_tag, raw_locator);
    } else if (table == BMC_TABLE_SBIX) {
        bmc_ttx_import_sbix(ttx, data);
    } else {
        bmc_ttx_import_strikes(ttx, table, data, locator);
    }
    return true;
}

static void inherit(bmc_ttx *ttx, uint32_t tag, bmc_font_file *inherited)
{
    if (tag)
        add_stored(ttx, inherited, tag, bmc_ttx_base_table(ttx, tag));
}

void bmc_ttx_import_bitmap_tables(bmc_ttx *ttx, const bmc_ttx_file *file)
{
    bmc_font_file given = {.path = file->root->file},
                  inherited = {.path = ttx->font->settings->base};
    bmc_xml_node *scaled = bmc_ttx_find_table(file->root, bmc_tag("EBSC"));
    for (unsigned i = 0; i < BMC_TABLE_KINDS; i++) {
        bmc_table table = (bmc_table)(1u << i);
        if (bmc_table_can(table, BMC_HOLDS_DOCUMENTS) || import_table(ttx, file, table, &given))
            continue;
        inherit(ttx, bmc_table_tag(table), &inherited);
        inherit(ttx, bmc_table_locator_tag(table), &inherited);
    }
    /* Only its content tells whether it holds pictures, so until now it has been carried. */
    if (bmc_carried_named(ttx->font, "SVG ")) {
        add_stored(ttx, &given, bmc_tag("SVG "), bmc_carried_content(ttx->font, "SVG "));
        add_stored(ttx, &given, bmc_tag("head"), bmc_carried_content(ttx->font, "head"));
    }
    if (!scaled)
        inherit(ttx, bmc_tag("EBSC"), &inherited);
    else if (bmc_ttx_raw_content(scaled).data)
        add_stored(ttx, &given, bmc_tag("EBSC"), bmc_ttx_raw_content(scaled));
    else
        bmc_ttx_import_scaled_strikes(ttx, scaled);
    if (given.tables.count && ttx->failure == BMC_OK)
        bmc_ttx_check(ttx, bmc_strikes_import(ttx->run, &given, ttx->font));
    if (inherited.tables.count && ttx->failure == BMC_OK)
        bmc_ttx_check(ttx, bmc_strikes_import(ttx->run, &inherited, ttx->font));
}
