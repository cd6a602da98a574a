#include "image/lossy/parse.h"

/* In bits. See bmc_trellis. */
#define ERROR_LIMIT 36
#define LAG_LIMIT 12
#define SIFT_LIMIT 18

bool bmc_parser_reserve(bmc_parser *parser, bmc_arena *arena, const bmc_canvas *canvas,
                        size_t positions, unsigned planes)
{
    size_t padded = positions + BMC_CANVAS_MARGIN;
    parser->cost = BMC_NEW(arena, int32_t, padded);
    parser->step = BMC_NEW(arena, uint32_t, padded);
    parser->shown = bmc_canvas_new_planes(canvas, arena, planes);
    parser->path = BMC_NEW(arena, uint32_t, positions + 1);
    parser->tokens.items = BMC_NEW(arena, bmc_token, positions);
    return parser->cost && parser->step && parser->shown && parser->path && parser->tokens.items &&
           bmc_edges_reserve(&parser->edges, arena, positions);
}

static void list_tokens(const bmc_search *s, bmc_tokens *tokens)
{
    tokens->count = 0;
    for (uint32_t i = 1; i <= s->depth; i++) {
        uint32_t step = s->trellis.step[s->path[i]];
        uint16_t span = step & BMC_STEP_SPAN, value = (uint16_t)(step >> 16);
        tokens->items[tokens->count++] = (bmc_token){step & BMC_STEP_LITERAL ? 1 : span, value};
        if (step & BMC_STEP_LITERAL && span > 1)
            tokens->items[tokens->count++] = (bmc_token){(uint16_t)(span - 1), 1};
    }
}

void bmc_parse(bmc_parser *parser, const bmc_canvas *canvas, const bmc_palette *palette,
               bmc_parse_depth depth)
{
    int32_t bit = palette->bit_price;
    bmc_search s = {.trellis = {*canvas, parser->cost, parser->step, parser->shown,
                                ERROR_LIMIT * bit, LAG_LIMIT * bit, SIFT_LIMIT * bit},
                    .entries = &palette->entries,
                    .prices = &parser->prices,
                    .origins = parser->edges.origins,
                    .next_edge = parser->edges.items,
                    .edges = depth == BMC_PARSE_FULL ? BMC_MAX_EDGES : 1,
                    .edge_blocks = depth == BMC_PARSE_FULL ? BMC_MAX_EDGE_BLOCKS : 1,
                    .bit_price = bit,
                    .path = parser->path};
    size_t padded = canvas->size + BMC_CANVAS_MARGIN;
    for (size_t node = 0; node < padded; node++)
        parser->cost[node] = BMC_UNREACHED;
    parser->cost[0] = 0;
    parser->path[0] = 0;
    /* Sifting looks ahead of the painted way, where it must not find an earlier image. */
    for (size_t at = 0; at < canvas->planes * canvas->pitch; at += canvas->pitch)
        memcpy(parser->shown + at, canvas->target + at, padded * sizeof *canvas->target);
    palette->kernels->find_way(&s);
    list_tokens(&s, &parser->tokens);
}
