"""The web kit: what three browsers draw and fetch from it, and how it is built."""
import random
import re

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import EXAMPLES, assert_same_glyphs, bitmapc, build, codes, diagnostics
from kit.art import save_pictures
from kit.bases import saved, text_font
from kit.browser import BROWSERS, visit
from kit.colour_grid import SMALL, Grid, draws, file_name, patch_in, save_squares, show
from kit.readers import assert_sanitizes, text_of

# U+1F408 is there because without it WebKitGTK takes keycaps from another font.
KEYCAP, SMILE, HEART = map(text_of, ["31 FE0F 20E3", "1F600", "2764 FE0F"])
TEXTS = [KEYCAP, SMILE, HEART, *map(text_of, [
    "1F44D", "1F44D 1F3FE", "1F3FE", "1F469", "1F468", "1F4BB", "1F525", "1F3F4", "1F408",
    "1F469 1F3FE 200D 1F4BB", "2764 FE0F 200D 1F525", "1F469 200D 2764 FE0F 200D 1F468",
    "1F468 200D 1F469", "31 FE0F", "1F1F3 1F1F4", "1F1F4 1F1F2", "E000",
    "1F3F4 E0067 E0062 E0073 E0063 E0074 E007F"])]
UNKNOWN_FLAGS = [text_of("1F1E6 1F1E6"), text_of("1F3F4 E0075 E0073 E0063 E0061 E007F")]
UNKNOWN_COLOUR = (0, 99, 200)
DIGITS = "1 23#"
FORMATS = {"chromium": "cbdt", "firefox": "svg", "webkit": "cbdt"}


def kit_of(folder, source, *flags, name="kit"):
    return build(folder, source, "--family", "Squares", *flags, output=f"{name}/emoji.css")


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture(scope="module")
def squares(tmp_path_factory):
    """Style sheets by how they were made, and the colours by text."""
    folder = tmp_path_factory.mktemp("squares")
    colours = save_squares(folder / "art", TEXTS) | dict.fromkeys(UNKNOWN_FLAGS, UNKNOWN_COLOUR)
    Image.new("RGB", (32, 32), UNKNOWN_COLOUR).save(folder / "unknown.png")
    art = [folder / "art", "--unknown-flag", folder / "unknown.png"]
    font = build(folder, *art, "--tables", "sbix", "--apple", "--allow", "component-blank")
    sheets = {"whole": kit_of(folder, *art, "--werror", name="whole"),
              "sliced": kit_of(folder, *art, "--slices", 16, "--werror", name="sliced"),
              "from a font": kit_of(folder, font, "--slices", 4, "--werror", name="font")}
    return sheets, colours


def fetched_formats(seen):
    return {name.split(".")[0].split("-")[1] for name in seen.fetched if name.endswith(".woff2")}


def assert_drawn(browser, sheet, colours):
    """Each in its place: the 27 ppem strike at 27 px, with 25 of its 32 px above the baseline."""
    cells, seen = show(browser, sheet, "Squares", [*colours, DIGITS])
    for text, colour in colours.items():
        if not (browser == "firefox" and text.startswith("1")):
            assert draws(cells[text], colour), file_name(text)
            assert abs(numpy.subtract(patch_in(cells[text]).box, (4, 9, 36, 41))).max() <= 1
    return cells, seen


@pytest.mark.parametrize("browser", BROWSERS)
def test_every_browser_draws_it_from_one_format(squares, browser):
    sheets, colours = squares
    plain_digits = show(browser, sheets["whole"], "Absent", [DIGITS])[0][DIGITS]
    assert plain_digits.min() < 50
    for sheet in sheets.values():
        cells, seen = assert_drawn(browser, sheet, colours)
        assert fetched_formats(seen) == {FORMATS[browser]}
        assert (cells[DIGITS] == plain_digits).all()


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_page_fetches_few_slices(squares, browser):
    sheet = squares[0]["sliced"]
    slices = sheet.read_text().count("@font-face")
    assert 10 <= slices <= 16
    _, seen = show(browser, sheet, "Squares", [SMILE, HEART])
    assert 2 <= len(seen.fetched) - 1 <= (4 if browser == "webkit" else 2)


def without_lines(sheet, pattern):
    edited = sheet.with_name("edited.css")
    edited.write_text(re.sub(pattern, "", sheet.read_text()))
    return edited


@pytest.mark.parametrize("browser", ["chromium", "webkit"])
def test_the_sbix_fonts_draw_the_same(squares, browser):
    sheet = without_lines(squares[0]["sliced"], r"url\S* \S* tech\(color-CBDT\),")
    assert fetched_formats(assert_drawn(browser, sheet, squares[1])[1]) == {"sbix"}


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_browser_that_drops_the_declaration_with_tech(squares, browser):
    assert_drawn(browser, without_lines(squares[0]["whole"], r"src:[^;]*tech\([^;]*;"), squares[1])


@pytest.mark.parametrize("browser", BROWSERS)
def test_keycaps_with_emoji_digits_after_a_text_font(tmp_path, browser):
    colours = save_squares(tmp_path / "art", [KEYCAP])
    sheet = kit_of(tmp_path, tmp_path / "art", "--digits", "emoji")
    cells, _ = show(browser, sheet, 'DejaVu Sans", "Squares', [KEYCAP, DIGITS])
    assert draws(cells[KEYCAP], colours[KEYCAP]) and cells[DIGITS].min() < 50


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_base_font_keeps_its_letters(tmp_path, browser):
    colours = save_squares(tmp_path / "art", [SMILE])
    sheet = kit_of(tmp_path, tmp_path / "art", "--base", saved(tmp_path, text_font()))
    cells, _ = show(browser, sheet, "Squares", [SMILE, "A"])
    assert draws(cells[SMILE], colours[SMILE]) and cells["A"].min() < 50


@pytest.mark.parametrize("browser", BROWSERS)
def test_the_demo_page_and_a_hostile_family_name(tmp_path, browser):
    family = 'É "x"\\ </style></title><script>document.write("broken")</script>; }'
    colours = save_squares(tmp_path / "art", [SMILE, HEART])
    build(tmp_path, tmp_path / "art", "--family", family, output="a #1?.css")
    seen = visit(browser, tmp_path / "a #1?-demo.html", 900, 900)
    assert set(colours.values()) <= {colour for _, colour in seen.picture.getcolors(1 << 20)}
    assert "<script" not in (tmp_path / "a #1?-demo.html").read_text()


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_pixel_font_becomes_one_traced_font(tmp_path, browser):
    sheet = kit_of(tmp_path, EXAMPLES / "pixel" / "pebble.bdf", "--werror")
    assert set(contents(sheet.parent)) == {"emoji.css", "emoji-demo.html", "emoji.woff2"}
    ppem = int(re.search(r"font-size: (\d+)px", sheet.with_name("emoji-demo.html").read_text())[1])
    cells, _ = show(browser, sheet, "Squares", ["Ag"], SMALL._replace(font_size=2 * ppem))
    assert set(numpy.unique(cells["Ag"])) == {0, 255}


@pytest.mark.parametrize("browser", BROWSERS)
def test_kits_of_two_widths_are_faces_of_one_family(tmp_path, browser):
    sheets, colours = [], {"Regular": (200, 0, 0), "Condensed": (0, 0, 200)}
    for style, colour in colours.items():
        Image.new("RGB", (32, 32), colour).save(tmp_path / "1f600.png")
        sheets.append(build(tmp_path, tmp_path / "1f600.png", "--family", "Squares",
                            "--style", style, output=f"{style}.css").read_text())
    for style, stretch in (("Regular", "normal"), ("Condensed", "condensed")):
        both = tmp_path / "both.css"
        both.write_text("".join(sheets) + f"div {{ font-stretch: {stretch} !important }}")
        assert draws(show(browser, both, "Squares", [SMILE])[0][SMILE], colours[style])


def test_the_width_of_a_bdf_file_reaches_the_style_sheet(tmp_path):
    bdf = (EXAMPLES / "pixel" / "pebble.bdf").read_text().replace("Normal", "Condensed")
    (tmp_path / "narrow.bdf").write_text(bdf)
    assert "font-stretch: condensed;" in kit_of(tmp_path, tmp_path / "narrow.bdf").read_text()


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_stated_width_of_the_space(tmp_path, browser):
    colours = save_squares(tmp_path / "art", [SMILE, HEART])
    manifest = {"sources": "art", "font": {"unitsPerEm": 2000, "spaceWidth": 2000}}
    for slices in (1, 2):
        sheet = kit_of(tmp_path, manifest, "--slices", slices, "--werror")
        patch = patch_in(show(browser, sheet, "Squares", [" " + SMILE])[0][" " + SMILE])
        assert patch.colour == colours[SMILE] and abs(patch.box[0] - (4 + SMALL.font_size)) <= 1


def test_a_pirate_flag_does_not_bring_the_flags_of_countries(squares):
    ranges = re.findall("unicode-range: (.*);", squares[0]["sliced"].read_text())
    assert [("U+1F1E6" in line, "U+1F3F4" in line) for line in ranges].count((True, True)) == 0


@pytest.mark.parametrize("browser", BROWSERS)
def test_pictures_too_large_for_cbdt_are_drawn_at_full_size(tmp_path, browser):
    """The stripes are one pixel wide, so any scaling shows."""
    stripes = numpy.tile(numpy.array([[[200, 0, 0], [0, 0, 200]]], numpy.uint8), (600, 200, 1))
    Image.fromarray(stripes).save(tmp_path / "0041.png")
    from_art = kit_of(tmp_path, tmp_path / "0041.png", "--size", 600, "--werror")
    font = build(tmp_path, tmp_path / "0041.png", "--tables", "sbix")
    for sheet in from_art, kit_of(tmp_path, font, name="from-font"):
        cells, seen = show(browser, sheet, "Squares", ["A"], Grid(512, 520, 620, 480, 1))
        assert fetched_formats(seen) == {"svg" if browser == "firefox" else "sbix"}
        assert abs(cells["A"][300, 104:204] - stripes[0, :100]).max() <= 8


@pytest.mark.parametrize("stated, has_cbdt", [
    (["--size", 161], True), (["--size", 170], False), (["--strikes", "32,400"], False),
    (["--strikes", 100], True), (["--tables", "sbix,SVG"], False), ({"size": 400}, False),
    ({"ppem": 400}, False), ({"ppem": 400, "tables": "sbix"}, True)], ids=str)
def test_a_kit_has_cbdt_unless_a_stated_size_is_too_large(tmp_path, stated, has_cbdt):
    save_squares(tmp_path / "art", [SMILE])
    strikes, flags = ([stated], []) if isinstance(stated, dict) else ([{}], stated)
    sheet = kit_of(tmp_path, {"sources": "art", "strikes": strikes}, *flags)
    assert ("emoji-cbdt.woff2" in contents(sheet.parent)) == has_cbdt


def test_every_font_is_sound_and_has_the_same_pictures(tmp_path):
    sheet = kit_of(tmp_path, EXAMPLES / "emoji" / "manifest.json", "--optimize", "lossy")
    fonts = {name: sheet.with_name(f"emoji-{name}.woff2") for name in ("cbdt", "sbix", "svg")}
    assert set(contents(sheet.parent)) == {"emoji.css", "emoji-demo.html",
                                           *(font.name for font in fonts.values())}
    for name, font in fonts.items():
        assert_sanitizes(font)
        bitmapc("check", font, "--werror")
        tags = set(TTFont(font).keys()) & {"CBDT", "sbix", "SVG ", "glyf"}
        assert tags == {"cbdt": {"CBDT"}, "sbix": {"sbix", "glyf"}, "svg": {"SVG ", "glyf"}}[name]
    sbix = TTFont(fonts["sbix"])
    assert sbix["glyf"][sbix.getBestCmap()[0x1F600]].numberOfContours == 2
    assert_same_glyphs(fonts["cbdt"], fonts["sbix"])
    assert_same_glyphs(fonts["cbdt"], fonts["svg"])


def test_pictures_with_one_index_map_stay_together_and_are_stored_once(tmp_path):
    """Their tRNS chunks differ in length, which moves the map within the base64."""
    (tmp_path / "art").mkdir()
    for i in range(24):
        image = Image.frombytes("P", (64, 64), random.Random(i % 4).randbytes(64 * 64))
        image.putpalette(bytes(range(256)) * 2 + bytes([i] * 256))
        image.save(tmp_path / "art" / f"{0x1F400 + i:x}.png", transparency=b"\x80" * (2 + i // 4))
    sheet = kit_of(tmp_path, tmp_path / "art", "--slices", 8)
    assert sheet.read_text().count("@font-face") == 4
    for number in range(1, 5):
        cbdt, svg = (sheet.with_name(f"emoji-{name}-{number}.woff2") for name in ("cbdt", "svg"))
        assert len({c % 4 for c in TTFont(cbdt).getBestCmap() if c > 0x1F000}) == 1
        assert svg.stat().st_size < 4096 + cbdt.stat().st_size < 3 * 4096
        assert_same_glyphs(cbdt, svg)
    strike, = TTFont(build(tmp_path, svg, "--tables", "sbix"))["sbix"].strikes.values()
    assert {glyph.imageData for glyph in strike.glyphs.values() if glyph.imageData} <= \
        set(contents(tmp_path / "art").values())


def test_one_repeated_picture_does_not_tie_large_groups_together(tmp_path):
    art = tmp_path / "art"
    save_pictures(art, [f"{first}-200d-{0x1F400 + i:x}.png" for first in ("1f468", "1f9d1")
                        for i in range(20)])
    for copy in ("1f9d1-200d-1f400.png", "1f46a.png"):
        (art / copy).write_bytes((art / "1f468-200d-1f400.png").read_bytes())
    sheet = kit_of(tmp_path, art, "--slices", 3)
    assert sorted(("U+1F468" in line, "U+1F46A" in line) for line in sheet.read_text().splitlines()
                  if "unicode-range" in line) == [(False, False), (True, True)]


def test_an_outline_for_notdef_alone_is_no_obstacle_to_slices(corpus, tmp_path):
    font = corpus / "fonts" / "color-fonts__twemoji_smiley-sbix.ttf"
    sheet = kit_of(tmp_path, font, "--slices", 2)
    assert sheet.read_text().count("unicode-range") == 2


def test_sequences_spelled_backward_do_not_tie_slices_together(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png", "c.png"])
    glyphs = [{"unicode": "1F44D", "image": "a.png"}, {"unicode": "1F3FE", "image": "b.png"},
              {"unicode": ["1F44D 1F3FE", "1F3FE 1F44D"], "image": "c.png"}]
    sheet = kit_of(tmp_path, {"glyphs": glyphs}, "--slices", 2)
    assert re.findall("unicode-range: (.*);", sheet.read_text()) == ["U+1F3FE, U+1F44D", "U+1F3FE"]


def test_a_failed_build_leaves_the_earlier_kit_whole(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    sheet = kit_of(tmp_path, tmp_path / "art", "--slices", 2)
    earlier = contents(sheet.parent)
    largest = max(sum(len(data) for name, data in earlier.items() if f"-{suffix}-" in name)
                  for suffix in ("cbdt", "sbix", "svg"))
    kit_of(tmp_path, tmp_path / "art", "--slices", 2, "--max-size", largest)
    save_pictures(tmp_path / "art", ["1f602.png"])
    found = diagnostics("build", tmp_path / "art", "--slices", 2, "--max-size", largest,
                        "-o", sheet, expect=1)
    assert codes(found) == ["over-budget"] and contents(sheet.parent) == earlier


def test_depfile_and_cache(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    flags = ["--optimize", "lossy", "--cache", tmp_path / "cache", "--depfile", tmp_path / "kit.d"]
    sheet = kit_of(tmp_path, tmp_path / "art", *flags)
    targets, _, inputs = (tmp_path / "kit.d").read_text().partition(":")
    assert targets == str(sheet) and "1f601.png" in inputs
    entries = {file: file.stat().st_mtime_ns for file in (tmp_path / "cache").rglob("*")}
    again = kit_of(tmp_path, tmp_path / "art", *flags, name="again")
    assert contents(again.parent) == contents(sheet.parent)
    assert entries and all(file.stat().st_mtime_ns == time for file, time in entries.items())


def test_a_warning_is_given_once_for_all_files(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f44d-1f3fe.png", "1f3fe.png"])
    found = diagnostics("build", tmp_path / "art", "--slices", 3, "-o", tmp_path / "emoji.css")
    assert codes(found) == ["component-blank"] and "U+1F44D has" in found[0]["message"]


def test_what_does_not_go_with_a_kit(tmp_path):
    art = tmp_path / "art"
    save_pictures(art, ["1f600.png"])
    assert codes(diagnostics("build", art, "--tables", "CBDT", "-o", tmp_path / "a.css")) == [
        "setting-unused"]
    assert codes(diagnostics("build", art, "--slices", 2, "-o", tmp_path / "a.ttf")) == [
        "setting-unused"]


def test_a_lone_web_font_gets_a_note(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    command = ["build", tmp_path / "art", "--werror", "-o", tmp_path / "emoji.woff2"]
    note, = diagnostics(*command)
    assert note["code"] == "lone-web-font" and "emoji.css" in note["message"]
    assert diagnostics(*command, "--tables", "CBDT,SVG") == []
