#include "image/svg/scan.h"

#include <libxml/SAX2.h>
#include <math.h>
#include <string.h>

#include "support/limits.h"
#include "support/text.h"
#include "support/xml_errors.h"

enum { MOST_EXPANDED_BYTES = 4 << 20, SHAPE_SIDE = 4096, FEED_SIZE = 1 << 20 };

typedef struct scanner {
    xmlParserCtxtPtr parser;
    bmc_svg_facts *facts;
    bmc_image_fault *fault;
    bmc_status status;
    unsigned depth;
    size_t expanded;
    double width, height, view_width, view_height; /* 0 when not stated */
} scanner;

/* An entity's text is parsed in a context of its own, which inherits this pointer. */
static scanner *scanner_of(void *context)
{
    return ((xmlParserCtxtPtr)context)->_private;
}

static void refuse(void *context, const char *what, bmc_bytes detail, const char *remedy)
{
    scanner *s = scanner_of(context);
    if (s->status == BMC_OK)
        s->status = bmc_image_refuse(
            s->fault, "svg-refused", "%s%.*s on line %d; %s", what, (int)BMC_MIN(detail.size, 80),
            detail.data ? (char *)detail.data : "", xmlSAX2GetLineNumber(s->parser), remedy);
    xmlStopParser(context);
}

static bool is(const xmlChar *name, const char *expected)
{
    return xmlStrEqual(name, (const xmlChar *)expected);
}

static bmc_bytes bytes_of(const xmlChar *text)
{
    return (bmc_bytes){text, (size_t)xmlStrlen(text)};
}

/* In pixels; 0 for a percentage and whatever else is no fixed length. */
static double length_of(bmc_bytes value)
{
    static const struct {
        char name[3];
        double pixels;
    } units[] = {{"px", 1},  {"in", 96},        {"cm", 96 / 2.54}, {"mm", 96 / 25.4},
                 {"pc", 16}, {"pt", 96 / 72.0}, {"em", 12},        {"ex", 6}};
    bmc_reader r = bmc_reader_of(value);
    double length;
    if (!bmc_read_decimal(&r, &length))
        return 0;
    char unit[3] = {0};
    unit[0] = (char)bmc_read_u8(&r);
    unit[1] = (char)bmc_read_u8(&r);
    for (size_t i = 0; i < BMC_COUNT(units); i++) {
        if (bmc_text_equal_folded(unit, units[i].name))
            return length * units[i].pixels;
    }
    return !unit[0] || bmc_ascii_is_space(unit[0]) ? length : 0;
}

static void read_root_attribute(scanner *s, const xmlChar *name, bmc_bytes value)
{
    if (is(name, "width")) {
        s->width = length_of(value);
    } else if (is(name, "height")) {
        s->height = length_of(value);
    } else if (is(name, "viewBox")) {
        bmc_reader r = bmc_reader_of(value);
        double origin;
        for (int i = 0; i < 2; i++)
            bmc_read_decimal(&r, &origin);
        bmc_read_decimal(&r, &s->view_width);
        bmc_read_decimal(&r, &s->view_height);
    }
}

/* The renderer is given no folder, so it would leave out what another file should supply. */
static bool needs_other_file(const xmlChar *element, bmc_bytes link)
{
    if (!is(element, "image") && !is(element, "use") && !is(element, "feImage") &&
        !is(element, "include"))
        return false;
    while (link.size > 0 && bmc_ascii_is_space(link.data[0]))
        link = (bmc_bytes){link.data + 1, link.size - 1};
    if (is(element, "include")) /* even from a data: link, it would bring in unvetted XML */
        return true;
    return link.size > 0 && link.data[0] != '#' &&
           (link.size < 5 || xmlStrncasecmp(link.data, (const xmlChar *)"data:", 5) != 0);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    scanner *s = scanner_of(context);
    bool is_root = s->depth++ == 0;
    s->facts->has_text |= is(name, "text");
    s->facts->is_animated |=
        is(name, "set") || xmlStrncmp(name, (const xmlChar *)"animate", 7) == 0;
    if (is_root && !is(name, "svg")) {
        refuse(context, "is not an SVG image: its root element is ", bytes_of(name),
               "give a PNG or SVG file");
        return;
    }
    if (s->depth > BMC_MAX_NESTING) {
        refuse(context, "nests elements more than 64 deep", (bmc_bytes){0}, "flatten its groups");
        return;
    }
    /* Five pointers each: name, prefix, namespace, value and its end. */
    for (; attribute_count > 0 && s->status == BMC_OK; attribute_count--, attributes += 5) {
        bmc_bytes value = {attributes[3], (size_t)(attributes[4] - attributes[3])};
        if (is_root && !attributes[1])
            read_root_attribute(s, attributes[0], value);
        else if (is(attributes[0], "href") && needs_other_file(name, value))
            refuse(context, "needs another file, which is never loaded: ", value,
                   "embed it in the SVG");
    }
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    scanner_of(context)->depth--;
}

/* Illustrator declares plain entities for namespaces and styles, so those are let through. */
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    if (type != XML_INTERNAL_GENERAL_ENTITY || xmlStrchr(content, '&'))
        refuse(context, "declares an external, parameter or nested entity, ", bytes_of(name),
               "write its text out in place");
    else
        xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
}

static xmlEntityPtr on_reference(void *context, const xmlChar *name)
{
    scanner *s = scanner_of(context);
    xmlEntityPtr entity = xmlGetDocEntity(s->parser->myDoc, name);
    s->expanded += entity ? (size_t)entity->length : 0;
    if (s->expanded <= MOST_EXPANDED_BYTES)
        return entity;
    refuse(context, "expands beyond 4 MiB through the entity ", bytes_of(name),
           "write its text out in place");
    return NULL;
}

static void on_error(void *context, bmc_xml_error error)
{
    scanner *s = scanner_of(context);
    if (error->code == XML_ERR_NO_MEMORY || !error->message)
        s->status = BMC_ERR_MEMORY;
    else if (s->status == BMC_OK &&
             (error->level == XML_ERR_FATAL || error->domain == XML_FROM_I18N))
        s->status = bmc_image_refuse(
            s->fault, "image-damaged", "is a damaged SVG: line %d: %.*s; export it again",
            error->line, (int)BMC_MIN(strcspn(error->message, "\n"), 160), error->message);
}

static bmc_status parse(scanner *s, bmc_bytes file)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startDocument = xmlSAX2StartDocument,
                             .internalSubset = xmlSAX2InternalSubset,
                             .entityDecl = on_entity,
                             .getEntity = on_reference,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .serror = on_error};
    s->parser = xmlCreatePushParserCtxt(&handler, NULL, NULL, 0, NULL);
    if (!s->parser)
        return BMC_ERR_MEMORY;
    s->parser->_private = s;
    /* HUGE admits embedded pictures above 10 MB; the handlers set the limits instead. */
    xmlCtxtUseOptions(s->parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE);
    bmc_xml_error_handler earlier =
        bmc_xml_swap_error_handler((bmc_xml_error_handler){on_error, s->parser});
    for (size_t at = 0; at < file.size && s->status == BMC_OK; at += FEED_SIZE) {
        size_t size = BMC_MIN(file.size - at, FEED_SIZE);
        xmlParseChunk(s->parser, (const char *)file.data + at, (int)size, at + size == file.size);
    }
    bmc_xml_swap_error_handler(earlier);
    if (s->status == BMC_OK && !s->parser->wellFormed)
        s->status = bmc_image_damaged(s->fault, "SVG", "it is not well-formed XML");
    xmlFreeDoc(s->parser->myDoc);
    xmlFreeParserCtxt(s->parser);
    return s->status;
}

void bmc_svg_scan_prepare(void)
{
    xmlInitParser();
}

bmc_status bmc_svg_vet(bmc_bytes file, bmc_image_fault *fault)
{
    return parse(&(scanner){.facts = &(bmc_svg_facts){0}, .fault = fault}, file);
}

bmc_status bmc_svg_scan(bmc_bytes file, bmc_svg_facts *facts, bmc_image_fault *fault)
{
    *facts = (bmc_svg_facts){.is_animated = bmc_bytes_contain(file, "@keyframes", 10)};
    scanner s = {.facts = facts, .fault = fault};
    BMC_TRY(parse(&s, file));
    bool sized = s.width > 0 && s.height > 0;
    double width = sized ? s.width : s.view_width;
    double height = sized ? s.height : s.view_height;
    if (width <= 0 || height <= 0)
        return bmc_image_refuse(fault, "svg-refused",
                                "states no size; give its <svg> element a viewBox");
    double longer = BMC_MAX(width, height);
    bool usable = longer <= BMC_MAX_IMAGE_SIDE && width == floor(width) && height == floor(height);
    double scale = usable ? 1 : SHAPE_SIDE / longer;
    facts->width = (uint32_t)BMC_MAX(1, width * scale + 0.5);
    facts->height = (uint32_t)BMC_MAX(1, height * scale + 0.5);
    return BMC_OK;
}
