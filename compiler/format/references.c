#include "format/references.h"

#include <stdio.h>
#include <stdlib.h>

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

static uint32_t reference_count(const bmc_cell *cell)
{
    if (cell->kind == BMC_BITMAP_IMAGE)
        return 0;
    return cell->kind == BMC_BITMAP_COMPOSITE ? cell->detail->component_count : 1;
}

static uint32_t referred_glyph(const bmc_cell *cell, uint32_t index)
{
    return cell->kind == BMC_BITMAP_COMPOSITE ? cell->detail->components[index].glyph
                                              : cell->detail->target;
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

static bool report_depth(search *s, const bmc_cell *cell)
{
    bmc_log_add(s->log, BMC_ERROR, *cell->place, "reference-depth",
                "its references nest more than %u deep; refer to the images directly",
                BMC_MAX_NESTING);
    return false;
}

static bool visit(search *s, const bmc_cell *cell, uint32_t depth);

static bool follow(search *s, const bmc_cell *cell, uint32_t glyph, uint32_t depth)
{
    const bmc_cell *target = bmc_planned_cell(s->strike, glyph);
    if (!target) {
        bmc_log_add(s->log, BMC_ERROR, *cell->place, "reference-missing",
                    "it refers to %s that has no image at %u ppem; give that glyph one, or "
                    "refer to another",
                    target_name(s, glyph).text, s->strike->ppem_y);
        return false;
    }
    node *own = &s->nodes[cell - s->strike->cells];
    const node *below = &s->nodes[target - s->strike->cells];
    if (below->progress == OPEN) {
        bmc_log_add(s->log, BMC_ERROR, *cell->place, "reference-cycle",
                    "it refers to %s that leads back to it; give one of them an image",
                    target_name(s, glyph).text);
        return false;
    }
    if (depth == BMC_MAX_NESTING)
        return report_depth(s, cell);
    if (!visit(s, target, depth + 1))
        return false;
    own->height = BMC_MAX(own->height, below->height + 1);
    own->pieces = (uint32_t)BMC_MIN((uint64_t)own->pieces + below->pieces + 1, UINT32_MAX);
    return own->height <= BMC_MAX_NESTING || report_depth(s, cell);
}

/* A fault is logged where it lies, and not again for the glyphs that lead to it. */
static bool visit(search *s, const bmc_cell *cell, uint32_t depth)
{
    node *own = &s->nodes[cell - s->strike->cells];
    if (own->progress == UNSEEN) {
        own->progress = OPEN;
        bool sound = true;
        for (uint32_t i = 0; sound && i < reference_count(cell); i++)
            sound = follow(s, cell, referred_glyph(cell, i), depth);
        own->progress = sound ? SOUND : FAULTY;
    }
    return own->progress == SOUND;
}

bmc_status bmc_references_check(bmc_run *run, const bmc_planned_strike *strike)
{
    uint64_t references = 0;
    for (size_t i = 0; i < strike->cell_count; i++)
        references += reference_count(&strike->cells[i]);
    if (references == 0)
        return BMC_OK;

    search s = {&run->log, strike, calloc(strike->cell_count, sizeof(node))};
    if (!s.nodes)
        return BMC_ERR_MEMORY;
    bool sound = true;
    uint64_t pieces = 0;
    for (size_t i = 0; i < strike->cell_count; i++) {
        sound &= visit(&s, &strike->cells[i], 0);
        pieces += s.nodes[i].pieces;
    }
    free(s.nodes);
    if (sound && pieces > FREE_PIECES + PIECES_PER_REFERENCE * references)
        return bmc_error(&run->log, strike->place, "reference-expansion",
                         "composites nested in composites multiply into more pieces than a reader "
                         "can draw in reasonable time; store some of them as images");
    return sound ? BMC_OK : BMC_ERR_INPUT;
}
