/* The table holds offsets and no pointers, so the loader has nothing to relocate, and a build that
 * asks nothing never touches its pages. */
#include "unicode/emoji.h"

#include "unicode/emoji_table.inc"

const char *bmc_emoji_list_version(void)
{
    return EMOJI_VERSION;
}

uint32_t bmc_emoji_count(void)
{
    return BMC_COUNT(sequence_order);
}

bmc_sequence bmc_emoji_sequence(uint32_t emoji)
{
    uint32_t start = point_starts[emoji];
    return (bmc_sequence){points + start, point_starts[emoji + 1] - start};
}

const char *bmc_emoji_name(uint32_t emoji)
{
    return names + name_starts[emoji];
}

uint32_t bmc_emoji_in_name_order(uint32_t rank)
{
    return name_order[rank];
}

unsigned bmc_emoji_version(uint32_t emoji)
{
    return versions[emoji];
}

static bmc_sequence key_without_joiners(bmc_sequence spelled, bmc_sequence_buffer *buffer)
{
    bmc_sequence key = bmc_sequence_key(spelled, buffer);
    buffer->length = 0;
    for (uint32_t i = 0; i < key.length; i++)
        if (i == 0 || key.points[i] != BMC_ZERO_WIDTH_JOINER)
            buffer->points[buffer->length++] = key.points[i];
    return bmc_sequence_of(buffer);
}

uint32_t bmc_emoji_find_ignoring_joiners(bmc_sequence spelled)
{
    bmc_sequence_buffer sought_points, listed_points;
    bmc_sequence sought = key_without_joiners(spelled, &sought_points);
    for (uint32_t low = 0, high = bmc_emoji_count(); low < high;) {
        uint32_t middle = (low + high) / 2;
        bmc_sequence listed = bmc_emoji_sequence(sequence_order[middle]);
        int order = bmc_sequence_compare(key_without_joiners(listed, &listed_points), sought);
        if (order == 0)
            return sequence_order[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return BMC_NONE;
}

uint32_t bmc_emoji_find(bmc_sequence spelled)
{
    uint32_t emoji = bmc_emoji_find_ignoring_joiners(spelled);
    if (emoji == BMC_NONE)
        return BMC_NONE;
    bmc_sequence_buffer sought, listed;
    int order = bmc_sequence_compare(bmc_sequence_key(spelled, &sought),
                                     bmc_sequence_key(bmc_emoji_sequence(emoji), &listed));
    return order == 0 ? emoji : BMC_NONE;
}

bool bmc_has_emoji_presentation(uint32_t code_point)
{
    uint32_t emoji = bmc_emoji_find((bmc_sequence){&code_point, 1});
    return emoji == BMC_NONE ? bmc_is_indicator(code_point) : bmc_emoji_sequence(emoji).length == 1;
}

bool bmc_text_is_visible(bmc_sequence text)
{
    /* Controls, spaces and Unicode's default-ignorable characters. */
    static const struct {
        uint32_t first, last;
    } blanks[] = {{0x0000, 0x0020},   {0x007F, 0x00A0},  {0x00AD, 0x00AD}, {0x034F, 0x034F},
                  {0x061C, 0x061C},   {0x115F, 0x1160},  {0x1680, 0x1680}, {0x17B4, 0x17B5},
                  {0x180B, 0x180F},   {0x2000, 0x200F},  {0x2028, 0x202F}, {0x205F, 0x206F},
                  {0x2800, 0x2800},   {0x3000, 0x3000},  {0x3164, 0x3164}, {0xFE00, 0xFE0F},
                  {0xFEFF, 0xFEFF},   {0xFFA0, 0xFFA0},  {0xFFF0, 0xFFFF}, {0x1BCA0, 0x1BCA3},
                  {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF}};
    if (text.length == 0)
        return false;
    uint32_t first = text.points[0];
    for (size_t i = 0; i < BMC_COUNT(blanks); i++)
        if (first >= blanks[i].first && first <= blanks[i].last)
            return false;
    return text.length > 1 || !(bmc_is_indicator(first) || bmc_is_invisible(first));
}
