/* What the readers and writers of post share. */
#ifndef BMC_TABLES_POST_FORMAT_H
#define BMC_TABLES_POST_FORMAT_H

#define BMC_POST_STANDARD_NAMES 0x00010000u
#define BMC_POST_OWN_NAMES 0x00020000u
#define BMC_POST_NO_NAMES 0x00030000u

enum { BMC_POST_HEADER_BYTES = 32, BMC_STANDARD_GLYPH_NAMES = 258 };

/* The Macintosh glyph order, whose names post stores as indexes. */
extern const char *const bmc_standard_glyph_names[BMC_STANDARD_GLYPH_NAMES];

#endif
