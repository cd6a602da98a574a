/* The tables are read where they lie, as ropes whose images stay in the store, so the proof needs
 * memory for each bitmap's record but none for its image. */
#include "verify/proof.h"

#include <string.h>

#include "tables/reading.h"
#include "verify/verifier.h"

/* Stands for the new font's name, in findings that no rule has traced to a source. */
static const char UNTRACED[] = "the font";

/* Takes the findings to the build's log. */
typedef struct relay {
    bmc_log *log;
    const bmc_font *font;
    bool is_new_mix; /* has new strikes, or is now a web font */
} relay;

/* `path` is a tag without its padding, or NULL. */
static const bmc_carried_table *carried_at(const bmc_font *font, const char *path)
{
    char tag[] = "    ";
    for (size_t i = 0; path && path[i] && i < 4; i++)
        tag[i] = path[i];
    return path ? bmc_carried_named(font, tag) : NULL;
}

/* Whoever asks for one of these by name has accepted what it costs, and is only reminded of it. */
static bool was_asked_for(const bmc_font *font, const char *code)
{
    bool is_about_formats = !strncmp(code, "unportable-", strlen("unportable-")) ||
                            !strncmp(code, "misread-", strlen("misread-"));
    bool is_verbatim = false; /* a strike that no font has supplied says so */
    for (size_t i = 0; i < font->strikes.count && !font->fixed_glyphs && !font->earlier; i++)
        is_verbatim |= font->strikes.items[i].imported;
    return (font->settings->dedupe == BMC_DEDUPE_DUPE && strcmp(code, "sbix-dupe") == 0) ||
           (font->settings->layout == BMC_LAYOUT_SMALLEST &&
            strcmp(code, "unportable-index") == 0) ||
           (is_verbatim && is_about_formats);
}

/* The oddities of a finished table are not the user's to mend, but for the text in a cmap or GSUB
 * that a manifest or TTX file gives. A table of a font file has no line. */
static bool is_users(const relay *r, const bmc_carried_table *table)
{
    if (!table)
        return r->is_new_mix;
    return table->place.line && (table->tag == bmc_tag("cmap") || table->tag == bmc_tag("GSUB"));
}

/* What a finding about the whole font is most likely due to. */
static bmc_place place_of_font(const bmc_font *font)
{
    const bmc_place *places = font->settings->places;
    if (font->settings->base)
        return places[BMC_SETTING_base];
    return places[BMC_SETTING_tables].file ? places[BMC_SETTING_tables] : font->info.place;
}

static void pass_on(void *user, const bmc_diagnostic *finding)
{
    const relay *r = user;
    bmc_place place = {finding->file, finding->path, finding->line};
    bool concerns_user = finding->severity == BMC_WARNING;
    if (finding->file == UNTRACED) {
        const bmc_carried_table *table = carried_at(r->font, finding->path);
        concerns_user = concerns_user && is_users(r, table);
        place = table ? table->place : place_of_font(r->font);
    }
    bool is_accepted = concerns_user && was_asked_for(r->font, finding->code);
    if (concerns_user || finding->severity == BMC_ERROR)
        bmc_log_add(r->log, is_accepted ? BMC_NOTE : finding->severity, place, finding->code, "%s",
                    finding->message);
}

static bmc_status list_tables(bmc_arena *arena, const bmc_sfnt *sfnt, bmc_font_file *file)
{
    for (size_t i = 0; i < sfnt->tables.count; i++) {
        const bmc_rope *rope = &sfnt->tables.items[i]->content;
        bmc_directory_entry *entry = BMC_PUSH(arena, &file->tables);
        if (!entry)
            return BMC_ERR_MEMORY;
        entry->tag = sfnt->tables.items[i]->tag;
        entry->content =
            rope->own.size ? bmc_rope_piece_at(rope, 0).own : (bmc_bytes){(const uint8_t *)"", 0};
        entry->rope = rope->splices.size ? rope : NULL;
    }
    return BMC_OK;
}

bmc_status bmc_prove_font(const bmc_plan *plan, const bmc_sfnt *sfnt, uint64_t size)
{
    const bmc_decisions *decided = plan->font->decided;
    relay r = {&sfnt->run->log, plan->font, decided->is_for_browsers || plan->has_new_strikes};
    if (sfnt->tables.count > BMC_MAX_TABLES)
        return bmc_error(r.log, plan->font->info.place, "too-many-tables",
                         "with the derived ones the font has %zu tables, above the limit of %u; "
                         "remove some",
                         sfnt->tables.count, BMC_MAX_TABLES);
    /* A run of its own gives the memory back before the next file is planned. */
    bmc_run run = *sfnt->run;
    run.arena = (bmc_arena){0};
    run.log = (bmc_log){.handler = pass_on, .user = &r};
    bmc_verifier verifier = {.run = &run, .log = &run.log, .plan = plan};
    verifier.opened.font = bmc_font_create(&run);
    verifier.opened.file = (bmc_font_file){.path = UNTRACED,
                                           .bytes.size = (size_t)size,
                                           .version = sfnt->version,
                                           .is_woff = decided->container == BMC_CONTAINER_WOFF,
                                           .is_woff2 = decided->container == BMC_CONTAINER_WOFF2,
                                           .is_being_built = true};
    bmc_status status = verifier.opened.font ? list_tables(&run.arena, sfnt, &verifier.opened.file)
                                             : BMC_ERR_MEMORY;
    if (status == BMC_OK)
        status = bmc_verify_font(&verifier);
    bmc_stored_bitmaps_release(&verifier.stored);
    bmc_arena_release(&run.arena);
    return status == BMC_OK ? bmc_log_status(r.log) : status;
}
