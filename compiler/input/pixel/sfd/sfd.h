/* The bitmap strikes of FontForge's SFD, https://fontforge.org/docs/techref/sfdformat.html.
 * A file has a header, then a list of characters, then strikes whose bitmaps refer to that list. */
#ifndef BMC_INPUT_PIXEL_SFD_SFD_H
#define BMC_INPUT_PIXEL_SFD_SFD_H

#include "input/pixel/face.h"
#include "input/pixel/line_cursor.h"

typedef struct bmc_sfd_character {
    int32_t id;      /* by which bitmaps refer to it */
    int32_t unicode; /* or BMC_UNENCODED */
    uint32_t line;
    bmc_bytes name;
    bmc_bytes other_codes; /* the text after "AltUni2:" */
    bool has_outline;
    /* For the strike being read. */
    uint32_t bitmap; /* its index in the face's glyphs plus 1, or 0 */
    int32_t slot;    /* its code in the file's encoding */
} bmc_sfd_character;

typedef struct bmc_sfd_strike {
    int32_t size, ascent, descent, depth;
    bmc_cursor cursor; /* on its first line */
} bmc_sfd_strike;

/* All of it lies in the face's scratch arena or in the text. */
typedef struct bmc_sfd {
    bmc_pixel_face *face;
    const char *font_name, *family, *weight, *copyright, *version, *encoding; /* may be NULL */
    bool is_slanted;
    BMC_LIST(bmc_sfd_character) characters; /* in order of ID */
    BMC_LIST(bmc_sfd_strike) strikes;       /* at least one, and one for each size */
} bmc_sfd;

bool bmc_sfd_recognize(bmc_bytes start);

/* Reads all but the bitmaps, and notes what the file holds that is not built. */
bmc_status bmc_sfd_open(bmc_bytes text, bmc_pixel_face *face, bmc_sfd *sfd);

/* Replaces the face's properties and glyphs with those of the strike. With `keeps_slots` the glyphs
 * have the codes of the file's encoding, for a charset that the user names. */
bmc_status bmc_sfd_read_strike(bmc_sfd *sfd, const bmc_sfd_strike *strike, bool keeps_slots);

/* For the two files of the parser. */

/* Moves to the next line that is not blank and returns its first word, which is empty at the end.
 */
bmc_bytes bmc_sfd_next_line(bmc_cursor *c);

/* In any letter case, as FontForge takes its keywords. */
static inline bool bmc_sfd_is(bmc_bytes word, const char *keyword)
{
    size_t i = 0;
    while (i < word.size && bmc_ascii_lower((char)word.data[i]) == bmc_ascii_lower(keyword[i]))
        i++;
    return i == word.size && !keyword[i];
}

/* NULL when the file has none of that ID. */
bmc_sfd_character *bmc_sfd_find(const bmc_sfd *sfd, int32_t id);

/* Takes the next of a character's other codes off `codes`. *selector is the variation selector that
 * must follow it, or BMC_UNENCODED. */
bool bmc_sfd_next_code(bmc_cursor *codes, int32_t *code, int32_t *selector);

#endif
