/* Each release of librsvg knows more. So instead of going by its version, a construct that is found
 * in a file is tried out in a picture of one pixel, which comes out red if it is understood. */
#include "image/svg/unsupported.h"

#include <stdio.h>
#include <string.h>

#include "image/svg/draw.h"
#include "support/text.h"

typedef struct construct {
    const char *mark; /* a leading 0 stands for any number */
    const char *name;
    const char *trial;
    const char *only_with, *not_with; /* where it would make no difference */
} construct;

#define SQUARE(attributes) "<rect width='1' height='1' " attributes "/>"
#define RED_SQUARE(attributes) SQUARE("fill='red' " attributes)
#define COLOUR(value) .trial = SQUARE("fill='" value "'")
#define UNIT(unit)                                                                                 \
    "0" unit, "the unit " unit, .trial = "<rect width='100" unit "' height='1' fill='red'/>"
#define SHEET(rules) .trial = "<style>" rules "</style>" SQUARE("")
#define CLIPPED_AWAY(shape) .trial = RED_SQUARE("") SQUARE("style='clip-path:" shape "'")

static const construct constructs[] = {
    /* Illustrator keeps its own data in one that no browser draws. */
    {"<foreignObject", "<foreignObject>", .not_with = "requiredExtensions:"},
    {"<feDropShadow", "<feDropShadow>",
     .trial = "<filter id='f'><feDropShadow/></filter>" RED_SQUARE("filter='url(#f)'")},
    {"transform-origin", "transform-origin", .only_with = "transform:",
     .trial = RED_SQUARE("transform='rotate(180)' transform-origin='.5 .5'")},
    {"non-scaling-stroke", "non-scaling-stroke", .not_with = "stroke:none",
     .trial = RED_SQUARE("") "<path d='M-1 0v1' transform='scale(8)' stroke='#000' "
                             "stroke-width='4' vector-effect='non-scaling-stroke'/>"},
    {"@media", "@media", .not_with = "prefers-", SHEET("@media (min-width:0px){rect{fill:red}}")},
    {"@supports", "@supports", SHEET("@supports (fill:red){rect{fill:red}}")},
    {"@layer", "@layer", SHEET("@layer{rect{fill:red}}")},
    {":is(", ":is()", SHEET(":is(rect){fill:red}")},
    {":where(", ":where()", SHEET(":where(rect){fill:red}")},
    {":has(", ":has()", SHEET("svg:has(rect){fill:red}")},
    {"scale:", "the property scale", .not_with = "<feDisplacementMap",
     .trial = RED_SQUARE("") SQUARE("style='scale:0'")},
    {"rotate:", "the property rotate", .not_with = "<animateMotion",
     .trial = RED_SQUARE("") SQUARE("style='rotate:180deg'")},
    {"translate:", "the property translate", .not_with = "translate:no",
     .trial = RED_SQUARE("") SQUARE("style='translate:2px'")},
    {UNIT("rem")},
    {UNIT("ch")},
    {UNIT("vw")},
    {UNIT("vh")},
    {UNIT("vmin")},
    {UNIT("vmax")},
    {"calc(", "calc()", .trial = RED_SQUARE("") SQUARE("style='opacity:calc(0)'")},
    {"path(", "path()", .trial = "<path fill='red' style='d:path(\"M0 0H1V1H0z\")'/>"},
    {"circle(", "circle()", CLIPPED_AWAY("circle(0)")},
    {"ellipse(", "ellipse()", CLIPPED_AWAY("ellipse(0 0)")},
    {"inset(", "inset()", CLIPPED_AWAY("inset(50%)")},
    {"polygon(", "polygon()", CLIPPED_AWAY("polygon(0 0)")},
    {"hwb(", "hwb()", COLOUR("hwb(0 0% 0%)")},
    {"lab(", "lab() or oklab()", COLOUR("oklab(.63 .22 .13)")},
    {"lch(", "lch() or oklch()", COLOUR("oklch(.63 .26 29)")},
    {"color(", "color()", COLOUR("color(display-p3 1 0 0)")},
    {"color-mix(", "color-mix()", COLOUR("color-mix(in srgb,red,red)")},
    {"light-dark(", "light-dark()", COLOUR("light-dark(red,red)")}};

static bool has(bmc_bytes text, const char *part)
{
    return bmc_bytes_contain(text, part, strlen(part));
}

static bool is_in_word(bmc_bytes text, size_t at)
{
    int c = at < text.size ? text.data[at] : 0;
    return bmc_ascii_is_letter(c) || c == '-' || c == '_' || c == '#';
}

/* A unit follows a number, and neither it nor a property's name is part of a longer word. */
static bool has_mark(bmc_bytes text, const char *mark)
{
    bool is_unit = *mark == '0';
    mark += is_unit;
    size_t size = strlen(mark);
    if (!is_unit && mark[size - 1] != ':')
        return has(text, mark);
    for (size_t at = 0; at + size <= text.size; at++) {
        if (text.data[at] != (uint8_t)*mark || memcmp(text.data + at, mark, size) != 0)
            continue;
        size_t start = at;
        while (is_unit && start > 0 && bmc_ascii_is_digit(text.data[start - 1]))
            start--;
        bool is_negative = is_unit && start > 0 && text.data[start - 1] == '-';
        if (!is_in_word(text, start - 1 - is_negative) &&
            (!is_unit || (start < at && !is_in_word(text, at + size))))
            return true;
    }
    return false;
}

bool bmc_svg_may_be_unsupported(bmc_bytes file)
{
    for (size_t i = 0; i < BMC_COUNT(constructs); i++) {
        /* An element's name may have a prefix. */
        if (has_mark(file, constructs[i].mark + (constructs[i].mark[0] == '<')))
            return true;
    }
    return false;
}

/* An author may provide for older readers by giving a property twice, the plainer value first. */
static bool stands_without_fallback(bmc_bytes css, const char *mark)
{
    bmc_bytes previous = {0};
    for (size_t start = 0, end = 0; start < css.size; start = ++end) {
        while (end < css.size && !strchr(";{}", css.data[end]))
            end++;
        bmc_bytes declaration = {css.data + start, end - start};
        const uint8_t *colon = memchr(declaration.data, ':', declaration.size);
        size_t length = colon ? (size_t)(colon - declaration.data) + 1 : 0;
        bool repeats =
            length && previous.size >= length && !memcmp(previous.data, declaration.data, length);
        if (!repeats && has_mark(declaration, mark))
            return true;
        previous = declaration;
    }
    return false;
}

static bool draws_red(const char *trial)
{
    char text[384];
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

const char *bmc_svg_find_unsupported(bmc_bytes css)
{
    for (const construct *c = constructs; c < constructs + BMC_COUNT(constructs); c++) {
        if (has_mark(css, c->mark) && (!c->only_with || has(css, c->only_with)) &&
            !(c->not_with && has(css, c->not_with)) && stands_without_fallback(css, c->mark) &&
            !(c->trial && draws_red(c->trial)))
            return c->name;
    }
    return NULL;
}
