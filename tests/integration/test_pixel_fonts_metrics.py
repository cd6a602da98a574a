"""The heights, pitch and names of a pixel font, which follow its ink."""
import re
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes
from kit.browser import visit
from kit.manual import follow, section
from kit.pixel import HOOK, bdf, glyph, ink, ink_of, kbitx, kbitx_glyph, pango_picture, save
from kit.readers import FreeType, assert_sanitizes, shape
from kit.system import TERMINUS, X_FONTS, installed, xfonts_base


def cell(code, height, size=13, advance=6):
    """Two stems of that height on the baseline, in a box that fills the line."""
    rows = ["#...#." if 0 < size - 3 - y <= height else "......" for y in range(size)]
    return glyph(code, rows, advance=advance, bottom=-3)


def letters(x=5, cap=8, size=13):
    return [cell(ord("x"), x, size), cell(ord("H"), cap, size)]


def heights_of(path, ppem=13):
    font = TTFont(path)
    os2, post = font["OS/2"], font["post"]
    units = {"x": os2.sxHeight, "cap": os2.sCapHeight, "strikeout": os2.yStrikeoutPosition,
             "stroke": os2.yStrikeoutSize, "underline": post.underlinePosition,
             "thickness": post.underlineThickness}
    return {key: value * ppem / font["head"].unitsPerEm for key, value in units.items()}


def dumped_properties(font, *flags):
    bitmapc("dump", font, *flags, "-o", font.with_name("back.bdf"))
    text = font.with_name("back.bdf").read_text()
    return dict(re.findall(r'^([A-Z_]+) "?(.*?)"?$', text, re.M))


def dumped_heights(font, *flags):
    found = dumped_properties(font, *flags)
    return [int(found[key])
            for key in ("X_HEIGHT", "CAP_HEIGHT", "UNDERLINE_POSITION", "UNDERLINE_THICKNESS")]


MEASURED = {"x": 5, "cap": 8, "strikeout": 3, "stroke": 1, "underline": -1, "thickness": 1}
ABSURD = {"UNDERLINE_POSITION": -19, "UNDERLINE_THICKNESS": 13}


@pytest.mark.parametrize("flags", [[], ["--trace"], ["--tables", "sbix"], ["--bit-depth", "4"]])
def test_heights_come_from_the_ink(tmp_path, flags):
    source = save(tmp_path, bdf(letters()))
    assert heights_of(build(tmp_path, source, *flags)) == MEASURED


def test_the_heights_that_bdftopcf_takes_from_the_boxes_lose(tmp_path):
    source = save(tmp_path, bdf([*letters(), cell(ord("X"), 8)]))
    subprocess.run(["bdftopcf", "-o", tmp_path / "a.pcf", source], check=True)
    font = build(tmp_path, tmp_path / "a.pcf", "--trace", "--werror")
    assert heights_of(font) == MEASURED
    assert dumped_heights(font) == [5, 8, 1, 1]


@pytest.mark.parametrize("properties, changes, notes", [
    (ABSURD, {}, 2),
    ({"UNDERLINE_POSITION": 3, "X_HEIGHT": 500, "CAP_HEIGHT": 9}, {}, 3),
    ({"UNDERLINE_POSITION": 0, "UNDERLINE_THICKNESS": 2, "X_HEIGHT": 5},
     {"underline": 0, "thickness": 2}, 0),
    ({"UNDERLINE_POSITION": -2}, {"underline": -2}, 0)])
def test_a_property_wins_only_if_the_glyphs_agree(tmp_path, properties, changes, notes):
    source = save(tmp_path, bdf(letters(), **properties))
    found = build_diagnostics(tmp_path, source, "--trace", "--werror")
    assert codes(found) == ["property-ignored"] * notes
    assert heights_of(tmp_path / "font.ttf") == MEASURED | changes


def test_a_property_stands_where_there_is_no_letter_to_measure(tmp_path):
    source = save(tmp_path, bdf([glyph(0x2603)], X_HEIGHT=4, CAP_HEIGHT=6))
    assert heights_of(build(tmp_path, source)) == MEASURED | {"x": 4, "cap": 6}


def test_the_manifest_wins_and_stays_through_a_dump_and_a_trace(tmp_path):
    save(tmp_path, bdf(letters()))
    stated = {"unitsPerEm": 1300, "xHeight": 600, "underlinePosition": -400}
    font = build(tmp_path, {"font": stated, "strikes": [{"bdf": "probe.bdf"}]}, output="a.otb")
    expected = MEASURED | {"x": 6, "underline": -4}
    assert heights_of(font) == heights_of(build(tmp_path, font, "--trace")) == expected
    assert dumped_heights(font) == [6, 8, 4, 1]


def test_another_tools_heights_are_measured_when_traced_or_dumped(tmp_path):
    font = TTFont(build(tmp_path, save(tmp_path, bdf([*letters(), cell(0x4E00, 9, advance=12)]))))
    pixel = font["head"].unitsPerEm // 13
    os2, post = font["OS/2"], font["post"]
    os2.sxHeight, os2.yStrikeoutPosition, os2.xAvgCharWidth = 10 * pixel, 6 * pixel, 8 * pixel
    post.underlinePosition, post.isFixedPitch, os2.panose.bProportion = -19 * pixel, 0, 0
    font.save(tmp_path / "theirs.otb")
    assert dumped_heights(tmp_path / "theirs.otb") == [5, 8, 1, 1]
    traced = build(tmp_path, tmp_path / "theirs.otb", "--trace")
    assert (heights_of(traced), pitch_of(traced)) == (MEASURED, (1, 9, 6))


def test_each_strike_has_its_own_heights(tmp_path):
    sources = [save(tmp_path, bdf(letters(), UNDERLINE_POSITION=2), "13.bdf"),
               save(tmp_path, bdf(letters(9, 12, 20), 20, UNDERLINE_POSITION=0), "20.bdf")]
    small = MEASURED | {"underline": -2}
    large = MEASURED | {"x": 9, "cap": 12, "strikeout": 5, "underline": 0}
    bitmapc("build", *sources, "--split-strikes", "-o", tmp_path / "a.otb")
    assert [heights_of(tmp_path / f"a-{size}.otb", size) for size in (13, 20)] == [small, large]
    assert heights_of(build(tmp_path, *sources, "--trace-ppem", 13)) == small
    both = build(tmp_path, *sources)
    assert heights_of(both, 20) == large
    assert [dumped_heights(both, "--ppem", size)[:2] for size in (13, 20)] == [[5, 8], [9, 12]]
    assert heights_of(build(tmp_path, sources[0], "--strikes", 26), 26).items() >= {
        "x": 10, "cap": 16, "underline": -4}.items()


def test_the_gap_between_lines_of_a_kbitx_file(tmp_path):
    font = TTFont(build(tmp_path, save(tmp_path, kbitx([kbitx_glyph(65)], lineGap=2), "a.kbitx"),
                        "--trace"))
    assert font["hhea"].lineGap * 13 == 2 * font["head"].unitsPerEm


def test_the_em_in_the_header_that_bits_n_picas_writes(tmp_path):
    source = bdf(letters(), 16, PIXEL_SIZE=None, POINT_SIZE=12, RESOLUTION_Y=75)
    assert build_diagnostics(tmp_path, save(tmp_path, source.replace("72 72", "75 75"))) == []
    assert FreeType(tmp_path / "font.ttf").ppems == [12]


def rows_across(picture, width):
    """The rows that are black from side to side."""
    return [y for y, row in enumerate(numpy.asarray(picture.convert("L"))) if not row[:width].any()]


@pytest.mark.parametrize("flags, scale", [([], 1), (["--trace"], 1), (["--trace"], 3)])
def test_pango_strikes_and_underlines_on_whole_pixels(tmp_path, flags, scale):
    font = build(tmp_path, save(tmp_path, bdf(letters(), **ABSURD)), *flags)
    picture = pango_picture(font, f"Probe {13 * scale}px", "<s><u>xHx</u></s>", "--markup")
    assert rows_across(picture, 17 * scale) == [*range(7 * scale, 8 * scale),
                                                *range(11 * scale, 12 * scale)]
    assert set(picture.getdata()) == {0, 255}


def test_chromium_takes_the_underline_and_the_x_height(tmp_path):
    build(tmp_path, save(tmp_path, bdf(letters(), **ABSURD)), "--trace", output="a.woff")
    page = save(tmp_path, """<!doctype html><style>@font-face{font-family:a;src:url(a.woff)}
        body{margin:0;font:39px/1 a} u{text-decoration:underline from-font;
        text-underline-position:from-font;text-decoration-skip-ink:none}</style>
        <div><u>xHx</u></div><div style="height:1ex;background:#000"></div>""", "page.html")
    assert rows_across(visit("chromium", page).picture, 54) == [33, 34, 35, *range(39, 54)]


def line_faults(path):
    """What is wrong with the strikeout and the underline of a font of one strike."""
    reader = FreeType(path)
    found, size = heights_of(path, reader.ppems[0]), reader.face.size
    faults = [key for key, value in found.items() if value != int(value)]
    if not (size.descender / 64 <= found["underline"] - found["thickness"]
            and found["underline"] <= size.ascender / 64 and found["thickness"] >= 1):
        faults.append("underline")
    rows = [y for _, y in ink_of(path, "x")] if reader.face.get_char_index(ord("x")) else []
    if rows and not min(rows) - 1 <= found["strikeout"] - found["stroke"] < found["strikeout"] \
            <= max(rows):
        faults.append("strikeout")
    return faults


@pytest.mark.parametrize("step", [40, pytest.param(1, marks=pytest.mark.slow)])
def test_no_real_font_is_struck_or_underlined_out_of_place(tmp_path, step):
    paths = [path for path, _ in xfonts_base()] + sorted(X_FONTS.glob("ter-*.pcf.gz"))
    faults = {path.name: line_faults(build(tmp_path, path, "--trace")) for path in paths[::-step]}
    assert {name: found for name, found in faults.items() if found} == {}


def test_the_style_of_another_tools_font_in_a_dump(tmp_path):
    font = save(tmp_path, installed(TERMINUS.with_name("terminus-bold-oblique.otb")).read_bytes(),
                "theirs.otb")
    assert dumped_properties(font, "--ppem", 12).items() >= {
        "WEIGHT_NAME": "Bold", "SLANT": "O", "ADD_STYLE_NAME": ""}.items()
    assert TTFont(build(tmp_path, tmp_path / "back.bdf"))["name"].getBestSubFamilyName() == \
        "Bold Oblique"


def pitch_of(path):
    font = TTFont(path)
    return (font["post"].isFixedPitch, font["OS/2"].panose.bProportion,
            font["OS/2"].xAvgCharWidth * 13 / font["head"].unitsPerEm)


@pytest.mark.parametrize("flags", [[], ["--trace"]])
@pytest.mark.parametrize("advances, average", [
    ({0x4E00 + i: 12 for i in range(9)}, None), ({-1: 12, 0x301: 0, 9: 7}, None),
    ({ord("m"): 12}, 7), ({0x4E00: 18}, 8), ({0x2009: 3, 0x4E00: 12}, 6)])
def test_none_one_or_two_cells_are_monospaced(tmp_path, flags, advances, average):
    advances = {32: 6, 65: 6, 66: 6} | advances
    source = bdf([glyph(code, advance=advance) for code, advance in advances.items()])
    font = build(tmp_path, save(tmp_path, source), *flags)
    found = pitch_of(font)
    assert found[:2] == ((0, 0) if average else (1, 9))
    assert found[2] == int(found[2]) == pytest.approx(average or 6, abs=bool(average))
    assert dumped_properties(font).items() >= {
        "SPACING": "P" if average else "M", "AVERAGE_WIDTH": f"{10 * found[2]:.0f}"}.items()


def test_the_space_that_is_added_to_two_widths_takes_one_cell(tmp_path):
    source = save(tmp_path, bdf([glyph(65), glyph(0x4E00, advance=12)]))
    font = build(tmp_path, source, "--fixed-pitch", "--werror")
    assert shape(font, [" "], "--font-size=13")[0][0]["ax"] == 6


@pytest.mark.parametrize("from_font", [False, True])
def test_fontconfig_can_choose_each_of_the_split_traced_files(tmp_path, from_font):
    sources = [save(tmp_path, bdf([glyph(65)], size), f"{size}.bdf") for size in (12, 13)]
    sources = [build(tmp_path, *sources)] if from_font else sources
    bitmapc("build", *sources, "--trace", "--split-strikes", "--werror", "-o", tmp_path / "f/a.ttf")
    save(tmp_path, f"<fontconfig><dir>{tmp_path}/f</dir><cachedir>{tmp_path}/cache</cachedir>"
         "</fontconfig>", "fonts.conf")
    for size in (12, 13):
        for pattern in (f"Probe Size{size}", f"Probe:style=Size{size}"):
            assert subprocess.check_output(
                ["fc-match", "-f", "%{file}", pattern], text=True,
                env={"FONTCONFIG_FILE": tmp_path / "fonts.conf"}).endswith(f"a-{size}.ttf")
    assert len({TTFont(path)["name"].getDebugName(6) for path in tmp_path.glob("f/*")}) == 2


@pytest.mark.parametrize("text", [" A", "AB"])
def test_a_sheet_of_light_ink_is_pointed_out(tmp_path, text):
    picture = Image.new("L", (12, 8))
    for index, character in enumerate(text):
        picture.paste(255 * (character != " "), (6 * index + 1, 1, 6 * index + 3, 7))
    sheet = {"image": "sheet.png", "cellWidth": 6, "cellHeight": 8, "text": [text]}

    def findings(**ink):
        return build_diagnostics(tmp_path, {"tables": ["EBDT"], "strikes": [
            {"ppem": 8, "sheets": [sheet | ink]}]}, "--trace")

    picture.save(tmp_path / "sheet.png")
    (warning,) = findings()
    assert warning["code"] == "ink-doubtful" and '"ink": "light"' in warning["message"]
    assert findings(ink="dark") == findings(ink="light") == []
    assert len(ink_of(tmp_path / "font.ttf", "A")) == 12
    picture.point(lambda value: 255 - value).save(tmp_path / "sheet.png")
    assert findings() == []


def test_a_long_family_name_gets_a_note(tmp_path):
    source = save(tmp_path, bdf([glyph(65)]))
    for name, expected in ("é" * 31, []), ("A" * 42, ["name-long"]):
        found = build_diagnostics(tmp_path, source, "--trace", "--werror", "--family", name)
        assert codes(found) == expected


def test_a_traced_font_has_a_no_break_space(tmp_path):
    for glyphs in [glyph(65)], [glyph(32, [], advance=4), glyph(65)]:
        plain = build(tmp_path, save(tmp_path, bdf(glyphs)), output="plain.otb")
        for source in tmp_path / "probe.bdf", plain:
            cmap = TTFont(build(tmp_path, source, "--trace")).getBestCmap()
            assert cmap[0xA0] == cmap[32]
    own = build(tmp_path, save(tmp_path, bdf([glyph(32, []), glyph(0xA0, HOOK)])), "--trace")
    assert ink_of(own, "\xa0") == ink(HOOK)


@pytest.mark.parametrize("default", [None, 32])
def test_an_empty_notdef_becomes_a_box_for_windows(tmp_path, default):
    source = save(tmp_path, bdf([glyph(32, []), *letters()], DEFAULT_CHAR=default))
    assert build_diagnostics(tmp_path, source, "--trace", "--windows") == []
    font = tmp_path / "font.ttf"
    assert ink_of(font, 0) == ink(["#####", *["#...#"] * 6, "#####"])
    assert TTFont(font)["glyf"][".notdef"].numberOfContours == 2
    assert (pitch_of(font), ink_of(font, " ")) == ((1, 9, 6), {})
    assert_sanitizes(font)
    bitmapc("check", font, "--werror")
    own = save(tmp_path, bdf([glyph(-1, HOOK, ".notdef"), *letters()]))
    assert codes(build_diagnostics(tmp_path, own, "--trace", "--windows")) == ["setting-unused"]
    assert ink_of(font, 0) == ink(HOOK)


def test_kerning_is_added_as_the_manual_says(tmp_path):
    marks = [glyph(0x5D1), glyph(0x5BC, ["#"], advance=0, left=1, bottom=4)]
    save(tmp_path, bdf([glyph(65), glyph(86), *marks]), "small.bdf")
    follow(section("pixel-fonts.md", "Kerning"), tmp_path)
    font = tmp_path / "kerned.ttf"
    pair, hebrew = shape(font, ["AV", "\u05d1\u05bc"], "--font-size=13")
    assert [item["ax"] for item in pair] == [5, 6]
    assert [(item["dx"], item["dy"]) for item in hebrew] == [(0, 0)] * 2
    assert pango_picture(font, "Probe 13px", "AV").width == 11
    assert_sanitizes(font)
    packed = build(tmp_path, font, "--werror", output="kerned.woff")
    assert TTFont(packed).reader["GPOS"] == TTFont(font).reader["GPOS"]
