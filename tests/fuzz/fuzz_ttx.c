/* TTX and the short form of XML. */
#include <string.h>

#include "bitmapc.h"
#include "harness.h"

static void note_placeholder(void *user, const bmc_diagnostic *diagnostic)
{
    if (strcmp(diagnostic->code, "image-placeholder") == 0)
        *(bool *)user = true;
}

/* TTX may keep a placeholder for a PNG with a warning, and such a font rightly fails check. */
static bool builds_with_placeholder(const uint8_t *data, size_t size)
{
    bool warned = false;
    bmc_context *context = bmc_context_create();
    if (!context)
        return false;
    bmc_context_on_diagnostic(context, note_placeholder, &warned);
    bmc_context_set(context, "jobs", "1");
    bmc_add_path(context, fuzz_save("font.ttx", data, size));
    uint8_t *font;
    size_t font_size;
    bool built = bmc_build_to_memory(context, &font, &font_size) == BMC_OK;
    bmc_free(font);
    bmc_context_destroy(context);
    return built && warned;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!builds_with_placeholder(data, size))
        fuzz_build("font.ttx", data, size, NULL);
    return 0;
}
