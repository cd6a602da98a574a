"""PNG files put together chunk by chunk, so that any kind or fault can be made."""
import struct
import zlib

import numpy

SIGNATURE = b"\x89PNG\r\n\x1a\n"
GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def chunk(kind, content=b""):
    return struct.pack(">I", len(content)) + kind + content + struct.pack(
        ">I", zlib.crc32(kind + content))


def header(width, height, depth=8, colour=RGBA, interlaced=False):
    return chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, depth, colour, 0, 0, interlaced))


def assemble(*chunks):
    return SIGNATURE + b"".join(chunks) + chunk(b"IEND")


def packed(row, depth):
    if depth == 16:
        return row.astype(">u2").tobytes()
    bits = numpy.unpackbits(row.astype(numpy.uint8).reshape(-1, 1), axis=1)
    return numpy.packbits(bits[:, 8 - depth:]).tobytes()


def rows(samples, depth=8, interlaced=False):
    """The unfiltered image data for an array of rows of pixels."""
    passes = [samples[y::down, x::across]
              for x, y, across, down in (ADAM7 if interlaced else [(0, 0, 1, 1)])]
    return b"".join(b"\0" + packed(row, depth) for part in passes if part.size for row in part)


def png(samples, colour=RGBA, depth=8, interlaced=False, extra=b""):
    height, width = samples.shape[:2]
    return assemble(header(width, height, depth, colour, interlaced), extra,
                    chunk(b"IDAT", zlib.compress(rows(samples, depth, interlaced))))


def chunk_types(file):
    types, position = [], len(SIGNATURE)
    while position < len(file):
        size, kind = struct.unpack_from(">I4s", file, position)
        types.append(kind.decode())
        position += size + 12
    return types
