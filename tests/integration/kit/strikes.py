"""Strikes of known pixels: their manifests, and what FreeType and fontTools read back."""
import io
from collections import namedtuple

import numpy
from fontTools.ttLib import TTFont, newTable
from PIL import Image

from .readers import Drawn, FreeType, premultiplied

FIRST_CHARACTER = 0x4E00
LOCATORS = {"CBDT": "CBLC", "EBDT": "EBLC"}

# `pixels` is rows of coverage values, or of straight RGBA; `keys` go into the manifest as they are.
Bitmap = namedtuple("Bitmap", "pixels left top advance keys", defaults=(0, 12, 14, {}))
Record = namedtuple("Record", "index image metrics glyph location")


def noise(chance, depth, width, height):
    """Random pixels with ink on all four edges."""
    shape = (height, width, 4) if depth == 32 else (height, width)
    pixels = chance.integers(0, 2 ** min(depth, 8), shape)
    pixels[0, 0] = pixels[-1, -1] = 2 ** min(depth, 8) - 1
    return pixels


def with_margins(pixels, top, bottom, left, right):
    return numpy.pad(pixels, [(top, bottom), (left, right), (0, 0)][:pixels.ndim])


def character(number):
    return chr(FIRST_CHARACTER + number)


def manifest_of(folder, table, strikes, **keys):
    """`strikes` pairs a strike's keys with its bitmaps by number, which also gives their order."""
    glyphs = {}
    for strike, bitmaps in strikes:
        for number, bitmap in bitmaps.items():
            entry = {"bearingX": bitmap.left, "bearingY": bitmap.top, "advance": bitmap.advance,
                     **bitmap.keys}
            if "components" not in entry and not bitmap.pixels.size:
                entry["blank"] = True
            elif "components" not in entry:
                entry["image"] = f"{strike['ppem']}-{number}.png"
                _picture(bitmap.pixels, strike["bitDepth"]).save(folder / entry["image"])
            glyph = glyphs.setdefault(
                number, {"name": f"g{number}", "text": character(number), "images": {}})
            glyph["images"][str(strike["ppem"])] = entry
    listed = [glyphs[number] for number in sorted(glyphs)]
    return {"tables": [table], "ink": "alpha", "strikes": [strike for strike, _ in strikes],
            "glyphs": listed, "glyphOrder": [glyph["name"] for glyph in listed], **keys}


def _picture(pixels, depth):
    if depth != 32:
        alpha = pixels * 255 // (2 ** depth - 1)
        pixels = numpy.dstack([0 * alpha] * 3 + [alpha])
    return Image.fromarray(pixels.astype(numpy.uint8))


def ink(bitmap):
    """A Bitmap or Drawn as a value that does not depend on blank margins."""
    pixels = bitmap.pixels
    if isinstance(bitmap, Bitmap) and pixels.ndim == 3 and pixels.size:
        pixels = premultiplied(_picture(pixels, 32))
    rows, columns = numpy.nonzero(pixels)[:2]
    if not len(rows):
        return None, bitmap.advance
    cropped = pixels[rows.min():rows.max() + 1, columns.min():columns.max() + 1]
    return (cropped.tolist(), bitmap.left + columns.min(), bitmap.top - rows.min()), bitmap.advance


def assert_freetype_draws(font, strikes):
    for strike, bitmaps in strikes:
        reader = FreeType(font, strike["ppem"])
        for number, bitmap in bitmaps.items():
            assert ink(reader.draw(character(number))) == ink(bitmap), (strike, number, bitmap.keys)


class Tables:
    """A font's bitmap tables as fontTools parses them."""

    def __init__(self, path):
        self.font = TTFont(io.BytesIO(path.read_bytes()))
        if "bdat" in self.font:
            for ours, apples in ("EBLC", "bloc"), ("EBDT", "bdat"):
                self.font[ours] = newTable(ours)
                self.font[ours].decompile(self.font.reader[apples], self.font)
        tag = "CBDT" if "CBDT" in self.font else "EBDT"
        self.data, self.locator = self.font[tag], self.font[LOCATORS[tag]]
        tags = ("bdat", "bloc") if "bdat" in self.font else (tag, LOCATORS[tag])
        self.data_size, self.locator_size = (len(self.font.reader[tag]) for tag in tags)

    def strike(self, ppem):
        return next(strike for strike in self.locator.strikes
                    if strike.bitmapSizeTable.ppemY == ppem)

    def formats(self, ppem):
        return [(subtable.indexFormat, subtable.imageFormat)
                for subtable in self.strike(ppem).indexSubTables]

    def record(self, ppem, number):
        strike = self.strike(ppem)
        name = self.font.getBestCmap()[FIRST_CHARACTER + number]
        subtable = next(subtable for subtable in strike.indexSubTables if name in subtable.names)
        glyph = self.data.strikeData[self.locator.strikes.index(strike)][name]
        metrics = subtable.metrics if subtable.imageFormat in (5, 19) else glyph.metrics
        return Record(subtable.indexFormat, subtable.imageFormat, metrics, glyph,
                      subtable.locations[subtable.names.index(name)])

    def draw(self, ppem, number):
        _, image, metrics, glyph, _ = self.record(ppem, number)
        depth = self.strike(ppem).bitmapSizeTable.bitDepth
        if image >= 17:
            pixels = premultiplied(Image.open(io.BytesIO(glyph.imageData)))
        else:
            pixels = _unpack(glyph.imageData, metrics.width, metrics.height, depth, image in (1, 6))
        if hasattr(metrics, "Advance"):
            return Drawn(pixels, metrics.BearingX, metrics.BearingY, metrics.Advance)
        return Drawn(pixels, metrics.horiBearingX, metrics.horiBearingY, metrics.horiAdvance)


def _unpack(data, width, height, depth, byte_aligned):
    stride = -(-width * depth // 8) * 8 if byte_aligned else width * depth
    bits = numpy.unpackbits(numpy.frombuffer(data, numpy.uint8))[:stride * height]
    bits = bits.reshape(height, stride)[:, :width * depth]
    if depth == 32:
        return numpy.packbits(bits, axis=1).reshape(height, width, 4)[..., [2, 1, 0, 3]]
    return bits.reshape(height, width, depth) @ (1 << numpy.arange(depth)[::-1])
