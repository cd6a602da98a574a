#include "report/preview/outputs.h"
#include "report/reports.h"
#include "support/path.h"

bmc_status bmc_report_preview(bmc_run *run, const bmc_settings *settings, const char *path,
                              const char *output_path)
{
    bmc_shown_font font;
    BMC_TRY(bmc_shown_font_open(run, settings, path, &font));
    const bmc_shown_strike *strike;
    BMC_TRY(bmc_shown_strike_choose(run, &font, settings->ppem, false, &strike));
    BMC_TRY(bmc_log_verdict(&run->log));
    if (bmc_path_has_extension(output_path, ".png"))
        return bmc_preview_save_picture(run, settings, &font, strike, output_path);
    return bmc_preview_save_page(run, &font, strike, settings->text, output_path);
}
