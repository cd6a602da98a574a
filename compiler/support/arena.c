#include "support/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "platform/process.h"

/* Requests above OWN_BLOCK_FROM get a block each, which lets a list grow by realloc. With
 * BMC_ARENA_EXACT all do, so that sanitizers and fault injection see every request. */
#ifdef BMC_ARENA_EXACT
enum { SHARED_BLOCK = 8, OWN_BLOCK_FROM = 0 };
#else
enum { SHARED_BLOCK = 128 << 10, OWN_BLOCK_FROM = 8 << 10 };
#endif
enum { ALIGNMENT = 8 };

typedef struct bmc_arena_block {
    struct bmc_arena_block *previous, *next;
} block;

static void link_block(bmc_arena *arena, block *linked)
{
    if (linked->previous)
        linked->previous->next = linked;
    else
        arena->blocks = linked;
    if (linked->next)
        linked->next->previous = linked;
}

static void *add_block(bmc_arena *arena, size_t size)
{
    block *added = calloc(1, sizeof(block) + size);
    if (!added)
        return NULL;
    bmc_pages_advise(added, size);
    added->next = arena->blocks;
    link_block(arena, added);
    return added + 1;
}

void bmc_arena_release(bmc_arena *arena)
{
    for (block *current = arena->blocks, *next; current; current = next) {
        next = current->next;
        free(current);
    }
    *arena = (bmc_arena){0};
}

void *bmc_arena_array(bmc_arena *arena, size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size > SIZE_MAX / 2)
        return NULL;
    if (size > OWN_BLOCK_FROM)
        return add_block(arena, size);
    size = BMC_MAX(ALIGNMENT, (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
    if (size > arena->left) {
        uint8_t *fresh = add_block(arena, SHARED_BLOCK);
        if (!fresh)
            return NULL;
        arena->next = fresh;
        arena->left = SHARED_BLOCK;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

void bmc_arena_give_back(bmc_arena *arena, void *memory, size_t size)
{
    if (size <= OWN_BLOCK_FROM)
        return;
    block *own = (block *)memory - 1;
    *(own->previous ? &own->previous->next : &arena->blocks) = own->next;
    if (own->next)
        own->next->previous = own->previous;
    free(own);
}

void *bmc_arena_copy(bmc_arena *arena, const void *data, size_t size)
{
    void *copy = bmc_arena_array(arena, size, 1);
    if (copy && size)
        memcpy(copy, data, size);
    return copy;
}

char *bmc_arena_text(bmc_arena *arena, const char *text, size_t length)
{
    char *copy = bmc_arena_array(arena, length + 1, 1);
    if (copy && length)
        memcpy(copy, text, length);
    return copy;
}

char *bmc_arena_string(bmc_arena *arena, const char *string)
{
    return bmc_arena_text(arena, string, strlen(string));
}

char *bmc_arena_format(bmc_arena *arena, const char *format, ...)
{
    char small[256];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(small, sizeof small, format, arguments);
    va_end(arguments);
    if (length < 0)
        return NULL;
    if ((size_t)length < sizeof small)
        return bmc_arena_text(arena, small, (size_t)length);
    char *text = bmc_arena_array(arena, (size_t)length + 1, 1);
    if (text) {
        va_start(arguments, format);
        vsnprintf(text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}

static void *enlarge(bmc_arena *arena, void *items, size_t old_size, size_t new_size)
{
    if (old_size <= OWN_BLOCK_FROM) {
        void *moved = bmc_arena_array(arena, new_size, 1);
        if (moved && old_size)
            memcpy(moved, items, old_size);
        return moved;
    }
    block *moved = realloc((block *)items - 1, sizeof(block) + new_size);
    if (!moved)
        return NULL;
    bmc_pages_advise(moved, new_size);
    link_block(arena, moved);
    return moved + 1;
}

void *bmc_arena_push(bmc_arena *arena, void *items_address, size_t *count, size_t *capacity,
                     size_t item_size)
{
    uint8_t *items;
    memcpy(&items, items_address, sizeof items);
    if (*count >= *capacity) {
        size_t wanted = BMC_MAX(4, *count * 2);
        if (wanted > SIZE_MAX / 2 / item_size)
            return NULL;
        items = enlarge(arena, items, *capacity * item_size, wanted * item_size);
        if (!items)
            return NULL;
        memcpy(items_address, &items, sizeof items);
        *capacity = wanted;
    }
    return memset(items + (*count)++ * item_size, 0, item_size);
}

bmc_status bmc_strings_add(bmc_arena *arena, bmc_strings *strings, const char *string)
{
    return string ? BMC_APPEND(arena, strings, string) : BMC_ERR_MEMORY;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void bmc_strings_sort(bmc_strings *strings)
{
    bmc_sort(strings->items, strings->count, sizeof *strings->items, compare_strings);
}

void bmc_strings_sort_unique(bmc_strings *strings)
{
    bmc_strings_sort(strings);
    size_t kept = 0;
    for (size_t i = 0; i < strings->count; i++)
        if (kept == 0 || strcmp(strings->items[kept - 1], strings->items[i]) != 0)
            strings->items[kept++] = strings->items[i];
    strings->count = kept;
}

void bmc_sort(void *items, size_t count, size_t item_size,
              int (*compare)(const void *, const void *))
{
    /* Most inputs arrive in order, and one pass costs far less than a sort. */
    const uint8_t *bytes = items;
    for (size_t i = 1; i < count; i++) {
        if (compare(bytes + (i - 1) * item_size, bytes + i * item_size) > 0) {
            qsort(items, count, item_size, compare);
            return;
        }
    }
}

static int compare_numbers(const void *a, const void *b)
{
    return bmc_compare(*(const uint32_t *)a, *(const uint32_t *)b);
}

void bmc_numbers_sort(uint32_t *numbers, size_t count)
{
    bmc_sort(numbers, count, sizeof *numbers, compare_numbers);
}
