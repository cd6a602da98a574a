#include "input/vector/markup.h"

#include <string.h>

/* As a whole number and a power of ten, such as 125e-1, which needs no decimal point. */
static void write_number(bmc_writer *w, double value)
{
    enum { MOST_DECIMALS = 18 };
    double size = fmin(fabs(value), 1e15);
    int decimals = 0;
    for (; size < 1e6 && size != floor(size) && decimals < MOST_DECIMALS; decimals++)
        size *= 10;
    char text[32];
    char *const end = text + sizeof text;
    char *start = end;
    if (decimals) {
        for (; decimals; decimals /= 10)
            *--start = (char)('0' + decimals % 10);
        *--start = '-';
        *--start = 'e';
    }
    uint64_t digits = (uint64_t)round(size);
    do {
        *--start = (char)('0' + digits % 10);
    } while (digits /= 10);
    if (value < 0)
        *--start = '-';
    bmc_write_bytes(w, start, (size_t)(end - start));
}

void bmc_write_markup(bmc_writer *w, const char *form, const double *numbers)
{
    for (const char *mark; (mark = strchr(form, '@')); form = mark + 1) {
        bmc_write_bytes(w, form, (size_t)(mark - form));
        write_number(w, *numbers++); /* NOLINT(clang-analyzer-core.CallAndMessage) */
    }
    bmc_write_text(w, form);
}

void bmc_write_affine(bmc_writer *w, const char *name, bmc_affine m)
{
    bmc_write_format(w, " %s", name);
    bmc_write_markup(w, "=\"matrix(@ @ @ @ @ @)\"", (double[]){m.xx, m.yx, m.xy, m.yy, m.dx, m.dy});
}

void bmc_write_colour(bmc_writer *w, const char *name, const char *opacity_name, bmc_rgba colour)
{
    bmc_write_format(w, " %s=\"#%02x%02x%02x\"", name, colour.red, colour.green, colour.blue);
    if (colour.alpha >= 1)
        return;
    bmc_write_format(w, " %s", opacity_name);
    bmc_write_markup(w, "=\"@\"", &colour.alpha);
}
