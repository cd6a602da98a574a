#include "image/svg/repair.h"

#include <libxml/parser.h>
#include <string.h>

#include "image/identify.h"
#include "image/png/encode.h"
#include "support/text.h"
#include "support/xml_errors.h"

typedef struct repairer {
    bmc_decoder *decoder;
    bmc_image_fault *fault;
    bmc_png_encoder encoder;
    bmc_css_variables variables;
    bmc_svg_gradients fitted;
    bmc_writer picture, text, css;
    bool changed, out_of_memory;
} repairer;

static bool is(const xmlChar *name, const char *expected)
{
    return xmlStrEqual(name, (const xmlChar *)expected);
}

/* With entities expanded, an attribute has one text node or none. */
static const char *text_of(const xmlNode *node)
{
    bool is_text = node && (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE);
    return is_text && node->content ? (const char *)node->content : "";
}

static bmc_status replace_text(repairer *r, xmlNode *node)
{
    bmc_write_u8(&r->text, 0);
    BMC_TRY(r->text.status);
    r->changed |= !is(r->text.data, text_of(node));
    xmlNodeSetContent(node, r->text.data);
    return BMC_OK;
}

/* librsvg decodes no WebP, and heeds neither orientation nor colour space. Such a picture becomes a
 * plain PNG. */
static bmc_status vet_picture(repairer *r, bmc_image_kind *kind, bmc_image_fault *fault)
{
    bmc_bytes file = bmc_writer_content(&r->picture);
    bmc_raster_facts facts = {0};
    bmc_png_facts verified;
    BMC_TRY(bmc_raster_scan(r->decoder, *kind, file, &facts, fault));
    bmc_image image = {.orientation = bmc_exif_orientation(facts.exif),
                       .colours = bmc_colours_judge(&r->decoder->colours, &facts.space)};
    if (*kind != BMC_IMAGE_WEBP && !image.orientation && image.colours != BMC_COLOURS_CONVERTED)
        return *kind == BMC_IMAGE_PNG
                   ? bmc_png_verify(&r->decoder->verifier, file, &verified, fault)
                   : BMC_OK;
    bmc_pixels pixels;
    BMC_TRY(bmc_decode_file(r->decoder, &image, file, &pixels, fault));
    *kind = BMC_IMAGE_PNG;
    return bmc_png_encode(&r->encoder, &pixels, BMC_PNG_FAST, &r->picture);
}

/* Browsers go by a picture's content, and librsvg by its media type, such as Photoshop's img/png.
 */
static bmc_status repair_link(repairer *r, xmlNode *link)
{
    const char *text = text_of(link), *content = strstr(text, ";base64,");
    if (!content)
        return BMC_OK;
    r->picture.size = r->text.size = 0;
    content = strchr(content, ',');
    bmc_write_from_base64(&r->picture, (bmc_bytes){(const uint8_t *)content, strlen(content)});
    BMC_TRY(r->picture.status);
    bmc_image_kind kind = bmc_image_identify(bmc_writer_content(&r->picture));
    bool is_bmp = bmc_u16_at(bmc_writer_content(&r->picture), 0) == ('B' << 8 | 'M');
    if (kind == BMC_IMAGE_SVG || is_bmp) /* librsvg draws these too */
        return BMC_OK;
    bmc_image_fault fault;
    bmc_status status = kind == BMC_IMAGE_GIF ? BMC_OK : vet_picture(r, &kind, &fault);
    if (status == BMC_ERR_INPUT && !strcmp(fault.code, "image-too-large"))
        return bmc_image_refuse(r->fault, fault.code, "embeds a picture that %s", fault.text);
    if (status == BMC_ERR_INPUT && !r->fault->code)
        bmc_image_fault_set(r->fault, "svg-unsupported", "embeds a picture that %s", fault.text);
    if (status != BMC_OK)
        return status == BMC_ERR_INPUT ? BMC_OK : status;
    bmc_write_format(&r->text, "data:image/%s;base64,",
                     kind == BMC_IMAGE_PNG    ? "png"
                     : kind == BMC_IMAGE_JPEG ? "jpeg"
                                              : "gif");
    bmc_write_base64(&r->text, bmc_writer_content(&r->picture));
    return replace_text(r, link);
}

/* Also adds the result to r->css. */
static bmc_status repair_css(repairer *r, xmlNode *node)
{
    if (strstr(text_of(node), "var(")) {
        r->text.size = 0;
        bmc_css_variables_substitute(&r->variables, text_of(node), &r->text);
        BMC_TRY(replace_text(r, node));
    }
    for (const char *c = text_of(node); *c;) {
        size_t length = strcspn(c + 1, " \t\r\n/") + 1;
        if (c[0] == '/' && c[1] == '*') {
            const char *end = strstr(c + 2, "*/");
            length = end ? (size_t)(end + 2 - c) : strlen(c);
        } else {
            bmc_write_bytes(&r->css, c + bmc_ascii_is_space(*c), length - bmc_ascii_is_space(*c));
        }
        c += length;
    }
    bmc_write_text(&r->css, ";");
    return r->css.status;
}

static void name_unsupported(repairer *r, const char *name, const xmlNode *node)
{
    if (!r->fault->code)
        bmc_image_fault_set(r->fault, "svg-unsupported",
                            "uses %s on line %ld, which librsvg does not draw as a browser does; "
                            "export it as plain SVG 1.1, or as PNG",
                            name, xmlGetLineNo(node));
}

static void write_name(bmc_writer *css, const char *before, const xmlChar *name, const char *after)
{
    bmc_write_text(css, before);
    bmc_write_text(css, (const char *)name);
    bmc_write_text(css, after);
}

static bmc_status repair_element(repairer *r, xmlNode *element)
{
    bool is_picture = is(element->name, "image") || is(element->name, "feImage");
    bool has_template =
        is(element->name, "pattern") || xmlStrstr(element->name, (const xmlChar *)"Gradient");
    r->css.size = 0;
    write_name(&r->css, "<", element->name, ";");
    bmc_write_text(&r->css, element->parent->type != XML_ELEMENT_NODE ? "<root;"
                            : is(element->parent->name, "clipPath")   ? "<clipPath;"
                                                                      : "");
    for (xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        bool is_link = is(attribute->name, "href");
        if (is_picture && is_link)
            BMC_TRY(repair_link(r, attribute->children));
        if (has_template && is_link && *text_of(attribute->children))
            bmc_write_format(&r->css, "href:url(%s);", text_of(attribute->children));
        /* Editors keep notes of their own in other namespaces. Outlines are long, and hold no CSS.
         */
        if (attribute->ns || is_link || is(attribute->name, "d") || is(attribute->name, "points"))
            continue;
        if (!is(attribute->name, "style"))
            write_name(&r->css, "", attribute->name, ":");
        BMC_TRY(repair_css(r, attribute->children));
    }
    for (xmlNode *sheet = element->children; sheet && is(element->name, "style");
         sheet = sheet->next)
        BMC_TRY(repair_css(r, sheet));
    bmc_write_u8(&r->css, 0);
    BMC_TRY(r->css.status);
    if (bmc_svg_has_turned_gradient(&r->fitted, element, (const char *)r->css.data)) {
        r->css.size--;
        bmc_write_bytes(&r->css, "<turned;", sizeof "<turned;");
        BMC_TRY(r->css.status);
    }
    bmc_svg_feature feature;
    if (r->variables.is_in_doubt)
        name_unsupported(r, "a CSS variable of more than one value", element);
    if (!r->fault->code && bmc_svg_find_unsupported((const char *)r->css.data, &feature))
        name_unsupported(r, feature.name, element);
    return BMC_OK;
}

static bmc_status read_style(repairer *r, xmlNode *node)
{
    if (!*text_of(node))
        return BMC_OK;
    r->text.size = 0;
    bmc_write_bytes(&r->text, text_of(node), strlen(text_of(node)) + 1);
    BMC_TRY(r->text.status);
    bmc_css_fold_names((char *)r->text.data);
    BMC_TRY(replace_text(r, node));
    return bmc_css_variables_collect(&r->variables, text_of(node));
}

static bmc_status read_styles(repairer *r, xmlNode *element)
{
    for (xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        if (is(attribute->name, "style"))
            BMC_TRY(read_style(r, attribute->children));
    }
    for (xmlNode *sheet = element->children; sheet && is(element->name, "style");
         sheet = sheet->next)
        BMC_TRY(read_style(r, sheet));
    return bmc_svg_gradients_note(&r->fitted, element);
}

/* The scan has bounded the depth. */
static bmc_status visit(repairer *r, xmlNode *element, bmc_status (*act)(repairer *, xmlNode *))
{
    for (; element; element = xmlNextElementSibling(element)) {
        BMC_TRY(act(r, element));
        BMC_TRY(visit(r, xmlFirstElementChild(element), act));
    }
    return BMC_OK;
}

static bmc_status repair_document(repairer *r, xmlDoc *document, bmc_writer *repaired)
{
    for (const xmlNode *node = document->children; node; node = node->next)
        if (node->type == XML_PI_NODE && is(node->name, "xml-stylesheet"))
            name_unsupported(r, "a link to another file", node);
    BMC_TRY(visit(r, xmlDocGetRootElement(document), read_styles));
    BMC_TRY(visit(r, xmlDocGetRootElement(document), repair_element));
    if (!r->changed)
        return BMC_OK;
    xmlChar *text = NULL;
    int size = 0;
    xmlDocDumpMemoryEnc(document, &text, &size, "UTF-8");
    repaired->size = 0;
    bmc_write_bytes(repaired, text, (size_t)size);
    xmlFree(text);
    return size ? repaired->status : BMC_ERR_MEMORY;
}

static void on_error(void *user, bmc_xml_error error)
{
    ((repairer *)user)->out_of_memory |= error->code == XML_ERR_NO_MEMORY;
}

bmc_status bmc_svg_repair(bmc_decoder *decoder, bmc_bytes *file, bmc_writer *repaired,
                          bmc_image_fault *fault)
{
    fault->code = NULL;
    repairer r = {.decoder = decoder, .fault = fault};
    bmc_xml_error_handler earlier =
        bmc_xml_swap_error_handler((bmc_xml_error_handler){on_error, &r});
    /* The scan has refused every entity but small internal ones. */
    xmlDoc *document = xmlReadMemory((const char *)file->data, (int)file->size, NULL, NULL,
                                     XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE);
    bmc_status status = document ? repair_document(&r, document, repaired) : BMC_OK;
    xmlFreeDoc(document);
    bmc_xml_swap_error_handler(earlier);
    if (r.changed)
        *file = bmc_writer_content(repaired);
    bmc_png_encoder_release(&r.encoder);
    bmc_arena_release(&r.variables.arena);
    bmc_arena_release(&r.fitted.arena);
    bmc_writer_release(&r.picture);
    bmc_writer_release(&r.text);
    bmc_writer_release(&r.css);
    return r.out_of_memory ? BMC_ERR_MEMORY : status;
}
