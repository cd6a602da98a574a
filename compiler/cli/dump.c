#include "command.h"

static const char *const examples[] = {"bitmapc dump font.ttf -o out/manifest.json",
                                       "bitmapc dump font.ttf -o out/font.ttx", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_dump(call->context, call->operands[0], call->output);
}

const cli_command cli_dump = {
    .name = "dump",
    .operands = "FONT -o FILE",
    .summary = "turn a font back into a manifest, TTX or BDF",
    .description = "Writes a font as a JSON manifest with its images and other tables beside it, "
                   "or as TTX. Building the result gives the same font in meaning. A BDF file "
                   "holds one strike of a pixel font.",
    .least_operands = 1,
    .most_operands = 1,
    .needs_output = true,
    .output = {"output", "FILE", .help = "a .json, .ttx or .bdf file"},
    .bit = BMC_FOR_DUMP,
    .examples = examples,
    .run = run};
