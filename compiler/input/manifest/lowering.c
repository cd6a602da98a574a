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

bmc_optional bmc_lowering_state(bmc_lowering *l, const bmc_node *node, bmc_statement statement)
{
    statement.key = statement.key ? statement.key : keep(l, node->key);
    statement.place = bmc_lowering_place(l, node);
    bmc_optional number = bmc_statements_add(&l->run->arena, l->font->statements, statement);
    l->short_of_memory |= !number.set;
    return number;
}

void bmc_lower_number(bmc_lowering *l, const bmc_node *object, const char *key,
                      bmc_optional *number)
{
    /* A key may be read many times, as a sheet's is for each cell, and is still one statement. */
    bmc_node *member = (bmc_node *)bmc_node_get(object, key);
    if (member && !member->stated.set)
        member->stated =
            bmc_lowering_state(l, member, (bmc_statement){key, .value = (int32_t)member->integer});
    if (member)
        *number = member->stated;
}

int32_t bmc_lower_or(const bmc_node *object, const char *key, int32_t fallback)
{
    const bmc_node *member = bmc_node_get(object, key);
    return member ? (int32_t)member->integer : fallback;
}

bool bmc_lower_metrics(bmc_lowering *l, const bmc_node *object, bmc_stated_metrics *metrics)
{
    bmc_stated_metrics stated = {0};
    bool has_any = false;
    for (size_t i = 0; i < BMC_METRICS; i++) {
        bmc_lower_number(l, object, bmc_metric_keys[i], &stated.of[i]);
        has_any |= stated.of[i].set;
    }
    bmc_metrics_overlay(metrics, &stated);
    return has_any;
}

void bmc_lower_glyph_metrics(bmc_lowering *l, const bmc_node *object, bmc_glyph *glyph)
{
    bmc_stated_metrics metrics = glyph->metrics ? *glyph->metrics : (bmc_stated_metrics){0};
    if (!bmc_lower_metrics(l, object, &metrics))
        return;
    glyph->metrics = bmc_arena_copy(&l->run->arena, &metrics, sizeof metrics);
    l->short_of_memory |= !glyph->metrics;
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
