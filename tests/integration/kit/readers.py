"""Other people's readers: FreeType, HarfBuzz, fontTools and OTS."""
import ctypes
import io
import json
import subprocess
from collections import namedtuple

import freetype
import numpy
from fontTools.ttLib import TTFont

# `pixels` is rows of premultiplied RGBA for colour, else rows of coverage values.
Drawn = namedtuple("Drawn", "pixels left top advance")
BGRA = 7


def premultiplied(image):
    """A PIL image as FreeType returns it."""
    pixels = numpy.asarray(image.convert("RGBA")).astype(numpy.uint32)
    product = pixels[..., :3] * pixels[..., 3:] + 0x80
    pixels[..., :3] = (product + (product >> 8)) >> 8
    return pixels.astype(numpy.uint8)


def on_white(pixels):
    """The RGB that premultiplied pixels show on a white ground."""
    pixels = pixels.astype(int)
    return pixels[..., :3] + 255 - pixels[..., 3:]


def bitmap_pixels(bitmap):
    raw = bitmap._FT_Bitmap
    data = ctypes.string_at(raw.buffer, raw.rows * raw.pitch) if raw.rows * raw.pitch else b""
    rows = numpy.frombuffer(data, numpy.uint8).reshape(raw.rows, raw.pitch)
    if raw.pixel_mode == BGRA:
        return rows.reshape(raw.rows, raw.width, 4)[..., [2, 1, 0, 3]]
    depth = {freetype.FT_PIXEL_MODE_MONO: 1, freetype.FT_PIXEL_MODE_GRAY2: 2,
             freetype.FT_PIXEL_MODE_GRAY4: 4}.get(raw.pixel_mode, 8)
    bits = numpy.unpackbits(rows, axis=1)[:, :raw.width * depth]
    return bits.reshape(raw.rows, raw.width, depth) @ (1 << numpy.arange(depth)[::-1])


class FreeType:
    """A font at one strike: that of `ppem`, or the largest."""

    def __init__(self, path, ppem=None):
        self.face = freetype.Face(str(path))
        self.ppems = [size.y_ppem // 64 for size in self.face.available_sizes]
        self.face.select_size(self.ppems.index(ppem or max(self.ppems)))

    def draw(self, glyph):
        """Load a glyph ID, or the glyph of a one-character string."""
        glyph = self.face.get_char_index(ord(glyph)) if isinstance(glyph, str) else glyph
        self.face.load_glyph(glyph, freetype.FT_LOAD_COLOR)
        slot = self.face.glyph
        return Drawn(bitmap_pixels(slot.bitmap), slot.bitmap_left, slot.bitmap_top,
                     slot.advance.x / 64)


def shape(font, texts, *flags):
    """Shape each text with hb-shape: lists of dicts with g, ax, ay, dx, dy and any extents."""
    process = subprocess.run(
        ["hb-shape", "--no-glyph-names", "--output-format=json", "--text-file=-", *flags, font],
        input="".join(text + "\n" for text in texts).encode(), capture_output=True, check=True)
    return [json.loads(line) for line in process.stdout.splitlines()]


def glyph_ids(font, texts, *flags):
    return [[glyph["g"] for glyph in line] for line in shape(font, texts, *flags)]


def text_of(hex_sequence):
    return "".join(chr(int(part, 16)) for part in hex_sequence.replace("_", " ").split())


class HarfBuzz:
    """HarfBuzz's own bitmap reader."""

    def __init__(self, path):
        self.library = ctypes.CDLL("libharfbuzz.so.0")
        blob = self._pointer("hb_blob_create_from_file", str(path).encode())
        self.font = self._pointer("hb_font_create", self._pointer("hb_face_create", blob, 0))

    def _pointer(self, name, *arguments):
        function = getattr(self.library, name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    def select(self, ppem):
        """Choose the strike, and make extents come in its pixels."""
        self.library.hb_font_set_ppem(self.font, ppem, ppem)
        # At a small scale HarfBuzz 6 rounds CBDT extents coarsely.
        self.library.hb_font_set_scale(self.font, ppem * 4096, ppem * 4096)
        return self

    def png(self, glyph):
        blob = self._pointer("hb_ot_color_glyph_reference_png", self.font, glyph)
        size = ctypes.c_uint()
        data = self._pointer("hb_blob_get_data", blob, ctypes.byref(size))
        return ctypes.string_at(data, size.value) if size.value else b""

    def extents(self, glyph):
        """Left, top, width and negated height."""
        extents = (ctypes.c_int32 * 4)()
        self.library.hb_font_get_glyph_extents(self.font, glyph, extents)
        return tuple(round(value / 4096) for value in extents)


def assert_sanitizes(path):
    process = subprocess.run(["ots-sanitize", path], capture_output=True, text=True, check=False)
    assert process.returncode == 0, process.stdout + process.stderr


def decompile(path):
    """Every table through fontTools, with checksums verified."""
    font = TTFont(io.BytesIO(path.read_bytes()), checkChecksums=2)
    font.ensureDecompiled()
    return font
