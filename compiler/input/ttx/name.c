#include "input/ttx/compilers.h"
#include "input/ttx/encodings.h"

static void read_record(bmc_ttx *ttx, bmc_xml_node *node, bmc_name_record *record)
{
    record->id = bmc_ttx_u16(ttx, node, "nameID");
    record->platform = bmc_ttx_u16(ttx, node, "platformID");
    record->encoding = bmc_ttx_u16(ttx, node, "platEncID");
    record->language = bmc_ttx_u16(ttx, node, "langID");
    bmc_writer text = {0};
    bmc_bytes content = bmc_xml_content(node);
    bool decoded = bmc_ttx_flag(ttx, node, "unicode");
    bmc_transcode_outcome outcome = BMC_TRANSCODE_DONE;
    if (bmc_ttx_name_is_utf16(record))
        bmc_write_utf16(&text, (const char *)content.data);
    else
        outcome = bmc_ttx_name_encode(&text, record, content, decoded);
    record->text = bmc_ttx_keep(ttx, &text);
    if (!record->text.data)
        return;
    if (outcome == BMC_TRANSCODE_UNKNOWN)
        bmc_ttx_decline(&ttx->obstacle, node, "text in an encoding that this system lacks");
    else if (outcome == BMC_TRANSCODE_STOPPED)
        bmc_ttx_fault(ttx, node, "xml-value",
                      "platform %u, encoding %u cannot spell this name; use platformID=\"3\" "
                      "platEncID=\"1\"",
                      record->platform, record->encoding);
}

void bmc_ttx_compile_name(bmc_ttx *ttx, bmc_xml_node *table, bmc_writer *w)
{
    bmc_name_record *records =
        BMC_TTX_NEW(ttx, bmc_name_record, bmc_xml_count(table, "namerecord"));
    if (!records)
        return;
    size_t count = 0;
    BMC_XML_EACH (node, table, "namerecord")
        read_record(ttx, node, &records[count++]);
    if (ttx->failure == BMC_OK && !bmc_name_assemble(w, records, count))
        bmc_ttx_fault(ttx, table, "ttx-overflow",
                      "the names exceed the table's 64 KiB; shorten or remove some");
}
