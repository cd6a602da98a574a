/* Builds a one-glyph font from a picture in memory, and saves it.
 *
 *     cc from_memory.c $(pkg-config --cflags --libs bitmapc) -o from_memory
 *     ./from_memory dot.ttf
 */
#include <bitmapc.h>
#include <stdio.h>

/* A red disc, as a 16 by 16 PNG with a palette of two. */
static const uint8_t disc[] = {
    0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0x00, 0x00, 0x00, 0x0D, 0x49, 0x48, 0x44, 0x52,
    0x00, 0x00, 0x00, 0x10, 0x00, 0x00, 0x00, 0x10, 0x01, 0x03, 0x00, 0x00, 0x00, 0x25, 0x3D, 0x6D,
    0x22, 0x00, 0x00, 0x00, 0x06, 0x50, 0x4C, 0x54, 0x45, 0x00, 0x00, 0x00, 0xDC, 0x1E, 0x32, 0x3D,
    0x62, 0x1B, 0xC4, 0x00, 0x00, 0x00, 0x01, 0x74, 0x52, 0x4E, 0x53, 0x00, 0x40, 0xE6, 0xD8, 0x66,
    0x00, 0x00, 0x00, 0x21, 0x49, 0x44, 0x41, 0x54, 0x78, 0xDA, 0x63, 0x60, 0x7F, 0xC0, 0xC0, 0xFF,
    0x81, 0xC1, 0xFE, 0x0F, 0x08, 0xD5, 0xFF, 0x63, 0xF8, 0xFF, 0x1F, 0x1D, 0x01, 0x05, 0x21, 0xB2,
    0x40, 0x65, 0xEC, 0x0F, 0x00, 0x34, 0x2B, 0x17, 0xA7, 0x99, 0x1B, 0xD7, 0xD1, 0x00, 0x00, 0x00,
    0x00, 0x49, 0x45, 0x4E, 0x44, 0xAE, 0x42, 0x60, 0x82};

static void print_diagnostic(void *user, const bmc_diagnostic *diagnostic)
{
    fprintf(user, "%s: %s\n", diagnostic->file ? diagnostic->file : "font", diagnostic->message);
}

static bmc_status build_font(bmc_context *context, uint8_t **font, size_t *size)
{
    bmc_context_on_diagnostic(context, print_diagnostic, stderr);
    bmc_status status = bmc_context_set(context, "family", "Dots");
    if (status == BMC_OK)
        status = bmc_context_set(context, "tables", "CBDT,sbix");
    if (status == BMC_OK) /* The name says which character the picture draws. */
        status = bmc_add_memory(context, "1f534.png", disc, sizeof disc);
    return status == BMC_OK ? bmc_build_to_memory(context, font, size) : status;
}

static bmc_status save(const char *path, const uint8_t *font, size_t size)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return BMC_ERR_IO;
    bool written = fwrite(font, 1, size, file) == size;
    return fclose(file) == 0 && written ? BMC_OK : BMC_ERR_IO;
}

int main(int argc, char **argv)
{
    uint8_t *font = NULL;
    size_t size = 0;
    bmc_context *context = bmc_context_create();
    bmc_status status = context ? build_font(context, &font, &size) : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        status = save(argc > 1 ? argv[1] : "dot.ttf", font, size);
    printf("%s\n", bmc_status_text(status));
    bmc_free(font);
    bmc_context_destroy(context);
    return status != BMC_OK;
}
