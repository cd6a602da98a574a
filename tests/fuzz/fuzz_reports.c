/* Runs check, inspect, diff, the HTML preview and the BDF dump on the bytes of a font. */
#include <jansson.h>
#include <stdio.h>

#include "bitmapc.h"
#include "harness.h"

static void count_error(void *errors, const bmc_diagnostic *diagnostic)
{
    *(size_t *)errors += diagnostic->severity == BMC_ERROR;
}

static void parse_json(void *user, const char *text, size_t size)
{
    (void)user;
    json_t *document = json_loadb(text, size, 0, NULL);
    FUZZ_REQUIRE(document);
    json_decref(document);
}

static bool passes(bmc_context *context, bmc_status command(bmc_context *, const char *),
                   const char *path)
{
    size_t errors = 0;
    bmc_context_on_diagnostic(context, count_error, &errors);
    bmc_status status = command(context, path);
    bmc_context_on_diagnostic(context, NULL, NULL);
    FUZZ_REQUIRE(status == (errors ? BMC_ERR_INPUT : BMC_OK));
    return status == BMC_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char page[512];
    snprintf(page, sizeof page, "%s", fuzz_save("page.html", NULL, 0));
    char bdf[512];
    snprintf(bdf, sizeof bdf, "%s", fuzz_save("strike.bdf", NULL, 0));
    const char *path = fuzz_save("font.ttf", data, size);
    bmc_context *context = bmc_context_create();
    FUZZ_REQUIRE(context);
    bmc_context_set(context, "jobs", "1");
    bool sound = passes(context, bmc_check, path);
    bool readable = passes(context, bmc_inspect, path);
    FUZZ_REQUIRE(readable || !sound);
    bmc_context_set(context, "json", "true");
    bmc_context_on_text(context, parse_json, NULL);
    passes(context, bmc_inspect, path);
    bool different;
    if (bmc_diff(context, path, path, NULL, &different) == BMC_OK)
        FUZZ_REQUIRE(!different);
    FUZZ_REQUIRE(bmc_preview(context, path, page) != BMC_ERR_INTERNAL);
    FUZZ_REQUIRE(bmc_dump(context, path, bdf) != BMC_ERR_INTERNAL);
    bmc_context_destroy(context);
    return 0;
}
