"""What to state for each key and flag, and what must then be read back.

A new option needs a line here, such as

    probe({"cbdtVersion": 2}, read.fields("CBLC.version"), 2, only="CBDT")

A top-level key that has a flag is probed as that flag too. statements.py explains the paths.
"""
import re
from dataclasses import dataclass, replace

from kit import bitmapc, packed

from . import readers as read
from .files import (GERMANY, HEIGHT, JAPAN, JOINED, NEW, OTHER, PPEM, SECOND_NEW, SPAIN,
                    SPARE, TARGET, THIRD_NEW, THUMB, TWIN, WIDTH, hex_of)
from .statements import flag_of

FLAGS = set(re.findall(r"^  (?:-\w, )?(--[a-z-]+)", bitmapc("build", "--help").stdout, re.M))
PROBES = []


@dataclass(frozen=True, eq=False)
class Probe:
    name: str
    values: dict
    reader: object
    expected: object
    beside: dict
    only: str
    unless: str
    skip: str
    about: frozenset
    spoils: frozenset
    shows: bool
    accepts: str
    excuse: str

    @property
    def stated(self):
        return self.beside | self.values

    def __str__(self):
        return self.name


def probe(values, reader, expected, *, name=None, beside=None, only="", unless="", skip="",
          about="", spoils="", shows=True, accepts="", excuse=""):
    """States `values`; then `reader` must find `expected`, or a diagnostic must name the key.

    beside  other values that this one needs
    only    no diagnostic excuses it on an input with one of these traits (default: any input)...
    unless  ...except on an input with one of these; inputs.py lists the traits
    skip    traits of inputs where the probe makes no sense
    about   words for what is read; two probes about one thing may override one another
    spoils  words for what else it rightly changes, or "everything"
    shows   False if the value must change nothing
    accepts a warning of `check` that the value asks the build to give as a note
    excuse  codes of diagnostics that name the key in other words
    """
    name = name or next(iter(values))
    made = Probe(name, values, reader, expected, beside or {}, only, unless, skip,
                 frozenset(about.split() or [name]), frozenset(spoils.split()), shows, accepts,
                 excuse)
    PROBES.extend(filter(None, [made, flag_twin(made)]))


def flag_twin(keyed):
    """The same probe with flags in place of its keys, if they have flags."""
    def as_flags(values):
        return {key if key in FLAGS else flag_of(key): value for key, value in values.items()}

    if not all(flag_of(key) in FLAGS for key in keyed.values):
        return None
    key, equals, value = keyed.name.partition("=")
    return replace(keyed, name=flag_of(key) + equals + value, values=as_flags(keyed.values),
                   beside=as_flags(keyed.beside))


ANYWHERE = "CBDT sbix EBDT traced"
INDEXED = "CBDT EBDT"
PLACE = "left top advance verticalBearingX verticalBearingY verticalAdvance"

# Names and style. The manual says that a base keeps its line, style, weight, vendor and date.

for key in ("font.family", "--family"):
    probe({key: "Stated"}, read.name(1), "Stated", about="family")
for key in ("font.style", "--style"):
    probe({key: "Bold"}, read.all_of(read.equals(read.name(2), "Bold"),
                                     read.bit("OS/2.fsSelection", 5), read.bit("head.macStyle", 0)),
          True, unless="font", about="style")
probe({"font.version": "2.500"}, read.all_of(read.equals(read.name(5), "Version 2.500"),
                                             read.equals(read.fields("head.fontRevision"), 2.5)),
      True)
probe({"font.vendor": "ABCD"}, read.fields("OS/2.achVendID"), "ABCD", unless="base dump")
probe({"font.date": 86400}, read.fields("head.created", "head.modified"), 2082844800 + 86400,
      unless="base dump")
NAMES = {"copyright": 0, "trademark": 7, "manufacturer": 8, "designer": 9, "description": 10,
         "vendorUrl": 11, "designerUrl": 12, "license": 13, "licenseUrl": 14, "sampleText": 19}
probe({f"font.{key}": f"The {key}" for key in NAMES},
      read.all_of(*(read.equals(read.name(NAMES[key]), f"The {key}") for key in NAMES)), True)
probe({"font.names": {"6": "Stated-Name"}}, read.name(6), "Stated-Name")
probe({"font.weight": 650}, read.fields("OS/2.usWeightClass"), 650, unless="base dump",
      spoils="style")
probe({"font.widthClass": 3}, read.fields("OS/2.usWidthClass"), 3, unless="base dump")
probe({"font.italic": True}, read.all_of(read.bit("OS/2.fsSelection", 0),
                                         read.bit("head.macStyle", 1)), True,
      unless="base dump", about="style")

# The font's metrics. A traced em is 1536, so these are whole pixels there.

probe({"font.unitsPerEm": 3072}, read.fields("head.unitsPerEm"), 3072, unless="base dump ttx")
# Unless it is stated, the ppem of art follows from the line.
LINE = {"unless": "base dump", "beside": {"strikes.ppem": PPEM},
        "spoils": f"size picture new flags unknown {PLACE}"}
probe({"font.ascender": 1536}, read.fields("hhea.ascent", "OS/2.sTypoAscender"), 1536, **LINE)
probe({"font.descender": -384}, read.fields("hhea.descent", "OS/2.sTypoDescender"), -384, **LINE)
probe({"font.lineGap": 320}, read.fields("hhea.lineGap", "OS/2.sTypoLineGap"), 320,
      unless="base dump")
probe({"font.verticalAdvance": 1920}, read.advance_units(TARGET, "ttb"), 1920, unless="base dump",
      about="verticalAdvance")
for key, field, value in [("xHeight", "OS/2.sxHeight", 576), ("capHeight", "OS/2.sCapHeight", 832),
                          ("underlinePosition", "post.underlinePosition", -320),
                          ("underlineThickness", "post.underlineThickness", 192)]:
    probe({f"font.{key}": value}, read.fields(field), value, unless="base dump")
probe({"font.space": False}, read.is_mapped(" "), False, unless="font", about="space")
probe({"font.spaceWidth": 704}, read.advance_units(" "), 704, unless="font", about="space",
      spoils="advance")

# Metrics and formats, which four levels take. Each level has a value of its own.


def sheet(level, image="grid.png", **keys):
    """A sheet whose first cells are NEW and SECOND_NEW."""
    keys = {"image": image, "cellWidth": WIDTH, "cellHeight": HEIGHT} | keys
    if not keys.keys() & {"unicode", "names"}:
        keys.setdefault("text", NEW + SECOND_NEW)
    return {f"{level}.{key}": value for key, value in keys.items()}


METRICS = {"bearingX": (read.left, 1, "left", ANYWHERE),
           "bearingY": (read.top, 13, "top", ANYWHERE),
           "advance": (read.advance, 22, "advance", ANYWHERE),
           "verticalBearingX": (read.vertical_left, -6, "verticalBearingX", INDEXED),
           "verticalBearingY": (read.vertical_top, 3, "verticalBearingY", INDEXED),
           "verticalAdvance": (read.vertical_advance, 27, "verticalAdvance", ANYWHERE)}
LEVELS = ["strikes", "sheets", "strikes.sheets", "glyphs", "glyphs.images"]
for step, level in enumerate(LEVELS):
    is_sheet = level.endswith("sheets")
    text, art = (NEW, sheet(level)) if is_sheet else (TARGET, {})
    new = "new" if is_sheet else ""
    for key, (reader, value, about, only) in METRICS.items():
        probe({f"{level}.{key}": value + step}, reader(text), value + step, beside=art, only=only,
              unless="outlines" if key == "verticalAdvance" else "",  # which are given no vmtx
              about=f"{about} {new}", spoils="left format" if key == "advance" else
              "format" if key.startswith("vertical") else "")
    probe({f"{level}.indexFormat": 4}, read.subtable_field("indexFormat", text), 4, beside=art,
          only=INDEXED, about=f"indexFormat format {new}")
    for table, number in ("CBDT", 18), ("EBDT", 6):
        probe({f"{level}.imageFormat": number}, read.subtable_field("imageFormat", text), number,
              name=f"{level}.imageFormat={number}", beside=art, only=table,
              skip="EBDT" if table == "CBDT" else "CBDT sbix", about=f"imageFormat format {new}")


def replaced(level):
    """Two files of master art for one text are an error, so the input's is left out."""
    return {"exclude": [f"{hex_of(TARGET)}.png"]} if level == "glyphs" else {}


# What is ink: light.png is opaque, and white where the shape is.
INK = {"only": "EBDT", "about": "picture ink new"}
probe({"ink": "light"}, read.picture(NEW), "new", beside=sheet("sheets", "light.png", text=NEW),
      **INK)
probe({"strikes.ink": "light"}, read.picture(NEW), "new",
      beside=sheet("strikes.sheets", "light.png", text=NEW), **INK)
for level in ("sheets", "strikes.sheets"):
    probe({f"{level}.ink": "light"}, read.picture(NEW), "new",
          beside=sheet(level, "light.png", text=NEW), **INK)
for level in ("glyphs", "glyphs.images"):
    probe({f"{level}.ink": "light"}, read.picture(TARGET), "new",
          beside={f"{level}.image": "light.png"} | replaced(level), **INK)

# Strikes

probe({"strikes.name": "main"}, read.picture(TARGET), "new",
      beside={"glyphs.images": {"main": "new.png"}}, about="picture", spoils="everything",
      skip="dump")
for key in ("strikes.ppem", "strikes.ppemY"):
    probe({key: 26}, read.has_ppem(26), True, beside={"strikes.sources": ["more"]},
          about="sizes", spoils="everything", skip="dump")
probe({"--strikes": [15, PPEM]}, read.ppems, [15, PPEM], about="sizes", unless="web",
      excuse="table-dropped")
probe({"strikes.ppemX": 30}, read.strike_field("ppemX"), 30, only=INDEXED, unless="traced",
      beside={"strikes.ppem": PPEM}, spoils="everything")
probe({"strikes.ppi": 144}, read.includes(read.sbix_sizes, (PPEM, 144)), True, only="sbix",
      spoils="sizes")
RESIZED = {"about": "size", "spoils": f"picture new flags unknown png {PLACE}"}
probe({"strikes.size": 12}, read.height(TARGET), 12, only="art base", unless="EBDT", **RESIZED)
probe({"--size": 12}, read.height(TARGET), 12, only="art", beside={"--strikes": [PPEM]}, **RESIZED)
for key in ("strikes.bitDepth", "--bit-depth"):
    probe({key: 8}, read.strike_field("bitDepth"), 8, only=INDEXED, unless="traced kit",
          about="format", spoils="png ink")
probe({"strikes.tables": ["sbix"]}, read.tables_with_ppem(PPEM), ["sbix"], only="art",
      unless="kit", skip="EBDT sizes font", spoils="everything")
probe({"strikes.raw": True}, read.is_one_of(read.subtable_field("imageFormat", TARGET),
                                            [1, 2, 5, 6, 7]), True,
      only="CBDT", about="format", spoils="png")
probe({"strikes.vertical": True}, read.bit_of(read.strike_field("flags"), 1), True, only=INDEXED,
      about="format")
probe({"strikes.verbatim": True},
      read.all_of(lambda build: {"": "unportable-index" not in build.codes("warning")},
                  read.equals(read.picture(OTHER), "other")), True, skip="base ttx",
      beside={"strikes.indexFormat": 4}, about="indexFormat format", shows=False,
      accepts="unportable-index")
probe({"strikes.sources": ["more"]}, read.picture(NEW), "new", about="new")
probe({"strikes.bdf": ["new.bdf"]}, read.picture(NEW), "new", only="EBDT", about="new",
      excuse="not-one-bit")
for key in ("strikes.charset", "--charset"):
    probe({key: "ISO8859-7"}, read.picture("\u03b1"), "accent", only="bdf", unless="hex",
          spoils="everything")
probe({"--pixel-size": 26}, read.picture(OTHER, 26), "other", only="bdf", skip="sizes hex",
      spoils="everything")

LINE_METRICS = {"ascender": 17, "descender": -8, "widthMax": 31, "caretSlopeNumerator": 5,
                "caretSlopeDenominator": 2, "caretOffset": 3, "minOriginSB": -2,
                "minAdvanceSB": -3, "maxBeforeBL": 23, "minAfterBL": -9}
SCALED = {"scaledStrikes.ppem": 40, "scaledStrikes.substitutePpem": PPEM}
for key, side, start in ("lineMetrics", "hori", 0), ("verticalLineMetrics", "vert", 12):
    LINE_KEYS = {"only": INDEXED, "about": key, "spoils": LINE["spoils"]}
    probe({f"strikes.{key}.{field}": value for field, value in LINE_METRICS.items()},
          read.strike_fields([f"{side}.{field}" for field in LINE_METRICS]),
          tuple(LINE_METRICS.values()), name=f"strikes.{key}", **LINE_KEYS)
    probe({f"strikes.{key}.ascender": 17}, read.strike_field(f"{side}.ascender"), 17, **LINE_KEYS)
    probe({f"scaledStrikes.{key}.{field}": value for field, value in LINE_METRICS.items()},
          read.scaled_strike(start, "10b"), tuple(LINE_METRICS.values()),
          name=f"scaledStrikes.{key}", beside=SCALED, only="EBDT")
probe(SCALED, read.scaled_strike(24, "4B"), (40, 40, PPEM, PPEM), only="EBDT", about="scaled")
probe({"scaledStrikes.ppemX": 50, "scaledStrikes.substitutePpemX": PPEM},
      read.scaled_strike(24, "4B"), (50, 40, PPEM, PPEM), beside=SCALED, only="EBDT",
      about="scaled")

# Sheets

for level in ("sheets", "strikes.sheets"):
    for key, values, text, shape in [
            ("text", sheet(level), SECOND_NEW, "second"),
            ("unicode", sheet(level, unicode=hex_of(NEW + SECOND_NEW, "-")), SECOND_NEW, "second"),
            ("names", sheet(level, names=["-", "cell"]), "/cell", "second"),
            ("margin", sheet(level, "margin.png", margin=3), SECOND_NEW, "second"),
            ("spacing", sheet(level, "spacing.png", spacing=2), SECOND_NEW, "second"),
            ("columns", sheet(level, columns=2, text=NEW + SECOND_NEW + THIRD_NEW), THIRD_NEW,
             "third")]:
        probe(values, read.picture(text), shape, name=f"{level}.{key}",
              about="new unencoded" if key == "names" else "new",
              unless="subset font" if key == "names" else "")

# Glyphs

probe({"glyphs.name": "stated"}, read.glyph_name(TARGET), "stated", unless="font")
probe({"glyphs.unicode": [hex_of(TARGET), "263B"]}, read.same_glyph("\u263b", TARGET), True,
      spoils="everything", skip="dump")
probe({"glyphs": [{"text": NEW, "image": "new.png"}]}, read.picture(NEW), "new", name="glyphs.text",
      about="new")
probe({"glyphs.advanceUnits": 2560}, read.advance_units(TARGET), 2560, unless="traced",
      about="advance", spoils="left")
probe({"glyphs.verticalAdvanceUnits": 2560}, read.advance_units(TARGET, "ttb"), 2560,
      unless="outlines", about="verticalAdvance")
for level in ("glyphs", "glyphs.images"):
    def on(level=level, **keys):
        return {f"{level}.{key.replace('_', '.')}": value for key, value in keys.items()}

    probe(on(image="new.png"), read.picture(TARGET), "new", beside=replaced(level),
          about="picture")
    CHANGED = {"about": "picture", "spoils": f"size png format tables {PLACE}"}
    probe(on(crop_x=WIDTH, crop_y=HEIGHT, crop_width=WIDTH, crop_height=HEIGHT),
          read.picture(TARGET), "other", name=f"{level}.crop", about="picture",
          beside=on(image="grid.png") | replaced(level))
    probe(on(blank=True), read.is_one_of(read.picture(TARGET), ["blank", "no picture"]), True,
          **CHANGED)
    probe(on(dupe=hex_of(SPARE)), read.picture(TARGET), "spare", **CHANGED)
    probe(on(flip=hex_of(SPARE)), read.mirrors(TARGET, "spare"), True, **CHANGED)
    COMPOSITE = CHANGED | {"unless": "sbix", "excuse": "record-unsupported"}
    probe(on(components=[{"glyph": hex_of(SPARE), "x": 0, "y": 0},
                         {"glyph": hex_of(OTHER), "x": 8, "y": 2}]),
          read.picture(TARGET), f"{WIDTH + 8}x{HEIGHT + 2}", **COMPOSITE)
    probe(on(width=24, height=30), read.box(TARGET), (24, 30),
          beside=on(components=[{"glyph": hex_of(SPARE)}]), **COMPOSITE)
    probe(on(mask_image="second.png", mask_blend="xor", mask_originX=3, mask_originY=-4),
          read.sbix_mask(lambda blend, origin, image: (blend, origin, image.size)),
          (4, (3, -4), (WIDTH, HEIGHT)), name=f"{level}.mask", only="sbix", unless="CBDT",
          **CHANGED)
    probe(on(originX=3), read.left(TARGET), 3, only="sbix", about="left")
    probe(on(originY=-9), read.top(TARGET), HEIGHT - 9, only="sbix", about="top")

# Art and text

probe({"sources": ["more"]}, read.picture(NEW), "new", about="new")
probe({"exclude": [f"{hex_of(SECOND_NEW)}.png"]}, read.draws(SECOND_NEW), False,
      beside={"sources": ["two"]}, about="new", shows=False)
probe({"flags": ["flags"]}, read.picture(GERMANY), "new", about="flags")
probe({"unknownFlag": "second.png"}, read.picture(SPAIN), "second", about="unknown")
probe({"glyphOrder": [hex_of(SPARE)]}, read.glyph_id(SPARE), 1, unless="font", about="spare")
probe({"aliases": {"263A": hex_of(OTHER)}}, read.same_glyph("\u263a", OTHER), True, about="alias")
probe({"aliasFile": "aliases.txt"}, read.same_glyph("\u263a", OTHER), True, about="alias")
probe({"digits": "text"}, read.is_mapped("1"), False, only="sequences", unless="base dump",
      about="digits", skip="outlines")
probe({"digits": "emoji"}, read.is_mapped("1"), True, name="digits=emoji", only="sequences",
      about="digits", skip="outlines")
probe({"reversedSequences": True}, read.same_glyph(JOINED[::-1], JOINED), True, only="sequences",
      about="sequences")
probe({"legacyPrivateUse": True}, read.all_of(read.same_glyph("\U000FE4E5", JAPAN),
                                              read.same_glyph("\U000FE82E", "1\ufe0f\u20e3")), True,
      only="sequences")
probe({"emojicompat": "metadata.txt"},
      read.all_of(read.same_glyph("\U000F0001", OTHER), read.has_table("meta")), True,
      only="CBDT", unless="kit", spoils="cbdtVersion")
probe({"extraTables": {"gasp": "gasp.bin"}}, read.table_bytes("gasp"),
      packed.pack("4H", 1, 1, 0xFFFF, 10))

KEPT = read.all_of(read.equals(read.draws(SPARE), False), read.draws(TARGET))
SUBSET = {"unless": "outlines", "about": "subset spare unencoded", "skip": "subset"}
for key in ("subset.ranges", "--subset"):
    probe({key: ["0-1F60E", "1F610-10FFFF"]}, KEPT, True, **SUBSET)
for key in ("subset.file", "--subset-file"):
    probe({key: "keep.txt"}, KEPT, True, **SUBSET)
probe({"subsetText": "page.html"}, KEPT, True, spoils="everything", **SUBSET)
probe({"subset.sequences": [hex_of(TARGET)]}, KEPT, True, spoils="everything", **SUBSET)

# Tables and images

for table in ("CBDT", "sbix", "EBDT"):
    probe({"tables": [table]}, read.picture_in(table, TARGET), True, name=f"tables={table}",
          unless="web traced", about="tables", spoils="format png",
          excuse="setting-unused not-one-bit")
probe({"windows": True}, read.has_table("glyf", beside="CBDT"), True, only="CBDT", unless="kit",
      skip="traced")  # where it draws .notdef, as test_pixel_fonts_metrics.py shows
probe({"apple": True}, read.has_corner_points, True, only="sbix")
probe({"drawOutlines": True}, read.in_table("sbix", lambda sbix: sbix.flags), 3, only="sbix")
probe({"cbdtVersion": 2}, read.in_table("CBLC", lambda cblc: cblc.version), 2, only="CBDT")
probe({"advanceUnits": 2560}, read.all_of(read.equals(read.advance_units(TARGET), 2560),
                                          read.advance_is_units(TARGET, 2560)), True,
      about="advance", spoils="left")
for value in (True, False):
    probe({"fixedPitch": value}, read.fields("post.isFixedPitch"), int(value),
          name=f"fixedPitch={str(value).lower()}", about="pitch")
TRACED = {"only": "EBDT traced", "unless": "art", "about": "trace", "spoils": "format",
          "excuse": "not-one-bit"}
probe({"trace": True}, read.outline_size(OTHER, PPEM), WIDTH, **TRACED)
probe({"tracePpem": PPEM // 2}, read.traced_pixel(OTHER), PPEM // 2, only="sizes",
      unless="CBDT split", about="trace", spoils="everything", beside={"trace": True},
      excuse="not-one-bit cannot-trace strike-unknown")
probe({"base": "extra.ttf"}, read.all_of(read.draws("\U0001F621"), read.draws(TARGET)), True,
      skip="base dump", unless="traced", about="base family", spoils="everything",
      excuse="not-one-bit")
probe({"fontIndex": 1}, read.name(1), "Second", beside={"base": "pair.ttc"}, skip="font",
      unless="traced", about="base family", spoils="everything",
      excuse="not-one-bit")
DRAWN = {"beside": {"base": "drawn.ttf", "--strikes": PPEM}, "skip": "font",
         "unless": "EBDT traced", "about": "base family", "spoils": "everything",
         "excuse": "cannot-trace not-one-bit"}
probe({"palette": 1}, read.png("\ue000", read.middle_colour), (0, 255, 255, 255), **DRAWN)
probe({"foreground": "#36C"}, read.png("A", read.middle_colour), (51, 102, 204, 255), **DRAWN)
RESIZED = {"skip": "hex traced split", "spoils": "everything", "about": "top"}
probe({"scale": 0.5}, read.height(TARGET), HEIGHT // 2, beside={"--strikes": PPEM}, **RESIZED)
probe({"raise": 0.25}, read.top(TARGET), 22 + PPEM // 4, **RESIZED)

WIDE = {"flags": ["wide"]}
probe({"fit": "box"}, read.picture(GERMANY), f"{HEIGHT}x{HEIGHT // 2}", beside=WIDE, skip="hex",
      about="flags size", spoils=RESIZED["spoils"])
probe({"fit": "height"}, read.height(GERMANY), HEIGHT, name="fit=height", beside=WIDE,
      about="flags size", spoils=RESIZED["spoils"], skip="hex")
probe({"filter": "nearest"}, read.png(OTHER, lambda _, image: read.colour_count(image), 15), 2,
      beside={"--strikes": [15, PPEM]}, only="sequences", unless="kit", skip="EBDT traced",
      about="sizes png")
probe({"optimize": "lossless"}, read.png(OTHER, lambda _, image: image.mode), "P",
      only="sequences", about="png")
probe({"optimize": "lossy"}, read.png(THUMB, lambda _, image: image.mode), "P",
      name="optimize=lossy", only="sequences", about="png", beside={"quality": 40})
probe({"quality": 5}, read.png(THUMB, lambda _, image: read.colour_count(image) < 24), True,
      beside={"optimize": "lossy"}, only="sequences", about="png")
for value in ("shared", "separate"):
    probe({"indexMaps": value}, read.thumbs_share_their_map, value == "shared",
          name=f"indexMaps={value}", beside={"optimize": "lossy"}, only="sequences", about="png")
probe({"effort": "max"}, read.png(THUMB, read.is_packed_for_least_size), True,
      only="sequences", about="png", skip="traced")
probe({"dedupe": "none"}, read.twins_are_stored_once, False, name="dedupe=none", about="dedupe",
      skip="traced")
probe({"dedupe": "dupe"}, read.all_of(read.twins_are_stored_once,
                                      read.equals(read.same_glyph(TWIN, OTHER), False)), True,
      name="dedupe=dupe", about="dedupe", skip="EBDT traced", accepts="sbix-dupe")
probe({"dedupe": "merge"}, read.same_glyph(TWIN, OTHER), True, name="dedupe=merge", unless="font",
      about="dedupe")
SHARED_METRICS = read.is_one_of(read.subtable_field("indexFormat", TARGET), [2, 5])
probe({"layout": "smallest"}, SHARED_METRICS, True, beside={"--bit-depth": 8}, only=INDEXED,
      unless="traced kit", skip="traced", about="format", spoils="png ink",
      accepts="unportable-index")
probe({"replan": True}, read.subtable_field("indexFormat", OTHER), 3, only="CBDT",
      skip="EBDT traced", about="format")

# The run and its other products

probe({"splitStrikes": True}, read.of_run(lambda build: sorted(build.files)),
      ["font-15.ttf", f"font-{PPEM}.ttf"], beside={"--strikes": [15, PPEM]}, unless="web",
      skip="web", about="sizes files")
probe({"slices": 2}, read.of_run(lambda build: "font-cbdt-2.woff2" in build.files), True,
      only="kit", unless="traced", about="files", spoils="spare")
probe({"maxSize": 100}, read.of_run(lambda build: (build.codes("error"), build.files)),
      ({"over-budget"}, {}), spoils="everything")
probe({"jsonMap": "out/map.json"}, read.json_map_has(TARGET), True, spoils="files")
probe({"cssMap": "out/map.css"},
      read.of_run(lambda build: b"\\1F600" in build.files.get("map.css", b"").upper()), True,
      spoils="files")
probe({"--depfile": "out/font.d"}, read.of_run(lambda build: b"aliases.txt" in
                                               build.files.get("font.d", b"").partition(b":")[2]),
      True, beside={"--alias-file": "aliases.txt"}, about="alias", spoils="files")
probe({"--cache": "out/cache"},
      read.of_run(lambda build: any(name.startswith("cache/") for name in build.files)), True,
      beside={"--optimize": "lossless"}, only="sequences", about="png", spoils="files")
probe({"--explain": True}, read.of_run(lambda build: bool(build.output)), True,
      about="explain")
probe({"--output": "out/other.woff2"},
      read.of_run(lambda build: {name: data[:4] for name, data in build.files.items()}),
      {"other.woff2": b"wOF2"}, skip="split", spoils="everything")
for key, value in ("$schema", "manifest.schema.json"), ("--jobs", 3):
    probe({key: value}, read.same_files_as_plain, True, shows=False, spoils="everything",
          skip="ttx" if key == "$schema" else "")
probe({"--help": True}, read.of_run(lambda build: build.output.startswith("Usage:")), True,
      spoils="everything")

WARNED = {"beside": {"aliasFile": "futile-aliases.txt"}, "spoils": "everything"}
FLAG_WARNED = WARNED | {"beside": {"--alias-file": "futile-aliases.txt"}}
probe({"allow": ["alias-passed-over"]}, read.count_of("alias-passed-over"), 0, shows=False,
      **WARNED)
probe({"--all-findings": True}, read.count_of("image-misnamed"), 8,
      beside={"--flags": "misnamed"}, spoils="everything")
probe({"--werror": True}, read.of_run(lambda build: (build.status, build.files)), (1, {}),
      **FLAG_WARNED)
probe({"--quiet": True}, read.of_run(lambda build: build.messages), "", **FLAG_WARNED)
probe({"--diagnostics": "github"}, read.of_run(lambda build: "::warning" in build.messages), True,
      **FLAG_WARNED)
