#include "input/input.h"
#include "sfnt/directory.h"
#include "support/file.h"
#include "support/limits.h"
#include "support/reader.h"

static bmc_status add_source(bmc_run *run, bmc_member_input *member, const bmc_source *source)
{
    return member ? BMC_APPEND(&run->arena, &member->sources, *source) : BMC_ERR_MEMORY;
}

/* A collection is brought into memory here, so that its members do not each read it again. */
static bmc_status count_fonts(bmc_run *run, bmc_source *source, uint32_t *count)
{
    uint8_t buffer[8];
    bmc_bytes start = source->content;
    *count = 1;
    if (!start.data && !bmc_file_peek(source->path, buffer, sizeof buffer, &start))
        return BMC_OK; /* reading the member will say why */
    bool is_packed = bmc_u32_at(start, 0) == bmc_tag("wOF2");
    if (bmc_u32_at(start, is_packed ? 4 : 0) != bmc_tag("ttcf"))
        return BMC_OK;
    if (!source->content.data)
        BMC_TRY(bmc_run_load(run, BMC_NOWHERE, source->path, BMC_MAX_FONT_BYTES, &source->content));
    bmc_font_file file;
    BMC_TRY(bmc_font_file_parse(run, source->path, source->content, 0, &file));
    *count = file.member_count;
    return BMC_OK;
}

static bmc_status add_fonts(bmc_run *run, const bmc_settings *settings, bmc_source *source,
                            bmc_members *members)
{
    uint32_t count = 1;
    if (!settings->font_index.set && !settings->base) /* the index would apply to the base too */
        BMC_TRY(count_fonts(run, source, &count));
    for (uint32_t i = 0; i < count; i++) {
        if (members->count >= BMC_MAX_MEMBERS)
            return bmc_error(&run->log, BMC_IN_FILE(source->path), "font-too-large",
                             "the collection would have more than %u fonts; make several",
                             BMC_MAX_MEMBERS);
        bmc_member_input *member = BMC_PUSH(&run->arena, members);
        BMC_TRY(add_source(run, member, source));
        member->font_index = count > 1 ? bmc_some((int32_t)i) : settings->font_index;
    }
    return BMC_OK;
}

bmc_status bmc_members_list(bmc_run *run, const bmc_settings *settings, const bmc_source *sources,
                            size_t count, bmc_members *members)
{
    size_t of_art = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        bmc_source source = sources[i];
        BMC_TRY(bmc_source_hold_stream(run, &source));
        if (!bmc_source_is_art(&source)) {
            BMC_TRY(add_fonts(run, settings, &source, members));
            continue;
        }
        if (of_art == SIZE_MAX) {
            of_art = members->count;
            if (!BMC_PUSH(&run->arena, members))
                return BMC_ERR_MEMORY;
            members->items[of_art].font_index = settings->font_index;
        }
        BMC_TRY(add_source(run, &members->items[of_art], &source));
    }
    return BMC_OK;
}
