/* The WOFF2 reader. The seeds' Brotli streams are stored blocks, so that changes reach the tables.
 */
#include "harness.h"
#include "sfnt/directory.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bmc_run run;
    bmc_font_file file;
    bmc_status status = bmc_run_open(&run);
    if (status == BMC_OK)
        status = bmc_font_file_parse(&run, "input.woff2", (bmc_bytes){data, size}, 0, &file);
    FUZZ_REQUIRE(status == (run.log.errors ? BMC_ERR_INPUT : BMC_OK));
    bmc_run_close(&run);
    return 0;
}
