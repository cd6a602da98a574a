"""Pictures of letters: their file names, their baseline, and the outlines that they cover."""
import json
import shutil

import numpy
import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import save_pictures
from kit.browser import screenshot, visit
from kit.readers import FreeType, assert_sanitizes, glyph_ids, premultiplied
from kit.system import DEJAVU_SANS, installed


def assert_draws(font, pictures, texts):
    for (name, picture), text in zip(pictures.items(), texts, strict=True):
        [[glyph]] = glyph_ids(font, [text])
        assert (FreeType(font).draw(glyph).pixels == premultiplied(picture)).all(), name


@pytest.mark.parametrize("names, texts", [
    ("A B comma", "AB,"), ("A_ a A_acute A_E_ ae e", "Aa\xc1\xc6\xe6e"), ("p g period 7", "pg.7"),
    ("A@2x plus ring 1f600", "A+\u02da\U0001F600"), ("\u0436 \u044f", "\u0436\u044f"),
    ("f i f_i T_ T__f", ["f", "i", "fi", "T", "Tf"]),
    ("u1F600 zero numbersign ring", "\U0001F6000#\U0001F48D")])
@pytest.mark.parametrize("runs_init", [False, True])
def test_names_of_letters(tmp_path, names, texts, runs_init):
    pictures = save_pictures(tmp_path / "art", [f"{name}.png" for name in names.split()])
    if runs_init:
        bitmapc("init", tmp_path / "art")
    source = tmp_path / "art" / ("manifest.json" if runs_init else "")
    assert_draws(build(tmp_path, source), pictures, texts)


@pytest.mark.parametrize("names", ["plus minus x", "plus minus a b gear login logout search"])
def test_an_icon_set_keeps_its_private_use_codes(tmp_path, names):
    save_pictures(tmp_path, [f"{name}.png" for name in names.split()])
    bitmapc("init", tmp_path)
    listed = {glyph["image"]: glyph["unicode"]
              for glyph in json.loads((tmp_path / "manifest.json").read_text())["glyphs"]}
    assert all(code.startswith("E0") for code in listed.values())
    assert set(TTFont(build(tmp_path, tmp_path / "manifest.json")).getBestCmap()).isdisjoint(
        map(ord, "+xab"))
    assert set(codes(build_diagnostics(tmp_path, tmp_path, expect=1))) == {"file-name-unknown"}


def test_cropped_letters_get_advice_that_works(tmp_path):
    sizes = {"p": (60, 90), "g": (60, 92), "period": (16, 16)}
    tops = {"p": 64, "g": 65, "period": 16}
    (tmp_path / "canvases").mkdir()
    (tmp_path / "art").mkdir()
    for name, size in sizes.items():
        ink = Image.new("RGBA", size, "teal")
        ink.save(tmp_path / "art" / f"{name}.png")
        canvas = Image.new("RGBA", (size[0], 128))
        canvas.paste(ink, (0, round(0.79 * 128) - tops[name]))
        canvas.save(tmp_path / "canvases" / f"{name}.png")
    for flags in [], ["--fit", "height"]:
        [warning] = build_diagnostics(tmp_path, tmp_path / "art", *flags)
        assert warning["code"] == "letters-cropped" and "79% from the top" in warning["message"]
    stated = {"glyphs": [{"text": text, "image": f"art/{name}.png", "bearingY": tops[name]}
                         for text, name in zip("pg.", sizes)]}
    for source in tmp_path / "canvases", stated:
        assert build_diagnostics(tmp_path, source) == []
        for text, name in zip("pg.", sizes):
            drawn = FreeType(tmp_path / "font.ttf").draw(text)
            assert drawn.top - drawn.pixels[..., 3].any(axis=1).argmax() == tops[name]


def outline_of(path, character):
    font = TTFont(path)
    glyphs, name = font.getGlyphSet(), font.getBestCmap()[ord(character)]
    pen = DecomposingRecordingPen(glyphs)
    glyphs[name].draw(pen)
    return pen.value, font["hmtx"][name][1]


@pytest.mark.parametrize("tables", [["CBDT", "--windows"], ["sbix"]])
def test_the_picture_of_an_emoji_keeps_its_outline_as_a_fallback(tmp_path, tables):
    base = installed(DEJAVU_SANS)
    pictures = save_pictures(tmp_path / "art", ["263a.png", "203c.png"], 128)
    font = build(tmp_path, tmp_path / "art", "--base", base, "--tables", *tables)
    assert_sanitizes(font)
    for character in "\u263a\u203cA\xe7":
        assert outline_of(font, character) == outline_of(base, character)
    assert_draws(font, pictures, "\u263a\u203c")
    assert FreeType(font).draw("\u263a")[1:3] == FreeType(font).draw("\u203c")[1:3]


@pytest.mark.slow
def test_firefox_draws_that_fallback(tmp_path):
    save_pictures(tmp_path / "art", ["263a.png"], 128)
    shutil.copy(installed(DEJAVU_SANS), tmp_path / "base.ttf")
    build(tmp_path, tmp_path / "art", "--base", tmp_path / "base.ttf", "--windows")
    (tmp_path / "page.html").write_text("<body style='margin: 0'>" + "".join(
        f"""<style>@font-face {{font-family: {name}; src: url({name}.ttf)}}</style>
            <div style="font: 80px/100px {name}">&#x263A;</div>""" for name in ("base", "font")))
    shown = numpy.asarray(visit("firefox", tmp_path / "page.html", 500, 200).picture)
    assert (shown[:100] < 128).any() and (shown[:100] == shown[100:]).all()


@pytest.mark.parametrize("reader", ["FreeType", pytest.param("Chromium", marks=pytest.mark.slow)])
def test_an_sbix_picture_over_a_composite_lies_as_stated(tmp_path, reader):
    base = installed(DEJAVU_SANS)
    assert TTFont(base)["glyf"]["ccedilla"].isComposite()
    Image.new("RGBA", (20, 20), "red").save(tmp_path / "c.png")
    font = build(tmp_path, {
        "base": str(base), "tables": ["sbix"], "strikes": [{"ppem": 64, "size": 20}],
        "glyphs": [{"text": "\xe7", "image": "c.png", "bearingX": 2, "bearingY": 30}]})
    assert outline_of(font, "\xe7") == outline_of(base, "\xe7")
    if reader == "FreeType":
        assert FreeType(font).draw("\xe7")[1:3] == (2, 30)
        return
    (tmp_path / "page.html").write_text("""<style>@font-face {font-family: f; src: url(font.ttf)}
        </style><body style="margin: 0"><svg><text x="20" y="80" style="font: 64px f">&#xE7;""")
    rows, columns = numpy.nonzero(numpy.asarray(screenshot(tmp_path / "page.html"))[..., 1] < 128)
    assert (columns.min() - 20, 80 - rows.min()) == pytest.approx((2, 30), abs=1)
