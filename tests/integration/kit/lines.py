"""Text as HarfBuzz shapes it and FreeType draws it."""
import subprocess
from collections import namedtuple

import numpy
from fontTools.ttLib import TTFont

from .readers import FreeType, shape

# Premultiplied RGBA, cut to the ink; `left` and `top` are in pixels, and `advance` in ems.
Line = namedtuple("Line", "pixels left top advance glyphs")
# Premultiplying after blending rounds otherwise than before it.
ROUNDING = 2


def _rgba(pixels):
    return pixels if pixels.ndim == 3 else numpy.dstack([0 * pixels] * 3 + [255 * (pixels > 0)])


def _lay_over(layers):
    layers = [layer for layer in layers if layer[0].any()]
    if not layers:
        return numpy.zeros((0, 0, 4)), 0, 0
    left, top = min(x for _, x, _ in layers), max(y for _, _, y in layers)
    canvas = numpy.zeros((max(top - y + len(pixels) for pixels, _, y in layers),
                          max(x - left + pixels.shape[1] for pixels, x, _ in layers), 4), "f4")
    for pixels, x, y in layers:
        under = canvas[top - y:top - y + len(pixels), x - left:x - left + pixels.shape[1]]
        under[:] = pixels + under * (1 - pixels[..., 3:] / numpy.float32(255))
    rows, columns = (numpy.flatnonzero(canvas[..., 3].any(axis)) for axis in (1, 0))
    return (canvas[rows[0]:rows[-1] + 1, columns[0]:columns[-1] + 1].round().astype("i2"),
            left + columns[0], top - rows[0])


def draw_lines(path, texts, ppem=None, features=""):
    """A Line for each text, by text. WOFF2 is unpacked beside itself first."""
    if path.suffix == ".woff2":
        subprocess.run(["woff2_decompress", path], check=True, capture_output=True)
        path = path.with_suffix(".ttf")
    reader, lines, texts = FreeType(path, ppem), {}, list(texts)
    em = TTFont(path, lazy=True)["head"].unitsPerEm
    scale = (ppem or max(reader.ppems)) / em
    shaped = shape(path, texts, "--remove-default-ignorables", f"--features={features}")
    for text, glyphs in zip(texts, shaped, strict=True):
        layers, pen = [], 0
        for glyph in glyphs:
            drawn = reader.draw(glyph["g"])
            layers.append((_rgba(drawn.pixels), drawn.left + round((pen + glyph["dx"]) * scale),
                           drawn.top + round(glyph["dy"] * scale)))
            pen += glyph["ax"]
        lines[text] = Line(*_lay_over(layers), pen / em, [glyph["g"] for glyph in glyphs])
    return lines


def look_alike(a, b):
    slack = ROUNDING if max(len(a.glyphs), len(b.glyphs)) > 1 else 0
    return (a[1:4] == b[1:4] and a.pixels.shape == b.pixels.shape
            and abs(a.pixels - b.pixels).max(initial=0) <= slack)


def in_hex(text):
    return " ".join(f"{ord(c):04X}" for c in text)


def changed_texts(before, path, ppem=None, features=""):
    """Those of the lines `before` that the font draws otherwise, in hexadecimal."""
    after = draw_lines(path, before, ppem, features)
    return [in_hex(text) for text in before if not look_alike(before[text], after[text])]
