/* https://learn.microsoft.com/typography/opentype/spec/post */
#include <string.h>

#include "plan/plan.h"
#include "support/reader.h"
#include "support/text.h"
#include "tables/post/post.h"

/* False for a name with a character beyond Latin-1. */
static bool to_latin1(const char *name, uint8_t stored[UINT8_MAX], size_t *length)
{
    const char *end = name + strlen(name);
    for (*length = 0; name < end && *length < UINT8_MAX; ++*length) {
        uint32_t c;
        if (!bmc_utf8_next(&name, end, &c) || c > UINT8_MAX)
            return false;
        stored[*length] = (uint8_t)c;
    }
    return true;
}

static void write_string(bmc_writer *w, const char *name)
{
    uint8_t latin1[UINT8_MAX];
    size_t length;
    bool converted = to_latin1(name, latin1, &length);
    if (!converted)
        length = BMC_MIN(strlen(name), UINT8_MAX);
    bmc_write_u8(w, (int64_t)length);
    bmc_write_bytes(w, converted ? latin1 : (const uint8_t *)name, length);
}

/* BMC_ERR_INPUT when the indexes run out. */
static bmc_status write_names(bmc_writer *w, bmc_arena *arena, bmc_writer *strings,
                              const char *const *names, size_t count)
{
    bmc_map indexes = {0};
    uint32_t next = 0;
    for (; next < BMC_STANDARD_GLYPH_NAMES; next++) {
        const char *name = bmc_standard_glyph_names[next];
        BMC_TRY(bmc_map_intern(arena, &indexes, name, strlen(name), &(uint32_t){next}));
    }
    bmc_write_u16(w, (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        uint32_t index = next;
        BMC_TRY(bmc_map_intern(arena, &indexes, names[i], strlen(names[i]), &index));
        if (index > UINT16_MAX)
            return BMC_ERR_INPUT;
        bmc_write_u16(w, index);
        if (index == next) {
            write_string(strings, names[i]);
            next++;
        }
    }
    bmc_write_bytes(w, strings->data, strings->size);
    return strings->status;
}

bool bmc_post_write_names(bmc_writer *w, const char *const *names, size_t count)
{
    size_t start = w->size;
    bmc_arena arena = {0};
    bmc_writer strings = {0};
    bmc_status status = write_names(w, &arena, &strings, names, count);
    bmc_writer_release(&strings);
    bmc_arena_release(&arena);
    if (status == BMC_ERR_INPUT)
        w->size = start;
    else
        bmc_writer_fail(w, status);
    return status != BMC_ERR_INPUT;
}

/* The strings of a version 2 table, up to any that is cut short. */
static bmc_bytes whole_strings(bmc_reader r, size_t *count)
{
    bmc_bytes strings = {r.data, 0};
    for (*count = 0; bmc_read_bytes(&r, bmc_read_u8(&r)), !r.failed; ++*count)
        strings.size = r.position;
    return strings;
}

bool bmc_post_append_names(bmc_writer *w, bmc_bytes post, const char *const *names,
                           uint32_t old_count, uint32_t count)
{
    uint32_t version = bmc_u32_at(post, 0);
    bmc_reader r = bmc_reader_of(post);
    bmc_reader_skip(&r, BMC_POST_HEADER_BYTES);
    bool has_own = version == BMC_POST_OWN_NAMES;
    bmc_bytes indexes = bmc_read_bytes(&r, has_own ? 2u * bmc_read_u16(&r) : 0);
    size_t string_count;
    bmc_bytes strings =
        whole_strings(bmc_reader_from(&r, has_own ? r.position : r.size), &string_count);
    size_t next = BMC_STANDARD_GLYPH_NAMES + string_count;
    if ((!has_own && version != BMC_POST_STANDARD_NAMES) || next + count - old_count > UINT16_MAX)
        return false;
    bmc_patch_u32(w, 0, BMC_POST_OWN_NAMES);
    bmc_write_u16(w, count);
    for (size_t id = 0; id < old_count; id++)
        bmc_write_u16(w, !has_own && id < BMC_STANDARD_GLYPH_NAMES ? (int64_t)id
                                                                   : bmc_u16_at(indexes, 2 * id));
    for (uint32_t id = old_count; id < count; id++)
        bmc_write_u16(w, (int64_t)next++);
    bmc_write_bytes(w, strings.data, strings.size);
    for (uint32_t id = old_count; id < count; id++)
        write_string(w, names[id]);
    return true;
}

void bmc_post_write(bmc_writer *w, const bmc_plan *plan)
{
    enum { USUAL_SLANT = -12 * 0x10000 };
    bmc_write_u32(w, BMC_POST_NO_NAMES);
    bmc_write_i32(w, plan->face.italic ? USUAL_SLANT : 0);
    bmc_write_i16(w, plan->face.underline_position);
    bmc_write_i16(w, plan->face.underline_thickness);
    bmc_write_u32(w, plan->face.fixed_pitch);
    bmc_write_zeros(w, 16); /* memory hints */
    if (plan->names_in_post && bmc_post_write_names(w, plan->glyph_names, plan->glyph_count))
        bmc_patch_u32(w, 0, BMC_POST_OWN_NAMES);
}
