"""Assertions that hold for every font we derive."""
import struct

import numpy

from .readers import assert_sanitizes, decompile


def assert_well_formed(path):
    """OTS accepts it, fontTools reads all of it, and its tables agree."""
    assert_sanitizes(path)
    font = decompile(path)
    words = numpy.frombuffer(path.read_bytes(), ">u4")
    assert int(words.sum(dtype=numpy.uint64)) % 2**32 == 0xB1B0AFBA
    count = font["maxp"].numGlyphs
    long_metrics = font["hhea"].numberOfHMetrics
    assert len(font.reader["hmtx"]) == 2 * count + 2 * long_metrics
    assert font["hhea"].advanceWidthMax == max(width for width, _ in font["hmtx"].metrics.values())
    assert (font["hhea"].ascent, font["hhea"].descent) == (
        font["OS/2"].sTypoAscender, font["OS/2"].sTypoDescender)
    return font


def sbix_records(font, strike=0):
    """(x, y, graphic type, data) by glyph ID, read without fontTools' help."""
    table = font.reader["sbix"]
    start, = struct.unpack_from(">I", table, 8 + 4 * strike)
    offsets = struct.unpack_from(f">{font['maxp'].numGlyphs + 1}I", table, start + 4)
    return {glyph: (*struct.unpack_from(">hh4s", table, start + at),
                    table[start + at + 8:start + end])
            for glyph, (at, end) in enumerate(zip(offsets, offsets[1:])) if end > at}
