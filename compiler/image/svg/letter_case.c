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

/* Those of variables heed case. */
static bool is_property_or_function(const char *name, const char *end)
{
    return *end == '(' || (end[strspn(end, " \t\r\n")] == ':' && strncmp(name, "--", 2) != 0);
}

void bmc_css_fold_names(char *css)
{
    const char *stop = css + strcspn(css, ";{}"); /* an opening brace ends a selector */
    while (*css) {
        char *name = css;
        if (stop < css)
            stop = css + strcspn(css, ";{}");
        while (bmc_ascii_is_letter(*css) || bmc_ascii_is_digit(*css) || *css == '-' || *css == '_')
            css++;
        if (css > name && *stop != '{' && is_property_or_function(name, css)) {
            for (char *c = name; c < css; c++)
                *c = bmc_ascii_lower(*c);
        }
        if (bmc_text_starts_folded(name, "url("))
            css += strcspn(css, ")");
        else if (*css == '"' || *css == '\'')
            css += 1 + strcspn(css + 1, *css == '"' ? "\"" : "'");
        css += *css != '\0';
    }
}
