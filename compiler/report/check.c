#include "report/check.h"

#include "support/log_fold.h"
#include "verify/directory.h"
#include "verify/emoji.h"
#include "verify/formats.h"
#include "verify/pictures.h"
#include "verify/sbix.h"
#include "verify/strikes.h"
#include "verify/table_set.h"
#include "verify/text.h"

static bmc_status examine_bitmaps(bmc_verifier *verifier)
{
    bmc_status status = bmc_stored_bitmaps_read(verifier->run, &verifier->opened.file,
                                                verifier->opened.font->fixed_glyphs,
                                                BMC_LOG_EVERYTHING, &verifier->stored);
    BMC_GATHER(status);
    bool has_glyphs = false;
    for (size_t t = 0; t < verifier->stored.table_count; t++) {
        bmc_stored_table *table = &verifier->stored.tables[t];
        verifier->tables |= table->table;
        BMC_TRY(bmc_verify_pictures(verifier, table));
        BMC_TRY(bmc_verify_strikes(verifier, table));
        if (table->table == BMC_TABLE_SBIX)
            bmc_verify_sbix(verifier, table);
        else
            bmc_verify_formats(verifier, table);
        for (size_t s = 0; s < table->strike_count; s++)
            has_glyphs |= table->strikes[s].content.bitmap_count > 0;
    }
    if (status == BMC_OK && !has_glyphs)
        bmc_warn(verifier->log, bmc_verifier_place(verifier, NULL), "no-bitmaps",
                 "the font has no bitmaps in sbix, CBDT, EBDT or bdat; if it should, the tool "
                 "that wrote or subset it dropped them");
    verifier->bitmaps_are_sound = status == BMC_OK && has_glyphs;
    return BMC_OK;
}

static bmc_status examine(bmc_verifier *verifier)
{
    BMC_TRY(bmc_verify_directory(verifier));
    BMC_TRY(bmc_verifier_read_text_tables(verifier));
    /* Without a count of glyphs, nothing in the bitmap tables can be located. */
    if (verifier->opened.font->fixed_glyphs)
        BMC_TRY(examine_bitmaps(verifier));
    BMC_GATHER(bmc_verify_text(verifier));
    return bmc_verify_table_set(verifier);
}

bmc_status bmc_report_check(bmc_run *run, const bmc_settings *settings, const char *path)
{
    bmc_verifier verifier = {.run = run, .log = &run->log};
    BMC_TRY(bmc_font_open(run, settings, path, &verifier.opened));
    if (verifier.opened.file.member_count > 1 && !settings->font_index.set)
        bmc_note(&run->log, BMC_IN_FILE(path), "collection-member",
                 "only the first of the collection's %u fonts is checked; choose another with "
                 "--font-index",
                 verifier.opened.file.member_count);
    bmc_log_fold fold;
    bmc_log_fold_begin(&fold, &run->log);
    bmc_status status = examine(&verifier);
    bmc_log_fold_end(&fold);
    bmc_stored_bitmaps_release(&verifier.stored);
    BMC_TRY(status);
    /* Outside the digest: whoever asks for this list wants all of it. */
    if (settings->emoji_test)
        BMC_GATHER(bmc_verify_emoji(&verifier, settings->emoji_test));
    return bmc_log_verdict(&run->log);
}
