"""The tutorial, followed to the letter, and what its results draw.

With BITMAPC_UPDATE_PICTURES=1, the tutorial's pictures in docs/pictures/ are made anew.
"""
import os
import re

import numpy
import pytest
from PIL import Image, ImageChops, ImageOps

from kit import BITMAPC, EXAMPLES, ROOT
from kit.browser import BROWSERS, screenshot, visit
from kit.lines import draw_lines
from kit.manual import follow, page
from kit.readers import on_white, text_of

TUTORIAL = page("tutorial.md")
ART = sorted((EXAMPLES / "emoji" / "art").iterdir())
LINE = ["1f60e", "1f44d-1f3fe", "2764-200d-1f525", "1f1f3-1f1f4", "1f47b"]
# In mean levels of a thumbnail. Noto's pictures of the line's emoji are all further from ours.
LIKENESS = 16


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """The tutorial's folder, and all that was printed."""
    checkout = tmp_path_factory.mktemp("checkout")
    (checkout / "examples").symlink_to(EXAMPLES)
    (checkout / "build").symlink_to(BITMAPC.parent)
    return checkout / "tutorial", follow(TUTORIAL, checkout)


def trimmed(image):
    difference = ImageChops.invert(image.convert("L")).point(lambda level: level > 24)
    return image.crop(difference.getbbox())


def thumbnail(image):
    return numpy.asarray(trimmed(image).resize((8, 8), Image.BOX), float)


@pytest.fixture(scope="module")
def name_of(tmp_path_factory):
    """Names the art that a picture shows, if any. Chromium draws the art, so no font has a part."""
    folder = tmp_path_factory.mktemp("art")
    (folder / "art").symlink_to(ART[0].parent)
    (folder / "art.html").write_text("<body style='margin: 0'>" + "".join(
        f"<img src='art/{file.name}' width=128 height=128 style='float: left'>" for file in ART))
    row = screenshot(folder / "art.html", 128 * len(ART), 128)
    art = {file.stem: thumbnail(row.crop((128 * n, 0, 128 * n + 128, 128)))
           for n, file in enumerate(ART)}

    def nearest(image):
        seen = thumbnail(image)
        distance, name = min((abs(seen - drawn).mean(), name) for name, drawn in art.items())
        return name if distance < LIKENESS else None
    return nearest


def words(image):
    """The parts of a line of text that spaces divide."""
    inked = numpy.flatnonzero((numpy.asarray(image.convert("L")) < 230).any(0))
    parts = numpy.split(inked, numpy.flatnonzero(numpy.diff(inked) > 7) + 1)
    return [image.crop((part[0], 0, part[-1] + 1, image.height)) for part in parts]


def assert_shows_the_line(image, name_of):
    parts = words(image)
    assert [name_of(part) for part in parts] == [None, None, *LINE]
    assert all((numpy.asarray(part).max(2) < 60).sum() > 100 for part in parts[:2])


def assert_is_pictured(image, name):
    path = ROOT / "docs" / "pictures" / name
    if os.environ.get("BITMAPC_UPDATE_PICTURES"):
        ImageOps.expand(trimmed(image), 8, "white").save(path, optimize=True)
    assert abs(thumbnail(image) - thumbnail(Image.open(path).convert("RGB"))).mean() < LIKENESS


def test_what_is_printed_is_as_told(run):
    printed = run[1]
    assert "warning:" not in printed and "128 px tall, at 109 ppem" in printed
    plain, lossy, _ = map(int, re.findall(r"^28 glyphs, 1 strike, (\d+) bytes", printed, re.M))
    assert 0.25 < lossy / plain < 0.4


def test_the_font_draws_each_picture(run, name_of):
    texts = [text_of(file.stem.replace("-", " ")) for file in ART]
    lines = draw_lines(run[0] / "MyEmoji.ttf", texts).values()
    drawn = [Image.fromarray(on_white(line.pixels).astype("u1")) for line in lines]
    assert [name_of(image) for image in drawn] == [file.stem for file in ART]


def test_the_sheet(run, name_of):
    sheet = Image.open(run[0] / "sheet.png").convert("RGB")
    width, height = sheet.width // 9, sheet.height // 2
    cells = [(n % 9 * width + 3, n // 9 * height + 3) for n in range(len(ART))]
    assert {name_of(sheet.crop((x, y, x + 132, y + 130))) for x, y in cells} == {
        file.stem for file in ART}
    assert_is_pictured(sheet, "sheet.png")


@pytest.mark.parametrize("browser", BROWSERS)
def test_the_web_page(run, name_of, browser):
    seen = visit(browser, run[0] / "site" / "index.html", 520, 120).picture
    assert_shows_the_line(seen, name_of)
    if browser == "chromium":
        assert_is_pictured(seen, "web.png")


def test_the_desktop(run, name_of):
    seen = Image.open(run[0] / "desktop.png").convert("RGB")
    assert_shows_the_line(seen, name_of)
    assert_is_pictured(seen, "desktop.png")


def test_the_system_font_is_not_taken_for_ours(tmp_path, name_of):
    follow(re.search(r"```sh\npango-view.*?```", TUTORIAL, re.S)[0], tmp_path)
    assert not any(map(name_of, words(Image.open(tmp_path / "desktop.png").convert("RGB"))))
