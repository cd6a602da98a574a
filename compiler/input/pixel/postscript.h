/* PostScript's encodings, which iconv lacks. Each gives a code's character, or 0. */
#ifndef BMC_INPUT_PIXEL_POSTSCRIPT_H
#define BMC_INPUT_PIXEL_POSTSCRIPT_H

#include <stdint.h>

uint32_t bmc_adobe_standard_decode(uint8_t code);
uint32_t bmc_adobe_symbol_decode(uint8_t code);
uint32_t bmc_adobe_dingbats_decode(uint8_t code);

#endif
