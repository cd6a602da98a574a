"""Emoji fonts with every kind of shaping rule, made without bitmapc."""
import io
import itertools
import random

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from . import morx, packed
from .art import picture
from .bases import with_raw_tables
from .readers import text_of

# A pixel is 40 units, and the pictures fill the line.
PPEM = ART = 20
EM = ADVANCE = 800
BOTTOM = -4
ZWJ = "\u200d"


def _png(name):
    data = io.BytesIO()
    picture(name, ART).save(data, "PNG")
    return data.getvalue()


def _corners(is_wanted):
    pen = TTGlyphPen(None)
    for x, y in [(80, -200), (EM, 600)] if is_wanted else []:
        pen.moveTo((x, y))
        pen.lineTo((x - 1, y))
        pen.closePath()
    return pen.glyph()


class EmojiFont:
    """Add glyphs and rules, then save it. Glyphs are IDs; with `uses_morx`, rules go into morx."""

    def __init__(self, characters, uses_morx=False):
        self.uses_morx = uses_morx
        self.advances, self.blanks, self.rules, self.positions = [ADVANCE, 200], {0, 1}, [], []
        self.cmap = {" ": 1} | {c: self.add_glyph(*[0, True] * (c == ZWJ)) for c in characters}

    def add_glyph(self, advance=ADVANCE, is_blank=False):
        self.blanks |= {len(self.advances)} if is_blank else set()
        self.advances.append(advance)
        return len(self.advances) - 1

    def glyphs(self, text):
        return tuple(self.cmap[c] for c in text)

    def _add(self, feature_rules, subtable):
        self.rules.append(subtable if self.uses_morx else feature_rules)

    def ligatures(self, rules):
        self._add("".join(f"sub {_named(*glyphs)} by g{result};"
                          for glyphs, result in rules.items()), morx.ligatures(rules))

    def swap(self, glyph, result):
        self._add(f"sub g{glyph} by g{result};", morx.swap({glyph: result}))

    def swap_before(self, glyph, following, result):
        self._add(f"sub g{glyph}' g{following} by g{result};",
                  morx.swap_before(glyph, following, result))

    def split(self, glyph, first, second):
        self._add(f"sub g{glyph} by {_named(first, second)};", morx.insert_after(glyph, second))
        if self.uses_morx:
            self.swap(glyph, first)

    def move(self, glyph, right, up):
        self.positions.append(f"pos g{glyph} <{right} {up} 0 0>;")

    def _pictures(self, table, has_corners):
        drawn = [g for g in range(len(self.advances)) if g not in self.blanks]
        if table == "sbix":
            origin = (-1, BOTTOM + 5) if has_corners else (0, BOTTOM)
            records = {g: packed.graphic(b"png ", _png(g), *origin) for g in drawn}
            return {"sbix": packed.sbix((PPEM, records), glyph_count=len(self.advances))}
        records = {g: packed.glyph_metrics(False, ART, ART, 0, ART + BOTTOM,
                                           self.advances[g] * PPEM // EM)
                   + packed.pack("I", len(_png(g))) + _png(g) for g in drawn}
        return packed.bitmap_tables("CBDT", packed.strike(packed.subtable(1, 17, records),
                                                          ppem=PPEM, ascender=ART + BOTTOM))

    def save(self, path, table="sbix", has_corners=False):
        names = [".notdef", *(f"g{glyph}" for glyph in range(1, len(self.advances)))]
        builder = FontBuilder(EM)
        builder.setupGlyphOrder(names)
        builder.setupCharacterMap({ord(c): names[glyph] for c, glyph in self.cmap.items()})
        if table == "sbix":
            builder.setupGlyf({name: _corners(has_corners and glyph not in self.blanks)
                               for glyph, name in enumerate(names)})
        builder.setupHorizontalMetrics({name: (advance, 79 * has_corners)
                                        for name, advance in zip(names, self.advances)})
        builder.setupHorizontalHeader(ascent=640, descent=-160)
        builder.setupNameTable({"familyName": "Shaped", "styleName": "Regular"})
        builder.setupOS2(sTypoAscender=640, sTypoDescender=-160, usWinAscent=640, usWinDescent=160)
        builder.setupPost(keepGlyphNames=False)
        lookups = "".join(f"lookup l{i} {{ {rules} }} l{i};" for i, rules in enumerate(self.rules))
        builder.addOpenTypeFeatures("languagesystem DFLT dflt;" + "".join(
            f"feature {tag} {{ {text} }} {tag};"
            for tag, text in [("ccmp", "" if self.uses_morx else lookups),
                              ("dist", "".join(self.positions))] if text))
        tables = {"morx": morx.table(*self.rules)} if self.uses_morx else {}
        with_raw_tables(builder.font, **tables, **self._pictures(table, has_corners)).save(path)
        return path


def _named(*glyphs):
    return " ".join(f"g{glyph}" for glyph in glyphs)


CHARACTERS = text_of("200D 1F3FB 1F3FF 1F44D 1F468 1F469 1F467 1F4BB 1FAF1 1FAF2 1F1E9 1F1EA 1F1F8")
EMOJI = [*map(text_of, [
    "1F44D 1F3FB", "1F44D 1F3FF", "1F469 1F3FF", "1F468 1F3FB", "1F469 200D 1F4BB", "1F1E9 1F1EA",
    "1F1EA 1F1F8", "1F1F8 1F1EA", "1F469 1F3FF 200D 1F4BB", "1F468 200D 1F467", "1FAF1 1F3FF",
    "1F468 200D 1F469 200D 1F467", "1F468 200D 1F467 200D 1F467", "1F469 200D 1F467",
    "1FAF1 1F3FF 200D 1FAF2 1F3FB", "1FAF1 1F3FB 200D 1FAF2 1F3FF", "1FAF2 1F3FB"])]


class RandomFont(EmojiFont):
    """`texts` holds its characters, some emoji, and the text that each rule was made for."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        super().__init__(CHARACTERS, uses_morx=seed % 2)
        self.spelled = {self.cmap[c]: c for c in CHARACTERS[1:]}
        self.texts = [*CHARACTERS[1:], *EMOJI]
        self.moved = set()
        for _ in range(self.chance.randint(2, 7)):
            self.chance.choice([self._ligatures, self._ligatures, self._chained, self._halves,
                                self._in_context, self._swap, self._split, self._move])()

    def _any(self):
        return self.chance.choice([*self.spelled])

    def _result(self, text):
        """Mostly a new glyph, but now and then one that other text has too."""
        self.texts.append(text)
        glyph = self._any() if self.chance.random() < 0.15 else self.add_glyph()
        self.spelled.setdefault(glyph, text)
        return glyph

    def _text(self):
        characters = self.chance.choices(CHARACTERS[1:], k=self.chance.randint(2, 3))
        return self.chance.choice([*EMOJI, *["".join(characters), ZWJ.join(characters)] * 4])

    def _ligatures(self):
        texts = sorted({self._text() for _ in range(4)})
        nested = {b for a, b in itertools.permutations(texts, 2) if b.startswith(a)}
        self.ligatures({self.glyphs(text): self._result(text) for text in texts
                        if text not in nested})

    def _chained(self):
        first, second = [*self.spelled][-1], self._any()
        self.ligatures({(first, second): self._result(self.spelled[first] + self.spelled[second])})

    def _halves(self):
        text, whole = self._text(), self.add_glyph(0, is_blank=True)
        self.texts.append(text)
        self.ligatures({self.glyphs(text): whole})
        self.split(whole, self.add_glyph(0, self.chance.random() < 0.2), self.add_glyph())

    def _in_context(self):
        first, second = self._any(), self._any()
        self.texts.append(self.spelled[first] + self.spelled[second])
        self.swap_before(first, second, self.add_glyph())

    def _swap(self):
        glyph = self._any()
        self.swap(glyph, self._result(self.spelled[glyph]))

    def _split(self):
        self.split(self._any(), self.add_glyph(), self.add_glyph())

    def _move(self):
        glyph = self._any()
        if glyph not in self.moved:
            self.moved.add(glyph)
            self.move(glyph, 80, -40)

    def running_texts(self):
        """Lines of whole emoji, each after a space. Flags stay out, since rules in several lookups
        would pair their letters wrongly in the first place."""
        emoji = [*(text for text in EMOJI if text[0] not in CHARACTERS[10:]), *CHARACTERS[3:10] * 4]
        return [" " + "".join(self.chance.choices(emoji, k=4)) for _ in range(30)]

    def save(self, path):
        table = self.chance.choice(["sbix", "CBDT"])
        self.table = table
        return super().save(path, table, table == "sbix" and self.chance.random() < 0.5)
