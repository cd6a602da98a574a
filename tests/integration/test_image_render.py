"""Scaling, masks, sprite sheets and lossless recompression, as FreeType draws them."""
import numpy
import pytest
from PIL import Image, ImageDraw

from kit import build, build_diagnostics, codes
from kit.art import picture, save_pictures
from kit.pngs import chunk_types
from kit.readers import FreeType, HarfBuzz, glyph_ids, premultiplied, text_of

GRIN = "\U0001F600"


def one_glyph(tmp_path, image, **manifest):
    image.save(tmp_path / "art.png")
    return build(tmp_path, {"glyphs": [{"text": GRIN, "image": "art.png"}], **manifest})


def difference(drawn, master, resample=Image.Resampling.BICUBIC):
    """The mean difference from Pillow's scaling of the master."""
    expected = premultiplied(master.convert("RGBA").resize(drawn.shape[1::-1], resample))
    return numpy.abs(drawn.astype(int) - expected).mean()


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
def test_smaller_strikes_show_the_master_scaled(tmp_path, table):
    master = picture("scaled", 96, 64)
    font = one_glyph(tmp_path, master, tables=[table],
                     strikes=[{"ppem": 56}, {"ppem": 28}, {"ppem": 21}])
    assert difference(FreeType(font, 56).draw(GRIN).pixels, master) == 0
    for ppem, shape in ((28, (32, 48, 4)), (21, (24, 36, 4))):
        drawn = FreeType(font, ppem).draw(GRIN).pixels
        assert drawn.shape == shape
        assert difference(drawn, master) < 0.5


@pytest.mark.parametrize("ink, hidden", [(255, 0), (0, 255)])
def test_scaling_leaves_no_dark_or_light_fringe(tmp_path, ink, hidden):
    master = Image.new("RGBA", (100, 100), (hidden, hidden, hidden, 0))
    ImageDraw.Draw(master).ellipse((9, 9, 90, 90), fill=(ink, ink, ink, 255))
    drawn = FreeType(one_glyph(tmp_path, master, strikes=[{"size": 37}])).draw(GRIN).pixels
    alpha = drawn[..., 3]
    assert ((alpha > 0) & (alpha < 255)).sum() > 80
    assert numpy.array_equal(drawn[..., 0], alpha * (ink // 255))


@pytest.mark.parametrize("optimize", ["none", "lossless", "lossy"])
def test_pixel_art_keeps_exactly_its_two_colours(tmp_path, optimize):
    colours = numpy.array([(200, 30, 40, 255), (10, 90, 250, 255)], numpy.uint8)
    board = colours[numpy.indices((10, 10)).sum(axis=0) % 2]
    font = one_glyph(tmp_path, Image.fromarray(board), filter="nearest", optimize=optimize,
                     strikes=[{"size": 120}])
    assert numpy.array_equal(FreeType(font).draw(GRIN).pixels,
                             board.repeat(12, axis=0).repeat(12, axis=1))


@pytest.mark.parametrize("depth", [1, 2, 4, 8])
@pytest.mark.parametrize("ink", ["auto", "light"])
def test_a_grey_picture_becomes_a_mask(tmp_path, depth, ink):
    grey = numpy.arange(256, dtype=numpy.uint8).reshape(16, 16).copy()
    grey[::15, ::15] = 255 if ink == "light" else 0  # ink in the corners, so nothing is cropped
    font = one_glyph(tmp_path, Image.fromarray(grey), tables=["EBDT"], ink=ink,
                     strikes=[{"bitDepth": depth}])
    coverage = grey if ink == "light" else 255 - grey
    assert numpy.array_equal(FreeType(font).draw(GRIN).pixels,
                             numpy.rint(coverage / 255 * (2**depth - 1)))


def test_a_sheet_is_cut_into_cells_and_its_ink_judged_as_a_whole(tmp_path):
    sheet = Image.new("RGBA", (16, 8), "white")
    sheet.putpixel((10, 3), (0, 0, 0, 0))
    sheet.save(tmp_path / "sheet.png")
    cells = {"image": "sheet.png", "cellWidth": 8, "cellHeight": 8, "text": "ab"}
    masks = FreeType(build(tmp_path, {"tables": ["EBDT"], "sheets": [cells]}))
    assert masks.draw("a").pixels.sum() == 64
    assert numpy.argwhere(masks.draw("b").pixels == 0).tolist() == [[3, 2]]
    colour = FreeType(build(tmp_path, {"sheets": [cells]}))
    assert numpy.array_equal(colour.draw("b").pixels, premultiplied(sheet.crop((8, 0, 16, 8))))
    found = build_diagnostics(tmp_path, {"sheets": [{**cells, "cellHeight": 9}]}, expect=1)
    assert "sheet" in codes(found)[0]


def stored(font):
    return HarfBuzz(font).png(FreeType(font).face.get_char_index(ord(GRIN)))


def test_lossless_shrinks_an_image_and_never_grows_one(tmp_path):
    master = picture("lossless", 64)
    font = one_glyph(tmp_path, master, optimize="lossless")
    assert numpy.array_equal(FreeType(font).draw(GRIN).pixels, premultiplied(master))
    assert "PLTE" in chunk_types(stored(font))
    assert len(stored(font)) < 0.7 * (tmp_path / "art.png").stat().st_size
    # zlib's streams for tiny images are shorter than libdeflate's.
    font = one_glyph(tmp_path, Image.new("1", (8, 8)), optimize="lossless")
    assert len(stored(font)) <= (tmp_path / "art.png").stat().st_size


def test_the_number_of_threads_does_not_change_the_bytes(tmp_path):
    save_pictures(tmp_path / "art", [f"{0x1F600 + i:x}.png" for i in range(40)])
    flags = ["--tables", "CBDT,sbix,EBDT", "--strikes", "27,20,9", "--optimize", "lossless"]
    fonts = [build(tmp_path, tmp_path / "art", *flags, "-j", jobs).read_bytes() for jobs in (1, 5)]
    assert fonts[0] == fonts[1]


def drawings(font, ppem, files):
    """Pairs of a Noto file and what FreeType draws for its sequence."""
    texts = [text_of(file.stem.removeprefix("emoji_u")) for file in files]
    reader = FreeType(font, ppem)
    for file, (glyph,) in zip(files, glyph_ids(font, texts)):
        yield file, reader.draw(glyph).pixels


@pytest.mark.slow
def test_noto_as_six_sbix_strikes(tmp_path, corpus):
    files = sorted((corpus / "noto-128").iterdir())[35::72]
    font = build(tmp_path, {"sources": list(map(str, files))}, "--tables", "sbix",
                 "--strikes", "20,32,40,48,64,109")
    for ppem in (20, 32, 40, 48, 64, 109):
        for file, drawn in drawings(font, ppem, files):
            assert len(drawn) == round(128 * ppem / 109)
            assert difference(drawn, Image.open(file)) < 1, (file, ppem)


@pytest.mark.slow
@pytest.mark.parametrize("folder, tolerance", [("noto-512-sample", 0.3), ("noto-svg-sample", 4)])
def test_large_and_vector_masters_go_into_cbdt(tmp_path, corpus, folder, tolerance):
    font = build(tmp_path, corpus / folder)
    for file, drawn in drawings(font, 109, sorted((corpus / folder).iterdir())[::3]):
        assert drawn.shape == (128, 128, 4)
        master = Image.open(corpus / "noto-512-sample" / f"{file.stem}.png")
        assert difference(drawn, master) < tolerance, file
