#include "input/existing/compounds.h"

#include "tables/reading.h"

/* One glyph to be made, for all the compounds that look alike. */
typedef struct joint {
    const bmc_compound *compound;
    bmc_bitmap *bitmaps; /* by strike */
    uint32_t glyph;      /* BMC_NONE until it is made, and if it cannot be */
    bool has_failed;
} joint;

typedef struct joining {
    bmc_run *run;
    bmc_font *font;
    bool *has_picture; /* by glyph */
    BMC_LIST(joint) joints;
    bmc_map joint_by_look, joint_by_text;
} joining;

bool bmc_compound_uses(const bmc_compound *compound, const bool *marked)
{
    for (uint32_t i = 0; i < compound->part_count; i++)
        if (marked[compound->parts[i].glyph])
            return true;
    return false;
}

/* The glyph that draws it already, where its other parts are blanks without width; or BMC_NONE. */
static uint32_t sole_picture(const joining *j, const bmc_compound *compound)
{
    uint32_t found = BMC_NONE;
    for (uint32_t i = 0; i < compound->part_count; i++) {
        const bmc_compound_part *part = &compound->parts[i];
        if (!j->has_picture[part->glyph])
            continue;
        if (found != BMC_NONE || part->x || part->y ||
            compound->advance != j->font->glyphs.items[part->glyph].advance.value)
            return BMC_NONE;
        found = part->glyph;
    }
    return found;
}

/* A character shares its glyph with no other, or ligatures could not tell them apart. */
static bmc_status add_joint(joining *j, const bmc_compound *compound)
{
    bmc_arena *arena = &j->run->arena;
    bool is_character = !bmc_sequence_key_needs_ligature(compound->sequence);
    bmc_compound_part *look = BMC_NEW(arena, bmc_compound_part, compound->part_count + 1);
    if (!look)
        return BMC_ERR_MEMORY;
    look[0] = (bmc_compound_part){is_character ? compound->sequence.points[0] : BMC_NONE,
                                  compound->advance, 0};
    for (uint32_t i = 0; i < compound->part_count; i++)
        look[i + 1] = compound->parts[i];
    uint32_t index = (uint32_t)j->joints.count;
    BMC_TRY(bmc_map_intern(arena, &j->joint_by_look, look,
                           (compound->part_count + 1) * sizeof *look, &index));
    if (index == j->joints.count) {
        bmc_bitmap *bitmaps = BMC_NEW(arena, bmc_bitmap, j->font->strikes.count);
        joint *added = bitmaps ? BMC_PUSH(arena, &j->joints) : NULL;
        if (!added)
            return BMC_ERR_MEMORY;
        *added = (joint){compound, bitmaps, is_character ? BMC_NONE : sole_picture(j, compound),
                         compound->advance != (uint16_t)compound->advance};
    }
    return bmc_spelling_add(arena, &j->joint_by_text, compound->sequence, &index);
}

static bmc_status draw_joints(joining *j, bmc_joiner *joiner)
{
    for (size_t i = 0; i < j->font->strikes.count; i++) {
        if (!j->font->strikes.items[i].ppem)
            continue;
        BMC_TRY(bmc_joiner_choose(joiner, &j->font->strikes.items[i]));
        for (size_t k = 0; k < j->joints.count; k++) {
            joint *own = &j->joints.items[k];
            BMC_TRY(bmc_run_poll(j->run));
            if (own->glyph != BMC_NONE || own->has_failed)
                continue;
            bmc_status status = bmc_joiner_draw(joiner, own->compound, &own->bitmaps[i]);
            BMC_GATHER(status);
            own->has_failed = status != BMC_OK;
        }
    }
    return BMC_OK;
}

static bmc_status make_glyph(const joining *j, joint *own)
{
    bmc_font *font = j->font;
    BMC_TRY(bmc_font_add_glyph(j->run, font, NULL, font->info.place, &own->glyph));
    font->glyphs.items[own->glyph].advance = bmc_some(own->compound->advance);
    for (size_t i = 0; i < font->strikes.count; i++) {
        bmc_strike *strike = &font->strikes.items[i];
        if (!own->bitmaps[i].image)
            continue;
        bmc_image **listed = BMC_PUSH(&j->run->arena, &font->images);
        bmc_bitmap *bitmap =
            listed ? bmc_strike_add_bitmap(j->run, strike, own->glyph, strike->place) : NULL;
        if (!bitmap)
            return BMC_ERR_MEMORY;
        *listed = bitmap->image = own->bitmaps[i].image;
        bitmap->metrics = own->bitmaps[i].metrics;
        bitmap->is_original = strike->imported;
    }
    return BMC_OK;
}

/* BMC_NONE for text that gets no glyph here. */
static uint32_t glyph_for(const joining *j, bmc_sequence text)
{
    uint32_t index = bmc_spelling_find(&j->joint_by_text, text);
    return index < j->joints.count ? j->joints.items[index].glyph : BMC_NONE;
}

static bmc_status repoint_characters(const joining *j)
{
    for (size_t i = 0; i < j->font->mappings.count; i++) {
        bmc_mapping *mapping = &j->font->mappings.items[i];
        uint32_t glyph = mapping->replaced ? glyph_for(j, mapping->sequence) : BMC_NONE;
        if (glyph != BMC_NONE)
            *mapping = (bmc_mapping){mapping->sequence, glyph, .place = mapping->place};
    }
    return bmc_font_reindex(j->run, j->font);
}

static bmc_status map_text(const joining *j, const bmc_compound *compound, uint32_t glyph)
{
    bmc_sequence text = compound->sequence;
    if (bmc_font_find_sequence(j->font, text) == glyph)
        return BMC_OK;
    bmc_mapping mapping = {text, glyph, .needs_selector = bmc_is_emoji_form(text),
                           .place = j->font->info.place};
    return bmc_font_add_mapping(j->run, j->font, mapping);
}

static bmc_status enter_texts(const joining *j, const bool *chosen, bmc_unjoined *unjoined)
{
    bmc_font *font = j->font;
    BMC_TRY(repoint_characters(j));
    size_t kept = 0;
    for (size_t i = 0; i < font->compounds.count; i++) {
        bmc_compound compound = font->compounds.items[i];
        uint32_t glyph = glyph_for(j, compound.sequence);
        if (chosen && !chosen[i])
            font->compounds.items[kept++] = compound;
        else if (glyph != BMC_NONE)
            BMC_TRY(map_text(j, &compound, glyph));
        else if (bmc_compound_uses(&compound, j->has_picture) && unjoined->count++ == 0)
            unjoined->first = compound.sequence;
    }
    font->compounds.count = kept;
    return BMC_OK;
}

bmc_status bmc_compounds_join(bmc_run *run, bmc_font *font, const bool *chosen,
                              bmc_unjoined *unjoined)
{
    *unjoined = (bmc_unjoined){0};
    if (font->compounds.count == 0)
        return BMC_OK;
    joining j = {
        .run = run, .font = font, .has_picture = bmc_font_find_pictures(&run->arena, font)};
    if (!j.has_picture)
        return BMC_ERR_MEMORY;
    bool has_contours = bmc_font_has_outlines(font);
    for (size_t i = 0; i < font->compounds.count; i++) {
        const bmc_compound *compound = &font->compounds.items[i];
        if ((!chosen || chosen[i]) && (!has_contours || bmc_compound_uses(compound, j.has_picture)))
            BMC_TRY(add_joint(&j, compound));
    }
    bmc_joiner joiner = {.run = run, .font = font};
    bmc_status status = draw_joints(&j, &joiner);
    bmc_joiner_release(&joiner);
    BMC_TRY(status);
    for (size_t i = 0; i < j.joints.count; i++)
        if (j.joints.items[i].glyph == BMC_NONE && !j.joints.items[i].has_failed)
            BMC_TRY(make_glyph(&j, &j.joints.items[i]));
    return enter_texts(&j, chosen, unjoined);
}
