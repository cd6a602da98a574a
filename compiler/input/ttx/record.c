#include "input/ttx/record.h"

#include <string.h>

#include "input/ttx/date.h"
#include "support/text.h"

static int64_t read_bits(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, unsigned width)
{
    const char *text = bmc_ttx_text(ttx, node, attribute);
    int64_t value = 0;
    for (const char *c = text; c && *c; c++) {
        if (bmc_ascii_is_space(*c))
            continue;
        value = value << 1 | (*c == '1');
        if ((*c != '0' && *c != '1') || value >> width) {
            bmc_ttx_fault(ttx, node, "xml-value",
                          "<%s %s=\"%.64s\"> is not a row of bits; give up to %u zeros and ones",
                          node->name, attribute, text, width);
            return 0;
        }
    }
    return value;
}

static int64_t read_date(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *text = bmc_ttx_text(ttx, node, attribute);
    int64_t seconds = 0;
    if (text && !bmc_ttx_date_parse(text, &seconds))
        bmc_ttx_fault(ttx, node, "xml-value",
                      "<%s %s=\"%.64s\"> is not a date; write it like \"Sat Nov  5 18:46:15 2022\"",
                      node->name, attribute, text);
    return seconds;
}

static int64_t read_version(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *text = bmc_xml_get(node, attribute);
    if (text && strchr(text, '.'))
        return bmc_ttx_scaled(ttx, node, attribute, 0x10000, 0, INT32_MAX);
    int64_t version = bmc_ttx_integer(ttx, node, attribute, 0, INT32_MAX);
    return version < 0x100 ? version << 16 : version;
}

int64_t bmc_ttx_value(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute, bmc_ttx_kind kind)
{
    unsigned bits = 8 * (unsigned)bmc_ttx_kind_size(kind);
    switch (kind) {
    case BMC_TTX_I8:
    case BMC_TTX_I16:
        return bmc_ttx_integer(ttx, node, attribute, -(1 << (bits - 1)), (1 << (bits - 1)) - 1);
    case BMC_TTX_HEX32:
        return bmc_ttx_integer(ttx, node, attribute, INT32_MIN, UINT32_MAX);
    case BMC_TTX_FIXED:
        return bmc_ttx_scaled(ttx, node, attribute, 0x10000, INT32_MIN, INT32_MAX);
    case BMC_TTX_VERSION:
        return read_version(ttx, node, attribute);
    case BMC_TTX_BITS16:
    case BMC_TTX_BITS32:
        return read_bits(ttx, node, attribute, bits);
    case BMC_TTX_TENTHS:
    case BMC_TTX_TWENTIETHS:
        return bmc_ttx_scaled(ttx, node, attribute, kind == BMC_TTX_TENTHS ? 10 : 20, 0, 0xFFFF);
    case BMC_TTX_TAG:
        return bmc_ttx_tag(ttx, node, attribute);
    case BMC_TTX_DATE:
        return read_date(ttx, node, attribute);
    default:
        return bmc_ttx_integer(ttx, node, attribute, 0, UINT32_MAX >> (32 - BMC_MIN(bits, 32)));
    }
}

bmc_optional bmc_ttx_stated(bmc_ttx *ttx, bmc_xml_node *parent, const char *name, bmc_ttx_kind kind)
{
    bmc_xml_node *child = bmc_ttx_optional(ttx, parent, name);
    return bmc_some_if(child, (int32_t)bmc_ttx_value(ttx, child, "value", kind));
}

static bmc_xml_node *find_field(bmc_ttx *ttx, bmc_xml_node *node, const bmc_ttx_field *field)
{
    if (field->former_name && !bmc_xml_first(node, field->name) &&
        bmc_xml_first(node, field->former_name))
        return bmc_ttx_optional(ttx, node, field->former_name);
    return field->optional ? bmc_ttx_optional(ttx, node, field->name)
                           : bmc_ttx_required(ttx, node, field->name);
}

void bmc_ttx_record_compile(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_record record, bmc_writer *w)
{
    for (const bmc_ttx_field *field = record.fields; field < record.fields + record.count;
         field++) {
        bmc_xml_node *child = find_field(ttx, node, field);
        if (field->kind == BMC_TTX_PANOSE) {
            bmc_ttx_record_compile(ttx, child, bmc_ttx_panose, w);
            continue;
        }
        uint64_t value = (uint64_t)bmc_ttx_value(ttx, child, "value", field->kind);
        for (size_t i = bmc_ttx_kind_size(field->kind); i-- > 0;)
            bmc_write_u8(w, (uint8_t)(value >> (8 * i)));
    }
}
