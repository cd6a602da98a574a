/* The passes from model to model, which compile.c calls, and what they share. */
#ifndef BMC_RESOLVE_RESOLVE_H
#define BMC_RESOLVE_RESOLVE_H

#include "model/font.h"
#include "resolve/strike_choice.h"

/* decide.c makes the record of a build's decisions. */

/* Sets `decided` in a font that has just been read, and in its base. `output` is the path to write,
 * or NULL for memory. Logs the settings that another one overrules or rules out. */
bmc_status bmc_decide(bmc_run *run, bmc_font *font, const char *output);

/* By the output's name, which may be NULL. Needed before reading, as a collection divides the
 * inputs. */
bmc_container bmc_decide_container(const char *output);

/* resize.c settles how --scale is carried out. plan/metrics/resize.h then moves each picture. */

/* Completes the choice, and scales the font's kerning if all its glyphs grow alike. */
bmc_status bmc_resize_resolve(bmc_run *run, bmc_font *font, bmc_strike_choice *choice);

/* The ppem that a strike of the table is written with. */
uint32_t bmc_written_ppem(const bmc_font *font, const bmc_strike_choice *choice, bmc_table table,
                          uint32_t ppem);

/* base/merge.c adds a model to an existing font. If *font has a base, replaces it with the union:
 * the base's glyphs fixed, art attached to them by name or sequence, and the remaining glyphs after
 * them. */
bmc_status bmc_base_merge(bmc_run *run, bmc_font **font);

/* extra_text.c: further text for pictures that the font has, as the settings ask: the ids of
 * EmojiCompat, Google's old private-use characters, and ZWJ sequences in reverse. */

/* Runs after the base is merged. Also fills font->compat_list, if meta is to be written anew. */
bmc_status bmc_extra_text_add(bmc_run *run, bmc_font *font);

/* Sets `own` to the EmojiCompat list in the font's meta table, if it has a sound one. */
bmc_status bmc_own_compat_list(bmc_run *run, const bmc_font *font, bmc_compat_list *own);

/* glyph_ids.c makes an existing font without outlines like one made from pictures, so that it can
 * lose glyphs. */

/* The font gives up its glyph IDs, and the tables that depend on them. */
bmc_status bmc_glyph_ids_free(bmc_run *run, bmc_font *font);

/* For a font that HarfBuzz is about to cut: maps the digits without pictures as is decided. */
bmc_status bmc_blank_digits_remap(bmc_run *run, bmc_font *font);

/* Whether the font maps a digit without a picture otherwise than `digits` asks. */
bmc_status bmc_blank_digits_differ(bmc_arena *arena, const bmc_font *font, bmc_digits digits,
                                   bool *differ);

/* shaping.c settles which of an existing font's sequences are left to its own rules, and which go
 * into the ligatures that bitmapc writes. These cease to be carried, and compounds among them are
 * joined. */

/* For a font that keeps its glyph IDs. Leaves out morx where GSUB must take its place. */
bmc_status bmc_shaping_resolve(bmc_run *run, bmc_font *font);

/* For a font that is about to lose its glyph IDs, and its rules with them. */
bmc_status bmc_shaping_release(bmc_run *run, bmc_font *font);

/* For a font whose pictures go into another: makes its compounds glyphs like its others. */
bmc_status bmc_shaping_detach(bmc_run *run, bmc_font *font);

/* disturbed_text.c finds the carried text that new text would break. */
typedef struct bmc_disturbed_text {
    bool *mappings, *compounds; /* by their indexes in the font */
    bool needs_ligatures;       /* some text is disturbed, or some of the new is a sequence */
} bmc_disturbed_text;

bmc_status bmc_disturbed_text_find(bmc_arena *arena, const bmc_font *font,
                                   bmc_disturbed_text *disturbed);

/* composite_outlines.c: Chromium moves an sbix picture to the corner of its glyph's outline.
 * FreeType does so only if that is no composite, so no offset suits both. Gives each composite
 * glyph that gets a new picture in sbix an outline of its own. */
bmc_status bmc_composite_outlines_flatten(bmc_arena *arena, bmc_font *font);

/* digit_art.c: emoji sets have pictures of the digits, '#' and '*', only because keycaps start with
 * them. With --digits text such a picture draws only before U+FE0F, and plain digits are left to
 * other fonts. That does not touch a digit without a keycap, or a font with letters, whose digits
 * are meant. */

/* Whether the font maps any such digit otherwise than `digits` asks. */
bool bmc_digit_art_differs(const bmc_font *font, bmc_digits digits);

/* Maps them as was decided, unless they are in a carried cmap. */
bmc_status bmc_digit_art_resolve(bmc_arena *arena, bmc_font *font);

/* notdef.c draws the glyph for missing characters. Gives .notdef a box in each strike of a pixel
 * font where it is blank. Without one, Windows shows nothing for a character that no font has. */
bmc_status bmc_notdef_box_add(bmc_run *run, bmc_font *font);

/* subset.c keeps only the text that the user asks for. Removes the other mappings, and marks the
 * glyphs that no text reaches then as left out. An existing font without outlines gives up its
 * glyph IDs, and the tables that depend on them. */
bmc_status bmc_subset_apply(bmc_run *run, bmc_font *font);

/* reversed_text.c: Noto's fonts also spell each sequence backward, for old shapers of right-to-left
 * text. No browser needs those, and they would tie most sequences into one slice. */
bmc_status bmc_reversed_text_drop(bmc_arena *arena, bmc_font *font);

/* hidden_art.c: a strike's own picture goes before master art, which surprises where a font brought
 * it. Warns of master art that for this reason is in no strike. */
bmc_status bmc_hidden_art_report(bmc_run *run, const bmc_font *font,
                                 const bmc_strike_choice *choice);

#endif
