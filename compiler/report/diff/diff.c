#include "report/diff/comparison.h"
#include "report/reports.h"
#include "support/path.h"

static bool is_named_as_collection(const char *path)
{
    return bmc_path_has_extension(path, ".ttc") || bmc_path_has_extension(path, ".otc");
}

/* Where a collection is compared with a single font, --font-index is meant for the collection. */
static bmc_status open_side(bmc_run *run, const bmc_settings *settings, const char *path,
                            const char *other_path, bmc_shown_font *font)
{
    bmc_settings own = *settings;
    if (is_named_as_collection(other_path) && !is_named_as_collection(path))
        own.font_index = (bmc_optional){0};
    BMC_TRY(bmc_shown_font_open(run, &own, path, font));
    bmc_opened_font_note_other_members(run, &own, &font->opened, "compared");
    return BMC_OK;
}

bmc_status bmc_report_diff(bmc_run *run, const bmc_settings *settings, const char *old_path,
                           const char *new_path, const char *html_path, bool *different)
{
    bmc_comparison comparison = {.tolerance = (unsigned)settings->tolerance.value};
    BMC_GATHER(open_side(run, settings, old_path, new_path, &comparison.fonts[BMC_BEFORE]));
    BMC_GATHER(open_side(run, settings, new_path, old_path, &comparison.fonts[BMC_AFTER]));
    BMC_TRY(bmc_log_verdict(&run->log));
    BMC_TRY(bmc_comparison_make(run, &comparison));
    *different = comparison.properties.count > 0 || comparison.ranked.count > 0;
    BMC_TRY(settings->json ? bmc_comparison_print_json(run, &comparison)
                           : bmc_comparison_print_text(run, &comparison));
    return html_path ? bmc_comparison_save_page(run, &comparison, html_path) : BMC_OK;
}
