#include "input/ttx/compilers.h"
#include "input/ttx/record.h"
#include "support/reader.h"

void bmc_ttx_compile_head(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_ttx_record_compile(ttx, table, bmc_ttx_head, w);
}

void bmc_ttx_compile_hhea(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_ttx_record_compile(ttx, table, bmc_ttx_hhea, w);
}

void bmc_ttx_compile_vhea(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_ttx_record_compile(ttx, table, bmc_ttx_vhea, w);
}

/* Compiles a record's first field, and returns the bytes written so far. */
static bmc_bytes compile_version(bmc_ttx *ttx, bmc_xml_node *table, bmc_ttx_record record,
                                 bmc_writer *w)
{
    bmc_ttx_record_compile(ttx, table, (bmc_ttx_record){record.fields, 1}, w);
    return bmc_writer_content(w);
}

/* Compiles the fields of `record` after the first. Those that only the `longest` version has are
 * passed over, as they are by fontTools. */
static void compile_rest(bmc_ttx *ttx, bmc_xml_node *table, bmc_ttx_record record,
                         bmc_ttx_record longest, bmc_writer *w)
{
    bmc_ttx_record_compile(ttx, table, (bmc_ttx_record){record.fields + 1, record.count - 1}, w);
    for (size_t i = record.count; i < longest.count; i++) {
        bmc_xml_node *spare = bmc_ttx_optional(ttx, table, longest.fields[i].name);
        if (spare)
            bmc_warn(&ttx->run->log, bmc_xml_place(spare), "ttx-ignored",
                     "this version of <%s> has no <%s>; raise the version or remove the field",
                     table->name, spare->name);
        bmc_xml_dismiss(spare);
    }
}

void bmc_ttx_compile_maxp(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_ttx_record longest = bmc_ttx_maxp(0x10000);
    uint32_t version = bmc_u32_at(compile_version(ttx, table, longest, w), 0);
    if (version != BMC_TTX_SHORT_MAXP)
        bmc_patch_u32(w, 0, 0x10000);
    compile_rest(ttx, table, bmc_ttx_maxp(version), longest, w);
}

void bmc_ttx_compile_os2(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_ttx_record longest = bmc_ttx_os2(BMC_TTX_LAST_OS2_VERSION);
    uint32_t version = bmc_u16_at(compile_version(ttx, table, longest, w), 0);
    if (version > BMC_TTX_LAST_OS2_VERSION)
        bmc_ttx_decline(&ttx->obstacle, table, "a version above 5");
    compile_rest(ttx, table, bmc_ttx_os2(version), longest, w);
}

/* An entry of meta, gasp or cvt. */
typedef struct keyed {
    uint32_t key;
    uint32_t order;
    bmc_xml_node *node;
} keyed;

typedef BMC_LIST(keyed) keyed_list;

static int compare_keyed(const void *left, const void *right)
{
    const keyed *a = left, *b = right;
    return a->key != b->key ? bmc_compare(a->key, b->key) : bmc_compare(a->order, b->order);
}

static void gather(bmc_ttx *ttx, bmc_xml_node *table, const char *name, const char *attribute,
                   bmc_ttx_kind kind, keyed_list *list)
{
    BMC_XML_EACH (node, table, name) {
        keyed *entry = BMC_TTX_PUSH(ttx, list);
        if (entry)
            *entry = (keyed){(uint32_t)bmc_ttx_value(ttx, node, attribute, kind),
                             (uint32_t)list->count, node};
    }
}

static void sort_distinct(bmc_ttx *ttx, keyed_list *list)
{
    bmc_sort(list->items, list->count, sizeof(keyed), compare_keyed);
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i].key == list->items[i - 1].key)
            bmc_ttx_fault(ttx, list->items[i].node, "xml-repeated",
                          "this <%s> repeats the one on line %u; remove one",
                          list->items[i].node->name, list->items[i - 1].node->line);
}

void bmc_ttx_compile_meta(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    keyed_list maps = {0};
    gather(ttx, table, "text", "tag", BMC_TTX_TAG, &maps);
    gather(ttx, table, "hexdata", "tag", BMC_TTX_TAG, &maps);
    sort_distinct(ttx, &maps);
    int64_t offset = 16 + 12 * (int64_t)maps.count;
    bmc_write_u32(w, 1);
    bmc_write_u32(w, 0);
    bmc_write_u32(w, offset);
    bmc_write_u32(w, (int64_t)maps.count);
    for (size_t i = 0; i < maps.count; i++) {
        int64_t size = (int64_t)bmc_xml_content(maps.items[i].node).size;
        bmc_write_u32(w, maps.items[i].key);
        bmc_write_u32(w, offset);
        bmc_write_u32(w, size);
        offset += size;
    }
    for (size_t i = 0; i < maps.count; i++) {
        bmc_bytes content = bmc_xml_content(maps.items[i].node);
        bmc_write_bytes(w, content.data, content.size);
    }
}

void bmc_ttx_compile_gasp(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    keyed_list ranges = {0};
    gather(ttx, table, "gaspRange", "rangeMaxPPEM", BMC_TTX_U16, &ranges);
    sort_distinct(ttx, &ranges);
    if (ranges.count > UINT16_MAX)
        bmc_ttx_fault(ttx, table, "ttx-overflow", "<gasp> has more than 65535 ranges; remove some");
    bmc_write_u16(w, 0);
    bmc_write_u16(w, (uint16_t)ranges.count);
    for (size_t i = 0; i < ranges.count; i++) {
        uint16_t behavior = bmc_ttx_u16(ttx, ranges.items[i].node, "rangeGaspBehavior");
        bmc_write_u16(w, ranges.items[i].key);
        bmc_write_u16(w, behavior);
        if (behavior > 3) /* the ClearType flags came with version 1 */
            bmc_patch_u16(w, 0, 1);
    }
}

void bmc_ttx_compile_cvt(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    keyed_list values = {0};
    gather(ttx, table, "cv", "index", BMC_TTX_U16, &values);
    sort_distinct(ttx, &values);
    for (size_t i = 0; i < values.count; i++) {
        size_t position = 2 * (size_t)values.items[i].key;
        bmc_write_zeros(w, position - BMC_MIN(position, w->size));
        bmc_write_i16(w, bmc_ttx_value(ttx, values.items[i].node, "value", BMC_TTX_I16));
    }
}

bmc_bytes bmc_ttx_program(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_obstacle *obstacle)
{
    bmc_xml_node *assembly = bmc_ttx_optional(ttx, node, "assembly");
    if (bmc_xml_content(assembly).size)
        bmc_ttx_decline(obstacle, assembly, "TrueType assembly (ttx -i writes bytecode instead)");
    return bmc_xml_content(bmc_ttx_optional(ttx, node, "bytecode"));
}

void bmc_ttx_compile_program(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_bytes bytecode = bmc_ttx_program(ttx, table, &ttx->obstacle);
    bmc_write_bytes(w, bytecode.data, bytecode.size);
}
