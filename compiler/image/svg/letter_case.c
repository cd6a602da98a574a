#include <string.h>

#include "image/svg/repair.h"
#include "support/text.h"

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
            /* librsvg knows translateX(), scaleY() and skewX() only with their capital. */
            if (*css == '(' && strchr("xy", css[-1]) &&
                (!strncmp(name, "translate", 9) || !strncmp(name, "scale", 5) ||
                 !strncmp(name, "skew", 4)))
                css[-1] = css[-1] == 'x' ? 'X' : 'Y';
        }
        if (bmc_text_starts_folded(name, "url("))
            css += strcspn(css, ")");
        else if (*css == '"' || *css == '\'')
            css += 1 + strcspn(css + 1, *css == '"' ? "\"" : "'");
        css += *css != '\0';
    }
}
