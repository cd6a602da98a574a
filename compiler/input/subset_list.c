#include <string.h>

#include "input/lists.h"
#include "input/references.h"

static bmc_status add_range(bmc_run *run, bmc_place place, bmc_bytes entry, bmc_subset *subset)
{
    char *range = bmc_arena_text(&run->arena, (const char *)entry.data, entry.size);
    return range ? bmc_subset_add_ranges(&run->arena, &run->log, place, range, subset)
                 : BMC_ERR_MEMORY;
}

bmc_status bmc_subset_list_add(bmc_run *run, bmc_place place, bmc_bytes entry, bmc_subset *subset)
{
    if (memchr(entry.data, '.', entry.size))
        return add_range(run, place, entry, subset);
    bmc_sequence_buffer parsed;
    const char *fault = bmc_reference_parse((const char *)entry.data, entry.size, &parsed);
    if (fault)
        return bmc_error(&run->log, place, "sequence-invalid", "\"%.*s\": %s",
                         (int)BMC_MIN(entry.size, 80), (const char *)entry.data, fault);
    return bmc_sequences_add(&run->arena, &subset->sequences,
                             bmc_sequence_copy(&run->arena, bmc_sequence_of(&parsed)));
}

static bmc_status add_line(bmc_run *run, bmc_place place, bmc_bytes line, void *subset)
{
    return bmc_subset_list_add(run, place, bmc_list_file_field(&line), subset);
}

bmc_status bmc_subset_list_read(bmc_run *run, bmc_place place, const char *path, bmc_subset *subset)
{
    bmc_status status = bmc_list_file_each(run, place, path, add_line, subset);
    subset->wanted = status == BMC_OK;
    subset->place = BMC_IN_FILE(path);
    return status;
}
