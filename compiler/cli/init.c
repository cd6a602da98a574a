#include "command.h"

static const char *const examples[] = {"bitmapc init my-emoji", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_init(call->context, call->operands[0]);
}

const cli_command cli_init = {
    .name = "init",
    .operands = "DIR",
    .summary = "write a starter manifest for a folder of art",
    .description =
        "Writes DIR/manifest.json for the art that it finds in DIR. It never replaces a manifest.",
    .least_operands = 1,
    .most_operands = 1,
    .bit = BMC_FOR_INIT,
    .examples = examples,
    .run = run};
