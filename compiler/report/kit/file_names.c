#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "platform/files.h"
#include "report/css.h"
#include "report/kit/kit.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

/* The table's name in lower case. */
static bmc_tag_text suffix_of(unsigned table)
{
    bmc_tag_text suffix = {{0}};
    const char *name = bmc_table_name(table);
    for (size_t i = 0; name[i]; i++)
        suffix.text[i] = bmc_ascii_lower(name[i]);
    return suffix;
}

bmc_status bmc_kit_font_name(bmc_arena *arena, const bmc_kit_names *names, uint32_t slice,
                             bmc_kit_font *font)
{
    bmc_tag_text suffix = suffix_of(font->table);
    font->query = "";
    if (!slice) {
        font->path = bmc_arena_format(arena, "%s-%s.woff2", names->stem, suffix.text);
    } else if (names->has_digest_in_names) {
        font->path = bmc_arena_format(arena, "%s-%s-%u-%08" PRIx32 ".woff2", names->stem,
                                      suffix.text, slice, names->digest);
    } else {
        font->path = bmc_arena_format(arena, "%s-%s-%u.woff2", names->stem, suffix.text, slice);
        font->query = bmc_arena_format(arena, "?%08" PRIx32, names->digest);
    }
    return font->path && font->query ? BMC_OK : BMC_ERR_MEMORY;
}

static bool take_prefix(const char **text, const char *prefix)
{
    bool has_it = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += has_it ? strlen(prefix) : 0;
    return has_it;
}

static bool is_named_as_slice(const char *name, const char *stem)
{
    if (!take_prefix(&name, stem) || !take_prefix(&name, "-"))
        return false;
    for (unsigned table = 1; table <= BMC_COLOUR_TABLES; table <<= 1)
        if (table & BMC_COLOUR_TABLES && take_prefix(&name, suffix_of(table).text))
            return take_prefix(&name, "-") && bmc_ascii_is_digit(*name) &&
                   strcmp(name + strspn(name, "0123456789abcdef-"), ".woff2") == 0;
    return false;
}

static bmc_status add_listed(bmc_arena *arena, const char *stem, bmc_bytes sheet, bmc_writer *url,
                             bmc_strings *paths)
{
    const char *folder = bmc_path_folder(arena, stem);
    bmc_strings names = {0};
    if (!folder)
        return BMC_ERR_MEMORY;
    if (!bmc_file_list(arena, *folder ? folder : ".", &names))
        return errno == ENOMEM ? BMC_ERR_MEMORY : BMC_OK;
    for (size_t i = 0; i < names.count; i++) {
        if (!is_named_as_slice(names.items[i], bmc_path_name(stem)))
            continue;
        url->size = 0;
        bmc_write_css_url(url, names.items[i]);
        BMC_TRY(url->status);
        if (bmc_bytes_contain(sheet, (const char *)url->data, url->size - strlen("\")")))
            BMC_TRY(bmc_strings_add(arena, paths,
                                    bmc_arena_format(arena, "%s%s", folder, names.items[i])));
    }
    return BMC_OK;
}

bmc_status bmc_kit_find_earlier_slices(bmc_arena *arena, const bmc_kit_names *names,
                                       const char *sheet_path, bmc_strings *paths)
{
    if (bmc_file_describe(sheet_path).kind != BMC_FILE_PLAIN)
        return BMC_OK;
    bmc_writer sheet = {0}, url = {0};
    bmc_status status = BMC_OK;
    if (bmc_file_read(sheet_path, BMC_MAX_SOURCE_BYTES, &sheet))
        status = add_listed(arena, names->stem, bmc_writer_content(&sheet), &url, paths);
    else if (errno == ENOMEM)
        status = BMC_ERR_MEMORY;
    bmc_writer_release(&sheet);
    bmc_writer_release(&url);
    return status;
}
