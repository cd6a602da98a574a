/* Memory that is released all at once, and lists that grow in it. Not thread-safe. */
#ifndef BMC_SUPPORT_ARENA_H
#define BMC_SUPPORT_ARENA_H

#include "support/base.h"

/* Start from {0}. */
typedef struct bmc_arena {
    struct bmc_arena_block *blocks;
    uint8_t *next;
    size_t left;
} bmc_arena;

void bmc_arena_release(bmc_arena *arena);

/* Each returns NULL only when memory is short, even for a size of 0. Memory is zeroed. */
void *bmc_arena_array(bmc_arena *arena, size_t count, size_t item_size);
void *bmc_arena_copy(bmc_arena *arena, const void *data, size_t size);
char *bmc_arena_text(bmc_arena *arena, const char *text, size_t length); /* adds the NUL */
char *bmc_arena_string(bmc_arena *arena, const char *string);
char *bmc_arena_format(bmc_arena *arena, const char *format, ...) BMC_PRINTF(2, 3);

#define BMC_NEW(arena, type, count) ((type *)bmc_arena_array(arena, count, sizeof(type)))

/* Frees a large array before its arena; a small one stays. `size` is all that was asked for. */
void bmc_arena_give_back(bmc_arena *arena, void *memory, size_t size);

/* Start from {0}. Growth moves the items, so hold indexes rather than pointers. */
#define BMC_LIST(type)                                                                             \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        size_t count, capacity;                                                                    \
    }

/* Appends a zeroed item and returns it, or NULL when memory is short. */
#define BMC_PUSH(arena, list)                                                                      \
    bmc_arena_push(arena, &(list)->items, &(list)->count, &(list)->capacity,                       \
                   sizeof *(list)->items) /* NOLINT(bugprone-sizeof-expression) */

void *bmc_arena_push(bmc_arena *arena, void *items_address, size_t *count, size_t *capacity,
                     size_t item_size);

/* Appends a copy of an item that is not in the list, and gives BMC_OK or BMC_ERR_MEMORY. */
#define BMC_APPEND(arena, list, ...)                                                               \
    (BMC_PUSH(arena, list) ? ((list)->items[(list)->count - 1] = (__VA_ARGS__), BMC_OK)            \
                           : BMC_ERR_MEMORY)

/* For a list that will not be used again. */
#define BMC_GIVE_BACK(arena, list)                                                                 \
    bmc_arena_give_back(arena, (list)->items, (list)->capacity * sizeof *(list)->items)

typedef BMC_LIST(const char *) bmc_strings;

/* Appends the pointer as it is; a NULL string counts as a failed allocation. */
bmc_status bmc_strings_add(bmc_arena *arena, bmc_strings *strings, const char *string);

/* Into byte order. The second also drops repeats. */
void bmc_strings_sort(bmc_strings *strings);
void bmc_strings_sort_unique(bmc_strings *strings);

void bmc_numbers_sort(uint32_t *numbers, size_t count);

/* qsort, but `items` may be NULL when there are none. */
void bmc_sort(void *items, size_t count, size_t item_size,
              int (*compare)(const void *, const void *));

#endif
