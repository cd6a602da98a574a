"""WOFF2 out and in, against the reference tools and fontTools."""
import random
import shutil
import struct
import subprocess

import brotli
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont, woff2
from fontTools.ttLib.tables import ttProgram
from PIL import Image

from kit import build, build_diagnostics, codes, diagnostics
from kit.art import save_pictures
from kit.bases import ART, NAMES, raw_tables, saved, text_font, with_raw_tables
from kit.readers import assert_sanitizes


def reference(tool, path, suffix):
    subprocess.run([tool, path], check=True, capture_output=True)
    return path.with_suffix(suffix)


def without_head(path):
    return {tag: data for tag, data in raw_tables(path).items() if tag != "head"}


@pytest.mark.parametrize("tables", ["CBDT", "sbix", "CBDT,sbix"])
def test_output_decodes_to_the_plain_font(tmp_path, tables):
    save_pictures(tmp_path / "art", ["1f600.png", "1f1e9-1f1ea.png"], ART)
    noise = random.Random(1).randbytes(120 * 120 * 4)
    Image.frombytes("RGBA", (120, 120), noise).save(tmp_path / "art" / "1f601.png")
    plain = build(tmp_path, tmp_path / "art", "--tables", tables, output="plain.ttf")
    packed = build(tmp_path, tmp_path / "art", "--tables", tables, output="packed.woff2")
    assert packed.stat().st_size < plain.stat().st_size
    assert_sanitizes(packed)
    assert without_head(reference("woff2_decompress", packed, ".ttf")) == without_head(plain)
    assert without_head(packed) == without_head(plain)
    assert TTFont(packed)["head"].flags == TTFont(plain)["head"].flags | 1 << 11
    assert without_head(build(tmp_path, packed)) == without_head(plain)


def test_a_font_that_shrinks_a_thousandfold_still_decodes(tmp_path):
    base = saved(tmp_path, with_raw_tables(text_font(), Zero=bytes(2 << 20)))
    packed = build(tmp_path, base, output="packed.woff2")
    assert len(raw_tables(reference("woff2_decompress", packed, ".ttf"))["Zero"]) == 2 << 20


def test_a_second_table_of_the_same_pictures_costs_little(tmp_path):
    """With megabytes between each picture and its repeat."""
    (tmp_path / "art").mkdir()
    for i in range(120):
        noise = Image.frombytes("RGBA", (128, 128), random.Random(i).randbytes(128 * 128 * 4))
        noise.save(tmp_path / "art" / f"{0x1F400 + i:x}.png", compress_level=0)
    one, both = (build(tmp_path, tmp_path / "art", "--tables", tables, output=f"{tables}.woff2")
                 for tables in ("CBDT", "CBDT,sbix"))
    assert both.stat().st_size < 1.02 * one.stat().st_size


@pytest.mark.slow
def test_a_font_that_decodes_to_more_than_chromium_takes(tmp_path):
    base = saved(tmp_path, with_raw_tables(text_font(), Zero=bytes(128 << 20)))
    found = diagnostics("build", base, "-o", tmp_path / "packed.woff2")
    assert codes(found) == ["web-font-refused"]


def intricate_font():
    """Outlines with steps of every size, instructions, and composites of every kind."""
    chance = random.Random(2)
    glyphs = {name: TTGlyphPen(None).glyph() for name in NAMES}
    for name, reach in (("A", 9), ("f", 60), ("i", 700), ("one", 2000), ("heart", 16000)):
        pen = TTGlyphPen(None)
        for _ in range(3):
            pen.moveTo((0, 0))
            for step in range(150):
                x, y = chance.randint(-reach, reach), chance.randint(-reach, reach)
                pen.qCurveTo((x, y), (x, -y) if step % 2 else (-x, y))
            for step in range(300):
                pen.lineTo((step, 1))
            pen.closePath()
        glyphs[name] = pen.glyph()
    pen = TTGlyphPen(glyphs)
    for transform in ((1, 0, 0, 1, 5, 5), (.5, 0, 0, .5, 300, 0), (.5, 0, 0, 1, 0, 0),
                      (1, .25, 0, 1, 0, 0)):
        pen.addComponent("A", transform)
    glyphs["f_i"] = pen.glyph()
    for name, size in (("A", 3), ("f", 300), ("i", 600), ("one", 900), ("f_i", 2)):
        glyphs[name].program = ttProgram.Program()
        glyphs[name].program.fromBytecode(b"\x18" * size)
    builder = FontBuilder(font=text_font())
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (800, glyphs[name].xMin) for name in NAMES})
    return builder.font


def outlines(path):
    font = TTFont(path)
    glyphs = {}
    for name in font.getGlyphOrder():
        glyph = font["glyf"][name]
        points, ends, flags = glyph.getCoordinates(font["glyf"])
        program = glyph.program.getBytecode() if hasattr(glyph, "program") else b""
        box = [getattr(glyph, edge, 0) for edge in ("xMin", "yMin", "xMax", "yMax")]
        glyphs[name] = (list(points), ends, list(flags), program, box, font["hmtx"][name])
    return glyphs


def test_input_with_transformed_outlines_and_metrics(tmp_path):
    plain = saved(tmp_path, intricate_font())
    woff2.compress(plain, tmp_path / "both.woff2", {"glyf", "loca", "hmtx"})
    assert TTFont(tmp_path / "both.woff2").reader.tables["hmtx"].transformed
    expected = outlines(plain)
    for packed in (tmp_path / "both.woff2", reference("woff2_compress", plain, ".woff2")):
        font = build(tmp_path, packed)
        assert outlines(font) == expected
        assert_sanitizes(font)


def test_output_with_transformed_outlines(tmp_path):
    font = intricate_font()
    font.recalcBBoxes = False
    font["glyf"]["i"].yMax += 9
    plain = saved(tmp_path, font)
    packed = build(tmp_path, plain, output="packed.woff2")
    assert TTFont(packed).reader.tables["glyf"].transformed
    assert_sanitizes(packed)
    assert outlines(packed) == outlines(plain)
    assert outlines(reference("woff2_decompress", packed, ".ttf")) == outlines(plain)


def test_outlines_that_the_transform_would_spoil_stay_as_they_are(tmp_path):
    overlapping = intricate_font()
    overlapping["glyf"]["A"].flags[0] |= 0x40
    save_pictures(tmp_path / "art", ["1f600.png"], ART)
    for plain in (saved(tmp_path, overlapping),
                  build(tmp_path, tmp_path / "art", "--tables", "sbix")):
        packed = build(tmp_path, plain, output="packed.woff2")
        assert not TTFont(packed).reader.tables["glyf"].transformed
        assert raw_tables(packed)["glyf"] == raw_tables(plain)["glyf"]


def test_input_that_is_a_collection(tmp_path):
    collection = TTCollection()
    collection.fonts = [text_font(), text_font(names=[*NAMES, "second"])]
    packed = reference("woff2_compress", saved(tmp_path, collection, "both.ttc"), ".woff2")
    assert TTFont(build(tmp_path, packed)).getGlyphOrder() == NAMES
    assert TTFont(build(tmp_path, packed, "--font-index", 1)).getGlyphOrder()[-1] == "second"
    assert codes(build_diagnostics(tmp_path, packed, "--font-index", 2, expect=1)) == ["font-index"]


def one_table(size_field, content):
    stream = brotli.compress(content, quality=1)
    header = struct.pack(">4sIIHHII24x", b"wOF2", 0x10000, 0, 1, 0, 0, len(stream))
    return header + b"\5" + size_field + stream


@pytest.mark.parametrize("content, code", [
    (one_table(b"\x83\x80\x80\x80\0", b"small"), "font-expands"),
    (one_table(b"\4", bytes(30 << 20)), "font-damaged"),
    (one_table(b"\6", b"short"), "font-damaged"),
    (one_table(b"\5", b"whole")[:-2], "font-damaged"), (b"wOF2", "font-damaged")],
    ids=["claims 768 MiB", "holds more than listed", "holds less", "cut", "header cut"])
def test_bad_input_is_refused(tmp_path, content, code):
    (tmp_path / "bad.woff2").write_bytes(content)
    assert codes(build_diagnostics(tmp_path, tmp_path / "bad.woff2", expect=1)) == [code]


def test_a_woff2_base(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], ART)
    packed = reference("woff2_compress", saved(tmp_path, text_font()), ".woff2")
    font = build(tmp_path, tmp_path / "art", "--base", shutil.move(packed, tmp_path / "no-suffix"))
    assert TTFont(font).getBestCmap()[0x1F600] == "u1F600"
