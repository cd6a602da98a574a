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

static bmc_status examine_bitmaps(bmc_exam *exam)
{
    bmc_status status =
        bmc_stored_bitmaps_read(exam->run, &exam->subject.file, exam->subject.font->fixed_glyphs,
                                BMC_LOG_EVERYTHING, &exam->stored);
    BMC_GATHER(status);
    bool has_glyphs = false;
    for (size_t t = 0; t < exam->stored.table_count; t++) {
        bmc_stored_table *table = &exam->stored.tables[t];
        exam->tables |= table->table;
        BMC_TRY(bmc_exam_pictures(exam, table));
        BMC_TRY(bmc_exam_strikes(exam, table));
        if (table->table == BMC_TABLE_SBIX)
            bmc_exam_sbix(exam, table);
        else
            bmc_exam_formats(exam, table);
        for (size_t s = 0; s < table->strike_count; s++)
            has_glyphs |= table->strikes[s].content.cell_count > 0;
    }
    if (status == BMC_OK && !has_glyphs)
        bmc_warn(exam->log, bmc_exam_place(exam, NULL), "no-bitmaps",
                 "the font has no bitmaps in sbix, CBDT, EBDT or bdat; if it should, the tool "
                 "that wrote or subset it dropped them");
    exam->bitmaps_are_sound = status == BMC_OK && has_glyphs;
    return BMC_OK;
}

static bmc_status examine(bmc_exam *exam)
{
    BMC_TRY(bmc_exam_directory(exam));
    BMC_TRY(bmc_exam_read_text_tables(exam));
    /* Without a count of glyphs, nothing in the bitmap tables can be located. */
    if (exam->subject.font->fixed_glyphs)
        BMC_TRY(examine_bitmaps(exam));
    BMC_GATHER(bmc_exam_text(exam));
    return bmc_exam_table_set(exam);
}

bmc_status bmc_report_check(bmc_run *run, const bmc_options *options, const char *path)
{
    bmc_exam exam = {.run = run, .log = &run->log};
    BMC_TRY(bmc_subject_open(run, options, path, &exam.subject));
    if (exam.subject.file.member_count > 1 && !options->settings.font_index.set)
        bmc_note(&run->log, BMC_IN_FILE(path), "collection-member",
                 "only the first of the collection's %u fonts is checked; choose another with "
                 "--font-index",
                 exam.subject.file.member_count);
    bmc_digest digest;
    bmc_digest_begin(&digest, &run->log);
    bmc_status status = examine(&exam);
    bmc_digest_end(&digest);
    bmc_stored_bitmaps_release(&exam.stored);
    BMC_TRY(status);
    /* Outside the digest: whoever asks for this list wants all of it. */
    if (options->emoji_test)
        BMC_GATHER(bmc_exam_emoji(&exam, options->emoji_test));
    return bmc_log_verdict(&run->log);
}
