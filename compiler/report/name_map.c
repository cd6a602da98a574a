#include "report/name_map.h"

#include <string.h>

#include "report/css.h"
#include "report/presentation.h"
#include "support/path.h"
#include "unicode/emoji.h"

typedef struct named_text {
    const char *name, *text; /* UTF-8 */
} named_text;

typedef struct name_map {
    bmc_run *run;
    const bmc_font *font;
    const char *font_path;
    BMC_LIST(named_text) entries;
    bmc_map names;
} name_map;

/* The first text of a name stays. */
static bmc_status add_entry(name_map *map, const char *name, bmc_sequence sequence)
{
    bmc_arena *arena = &map->run->arena;
    if (bmc_map_find(&map->names, name, strlen(name)) != BMC_NONE)
        return BMC_OK;
    named_text *entry = BMC_PUSH(arena, &map->entries);
    if (!entry)
        return BMC_ERR_MEMORY;
    bmc_writer both = {0};
    bmc_write_printable(&both, name);
    bmc_write_u8(&both, 0);
    size_t text_start = both.size;
    for (uint32_t i = 0; i < sequence.length; i++)
        bmc_write_utf8(&both, sequence.points[i]);
    bmc_write_u8(&both, 0);
    bmc_bytes kept;
    BMC_TRY(bmc_writer_finish(&both, arena, &kept));
    *entry = (named_text){(const char *)kept.data, (const char *)kept.data + text_start};
    return bmc_map_intern(arena, &map->names, entry->name, text_start - 1, &(uint32_t){0});
}

static int compare_entries(const void *a, const void *b)
{
    return strcmp(((const named_text *)a)->name, ((const named_text *)b)->name);
}

/* As "uni2B50" and "u1F468_200D_1F4BB", which fonts have for glyphs that nobody named. */
static bool spells_code_points(const char *name)
{
    const char *digits = name + (strncmp(name, "uni", 3) == 0 ? 3 : 1);
    return name[0] == 'u' && strspn(digits, "0123456789ABCDEF") >= 4 &&
           !digits[strspn(digits, "0123456789ABCDEF_.")];
}

/* The font's own names go first, so that they win over Unicode's. */
static bmc_status gather(name_map *map)
{
    const bmc_font *font = map->font;
    const bool *has_art = bmc_font_find_pictures(&map->run->arena, font);
    if (!has_art)
        return BMC_ERR_MEMORY;
    for (int own = 1; own >= 0; own--) {
        for (size_t i = 0; i < font->mappings.count; i++) {
            const bmc_mapping *mapping = &font->mappings.items[i];
            const char *name = font->glyphs.items[mapping->glyph].name;
            if (!has_art[mapping->glyph] || mapping->sequence.points[0] == 0)
                continue;
            uint32_t emoji = bmc_emoji_find(mapping->sequence);
            bmc_sequence text = emoji == BMC_NONE ? mapping->sequence : bmc_emoji_sequence(emoji);
            if (own && name && !bmc_glyph_name_is_made_up(name) && !spells_code_points(name))
                BMC_TRY(add_entry(map, name, text));
            else if (!own && emoji != BMC_NONE)
                BMC_TRY(add_entry(map, bmc_emoji_plain_name(emoji).text, text));
        }
    }
    bmc_sort(map->entries.items, map->entries.count, sizeof(named_text), compare_entries);
    if (map->entries.count == 0)
        bmc_note(&map->run->log, font->info.place, "map-empty",
                 "no picture has both a name and a text, so the map is empty; give glyphs a "
                 "\"name\"");
    return BMC_OK;
}

/* Private-use characters show as nothing in an editor, so the text is spelled out. */
static void write_json_escapes(bmc_writer *w, const char *text)
{
    uint32_t c;
    for (const char *end = text + strlen(text); text < end && bmc_utf8_next(&text, end, &c);) {
        if (c > 0xFFFF)
            bmc_write_format(w, "\\u%04X", 0xD800 + ((c - 0x10000) >> 10));
        bmc_write_format(w, "\\u%04X", c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c);
    }
}

static bmc_status write_json(const name_map *map, bmc_writer *w)
{
    bmc_write_u8(w, '{');
    for (size_t i = 0; i < map->entries.count; i++) {
        const named_text *entry = &map->entries.items[i];
        bmc_write_text(w, i ? ",\n  " : "\n  ");
        bmc_write_json_string(w, (bmc_bytes){(const uint8_t *)entry->name, strlen(entry->name)},
                              "<");
        bmc_write_text(w, ": \"");
        write_json_escapes(w, entry->text);
        bmc_write_u8(w, '"');
    }
    bmc_write_text(w, "\n}\n");
    return w->status;
}

/* The way from the style sheet's folder to the font. */
static bmc_status write_font_url(const name_map *map, bmc_writer *w)
{
    const char *from, *to;
    BMC_TRY(bmc_output_locate(map->run, map->font->settings->css_map, &from));
    BMC_TRY(bmc_output_locate(map->run, map->font_path, &to));
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    const char *way = to + shared;
    for (const char *c = from + shared; *c && way; c++)
        way = *c == '/' ? bmc_arena_format(&map->run->arena, "../%s", way) : way;
    if (!way)
        return BMC_ERR_MEMORY;
    bmc_write_css_url(w, way);
    return BMC_OK;
}

static bmc_status write_font_source(const name_map *map, const char *family, bmc_writer *w)
{
    bool is_style_sheet = bmc_path_has_extension(map->font_path, ".css");
    bmc_write_text(w, is_style_sheet ? "@import " : "@font-face { font-family: ");
    if (!is_style_sheet) {
        bmc_write_css_string(w, family);
        bmc_write_text(w, "; src: ");
    }
    BMC_TRY(write_font_url(map, w));
    bmc_write_text(w, is_style_sheet ? ";\n" : "; }\n");
    return BMC_OK;
}

static void hyphenate(char *text)
{
    while ((text = strchr(text, ' ')))
        *text = '-';
}

/* Spaces part an element's classes, so they become hyphens, unless that is another glyph's name. */
static const char *class_of(const name_map *map, const char *family, const char *name)
{
    char *class = bmc_arena_format(&map->run->arena, "%s-%s", family, name);
    if (!class)
        return NULL;
    char *own = class + strlen(family) + 1;
    for (char *c = class; c < own; c++)
        *c = bmc_ascii_lower(*c);
    hyphenate(class);
    if (bmc_map_find(&map->names, own, strlen(own)) != BMC_NONE)
        memcpy(own, name, strlen(name) + 1);
    return class;
}

static bmc_status write_css(const name_map *map, bmc_writer *w)
{
    const char *family = bmc_font_family(map->font);
    if (map->font_path)
        BMC_TRY(write_font_source(map, family, w));
    for (size_t i = 0; i < map->entries.count; i++) {
        const char *class = class_of(map, family, map->entries.items[i].name);
        if (!class)
            return BMC_ERR_MEMORY;
        bmc_write_u8(w, '.');
        bmc_write_css_identifier(w, class);
        bmc_write_text(w, "::before { font-family: ");
        bmc_write_css_string(w, family);
        bmc_write_text(w, "; font-style: normal; content: ");
        bmc_write_css_string(w, map->entries.items[i].text);
        bmc_write_text(w, "; }\n");
    }
    return w->status;
}

typedef bmc_status formatter(const name_map *map, bmc_writer *w);

static bmc_status write_file(const name_map *map, const char *path, formatter *format,
                             bmc_name_maps *maps)
{
    if (!path)
        return BMC_OK;
    bmc_output *file = &maps->files[maps->count++];
    BMC_TRY(bmc_output_open(file, map->run, path));
    bmc_writer text = {0};
    bmc_status status = format(map, &text);
    if (status == BMC_OK)
        status = bmc_output_write(file, bmc_writer_content(&text));
    bmc_writer_release(&text);
    return status == BMC_OK ? bmc_output_seal(file) : status;
}

bmc_status bmc_name_maps_write(bmc_run *run, const bmc_font *font, const char *font_path,
                               bmc_name_maps *maps)
{
    const bmc_settings *settings = font->settings;
    if (!settings->json_map && !settings->css_map)
        return BMC_OK;
    name_map map = {.run = run, .font = font, .font_path = font_path};
    BMC_TRY(gather(&map));
    BMC_TRY(write_file(&map, settings->json_map, write_json, maps));
    return write_file(&map, settings->css_map, write_css, maps);
}

bmc_status bmc_name_maps_close(bmc_name_maps *maps, bmc_status status)
{
    for (size_t i = 0; i < maps->count; i++)
        status = bmc_output_close(&maps->files[i], status);
    return status;
}
