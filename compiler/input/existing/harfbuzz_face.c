#include "input/existing/harfbuzz_face.h"

#include "input/existing/shaper.h"
#include "platform/optional_library.h"

#ifdef BMC_HAVE_HARFBUZZ

#define EACH_SYMBOL(X)                                                                             \
    X(hb_blob_create)                                                                              \
    X(hb_face_create_for_tables)                                                                   \
    X(hb_face_set_glyph_count)                                                                     \
    X(hb_face_set_upem)

BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)

static hb_blob_t *find_table(hb_face_t *face, hb_tag_t tag, void *font)
{
    (void)face;
    const bmc_carried_table *table = bmc_font_carried(font, tag);
    return table
               ? hb.hb_blob_create((const char *)table->content.data, (unsigned)table->content.size,
                                   HB_MEMORY_MODE_READONLY, NULL, NULL)
               : NULL;
}

static hb_blob_t *find_table_without_rules(hb_face_t *face, hb_tag_t tag, void *font)
{
    return bmc_table_holds_rules(tag) ? NULL : find_table(face, tag, font);
}

hb_face_t *bmc_harfbuzz_face(const bmc_font *font, bool with_rules)
{
    if (!load_hb())
        return NULL;
    hb_face_t *face = hb.hb_face_create_for_tables(
        with_rules ? find_table : find_table_without_rules, (void *)font, NULL);
    hb.hb_face_set_glyph_count(face, font->fixed_glyphs);
    if (font->info.units_per_em.set)
        hb.hb_face_set_upem(face, (unsigned)font->info.units_per_em.value);
    return face;
}

#endif
