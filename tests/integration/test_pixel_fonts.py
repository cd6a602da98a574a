"""BDF, PCF and hex input: what the fonts draw, and how they describe themselves."""
import gzip
import itertools
import struct
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes, diagnostics
from kit.pixel import ARROW, HOOK, bdf, drawn_ink, glyph, ink, ink_of, pango_picture, save
from kit.readers import FreeType, shape


def cmap_of(font):
    return TTFont(font).getBestCmap()


def warnings_of(folder, content, *flags):
    found = build_diagnostics(folder, save(folder, content), *flags)
    return [diagnostic for diagnostic in found if diagnostic["severity"] == "warning"]


def build_together(folder, *contents, expect=0):
    paths = [save(folder, content, f"{index}.bdf") for index, content in enumerate(contents)]
    return diagnostics("build", *paths, "-o", folder / "font.ttf", expect=expect)


def test_glyphs_keep_their_pixels_place_and_advance(tmp_path):
    wide = ["#" + "." * 15 + "#", ".#.#.#.#.#.#.#.#."]
    source = bdf([glyph(32, []), glyph(65, left=-1, bottom=-2), glyph(66, wide, advance=18)])
    assert warnings_of(tmp_path, source) == []
    font = FreeType(tmp_path / "font.ttf")
    assert font.ppems == [13]
    assert (font.face.size.ascender, font.face.size.descender) == (10 * 64, -3 * 64)
    assert [drawn_ink(font.draw(c)) for c in " AB"] == [{}, ink(ARROW, -1, -2), ink(wide)]
    assert [font.draw(c).advance for c in " AB"] == [6, 6, 18]


def test_widths_come_from_the_pixels(tmp_path):
    font = build(tmp_path, save(tmp_path, bdf([
        glyph(97), glyph(105, ["#"], advance=3), glyph(109, ["########"], advance=9)])))
    assert [item["ax"] for item in shape(font, ["aim"], "--font-size=13")[0]] == [6, 3, 9]
    lines = numpy.asarray(pango_picture(font, "Probe 13px", "a" * 10 + "\n" + "im")) < 128
    assert lines.shape == (2 * 13, 60)
    letter = numpy.array([[mark == "#" for mark in row + "."] for row in ARROW])
    assert (lines[5:10] == numpy.tile(letter, 10)).all()
    assert lines[13 + 9].nonzero()[0].tolist() == [0, *range(3, 11)]


def test_strikes_that_one_hmtx_cannot_serve_get_a_warning(tmp_path):
    small = bdf([glyph(65, advance=6)], size=12)
    assert build_together(tmp_path, small, bdf([glyph(65, advance=12)], size=24)) == []
    found = build_together(tmp_path, small, bdf([glyph(65, advance=8)], size=14))
    assert [item["severity"] for item in found] == ["warning"]
    assert "--split-strikes" in found[0]["message"]


@pytest.mark.parametrize("weight, slant, style", [
    ("Medium", "R", "Regular"), ("Bold", "R", "Bold"), ("Medium", "I", "Italic"),
    ("bold", "i", "Bold Italic")])
def test_four_styles_make_one_family(tmp_path, weight, slant, style):
    path = build(tmp_path, save(tmp_path, bdf([glyph(65)], WEIGHT_NAME=weight, SLANT=slant)))
    bold, italic = "Bold" in style, "Italic" in style
    fields = "%{family}|%{style}|%{weight}|%{slant}"
    answer = subprocess.check_output(["fc-query", "-f", fields, path])
    assert answer.decode() == f"Probe|{style}|{200 if bold else 80}|{100 if italic else 0}"
    font = TTFont(path)
    assert font["name"].getDebugName(2) == style
    assert font["OS/2"].usWeightClass == (700 if bold else 400)
    assert font["OS/2"].fsSelection & 0x61 == (bold << 5 | italic or 0x40)
    assert font["head"].macStyle == bold | italic << 1


def test_two_styles_in_one_font_are_an_error(tmp_path):
    [found] = build_together(tmp_path, bdf([glyph(65)]),
                             bdf([glyph(65)], size=16, WEIGHT_NAME="Bold"), expect=1)
    assert (found["code"], found["file"], found["line"]) == (
        "styles-differ", str(tmp_path / "1.bdf"), 7)
    assert "0.bdf is Regular" in found["message"]


def test_properties_reach_the_tables(tmp_path):
    font = TTFont(build(tmp_path, save(tmp_path, bdf(
        [glyph(65)], COPYRIGHT='© the ""Probe"" project', FONT_VERSION="2.5.1", X_HEIGHT=5,
        CAP_HEIGHT=8, UNDERLINE_POSITION=2, UNDERLINE_THICKNESS=1,
        SETWIDTH_NAME="Semi-Condensed"))))
    pixel = font["head"].unitsPerEm / 13
    assert font["name"].getDebugName(0) == '© the "Probe" project'
    assert font["head"].fontRevision == 2.5
    assert font["OS/2"].usWidthClass == 4
    assert (font["OS/2"].sxHeight, font["OS/2"].sCapHeight) == (5 * pixel, 8 * pixel)
    assert (font["post"].underlinePosition, font["post"].underlineThickness) == (-2 * pixel, pixel)


def test_a_file_without_properties_is_described_by_its_header(tmp_path):
    source = ("STARTFONT 2.1\nFONT -x-Bare Bones-Bold-O-Normal--11-110-72-72-C-60-KOI8-R\n"
              f"SIZE 8 72 72\nFONTBOUNDINGBOX 6 12 0 -4\nCHARS 1\n{glyph(0xC1)}ENDFONT\n")
    font = FreeType(build(tmp_path, save(tmp_path, source)))
    assert font.ppems == [11]
    assert font.face.family_name == b"Bare Bones" and font.face.style_name == b"Bold Oblique"
    assert (font.face.size.ascender, font.face.size.descender) == (8 * 64, -4 * 64)
    assert drawn_ink(font.draw("\u0430")) == ink(ARROW)


@pytest.mark.parametrize("charset, code, character", [
    ("KOI8-R", 0xC1, 0x430), ("ISO10646-1", 128512, 0x1F600), ("iso8859-2", 0xA3, 0x141),
    ("ISO8859-1", 0x2500, 0x2500), ("Microsoft-CP1251", 0xC0, 0x410), ("IBM-CP437", 0xDB, 0x2588),
    ("microsoft-cp1255", 0xE0, 0x5D0), ("Apple-Roman", 0x80, 0xC4),
    ("Adobe-Standard", 0xAE, 0xFB01), ("TIS620.2533-0", 0xA1, 0xE01),
    ("JISX0201.1976-0", 0xB1, 0xFF71),
    ("JISX0208.1983-0", 0x2422, 0x3042), ("JISX0212.1990-0", 0x3021, 0x4E02),
    ("GB2312.1980-0", 0x3021, 0x554A), ("KSC5601.1987-0", 0x3021, 0xAC00),
    ("Big5.ETen-0", 0xA440, 0x4E00), ("CNS11643.1992-2", 0x2121, 0x4E42)])
def test_charsets_become_unicode(tmp_path, charset, code, character):
    assert warnings_of(tmp_path, bdf([glyph(code, HOOK)], charset=charset)) == []
    assert set(cmap_of(tmp_path / "font.ttf")) - {32} == {character}
    assert ink_of(tmp_path / "font.ttf", chr(character)) == ink(HOOK)


def test_windows_art_labelled_latin1_gets_a_warning_and_an_override(tmp_path):
    source = bdf([glyph(65), glyph(0x80, HOOK)], charset="ISO8859-1")
    [found] = warnings_of(tmp_path, source)
    assert found["code"] == "charset-doubtful" and "--charset CP1252" in found["message"]
    assert warnings_of(tmp_path, source, "--charset", "CP1252") == []
    assert ink_of(tmp_path / "font.ttf", "€") == ink(HOOK)
    assert codes(build_diagnostics(tmp_path, tmp_path / "probe.bdf", "--charset", "Klingon",
                                   expect=1)) == ["charset-unknown"]


def test_font_specific_codes_go_to_private_use(tmp_path):
    source = bdf([glyph(65), glyph(0x2121, HOOK)], charset="Misc-FontSpecific")
    assert codes(warnings_of(tmp_path, source)) == ["charset-private"]
    assert set(cmap_of(tmp_path / "font.ttf")) - {32} == {0xF041, 0xF2121}
    assert warnings_of(tmp_path, source, "--charset", "symbol") == []
    assert warnings_of(tmp_path, source, "--charset", "unicode") == []
    assert set(cmap_of(tmp_path / "font.ttf")) - {32} == {65, 0x2121}


def test_the_xlfd_name_stands_in_for_an_unknown_charset(tmp_path):
    source = bdf([glyph(0x621)], charset="FontSpecific-0").replace(
        "FONT probe", "FONT -x-Probe-Medium-R-Normal--13-130-72-72-C-60-ISO10646-1")
    assert warnings_of(tmp_path, source) == []
    assert 0x621 in cmap_of(tmp_path / "font.ttf")


def test_glyphs_without_a_character_are_kept_by_name(tmp_path):
    bars = [["#" * width] for width in range(1, 7)]
    found = warnings_of(tmp_path, bdf([
        glyph(65), glyph(-1, bars[0], "f_i"), glyph(-1, bars[1], "f_i"), glyph(-1, bars[2], "2 b!"),
        glyph(65, bars[3], "A.alt"), glyph(0xD800, bars[4], "half"),
        glyph(-1, bars[5], "uni0041")]))
    assert sorted(codes(found)) == ["code-repeated", "code-undefined"]
    font = tmp_path / "font.ttf"
    order = TTFont(font).getGlyphOrder()
    assert ink_of(font, "A") == ink(ARROW)
    for name, bar in zip(["f_i", "f_i.1", "_2b_", "A.alt", "half", "uni0041"], bars):
        assert ink_of(font, order.index(name)) == ink(bar)


@pytest.mark.parametrize("source", [
    bdf([glyph(65), glyph(-1, HOOK, ".notdef")], DEFAULT_CHAR=65),
    bdf([glyph(65), glyph(63, HOOK)], DEFAULT_CHAR=63),
    bdf([glyph(65), glyph(0, HOOK, ".notdef")])], ids=["unencoded", "default-char", "encoded"])
def test_the_source_chooses_notdef(tmp_path, source):
    assert ink_of(build(tmp_path, save(tmp_path, source)), 0) == ink(HOOK)


def test_files_join_by_character_and_name(tmp_path):
    build_together(
        tmp_path, bdf([glyph(0x430), glyph(-1, ["#"], "dot")], size=12),
        bdf([glyph(-1, ["##"], "dot", advance=12), glyph(0xC1, HOOK, advance=12)], 24, "KOI8-R"))
    font = tmp_path / "font.ttf"
    dot = TTFont(font).getGlyphID("dot")
    assert [ink_of(font, "\u0430", ppem) for ppem in (12, 24)] == [ink(ARROW), ink(HOOK)]
    assert [ink_of(font, dot, ppem) for ppem in (12, 24)] == [ink(["#"]), ink(["##"])]


def test_files_of_one_size_make_one_strike(tmp_path):
    found = build_together(tmp_path, bdf([glyph(65), glyph(66)]),
                           bdf([glyph(65), glyph(66, HOOK), glyph(67, HOOK)]))
    assert codes(found) == ["glyph-overruled"] and "U+0042" in found[0]["message"]
    font = FreeType(tmp_path / "font.ttf")
    assert font.ppems == [13]
    assert [drawn_ink(font.draw(c)) for c in "ABC"] == [ink(ARROW), ink(ARROW), ink(HOOK)]


def test_a_manifest_overrides_what_the_file_states(tmp_path):
    save(tmp_path, bdf([glyph(0x80)], charset="ISO8859-1"))
    font = FreeType(build(tmp_path, {"font": {"family": "Mine"}, "strikes": [
        {"bdf": "probe.bdf", "charset": "CP1252", "ppem": 12, "lineMetrics": {"ascender": 9}}]}))
    assert (font.face.family_name, font.ppems) == (b"Mine", [12])
    assert (font.face.size.ascender, font.face.size.descender) == (9 * 64, -3 * 64)
    assert drawn_ink(font.draw("€")) == ink(ARROW)


@pytest.mark.parametrize("depth, row, values", [
    (2, "6F40", [1, 2, 3, 3, 1]), (4, "18F3A0", [1, 8, 15, 3, 10]),
    (8, "0180FF30A0", [1, 128, 255, 48, 160])])
def test_grey_bdf(tmp_path, depth, row, values):
    source = bdf([glyph(65, ["#####"])]).replace("72 72", f"72 72 {depth}").replace("F8", row)
    font = build(tmp_path, save(tmp_path, source))
    assert TTFont(font)["EBLC"].strikes[0].bitmapSizeTable.bitDepth == depth
    assert ink_of(font, "A") == {(x, 1): value for x, value in enumerate(values)}


def test_vertical_metrics(tmp_path):
    source = bdf([glyph(65)]).replace("BBX", "DWIDTH1 0 -12\nVVECTOR 3 9\nBBX")
    font = FreeType(build(tmp_path, save(tmp_path, source)))
    font.draw("A")
    metrics = font.face.glyph.metrics
    assert (metrics.vertBearingX, metrics.vertBearingY, metrics.vertAdvance) == (-192, 256, 768)


def test_hex(tmp_path):
    lower = save(tmp_path, "# narrow\n0041:" + "00" * 13 + "810000\r\n", "tiny.hex")
    upper = save(tmp_path, gzip.compress(b"01f600:" + b"8001" + b"0000" * 15), "upper.HEX.gz")
    bitmapc("build", lower, upper, "-o", tmp_path / "font.otb")
    font = FreeType(tmp_path / "font.otb")
    assert (font.face.family_name, font.ppems) == (b"tiny", [16])
    assert drawn_ink(font.draw("A")) == {(0, 1): 1, (7, 1): 1}
    assert drawn_ink(font.draw("😀")) == {(0, 14): 1, (15, 14): 1}
    assert [font.draw(c).advance for c in "A😀"] == [8, 16]
    small = build(tmp_path, save(tmp_path, "0041:8000000000000001\n", "small.hex"))
    assert ink_of(small, "A", 8) == {(0, 7): 1, (7, 0): 1}


@pytest.mark.parametrize("advance", [20, 200], ids=["compressed-metrics", "full-metrics"])
def test_pcf_in_every_packing_equals_its_bdf(tmp_path, advance):
    wide = ["#..##...#.#....###.", ".##.#..#...#.#....#", "##....#.#..##...#.."]
    source = save(tmp_path, bdf([glyph(65, left=-1), glyph(0x3042, wide, advance=advance)],
                                DEFAULT_CHAR=65, X_HEIGHT=5))
    expected = build(tmp_path, source).read_bytes()
    for flags in itertools.product(["-p1 -u1", "-p2 -u2", "-p4 -u1", "-p4 -u2", "-p4 -u4"],
                                   ["-m", "-l"], ["-M", "-L"]):
        pcf = subprocess.check_output(["bdftopcf", *" ".join(flags).split(), source])
        assert build(tmp_path, save(tmp_path, pcf, "probe.pcf")).read_bytes() == expected, flags


def test_a_pcf_glyph_with_two_codes(tmp_path):
    source = save(tmp_path, bdf([glyph(65), glyph(67, HOOK)]))
    pcf = subprocess.check_output(["bdftopcf", "-M", source])
    shared = pcf.replace(struct.pack(">3H", 0, 0xFFFF, 1), struct.pack(">3H", 0, 1, 1))
    font = build(tmp_path, save(tmp_path, shared, "probe.pcf"))
    assert [ink_of(font, c) for c in "ABC"] == [ink(ARROW), ink(HOOK), ink(HOOK)]


@pytest.mark.parametrize("kept", [0, 4, 6, 12, 14, 18], ids=lambda kept: f"{kept} bytes")
def test_a_pcf_file_whose_encodings_are_cut_short(tmp_path, kept):
    """The table moves to the end, so that all others stay whole. Its header takes 14 bytes."""
    source = save(tmp_path, bdf([glyph(65), glyph(67, HOOK)]))
    pcf = bytearray(subprocess.check_output(["bdftopcf", source]))
    entry = next(at for at in range(8, len(pcf), 16) if pcf[at] == 1 << 5)
    [offset] = struct.unpack_from("<I", pcf, entry + 12)
    struct.pack_into("<I", pcf, entry + 12, len(pcf))
    [fault] = build_diagnostics(tmp_path, save(tmp_path, pcf + pcf[offset:offset + kept], "a.pcf"),
                                expect=1)
    assert fault["code"] == "pixel-font-damaged" and "encodings" in fault["message"]


def test_the_pixel_example_draws_like_its_bdf(tmp_path):
    assert build_diagnostics(tmp_path, EXAMPLES / "pixel" / "manifest.json") == []
    ours, source = FreeType(tmp_path / "font.ttf"), FreeType(EXAMPLES / "pixel" / "pebble.bdf")
    for character in map(chr, range(33, 127)):
        assert drawn_ink(ours.draw(character)) == drawn_ink(source.draw(character)) != {}
        assert ours.draw(character).advance == source.draw(character).advance


def test_the_grey_example_draws_like_its_sheet(tmp_path):
    assert build_diagnostics(tmp_path, EXAMPLES / "grey" / "manifest.json") == []
    cell = 255 - numpy.asarray(Image.open(EXAMPLES / "grey" / "weather.png"))[:, :24]
    expected = {(x, 19 - y): cell[y, x] for y, x in zip(*cell.nonzero())}
    assert len(set(expected.values())) > 16
    assert ink_of(tmp_path / "font.ttf", "☀") == expected
