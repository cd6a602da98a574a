"""dump -o FILE.bdf, judged by FreeType, bdftopcf and bdf2psf."""
import re
import struct
import subprocess

import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont

from kit import EXAMPLES, bitmapc, build, codes, diagnostics
from kit.art import save_pictures
from kit.pixel import ARROW, HOOK, bdf, glyph, ink, ink_of, save, unpacked
from kit.readers import FreeType
from kit.system import TERMINUS, X_FONTS, installed


def dumped(folder, font, *flags):
    assert diagnostics("dump", font, *flags, "-o", folder / "back.bdf") == []
    return folder / "back.bdf"


def as_pcf(path):
    process = subprocess.run(["bdftopcf", path], capture_output=True, check=True)
    assert process.stderr == b""
    return save(path.parent, process.stdout, "back.pcf")


@pytest.mark.parametrize("name", ["ter-u14n_unicode", "6x13O", "clR8x16", "cu12", "10x20"])
def test_real_fonts_come_back_as_they_were(tmp_path, digests, name):
    source = unpacked(tmp_path, X_FONTS / f"{name}.pcf.gz")
    font = build(tmp_path, source, "--charset", "unicode")
    back = dumped(tmp_path, font)
    expected = digests(source)
    for path in (back, as_pcf(back)):
        assert digests(path)[1:] == expected[1:]
    assert bitmapc("diff", font, build(tmp_path, back, output="again.ttf")).returncode == 0


def test_properties_come_back(tmp_path):
    stated = {"FAMILY_NAME": "Probe-X", "WEIGHT_NAME": "Bold", "SLANT": "RO", "FOUNDRY": "Us",
              "SETWIDTH_NAME": "Condensed", "ADD_STYLE_NAME": "Tall Sans", "FONT_VERSION": "2.500",
              "COPYRIGHT": '© the ""Probe"" project', "NOTICE": "None given", "X_HEIGHT": 5,
              "CAP_HEIGHT": 8, "UNDERLINE_POSITION": 2, "UNDERLINE_THICKNESS": 1,
              "DEFAULT_CHAR": 63}
    source = bdf([glyph(63, HOOK), glyph(65, advance=8)], **stated)
    back = dumped(tmp_path, build(tmp_path, save(tmp_path, source)))
    lines = back.read_text().splitlines()
    assert set(source.partition("STARTPROPERTIES")[2].partition("ENDPROP")[0].splitlines()[1:]) \
        <= set(lines)
    assert re.fullmatch(
        r"FONT -Us-Probe X-Bold-RO-Condensed-Tall Sans-13-130-72-72-P-\d+-ISO10646-1", lines[1])
    as_pcf(back)


def test_names_aliases_and_glyphs_without_a_character(tmp_path):
    save(tmp_path, bdf([glyph(65), glyph(-1, HOOK, "f_i"), glyph(-1, ["#"], "A.alt"),
                        glyph(0x1F600, HOOK)]))
    font = build(tmp_path, {"font": {"copyright": "two\nlines " + "long " * 400},
                            "strikes": [{"bdf": "probe.bdf"}],
                            "aliases": {"0391": "0041", "0066 0069": "f_i"}})
    back = dumped(tmp_path, font)
    found = dict(re.findall(r"STARTCHAR (\S+)\nENCODING (\S+)", back.read_text()))
    assert {name: found[name] for name in ("Alpha", "f_i", "A.alt")} == {
        "Alpha": "913", "f_i": "-1", "A.alt": "-1"}
    assert [ink_of(back, c) for c in "AΑ😀"] == [ink(ARROW), ink(ARROW), ink(HOOK)]
    assert FreeType(back).draw(" ").advance == 6
    again = build(tmp_path, back, output="again.ttf")
    assert ink_of(again, FreeType(again).face.get_name_index(b"A.alt")) == ink(["#"])
    subprocess.run(["bdftopcf", back], capture_output=True, check=True)


def test_one_strike_of_another_tools_font(tmp_path, digests):
    font = installed(TERMINUS)
    assert digests(dumped(tmp_path, font)).ppem == 32
    back = dumped(tmp_path, font, "--ppem", 14)
    assert digests(back).characters == digests(as_pcf(back)).characters == \
        digests(font, 14).characters
    assert {'FOUNDRY "xos4"', "MIN_SPACE 8"} <= set(back.read_text().splitlines())
    assert codes(diagnostics("dump", font, "--ppem", 13, "-o", tmp_path / "a.bdf", expect=1)) == [
        "strike-unknown"]
    assert codes(diagnostics("dump", font, "--ppem", 14, "-o", tmp_path / "a.json")) == [
        "setting-unused"]


def test_a_console_font_by_bdf2psf(tmp_path):
    font = build(tmp_path, installed(X_FONTS / "ter-u14n_unicode.pcf.gz"))
    subprocess.run(["bdf2psf", "--fb", dumped(tmp_path, font), "/dev/null",
                    "/usr/share/bdf2psf/ascii.set", "256", tmp_path / "a.psf"], check=True)
    psf = (tmp_path / "a.psf").read_bytes()
    assert struct.unpack_from("<HxB", psf) == (0x0436, 14)
    rows = psf[4 + 14 * ord("g"):][:14]
    assert {(x, 12 - y): 1 for y in range(14) for x in range(8)
            if rows[y] & 0x80 >> x} == ink_of(font, "g")


def test_grey_is_kept_and_colour_refused(tmp_path):
    font = build(tmp_path, EXAMPLES / "grey" / "manifest.json")
    assert codes(diagnostics("dump", font, "-o", tmp_path / "grey.bdf")) == ["not-one-bit"]
    assert ink_of(tmp_path / "grey.bdf", "☀") == ink_of(font, "☀")
    save_pictures(tmp_path / "art", ["1f600.png"], 16)
    assert codes(diagnostics("dump", build(tmp_path, tmp_path / "art"), "-o", tmp_path / "a.bdf",
                             expect=1)) == ["not-one-bit"]
    assert not (tmp_path / "a.bdf").exists()


def test_character_that_the_rules_replace_by_an_outline(tmp_path):
    source = save(tmp_path, bdf([glyph(65), glyph(66, HOOK)]))
    font = TTFont(build(tmp_path, source, "--trace"))
    first, second = (font.getBestCmap()[code] for code in (65, 66))
    addOpenTypeFeaturesFromString(font, f"feature ccmp {{ sub {first} by {second}; }} ccmp;")
    del font["EBDT"].strikeData[0][second], font["PIXL"]
    for subtable in font["EBLC"].strikes[0].indexSubTables:
        subtable.names = [name for name in subtable.names if name != second]
    font.save(tmp_path / "replaced.ttf")
    assert "\nENCODING 65\n" in dumped(tmp_path, tmp_path / "replaced.ttf").read_text()
