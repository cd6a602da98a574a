"""How two fonts differ to their readers, whatever their bytes and glyph IDs."""
import base64
import io
import re
import subprocess

import freetype
import numpy
from fontTools.ttLib import TTFont
from PIL import Image

from ..readers import bitmap_pixels, premultiplied, shape
from .calls import TEXTS

NO_PIXELS = numpy.zeros(0)
OUTLINE_PPEM = 52
FIELDS = {
    "head": "unitsPerEm macStyle", "hhea": "ascent descent lineGap",
    "post": "isFixedPitch underlinePosition underlineThickness",
    "OS/2": "usWeightClass usWidthClass fsSelection fsType achVendID sTypoAscender sTypoDescender "
            "sTypoLineGap usWinAscent usWinDescent sxHeight sCapHeight",
    "CBDT": "version", "sbix": "flags"}


def _unpacked(font):
    """hb-shape reads no WOFF2."""
    if font.suffix != ".woff2":
        return font
    subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
    return font.with_suffix(".ttf")


def _by_freetype(face, placed, flags):
    try:
        face.load_glyph(placed["g"], flags | freetype.FT_LOAD_RENDER)
    except freetype.FT_Exception:
        return (placed["ax"],), NO_PIXELS
    slot = face.glyph
    return ((placed["ax"], slot.advance.x, slot.bitmap_left, slot.bitmap_top),
            bitmap_pixels(slot.bitmap).astype(int))


def _from_svg(documents, placed):
    for document, first, last in documents:
        if first <= placed["g"] <= last and "base64," in document:
            place = re.findall(r' (?:transform|x|y|width|height)="(.*?)"', document)
            png = base64.b64decode(re.search(r'base64,(.*?)"', document)[1])
            return (placed["ax"], *place), premultiplied(Image.open(io.BytesIO(png))).astype(int)
    return (placed["ax"],), NO_PIXELS


def _drawing(font, is_slice):
    """By strike and text: each glyph's advances, place and pixels."""
    face, tables, drawn = freetype.Face(str(font)), TTFont(font), {}
    lines = dict(zip(TEXTS, shape(font, TEXTS)))
    if is_slice:
        lines = {text: line for text, line in lines.items() if len(line) == 1 and line[0]["g"]}

    def add(strike, draw):
        for text, line in lines.items():
            glyphs = list(map(draw, line))
            if not is_slice or glyphs[0][1].any():
                drawn[strike, text] = glyphs

    for strike, size in enumerate(face.available_sizes):
        face.select_size(strike)
        drawn[size.y_ppem // 64, "line"] = [((face.size.ascender, face.size.descender), NO_PIXELS)]
        add(size.y_ppem // 64, lambda placed: _by_freetype(face, placed, freetype.FT_LOAD_COLOR))
    if "SVG " in tables:
        add("SVG", lambda placed: _from_svg(tables["SVG "].docList, placed))
    elif face.is_scalable and "CBDT" not in tables:
        face.set_pixel_sizes(0, OUTLINE_PPEM)
        add("outlines", lambda placed: _by_freetype(face, placed, freetype.FT_LOAD_NO_BITMAP))
    return drawn


def _drawn_differently(old_fonts, new_fonts, is_lossy):
    """A lossy encoder may choose other colours, so there the mean error is bounded."""
    def alike(old, new):
        return (old[0] == new[0] and old[1].shape == new[1].shape
                and abs(old[1] - new[1]).sum() <= 2 * is_lossy * old[1].size)

    old, new = ({key: line for font in fonts
                 for key, line in _drawing(font, len(old_fonts) > 1).items()}
                for fonts in (old_fonts, new_fonts))
    assert any(pixels.any() for line in old.values() for _, pixels in line)
    return [key for key in old | new if len(old.get(key, [])) != len(new.get(key, []))
            or not all(map(alike, old[key], new[key]))]


def _names(font):
    return {number: font["name"].getDebugName(number) for number in range(20)}


def _metrics(font):
    found = {f"{tag}.{field}": getattr(font[tag], field, None)
             for tag, fields in FIELDS.items() if tag in font for field in fields.split()}
    if "vmtx" in font:
        found["vmtx"] = {font["vmtx"][name][0] for name in font.getBestCmap().values()}
    return found


def _changed(old, new):
    return {key: (old[key], new.get(key)) for key in old if old[key] != new.get(key)}


def differences(old_fonts, new_fonts, is_lossy=False):
    """What changed, by aspect. Each side is one font, or the slices of one.

    Slices are compared as a whole, since a picture may move from one to another.
    """
    if [font.read_bytes() for font in old_fonts] == [font.read_bytes() for font in new_fonts]:
        return {}
    old_fonts, new_fonts = (list(map(_unpacked, fonts)) for fonts in (old_fonts, new_fonts))
    old, new = TTFont(old_fonts[0]), TTFont(new_fonts[0])
    old_tags, new_tags = ({tag for font in fonts for tag in TTFont(font).keys()}
                          for fonts in (old_fonts, new_fonts))
    found = {"tables": old_tags - new_tags,
             "names": _changed(_names(old), _names(new)),
             "metrics": _changed(_metrics(old), _metrics(new)),
             "drawing": _drawn_differently(old_fonts, new_fonts, is_lossy)}
    return {aspect: change for aspect, change in found.items() if change}
