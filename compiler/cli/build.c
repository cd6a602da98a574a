#include <limits.h>

#include "command.h"

static const char *const examples[] = {
    "bitmapc build manifest.json -o font.ttf",
    "bitmapc build art --tables CBDT,sbix --optimize lossy -o emoji.ttf",
    "bitmapc build art --optimize lossy -o dist/emoji.css",
    "bitmapc build small.bdf large.bdf -o pixel.otb",
    "bitmapc build old.ttf --tables sbix --optimize lossy -o new.woff2",
    "bitmapc build art --base old.ttf -o more.ttf",
    NULL};

static bmc_status run(cli_call *call)
{
    bmc_status status = BMC_OK;
    for (int i = 0; i < call->operand_count && status == BMC_OK; i++)
        status = bmc_add_path(call->context, call->operands[i]);
    if (status == BMC_OK)
        status = bmc_build(call->context, call->output);
    if (status == BMC_OK)
        cli_console_summary(call->console, bmc_context_summary(call->context));
    return status;
}

const cli_command cli_build = {
    .name = "build",
    .operands = "INPUT... -o FONT",
    .summary = "compile a manifest, pictures, pixel fonts or a font",
    .description =
        "Compiles a font. INPUT is a JSON manifest, a TTX or XML file, an existing font, "
        "or any number of images, folders of images, and BDF, PCF, hex, SFD and kbitx files. "
        "Options "
        "override the manifest. A build that fails leaves an earlier FONT untouched.",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .needs_output = true,
    .output = {"output", "FILE",
               .help = "the font to write; also a .ttc, .woff or .woff2, or .css for a web kit"},
    .bit = BMC_FOR_BUILD,
    .examples = examples,
    .run = run};
