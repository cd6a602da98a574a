"""Writes small BDF, SFD and kbitx files, and compares pixel fonts through FreeType."""
import base64
import ctypes
import gzip
import itertools
import re
import subprocess
from collections import namedtuple
from pathlib import Path

import freetype
import numpy
from PIL import Image

from .readers import FreeType
from .system import installed

ARROW = ["..#..", ".###.", "#.#.#", "..#..", "..##."]
HOOK = ["###", "..#", ".#.", "#.."]


def glyph(code, rows=ARROW, name=None, advance=6, left=0, bottom=0):
    """A BDF glyph from rows of '#' and '.'. Its SWIDTH is wrong, as in many real files."""
    width = len(rows[0]) if rows else 0
    size = (width + 7) // 8
    bits = [row.replace("#", "1").replace(".", "0").ljust(8 * size, "0") for row in rows]
    return "".join(line + "\n" for line in [
        f"STARTCHAR {name or f'char{code}'}", f"ENCODING {code}", "SWIDTH 1000 0",
        f"DWIDTH {advance} 0", f"BBX {width} {len(rows)} {left} {bottom}", "BITMAP",
        *(f"{int(row, 2):0{2 * size}X}" for row in bits), "ENDCHAR"])


def bdf(glyphs, size=13, charset="ISO10646-1", **changes):
    """The text of a BDF file. Keywords change its properties, and None removes one."""
    registry, _, encoding = charset.rpartition("-")
    stated = {"FAMILY_NAME": "Probe", "WEIGHT_NAME": "Medium", "SLANT": "R", "PIXEL_SIZE": size,
              "CHARSET_REGISTRY": registry, "CHARSET_ENCODING": encoding,
              "FONT_ASCENT": size - 3, "FONT_DESCENT": 3, **changes}
    properties = [f'{key} "{value}"\n' if isinstance(value, str) else f"{key} {value}\n"
                  for key, value in stated.items() if value is not None]
    return (f"STARTFONT 2.1\nFONT probe\nSIZE {size} 72 72\nFONTBOUNDINGBOX 9 {size} 0 -3\n"
            f"STARTPROPERTIES {len(properties)}\n{''.join(properties)}ENDPROPERTIES\n"
            f"CHARS {len(glyphs)}\n{''.join(glyphs)}ENDFONT\n")


def sfd_bitmap(number, rows=ARROW, advance=6, left=0, bottom=0):
    """The bitmap of the character that is at this place in the SFD file's list."""
    size = (len(rows[0]) + 7) // 8
    bits = [row.replace("#", "1").replace(".", "0").ljust(8 * size, "0") for row in rows]
    data = b"".join(int(row, 2).to_bytes(size, "big") for row in bits)
    return (f"BDFChar: {number} SLOT {advance} {left} {left + len(rows[0]) - 1} {bottom} "
            f"{bottom + len(rows) - 1}\n{base64.a85encode(data, pad=True, wrapcol=20).decode()}\n")


def sfd(characters, strikes, header=""):
    """Characters are (name, code point, further lines), and strikes their lines by size."""
    listed = "".join(f"\nStartChar: {name}\nEncoding: {code} {code} {number}\nWidth: 500\n"
                     f"{''.join(more)}EndChar\n"
                     for number, (name, code, *more) in enumerate(characters))
    drawn = "".join(f"BitmapFont: {size} {len(characters)} {size - 3} 3 1\n{''.join(lines)}"
                    "EndBitmapFont\n" for size, lines in strikes.items())
    slots = {str(number): character[1] for number, character in enumerate(characters)}
    drawn = re.sub(r"(\d+) SLOT", lambda found: f"{found[1]} {slots.get(found[1], 0)}", drawn)
    return (f"SplineFontDB: 3.2\n{header}FamilyName: Probe\nWeight: Medium\nEncoding: UnicodeFull\n"
            f"BeginChars: 1114112 {len(characters)}\n{listed}EndChars\n{drawn}EndSplineFont\n")


def kbitx_glyph(code, rows=ARROW, advance=6, left=0, bottom=0, data=None):
    """`code` may be a name. The rows are short enough for a byte to hold each run and side."""
    runs = [(0x40 if mark == "#" else 0) | len(list(run))
            for mark, run in itertools.groupby("".join(rows))]
    data = bytes([len(rows), len(rows[0]) if rows else 0, *runs]) if data is None else data
    return (f'<g {"n" if isinstance(code, str) else "u"}="{code}" x="{left}" '
            f'y="{bottom + len(rows)}" w="{advance}" '
            f'd="{base64.b64encode(data).decode().rstrip("=")}"/>\n')


def kbitx(elements, names=None, **changes):
    metrics = {"emAscent": 10, "emDescent": 3, "lineAscent": 10, "lineDescent": 3, **changes}
    return ('<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE kbits SYSTEM "kbitx.dtd">\n<kbits>\n'
            + "".join(f'<prop id="{key}" value="{value}"/>\n' for key, value in metrics.items())
            + "".join(f'<name id="{key}" value="{value}"/>\n'
                      for key, value in ({1: "Probe"} | (names or {})).items())
            + "".join(elements) + "</kbits>\n")


def fontforge(script, *arguments):
    """Run a script in FontForge's own language, where the arguments are $1 and so on."""
    subprocess.run([installed(Path("/usr/bin/fontforge")), "-quiet", "-lang=ff", "-c", script,
                    *arguments], check=True, capture_output=True)


def save(folder, content, name="probe.bdf"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def unpacked(folder, path):
    """FreeType reads gzipped fonts too, but starts over at every backward seek."""
    return save(folder, gzip.decompress(installed(path).read_bytes()), path.stem)


def ink(rows, left=0, bottom=0):
    """The inked pixels of a drawing, as `drawn_ink` gives them."""
    return {(left + x, bottom + len(rows) - y): 1
            for y, row in enumerate(rows) for x, mark in enumerate(row) if mark == "#"}


def drawn_ink(drawn):
    """Coverage by position from the origin, whatever box the glyph was given."""
    return {(drawn.left + x, drawn.top - y): drawn.pixels[y, x]
            for y, x in zip(*numpy.nonzero(drawn.pixels))}


def ink_of(font, character_or_glyph, ppem=None):
    return drawn_ink(FreeType(font, ppem).draw(character_or_glyph))


def pango_picture(font, description, text, *flags):
    """What Pango draws with no other font installed, as a grey image."""
    folder = font.parent
    save(folder, f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}/cache</cachedir>"
         "</fontconfig>", "fonts.conf")
    (folder / "fonts").mkdir(exist_ok=True)
    save(folder / "fonts", font.read_bytes(), "font.otb")
    subprocess.run(["pango-view", "-q", "--margin=0", f"--font={description}", f"--text={text}",
                    *flags, "-o", folder / "view.png"], check=True,
                   env={"FONTCONFIG_FILE": str(folder / "fonts.conf"), "PATH": "/usr/bin",
                        "LC_ALL": "C.UTF-8"})
    return Image.open(folder / "view.png").convert("L")


# `glyphs` holds a digest for each glyph ID, and `characters` one for each code.
Digests = namedtuple("Digests", "glyphs characters ppem ascender descender")


class Digester:
    """Digests of the pixels, position and advance that FreeType gives for one-bit glyphs."""

    def __init__(self, folder):
        flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "freetype2"],
                                        text=True)
        library = folder / "glyph_digests.so"
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", "-o", library,
                        Path(__file__).with_name("glyph_digests.c"), *flags.split()], check=True)
        self.library = ctypes.CDLL(str(library))
        self.library.list_charmap.restype = ctypes.c_size_t

    def __call__(self, path, ppem=None):
        face = freetype.Face(str(path))
        ppems = [(size.y_ppem + 32) // 64 for size in face.available_sizes]
        ppem = ppem or ppems[0]
        face.select_size(ppems.index(ppem))
        glyphs = numpy.zeros(face.num_glyphs, numpy.uint64)
        self.library.digest_glyphs(face._FT_Face, glyphs.ctypes)
        return self._by_character(face, glyphs, ppem, 1)

    def outlines(self, path, ppem, scale=1, flags=freetype.FT_LOAD_DEFAULT):
        """As the outlines draw at `scale` times the size: 0 unless the pixels are just enlarged."""
        face = freetype.Face(str(path))
        face.set_pixel_sizes(0, ppem * scale)
        glyphs = numpy.zeros(face.num_glyphs, numpy.uint64)
        flags |= freetype.FT_LOAD_NO_BITMAP | freetype.FT_LOAD_RENDER
        self.library.digest_outlines(face._FT_Face, scale, flags, glyphs.ctypes)
        return self._by_character(face, glyphs, ppem, scale)

    def _by_character(self, face, glyphs, ppem, scale):
        pairs = numpy.empty((1 << 17, 2), numpy.uint32)
        count = self.library.list_charmap(face._FT_Face, pairs.ctypes, ctypes.c_size_t(len(pairs)))
        characters = dict(zip(pairs[:count, 0].tolist(), glyphs[pairs[:count, 1]].tolist()))
        return Digests(glyphs.tolist(), characters, ppem, face.size.ascender / 64 / scale,
                       face.size.descender / 64 / scale)
