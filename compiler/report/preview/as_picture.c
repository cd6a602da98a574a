#include "image/png/encode.h"
#include "report/preview/outputs.h"
#include "report/preview/sheet.h"
#include "support/output.h"

static bmc_status draw(bmc_sheet *sheet, const bmc_options *options)
{
    bmc_run *run = sheet->run;
    const bmc_font_file *file = &sheet->font->subject.file;
    uint32_t member = file->member_count > 1 && !file->is_woff2
                          ? (uint32_t)bmc_or(options->settings.font_index, 0)
                          : 0;
    uint32_t ppem = sheet->strike->source->ppem;
    BMC_TRY(bmc_freetype_open(&sheet->reader, run, file, member, ppem));
    if (!options->text)
        return bmc_sheet_draw_glyphs(sheet);
    bmc_shaped_line line;
    BMC_TRY(bmc_harfbuzz_shape(run, file, member, ppem, options->text, &line));
    size_t missing = 0;
    for (size_t i = 0; i < line.count; i++)
        missing += line.glyphs[i].glyph == 0;
    if (missing)
        bmc_warn(
            &run->log, BMC_IN_FILE(file->path), "preview-blank",
            "the font lacks %zu of the text's characters, which show as .notdef; add art for them",
            missing);
    return bmc_sheet_draw_line(sheet, &line);
}

bmc_status bmc_preview_save_picture(bmc_run *run, const bmc_options *options,
                                    const bmc_exhibit *font, const bmc_shown_strike *strike,
                                    const char *path)
{
    bmc_sheet sheet = {run, font, .strike = strike};
    bmc_png_encoder encoder = {0};
    bmc_writer png = {0};
    bmc_status status = draw(&sheet, options);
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
