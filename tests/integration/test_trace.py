"""--trace: the outlines draw the source's pixels, in FreeType, Pango and the browsers."""
import random
import subprocess

import freetype
import numpy
import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont
from PIL import Image

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes, diagnostics
from kit.art import save_pictures
from kit.browser import visit
from kit.pixel import ARROW, HOOK, bdf, drawn_ink, glyph, pango_picture, save, unpacked
from kit.readers import FreeType, assert_sanitizes
from kit.system import DEJAVU_SANS, TERMINUS, X_FONTS, installed

TERMINUS_14 = X_FONTS / "ter-u14n_unicode.pcf.gz"
HINTINGS = [freetype.FT_LOAD_NO_HINTING, freetype.FT_LOAD_DEFAULT, freetype.FT_LOAD_TARGET_MONO,
            freetype.FT_LOAD_TARGET_LIGHT]
TEXT = "Sphinx@0%& ĝŷЖ▒░╬→"


def assert_draws(digests, font, source, hintings=HINTINGS):
    assert source.characters and all(source.characters.values())
    for flags in hintings:
        for scale in (1, 2, 3):
            ours = digests.outlines(font, source.ppem, scale, flags)
            assert ours[2:] == source[2:]
            assert [hex(code) for code, digest in source.characters.items()
                    if ours.characters.get(code) != digest] == [], (flags, scale)


def fontconfig(font):
    return subprocess.check_output(["fc-query", "-f", "%{scalable} %{spacing}", font], text=True)


@pytest.mark.slow
def test_unifont(tmp_path, digests):
    source = unpacked(tmp_path, X_FONTS / "unifont.pcf.gz")
    font = build(tmp_path, source, "--trace", "--werror")
    assert_draws(digests, font, digests(source), [freetype.FT_LOAD_DEFAULT])
    assert_sanitizes(font)


@pytest.mark.parametrize("name, spacing", [
    ("ter-u14n_unicode", "100"), ("ter-u32b_unicode", "100"), ("4x6", "100"), ("6x13O", "100"),
    ("9x18B", "100"), ("clR8x16", "100"), ("cu-pua12", None), ("cursor", ""), ("olgl19", "")])
def test_x_fonts(tmp_path, digests, name, spacing):
    source = unpacked(tmp_path, X_FONTS / f"{name}.pcf.gz")
    font = build(tmp_path, source, "--trace", "--charset", "unicode")
    assert_draws(digests, font, digests(source), HINTINGS[:3])
    assert digests(font)[2:] == digests(source)[2:]
    assert digests(source).characters.items() <= digests(font).characters.items()
    assert_sanitizes(font)
    assert fontconfig(font).startswith("True") if spacing is None else \
        fontconfig(font) == f"True {spacing}"
    assert set(codes(diagnostics("check", font))) <= {"picture-blank"}


def test_terminus_as_a_web_font(tmp_path, digests):
    source = unpacked(tmp_path, TERMINUS_14)
    font = build(tmp_path, source, "--trace", "--werror", output="font.woff2")
    assert font.stat().st_size <= 15000
    tables = TTFont(font).reader.tables
    assert tables["glyf"].transformed and not {"EBDT", "EBLC"} & set(tables)
    assert_draws(digests, font, digests(source))
    assert_sanitizes(font)
    assert diagnostics("check", font) == []


def random_drawings(seed):
    chance = random.Random(seed)
    drawings = [[], ["..", ".."], ["#"], ["###"] * 3, ["#.", ".#"], [".#", "#."],
                ["###", "#.#", "###"], [".##", "#.#", "##."], [".#.", "#.#", ".#."],
                ["#####", "#...#", "#.#.#", "#...#", "#####"], ["#" * 255], ["#"] * 100]
    for _ in range(300):
        width = chance.choice([chance.randint(1, 12), chance.choice([31, 32, 33, 63, 64, 65])])
        density = chance.choice([.1, .5, .5, .9])
        drawings.append(["".join(".#"[chance.random() < density] for _ in range(width))
                         for _ in range(chance.randint(1, 12))])
    return [(rows, chance.randint(-4, 4), chance.randint(-6, 6)) for rows in drawings * 2]


@pytest.mark.parametrize("seed, output", [(1, "font.ttf"), (2, "font.woff2")])
def test_random_drawings(tmp_path, digests, seed, output):
    drawings = random_drawings(seed)
    source = save(tmp_path, bdf([glyph(0xE000 + index, rows, left=left, bottom=bottom)
                                 for index, (rows, left, bottom) in enumerate(drawings)]))
    path = build(tmp_path, source, "--trace", output=output)
    assert_draws(digests, path, digests(source), HINTINGS[:2])
    assert_sanitizes(path)
    font = TTFont(path)
    pixel, remainder = divmod(font["head"].unitsPerEm, 13)
    assert remainder == 0
    shapes = font.getGlyphSet()
    for index, (rows, _, _) in enumerate(drawings):
        name = font.getBestCmap()[0xE000 + index]
        area = AreaPen(shapes)
        shapes[name].draw(area)
        # Clockwise is negative, and an overlap would count twice.
        assert area.value == -"".join(rows).count("#") * pixel ** 2
        points, ends, on_curve = font["glyf"][name].getCoordinates(font["glyf"])
        assert all(on_curve)
        for first, last in zip([0, *(end + 1 for end in ends)], ends):
            contour = numpy.array(points[first:last + 1])
            moves = (numpy.roll(contour, 1, axis=0) - contour) != 0
            assert (moves[:, 0] != moves[:, 1]).all() and (moves != numpy.roll(moves, 1, 0)).all()


def test_equal_shapes_share_an_outline_where_that_is_smaller(tmp_path):
    source = save(tmp_path, bdf([glyph(65), glyph(66, left=3, bottom=-1, advance=9),
                                 glyph(67, ["#"]), glyph(68, ["#"]), glyph(69, HOOK)]))

    def composites(*flags, output="font.ttf"):
        outlines = TTFont(build(tmp_path, source, "--trace", *flags, output=output))["glyf"]
        return [outlines[name].isComposite() for name in "ABCDE"]

    assert composites() == [False, True, False, True, False]
    assert composites(output="font.woff2") == [False, True, False, False, False]
    assert composites("--dedupe", "none") == [False] * 5


def line_of_text(source, scale):
    """TEXT as rows of booleans, from the source's own bitmaps."""
    font, x = FreeType(source), 0
    line = numpy.zeros((14, 8 * len(TEXT)), bool)
    for drawn in map(font.draw, TEXT):
        for column, height in drawn_ink(drawn):
            line[12 - height, x + column] = True
        x += int(drawn.advance)
    return line.repeat(scale, 0).repeat(scale, 1)


def assert_shows(picture, top, expected):
    shown = numpy.asarray(picture.convert("L"))[top:top + len(expected), :expected.shape[1]]
    assert (shown == numpy.where(expected, 0, 255)).all()


@pytest.mark.parametrize("scale", [1, 2, 3])
def test_a_line_in_pango(tmp_path, scale):
    source = unpacked(tmp_path, TERMINUS_14)
    picture = pango_picture(build(tmp_path, source, "--trace"), f"Terminus {14 * scale}px", TEXT)
    assert picture.size == (8 * scale * len(TEXT), 14 * scale)
    assert_shows(picture, 0, line_of_text(source, scale))


@pytest.mark.parametrize("browser", ["chromium", "firefox"])
def test_a_line_in_a_browser(tmp_path, browser):
    source = unpacked(tmp_path, TERMINUS_14)
    subprocess.run(["fonttosfnt", "-o", tmp_path / "other.otb", source], check=True)
    fonts = [build(tmp_path, source, "--trace", output="a.woff2"),
             build(tmp_path, source, "--trace", output="b.ttf"),
             build(tmp_path, tmp_path / "other.otb", "--trace", output="c.woff2"),
             build(tmp_path, source, "--trace", output="d.woff")]
    lines = [(font, scale) for font in fonts for scale in (1, 2, 3)]
    # A translucent layer turns subpixel antialiasing off.
    page = save(tmp_path, "<!doctype html><meta charset=utf-8><style>body{margin:0}"
                "div{height:50px;will-change:opacity}" + "".join(
                    f"@font-face{{font-family:{font.stem};src:url({font.name})}}" for font in fonts)
                + "</style>" + "".join(f"<div style='font:{14 * scale}px/1 {font.stem}'>"
                                       f"{TEXT.replace('&', '&amp;')}</div>"
                                       for font, scale in lines), "page.html")
    picture = visit(browser, page).picture
    for index, (_, scale) in enumerate(lines):
        assert_shows(picture, 50 * index, line_of_text(source, scale))


def test_a_chosen_strike_of_an_existing_font(tmp_path, digests):
    for flags, ppem in (["--trace"], 32), (["--trace-ppem", 14], 14):
        # Terminus is 8 px wide at 14 px, and half an em at most other sizes.
        found = set(codes(build_diagnostics(tmp_path, installed(TERMINUS), *flags)))
        assert found == {"em-changed"} | (set() if ppem == 32 else {"advance-mismatch"})
        font = tmp_path / "font.ttf"
        assert_draws(digests, font, digests(TERMINUS, ppem), HINTINGS[:2])
        assert digests(font, 20).glyphs == digests(TERMINUS, 20).glyphs
        assert_sanitizes(font)
    assert codes(build_diagnostics(tmp_path, TERMINUS, "--trace-ppem", 13, expect=1)) == [
        "strike-unknown"]


def test_split_strikes_are_each_traced(tmp_path, digests):
    sources = [save(tmp_path, bdf([glyph(65, rows, advance=advance)], size), f"{size}.bdf")
               for rows, advance, size in ((ARROW, 6, 12), (HOOK, 9, 13))]
    bitmapc("build", *sources, "--trace", "--split-strikes", "--werror", "-o", tmp_path / "a.woff2")
    for source in sources:
        assert_draws(digests, tmp_path / f"a-{source.stem}.woff2", digests(source))


def test_a_glyph_that_the_traced_strike_lacks_is_reported(tmp_path):
    small = save(tmp_path, bdf([glyph(65), glyph(66)]), "small.bdf")
    large = save(tmp_path, bdf([glyph(65, advance=12)], 26), "large.bdf")
    for output in ("a.ttf", "a.woff2"):
        found = diagnostics("build", small, large, "--trace", "-o", tmp_path / output)
        [warning] = [item for item in found if item["severity"] == "warning"]
        assert warning["code"] == "strike-sparse" and "U+0042" in warning["message"]


def test_hex_sheets_folders_and_composites(tmp_path, digests):
    sheet = Image.new("L", (16, 8), 255)
    for index, pixel in enumerate([(1, 1), (2, 2), (3, 2), (9, 0), (15, 7)]):
        sheet.putpixel(pixel, index)
    sheet.save(tmp_path / "sheet.png")
    (tmp_path / "art").mkdir()
    Image.merge("LA", [sheet.point(lambda _: 0), sheet.point(lambda v: 255 * (v < 128))]).save(
        tmp_path / "art" / "0041.png")
    save(tmp_path, bdf([glyph(65), glyph(66, HOOK)]))
    for source in (
            save(tmp_path, "0041:" + "5A81" * 16 + "\n", "a.hex"), tmp_path / "art",
            {"strikes": [{"ppem": 8, "sheets": [
                {"image": "sheet.png", "cellWidth": 8, "cellHeight": 8, "text": "AB"}]}]},
            {"strikes": [{"bdf": "probe.bdf"}], "glyphs": [{"text": "C", "images": {"13": {
                "components": [{"glyph": "0041"}, {"glyph": "0042", "x": 2, "y": 3}]}}}]}):
        bitmaps = digests(build(tmp_path, source, "--tables", "EBDT", output="plain.otb"))
        bitmaps.characters.pop(32)
        assert_draws(digests, build(tmp_path, source, "--trace"), bitmaps, HINTINGS[:2])


def test_grey_and_colour_art_is_refused(tmp_path):
    save_pictures(tmp_path / "colour", ["1f600.png"], 16)
    (tmp_path / "grey").mkdir()
    Image.linear_gradient("L").resize((16, 16)).save(tmp_path / "grey" / "0041.png")
    grey_bdf = bdf([glyph(65, ["##"])]).replace("72 72", "72 72 4")
    for source in (tmp_path / "colour", tmp_path / "grey", save(tmp_path, grey_bdf),
                   build(tmp_path, tmp_path / "colour", output="colour.ttf"),
                   EXAMPLES / "grey" / "manifest.json", EXAMPLES / "emoji" / "art"):
        for flags in ([], ["--tables", "EBDT"], ["--tables", "EBDT,sbix"]):
            [fault] = build_diagnostics(tmp_path, source, "--trace", *flags, expect=1)
            assert fault["code"] == "not-one-bit" and "--bit-depth 1" in fault["message"]
        font = build(tmp_path, source, "--trace", "--tables", "EBDT", "--bit-depth", 1)
        assert TTFont(font)["maxp"].maxPoints >= 4


def test_what_cannot_be_traced(tmp_path):
    chequers = save(tmp_path, bdf([glyph(65, ["#." * 100, ".#" * 100] * 50)], 100))
    for source, flags in (chequers, []), (chequers, ["--base", DEJAVU_SANS]), (DEJAVU_SANS, []):
        assert codes(build_diagnostics(tmp_path, source, "--trace", *flags, expect=1))[0] == \
            "cannot-trace"


def test_cbdt_would_hide_the_outlines(tmp_path):
    found = build_diagnostics(tmp_path, save(tmp_path, bdf([glyph(65)])), "--trace", "--tables",
                              "CBDT")
    assert codes(found) == ["outlines-hidden"]
    assert not freetype.Face(str(tmp_path / "font.ttf")).is_scalable


def test_oblong_pixels_and_vertical_metrics(tmp_path):
    save(tmp_path, bdf([glyph(65)]).replace("BBX", "DWIDTH1 0 -12\nVVECTOR 3 9\nBBX"))
    font = build(tmp_path, {"strikes": [{"bdf": "probe.bdf", "ppemX": 10, "ppemY": 13}],
                            "glyphs": [{"text": "A", "verticalAdvanceUnits": 1000}]}, "--trace")
    face = freetype.Face(str(font))
    face.set_pixel_sizes(20, 26)
    face.load_char("A", freetype.FT_LOAD_NO_BITMAP)
    metrics = face.glyph.metrics
    assert [value / 128 for value in (metrics.width, metrics.height, metrics.horiAdvance,
                                      metrics.vertBearingY)] == [5, 5, 6, 4]
