"""One written font, as FreeType, HarfBuzz and fontTools see it."""
import base64
import ctypes
import io
import struct
from collections import namedtuple
from functools import cached_property
from xml.etree import ElementTree

import freetype
import numpy
from fontTools.ttLib import TTFont, woff2
from PIL import Image

from kit.readers import bitmap_pixels

BITMAP_TABLES = {"CBDT": "CBLC", "EBDT": "EBLC", "sbix": "sbix"}
# `ink` is the covered pixels. `vertical` is the left edge, top edge and advance in vertical text.
Picture = namedtuple("Picture", "ink left top advance vertical")
Shaped = namedtuple("Shaped", "glyph advance")

_harfbuzz = ctypes.CDLL("libharfbuzz.so.0")


def _hb(name, *arguments):
    function = getattr(_harfbuzz, f"hb_{name}")
    function.restype = ctypes.c_void_p
    return ctypes.c_void_p(function(*arguments))


def _with_tables_hidden(data, tags):
    """FreeType reads only one bitmap table, so the others get tags that it does not know."""
    end = 12 + 16 * struct.unpack_from(">H", data, 4)[0]
    directory = data[:end]
    for tag in tags:
        directory = directory.replace(tag.encode(), tag[:3].encode() + b"_")
    return directory + data[end:]


def _picture(slot):
    pixels = bitmap_pixels(slot.bitmap)
    coverage = pixels[..., 3] if pixels.ndim == 3 else pixels
    metrics = slot.metrics
    return Picture(coverage > coverage.max(initial=0) // 2, slot.bitmap_left, slot.bitmap_top,
                   slot.advance.x / 64, (metrics.vertBearingX / 64, metrics.vertBearingY / 64,
                                         metrics.vertAdvance / 64))


class Font:
    def __init__(self, name, data):
        self.name, self.file = name, data

    @cached_property
    def data(self):
        """The font without any WOFF2 wrapping."""
        if not self.file.startswith(b"wOF2"):
            return self.file
        plain = io.BytesIO()
        woff2.decompress(io.BytesIO(self.file), plain)
        return plain.getvalue()

    @cached_property
    def tables(self):
        return TTFont(io.BytesIO(self.data))

    @property
    def em(self):
        return self.tables["head"].unitsPerEm

    @cached_property
    def faces(self):
        """A FreeType face for each bitmap table."""
        present = [tag for tag in BITMAP_TABLES if tag in self.tables]
        return {tag: freetype.Face(io.BytesIO(_with_tables_hidden(
            self.data, [BITMAP_TABLES[other] for other in present if other != tag])))
            for tag in present}

    def ppems(self, tag):
        return [size.y_ppem // 64 for size in self.faces[tag].available_sizes]

    def shape(self, text, direction="ltr"):
        """The one glyph that HarfBuzz makes of the text, or None."""
        blob = _hb("blob_create", self.data, len(self.data), 1, None, None)
        face = _hb("face_create", blob, 0)
        font, buffer = _hb("font_create", face), _hb("buffer_create")
        _hb("buffer_add_utf8", buffer, text.encode(), -1, 0, -1)
        _hb("buffer_set_direction", buffer, {"ltr": 4, "ttb": 6}[direction])
        _hb("buffer_guess_segment_properties", buffer)
        _hb("buffer_set_flags", buffer, 8)  # Leave out joiners and selectors that remain.
        _hb("shape", font, buffer, None, 0)
        shaped = None
        if _harfbuzz.hb_buffer_get_length(buffer) == 1:
            glyph, = struct.unpack("I", ctypes.string_at(
                _hb("buffer_get_glyph_infos", buffer, None), 4))
            right, up = struct.unpack("2i", ctypes.string_at(
                _hb("buffer_get_glyph_positions", buffer, None), 8))
            shaped = Shaped(glyph, right - up) if glyph else None
        for kind, thing in ("buffer", buffer), ("font", font), ("face", face), ("blob", blob):
            _hb(f"{kind}_destroy", thing)
        return shaped

    def glyph(self, text):
        """The ID of the glyph for a text, or for "/name"; None if there is none."""
        if text.startswith("/"):
            return self.tables.getReverseGlyphMap().get(text[1:])
        shaped = self.shape(text)
        return shaped and shaped.glyph

    def glyph_name(self, text):
        glyph = self.glyph(text)
        return glyph and self.tables.getGlyphName(glyph)

    def pictures(self, text, ppem):
        """The picture in each table that has that size, and in traced outlines; None if lacking."""
        glyph = self.glyph(text)
        if glyph is None:
            return {}
        found = {}
        for tag, face in self.faces.items():
            if ppem in self.ppems(tag):
                face.select_size(self.ppems(tag).index(ppem))
                found[tag] = self._load(face, glyph, freetype.FT_LOAD_COLOR)
        largest = max((size for tag in self.faces for size in self.ppems(tag)), default=0)
        if "SVG " in self.tables:
            found |= self._svg_picture(glyph, ppem)
        elif not self.faces or "PIXL" in self.tables and ppem == largest:
            found["glyf"] = self.outline(glyph, ppem)
        return found

    @staticmethod
    def _load(face, glyph, flags):
        try:
            face.load_glyph(glyph, flags)
        except freetype.FT_Exception:
            return None
        return _picture(face.glyph)

    def outline(self, glyph, ppem):
        face = freetype.Face(io.BytesIO(self.data))
        face.set_pixel_sizes(0, ppem)
        return self._load(face, glyph, freetype.FT_LOAD_NO_BITMAP | freetype.FT_LOAD_RENDER)

    def _svg_picture(self, glyph, ppem):
        for document, first, last in self.tables["SVG "].docList:
            if first <= glyph <= last:
                root = ElementTree.fromstring(document)
                if root.find(f".//*[@data-ppem='{ppem}']") is None:
                    return {}
                image = root.find(".//{*}image")
                link = image.get("{http://www.w3.org/1999/xlink}href")
                png = Image.open(io.BytesIO(base64.b64decode(link.partition(",")[2])))
                return {"SVG": Picture(numpy.asarray(png.convert("RGBA"))[..., 3] > 127,
                                       int(image.get("x")), -int(image.get("y")), None, None)}
        return {}

    def strikes(self, ppem):
        """Fonttools' strike and its records by glyph name, for each table with an index."""
        return {tag: (strike, records)
                for tag in ("CBDT", "EBDT") if tag in self.tables
                for strike, records in zip(self.tables[BITMAP_TABLES[tag]].strikes,
                                           self.tables[tag].strikeData)
                if strike.bitmapSizeTable.ppemY == ppem}
