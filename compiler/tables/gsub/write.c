/* https://learn.microsoft.com/typography/opentype/spec/gsub */
#include "tables/gsub/lookup_list.h"
#include "tables/gsub/read.h"
#include "tables/writers.h"

static void write_script_list(bmc_writer *w)
{
    bmc_write_u16(w, 1);
    bmc_write_u32(w, bmc_tag("DFLT"));
    bmc_write_u16(w, 8);                   /* scriptOffset */
    bmc_write_u16(w, 4);                   /* defaultLangSysOffset */
    bmc_write_u16(w, 0);                   /* langSysCount */
    bmc_write_u16(w, 0);                   /* lookupOrderOffset */
    bmc_write_u16(w, BMC_GSUB_NO_FEATURE); /* requiredFeatureIndex */
    bmc_write_u16(w, 1);                   /* featureIndexCount */
    bmc_write_u16(w, 0);
}

/* Unlike 'liga', 'ccmp' survives letter-spacing and vertical text. */
static void write_feature_list(bmc_writer *w, size_t lookup_count)
{
    bmc_write_u16(w, 1);
    bmc_write_u32(w, bmc_tag("ccmp"));
    bmc_write_u16(w, 8); /* featureOffset */
    bmc_write_u16(w, 0); /* featureParamsOffset */
    bmc_write_u16(w, (int64_t)lookup_count);
    for (size_t i = 0; i < lookup_count; i++)
        bmc_write_u16(w, (int64_t)i);
}

static void write_lookup_list(bmc_writer *w, bmc_arena *arena, const bmc_ligature_plan *plan)
{
    bmc_lookup_list list = bmc_lookup_list_start(arena, w, plan->lookups.count);
    bmc_lookup_list_add_plan(&list, 0, plan);
    if (!bmc_lookup_list_finish(&list))
        bmc_writer_fail(w, BMC_ERR_INTERNAL);
}

void bmc_gsub_write(bmc_writer *w, bmc_arena *arena, const bmc_ligature_plan *plan)
{
    bmc_write_u32(w, 0x00010000);
    bmc_write_zeros(w, 6);
    bmc_patch_u16(w, 4, (int64_t)w->size);
    write_script_list(w);
    bmc_patch_u16(w, 6, (int64_t)w->size);
    write_feature_list(w, plan->lookups.count);
    bmc_patch_u16(w, 8, (int64_t)w->size);
    write_lookup_list(w, arena, plan);
}
