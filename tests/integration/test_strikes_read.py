"""Reading bitmap tables: fonts packed without bitmapc are rebuilt, and must draw as before."""
import resource

import numpy
import pytest

from kit import SANITIZED, bitmapc, build, codes, diagnostics, packed
from kit.damage import composite, encoded, first_case, nested, records, with_glyphs
from kit.packed import LETTERS, bitmap_tables, graphic, letters, record, strike, subtable
from kit.readers import FreeType, decompile

PAIRS = [(index, image) for index in (1, 2, 3, 4, 5) for image in (1, 2, 5, 6, 7, 17, 18, 19)
         if index in (2, 5) or image not in (5, 19)]


def rebuilt(folder, font, *flags):
    return build(folder, packed.save(folder, font, "source.ttf"), *flags)


def expected_pixels(seed, width, height, depth):
    values = numpy.array(packed.levels(seed, width, height, depth), numpy.uint32)
    if depth < 32:
        return values
    return numpy.dstack([values >> shift & 255 for shift in (8, 16, 24, 0)])


@pytest.mark.parametrize("index, image", PAIRS)
def test_every_format_pair_at_every_depth(tmp_path, index, image):
    depths = [32] if image >= 17 else [1, 2, 4, 8, 32]
    glyphs = LETTERS if index == 2 else (2, 3, 5, 7)
    shape = {"width": 11, "height": 5, "left": -1, "top": 6, "advance": 12}
    strikes = [strike(letters(index, image, depth, glyphs, **shape), depth=depth, ppem=10 + depth)
               for depth in depths]
    path = rebuilt(tmp_path, {**packed.plain_tables(), **bitmap_tables("CBDT", *strikes)})
    for depth in depths:
        reader = FreeType(path, 10 + depth)
        for glyph in glyphs:
            drawn = reader.draw(glyph)
            assert numpy.array_equal(drawn.pixels, expected_pixels(glyph, 11, 5, depth))
            assert drawn[1:] == (-1, 6, 12)
    assert {(table.indexFormat, table.imageFormat) for one in decompile(path)["CBLC"].strikes
            for table in one.indexSubTables} == {(index, image)}


def sbix_of_every_type():
    return packed.sbix_font(
        packed.graphics(A=packed.masked(packed.png(1)), B=graphic(b"jpg ", encoded("JPEG"), 2, -3),
                        C=graphic(b"tiff", encoded("TIFF")), D=graphic(b"pdf ", encoded("PDF")),
                        E=graphic(b"dupe", 3, 2, -3), F=graphic(b"flip", 4)),
        flags=3, masks=packed.mask(packed.png(2)))


def sbix_records(table):
    """Each record, with the offset of a mask replaced by the mask."""
    def number(offset):
        return int.from_bytes(table[offset:offset + 4], "big")

    offsets = [number(8) + number(number(8) + 4 + 4 * glyph) for glyph in range(9)]
    for start, end in zip(offsets, offsets[1:]):
        if table[start + 4:start + 8] == b"mask" and start < end:
            mask = number(start + 8)
            yield table[start:start + 8] + table[mask:mask + number(mask)] + table[start + 12:end]
        else:
            yield table[start:end]


def test_sbix_records_of_every_type_survive(tmp_path):
    font = sbix_of_every_type()
    table = packed.tables_of(rebuilt(tmp_path, font).read_bytes())["sbix"]
    assert table[:8] == font["sbix"][:8]
    assert list(sbix_records(table)) == list(sbix_records(font["sbix"]))


@pytest.mark.parametrize("font", [
    lambda: packed.ebdt_font(letters(3, 1, 1, left=2, top=-3, advance=9), flags=2),
    lambda: packed.ebdt_font(letters(3, 7, 1)),
    lambda: packed.ebdt_font(*composite((2, 0, 0), (3, 4, 0), width=4)),
    lambda: {**packed.plain_tables(), **bitmap_tables("bdat", strike(letters(1, 6, 1), depth=1))},
    lambda: {**packed.ebdt_font(), "EBSC": packed.ebsc((20, 10), (30, 10))},
], ids=["vertical", "big metrics", "composite", "bdat", "EBSC"])
def test_records_survive_byte_for_byte(tmp_path, font):
    before = font()
    after = packed.tables_of(rebuilt(tmp_path, before).read_bytes())
    for tag in ("EBDT", "bdat", "EBSC"):
        assert after.get(tag) == before.get(tag)
    locator = "bloc" if "bloc" in before else "EBLC"
    assert after[locator][24:56] == before[locator][24:56]  # line metrics, ppem, depth and flags


def test_cbdt_version_2(tmp_path):
    font = {**packed.plain_tables(), **bitmap_tables("CBDT", strike(letters(1, 17)), version=2)}
    pixels = FreeType(rebuilt(tmp_path, font)).draw("C").pixels
    assert numpy.array_equal(pixels, expected_pixels(4, 8, 8, 32))


def test_mislabelled_rows_are_read_as_freetype_reads_them(tmp_path):
    font = packed.ebdt_font(records(2, 1, B=record(1, 3, 1, width=5)))
    before = FreeType(packed.save(tmp_path, font, "before.ttf")).draw("B").pixels
    assert numpy.array_equal(before, expected_pixels(3, 5, 8, 1))
    assert numpy.array_equal(FreeType(rebuilt(tmp_path, font)).draw("B").pixels, before)


@pytest.mark.parametrize("code", ["range-order", "index-alignment", "index-size", "glyph-order",
                                  "strike-glyph-range", "sbix-flags", "png-size", "png-chunk",
                                  "sfnt-version", "table-checksum"])
def test_rebuilding_mends(tmp_path, code):
    assert code not in codes(diagnostics("check", rebuilt(tmp_path, first_case(code))))


@pytest.mark.parametrize("code, status", [
    ("glyph-hidden", 0), ("glyph-count", 0), ("png-size", 0), ("offset-out-of-bounds", 1),
    ("reference-cycle", 1), ("record-truncated", 1), ("table-unpaired", 1), ("graphic-type", 1)])
def test_no_bitmap_is_lost_silently(tmp_path, code, status):
    source = packed.save(tmp_path, first_case(code))
    assert code in codes(diagnostics("build", source, "-o", tmp_path / "new.ttf", expect=status))


def shared_strikes(strike_count, glyph_count, range_count=1):
    """Strikes that all lead to one list, whose ranges all lead to one subtable."""
    table = subtable(2, 5, {glyph: bytes([glyph % 255 + 1]) for glyph in range(glyph_count)},
                     metrics=packed.glyph_metrics(True, 8, 1))
    font = bitmap_tables("EBDT", strike(table, *[{**table, "records": {}, "reuse": 0}]
                                        * (range_count - 1), depth=1))
    size = packed.patched(font["EBLC"][8:56], 0, "I", 8 + 48 * strike_count)
    sizes = b"".join(packed.patched(size, 44, "BB", *[n % 255 + 1] * 2)
                     for n in range(strike_count))
    locator = packed.pack("HHI", 2, 0, strike_count) + sizes + font["EBLC"][56:]
    return {**with_glyphs(glyph_count), **font, "EBLC": locator}


def shared_sbix_strikes():
    table = packed.sbix((10, dict.fromkeys(range(20000), graphic(b"dupe", 0))), glyph_count=20000)
    header = packed.pack("HHI256I", 1, 1, 256, *[8 + 4 * 256] * 256)
    return {**with_glyphs(20000), "sbix": header + table[12:]}


def overlapping_pictures():
    """A thousand pictures of 255 by 255 pixels, each starting a byte after the last."""
    metrics = packed.glyph_metrics(True, 255, 255)
    tables = [subtable(2, 5, {glyph: b"\1"}, metrics=metrics) for glyph in range(1000)]
    font = bitmap_tables("CBDT", strike(*tables))
    size = 255 * 255 * 4
    locator = font["CBLC"].replace(packed.pack("I", 1) + metrics, packed.pack("I", size) + metrics)
    return {**with_glyphs(1000), "CBLC": locator, "CBDT": font["CBDT"] + bytes(size)}


def shared_components():
    table = subtable(1, 8, {8: record(8, 0, body=[(2, 0, 0)] * 20000)})
    copies = [{**table, "first": glyph, "last": glyph, "reuse": 1} for glyph in range(9, 5000)]
    return {**with_glyphs(5000),
            **bitmap_tables("EBDT", strike(letters(1, 1, 1), table, *copies, depth=1))}


def restrain():
    resource.setrlimit(resource.RLIMIT_CPU, (20 if SANITIZED else 2,) * 2)
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (256 << 20,) * 2)


BOMBS = {
    "strikes": ("too-many-strikes", lambda: shared_strikes(5000, 1000)),
    "one list": ("font-expands", lambda: shared_strikes(256, 20000)),
    "one subtable": ("font-expands", lambda: shared_strikes(1, 20000, 5000)),
    "sbix": ("font-expands", shared_sbix_strikes),
    "pictures": ("font-expands", overlapping_pictures),
    "components": ("font-expands", shared_components),
    "nested": ("reference-expansion", lambda: nested(60, 8)),
}


@pytest.mark.parametrize("name", BOMBS)
def test_fonts_that_expand_enormously_are_refused(tmp_path, name):
    code, make = BOMBS[name]
    path = packed.save(tmp_path, make())
    for command in (["check"], ["inspect"], ["build", "-o", tmp_path / "new.ttf"]):
        assert f"[{code}]" in bitmapc(*command, path, expect=1, preexec_fn=restrain).stderr


def test_honest_sharing_is_read(tmp_path):
    path = rebuilt(tmp_path, shared_strikes(12, 3000))
    for ppem in (1, 12):
        pixels = FreeType(path, ppem).draw(2999).pixels
        assert numpy.packbits(pixels).tolist() == [2999 % 255 + 1]
