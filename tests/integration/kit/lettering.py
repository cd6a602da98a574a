"""A font that kerns, joins, places marks and has optional features, made without bitmapc."""
import io
import itertools
import random

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0

from . import packed
from .art import picture
from .bases import with_raw_tables

# A pixel is 40 units.
EM, PPEM, BOTTOM = 800, 20, -4
LATIN, ACUTE, BEH, NOON, FATHA = "AVTofi", "\u0301", "\u0628", "\u0646", "\u064e"
EMOJI = "\U0001F600\U0001F601\U0001F602"
CMAP = ({" ": "space"} | {c: c for c in LATIN} | {c: f"u{ord(c):X}" for c in EMOJI}
        | {ACUTE: "acute", BEH: "beh", NOON: "noon", FATHA: "fatha"})
FORMS = ("init", "medi", "fina")
UNENCODED = ["A.ss01", "o.alt", "f_i", "T_o",
             *(f"{letter}.{form}" for letter in ("beh", "noon") for form in FORMS)]
MARKS = {"acute", "fatha"}
# As hb-shape takes them.
FEATURES = ["", "ss01", "dlig", "-liga", "-kern", "cpsp"]


def _features(chance, has_kern_table):
    def length():
        return 40 * chance.choice([-5, -3, -2, 2, 4])

    pairs = chance.sample([*itertools.product("VTof", repeat=2)], 5)
    kerning = "".join(f"pos {a} {b} {length()};" for a, b in pairs)
    joining = "".join(f"feature {form} {{ sub [beh noon] by [beh.{form} noon.{form}]; }} {form};"
                      for form in FORMS)
    return f"""languagesystem DFLT dflt; languagesystem latn dflt; languagesystem arab dflt;
        markClass [acute fatha] <anchor 80 0> @top;
        feature liga {{ sub f i by f_i; }} liga; feature dlig {{ sub T o by T_o; }} dlig;
        feature calt {{ sub V o' by o.alt; }} calt; feature ss01 {{ sub A by A.ss01; }} ss01;
        {joining}
        {"" if has_kern_table else f"feature kern {{ pos [A A.ss01] V -400; {kerning} }} kern;"}
        feature cpsp {{ pos T <40 0 80 0>; }} cpsp;
        feature mark {{ pos base [V T] <anchor {240 + length()} 400> mark @top;
                        pos base [beh beh.init noon.fina] <anchor 200 {length()}> mark @top;
        }} mark;
        table GDEF {{ GlyphClassDef [A V T o f i beh noon], [f_i T_o], [acute fatha], ; }} GDEF;"""


def _kern_table():
    pairs = KernTable_format_0()
    pairs.coverage, pairs.version = 1, 0
    pairs.kernTable = {("A", "V"): -400, ("T", "o"): -120, ("i", "f"): 80}
    table = newTable("kern")
    table.version, table.kernTables = 0, [pairs]
    return table


def _box(pen, width):
    if width:
        pen.moveTo((0, 0))
        for point in (0, 400), (width, 400), (width, 0):
            pen.lineTo(point)
        pen.closePath()
    return pen


def _png(name, width):
    data = io.BytesIO()
    picture(name, PPEM).resize((width, PPEM)).save(data, "PNG")
    return data.getvalue()


def _pictures(table, names, widths, advances):
    pngs = {glyph: _png(name, widths[name] // 40)
            for glyph, name in enumerate(names) if widths[name]}
    if table == "sbix":
        records = {glyph: packed.graphic(b"png ", png, 0, BOTTOM) for glyph, png in pngs.items()}
        return {"sbix": packed.sbix((PPEM, records), glyph_count=len(names))}
    records = {glyph: packed.glyph_metrics(False, widths[names[glyph]] // 40, PPEM, 0,
                                           PPEM + BOTTOM, advances[names[glyph]] // 40)
               + packed.pack("I", len(png)) + png for glyph, png in pngs.items()}
    return packed.bitmap_tables("CBDT", packed.strike(packed.subtable(1, 17, records), ppem=PPEM,
                                                      ascender=PPEM + BOTTOM))


def lettering_font(path, seed=0, table="sbix", outlines=None, has_kern_table=False):
    """AV kerns by -400. `outlines` is "glyf", "CFF" or ".notdef", for that glyph's alone."""
    chance = random.Random(seed)
    names = [*CMAP.values(), *UNENCODED]
    chance.shuffle(names)
    names.insert(0, ".notdef")
    widths = {name: 0 if name in (".notdef", "space") else 40 * chance.randint(11, 18)
              for name in names}
    advances = {name: 0 if name in MARKS else widths[name] or 200 for name in names}
    builder = FontBuilder(EM, isTTF=outlines != "CFF")
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(c): name for c, name in CMAP.items()})
    if outlines == "CFF":
        builder.setupCFF("Lettering", {}, {
            name: _box(T2CharStringPen(advances[name], None), widths[name]).getCharString()
            for name in names}, {})
    elif outlines or table == "sbix":
        drawn = {"glyf": widths, ".notdef": {".notdef": 160}, None: {}}[outlines]
        builder.setupGlyf({name: _box(TTGlyphPen(None), drawn.get(name)).glyph() for name in names})
    builder.setupHorizontalMetrics({name: (advances[name], 0) for name in names})
    builder.setupHorizontalHeader(ascent=640, descent=-160)
    builder.setupNameTable({"familyName": "Lettering", "styleName": "Regular"})
    builder.setupOS2(sTypoAscender=640, sTypoDescender=-160, usWinAscent=640, usWinDescent=160)
    builder.setupPost()
    builder.addOpenTypeFeatures(_features(chance, has_kern_table))
    if has_kern_table:
        builder.font["kern"] = _kern_table()
    with_raw_tables(builder.font, **_pictures(table, names, widths, advances)).save(path)
    return path


def lettering_texts():
    """Text for every rule, each in one script."""
    return [*map("".join, itertools.product(LATIN, repeat=2)), "AVA To Vofi", f"V{ACUTE}T{ACUTE}",
            BEH + NOON + BEH, NOON + BEH + NOON, BEH + FATHA + NOON + FATHA, BEH + FATHA, *EMOJI]
