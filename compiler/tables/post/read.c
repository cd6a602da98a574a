/* https://learn.microsoft.com/typography/opentype/spec/post */
#include "tables/post/post.h"
#include "tables/reading.h"

bmc_status bmc_glyph_name_decode(bmc_arena *arena, bmc_bytes stored, const char **name)
{
    char text[2 * UINT8_MAX];
    size_t length = 0;
    *name = NULL;
    if (stored.size == 0 || stored.size > UINT8_MAX || stored.data[0] == ' ' ||
        stored.data[stored.size - 1] == ' ')
        return BMC_OK;
    for (size_t i = 0; i < stored.size; i++) {
        uint8_t c = stored.data[i];
        if ((c & 0x7F) < 0x20 || c == 0x7F)
            return BMC_OK;
        if (c >= 0x80)
            text[length++] = (char)(0xC0 | c >> 6);
        text[length++] = (char)(c >= 0x80 ? c & 0xBF : c);
    }
    *name = bmc_arena_text(arena, text, length);
    return *name ? BMC_OK : BMC_ERR_MEMORY;
}

static bmc_status read_own_names(bmc_run *run, const bmc_carried_table *post, bmc_reader *r,
                                 uint32_t glyph_count, const char **names)
{
    uint32_t count = bmc_read_u16(r);
    bmc_reader indexes = bmc_reader_of(bmc_read_bytes(r, 2 * count));
    if (r->failed)
        return bmc_table_damaged(run, post, "its list of glyph names is cut short");
    bmc_strings strings = {0};
    while (bmc_reader_left(r) && strings.count <= UINT16_MAX) {
        const char **string = BMC_PUSH(&run->arena, &strings);
        if (!string)
            return BMC_ERR_MEMORY;
        BMC_TRY(bmc_glyph_name_decode(&run->arena, bmc_read_bytes(r, bmc_read_u8(r)), string));
    }
    for (uint32_t glyph = 0; glyph < BMC_MIN(count, glyph_count); glyph++) {
        size_t index = bmc_read_u16(&indexes);
        if (index < BMC_STANDARD_GLYPH_NAMES)
            names[glyph] = bmc_standard_glyph_names[index];
        else if (index - BMC_STANDARD_GLYPH_NAMES < strings.count)
            names[glyph] = strings.items[index - BMC_STANDARD_GLYPH_NAMES];
    }
    return BMC_OK;
}

bmc_status bmc_post_read_names(bmc_run *run, const bmc_carried_table *post, uint32_t glyph_count,
                               const char **names)
{
    bmc_reader r = bmc_reader_of(post->content);
    uint32_t version = bmc_read_u32(&r);
    bmc_reader_seek(&r, BMC_POST_HEADER_BYTES);
    if (r.failed)
        return bmc_table_damaged(run, post, "it is shorter than its header");
    if (version == BMC_POST_OWN_NAMES)
        return read_own_names(run, post, &r, glyph_count, names);
    if (version == BMC_POST_STANDARD_NAMES)
        for (uint32_t glyph = 0; glyph < BMC_MIN(glyph_count, BMC_STANDARD_GLYPH_NAMES); glyph++)
            names[glyph] = bmc_standard_glyph_names[glyph];
    return BMC_OK;
}
