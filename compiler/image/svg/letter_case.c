#include "image/svg/letter_case.h"

#include <string.h>

#include "support/text.h"

bool bmc_css_may_have_capitals(bmc_bytes file)
{
    bool has_capital = false;
    for (size_t i = 0; i < file.size; i++) {
        char c = (char)file.data[i];
        if (has_capital && (c == ':' || c == '('))
            return true;
        has_capital = bmc_ascii_is_letter(c) ? has_capital || c != bmc_ascii_lower(c)
                                             : has_capital && (c == '-' || c == ' ');
    }
    return false;
}

/* Selectors and variables heed case. A selector leads up to a brace. */
static bool ignores_case(const char *name, const char *end)
{
    bool is_property = end[strspn(end, " \t\r\n")] == ':' && strncmp(name, "--", 2) != 0;
    return (is_property || *end == '(') && end[strcspn(end, ";{}")] != '{';
}

void bmc_css_fold_names(char *css)
{
    while (*css) {
        char *name = css;
        while (bmc_ascii_is_letter(*css) || bmc_ascii_is_digit(*css) || *css == '-' || *css == '_')
            css++;
        bool has_capital = false;
        for (const char *c = name; c < css; c++)
            has_capital |= *c != bmc_ascii_lower(*c);
        for (char *c = has_capital && ignores_case(name, css) ? name : css; c < css; c++)
            *c = bmc_ascii_lower(*c);
        if (bmc_text_starts_folded(name, "url("))
            css += strcspn(css, ")");
        else if (*css == '"' || *css == '\'')
            css += 1 + strcspn(css + 1, *css == '"' ? "\"" : "'");
        css += *css != '\0';
    }
}
