/* A decision may depend on those before it. Where it is inherited, it comes from `kept`: the font
 * whose glyph IDs and tables go into the new one, which is the base if there is one. */
#include <string.h>

#include "format/line.h"
#include "input/existing/existing_font.h"
#include "input/existing/layout.h"
#include "resolve/cut/cut.h"
#include "resolve/resolve.h"
#include "support/path.h"
#include "tables/reading.h"
#include "tables/vector_colour.h"

typedef struct decider {
    bmc_run *run;
    const bmc_settings *settings;
    const bmc_font *input, *kept;
    bmc_decisions *decided;
} decider;

#define IS_STATED(d, field) ((d)->settings->is_stated[BMC_SETTING_##field])
#define STATED_OR(d, field, otherwise) (IS_STATED(d, field) ? (d)->settings->field : (otherwise))

static void note_overruled(const decider *d, bmc_setting_id id, const char *reason)
{
    if (d->settings->is_stated[id])
        bmc_note(&d->run->log, d->settings->places[id], "setting-unused",
                 "%s, so --%s has no effect", reason, bmc_setting_table[id].option.name);
}

bmc_container bmc_decide_container(const char *output)
{
    static const struct {
        const char *extension;
        bmc_container container;
    } named[] = {{".ttc", BMC_CONTAINER_COLLECTION},
                 {".otc", BMC_CONTAINER_COLLECTION},
                 {".woff", BMC_CONTAINER_WOFF},
                 {".woff2", BMC_CONTAINER_WOFF2},
                 {".css", BMC_CONTAINER_WOFF2}};
    for (size_t i = 0; output && i < BMC_COUNT(named); i++)
        if (bmc_path_has_extension(output, named[i].extension))
            return named[i].container;
    return BMC_CONTAINER_SFNT;
}

static void decide_files(const decider *d, const char *output)
{
    bmc_decisions *decided = d->decided;
    decided->is_kit = output && bmc_path_has_extension(output, ".css");
    decided->container = bmc_decide_container(output);
    decided->is_for_browsers =
        decided->container == BMC_CONTAINER_WOFF || decided->container == BMC_CONTAINER_WOFF2;
    decided->slices = decided->is_kit ? (uint32_t)bmc_or(d->settings->slices, 1) : 1;
    decided->splits_strikes = d->settings->split_strikes && !decided->is_kit;
    if (decided->is_kit) {
        note_overruled(d, BMC_SETTING_split_strikes, "a web kit chooses its own tables and files");
        note_overruled(d, BMC_SETTING_windows, "a web kit chooses its own tables and files");
    }
    if (decided->slices > 1 && d->settings->reversed_sequences)
        note_overruled(d, BMC_SETTING_reversed_sequences,
                       "a sliced kit holds each emoji in one order only, as browsers need");
}

static bool is_foreign(const bmc_font *input)
{
    const bmc_font *base = input->base;
    for (uint32_t i = 0; base && input->fixed_glyphs && i < base->fixed_glyphs; i++) {
        const char *name = i < input->fixed_glyphs ? input->glyphs.items[i].name : NULL;
        if (!name || strcmp(name, base->glyphs.items[i].name) != 0)
            return true;
    }
    return false;
}

static bool has_pictures(const bmc_font *font)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (font->strikes.items[i].bitmaps.count)
            return true;
    return font->images.count > 0;
}

static void decide_size(const decider *d)
{
    bmc_decisions *decided = d->decided;
    decided->scale = STATED_OR(d, scale, 1);
    decided->raise = d->settings->raise;
    decided->resizes = decided->scale != 1 || decided->raise != 0;
    decided->lists_strikes = d->input->sources & BMC_FROM_MANIFEST;
}

/* A font that is rebuilt without a word about pictures stays as it is. One that has colour pictures
 * already keeps those, unless they are to get other colours or sizes. */
static void decide_vectors(const decider *d)
{
    const bmc_settings *settings = d->settings;
    bmc_decisions *decided = d->decided;
    const bmc_font *font = d->input->fixed_glyphs ? d->input : d->kept;
    bool recolours = IS_STATED(d, palette) || IS_STATED(d, foreground);
    bool brings_art = font != d->input && has_pictures(d->input);
    bool restyles = recolours || (decided->resizes && !brings_art);
    bool asks_for_pictures = settings->tables || settings->strikes.count || settings->size.set ||
                             (font != d->input && d->input->strikes.count);
    bool needs_pictures = !brings_art && !(bmc_font_strike_tables(font) & BMC_COLOUR_TABLES) &&
                          (asks_for_pictures || decided->is_kit || decided->is_foreign);
    bool wants_colour = settings->tables ? settings->tables & BMC_COLOUR_TABLES
                                         : !(d->input->sources & BMC_FROM_PIXEL_FILE);
    decided->draws_vectors = bmc_has_vector_colour(font) && (wants_colour || decided->is_kit) &&
                             (restyles || needs_pictures);
    decided->drops_outlines = decided->draws_vectors && (decided->is_kit || decided->is_foreign);
    /* Firefox and Windows draw no CBDT or sbix from a web font, so the drawings stay if they look
     * the same as the pictures. */
    decided->keeps_drawings = !decided->drops_outlines && !restyles && !settings->subset.wanted &&
                              !bmc_table_can(settings->tables, BMC_HOLDS_DOCUMENTS);
    decided->has_outlines =
        bmc_font_has_outlines(d->kept) && !(decided->drops_outlines && font == d->kept);
    if (decided->draws_vectors && settings->fit)
        bmc_error(&d->run->log, settings->places[BMC_SETTING_fit], "value-invalid",
                  "a font's glyphs have their own sizes and places, which --fit would undo; leave "
                  "it out");
    if (needs_pictures && !decided->draws_vectors && font->fixed_glyphs &&
        !has_pictures(d->input) && !has_pictures(d->kept))
        bmc_log_add(
            &d->run->log, asks_for_pictures ? BMC_WARNING : BMC_NOTE, font->info.place,
            "nothing-to-draw",
            "the font has no pictures and gets none, since only COLR and SVG drawings are "
            "drawn, and only into CBDT, sbix or SVG; to add art, name the font with --base");
}

/* The tables of a single font. New pictures go where the base has its own, and so do the colour
 * pictures of a foreign font. */
static unsigned tables_of_font(const decider *d, bool is_pixel_font)
{
    unsigned own =
        bmc_font_strike_tables(d->input) & (d->decided->draws_vectors ? BMC_COLOUR_TABLES : ~0u);
    unsigned in_base = d->input->base ? bmc_font_strike_tables(d->input->base) : 0;
    bool follows_base = !own || (d->decided->is_foreign && !(own & BMC_MASK_TABLES));
    if (d->settings->tables)
        return d->settings->tables;
    if (follows_base && in_base & BMC_COLOUR_TABLES)
        return in_base & BMC_COLOUR_TABLES;
    if (own)
        return own;
    /* Colour art is not meant for the small black strikes of a text font. */
    if (in_base && (is_pixel_font || !d->decided->has_outlines))
        return in_base;
    return is_pixel_font ? BMC_TABLE_EBDT : BMC_TABLE_CBDT;
}

/* Browsers draw no masks, so a kit of those is traced. */
static void decide_tracing(const decider *d)
{
    bmc_decisions *decided = d->decided;
    uint32_t earlier = d->kept->inherited.traced_ppem;
    bool has_pixel_files = d->input->sources & BMC_FROM_PIXEL_FILE;
    bool has_colour = tables_of_font(d, has_pixel_files) & BMC_COLOUR_TABLES;
    decided->traces = STATED_OR(
        d, trace, earlier || IS_STATED(d, trace_ppem) || (decided->is_kit && !has_colour));
    decided->trace_ppem = (uint32_t)bmc_or(
        d->settings->trace_ppem, earlier < bmc_font_largest_ppem(d->kept) ? (int32_t)earlier : 0);
    decided->is_pixel_font = has_pixel_files || decided->traces;
    if (decided->traces && decided->scale != 1)
        bmc_error(&d->run->log, d->settings->places[BMC_SETTING_scale], "cannot-trace",
                  "traced pixels are sharp at one size only, which --scale would change; give the "
                  "file another --pixel-size, or state --trace=false");
    if (decided->traces && decided->has_outlines)
        bmc_error(&d->run->log, d->kept->info.place, "cannot-trace",
                  "the font has outlines of its own, which tracing would replace; for a font of "
                  "its pixels alone, dump a strike as BDF and trace that");
}

static bool is_kit_of_pictures(const bmc_decisions *decided)
{
    return decided->is_kit && !decided->traces;
}

static bool fits_cbdt(bmc_line line, uint32_t ppem, bmc_optional size)
{
    uint32_t height = (uint32_t)bmc_or(size, 1);
    return bmc_line_fits_bytes(line, ppem ? ppem : bmc_line_ppem_for(line, height), 1, height);
}

/* A kit does without CBDT if that cannot hold a stated size, or if just the other two tables are
 * stated. Chromium then takes sbix. */
static unsigned tables_of_kit(const decider *d)
{
    const unsigned without_cbdt = BMC_COLOUR_TABLES & ~(unsigned)BMC_INDEXED_TABLES;
    const bmc_settings *settings = d->settings;
    bmc_line line = bmc_line_of(&d->kept->info, NULL, 1);
    bool fits = settings->strikes.count || fits_cbdt(line, 0, settings->size);
    for (size_t i = 0; i < settings->strikes.count; i++)
        fits &= fits_cbdt(line, settings->strikes.items[i], settings->size);
    for (size_t i = 0; i < d->input->strikes.count && !settings->strikes.count; i++) {
        const bmc_strike *strike = &d->input->strikes.items[i];
        if (!strike->tables && (strike->ppem || !settings->size.set))
            fits &=
                fits_cbdt(line, strike->ppem, settings->size.set ? settings->size : strike->size);
    }
    return fits && settings->tables != without_cbdt ? BMC_COLOUR_TABLES : without_cbdt;
}

static void note_overruled_tables(const decider *d)
{
    static const char kit_tables[] =
        "a web kit of pictures has CBDT, sbix and SVG, or for large ones sbix and SVG";
    const bmc_decisions *decided = d->decided;
    unsigned stated = d->settings->tables;
    /* --tables EBDT still has a use for PNG art: it turns the art into masks, which can be traced.
     */
    bool is_idle = stated & BMC_COLOUR_TABLES || d->input->sources & BMC_FROM_PIXEL_FILE;
    if (d->settings->is_stated[BMC_SETTING_tables] && stated != decided->tables)
        bmc_note(&d->run->log, d->settings->places[BMC_SETTING_tables], "setting-unused",
                 "%s, whichever --tables lists", kit_tables);
    else if (decided->traces && decided->is_for_browsers && is_idle)
        note_overruled(d, BMC_SETTING_tables, "a traced web font has only outlines");
    const bmc_strike *only = d->input->strikes.count == 1 ? d->input->strikes.items : NULL;
    if (is_kit_of_pictures(decided) && only && only->tables && !only->imported && !d->input->base)
        bmc_note(&d->run->log, only->place, "setting-unused",
                 "%s, whichever \"tables\" its only strike lists", kit_tables);
}

static void decide_tables(const decider *d)
{
    const bmc_settings *settings = d->settings;
    const bmc_font *input = d->input;
    bmc_decisions *decided = d->decided;
    decided->tables =
        is_kit_of_pictures(decided) ? tables_of_kit(d) : tables_of_font(d, decided->is_pixel_font);
    note_overruled_tables(d);
    decided->layout = STATED_OR(d, layout, BMC_LAYOUT_PORTABLE);
    decided->replans = settings->replan || IS_STATED(d, layout) || IS_STATED(d, bit_depth);
    decided->shares_index_maps = IS_STATED(d, index_maps)
                                     ? settings->index_maps == BMC_INDEX_MAPS_SHARED
                                     : decided->container == BMC_CONTAINER_WOFF2;
    /* Android 6 reads no later version than 2. */
    bool is_for_old_android = settings->emojicompat || input->inherited.is_cbdt_version_2 ||
                              d->kept->inherited.is_cbdt_version_2;
    decided->cbdt_version = bmc_or(settings->cbdt_version, is_for_old_android ? 2 : 3);
    decided->draw_outlines = STATED_OR(
        d, draw_outlines, input->inherited.draw_outlines || d->kept->inherited.draw_outlines);
}

/* Lengths that are scaled cannot be held against the old ones. */
static bmc_status remember_layout(const decider *d, const bmc_font *font)
{
    bmc_arena *arena = &d->run->arena;
    if (!bmc_has_rich_layout(font) || (d->decided->scale != 1 && !d->decided->is_foreign))
        return BMC_OK;
    bmc_font *copy = d->decided->layout_source = bmc_arena_copy(arena, font, sizeof *font);
    if (!copy)
        return BMC_ERR_MEMORY;
    copy->glyphs.items =
        bmc_arena_copy(arena, font->glyphs.items, font->glyphs.count * sizeof(bmc_glyph));
    copy->carried.items =
        bmc_arena_copy(arena, font->carried.items, font->carried.count * sizeof(bmc_carried_table));
    copy->glyph_by_text = (bmc_text_index){0};
    return copy->glyphs.items && copy->carried.items ? bmc_font_reindex(d->run, copy)
                                                     : BMC_ERR_MEMORY;
}

/* HarfBuzz cuts a font that has more than pictures and the sequences that lead to them. It cannot
 * cut morx, and any other font is better built anew, which also merges and orders its pictures. */
static bmc_status choose_renumbering(const decider *d, bool loses_text)
{
    bmc_decisions *decided = d->decided;
    bool has_drawings = bmc_has_vector_colour(d->kept) && !decided->draws_vectors;
    bool has_shapes = decided->has_outlines || has_drawings;
    bool has_more = (has_shapes || bmc_has_rich_layout(d->kept)) &&
                    !bmc_existing_apple_rules(d->kept) && bmc_carried_named(d->kept, "head");
    decided->cuts = has_more && bmc_cutter_is_available();
    decided->renumbers = !decided->cuts && !has_shapes && (loses_text || !has_more);
    if (has_more && decided->renumbers)
        bmc_warn(&d->run->log, d->kept->info.place, "layout-lost",
                 "without libharfbuzz-subset the font loses its kerning, marks and features; "
                 "install libharfbuzz-dev 6.0 or later, and build bitmapc again");
    if (loses_text && !decided->cuts && !decided->renumbers)
        return bmc_error(
            &d->run->log, d->kept->info.place, "subset-outlines", "%s",
            has_more ? "a font with outlines needs libharfbuzz-subset to lose glyphs; install "
                       "libharfbuzz-dev 6.0 or later, and build bitmapc again"
                     : "HarfBuzz cannot subset 'morx', so this font with outlines keeps all "
                       "its glyphs; build all of it, in one piece");
    return BMC_OK;
}

/* A font is renumbered when it is to lose or remap glyphs. */
static bmc_status decide_glyph_ids(const decider *d)
{
    const bmc_settings *settings = d->settings;
    bmc_decisions *decided = d->decided;
    decided->digits = STATED_OR(d, digits, is_kit_of_pictures(decided) ? BMC_DIGITS_TEXT : 0);
    if (decided->slices > 1 && decided->traces)
        bmc_error(&d->run->log, settings->places[BMC_SETTING_slices], "subset-outlines",
                  "traced outlines are not sliced; leave out --slices");
    if (!d->kept->fixed_glyphs)
        return BMC_OK;
    /* Beside a text font, a subset chooses among the new art. */
    bool spares_base =
        decided->has_outlines && d->input->base && (has_pictures(d->input) || decided->is_foreign);
    bool loses_text =
        (settings->subset.wanted && !spares_base) || (decided->slices > 1 && !decided->traces);
    bool remaps = is_kit_of_pictures(decided) && !decided->has_outlines;
    if (!loses_text && !remaps && decided->digits && !decided->has_outlines) {
        BMC_TRY(bmc_blank_digits_differ(&d->run->arena, d->kept, decided->digits, &remaps));
        remaps |= bmc_digit_art_differs(d->kept, decided->digits);
        if (remaps && settings->base)
            note_overruled(d, BMC_SETTING_digits,
                           "a base font's digits change only when that font is the input");
        remaps &= !settings->base;
    }
    if (loses_text || remaps)
        BMC_TRY(choose_renumbering(d, loses_text));
    if (decided->is_foreign)
        return remember_layout(d, d->input);
    return decided->cuts || (decided->renumbers && bmc_existing_apple_rules(d->kept))
               ? remember_layout(d, d->kept)
               : BMC_OK;
}

static bool has_imported_strikes(const bmc_font *font)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (font->strikes.items[i].imported)
            return true;
    return false;
}

static void decide_duplicates(const decider *d)
{
    bmc_decisions *decided = d->decided;
    /* Pixel fonts gain little by merging, and their cmap would grow. */
    bool merges_for_web = decided->is_for_browsers && !decided->is_pixel_font;
    /* Google's checker for EmojiCompat wants a glyph for each character. */
    bool merges_art = d->input->sources & BMC_FROM_ART && !d->settings->emojicompat;
    decided->dedupe =
        STATED_OR(d, dedupe, merges_for_web || merges_art ? BMC_DEDUPE_MERGE : BMC_DEDUPE_DUPE);
    /* An existing font that draws in Chromium must not stop doing so unless the user asks. */
    if (!IS_STATED(d, dedupe) && !merges_for_web &&
        (merges_art || decided->draws_vectors || has_imported_strikes(d->input) ||
         has_imported_strikes(d->kept)))
        decided->dupes = BMC_DUPES_KEPT;
    else
        decided->dupes = decided->dedupe == BMC_DEDUPE_DUPE ? BMC_DUPES_MADE : BMC_DUPES_DISSOLVED;
}

static bool has_corner_points(const bmc_font *font)
{
    bmc_outlines outlines = bmc_carried_outlines(font);
    for (uint32_t glyph = 0; glyph < font->fixed_glyphs; glyph++) {
        bmc_bytes outline = bmc_outline_of(&outlines, glyph);
        if (outline.size && !bmc_outline_draws(outline))
            return true;
    }
    return false;
}

/* A font's own points are carried as they are, until it is renumbered or serves as a base for new
 * pictures. The base of a dump has no strikes, and gets its own pictures back. */
static void decide_glyf(const decider *d)
{
    bmc_decisions *decided = d->decided;
    bool outgrows_points =
        decided->renumbers || decided->resizes || (d->input->base && d->kept->strikes.count);
    bool inherits = outgrows_points && !decided->has_outlines && has_corner_points(d->kept);
    decided->corner_points = STATED_OR(d, apple, inherits || is_kit_of_pictures(decided));
    /* Beside CBDT alone, an empty glyf is there for Windows. */
    bool had_empty_outlines = decided->renumbers && bmc_carried_content(d->kept, "glyf").size &&
                              bmc_font_strike_tables(d->kept) == BMC_TABLE_CBDT;
    decided->windows = STATED_OR(d, windows, had_empty_outlines) && !decided->is_kit;
}

bmc_status bmc_decide(bmc_run *run, bmc_font *font, const char *output)
{
    bmc_font *kept = font->base ? font->base : font;
    decider d = {run, font->settings, font, kept, BMC_NEW(&run->arena, bmc_decisions, 1)};
    if (!d.decided)
        return BMC_ERR_MEMORY;
    font->decided = kept->decided = d.decided;
    d.decided->is_foreign = is_foreign(font);
    decide_files(&d, output);
    decide_size(&d);
    decide_vectors(&d);
    decide_tracing(&d);
    decide_tables(&d);
    BMC_TRY(decide_glyph_ids(&d));
    d.decided->corrects_advances =
        d.decided->is_for_browsers && d.decided->draws_vectors && !bmc_is_mostly_emoji(kept);
    decide_duplicates(&d);
    decide_glyf(&d);
    return BMC_OK;
}
