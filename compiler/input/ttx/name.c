#include "input/ttx/name.h"

#include "input/ttx/transcode.h"
#include "support/text.h"
#include "tables/mac_roman.h"

enum { ANY = -1 };

/* Under glibc's name and then, where it differs, GNU libiconv's. */
typedef struct legacy_encoding {
    int platform, encoding, first_language, last_language;
    const char *names[2];
} legacy_encoding;

#define CENTRAL_EUROPE "MAC-CENTRALEUROPE", "MacCentralEurope"

static const legacy_encoding legacy_encodings[] = {
    {1, 0, 15, 15, {"MAC-IS", "MacIceland"}},
    {1, 0, 17, 17, {"MacTurkish"}},
    {1, 0, 18, 18, {"MacCroatian"}},
    {1, 0, 24, 28, {CENTRAL_EUROPE}},
    {1, 0, 36, 36, {CENTRAL_EUROPE}},
    {1, 0, 37, 37, {"MacRomania"}},
    {1, 0, 38, 40, {CENTRAL_EUROPE}},
    {1, 1, ANY, ANY, {"SHIFT_JIS"}},
    {1, 2, ANY, ANY, {"BIG5"}},
    {1, 3, ANY, ANY, {"EUC-KR"}},
    {1, 6, ANY, ANY, {"MacGreek"}},
    {1, 7, ANY, ANY, {"MAC-CYRILLIC", "MacCyrillic"}},
    {1, 25, ANY, ANY, {"GB2312"}},
    {1, 29, ANY, ANY, {CENTRAL_EUROPE}},
    {1, 35, ANY, ANY, {"MacTurkish"}},
    {1, 37, ANY, ANY, {"MAC-IS", "MacIceland"}},
    {3, 2, ANY, ANY, {"SHIFT_JIS"}},
    {3, 3, ANY, ANY, {"GB2312"}},
    {3, 4, ANY, ANY, {"BIG5"}},
    {3, 5, ANY, ANY, {"EUC-KR"}},
    {3, 6, ANY, ANY, {"JOHAB"}},
};

static const legacy_encoding *find_legacy(const bmc_name_record *record)
{
    for (size_t i = 0; i < BMC_COUNT(legacy_encodings); i++) {
        const legacy_encoding *e = &legacy_encodings[i];
        if (e->platform == record->platform && e->encoding == record->encoding &&
            (e->first_language == ANY ||
             (record->language >= e->first_language && record->language <= e->last_language)))
            return e;
    }
    return NULL;
}

/* In Mac Roman, or else each character as the byte of its number. */
static bmc_transcode_outcome write_bytewise(bmc_writer *w, bmc_bytes text, bool mac_roman)
{
    const char *end = (const char *)text.data + text.size;
    for (const char *at = (const char *)text.data; at < end;) {
        uint32_t character;
        bmc_utf8_next(&at, end, &character);
        int byte = mac_roman ? bmc_mac_roman_encode(character) : (int)character;
        if (byte < 0 || byte > UINT8_MAX)
            return BMC_TRANSCODE_STOPPED;
        bmc_write_u8(w, byte);
    }
    return BMC_TRANSCODE_DONE;
}

/* Unless `decoded`, ttx could not read the string and wrote its bytes as characters. */
static bmc_transcode_outcome encode(bmc_writer *w, const bmc_name_record *record, bmc_bytes text,
                                    bool decoded)
{
    if (bmc_ttx_name_is_utf16(record)) {
        bmc_write_utf16(w, (const char *)text.data);
        return BMC_TRANSCODE_DONE;
    }
    if (!decoded || bmc_is_ascii(text))
        return write_bytewise(w, text, false);
    const legacy_encoding *legacy = find_legacy(record);
    if (!legacy)
        return write_bytewise(w, text, record->platform == 1 && record->encoding == 0);
    bmc_transcode_outcome outcome = BMC_TRANSCODE_UNKNOWN;
    for (size_t i = 0; i < 2 && legacy->names[i] && outcome == BMC_TRANSCODE_UNKNOWN; i++)
        outcome = bmc_transcode("UTF-8", legacy->names[i], text, w);
    return outcome;
}

static void read_record(bmc_ttx *ttx, bmc_xml_node *node, bmc_name_record *record)
{
    record->id = bmc_ttx_u16(ttx, node, "nameID");
    record->platform = bmc_ttx_u16(ttx, node, "platformID");
    record->encoding = bmc_ttx_u16(ttx, node, "platEncID");
    record->language = bmc_ttx_u16(ttx, node, "langID");
    bmc_writer text = {0};
    bmc_transcode_outcome outcome =
        encode(&text, record, bmc_xml_content(node), bmc_ttx_flag(ttx, node, "unicode"));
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
