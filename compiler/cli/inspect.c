#include "command.h"

static const char *const examples[] = {"bitmapc inspect font.ttf",
                                       "bitmapc inspect font.ttf --json", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_inspect(call->context, call->operands[0]);
}

const cli_command cli_inspect = {.name = "inspect",
                                 .operands = "FONT",
                                 .summary = "show a font's strikes and where its bytes go",
                                 .description =
                                     "Prints a font's strikes, formats and coverage, the size of "
                                     "each table, its largest glyphs and its repeated images.",
                                 .least_operands = 1,
                                 .most_operands = 1,
                                 .bit = BMC_FOR_INSPECT,
                                 .examples = examples,
                                 .run = run};
