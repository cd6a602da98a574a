"""The records and headers of sbix."""
import struct

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import ImageOps

from kit import build, build_diagnostics, codes
from kit.agreement import sbix_records
from kit.art import picture, save_pictures
from kit.readers import FreeType, decompile, premultiplied


def records_by_name(path, strike=0):
    font = decompile(path)
    return font, {font.getGlyphName(glyph): record
                  for glyph, record in sbix_records(font, strike).items()}


@pytest.mark.parametrize("name, tag", [("a.jpg", b"jpg "), ("a.tiff", b"tiff"), ("a.pdf", b"pdf ")])
def test_other_formats_are_embedded_as_they_are(tmp_path, name, tag):
    picture(0, 48, 32).convert("RGB").save(tmp_path / name)
    manifest = {"tables": ["sbix"], "glyphs": [{"name": "a", "text": "a", "image": name}]}
    warning, = build_diagnostics(tmp_path, manifest)
    assert warning["code"] == "sbix-graphic-type" and "FreeType" in warning["message"]
    font, records = records_by_name(tmp_path / "font.ttf")
    assert records["a"] == (0, -7, tag, (tmp_path / name).read_bytes())
    assert font["hmtx"]["a"] == (round(48 * 2048 / 27), 0)
    if tag != b"jpg ":
        assert name in str(build_diagnostics(tmp_path, manifest, "--tables", "CBDT", expect=1))


def test_masks_in_each_blend_mode(tmp_path):
    save_pictures(tmp_path, ["a.png", "mask.png"])
    modes = ["multiply", "darken", "hardLight", "sourceAtop", "xor", "xor"]
    glyphs = [{"name": f"g{i}", "image": "a.png",
               "mask": {"image": "mask.png", "blend": mode, "originX": 3, "originY": -4}}
              for i, mode in enumerate(modes)]
    assert codes(build_diagnostics(tmp_path, {"tables": ["sbix"], "glyphs": glyphs})) == [
        "sbix-graphic-type"]
    font = TTFont(tmp_path / "font.ttf")
    table, mask = font.reader["sbix"], (tmp_path / "mask.png").read_bytes()
    assert table.count(mask) == 5
    for i, (_, _, tag, data) in enumerate(sbix_records(font).values()):
        offset, image_type = struct.unpack_from(">I4s", data)
        assert (tag, image_type, data[8:]) == (b"mask", b"png ", (tmp_path / "a.png").read_bytes())
        assert table[offset:].startswith(
            struct.pack(">IHHhh4s", 16 + len(mask), 0, min(i, 4), 3, -4, b"png ") + mask)


def test_references(tmp_path):
    image = save_pictures(tmp_path, ["a.png"])["a.png"]
    glyphs = [{"name": "a", "text": "a", "image": "a.png"}, {"name": "b", "text": "b", "dupe": "a"},
              {"name": "c", "text": "c", "flip": "a"}]
    manifest = {"tables": ["sbix"], "dedupe": "dupe", "glyphs": glyphs}
    assert codes(build_diagnostics(tmp_path, manifest)) == ["sbix-graphic-type", "sbix-dupe"]
    font, records = records_by_name(tmp_path / "font.ttf")
    target = struct.pack(">H", font.getGlyphID("a"))
    assert records["b"] == (*records["a"][:2], b"dupe", target)
    assert records["c"] == (*records["a"][:2], b"flip", target)
    for flags in (["--tables", "CBDT"], ["--dedupe", "merge"]):
        freetype = FreeType(build(tmp_path, manifest, *flags))
        assert numpy.array_equal(freetype.draw("b").pixels, premultiplied(image))
        assert numpy.array_equal(freetype.draw("c").pixels, premultiplied(ImageOps.mirror(image)))


def test_a_long_chain_of_dupes_still_draws_in_freetype(tmp_path):
    image = save_pictures(tmp_path, ["a.png"])["a.png"]
    glyphs = [{"name": "a", "text": "a", "image": "a.png"}]
    glyphs += [{"name": b, "text": b, "dupe": a} for a, b in zip("abcdefgh", "bcdefghi")]
    freetype = FreeType(build(tmp_path, {"tables": ["sbix"], "dedupe": "dupe", "glyphs": glyphs}))
    for c in "abcdefghi":
        assert numpy.array_equal(freetype.draw(c).pixels, premultiplied(image)), c


def test_a_cycle_is_an_error(tmp_path):
    glyphs = [{"name": "a", "dupe": "b"}, {"name": "b", "flip": "a"}]
    manifest = {"tables": ["sbix"], "strikes": [{"ppem": 20}], "glyphs": glyphs}
    assert codes(build_diagnostics(tmp_path, manifest, expect=1)) == ["reference-cycle"]


def test_header_flags_and_strikes_that_differ_in_ppi(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    manifest = {"tables": ["sbix", "CBDT"], "glyphs": [{"text": "a", "image": "a.png"}],
                "strikes": [{"ppem": 27, "ppi": 72}, {"ppem": 27, "ppi": 144}]}
    for flags, expected in (([], 1), (["--draw-outlines"], 3)):
        font = TTFont(build(tmp_path, manifest, *flags))
        table = font.reader["sbix"]
        assert struct.unpack_from(">HHI", table) == (1, expected, 2)
        assert [struct.unpack_from(">HH", table, start)
                for start in struct.unpack_from(">2I", table, 8)] == [(27, 72), (27, 144)]
        assert len(font["CBLC"].strikes) == 1
    manifest["strikes"][1]["ppi"] = 72
    assert set(codes(build_diagnostics(tmp_path, manifest, expect=1))) == {"strike-repeated"}


def test_masks_beside_sbix_hide_its_colour(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    assert codes(build_diagnostics(tmp_path, tmp_path / "art", "--tables", "sbix,EBDT")) == [
        "colour-hidden"]


def test_sharing_an_image_does_not_lengthen_the_chains_to_it(tmp_path):
    image = save_pictures(tmp_path, ["a.png"])["a.png"]
    glyphs = [{"name": c, "text": c, "image": "a.png"} for c in "ab"]
    glyphs += [{"name": b, "text": b, "dupe": a} for a, b in zip("bcde", "cdef")]
    font = build(tmp_path, {"tables": ["sbix"], "dedupe": "dupe", "glyphs": glyphs})
    assert numpy.array_equal(FreeType(font).draw("f").pixels, premultiplied(image))
    assert font.read_bytes().count(b"IHDR") == 1
    unshared = build(tmp_path, font, "--dedupe", "none", output="unshared.ttf")
    assert unshared.read_bytes().count(b"IHDR") == 6


@pytest.mark.parametrize("own, expected", [({"bearingY": 5}, (0, 5, 32)),
                                           ({"advance": 50}, (0, 25, 50))])
def test_a_dupe_keeps_its_own_metrics(tmp_path, own, expected):
    save_pictures(tmp_path, ["a.png"])
    glyphs = [{"name": "a", "text": "a", "image": "a.png"}, {"text": "b", "dupe": "a", **own}]
    font = build(tmp_path, {"tables": ["sbix"], "glyphs": glyphs})
    assert FreeType(font).draw("b")[1:] == expected


def test_pixels_are_square(tmp_path):
    save_pictures(tmp_path, ["61.png"])
    manifest = {"tables": ["sbix"], "strikes": [{"ppemX": 54, "ppemY": 27}], "sources": "61.png"}
    drawn = FreeType(build(tmp_path, manifest)).draw("a")
    assert (drawn.pixels.shape[:2], drawn.advance) == ((32, 32), 32)
