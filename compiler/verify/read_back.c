#include "verify/read_back.h"

#include <string.h>

#include "input/existing/existing_font.h"
#include "support/log_fold.h"
#include "tables/reading.h"
#include "verify/text.h"

/* Takes check's findings, which name a table of the new font, to the build's log. */
typedef struct relay {
    bmc_log log;
    const bmc_font *font;
} relay;

/* A table of a font file has no line. Its oddities are not the user's to mend. */
static bool is_written_by_user(const bmc_carried_table *table)
{
    return table && table->place.line;
}

/* As in a JSON dump: the base has the text, and every picture is the manifest's to give. */
static bool has_bare_base(const bmc_font *font)
{
    for (size_t i = 0; i < font->strikes.count; i++)
        if (!font->strikes.items[i].place.line)
            return false;
    return font->settings.base && !bmc_font_has_contours(font);
}

/* `path` is a tag without its padding, or NULL. */
static const bmc_carried_table *carried_at(const bmc_font *font, const char *path)
{
    char tag[] = "    ";
    for (size_t i = 0; path && path[i] && i < 4; i++)
        tag[i] = path[i];
    return path ? bmc_carried_named(font, tag) : NULL;
}

static void pass_on(void *user, const bmc_diagnostic *finding)
{
    relay *r = user;
    const bmc_carried_table *table = carried_at(r->font, finding->path);
    bool is_users = is_written_by_user(table) ||
                    (strcmp(finding->code, "glyph-blank") == 0 && has_bare_base(r->font));
    if (finding->severity == BMC_ERROR || (finding->severity == BMC_WARNING && is_users))
        bmc_log_add(&r->log, finding->severity, table ? table->place : r->font->info.place,
                    finding->code, "%s", finding->message);
}

/* The bitmap tables are left out: they are always written anew, from a plan that was validated. */
static bmc_status list_tables(const bmc_sfnt *sfnt, bmc_font_file *file)
{
    for (size_t i = 0; i < sfnt->tables.count; i++) {
        const bmc_sfnt_table *table = sfnt->tables.items[i];
        if (bmc_is_bitmap_table(table->tag))
            continue;
        bmc_directory_entry *entry = BMC_PUSH(&sfnt->run->arena, &file->tables);
        if (!entry)
            return BMC_ERR_MEMORY;
        entry->tag = table->tag;
        entry->content = table->content.own.size ? bmc_writer_content(&table->content.own)
                                                 : (bmc_bytes){(const uint8_t *)"", 0};
    }
    return BMC_OK;
}

static void note_pictures(bmc_verifier *verifier, const bmc_planned_strike *strike)
{
    verifier->tables |= strike->table;
    verifier->bitmaps_are_sound |= strike->bitmap_count > 0;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        const bmc_placed_bitmap *placed = &strike->bitmaps[i];
        verifier->listed[placed->glyph] = true;
        verifier->drawn[placed->glyph] |= placed->metrics.width && placed->metrics.height;
    }
}

static bmc_status examine(bmc_verifier *verifier, const bmc_plan *plan)
{
    BMC_TRY(bmc_verifier_read_text_tables(verifier));
    uint32_t counted = verifier->opened.font->fixed_glyphs;
    if (counted && counted != plan->glyph_count)
        return bmc_error(verifier->log, bmc_verifier_place(verifier, "maxp"), "glyph-count",
                         "the 'maxp' table counts %u glyphs, but the font has %u; leave the table "
                         "out to have it derived",
                         counted, plan->glyph_count);
    if (!verifier->text_is_sound ||
        (!has_bare_base(plan->font) && !is_written_by_user(bmc_carried_named(plan->font, "cmap")) &&
         !is_written_by_user(bmc_carried_named(plan->font, "GSUB"))))
        return BMC_OK;
    for (const bmc_planned_table *t = plan->tables; t < plan->tables + plan->table_count; t++)
        for (size_t i = 0; i < t->strike_count; i++)
            note_pictures(verifier, &t->strikes[i]);
    return bmc_verify_text(verifier);
}

bmc_status bmc_read_back(const bmc_plan *plan, const bmc_sfnt *sfnt)
{
    bmc_run *run = sfnt->run;
    if (plan->font->carried.count == 0)
        return BMC_OK;
    if (sfnt->tables.count > BMC_MAX_TABLES)
        return bmc_error(&run->log, plan->font->info.place, "too-many-tables",
                         "with the derived ones the font has %zu tables, above the limit of %u; "
                         "remove some",
                         sfnt->tables.count, BMC_MAX_TABLES);
    bmc_verifier verifier = {.run = run, .log = &run->log, .opened.font = bmc_font_create(run)};
    BMC_TRY(verifier.opened.font ? list_tables(sfnt, &verifier.opened.file) : BMC_ERR_MEMORY);

    relay r = {run->log, plan->font};
    bmc_log_fold fold;
    bmc_log_fold_begin(&fold, &r.log);
    run->log = (bmc_log){.handler = pass_on, .user = &r};
    bmc_status status = examine(&verifier, plan);
    bmc_log_fold_end(&fold);
    run->log = r.log;
    BMC_GATHER(status);
    return bmc_log_status(&run->log);
}
