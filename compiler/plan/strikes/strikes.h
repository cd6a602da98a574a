/* The planner's passes that fill the strikes. */
#ifndef BMC_PLAN_STRIKES_STRIKES_H
#define BMC_PLAN_STRIKES_STRIKES_H

#include "image/render.h"
#include "plan/state.h"

/* selection.c takes the chosen strikes that go into one file, and settles its em and line. Makes
 * the plan's tables and strikes, as yet without bitmaps. `only_ppem` is 0 for all strikes. */
bmc_status bmc_file_strikes_set_out(bmc_planner *planner, uint32_t only_ppem);

/* fallbacks.c: readers never take a glyph from another strike. So where colour art joins a base
 * font, each side gives its pictures, scaled, to the strikes that only the other has. Masks are not
 * scaled, since pixel art is drawn for one size. */

/* Sets planner->fallbacks, if the font has a base. */
bmc_status bmc_fallbacks_find(bmc_planner *planner);

/* Whether the glyph has a fallback, and a strike that lacks the glyph is to take it. */
bool bmc_fallback_suits(const bmc_planner *planner, uint32_t glyph,
                        const bmc_chosen_strike *strike);

/* geometry.c: how large an image is in a strike, and where the strike's line is. */
typedef struct bmc_size {
    int32_t width, height;
} bmc_size;

/* Whether master art has to be brought down to the line's height to fit the table. */
bool bmc_geometry_must_shrink(const bmc_planner *planner, const bmc_image *master);

bmc_size bmc_geometry_master_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph);

/* The size of an image that was given for one strike: this one, or its donor. */
bmc_size bmc_geometry_bitmap_size(const bmc_planner *planner, const bmc_chosen_strike *strike,
                                  const bmc_glyph *glyph, const bmc_image *image);

/* The strike's line metrics, with ascenders and descenders filled in. */
bmc_stated_lines bmc_geometry_lines(const bmc_planner *planner, const bmc_chosen_strike *strike);

/* The width of the square that "fit" puts this picture into, or 0. `bitmap` may be NULL. */
int32_t bmc_geometry_box_width(const bmc_planner *planner, const bmc_chosen_strike *strike,
                               const bmc_glyph *glyph, const bmc_bitmap *bitmap);

/* The height to which a glyph's master art shrinks to fit a base font's advance, or 0. */
uint32_t bmc_geometry_confined_height(const bmc_planner *planner, const bmc_glyph *glyph);

/* art_sizes.c tells the user of master art that is resized unasked, or that differs much from the
 * rest. */
void bmc_art_sizes_report(const bmc_planner *planner);

/* rendered.c: the images that one plan has rendered, for plans of parts of the same font. */
typedef struct bmc_rendered {
    const bmc_rendition *renditions;
    bmc_map by_request;
} bmc_rendered;

/* `renditions` are finished, and must last as long as the arena. */
bmc_status bmc_rendered_keep(bmc_arena *arena, const bmc_rendition *renditions, size_t count,
                             bmc_rendered *rendered);

/* Finishes renditions that must all be among those kept. */
bmc_status bmc_rendered_reuse(const bmc_rendered *rendered, bmc_rendition *renditions,
                              size_t count);

/* images.c gets each placed bitmap its image. The costly ones are ordered first and rendered
 * together, once the font is known to be valid. */

/* The images that the bitmaps still lack: renditions[i] is for bitmaps[i]. */
typedef struct bmc_orders {
    BMC_LIST(bmc_rendition) renditions;
    BMC_LIST(bmc_placed_bitmap *) bitmaps;
} bmc_orders;

bmc_encoding bmc_placed_encoding(const bmc_chosen_strike *strike, const bmc_placed_bitmap *placed);

/* Gives the bitmap its pixels where they are already as the strike wants them, or orders them. The
 * bitmap must not move until the orders are rendered. */
bmc_status bmc_bitmap_image_order(bmc_arena *arena, bmc_orders *orders,
                                  const bmc_chosen_strike *strike, const bmc_image *image,
                                  bool mirrored, bmc_placed_bitmap *placed);

/* Renders the images and hands them to their bitmaps. */
bmc_status bmc_bitmap_images_render(bmc_planner *planner, const bmc_orders *orders);

/* placement.c puts every glyph into every strike. Makes the placed bitmaps, with their sizes and
 * metrics, and logs references that lead nowhere or in a circle. Their glyphs are the planner's
 * indexes until the glyphs are ordered. */
bmc_status bmc_bitmaps_place(bmc_planner *planner, bmc_orders *orders);

/* inverted_ink.c finds light letters on a dark ground, whose ground was taken for the ink. Once the
 * orders are rendered, and before the glyphs have their IDs. */
void bmc_inverted_ink_warn(const bmc_planner *planner, const bmc_orders *orders);

/* repacking.c, for --effort max, gives the pictures of one file the form in which that file is
 * smallest. Replaces PNG payloads with others of the same pixels. All is planned but the tables'
 * layout. */
bmc_status bmc_pictures_repack(bmc_planner *planner);

#endif
