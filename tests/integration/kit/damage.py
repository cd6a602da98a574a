"""For each finding of `check`, good fonts that are damaged in just that way."""
import io

from fontTools.ttLib import TTFont
from PIL import Image

from .packed import (CHARACTERS, LETTERS, bitmap_tables, cbdt_font, checksum, ebdt_font, ebsc,
                     glyph_metrics, graphic, graphics, letters, mask, masked, pack, patched,
                     plain_tables, png, record, sbix, sbix_font, sfnt, strike, subtable,
                     text_tables)
from .pngs import RGB, chunk, header

HEART, JOINER, SELECTOR, FIRE, STAR = 0x2764, 0x200D, 0xFE0F, 0x1F525, 0x2B50


def without(font, *tags):
    return {tag: data for tag, data in font.items() if tag not in tags}


def changed(font, tag, offset, layout, *values):
    return {**font, tag: patched(font[tag], offset, layout, *values)}


def cut(font, tag, size):
    return {**font, tag: font[tag][:size]}


def moved(font, tag, offset_of):
    """The file with one directory entry pointed at offset_of(file, own offset)."""
    file = sfnt(font)
    entry = file.index(tag.encode())
    offset = int.from_bytes(file[entry + 8:entry + 12], "big")
    return readjusted(patched(file, entry + 8, "I", offset_of(file, offset)))


def readjusted(file):
    field = TTFont(io.BytesIO(file)).reader.tables["head"].offset + 8
    file = patched(file, field, "I", 0)
    return patched(file, field, "I", (0xB1B0AFBA - checksum(file)) % 2**32)


def collection(font):
    """A collection that lists the font twice."""
    file = sfnt(font)
    for entry in range(12, 12 + 16 * len(font), 16):
        file = patched(file, entry + 8, "I", int.from_bytes(file[entry + 8:entry + 12], "big") + 20)
    return b"ttcf" + pack("HHIII", 1, 0, 2, 20, 20) + file


def flipped(data, position):
    return data[:position] + bytes([data[position] ^ 1]) + data[position + 1:]


def encoded(kind, colour=(255, 0, 0)):
    file = io.BytesIO()
    Image.new("RGBA"[:len(colour)], (8, 8), colour).save(file, kind)
    return file.getvalue()


def records(image, depth=32, **changed_records):
    """A subtable of index format 1 with the letters, of which those named are replaced."""
    table = letters(1, image, depth)
    table["records"].update({2 + "ABCDEF".index(name): data
                             for name, data in changed_records.items()})
    return table


def cbdt_png(body):
    return cbdt_font(records(17, B=record(17, 0, body=body)))


def sbix_with(**changed_records):
    return sbix_font(graphics(**changed_records))


def composite(*components, depth=1, image=1, width=8):
    """Letters A to E as images of the width, and F as a composite."""
    parts = letters(1, image, depth, LETTERS[:-1], width=width)
    return parts, subtable(1, 8, {7: record(8, 0, body=components)})


def with_glyphs(count):
    """The plain tables for a font of more glyphs, all as wide."""
    font = changed(plain_tables(), "maxp", 4, "H", count)
    return {**changed(font, "post", 0, "I", 0x30000), "hmtx": pack("H", 800) + bytes(2 * count)}


def nested(depth, copies):
    """Composites that each draw `copies` of the glyph before, down to the letters."""
    chain = {glyph: record(8, 0, body=[(glyph - 1, 0, 0)] * copies)
             for glyph in range(8, 8 + depth)}
    return {**with_glyphs(8 + depth),
            **bitmap_tables("EBDT", strike(letters(1, 1, 1), subtable(1, 8, chain), depth=1))}


def emoji_font(rules, feature="ccmp", unmapped=()):
    """Letters A to C are a heart, a fire and a star; E and F are blank, as ZWJ and FE0F."""
    characters = {0x20: "space", HEART: "A", FIRE: "B", STAR: "C", JOINER: "E", SELECTOR: "F"}
    characters = {code: name for code, name in characters.items() if code not in unmapped}
    lookups = "".join(f"lookup L{i} {{ {rule}; }} L{i};" for i, rule in enumerate(rules))
    tables = text_tables(characters, features=f"feature {feature} {{ {lookups} }} {feature};")
    return {**tables, **bitmap_tables("CBDT", strike(letters(1, 17, glyphs=range(2, 6))))}


def renamed(font, old, new):
    return {**without(font, old), new: font[old]}


def two_strikes(*subtables, ppem=20):
    second = strike(*subtables, ppem=ppem)
    return {**plain_tables(), **bitmap_tables("CBDT", strike(letters(1, 17)), second)}


def overlapping_images():
    first, second = letters(2, 5, 1, LETTERS[:3]), letters(2, 5, 1, LETTERS[3:])
    return ebdt_font(first, {**second, "data_offset": 7})


def dupes(**targets):
    return sbix_with(**{name: graphic(b"dupe", target) for name, target in targets.items()})


def with_text(font, **text):
    return {**font, **text_tables(**text)}


def wide_cmap():
    font = cbdt_font(letters(1, 17, glyphs=LETTERS[:-1]))
    return changed(changed(font, "maxp", 4, "H", 7), "post", 0, "I", 0x30000)


SPARE = {"pad0": bytes(8), "pad1": bytes(4)}
LIST = 8 + 48  # where the only strike's range records start

# Any font without outlines gets one of these notes.
STANDING_NOTES = {"windows-install", "firefox-invisible", "bitmap-only"}

# Each is the code, a function that makes the font, and any codes that must come with it.
CASES = [
    ("not-a-font", lambda: b"GIF89a" + bytes(40)),
    ("font-damaged", lambda: sfnt(cbdt_font())[:-20]),
    ("table-order", lambda: sfnt(cbdt_font(), order=lambda tags: sorted(tags, reverse=True))),
    ("table-checksum", lambda: flipped(sfnt({**cbdt_font(), "zzzz": bytes(8)}), -2)),
    ("font-checksum", lambda: sfnt(cbdt_font()) + b"\1\0\0\0"),
    ("table-alignment", lambda: moved({**cbdt_font(), "pad0": bytes(5)}, "pad0",
                                      lambda file, offset: offset + 1)),
    ("table-overlap", lambda: moved({**cbdt_font(), **SPARE}, "pad1",
                                    lambda file, offset: offset - 4)),
    ("collection-member", lambda: collection(cbdt_font())),
    ("sfnt-version", lambda: sfnt(cbdt_font(), version=0x4F54544F)),
    *[("table-missing", lambda tag=tag: without(cbdt_font(), tag))
      for tag in ("head", "maxp", "hhea", "hmtx", "cmap")],
    *[("table-advised", lambda tag=tag: without(cbdt_font(), tag))
      for tag in ("name", "OS/2", "post")],
    ("head-as-bhed", lambda: without(renamed(ebdt_font(), "head", "bhed"), "hhea", "hmtx")),
    ("metrics-count", lambda: cut(cbdt_font(), "hmtx", 6)),
    ("table-damaged", lambda: cut(cbdt_font(), "hmtx", 2)),
    ("table-damaged", lambda: cut(cbdt_font(), "CBLC", 30)),
    ("table-damaged", lambda: cut(sbix_font(), "sbix", 10)),
    ("table-damaged", lambda: {**ebdt_font(), "EBSC": ebsc((20, 10))[:-1]}),

    ("no-bitmaps", plain_tables),
    ("no-bitmaps", lambda: {**plain_tables(), **bitmap_tables("CBDT")}),
    ("table-unpaired", lambda: without(cbdt_font(), "CBDT")),
    ("table-unpaired", lambda: without(ebdt_font(), "EBLC")),
    ("table-version", lambda: changed(cbdt_font(), "CBLC", 0, "H", 4)),
    ("table-version", lambda: changed(cbdt_font(), "CBDT", 0, "H", 0)),
    ("table-version", lambda: changed(sbix_font(), "sbix", 0, "H", 2)),
    ("table-version-unusual", lambda: changed(cbdt_font(), "CBLC", 0, "H", 2)),
    ("too-many-strikes", lambda: {**sbix_font(), "sbix": sbix(*[(n + 1, {}) for n in range(257)])}),
    ("font-expands", lambda: ebdt_font(letters(2, 5, 1), *[{**letters(2, 5, 1), "reuse": 0,
                                                           "last": 65535}] * 5)),
    ("strike-ppem", lambda: cbdt_font(ppem=0)),
    ("strike-ppem", lambda: {**sbix_font(), "sbix": sbix((0, graphics()))}),
    ("depth-invalid", lambda: ebdt_font(letters(1, 1, 1), depth=3)),
    ("depth-invalid", lambda: ebdt_font(depth=32)),
    ("strike-repeated", lambda: two_strikes(letters(1, 17), ppem=10)),
    ("strike-sparse", lambda: two_strikes(letters(1, 17, glyphs=LETTERS[1:], advance=16))),
    ("strike-sparse", lambda: {**sbix_font(), "sbix": sbix((10, graphics()),
                                                           (20, graphics(C=b"")))}),
    ("strike-glyph-range", lambda: cbdt_font(last=6)),
    ("index-size", lambda: cbdt_font(size=16)),
    ("index-size", lambda: cbdt_font(size=4000)),
    ("substitute-missing", lambda: {**ebdt_font(), "EBSC": ebsc((20, 11))}, "unportable-ebsc"),

    ("offset-out-of-bounds", lambda: cbdt_font(offset=5000)),
    ("offset-out-of-bounds", lambda: cbdt_font(count=2**31)),
    ("offset-out-of-bounds", lambda: changed(cbdt_font(), "CBLC", LIST + 4, "I", 2**32 - 4)),
    ("offset-out-of-bounds", lambda: cbdt_font({**letters(1, 17), "data_offset": 2**32 - 1})),
    ("offset-out-of-bounds", lambda: cut(cbdt_font(), "CBDT", -1)),
    ("offset-out-of-bounds", lambda: cut(sbix_font(), "sbix", -1)),
    ("offset-out-of-bounds", lambda: changed(sbix_font(), "sbix", 8, "I", 2**32 - 2)),
    ("offset-out-of-bounds", lambda: sbix_with(A=masked(png(1), offset=2**20))),
    ("offset-order", lambda: ebdt_font({**letters(3, 1, 1),
                                        "offsets": [0, 13, 26, 13, 52, 65, 78]})),
    ("offset-order", lambda: changed(sbix_font(), "sbix", 16 + 4 * 4, "I", 41)),
    ("range-reversed", lambda: cbdt_font({**letters(1, 17), "first": 7, "last": 2})),
    ("range-order", lambda: cbdt_font(letters(1, 17, glyphs=LETTERS[3:]),
                                      letters(1, 17, glyphs=LETTERS[:3]))),
    ("range-overlap", lambda: ebdt_font(letters(1, 1, 1, LETTERS[:3]),
                                        {**letters(4, 1, 1, LETTERS[3:]), "first": 4})),
    ("glyph-hidden", lambda: cbdt_font(letters(1, 17, glyphs=(2, 3, 5, 6, 7)),
                                       letters(1, 17, glyphs=[4]))),
    ("glyph-outside-range", lambda: ebdt_font({**letters(5, 5, 1), "last": 6})),
    ("glyph-order", lambda: ebdt_font(letters(4, 1, 1, (2, 3, 5, 4, 6, 7)))),
    ("glyph-count", lambda: cbdt_font(letters(1, 17, glyphs=range(2, 9)))),
    ("glyph-count", lambda: sbix_font({2: graphic(b"png ", png(2))}, glyph_count=5)),
    ("index-alignment", lambda: cbdt_font({**letters(1, 17), "lead": bytes(2)})),
    ("index-closing-pair", lambda: cbdt_font({**letters(4, 17), "closing": 0}), "unportable-index"),
    *[("format-invalid", lambda index=index, image=image: changed(cbdt_font(), "CBLC", LIST + 8,
                                                                  "HH", index, image))
      for index, image in ((0, 17), (6, 17), (257, 17), (1, 0), (1, 4), (1, 19), (3, 5))],
    ("format-invalid", lambda: cbdt_font(depth=8)),
    ("format-invalid", lambda: {**plain_tables(), **bitmap_tables(
        "bdat", strike(*composite((2, 0, 0)), depth=1))}),

    ("record-truncated", lambda: ebdt_font(records(1, 1, B=record(1, 3, 1)[:-1]))),
    ("record-truncated", lambda: cbdt_font(records(17, B=record(17, 3)[:-1]))),
    ("record-truncated", lambda: ebdt_font(letters(1, 1, 1, LETTERS[:-1]), subtable(
        1, 8, {7: record(8, 0, body=[(2, 0, 0)])[:-1]}))),
    ("record-truncated", lambda: sbix_with(B=bytes(5))),
    ("record-truncated", lambda: sbix_with(B=graphic(b"dupe", b"\0"))),
    ("graphic-type", lambda: sbix_with(B=graphic(b"webp", b"RIFF"))),
    ("mask-blend-mode", lambda: sbix_font(graphics(A=masked(png(1))), masks=mask(png(2), 5))),
    ("image-overlap", overlapping_images),
    ("image-type", lambda: cbdt_png(encoded("JPEG"))),
    ("image-type", lambda: sbix_with(B=graphic(b"png ", encoded("JPEG")))),
    ("image-damaged", lambda: cbdt_png(flipped(png(3), 60))),
    ("image-damaged", lambda: cbdt_png(png(3)[:-20])),
    ("image-damaged", lambda: sbix_with(B=graphic(b"png ", flipped(png(3), 60)))),
    ("image-too-large", lambda: sbix_with(B=graphic(b"png ", png(3).replace(
        header(8, 8, colour=RGB), header(9000, 8, colour=RGB))))),
    ("png-size", lambda: cbdt_png(png(3, 8, 7))),
    ("png-chunk", lambda: cbdt_png(png(3, extra=chunk(b"tEXt", b"a\0b")))),
    ("reference-missing", lambda: ebdt_font(*composite((1, 0, 0)))),
    ("reference-missing", lambda: dupes(B=500), "sbix-dupe"),
    ("reference-cycle", lambda: ebdt_font(*composite((2, 0, 0), (7, 0, 0)))),
    ("reference-cycle", lambda: dupes(B=4, C=3), "sbix-dupe"),
    ("reference-depth", lambda: nested(65, 1)),
    ("reference-expansion", lambda: nested(40, 2)),

    ("advance-mismatch", lambda: ebdt_font(records(1, 1, B=record(1, 3, 1, advance=9)))),
    ("advance-mismatch", lambda: cbdt_font(records(17, B=record(17, 3, advance=10)))),
    ("advance-overlap", lambda: cbdt_font(records(17, B=record(17, 3, width=12)))),
    ("advance-overlap", lambda: sbix_with(B=graphic(b"png ", png(3, 12)))),
    ("metrics-wrapped", lambda: cbdt_font(ascender=160 - 256)),
    ("metrics-wrapped", lambda: cbdt_font(records(17, B=record(17, 3, height=160, top=160 - 256)))),
    ("unportable-index", lambda: cbdt_font(letters(2, 19))),
    ("unportable-raw-color", lambda: cbdt_font(letters(1, 1))),
    ("unportable-composite", lambda: cbdt_font(*composite((2, 0, 0), depth=32, image=17))),
    ("unportable-depth", lambda: ebdt_font(depth=4)),
    ("unportable-ebsc", lambda: {**ebdt_font(), "EBSC": ebsc((20, 10))}),
    ("misread-rows", lambda: ebdt_font(records(2, 1, B=glyph_metrics(False, 5) + b"\x80" * 8))),
    ("misread-rows", lambda: ebdt_font(letters(1, 2, 2, width=3, height=3), depth=2),
     "unportable-depth"),
    ("misread-component-offset", lambda: ebdt_font(*composite((2, 1, 0), depth=8, width=4),
                                                   depth=8)),
    ("misread-narrow-component", lambda: ebdt_font(*composite((2, 1, 0), image=2, width=4))),
    ("misread-vertical-metrics", lambda: ebdt_font(letters(1, 1, 1, advance=12), flags=2)),
    ("component-outside", lambda: ebdt_font(*composite((2, 0, 1)))),

    ("sbix-flags", lambda: sbix_font(flags=0)),
    ("sbix-draw-outlines", lambda: sbix_font(flags=3)),
    ("sbix-dupe", lambda: dupes(B=2)),
    ("sbix-graphic-type", lambda: sbix_with(B=graphic(b"flip", 2))),
    *[("sbix-graphic-type", lambda tag=tag, kind=kind: sbix_with(B=graphic(tag, encoded(kind))))
      for tag, kind in ((b"jpg ", "JPEG"), (b"tiff", "TIFF"), (b"pdf ", "PDF"))],
    ("sbix-graphic-type", lambda: sbix_font(graphics(A=masked(png(1))), masks=mask(png(2)))),
    ("dupe-chain", lambda: dupes(B=2, C=3, D=4, E=5, F=6), "sbix-dupe"),
    ("dupe-advance", lambda: with_text(dupes(B=2), outlines={}, metrics={"B": (900, 0)}),
     "sbix-dupe"),
    ("dupe-origin", lambda: sbix_with(B=graphic(b"dupe", 2, x=3)), "sbix-dupe"),
    ("sbix-side-bearing", lambda: with_text(sbix_font(), outlines={}, metrics={"B": (800, 200)})),
    ("sbix-outline-shift", lambda: with_text(sbix_font(), outlines={"B": (0, -200)})),

    ("glyf-missing", lambda: without(sbix_font(), "glyf", "loca")),
    ("glyf-empty", lambda: cut(sbix_font(), "glyf", 0)),
    ("outlines-hidden", lambda: with_text(cbdt_font(letters(1, 17, glyphs=LETTERS[1:])),
                                          outlines={"A": (0, 0)})),
    ("masks-hidden", lambda: {**ebdt_font(), **cbdt_font(letters(1, 17, glyphs=LETTERS[1:]))}),
    ("colour-hidden", lambda: {**ebdt_font(), **sbix_font()}),
    ("scalable-blank", lambda: {**ebdt_font(), **plain_tables(glyf=True)}),
    ("table-ignored", lambda: {**ebdt_font(), **cbdt_font()}),
    ("windows-install", cbdt_font),
    ("firefox-invisible", sbix_font),
    ("bitmap-only", ebdt_font),

    ("cmap-empty", lambda: {**cbdt_font(), "cmap": pack("HH", 0, 0)}),
    ("cmap-glyph", wide_cmap),
    ("glyph-blank", lambda: cbdt_font(letters(1, 17, glyphs=LETTERS[1:]))),
    ("component-blank", lambda: with_text(cbdt_font(letters(1, 17, glyphs=LETTERS[1:])),
                                          features="feature ccmp { sub A B by C; } ccmp;")),
    ("picture-blank", lambda: ebdt_font(records(1, 1, B=glyph_metrics(False) + bytes(8)))),
    ("picture-blank", lambda: sbix_with(B=graphic(b"png ", encoded("PNG", (255, 0, 0, 0))))),
    ("emojicompat-broken", lambda: {
        **cbdt_font(), "meta": pack("4I4s3I", 1, 0, 0, 1, b"Emji", 28, 4, 0xFF000000)}),
    ("selector-unmapped", lambda: with_text(cbdt_font(), characters={**CHARACTERS, HEART: "A"})),
    ("selector-required", lambda: emoji_font(["sub A F E B by D"])),
    ("component-unmapped", lambda: emoji_font(["sub A E B by D"], unmapped=[JOINER])),
    ("ligature-order", lambda: emoji_font(["sub A B by C", "sub A B B by D"])),
    ("ligature-feature", lambda: emoji_font(["sub A E B by D"], feature="liga")),
]


def first_case(code):
    return next(case[1] for case in CASES if case[0] == code)()
