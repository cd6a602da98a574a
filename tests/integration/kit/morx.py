"""Packs morx tables. Rules are given in glyph IDs."""
from .packed import pack, padded

FIRST_CLASS = 4
SET_COMPONENT = SET_MARK = 0x8000
PERFORM_ACTION = 0x2000
NONE = 0xFFFF


def _words(values):
    return pack(f"{len(values)}H", *values)


def _lookup(values, kind):
    """`kind` is the lookup table's format: 2, 6 or 8, the last only for classes."""
    glyphs = sorted(values)
    if kind == 8:
        span = range(glyphs[0], glyphs[-1] + 1)
        return _words([8, span[0], len(span), *(values.get(glyph, 1) for glyph in span)])
    units = [[glyph] * (2 if kind == 2 else 1) + [values[glyph]] for glyph in glyphs]
    return _words([kind, 2 * len(units[0]), len(units), 0, 0, 0, *sum(units, [])])


def _machine(sequences, entry, *tables):
    """A tree of the sequences, none the start of another. `entry(index, position)` gives the flags
    and data for one glyph of one of them, and `entry(None, None)` those that do nothing."""
    classes = {glyph: FIRST_CLASS + i
               for i, glyph in enumerate(sorted({g for glyphs in sequences for g in glyphs}))}
    entries, rows = [(0, *entry(None, None))], {(): {}}
    for index, glyphs in enumerate(sequences):
        for position, glyph in enumerate(glyphs):
            path, is_last = tuple(glyphs[:position + 1]), position == len(glyphs) - 1
            if not is_last:
                rows.setdefault(path, {})
            entries.append((0 if is_last else list(rows).index(path) + 1, *entry(index, position)))
            rows[path[:-1]][classes[glyph]] = len(entries) - 1
    count = FIRST_CLASS + len(classes)
    states = [(rows[()] | row).get(c, 0) for row in [{}, *rows.values()] for c in range(count)]
    parts = [padded(part) for part in (_lookup(classes, (2, 6, 8)[len(classes) % 3]),
                                       _words(states), b"".join(map(_words, entries)), *tables)]
    offsets = [4 + 4 * len(parts) + sum(map(len, parts[:i])) for i in range(len(parts))]
    return pack(f"{1 + len(parts)}I", count, *offsets) + b"".join(parts)


def ligatures(rules):
    """`rules` maps tuples of glyphs to one."""
    actions, starts = [], []
    for index, glyphs in enumerate(rules):
        starts.append(len(actions))
        actions += [-glyph & 0x3FFFFFFF for glyph in glyphs[:0:-1]]
        actions.append(0x80000000 | (index - glyphs[0]) & 0x3FFFFFFF)

    def entry(index, position):
        if index is None:
            return 0, 0
        is_last = position == len([*rules][index]) - 1
        return SET_COMPONENT | PERFORM_ACTION * is_last, starts[index]

    return 2, _machine([*rules], entry, pack(f"{len(actions)}I", *actions),
                       _words(range(len(rules))), _words(rules.values()))


def swap(replacements):
    return 4, padded(_lookup(replacements, 6))


def swap_before(first, second, replacement):
    """`first` becomes `replacement` where `second` follows."""
    steps = {None: (0, NONE, NONE), 0: (SET_MARK, NONE, NONE), 1: (0, 0, NONE)}
    return 1, _machine([(first, second)], lambda _, position: steps[position],
                       pack("I", 4) + _lookup({first: replacement}, 6))


def insert_after(glyph, added):
    one_glyph = 1 << 5
    return 5, _machine([(glyph,)], lambda index, _: (0, NONE, NONE) if index is None
                       else (one_glyph, 0, NONE), _words([added]))


def table(*subtables):
    any_direction = 0x20000000
    body = b"".join(pack("III", 12 + len(data), any_direction | kind, 1) + data
                    for kind, data in subtables)
    return pack("HHI", 2, 0, 1) + pack("IIII", 1, 16 + len(body), 0, len(subtables)) + body
