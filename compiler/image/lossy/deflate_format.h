/* The facts of deflate (RFC 1951, section 3.2). */
#ifndef BMC_IMAGE_LOSSY_DEFLATE_FORMAT_H
#define BMC_IMAGE_LOSSY_DEFLATE_FORMAT_H

#include <stdint.h>

#define BMC_MIN_MATCH 3u
#define BMC_MAX_MATCH 258u
#define BMC_MAX_DISTANCE 32768u
#define BMC_END_OF_BLOCK 256u
#define BMC_FIRST_LENGTH_SYMBOL 257u
#define BMC_MAIN_SYMBOLS 286u
#define BMC_DISTANCE_SYMBOLS 30u
#define BMC_MAX_CODE_SYMBOLS 288u /* the fixed code has two that are never used */
#define BMC_MAX_CODE_LENGTH 15u
#define BMC_FIXED_DISTANCE_LENGTH 5u

enum { BMC_BLOCK_STORED, BMC_BLOCK_FIXED, BMC_BLOCK_DYNAMIC };

/* The code of the table in which a dynamic block gives its code lengths. */
enum { BMC_REPEAT_LAST = 16, BMC_REPEAT_ZERO, BMC_REPEAT_ZERO_LONG, BMC_TABLE_SYMBOLS };
#define BMC_MAX_TABLE_CODE_LENGTH 7u

static inline unsigned bmc_table_symbol_at(unsigned place)
{
    static const uint8_t order[BMC_TABLE_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                     11, 4,  12, 3, 13, 2, 14, 1, 15};
    return order[place];
}

static inline uint8_t bmc_fixed_code_length(unsigned symbol)
{
    return symbol < 144 || symbol >= 280 ? 8 : symbol < BMC_END_OF_BLOCK ? 9 : 7;
}

#endif
