/* The encoding of cmap and name records for platform 1, encoding 0. */
#ifndef BMC_TABLES_MAC_ROMAN_H
#define BMC_TABLES_MAC_ROMAN_H

#include <stdint.h>

uint32_t bmc_mac_roman_decode(uint8_t byte);

/* The byte, or -1 for a character that the encoding lacks. */
int bmc_mac_roman_encode(uint32_t code_point);

#endif
