"""A whole real emoji set, through every reader."""
import io

import numpy
import pytest
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes
from kit.agreement import assert_well_formed
from kit.readers import FreeType, HarfBuzz, glyph_ids, premultiplied, text_of
from kit.system import listed_emoji


@pytest.fixture(scope="module")
def art(corpus):
    """Premultiplied pixels by text."""
    return {text_of(path.stem.removeprefix("emoji_u")): premultiplied(Image.open(path))
            for path in sorted((corpus / "noto-128").iterdir())}


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
def test_every_image_shapes_and_draws(corpus, art, tmp_path, table):
    assert build_diagnostics(tmp_path, corpus / "noto-128", "--tables", table) == []
    font = tmp_path / "font.ttf"
    shaped = glyph_ids(font, art)
    assert len(shaped) == len(art) == 3583
    freetype = FreeType(font)
    harfbuzz = HarfBuzz(font).select(109)
    for index, ((text, pixels), glyphs) in enumerate(zip(art.items(), shaped)):
        assert len(glyphs) == 1 and glyphs[0] != 0, ascii(text)
        drawn = freetype.draw(glyphs[0])
        assert numpy.array_equal(drawn.pixels, pixels), ascii(text)
        assert drawn[1:] == (0, 101, 128)
        assert harfbuzz.extents(glyphs[0]) == (0, 101, 128, -128)
        png = Image.open(io.BytesIO(harfbuzz.png(glyphs[0])))
        assert png.size == (128, 128)
        assert index % 16 or numpy.array_equal(premultiplied(png), pixels)


def test_both_tables_with_flags_and_aliases(corpus, tmp_path):
    font = tmp_path / "noto.ttf"
    bitmapc("build", corpus / "noto-128", corpus / "noto-flags-svg", "--tables", "CBDT,sbix",
            "--alias-file", corpus / "noto-aliases.txt", "-o", font)
    assert_well_formed(font)
    norway, bouvet, unknown, placeholder = glyph_ids(
        font, map(text_of, ["1f1f3 1f1f4", "1f1e7 1f1fb", "1f1e6 1f1e6", "fe82b"]))
    assert norway == bouvet != unknown == placeholder


def test_every_spelling_in_unicodes_list_is_one_glyph(corpus, art, tmp_path):
    texts = [text for text in listed_emoji() if text.replace("\ufe0f", "") in art]
    assert len(texts) > 4000
    font = build(tmp_path, corpus / "noto-128")
    plain = glyph_ids(font, [text.replace("\ufe0f", "") for text in texts])
    assert glyph_ids(font, texts) == plain


def test_threads_do_not_change_the_bytes(corpus, tmp_path):
    one, many = (build(tmp_path, corpus / "noto-128", "-j", jobs, output=f"{jobs}.ttf")
                 for jobs in (1, 7))
    assert one.read_bytes() == many.read_bytes()


def test_dupes_are_announced_once(corpus, tmp_path):
    manifest = {"tables": ["sbix"], "sources": [str(corpus / "noto-128")]}
    assert codes(build_diagnostics(tmp_path, manifest)) == ["sbix-dupe"]
