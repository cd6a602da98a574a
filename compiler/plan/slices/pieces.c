/* Hundreds of emoji start with U+1F469 WOMAN, and Firefox and WebKit need them all in one slice.
 * Chromium does not: it takes a text from the first slice that has all of its characters. So for
 * Chromium such a group is taken apart into pieces, such as the technologists of all genders and
 * tones, and each piece takes its own place in the order. */
#include "plan/slices/groups.h"

#include "unicode/cluster.h"
#include "unicode/emoji.h"

/* Far more than the 18 forms of an emoji with genders and tones, which make no pieces. */
enum { FEWEST_TEXTS_TO_TAKE_APART = 64 };

/* By the ranking alone, a job or family would come after most of the other sequences, and cost a
 * page nearly a megabyte of Noto. Counting them twice brings them forward at little cost to other
 * pages. */
enum { PREFERENCE = 2 };

typedef struct tally {
    uint32_t texts;
    bool must_stay_whole;
} tally;

/* A group stays whole if another uses it, or if Chromium would choose fonts for parts of a text. */
static void count_text(const bmc_text_groups *groups, bmc_sequence text, tally *tallies)
{
    const bmc_text_group *own = bmc_text_group_of(groups, text.points[0]);
    tallies[own->leader].texts += text.length > 2;
    for (uint32_t k = 1; k < text.length; k++) {
        const bmc_text_group *used = bmc_text_group_of(groups, text.points[k]);
        tallies[own->leader].must_stay_whole |= !bmc_extends_grapheme(text, k);
        if (used && used != own)
            tallies[used->leader].must_stay_whole = true;
    }
}

/* The character that a text shares with the rest of its piece: the laptop of a technologist. */
static const uint32_t *find_theme(const bmc_text_groups *groups, bmc_sequence text)
{
    const uint32_t *at = text.points + text.length - 1;
    for (; at > text.points; at--) {
        const bmc_text_group *group = bmc_text_group_of(groups, *at);
        if (!bmc_is_invisible(*at) && !bmc_is_skin_tone(*at) && !(group && group->is_taken_apart))
            break;
    }
    return at;
}

bmc_status bmc_text_groups_take_apart(bmc_arena *arena, bmc_text_groups *groups)
{
    tally *tallies = BMC_NEW(arena, tally, groups->count);
    if (!tallies)
        return BMC_ERR_MEMORY;
    bmc_weighed_text *end = groups->texts + groups->text_count;
    for (const bmc_weighed_text *text = groups->texts; text < end; text++)
        count_text(groups, text->sequence, tallies);
    for (uint32_t i = 0; i < groups->count; i++)
        groups->entries[i].is_taken_apart =
            tallies[i].texts >= FEWEST_TEXTS_TO_TAKE_APART && !tallies[i].must_stay_whole;
    bmc_map piece_by_theme = {0};
    for (bmc_weighed_text *text = groups->texts; text < end; text++) {
        if (!bmc_text_group_of(groups, text->sequence.points[0])->is_taken_apart)
            continue;
        /* A second code for a picture, such as Android's, goes with the first. */
        bool is_alias = text->sequence.length == 1 && text->first_alike && text->first_alike->piece;
        const uint32_t *theme = find_theme(groups, (is_alias ? text->first_alike : text)->sequence);
        uint32_t entry = groups->count;
        BMC_TRY(bmc_map_intern(arena, &piece_by_theme, theme, sizeof *theme, &entry));
        if (entry == groups->count)
            groups->entries[groups->count++] = (bmc_text_group){*theme, .leader = entry};
        text->piece = &groups->entries[entry];
        text->piece->bytes += text->bytes;
        text->frequency *= PREFERENCE;
        BMC_TRY(bmc_text_group_add(arena, groups, text->piece, text));
    }
    return BMC_OK;
}

typedef struct settler {
    bmc_map characters[BMC_MAX_SLICES];         /* that each slice has for any text */
    bmc_text_group *some_piece[BMC_MAX_SLICES]; /* NULL for a slice without pieces */
} settler;

/* HarfBuzz passes over a joiner or selector that a font lacks. */
static bool has_characters(const bmc_map *characters, bmc_sequence text)
{
    for (const uint32_t *at = text.points; at < text.points + text.length; at++)
        if (*at != BMC_ZERO_WIDTH_JOINER && !bmc_is_variation_selector(*at) &&
            bmc_map_find(characters, at, sizeof *at) == BMC_NONE)
            return false;
    return true;
}

/* A slice with a woman astronaut and a man's laptop would draw a woman beside a laptop, so it must
 * have the woman technologist too. That brings it no new character but perhaps the joiner. */
bmc_status bmc_text_pieces_settle(bmc_arena *arena, const bmc_text_groups *groups)
{
    settler *s = BMC_NEW(arena, settler, 1);
    if (!s)
        return BMC_ERR_MEMORY;
    bmc_weighed_text *end = groups->texts + groups->text_count;
    for (const bmc_weighed_text *text = groups->texts; text < end; text++) {
        const uint32_t *points = text->sequence.points;
        uint32_t slice = (text->piece ? text->piece : bmc_text_group_of(groups, *points))->slice;
        if (text->piece)
            s->some_piece[slice] = text->piece;
        for (uint32_t k = 0; k < text->sequence.length; k++)
            BMC_TRY(bmc_map_intern(arena, &s->characters[slice], &points[k], sizeof *points,
                                   &(uint32_t){0}));
    }
    for (bmc_weighed_text *text = groups->texts; text < end; text++)
        for (uint32_t slice = 0; text->piece && slice < text->piece->slice; slice++)
            if (s->some_piece[slice] && has_characters(&s->characters[slice], text->sequence))
                text->piece = s->some_piece[slice];
    return BMC_OK;
}
