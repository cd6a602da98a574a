"""A font with keycaps and no art for their digits need not hide the digits of running text."""
import pytest

from kit import build, build_diagnostics
from kit.agreement import assert_well_formed
from kit.art import save_pictures
from kit.readers import HarfBuzz, glyph_ids

BASES = "#*0123456789"
KEYCAPS = [base + "\ufe0f\u20e3" for base in BASES]


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", *(f"{ord(base):x}-20e3.png" for base in BASES)])
    return tmp_path / "art"


def assert_digits_are_left_to_text(font, bases=BASES):
    assert glyph_ids(font, bases) == [[0]] * len(bases)
    reader = HarfBuzz(font)
    assert len({reader.png(glyph) for [glyph] in glyph_ids(font, KEYCAPS)} - {b""}) == 12


def test_flag_and_key(tmp_path, art):
    assert build_diagnostics(tmp_path, art, "--digits", "text") == []
    assert_well_formed(tmp_path / "font.ttf")
    assert_digits_are_left_to_text(tmp_path / "font.ttf")
    assert_digits_are_left_to_text(build(tmp_path, {"sources": "art", "digits": "text"}))


def test_a_digit_with_art_stays_in_the_font(tmp_path, art):
    save_pictures(art, ["37.png"])
    font = build(tmp_path, art, "--digits", "text")
    assert_digits_are_left_to_text(font, BASES.replace("7", ""))
    assert all(HarfBuzz(font).png(glyph) for [glyph] in glyph_ids(font, ["7", "7\u20e3"]))
