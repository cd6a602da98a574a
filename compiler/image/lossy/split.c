#include "image/lossy/split.h"

/* Percent. Matches hide part of what it costs to tell two entries apart. */
#define ENTROPY_SHARE 70

/* An entry's range of `members`, arranged as its two halves would be. */
typedef struct division {
    uint32_t first, middle, end;
    bmc_cluster moved; /* the half from `middle` on */
    int64_t gain;      /* beyond what is asked of a new entry */
} division;

/* What is left of a cluster, but for `opaque`, which cannot be subtracted. */
static bmc_cluster without(bmc_cluster whole, const bmc_cluster *part)
{
    for (unsigned i = 0; i < BMC_AXES; i++)
        whole.sum[i] -= part->sum[i];
    whole.weight -= part->weight;
    whole.varying_weight -= part->varying_weight;
    whole.literals -= part->literals;
    return whole;
}

static bmc_swatch worst_served(const bmc_swatch *swatches, const uint32_t *members,
                               const division *range, const bmc_swatch *mean)
{
    int64_t worst = -1;
    uint32_t found = 0;
    for (uint32_t m = range->first; m < range->end; m++) {
        const bmc_swatch *swatch = &swatches[members[m]];
        int64_t error =
            (int64_t)bmc_colour_point_distance(&swatch->mean, &mean->mean) * swatch->weight;
        found = error > worst ? members[m] : found;
        worst = BMC_MAX(error, worst);
    }
    return swatches[found];
}

/* Moves the members that are nearer to `leave` than to `stay` behind the others. */
static void partition(const bmc_swatch *swatches, uint32_t *members, division *range,
                      const bmc_swatch *stay, const bmc_swatch *leave, unsigned planes)
{
    int16_t direction[BMC_AXES];
    int32_t threshold = 0;
    for (unsigned i = 0; i < BMC_AXES; i++) {
        direction[i] = (int16_t)(leave->mean.axis[i] - stay->mean.axis[i]);
        threshold += direction[i] * (leave->mean.axis[i] + stay->mean.axis[i]);
    }
    uint32_t middle = range->first;
    for (uint32_t block = range->first; block < range->end; block += 64) {
        /* Deciding first keeps the swaps from waiting on the arithmetic. */
        uint64_t staying = 0;
        for (uint32_t i = 0; i < BMC_MIN(range->end - block, 64); i++) {
            int32_t along = bmc_dot(direction, swatches[members[block + i]].mean.axis);
            staying |= (uint64_t)(2 * along <= threshold) << i;
        }
        for (; staying; staying &= staying - 1, middle++) {
            uint32_t *place = &members[block + (uint32_t)__builtin_ctzll(staying)], member = *place;
            *place = members[middle];
            members[middle] = member;
        }
    }
    bmc_cluster moved = {0};
    for (uint32_t m = middle; m < range->end; m++)
        bmc_cluster_add(&moved, &swatches[members[m]], planes);
    range->middle = middle;
    range->moved = moved;
}

static int64_t gain_of(const bmc_palette *palette, const bmc_swatch *a, const bmc_swatch *b)
{
    int64_t reduced_weight_16 = 16 * (int64_t)a->weight * b->weight / (a->weight + b->weight);
    int64_t error_saved =
        bmc_cost_of(bmc_colour_point_distance(&a->mean, &b->mean), reduced_weight_16) / 16;
    int64_t both = bmc_log2_256(a->literals + b->literals + 1);
    int64_t bits_256 = a->literals * (both - bmc_log2_256(a->literals + 1)) +
                       b->literals * (both - bmc_log2_256(b->literals + 1));
    return error_saved - bits_256 * palette->bit_price / 256 * ENTROPY_SHARE / 100;
}

/* Divides halfway between the mean and the swatch that it serves worst. Refining does the rest. */
static void plan_division(const bmc_palette *palette, const bmc_cluster *whole,
                          const bmc_swatch *swatches, uint32_t *members, int thrift,
                          division *range)
{
    range->gain = 0;
    if (range->end - range->first < 2)
        return;
    bmc_swatch stay = bmc_cluster_swatch(whole);
    bmc_swatch leave = worst_served(swatches, members, range, &stay);
    partition(swatches, members, range, &stay, &leave, palette->entries.planes);
    if (range->middle == range->first || range->middle == range->end)
        return;
    bmc_cluster rest = without(*whole, &range->moved);
    stay = bmc_cluster_swatch(&rest);
    leave = bmc_cluster_swatch(&range->moved);
    bmc_cluster added = range->moved;
    added.opaque = true; /* tRNS is left to pruning */
    range->gain =
        gain_of(palette, &stay, &leave) - bmc_palette_entry_cost(palette, &added) * thrift / 100;
}

static void divide(bmc_palette *palette, bmc_swatch *swatches, uint32_t *members, int thrift,
                   division divisions[256], uint32_t entry)
{
    uint32_t added = palette->entries.count;
    division *range = &divisions[entry];
    bmc_cluster rest = without(palette->clusters[entry], &range->moved);
    rest.opaque = false;
    for (uint32_t m = range->first; m < range->middle && !rest.opaque; m++)
        rest.opaque = swatches[members[m]].opaque;
    for (uint32_t m = range->middle; m < range->end; m++)
        swatches[members[m]].entry = (uint8_t)added;
    palette->clusters[entry] = rest;
    palette->clusters[added] = range->moved;
    bmc_palette_fit_entry(palette, entry);
    bmc_palette_fit_entry(palette, added);

    divisions[added] = (division){.first = range->middle, .end = range->end};
    range->end = range->middle;
    plan_division(palette, &palette->clusters[entry], swatches, members, thrift, range);
    plan_division(palette, &palette->clusters[added], swatches, members, thrift, &divisions[added]);
}

void bmc_palette_split(bmc_palette *palette, bmc_swatches swatches, uint32_t *members, int thrift)
{
    division divisions[256];
    uint32_t first[257];
    bmc_palette_group(palette, swatches, members, first);
    for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
        divisions[entry] = (division){.first = first[entry], .end = first[entry + 1]};
        plan_division(palette, &palette->clusters[entry], swatches.items, members, thrift,
                      &divisions[entry]);
    }
    while (palette->entries.count < 256) {
        int64_t best_gain = 0;
        uint32_t best = 0;
        for (uint32_t entry = 1; entry < palette->entries.count; entry++) {
            best = divisions[entry].gain > best_gain ? entry : best;
            best_gain = BMC_MAX(divisions[entry].gain, best_gain);
        }
        if (best == 0)
            return;
        divide(palette, swatches.items, members, thrift, divisions, best);
    }
}
