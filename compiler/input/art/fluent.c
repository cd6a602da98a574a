#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "input/art/name.h"
#include "input/text_file.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"
#include "unicode/emoji.h"

/* In the order in which they are preferred. */
static const char *const styles[] = {"3D", "Color", "Flat", "High Contrast"};
/* After the first, in the order of their modifiers. */
static const char *const tones[] = {"Default", "Light",       "Medium-Light",
                                    "Medium",  "Medium-Dark", "Dark"};

/* The first *length bytes of `path` are a folder, with its slash. If that has one of these names,
 * steps out of it and returns which; otherwise -1. */
static int leave_folder(const char *path, size_t *length, const char *const *names, size_t count)
{
    size_t end = *length;
    while (end > 0 && path[end - 1] == '/')
        end--;
    size_t start = end;
    while (start > 0 && path[start - 1] != '/')
        start--;
    for (size_t i = 0; i < count; i++) {
        if (strlen(names[i]) == end - start && memcmp(path + start, names[i], end - start) == 0) {
            *length = start;
            return (int)i;
        }
    }
    return -1;
}

static bool parse_sequence(const json_t *value, bmc_sequence_buffer *sequence)
{
    return json_is_string(value) &&
           !bmc_sequence_parse(json_string_value(value), json_string_length(value), sequence);
}

static bool has_only_tone(const bmc_sequence_buffer *sequence, uint32_t tone)
{
    bool has_it = false;
    for (uint32_t i = 0; i < sequence->length; i++) {
        if (bmc_is_skin_tone(sequence->points[i]) && sequence->points[i] != tone)
            return false;
        has_it |= sequence->points[i] == tone;
    }
    return has_it;
}

static bool find_sequence(const json_t *metadata, int tone, bmc_sequence_buffer *sequence)
{
    if (tone <= 0)
        return parse_sequence(json_object_get(metadata, "unicode"), sequence);
    const json_t *toned = json_object_get(metadata, "unicodeSkintones");
    for (size_t i = 0; i < json_array_size(toned); i++)
        if (parse_sequence(json_array_get(toned, i), sequence) &&
            has_only_tone(sequence, BMC_FIRST_SKIN_TONE + (uint32_t)tone - 1))
            return true;
    return false;
}

static bmc_status parse_metadata(bmc_log *log, const char *path, bmc_bytes text, int tone,
                                 bmc_sequence_buffer *sequence)
{
    json_error_t error;
    errno = 0;
    json_t *metadata = json_loadb(text.size ? (const char *)text.data : "", text.size, 0, &error);
    bool is_short_of_memory = errno == ENOMEM;
    bool is_json = metadata != NULL;
    bool is_found = find_sequence(metadata, tone, sequence);
    json_decref(metadata);
    if (is_short_of_memory)
        return BMC_ERR_MEMORY;
    if (!is_json)
        return bmc_error(log, ((bmc_place){.file = path, .line = (uint32_t)BMC_MAX(error.line, 0)}),
                         "json-syntax", "not valid JSON: %s; restore the file", error.text);
    if (is_found)
        return BMC_OK;
    return bmc_error(
        log, BMC_IN_FILE(path), "sequence-invalid",
        "\"%s\" gives no sequence for the art%s%s; write hexadecimal code points, like "
        "\"1f44d 1f3fb\"",
        tone > 0 ? "unicodeSkintones" : "unicode", tone > 0 ? " in " : "",
        tone > 0 ? tones[tone] : "");
}

bmc_status bmc_fluent_sequence(bmc_run *run, const char *path, bmc_sequence_buffer *sequence)
{
    sequence->length = 0;
    size_t length = (size_t)(bmc_path_name(path) - path);
    if (leave_folder(path, &length, styles, BMC_COUNT(styles)) < 0)
        return BMC_OK;
    int tone = leave_folder(path, &length, tones, BMC_COUNT(tones));
    const char *metadata = bmc_arena_format(&run->arena, "%.*smetadata.json", (int)length, path);
    if (!metadata)
        return BMC_ERR_MEMORY;
    if (!bmc_file_exists(metadata))
        return BMC_OK;
    bmc_text_file file = {0};
    bmc_status status = bmc_text_file_read(run, BMC_NOWHERE, metadata, BMC_MAX_JSON_BYTES, &file);
    if (status == BMC_OK)
        status = parse_metadata(&run->log, metadata, file.text, tone, sequence);
    bmc_text_file_release(&file);
    return status;
}

/* Lowers *style to the most preferred one that the emoji in this folder has. */
static bmc_status find_style(bmc_arena *scratch, const char *emoji, size_t *style)
{
    const char *metadata = emoji ? bmc_path_join(scratch, emoji, "metadata.json") : NULL;
    if (!metadata)
        return BMC_ERR_MEMORY;
    for (size_t i = 0; i < *style && bmc_file_exists(metadata); i++) {
        const char *plain = bmc_path_join(scratch, emoji, styles[i]);
        const char *toned = bmc_arena_format(scratch, "%s/%s/%s", emoji, tones[0], styles[i]);
        if (!plain || !toned)
            return BMC_ERR_MEMORY;
        if (bmc_file_is_folder(plain) || bmc_file_is_folder(toned))
            *style = i;
    }
    return BMC_OK;
}

static bmc_status find_best_style(bmc_arena *scratch, const char *assets, size_t *style)
{
    bmc_strings names;
    *style = BMC_COUNT(styles);
    if (!assets)
        return BMC_ERR_MEMORY;
    if (!bmc_file_list(scratch, assets, &names))
        return errno == ENOMEM ? BMC_ERR_MEMORY : BMC_OK;
    for (size_t i = 0; i<names.count && * style> 0; i++)
        BMC_TRY(find_style(scratch, bmc_path_join(scratch, assets, names.items[i]), style));
    return BMC_OK;
}

bmc_status bmc_fluent_find(bmc_run *run, const char *folder, const char **glob)
{
    static const char *const homes[] = {"", "assets/"};
    *glob = NULL;
    for (size_t i = 0; i < BMC_COUNT(homes); i++) {
        size_t style;
        BMC_TRY(find_best_style(&run->arena, bmc_path_join(&run->arena, folder, homes[i]), &style));
        if (style == BMC_COUNT(styles))
            continue;
        *glob = bmc_arena_format(&run->arena, "%s**/%s/*", homes[i], styles[style]);
        bmc_note(&run->log, BMC_IN_FILE(folder), "style-chosen",
                 "this is Fluent's layout, and its style \"%s\" is taken; for another, give a "
                 "manifest \"sources\" like \"%s**/Flat/*\"",
                 styles[style], homes[i]);
        return *glob ? BMC_OK : BMC_ERR_MEMORY;
    }
    return BMC_OK;
}
