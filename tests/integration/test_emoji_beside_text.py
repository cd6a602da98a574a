"""The manual's recipe for emoji beside a text font, followed to the letter and drawn by Pango."""
import subprocess

import numpy
import pytest
from PIL import Image

from kit import build
from kit.manual import follow, section
from kit.readers import text_of
from kit.system import DEJAVU_SANS, NOTO, installed

RECIPE = section("tutorial.md", "5. Install it on the desktop")
COLOURS = {"1f600": (250, 0, 250), "2764-fe0f": (0, 250, 250), "1f44d": (0, 90, 0),
           "1f3ff": (90, 0, 0), "1f44d-1f3ff": (0, 0, 250), "31": (9, 250, 9),
           "31-fe0f-20e3": (250, 0, 90)}


def view(home, text):
    subprocess.run(["pango-view", "-q", "--font=DejaVu Sans 32px", f"--text={text}", "-o",
                    home / "view.png"], check=True,
                   env={"HOME": str(home), "PATH": "/usr/bin", "LC_ALL": "C.UTF-8"})
    return numpy.asarray(Image.open(home / "view.png").convert("RGB"))


def art_shown(pixels):
    """The pictures that fill most of an em."""
    return {name for name, colour in COLOURS.items() if (pixels == colour).all(2).sum() > 30 * 30}


def follow_recipe(home, *flags, with_rule=True):
    installed(DEJAVU_SANS), installed(NOTO)
    (home / "art").mkdir()
    for name, colour in COLOURS.items():
        Image.new("RGB", (128, 128), colour).save(home / "art" / f"{name}.png")
    build(home, home / "art", "--family", "My Emoji", "--werror", *flags, output="MyEmoji.ttf")
    follow(RECIPE if with_rule else RECIPE.partition("save this as")[0], home)
    return home


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return follow_recipe(tmp_path_factory.mktemp("home"))


@pytest.mark.parametrize("name", ["1f600", "2764-fe0f", "1f44d-1f3ff", "31-fe0f-20e3"])
def test_letters_and_emoji_both_show(home, tmp_path, name):
    pixels = view(home, f"Room 101 {text_of(name.replace('-', ' '))}")
    assert art_shown(pixels) == {name}
    assert (pixels.max(2) < 40).sum() > 500


def test_text_and_other_emoji_stay_as_they_were(home, tmp_path):
    for text in ("Room 101 #1 \u2764\ufe0e", "\U0001F98A"):
        assert numpy.array_equal(view(home, text), view(tmp_path, text))


def test_without_the_rule_the_system_font_wins(tmp_path):
    assert art_shown(view(follow_recipe(tmp_path, with_rule=False), "\U0001F600")) == set()


def test_the_system_font_as_base_keeps_sequences_whole(home, tmp_path):
    light_thumb = text_of("1F44D 1F3FB")
    assert art_shown(view(home, light_thumb)) == {"1f44d"}
    as_before = view(tmp_path, light_thumb)
    follow_recipe(tmp_path, "--base", NOTO)
    assert numpy.array_equal(view(tmp_path, light_thumb), as_before)
    assert art_shown(view(tmp_path, "\U0001F44D")) == {"1f44d"}
