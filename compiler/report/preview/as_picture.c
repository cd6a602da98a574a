#include "image/png/encode.h"
#include "report/preview/outputs.h"
#include "report/preview/sheet.h"
#include "support/output.h"

static bmc_status draw(bmc_sheet *sheet, const bmc_settings *settings)
{
    bmc_run *run = sheet->run;
    const bmc_font_file *file = &sheet->font->opened.file;
    uint32_t member = bmc_opened_font_is_ttc(&sheet->font->opened)
                          ? (uint32_t)bmc_or(settings->font_index, 0)
                          : 0;
    uint32_t ppem = sheet->strike->source->ppem;
    BMC_TRY(bmc_freetype_open(&sheet->reader, run, file, member, ppem));
    if (!settings->text)
        return bmc_contact_sheet_draw(sheet);
    uint32_t ppem_x = sheet->strike->source->ppem_x ? sheet->strike->source->ppem_x : ppem;
    bmc_shaped_line line;
    BMC_TRY(bmc_harfbuzz_shape(run, file, member, ppem_x, ppem, settings->text, &line));
    return bmc_text_line_draw(sheet, &line);
}

bmc_status bmc_preview_save_picture(bmc_run *run, const bmc_settings *settings,
                                    const bmc_shown_font *font, const bmc_shown_strike *strike,
                                    const char *path)
{
    bmc_sheet sheet = {run, font, .strike = strike};
    bmc_png_encoder encoder = {0};
    bmc_writer png = {0};
    bmc_status status = draw(&sheet, settings);
    bmc_sheet_warn_of_blanks(&sheet);
    if (status == BMC_OK)
        status = bmc_log_verdict(&run->log);
    if (status == BMC_OK)
        status = bmc_png_encode(&encoder, &sheet.canvas, BMC_PNG_FAST, &png);
    if (status == BMC_OK)
        status = bmc_output_save(run, path, bmc_writer_content(&png));
    bmc_writer_release(&png);
    bmc_png_encoder_release(&encoder);
    bmc_writer_release(&sheet.memory);
    bmc_freetype_release(&sheet.reader);
    return status;
}
