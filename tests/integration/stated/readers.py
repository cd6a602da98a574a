"""Readers take a build, and return what each reader or table says of one value, by its name."""
import io
import json
import math
import struct

import numpy
from PIL import Image

from kit.agreement import sbix_records

from .files import OTHER, PPEM, SHAPES, TARGET, THUMB, TONED_THUMB, TWIN


def each_font(read):
    """Makes a reader from a function of one font, which returns a value or several by name.
    Fonts that have nothing to say, such as another slice, return an empty dict."""
    def reader(build):
        found = {}
        for font in build.fonts:
            values = read(font)
            values = values if isinstance(values, dict) else {"": values}
            found |= {f"{font.name} {name}".strip(): value for name, value in values.items()}
        return found
    return reader


def of_run(read):
    return lambda build: {"the run": read(build)}


def all_of(*readers):
    return lambda build: {f"{name} ({index})": value for index, reader in enumerate(readers)
                          for name, value in (reader(build) or {"nothing": None}).items()}


def equals(reader, expected):
    """True where the reader finds the value, and else what it finds."""
    return lambda build: {name: value == expected or f"{value!r}, not {expected!r}"
                          for name, value in reader(build).items()}


def is_one_of(reader, values):
    return lambda build: {name: value in values for name, value in reader(build).items()}


def includes(reader, value):
    return lambda build: {name: value in values or values for name, values in reader(build).items()}


def bit_of(reader, number):
    return lambda build: {name: bool(value >> number & 1) if isinstance(value, int) else value
                          for name, value in reader(build).items()}


# The font as a whole

def fields(*names):
    """Fields such as "hhea.ascent", by fontTools."""
    def value(font, tag, name):
        return getattr(font.tables[tag], name) if tag in font.tables else f"no {tag}"
    return each_font(lambda font: {name: value(font, *name.split(".")) for name in names})


def bit(field, number):
    return bit_of(fields(field), number)


def name(number):
    return each_font(lambda font: {
        f"name {number} on platform {record.platformID}": record.toUnicode()
        for record in font.tables["name"].names if record.nameID == number})


def has_table(tag, beside=None):
    return each_font(lambda font: tag in font.tables if beside in (None, *font.tables.keys())
                     else {})


def in_table(tag, read):
    """Reads fontTools' table, in the fonts that have it."""
    return each_font(lambda font: read(font.tables[tag]) if tag in font.tables else {})


def table_bytes(tag):
    return each_font(lambda font: font.tables.reader[tag] if tag in font.tables else None)


def ppems(build):
    """The sizes that FreeType finds in each table, in all files together."""
    found = {}
    for font in build.fonts:
        for tag in font.faces:
            found[tag] = sorted({*found.get(tag, []), *font.ppems(tag)})
    return found


def has_ppem(ppem):
    return lambda build: {tag: ppem in sizes for tag, sizes in ppems(build).items()}


def tables_with_ppem(ppem):
    return of_run(lambda build: sorted(tag for tag, has in has_ppem(ppem)(build).items() if has))


@each_font
def sbix_sizes(font):
    """Each strike's ppem and ppi. FontTools refuses strikes that differ in ppi alone."""
    if "sbix" not in font.tables:
        return {}
    table = font.tables.reader["sbix"]
    offsets = struct.unpack_from(f">{struct.unpack_from('>I', table, 4)[0]}I", table, 8)
    return [struct.unpack_from(">HH", table, offset) for offset in offsets]


# Text, by HarfBuzz

def draws(text):
    return of_run(lambda build: any(font.glyph(text) for font in build.fonts)
                  if build.fonts else None)


def is_mapped(character):
    return each_font(lambda font: ord(character) in font.tables.getBestCmap())


def same_glyph(text, other):
    return each_font(lambda font: font.glyph(text) == font.glyph(other)
                     if font.glyph(other) else {})


def glyph_id(text):
    return each_font(lambda font: font.glyph(text) or {})


def glyph_name(text):
    return each_font(lambda font: font.glyph_name(text) or {})


def advance_units(text, direction="ltr"):
    return each_font(lambda font: {"HarfBuzz": shaped.advance}
                     if (shaped := font.shape(text, direction)) else {})


# Pictures, by FreeType

def _of_pictures(read, text, ppem=PPEM):
    def values(font):
        found = {tag: read(drawn, tag) if drawn else "no picture"
                 for tag, drawn in font.pictures(text, ppem).items()}
        return {tag: value for tag, value in found.items() if value is not None}
    return each_font(values)


def _inked_box(drawn):
    """The columns left of the ink, the rows above it, and the ink between."""
    rows, columns = numpy.nonzero(drawn.ink)
    if not len(rows):
        return 0, 0, drawn.ink[:0, :0]
    return (int(columns.min()), int(rows.min()),
            drawn.ink[rows.min():rows.max() + 1, columns.min():columns.max() + 1])


def _shape_name(drawn, _):
    ink = _inked_box(drawn)[2]
    for name, shape in SHAPES.items():
        if numpy.array_equal(ink, shape):
            return name
    return f"{ink.shape[1]}x{ink.shape[0]}" if ink.size else "blank"


def picture(text, ppem=PPEM):
    """The name of one of files.SHAPES, or "blank", or else the size of the ink, as "16x12"."""
    return _of_pictures(_shape_name, text, ppem)


def box(text):
    return _of_pictures(lambda drawn, tag: None if tag == "glyf" else drawn.ink.shape[::-1], text)


def left(text):
    return _of_pictures(lambda drawn, _: drawn.left + _inked_box(drawn)[0], text)


def top(text):
    return _of_pictures(lambda drawn, _: drawn.top - _inked_box(drawn)[1], text)


def _shaped_pixels(text, direction):
    """HarfBuzz's advance, in the fonts that have the picture."""
    return each_font(lambda font: {
        "HarfBuzz": round(font.shape(text, direction).advance * PPEM / font.em)}
        if font.pictures(text, PPEM) else {})


def advance(text):
    return all_of(_of_pictures(lambda drawn, _: drawn.advance, text), _shaped_pixels(text, "ltr"))


def _vertical(text, read):
    return _of_pictures(lambda drawn, tag: read(drawn) if tag in ("CBDT", "EBDT") else None, text)


def vertical_left(text):
    return _vertical(text, lambda drawn: drawn.vertical[0] + _inked_box(drawn)[0])


def vertical_top(text):
    """An sbix record has no vertical metrics, so there it is the side bearing in vmtx."""
    def in_vmtx(font):
        drawn = font.pictures(text, PPEM).get("sbix")
        if not drawn or "vmtx" not in font.tables:
            return {}
        name = font.glyph_name(text)
        bearing, above = font.tables["vmtx"][name][1], 0
        if "glyf" in font.tables:  # It then counts from the top of the outline.
            bearing, above = bearing + getattr(font.tables["glyf"][name], "yMax", 0), drawn.top
        return {"vmtx": round(bearing * PPEM / font.em) - above + _inked_box(drawn)[1]}

    in_records = _vertical(text, lambda drawn: drawn.vertical[1] + _inked_box(drawn)[1])
    return lambda build: in_records(build) or each_font(in_vmtx)(build)


def vertical_advance(text):
    return lambda build: (_vertical(text, lambda drawn: drawn.vertical[2])(build) |
                          _shaped_pixels(text, "ttb")(build))


def height(text):
    return _of_pictures(lambda drawn, _: len(_inked_box(drawn)[2]), text)


def picture_in(table, text):
    return each_font(lambda font: bool(font.pictures(text, PPEM).get(table))
                     if font.pictures(text, PPEM) else {})


def mirrors(text, shape):
    """FreeType 2.12 does not draw sbix's flip records, so those are taken at their word."""
    def value(font):
        record = _sbix_record(font, text)
        return {tag: tag == "sbix" and record[2] == b"flip" or
                bool(drawn) and numpy.array_equal(drawn.ink, SHAPES[shape][:, ::-1])
                for tag, drawn in font.pictures(text, PPEM).items()}
    return each_font(value)


def advance_is_units(text, units):
    """Whether each strike's advance is the nearest to that many font units."""
    return each_font(lambda font: {
        tag: abs(drawn.advance - units * PPEM / font.em) < 1 or drawn.advance
        for tag, drawn in font.pictures(text, PPEM).items() if drawn and drawn.advance})


def outline_size(text, ppem):
    """The width of what the outlines draw at that size."""
    def value(font):
        drawn = "glyf" in font.tables and font.outline(font.glyph(text), ppem)
        return _inked_box(drawn)[2].shape[1] if drawn else "no outline"
    return each_font(value)


def traced_pixel(text):
    """The pixels per em of the coarsest grid that the outline lies on."""
    def value(font):
        if "glyf" not in font.tables:
            return "no outlines"
        points = font.tables["glyf"][font.glyph_name(text)].getCoordinates(font.tables["glyf"])[0]
        return font.em // (math.gcd(*(int(part) for point in points for part in point)) or 1)
    return each_font(value)


# Strikes and records, by fontTools

def strike_field(name, ppem=PPEM):
    """A field of the strike's record, such as "bitDepth" or "hori.ascender"."""
    def value(strike):
        found = strike.bitmapSizeTable
        for step in name.split("."):
            found = getattr(found, step)
        return found
    return each_font(lambda font: {tag: value(strike)
                                   for tag, (strike, _) in font.strikes(ppem).items()})


def subtable_field(name, text):
    return each_font(lambda font: {
        tag: getattr(subtable, name) for tag, (strike, _) in font.strikes(PPEM).items()
        for subtable in strike.indexSubTables if font.glyph_name(text) in subtable.names})


def strike_fields(names):
    return lambda build: {tag: tuple(strike_field(name)(build)[tag] for name in names)
                          for tag in strike_field(names[0])(build)}


def scaled_strike(offset, layout):
    """A field of EBSC's first record, which none of the readers parses."""
    return each_font(lambda font: struct.unpack_from(layout, font.tables.reader["EBSC"], 8 + offset)
                     if "EBSC" in font.tables else {})


def _sbix_record(font, text, ppem=PPEM):
    """The origin, type and data of a record."""
    if "sbix" not in font.tables or ppem not in font.ppems("sbix"):
        return None
    return sbix_records(font.tables, font.ppems("sbix").index(ppem)).get(font.glyph(text))


def sbix_mask(read):
    """Gives `read` the blending mode, origin and file of TARGET's mask."""
    def value(font):
        record = _sbix_record(font, TARGET)
        if not record or record[2] != b"mask":
            return record[2] if record else {}
        mask = font.tables.reader["sbix"][struct.unpack_from(">I", record[3])[0]:]
        length, blend, x, y = struct.unpack_from(">I2xHhh", mask)
        return read(blend, (x, y), Image.open(io.BytesIO(mask[16:length])))
    return each_font(value)


def _pngs(font, text, ppem=PPEM):
    found = {tag: records[font.glyph_name(text)].imageData
             for tag, (_, records) in font.strikes(ppem).items()
             if tag == "CBDT" and font.glyph_name(text) in records}
    if record := _sbix_record(font, text, ppem):
        found["sbix"] = record[3]
    return {tag: data for tag, data in found.items() if data.startswith(b"\x89PNG")}


def png(text, read, ppem=PPEM):
    """Gives `read` the bytes and the Pillow image of the stored picture."""
    return each_font(lambda font: {tag: read(data, Image.open(io.BytesIO(data)))
                                   for tag, data in _pngs(font, text, ppem).items()})


def is_packed_for_least_size(data, image):
    """Its rows are stored, for Brotli, or its zlib header names the slowest compression."""
    return len(data) > image.width * image.height or data[data.index(b"IDAT") + 5] >> 6 == 3


def middle_colour(_, image):
    return image.convert("RGBA").getpixel((image.width // 2, image.height // 2))


def colour_count(image):
    return len(image.convert("RGBA").getcolors(1 << 16))


@each_font
def thumbs_share_their_map(font):
    plain, toned = _pngs(font, THUMB), _pngs(font, TONED_THUMB)
    return {tag: plain[tag].partition(b"IDAT")[2] == toned[tag].partition(b"IDAT")[2]
            for tag in plain.keys() & toned.keys()}


@each_font
def twins_are_stored_once(font):
    if not font.glyph(TWIN) or not font.glyph(OTHER):
        return {}
    found = {}
    for tag, (strike, _) in font.strikes(PPEM).items():
        places = {name: place for subtable in strike.indexSubTables
                  for name, place in zip(subtable.names, subtable.locations)}
        found[tag] = places[font.glyph_name(TWIN)] == places[font.glyph_name(OTHER)]
    if record := _sbix_record(font, TWIN):
        found["sbix"] = record[2] == b"dupe" or font.glyph(TWIN) == font.glyph(OTHER)
    return found


@each_font
def has_corner_points(font):
    if "sbix" not in font.tables or not font.glyph(TARGET):
        return {}
    return font.tables["glyf"][font.glyph_name(TARGET)].numberOfContours > 0


# Other products

def json_map_has(text):
    return of_run(lambda build: text in json.loads(build.files.get("map.json", "{}")).values())


def count_of(code):
    return of_run(lambda build: sum(found["code"] == code for found in build.findings))


same_files_as_plain = of_run(lambda build: build.files == build.plain.files)
