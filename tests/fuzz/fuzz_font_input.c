/* A font as input: rebuilt, converted to sbix, and as a base that gains glyphs and sequences. */
#include <stdio.h>
#include <stdlib.h>

#include "bitmapc.h"
#include "harness.h"

static const char addition[] =
    "{\"base\": \"input.ttf\", \"font\": {\"family\": \"Other\"}, \"glyphs\": ["
    "{\"unicode\": \"1F600\", \"image\": \"a.png\"}, {\"unicode\": \"41\", \"image\": \"b.png\"},"
    "{\"unicode\": [\"41 200D 1F600\", \"2764 FE0E\"], \"image\": \"b.png\"}]}";

static void keep_error(void *user, const bmc_diagnostic *diagnostic)
{
    if (diagnostic->severity == BMC_ERROR)
        snprintf(user, 512, "%s: %s", diagnostic->code, diagnostic->message);
}

static void require(bool holds, const char *expectation, const char *error)
{
    if (!holds) {
        fprintf(stderr, "expected %s\n%s\n", expectation, error);
        abort();
    }
}

/* Carried tables pass unjudged, so only a font that was sound has to give one that is. */
static void build(const char *input, const char *tables, bool was_sound)
{
    char error[512] = "";
    bmc_context *context = bmc_context_create();
    require(context, "a context", error);
    bmc_context_on_diagnostic(context, keep_error, error);
    bmc_context_set(context, "jobs", "1");
    if (tables)
        bmc_context_set(context, "tables", tables);
    bmc_add_path(context, input);
    uint8_t *font;
    size_t size;
    bmc_status status = bmc_build_to_memory(context, &font, &size);
    require(status == BMC_OK || (status == BMC_ERR_INPUT && error[0]), "a font or a diagnostic",
            error);
    if (status == BMC_OK && was_sound)
        require(bmc_check(context, fuzz_save("built.ttf", font, size)) == BMC_OK,
                "the font to pass check", error);
    bmc_free(font);
    bmc_context_destroy(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[512];
    snprintf(path, sizeof path, "%s", fuzz_save("input.ttf", data, size));
    bmc_context *context = bmc_context_create();
    bool is_sound = context && bmc_check(context, path) == BMC_OK;
    bmc_context_destroy(context);
    build(path, size % 2 ? "sbix" : NULL, is_sound);
    build(fuzz_save("addition.json", (const uint8_t *)addition, sizeof addition - 1), NULL,
          is_sound);
    return 0;
}
