"""Pictures of letters: their file names, their baseline, and the outlines that they cover."""
import json

import pytest
from fontTools.ttLib import TTFont

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import save_pictures
from kit.readers import FreeType, glyph_ids, premultiplied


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
