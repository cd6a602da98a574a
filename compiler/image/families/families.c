/* For each size of picture: sketches them all, sorts them into families, and encodes those. */
#include "image/families/families.h"

#include <stdlib.h>

#include "image/families/family.h"
#include "support/parallel.h"

/* In thousandths of their edges: pictures that differ more are cheaper apart. */
#define MOST_DIFFERENCE 120
/* Bounds each thread's memory. */
#define MOST_FAMILY_PIXELS ((size_t)8 << 20)

/* The conversions that gave one PNG. The first of them is the earliest request. */
typedef struct picture {
    bmc_member member;
    bmc_conversion **conversions;
    size_t conversion_count;
} picture;

typedef struct family {
    bmc_member *first, *last;
    size_t count;
} family;

typedef struct finder {
    bmc_run *run;
    const bmc_convert_setup *setup;
    bmc_family_encoder *encoders; /* one for each worker */
    picture *pictures;            /* those of the size in hand */
    bmc_sketch *sketches;
    family *families;
} finder;

static int compare_requests(const bmc_conversion *a, const bmc_conversion *b)
{
    return (a->rendition > b->rendition) - (a->rendition < b->rendition);
}

/* Addresses only bring equal payloads together. */
static int compare_payloads(const void *left, const void *right)
{
    const bmc_conversion *a = *(bmc_conversion *const *)left, *b = *(bmc_conversion *const *)right;
    uintptr_t first = (uintptr_t)a->rendition->payload, second = (uintptr_t)b->rendition->payload;
    return first == second ? compare_requests(a, b) : first < second ? -1 : 1;
}

static int compare_sizes(const bmc_member *a, const bmc_member *b)
{
    return a->width != b->width ? bmc_compare(a->width, b->width)
                                : bmc_compare(a->height, b->height);
}

/* The order of requests, unlike that of contents, survives a change to one picture. */
static int compare_pictures(const void *left, const void *right)
{
    const picture *a = left, *b = right;
    int order = compare_sizes(&a->member, &b->member);
    return order ? order : compare_requests(*a->conversions, *b->conversions);
}

static size_t list_pictures(bmc_conversion *conversions, size_t count, bmc_conversion **sorted,
                            picture *pictures)
{
    size_t png_count = 0, picture_count = 0;
    for (size_t i = 0; i < count; i++)
        if (conversions[i].rendition->kind == BMC_IMAGE_PNG)
            sorted[png_count++] = &conversions[i];
    bmc_sort(sorted, png_count, sizeof(bmc_conversion *), compare_payloads);
    for (size_t i = 0; i < png_count; i++) {
        const bmc_rendition *r = sorted[i]->rendition;
        if (i == 0 || r->payload != sorted[i - 1]->rendition->payload)
            pictures[picture_count++] = (picture){
                {.plain = r->payload, .width = r->width, .height = r->height}, &sorted[i], 0};
        pictures[picture_count - 1].conversion_count++;
    }
    bmc_sort(pictures, picture_count, sizeof *pictures, compare_pictures);
    return picture_count;
}

static bool stands_alone(const picture *p)
{
    for (size_t i = 0; i < p->conversion_count; i++)
        if (p->conversions[i]->rendition->stands_alone)
            return true;
    return false;
}

static bmc_status sketch_picture(void *user, size_t item, unsigned worker)
{
    finder *f = user;
    if (stands_alone(&f->pictures[item]))
        return BMC_OK;
    return bmc_member_sketch(f->setup, &f->encoders[worker], &f->pictures[item].member,
                             &f->sketches[item]);
}

/* The family whose first member is most like this one, or else the end of the list. */
static family *family_for(const bmc_member *member, family *families, size_t count)
{
    family *best = families + count;
    if (!member->sketch)
        return best;
    size_t room =
        BMC_MIN(MOST_FAMILY_PIXELS / member->width / member->height, BMC_LOSSY_MOST_MEMBERS);
    unsigned least = MOST_DIFFERENCE + 1;
    for (family *other = families; other < families + count; other++) {
        if (other->count >= room || !other->first->sketch)
            continue;
        unsigned difference = bmc_sketch_difference(member->sketch, other->first->sketch);
        best = difference < least ? other : best;
        least = BMC_MIN(difference, least);
    }
    return best;
}

static size_t find_families(const finder *f, size_t picture_count)
{
    size_t count = 0;
    for (size_t i = 0; i < picture_count; i++) {
        bmc_member *member = &f->pictures[i].member;
        family *own = family_for(member, f->families, count);
        if (own == f->families + count) {
            f->families[count++] = (family){member, member, 1};
            continue;
        }
        own->last = own->last->next = member;
        own->count++;
    }
    return count;
}

static bmc_status encode_family(void *user, size_t item, unsigned worker)
{
    finder *f = user;
    return bmc_family_encode(f->setup, &f->encoders[worker], f->families[item].first);
}

static bmc_status encode_one_size(finder *f, size_t count)
{
    f->sketches = malloc(count * sizeof *f->sketches);
    bmc_status status = f->sketches ? BMC_OK : BMC_ERR_MEMORY;
    if (status == BMC_OK && count > 1)
        status = bmc_parallel_for(f->run, count, sketch_picture, f, false);
    if (status == BMC_OK)
        status = bmc_parallel_for(f->run, find_families(f, count), encode_family, f, true);
    free(f->sketches);
    return status;
}

static void hand_out(const picture *p)
{
    const bmc_member *member = &p->member;
    for (size_t i = 0; i < p->conversion_count; i++)
        p->conversions[i]->rendition->payload = member->result;
    p->conversions[0]->missed_floor = member->missed_floor;
    if (member->result->size < member->plain->size)
        p->conversions[0]->bytes_saved = member->plain->size - member->result->size;
}

static bmc_status encode_all(finder *f, picture *all, size_t count)
{
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_sizes(&all[first].member, &all[end].member) == 0)
            end++;
        f->pictures = all + first;
        BMC_TRY(encode_one_size(f, end - first));
    }
    for (size_t i = 0; i < count; i++)
        hand_out(&all[i]);
    return BMC_OK;
}

bmc_status bmc_families_encode(bmc_run *run, const bmc_convert_setup *setup,
                               bmc_conversion *conversions, size_t count)
{
    unsigned workers = bmc_parallel_workers(run, count);
    bmc_conversion **sorted = calloc(count, sizeof(bmc_conversion *));
    picture *pictures = calloc(count, sizeof *pictures);
    finder f = {.run = run,
                .setup = setup,
                .encoders = calloc(workers, sizeof *f.encoders),
                .families = calloc(count, sizeof *f.families)};
    bmc_status status = BMC_ERR_MEMORY;
    if (sorted && pictures && f.encoders && f.families)
        status = encode_all(&f, pictures, list_pictures(conversions, count, sorted, pictures));
    for (unsigned i = 0; f.encoders && i < workers; i++)
        bmc_family_encoder_release(&f.encoders[i]);
    free(f.encoders);
    free(f.families);
    free(pictures);
    free(sorted);
    return status;
}
