"""The floor goes by what the eye sees, and a note tells what missed it."""
import io

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import build, build_diagnostics
from kit.families import drawing, families_of, save_numbered

LOSSY = ("--optimize", "lossy")
SIDE = 96


def pngs_in(font):
    [strike] = TTFont(font)["CBDT"].strikeData
    return [glyph.imageData for glyph in strike.values() if glyph.imageData]


def pixels_of(png):
    return numpy.array(Image.open(io.BytesIO(png)).convert("RGBA"), float)


def grainy(colouring, grain):
    """A drawing with grain in each channel, which gives it far more colours than a palette has."""
    pixels = numpy.array(drawing("a", colouring, SIDE), float)
    pixels[..., :3] += numpy.random.default_rng(colouring).normal(0, grain, (SIDE, SIDE, 3))
    return Image.fromarray(pixels.clip(0, 255).round().astype(numpy.uint8))


def psnr(picture, png):
    art, shown = numpy.array(picture.convert("RGBA"), float), pixels_of(png)
    for pixels in (art, shown):
        pixels[..., :3] *= pixels[..., 3:] / 255
    return 10 * numpy.log10(255 ** 2 / ((art - shown) ** 2).mean())


def notes_of(folder, *flags):
    found = build_diagnostics(folder, folder / "art", *LOSSY, *flags)
    return [note for note in found if note["code"] == "stayed-lossless"]


def test_error_that_grain_hides_is_accepted_and_bands_of_less_error_are_not(tmp_path):
    y, x = numpy.mgrid[:SIDE, :SIDE]
    smooth = Image.fromarray(numpy.dstack([x * 1.1, y * 1.1, 0 * x + 128]).astype(numpy.uint8))
    pictures = [grainy(0, (3, 1, 9)), smooth]
    save_numbered(tmp_path / "art", pictures)
    hidden, banded = pngs_in(build(tmp_path, tmp_path / "art", *LOSSY))
    assert Image.open(io.BytesIO(hidden)).mode == "P"
    assert numpy.array_equal(pixels_of(banded), smooth.convert("RGBA"))
    with_palette = io.BytesIO()
    smooth.quantize(256, dither=Image.Dither.NONE).save(with_palette, "PNG")
    assert psnr(pictures[0], hidden) < psnr(smooth, with_palette.getvalue())


def test_a_family_is_not_blamed_for_error_that_its_members_have_alone(tmp_path):
    grain = numpy.random.default_rng(0).normal(0, (3, 1, 9), (SIDE, SIDE, 3))
    pictures = []
    for light in (0, 6, 12):
        pixels = numpy.array(drawing("a", 0, SIDE), float)
        pixels[..., :3] = pixels[..., :3] * 0.8 + 20 + light + grain
        pictures.append(Image.fromarray(pixels.clip(0, 255).astype(numpy.uint8)))
    save_numbered(tmp_path / "art", pictures)
    font = build(tmp_path, tmp_path / "art", *LOSSY, "--index-maps", "shared")
    assert families_of(pngs_in(font)) == [[0, 1, 2]]


@pytest.mark.parametrize("maps", ["shared", "separate"])
def test_a_note_counts_what_stayed_lossless_and_its_bytes(tmp_path, maps):
    """Flat art is exact by design, and a repeated picture is stored once."""
    flat = drawing("b", 0, SIDE).quantize(12).convert("RGBA")
    pictures = [drawing("c", 0, SIDE), grainy(1, 60), flat, grainy(2, 60), grainy(1, 60)]
    save_numbered(tmp_path / "art", pictures)
    flags = ("--index-maps", maps, "--cache", tmp_path / "cache")
    [note] = notes_of(tmp_path, *flags)
    lossless = {png for png in pngs_in(tmp_path / "font.ttf") if len(png) > SIDE * SIDE}
    assert len(lossless) == 2
    assert f"2 such pictures take {sum(map(len, lossless)):,} bytes" in note["message"]
    assert note["severity"] == "note" and note["file"].endswith("uE001.png")
    assert notes_of(tmp_path, *flags) == [note]
    assert notes_of(tmp_path, *flags, "--quality", 0) == []


def test_flags_join_no_family(tmp_path):
    (tmp_path / "art").mkdir()
    england = "1f3f4-e0067-e0062-e0065-e006e-e0067-e007f"
    for colouring, name in enumerate(["1f1eb-1f1f7", "1f1ee-1f1f9", england, "1f600", "1f601"]):
        drawing("a", colouring).save(tmp_path / "art" / f"{name}.png")
    font = build(tmp_path, tmp_path / "art", *LOSSY, output="font.woff2")
    pngs = [png for png in pngs_in(font) if pixels_of(png).any()]
    assert sorted(map(len, families_of(pngs))) == [1, 1, 1, 2]
