"""--effort max gives the same pixels in fewer bytes, in files that every decoder accepts."""
import io
import os
import pty
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, PngImagePlugin

from kit import BITMAPC, build, build_diagnostics, codes
from kit.families import drawing, families_of, save_numbered
from kit.readers import FreeType, premultiplied

MAX = ("--effort", "max")
LOSSY = ("--optimize", "lossy")
MOST_DECODED_BYTES = 30 << 20
PICTURES = [drawing("a", colouring, 48) for colouring in range(3)] + [
    drawing(shape, 0, 48) for shape in "bc"]


def pngs_in(path):
    """Of the first strike, in the order of the code points."""
    font = TTFont(path)
    strike = (next(iter(font["sbix"].strikes.values())).glyphs if "sbix" in font
              else font["CBDT"].strikeData[0])
    return [strike[name].imageData for code, name in sorted(font.getBestCmap().items())
            if 0xE000 <= code < 0xF900]


def pixels_in(path):
    return [Image.open(io.BytesIO(png)).convert("RGBA").tobytes() for png in pngs_in(path)]


def is_stored(png):
    return png[png.index(b"IDAT") + 6] & 6 == 0  # the type of the first deflate block


def assert_decoders_accept(font):
    subprocess.run(["ots-sanitize", font], check=True, capture_output=True)
    subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
    plain = TTFont(font.with_suffix(".ttf"))
    drawn = FreeType(font).draw(plain.getGlyphID(plain.getBestCmap()[0xE000])).pixels
    first = Image.open(io.BytesIO(pngs_in(font.with_suffix(".ttf"))[0]))
    assert numpy.array_equal(drawn, premultiplied(first))


@pytest.mark.parametrize("extension, flags", [
    ("woff2", LOSSY), ("woff2", ("--tables", "sbix")), ("ttf", ()), ("woff", ())])
def test_the_file_is_smaller_and_its_pixels_are_the_same(tmp_path, extension, flags):
    save_numbered(tmp_path / "art", PICTURES)
    usual = build(tmp_path, tmp_path / "art", *flags, output=f"usual.{extension}")
    least = build(tmp_path, tmp_path / "art", *flags, *MAX, output=f"least.{extension}")
    assert least.stat().st_size < usual.stat().st_size
    assert pixels_in(least) == pixels_in(usual)
    assert families_of(pngs_in(least)) == families_of(pngs_in(usual))
    assert {is_stored(png) for png in pngs_in(least)} == {extension == "woff2"}


def test_decoders_accept_it_and_threads_change_nothing(tmp_path):
    save_numbered(tmp_path / "art", PICTURES)
    manifest = {"sources": "art", "optimize": "lossy", "effort": "max"}
    font = build(tmp_path, manifest, "-j", 1, output="one.woff2")
    assert font.read_bytes() == build(tmp_path, manifest, "-j", 5, output="five.woff2").read_bytes()
    assert all(map(is_stored, pngs_in(font)))
    assert_decoders_accept(font)


def test_palettes_of_any_kind_keep_their_pixels_and_sbix_its_chunks(tmp_path):
    (tmp_path / "art").mkdir()
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Title", "kept")
    for number, (picture, options) in enumerate([
            (PICTURES[0].quantize(200), {}), (PICTURES[1].convert("RGB").quantize(99), {}),
            (PICTURES[2].quantize(12), {"bits": 4}), (PICTURES[3].convert("LA"), {}),
            (PICTURES[4].quantize(50), {"pnginfo": notes})]):
        picture.save(tmp_path / "art" / f"u{0xE000 + number:X}.png", **options)
    usual = build(tmp_path, tmp_path / "art", "--tables", "sbix")
    least = build(tmp_path, usual, *MAX, output="least.woff2")
    assert all(map(is_stored, pngs_in(least)))
    assert pixels_in(least) == pixels_in(usual)
    assert b"Title\0kept" in pngs_in(least)[-1]


def test_each_format_of_a_kit_shrinks(tmp_path):
    save_numbered(tmp_path / "art", PICTURES)
    for effort in ("normal", "max"):
        (tmp_path / effort).mkdir()
        build(tmp_path, tmp_path / "art", *LOSSY, "--effort", effort, output=f"{effort}/kit.css")
    fonts = sorted((tmp_path / "max").glob("*.woff2"))
    assert len(fonts) == 3
    for font in fonts:
        assert font.stat().st_size <= (tmp_path / "normal" / font.name).stat().st_size


def test_very_plain_pictures_do_not_make_the_file_grow(tmp_path):
    """Stored, they would shrink more than decoders believe, and the file would need padding."""
    save_numbered(tmp_path / "art", [Image.new("RGBA", (128, 128), (n, 0, 0)) for n in range(9)])
    usual = build(tmp_path, tmp_path / "art", output="usual.woff2")
    least = build(tmp_path, tmp_path / "art", *MAX, output="least.woff2")
    assert least.stat().st_size <= usual.stat().st_size


def test_freetype_opens_a_font_that_shrinks_a_hundredfold(tmp_path):
    save_numbered(tmp_path / "art", PICTURES[:1])
    for number in range(1, 300):
        os.link(tmp_path / "art" / "uE000.png", tmp_path / "art" / f"u{0xE000 + number:X}.png")
    assert_decoders_accept(build(tmp_path, tmp_path / "art", "--dedupe", "none",
                                 output="font.woff2"))


@pytest.mark.slow
def test_a_font_grows_no_larger_than_decoders_accept(tmp_path):
    """Rows and whole pictures repeat, so that Brotli has little to do."""
    noise = numpy.random.default_rng(1).integers(0, 256, (130, 16, 128, 4), numpy.uint8)
    pictures = [Image.fromarray(numpy.tile(rows, (8, 1, 1))) for rows in noise]
    save_numbered(tmp_path / "art", pictures)
    for number in range(len(pictures), 520):
        os.link(tmp_path / "art" / f"u{0xE000 + number % len(pictures):X}.png",
                tmp_path / "art" / f"u{0xE000 + number:X}.png")
    font = build(tmp_path, tmp_path / "art", "--dedupe", "none", *MAX, output="font.woff2")
    assert_decoders_accept(font)
    assert 0.8 < font.with_suffix(".ttf").stat().st_size / MOST_DECODED_BYTES <= 1
    assert {is_stored(png) for png in pngs_in(font.with_suffix(".ttf"))} == {True, False}


def test_a_terminal_is_shown_how_far_brotli_has_come(tmp_path):
    """With one picture, no other stage has a step to show."""
    save_numbered(tmp_path / "art", PICTURES[:1])
    reader, terminal = pty.openpty()
    command = [BITMAPC, "build", tmp_path / "art", *MAX, "-o", tmp_path / "font.woff2"]
    subprocess.run(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}, check=True)
    os.close(terminal)
    shown = os.read(reader, 1 << 16).decode()
    os.close(reader)
    assert f"of {TTFont(tmp_path / 'font.woff2')['maxp'].numGlyphs} images" in shown


def test_a_font_with_nothing_to_compress_gets_a_note(tmp_path):
    save_numbered(tmp_path / "art", PICTURES[:1])
    found = build_diagnostics(tmp_path, tmp_path / "art", "--tables", "EBDT", *MAX)
    assert "setting-unused" in codes(found)
