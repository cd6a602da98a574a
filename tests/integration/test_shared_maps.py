"""Recolourings of one drawing share an index map, and none of them is the worse for it."""
import io
import os
import subprocess
import zlib

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageFilter

from kit import BITMAPC, bitmapc, build
from kit.browser import screenshot
from kit.families import drawing, families_of, save_numbered
from kit.readers import FreeType, glyph_ids, on_white, premultiplied

LOSSY = ("--optimize", "lossy")
SHARED = (*LOSSY, "--index-maps", "shared")
# Two drawings with one outline, in turns, and then a third that stands alone.
MIXED = [drawing(shape, colouring) for colouring in range(5) for shape in "ab"] + [drawing("c", 0)]
MIXED_FAMILIES = [[0, 2, 4, 6, 8], [1, 3, 5, 7, 9], [10]]


def pngs_in(path):
    """For each strike, in the order of the code points."""
    font = TTFont(path)
    names = [name for code, name in sorted(font.getBestCmap().items()) if code >= 0xE000]
    return [[strike[name].imageData for name in names if name in strike]
            for strike in font["CBDT"].strikeData]


def encoded(folder, pictures, *flags, output="font.ttf"):
    save_numbered(folder / "art", pictures)
    [pngs] = pngs_in(build(folder, folder / "art", *flags, output=output))
    return pngs


def errors_of(pictures, pngs):
    """Premultiplied, after checking that alpha 0 and 255 are exact."""
    errors = []
    for picture, png in zip(pictures, pngs, strict=True):
        art, shown = (numpy.array(image.convert("RGBA"), float)
                      for image in (picture, Image.open(io.BytesIO(png))))
        exact = numpy.isin(art[..., 3], (0, 255))
        assert (art[..., 3] == shown[..., 3])[exact].all()
        for pixels in (art, shown):
            pixels[..., :3] *= pixels[..., 3:] / 255
        errors.append(shown - art)
    return errors


def assert_above_floor(errors, quality=80):
    """These pictures are smooth and hide little, so their PSNR must be high."""
    for error in errors:
        assert (error ** 2).mean() <= 255 ** 2 / 10 ** (2.6 + quality / 50)


def test_woff2_shares_by_default_and_other_fonts_when_asked(tmp_path):
    alone = [[place] for place in range(len(MIXED))]
    for output, flags, expected in [("a.woff2", LOSSY, MIXED_FAMILIES), ("a.ttf", LOSSY, alone),
                                    ("b.woff2", (*LOSSY, "--index-maps", "separate"), alone),
                                    ("b.ttf", SHARED, MIXED_FAMILIES)]:
        assert families_of(encoded(tmp_path, MIXED, *flags, output=output)) == expected
    manifest = {"sources": "art", "optimize": "lossy", "indexMaps": "shared"}
    assert pngs_in(build(tmp_path, manifest)) == pngs_in(tmp_path / "b.ttf")
    assert (tmp_path / "a.woff2").stat().st_size < 0.75 * (tmp_path / "b.woff2").stat().st_size
    zipped = [len(zlib.compress((tmp_path / name).read_bytes())) for name in ("b.ttf", "a.ttf")]
    assert zipped[0] < 0.75 * zipped[1]


def test_a_picture_without_family_is_encoded_as_ever(tmp_path):
    assert encoded(tmp_path, MIXED, *SHARED)[-1] == encoded(tmp_path, MIXED, *LOSSY)[-1]


@pytest.mark.parametrize("quality", [0, 50, 80, 100])
def test_each_member_keeps_its_alpha_and_the_floor(tmp_path, quality):
    """The outlines differ a little, as when each file was drawn or compressed by itself."""
    pictures = []
    for colouring in range(6):
        pixels = numpy.array(drawing("a", colouring))
        alpha = pixels[..., 3].astype(int)
        jitter = numpy.random.default_rng(colouring).integers(-2, 3, alpha.shape)
        alpha += jitter * (alpha % 255 > 0)
        alpha[0, colouring], alpha[32, 20 + colouring] = 3, 252
        pixels[..., 3] = alpha.clip(0, 255)
        pictures.append(Image.fromarray(pixels))
    pngs = encoded(tmp_path, pictures, *SHARED, "--quality", quality)
    assert_above_floor(errors_of(pictures, pngs), quality)
    assert len(families_of(pngs)) < len(pictures) or quality == 100


def test_a_member_with_a_hole_leaves_the_family(tmp_path):
    pictures = [drawing("a", colouring) for colouring in range(5)]
    pictures[2].putpixel((30, 30), (0, 0, 0, 0))  # too small for the sketch to see
    pngs = encoded(tmp_path, pictures, *SHARED)
    assert_above_floor(errors_of(pictures, pngs))
    assert families_of(pngs) == [[0, 1, 3, 4], [2]]


def test_no_member_shows_anothers_edges(tmp_path):
    """Twenty hands are more than one map can tell apart, yet each is too small to sink the PSNR."""
    pictures = [drawing("a", 0, 128, mark=hand * 0.31) for hand in range(20)]
    pngs = encoded(tmp_path, pictures, *SHARED)
    assert len(families_of(pngs)) < len(pictures)
    for picture, error in zip(pictures, errors_of(pictures, pngs)):
        most, least = (numpy.array(picture.filter(kind(5)), int)
                       for kind in (ImageFilter.MaxFilter, ImageFilter.MinFilter))
        smooth = (most - least).max(axis=2) < 4
        assert (abs(error[smooth][:, :3] @ [0.3, 0.6, 0.1]) > 4).sum() <= 8


def test_pictures_without_edges_keep_their_own_tints(tmp_path):
    """Each member has a gradient in a direction of its own."""
    y, x = numpy.mgrid[:64, :64] - 32
    pictures = []
    for turn in numpy.arange(8) * numpy.pi / 4:
        levels = [128 + 1.5 * (x * numpy.cos(turn + c) + y * numpy.sin(turn + c)) for c in range(3)]
        pictures.append(Image.fromarray(numpy.dstack(levels).astype(numpy.uint8)))
    pngs = encoded(tmp_path, pictures, *SHARED)
    assert abs(numpy.array(errors_of(pictures, pngs))).max() <= 12
    assert_above_floor(errors_of(pictures, pngs))


def test_flat_art_stays_exact(tmp_path):
    pictures = [drawing("a", colouring).quantize(12).convert("RGBA") for colouring in range(3)]
    assert not numpy.any(errors_of(pictures, encoded(tmp_path, pictures, *SHARED)))


def test_more_colourings_than_a_family_holds(tmp_path):
    pictures = [drawing("a", colouring, 32) for colouring in range(70)]
    pngs = encoded(tmp_path, pictures, *SHARED, "--quality", 50)
    assert_above_floor(errors_of(pictures, pngs), 50)
    assert len(families_of(pngs)) <= 12


def test_scaled_strikes_and_svg_have_families_too(tmp_path):
    save_numbered(tmp_path / "art", MIXED)
    for strike in pngs_in(build(tmp_path, tmp_path / "art", *SHARED, "--strikes", "35,55,90")):
        assert families_of(strike) == MIXED_FAMILIES
    (tmp_path / "svg").mkdir()
    for number, colour in enumerate(["#fc4", "#a64", "#fdb"]):
        (tmp_path / "svg" / f"u{0xE000 + number:X}.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
            f'<circle cx="4.5" cy="4.5" r="4" fill="{colour}"/>'
            '<circle cx="4" cy="3" r="1.5" fill="#236"/></svg>')
    [pngs] = pngs_in(build(tmp_path, tmp_path / "svg", *SHARED))
    assert families_of(pngs) == [[0, 1, 2]]


def test_bytes_depend_on_neither_threads_nor_avx2(tmp_path):
    save_numbered(tmp_path / "art", MIXED)
    fonts = set()
    for threads, no_avx2 in [(1, ""), (2, "1"), (7, "")]:
        bitmapc("build", tmp_path / "art", *SHARED, "--strikes", "30,55", "-j", threads,
                "-o", tmp_path / "font.ttf", env=os.environ | {"BITMAPC_NO_AVX2": no_avx2})
        fonts.add((tmp_path / "font.ttf").read_bytes())
    assert len(fonts) == 1


def test_one_changed_file_redoes_one_family(tmp_path):
    def entries():
        return {(path, path.stat().st_ino, path.stat().st_mtime_ns)
                for path in (tmp_path / "cache").rglob("*") if path.is_file()}

    def assert_cache_changes_nothing(pictures, *flags):
        cached = encoded(tmp_path, pictures, *flags, "--cache", tmp_path / "cache")
        assert cached == encoded(tmp_path, pictures, *flags)

    assert_cache_changes_nothing(MIXED, *SHARED)
    first = entries()
    assert len(first) == len(MIXED) + len(MIXED_FAMILIES)  # the sketches, and the families
    assert_cache_changes_nothing(MIXED, *SHARED)
    assert entries() == first
    assert_cache_changes_nothing([*MIXED[:4], drawing("a", "new"), *MIXED[5:]], *SHARED)
    assert len(entries() ^ first) == 2
    assert_cache_changes_nothing(MIXED, *SHARED, "--quality", 40)
    assert_cache_changes_nothing(MIXED, *LOSSY)


def test_readers_draw_each_member_in_its_own_colours(tmp_path):
    texts = save_numbered(tmp_path / "art", MIXED)
    font = build(tmp_path, tmp_path / "art", *LOSSY, output="font.woff2")
    subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
    [pngs] = pngs_in(tmp_path / "font.ttf")
    assert families_of(pngs) == MIXED_FAMILIES
    assert_above_floor(errors_of(MIXED, pngs))

    reader = FreeType(font)
    drawn = [reader.draw(glyph).pixels for glyph, in glyph_ids(tmp_path / "font.ttf", texts)]
    for pixels, png in zip(drawn, pngs, strict=True):
        assert numpy.array_equal(pixels, premultiplied(Image.open(io.BytesIO(png))))

    ppem = TTFont(font)["CBLC"].strikes[0].bitmapSizeTable.ppemY
    page = tmp_path / "page.html"
    page.write_text(
        '<!doctype html><meta charset="utf-8">'
        '<style>@font-face { font-family: shared; src: url(font.woff2) }</style>'
        f'<body style="margin: 0; font: {ppem}px/64px shared">{"".join(texts)}')
    line = on_white(numpy.hstack(drawn))
    shown = numpy.asarray(screenshot(page, 800, 200)).astype(int)
    assert abs(shown[:64, :line.shape[1]] - line).max() <= 2


def test_every_failed_allocation_in_a_family(tmp_path):
    pictures = [drawing("a", colouring, 24) for colouring in range(3)]
    assert families_of(encoded(tmp_path, pictures, *SHARED)) == [[0, 1, 2]]
    points = subprocess.check_output(
        [BITMAPC.parent / "tests" / "sweep", "allocations", "build", tmp_path / "art",
         tmp_path / "a.ttf", "optimize", "lossy", "index-maps", "shared"])
    assert int(points) > 0


def test_notos_skin_tones(corpus, tmp_path):
    files = sorted((corpus / "noto-128").glob("emoji_u1f44[5-9]*.png"))
    pictures = [Image.open(file) for file in files]
    pngs = encoded(tmp_path, pictures, *SHARED)
    assert_above_floor(errors_of(pictures, pngs))
    assert sorted(map(len, families_of(pngs))) == [1, 6, 6, 6, 6]
