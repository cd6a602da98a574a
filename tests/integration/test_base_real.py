"""Emoji added to DejaVu Sans and to Noto Color Emoji, and the results in Chromium."""
import json

import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import bitmapc, build
from kit.art import save_pictures
from kit.bases import ART, changed_tables, saved, text_font
from kit.browser import screenshot
from kit.readers import (FreeType, assert_sanitizes, glyph_ids, on_white, premultiplied, shape,
                         text_of)
from kit.system import DEJAVU_SANS, NOTO, installed, listed_emoji

# DejaVu has outlines for the first two, and for the digit and the joiner.
SEQUENCES = ["1F600", "2764 FE0F", "1F9E0", "1F468 200D 1F4BB", "1F1E9 1F1EA", "31 FE0F 20E3",
             "1F44D 1F3FD", "2764 FE0F 200D 1F525"]
PROSE = ["The office affiliate's fjord: AV To 1/2 0123456789 #*", "Ẹ́ i̇́ ǰ q̣̂ Ŋ",
         "السلام عليكم ورحمة الله لا لَا ١٢٣", "ه\u200d \u200dب لا\u200dم", "שָׁלוֹם", "Привет бгд"]


def emoji_art(folder, sequences, size):
    names = [sequence.replace(" ", "-") + ".png" for sequence in sequences]
    return list(save_pictures(folder / "art", names, size).values())


@pytest.fixture(scope="module")
def dejavu(tmp_path_factory):
    """DejaVu Sans with pictures that fill its line at 55 ppem."""
    folder = tmp_path_factory.mktemp("dejavu")
    base = installed(DEJAVU_SANS)
    pictures = emoji_art(folder, SEQUENCES, 64)
    return build(folder, folder / "art", "--base", base, "--tables", "sbix"), pictures


def test_dejavu_is_sound_and_shapes_text_as_before(dejavu):
    font, _ = dejavu
    assert_sanitizes(font)
    bitmapc("check", font)
    assert changed_tables(DEJAVU_SANS, font) <= {"GSUB", "OS/2", "cmap", "head", "hhea", "hmtx",
                                                 "loca", "maxp", "post", "sbix", "glyf"}
    # glyf only gains copies of outlines, for readers without colour.
    assert TTFont(font).reader["glyf"].startswith(TTFont(DEJAVU_SANS).reader["glyf"])
    for flags in ([], ["--language=sr"], ["--language=ku"], ["--features=dlig,salt,case,-liga"]):
        assert shape(font, PROSE, *flags) == shape(DEJAVU_SANS, PROSE, *flags)


def test_dejavu_draws_each_sequence_in_any_script(dejavu):
    font, pictures = dejavu
    reader = FreeType(font)
    for script in ("zyyy", "latn", "arab", "cyrl", "hebr"):
        shaped = glyph_ids(font, map(text_of, SEQUENCES), f"--script={script}", "--direction=ltr")
        for [glyph], picture in zip(shaped, pictures):
            drawn = reader.draw(glyph)
            assert numpy.array_equal(drawn.pixels, premultiplied(picture))
            assert drawn[1:] == (0, 51, 64)


def differences(page, row, pictures, slack):
    """For each picture, how far the page is from showing it within `slack` pixels of its place."""
    for column, picture in enumerate(pictures):
        side = picture.width
        expected = on_white(premultiplied(picture))
        corners = [(column * side + x, row * 80 - y)
                   for x in range(slack + 1) for y in range(slack + 1)]
        crops = [numpy.asarray(page.crop((x, y, x + side, y + side))) for x, y in corners]
        yield min(numpy.abs(crop - expected)[1:].mean() for crop in crops)


def test_chromium_draws_added_pictures_in_their_places(dejavu, tmp_path):
    font, pictures = dejavu
    small = emoji_art(tmp_path, SEQUENCES, ART)
    base = saved(tmp_path, text_font())
    (tmp_path / "0.ttf").write_bytes(font.read_bytes())
    for name, table in (("1.woff2", "sbix"), ("2.woff2", "CBDT")):
        build(tmp_path, tmp_path / "art", "--base", base, "--tables", table, output=name)
    build(tmp_path, tmp_path / "art" / "2764-FE0F.png", "--tables", "sbix", "--base",
          saved(tmp_path, text_font(cff=True)), output="3.otf")
    text = "".join(map(text_of, SEQUENCES))
    samples = [("0.ttf", 55, text + " Affix السلام"), ("1.woff2", 40, text), ("2.woff2", 40, text),
               ("3.otf", 40, text_of("2764 FE0F"))]
    rows = "".join(
        f"<style>@font-face {{ font-family: f{row}; src: url({file}) }}</style>"
        f"<div style='font: {size}px/normal f{row}; top: {80 * row}px'>{shown}</div>"
        for row, (file, size, shown) in enumerate(samples))
    (tmp_path / "page.html").write_text(
        "<!doctype html><meta charset=utf-8>"
        f"<style>div {{ position: absolute; left: 0; white-space: pre }}</style>{rows}")
    page = screenshot(tmp_path / "page.html", 900, 500)
    # DejaVu's outlines start between pixels, which Chromium follows and FreeType rounds down.
    assert max(differences(page, 0, pictures, slack=1)) < 4
    assert max(differences(page, 1, small, slack=0)) < 1
    assert max(differences(page, 2, small, slack=0)) < 1
    assert max(differences(page, 3, small[1:2], slack=0)) < 1


def test_noto_takes_new_sequences_and_keeps_all_its_own(tmp_path):
    noto = installed(NOTO)
    # Longer than one of Noto's, the start of some, the end of some, an unknown flag, a new picture.
    sequences = ["1F468 200D 1F4BB 200D 2615", "1F468 200D 1F469", "1F466 200D 1F466",
                 "1F1FD 1F1E6", "1F600"]
    pictures = emoji_art(tmp_path, sequences, 128)
    font = build(tmp_path, tmp_path / "art", "--base", noto)
    assert_sanitizes(font)
    texts = [*listed_emoji(), text_of("1F1F2 1F1FD 1F1E6 1F1F7"), text_of("1F1E6 1F1E6"),
             text_of("1F3F4 E0075 E0073 E0063 E0061 E007F")]
    assert shape(font, texts) == shape(noto, texts)
    reader = FreeType(font)
    for [glyph], picture in zip(glyph_ids(font, map(text_of, sequences)), pictures):
        assert numpy.array_equal(reader.draw(glyph).pixels, premultiplied(picture))


def test_every_sequence_of_noto_is_found(tmp_path):
    """Art for a sequence that is not found would be appended as a new glyph."""
    noto, listed = installed(NOTO), listed_emoji()
    glyphs = {text.replace("\ufe0f", ""): line[0]
              for text, line in zip(listed, glyph_ids(noto, listed)) if len(line) == 1}
    assert len(glyphs) > 3600
    (tmp_path / "manifest.json").write_text(json.dumps(
        {"base": str(noto), "glyphs": [{"text": text} for text in glyphs]}))
    assert changed_tables(noto, build(tmp_path, tmp_path / "manifest.json")) <= {"CBDT", "CBLC"}
