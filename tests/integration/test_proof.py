"""A build judges its font with the rules of `check`, so the two give one answer."""
import itertools
import zlib

import freetype
import numpy
import pytest
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables._g_l_y_f import GlyphCoordinates
from PIL import Image

from kit import (bases, build, build_diagnostics, diagnostics, line_of, packed, pixel,
                 pngs, write_manifest)
from kit.art import picture, save_pictures
from kit.damage import CASES
from kit.readers import FreeType, bitmap_pixels, premultiplied
from kit.system import DEJAVU_SANS, installed

EMPTY_SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><g fill="red"/></svg>'


def warnings(found):
    return [item for item in found if item["severity"] == "warning"]


def verdict(folder, source, *flags, output="font.ttf"):
    """The warnings of a build, which must be in the very words of `check`."""
    source = write_manifest(folder, source) if isinstance(source, dict) else source
    built = warnings(diagnostics("build", source, *flags, "-o", folder / output))
    checked = warnings(diagnostics("check", folder / output))
    assert [item["message"] for item in built] == [item["message"] for item in checked]
    return {item["code"]: item for item in built}


def outline_ink(font, character, ppem):
    face = freetype.Face(str(font))
    face.set_pixel_sizes(0, ppem)
    face.load_char(character, freetype.FT_LOAD_RENDER)
    return bitmap_pixels(face.glyph.bitmap).any()


@pytest.mark.parametrize("cff", [False, True], ids=["glyf", "CFF"])
@pytest.mark.parametrize("tables", ["sbix", "CBDT", "CBDT,sbix"])
def test_the_letters_that_vanish_are_named(tmp_path, tables, cff):
    save_pictures(tmp_path / "art", ["2764.png"], bases.ART)
    (tmp_path / "old").mkdir()
    base = bases.saved(tmp_path / "old", bases.text_font(cff=cff))
    found = verdict(tmp_path, tmp_path / "art", "--base", base, "--tables", tables)
    assert '5 in all: U+0041 "A", U+0066 "f", U+0069 "i"' in found["outlines-hidden"]["message"]
    before, after = (
        (numpy.asarray(pixel.pango_picture(font, "Boxes 40px", "1A")) < 128).sum()
        for font in (base, tmp_path / "font.ttf"))
    assert before > 1000 and after < before / 4 and (cff or after == 0)


@pytest.mark.parametrize("points, hidden", [([1, 1], False), ([2], False), ([1, 3], True)])
def test_corner_points_are_no_letters(tmp_path, points, hidden):
    font = bases.text_font(features=None, characters={0x41: "A", 0x2764: "heavyheart"})
    glyph = font["glyf"]["A"] = TTGlyphPen(None).glyph()
    glyph.numberOfContours = len(points)
    glyph.endPtsOfContours = [end - 1 for end in itertools.accumulate(points)]
    glyph.coordinates = GlyphCoordinates([(0, 0), (800, 800), (0, 700), (90, 0)][:sum(points)])
    glyph.flags, glyph.program = bytearray([1] * sum(points)), font["glyf"]["f"].program
    save_pictures(tmp_path / "art", ["2764.png"], bases.ART)
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", bases.saved(tmp_path, font),
                              "--tables", "sbix")
    for findings in (found, diagnostics("check", tmp_path / "font.ttf")):
        assert any(item["code"] == "outlines-hidden" for item in findings) == hidden


def test_masks_beside_outlines_need_not_fill_every_strike(tmp_path):
    """Where a strike lacks B, FreeType draws its outline."""
    base = installed(DEJAVU_SANS)
    sources = []
    for size, letters in ((13, "AB"), (26, "A")):
        glyphs = [pixel.glyph(ord(letter), advance=9 * size // 13) for letter in letters]
        sources.append(pixel.save(tmp_path, pixel.bdf(glyphs, size), f"{size}.bdf"))
    font = tmp_path / "font.ttf"
    assert warnings(diagnostics("build", *sources, "--base", base, "-o", font)) == []
    assert warnings(diagnostics("check", font)) == []
    assert pixel.ink_of(font, "B", 13) == pixel.ink_of(font, "A", 26) == pixel.ink(pixel.ARROW)
    assert outline_ink(font, "B", 26) and outline_ink(font, "z", 13)


@pytest.mark.parametrize("raw", [False, True], ids=["PNG", "raw"])
def test_nested_colour_composites(tmp_path, raw):
    art = save_pictures(tmp_path, ["dot.png"], 8)["dot.png"]

    def pair(name, part, distance):
        parts = [{"glyph": part, "x": x, "y": 0} for x in (0, distance)]
        return {"name": name, "components": parts}

    found = verdict(tmp_path, {
        "layout": "smallest", "strikes": [{"ppem": 16, "raw": raw}],
        "glyphs": [{"name": "dot", "image": "dot.png"}, {**pair("two", "dot", 8), "imageFormat": 8},
                   {**pair("four", "two", 16), "text": "A", "imageFormat": 8}]})
    drawn = FreeType(tmp_path / "font.ttf").draw("A").pixels
    is_right = numpy.array_equal(drawn, numpy.tile(premultiplied(art), (1, 4, 1)))
    assert ("misread-component-offset" not in found) == is_right == (not raw)


@pytest.mark.parametrize("code, keys", [
    ("strike-sparse", {"glyphs": [{"text": "A", "images": {"16": "a.png"}},
                                  {"text": "B", "images": {"16": "a.png", "8": "b.png"}}]}),
    ("advance-overlap", {"glyphs": [{"text": "A", "image": "a.png", "advance": 9}]}),
    ("unportable-index", {"glyphs": [{"text": "A", "image": "a.png", "indexFormat": 4}]}),
    ("sbix-dupe", {"tables": "sbix", "glyphs": [{"text": "A", "image": "a.png"},
                                                {"text": "B", "image": "a.png"}]}),
    ("component-blank", {"glyphs": [{"text": "AB", "image": "a.png"},
                                    {"text": "B", "image": "a.png"}]}),
    ("colour-hidden", {"tables": ["sbix", "EBDT"], "glyphs": [{"text": "A", "image": "a.png"}]})],
    ids=lambda value: value if isinstance(value, str) else "")
@pytest.mark.parametrize("output", ["font.ttf", "font.woff2"])
def test_a_finding_is_worded_alike_and_points_at_the_source(tmp_path, code, keys, output):
    picture("a", 16).save(tmp_path / "a.png")
    picture("b", 8).save(tmp_path / "b.png")
    if output == "font.woff2" and code == "sbix-dupe":
        assert verdict(tmp_path, keys, output=output) == {}  # web fonts merge their repeats
        return
    found = verdict(tmp_path, keys, output=output)
    assert list(found) == [code]
    assert found[code]["file"] == str(tmp_path / "manifest.json") and found[code]["line"]


@pytest.mark.parametrize("code", ["strike-sparse", "advance-mismatch", "advance-overlap",
                                  "unportable-index", "sbix-dupe", "dupe-advance", "glyph-blank",
                                  "component-blank", "picture-blank", "outlines-hidden",
                                  "metrics-wrapped", "scalable-blank", "ligature-order"])
def test_what_a_font_had_already_is_left_to_check(tmp_path, code):
    font = packed.save(tmp_path, next(case[1] for case in CASES if case[0] == code)())
    assert warnings(diagnostics("build", font, "-o", tmp_path / "new.ttf")) == []
    assert code in [item["code"] for item in diagnostics("check", tmp_path / "new.ttf")]


@pytest.mark.parametrize("flags", [
    [], ["--tables", "sbix"], ["--tables", "EBDT"], ["--optimize", "lossy"], ["--strikes", "9,18"],
    ["--optimize", "lossless", "--cache", "{}/cache"]], ids=" ".join)
@pytest.mark.parametrize("name", ["1f195.svg", "1f195.png"])
def test_a_picture_without_ink(tmp_path, name, flags):
    save_pictures(tmp_path / "art", ["1f600.png"], 16)
    if name.endswith(".svg"):
        (tmp_path / "art" / name).write_text(EMPTY_SVG)
    else:
        Image.new("RGBA", (16, 16), (200, 9, 9, 0)).save(tmp_path / "art" / name)
    for _ in range(1 + ("--cache" in flags)):
        found = verdict(tmp_path, {"sources": "art"}, *(flag.format(tmp_path) for flag in flags))
        assert list(found) == ["picture-blank"] and "U+1F195" in found["picture-blank"]["message"]


def test_a_blank_picture_is_found_in_one_strike_and_through_a_dupe(tmp_path):
    picture(0, 16).save(tmp_path / "ink.png")
    Image.new("RGBA", (8, 8)).save(tmp_path / "none.png")
    manifest = {"tables": "sbix", "allow": "sbix-dupe", "glyphs": [
        {"text": "A", "images": {"16": "ink.png", "8": "none.png"}}, {"text": "B", "dupe": "41"}]}
    found = build_diagnostics(tmp_path, manifest)
    assert [item["message"].split(",")[0] for item in found] == [
        f"the picture of U+004{digit} has no ink at 8 ppem" for digit in "12"]
    assert found[0]["line"] == line_of((tmp_path / "manifest.json").read_text(), "none.png")


def test_spaces_joiners_and_unencoded_glyphs_may_be_blank(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 16)
    for name in ("art/u20.png", "art/u3000.png", "art/200d.png", "art/1f1e6.png", "none.png"):
        Image.new("RGBA", (16, 16)).save(tmp_path / name)
    unencoded = {"name": "x", "image": "none.png"}
    assert verdict(tmp_path, {"sources": "art", "glyphs": [unencoded]}) == {}


def test_split_files_are_proven_before_any_is_put_in_place(tmp_path):
    picture(0, 16).save(tmp_path / "ink.png")
    Image.new("RGBA", (24, 24)).save(tmp_path / "none.png")
    manifest = {"glyphs": [{"text": "A", "images": {"16": "ink.png", "24": "none.png"}}]}
    build_diagnostics(tmp_path, manifest, "--split-strikes", "--werror", expect=1)
    assert list(tmp_path.glob("*font*")) == []


def filtered(samples, colour, depth, extra):
    """A PNG whose rows take each filter in turn."""
    step = max(1, samples[0, 0].size * depth // 8)
    plain = [numpy.frombuffer(pngs.packed(row, depth), numpy.uint8).astype(int) for row in samples]
    data = b""
    for y, row in enumerate(plain):
        above = plain[y - 1] if y else 0 * row
        left, corner = (numpy.concatenate([[0] * step, line[:-step]]) for line in (row, above))
        options = numpy.array([left, above, corner])
        paeth = numpy.choose(abs(left + above - corner - options).argmin(0), options)
        prediction = [0, left, above, (left + above) // 2, paeth][y % 5]
        data += bytes([y % 5]) + (row - prediction).astype(numpy.uint8).tobytes()
    return pngs.assemble(pngs.header(*samples.shape[1::-1], depth, colour), extra,
                         pngs.chunk(b"IDAT", zlib.compress(data)))


def pictures_of_every_kind():
    """PNGs in pairs: one that is wholly transparent, and the same with one pixel of ink."""
    chance = numpy.random.default_rng(5)
    kinds = [(pngs.RGBA, 4, 8), (pngs.RGBA, 4, 16), (pngs.GREY_ALPHA, 2, 8), (pngs.RGB, 3, 8),
             (pngs.RGB, 3, 16), (pngs.GREY, 1, 2), (pngs.GREY, 1, 8), (pngs.PALETTE, 1, 2),
             (pngs.PALETTE, 1, 8)]
    for (colour, channels, depth), interlaced in itertools.product(kinds, [False, True]):
        samples, extra = chance.integers(0, 2 ** depth, (13, 11, channels)), b""
        if colour == pngs.PALETTE:
            samples %= 3
            extra = pngs.chunk(b"PLTE", bytes(range(12))) + pngs.chunk(b"tRNS", bytes(3))
        elif colour in (pngs.RGB, pngs.GREY):
            samples[:] = 2
            extra = pngs.chunk(b"tRNS", b"\0\2" * channels)
        else:
            samples[..., -1] = 0
        inked = samples.copy()
        inked[chance.integers(13), chance.integers(11), -1] = 3 << (depth - 8) if depth > 8 else 3
        for each in (samples, inked):
            yield (pngs.png(each, colour, depth, True, extra) if interlaced
                   else filtered(each, colour, depth, extra))


def test_ink_is_what_freetype_draws(tmp_path):
    (tmp_path / "art").mkdir()
    files = dict(enumerate(pictures_of_every_kind(), 0x4E00))
    for code, file in files.items():
        (tmp_path / "art" / f"{code:x}.png").write_bytes(file)
    built = build_diagnostics(tmp_path, tmp_path / "art", "--all-findings")
    font = FreeType(tmp_path / "font.ttf")
    blank = [code for code in files if not font.draw(chr(code)).pixels[..., 3].any()]
    assert blank == list(files)[::2]
    for found in (built, diagnostics("check", tmp_path / "font.ttf", "--all-findings")):
        assert sorted(item["message"].split()[3] for item in warnings(found)) == [
            f"U+{code:04X}" for code in blank]


def test_a_blank_cell_of_a_pixel_font_is_left_to_check(tmp_path):
    glyphs = [pixel.glyph(0x41), pixel.glyph(0x42, ["..."]), pixel.glyph(0xE000, ["..."])]
    font = build(tmp_path, pixel.save(tmp_path, pixel.bdf(glyphs)), "--werror")
    [warning] = warnings(diagnostics("check", font))
    assert warning["code"] == "picture-blank" and "U+0042" in warning["message"]
