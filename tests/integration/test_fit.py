"""Art of mixed sizes: the warning, and the two ways to give it one size."""
import os

import numpy
import pytest
from PIL import Image

from kit import build, build_diagnostics
from kit.readers import FreeType, shape

SIZES = [(128, 128), (128, 128), (128, 128), (22, 22), (512, 512), (96, 48), (30, 60)]
TEXTS = [chr(0x1F600 + index) for index in range(len(SIZES))]


def save(tmp_path, sizes):
    (tmp_path / "art").mkdir()
    for index, size in enumerate(sizes):
        Image.new("RGB", size, (index * 30, 0, 200)).save(
            tmp_path / "art" / f"{0x1F600 + index:x}.png")
    return tmp_path / "art"


def boxes(font, ppem=None):
    """The left edge, width, height and advance that FreeType gives each text."""
    reader, found = FreeType(font, ppem), []
    for text in TEXTS:
        drawn = reader.draw(text)
        assert numpy.all(drawn.pixels[..., 3] == 255)
        found.append((drawn.left, *drawn.pixels.shape[1::-1], drawn.advance))
    return found


def odd_files(found):
    odd = [warning for warning in found if warning["code"] == "art-sizes-differ"]
    assert all("--fit" in warning["message"] for warning in odd)
    return [os.path.basename(warning["file"]) for warning in odd]


def test_a_speck_and_a_giant_are_named(tmp_path):
    art = save(tmp_path, SIZES)
    assert odd_files(build_diagnostics(tmp_path, art, "--tables", "sbix")) == [
        "1f603.png", "1f604.png", "1f606.png"]
    # CBDT brings the giant down by itself.
    assert odd_files(build_diagnostics(tmp_path, art)) == ["1f603.png", "1f606.png"]
    assert odd_files(build_diagnostics(tmp_path, art, "--subset", "1F600-1F602")) == []


@pytest.mark.parametrize("tables", ["CBDT", "sbix", "EBDT"])
@pytest.mark.parametrize("usual, giant", [(10, 128), (10, 32), (16, 32), (31, 62), (32, 128)])
def test_a_giant_is_named_however_small_the_others_are(tmp_path, tables, usual, giant):
    art = save(tmp_path, [(usual, usual), (usual, usual), (giant, giant)])
    assert odd_files(build_diagnostics(tmp_path, art, "--tables", tables)) == ["1f602.png"]
    assert odd_files(build_diagnostics(tmp_path, art, "--tables", tables, "--fit", "height")) == []


def test_art_that_is_lost_in_its_line_is_named(tmp_path):
    art = save(tmp_path, [(10, 10)])
    assert odd_files(build_diagnostics(tmp_path, art, "--strikes", 109)) == ["1f600.png"]
    assert build_diagnostics(tmp_path, art, "--strikes", 109, "--fit", "height") == []


@pytest.mark.parametrize("sizes", [[(128, 128), (128, 128), (136, 128), (128, 20), (100, 100)],
                                   [(8, 12), (8, 12), (2, 3), (8, 26)]], ids=["emoji", "letters"])
def test_art_that_merely_varies_gets_no_warning(tmp_path, sizes):
    assert build_diagnostics(tmp_path, save(tmp_path, sizes)) == []


@pytest.mark.parametrize("tables, wide", [("CBDT", (254, 127)), ("sbix", (256, 128))])
def test_fit_height(tmp_path, tables, wide):
    art = save(tmp_path, SIZES)
    assert build_diagnostics(tmp_path, art, "--tables", tables, "--fit", "height") == []
    assert boxes(tmp_path / "font.ttf") == [
        (0, width, height, width) for width, height in [(128, 128)] * 5 + [wide, (64, 128)]]


@pytest.mark.parametrize("manifest, flags, sides", [
    ({"sources": "art"}, [], {109: 128}), ({"sources": "art"}, ["--tables", "sbix"], {109: 128}),
    ({"sources": "art"}, ["--size", "64"], {55: 64}),
    ({"sources": "art"}, ["--strikes", "109,34"], {109: 128, 34: 40}),
    ({"strikes": [{"ppem": 34, "sources": "art"}]}, [], {34: 40})], ids=str)
def test_fit_box(tmp_path, manifest, flags, sides):
    save(tmp_path, SIZES)
    assert build_diagnostics(tmp_path, {"fit": "box", **manifest}, *flags) == []
    font = tmp_path / "font.ttf"
    for ppem, side in sides.items():
        assert boxes(font, ppem) == [(0, side, side, side)] * 5 + [
            (0, side, side // 2, side), (side // 4, side // 2, side, side)]
    assert len({glyphs[0]["ax"] for glyphs in shape(font, TEXTS)}) == 1


def test_the_usual_art_keeps_its_bytes(tmp_path):
    art = save(tmp_path, [(72, 72), (72, 72), (22, 22)])
    assert (art / "1f600.png").read_bytes() in build(tmp_path, art, "--fit", "box").read_bytes()


def test_a_base_keeps_its_own_pictures(tmp_path):
    (tmp_path / "old").mkdir()
    Image.new("RGB", (100, 128), "red").save(tmp_path / "old" / "1f680.png")
    base = build(tmp_path, tmp_path / "old", output="base.ttf")
    font = build(tmp_path, save(tmp_path, SIZES), "--base", base, "--fit", "box")
    assert {box[3] for box in boxes(font)} == {128}
    drawn = FreeType(font).draw("\U0001F680")
    assert (drawn.pixels.shape[:2], drawn.advance) == ((128, 100), 100)
