#include "input/vector/shapes.h"

#ifdef BMC_HAVE_HARFBUZZ

#include "input/existing/harfbuzz_face.h"
#include "input/vector/markup.h"
#include "platform/optional_library.h"

/* HarfBuzz 7 renamed the function, and keeps the old name. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define EACH_SYMBOL(X)                                                                             \
    X(hb_draw_funcs_create)                                                                        \
    X(hb_draw_funcs_destroy)                                                                       \
    X(hb_draw_funcs_set_close_path_func)                                                           \
    X(hb_draw_funcs_set_cubic_to_func)                                                             \
    X(hb_draw_funcs_set_line_to_func)                                                              \
    X(hb_draw_funcs_set_move_to_func)                                                              \
    X(hb_draw_funcs_set_quadratic_to_func)                                                         \
    X(hb_face_destroy)                                                                             \
    X(hb_font_create)                                                                              \
    X(hb_font_destroy)                                                                             \
    X(hb_font_get_glyph_shape)

BMC_OPTIONAL_LIBRARY(hb, HARFBUZZ, EACH_SYMBOL)

struct bmc_shapes {
    bmc_arena *arena;
    hb_font_t *font;
    hb_draw_funcs_t *pen;
    const bmc_glyph_shape **known; /* by glyph */
    /* Of the outline in hand. */
    bmc_writer path;
    bmc_area bounds;
};

static void add(bmc_shapes *shapes, const char *form, const double *coordinates, size_t count)
{
    bmc_write_markup(&shapes->path, form, coordinates);
    for (size_t i = 0; i < count; i += 2)
        shapes->bounds =
            bmc_area_reach(shapes->bounds, (bmc_vector){coordinates[i], coordinates[i + 1]});
}

static void move_to(hb_draw_funcs_t *pen, void *shapes, hb_draw_state_t *state, float x, float y,
                    void *user)
{
    (void)pen, (void)state, (void)user;
    add(shapes, "M@ @", (double[]){x, y}, 2);
}

static void line_to(hb_draw_funcs_t *pen, void *shapes, hb_draw_state_t *state, float x, float y,
                    void *user)
{
    (void)pen, (void)state, (void)user;
    add(shapes, "L@ @", (double[]){x, y}, 2);
}

static void quadratic_to(hb_draw_funcs_t *pen, void *shapes, hb_draw_state_t *state, float x1,
                         float y1, float x, float y, void *user)
{
    (void)pen, (void)state, (void)user;
    add(shapes, "Q@ @ @ @", (double[]){x1, y1, x, y}, 4);
}

static void cubic_to(hb_draw_funcs_t *pen, void *shapes, hb_draw_state_t *state, float x1, float y1,
                     float x2, float y2, float x, float y, void *user)
{
    (void)pen, (void)state, (void)user;
    add(shapes, "C@ @ @ @ @ @", (double[]){x1, y1, x2, y2, x, y}, 6);
}

static void close_path(hb_draw_funcs_t *pen, void *shapes, hb_draw_state_t *state, void *user)
{
    (void)pen, (void)state, (void)user;
    add(shapes, "Z", NULL, 0);
}

bmc_status bmc_shapes_open(bmc_arena *arena, const bmc_font *font, bmc_shapes **shapes)
{
    *shapes = NULL;
    hb_face_t *face = load_hb() ? bmc_harfbuzz_face(font, false) : NULL;
    if (!face)
        return BMC_OK;
    bmc_shapes *s = BMC_NEW(arena, bmc_shapes, 1);
    const bmc_glyph_shape **known = BMC_NEW(arena, const bmc_glyph_shape *, font->fixed_glyphs);
    if (s && known) {
        *s =
            (bmc_shapes){arena, hb.hb_font_create(face), hb.hb_draw_funcs_create(), .known = known};
        hb.hb_draw_funcs_set_move_to_func(s->pen, move_to, NULL, NULL);
        hb.hb_draw_funcs_set_line_to_func(s->pen, line_to, NULL, NULL);
        hb.hb_draw_funcs_set_quadratic_to_func(s->pen, quadratic_to, NULL, NULL);
        hb.hb_draw_funcs_set_cubic_to_func(s->pen, cubic_to, NULL, NULL);
        hb.hb_draw_funcs_set_close_path_func(s->pen, close_path, NULL, NULL);
        *shapes = s;
    }
    hb.hb_face_destroy(face);
    return *shapes ? BMC_OK : BMC_ERR_MEMORY;
}

void bmc_shapes_close(bmc_shapes *shapes)
{
    if (!shapes)
        return;
    hb.hb_draw_funcs_destroy(shapes->pen);
    hb.hb_font_destroy(shapes->font);
    bmc_writer_release(&shapes->path);
}

bmc_status bmc_shapes_get(bmc_shapes *shapes, uint32_t glyph, const bmc_glyph_shape **shape)
{
    *shape = shapes->known[glyph];
    if (*shape)
        return BMC_OK;
    shapes->path.size = 0;
    shapes->bounds = BMC_NO_AREA;
    hb.hb_font_get_glyph_shape(shapes->font, glyph, shapes->pen, shapes);
    BMC_TRY(shapes->path.status);
    bmc_glyph_shape read = {
        {bmc_arena_copy(shapes->arena, shapes->path.data, shapes->path.size), shapes->path.size},
        shapes->bounds};
    *shape = shapes->known[glyph] = bmc_arena_copy(shapes->arena, &read, sizeof read);
    return read.path.data && *shape ? BMC_OK : BMC_ERR_MEMORY;
}

#else

bmc_status bmc_shapes_open(bmc_arena *arena, const bmc_font *font, bmc_shapes **shapes)
{
    (void)arena, (void)font;
    *shapes = NULL;
    return BMC_OK;
}

void bmc_shapes_close(bmc_shapes *shapes)
{
    (void)shapes;
}

bmc_status bmc_shapes_get(bmc_shapes *shapes, uint32_t glyph, const bmc_glyph_shape **shape)
{
    (void)shapes, (void)glyph, (void)shape;
    return BMC_ERR_INTERNAL;
}

#endif
