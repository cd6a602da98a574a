"""Small ICC profiles, version 2, written from the specification."""
import itertools
import struct

D50 = (0.9642, 1.0, 0.8249)
# Red, green and blue as XYZ, adapted to D50.
SRGB = [(0.4361, 0.2225, 0.0139), (0.3851, 0.7169, 0.0971), (0.1431, 0.0606, 0.7141)]
DISPLAY_P3 = [(0.5151, 0.2412, -0.0011), (0.2920, 0.6922, 0.0419), (0.1571, 0.0666, 0.7841)]
ADOBE_RGB = [(0.6097, 0.3111, 0.0195), (0.2053, 0.6257, 0.0609), (0.1492, 0.0632, 0.7446)]


def _fixed(*values):
    return struct.pack(f">{len(values)}i", *(round(value * 65536) for value in values))


def _curve(gamma):
    """A power, or without one sRGB's curve as a table."""
    if gamma:
        return struct.pack(">4s4xIH2x", b"curv", 1, round(gamma * 256))
    linear = (x / 12.92 if x <= 0.04045 else ((x + 0.055) / 1.055) ** 2.4
              for x in (step / 1023 for step in range(1024)))
    return struct.pack(">4s4xI1024H", b"curv", 1024, *(round(y * 65535) for y in linear))


def _profile(space, connection, name, tags):
    tags = {b"desc": struct.pack(">4s4xI112s", b"desc", len(name) + 1, name.encode()),
            b"wtpt": b"XYZ \0\0\0\0" + _fixed(*D50), **tags}
    table, offset = struct.pack(">I", len(tags)), 132 + 12 * len(tags)
    for tag, content in tags.items():
        table += struct.pack(">4sII", tag, offset, len(content))
        offset += len(content)
    head = struct.pack(">I4xI4s4s4s12x4s28x12s48x", offset, 0x02100000, b"scnr", space, connection,
                       b"acsp", _fixed(*D50))
    return head + table + b"".join(tags.values())


def rgb(primaries, gamma=None, name="A profile"):
    tags = {}
    for letter, primary in zip((b"r", b"g", b"b"), primaries):
        tags[letter + b"XYZ"] = b"XYZ \0\0\0\0" + _fixed(*primary)
        tags[letter + b"TRC"] = _curve(gamma)
    return _profile(b"RGB ", b"XYZ ", name, tags)


def grey(gamma):
    return _profile(b"GRAY", b"XYZ ", "Grey", {b"kTRC": _curve(gamma)})


def cmyk():
    """A made-up press, as a table from the inks to Lab."""
    corners = b"".join(
        bytes([255 - 50 * c - 60 * m - 15 * y - 120 * k, 128 - 35 * c + 60 * m,
               128 - 45 * c + 80 * y]) for c, m, y, k in itertools.product((0, 1), repeat=4))
    table = (struct.pack(">4s4x3Bx", b"mft1", 4, 3, 2) + _fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)
             + bytes(range(256)) * 4 + corners + bytes(range(256)) * 3)
    return _profile(b"CMYK", b"Lab ", "Press", {b"A2B0": table})
