"""A font with keycaps need not hide the digits of running text."""
import subprocess

import pytest
from PIL import Image

from kit import EXAMPLES, WITH_BITMAPC_ON_PATH, bitmapc, build, build_diagnostics, write_manifest
from kit.agreement import assert_well_formed
from kit.art import assert_draws, save_pictures
from kit.browser import screenshot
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


@pytest.mark.parametrize("name", ["37.png", "0037_fe0f.png"])
@pytest.mark.parametrize("source", ["art", "old.ttf"])
def test_the_art_of_a_digit_draws_only_before_the_selector(tmp_path, art, name, source):
    digit = save_pictures(art, [name])[name]
    build(tmp_path, art, output="old.ttf")
    font = build(tmp_path, tmp_path / source, "--digits", "text", "--werror")
    bitmapc("check", font, "--werror")
    assert_digits_are_left_to_text(font)
    assert_draws(font, {"37 FE0F": digit})
    assert_draws(build(tmp_path, font, "--digits", "emoji", output="back.ttf"), {"37": digit})


def test_a_kit_leaves_digits_with_art_to_text_unless_told_otherwise(tmp_path, art):
    digit = save_pictures(art, ["37.png"])["37.png"]
    build(tmp_path, art, output="kit.css")
    assert_digits_are_left_to_text(build(tmp_path, tmp_path / "kit-cbdt.woff2"))
    build(tmp_path, art, "--digits", "emoji", output="kit.css")
    assert_draws(build(tmp_path, tmp_path / "kit-cbdt.woff2"), {"37": digit})


@pytest.mark.parametrize("letter", [None, "0041.png", "0416.png"])
def test_a_digit_keeps_its_art_beside_letters_or_without_a_keycap(tmp_path, art, letter):
    digit = save_pictures(art, ["37.png"])["37.png"]
    if letter:
        save_pictures(art, [letter])
    else:
        (art / "37-20e3.png").unlink()
    assert_draws(build(tmp_path, art, "--digits", "text"), {"37": digit})


def test_the_warning_names_the_flag(tmp_path, art):
    for flags in ([], ["--digits", "emoji"]):
        first = build_diagnostics(tmp_path, art, *flags)[0]
        assert first["code"] == "component-blank" and "--digits text" in first["message"]


@pytest.mark.parametrize("call", [
    "old.ttf --tables sbix", "old.ttf --subset 23-39,1F600", "more --base old.ttf",
    "more --base old.ttf --subset 23-39,1F601", "dump/font.json", "dump/font.ttx"])
def test_a_font_made_from_it_keeps_the_digits_out(tmp_path, art, call):
    old = build(tmp_path, art, "--digits", "text", output="old.ttf")
    save_pictures(tmp_path / "more", ["1f601.png", "31-20e3.png"])
    if call.startswith("dump"):
        bitmapc("dump", old, "-o", tmp_path / call)
    bitmapc("build", *call.split(), "--werror", "-o", "new.ttf", cwd=tmp_path)
    assert_digits_are_left_to_text(tmp_path / "new.ttf")


@pytest.mark.parametrize("output", ["new.ttf", "new.woff2"])
def test_converting_a_font_takes_its_blank_digits_out(tmp_path, art, output):
    old = build(tmp_path, art, output="old.ttf")
    new = build(tmp_path, old, "--digits", "text", "--werror", output=output)
    assert_digits_are_left_to_text(build(tmp_path, new))


@pytest.mark.parametrize("output, font", [("new.ttf", "new.ttf"), ("new.css", "new-cbdt.woff2")])
def test_converting_a_font_puts_its_digits_back(tmp_path, art, output, font):
    old = build(tmp_path, art, "--digits", "text", output="old.ttf")
    bitmapc("build", old, "--digits", "emoji", "-o", tmp_path / output)
    plain = build(tmp_path, tmp_path / font)
    assert [0] not in glyph_ids(plain, BASES)
    assert len({HarfBuzz(plain).png(glyph) for [glyph] in glyph_ids(plain, KEYCAPS)} - {b""}) == 12


def test_the_blank_digits_of_a_base_stay_with_a_note(tmp_path, art):
    old = build(tmp_path, art, output="old.ttf")
    save_pictures(tmp_path / "more", ["1f601.png"])
    found = build_diagnostics(tmp_path, tmp_path / "more", "--base", old, "--digits", "text")
    assert any("only when that font is the input" in note["message"] for note in found)
    again = build(tmp_path, tmp_path / "font.ttf", "--digits", "text", output="again.ttf")
    assert_digits_are_left_to_text(again)


def test_chromium_draws_both_digits_and_keycaps(tmp_path):
    """Each font comes first in a line of its own, whose only ink is a digit and a green keycap."""
    (tmp_path / "art").mkdir()
    Image.new("RGBA", (32, 32), (0, 200, 0)).save(tmp_path / "art" / "31-20e3.png")
    page = '<meta charset="utf-8"><body style="margin: 0; font-size: 30px">'
    for mode in ("text", "emoji"):
        build(tmp_path, tmp_path / "art", "--digits", mode, output=f"{mode}.woff2")
        page += (f"<style>@font-face {{ font-family: my-{mode}; src: url({mode}.woff2) }}</style>"
                 f'<div style="height: 50px; font-family: my-{mode}, serif">1 {KEYCAPS[3]}</div>')
    (tmp_path / "page.html").write_text(page)
    shot = screenshot(tmp_path / "page.html")
    text, emoji = (set(shot.crop((0, top, 200, top + 50)).getdata()) for top in (0, 50))
    assert {(0, 200, 0), (0, 0, 0)} <= text
    assert (0, 200, 0) in emoji and (0, 0, 0) not in emoji


def test_the_release_script(tmp_path, art):
    manifest = write_manifest(tmp_path, {"sources": "art"})
    subprocess.run([EXAMPLES / "release" / "release.sh", manifest], cwd=tmp_path,
                   env=WITH_BITMAPC_ON_PATH, check=True)
    assert_digits_are_left_to_text(tmp_path / "dist" / "font.ttf")


def test_art_for_a_digit_can_be_added_later(tmp_path, art):
    old = build(tmp_path, art, "--digits", "text", output="old.ttf")
    digit = save_pictures(tmp_path / "more", ["37.png"])
    font = build(tmp_path, tmp_path / "more", "--base", old, "--werror")
    assert_digits_are_left_to_text(font, BASES.replace("7", ""))
    assert_draws(font, {"37": digit["37.png"]})
