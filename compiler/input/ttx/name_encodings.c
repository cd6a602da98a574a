#include <string.h>

#include "input/ttx/encodings.h"
#include "support/text.h"
#include "tables/mac_roman.h"

/* The characters of the bytes from 128 up. Most systems' iconv lacks these or has older forms. */
static const char iceland[] =
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûüÝ°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€ÐðÞþý·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
static const char turkish[] =
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸĞğİıŞş‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙ\uF8A0ˆ˜¯˘˙˚¸˝˛ˇ";
static const char croatian[] =
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®Š™´¨≠ŽØ∞±≤≥∆µ∂∑∏š∫ªºΩžø"
    "¿¡¬√ƒ≈Ć«Č…\u00A0ÀÃÕŒœĐ—“”‘’÷◊\uF8FF©⁄€‹›Æ»–·‚„‰ÂćÁčÈÍÎÏÌÓÔđÒÚÛÙıˆ˜¯πË˚¸Êæˇ";
static const char romanian[] =
    "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ĂȘ∞±≤≥¥µ∂∑∏π∫ªºΩăș"
    "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›Țț‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
static const char greek[] =
    "Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ"
    "άΝ¬ΟΡ≈Τ«»…\u00A0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\u00AD";
static const char cyrillic[] =
    "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ"
    "јЅ¬√ƒ≈∆«»…\u00A0ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёяабвгдежзийклмнопрстуфхцчшщъыьэю€";
static const char central_european[] =
    "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ"
    "ņŃ¬√ńŇ∆«»…\u00A0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ";

/* Consecutive characters with consecutive codes. A list of them ends in zeros. */
typedef struct run {
    uint16_t character, code, count;
} run;

/* Where Big5 has variants. */
static const run big5_rows[] = {{0x00A2, 0xA246, 2},  {0x00A5, 0xA244, 1},
                                {0x0401, 0xC7B3, 1},  {0x0414, 0xC7B1, 2},
                                {0x0416, 0xC7B4, 7},  {0x0423, 0xC7BB, 19},
                                {0x0436, 0xC7CF, 26}, {0x0451, 0xC7CE, 1},
                                {0x2022, 0xA145, 1},  {0x203E, 0xA1C2, 1},
                                {0x223C, 0xA1E3, 1},  {0x2460, 0xC7E9, 10},
                                {0x2474, 0xC7F3, 10}, {0x2609, 0xA1F3, 1},
                                {0x2641, 0xA1F2, 1},  {0x3005, 0xC6A4, 1},
                                {0x3041, 0xC6A5, 83}, {0x309D, 0xC6A2, 2},
                                {0x30A1, 0xC6F8, 7},  {0x30A8, 0xC740, 63},
                                {0x30E7, 0xC7A1, 16}, {0x30FE, 0xC6A1, 1},
                                {0xFF0F, 0xA241, 1},  {0xFF3C, 0xA242, 1},
                                {0xFF64, 0xA14E, 1},  {0}};

/* What the Macintosh adds to each East Asian encoding. */
static const run mac_additions[] = {{0xA0, 0xA0, 1}, {0xA9, 0xFD, 1}, {0x2122, 0xFE, 1}, {0}};
static const run mac_korean_additions[] = {
    {0xA0, 0x80, 1}, {0x20A9, 0x81, 1}, {0x2014, 0x82, 1}, {0xA9, 0x83, 1}, {0}};

enum { ANY = -1 };

typedef struct encoding {
    int platform, id, first_language, last_language;
    const char *upper_half, *iconv_name; /* one of the two */
    const run *exceptions[2];
} encoding;

static const encoding encodings[] = {
    {1, 0, 15, 15, .upper_half = iceland},
    {1, 0, 17, 17, .upper_half = turkish},
    {1, 0, 18, 18, .upper_half = croatian},
    {1, 0, 24, 28, .upper_half = central_european},
    {1, 0, 36, 36, .upper_half = central_european},
    {1, 0, 37, 37, .upper_half = romanian},
    {1, 0, 38, 40, .upper_half = central_european},
    {1, 1, ANY, .iconv_name = "SHIFT_JIS", {mac_additions}},
    {1, 2, ANY, .iconv_name = "BIG5", {mac_additions, big5_rows}},
    {1, 3, ANY, .iconv_name = "EUC-KR", {mac_korean_additions}},
    {1, 6, ANY, .upper_half = greek},
    {1, 7, ANY, .upper_half = cyrillic},
    {1, 25, ANY, .iconv_name = "GB2312", {mac_additions}},
    {1, 29, ANY, .upper_half = central_european},
    {1, 35, ANY, .upper_half = turkish},
    {1, 37, ANY, .upper_half = iceland},
    {3, 2, ANY, .iconv_name = "SHIFT_JIS"},
    {3, 3, ANY, .iconv_name = "GB2312"},
    {3, 4, ANY, .iconv_name = "BIG5", {big5_rows}},
    {3, 5, ANY, .iconv_name = "EUC-KR"},
    {3, 6, ANY, .iconv_name = "JOHAB"},
};

static const encoding *find_encoding(const bmc_name_record *record)
{
    for (const encoding *e = encodings; e < encodings + BMC_COUNT(encodings); e++)
        if (e->platform == record->platform && e->id == record->encoding &&
            (e->first_language == ANY ||
             (record->language >= e->first_language && record->language <= e->last_language)))
            return e;
    return NULL;
}

/* The character's code of one or two bytes, or -1 unless the tables above have it. */
static int find_code(const encoding *e, uint32_t character)
{
    const char *at = e->upper_half;
    for (int code = 128; at && *at; code++) {
        uint32_t listed;
        bmc_utf8_next(&at, at + strlen(at), &listed);
        if (listed == character)
            return code;
    }
    for (size_t i = 0; i < BMC_COUNT(e->exceptions); i++)
        for (const run *r = e->exceptions[i]; r && r->count; r++)
            if (character - r->character < r->count)
                return r->code + (int)(character - r->character);
    return -1;
}

bmc_transcode_outcome bmc_ttx_name_encode(bmc_writer *w, const bmc_name_record *record,
                                          bmc_bytes text, bool decoded)
{
    const encoding *e = decoded ? find_encoding(record) : NULL;
    bool is_mac_roman = decoded && !e && record->platform == 1 && record->encoding == 0;
    const char *end = (const char *)text.data + text.size;
    bmc_transcode_outcome outcome = BMC_TRANSCODE_DONE;
    for (const char *at = (const char *)text.data; at < end && outcome == BMC_TRANSCODE_DONE;) {
        const char *start = at;
        uint32_t character;
        bmc_utf8_next(&at, end, &character);
        int code = character <= UINT8_MAX ? (int)character : -1;
        if (character >= 0x80 && (e || is_mac_roman))
            code = e ? find_code(e, character) : bmc_mac_roman_encode(character);
        if (code > UINT8_MAX)
            bmc_write_u16(w, code);
        else if (code >= 0)
            bmc_write_u8(w, code);
        else if (e && e->iconv_name)
            outcome = bmc_transcode("UTF-8", e->iconv_name,
                                    (bmc_bytes){(const uint8_t *)start, (size_t)(at - start)}, w);
        else
            outcome = BMC_TRANSCODE_STOPPED;
    }
    return outcome;
}
