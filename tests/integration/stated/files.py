"""The files that inputs and probes name. All pictures are 16x28, and fill the line at 24 ppem."""
import random

import numpy
from fontTools.ttLib import TTCollection, TTFont
from PIL import Image

from kit import bases, bitmapc, colour_fonts, packed, pixel
from kit.art import picture

PPEM, WIDTH, HEIGHT = 24, 16, 28

# Every input draws these. Probes change TARGET, subsets drop SPARE, and TWIN repeats OTHER.
TARGET, OTHER, TWIN, SPARE = "\U0001F600", "\U0001F601", "\U0001F602", "\U0001F60F"
# Inputs made from art have these too.
JOINED, KEYCAP, JAPAN = "\u2764\u200d\U0001F525", "1\u20e3", "\U0001F1EF\U0001F1F5"
THUMB, TONED_THUMB = "\U0001F44D", "\U0001F44D\U0001F3FE"
# No input has these.
NEW, SECOND_NEW, THIRD_NEW = "\U0001F610", "\U0001F611", "\U0001F612"
GERMANY, SPAIN = "\U0001F1E9\U0001F1EA", "\U0001F1EA\U0001F1F8"

CHARACTERS = {TARGET: "target", OTHER: "other", TWIN: "other", SPARE: "spare"}
SEQUENCES = {JOINED: "joined", KEYCAP: "keycap", JAPAN: "japan", "\u2764": "heart",
             "\U0001F525": "fire", "\U0001F3FE": "tone"}


def _shape(name):
    """Random ink in a frame, so that cropping to the ink never changes the box."""
    chance = random.Random(name)
    ink = numpy.ones((HEIGHT, WIDTH), bool)
    ink[1:-1, 1:-1] = [[chance.random() < 0.5 for _ in range(WIDTH - 2)] for _ in range(HEIGHT - 2)]
    return ink


SHAPES = {name: _shape(name) for name in [*CHARACTERS.values(), *SEQUENCES.values(),
                                          "new", "second", "third", "accent"]}


def hex_of(text, separator=" "):
    return separator.join(f"{ord(character):04X}" for character in text)


def _image(ink, colour=(0, 0, 0, 255), paper=(0, 0, 0, 0)):
    return Image.fromarray(numpy.where(ink[..., None], colour, paper).astype(numpy.uint8))


def _grid(rows, margin=0, spacing=0):
    """The ink of a sprite sheet, from rows of shapes' names."""
    ink = numpy.zeros((margin + len(rows) * (HEIGHT + spacing) - spacing,
                       margin + len(rows[0]) * (WIDTH + spacing) - spacing), bool)
    for y, row in enumerate(rows):
        for x, name in enumerate(row):
            top, left = margin + y * (HEIGHT + spacing), margin + x * (WIDTH + spacing)
            ink[top:top + HEIGHT, left:left + WIDTH] = SHAPES[name]
    return ink


def _pictures():
    """Images by path."""
    new = SHAPES["new"]
    thumb = picture("thumb", 200, 160).rotate(20).resize((WIDTH, HEIGHT))
    toned = thumb.point([*range(0, 256, 2)] * 2 + [*range(256)] * 3)
    return {
        **{f"art/{hex_of(text, '-')}.png": _image(SHAPES[name], (200, 30, 60, 255))
           for text, name in (CHARACTERS | SEQUENCES).items()},
        f"art/{hex_of(THUMB)}.png": thumb, f"art/{hex_of(TONED_THUMB, '-')}.png": toned,
        f"more/{hex_of(NEW)}.png": _image(new),
        f"two/{hex_of(NEW)}.png": _image(new),
        f"two/{hex_of(SECOND_NEW)}.png": _image(SHAPES["second"]),
        f"fresh/{hex_of(TARGET)}.png": _image(SHAPES["target"], (30, 90, 200, 255)),
        "fresh/1F620.png": _image(SHAPES["third"]),
        "extra/1F621.png": _image(SHAPES["third"]),
        "flags/DE.png": _image(new), "new.png": _image(new), "second.png": _image(SHAPES["second"]),
        **{f"misnamed/{region}.gif": _image(new) for region in "AT BE CH CZ DK FI FR IT".split()},
        "wide/DE.png": _image(numpy.ones((HEIGHT // 4, HEIGHT // 2), bool)),
        "light.png": _image(new, (255, 255, 255, 255), (0, 0, 0, 255)),
        "cells.png": _image(_grid([list(CHARACTERS.values())])),
        "grid.png": _image(_grid([["new", "second", "spare"], ["third", "other", "spare"]])),
        "margin.png": _image(_grid([["new", "second"]], margin=3)),
        "spacing.png": _image(_grid([["new", "second"]], spacing=2))}


def _bdf(characters, shrink=1):
    glyphs = [pixel.glyph(ord(text), ["".join(".#"[int(bit)] for bit in row)
                                      for row in SHAPES[name][::shrink, ::shrink]],
                          advance=WIDTH // shrink, bottom=-6 // shrink)
              for text, name in characters.items()]
    return pixel.bdf(glyphs, PPEM // shrink, "ISO8859-1", FONT_ASCENT=22 // shrink,
                     FONT_DESCENT=6 // shrink)


def _texts():
    """The content of other files, by path."""
    characters = CHARACTERS | {"\xe1": "accent"}
    return {
        "pixel.bdf": _bdf(characters), "small.bdf": _bdf(characters, 2),
        "new.bdf": _bdf({NEW: "new"}),
        "pixel.hex": "".join(f"{hex_of(text)}:{numpy.packbits(SHAPES[name][:16]).tobytes().hex()}\n"
                             for text, name in characters.items()),
        "aliases.txt": f"263a;{hex_of(OTHER)}\n",
        "futile-aliases.txt": "".join(f"e00{digit};e10{digit}\n" for digit in range(8)),
        "page.html": f"<p>&#{ord(TARGET)};</p>",
        "keep.txt": "0..1F60E\n1F610..10FFFF\n",
        "long-offsets.json": '{"sources": "art", "strikes": [{"indexFormat": 1}]}',
        "short-form.xml": '<ttFont sources="art"/>',
        "metadata.txt": f"F0001 19 1 {hex_of(OTHER)}\n",
        "gasp.bin": packed.pack("4H", 1, 1, 0xFFFF, 10)}


FONTS = {"cbdt.ttf": "long-offsets.json", "cbdt.woff2": "long-offsets.json --dedupe dupe",
         "sbix.ttf": "art --tables sbix --dedupe none",
         "both.ttf": "art --tables CBDT,sbix --strikes 12,24 --dedupe none",
         "pixel.otb": "pixel.bdf", "sizes.otb": "pixel.bdf small.bdf",
         "traced.ttf": "pixel.bdf --trace", "extra.ttf": "extra --family Extra",
         "second.ttf": "extra --family Second"}


def save_all(folder):
    for path, image in _pictures().items():
        (folder / path).parent.mkdir(exist_ok=True)
        image.save(folder / path, "PNG", compress_level=0)
    for path, content in _texts().items():
        pixel.save(folder, content, path)
    for path, command in FONTS.items():
        bitmapc("build", *command.split(), "-o", path, cwd=folder)
    for name in ("cbdt.ttf", "sbix.ttf", "pixel.otb", "traced.ttf"):
        for extension in (".json", ".ttx"):
            bitmapc("dump", folder / name, "-o", (folder / name).with_suffix(extension))
    text_font = bases.text_font()
    text_font["hhea"].ascent = text_font["OS/2"].sTypoAscender = 917
    text_font["hhea"].descent = text_font["OS/2"].sTypoDescender = -250
    bases.saved(folder, text_font, "text.ttf")
    colour_fonts.colr_font(folder / "drawn.ttf", {"red": [("square", colour_fonts.RED)]}, version=0)
    collection = TTCollection()
    collection.fonts = [TTFont(folder / name) for name in ("extra.ttf", "second.ttf")]
    collection.save(folder / "pair.ttc")
