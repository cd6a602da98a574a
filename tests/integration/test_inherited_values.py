"""What an input font had, the new font has too, or a diagnostic names the table that lost it."""
import json
import re
from functools import cache

import pytest
from fontTools.ttLib import TTFont, newTable

from kit import bases, bitmapc, packed
from stated import files
from stated import readers as read
from stated.files import OTHER, PPEM, TARGET
from stated.fonts import Font
from stated.judge import Build, describe

# Values that bitmapc would not choose by itself, by topic.
FIELDS = {
    "line": {"hhea.ascent": 1877, "hhea.descent": -512, "hhea.lineGap": 93},
    "typo-line": {"OS/2.sTypoAscender": 1700, "OS/2.sTypoDescender": -348, "OS/2.sTypoLineGap": 41},
    "win-line": {"OS/2.usWinAscent": 2222, "OS/2.usWinDescent": 777},
    "caret": {"hhea.caretSlopeRise": 5, "hhea.caretSlopeRun": 1, "hhea.caretOffset": 7},
    "heights": {"OS/2.sxHeight": 901, "OS/2.sCapHeight": 1301},
    "underline": {"post.underlinePosition": -171, "post.underlineThickness": 77},
    "strikeout": {"OS/2.yStrikeoutPosition": 531, "OS/2.yStrikeoutSize": 79},
    "scripts": {"OS/2.ySubscriptYSize": 1001, "OS/2.ySubscriptYOffset": 301,
                "OS/2.ySuperscriptYSize": 1002, "OS/2.ySuperscriptYOffset": 702},
    "classes": {"OS/2.usWeightClass": 350, "OS/2.usWidthClass": 4},
    "family-class": {"OS/2.sFamilyClass": 0x0C03},
    "rights": {"OS/2.fsType": 8},
    "vendor": {"OS/2.achVendID": "OWNR"},
    "selection": {"OS/2.fsSelection": 0x0201, "head.macStyle": 0x22},
    "slant": {"post.italicAngle": -11.5},
    "revision": {"head.fontRevision": 3.25},
    "dates": {"head.created": 3500000000, "head.modified": 3600000000},
    "smallest-size": {"head.lowestRecPPEM": 11},
    "vertical-line": {"vhea.ascent": 1011, "vhea.descent": -1013, "vhea.lineGap": 17}}
# These are in font units, so a font with another em has other numbers.
IN_UNITS = {"line", "typo-line", "win-line", "caret", "heights", "underline", "strikeout",
            "scripts", "vertical-line", "vertical-advance"}
# By name ID, platform, encoding and language.
NAMES = {"names": {(number, 3, 1, 0x409): f"Name {number}" for number in (0, 7, 9, 13, 19)},
         "family-names": {(1, 3, 1, 0x409): "Kept Light", (2, 3, 1, 0x409): "Italic",
                          (16, 3, 1, 0x409): "Kept", (17, 3, 1, 0x409): "Light Italic"},
         "made-names": {(3, 3, 1, 0x409): "kept-unique", (4, 3, 1, 0x409): "Kept in Full",
                        (6, 3, 1, 0x409): "KeptPS-LightItalic"},
         "version-name": {(5, 3, 1, 0x409): "Version 3.250; build 7"},
         "german-name": {(10, 3, 1, 0x407): "Eine Schrift"}}
TABLES = {"gasp": packed.pack("4H", 1, 1, 0xFFFF, 10),
          "meta": packed.pack("4I4sII4s", 1, 0, 0, 1, b"dlng", 28, 4, b"Zsye")}
LINE = {"ascender": 21, "descender": -7, "caretSlopeNumerator": 5, "caretSlopeDenominator": 1}
STRIKES = [{"ppem": PPEM, "lineMetrics": LINE}, {"ppem": PPEM // 2}]
GLYPHS = [{"unicode": files.hex_of(TARGET), "name": "kept.name"}]
FONTS = {
    "CBDT": {"sources": "art", "strikes": STRIKES, "cbdtVersion": 2, "glyphs": GLYPHS},
    "sbix": {"sources": "art", "tables": "sbix", "dedupe": "none", "drawOutlines": True,
             "strikes": [{"ppem": PPEM, "ppi": 144}, {"ppem": PPEM // 2, "ppi": 144}],
             "glyphs": GLYPHS},
    "EBDT": {"strikes": [{"bdf": "pixel.bdf", "lineMetrics": LINE}, {"bdf": "small.bdf"}],
             "scaledStrikes": [{"ppem": 48, "substitutePpem": PPEM}], "glyphs": GLYPHS}}
OPERATIONS = {
    "rebuild": "{font}", "replan": "{font} --replan", "optimize": "{font} --optimize lossless",
    "subset": "{font} --subset 20-10FFFF", "one-strike": f"{{font}} --strikes {PPEM}",
    "new-strike": f"{{font}} --strikes 18,{PPEM}", "split": "{font} --split-strikes",
    "to-CBDT": "{font} --tables CBDT", "to-sbix": "{font} --tables sbix",
    "to-both": "{font} --tables CBDT,sbix", "new-art": "more --base {font}",
    "replaced-art": "fresh --base {font}",
    "new-art-subset": "more --base {font} --subset 20-10FFFF",
    "font-on-it": "extra.ttf --base {font}", "renamed": "{font} --family Renamed",
    "digits": "{font} --digits text", "json": "{font}.json", "ttx": "{font}.ttx",
    "woff2": "{font} -o out/font.woff2", "kit": "{font} -o out/font.css",
    "trace": "{font} --trace"}
# What an operation is asked to change. A traced font's line is its strike's, in whole pixels.
TRACED = {"line", "typo-line", "win-line", "underline", "heights", "strikeout",
          "vertical-advance"}
CHANGES = {"renamed": {"family-names", "made-names"}, "trace": TRACED, "kit@EBDT": TRACED,
           "split@EBDT": {"heights", "underline", "strikeout"}}  # each size is measured


def _name(key):
    return read.each_font(lambda font: str(font.tables["name"].getName(*key)))


def _field_of_strike(name):
    return read.in_table("sbix", lambda sbix: getattr(sbix.strikes[PPEM], name)
                         if PPEM in sbix.strikes else {})


# For each topic: the tables that a diagnostic would name, and what reads it.
TOPICS = {
    **{topic: (" ".join(name.partition(".")[0] for name in values), read.fields(*values))
       for topic, values in FIELDS.items()},
    **{topic: ("name", read.all_of(*map(_name, names))) for topic, names in NAMES.items()},
    **{tag: (tag, read.table_bytes(tag)) for tag in TABLES},
    "panose": ("OS/2", read.in_table("OS/2", lambda os2: os2.panose.bSerifStyle)),
    "head-flags": ("head", read.bit("head.flags", 13)),
    "glyph-name": ("post", read.glyph_name(TARGET)),
    "vertical-advance": ("vmtx", read.advance_units(OTHER, "ttb")),
    "strike-line": ("CBLC EBLC", read.strike_fields([f"hori.{name}" for name in LINE])),
    "cbdt-version": ("CBLC", read.in_table("CBLC", lambda cblc: cblc.version)),
    "sbix-flags": ("sbix", read.in_table("sbix", lambda sbix: sbix.flags)),
    "sbix-ppi": ("sbix", _field_of_strike("resolution")),
    "EBSC": ("EBSC", read.each_font(lambda font: "EBSC" in font.tables if font.strikes(PPEM)
                                    else {}))}
ONLY_IN = {"cbdt-version": "CBDT", "sbix-flags": "sbix", "sbix-ppi": "sbix", "EBSC": "EBDT",
           "strike-line": "CBDT EBDT"}


def _save_font(folder, kind):
    (folder / "own.json").write_text(json.dumps(FONTS[kind] | {"font": {"unitsPerEm": 2304}}))
    bitmapc("build", "own.json", "-o", "own.ttf", cwd=folder)
    font = TTFont(folder / "own.ttf", recalcBBoxes=False, recalcTimestamp=False)
    font["vhea"], font["vmtx"] = newTable("vhea"), newTable("vmtx")
    font["vhea"].decompile(packed.pack("I15hH", 0x11000, *[0] * 3, 2500, *[0] * 11, 1), font)
    font["vmtx"].metrics = dict.fromkeys(font.getGlyphOrder(), (2500, 0))
    for name, value in (pair for values in FIELDS.values() for pair in values.items()):
        tag, field = name.split(".")
        setattr(font[tag], field, value)
    for key, text in (pair for names in NAMES.values() for pair in names.items()):
        font["name"].setName(text, *key)
    font["OS/2"].panose.bSerifStyle = 4
    font["head"].flags |= 1 << 13
    path = bases.saved(folder, bases.with_raw_tables(font, **TABLES), f"own-{kind}.ttf")
    for extension in ("json", "ttx"):
        bitmapc("dump", path, "-o", f"{path}.{extension}")


class Original:
    def __init__(self, path):
        self.fonts = [Font(path.name, path.read_bytes())]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Gives the original of a kind, and what an operation makes of it."""
    folder = tmp_path_factory.mktemp("inherited")
    files.save_all(folder)
    for kind in FONTS:
        _save_font(folder, kind)

    @cache
    def both(kind, operation):
        words = OPERATIONS[operation].format(font=f"own-{kind}.ttf").split()
        return Original(folder / f"own-{kind}.ttf"), Build(folder, ["-o", "out/font.ttf", *words])
    return both


def _values(reader, build):
    """For each font, what the reader finds in it. An added CBDT comes before the old EBDT."""
    found = {}
    for name, value in reader(build).items():
        found.setdefault(name.partition(" ")[0], []).append(value)
    return found


def _is_named(tags, findings):
    words = "|".join(f"'{tag}'|\\b{tag} table" if tag in ("name", "post", "head", "sbix") else tag
                     for tag in tags.split())
    return any(re.search(words, found["message"]) or found["path"] in tags.split()
               for found in findings)


@pytest.mark.parametrize("kind, operation", [
    pytest.param(kind, operation, id=f"{operation}@{kind}")
    for operation in OPERATIONS for kind in FONTS if operation != "trace" or kind == "EBDT"])
def test_a_font_keeps_what_it_had(built, kind, operation):
    original, new = built(kind, operation)
    assert new.fonts, new.messages
    same_em = all(font.em == original.fonts[0].em for font in new.fonts)
    changes = CHANGES.get(operation) or CHANGES.get(f"{operation}@{kind}", ())
    lost = []
    for topic, (tags, reader) in TOPICS.items():
        if (kind not in ONLY_IN.get(topic, kind) or topic in changes or
                topic in IN_UNITS and not same_em or _is_named(tags, new.findings)):
            continue
        [before] = _values(reader, original).values()
        lost += [f"{topic}: {before} became {after} in {name}"
                 for name, after in _values(reader, new).items()
                 if after[-len(before):] != before][:1]
    if lost:
        pytest.fail("\n".join([*lost, *map(describe, new.findings)]), pytrace=False)
