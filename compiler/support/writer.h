/* A growing byte buffer with big-endian and text output. It remembers its first failure and then
 * does nothing, so a table is written field by field and checked once. A value that does not fit
 * its field is BMC_ERR_INTERNAL: ranges are the business of earlier passes. */
#ifndef BMC_SUPPORT_WRITER_H
#define BMC_SUPPORT_WRITER_H

#include <stdarg.h>

#include "support/arena.h"

/* Start from {0}; set `size` to 0 to reuse the memory. */
typedef struct bmc_writer {
    uint8_t *data;
    size_t size, capacity;
    bmc_status status;
} bmc_writer;

void bmc_writer_release(bmc_writer *w);
void bmc_writer_fail(bmc_writer *w, bmc_status status);
/* Copies the content into the arena and releases the writer, whatever the outcome. */
bmc_status bmc_writer_finish(bmc_writer *w, bmc_arena *arena, bmc_bytes *content);

static inline bmc_bytes bmc_writer_content(const bmc_writer *w)
{
    return (bmc_bytes){w->data, w->size};
}

/* Appends `size` bytes for the caller to fill; NULL after a failure. */
uint8_t *bmc_writer_extend(bmc_writer *w, size_t size);

void bmc_write_bytes(bmc_writer *w, const void *data, size_t size);
void bmc_write_zeros(bmc_writer *w, size_t count);
void bmc_write_padding(bmc_writer *w, size_t alignment);
void bmc_write_u8(bmc_writer *w, int64_t value);
void bmc_write_i8(bmc_writer *w, int64_t value);
void bmc_write_u16(bmc_writer *w, int64_t value);
void bmc_write_i16(bmc_writer *w, int64_t value);
void bmc_write_u24(bmc_writer *w, int64_t value);
void bmc_write_u32(bmc_writer *w, int64_t value);
void bmc_write_i32(bmc_writer *w, int64_t value);
void bmc_write_i64(bmc_writer *w, int64_t value);

/* Overwrite a field that was written earlier. */
void bmc_patch_u16(bmc_writer *w, size_t position, int64_t value);
void bmc_patch_i16(bmc_writer *w, size_t position, int64_t value);
void bmc_patch_u32(bmc_writer *w, size_t position, int64_t value);

/* Text, without a closing NUL. Avoid %f, which follows the host program's locale. */
void bmc_write_text(bmc_writer *w, const char *text);
void bmc_write_format(bmc_writer *w, const char *format, ...) BMC_PRINTF(2, 3);
void bmc_write_format_list(bmc_writer *w, const char *format, va_list arguments) BMC_PRINTF(2, 0);

#endif
