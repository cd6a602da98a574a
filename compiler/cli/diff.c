#include "command.h"

static const char *const examples[] = {
    "bitmapc diff old.ttf new.ttf", "bitmapc diff old.ttf new.ttf --tolerance 40 -o changes.html",
    NULL};

static bmc_status run(cli_call *call)
{
    return bmc_diff(call->context, call->operands[0], call->operands[1], call->output,
                    &call->found_differences);
}

const cli_command cli_diff = {
    .name = "diff",
    .operands = "OLD NEW",
    .summary = "compare two fonts by what they draw",
    .description = "Lists the glyphs that were added, removed or changed, matching "
                   "them by sequence and comparing their pixels, and the changes in "
                   "metrics and size. Differences give exit status 1.",
    .least_operands = 2,
    .most_operands = 2,
    .output = {"output", "FILE", .help = "also write an .html page with before and after"},
    .bit = BMC_FOR_DIFF,
    .examples = examples,
    .run = run};
