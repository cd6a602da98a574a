#include <string.h>

#include "input/ttx/gsub/parts.h"
#include "support/text.h"

unsigned bmc_ttx_subtable_type(const bmc_xml_node *node)
{
    static const char *const names[] = {NULL,
                                        "SingleSubst",
                                        "MultipleSubst",
                                        "AlternateSubst",
                                        "LigatureSubst",
                                        "ContextSubst",
                                        "ChainContextSubst",
                                        "ExtensionSubst",
                                        "ReverseChainSingleSubst"};
    return (unsigned)BMC_MAX(0, bmc_text_choose(node->name, names, BMC_COUNT(names)));
}

static void write_count(bmc_ttx *ttx, const bmc_xml_node *node, size_t count, bmc_writer *w)
{
    if (count > UINT16_MAX)
        bmc_ttx_fault(ttx, node, "ttx-overflow", "<%s> has more than 65535 entries; remove some",
                      node->name);
    bmc_write_u16(w, (uint16_t)count);
}

/* Writes a count, which includes `implied` glyphs that are not listed, and then the glyphs of an
 * attribute that separates them by commas. */
static void write_glyph_list(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute,
                             size_t implied, bmc_writer *w)
{
    const char *list = bmc_ttx_text(ttx, node, attribute);
    size_t count = list && *list;
    for (const char *c = list; c && *c; c++)
        count += *c == ',';
    write_count(ttx, node, count + implied, w);
    for (size_t i = 0; i < count; i++) {
        size_t length = strcspn(list, ",");
        bmc_ttx_write_glyph(w, bmc_ttx_find_glyph(ttx, bmc_xml_place(node), list, length));
        list += length + 1;
    }
}

/* Writes the glyphs, or else the classes, that children of one name give. */
static void write_items(bmc_ttx *ttx, bmc_xml_node *parent, const char *name, const char *attribute,
                        bool are_glyphs, bmc_writer *w)
{
    BMC_XML_EACH (item, parent, name) {
        bmc_xml_get(item, "index");
        if (are_glyphs)
            bmc_ttx_write_glyph(w, bmc_ttx_glyph(ttx, item, attribute));
        else
            bmc_write_u16(w, bmc_ttx_u16(ttx, item, attribute));
    }
}

static bmc_bytes glyph_array(bmc_ttx *ttx, bmc_xml_node *parent, const char *name,
                             const char *attribute)
{
    bmc_writer w = {0};
    write_count(ttx, parent, bmc_xml_count(parent, name), &w);
    write_items(ttx, parent, name, attribute, true, &w);
    return bmc_ttx_keep(ttx, &w);
}

/* The glyph that the `index`th child of a subtable belongs to, or BMC_NONE. */
static uint32_t covered_glyph(bmc_ttx *ttx, const bmc_xml_node *child, bmc_ttx_glyphs covered,
                              size_t index)
{
    if (index < covered.count)
        return covered.items[index];
    if (ttx->failure == BMC_OK)
        bmc_ttx_fault(ttx, child, "xml-missing", "<Coverage> has no glyph for this <%s>; add one",
                      child->name);
    return BMC_NONE;
}

static void read_single(bmc_ttx *ttx, bmc_xml_node *subtable, bmc_rules *rules)
{
    rules->shape = BMC_RULES_SINGLE;
    BMC_XML_EACH (node, subtable, "Substitution") {
        uint32_t glyph = bmc_ttx_glyph(ttx, node, "in");
        bmc_writer w = {0};
        bmc_ttx_write_glyph(&w, bmc_ttx_glyph(ttx, node, "out"));
        bmc_rules_add(ttx, rules, glyph, bmc_ttx_keep(ttx, &w), node);
    }
}

static void read_multiple(bmc_ttx *ttx, bmc_xml_node *subtable, bmc_rules *rules)
{
    rules->shape = BMC_RULES_ONE_EACH;
    BMC_XML_EACH (node, subtable, "Substitution") {
        uint32_t glyph = bmc_ttx_glyph(ttx, node, "in");
        bmc_writer w = {0};
        write_glyph_list(ttx, node, "out", 0, &w);
        bmc_rules_add(ttx, rules, glyph, bmc_ttx_keep(ttx, &w), node);
    }
    /* Old versions spelled out the binary structure. */
    bmc_ttx_glyphs covered =
        bmc_ttx_coverage_glyphs(ttx, bmc_ttx_optional(ttx, subtable, "Coverage"));
    size_t index = 0;
    BMC_XML_EACH (node, subtable, "Sequence") {
        bmc_xml_get(node, "index");
        uint32_t glyph = covered_glyph(ttx, node, covered, index++);
        bmc_rules_add(ttx, rules, glyph, glyph_array(ttx, node, "Substitute", "value"), node);
    }
}

static void read_alternates(bmc_ttx *ttx, bmc_xml_node *subtable, bmc_rules *rules)
{
    rules->shape = BMC_RULES_ONE_EACH;
    BMC_XML_EACH (set, subtable, "AlternateSet") {
        uint32_t glyph = bmc_ttx_glyph(ttx, set, "glyph");
        bmc_rules_add(ttx, rules, glyph, glyph_array(ttx, set, "Alternate", "glyph"), set);
    }
}

static void read_ligatures(bmc_ttx *ttx, bmc_xml_node *subtable, bmc_rules *rules)
{
    rules->shape = BMC_RULES_GLYPH_SETS;
    BMC_XML_EACH (set, subtable, "LigatureSet") {
        uint32_t first = bmc_ttx_glyph(ttx, set, "glyph");
        if (!set->first)
            bmc_rules_add(ttx, rules, first, (bmc_bytes){0}, set);
        BMC_XML_EACH (node, set, "Ligature") {
            bmc_writer w = {0};
            bmc_ttx_write_glyph(&w, bmc_ttx_glyph(ttx, node, "glyph"));
            write_glyph_list(ttx, node, "components", 1, &w);
            bmc_rules_add(ttx, rules, first, bmc_ttx_keep(ttx, &w), node);
        }
    }
}

static void write_lookup_count(bmc_ttx *ttx, bmc_xml_node *rule, bmc_writer *w)
{
    write_count(ttx, rule, bmc_xml_count(rule, "SubstLookupRecord"), w);
}

static void write_lookup_records(bmc_ttx *ttx, bmc_xml_node *rule, bmc_writer *w)
{
    BMC_XML_EACH (record, rule, "SubstLookupRecord") {
        bmc_xml_get(record, "index");
        bmc_write_u16(w, bmc_ttx_u16(ttx, bmc_ttx_required(ttx, record, "SequenceIndex"), "value"));
        bmc_write_u16(w,
                      bmc_ttx_u16(ttx, bmc_ttx_required(ttx, record, "LookupListIndex"), "value"));
    }
}

static bmc_bytes context_rule(bmc_ttx *ttx, bmc_xml_node *rule, bool chained, bool by_glyph)
{
    static const char *const sequences[] = {"Backtrack", "Input", "LookAhead"};
    bmc_writer w = {0};
    bmc_xml_get(rule, "index");
    if (chained) {
        for (size_t i = 0; i < BMC_COUNT(sequences); i++) {
            write_count(ttx, rule, bmc_xml_count(rule, sequences[i]) + (i == 1), &w);
            write_items(ttx, rule, sequences[i], "value", by_glyph, &w);
        }
        write_lookup_count(ttx, rule, &w);
    } else {
        const char *input = by_glyph ? "Input" : "Class";
        write_count(ttx, rule, bmc_xml_count(rule, input) + 1, &w);
        write_lookup_count(ttx, rule, &w);
        write_items(ttx, rule, input, "value", by_glyph, &w);
    }
    write_lookup_records(ttx, rule, &w);
    return bmc_ttx_keep(ttx, &w);
}

static void read_classes(bmc_ttx *ttx, bmc_xml_node *subtable, bool chained, bmc_rules *rules)
{
    static const char *const chain[] = {"BacktrackClassDef", "InputClassDef", "LookAheadClassDef"};
    rules->shared_count = chained ? 4 : 2;
    for (size_t i = 1; i < rules->shared_count; i++) {
        const char *name = chained ? chain[i - 1] : "ClassDef";
        rules->shared[i] = bmc_ttx_class_def(ttx, bmc_ttx_optional(ttx, subtable, name));
    }
}

/* Formats 1 and 2. */
static void read_context(bmc_ttx *ttx, bmc_xml_node *subtable, bool chained, bool by_glyph,
                         bmc_rules *rules)
{
    static const char *const set_names[2][2] = {{"SubClassSet", "SubRuleSet"},
                                                {"ChainSubClassSet", "ChainSubRuleSet"}};
    static const char *const rule_names[2][2] = {{"SubClassRule", "SubRule"},
                                                 {"ChainSubClassRule", "ChainSubRule"}};
    rules->shape = by_glyph ? BMC_RULES_GLYPH_SETS : BMC_RULES_CLASS_SETS;
    bmc_xml_node *coverage = bmc_ttx_required(ttx, subtable, "Coverage");
    bmc_ttx_glyphs covered = {0};
    if (by_glyph) {
        covered = bmc_ttx_coverage_glyphs(ttx, coverage);
    } else {
        rules->shared[0] = bmc_ttx_coverage(ttx, coverage);
        read_classes(ttx, subtable, chained, rules);
    }
    uint32_t index = 0;
    BMC_XML_EACH (set, subtable, set_names[chained][by_glyph]) {
        uint32_t key = by_glyph ? covered_glyph(ttx, set, covered, index) : index;
        index++;
        bmc_ttx_is_null(ttx, set);
        if (!set->first)
            bmc_rules_add(ttx, rules, key, (bmc_bytes){0}, set);
        BMC_XML_EACH (rule, set, rule_names[chained][by_glyph])
            bmc_rules_add(ttx, rules, key, context_rule(ttx, rule, chained, by_glyph), rule);
    }
}

static void pack_coverages(bmc_ttx *ttx, bmc_xml_node *subtable, const char *name,
                           bmc_packer *packer, bmc_packer_table *open_table)
{
    BMC_XML_EACH (coverage, subtable, name)
        bmc_packer_offset16(open_table,
                            bmc_packer_add_leaf(packer, bmc_ttx_coverage(ttx, coverage)));
}

/* Format 3 is one rule, with a coverage for each position. */
static void compile_coverage_context(bmc_ttx *ttx, bmc_xml_node *subtable, bool chained,
                                     bmc_subtables *into)
{
    static const char *const chain[] = {"BacktrackCoverage", "InputCoverage", "LookAheadCoverage"};
    bmc_packer packer = {0};
    bmc_packer_table open_table = {0};
    bmc_write_u16(&open_table.w, 3);
    if (chained) {
        for (size_t i = 0; i < BMC_COUNT(chain); i++) {
            bmc_packer_count(&open_table, &packer, bmc_xml_count(subtable, chain[i]));
            pack_coverages(ttx, subtable, chain[i], &packer, &open_table);
        }
        write_lookup_count(ttx, subtable, &open_table.w);
    } else {
        bmc_packer_count(&open_table, &packer, bmc_xml_count(subtable, "Coverage"));
        write_lookup_count(ttx, subtable, &open_table.w);
        pack_coverages(ttx, subtable, "Coverage", &packer, &open_table);
    }
    write_lookup_records(ttx, subtable, &open_table.w);
    bmc_packer_add(&packer, &open_table);
    bmc_writer w = {0};
    bool fits = bmc_packer_finish(&packer, &w);
    bmc_subtables_add(ttx, subtable, fits, &w, into);
}

void bmc_ttx_compile_subtable(bmc_ttx *ttx, bmc_xml_node *node, unsigned type, bmc_subtables *into)
{
    static void (*const readers[])(bmc_ttx *, bmc_xml_node *, bmc_rules *) = {
        read_single, read_multiple, read_alternates, read_ligatures};
    bmc_rules rules = {0};
    if (type <= BMC_COUNT(readers)) {
        bmc_xml_get(node, "Format");
        readers[type - 1](ttx, node, &rules);
    } else {
        size_t errors = ttx->run->log.errors;
        int64_t format = bmc_ttx_integer(ttx, node, "Format", 1, 3);
        if (errors != ttx->run->log.errors) {
            bmc_xml_dismiss(node);
            return;
        }
        if (format == 3) {
            compile_coverage_context(ttx, node, type == 6, into);
            return;
        }
        read_context(ttx, node, type == 6, format == 1, &rules);
    }
    bmc_rules_pack(ttx, node, &rules, into);
}
