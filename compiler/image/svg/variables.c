#include <string.h>

#include "image/svg/repair.h"
#include "support/text.h"

enum { MOST_NESTED = 16, MOST_EXPANDED_BYTES = 4 << 20 };

static bmc_bytes trimmed(const uint8_t *start, const uint8_t *end)
{
    while (start < end && bmc_ascii_is_space(*start))
        start++;
    while (start < end && bmc_ascii_is_space(end[-1]))
        end--;
    return (bmc_bytes){start, (size_t)(end - start)};
}

static bmc_status define(bmc_css_variables *variables, bmc_bytes name, bmc_bytes value)
{
    bmc_arena *arena = &variables->arena;
    uint32_t index = (uint32_t)variables->list.count;
    const void *key = bmc_arena_copy(arena, name.data, name.size);
    BMC_TRY(key ? bmc_map_intern(arena, &variables->index_by_name, key, name.size, &index)
                : BMC_ERR_MEMORY);
    if (index < variables->list.count) {
        bmc_css_variable *known = &variables->list.items[index];
        known->has_other_values |= known->value.size != value.size ||
                                   memcmp(known->value.data, value.data, value.size) != 0;
        return BMC_OK;
    }
    const char *copy = bmc_arena_text(arena, (const char *)value.data, value.size);
    return copy ? BMC_APPEND(arena, &variables->list,
                             (bmc_css_variable){{(const uint8_t *)copy, value.size}, false})
                : BMC_ERR_MEMORY;
}

static const char *after_space_and_comments(const char *css)
{
    for (css += strspn(css, " \t\r\n"); !strncmp(css, "/*", 2); css += strspn(css, " \t\r\n")) {
        const char *end = strstr(css + 2, "*/");
        css = end ? end + 2 : css + strlen(css);
    }
    return css;
}

bmc_status bmc_css_variables_collect(bmc_css_variables *variables, const char *css)
{
    while (*css) {
        css = after_space_and_comments(css);
        size_t length = strcspn(css, ";{}");
        const uint8_t *start = (const uint8_t *)css;
        const uint8_t *colon = memchr(start, ':', length);
        if (colon && !strncmp(css, "--", 2))
            BMC_TRY(define(variables, trimmed(start, colon), trimmed(colon + 1, start + length)));
        css += length + (css[length] != '\0');
    }
    return BMC_OK;
}

/* The parenthesis that closes the one just before `at`, or else `end`. */
static const uint8_t *closing(const uint8_t *at, const uint8_t *end)
{
    for (size_t open = 1; at < end; at++) {
        open += *at == '(';
        if (*at == ')' && --open == 0)
            break;
    }
    return at;
}

/* What var() with these arguments stands for; no data if nothing. */
static bmc_bytes value_of(bmc_css_variables *variables, const uint8_t *start, const uint8_t *end)
{
    const uint8_t *comma = memchr(start, ',', (size_t)(end - start));
    bmc_bytes name = trimmed(start, comma ? comma : end);
    uint32_t index = bmc_map_find(&variables->index_by_name, name.data, name.size);
    if (index == BMC_NONE)
        return comma ? trimmed(comma + 1, end) : (bmc_bytes){0};
    variables->is_in_doubt |= variables->list.items[index].has_other_values;
    return variables->list.items[index].value;
}

static void substitute(bmc_css_variables *variables, bmc_bytes css, unsigned depth,
                       bmc_writer *into)
{
    const uint8_t *end = css.data + css.size, *copied = css.data;
    for (const uint8_t *at = css.data; end - at > 4; at++) {
        if (memcmp(at, "var(", 4) != 0)
            continue;
        const uint8_t *close = closing(at + 4, end);
        if (close == end)
            break;
        bmc_bytes value = value_of(variables, at + 4, close);
        variables->expanded += value.size;
        if (depth == MOST_NESTED || variables->expanded > MOST_EXPANDED_BYTES) {
            variables->is_in_doubt = true;
            break;
        }
        if (value.data) {
            bmc_write_bytes(into, copied, (size_t)(at - copied));
            substitute(variables, value, depth + 1, into);
            copied = close + 1;
        }
        at = close;
    }
    bmc_write_bytes(into, copied, (size_t)(end - copied));
}

void bmc_css_variables_substitute(bmc_css_variables *variables, const char *css, bmc_writer *into)
{
    substitute(variables, (bmc_bytes){(const uint8_t *)css, strlen(css)}, 0, into);
}
