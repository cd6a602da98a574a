/* Base64, as in data: links (RFC 4648, section 4). */
#ifndef BMC_SUPPORT_BASE64_H
#define BMC_SUPPORT_BASE64_H

#include "support/writer.h"

void bmc_write_base64(bmc_writer *w, bmc_bytes bytes);

/* Appends the bytes that `text` stands for. Passes over space and escapes such as %0A. */
void bmc_write_from_base64(bmc_writer *w, bmc_bytes text);

#endif
