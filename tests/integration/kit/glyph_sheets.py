"""Holds the pictures of a font, as FreeType reads them, against a browser's drawing of its source.
"""
from collections import namedtuple

import numpy
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

from .browser import visit
from .readers import Drawn, FreeType, on_white

FIRST_CODE = 0xF0000
WIDTH, MOST_HEIGHT, MARGIN = 1920, 3000, 12

# `ours` and `theirs` are RGB on white; `error` is their mean difference over the ink, of 255.
Match = namedtuple("Match", "glyph ours theirs error")


def _with_a_code_for_each_glyph(source, path):
    font = TTFont(source, recalcBBoxes=False)
    subtable = CmapSubtable.newSubtable(12)
    subtable.platformID, subtable.platEncID, subtable.language = 3, 10, 0
    subtable.cmap = {FIRST_CODE + i: name for i, name in enumerate(font.getGlyphOrder()) if i}
    font["cmap"] = newTable("cmap")
    font["cmap"].tableVersion, font["cmap"].tables = 0, [subtable]
    for tag in {"GSUB", "GPOS", "GDEF"} & set(font.keys()):
        del font[tag]
    # Chromium leaves out the tiles of a page that lie beyond this box, which fonts get wrong.
    head = font["head"]
    head.xMin, head.yMin, head.xMax, head.yMax = -8000, -8000, 8000, 8000
    font.flavor = None
    font.save(path)


def _pages(pictures, zoom):
    """Lists of (glyph, left, top), for pictures with a margin around each."""
    page, x, y, row = [], 0, 0, 0
    for glyph, drawn in pictures.items():
        height, width = (side + 2 * MARGIN for side in drawn.pixels.shape[:2])
        if x + width > WIDTH // zoom:
            x, y, row = 0, y + row, 0
        if y + height > MOST_HEIGHT // zoom:
            yield page, y + row
            page, x, y, row = [], 0, 0, 0
        page.append((glyph, x, y))
        x, row = x + width, max(row, height)
    yield page, y + row


def _error(ours, theirs):
    ink = (ours != 255).any(axis=2) | (theirs != 255).any(axis=2)
    return float(numpy.abs(ours - theirs)[ink].mean()) if ink.any() else 0.0


def _pictures(source, reader):
    """By glyph. A colour glyph that has no picture gets a blank one, an em in size."""
    font, size = TTFont(source), reader.face.size.y_ppem
    colr = font["COLR"].table if "COLR" in font and font["COLR"].version else None
    painted = {font.getGlyphID(r.BaseGlyph) for r in colr.BaseGlyphList.BaseGlyphPaintRecord
               } if colr and colr.BaseGlyphList else set()
    blank = Drawn(numpy.zeros((size, size, 4), numpy.uint8), 0, size, 0)
    drawn = {glyph: reader.draw(glyph) for glyph in range(1, reader.face.num_glyphs)}
    return {glyph: picture if picture.pixels.ndim == 3 else blank
            for glyph, picture in drawn.items() if picture.pixels.ndim == 3 or glyph in painted}


def matches(folder, browser, source, font, ppem=None, style="", zoom=1):
    """A Match for each glyph that has a picture. The two fonts have the same glyph IDs.

    The margin shows any ink that the picture lacks. `style` is CSS for the page. With a `zoom`, the
    browser draws that many times as large, which hides how coarsely it follows a curve."""
    reader = FreeType(font, ppem)
    pictures = _pictures(source, reader)
    _with_a_code_for_each_glyph(source, folder / "coded.ttf")
    found = []
    for places, height in _pages(pictures, zoom):
        texts = "".join(f'<text x="{zoom * (x + MARGIN - pictures[glyph].left)}" '
                        f'y="{zoom * (y + MARGIN + pictures[glyph].top)}">'
                        f'&#{FIRST_CODE + glyph};</text>' for glyph, x, y in places)
        page = folder / "sheet.html"
        page.write_text(f"""<!doctype html><style>@font-face {{font-family: s; src: url(coded.ttf)}}
            body {{margin: 0}} text {{font: {zoom * reader.face.size.y_ppem}px s;
            fill: currentColor; text-rendering: geometricPrecision}} {style}</style>
            <svg width="{WIDTH}" height="{zoom * height}" style="display: block">{texts}</svg>""")
        shot = visit(browser, page, WIDTH, zoom * height).picture
        shown = numpy.asarray(shot.reduce(zoom)).astype(int)
        for glyph, x, y in places:
            ours = numpy.pad(on_white(pictures[glyph].pixels), [(MARGIN, MARGIN)] * 2 + [(0, 0)],
                             constant_values=255)
            theirs = shown[y:y + ours.shape[0], x:x + ours.shape[1]]
            found.append(Match(glyph, ours, theirs, _error(ours, theirs)))
    return found
