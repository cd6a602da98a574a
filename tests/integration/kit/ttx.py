"""TTX through fontTools, and what a font means to it."""
import io
import re

from fontTools.misc.xmlWriter import XMLWriter
from fontTools.ttLib import TTFont

from . import bitmapc, packed

BITMAP_TABLES = {"CBDT", "CBLC", "EBDT", "EBLC", "sbix"}


def to_ttx(font, path, **options):
    """Dump a font file or a TTFont as ttx does; `options` are those of TTFont.saveXML."""
    font = font if isinstance(font, TTFont) else TTFont(font)
    font.saveXML(str(path), **options)
    return path


def compile_with_fonttools(ttx, base=None):
    font = TTFont(base, recalcTimestamp=False)
    font.importXML(str(ttx))
    output = io.BytesIO()
    font.save(output)
    return output


def _bitmap(glyph, subtable, depth):
    glyph.ensureDecompiled()
    # Asking a glyph for an attribute that it lacks makes fontTools wipe its metrics.
    metrics = vars(glyph).get("metrics") or subtable.metrics
    body = ([(part.name, part.xOffset, part.yOffset) for part in glyph.componentArray]
            if "componentArray" in vars(glyph) else glyph.imageData)
    if subtable.imageFormat in (2, 5, 7):
        spare_bits = 8 * len(body) - metrics.width * metrics.height * depth
        body = int.from_bytes(body, "big") >> spare_bits
    return subtable.indexFormat, subtable.imageFormat, vars(metrics), body


def _strikes(locator, data):
    """Each strike's sizes and line metrics, and each glyph's formats, metrics and image."""
    for strike, glyphs in zip(locator.strikes, data.strikeData):
        size = strike.bitmapSizeTable
        yield ((size.ppemY, size.ppemX, size.bitDepth, size.flags), vars(size.hori),
               vars(size.vert), {name: _bitmap(glyphs[name], subtable, size.bitDepth)
                                 for subtable in strike.indexSubTables for name in subtable.names})


def _sbix(table):
    return table.flags, {
        (ppem, strike.resolution): {
            name: (glyph.graphicType, glyph.originOffsetX, glyph.originOffsetY,
                   glyph.referenceGlyphName or glyph.imageData)
            for name, glyph in strike.glyphs.items() if glyph.graphicType}
        for ppem, strike in table.strikes.items()}


def _text(font, tag):
    """The table as TTX, less what only says how it is stored."""
    text = io.StringIO()
    font._tableToXML(XMLWriter(text), tag)
    return re.sub(r'<checkSumAdjustment .*|(?<=<cmap_format_1[23]) (.*) length=.*( language=\S*).*'
                  r'|<extraNames>(?s:.*)</extraNames>', r"\1\2", text.getvalue()).splitlines()


def meaning(path, names=None):
    """What each table says, by tag, however its bytes are arranged."""
    font = TTFont(path)
    if names and "post" not in font:
        font.setGlyphOrder(names)
    tables = {"order": font.getGlyphOrder(), "version": font.sfntVersion}
    for tag in font.reader.keys():
        if tag in ("CBDT", "EBDT"):
            tables[tag] = sorted(_strikes(font[tag[:2] + "LC"], font[tag]), key=lambda s: s[0])
        elif tag == "sbix":
            tables[tag] = _sbix(font[tag])
        elif tag not in BITMAP_TABLES:
            tables[tag] = _text(font, tag)
    return tables


def _difference(ours, theirs, path):
    """The first place where two nested values differ, in words, or None."""
    if ours == theirs:
        return None
    if isinstance(ours, dict) and ours.keys() == theirs.keys():
        parts = [(ours[key], theirs[key], key) for key in ours]
    elif isinstance(ours, (list, tuple)) and len(ours) == len(theirs):
        parts = zip(ours, theirs, range(len(ours)))
    else:
        return f"{path}: {ours!r:.200} != {theirs!r:.200}"
    return next(filter(None, (_difference(a, b, f"{path}[{key}]") for a, b, key in parts)))


def assert_same_meaning(ours, theirs, derived=(), dropped=()):
    """`ours` may add the `derived` tables and lack the `dropped` ones."""
    ours = meaning(ours)
    theirs = meaning(theirs, ours["order"])
    assert set(ours) - set(theirs) <= set(derived)
    assert set(theirs) - set(ours) <= set(dropped)
    for tag in theirs.keys() & ours.keys():
        assert (found := _difference(ours[tag], theirs[tag], tag)) is None, found


def build_text(folder, text, *flags, expect=0):
    """Build XML, and return the process; the font is font.ttf."""
    (folder / "font.ttx").write_text(text)
    return bitmapc("build", folder / "font.ttx", *flags, "-o", folder / "font.ttf", expect=expect)


def small_ttx(folder, font=None):
    """The text of a complete TTX file: by default, six letters in CBDT."""
    source = packed.save(folder, font or packed.cbdt_font(), "source.ttf")
    return to_ttx(source, folder / "source.ttx").read_text()


def with_tables(text, *tables):
    return text.replace("</ttFont>", "\n".join(tables) + "\n</ttFont>")


def without_tables(text, *names):
    for name in names:
        text, count = re.subn(rf"(?s)\n  <{name}>.*?\n  </{name}>", "", text)
        assert count == 1, name
    return text
