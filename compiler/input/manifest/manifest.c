#include "input/manifest/manifest.h"

#include <string.h>

#include "input/aliases.h"
#include "input/art/list.h"
#include "input/existing/existing_font.h"
#include "input/manifest/conform.h"
#include "input/manifest/files.h"
#include "input/subset_list.h"

static bmc_status lower_subset(bmc_lowering *l, const bmc_node *object)
{
    bmc_run *run = l->run;
    bmc_subset *subset = &l->font->settings.subset;
    size_t errors = run->log.errors;
    const bmc_node *file = bmc_node_get(object, "file");
    const char *path = bmc_lowering_path(l, file);
    for (const bmc_node *item = bmc_node_first(bmc_node_get(object, "ranges")); item;
         item = item->next)
        BMC_GATHER(bmc_subset_add_ranges(&run->arena, &run->log, bmc_lowering_place(l, item),
                                         item->text, subset));
    for (const bmc_node *item = bmc_node_first(bmc_node_get(object, "sequences")); item;
         item = item->next) {
        bmc_bytes entry = {(const uint8_t *)item->text, strlen(item->text)};
        BMC_GATHER(bmc_subset_list_add(run, bmc_lowering_place(l, item), entry, subset));
    }
    if (path)
        BMC_GATHER(bmc_subset_list_read(run, BMC_AT(l, file), path, subset));
    /* A list with faults would be reported again, as matching nothing. */
    subset->wanted = run->log.errors == errors && !object->faulty;
    subset->place = bmc_lowering_place(l, object);
    return BMC_OK;
}

static bmc_status lower_budget(bmc_lowering *l, const bmc_node *budget)
{
    uint64_t *bytes = &l->font->settings.max_size;
    if (budget->kind == BMC_NODE_INTEGER)
        *bytes = (uint64_t)budget->integer;
    else if (!bmc_parse_byte_count(budget->text, bytes))
        return bmc_lowering_error(l, budget, "value-invalid",
                                  "\"%.60s\" is not a size; write it like 1500000, \"900 kB\" or "
                                  "\"1.5 MiB\"",
                                  budget->text);
    return BMC_OK;
}

static bmc_status lower_settings(bmc_lowering *l, const bmc_node *root)
{
    const bmc_node *base = bmc_node_get(root, "base");
    const bmc_node *budget = bmc_node_get(root, "maxSize");
    const bmc_node *subset = bmc_node_get(root, "subset");
    bmc_settings stated = {.tables = bmc_lower_tables(bmc_node_get(root, "tables")),
                           .optimize = (bmc_optimize)bmc_lower_or(root, "optimize", 0),
                           .dedupe = (bmc_dedupe)bmc_lower_or(root, "dedupe", 0),
                           .layout = (bmc_layout)bmc_lower_or(root, "layout", 0),
                           .filter = (bmc_filter)bmc_lower_or(root, "filter", 0),
                           .base = bmc_lowering_path(l, base),
                           .base_place = base ? bmc_lowering_place(l, base) : BMC_NOWHERE};
    bmc_lower_number(root, "quality", &stated.quality);
    bmc_lower_number(root, "windows", &stated.windows);
    bmc_lower_number(root, "drawOutlines", &stated.draw_outlines);
    bmc_lower_number(root, "splitStrikes", &stated.split_strikes);
    bmc_lower_number(root, "fontIndex", &stated.font_index);
    bmc_settings_override(&l->font->settings, &stated);
    if (budget)
        BMC_GATHER(lower_budget(l, budget));
    return subset ? lower_subset(l, subset) : BMC_OK;
}

static bmc_status lower_extra_table(bmc_lowering *l, const bmc_node *entry)
{
    char tag[] = "    ";
    size_t length = strlen(entry->key);
    memcpy(tag, entry->key, BMC_MIN(length, 4));
    if (length == 0 || length > 4 || strcmp(bmc_tag_name(bmc_tag(tag)).text, tag) != 0)
        return bmc_lowering_error(l, entry, "value-invalid",
                                  "\"%.60s\" is not a table's tag; use up to four ASCII characters",
                                  entry->key);
    if (bmc_is_bitmap_table(bmc_tag(tag)))
        return bmc_lowering_error(l, entry, "value-invalid",
                                  "%s is built from the strikes and cannot be copied in; give the "
                                  "font that has it as \"base\"",
                                  tag);
    bmc_place place = bmc_lowering_place(l, entry);
    const char *path = bmc_lowering_path(l, entry);
    bmc_bytes content;
    if (!path)
        return BMC_ERR_MEMORY;
    BMC_TRY(bmc_run_load(l->run, place, path, BMC_MAX_SOURCE_BYTES, &content));
    return bmc_font_carry(l->run, l->font, bmc_tag(tag), content, place);
}

static bmc_status lower_masters(bmc_lowering *l, const bmc_node *list, bool flags)
{
    bmc_art_rules rules = {flags, l->ink, &l->image_paths, l->options->unknown_flag};
    bmc_strings paths;
    BMC_TRY(bmc_lowering_files(l, list, &paths));
    return bmc_art_add(l->run, &rules, &paths, l->font);
}

static bmc_status lower_flags(bmc_lowering *l, const bmc_node *root)
{
    const char *folder = l->options->flags;
    if (!folder)
        return lower_masters(l, bmc_node_get(root, "flags"), true);
    /* The option may spell the folder otherwise, so the unknown flag is known by its name. */
    bmc_art_rules rules = {true, l->ink, &l->image_paths, l->options->unknown_flag};
    if (!rules.unknown_flag)
        rules.unknown_flag = bmc_lowering_path(l, bmc_node_get(root, "unknownFlag"));
    bmc_strings paths = {0};
    BMC_TRY(bmc_art_list(l->run, BMC_IN_FILE(folder), folder, strlen(folder), &paths));
    BMC_TRY(bmc_lowering_exclude(l, &paths));
    return bmc_art_add(l->run, &rules, &paths, l->font);
}

/* Master art is one image for all strikes, so the first strike that states its ink speaks. */
static bmc_ink master_ink(const bmc_node *root)
{
    int32_t ink = bmc_lower_or(root, "ink", BMC_INK_AUTO);
    for (const bmc_node *strike = bmc_node_first(bmc_node_get(root, "strikes"));
         strike && ink == BMC_INK_AUTO; strike = strike->next)
        ink = bmc_lower_or(strike, "ink", BMC_INK_AUTO);
    return (bmc_ink)ink;
}

static bmc_status lower_unknown_flag(bmc_lowering *l, const bmc_node *node)
{
    const char *path = l->options->unknown_flag;
    if (path)
        return bmc_art_set_unknown_flag(l->run, BMC_IN_FILE(path), path, l->font);
    path = bmc_lowering_path(l, node);
    return path ? bmc_art_set_unknown_flag(l->run, bmc_lowering_place(l, node), path, l->font)
                : BMC_OK;
}

static bmc_status lower_aliases(bmc_lowering *l, const bmc_node *root)
{
    bmc_aliases aliases = {0};
    for (const bmc_node *entry = bmc_node_first(bmc_node_get(root, "aliases")); entry;
         entry = entry->next)
        BMC_GATHER(bmc_aliases_add(l->run, bmc_lowering_place(l, entry), entry->key, entry->text,
                                   &aliases));
    const bmc_node *file = bmc_node_get(root, "aliasFile");
    const char *path = bmc_lowering_path(l, file);
    if (l->options->alias_file)
        BMC_GATHER(bmc_aliases_read(l->run, BMC_NOWHERE, l->options->alias_file, &aliases));
    else if (path)
        BMC_GATHER(bmc_aliases_read(l->run, BMC_AT(l, file), path, &aliases));
    return bmc_aliases_apply(&l->references, &aliases);
}

static bmc_status lower_order(bmc_lowering *l, const bmc_node *list)
{
    uint32_t *lines = list ? BMC_NEW(&l->document->arena, uint32_t, BMC_MAX_GLYPHS) : NULL;
    if (!lines)
        return list ? BMC_ERR_MEMORY : BMC_OK;
    for (const bmc_node *item = list->first; item; item = item->next) {
        uint32_t glyph = bmc_font_find_name(l->font, item->text);
        /* Every font has a .notdef, stated or not, and it always comes first. */
        if (glyph == BMC_NONE && strcmp(item->text, ".notdef") == 0)
            continue;
        BMC_GATHER(bmc_lowering_reference(l, item, &glyph));
        if (glyph == BMC_NONE)
            continue;
        if (lines[glyph]) {
            BMC_GATHER(bmc_lowering_error(l, item, "value-invalid",
                                          "this glyph is already listed on line %u; list it once",
                                          lines[glyph] - 1));
            continue;
        }
        lines[glyph] = item->line + 1;
        uint32_t *entry = BMC_PUSH(&l->run->arena, &l->font->order);
        if (!entry)
            return BMC_ERR_MEMORY;
        *entry = glyph;
    }
    return BMC_OK;
}

static bmc_status lower_art(bmc_lowering *l, const bmc_node *root)
{
    const bmc_node *entries = bmc_node_get(root, "glyphs");
    size_t count = bmc_node_first(entries) ? entries->last->index + 1 : 0;
    uint32_t *glyphs = BMC_NEW(&l->document->arena, uint32_t, count);
    if (!glyphs)
        return BMC_ERR_MEMORY;
    l->ink = master_ink(root);
    l->font->art_options_applied = true;
    BMC_GATHER(lower_masters(l, bmc_node_get(root, "sources"), false));
    BMC_GATHER(lower_flags(l, root));
    BMC_GATHER(bmc_lower_sheets(l, bmc_node_get(root, "sheets"), BMC_NONE));
    BMC_GATHER(bmc_lower_strikes(l, root));
    BMC_GATHER(bmc_lower_glyphs(l, entries, glyphs));
    BMC_GATHER(lower_unknown_flag(l, bmc_node_get(root, "unknownFlag")));
    BMC_GATHER(lower_aliases(l, root));
    BMC_GATHER(bmc_lower_bitmaps(l, entries, glyphs));
    return lower_order(l, bmc_node_get(root, "glyphOrder"));
}

static bool lists_files(const bmc_node *root)
{
    for (const bmc_node *strike = bmc_node_first(bmc_node_get(root, "strikes")); strike;
         strike = strike->next)
        if (bmc_node_get(strike, "sources"))
            return true;
    return bmc_node_get(root, "sources") || bmc_node_get(root, "flags");
}

static bmc_status lower(bmc_lowering *l, const bmc_node *root)
{
    BMC_GATHER(lower_settings(l, root));
    l->references = bmc_references_into(l->run, l->options, l->font);
    BMC_GATHER(bmc_lower_font_info(l, bmc_node_get(root, "font")));
    for (const bmc_node *entry = bmc_node_first(bmc_node_get(root, "extraTables")); entry;
         entry = entry->next)
        BMC_GATHER(lower_extra_table(l, entry));
    if (lists_files(root) || l->options->flags)
        BMC_TRY(bmc_lowering_note_images(l, root));
    BMC_GATHER(lower_art(l, root));
    return bmc_log_status(&l->run->log);
}

bmc_status bmc_manifest_lower(bmc_run *run, const bmc_options *options, bmc_document *document,
                              bmc_font *font)
{
    BMC_TRY(bmc_manifest_conform(&run->log, document));
    if (!document->root)
        return BMC_ERR_INPUT;
    bmc_lowering l = {.run = run, .options = options, .font = font, .document = document};
    bmc_status status = lower(&l, document->root);
    return l.short_of_memory ? BMC_ERR_MEMORY : status;
}
