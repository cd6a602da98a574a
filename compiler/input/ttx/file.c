#include "input/ttx/file.h"

#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/catalog.h"
#include "input/ttx/short_form.h"
#include "input/ttx/xml_parser.h"
#include "support/text.h"

typedef struct reading {
    bmc_ttx *ttx;
    bmc_ttx_file *file;
    size_t tables;
} reading;

/* The child of <ttFont> that holds the node, and how far below it the node is. */
static const bmc_xml_node *outermost(const bmc_xml_node *node, unsigned *depth)
{
    for (*depth = 0; node->parent->parent; node = node->parent)
        ++*depth;
    return node;
}

static unsigned classify_outermost(reading *r, bmc_xml_node *node)
{
    bmc_ttx_table table;
    if (!bmc_ttx_table_identify(node->name, &table))
        return BMC_XML_RECORD;
    /* A table in a file of its own is met twice. */
    if (++r->tables == 2 * BMC_MAX_TABLES + 1)
        bmc_ttx_fault(r->ttx, node, "too-many-tables",
                      "a font may carry at most %u tables; remove some", BMC_MAX_TABLES);
    if (r->tables > 2 * (size_t)BMC_MAX_TABLES)
        return BMC_XML_SKIP;
    node->user = bmc_ttx_allocated(r->ttx, bmc_arena_copy(&r->ttx->arena, &table, sizeof table));
    return node->user ? BMC_XML_INCLUDE : BMC_XML_SKIP;
}

static bool is_record(const bmc_xml_node *node, bmc_ttx_role role, unsigned depth)
{
    switch (role) {
    case BMC_TTX_GLYPH_ORDER:
        return depth == 1 && bmc_xml_is(node, "GlyphID");
    case BMC_TTX_GLYF:
        return depth == 1 && bmc_xml_is(node, "TTGlyph");
    case BMC_TTX_SBIX:
        return depth == 2 && bmc_xml_is(node, "glyph") && bmc_xml_is(node->parent, "strike");
    case BMC_TTX_BITMAP_DATA:
        return depth == 2 && bmc_ttx_image_format(node) >= 0 &&
               bmc_xml_is(node->parent, "strikedata");
    case BMC_TTX_BITMAP_LOCATOR:
        return depth == 3 && bmc_xml_is(node, "glyphLoc") &&
               bmc_ttx_index_format(node->parent) >= 0;
    default:
        return false;
    }
}

static unsigned classify(void *user, bmc_xml_node *node)
{
    reading *r = user;
    if (!node->parent)
        return 0;
    unsigned depth;
    bmc_ttx_table *table = outermost(node, &depth)->user;
    if (depth == 0)
        return classify_outermost(r, node);
    if (!table)
        return 0;
    if (bmc_xml_is(node, "hexdata") || bmc_xml_is(node, "rawimagedata") ||
        bmc_xml_is(node, "bytecode"))
        return BMC_XML_HEX;
    if (table->kind->role == BMC_TTX_FOREIGN) {
        table->skipped = true;
        return BMC_XML_SKIP;
    }
    unsigned treatment = depth == 1 ? BMC_XML_INCLUDE : 0u;
    if (!is_record(node, table->kind->role, depth))
        return treatment;
    /* The parser logs bad hex before the record is taken. */
    r->ttx->errors_before_record = r->ttx->run->log.errors;
    return treatment | BMC_XML_RECORD;
}

static bmc_status take(void *user, bmc_xml_node *node)
{
    reading *r = user;
    bmc_ttx *ttx = r->ttx;
    unsigned depth;
    const bmc_ttx_table *table = outermost(node, &depth)->user;
    if (!table && node->file == node->parent->file)
        bmc_short_form_add(ttx, &r->file->manifest, node);
    else if (!table)
        node->used = false; /* a file that was split off holds tables alone */
    else if (table->kind->role == BMC_TTX_GLYPH_ORDER)
        BMC_TRY(bmc_ttx_take_glyph_id(ttx, node));
    else if (table->kind->role == BMC_TTX_GLYF)
        bmc_ttx_glyf_add(ttx, &r->file->glyf, node);
    else if (table->kind->role == BMC_TTX_SBIX)
        bmc_ttx_take_sbix_glyph(ttx, node);
    else if (table->kind->role == BMC_TTX_BITMAP_DATA)
        bmc_ttx_take_bitmap(ttx, node);
    else
        bmc_ttx_take_location(ttx, node);
    if (ttx->failure == BMC_OK)
        bmc_xml_report_unused(&ttx->run->log, node);
    return ttx->failure;
}

static void report_repeated_tables(bmc_ttx *ttx, bmc_xml_node *root)
{
    for (bmc_xml_node *node = root->first; node; node = node->next) {
        const bmc_xml_node *first = bmc_ttx_find_table(root, bmc_ttx_table_of(node)->tag);
        node->used = true;
        bmc_xml_get(node, "raw");
        bmc_xml_get(node, "ERROR"); /* ttx could not read the table, and gives hexdata */
        if (first == node)
            continue;
        bmc_ttx_fault(ttx, node, "xml-repeated", "<%s> is already given at %s; remove one",
                      node->name, bmc_place_name(bmc_xml_place(first)).text);
        bmc_xml_dismiss(node);
    }
}

bmc_status bmc_ttx_file_read(bmc_ttx *ttx, const bmc_source *source, bmc_ttx_file *file)
{
    *file = (bmc_ttx_file){.manifest = {.file = source->path, .loose = true}};
    if (!bmc_document_add(&file->manifest, NULL, NULL, BMC_NODE_OBJECT, 1))
        return BMC_ERR_MEMORY;
    bmc_xml_client client = {classify, take, &(reading){.ttx = ttx, .file = file}, "ttFont",
                             "a TTX file or a manifest"};
    BMC_TRY(bmc_xml_parse(ttx->run, source, &client, &ttx->arena, &file->root));
    file->root->used = true;
    file->manifest.root->line = file->root->line;
    report_repeated_tables(ttx, file->root);
    return ttx->failure;
}

bool bmc_ttx_file_names_glyphs(const bmc_ttx_file *file)
{
    for (const bmc_xml_node *node = file->root->first; node; node = node->next)
        if (bmc_ttx_table_of(node)->kind->names_glyphs)
            return true;
    return false;
}

bool bmc_ttx_file_states_art(const bmc_ttx_file *file)
{
    static const char *const keys[] = {"glyphs", "strikes", "sources", "flags", "sheets"};
    for (const bmc_node *node = file->manifest.root->first; node; node = node->next)
        if (bmc_text_choose(node->key, keys, BMC_COUNT(keys)) >= 0)
            return true;
    return false;
}
