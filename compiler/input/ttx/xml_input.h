/* An XML file as a stream of UTF-8, whatever encoding it was saved in. */
#ifndef BMC_INPUT_TTX_XML_INPUT_H
#define BMC_INPUT_TTX_XML_INPUT_H

#include "input/source.h"

typedef struct bmc_xml_input {
    int descriptor; /* -1 when everything is in `pending` */
    bmc_writer buffer, converted;
    bmc_bytes pending;
    uint64_t size;          /* as stored */
    uint64_t identity[2];   /* device and inode; 0 for a source in memory */
    uint32_t lines_skipped; /* blank ones before the XML declaration */
    int failure;            /* the errno of a failed read, or 0 */
} bmc_xml_input;

/* Logs a file, named at `place`, that cannot be read or decoded or is larger than `limit`. Close
 * the input whatever the outcome. */
bmc_status bmc_xml_input_open(bmc_xml_input *input, bmc_run *run, const bmc_source *source,
                              bmc_place place, uint64_t limit);
void bmc_xml_input_close(bmc_xml_input *input);

/* Copies out up to `room` bytes; none at the end or after a failure. */
size_t bmc_xml_input_read(bmc_xml_input *input, char *into, size_t room);

#endif
