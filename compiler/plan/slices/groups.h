/* The steps of a partition; partition.c says how they fit together. */
#ifndef BMC_PLAN_SLICES_GROUPS_H
#define BMC_PLAN_SLICES_GROUPS_H

#include "plan/slices/slices.h"

/* The characters that many slices must claim, as bits. A text's set of them is its kind. */
enum { BMC_WITH_TONE = 1, BMC_WITH_JOINER = 2, BMC_TEXT_KINDS = 4 };

/* A character that a text needs after its first, and that has a group of its own. */
typedef struct bmc_group_use {
    uint32_t group;
    struct bmc_group_use *next;
} bmc_group_use;

/* Texts that must share a slice. There is an entry for each character that starts a grapheme. When
 * groups are joined, one entry stands for them all, and only its fields count from then on. */
typedef struct bmc_text_group {
    uint32_t character;
    uint32_t leader; /* leads to the entry that stands for the group */
    uint64_t bytes;
    uint64_t frequency[BMC_TEXT_KINDS]; /* of its texts, by their kind */
    bmc_group_use *uses, *last_use;
    bool is_taken_apart; /* Chromium gets its texts from pieces, which are groups too */
    enum { BMC_GROUP_WAITING, BMC_GROUP_ON_PATH, BMC_GROUP_PLACED } state;
    uint32_t slice;
} bmc_text_group;

typedef struct bmc_weighed_text {
    bmc_sequence sequence;
    uint64_t bytes, frequency;
    const struct bmc_weighed_text *first_alike; /* whose picture has the same data, or NULL */
    bmc_text_group *piece;                      /* NULL unless its group is taken apart */
} bmc_weighed_text;

typedef struct bmc_text_groups {
    bmc_weighed_text *texts;
    size_t text_count;
    bmc_text_group *entries; /* with room for a piece for each text */
    uint32_t count;
    bmc_map entry_by_character;
} bmc_text_groups;

/* Groups, from the one whose rule a browser tries first. */
typedef struct bmc_group_order {
    bmc_text_group **groups;
    uint32_t count;
} bmc_group_order;

bmc_status bmc_text_groups_find(bmc_run *run, const bmc_plan *whole, bmc_text_groups *groups);

/* The group that an entry belongs to. */
bmc_text_group *bmc_text_group_at(const bmc_text_groups *groups, uint32_t entry);

/* NULL for a character that starts no grapheme. */
bmc_text_group *bmc_text_group_of(const bmc_text_groups *groups, uint32_t character);

/* Counts the text toward `group`, which then uses the groups of its other characters. */
bmc_status bmc_text_group_add(bmc_arena *arena, const bmc_text_groups *groups,
                              bmc_text_group *group, const bmc_weighed_text *text);

/* Returns the joined group. Either may be NULL. */
bmc_text_group *bmc_text_group_join(bmc_text_group *a, bmc_text_group *b);

/* The kinds of all its texts together. */
unsigned bmc_text_group_kinds(const bmc_text_group *group);

/* Joins the groups that use one another in a circle, and leaves out those that are taken apart. */
bmc_status bmc_text_groups_order(bmc_arena *arena, bmc_text_groups *groups, bmc_group_order *order);

/* Adds pieces for the groups that are worth taking apart. Needs the circles joined. */
bmc_status bmc_text_groups_take_apart(bmc_arena *arena, bmc_text_groups *groups);

/* Once the pieces have slices, sets each text's `piece` to one in the slice that Chromium will take
 * the text from. */
bmc_status bmc_text_pieces_settle(bmc_arena *arena, const bmc_text_groups *groups);

/* Numbers the groups' slices from 0 along the order. `wanted` is as for bmc_partition_plan. */
bmc_status bmc_group_order_cut(bmc_arena *arena, bmc_group_order order, uint32_t wanted);

#endif
