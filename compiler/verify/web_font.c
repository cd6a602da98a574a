/* The rules have judged the tables, so a WOFF or WOFF2 file need only give them back. */
#include "verify/proof.h"

#include <string.h>

#include "sfnt/directory.h"

/* The glyf transform keeps the outlines but not their bytes, WOFF2 sets a flag in head, and it has
 * no place for a signature. */
static bool keeps_its_bytes(uint32_t tag)
{
    return tag != bmc_tag("glyf") && tag != bmc_tag("loca") && tag != bmc_tag("head") &&
           tag != bmc_tag("DSIG");
}

static bmc_status compare_tables(bmc_run *run, bmc_bytes sfnt, bmc_bytes packed)
{
    bmc_font_file meant, found;
    BMC_TRY(bmc_font_file_parse(run, NULL, sfnt, 0, &meant));
    BMC_TRY(bmc_font_file_parse(run, NULL, packed, 0, &found));
    for (size_t i = 0; i < meant.tables.count; i++) {
        const bmc_directory_entry *table = &meant.tables.items[i];
        bmc_bytes decoded = bmc_font_file_table(&found, table->tag);
        if ((found.is_woff || keeps_its_bytes(table->tag)) &&
            (!decoded.data || decoded.size != table->content.size ||
             memcmp(decoded.data, table->content.data, decoded.size) != 0))
            return bmc_error(&run->log, BMC_NOWHERE, "internal",
                             "the web font does not give back the '%s' table; this is a bug in "
                             "bitmapc, please report it",
                             bmc_tag_name(table->tag).text);
    }
    return BMC_OK;
}

bmc_status bmc_prove_web_font(bmc_run *run, bmc_bytes sfnt, bmc_bytes packed)
{
    bmc_run inner = {.log = run->log, .cancelled = run->cancelled};
    bmc_status status = compare_tables(&inner, sfnt, packed);
    run->log = inner.log;
    inner.log = (bmc_log){0};
    bmc_run_close(&inner);
    return status;
}
