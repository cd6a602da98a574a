/* Each release of librsvg knows more. So instead of going by its version, a construct that is found
 * in a file is tried out in a picture of one pixel, which comes out red if it is understood. */
#include <stdio.h>
#include <string.h>

#include "image/svg/draw.h"
#include "image/svg/repair.h"
#include "support/text.h"

/* Each text to look for may list several, with '|' between them. */
typedef struct construct {
    const char *mark; /* in a declaration or selector; a leading '^' means at its start */
    const char *name;
    const char *trial;
    const char *value;                /* in the same declaration */
    const char *only_with, *not_with; /* in the same element; else it would make no difference */
} construct;

#define SQUARE(attributes) "<rect width='1' height='1' " attributes "/>"
#define RED_SQUARE(attributes) SQUARE("fill='red' " attributes)
#define COLOUR(value) .trial = SQUARE("fill='" value "'")
#define SHEET(rules) .trial = "<style>" rules "</style>" SQUARE("")
#define HIDES(style) .trial = RED_SQUARE("") SQUARE("style='" style "'")
#define CLIPPED_AWAY(shape) HIDES("clip-path:" shape)
#define FILTER(parts) .trial = "<filter id='f'>" parts "</filter>" RED_SQUARE("filter='url(#f)'")

static const construct constructs[] = {
    /* Illustrator keeps its own data in one that no browser draws. */
    {"<foreignObject", "<foreignObject>", .not_with = "requiredExtensions:"},
    {"<feDropShadow", "<feDropShadow>", FILTER("<feDropShadow/>")},
    {"^operator:lighter", "the operator lighter",
     FILTER("<feComposite operator='lighter' in2='SourceAlpha'/>")},
    {"^mode:plus-", "a blend mode that adds", FILTER("<feBlend mode='plus-lighter'/>")},
    {"plus-lighter", "the blend mode plus-lighter",
     .trial = SQUARE("fill='#700'") SQUARE("fill='#700' style='mix-blend-mode:plus-lighter'")},
    {"^filter:", "a filter function for colours",
     .value = "grayscale(|sepia(|saturate(|hue-rotate(|brightness(|contrast(",
     .trial = SQUARE("fill='#700' style='filter:brightness(2)'")},
    /* librsvg would go by this machine's language. */
    {"^systemLanguage:", .name = "systemLanguage"},
    {"^background:|^background-color:|^background-image:|^border:|^border-radius:|^padding:",
     "a CSS background or box", .only_with = "<root;|;svg{|}svg{|:root{",
     .not_with = ":transparent|background:none|background:0|,0);|border:0|border:none|padding:0"},
    {"^transform:", "a transform of the whole picture", .only_with = "<root;",
     .not_with = "rotate(0);|scale(1);|scale(1,1);|matrix(1,0,0,1,0,0);|transform:none|transform:;|"
                 ":translatez(0);"},
    {"^transform:", "a transform in 3D, or by %, em or turns",
     .not_with = ":translatez(0);|:translate3d(0,0,0);",
     .value = "%|em|turn|3d(|z(|rotatex(|rotatey(|perspective(",
     HIDES("transform:scale3d(0%,0,1)")},
    {"^transform:", "a CSS transform of a gradient or pattern", .only_with = "Gradient;|<pattern;"},
    {"^transform-box:fill|^transform-box:stroke", "transform-box", .only_with = "transform:"},
    {"^-webkit-transform:|^-webkit-filter:|^-webkit-mask", "a -webkit- property",
     .not_with = ";transform:|;filter:|;mask|{transform:|{filter:|{mask"},
    {"^offset-path:", "offset-path", HIDES("offset-path:ray(0deg);offset-distance:9px")},
    {"^mask:|^mask-image:|^mask-mode:", "a CSS mask", .value = "gradient(|-image:url|-mode:alpha",
     HIDES("mask-image:linear-gradient(#0000,#0000)")},
    {"^clip-path:url", "a clipping path that is clipped itself", .only_with = "<clipPath;",
     .trial = "<clipPath id='a'/><clipPath id='b' clip-path='url(#a)'>" SQUARE(
         "") "</clipPath>" RED_SQUARE("") SQUARE("clip-path='url(#b)'")},
    {"^<turned", "a gradient without userSpaceOnUse on a rotated shape",
     .trial = "<linearGradient id='g'><stop offset='.15' stop-color='red'/><stop offset='.15'/>"
              "</linearGradient><rect x='-2' y='-20' width='40' height='40' fill='url(#g)' "
              "transform='rotate(45)'/>"},
    {"^pathLength:", "pathLength", .only_with = "dasharray:|class:",
     .trial = "<path d='M-1 .5h2' stroke='red' pathLength='1' stroke-dasharray='1 9'/>"},
    {"^color-interpolation:linearRGB", "a gradient in linearRGB", .only_with = "Gradient;"},
    {"^width:|^height:", "the size of a <symbol>", .only_with = "<symbol;",
     .trial = RED_SQUARE("") "<symbol id='s' width='.01' height='.01'>" SQUARE(
         "") "</symbol><use href='#s'/>"},
    {"^media:", "a style sheet for other media", .only_with = "<style;",
     .not_with = "media:screen|media:all|media:;"},
    {"^image-rendering:pixelated|^image-rendering:crisp-edges", "image-rendering",
     .only_with = "<image;",
     .trial = "<image x='-7' width='16' height='8' style='image-rendering:pixelated' "
              "href='data:image/gif;base64,"
              "R0lGODlhAgABAIAAAP8AAAAAACwAAAAAAgABAAACAkQKADs='/>"},
    {"transform-origin", "transform-origin", .only_with = "transform:",
     .trial = RED_SQUARE("transform='rotate(180)' transform-origin='.5 .5'")},
    {"non-scaling-stroke", "non-scaling-stroke", .not_with = "stroke:none",
     .trial = RED_SQUARE("") "<path d='M-1 0v1' transform='scale(8)' stroke='#000' "
                             "stroke-width='4' vector-effect='non-scaling-stroke'/>"},
    {"@media", "@media", .not_with = "prefers-", SHEET("@media (min-width:0px){rect{fill:red}}")},
    {"prefers-color-scheme:light", "@media",
     SHEET("@media (prefers-color-scheme:light){rect{fill:red}}")},
    {"^@scope", "@scope", SHEET("@scope(svg){rect{fill:red}}")},
    {"^&", "nested rules", SHEET("svg{&amp; rect{fill:red}}")},
    {"@supports", "@supports", SHEET("@supports (fill:red){rect{fill:red}}")},
    {"@layer", "@layer", SHEET("@layer{rect{fill:red}}")},
    {":is(", ":is()", SHEET(":is(rect){fill:red}")},
    {":where(", ":where()", SHEET(":where(rect){fill:red}")},
    {":has(", ":has()", SHEET("svg:has(rect){fill:red}")},
    {"^scale:", "the property scale", .not_with = "<feDisplacementMap", HIDES("scale:0")},
    {"^rotate:", "the property rotate", .not_with = "<animateMotion", HIDES("rotate:180deg")},
    {"^translate:", "the property translate", .not_with = "translate:no", HIDES("translate:2px")},
    {"calc(", "calc()", HIDES("opacity:calc(0)")},
    {":min(|:max(|clamp(|env(", "min(), max(), clamp() or env()", HIDES("opacity:min(0,1)")},
    {"path(", "path()", .trial = "<path fill='red' style='d:path(\"M0 0H1V1H0z\")'/>"},
    {"circle(", "circle()", CLIPPED_AWAY("circle(0)")},
    {"ellipse(", "ellipse()", CLIPPED_AWAY("ellipse(0 0)")},
    {"inset(", "inset()", CLIPPED_AWAY("inset(50%)")},
    {"polygon(", "polygon()", CLIPPED_AWAY("polygon(0 0)")},
    {"^clip-path:xywh(|^clip-path:rect(", "xywh() or rect()", CLIPPED_AWAY("xywh(0 0 0 0)")},
    {"(from", "a relative colour", COLOUR("rgb(from red r g b)")},
    {"hsl(|hsla(", "hsl() without %", .not_with = "%", COLOUR("hsl(0 100 50)")},
    {"rgb(|hsl(", "none in a colour", .value = "none", COLOUR("rgb(255 none 0)")},
    {"hwb(", "hwb()", COLOUR("hwb(0 0% 0%)")},
    {"lab(", "lab() or oklab()", COLOUR("oklab(.63 .22 .13)")},
    {"lch(", "lch() or oklch()", COLOUR("oklch(.63 .26 29)")},
    {"color(", "color()", .not_with = "icc-color(", COLOUR("color(display-p3 1 0 0)")},
    {"color-mix(", "color-mix()", COLOUR("color-mix(in srgb,red,red)")},
    {"light-dark(", "light-dark()", COLOUR("light-dark(red,red)")}};

static bool draws_red(const char *trial)
{
    char text[512];
    snprintf(text, sizeof text,
             "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'>%s</svg>", trial);
    _Alignas(uint32_t) uint8_t rgba[4] = {0};
    bmc_svg_document *document = NULL;
    bmc_image_fault fault;
    if (bmc_svg_library_load(&fault) == BMC_OK &&
        bmc_svg_open((bmc_bytes){(const uint8_t *)text, strlen(text)}, &document, &fault) == BMC_OK)
        bmc_svg_draw(document, 1, 1, &(bmc_pixels){1, 1, rgba}, &fault);
    bmc_svg_close(document);
    return rgba[0] > 200;
}

static bool has_at(bmc_bytes text, size_t at, const char *mark)
{
    for (; *mark && *mark != '|'; mark++, at++)
        if (at == text.size || text.data[at] != (uint8_t)*mark)
            return false;
    return true;
}

static bool has(bmc_bytes text, const char *marks)
{
    for (const char *mark = marks; mark; mark = mark ? mark + 1 : NULL) {
        if (*mark == '^' && has_at(text, 0, mark + 1))
            return true;
        for (size_t at = 0; *mark != '^' && at < text.size; at++)
            if (text.data[at] == (uint8_t)*mark && has_at(text, at, mark))
                return true;
        mark = strchr(mark, '|');
    }
    return false;
}

/* Finds a length in a unit that SVG 1.1 lacks. The declaration ends with a delimiter. */
static bool lacks_unit(bmc_bytes declaration, bmc_svg_feature *found)
{
    static const char *const units[] = {
        "q",  "rem", "ch", "lh",   "rlh",  "cap", "ic",  "rex", "rch", "ric",   "rcap", "vw",
        "vh", "vi",  "vb", "vmin", "vmax", "cqw", "cqh", "cqi", "cqb", "cqmin", "cqmax"};
    const char *text = (const char *)declaration.data, *end = text + declaration.size;
    for (const char *at = text; (at += strcspn(at, ":(,;{}")) < end;) {
        size_t digits = strspn(++at, "+-.0123456789"), size = 0;
        char unit[8] = "", trial[64];
        for (at += digits; digits && size < sizeof unit - 1 && bmc_ascii_is_letter(*at);)
            unit[size++] = *at++;
        bool has_prefix = size > 2 && unit[1] == 'v' && strchr("sld", unit[0]); /* as in dvw */
        if (!size || bmc_text_choose(unit + has_prefix, units, BMC_COUNT(units)) < 0)
            continue;
        snprintf(trial, sizeof trial, "<rect width='100%s' height='1' fill='red'/>", unit);
        snprintf(found->name, sizeof found->name, "the unit %s", unit);
        if (!draws_red(trial))
            return true;
    }
    return false;
}

/* Nothing outside the file is loaded. Fonts matter only to text, which has a warning of its own. */
static bool links_elsewhere(bmc_bytes declaration)
{
    return has(declaration, "url(|^@import") && !has(declaration, "^src:|^cursor:|^@namespace") &&
           !(has(declaration, "^@import") && has(declaration, "font")) &&
           (!has(declaration, "(#|('#|(\"#|data:") || has(declaration, "#%"));
}

static bool is_lacking(bmc_bytes declaration, bmc_bytes element, bmc_svg_feature *found)
{
    /* A short cut: no construct is one of these common elements, or a plain value of these
     * properties. */
    bool is_common =
        has(declaration, "^<p|^<g|^<s|^<c|^<r|^<l|^<e|^opacity|"
                         "^fill|^stroke|^stop-|^offset:|^x|^y|^cx:|^cy:|^r:|^rx:|^ry:|^gradient") &&
        (!has(declaration, "(") || has(declaration, ":url(#"));
    for (const construct *c = constructs; !is_common && c < constructs + BMC_COUNT(constructs);
         c++) {
        if (has(declaration, c->mark) && (!c->value || has(declaration, c->value)) &&
            (!c->only_with || has(element, c->only_with)) &&
            !(c->not_with && has(element, c->not_with)) && !(c->trial && draws_red(c->trial))) {
            snprintf(found->name, sizeof found->name, "%s", c->name);
            return true;
        }
    }
    return lacks_unit(declaration, found);
}

bool bmc_svg_find_unsupported(const char *css, bmc_svg_feature *found)
{
    bmc_bytes element = {(const uint8_t *)css, strlen(css)};
    unsigned depth_in_animation = 0;
    for (const char *at = css, *previous = ""; *at; previous = at, at += strcspn(at, ";{}") + 1) {
        bmc_bytes declaration = {(const uint8_t *)at, strcspn(at, ";{}")};
        char delimiter = at[declaration.size];
        if (depth_in_animation || has(declaration, "keyframes")) {
            depth_in_animation += delimiter == '{';
            depth_in_animation -= delimiter == '}' && depth_in_animation;
            continue;
        }
        /* An author may provide for older readers by giving a property twice, the plainer value
         * first. */
        size_t property = strcspn(at, ":;{}") + 1;
        bool has_fallback = at[property - 1] == ':' && strncmp(previous, at, property) == 0;
        if (!declaration.size || has(declaration, "^id:|^class:|^data-|^aria-|^result:|^in:|^in2:"))
            continue;
        if (links_elsewhere(declaration)) {
            *found = (bmc_svg_feature){"a link to another file"};
            return true;
        }
        if (!has_fallback && is_lacking(declaration, element, found))
            return true;
    }
    return false;
}
