#include "input/aliases.h"

#include <string.h>

#include "input/base_font.h"
#include "input/lists.h"
#include "support/text.h"

static const char unknown_flag[] = "unknown_flag";

typedef struct bmc_alias {
    bmc_sequence from;
    const char *to; /* NULL once it is reported as leading into a circle */
    bmc_place place;
    bool from_file;
    bool shadowed; /* it is from a file, and `from` has art or an alias in the manifest */
    uint32_t glyph;
    uint32_t next; /* the alias that `to` names, until the chain has been followed */
    uint32_t walk; /* the last chain to pass here, plus one */
} alias;

static bmc_status add(bmc_run *run, bmc_place place, bmc_bytes from, bmc_bytes to, bool from_file,
                      bmc_aliases *aliases)
{
    bmc_sequence_buffer spelled;
    const char *fault = bmc_reference_parse((const char *)from.data, from.size, &spelled);
    if (fault)
        return bmc_error(&run->log, place, "sequence-invalid", "the alias \"%.*s\": %s",
                         (int)BMC_MIN(from.size, 80), (const char *)from.data, fault);
    bmc_sequence source = bmc_sequence_copy(&run->arena, bmc_sequence_of(&spelled));
    const char *target = bmc_arena_text(&run->arena, (const char *)to.data, to.size);
    uint32_t index = (uint32_t)aliases->list.count;
    alias *added = source.points && target ? BMC_PUSH(&run->arena, &aliases->list) : NULL;
    if (!added)
        return BMC_ERR_MEMORY;
    *added = (alias){source, target, place, from_file, .glyph = BMC_NONE, .next = BMC_NONE};
    BMC_TRY(bmc_text_index_add(&run->arena, &aliases->by_sequence, source, &index));
    added->shadowed = from_file && !aliases->list.items[index].from_file;
    return BMC_OK;
}

static bmc_bytes bytes_of(const char *text)
{
    return (bmc_bytes){(const uint8_t *)text, strlen(text)};
}

bmc_status bmc_aliases_add(bmc_run *run, bmc_place place, const char *from, const char *to,
                           bmc_aliases *aliases)
{
    return add(run, place, bytes_of(from), bytes_of(to), false, aliases);
}

static bmc_status add_line(bmc_run *run, bmc_place place, bmc_bytes line, void *aliases)
{
    bmc_bytes from = bmc_list_file_field(&line);
    bmc_bytes to = bmc_list_file_field(&line);
    bool has_more = false;
    while (line.size)
        has_more |= bmc_list_file_field(&line).size > 0;
    if (from.size == 0 || to.size == 0 || has_more)
        return bmc_error(&run->log, place, "alias-invalid",
                         "the line is not two fields with a semicolon between; write it like "
                         "\"1f1e7_1f1fb;1f1f3_1f1f4\"");
    return add(run, place, from, to, true, aliases);
}

bmc_status bmc_aliases_read(bmc_run *run, bmc_place place, const bmc_strings *paths,
                            bmc_aliases *aliases)
{
    for (size_t i = 0; i < paths->count; i++) {
        size_t earlier = aliases->list.count + run->log.errors;
        BMC_GATHER(bmc_list_file_each(run, place, paths->items[i], add_line, aliases));
        if (aliases->list.count + run->log.errors == earlier)
            bmc_warn(&run->log, BMC_IN_FILE(paths->items[i]), "alias-passed-over",
                     "the file holds no alias; check that it is complete, or leave it out");
    }
    return BMC_OK;
}

/* Noto's "fe82b;unknown_flag" runs against the grain: its source has the art. */
static bmc_status find_unknown_flag(bmc_run *run, bmc_font *font, alias *a)
{
    a->glyph = bmc_font_find_sequence(font, a->from);
    /* A placeholder that is given goes before the base font's. */
    if (font->unknown_flag == BMC_NONE)
        BMC_TRY(
            bmc_reference_find(run, font, bmc_sequence_name(a->from).text, a->place, &a->glyph));
    if (font->unknown_flag == BMC_NONE)
        font->unknown_flag = a->glyph;
    else if (a->glyph == BMC_NONE)
        a->glyph = font->unknown_flag;
    return BMC_OK;
}

/* The alias whose sequence is the target of `a`, or BMC_NONE. */
static uint32_t find_next(const bmc_font *font, const bmc_aliases *aliases, const alias *a)
{
    bmc_sequence_buffer target;
    if (bmc_font_find_name(font, a->to) != BMC_NONE ||
        (font->base && bmc_font_find_name(font->base, a->to) != BMC_NONE) ||
        bmc_reference_parse(a->to, strlen(a->to), &target))
        return BMC_NONE;
    if (bmc_font_find_sequence(font, bmc_sequence_of(&target)) != BMC_NONE)
        return BMC_NONE;
    return bmc_text_index_find(&aliases->by_sequence, bmc_sequence_of(&target));
}

/* A name goes first. Another alias goes before the base's glyph for that text, which it replaces.
 */
static bmc_status find_target(bmc_run *run, bmc_font *font, const bmc_aliases *aliases, alias *a)
{
    if (bmc_text_equal_folded(a->to, unknown_flag) && bmc_font_find_name(font, a->to) == BMC_NONE)
        return find_unknown_flag(run, font, a);
    BMC_GATHER(bmc_base_font_open(run, font));
    uint32_t next = find_next(font, aliases, a);
    if (next == BMC_NONE || &aliases->list.items[next] == a)
        BMC_TRY(bmc_reference_find(run, font, a->to, a->place, &a->glyph));
    a->next = a->glyph == BMC_NONE ? next : BMC_NONE;
    return BMC_OK;
}

/* Gives every alias on the way the glyph at the chain's end, so that no link is followed twice. */
static void follow_chain(bmc_log *log, alias *all, uint32_t start)
{
    uint32_t end = start;
    for (; all[end].next != BMC_NONE && all[end].walk != start + 1; end = all[end].next)
        all[end].walk = start + 1;
    bool is_circle = all[end].next != BMC_NONE;
    if (is_circle)
        (void)bmc_error(log, all[end].place, "alias-cycle",
                        "the alias %s leads back to itself; point one alias of the circle at a "
                        "glyph that has art, by its name if it is the base font's",
                        bmc_sequence_name(all[end].from).text);
    for (uint32_t i = start, next; (next = all[i].next) != BMC_NONE; i = next) {
        all[i].glyph = all[end].glyph;
        all[i].next = BMC_NONE;
        all[i].to = is_circle ? NULL : all[end].to;
    }
}

typedef struct passed_over {
    const alias *first;
    size_t count;
} passed_over;

static void pass_over(passed_over *group, const alias *a)
{
    if (group->count++ == 0)
        group->first = a;
}

static void warn_of(bmc_log *log, passed_over group, const char *reason, const char *remedy)
{
    if (group.count == 1)
        bmc_warn(log, group.first->place, "alias-passed-over",
                 "the alias %s is left out because its %s; %s",
                 bmc_sequence_name(group.first->from).text, reason, remedy);
    else if (group.count)
        bmc_warn(log, group.first->place, "alias-passed-over",
                 "the alias %s and %zu more are left out, each because its %s; %s",
                 bmc_sequence_name(group.first->from).text, group.count - 1, reason, remedy);
}

static bmc_status map_all(bmc_run *run, bmc_font *font, const bmc_aliases *aliases)
{
    passed_over without_target = {0};
    passed_over with_own_art = {0};
    for (size_t i = 0; i < aliases->list.count; i++) {
        const alias *a = &aliases->list.items[i];
        uint32_t present = bmc_font_find_sequence(font, a->from);
        if (!a->to || (present == a->glyph && present != BMC_NONE))
            continue;
        if (a->glyph == BMC_NONE && !a->from_file)
            BMC_GATHER(bmc_reference_refuse(run, font, a->to, a->place));
        else if (a->shadowed)
            pass_over(&with_own_art, a);
        else if (a->glyph == BMC_NONE)
            pass_over(&without_target, a);
        else
            BMC_TRY(bmc_font_map(run, font, a->from, a->glyph, a->place));
    }
    bmc_log *log = &run->log;
    warn_of(log, without_target, "target has no art", "add that art or remove the line");
    warn_of(log, with_own_art, "source has art of its own", "remove that art or the line");
    return BMC_OK;
}

/* An existing font may map every flag that it lacks to one picture. ZZ is no region, so it tells.
 */
static bool has_own_art(const bmc_font *font, bmc_sequence sequence)
{
    static const uint32_t no_region[] = {BMC_LAST_INDICATOR, BMC_LAST_INDICATOR};
    uint32_t glyph = bmc_font_find_sequence(font, sequence);
    bool is_placeholder = glyph < font->fixed_glyphs && bmc_is_flag(sequence) &&
                          glyph == bmc_font_find_sequence(font, (bmc_sequence){no_region, 2});
    return glyph != BMC_NONE && !is_placeholder;
}

bmc_status bmc_aliases_apply(bmc_run *run, bmc_font *font, bmc_aliases *aliases)
{
    alias *all = aliases->list.items;
    /* Before any target is looked for, since that may add a stand-in for a glyph of the base. */
    for (size_t i = 0; i < aliases->list.count; i++)
        all[i].shadowed |= all[i].from_file && has_own_art(font, all[i].from);
    for (size_t i = 0; i < aliases->list.count; i++)
        BMC_TRY(find_target(run, font, aliases, &all[i]));
    for (uint32_t i = 0; i < aliases->list.count; i++)
        follow_chain(&run->log, all, i);
    return map_all(run, font, aliases);
}
