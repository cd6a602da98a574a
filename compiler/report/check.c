#include "report/reports.h"
#include "verify/emoji.h"

bmc_status bmc_report_check(bmc_run *run, const bmc_settings *settings, const char *path)
{
    bmc_verifier verifier = {.run = run, .log = &run->log};
    BMC_TRY(bmc_font_open(run, settings, path, &verifier.opened));
    bmc_opened_font_note_other_members(run, settings, &verifier.opened, "checked");
    bmc_status status = bmc_verify_font(&verifier);
    bmc_stored_bitmaps_release(&verifier.stored);
    BMC_TRY(status);
    /* Whoever asks for this list wants all of it. */
    bmc_log_finish(&run->log);
    if (settings->coverage || settings->emoji_test)
        BMC_GATHER(bmc_verify_emoji(&verifier, settings->emoji_test));
    return bmc_log_verdict(&run->log);
}
