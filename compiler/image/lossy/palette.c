/* Entropy-constrained k-means, with removal of the entries that do not pay. */
#include "image/lossy/palette.h"

#include "support/arena.h"

/* An entry that nothing can replace. Small enough to be summed over all swatches. */
#define IRREPLACEABLE ((int64_t)1 << 42)

static void set_entry(bmc_entries *entries, uint32_t entry, bmc_colour_point point, bool allowed)
{
    for (unsigned plane = 0; plane < BMC_FAMILY_PLANES; plane++)
        entries->pair[plane][entry] = point.pair[plane];
    entries->tag[false][entry] = bmc_pick_tag(entry, allowed);
    entries->tag[true][entry] = bmc_pick_tag(entry, bmc_is_opaque(point.pair[0]));
}

static void set_count(bmc_entries *entries, uint32_t count)
{
    entries->count = count;
    for (; count % BMC_BLOCK; count++) {
        set_entry(entries, count, (bmc_colour_point){{0}}, false);
        entries->sixteenths[count] = 0;
    }
}

void bmc_palette_fit_entry(bmc_palette *palette, uint32_t entry)
{
    bmc_swatch mean = bmc_cluster_swatch(&palette->clusters[entry]);
    set_entry(&palette->entries, entry, bmc_swatch_point(&mean), true);
    palette->entries.sixteenths[entry] = bmc_symbol_sixteenths(mean.literals, palette->symbols);
    if (entry == palette->entries.count)
        set_count(&palette->entries, entry + 1);
}

void bmc_palette_reset(bmc_palette *palette, bmc_swatches swatches)
{
    palette->clusters[0] = palette->clusters[1] = (bmc_cluster){0};
    for (size_t i = 0; i < swatches.count; i++) {
        swatches.items[i].entry = 1;
        bmc_cluster_add(&palette->clusters[1], &swatches.items[i], palette->entries.planes);
    }
    /* There is about one match to every two literals. */
    palette->symbols = palette->clusters[1].literals * 3 / 2 + 16;
    set_entry(&palette->entries, 0, (bmc_colour_point){{0}}, true);
    palette->entries.sixteenths[0] = 5 * 16;
    set_count(&palette->entries, 1);
    if (swatches.count)
        bmc_palette_fit_entry(palette, 1);
}

/* Also sums, for each entry, how much more its swatches would cost without it. */
static void assign(bmc_palette *palette, bmc_swatches swatches, int64_t saving[256])
{
    memset(palette->clusters, 0, palette->entries.count * sizeof *palette->clusters);
    for (size_t i = 0; i < swatches.count; i++) {
        bmc_swatch *swatch = &swatches.items[i];
        bmc_pick best[2];
        palette->kernels->pick_two(&palette->entries, swatch, palette->bit_price, best);
        swatch->entry = bmc_pick_entry(best[0]);
        swatch->second_entry = bmc_pick_entry(best[1]);
        bmc_cluster_add(&palette->clusters[swatch->entry], swatch, palette->entries.planes);
        int64_t margin = bmc_pick_cost(best[1]) - bmc_pick_cost(best[0]);
        saving[swatch->entry] += best[1] < 0 ? bmc_cost_of(margin, swatch->weight) : IRREPLACEABLE;
    }
}

void bmc_palette_assign(bmc_palette *palette, bmc_swatches swatches)
{
    int64_t saving[256] = {0};
    assign(palette, swatches, saving);
}

void bmc_palette_group(const bmc_palette *palette, bmc_swatches swatches, uint32_t *members,
                       uint32_t first[257])
{
    memset(first, 0, 257 * sizeof *first);
    for (size_t i = 0; i < swatches.count; i++)
        first[swatches.items[i].entry]++;
    for (uint32_t entry = 0; entry < palette->entries.count; entry++)
        first[entry + 1] += first[entry];
    for (size_t i = swatches.count; i--;)
        members[--first[swatches.items[i].entry]] = (uint32_t)i;
}

static int compare_keys(const void *a, const void *b)
{
    return bmc_compare(*(const int64_t *)a, *(const int64_t *)b);
}

void bmc_palette_sort_keys(int64_t *keys, size_t count)
{
    bmc_sort(keys, count, sizeof *keys, compare_keys);
}

/* Lists the keys of the entries that cost more than they save, worst first. */
static size_t list_wasteful(const bmc_palette *palette, const int64_t saving[256], int thrift,
                            int64_t keys[256])
{
    size_t count = 0;
    for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
        int64_t cost = bmc_palette_entry_cost(palette, &palette->clusters[entry]);
        int64_t profit = saving[entry] - cost * thrift / 100;
        if (profit < 0)
            keys[count++] = profit * 256 + entry;
    }
    bmc_palette_sort_keys(keys, count);
    return count;
}

/* Empties wasteful entries into their swatches' second choices. Those then stay for this round,
 * since what they save is no longer known. */
static void prune(bmc_palette *palette, bmc_swatches swatches, uint32_t *members,
                  const int64_t saving[256], int thrift)
{
    int64_t keys[256];
    uint32_t first[257];
    bool kept[256] = {false}, dropped[256] = {false};
    size_t count = list_wasteful(palette, saving, thrift, keys);
    bmc_palette_group(palette, swatches, members, first);
    for (size_t k = 0; k < count; k++) {
        uint8_t entry = (uint8_t)keys[k];
        for (uint32_t m = first[entry]; m < first[entry + 1]; m++)
            kept[entry] |= dropped[swatches.items[members[m]].second_entry];
        if (kept[entry])
            continue;
        for (uint32_t m = first[entry]; m < first[entry + 1]; m++) {
            bmc_swatch *swatch = &swatches.items[members[m]];
            swatch->entry = swatch->second_entry;
            kept[swatch->entry] = true;
            bmc_cluster_add(&palette->clusters[swatch->entry], swatch, palette->entries.planes);
        }
        dropped[entry] = true;
        palette->clusters[entry].weight = 0;
    }
}

void bmc_palette_refine(bmc_palette *palette, bmc_swatches swatches, uint32_t *members, int thrift)
{
    int64_t saving[256] = {0};
    assign(palette, swatches, saving);
    prune(palette, swatches, members, saving, thrift);

    uint8_t renumbered[256] = {0};
    uint32_t count = 1;
    for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
        if (palette->clusters[entry].weight == 0)
            continue;
        renumbered[entry] = (uint8_t)count;
        palette->clusters[count] = palette->clusters[entry];
        bmc_palette_fit_entry(palette, count++);
    }
    set_count(&palette->entries, count);
    for (size_t i = 0; i < swatches.count; i++)
        swatches.items[i].entry = renumbered[swatches.items[i].entry];
}
