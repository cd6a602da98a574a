"""What is derived from one part of a pixel font is held against the rest of it."""
import gzip
import re
import subprocess

import pytest
from fontTools.ttLib import TTFont

from kit import ROOT, bitmapc, build, build_diagnostics
from kit.pixel import ARROW, HOOK, bdf, glyph, ink, ink_of, save
from kit.readers import FreeType
from kit.system import X_FONTS, installed

A = [glyph(65)]


def judged(folder, source, *flags):
    found = build_diagnostics(folder, save(folder, source), *flags)
    return FreeType(folder / "font.ttf").ppems, [(item["severity"], item["code"]) for item in found]


@pytest.mark.parametrize("point_size, size_line, ppem, is_noted", [
    (120, "11 72 72", 12, False), (11, "11 72 72", 11, True), (1100, "11 72 72", 11, True),
    (None, "11 72 72", 11, False), (None, "110 75 75", 13, True), (13, "1 72 72", 13, True),
    (None, "9000 9000 9000", 13, True), (None, "0 0 0", 13, False)])
def test_a_size_from_points_must_suit_the_line(tmp_path, point_size, size_line, ppem, is_noted):
    source = bdf(A, PIXEL_SIZE=None, POINT_SIZE=point_size).replace("13 72 72", size_line)
    assert judged(tmp_path, source) == ([ppem], [("note", "size-doubtful")] * is_noted)


def test_a_stated_size_stands_unless_the_user_overrides_it(tmp_path):
    source = bdf(A, PIXEL_SIZE=130)
    assert judged(tmp_path, source) == ([130], [("warning", "size-doubtful")])
    assert judged(tmp_path, source, "--pixel-size", 13) == ([13], [])
    assert ink_of(tmp_path / "font.ttf", "A") == ink(ARROW)
    assert build_diagnostics(tmp_path, {"strikes": [{"bdf": "probe.bdf", "ppem": 13}]}) == []


def test_a_box_that_bounds_nothing_is_no_line(tmp_path):
    source = bdf([glyph(65, bottom=-1)], 6, FONT_ASCENT=None, FONT_DESCENT=None)
    font = FreeType(build(tmp_path, save(tmp_path, source.replace("9 6 0 -3", "1 1 0 0"))))
    size = font.face.size
    assert (size.ascender, size.descender) == (4 * 64, -64)


def test_heights_in_font_units_are_passed_over(tmp_path):
    plain = build(tmp_path, save(tmp_path, bdf(A))).read_bytes()
    source = bdf(A, X_HEIGHT=500, CAP_HEIGHT=700, UNDERLINE_POSITION=-100, UNDERLINE_THICKNESS=50)
    assert build(tmp_path, save(tmp_path, source)).read_bytes() == plain


@pytest.mark.parametrize("properties, legacy_family, style", [
    ({"ADD_STYLE_NAME": "tall"}, "Probe tall", "tall"),
    ({"SETWIDTH_NAME": "semi-condensed"}, "Probe SemiCondensed", "SemiCondensed"),
    ({"ADD_STYLE_NAME": "Sans", "SETWIDTH_NAME": "Double", "WEIGHT_NAME": "Bold", "SLANT": "RI"},
     "Probe Sans Double Reverse", "Sans Double Reverse Bold Italic"),
    ({"ADD_STYLE_NAME": "bold", "SETWIDTH_NAME": "Normal", "WEIGHT_NAME": "Bold"}, "Probe", "Bold"),
    ({"FAMILY_NAME": "Probe Sans", "ADD_STYLE_NAME": "sans"}, "Probe Sans", "Regular")])
def test_every_style_word_reaches_the_names(tmp_path, properties, legacy_family, style):
    names = TTFont(build(tmp_path, save(tmp_path, bdf(A, **properties))))["name"]
    assert (names.getDebugName(1), names.getBestSubFamilyName()) == (legacy_family, style)
    assert names.getDebugName(6).endswith("-" + style.replace(" ", ""))


def test_sizes_of_different_widths_still_make_one_font(tmp_path):
    narrow = save(tmp_path, bdf(A, SETWIDTH_NAME="SemiCondensed"), "narrow.bdf")
    large = save(tmp_path, bdf([glyph(65, advance=12)], 26), "large.bdf")
    bitmapc("build", narrow, large, "--werror", "-o", tmp_path / "font.otb")
    assert FreeType(tmp_path / "font.otb").ppems == [13, 26]


@pytest.mark.parametrize("place", range(3))
def test_most_lines_decide_the_height_of_a_hex_font(tmp_path, place):
    def lines(usual, odd):
        rows = [f"0041:{usual}\n", f"0042:{usual}\n"]
        return save(tmp_path, "".join(rows[:place] + [f"4E00:{odd}\n"] + rows[place:]), "a.hex")

    font = build(tmp_path, lines("80" + "00" * 7, "0001" + "00" * 14))
    assert (ink_of(font, "A", 8), ink_of(font, "一", 8)) == ({(0, 7): 1}, {(15, 7): 1})
    [fault] = build_diagnostics(tmp_path, lines("80" * 16, "80" * 8), expect=1)
    assert (fault["code"], fault["line"]) == ("hex-syntax", place + 1)


@pytest.mark.parametrize("line", [
    'FONTBOUNDINGBOX "9 13 0 -3"', 'SIZE "large"', "SIZE 99", 'CHARS "ASCII"', 'BBX "tight"',
    "DWIDTH 9", 'ENCODING "UTF-8"', 'BITMAP "yes"', 'BITS_PER_PIXEL "one"'])
def test_a_property_may_have_the_name_of_a_keyword(tmp_path, line):
    source = bdf(A, PIXEL_SIZE=None).replace("DWIDTH 6 0\n", "")
    plain = build(tmp_path, save(tmp_path, source)).read_bytes()
    assert judged(tmp_path, source.replace("SLANT", f"{line}\nSLANT")) == ([13], [])
    assert (tmp_path / "font.ttf").read_bytes() == plain


def test_properties_that_are_never_closed(tmp_path):
    assert judged(tmp_path, bdf(A).replace("ENDPROPERTIES\n", "")) == ([13], [])


@pytest.mark.parametrize("old, new", [("CHARS 1\n", ""), ("CHARS 1", "CHARS 0"),
                                      ("CHARS 1", "CHARS 2"), ("ENDCHAR\n", "")])
def test_the_remedy_for_a_missing_endfont_names_it(tmp_path, old, new):
    source = bdf(A).replace("ENDFONT\n", "").replace(old, new)
    [fault] = build_diagnostics(tmp_path, save(tmp_path, source), expect=1)
    assert "ENDFONT" in fault["message"].partition(";")[2]


@pytest.mark.parametrize("manifest", [
    {"glyphs": [{"unicode": 65}]}, {"glyphs": [{"unicode": [65]}]}, {"aliases": {"0042": 65}},
    {"subset": {"ranges": 65}}, {"glyphs": [{"unicode": "0042", "dupe": 65}]}], ids=str)
def test_a_number_for_a_code_point_is_told_its_hexadecimal(tmp_path, manifest):
    [fault] = build_diagnostics(tmp_path, manifest, expect=1)
    assert "hexadecimal" in fault["message"] and '"0041"' in fault["message"]


def characters(folder, charset, source_codes):
    """The character that each code becomes; a glyph's width tells its code."""
    glyphs = [glyph(code, HOOK, advance=code) for code in source_codes]
    assert judged(folder, bdf(glyphs, charset=charset)) == ([13], [])
    font = FreeType(folder / "font.ttf")
    return {font.draw(id).advance: character for character, id in font.face.get_chars()
            if id and font.draw(id).pixels.size}


def test_apple_roman_is_as_apple_has_it(tmp_path):
    expected = {code: ord(bytes([code]).decode("mac_roman")) for code in range(33, 256)}
    assert characters(tmp_path, "Apple-Roman", expected) == expected


@pytest.mark.parametrize("charset, disputed", [("adobe-symbol", range(0xE2, 0xE5)),
                                               ("adobe-dingbats", range(0x80, 0x8E))])
def test_postscript_charsets_are_as_x_has_them(tmp_path, charset, disputed):
    """One side or the other has the disputed codes in private use."""
    table = installed(X_FONTS.parent / "encodings" / f"{charset}.enc.gz").read_bytes()
    rows = re.findall(r"^(0x\w+)\s+(0x\w+)(?:\s+(0x\w+))?",
                      gzip.decompress(table).decode().partition("STARTMAPPING unicode")[2], re.M)
    allowed = {}
    for first, second, start in ((int(a, 16), int(b, 16), c) for a, b, c in rows):
        for code in range(first, second + 1) if start else [first]:
            allowed.setdefault(code, set()).add(int(start, 16) + code - first if start else second)
    ours = characters(tmp_path, charset, allowed)
    assert len(ours) > 150
    assert {code: ours[code] for code in ours
            if ours[code] not in allowed[code] and code not in disputed} == {}


def test_charsets_with_musl(tmp_path):
    save(tmp_path, r"""
        #include <stdio.h>
        #include "input/pixel/charset.h"
        int main(int count, char **names) {
            for (int i = 1; i < count; i++) {
                bmc_charset charset;
                uint32_t character = 0;
                bmc_charset_open(names[i], &charset);
                bmc_charset_decode(&charset, i < 4 ? 0x3021 : 0xC6, &character);
                printf("%X ", character);
            }
        }""", "probe.c")
    sources = ["input/pixel/charset.c", "input/pixel/postscript.c", "tables/mac_roman.c",
               "platform/converter.c"]
    subprocess.run(["musl-gcc", "-I.", "-Iinclude", *sources, tmp_path / "probe.c",
                    "-o", tmp_path / "probe"], cwd=ROOT / "compiler", check=True)
    answer = subprocess.check_output([tmp_path / "probe", "GB2312.1980-0", "JISX0208.1983-0",
                                      "KSC5601.1987-0", "Apple-Roman", "KOI8-R", "TIS620-0"])
    assert answer.split() == [b"554A", b"4E9C", b"AC00", b"2206", b"444", b"E26"]
