/* What bitmapc refuses to go beyond. docs/limits.md states them for users. */
#ifndef BMC_SUPPORT_LIMITS_H
#define BMC_SUPPORT_LIMITS_H

#include <stdint.h>

#define BMC_MAX_GLYPHS 65535u
#define BMC_MAX_STRIKES 256u
#define BMC_MAX_SLICES 256u
#define BMC_MAX_PPEM 65535u
#define BMC_MAX_MEMBERS 256u /* of a collection that is written */
#define BMC_MAX_TABLES 1024u
#define BMC_MAX_IMAGE_SIDE 8192u
#define BMC_MAX_SEQUENCE 64u
#define BMC_MAX_NESTING 64u
#define BMC_MAX_CODE_POINT 0x10FFFFu
#define BMC_MAX_FONT_BYTES ((uint64_t)UINT32_MAX)
#define BMC_MAX_JSON_BYTES ((uint64_t)256 << 20)
#define BMC_MAX_XML_BYTES ((uint64_t)2 << 30)
/* BDF, PCF, hex, alias and sequence lists, after decompression; also one image file. */
#define BMC_MAX_SOURCE_BYTES ((uint64_t)512 << 20)

/* How many bitmaps and components a font of this size may stand for by sharing. */
static inline uint64_t bmc_entry_allowance(uint64_t file_size)
{
    return (1 << 18) + file_size / 2;
}

#endif
