#include "input/pixel/charset.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "model/sequence.h"
#include "support/reader.h"
#include "support/text.h"
#include "tables/mac_roman.h"

enum { LONGEST_NAME = 63, SYMBOL_AREA = 0xF000, PLANE_15 = 0xF0000, PLANE_15_SIZE = 0xFFFE };

/* The charsets that need no iconv, or that it knows by another name: one that glibc, musl and
 * libiconv share, where there is one. The first match counts. */
static const struct known_charset {
    const char *pattern; /* '*' stands for any text */
    const char *iconv_name;
    bmc_charset_kind kind;
    uint32_t euc_bits;
} known_charsets[] = {
    {"*10646*", NULL, BMC_CHARSET_UNICODE, 0},
    {"unicode*", NULL, BMC_CHARSET_UNICODE, 0},
    {"utf*", NULL, BMC_CHARSET_UNICODE, 0},
    {"ucs*", NULL, BMC_CHARSET_UNICODE, 0},
    {"iso*8859-1", NULL, BMC_CHARSET_LATIN1, 0},
    {"iso646*-irv", NULL, BMC_CHARSET_LATIN1, 0},
    {"ascii*", NULL, BMC_CHARSET_LATIN1, 0},
    {"microsoft-ansi", "CP1252", BMC_CHARSET_ICONV, 0},
    {"tis620*", "TIS-620", BMC_CHARSET_ICONV, 0},
    {"viscii*", "VISCII", BMC_CHARSET_ICONV, 0},
    {"jisx0201*", "SHIFT_JIS", BMC_CHARSET_ICONV, 0},
    {"jisx0208*", "EUC-JP", BMC_CHARSET_ICONV, 0x8080},
    {"jisc6226*", "EUC-JP", BMC_CHARSET_ICONV, 0x8080},
    {"jisx0212*", "EUC-JP", BMC_CHARSET_ICONV, 0x8F8080},
    {"jisx0213*-1", "EUC-JISX0213", BMC_CHARSET_ICONV, 0x8080},
    {"jisx0213*-2", "EUC-JISX0213", BMC_CHARSET_ICONV, 0x8F8080},
    {"gb2312*", "GB2312", BMC_CHARSET_ICONV, 0x8080},
    {"gb18030*-1", NULL, BMC_CHARSET_UNKNOWN, 0}, /* counts the four-byte codes from 0 */
    {"gb18030*", "GB18030", BMC_CHARSET_ICONV, 0},
    {"ksc5601*-3", "JOHAB", BMC_CHARSET_ICONV, 0},
    {"ksc5601*", "EUC-KR", BMC_CHARSET_ICONV, 0x8080},
    {"ksx1001*", "EUC-KR", BMC_CHARSET_ICONV, 0x8080},
    {"big5hkscs*", "BIG5-HKSCS", BMC_CHARSET_ICONV, 0},
    {"cns11643*-1", "EUC-TW", BMC_CHARSET_ICONV, 0x8080},
    {"cns11643*-2", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA28080},
    {"cns11643*-3", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA38080},
    {"cns11643*-4", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA48080},
    {"cns11643*-5", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA58080},
    {"cns11643*-6", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA68080},
    {"cns11643*-7", "EUC-TW", BMC_CHARSET_ICONV, 0x8EA78080},
};

static const struct built_in_charset {
    const char *pattern;
    bmc_byte_decoder *decode;
} built_in_charsets[] = {
    {"adobe*standard", bmc_adobe_standard_decode},
    {"adobe*symbol", bmc_adobe_symbol_decode},
    {"adobe*dingbats", bmc_adobe_dingbats_decode},
    /* glibc has other characters than Apple for two codes, and musl has no such charset. */
    {"apple*roman", bmc_mac_roman_decode},
    {"mac*roman", bmc_mac_roman_decode},
    {"macintosh", bmc_mac_roman_decode},
    {"mac", bmc_mac_roman_decode}};

static bool matches(const char *pattern, const char *name)
{
    for (; *pattern && *pattern != '*'; pattern++, name++)
        if (*pattern != *name)
            return false;
    if (!*pattern)
        return !*name;
    while (!matches(pattern + 1, name))
        if (!*name++)
            return false;
    return true;
}

static bmc_status try_iconv(const char *name, bmc_charset *charset)
{
    /* iconv takes an empty name and "char" for the locale's charset. */
    if (charset->kind == BMC_CHARSET_ICONV || !*name || strstr(name, "char"))
        return BMC_OK;
    charset->converter = bmc_recoder_open(name, "UTF-32BE");
    if (charset->converter)
        charset->kind = BMC_CHARSET_ICONV;
    else if (errno == ENOMEM)
        return BMC_ERR_MEMORY;
    return BMC_OK;
}

/* "koi8-r" is known whole, "microsoft-cp1251" by its end and "big5.eten-0" by its start. */
static bmc_status try_parts(char *name, bmc_charset *charset)
{
    BMC_TRY(try_iconv(name, charset));
    const char *encoding = strrchr(name, '-');
    if (encoding && strlen(encoding + 1) > 2)
        BMC_TRY(try_iconv(encoding + 1, charset));
    if (encoding && strcmp(encoding, "-0") == 0) {
        name[strcspn(name, ".-")] = '\0';
        BMC_TRY(try_iconv(name, charset));
    }
    return BMC_OK;
}

bmc_status bmc_charset_open(const char *name, bmc_charset *charset)
{
    *charset = (bmc_charset){.kind = BMC_CHARSET_UNKNOWN};
    char folded[LONGEST_NAME + 1] = {0};
    for (size_t length = 0; *name; name++) {
        if (length == LONGEST_NAME)
            return BMC_OK;
        if (bmc_ascii_is_letter(*name) || bmc_ascii_is_digit(*name) || strchr("-_.", *name))
            folded[length++] = bmc_ascii_lower(*name);
    }
    for (size_t i = 0; i < BMC_COUNT(built_in_charsets); i++) {
        if (matches(built_in_charsets[i].pattern, folded)) {
            *charset = (bmc_charset){BMC_CHARSET_BUILT_IN, .decode = built_in_charsets[i].decode};
            return BMC_OK;
        }
    }
    for (size_t i = 0; i < BMC_COUNT(known_charsets); i++) {
        const struct known_charset *known = &known_charsets[i];
        if (!matches(known->pattern, folded))
            continue;
        charset->euc_bits = known->euc_bits;
        charset->iconv_name = known->iconv_name;
        if (known->iconv_name)
            return try_iconv(known->iconv_name, charset);
        charset->kind = known->kind;
        return BMC_OK;
    }
    return try_parts(folded, charset);
}

void bmc_charset_close(bmc_charset *charset)
{
    if (charset->kind == BMC_CHARSET_ICONV)
        bmc_recoder_close(charset->converter);
    charset->kind = BMC_CHARSET_UNKNOWN;
}

typedef struct converted {
    uint32_t code_point;
    size_t size;
} converted;

static void take_piece(void *user, const void *piece, size_t size)
{
    converted *result = user;
    if (size)
        *result = (converted){bmc_u32_at((bmc_bytes){piece, size}, 0), result->size + size};
}

static bool convert(bmc_recoder *converter, uint32_t code, uint32_t *code_point)
{
    char bytes[4];
    size_t size = 0;
    for (int shift = 24; shift >= 0; shift -= 8)
        if (code >> shift || shift == 0)
            bytes[size++] = (char)(code >> shift);
    converted result = {0};
    bool is_exact = bmc_recoder_run(converter, bytes, size, take_piece, &result);
    *code_point = result.code_point;
    return is_exact && result.size == 4;
}

bool bmc_charset_decode(const bmc_charset *charset, uint32_t code, uint32_t *code_point)
{
    switch (charset->kind) {
    case BMC_CHARSET_UNKNOWN:
        *code_point = code + (code <= UINT8_MAX ? SYMBOL_AREA : PLANE_15);
        return code < PLANE_15_SIZE;
    case BMC_CHARSET_BUILT_IN:
        *code_point = code <= UINT8_MAX ? charset->decode((uint8_t)code) : 0;
        return *code_point != 0 || (code == 0 && charset->decode == bmc_mac_roman_decode);
    case BMC_CHARSET_ICONV:
        return convert(charset->converter, code > UINT8_MAX ? code | charset->euc_bits : code,
                       code_point);
    default:
        *code_point = code;
        return bmc_is_scalar_value(code);
    }
}
