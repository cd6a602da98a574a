#include "input/ttx/compilers.h"
#include "input/ttx/gsub/parts.h"
#include "input/ttx/record.h"

enum { USE_MARK_FILTERING_SET = 0x10 };

typedef struct lookup {
    unsigned type; /* never that of extensions */
    bool extension;
    uint16_t flags, mark_filtering_set;
    bmc_subtables subtables;
    bmc_packed *packed; /* one for each subtable */
} lookup;

typedef struct gsub {
    uint32_t version;
    bmc_bytes scripts, features;
    bool has_lookup_list;
    BMC_LIST(lookup) lookups;
} gsub;

/* Old versions of ttx wrote lookup types only as comments, so they follow from the subtables. */
static void agree_on_type(bmc_ttx *ttx, const bmc_xml_node *node, unsigned type, unsigned *agreed)
{
    if (*agreed && *agreed != type)
        bmc_ttx_fault(ttx, node, "xml-value",
                      "<%s> is of type %u in a lookup of type %u; give it a lookup of its own",
                      node->name, type, *agreed);
    else
        *agreed = type;
}

static unsigned stated_type(bmc_ttx *ttx, bmc_xml_node *parent, const char *name)
{
    bmc_xml_node *node = bmc_ttx_optional(ttx, parent, name);
    return node ? (unsigned)bmc_ttx_integer(ttx, node, "value", 1, BMC_GSUB_REVERSE) : 0;
}

/* Reads the subtables of a <Lookup> or an <ExtensionSubst>, and returns their type or 0. */
static unsigned read_subtables(bmc_ttx *ttx, bmc_xml_node *parent, bool in_extension, lookup *read)
{
    unsigned agreed = stated_type(ttx, parent, in_extension ? "ExtensionLookupType" : "LookupType");
    for (bmc_xml_node *node = parent->first; node; node = node->next) {
        unsigned type = bmc_ttx_subtable_type(node);
        if (type == 0 || (type == BMC_GSUB_EXTENSION && in_extension))
            continue;
        node->used = true;
        bmc_xml_get(node, "index");
        agree_on_type(ttx, node, type, &agreed);
        if (type == BMC_GSUB_REVERSE) {
            bmc_ttx_decline(&ttx->obstacle, node, "lookup type 8");
        } else if (type == BMC_GSUB_EXTENSION) {
            bmc_xml_get(node, "Format");
            unsigned inner = read_subtables(ttx, node, true, read);
            if (inner)
                agree_on_type(ttx, node, inner, &read->type);
        } else {
            bmc_ttx_compile_subtable(ttx, node, type, &read->subtables);
        }
    }
    return agreed;
}

static void read_lookup(bmc_ttx *ttx, bmc_xml_node *node, lookup *read)
{
    bmc_ttx_is_null(ttx, node);
    unsigned type = read_subtables(ttx, node, false, read);
    read->extension = type == BMC_GSUB_EXTENSION;
    read->type = BMC_MAX(1, read->extension ? read->type : type);
    read->flags = (uint16_t)bmc_ttx_stated(ttx, node, "LookupFlag", BMC_TTX_U16).value;
    bmc_xml_node *set = read->flags & USE_MARK_FILTERING_SET
                            ? bmc_ttx_required(ttx, node, "MarkFilteringSet")
                            : bmc_ttx_optional(ttx, node, "MarkFilteringSet");
    read->mark_filtering_set = bmc_ttx_u16(ttx, set, "value");
    read->packed = BMC_TTX_NEW(ttx, bmc_packed, read->subtables.count);
}

static void pack_subtables(bmc_packer *packer, const lookup *packing)
{
    for (size_t i = packing->subtables.count; i-- > 0;)
        packing->packed[i] = bmc_packer_add_leaf(packer, packing->subtables.items[i]);
}

static bmc_packed pack_extension(bmc_packer *packer, unsigned type, bmc_packed subtable)
{
    bmc_packer_table open_table = {0};
    bmc_write_u16(&open_table.w, 1);
    bmc_write_u16(&open_table.w, type);
    bmc_packer_offset32(&open_table, subtable);
    return bmc_packer_add(packer, &open_table);
}

static bmc_packed pack_lookup(bmc_packer *packer, const lookup *packing)
{
    if (!packing->extension)
        pack_subtables(packer, packing);
    bmc_packer_table open_table = {0};
    bmc_write_u16(&open_table.w, packing->extension ? BMC_GSUB_EXTENSION : packing->type);
    bmc_write_u16(&open_table.w, packing->flags);
    bmc_packer_count(&open_table, packer, packing->subtables.count);
    for (size_t i = 0; i < packing->subtables.count; i++)
        bmc_packer_offset16(&open_table, packing->extension ? pack_extension(packer, packing->type,
                                                                             packing->packed[i])
                                                            : packing->packed[i]);
    if (packing->flags & USE_MARK_FILTERING_SET)
        bmc_write_u16(&open_table.w, packing->mark_filtering_set);
    return bmc_packer_add(packer, &open_table);
}

static bmc_packed pack_lookup_list(bmc_packer *packer, const gsub *table)
{
    /* What extensions point at goes last, out of the way of every 16-bit offset. */
    for (size_t i = table->lookups.count; i-- > 0;)
        if (table->lookups.items[i].extension)
            pack_subtables(packer, &table->lookups.items[i]);
    bmc_packer_table open_table = {0};
    bmc_packer_count(&open_table, packer, table->lookups.count);
    for (size_t i = 0; i < table->lookups.count; i++)
        bmc_packer_offset16(&open_table, pack_lookup(packer, &table->lookups.items[i]));
    return bmc_packer_add(packer, &open_table);
}

static bool write_table(const gsub *table, bmc_writer *w)
{
    bmc_packer packer = {0};
    bmc_packed lookups = table->has_lookup_list ? pack_lookup_list(&packer, table) : 0;
    bmc_packed features = bmc_packer_add_leaf(&packer, table->features);
    bmc_packer_table header = {0};
    bmc_write_u32(&header.w, table->version);
    bmc_packer_offset16(&header, bmc_packer_add_leaf(&packer, table->scripts));
    bmc_packer_offset16(&header, features);
    bmc_packer_offset16(&header, lookups);
    if (table->version > 0x10000)
        bmc_packer_offset32(&header, 0);
    bmc_packer_add(&packer, &header);
    return bmc_packer_finish(&packer, w);
}

void bmc_ttx_compile_gsub(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    gsub read = {0};
    read.version =
        (uint32_t)bmc_or(bmc_ttx_stated(ttx, table, "Version", BMC_TTX_VERSION), 0x10000);
    if (read.version != 0x10000 && read.version != 0x10001)
        bmc_ttx_decline(&ttx->obstacle, table, "a version other than 1.0 and 1.1");
    bmc_xml_node *variations = bmc_ttx_optional(ttx, table, "FeatureVariations");
    if (!bmc_ttx_is_null(ttx, variations))
        bmc_ttx_decline(&ttx->obstacle, variations, "feature variations");
    read.scripts = bmc_ttx_script_list(ttx, table);
    read.features = bmc_ttx_feature_list(ttx, table);
    bmc_xml_node *list = bmc_ttx_optional(ttx, table, "LookupList");
    read.has_lookup_list = !bmc_ttx_is_null(ttx, list);
    BMC_XML_EACH (node, list, "Lookup") {
        lookup *added = BMC_TTX_PUSH(ttx, &read.lookups);
        if (added)
            read_lookup(ttx, node, added);
    }
    if (ttx->failure != BMC_OK || write_table(&read, w))
        return;
    for (size_t i = 0; i < read.lookups.count; i++)
        read.lookups.items[i].extension = true;
    if (!write_table(&read, w))
        bmc_ttx_fault(ttx, table, "ttx-overflow",
                      "<GSUB> has too many lookups and subtables for 16-bit offsets; merge some");
}
