#include "report/css.h"

#include <string.h>

#include "support/text.h"

static bool is_plain(uint32_t c, const char *punctuation)
{
    return c < 0x80 && (bmc_ascii_is_letter((int)c) || bmc_ascii_is_digit((int)c) ||
                        strchr(punctuation, (int)c));
}

static void write_escaped(bmc_writer *w, const char *text, const char *punctuation)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t c;
        if (!bmc_utf8_next(&text, end, &c))
            c = 0xFFFD;
        if (is_plain(c, punctuation))
            bmc_write_u8(w, c);
        else
            bmc_write_format(w, "\\%X ", c);
    }
}

void bmc_write_css_identifier(bmc_writer *w, const char *text)
{
    if (bmc_ascii_is_digit(*text) || *text == '-')
        bmc_write_format(w, "\\%X ", (unsigned)*text++);
    write_escaped(w, text, "-_");
}

void bmc_write_css_string(bmc_writer *w, const char *text)
{
    bmc_write_u8(w, '"');
    write_escaped(w, text, "-_ .,&+()");
    bmc_write_u8(w, '"');
}

void bmc_write_css_url_and_query(bmc_writer *w, const char *path, const char *query)
{
    bmc_write_text(w, "url(\"");
    for (const uint8_t *c = (const uint8_t *)path; *c; c++)
        bmc_write_format(w, is_plain(*c, "-_./") ? "%c" : "%%%02X", *c);
    bmc_write_format(w, "%s\")", query);
}

void bmc_write_css_url(bmc_writer *w, const char *path)
{
    bmc_write_css_url_and_query(w, path, "");
}
