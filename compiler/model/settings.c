#include "model/settings.h"

#include <string.h>

#include "support/text.h"

const char *const bmc_optimize_names[4] = {NULL, "none", "lossless", "lossy"};
const char *const bmc_dedupe_names[4] = {NULL, "dupe", "merge", "none"};
const char *const bmc_layout_names[3] = {NULL, "portable", "smallest"};
const char *const bmc_filter_names[3] = {NULL, "smooth", "nearest"};

const char *const bmc_table_names[BMC_TABLE_KINDS] = {"CBDT", "sbix", "EBDT", "bdat"};
static const char *const locator_tags[BMC_TABLE_KINDS] = {"CBLC", NULL, "EBLC", "bloc"};

const char *bmc_table_name(bmc_table table)
{
    return bmc_table_names[__builtin_ctz(table)];
}

bmc_table bmc_table_named(const char *name)
{
    int index = BMC_MAX(bmc_text_choose(name, bmc_table_names, BMC_TABLE_KINDS),
                        bmc_text_choose(name, locator_tags, BMC_TABLE_KINDS));
    return (bmc_table)(index < 0 ? 0 : 1 << index);
}

uint32_t bmc_table_locator_tag(bmc_table table)
{
    const char *tag = locator_tags[__builtin_ctz(table)];
    return tag ? bmc_tag(tag) : 0;
}

static bool parse_code_point(const char *text, size_t size, uint32_t *code_point)
{
    bmc_sequence_buffer parsed;
    if (bmc_sequence_parse(text, size, &parsed) || parsed.length != 1)
        return false;
    *code_point = parsed.points[0];
    return true;
}

/* "2764", "20-7E" or "20..7E". */
static bool parse_range(const char *text, size_t size, bmc_range *range)
{
    size_t first_size = 0;
    while (first_size < size && text[first_size] != '-' && text[first_size] != '.')
        first_size++;
    size_t second = first_size == size ? 0 : first_size + 1;
    second += second && second < size && text[second] == '.';
    return parse_code_point(text, first_size, &range->first) &&
           parse_code_point(text + second, size - second, &range->last) &&
           range->first <= range->last;
}

bmc_status bmc_subset_add_ranges(bmc_arena *arena, bmc_log *log, bmc_place place, const char *text,
                                 bmc_subset *subset)
{
    static const char separators[] = ", \t\r\n";
    subset->wanted = true;
    subset->place = place;
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        bmc_range parsed;
        if (!parse_range(text, length, &parsed))
            return bmc_error(log, place, "value-invalid",
                             "\"%.*s\" is not a code point or a rising range; write them like "
                             "\"U+1F600-1F64F, U+2764\"",
                             (int)BMC_MIN(length, 80), text);
        bmc_range *range = BMC_PUSH(arena, &subset->ranges);
        if (!range)
            return BMC_ERR_MEMORY;
        *range = parsed;
        text += length;
    }
    return BMC_OK;
}

bool bmc_parse_byte_count(const char *text, uint64_t *bytes)
{
    static const char *const units[] = {"",   "B",   "k", "kB", "KiB", "M",
                                        "MB", "MiB", "G", "GB", "GiB"};
    static const uint32_t factors[] = {1,       1,       1000,       1000,       1 << 10, 1000000,
                                       1000000, 1 << 20, 1000000000, 1000000000, 1 << 30};
    uint64_t digits = 0;
    uint64_t divisor = 0; /* 0 before the point */
    for (; bmc_ascii_is_digit(*text) || (*text == '.' && !divisor); text++) {
        if (digits > UINT32_MAX / 4 || divisor > UINT32_MAX)
            return false;
        divisor = *text == '.' ? 1 : divisor * 10;
        if (*text != '.')
            digits = digits * 10 + (uint64_t)(*text - '0');
    }
    int unit = bmc_text_choose(text + strspn(text, " "), units, BMC_COUNT(units));
    if (unit < 0)
        return false;
    *bytes = digits * factors[unit] / BMC_MAX(divisor, 1);
    return *bytes > 0;
}

void bmc_settings_override(bmc_settings *settings, const bmc_settings *overrides)
{
    if (overrides->tables)
        settings->tables = overrides->tables;
    if (overrides->optimize)
        settings->optimize = overrides->optimize;
    if (overrides->dedupe)
        settings->dedupe = overrides->dedupe;
    if (overrides->layout)
        settings->layout = overrides->layout;
    if (overrides->filter)
        settings->filter = overrides->filter;
    if (overrides->max_size)
        settings->max_size = overrides->max_size;
    if (overrides->subset.wanted)
        settings->subset = overrides->subset;
    if (overrides->base) {
        settings->base = overrides->base;
        settings->base_place = overrides->base_place;
    }
    bmc_override(&settings->quality, overrides->quality);
    bmc_override(&settings->windows, overrides->windows);
    bmc_override(&settings->draw_outlines, overrides->draw_outlines);
    bmc_override(&settings->split_strikes, overrides->split_strikes);
    bmc_override(&settings->font_index, overrides->font_index);
}
