#include "report/inspect/survey.h"
#include "report/reports.h"

/* Of a font with damaged bitmaps, it reports what is sound and then fails. */
static bmc_status inspect(bmc_run *run, const bmc_settings *settings, const bmc_opened_font *opened,
                          bmc_stored_bitmaps *stored)
{
    BMC_GATHER(bmc_stored_bitmaps_read(run, &opened->file, opened->font->fixed_glyphs,
                                       BMC_LOG_LOSSES, stored));
    bmc_survey survey;
    BMC_TRY(bmc_survey_take(run, opened, stored, &survey));
    BMC_TRY(settings->json ? bmc_survey_print_json(run, &survey)
                           : bmc_survey_print_text(run, &survey));
    return bmc_log_verdict(&run->log);
}

bmc_status bmc_report_inspect(bmc_run *run, const bmc_settings *settings, const char *path)
{
    bmc_opened_font opened;
    BMC_TRY(bmc_font_open(run, settings, path, &opened));
    BMC_TRY(bmc_opened_font_describe(run, &opened));
    bmc_stored_bitmaps stored;
    bmc_status status = inspect(run, settings, &opened, &stored);
    bmc_stored_bitmaps_release(&stored);
    return status;
}
