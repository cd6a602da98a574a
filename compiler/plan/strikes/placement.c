#include <string.h>

#include "format/placed_bitmap.h"
#include "plan/metrics/metrics.h"
#include "plan/metrics/resize.h"
#include "plan/strikes/strikes.h"

typedef enum progress { UNPLACED, PLACED, FAILED } progress;

/* What one glyph draws in the strike at hand. */
typedef struct slot {
    const bmc_bitmap *bitmap;       /* NULL when it has only master art */
    bmc_placed_bitmap *placed;      /* NULL when it draws nothing here */
    const bmc_image *image;         /* its own or, for a dupe or flip, its target's */
    const bmc_placed_bitmap *drawn; /* likewise, the bitmap of that image or composite */
    uint8_t progress;
    uint8_t hops; /* from a dupe or flip to an image */
    bool mirrored;
    bool is_lent; /* `bitmap` is another strike's */
} slot;

typedef struct placer {
    bmc_planner *planner;
    const bmc_planner_strike *strike;
    slot *slots;                    /* by glyph */
    const bmc_planner_strike *home; /* `strike`, unless that stands in for it to place a fallback */
    bmc_offenders borrowers, silhouettes;
    bool is_short_of_memory;
} placer;

static bmc_status place(placer *p, uint32_t glyph);

static bool is_indexed(const placer *p)
{
    return p->strike->chosen->table & BMC_INDEXED_TABLES;
}

static bool holds_references(const placer *p)
{
    return bmc_table_can(p->strike->chosen->table, BMC_HOLDS_REFERENCES);
}

static const bmc_image *master_of(const placer *p, uint32_t glyph)
{
    return p->strike->chosen->takes_masters ? p->planner->font->glyphs.items[glyph].master : NULL;
}

static void gather_bitmaps(placer *p)
{
    const bmc_chosen_strike *chosen = p->strike->chosen;
    const bmc_strike *art = bmc_chosen_art(chosen);
    for (size_t i = 0; i < art->bitmaps.count; i++) {
        const bmc_bitmap *bitmap = &art->bitmaps.items[i];
        slot *own = &p->slots[bitmap->glyph];
        if (chosen->donor && master_of(p, bitmap->glyph))
            continue; /* master art scales better */
        if (own->bitmap)
            bmc_error(&p->planner->run->log, bitmap->place, "bitmap-repeated",
                      "the %u ppem strike already has %s, from %s; remove one of the two",
                      chosen->donor ? art->ppem : chosen->ppem_y,
                      bmc_planner_label(p->planner, bitmap->glyph),
                      bmc_place_name(own->bitmap->place).text);
        own->bitmap = bitmap;
    }
}

static bool draws(const placer *p, uint32_t glyph)
{
    const bmc_bitmap *bitmap = p->slots[glyph].bitmap;
    return (bitmap && bmc_bitmap_has_art(bitmap)) || master_of(p, glyph);
}

static bool may_borrow(const placer *p, uint32_t glyph)
{
    return !draws(p, glyph) && p->planner->glyphs.items[glyph].kept &&
           bmc_fallback_suits(p->planner, glyph, p->strike->chosen);
}

/* A dupe or flip can serve as a fallback only if it will find a picture here. */
static bool fallback_leads_to_art(const placer *p, uint32_t glyph)
{
    for (unsigned hop = 0; hop < BMC_MAX_NESTING && may_borrow(p, glyph); hop++) {
        const bmc_bitmap *bitmap = p->planner->fallbacks[glyph].bitmap;
        if (bitmap->kind == BMC_BITMAP_IMAGE || draws(p, bitmap->detail->target))
            return true;
        glyph = bitmap->detail->target;
    }
    return false;
}

/* The fallback, refined by what the strike at hand states for the glyph. NULL when memory is short.
 */
static const bmc_bitmap *refined_fallback(const placer *p, uint32_t glyph)
{
    const bmc_fallback_bitmap *fallback = &p->planner->fallbacks[glyph];
    if (!p->slots[glyph].bitmap)
        return fallback->bitmap;
    bmc_arena *arena = &p->planner->run->arena;
    bmc_bitmap entry = *p->slots[glyph].bitmap;
    for (size_t i = 0; i < BMC_INDEX_FORMAT; i++)
        entry.metrics.of[i] = bmc_scale_optional(entry.metrics.of[i], fallback->home->ppem,
                                                 p->strike->chosen->ppem_y);
    bmc_bitmap *copy = bmc_arena_copy(arena, fallback->bitmap, sizeof *copy);
    return copy && bmc_bitmap_refine(arena, copy, &entry) == BMC_OK ? copy : NULL;
}

static void borrow_bitmaps(placer *p)
{
    for (uint32_t glyph = 0; p->planner->fallbacks && glyph < p->planner->font->glyphs.count;
         glyph++) {
        if (!fallback_leads_to_art(p, glyph))
            continue;
        bmc_planner_blame(p->planner, &p->borrowers, glyph,
                          p->planner->fallbacks[glyph].bitmap->place);
        p->slots[glyph] = (slot){.bitmap = refined_fallback(p, glyph), .is_lent = true};
        p->is_short_of_memory |= !p->slots[glyph].bitmap;
    }
}

static bmc_status allot_bitmaps(placer *p)
{
    bmc_planned_strike *planned = p->strike->planned;
    uint32_t glyph_count = (uint32_t)p->planner->font->glyphs.count;
    size_t most = bmc_chosen_art(p->strike->chosen)->bitmaps.count;
    for (uint32_t glyph = 0; glyph < glyph_count; glyph++)
        most += p->slots[glyph].is_lent || (!p->slots[glyph].bitmap && master_of(p, glyph));
    planned->bitmaps = BMC_NEW(&p->planner->run->arena, bmc_placed_bitmap, most);
    if (!planned->bitmaps)
        return BMC_ERR_MEMORY;
    for (uint32_t glyph = 0; glyph < glyph_count; glyph++) {
        slot *own = &p->slots[glyph];
        if (!p->planner->glyphs.items[glyph].kept || !draws(p, glyph))
            continue;
        own->placed = &planned->bitmaps[planned->bitmap_count++];
        own->placed->glyph = glyph;
        if (own->bitmap && own->bitmap->kind != BMC_BITMAP_IMAGE) {
            own->placed->kind = own->bitmap->kind;
            own->placed->detail = own->bitmap->detail;
        }
        own->placed->place =
            own->bitmap ? &own->bitmap->place : &p->planner->font->glyphs.items[glyph].place;
    }
    return BMC_OK;
}

static bmc_status refuse(placer *p, const slot *own, const char *code, const char *fault)
{
    return bmc_error(&p->planner->run->log, *own->placed->place, code,
                     "%s in the %u ppem %s strike %s",
                     bmc_planner_label(p->planner, own->placed->glyph), p->strike->chosen->ppem_y,
                     bmc_table_name(p->strike->chosen->table), fault);
}

/* CBDT promises colour, but a base font may hold masks there. */
static bool loses_colour_unasked(const placer *p, const bmc_image *image)
{
    const bmc_chosen_strike *chosen = p->strike->chosen;
    return p->planner->font->settings->base && chosen->table == BMC_TABLE_CBDT &&
           chosen->depth < 32 && chosen->source->imported && !chosen->source->bit_depth.statement &&
           !p->planner->font->settings->bit_depth.set && !image->verbatim &&
           image->ink == BMC_INK_AUTO && (image->kind != BMC_IMAGE_RAW || image->depth == 32);
}

static bmc_status place_image(placer *p, slot *own, bmc_size *size)
{
    const bmc_chosen_strike *chosen = p->strike->chosen;
    bool is_master = !own->bitmap || !own->bitmap->image;
    own->image = is_master ? master_of(p, own->placed->glyph) : own->bitmap->image;
    if (own->image->is_of_unknown_type)
        return refuse(p, own, "graphic-type",
                      "is of a graphic type that cannot be decoded, such as Apple's 'emjc'; choose "
                      "other sizes with --strikes, leave it out with --subset, or give it new art");
    if (own->image->faulty)
        return BMC_ERR_INPUT;
    own->placed->place = &own->image->place;
    own->placed->file = own->image->path;
    if (loses_colour_unasked(p, own->image))
        bmc_planner_blame(p->planner, &p->silhouettes, own->placed->glyph, own->image->place);
    *size = is_master
                ? bmc_geometry_master_size(p->planner, chosen,
                                           &p->planner->font->glyphs.items[own->placed->glyph])
                : bmc_geometry_bitmap_size(p->planner, chosen,
                                           &p->planner->font->glyphs.items[own->placed->glyph],
                                           own->image);
    if (size->width > (int32_t)BMC_MAX_IMAGE_SIDE || size->height > (int32_t)BMC_MAX_IMAGE_SIDE)
        return refuse(p, own, "image-too-large",
                      "would be above the limit of 8192 px a side; lower the strike's size");
    const bmc_bitmap_detail *detail = own->bitmap ? own->bitmap->detail : NULL;
    if (!detail || !detail->mask)
        return BMC_OK;
    if (!holds_references(p))
        return refuse(p, own, "record-unsupported",
                      "has a mask, which only sbix holds; remove the mask");
    if (chosen->donor)
        return refuse(p, own, "record-unsupported",
                      "has a mask, which cannot be scaled; list a strike of this size");
    own->placed->detail = detail;
    return BMC_OK;
}

static bmc_status place_composite(placer *p, slot *own, bmc_size *size)
{
    const bmc_bitmap_detail *detail = own->bitmap->detail;
    if (!is_indexed(p))
        return refuse(p, own, "record-unsupported",
                      "is a composite, which that table cannot hold; give it an image");
    if (p->strike->chosen->donor)
        return refuse(p, own, "record-unsupported",
                      "is a composite, which cannot be scaled; list a strike of this size, or give "
                      "it an image");
    for (uint32_t i = 0; i < detail->component_count; i++) {
        const bmc_component *component = &detail->components[i];
        BMC_TRY(place(p, component->glyph));
        bmc_placed_bitmap *part = p->slots[component->glyph].placed;
        part->keeps_box = true;
        size->width = BMC_MAX(size->width, component->x + part->metrics.width);
        size->height = BMC_MAX(size->height, component->y + part->metrics.height);
    }
    *size = (bmc_size){bmc_or(detail->width, size->width), bmc_or(detail->height, size->height)};
    return BMC_OK;
}

/* A dupe or flip stays a reference only in sbix, and only where readers then draw it as stated:
 * they take the origin from its target, and FreeType the advance too. */
static bool stays_reference(const placer *p, const slot *own, const bmc_placed_bitmap *of_target)
{
    const bmc_decisions *decided = p->planner->decided;
    bool is_dissolved =
        decided->dupes == BMC_DUPES_DISSOLVED &&
        (own->bitmap->kind == BMC_BITMAP_DUPE || decided->dedupe == BMC_DEDUPE_MERGE);
    if (!holds_references(p) || is_dissolved)
        return false;
    const bmc_metrics *m = &own->placed->metrics, *target = &of_target->metrics;
    bmc_optional origin = own->bitmap->detail->origin_y;
    bool lies_alike = m->bearing_x == target->bearing_x && m->bearing_y == target->bearing_y &&
                      m->advance == target->advance;
    if (!lies_alike && !origin.statement && (own->placed->stated || of_target->stated))
        return false;
    return p->strike->planned->imported ||
           (own->hops <= BMC_FREETYPE_DUPE_HOPS && (origin.set || lies_alike));
}

static bmc_status place_copy(placer *p, slot *own)
{
    const bmc_bitmap *bitmap = own->bitmap;
    BMC_TRY(place(p, bitmap->detail->target));
    const slot *target = &p->slots[bitmap->detail->target];
    const bmc_metrics *m = &target->placed->metrics;
    bmc_sized_picture picture = {bitmap, target->image, m, {m->width, m->height}};
    own->image = target->image;
    own->drawn = target->drawn;
    own->mirrored = target->mirrored != (bitmap->kind == BMC_BITMAP_FLIP);
    own->hops = target->hops + 1;
    BMC_TRY(bmc_picture_metrics_plan(p->planner, p->strike, &picture, own->placed));
    if (stays_reference(p, own, target->placed))
        return BMC_OK;
    if (own->drawn->kind == BMC_BITMAP_COMPOSITE && own->mirrored)
        return refuse(p, own, "record-unsupported", "flips a composite; give it an image");
    own->placed->kind = own->drawn->kind;
    own->placed->detail = own->drawn->detail;
    /* Readers ignore a dupe's own origin, so it must not count once the image is copied. */
    if (bitmap->kind != BMC_BITMAP_DUPE ||
        (target->placed->stated && !bitmap->detail->origin_y.statement))
        return BMC_OK;
    bmc_bitmap copy = *bitmap;
    copy.detail = NULL;
    picture.bitmap = &copy;
    return bmc_picture_metrics_plan(p->planner, p->strike, &picture, own->placed);
}

static bmc_status place_new(placer *p, slot *own)
{
    bmc_bitmap_kind kind = own->bitmap ? own->bitmap->kind : BMC_BITMAP_IMAGE;
    if (kind == BMC_BITMAP_DUPE || kind == BMC_BITMAP_FLIP)
        return place_copy(p, own);
    bmc_sized_picture picture = {.bitmap = own->bitmap};
    BMC_TRY(kind == BMC_BITMAP_IMAGE ? place_image(p, own, &picture.size)
                                     : place_composite(p, own, &picture.size));
    picture.image = own->image;
    own->drawn = own->placed;
    return bmc_picture_metrics_plan(p->planner, p->strike, &picture, own->placed);
}

static bmc_status place(placer *p, uint32_t glyph)
{
    slot *own = &p->slots[glyph];
    if (own->progress == UNPLACED) {
        /* A fallback is placed as if the whole strike were scaled from its home strike. */
        const bmc_planner_strike *outer = p->strike;
        bmc_chosen_strike chosen = *p->home->chosen;
        if (own->is_lent)
            chosen.donor = p->planner->fallbacks[glyph].home;
        p->strike = &(bmc_planner_strike){&chosen, p->home->planned};
        bmc_status status = place_new(p, own);
        own->progress = status == BMC_OK ? PLACED : FAILED;
        p->is_short_of_memory |= status == BMC_ERR_MEMORY;
        p->strike = outer;
    }
    return own->progress == PLACED ? BMC_OK : BMC_ERR_INPUT;
}

/* Keeps the bitmaps that have something to store. PNG has no empty image, and needs none. */
static bmc_status finish_bitmaps(placer *p, bmc_orders *orders)
{
    bmc_planned_strike *planned = p->strike->planned;
    size_t count = 0;
    for (size_t i = 0; i < planned->bitmap_count; i++) {
        const slot *own = &p->slots[planned->bitmaps[i].glyph];
        if (own->progress != PLACED)
            continue;
        bmc_placed_bitmap *placed = &planned->bitmaps[count];
        *placed = planned->bitmaps[i];
        bool is_empty = placed->metrics.width == 0 || placed->metrics.height == 0;
        bool is_component = placed->keeps_box && is_indexed(p);
        if (is_empty && bmc_placed_encoding(p->strike->chosen, placed) != BMC_ENCODE_RAW &&
            !is_component)
            continue;
        count++;
        if (placed->kind == BMC_BITMAP_IMAGE)
            BMC_TRY(bmc_bitmap_image_order(&p->planner->run->arena, orders, p->strike->chosen,
                                           own->image, own->mirrored, placed));
    }
    planned->bitmap_count = count;
    return BMC_OK;
}

static void report_changed_art(const placer *p)
{
    bmc_log *log = &p->planner->run->log;
    if (p->borrowers.count)
        bmc_note(log, p->borrowers.place, "art-resized",
                 "pictures are scaled into the strikes that lack them (%zu in all, the first being "
                 "%s); give art for those strikes, or choose the sizes with --strikes",
                 p->borrowers.count, p->borrowers.first);
    if (p->silhouettes.count)
        bmc_warn(log, p->silhouettes.place, "colour-lost",
                 "the base font's CBDT holds one-colour masks, so new pictures (%zu in all, the "
                 "first being %s) become silhouettes; keep their colour with --bit-depth 32, or "
                 "state \"ink\" if masks are meant",
                 p->silhouettes.count, p->silhouettes.first);
}

bmc_status bmc_bitmaps_place(bmc_planner *planner, bmc_orders *orders)
{
    size_t glyph_count = planner->font->glyphs.count;
    placer p = {planner, .slots = BMC_NEW(&planner->run->arena, slot, glyph_count)};
    if (!p.slots)
        return BMC_ERR_MEMORY;
    bmc_art_sizes_report(planner);
    for (size_t i = 0; i < planner->strikes.count; i++) {
        BMC_TRY(bmc_run_poll(planner->run));
        p.strike = p.home = &planner->strikes.items[i];
        if (i > 0)
            memset(p.slots, 0, glyph_count * sizeof(slot));
        gather_bitmaps(&p);
        borrow_bitmaps(&p);
        BMC_TRY(allot_bitmaps(&p));
        bmc_status references = bmc_references_check(planner->run, p.strike->planned);
        BMC_GATHER(references);
        for (size_t j = 0; references == BMC_OK && j < p.strike->planned->bitmap_count; j++)
            place(&p, p.strike->planned->bitmaps[j].glyph);
        BMC_TRY(p.is_short_of_memory ? BMC_ERR_MEMORY : bmc_strike_resize(planner, p.strike));
        BMC_TRY(finish_bitmaps(&p, orders));
    }
    report_changed_art(&p);
    bmc_arena_give_back(&planner->run->arena, p.slots, glyph_count * sizeof(slot));
    return BMC_OK;
}
