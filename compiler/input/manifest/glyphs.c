/* Lowers the manifest's "glyphs": which glyph each entry means, its master art and its metrics. */
#include <string.h>

#include "input/art/naming.h"
#include "input/manifest/files.h"

typedef struct spelling {
    bmc_sequence sequence;
    const bmc_node *node;
} spelling;

typedef struct entry_reader {
    bmc_lowering *l;
    uint32_t earlier;   /* glyphs that the font had before the first entry */
    bool *refined;      /* which of those an entry has spoken for */
    bmc_writer spelled; /* the current entry's spellings */
} entry_reader;

static bmc_status add_spelling(entry_reader *r, const bmc_node *node, bmc_sequence parsed)
{
    spelling added = {bmc_sequence_copy(&r->l->document->arena, parsed), node};
    bmc_write_bytes(&r->spelled, &added, sizeof added);
    return added.sequence.points ? r->spelled.status : BMC_ERR_MEMORY;
}

static bmc_status read_list(entry_reader *r, const bmc_node *list, bool is_text)
{
    for (const bmc_node *item = bmc_node_first(list); item; item = item->next) {
        bmc_sequence_buffer parsed;
        size_t size = strlen(item->text);
        const char *fault = is_text ? bmc_sequence_from_utf8(item->text, size, &parsed)
                                    : bmc_sequence_parse(item->text, size, &parsed);
        if (fault)
            BMC_GATHER(bmc_lowering_error(
                r->l, item, "sequence-invalid", "\"%.80s\": %s%s", item->text, fault,
                !is_text && item->text[0] & 0x80 ? ", or use \"text\"" : ""));
        else
            BMC_TRY(add_spelling(r, item, bmc_sequence_of(&parsed)));
    }
    return BMC_OK;
}

static bmc_status read_spellings(entry_reader *r, const bmc_node *entry)
{
    const bmc_node *unicode = bmc_node_get(entry, "unicode");
    const bmc_node *text = bmc_node_get(entry, "text");
    const bmc_node *image = bmc_node_get(entry, "image");
    r->spelled.size = 0;
    BMC_TRY(read_list(r, unicode, false));
    BMC_TRY(read_list(r, text, true));
    if (bmc_node_first(unicode) || bmc_node_first(text) || bmc_node_get(entry, "name") ||
        entry->faulty)
        return BMC_OK;
    const char *path = bmc_lowering_path(r->l, image);
    bmc_sequence named = {0};
    if (path)
        BMC_TRY(bmc_art_name_file(r->l->run, path, &named));
    if (named.length)
        return add_spelling(r, image, named);
    return bmc_lowering_error(r->l, entry, "key-missing",
                              "nothing says what this glyph is; add \"unicode\", \"text\" or, for "
                              "an unencoded glyph, \"name\"");
}

static bool may_refine(const entry_reader *r, uint32_t glyph)
{
    return glyph < r->earlier && !r->refined[glyph];
}

/* An earlier glyph of the entry's name or sequence, or else a new one. Where a second entry means
 * the same glyph, it gets a new one, and so is reported as a conflict. */
static bmc_status identify(entry_reader *r, const bmc_node *entry, uint32_t *glyph)
{
    bmc_lowering *l = r->l;
    const spelling *spellings = (const spelling *)r->spelled.data;
    size_t count = r->spelled.size / sizeof *spellings;
    const bmc_node *name = bmc_node_get(entry, "name");
    uint32_t named = name ? bmc_font_find_name(l->font, name->text) : BMC_NONE;
    *glyph = named;
    for (size_t i = 0; i < count && !may_refine(r, *glyph); i++)
        *glyph = bmc_font_find_sequence(l->font, spellings[i].sequence);
    bool refines = may_refine(r, *glyph);
    if (refines)
        r->refined[*glyph] = true;
    else
        BMC_TRY(bmc_font_add_glyph(l->run, l->font, NULL, bmc_lowering_place(l, entry), glyph));

    const char *kept = named == *glyph ? NULL : bmc_lowering_text(l, name);
    const char *before = l->font->glyphs.items[*glyph].name;
    if (kept) {
        BMC_GATHER(bmc_font_name_glyph(l->run, l->font, *glyph, kept, BMC_AT(l, name)));
        bmc_lowering_state(l, name,
                           (bmc_statement){"name", .text = kept, .subject = BMC_STATES_GLYPH_NAME});
    }
    /* The carried tables know a fixed glyph by its own name; the new one serves references. */
    if (*glyph < l->font->fixed_glyphs)
        l->font->glyphs.items[*glyph].name = before;
    for (size_t i = 0; i < count; i++)
        if (bmc_font_find_sequence(l->font, spellings[i].sequence) != *glyph)
            BMC_TRY(bmc_font_map(l->run, l->font, spellings[i].sequence, *glyph,
                                 bmc_lowering_place(l, spellings[i].node)));
    return BMC_OK;
}

/* In how many strikes the glyph has art from a file of its own, and from a sheet. */
typedef struct strike_art {
    size_t files, cells;
    const bmc_image *file;
} strike_art;

static strike_art count_strike_art(bmc_lowering *l, uint32_t glyph)
{
    strike_art art = {0};
    for (uint32_t strike = 0; strike < l->font->strikes.count; strike++) {
        const bmc_bitmap *bitmap = bmc_lowering_find_bitmap(l, strike, glyph);
        const bmc_image *image = bitmap ? bitmap->image : NULL;
        art.cells += image && image->sheet;
        if (image && image->path) {
            art.files++;
            art.file = image;
        }
    }
    return art;
}

/* An entry's image replaces art that came from a font. Art that was drawn for a strike stays beside
 * it, unless that would leave the image no strike at all: then cells give way, and files conflict.
 */
static bmc_status make_way_for_image(bmc_lowering *l, const bmc_node *image, uint32_t glyph)
{
    strike_art art = count_strike_art(l, glyph);
    size_t count = l->font->strikes.count;
    if (art.file && art.files == count)
        return bmc_lowering_may_replace(l, image, art.file, l->font->glyphs.items[glyph].master);
    bool cells_stay = art.files + art.cells < count;
    for (uint32_t strike = 0; strike < count; strike++) {
        bmc_bitmap *b = bmc_lowering_find_bitmap(l, strike, glyph);
        if (b && !(b->image && (b->image->path || (b->image->sheet && cells_stay))))
            *b = (bmc_bitmap){.glyph = glyph, .place = l->font->glyphs.items[glyph].place};
    }
    return BMC_OK;
}

/* Lets the entry's keys reach the bitmaps that an earlier glyph has already. */
static bmc_status refine_bitmaps(bmc_lowering *l, const bmc_node *entry, uint32_t glyph)
{
    const bmc_node *image = bmc_node_get(entry, "image");
    if (image)
        BMC_GATHER(make_way_for_image(l, image, glyph));
    bmc_stated_metrics stated = {0};
    bmc_lower_metrics(l, entry, &stated);
    stated.advance.set |= bmc_node_get(entry, "advanceUnits") != NULL;
    for (uint32_t strike = 0; strike < l->font->strikes.count; strike++) {
        bmc_bitmap *bitmap = bmc_lowering_find_bitmap(l, strike, glyph);
        if (!bitmap)
            continue;
        bmc_lower_ink(entry, bitmap->image);
        /* A cell holds its sheet's values as its own, and the entry is more specific than those. */
        for (size_t i = 0; i < BMC_METRICS; i++)
            if (stated.of[i].set && bitmap->metrics.of[i].statement)
                bitmap->metrics.of[i] = (bmc_optional){0};
    }
    return BMC_OK;
}

static bmc_status lower_master(bmc_lowering *l, const bmc_node *entry, bmc_glyph *glyph)
{
    const bmc_node *node = bmc_node_get(entry, "image");
    bmc_image *present = glyph->master;
    if (!node) {
        bmc_lower_ink(entry, present);
        return BMC_OK;
    }
    bmc_ink ink = (bmc_ink)bmc_lower_or(entry, "ink", (int32_t)l->ink);
    BMC_TRY(bmc_lowering_image(l, node, bmc_node_get(entry, "crop"), ink, &glyph->master));
    return bmc_lowering_may_replace(l, node, present, glyph->master);
}

/* For an entry or a member of its "images". */
static bool has_art_or_advance(const bmc_node *node)
{
    static const char *const keys[] = {"image",      "dupe",    "flip",
                                       "components", "advance", "advanceUnits"};
    bool found = node->kind == BMC_NODE_STRING || bmc_lower_or(node, "blank", false);
    for (size_t i = 0; i < BMC_COUNT(keys) && !found; i++)
        found = bmc_node_get(node, keys[i]) != NULL;
    for (const bmc_node *member = bmc_node_first(bmc_node_get(node, "images")); member && !found;
         member = member->next)
        found = has_art_or_advance(member);
    return found;
}

/* A misspelt refinement or a forgotten image would otherwise draw blank without a word. With a
 * base font, only merging can tell. */
static void warn_if_blank(const entry_reader *r, const bmc_node *entry, uint32_t glyph)
{
    bmc_lowering *l = r->l;
    const char *name = l->font->glyphs.items[glyph].name;
    if (has_art_or_advance(entry) ||
        (name && bmc_map_find(&l->document->pictured_names, name, strlen(name)) != BMC_NONE))
        return;
    if (glyph < r->earlier || entry->faulty || l->font->settings->base ||
        glyph == bmc_font_find_name(l->font, ".notdef") ||
        glyph == bmc_font_find_character(l->font, ' '))
        return;
    bmc_lowering_warn(l, entry, "glyph-without-art",
                      "this glyph has no art and refines no other, so it is blank; add \"image\", "
                      "or \"advance\" if that is meant");
}

static bmc_status lower_entry(entry_reader *r, const bmc_node *entry, uint32_t *index)
{
    bmc_lowering *l = r->l;
    BMC_GATHER(read_spellings(r, entry));
    BMC_TRY(identify(r, entry, index));
    bmc_glyph *glyph = &l->font->glyphs.items[*index];
    bmc_lower_glyph_metrics(l, entry, glyph);
    bmc_lower_number(l, entry, "advanceUnits", &glyph->advance);
    bmc_lower_number(l, entry, "verticalAdvanceUnits", &glyph->vertical_advance);
    warn_if_blank(r, entry, *index);
    BMC_GATHER(lower_master(l, entry, glyph));
    return *index < r->earlier ? refine_bitmaps(l, entry, *index) : BMC_OK;
}

bmc_status bmc_lower_glyphs(bmc_lowering *l, const bmc_node *list, uint32_t *glyphs)
{
    entry_reader r = {.l = l, .earlier = (uint32_t)l->font->glyphs.count};
    r.refined = BMC_NEW(&l->document->arena, bool, r.earlier);
    bmc_status status = r.refined ? BMC_OK : BMC_ERR_MEMORY;
    /* After the glyph limit, the remaining entries are left alone. */
    for (const bmc_node *entry = bmc_node_first(list); entry; entry = entry->next) {
        glyphs[entry->index] = BMC_NONE;
        if (status == BMC_OK)
            status = lower_entry(&r, entry, &glyphs[entry->index]);
    }
    bmc_writer_release(&r.spelled);
    return status;
}
