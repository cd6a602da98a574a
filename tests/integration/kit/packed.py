"""Fonts packed field by field from the specification, without bitmapc, and open to damage.

A font is a dict of table bytes. Its glyphs are .notdef, space, and from ID 2 the letters A to F,
each 8 pixels wide at 10 ppem. Keyword arguments override fields that would be computed.
"""
import functools
import io
import struct
import zlib

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from . import pngs

NAMES = [".notdef", "space", *"ABCDEF"]
LETTERS = range(2, len(NAMES))
CHARACTERS = {0x20: "space", **{ord(name): name for name in NAMES[2:]}}


def pack(layout, *values):
    return struct.pack(">" + layout, *values)


def padded(data):
    return data + bytes(-len(data) % 4)


def patched(data, offset, layout, *values):
    field = pack(layout, *values)
    return data[:offset] + field + data[offset + len(field):]


def checksum(data):
    data = padded(data)
    return sum(struct.unpack(f">{len(data) // 4}I", data)) % 2**32


def sfnt(tables, version=0x10000, order=sorted):
    offset = 12 + 16 * len(tables)
    power = len(tables).bit_length() - 1
    header = pack("IHHHH", version, len(tables), 16 << power, power,
                  16 * len(tables) - (16 << power))
    body, head = b"", None
    for tag in order(tables):
        data = tables[tag]
        if tag in ("head", "bhed"):
            data, head = patched(data, 8, "I", 0), offset + len(body)
        header += tag.encode() + pack("III", checksum(data), offset + len(body), len(data))
        body += padded(data)
    font = header + body
    return patched(font, head + 8, "I", (0xB1B0AFBA - checksum(font)) % 2**32) if head else font


def tables_of(file):
    entries = struct.iter_unpack(">4s4xII", file[12:12 + 16 * file[5]])
    return {tag.decode(): file[offset:offset + size] for tag, offset, size in entries}


def box(x, y):
    pen = TTGlyphPen(None)
    pen.moveTo((x, y))
    pen.lineTo((x, y + 100))
    pen.lineTo((x + 100, y + 100))
    pen.closePath()
    return pen.glyph()


def text_tables(characters=None, outlines=None, metrics=None, features=None, selectors=None):
    """All but the bitmap tables. `outlines` gives glyf, and maps names to a contour's corner."""
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(NAMES)
    builder.setupCharacterMap(CHARACTERS if characters is None else characters, uvs=selectors)
    builder.setupGlyf({name: box(*outlines[name]) if name in (outlines or {})
                       else TTGlyphPen(None).glyph() for name in NAMES})
    builder.setupHorizontalMetrics({**{name: (800, 0) for name in NAMES}, **(metrics or {})})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Packed", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.updateHead(created=3_000_000_000, modified=3_000_000_000)
    if features:
        builder.addOpenTypeFeatures(features)
    builder.font.recalcTimestamp = False
    file = io.BytesIO()
    builder.save(file)
    return {tag: data for tag, data in tables_of(file.getvalue()).items()
            if outlines is not None or tag not in ("glyf", "loca")}


@functools.cache
def plain_tables(glyf=False):
    return text_tables(outlines={} if glyf else None)


def levels(seed, width, height, depth):
    """Rows of pixel values; at depth 32, opaque B, G, R, A as one number."""
    def value(x, y):
        noise = zlib.crc32(bytes([seed, x, y]) * 3) * 2654435761 % 2**32
        return noise | 0xFF if depth == 32 else noise >> (32 - depth)

    return [[value(x, y) for x in range(width)] for y in range(height)]


def png(seed, width=8, height=8, extra=b""):
    """The picture that `levels` gives at depth 32."""
    rows = b"".join(b"\0" + b"".join(pack("I", value)[2::-1] for value in row)
                    for row in levels(seed, width, height, 32))
    return pngs.assemble(pngs.header(width, height, colour=pngs.RGB), extra,
                         pngs.chunk(b"IDAT", zlib.compress(rows)))


def bits(rows, depth):
    text = "".join(f"{value:0{depth}b}" for row in rows for value in row)
    text += "0" * (-len(text) % 8)
    return bytes(int(text[i:i + 8], 2) for i in range(0, len(text), 8))


def glyph_metrics(big, width=8, height=8, left=0, top=7, advance=8):
    return pack("BBbbB", height, width, left, top, advance) + (pack("bbB", -4, 1, 10) * big)


def record(image, seed, depth=32, width=8, height=8, body=None, **placement):
    """An EBDT or CBDT record. For formats 8 and 9, `body` lists (glyph, x, y)."""
    metrics = b"" if image in (5, 19) else glyph_metrics(image in (6, 7, 9, 18), width, height,
                                                         **placement)
    if image in (8, 9):
        return (metrics + bytes(image == 8) + pack("H", len(body))
                + b"".join(pack("Hbb", *component) for component in body))
    if image >= 17:
        body = png(seed, width, height) if body is None else body
        return metrics + pack("I", len(body)) + body
    if body is None:
        rows = levels(seed, width, height, depth)
        body = b"".join(bits([row], depth) for row in rows) if image in (1, 6) \
            else bits(rows, depth)
    return metrics + body


def subtable(index, image, records, **fields):
    """`records` maps glyph IDs to bytes. Fields: first, last, offsets, data_offset, metrics,
    closing (index 4's last glyph ID), lead (bytes before it), reuse (an earlier one's number)."""
    return {"index": index, "image": image, "records": records, "first": min(records),
            "last": max(records), **fields}


def letters(index, image, depth=32, glyphs=LETTERS, **shape):
    """A subtable with a different picture for each glyph."""
    return subtable(index, image, {glyph: record(image, glyph, depth, **shape) for glyph in glyphs},
                    metrics=glyph_metrics(True, **shape))


def pack_subtable(table, data):
    """Appends the records to the bytearray `data`, and returns the index subtable."""
    index, records = table["index"], table["records"]
    glyphs = list(records) if index in (4, 5) else range(min(records), max(records) + 1)
    size = max(map(len, records.values()))
    header = pack("HHI", index, table["image"], table.get("data_offset", len(data)))
    offsets, start = [0], len(data)
    for glyph in glyphs:
        data += records.get(glyph, b"").ljust(size if index in (2, 5) else 0, b"\0")
        offsets.append(len(data) - start)
    offsets = table.get("offsets", offsets)
    if index == 4:
        pairs = zip([*glyphs, table.get("closing", 0xFFFF)], offsets)
        return header + pack("I", len(glyphs)) + b"".join(pack("HH", *pair) for pair in pairs)
    if index in (2, 5):
        header += pack("I", size) + table.get("metrics", glyph_metrics(True))
        return header + pack(f"I{len(glyphs)}H", len(glyphs), *glyphs) * (index == 5)
    return header + pack(f"{len(offsets)}{'H' if index == 3 else 'I'}", *offsets)


def line_metrics(ascender=8):
    return pack("bbB9b", ascender, -2, 8, 1, 0, 0, 0, 0, 7, -1, 0, 0) * 2


def strike(*subtables, **fields):
    """Fields: ppem, depth, flags, ascender, first, last, size, offset, count."""
    return {"subtables": subtables, "ppem": 10, "depth": 32, "flags": 1, "ascender": 8, **fields}


def bitmap_tables(name, *strikes, version=None):
    """The data table `name` and its locator."""
    header = pack("HH", version or (3 if name == "CBDT" else 2), 0)
    data, sizes, lists = bytearray(header), b"", b""
    for one in strikes:
        tables = one["subtables"]
        ranges, bodies, offsets = b"", b"", []
        for table in tables:
            if "reuse" in table:
                offsets.append(offsets[table["reuse"]])
            else:
                bodies = padded(bodies) + table.get("lead", b"")
                offsets.append(8 * len(tables) + len(bodies))
                bodies += pack_subtable(table, data)
            ranges += pack("HHI", table["first"], table["last"], offsets[-1])
        index = padded(ranges + bodies)
        glyphs = [glyph for table in tables for glyph in table["records"]] or [0]
        sizes += pack("IIII", one.get("offset", 8 + 48 * len(strikes) + len(lists)),
                      one.get("size", len(index)), one.get("count", len(tables)), 0)
        sizes += line_metrics(one["ascender"])
        sizes += pack("HHBBBb", one.get("first", min(glyphs)), one.get("last", max(glyphs)),
                      one["ppem"], one["ppem"], one["depth"], one["flags"])
        lists += index
    locator = {"CBDT": "CBLC", "EBDT": "EBLC", "bdat": "bloc"}[name]
    return {name: bytes(data), locator: header + pack("I", len(strikes)) + sizes + lists}


def ebsc(*sizes):
    """`sizes` are pairs of a ppem and the ppem that is scaled to make it."""
    return pack("HHI", 2, 0, len(sizes)) + b"".join(
        line_metrics() + pack("4B", ppem, ppem, source, source) for ppem, source in sizes)


def graphic(tag, data, x=0, y=-1):
    """An sbix record; `data` is a glyph ID for 'dupe' and 'flip'."""
    return pack("hh", x, y) + tag + (pack("H", data) if isinstance(data, int) else data)


def graphics(**changed):
    """A PNG for each letter, but for those named, which get the record given."""
    return {glyph: changed.get(NAMES[glyph], graphic(b"png ", png(glyph))) for glyph in LETTERS}


def sbix(*strikes, flags=1, glyph_count=len(NAMES), masks=b""):
    """`strikes` are pairs of a ppem and records by glyph ID. Masks follow the header."""
    header, body = pack("HHI", 1, flags, len(strikes)), masks
    for ppem, records in strikes:
        header += pack("I", 8 + 4 * len(strikes) + len(body))
        offsets = [4 + 4 * (glyph_count + 1)]
        for glyph in range(glyph_count):
            offsets.append(offsets[-1] + len(records.get(glyph, b"")))
        body += pack(f"HH{len(offsets)}I", ppem, 72, *offsets)
        body += b"".join(records[glyph] for glyph in sorted(records))
    return header + body


def mask(data, blend_mode=3):
    return pack("IHHhh", 16 + len(data), 0, blend_mode, 1, 2) + b"png " + data


def masked(data, offset=12):
    """A 'mask' record; the default offset is that of the first mask in a table of one strike."""
    return graphic(b"mask", pack("I", offset) + b"png " + data)


def cbdt_font(*subtables, **fields):
    return {**plain_tables(),
            **bitmap_tables("CBDT", strike(*subtables or [letters(1, 17)], **fields))}


def ebdt_font(*subtables, depth=1, **fields):
    subtables = subtables or [letters(1, 1, depth)]
    return {**plain_tables(), **bitmap_tables("EBDT", strike(*subtables, depth=depth, **fields))}


def sbix_font(records=None, **fields):
    return {**plain_tables(glyf=True), "sbix": sbix((10, records or graphics()), **fields)}


def save(folder, font, name="font.ttf"):
    """Write a font, given as tables or as a finished file, and return its path."""
    path = folder / name
    path.write_bytes(font if isinstance(font, bytes) else sfnt(font))
    return path
