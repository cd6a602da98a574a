"""Previews show what the font draws."""
import numpy
import pytest
from PIL import Image

from kit import EXAMPLES, bitmapc, build, codes, diagnostics
from kit.art import picture, save_pictures
from kit.browser import screenshot
from kit.pages import probe
from kit.readers import FreeType, on_white, premultiplied

NAMES = ["1f468.png", "1f4bb.png", "1f468-200d-1f4bb.png", "2764.png"]
HOSTILE = '</script><img src=x onerror="document.title=1"><!--\\"'


def shown_on_white(name):
    return on_white(premultiplied(picture(name)))


def contains(picture_of_page, part, tolerance=1):
    whole = numpy.asarray(picture_of_page.convert("RGB")).astype(int)
    height, width = part.shape[:2]
    corners = numpy.argwhere((abs(whole - part[0, 0]) <= tolerance).all(axis=2))
    return any(abs(whole[y:y + height, x:x + width] - part).max() <= tolerance for y, x in corners
               if y + height <= whole.shape[0] and x + width <= whole.shape[1])


@pytest.fixture
def font(tmp_path):
    save_pictures(tmp_path / "art", NAMES)
    return build(tmp_path, {"font": {"family": HOSTILE}, "sources": ["art"],
                            "strikes": [{"ppem": 27}, {"ppem": 14}]})


def test_contact_sheet_has_every_glyph(font, tmp_path):
    assert diagnostics("preview", font, "-o", tmp_path / "sheet.png") == []
    for name in NAMES:
        assert contains(Image.open(tmp_path / "sheet.png"), shown_on_white(name)), name


def test_a_line_is_shaped(font, tmp_path):
    bitmapc("preview", font, "--text", "👨‍💻❤️", "-o", tmp_path / "line.png")
    line = numpy.asarray(Image.open(tmp_path / "line.png").convert("RGB")).astype(int)
    expected = numpy.hstack([shown_on_white(name) for name in NAMES[2:]])
    assert abs(line[8:-8, 8:-8] - expected).max() <= 1
    bitmapc("preview", font, "--text", "❤", "--ppem", 14, "-o", tmp_path / "line.png")
    assert Image.open(tmp_path / "line.png").width == 17 + 16


def test_a_line_advances_by_the_strikes_own_width(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    font = build(tmp_path, {"strikes": [{"ppem": 27, "ppemX": 54}],
                            "glyphs": [{"text": "a", "images": {"27": "a.png"}}]})
    bitmapc("preview", font, "--text", "aaa", "-o", tmp_path / "line.png")
    assert Image.open(tmp_path / "line.png").width == 3 * 32 + 16


def test_pixel_fonts_are_enlarged_crisply(tmp_path):
    font = build(tmp_path, EXAMPLES / "pixel" / "manifest.json")
    bitmapc("preview", font, "--text", "R", "-o", tmp_path / "line.png")
    line = Image.open(tmp_path / "line.png").convert("L")
    assert {level for _, level in line.getcolors()} == {0, 255}
    ink = numpy.asarray(line.crop(line.point(lambda level: 255 - level).getbbox())) == 0
    glyph = FreeType(font).draw("R").pixels
    glyph = glyph[glyph.any(axis=1)][:, glyph.any(axis=0)]
    zoom = ink.shape[0] // glyph.shape[0]
    assert zoom > 1 and numpy.array_equal(ink, numpy.kron(glyph, numpy.ones((zoom, zoom))))


def test_what_cannot_be_drawn_is_said(font, tmp_path):
    sheet = tmp_path / "sheet.png"
    assert codes(diagnostics("preview", font, "--text", "z", "-o", sheet)) == ["preview-blank"]
    assert codes(diagnostics("preview", font, "--ppem", 9, "-o", sheet, expect=1)) == [
        "strike-unknown"]
    picture(0).convert("RGB").save(tmp_path / "a.jpg")
    jpeg = build(tmp_path, {"tables": ["sbix"], "glyphs": [{"text": "a", "image": "a.jpg"}]})
    found, = diagnostics("preview", jpeg, "-o", sheet)
    assert found["code"] == "preview-blank" and "U+0061" in found["message"]


def test_the_page(font, tmp_path):
    page = tmp_path / "sheet.html"
    bitmapc("preview", font, "-o", page)
    font.unlink()
    shown = screenshot(page, 1200, 600)
    for name in NAMES:
        assert contains(shown, shown_on_white(name), tolerance=2), name
    seen = probe(page, """
        const seen = { title: document.title, heading: byId("heading").textContent, found: [] };
        for (const query of ["", "❤️", "👨‍💻", "U+1F468", "1f468-200d", "uni27", "zzz",
                             "Red heart", "technologist"]) {
          set("search", query);
          seen.found.push(cards().length);
        }
        set("search", "");
        const style = selector => getComputedStyle(document.querySelector(selector));
        const look = () => [style(".picture").width, style(".baseline").display,
                            style(".baseline").top, style(".card").backgroundColor];
        seen.before = look();
        set("choice", 0); set("zoom", 2); set("guides", true); set("ground", "dark");
        seen.after = look();
        return seen;""")
    assert seen["title"] == seen["heading"] == HOSTILE
    assert seen["found"] == [4, 1, 1, 2, 1, 1, 0, 1, 1]
    assert seen["before"] == ["32px", "none", "25px", "rgb(255, 255, 255)"]
    assert seen["after"] == ["34px", "block", "26px", "rgb(29, 32, 40)"]


def test_the_page_draws_masks(tmp_path):
    font = build(tmp_path, EXAMPLES / "grey" / "manifest.json")
    bitmapc("preview", font, "-o", tmp_path / "sheet.html")
    hex_digits, alphas = probe(tmp_path / "sheet.html", """
        const canvas = [...document.querySelectorAll("canvas")].pop();
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return [canvas.closest(".card").querySelector(".hex").textContent,
                [...data].filter((_, i) => i % 4 === 3)];""")
    levels = FreeType(font).draw(chr(int(hex_digits, 16))).pixels
    assert len(set(alphas)) > 2 and alphas == (levels * 255 // levels.max()).flatten().tolist()
