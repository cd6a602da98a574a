/* Browsers try the rules of a style sheet from the last to the first.
 *
 * Firefox and WebKit draw a sequence from the first slice that has its first character. So texts
 * are grouped by that character (groups.c). A slice also needs the later characters of its
 * sequences, and has blanks for those whose pictures are elsewhere. It "uses" their groups, and
 * must be tried after them, or its blanks would be drawn.
 *
 * Chromium fetches every slice that claims any character of a sequence, one after another, until
 * one draws it. All slices with skin tones claim the tones, and all with joiners claim U+200D, so a
 * sequence also costs all such slices before its own. These are therefore tried from the most used
 * for their bytes to the least (order.c). The largest groups go in pieces (pieces.c). The order is
 * then cut into slices (cuts.c). */
#include "plan/slices/groups.h"

uint32_t bmc_partition_slice_of(const bmc_partition *partition, bmc_sequence text,
                                bool is_for_chromium)
{
    uint32_t entry = bmc_map_find(&partition->entry_by_character, text.points, sizeof *text.points);
    uint32_t slice = entry == BMC_NONE ? BMC_NONE : partition->slice_of_entry[entry];
    if (is_for_chromium && slice < partition->slices_without_chromium)
        return bmc_text_index_find(&partition->chromium_slice_of_text, text);
    return slice;
}

/* How many slices at the start of the order use no other group, and so may be tried in any order.
 */
static uint32_t count_free_slices(bmc_group_order order, uint32_t slice_count)
{
    for (uint32_t i = 0; i < order.count; i++)
        if (order.groups[i]->uses || bmc_text_group_kinds(order.groups[i]))
            return order.groups[i]->slice;
    return slice_count;
}

/* Gives the slices their numbers in the style sheet. The groups that are taken apart come first,
 * each in a slice of its own, and then the order from its end. WebKit fetches the last rule's font
 * for any text, so the free slices turn around, which puts the commonest of them there. */
static void number_slices(const bmc_text_groups *groups, bmc_group_order order,
                          bmc_partition *partition)
{
    uint32_t cut = order.count ? order.groups[order.count - 1]->slice + 1 : 1;
    uint32_t free_slices = count_free_slices(order, cut), apart = 0;
    for (uint32_t i = 0; i < groups->count; i++)
        if (groups->entries[i].is_taken_apart)
            groups->entries[i].slice = apart++;
    for (uint32_t i = 0; i < order.count; i++) {
        uint32_t tried = order.groups[i]->slice;
        order.groups[i]->slice =
            apart + (tried < free_slices ? cut - free_slices + tried : cut - 1 - tried);
    }
    partition->slices_without_chromium = apart;
    partition->slice_count = apart + cut;
    for (uint32_t i = 0; i < groups->count; i++)
        partition->slice_of_entry[i] = bmc_text_group_at(groups, i)->slice;
}

/* That takes a format for Chromium and two for the others, and sequences that are planned anew. */
static bool can_serve_chromium_apart(const bmc_decisions *decided)
{
    return decided->tables == BMC_COLOUR_TABLES && !decided->has_outlines && !decided->cuts;
}

/* With a stated number of slices nothing is taken apart, so each format has that many files. */
bmc_status bmc_partition_plan(bmc_run *run, const bmc_plan *whole, uint32_t wanted,
                              bmc_partition *partition)
{
    bmc_arena *arena = &run->arena;
    bmc_text_groups groups;
    bmc_group_order order;
    BMC_TRY(bmc_text_groups_find(run, whole, &groups));
    BMC_TRY(bmc_text_groups_order(arena, &groups, &order));
    if (wanted == BMC_AUTO && can_serve_chromium_apart(whole->font->decided)) {
        BMC_TRY(bmc_text_groups_take_apart(arena, &groups));
        BMC_TRY(bmc_text_groups_order(arena, &groups, &order));
    }
    BMC_TRY(bmc_group_order_cut(arena, order, wanted));
    BMC_TRY(bmc_text_pieces_settle(arena, &groups));
    *partition = (bmc_partition){.entry_by_character = groups.entry_by_character,
                                 .slice_of_entry = BMC_NEW(arena, uint32_t, groups.count)};
    if (!partition->slice_of_entry)
        return BMC_ERR_MEMORY;
    number_slices(&groups, order, partition);
    for (const bmc_weighed_text *text = groups.texts; text < groups.texts + groups.text_count;
         text++)
        if (text->piece)
            BMC_TRY(bmc_text_index_add(arena, &partition->chromium_slice_of_text, text->sequence,
                                       &(uint32_t){text->piece->slice}));
    return BMC_OK;
}
