#include <stdio.h>
#include <stdlib.h>

#include "format/placed_bitmap.h"

/* Drawing every glyph of a strike may take this many pieces. */
enum { FREE_PIECES = 1 << 16, PIECES_PER_REFERENCE = BMC_MAX_NESTING };

typedef enum progress { UNSEEN, OPEN, SOUND, FAULTY } progress;

typedef struct node {
    progress progress;
    uint32_t height; /* the longest chain of references below it */
    uint32_t pieces; /* references followed in drawing it, saturating */
} node;

typedef struct search {
    bmc_log *log;
    const bmc_planned_strike *strike;
    node *nodes;
} search;

static uint32_t reference_count(const bmc_placed_bitmap *placed)
{
    if (placed->kind == BMC_BITMAP_IMAGE)
        return 0;
    return placed->kind == BMC_BITMAP_COMPOSITE ? placed->detail->component_count : 1;
}

static uint32_t referred_glyph(const bmc_placed_bitmap *placed, uint32_t index)
{
    return placed->kind == BMC_BITMAP_COMPOSITE ? placed->detail->components[index].glyph
                                                : placed->detail->target;
}

typedef struct phrase {
    char text[32];
} phrase;

/* Only the glyphs of an imported strike have IDs that the user knows. */
static phrase target_name(const search *s, uint32_t glyph)
{
    phrase name = {"a glyph"};
    if (s->strike->imported)
        snprintf(name.text, sizeof name.text, "a glyph (ID %u)", glyph);
    return name;
}

static bool report_depth(search *s, const bmc_placed_bitmap *placed)
{
    bmc_log_add(s->log, BMC_ERROR, *placed->place, "reference-depth",
                "its references nest more than %u deep; refer to the images directly",
                BMC_MAX_NESTING);
    return false;
}

static bool visit(search *s, const bmc_placed_bitmap *placed, uint32_t depth);

static bool follow(search *s, const bmc_placed_bitmap *placed, uint32_t glyph, uint32_t depth)
{
    const bmc_placed_bitmap *target = bmc_planned_bitmap(s->strike, glyph);
    if (!target) {
        bmc_log_add(s->log, BMC_ERROR, *placed->place, "reference-missing",
                    "it refers to %s that has no image at %u ppem; give that glyph one, or "
                    "refer to another",
                    target_name(s, glyph).text, s->strike->ppem_y);
        return false;
    }
    node *own = &s->nodes[placed - s->strike->bitmaps];
    const node *below = &s->nodes[target - s->strike->bitmaps];
    if (below->progress == OPEN) {
        bmc_log_add(s->log, BMC_ERROR, *placed->place, "reference-cycle",
                    "it refers to %s that leads back to it; give one of them an image",
                    target_name(s, glyph).text);
        return false;
    }
    if (depth == BMC_MAX_NESTING)
        return report_depth(s, placed);
    if (!visit(s, target, depth + 1))
        return false;
    own->height = BMC_MAX(own->height, below->height + 1);
    own->pieces = (uint32_t)BMC_MIN((uint64_t)own->pieces + below->pieces + 1, UINT32_MAX);
    return own->height <= BMC_MAX_NESTING || report_depth(s, placed);
}

/* A fault is logged where it lies, and not again for the glyphs that lead to it. */
static bool visit(search *s, const bmc_placed_bitmap *placed, uint32_t depth)
{
    node *own = &s->nodes[placed - s->strike->bitmaps];
    if (own->progress == UNSEEN) {
        own->progress = OPEN;
        bool sound = true;
        for (uint32_t i = 0; sound && i < reference_count(placed); i++)
            sound = follow(s, placed, referred_glyph(placed, i), depth);
        own->progress = sound ? SOUND : FAULTY;
    }
    return own->progress == SOUND;
}

bmc_status bmc_references_check(bmc_run *run, const bmc_planned_strike *strike)
{
    uint64_t references = 0;
    for (size_t i = 0; i < strike->bitmap_count; i++)
        references += reference_count(&strike->bitmaps[i]);
    if (references == 0)
        return BMC_OK;

    search s = {&run->log, strike, calloc(strike->bitmap_count, sizeof(node))};
    if (!s.nodes)
        return BMC_ERR_MEMORY;
    bool sound = true;
    uint64_t pieces = 0;
    for (size_t i = 0; i < strike->bitmap_count; i++) {
        sound &= visit(&s, &strike->bitmaps[i], 0);
        pieces += s.nodes[i].pieces;
    }
    free(s.nodes);
    if (sound && pieces > FREE_PIECES + PIECES_PER_REFERENCE * references)
        return bmc_error(&run->log, strike->place, "reference-expansion",
                         "composites nested in composites multiply into more pieces than a reader "
                         "can draw in reasonable time; store some of them as images");
    return sound ? BMC_OK : BMC_ERR_INPUT;
}
