#include "input/ttx/xml_parser.h"

#include <libxml/SAX2.h>
#include <string.h>

#include "input/text_file.h"
#include "input/ttx/encodings.h"
#include "input/ttx/xml_input.h"
#include "support/path.h"
#include "support/xml_errors.h"

/* Finished records are freed in batches of about this size. */
enum { RECORD_BATCH_BYTES = 512 << 10, MOST_ATTRIBUTES = 256 };

/* The tree under construction, to which several files may contribute. */
typedef struct builder {
    bmc_run *run;
    const bmc_xml_client *client;
    bmc_status status;
    bmc_arena *tree, records;
    size_t record_bytes;
    bmc_xml_node *root, *current, *record;
    unsigned includes; /* being read */
    uint64_t bytes_left;
    bmc_map files_read;
    /* The content of `current`. */
    bmc_writer content;
    bmc_hex_decoder hex;
    bool in_hex, hex_failed;
} builder;

typedef struct file_parser {
    builder *builder;
    xmlParserCtxtPtr library;
    bmc_xml_input input;
    const char *path;
    unsigned depth;     /* of open elements */
    unsigned wrappers;  /* levels that an included file only repeats */
    unsigned skip_from; /* the depth of the element being skipped, or 0 */
} file_parser;

static bmc_status parse_file(builder *b, const bmc_source *source, bmc_place place,
                             unsigned wrappers);

static void stop(file_parser *p, bmc_status status)
{
    if (p->builder->status == BMC_OK)
        p->builder->status = status;
    if (p->builder->status != BMC_OK)
        xmlStopParser(p->library);
}

static bmc_place here(const file_parser *p)
{
    int line = p->library ? xmlSAX2GetLineNumber(p->library) : 1;
    return (bmc_place){.file = p->path, .line = (uint32_t)line + p->input.lines_skipped};
}

static bmc_arena *current_arena(builder *b)
{
    return b->record ? &b->records : b->tree;
}

static char *copy_text(builder *b, const void *text, size_t size)
{
    b->record_bytes += size + sizeof(bmc_xml_attribute);
    return bmc_arena_text(current_arena(b), text, size);
}

/* Gives the current element the text gathered since the last tag. */
static bmc_status flush_content(builder *b)
{
    bmc_bytes content = bmc_writer_content(&b->content);
    if (b->hex.odd && !b->hex_failed)
        bmc_log_add(&b->run->log, BMC_ERROR, bmc_xml_place(b->current), "xml-hex",
                    "<%s> has an odd number of hexadecimal digits; write each byte as two",
                    b->current->name);
    if (!b->in_hex)
        content = bmc_text_file_trim(content);
    b->hex = (bmc_hex_decoder){0};
    b->in_hex = b->hex_failed = false;
    b->content.size = 0;
    if (content.size == 0)
        return b->content.status;
    b->current->content.data = (uint8_t *)copy_text(b, content.data, content.size);
    b->current->content.size = content.size;
    return b->current->content.data ? b->content.status : BMC_ERR_MEMORY;
}

/* libxml2 gives each attribute as its name, prefix, namespace, value and the value's end. */
enum { NAME, PREFIX, VALUE = 3, VALUE_END, ATTRIBUTE_PARTS };

static bmc_status copy_attributes(builder *b, bmc_xml_node *node, const xmlChar **parts, int count)
{
    if (count == 0)
        return BMC_OK;
    node->attributes = BMC_NEW(current_arena(b), bmc_xml_attribute, (size_t)count);
    if (!node->attributes)
        return BMC_ERR_MEMORY;
    for (int i = 0; i < count; i++, parts += ATTRIBUTE_PARTS) {
        if (parts[PREFIX]) /* such as xsi:, for editors */
            continue;
        bmc_xml_attribute *attribute = &node->attributes[node->attribute_count++];
        attribute->name = copy_text(b, parts[NAME], strlen((const char *)parts[NAME]));
        attribute->value = copy_text(b, parts[VALUE], (size_t)(parts[VALUE_END] - parts[VALUE]));
        if (!attribute->name || !attribute->value)
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}

static void append_child(bmc_xml_node *parent, bmc_xml_node *child)
{
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
}

static bmc_status open_element(builder *b, const bmc_xml_node *seen, unsigned treatment)
{
    bool starts_record = !b->record && treatment & BMC_XML_RECORD;
    bmc_xml_node *node = BMC_NEW(starts_record ? &b->records : current_arena(b), bmc_xml_node, 1);
    if (!node)
        return BMC_ERR_MEMORY;
    *node = *seen;
    b->record_bytes += sizeof *node;
    b->in_hex = treatment & BMC_XML_HEX;
    if (starts_record)
        b->record = node;
    else if (!node->parent)
        b->root = node;
    else
        append_child(node->parent, node);
    b->current = node;
    node->name = copy_text(b, seen->name, strlen(seen->name));
    return node->name ? BMC_OK : BMC_ERR_MEMORY;
}

static const xmlChar **find_source(const xmlChar **parts, int count)
{
    for (int i = 0; i < count; i++, parts += ATTRIBUTE_PARTS)
        if (xmlStrcasecmp(parts[NAME], (const xmlChar *)"src") == 0)
            return parts;
    return NULL;
}

static bmc_status include(file_parser *p, const xmlChar **attribute)
{
    builder *b = p->builder;
    if (b->includes == BMC_MAX_NESTING)
        return bmc_error(&b->run->log, here(p), "nesting-too-deep",
                         "files include each other more than %u deep; join some", BMC_MAX_NESTING);
    const char *written = bmc_arena_text(b->tree, (const char *)attribute[VALUE],
                                         (size_t)(attribute[VALUE_END] - attribute[VALUE]));
    bmc_source source = {.path =
                             written ? bmc_path_resolve(&b->run->arena, p->path, written) : NULL};
    if (!source.path)
        return BMC_ERR_MEMORY;
    return parse_file(b, &source, here(p), p->depth - 1);
}

static bmc_status start_element(file_parser *p, const char *name, const xmlChar **attributes,
                                int count)
{
    builder *b = p->builder;
    if (++p->depth > BMC_MAX_NESTING)
        return bmc_error(&b->run->log, here(p), "nesting-too-deep",
                         "elements nest more than %u deep; check the closing tags",
                         BMC_MAX_NESTING);
    if (count > MOST_ATTRIBUTES)
        return bmc_error(&b->run->log, here(p), "xml-unknown",
                         "<%s> has %d attributes, more than any element takes; remove some", name,
                         count);
    bmc_xml_node seen = {.name = name, .file = p->path, .parent = b->current, .line = here(p).line};
    if (p->depth == 1 && !bmc_xml_is(&seen, b->client->root))
        return bmc_error(&b->run->log, here(p), "xml-root",
                         "the outermost element is <%s>; give %s, which is one <%s>", name,
                         b->client->kind, b->client->root);
    if (p->skip_from || p->depth <= p->wrappers)
        return BMC_OK;
    BMC_TRY(flush_content(b));
    unsigned treatment = b->client->classify(b->client->user, &seen);
    const xmlChar **source = treatment & BMC_XML_INCLUDE ? find_source(attributes, count) : NULL;
    if (source || treatment & BMC_XML_SKIP) {
        p->skip_from = p->depth;
        return source ? include(p, source) : BMC_OK;
    }
    BMC_TRY(open_element(b, &seen, treatment));
    return copy_attributes(b, b->current, attributes, count);
}

static bmc_status end_element(file_parser *p)
{
    builder *b = p->builder;
    unsigned depth = p->depth--;
    if (p->skip_from || depth <= p->wrappers) {
        p->skip_from = p->skip_from == depth ? 0 : p->skip_from;
        return BMC_OK;
    }
    BMC_TRY(flush_content(b));
    bmc_xml_node *ended = b->current;
    b->current = ended->parent;
    if (ended != b->record)
        return BMC_OK;
    b->record = NULL;
    ended->used = true;
    BMC_TRY(b->client->take(b->client->user, ended));
    if (b->record_bytes > RECORD_BATCH_BYTES) {
        bmc_arena_release(&b->records);
        b->record_bytes = 0;
    }
    return BMC_OK;
}

static void on_start(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    file_parser *p = user;
    stop(p, p->builder->status != BMC_OK
                ? p->builder->status
                : start_element(p, (const char *)name, attributes, attribute_count));
}

static void on_end(void *user, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    (void)name, (void)prefix, (void)uri;
    file_parser *p = user;
    stop(p, p->builder->status != BMC_OK ? p->builder->status : end_element(p));
}

static void report_bad_hex(file_parser *p, bmc_bytes rest)
{
    /* libxml2 has already counted the lines of the whole piece. */
    bmc_place place = here(p);
    for (size_t i = 0; i < rest.size; i++)
        place.line -= rest.data[i] == '\n';
    place.line = BMC_MAX(place.line, p->builder->current->line);
    int length = 1;
    while ((size_t)length < rest.size && rest.data[length] >> 6 == 2)
        length++;
    bmc_log_add(&p->builder->run->log, BMC_ERROR, place, "xml-hex",
                "\"%.*s\" in <%s> is not a hexadecimal digit; use 0 to 9 and a to f", length,
                (const char *)rest.data, p->builder->current->name);
    p->builder->hex_failed = true;
}

static void on_text(void *user, const xmlChar *characters, int size)
{
    file_parser *p = user;
    builder *b = p->builder;
    bmc_bytes text = {characters, (size_t)size};
    if (p->skip_from || p->depth <= p->wrappers || b->status != BMC_OK || b->hex_failed)
        return;
    if (b->in_hex) {
        size_t taken = bmc_hex_decode(&b->hex, text, &b->content);
        if (taken < text.size)
            report_bad_hex(p, (bmc_bytes){text.data + taken, text.size - taken});
    } else if (b->content.size || bmc_text_file_trim(text).size) {
        bmc_write_bytes(&b->content, text.data, text.size);
    }
}

static void refuse_declaration(file_parser *p, const xmlChar *name)
{
    if (p->builder->status == BMC_OK)
        stop(p, bmc_error(&p->builder->run->log, here(p), "xml-entity",
                          "the document type declares \"%s\", and declarations are never applied; "
                          "write the text out, or expand it with xmllint --noent --dropdtd",
                          (const char *)name));
}

static void on_entity(void *user, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    refuse_declaration(user, name);
}

static void on_attribute_default(void *user, const xmlChar *element, const xmlChar *name, int type,
                                 int presence, const xmlChar *value, xmlEnumerationPtr choices)
{
    (void)element, (void)type, (void)presence, (void)value;
    xmlFreeEnumeration(choices);
    refuse_declaration(user, name);
}

static const char *remedy_for_syntax(bmc_xml_error error)
{
    if (strstr(error->message, "EntityRef"))
        return "write a plain & as &amp;";
    if (error->code == XML_ERR_ATTRIBUTE_NOT_STARTED)
        return "put the value in straight quotes";
    return "correct it";
}

/* This only notes the fault: libxml2 may not be stopped from within its error handler. */
static void on_error(void *user, bmc_xml_error error)
{
    file_parser *p = user;
    builder *b = p->builder;
    if (b->status != BMC_OK || p->input.failure ||
        (error->level < XML_ERR_ERROR && error->code != XML_WAR_UNDECLARED_ENTITY))
        return;
    const char *message = error->message;
    if (error->code == XML_ERR_NO_MEMORY || !message)
        b->status = BMC_ERR_MEMORY;
    else if (strstr(message, "UTF-8") || error->code == XML_ERR_INVALID_ENCODING)
        b->status = bmc_error(&b->run->log, here(p), "text-encoding",
                              "this line is not UTF-8; save the file as UTF-8, or name its "
                              "encoding in the <?xml?> declaration");
    else
        b->status =
            bmc_error(&b->run->log, here(p), "xml-syntax", "this is not well-formed XML: %.*s; %s",
                      (int)strcspn(message, "\n"), message, remedy_for_syntax(error));
}

static int on_read(void *user, char *into, int room)
{
    file_parser *p = user;
    if (p->builder->status == BMC_OK)
        p->builder->status = bmc_run_poll(p->builder->run);
    return p->builder->status == BMC_OK ? (int)bmc_xml_input_read(&p->input, into, (size_t)room)
                                        : 0;
}

static void run_library(file_parser *p)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .entityDecl = on_entity,
                             .attributeDecl = on_attribute_default,
                             .serror = on_error};
    bmc_xml_error_handler earlier =
        bmc_xml_swap_error_handler((bmc_xml_error_handler){on_error, p});
    p->library = xmlCreateIOParserCtxt(&handler, p, on_read, NULL, p, XML_CHAR_ENCODING_NONE);
    if (p->library) {
        /* With no entities declared, NOENT only resolves &amp; in attributes. */
        xmlCtxtUseOptions(p->library, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
        bool complete = xmlParseDocument(p->library) == 0;
        if (!complete && !p->input.failure && p->builder->status == BMC_OK)
            p->builder->status = BMC_ERR_MEMORY; /* any other failure has been reported */
        xmlFreeDoc(p->library->myDoc);
        xmlFreeParserCtxt(p->library);
        p->library = NULL;
    } else {
        p->builder->status = BMC_ERR_MEMORY;
    }
    bmc_xml_swap_error_handler(earlier);
}

/* Reading each file once rules out both circles and includes that multiply. */
static bmc_status claim_file(builder *b, const file_parser *p, bmc_place place)
{
    uint32_t fresh = (uint32_t)b->files_read.count, index = fresh;
    const void *key = bmc_arena_copy(b->tree, p->input.identity, sizeof p->input.identity);
    BMC_TRY(key ? bmc_map_intern(b->tree, &b->files_read, key, sizeof p->input.identity, &index)
                : BMC_ERR_MEMORY);
    if (index != fresh)
        return bmc_error(&b->run->log, place, "xml-repeated",
                         "%s has been read already; include each file once", p->path);
    b->bytes_left -= p->input.size;
    return BMC_OK;
}

static bmc_status parse_file(builder *b, const bmc_source *source, bmc_place place,
                             unsigned wrappers)
{
    file_parser p = {.builder = b, .path = source->path, .wrappers = wrappers};
    bmc_status status = bmc_xml_input_open(&p.input, b->run, source, place, b->bytes_left);
    if (status == BMC_OK)
        status = claim_file(b, &p, place);
    if (status == BMC_OK) {
        b->includes += wrappers > 0;
        run_library(&p);
        b->includes -= wrappers > 0;
        status = b->status;
    }
    if (status == BMC_OK && p.input.failure)
        status = bmc_run_unreadable(b->run, place, p.path, BMC_MAX_XML_BYTES, p.input.failure);
    bmc_xml_input_close(&p.input);
    return status;
}

bmc_status bmc_xml_parse(bmc_run *run, const bmc_source *source, const bmc_xml_client *client,
                         bmc_arena *arena, bmc_xml_node **root)
{
    xmlInitParser();
    builder b = {.run = run, .client = client, .tree = arena, .bytes_left = BMC_MAX_XML_BYTES};
    bmc_status status = parse_file(&b, source, BMC_NOWHERE, 0);
    bmc_arena_release(&b.records);
    bmc_writer_release(&b.content);
    *root = b.root;
    return status;
}
