#include "input/manifest/lowering.h"

static const char *keep(bmc_lowering *l, const char *text)
{
    const char *copy = text ? bmc_arena_string(&l->run->arena, text) : NULL;
    l->short_of_memory |= text && !copy;
    return copy;
}

bmc_place bmc_lowering_place(bmc_lowering *l, const bmc_node *node)
{
    bmc_node_path buffer;
    bmc_place place = bmc_node_place(l->document, node, &buffer);
    place.path = keep(l, place.path);
    return place;
}

const char *bmc_lowering_text(bmc_lowering *l, const bmc_node *node)
{
    return node ? keep(l, node->text) : NULL;
}

bmc_status bmc_lowering_reference(bmc_lowering *l, const bmc_node *node, uint32_t *glyph)
{
    bmc_place place = bmc_lowering_place(l, node);
    BMC_TRY(bmc_reference_find(l->run, l->font, node->text, place, glyph));
    return *glyph == BMC_NONE ? bmc_reference_refuse(l->run, l->font, node->text, place) : BMC_OK;
}

bmc_bitmap *bmc_lowering_find_bitmap(bmc_lowering *l, uint32_t strike, uint32_t glyph)
{
    bmc_arena *scratch = &l->document->arena;
    bmc_strike *owner = &l->font->strikes.items[strike];
    for (size_t *i = &l->strikes[strike].indexed; *i < owner->bitmaps.count; ++*i) {
        uint32_t key = strike << 16 | owner->bitmaps.items[*i].glyph;
        const void *kept = bmc_arena_copy(scratch, &key, sizeof key);
        if (!kept ||
            bmc_map_intern(scratch, &l->bitmaps, kept, sizeof key, &(uint32_t){(uint32_t)*i}))
            l->short_of_memory = true;
    }
    uint32_t key = strike << 16 | glyph;
    uint32_t index = bmc_map_find(&l->bitmaps, &key, sizeof key);
    return index == BMC_NONE ? NULL : &owner->bitmaps.items[index];
}

void bmc_lower_number(const bmc_node *object, const char *key, bmc_optional *number)
{
    const bmc_node *member = bmc_node_get(object, key);
    if (member)
        *number = bmc_some((int32_t)member->integer);
}

int32_t bmc_lower_or(const bmc_node *object, const char *key, int32_t fallback)
{
    const bmc_node *member = bmc_node_get(object, key);
    return member ? (int32_t)member->integer : fallback;
}

void bmc_lower_metrics(const bmc_node *object, bmc_stated_metrics *metrics, bmc_formats *formats)
{
    bmc_lower_number(object, "bearingX", &metrics->bearing_x);
    bmc_lower_number(object, "bearingY", &metrics->bearing_y);
    bmc_lower_number(object, "advance", &metrics->advance);
    bmc_lower_number(object, "verticalBearingX", &metrics->vertical_bearing_x);
    bmc_lower_number(object, "verticalBearingY", &metrics->vertical_bearing_y);
    bmc_lower_number(object, "verticalAdvance", &metrics->vertical_advance);
    formats->index = (uint8_t)bmc_lower_or(object, "indexFormat", formats->index);
    formats->image = (uint8_t)bmc_lower_or(object, "imageFormat", formats->image);
}

void bmc_lower_ink(const bmc_node *object, bmc_image *image)
{
    if (image)
        image->ink = (bmc_ink)bmc_lower_or(object, "ink", (int32_t)image->ink);
}

unsigned bmc_lower_tables(const bmc_node *list)
{
    unsigned tables = 0;
    for (const bmc_node *item = bmc_node_first(list); item; item = item->next)
        tables |= 1u << item->integer;
    return tables;
}

bmc_status bmc_lowering_at_most_one(bmc_lowering *l, const bmc_node *object,
                                    const char *const *keys, size_t count)
{
    const char *given = NULL;
    for (size_t i = 0; i < count; i++) {
        const bmc_node *member = bmc_node_get(object, keys[i]);
        if (!member || (member->kind == BMC_NODE_BOOLEAN && !member->integer))
            continue;
        if (given)
            return bmc_lowering_error(l, member, "keys-conflict",
                                      "\"%s\" and \"%s\" cannot stand together; keep one of them",
                                      given, keys[i]);
        given = keys[i];
    }
    return BMC_OK;
}

bmc_status bmc_lowering_needs(bmc_lowering *l, const bmc_node *object, const char *key,
                              const char *needed)
{
    const bmc_node *member = bmc_node_get(object, key);
    if (!member || bmc_node_get(object, needed) || object->faulty)
        return BMC_OK;
    return bmc_lowering_error(l, member, "key-missing",
                              "\"%s\" applies only to \"%s\"; add that or remove this", key,
                              needed);
}
