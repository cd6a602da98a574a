#include "input/ttx/gsub/parts.h"
#include "input/ttx/record.h"

typedef bmc_packed table_packer(bmc_ttx *ttx, bmc_xml_node *node, bmc_packer *packer);

/* A list of tags that each lead to a table. */
typedef struct tagged_list {
    const char *record, *tag, *table;
    table_packer *pack;
} tagged_list;

static void pack_tagged(bmc_ttx *ttx, bmc_xml_node *parent, const tagged_list *list,
                        bmc_packer *packer, bmc_packer_table *open_table)
{
    bmc_packer_count(open_table, packer, bmc_xml_count(parent, list->record));
    BMC_XML_EACH (record, parent, list->record) {
        bmc_xml_get(record, "index");
        bmc_xml_node *tag = bmc_ttx_required(ttx, record, list->tag);
        bmc_write_u32(&open_table->w, bmc_ttx_tag(ttx, tag, "value"));
        bmc_xml_node *table = bmc_ttx_required(ttx, record, list->table);
        bmc_packer_offset16(open_table, list->pack(ttx, table, packer));
    }
}

static void pack_numbers(bmc_ttx *ttx, bmc_xml_node *parent, const char *name, bmc_packer *packer,
                         bmc_packer_table *open_table)
{
    bmc_packer_count(open_table, packer, bmc_xml_count(parent, name));
    BMC_XML_EACH (item, parent, name) {
        bmc_xml_get(item, "index");
        bmc_write_u16(&open_table->w, bmc_ttx_u16(ttx, item, "value"));
    }
}

static bmc_packed pack_language(bmc_ttx *ttx, bmc_xml_node *node, bmc_packer *packer)
{
    if (bmc_ttx_is_null(ttx, node))
        return 0;
    bmc_xml_dismiss(bmc_xml_first(node, "LookupOrder")); /* reserved */
    bmc_packer_table open_table = {0};
    bmc_write_u16(&open_table.w, 0);
    bmc_optional required = bmc_ttx_stated(ttx, node, "ReqFeatureIndex", BMC_TTX_U16);
    bmc_write_u16(&open_table.w, bmc_or(required, 0xFFFF));
    pack_numbers(ttx, node, "FeatureIndex", packer, &open_table);
    return bmc_packer_add(packer, &open_table);
}

static bmc_packed pack_script(bmc_ttx *ttx, bmc_xml_node *node, bmc_packer *packer)
{
    static const tagged_list languages = {"LangSysRecord", "LangSysTag", "LangSys", pack_language};
    bmc_packer_table open_table = {0};
    bmc_xml_node *usual = bmc_ttx_optional(ttx, node, "DefaultLangSys");
    bmc_packer_offset16(&open_table, pack_language(ttx, usual, packer));
    pack_tagged(ttx, node, &languages, packer, &open_table);
    return bmc_packer_add(packer, &open_table);
}

static bmc_packed pack_parameters(bmc_ttx *ttx, bmc_xml_node *feature, bmc_packer *packer)
{
    static const bmc_ttx_field set[] = {{.name = "Version", BMC_TTX_U16},
                                        {.name = "UINameID", BMC_TTX_U16}};
    static const bmc_ttx_field variants[] = {{.name = "Format", BMC_TTX_U16},
                                             {.name = "FeatUILabelNameID", BMC_TTX_U16},
                                             {.name = "FeatUITooltipTextNameID", BMC_TTX_U16},
                                             {.name = "SampleTextNameID", BMC_TTX_U16},
                                             {.name = "NumNamedParameters", BMC_TTX_U16},
                                             {.name = "FirstParamUILabelNameID", BMC_TTX_U16}};
    static const bmc_ttx_field size[] = {{.name = "DesignSize", BMC_TTX_TENTHS},
                                         {.name = "SubfamilyID", BMC_TTX_U16},
                                         {.name = "SubfamilyNameID", BMC_TTX_U16},
                                         {.name = "RangeStart", BMC_TTX_TENTHS},
                                         {.name = "RangeEnd", BMC_TTX_TENTHS}};
    bmc_packer_table open_table = {0};
    bmc_xml_node *node;
    /* ttx writes this one, always empty, for parameters that it does not know. */
    bmc_ttx_is_null(ttx, bmc_ttx_optional(ttx, feature, "FeatureParams"));
    if ((node = bmc_ttx_optional(ttx, feature, "FeatureParamsStylisticSet"))) {
        bmc_ttx_record_compile(ttx, node, (bmc_ttx_record){set, BMC_COUNT(set)}, &open_table.w);
    } else if ((node = bmc_ttx_optional(ttx, feature, "FeatureParamsSize"))) {
        bmc_ttx_record_compile(ttx, node, (bmc_ttx_record){size, BMC_COUNT(size)}, &open_table.w);
    } else if ((node = bmc_ttx_optional(ttx, feature, "FeatureParamsCharacterVariants"))) {
        bmc_ttx_record_compile(ttx, node, (bmc_ttx_record){variants, BMC_COUNT(variants)},
                               &open_table.w);
        bmc_xml_get(node, "Format");
        bmc_packer_count(&open_table, packer, bmc_xml_count(node, "Character"));
        BMC_XML_EACH (character, node, "Character") {
            bmc_xml_get(character, "index");
            bmc_write_u24(&open_table.w, bmc_ttx_integer(ttx, character, "value", 0, 0xFFFFFF));
        }
    }
    return bmc_packer_add(packer, &open_table);
}

static bmc_packed pack_feature(bmc_ttx *ttx, bmc_xml_node *node, bmc_packer *packer)
{
    bmc_packer_table open_table = {0};
    bmc_packer_offset16(&open_table, pack_parameters(ttx, node, packer));
    pack_numbers(ttx, node, "LookupListIndex", packer, &open_table);
    return bmc_packer_add(packer, &open_table);
}

static bmc_bytes compile_list(bmc_ttx *ttx, bmc_xml_node *node, const tagged_list *list)
{
    if (bmc_ttx_is_null(ttx, node))
        return (bmc_bytes){0};
    bmc_packer packer = {0};
    bmc_packer_table open_table = {0};
    pack_tagged(ttx, node, list, &packer, &open_table);
    bmc_packer_add(&packer, &open_table);
    bmc_writer w = {0};
    if (!bmc_packer_finish(&packer, &w))
        bmc_ttx_fault(ttx, node, "ttx-overflow",
                      "<%s> is too large for 16-bit offsets; remove some records", node->name);
    return bmc_ttx_keep(ttx, &w);
}

bmc_bytes bmc_ttx_script_list(bmc_ttx *ttx, bmc_xml_node *table)
{
    static const tagged_list scripts = {"ScriptRecord", "ScriptTag", "Script", pack_script};
    return compile_list(ttx, bmc_ttx_optional(ttx, table, "ScriptList"), &scripts);
}

bmc_bytes bmc_ttx_feature_list(bmc_ttx *ttx, bmc_xml_node *table)
{
    static const tagged_list features = {"FeatureRecord", "FeatureTag", "Feature", pack_feature};
    return compile_list(ttx, bmc_ttx_optional(ttx, table, "FeatureList"), &features);
}
