#include "report/preview/preview.h"

#include <stdio.h>
#include <string.h>

#include "report/preview/outputs.h"
#include "support/path.h"

/* FreeType reads only the first of these tables that a font has. */
static int preference(bmc_table table)
{
    return table == BMC_TABLE_CBDT ? 3 : table == BMC_TABLE_EBDT ? 2 : table == BMC_TABLE_BDAT;
}

/* The largest strike of FreeType's table, or with a `ppem` other than 0, that of this size. */
static const bmc_shown_strike *choose_strike(const bmc_shown_font *font, uint32_t ppem)
{
    const bmc_shown_strike *best = NULL;
    for (const bmc_shown_strike *s = font->strikes; s < font->strikes + font->strike_count; s++) {
        if (ppem && s->source->ppem != ppem)
            continue;
        if (!best || preference(s->table) > preference(best->table) ||
            (s->table == best->table && s->source->ppem > best->source->ppem))
            best = s;
    }
    return best;
}

static bmc_status refuse(bmc_run *run, const bmc_shown_font *font)
{
    bmc_place place = BMC_IN_FILE(font->opened.file.path);
    if (font->strike_count == 0)
        return bmc_error(&run->log, place, "no-strikes",
                         "the font has no bitmap strike, so there is nothing to preview; give a "
                         "font with sbix, CBDT or EBDT");
    char sizes[512] = "";
    for (size_t i = 0; i < font->strike_count; i++)
        snprintf(sizes + strlen(sizes), sizeof sizes - strlen(sizes), "%s%s", i ? ", " : "",
                 bmc_shown_strike_name(&font->strikes[i]).text);
    return bmc_error(&run->log, place, "strike-unknown", "no strike has that ppem; choose from %s",
                     sizes);
}

bmc_status bmc_report_preview(bmc_run *run, const bmc_settings *settings, const char *path,
                              const char *output_path)
{
    bmc_shown_font font;
    BMC_TRY(bmc_shown_font_open(run, settings, path, &font));
    const bmc_shown_strike *strike = choose_strike(&font, (uint32_t)bmc_or(settings->ppem, 0));
    if (!strike)
        return refuse(run, &font);
    BMC_TRY(bmc_log_verdict(&run->log));
    if (bmc_path_has_extension(output_path, ".png"))
        return bmc_preview_save_picture(run, settings, &font, strike, output_path);
    return bmc_preview_save_page(run, &font, strike, settings->text, output_path);
}
