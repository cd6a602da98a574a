/* From the codes of an X font's charset to Unicode. */
#ifndef BMC_INPUT_PIXEL_CHARSET_H
#define BMC_INPUT_PIXEL_CHARSET_H

#include "platform/converter.h"
#include "support/base.h"

typedef enum bmc_charset_kind {
    BMC_CHARSET_UNKNOWN, /* font-specific, too: its codes go to the Private Use Areas */
    BMC_CHARSET_UNICODE,
    BMC_CHARSET_LATIN1, /* or ASCII. Many Unicode fonts carry these labels, so no code is refused */
    BMC_CHARSET_BUILT_IN,
    BMC_CHARSET_ICONV
} bmc_charset_kind;

typedef uint32_t bmc_byte_decoder(uint8_t code);

typedef struct bmc_charset {
    bmc_charset_kind kind;
    bmc_byte_decoder *decode;
    bmc_recoder *converter;
    const char *iconv_name; /* of a charset that bitmapc knows, even if this iconv does not */
    uint32_t euc_bits;      /* turn a row and cell of a 94 by 94 set into its EUC bytes */
} bmc_charset;

/* `name` is an X "registry-encoding" pair or a name that iconv knows, in any letter case. Fails
 * only for lack of memory. */
bmc_status bmc_charset_open(const char *name, bmc_charset *charset);
void bmc_charset_close(bmc_charset *charset);

/* False when the code stands for no single character. */
bool bmc_charset_decode(const bmc_charset *charset, uint32_t code, uint32_t *code_point);

/* postscript.c: PostScript's encodings, which iconv lacks. Each gives a code's character, or 0. */
uint32_t bmc_adobe_standard_decode(uint8_t code);
uint32_t bmc_adobe_symbol_decode(uint8_t code);
uint32_t bmc_adobe_dingbats_decode(uint8_t code);

#endif
