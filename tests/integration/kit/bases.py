"""Small outline fonts to add pictures to."""
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable

# At the 40 ppem that 48 px art gives, a pixel is 25 units.
ART = 48
PPEM = 40
CHARACTERS = {0x20: "space", 0x31: "one", 0x41: "A", 0x66: "f", 0x69: "i", 0x2665: "heart",
              0x2764: "heavyheart", 0x200D: "zwj"}
NAMES = [".notdef", *CHARACTERS.values(), "f_i", "A.alt", "one.alt"]
BLANK = {"space": 250, "zwj": 0}
ADVANCE = 800
FEATURES = """
    languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
    feature liga { sub f i by f_i; script latn; language TRK exclude_dflt; } liga;
    feature ss01 { featureNames { name "Other A"; }; sub A by A.alt; } ss01;
"""


def _draw(pen, name):
    """A box whose corner, which moves sbix images, is far from the origin."""
    if name not in BLANK:
        pen.moveTo((150, -200))
        for point in ((150, 600), (650, 600), (650, -200)):
            pen.lineTo(point)
        pen.closePath()
    return pen


def text_font(features=FEATURES, cff=False, names=NAMES, characters=None, keep_names=True):
    """A TTFont with box glyphs."""
    builder = FontBuilder(1000, isTTF=not cff)
    builder.setupGlyphOrder(list(names))
    builder.setupCharacterMap(characters or CHARACTERS)
    if cff:
        strings = {name: _draw(T2CharStringPen(BLANK.get(name, ADVANCE), None), name)
                   .getCharString() for name in names}
        builder.setupCFF("Boxes-Regular", {}, strings, {})
    else:
        builder.setupGlyf({name: _draw(TTGlyphPen(None), name).glyph() for name in names})
    builder.setupHorizontalMetrics({name: (BLANK[name], 0) if name in BLANK else (ADVANCE, 150)
                                    for name in names})
    builder.setupHorizontalHeader(ascent=900, descent=-300)
    builder.setupNameTable({"familyName": "Boxes", "styleName": "Regular", "copyright": "None",
                            "psName": "Boxes-Regular"})
    builder.setupOS2(sTypoAscender=900, sTypoDescender=-300, usWinAscent=900, usWinDescent=300)
    builder.setupPost(keepGlyphNames=keep_names and not cff)
    builder.updateHead(created=3600000000, modified=3600000000)
    builder.font.recalcTimestamp = False
    if features:
        builder.addOpenTypeFeatures(features)
    return builder.font


def with_raw_tables(font, **tables):
    for tag, data in tables.items():
        font[tag] = DefaultTable(tag)
        font[tag].data = data
    return font


def saved(folder, font, name="base.ttf"):
    font.save(folder / name)
    return folder / name


def raw_tables(path, member=-1):
    """The bytes of each table, without head's checksum."""
    reader = TTFont(path, fontNumber=member).reader
    tables = {tag: reader[tag] for tag in reader.keys()}
    tables["head"] = tables["head"][:8] + tables["head"][12:]
    return tables


def changed_tables(before, after):
    old, new = raw_tables(before), raw_tables(after)
    return {tag for tag in {*old, *new} if old.get(tag) != new.get(tag)}
