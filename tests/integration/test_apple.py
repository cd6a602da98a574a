"""--apple: corner points in glyf, which must move no picture. Nothing here runs CoreText."""
import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import save_pictures
from kit.bases import saved, text_font
from kit.browser import visit
from kit.pixel import pango_picture
from kit.readers import FreeType, assert_sanitizes, shape

TEXT = "😀😁😂"
PPEMS = (20, 32, 47, 109)


@pytest.fixture(scope="module")
def fonts(tmp_path_factory):
    """The same pictures without corners, and with them by several ways."""
    folder = tmp_path_factory.mktemp("apple")
    save_pictures(folder, ["a.png", "b.png"], 128)
    save_pictures(folder, ["c.png"], 60, 40)
    manifest = {"tables": ["sbix"], "strikes": [{"ppem": ppem} for ppem in PPEMS], "glyphs": [
        {"unicode": "1F600", "image": "a.png"},
        {"unicode": "1F601", "image": "b.png", "bearingX": -7, "bearingY": 90},
        {"unicode": "1F602", "image": "c.png", "bearingX": 13, "bearingY": 77, "advance": 90}]}
    plain = build(folder, manifest, output="plain.ttf")
    new = build(folder, manifest | {"apple": True}, "--werror", output="new.ttf")
    return plain, [new, build(folder, plain, "--apple", "--werror", output="added.ttf"),
                   build(folder, new, "--apple", "--werror", output="again.woff2")]


def placements(font):
    return [(drawn.pixels.tobytes(), *drawn[1:]) for ppem in PPEMS
            for drawn in map(FreeType(font, ppem).draw, TEXT)]


def test_the_corners_hold_the_picture(fonts, tmp_path):
    """With several strikes the lower left one moves out to suit them all."""
    one = build(tmp_path, fonts[0], "--apple", "--strikes", 109)
    for path, slack in [(one, 0.1), *((font, 109) for font in fonts[1])]:
        assert_sanitizes(path)
        bitmapc("check", path, "--werror")
        font = TTFont(path)
        for character in TEXT:
            name = font.getBestCmap()[ord(character)]
            glyph, drawn = font["glyf"][name], FreeType(fonts[0]).draw(character)
            height, width, _ = drawn.pixels.shape
            corners = numpy.array(list(glyph.coordinates)) * 109 / font["head"].unitsPerEm
            assert glyph.endPtsOfContours == [0, 1] and font["hmtx"][name][1] == glyph.xMin
            lower, upper = corners - [(drawn.left, drawn.top - height),
                                      (drawn.left + width, drawn.top)]
            assert abs(upper).max() < 0.1 and -slack < min(lower) and max(lower) < 0.1


def test_freetype_places_every_strike_as_before(fonts, tmp_path):
    new = fonts[1][0]
    subset = build(tmp_path, new, "--subset", "1F600-1F602", output="subset.ttf")
    for font in [*fonts[1], subset]:
        assert placements(font) == placements(fonts[0]), font.name
    assert TTFont(subset)["glyf"][TTFont(subset).getBestCmap()[0x1F600]].numberOfContours == 2
    assert placements(build(tmp_path, new, "--tables", "CBDT,sbix", "--werror")) == placements(
        build(tmp_path, fonts[0], "--tables", "CBDT"))
    bitmapc("diff", fonts[0], new)


def test_vertical_origins_stay(fonts):
    def origins(path):
        font = TTFont(path)
        return [font["vmtx"][name][1] + getattr(font["glyf"][name], "yMax", 0)
                for name in font.getGlyphOrder()]

    assert all(origins(font) == origins(fonts[0]) for font in fonts[1])
    assert shape(fonts[1][0], [TEXT]) == shape(fonts[0], [TEXT])


@pytest.mark.parametrize("browser", ["chromium", "webkit"])
def test_browsers_place_every_strike_as_before(fonts, browser, tmp_path):
    """Chromium follows the corner between pixels: by at most a quarter, with several strikes."""
    def shown(font):
        lines = "".join(f"<div style='font: {size}px/1.5 F'>{TEXT}</div>" for size in PPEMS)
        page = font.with_suffix(".html")
        page.write_text("<!doctype html><meta charset=utf-8><style>@font-face { font-family: F; "
                        f"src: url({font.name}) }}</style>{lines}", encoding="utf-8")
        return numpy.asarray(visit(browser, page, 500, 340).picture).astype(int)

    one = [build(tmp_path, fonts[0], "--strikes", 109, *flags, output=f"{len(flags)}.ttf")
           for flags in ([], ["--apple"], ["--apple", "--tables", "CBDT,sbix"])]
    for plain, font, most in (fonts[0], fonts[1][0], 64), (*one[:2], 16), (one[0], one[2], 16):
        before = shown(plain)
        assert before.std() > 20 and abs(shown(font) - before).max() <= most


def test_new_art_gets_corners_where_the_base_has_them(fonts, tmp_path):
    save_pictures(tmp_path / "art", ["1f680.png"])
    font = build(tmp_path, tmp_path / "art", "--base", fonts[1][0])
    assert TTFont(font)["glyf"]["u1F680"].numberOfContours == 2
    assert placements(font) == placements(fonts[0])


def test_a_font_with_outlines_keeps_them(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", saved(tmp_path, text_font()),
                              "--tables", "sbix", "--apple")
    assert "base-setting" in codes(found)
    assert TTFont(tmp_path / "font.ttf")["glyf"]["A"].numberOfContours > 0


@pytest.mark.parametrize("size", [20, 47, 70])
def test_pango_draws_as_before(fonts, size):
    plain, cornered = (numpy.asarray(pango_picture(font, f"Untitled {size}px", TEXT))
                       for font in (fonts[0], fonts[1][0]))
    assert len(numpy.unique(plain)) > 3
    assert numpy.array_equal(cornered, plain)
