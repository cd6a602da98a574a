#include "support/writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/process.h"

void bmc_writer_release(bmc_writer *w)
{
    free(w->data);
    *w = (bmc_writer){0};
}

void bmc_writer_fail(bmc_writer *w, bmc_status status)
{
    if (w->status == BMC_OK)
        w->status = status;
}

bmc_status bmc_writer_finish(bmc_writer *w, bmc_arena *arena, bmc_bytes *content)
{
    bmc_status status = w->status;
    if (status == BMC_OK) {
        *content = (bmc_bytes){bmc_arena_copy(arena, w->data, w->size), w->size};
        status = content->data ? BMC_OK : BMC_ERR_MEMORY;
    }
    bmc_writer_release(w);
    return status;
}

static bool grow(bmc_writer *w, size_t extra)
{
    if (extra > SIZE_MAX / 4 - w->size)
        return false;
    size_t capacity = BMC_MAX(w->size + extra, BMC_MAX(w->capacity * 2, 256));
    uint8_t *data = realloc(w->data, capacity);
    if (!data)
        return false;
    bmc_pages_advise(data, capacity);
    w->data = data;
    w->capacity = capacity;
    return true;
}

uint8_t *bmc_writer_extend(bmc_writer *w, size_t size)
{
    if (w->status != BMC_OK)
        return NULL;
    if ((size > w->capacity - w->size || !w->data) && !grow(w, size)) {
        w->status = BMC_ERR_MEMORY;
        return NULL;
    }
    w->size += size;
    return w->data + w->size - size;
}

void bmc_write_bytes(bmc_writer *w, const void *data, size_t size)
{
    uint8_t *target = bmc_writer_extend(w, size);
    if (target && size)
        memcpy(target, data, size);
}

void bmc_write_zeros(bmc_writer *w, size_t count)
{
    uint8_t *target = bmc_writer_extend(w, count);
    if (target)
        memset(target, 0, count);
}

void bmc_write_padding(bmc_writer *w, size_t alignment)
{
    bmc_write_zeros(w, (alignment - w->size % alignment) % alignment);
}

static inline void store(bmc_writer *w, uint8_t *target, int64_t value, int width, bool is_signed)
{
    if (!target)
        return;
    int64_t range = (int64_t)1 << (8 * width);
    int64_t lowest = is_signed ? -range / 2 : 0;
    if (value < lowest || value >= lowest + range)
        bmc_writer_fail(w, BMC_ERR_INTERNAL);
    for (int i = 0; i < width; i++)
        target[i] = (uint8_t)((uint64_t)value >> (8 * (width - 1 - i)));
}

void bmc_write_u8(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 1), value, 1, false);
}

void bmc_write_i8(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 1), value, 1, true);
}

void bmc_write_u16(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 2), value, 2, false);
}

void bmc_write_i16(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 2), value, 2, true);
}

void bmc_write_u24(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 3), value, 3, false);
}

void bmc_write_u32(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 4), value, 4, false);
}

void bmc_write_i32(bmc_writer *w, int64_t value)
{
    store(w, bmc_writer_extend(w, 4), value, 4, true);
}

void bmc_write_i64(bmc_writer *w, int64_t value)
{
    bmc_write_u32(w, (uint32_t)((uint64_t)value >> 32));
    bmc_write_u32(w, (uint32_t)value);
}

static uint8_t *written_field(bmc_writer *w, size_t position, size_t width)
{
    if (position > w->size || w->size - position < width)
        bmc_writer_fail(w, BMC_ERR_INTERNAL);
    return w->status == BMC_OK ? w->data + position : NULL;
}

void bmc_patch_u16(bmc_writer *w, size_t position, int64_t value)
{
    store(w, written_field(w, position, 2), value, 2, false);
}

void bmc_patch_i16(bmc_writer *w, size_t position, int64_t value)
{
    store(w, written_field(w, position, 2), value, 2, true);
}

void bmc_patch_u32(bmc_writer *w, size_t position, int64_t value)
{
    store(w, written_field(w, position, 4), value, 4, false);
}

void bmc_write_text(bmc_writer *w, const char *text)
{
    bmc_write_bytes(w, text, strlen(text));
}

void bmc_write_format(bmc_writer *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bmc_write_format_list(w, format, arguments);
    va_end(arguments);
}

void bmc_write_format_list(bmc_writer *w, const char *format, va_list arguments)
{
    char small[256];
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(small, sizeof small, format, arguments);
    if (length < 0) {
        bmc_writer_fail(w, BMC_ERR_INTERNAL);
    } else if ((size_t)length < sizeof small) {
        bmc_write_bytes(w, small, (size_t)length);
    } else {
        uint8_t *target = bmc_writer_extend(w, (size_t)length + 1);
        if (target) {
            vsnprintf((char *)target, (size_t)length + 1, format, again);
            w->size--;
        }
    }
    va_end(again);
}
