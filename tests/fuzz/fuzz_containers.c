/* The readers of WOFF and TTC. The tables that they find must survive being written as both. */
#include <string.h>

#include "harness.h"
#include "sfnt/collection.h"
#include "sfnt/woff.h"

enum { MOST_MEMBERS = 3, LARGEST_REWRITTEN = 1 << 16 };

static void require_tables(bmc_run *run, const bmc_writer *written, uint32_t member,
                           const bmc_font_file *meant)
{
    bmc_font_file found;
    FUZZ_REQUIRE(bmc_font_file_parse(run, "output", bmc_writer_content(written), member, &found) ==
                 BMC_OK);
    FUZZ_REQUIRE(found.tables.count == meant->tables.count);
    for (size_t i = 0; i < meant->tables.count; i++) {
        const bmc_directory_entry *table = &meant->tables.items[i];
        bmc_bytes content = bmc_font_file_table(&found, table->tag);
        FUZZ_REQUIRE(content.size == table->content.size);
        FUZZ_REQUIRE(table->tag == bmc_tag("head") || !content.size || /* which has a checksum */
                     memcmp(content.data, table->content.data, content.size) == 0);
    }
}

static void rewrite(bmc_run *run, const bmc_font_file *file, bmc_collection *collection)
{
    bmc_sfnt sfnt = {.run = run, .version = file->version};
    for (size_t i = 0; i < file->tables.count; i++) {
        const bmc_directory_entry *table = &file->tables.items[i];
        bmc_write_bytes(&bmc_sfnt_add(&sfnt, table->tag)->own, table->content.data,
                        table->content.size);
    }
    bmc_writer plain = {0}, woff = {0};
    FUZZ_REQUIRE(bmc_sfnt_write(&sfnt, bmc_writer_sink, &plain) == BMC_OK);
    FUZZ_REQUIRE(bmc_woff_encode(run, bmc_writer_content(&plain), &woff) == BMC_OK);
    require_tables(run, &woff, 0, file);
    FUZZ_REQUIRE(bmc_collection_add(collection, &sfnt) == BMC_OK);
    bmc_writer_release(&plain);
    bmc_writer_release(&woff);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bmc_run run;
    FUZZ_REQUIRE(bmc_run_open(&run) == BMC_OK);
    bmc_font_file files[MOST_MEMBERS];
    bmc_collection collection = {0};
    for (uint32_t i = 0; i < MOST_MEMBERS; i++) {
        bmc_status status =
            bmc_font_file_parse(&run, "input", (bmc_bytes){data, size}, i, &files[i]);
        FUZZ_REQUIRE(status == (run.log.errors ? BMC_ERR_INPUT : BMC_OK));
        if (status != BMC_OK || files[i].tables.count == 0 ||
            files[i].bytes.size > LARGEST_REWRITTEN)
            break;
        rewrite(&run, &files[i], &collection);
    }
    bmc_writer written = {0};
    uint64_t planned = 0;
    if (collection.members.count) {
        FUZZ_REQUIRE(bmc_collection_measure(&collection, &planned) == BMC_OK);
        FUZZ_REQUIRE(bmc_collection_write(&collection, bmc_writer_sink, &written) == BMC_OK);
    }
    FUZZ_REQUIRE(written.size == planned);
    for (uint32_t i = 0; i < collection.members.count; i++)
        require_tables(&run, &written, i, &files[i]);
    bmc_writer_release(&written);
    bmc_collection_release(&collection);
    bmc_run_close(&run);
    return 0;
}
