/* The tables that a font must have, and those that each kind of reader wants. */
#include "format/rules.h"
#include "tables/cmap/cmap.h"
#include "tables/hmtx.h"
#include "tables/reading.h"
#include "verify/verifier.h"

#define CHROMIUM_WEB_FONT_LIMIT ((size_t)128 << 20)

static void require(const bmc_verifier *verifier, const char *tag, const char *effect)
{
    if (!bmc_verifier_has(verifier, tag))
        bmc_error(verifier->log, bmc_verifier_place(verifier, NULL), "table-missing",
                  "the font has no '%s' table, so %s; add one", tag, effect);
}

/* Reading the font has already missed head, maxp, and an hhea for hmtx. */
static void check_required(const bmc_verifier *verifier)
{
    static const char *const advised[] = {"name", "OS/2", "post"};
    bmc_place place = bmc_verifier_place(verifier, NULL);
    if (bmc_verifier_has(verifier, "bhed") && !bmc_verifier_has(verifier, "head"))
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "bhed"), "head-as-bhed",
                 "the font has 'bhed' in place of 'head', so HarfBuzz assumes 1000 units per em "
                 "and Pango may draw nothing; rename the table");
    else
        require(verifier, "hmtx", "FreeType does not open it");
    require(verifier, "cmap", "no text reaches its glyphs");
    for (size_t i = 0; i < BMC_COUNT(advised); i++)
        if (!bmc_verifier_has(verifier, advised[i]))
            bmc_warn(verifier->log, place, "table-advised",
                     "the font has no '%s' table, so Chromium and Firefox refuse it as a web "
                     "font; add one",
                     advised[i]);
    if (verifier->opened.file.version == bmc_tag("OTTO") && !verifier->has_cff)
        bmc_error(verifier->log, place, "sfnt-version",
                  "the file starts with 'OTTO' but has no CFF table, so FreeType does not open "
                  "it; give it version 0x00010000");
}

static void check_metrics_size(const bmc_verifier *verifier)
{
    size_t glyphs = verifier->opened.font->fixed_glyphs;
    size_t advances = bmc_u16_at(bmc_verifier_table(verifier, "hhea"), BMC_HHEA_METRIC_COUNT);
    size_t size = bmc_verifier_table(verifier, "hmtx").size;
    if (verifier->text_is_sound && size && !bmc_hmtx_fits(size, advances, glyphs))
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "hmtx"), "metrics-count",
                 "its %zu bytes, with hhea's %zu advances, do not fit maxp's %zu glyphs, so "
                 "Chromium and Firefox refuse the web font; rebuild it",
                 size, advances, glyphs);
}

static bmc_status find_windows_cmap(const bmc_verifier *verifier, bool *found)
{
    const bmc_carried_table *cmap = bmc_carried_named(verifier->opened.font, "cmap");
    bmc_cmap_subtables subtables = {0};
    *found = !cmap || !verifier->text_is_sound;
    if (!*found)
        BMC_GATHER(bmc_cmap_read_subtables(verifier->run, cmap, &subtables));
    for (size_t i = 0; i < subtables.count; i++)
        *found |= subtables.items[i].platform == 3 && subtables.items[i].encoding <= 1;
    return BMC_OK;
}

static bmc_status check_colour_font(const bmc_verifier *verifier, bool has_outlines)
{
    bmc_place place = bmc_verifier_place(verifier, NULL);
    bool has_outline_table = bmc_verifier_has(verifier, "glyf") || verifier->has_cff;
    bool has_windows_cmap;
    BMC_TRY(find_windows_cmap(verifier, &has_windows_cmap));
    if (bmc_verifier_has(verifier, "glyf") && verifier->outlines.glyf.size == 0)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "glyf"), "glyf-empty",
                 "the 'glyf' table has no bytes, so Chromium refuses the web font; give it one "
                 "byte of padding");
    else if (bmc_table_can(verifier->tables, BMC_NEEDS_GLYF) && !has_outline_table)
        bmc_warn(verifier->log, place, "glyf-missing",
                 "the font has %s but no 'glyf', so browsers refuse it as a web font and CoreText "
                 "ignores it; add glyf and loca with empty glyphs",
                 bmc_table_name(verifier->tables & BMC_TABLES_WITH(BMC_NEEDS_GLYF)));
    else if (!has_outline_table || !has_windows_cmap)
        bmc_note(verifier->log, place, "windows-install",
                 "Windows installs only a font with 'glyf' and a (3,1) cmap; to install it there, "
                 "build with --windows");
    else if (!has_outlines && !bmc_table_can(verifier->tables, BMC_DRAWS_IN_FIREFOX))
        bmc_note(verifier->log, place, "firefox-invisible",
                 "Firefox on Linux drops the bitmaps of a web font and shows its empty outlines, "
                 "so text is invisible there; for the web, build a kit with -o NAME.css");
    return BMC_OK;
}

static void check_mask_font(const bmc_verifier *verifier, bool has_outlines)
{
    bmc_place place = bmc_verifier_place(verifier, NULL);
    if (has_outlines)
        return;
    if (bmc_font_file_is_web_font(&verifier->opened.file))
        bmc_warn(
            verifier->log, place, "web-font-refused",
            "Chromium and Firefox draw no EBDT or bdat from a web font; build with --trace or, "
            "for grey masks, --tables CBDT");
    if (verifier->outlines.glyf.size)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, "glyf"), "scalable-blank",
                 "a 'glyf' of empty glyphs makes the font count as scalable, so Pango, Chromium "
                 "and Firefox draw it blank at sizes without a strike; remove glyf and loca");
    else
        bmc_note(verifier->log, place, "bitmap-only",
                 "Chromium does not use a font of EBDT or bdat alone, %sand fontconfig hides it "
                 "where 70-no-bitmaps.conf is active; for browsers, build with --trace",
                 verifier->stored.tables[0].strike_count > 1
                     ? "Firefox uses only its first strike, "
                     : "");
}

static void check_web_size(const bmc_verifier *verifier)
{
    const bmc_font_file *file = &verifier->opened.file;
    bmc_place place = bmc_verifier_place(verifier, NULL);
    if (file->bytes.size <= CHROMIUM_WEB_FONT_LIMIT)
        return;
    if (bmc_font_file_is_web_font(file))
        bmc_warn(verifier->log, place, "web-font-refused",
                 "the font decodes to %zu bytes, and Chromium refuses more than 128 MiB; subset "
                 "it, or drop strikes or tables",
                 file->bytes.size);
    else if (bmc_verifier_is_colour(verifier))
        bmc_note(verifier->log, place, "web-font-size",
                 "Chromium refuses a web font above 128 MiB; for the web, subset it or drop "
                 "strikes");
}

bmc_status bmc_verify_table_set(const bmc_verifier *verifier)
{
    check_required(verifier);
    check_metrics_size(verifier);
    check_web_size(verifier);
    if (!verifier->tables)
        return BMC_OK;
    bool has_outlines = bmc_font_has_outlines(verifier->opened.font);
    const bmc_hazard_text *ebsc = bmc_hazard_describe(BMC_HAZARD_SCALED_STRIKE);
    if (verifier->stored.scaled_strikes.count)
        bmc_warn(verifier->log, verifier->stored.scaled_strikes.items[0].place, ebsc->code, "%s",
                 ebsc->message);
    if (bmc_verifier_is_colour(verifier))
        return check_colour_font(verifier, has_outlines);
    check_mask_font(verifier, has_outlines);
    return BMC_OK;
}
