#include "command.h"

static const char *const examples[] = {"bitmapc preview font.ttf -o sheet.png",
                                       "bitmapc preview font.ttf --text Hello -o line.png",
                                       "bitmapc preview font.ttf -o sheet.html", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_preview(call->context, call->operands[0], call->output);
}

const cli_command cli_preview = {
    .name = "preview",
    .operands = "FONT -o FILE",
    .summary = "draw a font as a picture or a web page",
    .description = "Draws a PNG contact sheet or line of text through FreeType and HarfBuzz, or "
                   "writes an HTML page that needs no other file and no support for the font.",
    .least_operands = 1,
    .most_operands = 1,
    .needs_output = true,
    .output = {"output", "FILE", .help = "a .png or .html file"},
    .bit = BMC_FOR_PREVIEW,
    .examples = examples,
    .run = run};
