/* Lowers what the manifest's glyphs say of single strikes: "images", and the keys for references,
 * composites and masks, which in the glyph itself hold for every strike. */
#include <string.h>

#include "format/line.h"
#include "input/manifest/files.h"
#include "support/text.h"

/* One object's keys, with its references resolved once for all the strikes that it goes into. */
typedef struct picture {
    const bmc_node *node;
    const bmc_node *object; /* NULL for a bare path */
    const bmc_node *image;
    bool is_entry; /* the glyph itself, whose image and metrics are not a strike's */
    bool blank;
    bmc_bitmap_kind kind;
    bmc_bitmap_detail detail;
} picture;

static bool has_art(const picture *p)
{
    return p->image || p->blank || p->kind != BMC_BITMAP_IMAGE;
}

static bool has_origin_or_mask(const bmc_bitmap_detail *detail)
{
    return detail->origin_x.set || detail->origin_y.set || detail->mask;
}

static bmc_status lower_components(bmc_lowering *l, const bmc_node *list, bmc_bitmap_detail *detail)
{
    if (!list->first) /* every item was at fault */
        return BMC_ERR_INPUT;
    if (list->last->index >= UINT16_MAX)
        return bmc_lowering_error(l, list, "value-out-of-range",
                                  "a composite holds at most 65535 components; remove some");
    detail->components = BMC_NEW(&l->run->arena, bmc_component, list->last->index + 1);
    if (!detail->components)
        return BMC_ERR_MEMORY;
    bmc_status status = BMC_OK;
    for (const bmc_node *item = list->first; item; item = item->next) {
        bmc_component *component = &detail->components[detail->component_count++];
        *component =
            (bmc_component){BMC_NONE, bmc_lower_or(item, "x", 0), bmc_lower_or(item, "y", 0)};
        BMC_GATHER(bmc_lowering_reference(l, bmc_node_get(item, "glyph"), &component->glyph));
        if (component->glyph == BMC_NONE)
            status = BMC_ERR_INPUT;
    }
    return status;
}

static bmc_status lower_mask(bmc_lowering *l, const bmc_node *object, bmc_bitmap_detail *detail)
{
    bmc_mask *mask = BMC_NEW(&l->run->arena, bmc_mask, 1);
    if (!mask)
        return BMC_ERR_MEMORY;
    mask->blend_mode = (uint16_t)bmc_lower_or(object, "blend", 0);
    mask->origin_x = bmc_lower_or(object, "originX", 0);
    mask->origin_y = bmc_lower_or(object, "originY", 0);
    detail->mask = mask;
    return bmc_lowering_image(l, bmc_node_get(object, "image"), NULL, BMC_INK_AUTO, &mask->image);
}

static bmc_status check_keys(bmc_lowering *l, const bmc_node *object)
{
    static const char *const art[] = {"image", "blank", "dupe", "flip", "components"};
    static const char *const masked[] = {"blank", "dupe", "flip", "components", "mask"};
    static const char *const left[] = {"bearingX", "originX"};
    static const char *const top[] = {"bearingY", "originY"};
    BMC_TRY(bmc_lowering_at_most_one(l, object, art, BMC_COUNT(art)));
    BMC_TRY(bmc_lowering_at_most_one(l, object, masked, BMC_COUNT(masked)));
    BMC_TRY(bmc_lowering_at_most_one(l, object, left, BMC_COUNT(left)));
    BMC_TRY(bmc_lowering_at_most_one(l, object, top, BMC_COUNT(top)));
    BMC_TRY(bmc_lowering_needs(l, object, "crop", "image"));
    BMC_TRY(bmc_lowering_needs(l, object, "width", "components"));
    return bmc_lowering_needs(l, object, "height", "components");
}

static bmc_status read_picture(bmc_lowering *l, const bmc_node *node, bool is_entry, picture *p)
{
    *p = (picture){.node = node, .is_entry = is_entry};
    if (node->kind == BMC_NODE_STRING) {
        p->image = node;
        return BMC_OK;
    }
    BMC_TRY(check_keys(l, node));
    p->object = node;
    p->image = is_entry ? NULL : bmc_node_get(node, "image");
    p->blank = bmc_lower_or(node, "blank", false);
    const bmc_node *dupe = bmc_node_get(node, "dupe");
    const bmc_node *flip = bmc_node_get(node, "flip");
    const bmc_node *components = bmc_node_get(node, "components");
    const bmc_node *mask = bmc_node_get(node, "mask");
    p->kind = dupe         ? BMC_BITMAP_DUPE
              : flip       ? BMC_BITMAP_FLIP
              : components ? BMC_BITMAP_COMPOSITE
                           : BMC_BITMAP_IMAGE;
    bmc_lower_number(l, node, "originX", &p->detail.origin_x);
    bmc_lower_number(l, node, "originY", &p->detail.origin_y);
    bmc_lower_number(l, node, "width", &p->detail.width);
    bmc_lower_number(l, node, "height", &p->detail.height);
    if (dupe || flip)
        return bmc_lowering_reference(l, dupe ? dupe : flip, &p->detail.target);
    if (components)
        return lower_components(l, components, &p->detail);
    return mask ? lower_mask(l, mask, &p->detail) : BMC_OK;
}

static bmc_status add_blank(bmc_lowering *l, const bmc_strike *strike, bmc_bitmap *bitmap)
{
    bitmap->image = bmc_font_add_image(l->run, l->font, bitmap->place);
    if (!bitmap->image)
        return BMC_ERR_MEMORY;
    bitmap->image->kind = BMC_IMAGE_RAW;
    bitmap->image->depth = (uint8_t)bmc_or(strike->bit_depth, 1);
    bitmap->image->pixels = (const uint8_t *)"";
    return BMC_OK;
}

static bmc_status set_art(bmc_lowering *l, const picture *p, uint32_t strike, bmc_bitmap *bitmap)
{
    const bmc_image *present = bitmap->image;
    /* Art from a font or a sheet takes its metrics with it. */
    if (bmc_bitmap_has_art(bitmap) && !(present && present->path))
        *bitmap = (bmc_bitmap){.glyph = bitmap->glyph};
    bitmap->place = bmc_lowering_place(l, p->node);
    bitmap->kind = p->kind;
    bitmap->image = NULL;
    if (p->kind != BMC_BITMAP_IMAGE) {
        bitmap->detail = bmc_arena_copy(&l->run->arena, &p->detail, sizeof p->detail);
        if (!bitmap->detail)
            return BMC_ERR_MEMORY;
    }
    if (p->blank)
        BMC_TRY(add_blank(l, &l->font->strikes.items[strike], bitmap));
    if (p->image) {
        const bmc_node *entry = p->node->parent->parent;
        int32_t ink = bmc_lower_or(entry, "ink", (int32_t)l->strikes[strike].ink);
        ink = bmc_lower_or(p->object, "ink", ink);
        BMC_TRY(bmc_lowering_image(l, p->image, bmc_node_get(p->object, "crop"), (bmc_ink)ink,
                                   &bitmap->image));
    }
    return bmc_lowering_may_replace(l, p->node, present, bitmap->image);
}

static bmc_status put(bmc_lowering *l, const picture *p, uint32_t strike, uint32_t glyph)
{
    bmc_bitmap *bitmap = bmc_lowering_find_bitmap(l, strike, glyph);
    if (!bitmap)
        bitmap = bmc_strike_add_bitmap(l->run, &l->font->strikes.items[strike], glyph,
                                       has_art(p) ? BMC_NOWHERE : bmc_lowering_place(l, p->node));
    if (!bitmap)
        return BMC_ERR_MEMORY;
    if (has_art(p))
        BMC_GATHER(set_art(l, p, strike, bitmap));
    else if (bitmap->image)
        bmc_lower_ink(p->object, bitmap->image);
    else if (!p->is_entry) /* master art is one image, with one ink, for all strikes */
        BMC_GATHER(bmc_lowering_needs(l, p->object, "ink", "image"));
    bmc_bitmap_detail detail = p->detail;
    bmc_bitmap stated = {.detail = has_origin_or_mask(&detail) ? &detail : NULL};
    if (!p->is_entry)
        bmc_lower_metrics(l, p->object, &stated.metrics);
    return bmc_bitmap_refine(&l->run->arena, bitmap, &stated);
}

/* 0 for a key that is no ppem. */
static uint32_t ppem_of(const bmc_node *member)
{
    int64_t ppem;
    return bmc_text_to_integer(member->key, &ppem) && ppem > 0 && ppem <= INT16_MAX ? (uint32_t)ppem
                                                                                    : 0;
}

static bmc_status lower_member(bmc_lowering *l, const bmc_node *member, uint32_t glyph)
{
    picture p;
    BMC_TRY(read_picture(l, member, false, &p));
    const bmc_font *font = l->font;
    for (uint32_t i = 0; i < font->strikes.count; i++)
        if (l->strikes[i].name && strcmp(l->strikes[i].name, member->key) == 0)
            return put(l, &p, i, glyph);
    uint32_t ppem = ppem_of(member);
    const bmc_node *strikes = bmc_node_get(l->document->root, "strikes");
    bool found = strikes && strikes->faulty;
    for (uint32_t i = 0; i < font->strikes.count && ppem; i++) {
        if (font->strikes.items[i].ppem == ppem) {
            found = true;
            BMC_TRY(put(l, &p, i, glyph));
        }
    }
    return found ? BMC_OK
                 : bmc_lowering_error(l, member, "strike-unknown",
                                      "no strike has the ppem or name \"%.60s\"; add it to "
                                      "\"strikes\", or correct this",
                                      member->key);
}

/* For a strike given by size, the ppem that is going to be derived, near enough for a ratio. */
static uint32_t nominal_ppem(const bmc_font *font, const bmc_strike *strike)
{
    if (strike->ppem || !strike->size.set)
        return strike->ppem;
    return bmc_line_ppem_for(bmc_line_of(&font->info, NULL, 1), (uint32_t)strike->size.value);
}

static bmc_status put_everywhere(bmc_lowering *l, const picture *p, uint32_t glyph)
{
    if (l->font->strikes.count == 0) {
        bmc_strike *only;
        BMC_TRY(bmc_font_add_strike(l->run, l->font, BMC_IN_FILE(l->document->file), &only));
        only->stands_for_all = true;
    }
    uint32_t largest = 0;
    for (uint32_t strike = 0; strike < l->font->strikes.count; strike++)
        largest = BMC_MAX(largest, nominal_ppem(l->font, &l->font->strikes.items[strike]));
    for (uint32_t strike = 0; strike < l->font->strikes.count; strike++) {
        bmc_strike sized = l->font->strikes.items[strike];
        sized.ppem = nominal_ppem(l->font, &sized);
        const bmc_bitmap_detail *detail =
            bmc_detail_scale(&l->run->arena, &p->detail, &sized, largest);
        if (!detail)
            return BMC_ERR_MEMORY;
        picture scaled = *p;
        scaled.detail = *detail;
        BMC_TRY(put(l, &scaled, strike, glyph));
    }
    return BMC_OK;
}

static bmc_status lower_entry(bmc_lowering *l, const bmc_node *entry, uint32_t glyph)
{
    picture p;
    bmc_status status = read_picture(l, entry, true, &p);
    BMC_GATHER(status);
    if (status == BMC_OK && (has_art(&p) || has_origin_or_mask(&p.detail)))
        BMC_TRY(put_everywhere(l, &p, glyph));
    for (const bmc_node *member = bmc_node_first(bmc_node_get(entry, "images")); member;
         member = member->next)
        BMC_GATHER(lower_member(l, member, glyph));
    return BMC_OK;
}

static bmc_status add_implied_strike(bmc_lowering *l, const bmc_node *member)
{
    bmc_font *font = l->font;
    uint32_t ppem = ppem_of(member);
    size_t index = 0;
    while (index < font->strikes.count && font->strikes.items[index].ppem != ppem)
        index++;
    if (index < font->strikes.count || !ppem)
        return BMC_OK;
    bmc_strike *strike;
    BMC_TRY(bmc_font_add_strike(l->run, font, bmc_lowering_place(l, member), &strike));
    strike->ppem = ppem;
    l->strikes[index].ink = l->ink;
    return BMC_OK;
}

bmc_status bmc_lower_bitmaps(bmc_lowering *l, const bmc_node *list, const uint32_t *glyphs)
{
    bool strikes_are_implied = !bmc_node_first(bmc_node_get(l->document->root, "strikes"));
    for (const bmc_node *entry = bmc_node_first(list); entry && strikes_are_implied;
         entry = entry->next)
        for (const bmc_node *member = bmc_node_first(bmc_node_get(entry, "images")); member;
             member = member->next)
            BMC_TRY(add_implied_strike(l, member));
    for (const bmc_node *entry = bmc_node_first(list); entry; entry = entry->next) {
        BMC_TRY(bmc_run_poll(l->run));
        if (glyphs[entry->index] != BMC_NONE)
            BMC_GATHER(lower_entry(l, entry, glyphs[entry->index]));
    }
    return BMC_OK;
}
