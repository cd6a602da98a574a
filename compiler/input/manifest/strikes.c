/* Lowers the manifest's "strikes" and "scaledStrikes". */
#include <errno.h>
#include <string.h>

#include "input/manifest/files.h"
#include "input/manifest/shape.h"
#include "input/pixel/pixel_font.h"
#include "support/file.h"

static void lower_lines(bmc_lowering *l, const bmc_node *object, bmc_stated_lines *lines)
{
    const bmc_node *horizontal = bmc_node_get(object, "lineMetrics");
    const bmc_node *vertical = bmc_node_get(object, "verticalLineMetrics");
    for (size_t i = 0; i < BMC_LINE_FIELDS; i++) {
        bmc_lower_number(l, horizontal, bmc_line_keys[i].name, &lines->horizontal[i]);
        bmc_lower_number(l, vertical, bmc_line_keys[i].name, &lines->vertical[i]);
    }
}

static uint32_t stated_ppem(const bmc_node *object)
{
    return (uint32_t)bmc_lower_or(object, "ppemY", bmc_lower_or(object, "ppem", 0));
}

static bmc_status lower_size(bmc_lowering *l, const bmc_node *object, bmc_strike *strike)
{
    int32_t both = bmc_lower_or(object, "ppem", 0);
    uint32_t across = (uint32_t)bmc_lower_or(object, "ppemX", both);
    strike->ppem = stated_ppem(object);
    if (across && across != strike->ppem)
        strike->ppem_x = across;
    const bmc_node *node = bmc_node_get(object, "ppemX");
    if (node && strike->ppem_x)
        bmc_lowering_state(l, node, (bmc_statement){.needs = BMC_HAS_DEPTH, .outcome = BMC_SHOWN});
    if (strike->ppem_x && !strike->ppem && !object->faulty)
        return bmc_lowering_error(l, object, "key-missing",
                                  "\"ppemX\" stands alone; add \"ppemY\", or use \"ppem\"");
    return BMC_OK;
}

static bmc_status lower_depth(bmc_lowering *l, const bmc_node *object, bmc_strike *strike)
{
    const bmc_node *depth = bmc_node_get(object, "bitDepth");
    if (depth && !bmc_is_bit_depth(depth->integer))
        return bmc_lowering_error(l, depth, "value-invalid",
                                  "no table has a depth of %d; use 1, 2, 4, 8 or 32",
                                  (int)depth->integer);
    bmc_lower_number(l, object, "bitDepth", &strike->bit_depth);
    return BMC_OK;
}

static bmc_status lower_name(bmc_lowering *l, const bmc_node *object, uint32_t strike)
{
    const bmc_node *name = bmc_node_get(object, "name");
    for (uint32_t i = 0; name && i < l->font->strikes.count; i++)
        if (l->strikes[i].name && strcmp(l->strikes[i].name, name->text) == 0)
            return bmc_lowering_error(l, name, "name-repeated",
                                      "another strike is named \"%.60s\"; rename one of them",
                                      name->text);
    l->strikes[strike].name = name ? name->text : NULL;
    return BMC_OK;
}

static bmc_status lower_pixel_fonts(bmc_lowering *l, const bmc_node *object, uint32_t strike)
{
    const bmc_node *files = bmc_node_get(object, "bdf");
    const char *charset = bmc_lowering_text(l, bmc_node_get(object, "charset"));
    BMC_TRY(bmc_lowering_needs(l, object, "charset", "bdf"));
    for (const bmc_node *file = bmc_node_first(files); file; file = file->next) {
        bmc_source source = {.path = bmc_lowering_path(l, file)};
        if (!source.path)
            return BMC_ERR_MEMORY;
        if (bmc_file_exists(source.path))
            BMC_GATHER(bmc_pixel_font_read(l->run, &source, charset, strike, l->font));
        else
            BMC_GATHER(bmc_run_unreadable(l->run, BMC_AT(l, file), source.path, 0, errno));
    }
    return BMC_OK;
}

static bmc_status compare_files(bmc_run *run, const char *a, const char *b, bool *same)
{
    bmc_writer first = {0};
    bmc_writer second = {0};
    bmc_status status = bmc_run_read(run, BMC_NOWHERE, a, BMC_MAX_SOURCE_BYTES, &first);
    if (status == BMC_OK)
        status = bmc_run_read(run, BMC_NOWHERE, b, BMC_MAX_SOURCE_BYTES, &second);
    *same = first.size == second.size && first.size && !memcmp(first.data, second.data, first.size);
    bmc_writer_release(&first);
    bmc_writer_release(&second);
    return status;
}

/* Sets often hold one picture twice, named with and without U+FE0F. */
static bmc_status judge_twin(bmc_lowering *l, const bmc_bitmap *present, bmc_sequence sequence,
                             const char *path)
{
    bool same;
    BMC_TRY(compare_files(l->run, present->image->path, path, &same));
    if (same)
        return BMC_OK;
    return bmc_error(&l->run->log, BMC_IN_FILE(path), "sequence-conflict",
                     "%s gives this strike a different image for %s; remove or exclude one of them",
                     present->image->path, bmc_sequence_name(sequence).text);
}

/* A file takes the place of a glyph from "bdf" or a sheet. */
static bmc_status add_file(bmc_lowering *l, uint32_t strike, uint32_t glyph, bmc_sequence sequence,
                           const char *path)
{
    bmc_place place = BMC_IN_FILE(path);
    bmc_bitmap *bitmap = bmc_lowering_find_bitmap(l, strike, glyph);
    if (bitmap && bitmap->image && bitmap->image->path)
        return judge_twin(l, bitmap, sequence, path);
    if (!bitmap)
        bitmap = bmc_strike_add_bitmap(l->run, &l->font->strikes.items[strike], glyph, place);
    bmc_image *image = bmc_font_add_image(l->run, l->font, place);
    if (!bitmap || !image)
        return BMC_ERR_MEMORY;
    image->path = path;
    image->ink = l->strikes[strike].ink;
    *bitmap = (bmc_bitmap){.glyph = glyph, .image = image, .place = place};
    return BMC_OK;
}

static bmc_status lower_sources(bmc_lowering *l, const bmc_node *list, uint32_t strike)
{
    bmc_art_rules rules = {.paths_in_use = &l->image_paths,
                           .unknown_flag = l->settings->unknown_flag};
    bmc_strings paths;
    BMC_TRY(bmc_lowering_files(l, list, &paths));
    bmc_art_files files;
    BMC_TRY(bmc_art_name_files(l->run, &rules, &paths, &files));
    for (size_t i = 0; i < files.count; i++) {
        bmc_art_file file = files.items[i];
        uint32_t glyph;
        BMC_TRY(
            bmc_font_find_or_add(l->run, l->font, file.sequence, BMC_IN_FILE(file.path), &glyph));
        BMC_GATHER(add_file(l, strike, glyph, file.sequence, file.path));
    }
    return BMC_OK;
}

/* For the numbers that only some tables have. */
static void require(const bmc_lowering *l, bmc_optional number, unsigned needs)
{
    if (number.statement)
        bmc_statement_of(l->font->statements, number)->needs = needs;
}

static bmc_status lower_strike(bmc_lowering *l, const bmc_node *object, uint32_t index)
{
    bmc_strike *strike = &l->font->strikes.items[index];
    const bmc_strike before = *strike;
    unsigned tables = bmc_lower_tables(bmc_node_get(object, "tables"));
    strike->tables = tables ? tables : strike->tables;
    strike->imported = bmc_lower_or(object, "verbatim", strike->imported);
    bmc_lower_number(l, object, "raw", &strike->raw);
    bmc_lower_number(l, object, "vertical", &strike->vertical);
    bmc_lower_number(l, object, "ppi", &strike->ppi);
    bmc_lower_number(l, object, "size", &strike->size);
    bmc_lower_metrics(l, object, &strike->metrics);
    lower_lines(l, object, &strike->lines);
    int32_t ink = bmc_lower_or(l->document->root, "ink", BMC_INK_AUTO);
    l->strikes[index].ink = (bmc_ink)bmc_lower_or(object, "ink", ink);
    BMC_GATHER(lower_size(l, object, strike));
    BMC_GATHER(lower_depth(l, object, strike));
    bmc_strike_note_change(strike, &before);
    require(l, strike->ppi, BMC_HAS_SBIX);
    require(l, strike->bit_depth, BMC_HAS_DEPTH);
    BMC_GATHER(lower_name(l, object, index));
    BMC_GATHER(lower_pixel_fonts(l, object, index));
    BMC_GATHER(bmc_lower_sheets(l, bmc_node_get(object, "sheets"), index));
    return lower_sources(l, bmc_node_get(object, "sources"), index);
}

/* Whether the entry speaks of a strike that the font had before this manifest. */
static bool describes(const bmc_node *object, const bmc_strike *strike)
{
    unsigned tables = bmc_lower_tables(bmc_node_get(object, "tables"));
    return strike->ppem && strike->ppem == stated_ppem(object) &&
           (!tables || !strike->tables || tables == strike->tables) &&
           (!strike->ppi.set ||
            strike->ppi.value == bmc_lower_or(object, "ppi", strike->ppi.value));
}

/* A strike that a fault has left without ppem or art would only draw further errors. */
static bool is_hollow(const bmc_node *object)
{
    return object->faulty && !stated_ppem(object) && !bmc_node_get(object, "sources") &&
           !bmc_node_get(object, "sheets") && !bmc_node_get(object, "bdf");
}

static bmc_status lower_scaled_strike(bmc_lowering *l, const bmc_node *object)
{
    bmc_scaled_strike *scaled = BMC_PUSH(&l->run->arena, &l->font->scaled_strikes);
    if (!scaled)
        return BMC_ERR_MEMORY;
    int32_t offered = bmc_lower_or(object, "ppem", 0);
    int32_t substitute = bmc_lower_or(object, "substitutePpem", 0);
    scaled->is_stated = true;
    scaled->place = bmc_lowering_place(l, object);
    scaled->ppem_y = (uint32_t)offered;
    scaled->ppem_x = (uint32_t)bmc_lower_or(object, "ppemX", offered);
    scaled->substitute_ppem_y = (uint32_t)substitute;
    scaled->substitute_ppem_x = (uint32_t)bmc_lower_or(object, "substitutePpemX", substitute);
    lower_lines(l, object, &scaled->lines);
    return BMC_OK;
}

bmc_status bmc_lower_strikes(bmc_lowering *l, const bmc_node *root)
{
    bmc_font *font = l->font;
    uint32_t earlier = (uint32_t)font->strikes.count;
    bool refined[BMC_MAX_STRIKES] = {0};
    for (const bmc_node *object = bmc_node_first(bmc_node_get(root, "strikes")); object;
         object = object->next) {
        if (is_hollow(object))
            continue;
        uint32_t index = 0;
        while (index < earlier &&
               (refined[index] || !describes(object, &font->strikes.items[index])))
            index++;
        if (index == earlier) {
            bmc_strike *added;
            index = (uint32_t)font->strikes.count;
            BMC_TRY(bmc_font_add_strike(l->run, font, bmc_lowering_place(l, object), &added));
        }
        refined[index] = true;
        BMC_GATHER(lower_strike(l, object, index));
    }
    for (const bmc_node *object = bmc_node_first(bmc_node_get(root, "scaledStrikes")); object;
         object = object->next)
        BMC_TRY(lower_scaled_strike(l, object));
    return BMC_OK;
}
