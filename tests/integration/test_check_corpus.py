"""`check` on other people's fonts, against the same findings worked out through fontTools."""
import io
import itertools
import struct

from fontTools.ttLib import TTFont
from PIL import Image

from kit import codes, diagnostics
from kit.damage import STANDING_NOTES
from kit.pngs import chunk_types

CBDT_CHUNKS = {"IHDR", "PLTE", "tRNS", "sRGB", "IDAT", "IEND"}
ERRORS = {"table-missing", "sfnt-version", "glyph-count", "image-damaged", "png-size"}


def png_size(data):
    try:
        image = Image.open(io.BytesIO(data))
        image.load()
    except OSError:
        return None
    return image.size


def hmtx_pixels(font, name, ppem):
    if "hmtx" not in font or "head" not in font or name not in font["hmtx"].metrics:
        return None
    return font["hmtx"][name][0] * ppem / font["head"].unitsPerEm


def has_contours(font, name):
    return "CFF " in font or ("glyf" in font and font["glyf"][name].numberOfContours != 0)


def record_findings(font, name, glyph, metrics, size):
    if font.getGlyphID(name) >= font["maxp"].numGlyphs:
        yield "glyph-count"
    advance = metrics.Advance if hasattr(metrics, "Advance") else metrics.horiAdvance
    expected = hmtx_pixels(font, name, size.ppemX)
    if expected is not None and abs(advance - expected) > (1 if size.bitDepth == 32 else 0.5):
        yield "advance-mismatch"
    if size.bitDepth != 32:
        if not any(getattr(glyph, "imageData", b"composite")) and any(
                code > 0x20 for code, mapped in font.getBestCmap().items() if mapped == name):
            yield "picture-blank"
        return
    if expected is not None and metrics.width > advance + (expected > advance):
        yield "advance-overlap"
    if png_size(glyph.imageData) is None:
        yield "image-damaged"
        return
    if png_size(glyph.imageData) != (metrics.width, metrics.height):
        yield "png-size"
    if set(chunk_types(glyph.imageData)) - CBDT_CHUNKS:
        yield "png-chunk"


def locator_findings(font, locator, data, glyph_sets):
    if font[locator].version != (3 if locator == "CBLC" else 2):
        yield "table-version-unusual"
    for strike, glyphs in zip(font[locator].strikes, font[data].strikeData):
        size = strike.bitmapSizeTable
        glyph_sets.append(set(glyphs))
        start = size.indexSubTableArrayOffset
        ranges = font.reader[locator][start:start + 8 * len(strike.indexSubTables)]
        if any(offset % 4 for offset, in struct.iter_unpack(">4xI", ranges)):
            yield "index-alignment"
        for table in strike.indexSubTables:
            for name in table.names:
                metrics = table.metrics if table.imageFormat == 5 else glyphs[name].metrics
                yield from record_findings(font, name, glyphs[name], metrics, size)


def sbix_findings(font, glyph_sets):
    for ppem, strike in font["sbix"].strikes.items():
        images = {name: glyph.imageData for name, glyph in strike.glyphs.items() if glyph.imageData}
        glyph_sets.append(set(images))
        for name, data in images.items():
            if png_size(data)[0] > hmtx_pixels(font, name, ppem) + 1:
                yield "advance-overlap"
            bearing = font["hmtx"][name][1]
            if "glyf" in font and has_contours(font, name):
                if bearing or font["glyf"][name].yMin:
                    yield "sbix-outline-shift"
            elif bearing:
                yield "sbix-outline-shift" if "CFF " in font else "sbix-side-bearing"


def expected_findings(font):
    if not all(tag in font for tag in ("head", "hhea", "hmtx", "cmap")):
        yield "table-missing"
    if not all(tag in font for tag in ("name", "OS/2", "post")):
        yield "table-advised"
    if font.sfntVersion == "OTTO" and "CFF " not in font:
        yield "sfnt-version"
    drawn = {}
    for locator, data in (("CBLC", "CBDT"), ("EBLC", "EBDT"), ("sbix", None)):
        glyph_sets = []
        if locator in font:
            yield from (locator_findings(font, locator, data, glyph_sets) if data
                        else sbix_findings(font, glyph_sets))
        if any(a != b for a, b in itertools.combinations(glyph_sets, 2)):
            yield "strike-sparse"
        drawn[locator] = set().union(*glyph_sets)
    if "CBDT" in font and "EBDT" in font:
        yield "masks-hidden" if drawn["EBLC"] - drawn["CBLC"] else "table-ignored"
    coloured, drawn = drawn["CBLC"] | drawn["sbix"], set().union(*drawn.values())
    if "cmap" not in font or "head" not in font:
        return
    cmap = font.getBestCmap()
    if "EBDT" not in font and 0xFE0F not in cmap and any(
            code >= 0x2000 and name in drawn for code, name in cmap.items()):
        yield "selector-unmapped"
    components = set()
    lookups = font["GSUB"].table.LookupList if "GSUB" in font else None
    for lookup in lookups.Lookup if lookups else []:
        for table in lookup.SubTable:
            for first, ligatures in getattr(table, "ligatures", {}).items():
                components.update([first], *(ligature.Component for ligature in ligatures))
    for code, name in cmap.items():
        if not chr(code).isprintable() or code in (0x20, 0xFE0F, *range(0x1F1E6, 0x1F200)):
            continue
        if name not in drawn and not has_contours(font, name):
            yield "component-blank" if name in components else "glyph-blank"
        if ("CBDT" in font or "sbix" in font) and name not in coloured and has_contours(font, name):
            yield "outlines-hidden"


def test_findings_are_those_that_fonttools_leads_to(corpus):
    paths = sorted(path for path in (corpus / "fonts").iterdir()
                   if path.suffix in (".ttf", ".otf", ".otb"))
    assert paths
    for path in paths:
        expected = set(expected_findings(TTFont(path)))
        found = set(codes(diagnostics("check", path, expect=int(bool(expected & ERRORS)))))
        assert found - STANDING_NOTES == expected, path.name
