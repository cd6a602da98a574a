#include <string.h>

#include "format/rules.h"
#include "input/ttx/bitmaps/bitmaps.h"
#include "input/ttx/record.h"
#include "tables/bitmaps/walk.h"

/* Without a name after a fault. */
static bmc_ttx_reference read_reference(bmc_ttx *ttx, bmc_xml_node *node, const char *attribute)
{
    const char *name = bmc_ttx_text(ttx, node, attribute);
    if (name)
        name = bmc_ttx_allocated(ttx, bmc_arena_string(&ttx->arena, name));
    return (bmc_ttx_reference){name, node->file, node->line};
}

uint32_t bmc_ttx_resolve(bmc_ttx *ttx, const bmc_ttx_reference *reference)
{
    if (!reference->name)
        return BMC_NONE;
    return bmc_ttx_find_glyph(ttx, bmc_ttx_reference_place(reference), reference->name,
                              strlen(reference->name));
}

static bmc_ttx_bitmap *add_bitmap(bmc_ttx *ttx, bmc_xml_node *node, const char *name_attribute)
{
    if (!node->parent->user)
        node->parent->user = BMC_TTX_NEW(ttx, bmc_ttx_bitmaps, 1);
    bmc_ttx_bitmaps *list = node->parent->user;
    bmc_ttx_bitmap *bitmap = list ? BMC_TTX_PUSH(ttx, list) : NULL;
    if (bitmap)
        bitmap->glyph = read_reference(ttx, node, name_attribute);
    return bitmap;
}

static void state(bmc_ttx_metrics *metrics, size_t field, bmc_optional value)
{
    metrics->values[field] = (int16_t)value.value;
    metrics->stated |= (uint8_t)(value.set << field);
}

bmc_ttx_metrics bmc_ttx_metrics_read(bmc_ttx *ttx, bmc_xml_node *parent, bool big)
{
    bmc_xml_node *node =
        bmc_ttx_optional(ttx, parent, big ? "BigGlyphMetrics" : "SmallGlyphMetrics");
    const bmc_ttx_record *record = big ? &bmc_ttx_big_metrics : &bmc_ttx_small_metrics;
    bmc_ttx_metrics metrics = {.big = big};
    for (size_t i = 0; node && i < record->count; i++)
        state(&metrics, i,
              bmc_ttx_stated(ttx, node, record->fields[i].name, record->fields[i].kind));
    return metrics;
}

int bmc_ttx_image_format(const bmc_xml_node *node)
{
    int format = bmc_ttx_name_number(node->name, "cbdt_bitmap_format_");
    return format >= 0 ? format : bmc_ttx_name_number(node->name, "ebdt_bitmap_format_");
}

static void read_components(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_bitmap *bitmap)
{
    bmc_xml_node *list = bmc_ttx_required(ttx, node, "components");
    size_t count = bmc_xml_count(list, "ebdtComponent");
    if (count > UINT16_MAX)
        bmc_ttx_fault(ttx, node, "ttx-overflow",
                      "a bitmap has at most 65535 components; remove some");
    bitmap->components = BMC_TTX_NEW(ttx, bmc_ttx_component, count);
    if (!bitmap->components)
        return;
    BMC_XML_EACH (child, list, "ebdtComponent") {
        bmc_ttx_component *component = &bitmap->components[bitmap->component_count++];
        component->glyph = read_reference(ttx, child, "name");
        component->x = bmc_ttx_stated(ttx, child, "xOffset", BMC_TTX_I8).value;
        component->y = bmc_ttx_stated(ttx, child, "yOffset", BMC_TTX_I8).value;
    }
}

void bmc_ttx_take_bitmap(bmc_ttx *ttx, bmc_xml_node *node)
{
    bmc_ttx_bitmap *bitmap = add_bitmap(ttx, node, "name");
    if (!bitmap)
        return;
    bitmap->format = (uint32_t)bmc_ttx_image_format(node);
    const bmc_image_format *format = bmc_image_format_of(bitmap->format);
    if (format->metrics_size)
        bitmap->metrics =
            bmc_ttx_metrics_read(ttx, node, format->metrics_size == BMC_BIG_METRICS_SIZE);
    if (format->content == BMC_CONTENT_NONE) {
        bmc_ttx_fault(ttx, node, BMC_CODE_FORMAT_INVALID,
                      "there is no image format %u; use 1, 2, 5 to 9, or 17 to 19", bitmap->format);
        bmc_xml_dismiss(node);
    } else if (format->content == BMC_CONTENT_COMPONENTS) {
        read_components(ttx, node, bitmap);
    } else {
        bitmap->picture = bmc_ttx_picture_read(ttx, node, format->content == BMC_CONTENT_PNG);
    }
    bitmap->faulty = ttx->run->log.errors > ttx->errors_before_record;
}

/* ttx writes the target of a dupe as <ref>; versions that do not know flip write its glyph ID. */
static void read_target(bmc_ttx *ttx, bmc_xml_node *node, bmc_ttx_bitmap *bitmap)
{
    bitmap->components = BMC_TTX_NEW(ttx, bmc_ttx_component, 1);
    if (!bitmap->components)
        return;
    bitmap->component_count = 1;
    bmc_ttx_reference *target = &bitmap->components->glyph;
    bmc_bytes id = bmc_xml_content(bmc_ttx_optional(ttx, node, "hexdata"));
    bmc_xml_node *reference = id.size == 2 ? NULL : bmc_ttx_required(ttx, node, "ref");
    if (reference)
        *target = read_reference(ttx, reference, "glyphname");
    else if (id.size == 2)
        bitmap->components->x = bmc_u16_at(id, 0);
}

void bmc_ttx_take_sbix_glyph(bmc_ttx *ttx, bmc_xml_node *node)
{
    bmc_ttx_bitmap *bitmap =
        add_bitmap(ttx, node, bmc_xml_get(node, "glyphname") ? "glyphname" : "name");
    if (!bitmap)
        return;
    static const char *const origin[] = {"originOffsetX", "originOffsetY"};
    for (size_t i = 0; i < BMC_COUNT(origin); i++)
        if (bmc_xml_get(node, origin[i]))
            state(&bitmap->metrics, BMC_TTX_FIRST_BEARING + i,
                  bmc_some((int32_t)bmc_ttx_value(ttx, node, origin[i], BMC_TTX_I16)));
    bitmap->format =
        bmc_xml_get(node, "graphicType") ? bmc_ttx_tag(ttx, node, "graphicType") : bmc_tag("png ");
    bmc_xml_node *data = bmc_xml_first(node, "hexdata");
    if (!node->first || (data && !data->content.size))
        return; /* a glyph without an image */
    if (bitmap->format == bmc_tag("dupe") || bitmap->format == bmc_tag("flip")) {
        read_target(ttx, node, bitmap);
    } else if (bmc_graphic_type_kind(bitmap->format) != BMC_IMAGE_UNKNOWN) {
        bitmap->picture = bmc_ttx_picture_read(ttx, node, true);
    } else {
        bmc_ttx_fault(
            ttx, node, "graphic-type",
            bitmap->format == bmc_tag("mask")
                ? "ttx leaves out the second image of a '%s' record; build from the font itself"
                : "no reader knows the graphic type '%s'; use \"png \"",
            bmc_tag_name(bitmap->format).text);
        bmc_xml_dismiss(node);
    }
    bitmap->faulty = ttx->run->log.errors > ttx->errors_before_record;
}

void bmc_ttx_take_location(bmc_ttx *ttx, bmc_xml_node *node)
{
    bmc_xml_get(node, "id");
    if (!node->parent->user)
        node->parent->user = BMC_TTX_NEW(ttx, bmc_ttx_locations, 1);
    bmc_ttx_locations *list = node->parent->user;
    bmc_ttx_reference *location = list ? BMC_TTX_PUSH(ttx, list) : NULL;
    if (location)
        *location = read_reference(ttx, node, "name");
}
