#include "report/diff/diff.h"

#include "report/diff/outputs.h"

bmc_status bmc_report_diff(bmc_run *run, const bmc_settings *settings, const char *old_path,
                           const char *new_path, const char *html_path, bool *different)
{
    bmc_comparison comparison = {.tolerance = (unsigned)settings->tolerance.value};
    BMC_GATHER(bmc_shown_font_open(run, settings, old_path, &comparison.fonts[BMC_BEFORE]));
    BMC_GATHER(bmc_shown_font_open(run, settings, new_path, &comparison.fonts[BMC_AFTER]));
    BMC_TRY(bmc_log_verdict(&run->log));
    for (size_t i = 0; i < BMC_COUNT(comparison.fonts); i++)
        bmc_opened_font_note_other_members(run, settings, &comparison.fonts[i].opened, "compared");
    BMC_TRY(bmc_comparison_make(run, &comparison));
    *different = comparison.properties.count > 0 || comparison.ranked.count > 0;
    BMC_TRY(settings->json ? bmc_comparison_print_json(run, &comparison)
                           : bmc_comparison_print_text(run, &comparison));
    return html_path ? bmc_comparison_save_page(run, &comparison, html_path) : BMC_OK;
}
