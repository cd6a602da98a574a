"""The files of font editors: FontForge's SFD and Bits'n'Picas' kbitx."""
import gzip
import json

import pytest
from fontTools.ttLib import TTFont

from kit import bitmapc, build, build_diagnostics, codes, errors, line_of
from kit.pixel import (ARROW, HOOK, bdf, drawn_ink, fontforge, glyph, ink, ink_of, kbitx,
                       kbitx_glyph, save, sfd, sfd_bitmap)
from kit.readers import FreeType

WIDE = ["#........#.", ".#########."] * 9
DRAWINGS = {65: dict(rows=ARROW), 0xE9: dict(rows=HOOK, advance=3, left=-1, bottom=-2),
            0x1F642: dict(rows=WIDE, advance=12, bottom=-8)}
CHARACTERS = [(f"u{code:04X}", code) for code in DRAWINGS]
BITMAPS = [sfd_bitmap(number, **drawing) for number, drawing in enumerate(DRAWINGS.values())]
GLYPHS = [kbitx_glyph(code, **drawing) for code, drawing in DRAWINGS.items()]
SFD, KBITX = sfd(CHARACTERS, {13: BITMAPS}), kbitx(GLYPHS)
SOURCES = {"probe.sfd": SFD, "probe.kbitx": KBITX}
TWO_SIZES = sfd(CHARACTERS[:1], {10: [sfd_bitmap(0, HOOK, 4)], 20: [sfd_bitmap(0, ARROW, 8)]})


@pytest.fixture(scope="module")
def from_bdf(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bdf")
    source = bdf([glyph(code, **drawing) for code, drawing in DRAWINGS.items()])
    return build(folder, save(folder, source)).read_bytes()


def names_of(font):
    return {record.nameID: str(record) for record in TTFont(font)["name"].names}


FORMS = {
    "plain": lambda text: text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "padded-lines": lambda text: "\n" + text.replace("\n", " \t\n\n  "),
    "no-last-newline": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", SOURCES)
def test_gives_the_font_that_bdf_gives(tmp_path, from_bdf, name, form):
    assert build_diagnostics(tmp_path, save(tmp_path, FORMS[form](SOURCES[name]), name)) == []
    assert (tmp_path / "font.ttf").read_bytes() == from_bdf


@pytest.mark.parametrize("name", SOURCES)
def test_works_in_a_manifest_a_pipe_and_init(tmp_path, from_bdf, name):
    bitmapc("build", "/dev/stdin", "-o", tmp_path / "piped.ttf", input=SOURCES[name])
    assert (tmp_path / "piped.ttf").read_bytes() == from_bdf
    save(tmp_path, SOURCES[name], name)
    assert build(tmp_path, {"strikes": [{"bdf": name}]}).read_bytes() == from_bdf
    (tmp_path / "manifest.json").unlink()
    bitmapc("init", tmp_path)
    assert json.loads((tmp_path / "manifest.json").read_text())["strikes"] == [{"bdf": name}]


def test_init_prefers_the_export_beside_an_editors_file(tmp_path):
    save(tmp_path, SFD, "probe.sfd")
    save(tmp_path, bdf([glyph(65)]))
    bitmapc("init", tmp_path)
    assert json.loads((tmp_path / "manifest.json").read_text())["strikes"] == [{"bdf": "probe.bdf"}]


def test_every_size_of_an_sfd_file_is_a_strike(tmp_path):
    source = save(tmp_path, TWO_SIZES, "two.sfd")
    font = build(tmp_path, source)
    assert (ink_of(font, "A", 10), ink_of(font, "A", 20)) == (ink(HOOK), ink(ARROW))
    font = build(tmp_path, {"strikes": [{"bdf": "two.sfd", "bitDepth": 8}]})
    strikes = [strike.bitmapSizeTable for strike in TTFont(font)["EBLC"].strikes]
    assert [(strike.ppemY, strike.bitDepth) for strike in strikes] == [(10, 8), (20, 8)]


def test_a_stated_ppem_picks_one_size(tmp_path):
    source = save(tmp_path, TWO_SIZES, "two.sfd")
    found = build_diagnostics(tmp_path, {"strikes": [{"bdf": "two.sfd", "ppem": 20}]})
    assert codes(found) == ["not-built"]
    assert FreeType(tmp_path / "font.ttf").ppems == [20]
    assert ink_of(tmp_path / "font.ttf", "A") == ink(ARROW)
    (fault,) = build_diagnostics(tmp_path, source, "--pixel-size", 12, expect=1)
    assert fault["code"] == "strike-unknown" and "10, 20" in fault["message"]


def test_references_are_drawn_as_fontforge_draws_them(tmp_path):
    characters = [("D", 68), ("B", 66), ("C", 67), ("A", 65)]
    lines = [sfd_bitmap(0, ARROW), sfd_bitmap(1, ["##"], bottom=-2), sfd_bitmap(2, HOOK, left=1),
             sfd_bitmap(3, ["."]), "BDFRefChar: 3 1 2 1 N\n", "BDFRefChar: 1 2 0 3 S\n",
             "BDFRefChar: 3 0 -1 0 N\n"]
    source = save(tmp_path, sfd(characters, {13: lines}, "Ascent: 800\nDescent: 200\n"), "a.sfd")
    font = build(tmp_path, source)
    assert ink_of(font, "B") == ink(["##"], 0, -2) | ink(HOOK, 1, 3)
    assert ink_of(font, "A") == ink(["##"], 2, -1) | ink(HOOK, 3, 4) | ink(ARROW, -1)
    fontforge('Open($1); Generate($2, "bdf", 0, 72)', source, tmp_path / "theirs.")
    assert ink_of(next(tmp_path.glob("theirs*.bdf")), "A") == ink_of(font, "A")


@pytest.mark.parametrize("depth", [2, 4, 8])
def test_grey_strikes_are_those_that_fontforge_exports(tmp_path, depth):
    triangle = "Fore\nSplineSet\n0 0 m 0\n 0 700 l 0\n 430 0 l 0\n 0 0 l 0\nEndSplineSet\n"
    source = save(tmp_path, sfd([("A", 65, triangle)], {}, "Ascent: 800\nDescent: 200\n"), "a.sfd")
    fontforge(f'Open($1); BitmapsAvail([{depth << 16 | 12}]); Save($1); Generate($2, "bdf", 0, 72)',
              source, tmp_path / "theirs.")
    ours = ink_of(build(tmp_path, source), "A")
    assert len(set(ours.values())) > 2
    assert ours == ink_of(next(tmp_path.glob("theirs*.bdf")), "A")


def test_names_and_codes_of_an_sfd_file(tmp_path):
    header = ("FontName: Cafe-BoldItalic\nFamilyName: Café\nWeight: Bold\nVersion: 002.500\n"
              "Copyright: One\\nTwo \\\\\nOS2Vendor: 'ABCD'\nLangName: 1033 " + '"" ' * 9
              + '"Zo+AOsA +ACIA-Z+ACIA +-+2D3eQg-"\n')
    characters = [("A", 65, "AltUni2: 000041.ffffffff.0 000391.ffffffff.0\n"), ('"f_+AGk-"', -1),
                  (".notdef", -1)]
    lines = ['BDFStartProperties: 2\nFAMILY_NAME 16 "Stale"\nFOUNDRY 16 "The "Mill""\n',
             "BDFEndProperties\n", sfd_bitmap(0), sfd_bitmap(1, HOOK), sfd_bitmap(2, ["##"])]
    source = save(tmp_path, sfd(characters, {13: lines}, header), "probe.sfd")
    assert build_diagnostics(tmp_path, source) == []
    font = tmp_path / "font.ttf"
    assert names_of(font).items() >= {0: "One\nTwo \\", 1: "Café", 2: "Bold Italic",
                                      5: "Version 2.500", 8: 'The "Mill"', 9: 'Zoë "Z" +🙂'}.items()
    assert TTFont(font)["OS/2"].achVendID == "ABCD"
    assert ink_of(font, "A") == ink_of(font, "Α") == ink(ARROW)
    assert ink_of(font, TTFont(font).getGlyphID("f_i")) == ink(HOOK)
    assert ink_of(font, 0) == ink(["##"])


def test_warns_of_a_name_in_a_code_page(tmp_path):
    source = save(tmp_path, SFD.replace("Probe", "探针").encode("gbk"), "probe.sfd")
    assert codes(build_diagnostics(tmp_path, source)) == ["bdf-untidy"]


def test_charset_option_applies_to_the_slots_of_an_sfd_file(tmp_path):
    source = save(tmp_path, sfd([("a", 0xC1)], {13: [sfd_bitmap(0)]}), "probe.sfd")
    assert ink_of(build(tmp_path, source, "--charset", "KOI8-R"), "а") == ink(ARROW)


def test_names_and_metrics_of_a_kbitx_file(tmp_path):
    names = {0: "&#169; Us", 1: "Café", 2: "Extra Bold Italic", 5: "Version 3.1", 13: "Free"}
    glyphs = [kbitx_glyph(65), kbitx_glyph(".notdef", HOOK), kbitx_glyph("f_i", ["##"])]
    source = kbitx(glyphs, names, emAscent=10, emDescent=2, lineAscent=14, lineDescent=2)
    font = build(tmp_path, save(tmp_path, source, "probe.kbitx"))
    assert names_of(font).items() >= {0: "© Us", 16: "Café", 17: "ExtraBold Italic",
                                      5: "Version 3.1", 13: "Free"}.items()
    size = FreeType(font).face.size
    assert (size.y_ppem, size.ascender, size.descender) == (12, 14 * 64, -2 * 64)
    assert ink_of(font, 0) == ink(HOOK)
    assert ink_of(font, TTFont(font).getGlyphID("f_i")) == ink(["##"])


def test_every_kind_of_run_in_kbitx(tmp_path):
    # 2 rows of 130: 64 blank, 3 listed, 32 of one grey, 160 inked and 1 blank.
    data = bytes([2, 0x82, 1, 0x22, 0xC3, 1, 0, 255, 0xA1, 128, 0x65, 0x01])
    source = save(tmp_path, kbitx([kbitx_glyph(65, ["", ""], 130, data=data)]), "probe.kbitx")
    assert codes(build_diagnostics(tmp_path, source)) == ["not-one-bit"]
    values = [0] * 64 + [1, 0, 255] + [128] * 32 + [255] * 160
    assert drawn_ink(FreeType(tmp_path / "font.ttf").draw("A")) == {
        (i % 130, 2 - i // 130): value for i, value in enumerate(values) if value}
    font = build(tmp_path, source, "--bit-depth", 1, "--trace")
    assert len(ink_of(font, "A")) == 1 + 32 + 160


OUTLINE = "Fore\nSplineSet\nEndSplineSet\n"
UNBUILT = {
    "outlines": ("a.sfd", sfd([("A", 65, OUTLINE)], {13: BITMAPS[:1]})),
    "no 13 px bitmap": ("a.sfd", sfd([("A", 65), ("B", 66, OUTLINE)], {13: BITMAPS[:1]})),
    "lookups": ("a.sfd", sfd(CHARACTERS, {13: BITMAPS}, 'Lookup: 258 0 0 "kern" { } []\n')),
    "languages": ("a.sfd", sfd(CHARACTERS, {13: BITMAPS}, 'LangName: 1031 "" "Sonde"\n')),
    "variation": ("a.sfd", sfd([("A", 65, "AltUni2: 000030.00fe00.0\n")], {13: BITMAPS[:1]})),
    "one size": ("a.sfd", TWO_SIZES.replace("BitmapFont: 20", "BitmapFont: 10")),
    "kerning": ("a.kbitx", kbitx([*GLYPHS, '<k lu="65" ru="65" o="-1"/>'])),
    "features": ("a.kbitx", kbitx([*GLYPHS, '<feat name="liga">sub A A by B;</feat>'])),
}


@pytest.mark.parametrize("what", UNBUILT)
def test_says_what_is_not_built(tmp_path, what):
    name, text = UNBUILT[what]
    found = build_diagnostics(tmp_path, save(tmp_path, text, name), "--werror")
    assert set(codes(found)) == {"not-built"}
    assert what in found[-1]["message"]


def with_lines(*lines):
    return sfd(CHARACTERS, {13: [*BITMAPS, *lines]})


FIRST = BITMAPS[0].split("\n")
# The file, the code of the error, and some text on its line.
FAULTS = {
    "not-sfd": ("a.sfd", "Hello\n", "sfd-syntax", "Hello"),
    "no-strikes": ("a.sfd", sfd(CHARACTERS, {}), "pixel-font-empty", None),
    "cut-in-a-character": ("a.sfd", SFD[:SFD.index("Width")], "sfd-syntax", "StartChar"),
    "cut-after-a-strike": ("a.sfd", SFD.replace("EndSplineFont\n", ""), "sfd-syntax", "EndBitmap"),
    "short-pixels": ("a.sfd", SFD.replace(FIRST[1], FIRST[1][:5]), "sfd-syntax", "BDFChar"),
    "long-pixels": ("a.sfd", SFD.replace(FIRST[1], FIRST[1] + "z"), "sfd-syntax", "BDFChar"),
    "bad-pixels": ("a.sfd", SFD.replace(FIRST[1], "~" * 10), "sfd-syntax", "BDFChar"),
    "bad-depth": ("a.sfd", SFD.replace("10 3 1", "10 3 3"), "sfd-syntax", "BitmapFont"),
    "merged-numbers": ("a.sfd", SFD.replace("233 233 1", "233 233 0"), "sfd-syntax", ": u00E9"),
    "merge-conflict": ("a.sfd", with_lines("<<<<<<< HEAD\n"), "sfd-syntax", "<<<<"),
    "no-character": ("a.sfd", with_lines(sfd_bitmap(7)), "sfd-syntax", "BDFChar: 7"),
    "no-part": ("a.sfd", with_lines("BDFRefChar: 0 9 0 0 N\n"), "sfd-syntax", "BDFRef"),
    "circle": ("a.sfd", with_lines("BDFRefChar: 0 0 1 0 N\n"), "sfd-syntax", "BDFRef"),
    "huge-box": ("a.sfd", sfd(CHARACTERS, {13: ["BDFChar: 0 0 6 0 8000 0 8000\nz\n"]}),
                 "pixel-font-damaged", "BDFChar"),
    "huge-composite": ("a.sfd", with_lines("BDFRefChar: 0 1 8000 8000 N\n"), "pixel-font-damaged",
                       "BDFChar"),
    "not-kbitx": ("a.kbitx", "<svg/>", "xml-root", "<svg"),
    "no-glyphs": ("a.kbitx", kbitx([]), "pixel-font-empty", "<?xml"),
    "cut-xml": ("a.kbitx", KBITX[:KBITX.index(' w="')], "xml-syntax", "<g"),
    "bad-number": ("a.kbitx", KBITX.replace('w="3"', 'w="wide"'), "kbitx-syntax", "wide"),
    "nameless": ("a.kbitx", kbitx(['<g w="6"/>']), "kbitx-syntax", "<g"),
    "short-runs": ("a.kbitx", kbitx([kbitx_glyph(65, data=b"\2\2\x43")]), "kbitx-syntax", "<g"),
    "long-runs": ("a.kbitx", kbitx([kbitx_glyph(65, data=b"\2\2\x45")]), "kbitx-syntax", "<g"),
    "huge-side": ("a.kbitx", kbitx([kbitx_glyph(65, data=b"\xff\xff\xff\7\1")]), "kbitx-syntax",
                  "<g"),
    "huge-runs": ("a.kbitx", kbitx([kbitx_glyph(65, data=b"\x80\x3e\x80\x3e" + b"\x7f" * 63488)]),
                  "pixel-font-damaged", "<g"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_refuses_a_damaged_file(tmp_path, fault):
    name, text, code, fragment = FAULTS[fault]
    found = errors(build_diagnostics(tmp_path, save(tmp_path, text, name), expect=1))
    assert (found[0]["code"], found[0]["line"]) == (code, fragment and line_of(text, fragment))
    assert not (tmp_path / "font.ttf").exists()
