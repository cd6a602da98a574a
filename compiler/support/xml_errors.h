/* libxml2 gives the faults that belong to no parser, such as those of an encoding, to the thread's
 * handler, which by default prints them. So ours stands in while we parse. */
#ifndef BMC_SUPPORT_XML_ERRORS_H
#define BMC_SUPPORT_XML_ERRORS_H

#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *bmc_xml_error;
#else
typedef xmlError *bmc_xml_error;
#endif

typedef struct bmc_xml_error_handler {
    xmlStructuredErrorFunc function;
    void *user;
} bmc_xml_error_handler;

/* Returns the handler that was in place, to be swapped back in. */
static inline bmc_xml_error_handler bmc_xml_swap_error_handler(bmc_xml_error_handler handler)
{
    bmc_xml_error_handler earlier = {xmlStructuredError, xmlStructuredErrorContext};
    xmlSetStructuredErrorFunc(handler.user, handler.function);
    return earlier;
}

#endif
