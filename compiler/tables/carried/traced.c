#include "tables/carried/traced.h"

#include "sfnt/container.h"
#include "tables/reading.h"

/* Each of the fields from `first` to `last` goes to the nearest multiple of `step`. */
static void rescale(const bmc_patches *p, const char *tag, size_t first, size_t last, int32_t step)
{
    int32_t em = p->plan->face.units_per_em, old_em = bmc_or(p->plan->font->info.units_per_em, em);
    bmc_writer *table = bmc_patches_edit(p, tag, last + 2);
    for (size_t at = first; table && em != old_em && at <= last; at += 2) {
        int32_t steps =
            bmc_scale(bmc_i16_at(bmc_writer_content(table), at), em, (int64_t)old_em * step);
        bmc_patch_i16(table, at, bmc_clamp_units(steps * step));
    }
}

static void set_field(const bmc_patches *p, const char *tag, size_t offset, int32_t value)
{
    bmc_writer *table = bmc_patches_edit(p, tag, offset + 2);
    if (table)
        bmc_patch_u16(table, offset, (uint16_t)value);
}

static void patch_os2(const bmc_patches *p)
{
    enum { AVERAGE_WIDTH = 2, SUBSCRIPT_WIDTH = 10, STRIKEOUT_POSITION = 28 };
    enum {
        TYPO_ASCENDER = 68,
        TYPO_DESCENDER = 70,
        TYPO_LINE_GAP = 72,
        WIN_ASCENT = 74,
        WIN_DESCENT = 76
    };
    const bmc_face *face = &p->plan->face;
    int32_t pixel = face->units_per_em / (int32_t)p->plan->traced->ppem_y;
    rescale(p, "OS/2", AVERAGE_WIDTH, AVERAGE_WIDTH, 1);
    rescale(p, "OS/2", SUBSCRIPT_WIDTH, STRIKEOUT_POSITION, 1);
    set_field(p, "OS/2", TYPO_ASCENDER, face->ascender);
    set_field(p, "OS/2", TYPO_DESCENDER, face->descender);
    set_field(p, "OS/2", TYPO_LINE_GAP, face->line_gap);
    /* Windows clips to these two. */
    set_field(p, "OS/2", WIN_ASCENT, BMC_MAX(0, BMC_MAX(face->ascender, face->ink.y_max)));
    set_field(p, "OS/2", WIN_DESCENT, -BMC_MIN(0, BMC_MIN(face->descender, face->ink.y_min)));
    rescale(p, "OS/2", BMC_OS2_X_HEIGHT, BMC_OS2_CAP_HEIGHT, pixel);
}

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
    set_field(p, "head", BMC_HEAD_UNITS_PER_EM, face->units_per_em);
    for (size_t i = 0; i < BMC_COUNT(edges); i++)
        set_field(p, "head", BMC_HEAD_BOX + 2 * i, edges[i]);
    patch_os2(p);
    set_field(p, "post", BMC_POST_UNDERLINE_POSITION, face->underline_position);
    set_field(p, "post", BMC_POST_UNDERLINE_THICKNESS, face->underline_thickness);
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
