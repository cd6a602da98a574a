/* https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6morx.html
 *
 * Most subtables are state machines, which need not have a finite list of inputs. A breadth-first
 * search finds the shortest way to each state; that way, followed by the glyphs that set off an
 * action there, is a pattern. For the tree that a list of ligatures makes, these are all of them.
 */
#include "support/limits.h"
#include "support/reader.h"
#include "tables/patterns.h"

enum { REARRANGEMENT, CONTEXTUAL, LIGATURE, NONCONTEXTUAL = 4, INSERTION };
enum { ANY_DIRECTION = 0x20, DESCENDING = 0x40, VERTICAL = 0x80 }; /* coverage's first byte */
enum { END_OF_TEXT, FIRST_GLYPH_CLASS = 4, FIRST_INNER_STATE = 2 };
enum { REARRANGEMENT_VERB = 0xF, PERFORMS_ACTION = 0x2000, NO_VALUE = 0xFFFF };

/* An AAT lookup table, as an array by glyph. NULL when the walk cannot go on. */
static uint16_t *read_values(bmc_patterns *p, bmc_reader r)
{
    enum { ARRAY, SEGMENTS = 2, SEGMENT_ARRAYS = 4, SINGLES = 6, TRIMMED_ARRAY = 8 };
    if (!bmc_patterns_spend(p, p->glyph_count))
        return NULL;
    uint16_t *values = BMC_NEW(p->arena, uint16_t, p->glyph_count);
    p->lacks_memory |= !values;
    if (!values)
        return NULL;
    for (uint32_t glyph = 0; glyph < p->glyph_count; glyph++)
        values[glyph] = NO_VALUE;
    uint32_t format = bmc_read_u16(&r);
    if (format == ARRAY || format == TRIMMED_ARRAY) {
        uint32_t first = format == ARRAY ? 0 : bmc_read_u16(&r);
        uint32_t end = format == ARRAY ? p->glyph_count : first + bmc_read_u16(&r);
        for (uint32_t glyph = first; glyph < BMC_MIN(end, p->glyph_count); glyph++)
            values[glyph] = bmc_read_u16(&r);
        return values;
    }
    p->is_cut_short |= format != SEGMENTS && format != SEGMENT_ARRAYS && format != SINGLES;
    uint32_t unit_size = bmc_read_u16(&r);
    for (uint32_t i = 0, count = bmc_read_u16(&r); i < count && bmc_patterns_spend(p, 1); i++) {
        bmc_reader unit = bmc_reader_from(&r, 12 + (size_t)i * unit_size);
        uint32_t last = bmc_read_u16(&unit);
        uint32_t first = format == SINGLES ? last : bmc_read_u16(&unit);
        uint16_t value = bmc_read_u16(&unit);
        bmc_reader array = bmc_reader_from(&r, value);
        for (uint32_t glyph = first;
             glyph <= BMC_MIN(last, p->glyph_count - 1) && bmc_patterns_spend(p, 1); glyph++)
            values[glyph] = format == SEGMENT_ARRAYS ? bmc_read_u16(&array) : value;
    }
    return values;
}

/* The glyphs that lead on from the state that `previous` reaches. */
typedef struct step {
    uint32_t previous, length;
    uint32_t state; /* that it reaches; BMC_NONE for one that only sets off an action */
    bmc_glyph_set glyphs;
} step;

typedef struct machine {
    bmc_patterns *patterns;
    uint32_t type, class_count;
    bmc_reader states, entries;
    bmc_glyph_set *members; /* by class */
    BMC_LIST(step) steps;
    /* The step that reaches a state, and the latest that takes an entry's action; 0 for none. */
    uint32_t *step_to_state, *step_for_entry;
} machine;

typedef struct transition {
    uint32_t entry, state;
    bool acts;
} transition;

static transition follow(const machine *m, uint32_t state, uint32_t class)
{
    static const uint8_t entry_sizes[] = {
        [REARRANGEMENT] = 4, [CONTEXTUAL] = 8, [LIGATURE] = 6, [INSERTION] = 8};
    bmc_reader cell = bmc_reader_from(&m->states, 2 * ((uint64_t)state * m->class_count + class));
    transition t = {.entry = bmc_read_u16(&cell)};
    bmc_reader r = bmc_reader_from(&m->entries, (size_t)t.entry * entry_sizes[m->type]);
    t.state = bmc_read_u16(&r);
    uint32_t flags = bmc_read_u16(&r);
    t.acts = m->type == REARRANGEMENT ? flags & REARRANGEMENT_VERB
             : m->type == LIGATURE    ? flags & PERFORMS_ACTION
                                      : bmc_read_u32(&r) != UINT32_MAX;
    return cell.failed || r.failed ? (transition){0} : t;
}

/* Lets the class take the step at *index if that starts at `from`, or else a new one. */
static void take_step(machine *m, uint32_t *index, uint32_t from, uint32_t state, uint32_t class)
{
    if (*index == 0 || m->steps.items[*index].previous != from) {
        step *added = BMC_PUSH(m->patterns->arena, &m->steps);
        m->patterns->lacks_memory |= !added;
        if (!added)
            return;
        *added = (step){from, m->steps.items[from].length + 1, state, .glyphs = {0}};
        *index = (uint32_t)m->steps.count - 1;
    }
    const bmc_glyph_set *members = &m->members[class];
    for (size_t i = 0; i < members->count; i++)
        bmc_patterns_include(m->patterns, &m->steps.items[*index].glyphs, members->items[i]);
}

static void leave_state(machine *m, uint32_t from)
{
    uint32_t state = m->steps.items[from].state;
    for (uint32_t c = FIRST_GLYPH_CLASS; c < m->class_count && bmc_patterns_spend(m->patterns, 1);
         c++) {
        transition t = follow(m, state, c);
        uint32_t *onward = &m->step_to_state[t.state];
        if (t.state >= FIRST_INNER_STATE && (!*onward || m->steps.items[*onward].previous == from))
            take_step(m, onward, from, t.state, c);
        if (t.acts)
            take_step(m, &m->step_for_entry[t.entry], from, BMC_NONE, c);
    }
}

static void add_way(const machine *m, uint32_t index, bool is_descending)
{
    bmc_glyph_set sets[BMC_MAX_SEQUENCE];
    uint32_t length = m->steps.items[index].length;
    for (uint32_t i = 0; i < length; i++, index = m->steps.items[index].previous)
        sets[is_descending ? i : length - 1 - i] = m->steps.items[index].glyphs;
    bmc_patterns_add(m->patterns, sets, length, BMC_NONE);
}

static void read_machine(bmc_patterns *p, bmc_reader r, uint32_t type, bool is_descending)
{
    enum { INDEXES = UINT16_MAX + 1 };
    machine m = {.patterns = p, .type = type, .class_count = bmc_read_u32(&r)};
    const uint16_t *classes = read_values(p, bmc_reader_from(&r, bmc_read_u32(&r)));
    m.states = bmc_reader_from(&r, bmc_read_u32(&r));
    m.entries = bmc_reader_from(&r, bmc_read_u32(&r));
    if (!classes || !bmc_reader_expect(&m.states, m.class_count, 2) ||
        !bmc_patterns_spend(p, m.class_count) || !bmc_patterns_spend(p, INDEXES / 4))
        return;
    m.members = BMC_NEW(p->arena, bmc_glyph_set, m.class_count);
    m.step_to_state = BMC_NEW(p->arena, uint32_t, INDEXES);
    m.step_for_entry = BMC_NEW(p->arena, uint32_t, INDEXES);
    p->lacks_memory |=
        !m.members || !m.step_to_state || !m.step_for_entry || !BMC_PUSH(p->arena, &m.steps);
    if (p->lacks_memory)
        return;
    for (uint32_t glyph = 0; glyph < p->glyph_count; glyph++)
        if (classes[glyph] < m.class_count)
            bmc_patterns_include(p, &m.members[classes[glyph]], glyph);
    for (uint32_t i = 0; i < m.steps.count && bmc_patterns_spend(p, 1); i++) {
        uint32_t state = m.steps.items[i].state;
        if (state == BMC_NONE || follow(&m, state, END_OF_TEXT).acts)
            add_way(&m, i, is_descending);
        if (state != BMC_NONE && m.steps.items[i].length < BMC_MAX_SEQUENCE)
            leave_state(&m, i);
    }
}

static void read_subtable(bmc_patterns *p, bmc_reader r, uint32_t default_flags)
{
    uint32_t coverage = bmc_read_u8(&r);
    uint32_t type = bmc_read_unsigned(&r, 3) & UINT8_MAX;
    if (!(bmc_read_u32(&r) & default_flags) || (coverage & VERTICAL && !(coverage & ANY_DIRECTION)))
        return;
    r = bmc_reader_from(&r, r.position);
    if (type <= LIGATURE || type == INSERTION)
        read_machine(p, r, type, coverage & DESCENDING);
    const uint16_t *results = type == NONCONTEXTUAL ? read_values(p, r) : NULL;
    for (uint32_t glyph = 0; results && glyph < p->glyph_count; glyph++)
        if (results[glyph] != NO_VALUE)
            bmc_patterns_add_single(p, glyph, results[glyph]);
}

static void read_chain(bmc_patterns *p, bmc_reader r, uint32_t default_flags)
{
    uint64_t feature_count = bmc_read_u32(&r);
    uint32_t left = bmc_read_u32(&r);
    bmc_reader_skip(&r, 12 * feature_count);
    for (; left && !r.failed && bmc_patterns_spend(p, 1); left--) {
        uint32_t rest = bmc_read_u32(&r) - 4;
        read_subtable(p, bmc_reader_of(bmc_read_bytes(&r, rest)), default_flags);
    }
}

bmc_status bmc_morx_read_patterns(bmc_bytes morx, bmc_patterns *patterns)
{
    bmc_reader r = bmc_reader_of(morx);
    bmc_reader_skip(&r, 4);
    for (uint32_t left = bmc_read_u32(&r); left && !r.failed; left--) {
        uint32_t default_flags = bmc_read_u32(&r);
        uint32_t rest = bmc_read_u32(&r) - 8;
        read_chain(patterns, bmc_reader_of(bmc_read_bytes(&r, rest)), default_flags);
    }
    return patterns->lacks_memory ? BMC_ERR_MEMORY : BMC_OK;
}
