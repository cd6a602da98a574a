"""Each recipe of the how-to, followed to the letter, and what its results draw."""
import re
import shutil

import numpy
import pytest
from PIL import Image

from kit import EXAMPLES, build
from kit.art import assert_draws, picture, save_pictures
from kit.browser import visit
from kit.manual import follow, page, section
from kit.readers import FreeType, glyph_ids

RECIPES = {}
RED, BLUE = (220, 0, 0), (0, 0, 220)


def recipe(heading):
    def register(check):
        RECIPES[heading] = check
        return check
    return register


def save_art(folder, *sequences, size=32):
    saved = save_pictures(folder, [f"{name.replace(' ', '-')}.png" for name in sequences], size)
    return dict(zip(sequences, saved.values()))


def old_font(folder):
    art = save_art(folder / "old", "1f600", "1f601", "2b50")
    build(folder, folder / "old", output="old.ttf")
    return art


def shown(folder, html):
    (folder / "site" / "page.html").write_text(f"<!doctype html><meta charset=utf-8>{html}")
    return visit("chromium", folder / "site" / "page.html", 200, 120)


def area(image, colour):
    return (numpy.asarray(image) == colour).all(2).sum()


@recipe("Build a vendor's emoji set")
def vendor(text, folder):
    art = save_art(folder / "package" / "img" / "32", "1f600", "1f601", "31 fe0f 20e3")
    assert "emoji-missing" in follow(text, folder)
    assert_draws(folder / "emoji.ttf", art)
    assert glyph_ids(folder / "emoji.ttf", "1") == [[0]]


@recipe("Make an icon font")
def icons(text, folder):
    (folder / "icons").mkdir()
    Image.new("RGB", (64, 64), RED).save(folder / "icons" / "ship-it.png")
    Image.new("RGB", (20, 20), BLUE).save(folder / "icons" / "lgtm.png")
    follow(text, folder)
    span = re.search("`(<span.*?)`", text)[1]
    seen = shown(folder, "<link rel=stylesheet href=icons.css><link rel=stylesheet href=names.css>"
                 f"<body style='font-size: 40px'>{span} {span.replace('ship-it', 'lgtm')}").picture
    assert all(44 * 44 < area(seen, colour) < 49 * 49 for colour in (RED, BLUE))


@recipe("Serve a large set on the web")
def slices(text, folder):
    save_art(folder / "art", *(f"{code:x}" for code in range(0x1F601, 0x1F620)))
    Image.new("RGB", (32, 32), RED).save(folder / "art" / "1f600.png")
    follow(text, folder)
    seen = shown(folder, "<link rel=stylesheet href=emoji.css><p style='font: 27px Untitled'>😀")
    assert area(seen.picture, RED) > 30 * 30
    assert sum(name.endswith(".woff2") for name in seen.fetched) == 1


@recipe("Make one file for every desktop")
def every_desktop(text, folder):
    art = save_art(folder / "art", "1f600", "1f601")
    assert "warning:" not in follow(text, folder)
    assert_draws(folder / "emoji.ttf", art)


@recipe("Shrink a font")
def shrink(text, folder):
    art = old_font(folder)
    follow(text, folder)
    assert (folder / "small.ttf").stat().st_size < (folder / "old.ttf").stat().st_size
    assert_draws(folder / "small.ttf", {name: art[name] for name in ("1f600", "1f601")})
    assert glyph_ids(folder / "small.ttf", "⭐") == [[0]]


@recipe("Replace or add a few emoji")
def replace(text, folder):
    art = old_font(folder) | save_art(folder / "art", "1f602") | {"1f600": picture("new")}
    art["1f600"].save(folder / "art" / "1f600.png")
    follow(text, folder)
    assert_draws(folder / "emoji.ttf", art)


@recipe("Convert a font, or edit its pictures")
def convert_and_edit(text, folder):
    art = old_font(folder)
    before, after = text.split("Edit them")
    follow(before, folder)
    assert_draws(folder / "sbix.ttf", art)
    art["1f600"] = picture("edited")
    art["1f600"].save(next((folder / "work").rglob("*1F600.png")))
    follow(after, folder)
    assert_draws(folder / "edited.ttf", art)


@recipe("Release a pixel font")
def pixel_font(text, folder):
    shutil.copy(EXAMPLES / "pixel" / "pebble.bdf", folder / "pixel.bdf")
    follow(text, folder)
    bitmaps = FreeType(folder / "pixel.otb")
    ink = bitmaps.draw("A").pixels.sum()
    assert FreeType(folder / "pixel.ttf").draw("A").pixels.sum() == ink > 0
    seen = shown(folder, "<link rel=stylesheet href=pixel.css>"
                 f"<div style='font: {3 * bitmaps.ppems[0]}px Pebble'>A")
    assert area(seen.picture, (0, 0, 0)) == 9 * ink


@recipe("Guard a release in CI")
def guard(text, folder):
    art = old_font(folder)
    shutil.copytree(folder / "old", folder / "art")
    follow(text, folder)
    assert_draws(folder / "new.ttf", art)
    picture("changed").save(folder / "art" / "2b50.png")
    with pytest.raises(AssertionError, match="2B50"):
        follow(text, folder)


@recipe("Find out why a glyph is blank")
def blank(text, folder):
    (folder / "old").mkdir()
    Image.new("RGB", (32, 32), RED).save(folder / "old" / "1f600.png")
    Image.new("RGBA", (32, 32)).save(folder / "old" / "1f601.png")
    build(folder, folder / "old", output="old.ttf")
    assert "picture-blank" in follow(text, folder)
    assert area(Image.open(folder / "line.png").convert("RGB"), RED) >= 32 * 32


@pytest.mark.parametrize("heading", re.findall("^## (.*)", page("how-to.md"), re.M))
def test_recipe(heading, tmp_path):
    RECIPES[heading](section("how-to.md", heading), tmp_path)
