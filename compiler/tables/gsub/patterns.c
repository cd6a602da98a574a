/* https://learn.microsoft.com/typography/opentype/spec/gsub */
#include "tables/gsub/patterns.h"

enum { SINGLE = 1, MULTIPLE, ALTERNATE, CONTEXT = 5, CHAINED_CONTEXT, REVERSE_CONTEXT = 8 };
enum { BY_GLYPH = 1, BY_CLASS, BY_COVERAGE };
enum { BACKTRACK, INPUT, LOOKAHEAD, STRETCHES };

typedef struct walk {
    const bmc_gsub *gsub;
    bmc_patterns *patterns;
    bool *visited; /* by lookup */
    unsigned depth;
} walk;

/* How the numbers in a contextual subtable's rules stand for glyphs. */
typedef struct context {
    bmc_reader subtable;
    uint32_t type, format;
    bmc_reader classes[STRETCHES];
} context;

static void read_lookup(walk *w, uint32_t index);

/* The count of the array that comes next, or 0 when the walk cannot go on into it. */
static uint32_t read_count(const walk *w, bmc_reader *r, size_t item_size)
{
    uint32_t count = bmc_read_u16(r);
    bool fits = bmc_reader_expect(r, count, item_size);
    return fits && bmc_patterns_spend(w->patterns, count + 1) ? count : 0;
}

static void include_range(const walk *w, bmc_glyph_set *set, uint32_t first, uint32_t last)
{
    for (uint32_t glyph = first; glyph <= last && bmc_patterns_spend(w->patterns, 0); glyph++)
        bmc_patterns_include(w->patterns, set, glyph);
}

/* In the order of their coverage indexes. */
static bmc_glyph_set covered(const walk *w, bmc_reader r)
{
    bmc_glyph_set set = {0};
    bool has_ranges = bmc_read_u16(&r) == 2;
    for (uint32_t left = read_count(w, &r, has_ranges ? 6 : 2); left; left--) {
        uint32_t first = bmc_read_u16(&r);
        include_range(w, &set, first, has_ranges ? bmc_read_u16(&r) : first);
        bmc_reader_skip(&r, has_ranges ? 2 : 0);
    }
    return set;
}

/* Class 0 is whatever the others leave, for which all glyphs will do. */
static bmc_glyph_set of_class(const walk *w, bmc_reader r, uint32_t wanted)
{
    bmc_glyph_set set = {0};
    if (wanted == 0) {
        include_range(w, &set, 1, w->patterns->glyph_count - 1);
        return set;
    }
    bool has_ranges = bmc_read_u16(&r) == 2;
    uint32_t next = has_ranges ? 0 : bmc_read_u16(&r);
    for (uint32_t left = read_count(w, &r, has_ranges ? 6 : 2); left; left--) {
        uint32_t first = has_ranges ? bmc_read_u16(&r) : next++;
        uint32_t last = has_ranges ? bmc_read_u16(&r) : first;
        if (bmc_read_u16(&r) == wanted)
            include_range(w, &set, first, last);
    }
    return set;
}

static bmc_glyph_set read_position(const walk *w, const context *c, int stretch, bmc_reader *r)
{
    uint32_t value = bmc_read_u16(r);
    if (c->format == BY_GLYPH)
        return bmc_patterns_only(w->patterns, value);
    return c->format == BY_CLASS ? of_class(w, c->classes[stretch], value)
                                 : covered(w, bmc_reader_from(&c->subtable, value));
}

/* `first` is the first input position where the rule itself leaves that out, else NULL. */
static void read_rule(walk *w, const context *c, bmc_reader r, const bmc_glyph_set *first)
{
    bmc_glyph_set sets[BMC_MAX_SEQUENCE];
    uint32_t length = 0, calls = 0;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
        if (c->type == CONTEXT && stretch != INPUT)
            continue;
        uint32_t count = c->type == REVERSE_CONTEXT && stretch == INPUT ? 1 : bmc_read_u16(&r);
        if (c->type == CONTEXT)
            calls = bmc_read_u16(&r);
        if (count > BMC_MAX_SEQUENCE - length)
            return;
        for (uint32_t i = 0; i < count; i++)
            sets[length + (stretch == BACKTRACK ? count - 1 - i : i)] =
                first && stretch == INPUT && i == 0 ? *first : read_position(w, c, stretch, &r);
        length += count;
    }
    if (c->type == CHAINED_CONTEXT)
        calls = bmc_read_u16(&r);
    if (!bmc_reader_expect(&r, calls, 4) || !bmc_patterns_spend(w->patterns, calls))
        return;
    bmc_patterns_add(w->patterns, sets, length, BMC_NONE);
    for (; calls; calls--)
        read_lookup(w, bmc_read_u32(&r) & UINT16_MAX);
}

static void read_contexts(walk *w, bmc_reader r, uint32_t type)
{
    context c = {.subtable = r, .type = type, .format = bmc_read_u16(&r)};
    if (c.format == BY_COVERAGE && type != REVERSE_CONTEXT) {
        read_rule(w, &c, r, NULL);
        return;
    }
    bmc_glyph_set starts = covered(w, bmc_reader_from(&r, bmc_read_u16(&r)));
    if (type == REVERSE_CONTEXT) {
        c.format = BY_COVERAGE;
        read_rule(w, &c, r, &starts);
        return;
    }
    for (int stretch = 0; c.format == BY_CLASS && stretch < STRETCHES; stretch++)
        if (type == CHAINED_CONTEXT || stretch == INPUT)
            c.classes[stretch] = bmc_reader_from(&r, bmc_read_u16(&r));
    for (uint32_t i = 0, count = read_count(w, &r, 2); i < count; i++) {
        uint32_t offset = bmc_read_u16(&r);
        if (!offset || (c.format != BY_CLASS && i >= starts.count))
            continue;
        bmc_glyph_set first = c.format != BY_CLASS ? bmc_patterns_only(w->patterns, starts.items[i])
                              : i                  ? of_class(w, c.classes[INPUT], i)
                                                   : starts;
        bmc_reader rules = bmc_reader_from(&r, offset);
        for (uint32_t left = read_count(w, &rules, 2); left; left--)
            read_rule(w, &c, bmc_reader_from(&rules, bmc_read_u16(&rules)), &first);
    }
}

static void read_ligature(const walk *w, bmc_reader r, uint32_t first)
{
    bmc_glyph_set sets[BMC_MAX_SEQUENCE];
    uint32_t result = bmc_read_u16(&r);
    uint32_t length = bmc_read_u16(&r);
    if (length > BMC_MAX_SEQUENCE)
        return;
    for (uint32_t i = 0; i < length; i++)
        sets[i] = bmc_patterns_only(w->patterns, i ? bmc_read_u16(&r) : first);
    bmc_patterns_add(w->patterns, sets, length, result);
}

/* The four types that have an entry for each covered glyph. */
static void read_substitutions(const walk *w, bmc_reader r, uint32_t type)
{
    bool has_delta = bmc_read_u16(&r) == 1 && type == SINGLE;
    bmc_glyph_set glyphs = covered(w, bmc_reader_from(&r, bmc_read_u16(&r)));
    uint32_t delta_or_count = bmc_read_u16(&r);
    for (size_t i = 0; i < glyphs.count && (has_delta || i < delta_or_count); i++) {
        uint32_t glyph = glyphs.items[i];
        uint32_t entry = has_delta ? (glyph + delta_or_count) & UINT16_MAX : bmc_read_u16(&r);
        if (type == SINGLE) {
            bmc_patterns_add_single(w->patterns, glyph, entry);
            continue;
        }
        bmc_reader list = bmc_reader_from(&r, entry);
        for (uint32_t left = read_count(w, &list, 2); left; left--) {
            if (type == BMC_GSUB_LIGATURE)
                read_ligature(w, bmc_reader_from(&list, bmc_read_u16(&list)), glyph);
            else
                bmc_patterns_add_single(w->patterns, glyph, bmc_read_u16(&list));
        }
    }
}

static void read_lookup(walk *w, uint32_t index)
{
    if (index >= w->gsub->lookup_count || w->visited[index] || w->depth == BMC_MAX_NESTING)
        return;
    w->visited[index] = true;
    w->depth++;
    bmc_reader lookup = bmc_gsub_lookup(w->gsub, index);
    bmc_reader_skip(&lookup, 4);
    for (uint32_t i = 0, count = read_count(w, &lookup, 2); i < count; i++) {
        uint32_t type;
        bmc_reader subtable = bmc_gsub_subtable(&lookup, i, &type);
        if (type >= SINGLE && type <= BMC_GSUB_LIGATURE)
            read_substitutions(w, subtable, type);
        else if (type == CONTEXT || type == CHAINED_CONTEXT || type == REVERSE_CONTEXT)
            read_contexts(w, subtable, type);
    }
    w->depth--;
}

bmc_status bmc_gsub_read_patterns(bmc_run *run, const bmc_gsub *gsub, bmc_patterns *patterns)
{
    const bool *applies = bmc_gsub_default_lookups(run, gsub);
    walk w = {gsub, patterns, BMC_NEW(patterns->arena, bool, gsub->lookup_count), 0};
    if (!applies || !w.visited)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < gsub->lookup_count; i++) {
        if (!applies[i])
            continue;
        w.visited[i] = false; /* it applies again, to what the lookups so far have made */
        read_lookup(&w, i);
    }
    return patterns->lacks_memory ? BMC_ERR_MEMORY : BMC_OK;
}
