"""Combining marks stay where they were drawn."""
from pathlib import Path

import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import build
from kit.browser import visit
from kit.pixel import ARROW, HOOK, bdf, glyph, ink, ink_of, pango_picture, save
from kit.readers import FreeType, assert_sanitizes
from kit.system import UNIFONT_HEX, installed

# Each mark is off the middle of its letter, where a shaper would put it.
GLYPHS = [glyph(ord("x")), glyph(0x5D1, HOOK), glyph(0x436),
          glyph(0x323, ["#"], advance=0, left=-5, bottom=-2),
          glyph(0x5BC, ["#"], advance=0, left=4, bottom=1)]
# These are drawn in a cell of their own, to be struck over their letter as a terminal does.
OVERSTRUCK = [glyph(0x301, ["##"], left=3, bottom=7), glyph(0x5B4, ["#"], left=4, bottom=-2)]
DRAWINGS = {
    "x\u0323x": ink(ARROW) | ink(["#"], 1, -2) | ink(ARROW, 6),
    "\u05d1\u05bc": ink(HOOK) | ink(["#"], 4, 1),
    "ж\u0301x": ink(ARROW) | ink(["##"], 3, 7) | ink(ARROW, 6),
    "x\u0323\u0301": ink(ARROW) | ink(["#"], 1, -2) | ink(["##"], 3, 7),
    "\u05d1\u05b4": ink(HOOK) | ink(["#"], 4, -2),
}
CASES = {"without-advance": (GLYPHS, list(DRAWINGS)[:2]),
         "overstruck": (GLYPHS + OVERSTRUCK, list(DRAWINGS))}


def ink_in(picture, scale, top=0):
    """Of a line that starts at `top`. Every pixel must be black or white, and whole."""
    line = numpy.asarray(picture.convert("L"))[top:top + 13 * scale, :12 * scale]
    small = line[::scale, ::scale]
    assert set(line.flat) == {0, 255} and (small.repeat(scale, 0).repeat(scale, 1) == line).all()
    return {(x, 10 - y): 1 for y, x in zip(*numpy.nonzero(small == 0))}


@pytest.mark.parametrize("flags, scale", [([], 1), (["--trace"], 1), (["--trace"], 2)])
@pytest.mark.parametrize("case", CASES)
def test_in_pango(tmp_path, case, flags, scale):
    glyphs, texts = CASES[case]
    font = build(tmp_path, save(tmp_path, bdf(glyphs)), *flags)
    for text in texts:
        assert ink_in(pango_picture(font, f"Probe {13 * scale}px", text), scale) == DRAWINGS[text]


@pytest.mark.parametrize("browser", ["chromium", "firefox"])
def test_in_a_browser(tmp_path, browser):
    lines = [(case, text) for case, (_, texts) in CASES.items() for text in texts]
    for case, (glyphs, _) in CASES.items():
        assert_sanitizes(build(tmp_path, save(tmp_path, bdf(glyphs)), "--trace",
                               output=f"{case}.woff"))
    page = save(tmp_path, "<!doctype html><meta charset=utf-8><style>body{margin:0}"
                "div{height:30px;will-change:opacity}"
                + "".join(f"@font-face{{font-family:{case};src:url({case}.woff)}}"
                          for case in CASES)
                + "</style>" + "".join(f"<div style='font:26px/1 {case}'>{text}</div>"
                                       for case, text in lines), "page.html")
    picture = visit(browser, page).picture
    for index, (_, text) in enumerate(lines):
        assert ink_in(picture, 2, 30 * index) == DRAWINGS[text]


def test_the_table_for_marks_is_made_anew_with_the_outlines(tmp_path):
    source = save(tmp_path, bdf(GLYPHS + OVERSTRUCK))
    traced = build(tmp_path, source, "--trace", output="traced.ttf")
    assert build(tmp_path, traced, "--werror").read_bytes() == traced.read_bytes()
    assert "GPOS" not in TTFont(build(tmp_path, traced, "--trace=false"))
    later = build(tmp_path, build(tmp_path, source, output="plain.otb"), "--trace", "--werror")
    assert ink_in(pango_picture(later, "Probe 26px", "ж\u0301x"), 2) == DRAWINGS["ж\u0301x"]
    assert "GPOS" not in TTFont(build(tmp_path, source, "--trace", "--subset", "20-7E"))


def hex_line(code, *inked_rows, width=8):
    """`inked_rows` are pairs of a row and its pixels as a number."""
    return f"{code:04X}:" + "".join(f"{dict(inked_rows).get(y, 0):0{width // 4}X}"
                                    for y in range(16)) + "\n"


def test_which_marks_of_a_hex_file_advance(tmp_path):
    circle = (7, 0x24), (9, 0x24)
    source = save(tmp_path, "".join([
        hex_line(0x25CC, *circle), hex_line(0x301, (1, 0x80)), hex_line(0x302, (1, 0x10), *circle),
        hex_line(0x5BC, (1, 0x80)), hex_line(0x361, (1, 0x8000), width=16),
        hex_line(0x20DD, (1, 0x8000), width=16), hex_line(0x93E, (7, 0x18), (8, 0x18)),
        hex_line(0xFE00, (0, 0xAAAA), (15, 0x5555), width=16)]), "a.hex")
    font = build(tmp_path, source)
    found = {code: (FreeType(font).draw(chr(code)).advance, min(ink_of(font, chr(code)))[0])
             for code in (0x301, 0x302, 0x5BC, 0x361, 0x20DD, 0x93E, 0xFE00)}
    assert found == {0x301: (0, -8), 0x302: (8, 2), 0x5BC: (0, 0), 0x361: (0, -8),
                     0x20DD: (0, -12), 0x93E: (8, 3), 0xFE00: (16, 0)}


def test_vowel_signs_that_leave_room_for_their_letter_lie_over_it(tmp_path):
    source = save(tmp_path, hex_line(0x915, (8, 0x0180), width=16)
                  + hex_line(0x93E, (3, 0x0001), width=16)
                  + hex_line(0x93F, (5, 0x8000), width=16), "a.hex")
    font = build(tmp_path, source, "--trace")
    picture = pango_picture(font, "a 16px", "\u0915\u093e\u0915\u093f")
    assert sorted(zip(*numpy.nonzero(numpy.asarray(picture) == 0))) == [
        (3, 15), (5, 16), (8, 7), (8, 8), (8, 23), (8, 24)]


def test_the_marks_that_unifont_lists_do_not_advance(tmp_path):
    listing = installed(Path("/usr/share/unifont/plane00-combining.txt")).read_text()
    listed = {int(line.split(":")[0], 16) for line in listing.split()}
    font = TTFont(build(tmp_path, installed(UNIFONT_HEX)))
    found = {code for code, name in font.getBestCmap().items() if font["hmtx"][name][0] == 0}
    assert len(listed) > 1000 and found >= listed
    assert len(found - listed) < 10  # which Unicode has made marks since they were drawn
    assert font["post"].isFixedPitch
