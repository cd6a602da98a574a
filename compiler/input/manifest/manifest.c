#include "input/manifest/manifest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "input/aliases.h"
#include "input/art/list.h"
#include "input/existing/existing_font.h"
#include "input/lists.h"
#include "input/manifest/files.h"

static bmc_status lower_subset(bmc_lowering *l, const bmc_node *object, bmc_subset *subset)
{
    bmc_run *run = l->run;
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

/* Spells the value as its option would, so that the two mean the same. */
static void write_value(bmc_lowering *l, const bmc_node *node, const bmc_shape *shape,
                        bmc_writer *w)
{
    if (shape->kind == BMC_SHAPE_PATH || shape->kind == BMC_SHAPE_IMAGE)
        bmc_write_format(w, "%s", bmc_lowering_path(l, node));
    else if (shape->kind == BMC_SHAPE_CHOICE)
        bmc_write_format(w, "%s", shape->choices[node->integer]);
    else if (node->kind == BMC_NODE_BOOLEAN)
        bmc_write_format(w, node->integer ? "true" : "false");
    else if (node->kind == BMC_NODE_INTEGER)
        bmc_write_format(w, "%" PRId64, node->integer);
    else if (node->kind == BMC_NODE_FRACTION)
        bmc_write_format(w, "%s%lld.%06lld", node->integer < 0 ? "-" : "",
                         llabs(node->integer) / 1000000, llabs(node->integer) % 1000000);
    else if (node->kind == BMC_NODE_STRING)
        bmc_write_format(w, "%s", node->text);
    for (const bmc_node *item = bmc_node_first(node); item; item = item->next) {
        write_value(l, item, shape->item, w);
        bmc_write_u8(w, ',');
    }
}

/* A path may hold commas, so these are not spelled as one text. */
static bmc_status lower_paths(bmc_lowering *l, const bmc_node *node, bmc_setting_id id)
{
    if (l->settings->is_stated[id])
        return BMC_OK;
    bmc_strings *paths =
        (bmc_strings *)(void *)((char *)l->settings + bmc_setting_table[id].offset);
    for (const bmc_node *item = bmc_node_first(node); item; item = item->next)
        BMC_TRY(bmc_strings_add(&l->run->arena, paths, bmc_lowering_path(l, item)));
    l->settings->is_stated[id] = true;
    l->settings->places[id] = bmc_lowering_place(l, node);
    return BMC_OK;
}

static bmc_status lower_setting(bmc_lowering *l, const bmc_node *node, bmc_setting_id id)
{
    if (bmc_setting_table[id].kind == BMC_KIND_PATHS)
        return lower_paths(l, node, id);
    bmc_settings overridden = *l->settings;
    bool yields = overridden.is_stated[id] && bmc_setting_table[id].kind != BMC_KIND_WORDS;
    bmc_writer text = {0};
    write_value(l, node, &bmc_setting_table[id].shape, &text);
    bmc_write_u8(&text, 0);
    bmc_status status = l->short_of_memory ? BMC_ERR_MEMORY : text.status;
    if (status == BMC_OK)
        status =
            bmc_settings_state(yields ? &overridden : l->settings, &l->run->arena, &l->run->log,
                               bmc_lowering_place(l, node), id, (const char *)text.data);
    bmc_writer_release(&text);
    return status;
}

/* The font has the options' settings already, and they override the manifest's. */
static bmc_status lower_settings(bmc_lowering *l, const bmc_node *root)
{
    for (bmc_setting_id id = 0; id < BMC_SETTING_COUNT; id++) {
        const char *key = bmc_setting_table[id].key;
        const bmc_node *node = key ? bmc_node_get(root, key) : NULL;
        if (node && !node->faulty)
            BMC_GATHER(lower_setting(l, node, id));
    }
    const bmc_node *subset = bmc_node_get(root, "subset");
    bool is_overridden = l->settings->subset.wanted || l->settings->subset_file.count;
    return subset ? lower_subset(l, subset, is_overridden ? &(bmc_subset){0} : &l->settings->subset)
                  : BMC_OK;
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
    bmc_art_rules rules = {flags, l->ink, &l->image_paths, l->settings->unknown_flag};
    bmc_strings paths;
    BMC_TRY(bmc_lowering_files(l, list, &paths));
    return bmc_art_add(l->run, &rules, &paths, l->font);
}

static bmc_status lower_flags(bmc_lowering *l, const bmc_node *root)
{
    if (l->settings->flags.count == 0)
        return lower_masters(l, bmc_node_get(root, "flags"), true);
    bmc_art_rules rules = {true, l->ink, &l->image_paths, l->settings->unknown_flag};
    bmc_strings paths = {0};
    BMC_TRY(bmc_art_list_each(l->run, &l->settings->flags, &paths));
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

static bmc_status lower_aliases(bmc_lowering *l, const bmc_node *root)
{
    bmc_aliases aliases = {0};
    for (const bmc_node *entry = bmc_node_first(bmc_node_get(root, "aliases")); entry;
         entry = entry->next)
        BMC_GATHER(bmc_aliases_add(l->run, bmc_lowering_place(l, entry), entry->key, entry->text,
                                   &aliases));
    const bmc_settings *settings = l->settings;
    BMC_GATHER(bmc_aliases_read(l->run, settings->places[BMC_SETTING_alias_file],
                                &settings->alias_file, &aliases));
    return bmc_aliases_apply(l->run, l->font, &aliases);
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
        BMC_TRY(BMC_APPEND(&l->run->arena, &l->font->order, glyph));
    }
    bmc_lowering_state(l, list, (bmc_statement){.subject = BMC_STATES_ORDER});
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
    l->font->sources |= BMC_FROM_MANIFEST;
    BMC_GATHER(lower_masters(l, bmc_node_get(root, "sources"), false));
    BMC_GATHER(lower_flags(l, root));
    BMC_GATHER(bmc_lower_sheets(l, bmc_node_get(root, "sheets"), BMC_NONE));
    BMC_GATHER(bmc_lower_strikes(l, root));
    BMC_GATHER(bmc_lower_glyphs(l, entries, glyphs));
    BMC_GATHER(bmc_art_add_unknown_flag(l->run, l->font));
    BMC_GATHER(lower_aliases(l, root));
    BMC_GATHER(bmc_lower_bitmaps(l, entries, glyphs));
    return lower_order(l, bmc_node_get(root, "glyphOrder"));
}

/* "ink" may stand in most objects, and each hands it on to its images. */
static void list_ink(bmc_lowering *l, const bmc_node *node)
{
    const bmc_node *ink = node->kind == BMC_NODE_OBJECT ? bmc_node_get(node, "ink") : NULL;
    if (ink && ink->kind == BMC_NODE_INTEGER)
        bmc_lowering_state(l, ink, (bmc_statement){.needs = BMC_HAS_MASKING, .outcome = BMC_SHOWN});
    for (const bmc_node *child = bmc_node_first(node); child; child = child->next)
        list_ink(l, child);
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
    BMC_GATHER(bmc_lower_font_info(l, bmc_node_get(root, "font")));
    for (const bmc_node *entry = bmc_node_first(bmc_node_get(root, "extraTables")); entry;
         entry = entry->next)
        BMC_GATHER(lower_extra_table(l, entry));
    if (lists_files(root) || l->settings->flags.count)
        BMC_TRY(bmc_lowering_note_images(l, root));
    BMC_GATHER(lower_art(l, root));
    list_ink(l, root);
    return bmc_log_status(&l->run->log);
}

bmc_status bmc_manifest_lower(bmc_run *run, bmc_document *document, bmc_settings *settings,
                              bmc_font *font)
{
    BMC_TRY(bmc_manifest_conform(&run->log, document));
    if (!document->root)
        return BMC_ERR_INPUT;
    bmc_lowering l = {.run = run, .font = font, .settings = settings, .document = document};
    bmc_status status = lower(&l, document->root);
    return l.short_of_memory ? BMC_ERR_MEMORY : status;
}
