/* What the parts of manifest lowering share. The tree has been held to its shape by then. */
#ifndef BMC_INPUT_MANIFEST_LOWERING_H
#define BMC_INPUT_MANIFEST_LOWERING_H

#include "input/art/art.h"
#include "input/manifest/document.h"
#include "input/references.h"

typedef struct bmc_lowering {
    bmc_run *run;
    bmc_font *font;
    bmc_settings *settings; /* the font's, to add to */
    bmc_document *document;
    /* Set by the functions below that return no status. Whatever they gave is safe to store. */
    bool short_of_memory;

    bmc_ink ink;                       /* for master art */
    bmc_map image_paths;               /* every file that a key names as an image */
    bmc_map images[BMC_INK_LIGHT + 1]; /* by ink, from path to the index in font->images */
    bmc_map bitmaps;                   /* from strike and glyph to the index in the strike */
    struct {
        const char *name;
        bmc_ink ink;
        size_t indexed; /* how many of its bitmaps are in `bitmaps` */
    } strikes[BMC_MAX_STRIKES];
} bmc_lowering;

/* Each takes (lowering, node, code, format, ...) and logs at the node. */
#define BMC_AT(l, node) bmc_node_place((l)->document, node, &(bmc_node_path){""})
#define bmc_lowering_error(l, node, ...) bmc_error(&(l)->run->log, BMC_AT(l, node), __VA_ARGS__)
#define bmc_lowering_warn(l, node, ...) bmc_warn(&(l)->run->log, BMC_AT(l, node), __VA_ARGS__)

/* These last as long as the run. The second gives NULL for a NULL node. */
bmc_place bmc_lowering_place(bmc_lowering *l, const bmc_node *node);
const char *bmc_lowering_text(bmc_lowering *l, const bmc_node *node);

/* The glyph that a string refers to; logs if there is none. */
bmc_status bmc_lowering_reference(bmc_lowering *l, const bmc_node *node, uint32_t *glyph);

/* The glyph's bitmap in the strike, or NULL. It lasts until the strike gains another. */
bmc_bitmap *bmc_lowering_find_bitmap(bmc_lowering *l, uint32_t strike, uint32_t glyph);

/* Lists what the node says among the font's statements, with its place and, by default, its key. */
bmc_optional bmc_lowering_state(bmc_lowering *l, const bmc_node *node, bmc_statement statement);

/* Each overwrites what `object`, which may be NULL, states, and leaves the rest. The proof expects
 * these numbers in the font. */
void bmc_lower_number(bmc_lowering *l, const bmc_node *object, const char *key,
                      bmc_optional *number);
bool bmc_lower_metrics(bmc_lowering *l, const bmc_node *object,
                       bmc_stated_metrics *metrics); /* true if it states any */
void bmc_lower_glyph_metrics(bmc_lowering *l, const bmc_node *object, bmc_glyph *glyph);
void bmc_lower_ink(const bmc_node *object, bmc_image *image); /* `image` may be NULL */

/* A number, boolean or choice, or `fallback` when the key is absent. */
int32_t bmc_lower_or(const bmc_node *object, const char *key, int32_t fallback);

/* A set of bmc_table bits; 0 when `list` is NULL. */
unsigned bmc_lower_tables(const bmc_node *list);

/* Logs and fails when `object` has more than one of the keys. */
bmc_status bmc_lowering_at_most_one(bmc_lowering *l, const bmc_node *object,
                                    const char *const *keys, size_t count);

/* Logs and fails when `object` has `key` without `needed`. */
bmc_status bmc_lowering_needs(bmc_lowering *l, const bmc_node *object, const char *key,
                              const char *needed);

/* The parts, in the order they run. Each logs what it can and goes on. */
bmc_status bmc_lower_font_info(bmc_lowering *l, const bmc_node *object);
bmc_status bmc_lower_strikes(bmc_lowering *l, const bmc_node *root);
/* With BMC_NONE for `strike`, the cells are master art. */
bmc_status bmc_lower_sheets(bmc_lowering *l, const bmc_node *list, uint32_t strike);
/* Sets glyphs[entry->index] for each entry, to BMC_NONE for one at fault. */
bmc_status bmc_lower_glyphs(bmc_lowering *l, const bmc_node *list, uint32_t *glyphs);
/* What those entries say of single strikes, which may refer to any glyph. */
bmc_status bmc_lower_bitmaps(bmc_lowering *l, const bmc_node *list, const uint32_t *glyphs);

#endif
