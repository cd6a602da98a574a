"""Fonts of COLR and SVG drawings, made without bitmapc."""
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable

# At 100 ppem a pixel is 10 units.
EM, ADVANCE, FIRST_CHARACTER = 1000, 1000, 0xE000
RED, GREEN, BLUE, GLASS, FOREGROUND = 0, 1, 2, 3, 0xFFFF
PALETTES = [[(.9, .1, .2, 1), (.1, .7, .3, 1), (.2, .3, .9, 1), (1, .8, 0, .5)],
            [(0, 1, 1, 1), (1, 0, 1, 1), (1, 1, 0, 1), (0, 0, 0, .5)]]
SHAPES = {"square": [(100, 0), (100, 700), (800, 700), (800, 0)],
          "wedge": [(300, -100), (500, 800), (950, 200)],
          "overhang": [(-400, -350), (-400, 1000), (1500, 1000), (1500, -350)]}


def _outline(points):
    pen = TTGlyphPen(None)
    if points:
        pen.moveTo(points[0])
        for point in points[1:]:
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph()


def _builder(drawn, features, advances):
    """The drawn glyphs have IDs from 1 and private-use characters. "A" is a plain square."""
    shapes = dict.fromkeys([".notdef", *drawn, "space"]) | {"A": SHAPES["square"]} | SHAPES
    builder = FontBuilder(EM)
    builder.setupGlyphOrder([*shapes])
    builder.setupCharacterMap({FIRST_CHARACTER + i: name for i, name in enumerate(drawn)}
                              | {0x20: "space", 0x41: "A"})
    builder.setupGlyf({name: _outline(points) for name, points in shapes.items()})
    builder.setupHorizontalMetrics({name: (advances.get(name, ADVANCE), min(points or [(0, 0)])[0])
                                    for name, points in shapes.items()})
    builder.setupHorizontalHeader(ascent=1000, descent=-280)
    builder.setupNameTable({"familyName": "Drawn", "styleName": "Regular"})
    builder.setupOS2(sTypoAscender=1000, sTypoDescender=-280, usWinAscent=1000, usWinDescent=280)
    builder.setupPost()
    builder.font["CPAL"] = buildCPAL(PALETTES)
    if features:
        builder.addOpenTypeFeatures(features)
    return builder


def colr_font(path, paints, clips=None, features="", advances={}, version=1):
    """`paints` is by glyph name, as fontTools' buildCOLR takes it."""
    builder = _builder(paints, features, advances)
    builder.font["COLR"] = buildCOLR(paints, version, glyphMap=builder.font.getReverseGlyphMap(),
                                     clipBoxes=clips)
    builder.save(path)
    return path


def svg_font(path, documents, is_gzipped=False):
    """`documents` holds (text, first glyph, last glyph)."""
    builder = _builder([f"g{glyph}" for glyph in range(1, documents[-1][2] + 1)], "", {})
    table = builder.font["SVG "] = newTable("SVG ")
    table.docList, table.compressed = [*map(list, documents)], is_gzipped
    builder.save(path)
    return path


def svg(content, attributes=""):
    return ('<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f"{attributes}>{content}</svg>")


def solid(entry, alpha=1):
    return {"Format": 2, "PaletteIndex": entry, "Alpha": alpha}


def filled(shape, paint):
    paint = solid(paint) if isinstance(paint, int) else paint
    return {"Format": 10, "Glyph": shape, "Paint": paint}


def layers(*paints):
    return {"Format": 1, "Layers": [*paints]}


def reference(glyph):
    return {"Format": 11, "Glyph": glyph}


def composite(mode, source, backdrop):
    return {"Format": 32, "CompositeMode": mode, "SourcePaint": source, "BackdropPaint": backdrop}
