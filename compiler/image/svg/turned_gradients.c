/* By default a gradient is fitted to the box of the shape that it fills. librsvg 2.54 measures that
 * box on the canvas, where a rotated shape's is larger, and so stretches the gradient. Only a shape
 * that names its gradient itself is found here, and not one that has it from a class or a group. */
#include <libxml/tree.h>
#include <math.h>
#include <string.h>

#include "image/svg/repair.h"
#include "support/text.h"

/* "" if there is none. With entities expanded, an attribute has one text node or none. */
static const char *attribute_of(const xmlNode *element, const char *name)
{
    for (const xmlAttr *a = element->properties; a; a = a->next)
        if (xmlStrEqual(a->name, (const xmlChar *)name) && a->children && a->children->content)
            return (const char *)a->children->content;
    return "";
}

static bool is_fitted(const bmc_svg_gradients *fitted, const char *link)
{
    return *link == '#' &&
           bmc_map_find(&fitted->ids, link + 1, strcspn(link + 1, "'\") ")) != BMC_NONE;
}

bmc_status bmc_svg_gradients_note(bmc_svg_gradients *fitted, const xmlNode *element)
{
    if (!xmlStrstr(element->name, (const xmlChar *)"Gradient"))
        return BMC_OK;
    const char *units = attribute_of(element, "gradientUnits");
    const char *template = attribute_of(element, "href"), *id = attribute_of(element, "id");
    if (*units ? strcmp(units, "objectBoundingBox") != 0
               : *template && !is_fitted(fitted, template))
        return BMC_OK;
    uint32_t unused = 0;
    const char *key = bmc_arena_copy(&fitted->arena, id, strlen(id) + 1);
    return key ? bmc_map_intern(&fitted->arena, &fitted->ids, key, strlen(key), &unused)
               : BMC_ERR_MEMORY;
}

/* The angle in radians of the rotations in a transform attribute. */
static double turn_of(const char *transform)
{
    const double radians_in_degree = acos(-1) / 180;
    double turn = 0;
    for (const char *at = transform; (at = strchr(at, '(')); at++) {
        const char *name = at - BMC_MIN(at - transform, (ptrdiff_t)strlen("rotate"));
        bmc_reader numbers = bmc_reader_of((bmc_bytes){(const uint8_t *)at + 1, strlen(at + 1)});
        double first, second;
        if (!bmc_read_decimal(&numbers, &first))
            continue;
        if (bmc_text_starts_folded(name, "rotate("))
            turn += first * radians_in_degree;
        else if (bmc_text_starts_folded(name, "matrix(") && bmc_read_decimal(&numbers, &second))
            turn += atan2(second, first);
    }
    return turn;
}

bool bmc_svg_has_turned_gradient(const bmc_svg_gradients *fitted, const xmlNode *element,
                                 const char *css)
{
    const char *fill = fitted->ids.count ? strstr(css, ";fill:url(") : NULL;
    if (!fill || !is_fitted(fitted, fill + strcspn(fill, "#)")))
        return false;
    double turn = 0;
    for (; element && element->type == XML_ELEMENT_NODE; element = element->parent)
        turn += turn_of(attribute_of(element, "transform"));
    /* A square's box grows by this fraction of its side. Less than a tenth is hard to see. */
    return fabs(sin(2 * turn)) > 0.1;
}
