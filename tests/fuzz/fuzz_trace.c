/* Traces a pixel font or a font into WOFF2. The build's own proof judges the outlines. */
#include <stdio.h>
#include <string.h>

#include "bitmapc.h"
#include "harness.h"

static void refuse_bugs(void *user, const bmc_diagnostic *diagnostic)
{
    (void)user;
    FUZZ_REQUIRE(strcmp(diagnostic->code, "internal") != 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char output[512];
    snprintf(output, sizeof output, "%s", fuzz_save("traced.woff2", NULL, 0));
    bmc_context *context = bmc_context_create();
    FUZZ_REQUIRE(context);
    bmc_context_on_diagnostic(context, refuse_bugs, NULL);
    bmc_context_set(context, "jobs", "1");
    bmc_context_set(context, "trace", "true");
    bmc_add_path(context, fuzz_save("font", data, size));
    bmc_status status = bmc_build(context, output);
    FUZZ_REQUIRE(status == BMC_ERR_INPUT ||
                 (status == BMC_OK && bmc_check(context, output) == BMC_OK));
    bmc_context_destroy(context);
    return 0;
}
