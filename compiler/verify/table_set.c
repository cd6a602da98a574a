#include "verify/table_set.h"

#include "format/rules.h"
#include "tables/cmap/read.h"
#include "tables/hmtx.h"
#include "tables/reading.h"

#define CHROMIUM_WEB_FONT_LIMIT ((size_t)128 << 20)

static void require(const bmc_exam *exam, const char *tag, const char *effect)
{
    if (!bmc_exam_has(exam, tag))
        bmc_error(exam->log, bmc_exam_place(exam, NULL), "table-missing",
                  "the font has no '%s' table, so %s; add one", tag, effect);
}

/* Reading the font has already missed head, maxp, and an hhea for hmtx. */
static void check_required(const bmc_exam *exam)
{
    static const char *const advised[] = {"name", "OS/2", "post"};
    bmc_place place = bmc_exam_place(exam, NULL);
    if (bmc_exam_has(exam, "bhed") && !bmc_exam_has(exam, "head"))
        bmc_warn(exam->log, place, "head-as-bhed",
                 "the font has 'bhed' in place of 'head', so HarfBuzz assumes 1000 units per em "
                 "and Pango may draw nothing; rename the table");
    else
        require(exam, "hmtx", "FreeType does not open it");
    require(exam, "cmap", "no text reaches its glyphs");
    for (size_t i = 0; i < BMC_COUNT(advised); i++)
        if (!bmc_exam_has(exam, advised[i]))
            bmc_warn(exam->log, place, "table-advised",
                     "the font has no '%s' table, so Chromium and Firefox refuse it as a web "
                     "font; add one",
                     advised[i]);
    if (exam->subject.file.version == bmc_tag("OTTO") && !exam->has_cff)
        bmc_error(exam->log, place, "sfnt-version",
                  "the file starts with 'OTTO' but has no CFF table, so FreeType does not open "
                  "it; give it version 0x00010000");
}

static void check_metrics_size(const bmc_exam *exam)
{
    size_t glyphs = exam->subject.font->fixed_glyphs;
    size_t advances = bmc_u16_at(bmc_exam_table(exam, "hhea"), BMC_HHEA_METRIC_COUNT);
    size_t size = bmc_exam_table(exam, "hmtx").size;
    if (exam->text_is_sound && size && (advances > glyphs || size < 2 * advances + 2 * glyphs))
        bmc_warn(exam->log, bmc_exam_place(exam, "hmtx"), "metrics-count",
                 "its %zu bytes, with hhea's %zu advances, do not fit maxp's %zu glyphs, so "
                 "Chromium and Firefox refuse the web font; rebuild it",
                 size, advances, glyphs);
}

static bmc_status find_windows_cmap(const bmc_exam *exam, bool *found)
{
    const bmc_carried_table *cmap = bmc_carried_named(exam->subject.font, "cmap");
    bmc_cmap_subtables subtables = {0};
    *found = !cmap || !exam->text_is_sound;
    if (!*found)
        BMC_GATHER(bmc_cmap_read_subtables(exam->run, cmap, &subtables));
    for (size_t i = 0; i < subtables.count; i++)
        *found |= subtables.items[i].platform == 3 && subtables.items[i].encoding <= 1;
    return BMC_OK;
}

static bmc_status check_colour_font(const bmc_exam *exam, bool has_contours)
{
    bmc_place place = bmc_exam_place(exam, NULL);
    bool has_outline_table = bmc_exam_has(exam, "glyf") || exam->has_cff;
    bool has_windows_cmap;
    BMC_TRY(find_windows_cmap(exam, &has_windows_cmap));
    if (bmc_exam_has(exam, "glyf") && exam->outlines.glyf.size == 0)
        bmc_warn(exam->log, place, "glyf-empty",
                 "the 'glyf' table has no bytes, so Chromium refuses the web font; give it one "
                 "byte of padding");
    else if ((exam->tables & BMC_TABLE_SBIX) && !has_outline_table)
        bmc_warn(exam->log, place, "glyf-missing",
                 "the font has sbix but no 'glyf', so Chromium refuses it as a web font and "
                 "CoreText ignores it; add glyf and loca with empty glyphs");
    else if (!has_outline_table || !has_windows_cmap)
        bmc_note(exam->log, place, "windows-install",
                 "Windows installs only a font with 'glyf' and a (3,1) cmap; to install it there, "
                 "build with --windows");
    else if (!has_contours)
        bmc_note(exam->log, place, "firefox-invisible",
                 "Firefox on Linux drops the bitmaps of a web font and shows its empty outlines, "
                 "so text is invisible there; serve it another font");
    if (exam->subject.file.bytes.size > CHROMIUM_WEB_FONT_LIMIT)
        bmc_note(exam->log, place, "web-font-size",
                 "Chromium refuses a web font above 128 MiB; for the web, subset it or drop "
                 "strikes");
    return BMC_OK;
}

static void check_mask_font(const bmc_exam *exam, bool has_contours)
{
    bmc_place place = bmc_exam_place(exam, NULL);
    if (has_contours)
        return;
    if (exam->outlines.glyf.size)
        bmc_warn(exam->log, place, "scalable-blank",
                 "a 'glyf' of empty glyphs makes the font count as scalable, so Pango, Chromium "
                 "and Firefox draw it blank at sizes without a strike; remove glyf and loca");
    else
        bmc_note(exam->log, place, "bitmap-only",
                 "Chromium does not use a font of EBDT or bdat alone, %sand fontconfig hides it "
                 "where 70-no-bitmaps.conf is active; for browsers, use --tables CBDT",
                 exam->stored.tables[0].strike_count > 1 ? "Firefox uses only its first strike, "
                                                         : "");
}

bmc_status bmc_exam_table_set(const bmc_exam *exam)
{
    bmc_place place = bmc_exam_place(exam, NULL);
    check_required(exam);
    check_metrics_size(exam);
    if (!exam->tables)
        return BMC_OK;
    bool has_contours = bmc_font_has_contours(exam->subject.font);
    bmc_rule_table_mix(exam->log, place, exam->tables, has_contours, exam->subject.file.is_woff2);
    if ((exam->tables & BMC_TABLE_CBDT) && (exam->tables & BMC_MASK_TABLES))
        bmc_note(exam->log, place, "table-ignored",
                 "FreeType reads CBDT and never the EBDT or bdat beside it; build two fonts to "
                 "offer both");
    const bmc_hazard_text *ebsc = bmc_hazard_describe(BMC_HAZARD_SCALED_STRIKE);
    if (exam->stored.scaled_strikes.count)
        bmc_warn(exam->log, bmc_exam_place(exam, "EBSC"), ebsc->code, "%s", ebsc->message);
    if (bmc_exam_is_colour(exam))
        return check_colour_font(exam, has_contours);
    check_mask_font(exam, has_contours);
    return BMC_OK;
}
