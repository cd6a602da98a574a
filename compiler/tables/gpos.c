/* https://learn.microsoft.com/typography/opentype/spec/gpos
 * The table has one feature, 'mark', with one lookup that shifts single glyphs, or else neither. */
#include "tables/gpos.h"

#include <string.h>

#include "support/reader.h"

enum { SCRIPT_LIST = 4, FEATURE_LIST = 6, LOOKUP_LIST = 8 };
enum { NO_FEATURE = 0xFFFF, SINGLE_ADJUSTMENT = 1, X_PLACEMENT = 1 };

/* In order of tags. HarfBuzz ignores the table for Hebrew unless that is listed by name. */
static const struct {
    char tag[5];
    bool runs_rightward;
} scripts[] = {{"DFLT", true}, {"arab", false}, {"cyrl", true},  {"grek", true},  {"hebr", false},
               {"latn", true}, {"nko ", false}, {"syrc", false}, {"thaa", false}, {"thai", true}};

static void write_script(bmc_writer *w, bool has_feature)
{
    bmc_write_u16(w, 4);           /* defaultLangSysOffset */
    bmc_write_u16(w, 0);           /* langSysCount */
    bmc_write_u16(w, 0);           /* lookupOrderOffset */
    bmc_write_u16(w, NO_FEATURE);  /* requiredFeatureIndex */
    bmc_write_u16(w, has_feature); /* featureIndexCount */
    bmc_write_u16(w, 0);           /* that index, or padding */
}

/* The scripts share two script tables: one with the feature, and one without. */
static void write_script_list(bmc_writer *w, bool has_feature)
{
    enum {
        RECORD_BYTES = 6,
        SCRIPT_BYTES = 12,
        FIRST_SCRIPT = 2 + RECORD_BYTES * BMC_COUNT(scripts)
    };
    bmc_write_u16(w, BMC_COUNT(scripts));
    for (size_t i = 0; i < BMC_COUNT(scripts); i++) {
        bmc_write_u32(w, bmc_tag(scripts[i].tag));
        bmc_write_u16(w, FIRST_SCRIPT + (scripts[i].runs_rightward ? 0 : SCRIPT_BYTES));
    }
    write_script(w, has_feature);
    write_script(w, false);
}

static void write_feature(bmc_writer *w)
{
    bmc_write_u32(w, bmc_tag("mark"));
    bmc_write_u16(w, 8); /* featureOffset */
    bmc_write_u16(w, 0); /* featureParamsOffset */
    bmc_write_u16(w, 1); /* lookupIndexCount */
    bmc_write_u16(w, 0);
}

static void write_lookup_header(bmc_writer *w)
{
    bmc_write_u16(w, 4); /* lookupOffset */
    bmc_write_u16(w, SINGLE_ADJUSTMENT);
    bmc_write_u16(w, 0); /* lookupFlag */
    bmc_write_u16(w, 1); /* subTableCount */
    bmc_write_u16(w, 8); /* subtableOffset */
}

/* All of the table but the list of shifts. */
static void write_frame(bmc_writer *w, bool has_shifts)
{
    bmc_write_u32(w, 0x00010000);
    bmc_write_zeros(w, 6);
    bmc_patch_u16(w, SCRIPT_LIST, (int64_t)w->size);
    write_script_list(w, has_shifts);
    bmc_patch_u16(w, FEATURE_LIST, (int64_t)w->size);
    bmc_write_u16(w, has_shifts);
    if (has_shifts)
        write_feature(w);
    bmc_patch_u16(w, LOOKUP_LIST, (int64_t)w->size);
    bmc_write_u16(w, has_shifts);
    if (has_shifts)
        write_lookup_header(w);
}

void bmc_gpos_write(bmc_writer *w, const bmc_mark_plan *plan)
{
    int64_t count = (int64_t)plan->shifts.count;
    write_frame(w, count > 0);
    if (count == 0)
        return;
    bmc_write_u16(w, 2);             /* format: a value for each glyph */
    bmc_write_u16(w, 8 + 2 * count); /* coverageOffset */
    bmc_write_u16(w, X_PLACEMENT);
    bmc_write_u16(w, count);
    for (size_t i = 0; i < plan->shifts.count; i++)
        bmc_write_i16(w, plan->shifts.items[i].x);
    bmc_write_u16(w, 1); /* coverage format: a list */
    bmc_write_u16(w, count);
    for (size_t i = 0; i < plan->shifts.count; i++)
        bmc_write_u16(w, plan->shifts.items[i].glyph);
}

bmc_status bmc_gpos_is_derived(bmc_bytes table, bool *is_derived)
{
    bmc_writer frame = {0};
    write_frame(&frame, bmc_u16_at(table, bmc_u16_at(table, LOOKUP_LIST)) != 0);
    bmc_status status = frame.status;
    *is_derived = status == BMC_OK && table.size >= frame.size &&
                  memcmp(table.data, frame.data, frame.size) == 0;
    bmc_writer_release(&frame);
    return status;
}
