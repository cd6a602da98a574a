#include "sfnt/woff2.h"

bmc_status bmc_woff2_decode(bmc_run *run, const char *path, bmc_bytes woff2, bmc_bytes *sfnt)
{
    *sfnt = woff2;
    return bmc_error(&run->log, BMC_IN_FILE(path), "not-a-font",
                     "WOFF2 cannot be read yet; decompress it first");
}
