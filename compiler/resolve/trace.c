#include "resolve/trace.h"

#include "input/existing/traced_font.h"
#include "resolve/glyph_ids.h"
#include "tables/reading.h"

bmc_status bmc_trace_resolve(bmc_run *run, bmc_font *font, bool is_for_kit)
{
    bmc_settings *settings = &font->settings;
    bmc_font *kept = font->base ? font->base : font; /* whose tables go into the new font */
    uint32_t earlier_ppem;
    BMC_TRY(bmc_traced_font_remove_outlines(run, font, &earlier_ppem));
    if (font->base)
        BMC_TRY(bmc_traced_font_remove_outlines(run, font->base, &earlier_ppem));
    if (!settings->is_stated[BMC_SETTING_trace])
        settings->trace = earlier_ppem || settings->trace_ppem.set ||
                          (is_for_kit && !(bmc_font_tables(font) & BMC_COLOUR_TABLES));
    if (!settings->trace)
        return BMC_OK;
    if (earlier_ppem && earlier_ppem < bmc_font_largest_ppem(kept) && !settings->trace_ppem.set)
        settings->trace_ppem = bmc_some((int32_t)earlier_ppem);
    font->implied.tables = BMC_TABLE_EBDT;
    if (bmc_has_own_outlines(kept))
        return bmc_error(&run->log, kept->info.place, "cannot-trace",
                         "the font has outlines of its own, which tracing would replace; for a "
                         "font of its pixels alone, dump a strike as BDF and trace that");
    bmc_font_drop_carried(kept, bmc_tag("glyf"));
    bmc_font_drop_carried(kept, bmc_tag("loca"));
    return BMC_OK;
}
