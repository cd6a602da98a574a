#include "command.h"

static const cli_flag flags[] = {
    {"output", "FILE", "also write an .html page with before and after"},
    {"json", NULL, "report as JSON"},
    CLI_FONT_INDEX_FLAG,
    {0}};

static const char *const examples[] = {"bitmapc diff old.ttf new.ttf",
                                       "bitmapc diff old.ttf new.ttf -o changes.html", NULL};

static bmc_status run(cli_call *call)
{
    return bmc_diff(call->context, call->operands[0], call->operands[1], call->output,
                    &call->found_differences);
}

const cli_command cli_diff = {.name = "diff",
                              .operands = "OLD NEW",
                              .summary = "compare two fonts by what they draw",
                              .description =
                                  "Lists the glyphs that were added, removed or changed, matching "
                                  "them by sequence and comparing their pixels, and the changes in "
                                  "metrics and size. Differences give exit status 1.",
                              .least_operands = 2,
                              .most_operands = 2,
                              .flags = flags,
                              .examples = examples,
                              .run = run};
