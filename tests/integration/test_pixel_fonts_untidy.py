"""BDF, PCF and hex files as people save them, and malformed ones."""
import gzip
import re
import struct
import subprocess

import pytest

from kit import build, build_diagnostics, codes, errors, line_of
from kit.pixel import HOOK, bdf, glyph, save

CLEAN = bdf([glyph(32, []), glyph(65), glyph(0xE9, HOOK, advance=3)], COPYRIGHT="© Café")
ROW = "0041:" + "18" * 16 + "\n"


@pytest.fixture(scope="module")
def clean_font(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")
    return build(folder, save(folder, CLEAN)).read_bytes()


def outside_quotes(change):
    return re.sub(r'"[^"\n]*"|[^"]+', lambda m: m[0] if m[0][0] == '"' else change(m[0]), CLEAN)


FORMS = {
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "latin-1": CLEAN.encode("latin-1"),
    "no-last-newline": CLEAN.rstrip(),
    "ctrl-z": CLEAN + "\x1a",
    "lower-case": outside_quotes(str.lower),
    "tabs": outside_quotes(lambda text: text.replace(" ", " \t")),
    "no-break-spaces": outside_quotes(lambda text: text.replace(" ", "\xa0")),
    "padded-lines": "  " + CLEAN.replace("\n", " \t\n  "),
    "blank-lines": "\n" + CLEAN.replace("\n", "\n\n"),
    "comments": "COMMENT first\n" + CLEAN.replace("\n", "\nCOMMENT BBX 1\n"),
    "unquoted": CLEAN.replace('"', ""),
    "quoted-number": CLEAN.replace("PIXEL_SIZE 13", 'PIXEL_SIZE "13"'),
    "wrong-property-count": CLEAN.replace("STARTPROPERTIES 9", "STARTPROPERTIES 2"),
    "no-pixel-size": CLEAN.replace("PIXEL_SIZE 13\n", ""),
    "point-size": CLEAN.replace("PIXEL_SIZE 13", "POINT_SIZE 94\nRESOLUTION_Y 100")
    .replace("SIZE 13 72 72\n", ""),
    "no-line-metrics": re.sub(r"FONT_(A|DE)SCENT.*\n", "", CLEAN),
    "no-swidth": re.sub(r"SWIDTH.*\n", "", CLEAN),
    "no-dwidth": CLEAN.replace("DWIDTH 3 0\n", ""),
    "font-wide-dwidth": CLEAN.replace("DWIDTH 6 0\n", "").replace("CHARS 3", "DWIDTH 6 0\nCHARS 3"),
    "fractions": CLEAN.replace("DWIDTH 6 0", "DWIDTH 6.0 0.0"),
    "second-encoding": CLEAN.replace("ENCODING 65", "ENCODING -1 65"),
    "hex-encoding": CLEAN.replace("ENCODING 65", "ENCODING 0x41"),
    "long-rows": re.sub(r"(?m)^([0-9A-F]{2})$", r"\g<1>000000", CLEAN),
    "spare-blank-rows": CLEAN.replace("ENDCHAR", "00\nENDCHAR"),
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip-members": gzip.compress(b"COMMENT\n" * 999 + CLEAN[:99].encode())
    + gzip.compress(CLEAN[99:].encode()),
}


@pytest.mark.parametrize("form", FORMS)
def test_harmless_forms_give_the_same_font(tmp_path, clean_font, form):
    assert FORMS[form] not in (CLEAN, CLEAN.encode())
    assert build_diagnostics(tmp_path, save(tmp_path, FORMS[form])) == []
    assert (tmp_path / "font.ttf").read_bytes() == clean_font


@pytest.mark.parametrize("name", ["PROBE.BDF", "é f.bdf.gz", "probe.txt", "probe.pcf"])
def test_the_content_decides_the_format(tmp_path, clean_font, name):
    assert build(tmp_path, save(tmp_path, CLEAN, name)).read_bytes() == clean_font


@pytest.mark.parametrize("old, new, code", [
    ("CHARS 3", "CHARS 2", "bdf-untidy"), ("ENDFONT\n", "", "bdf-untidy"),
    ("\nA8\n", "\nA9\n", "bdf-untidy"), ("\n70\n", "\n7\n", "bdf-untidy"),
    ("DWIDTH 3", "DWITH 3", "bdf-untidy"), ("DESCENT 3", "DESCENT three", "property-ignored")])
def test_mended_faults_get_a_warning(tmp_path, clean_font, old, new, code):
    assert codes(build_diagnostics(tmp_path, save(tmp_path, CLEAN.replace(old, new)))) == [code]
    assert (tmp_path / "font.ttf").read_bytes() == clean_font


def test_a_negative_descent_is_turned_round(tmp_path):
    glyphs = [glyph(65, bottom=-2)]
    expected = build(tmp_path, save(tmp_path, bdf(glyphs))).read_bytes()
    found = build_diagnostics(tmp_path, save(tmp_path, bdf(glyphs, FONT_DESCENT=-3)))
    assert codes(found) == ["descent-negative"]
    assert (tmp_path / "font.ttf").read_bytes() == expected


def refusals(folder, content, name="probe.bdf"):
    found = build_diagnostics(folder, save(folder, content, name), expect=1)
    assert {item["file"] for item in found} == {str(folder / name)}
    assert not (folder / "font.ttf").exists()
    return found


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("old, new, culprit, words", [
    ("STARTFONT", "START", "START", "STARTFONT"),
    ("72 72", "72 72 3", "SIZE", "3 bits per pixel"),
    ("BBX 5 5 0 0", "BBX 5 5 0", "BBX 5", "BBX width height"),
    ("BBX 5 5", "BBX -5 5", "BBX -5", "0 or more"),
    ("BBX 5 5", "BBX 5 99999999999999999999", "BBX 5", "beyond 8192"),
    ("BBX 5 5", "BBX 8000 8000", "STARTCHAR char65", "more pixels"),
    ("ENCODING 65", "ENCODING A", "ENCODING A", "ENCODING code"),
    ("ENCODING 65\n", "", "STARTCHAR char65", "no ENCODING"),
    ("BBX 5 5 0 0\n", "", "STARTCHAR char65", "no BBX"),
    ("\nA8\n", "\nG8\n", "G8", "hex digits"),
    ("\nA8\n", "\n", "ENDCHAR\nSTARTCHAR char233", "4 of the 5 rows"),
    ("30\nENDCHAR", "30\nFF\nENDCHAR", "FF", "more rows"),
    ("30\nENDCHAR", "30", "STARTCHAR char233", "no ENDCHAR"),
    ("STARTCHAR char65\n", "", "BBX 5", "outside a glyph"),
    ("80\nENDCHAR\nENDFONT\n", "80\n", "80", "ends inside"),
    ("ENDFONT\n", "ENDFONT\n" + glyph(66), "STARTCHAR char66", "follows ENDFONT"),
], ids=lambda value: value[:12])
def test_malformed_bdf_names_its_line(tmp_path, old, new, culprit, words, newline):
    text = CLEAN.replace(old, new)
    [error] = errors(refusals(tmp_path, text.replace("\n", newline)))
    assert error["line"] == line_of(text, culprit)
    assert words in error["message"]


def test_a_file_cut_between_glyphs_is_refused(tmp_path):
    [found] = refusals(tmp_path, CLEAN[:CLEAN.index("STARTCHAR char233")])
    assert "without ENDFONT, after 2 glyphs" in found["message"]


@pytest.mark.parametrize("content", ["", bdf([])], ids=["empty", "no-glyphs"])
def test_a_font_needs_glyphs(tmp_path, content):
    assert codes(refusals(tmp_path, content)) == ["pixel-font-empty"]


def test_one_run_reports_every_fault(tmp_path):
    text = CLEAN.replace("\nA8\n", "\nXY\n").replace("BBX 3 4", "BBX 3 ?")
    assert [item["line"] for item in refusals(tmp_path, text)] == [
        line_of(text, "XY"), line_of(text, "?")]
    text = bdf([glyph(code) for code in range(65, 70)]).replace("ENCODING 69", "ENCODING E")
    assert [item["line"] for item in refusals(tmp_path, text)] == [line_of(text, "ENCODING E")]
    text = ROW + "0042 18\n" + ROW + "0043:181\n" + ROW.replace("8\n", "Z\n")
    assert [(item["code"], item["line"]) for item in refusals(tmp_path, text, "a.hex")] == [
        ("hex-syntax", 2), ("hex-syntax", 4), ("hex-syntax", 5)]


def test_too_many_glyphs(tmp_path):
    text = "".join(f"{0x10000 + code:X}{ROW[4:]}" for code in range(65536))
    [found] = refusals(tmp_path, text, "a.hex")
    assert (found["code"], found["line"]) == ("too-many-glyphs", 65536)


def test_a_pcf_cut_short_is_refused(tmp_path):
    pcf = subprocess.check_output(["bdftopcf", save(tmp_path, CLEAN)])
    for size in range(2, len(pcf), len(pcf) // 12):
        assert codes(refusals(tmp_path, pcf[:size], "a.pcf")) == ["pixel-font-damaged"]


def test_gzip_that_is_damaged_or_too_large(tmp_path):
    packed = gzip.compress(CLEAN.encode())
    assert codes(refusals(tmp_path, packed[:-20], "a.bdf.gz")) == ["gzip-damaged"]
    huge = packed[:-4] + bytes(1 << 20) + struct.pack("<I", 1 << 30)
    assert codes(refusals(tmp_path, huge, "a.bdf.gz")) == ["file-too-large"]
