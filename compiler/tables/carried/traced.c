#include "tables/carried/patches.h"

#include "sfnt/container.h"
#include "tables/reading.h"

static void drop_tables(const bmc_patches *p)
{
    static const char derived[][5] = {"bhed", "hhea", "hmtx", "vhea", "vmtx",
                                      "maxp", "PCLT", "cvt ", "fpgm", "prep",
                                      "hdmx", "LTSH", "VDMX", "glyf", "loca"};
    static const char measured[][5] = {"GPOS", "kern", "kerx", "BASE",
                                       "MATH", "JSTF", "trak", "VORG"};
    for (size_t i = 0; i < BMC_COUNT(derived); i++) {
        bmc_patched_table *table = bmc_patches_find(p, derived[i]);
        if (table)
            table->dropped = true;
    }
    int32_t em = p->plan->face.units_per_em;
    for (size_t i = 0; i < BMC_COUNT(measured); i++) {
        bmc_patched_table *table = bmc_patches_find(p, measured[i]);
        if (!table || em == bmc_or(p->plan->font->info.units_per_em, em))
            continue;
        table->dropped = true;
        bmc_warn(&p->run->log, table->original.place, "table-dropped",
                 "'%s' is measured in the font's old em and is left out; to keep it, first scale "
                 "the font to %d units per em",
                 measured[i], em);
    }
}

void bmc_patch_for_tracing(bmc_patches *p)
{
    const bmc_face *face = &p->plan->face;
    const int32_t edges[] = {face->ink.x_min, face->ink.y_min, face->ink.x_max, face->ink.y_max};
    drop_tables(p);
    bmc_patches_set(p, "head", BMC_HEAD_UNITS_PER_EM, face->units_per_em);
    for (size_t i = 0; i < BMC_COUNT(edges); i++)
        bmc_patches_set(p, "head", BMC_HEAD_BOX + 2 * i, edges[i]);
    const bmc_font *font = p->plan->font;
    int32_t average = bmc_i16_at(bmc_carried_content(font, "OS/2"), BMC_OS2_AVERAGE_WIDTH);
    bmc_patches_set(
        p, "OS/2", BMC_OS2_AVERAGE_WIDTH,
        bmc_clamp_units(bmc_scale(average, face->units_per_em,
                                  bmc_or(font->info.units_per_em, face->units_per_em))));
}

void bmc_patch_cmap_for_browsers(bmc_patches *p)
{
    enum { COUNT = 2, FIRST_OFFSET = 8, RECORD_BYTES = 8, SEGMENTS = 6, HINTS = 8, HINT_BYTES = 6 };
    bmc_writer *cmap = bmc_patches_edit(p, "cmap", 0);
    bmc_bytes table = cmap ? bmc_writer_content(cmap) : (bmc_bytes){NULL, 0};
    for (size_t i = 0; cmap && i < bmc_u16_at(table, COUNT); i++) {
        size_t start = bmc_u32_at(table, FIRST_OFFSET + i * RECORD_BYTES);
        if (bmc_u16_at(table, start) != 4 || table.size - start < HINTS + HINT_BYTES)
            continue;
        cmap->size = start + HINTS;
        bmc_write_search_hints(cmap, BMC_MAX(1, bmc_u16_at(table, start + SEGMENTS) / 2), 2);
        cmap->size = table.size;
    }
}
