#include "command.h"

static const char *const examples[] = {
    "bitmapc check font.ttf", "bitmapc check font.ttf --werror --diagnostics github", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_check(call->context, call->operands[0]);
}

const cli_command cli_check = {
    .name = "check",
    .operands = "FONT",
    .summary = "find what would keep a font from drawing",
    .description =
        "Checks the bitmap tables of any font, their agreement with the other tables, and the "
        "traps of common readers. Errors give exit status 1; warnings do so only with --werror.",
    .least_operands = 1,
    .most_operands = 1,
    .bit = BMC_FOR_CHECK,
    .examples = examples,
    .run = run};
