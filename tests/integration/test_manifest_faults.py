"""Bad manifests: each fault is named, with its line, its path and a remedy."""
import json

import pytest

from kit import build_diagnostics, codes, errors
from kit.art import save_pictures

GLYPH = {"text": "A", "image": "a.png"}
SHEET = {"image": "a.png", "cellWidth": 16, "cellHeight": 16}


@pytest.fixture
def folder(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png"])
    save_pictures(tmp_path / "art", ["1f600.png"])
    return tmp_path


def faults(folder, content):
    content = content if isinstance(content, bytes) else content.encode()
    (folder / "manifest.json").write_bytes(content)
    found = build_diagnostics(folder, folder / "manifest.json", expect=1)
    assert not (folder / "font.ttf").exists()
    assert all("; " in d["message"] for d in found)
    return errors(found)


def test_every_fault_in_one_run(folder):
    found = faults(folder, """{
      "font": { "famly": "X", "version": 1.0, "weight": 1001 },
      "tables": ["CBDT",
                 "COLR"],
      "strikes": [{ "ppem": "32" }],
      "optimize": "none",
      "glyphs": [
        { "unicode": "1F60G", "image": "a.png" },
        { "text": "B", "name": "\\"\\u00e9\\\\",
          "image": "gone.png" },
        7
      ],
      "optimize": "lossy",
      "aliases": { "43": "nobody" }
    }""")
    assert sorted((d["line"], d["path"], d["code"]) for d in found) == [
        (2, "font.famly", "key-unknown"), (2, "font.version", "type-wrong"),
        (2, "font.weight", "value-out-of-range"), (4, "tables[1]", "value-invalid"),
        (5, "strikes[0].ppem", "type-wrong"), (8, "glyphs[0].unicode", "sequence-invalid"),
        (10, "glyphs[1].image", "file-unreadable"), (11, "glyphs[2]", "type-wrong"),
        (13, "optimize", "key-repeated"), (14, "aliases.43", "glyph-unknown")]
    assert {d["file"] for d in found} == {str(folder / "manifest.json")}


@pytest.mark.parametrize("keys, path, code, words", [
    ({"Sources": "art"}, "Sources", "key-unknown", 'did you mean "sources"'),
    ({"strikes": [{"ppem": 9, "tables": []}]}, "strikes[0].tables", "value-invalid", "empty"),
    ({"glyphs": [{**GLYPH, "name": "a" * 256}]}, "glyphs[0].name", "value-invalid", "255 bytes"),
    ({"aliases": {"a": "1F600"}}, "aliases.a", "sequence-invalid", "two digits"),
    ({"aliases": {"42": "e"}}, "aliases.42", "glyph-unknown", '"0065"'),
    ({"subset": {"ranges": "1F600-"}}, "subset.ranges", "value-invalid", "range"),
    ({"font": {"ascender": 9, "descender": 9}}, "font.descender", "value-invalid", "negative"),
    ({"family": "X"}, "family", "key-unknown", 'move it into "font"'),
    ({"quality": None}, "quality", "type-wrong", "leave it out"),
    ({"quality": 1.5}, "quality", "type-wrong", "not whole"),
    ({"quality": 1e300}, "quality", "value-out-of-range", "0 to 100"),
    ({"strikes": {"ppem": 9}}, "strikes", "type-wrong", "put it in [ ]"),
    ({"tables": []}, "tables", "value-invalid", "empty"),
    ({"maxSize": "big"}, "maxSize", "value-invalid", "900kB"),
    ({"font": {"family": " "}}, "font.family", "value-invalid", "empty"),
    ({"font": {"date": "2023-02-29"}}, "font.date", "value-invalid", "2025-03-01"),
    ({"font": {"date": "01/02/2024"}}, "font.date", "value-invalid", "2025-03-01"),
    ({"font": {"version": "v1"}}, "font.version", "value-invalid", "1.000"),
    ({"font": {"vendor": "TOOLONG"}}, "font.vendor", "value-invalid", "four"),
    ({"font": {"names": {"x": "y"}}}, "font.names.x", "value-invalid", "name ID"),
    ({"font": {"license": "a", "names": {"13": "b"}}}, "font.names.13", "key-repeated", "twice"),
    ({"font": {"space": False, "spaceWidth": 1}}, "font.spaceWidth", "keys-conflict", "space"),
    ({"sources": ["nowhere"]}, "sources[0]", "file-unreadable", "nowhere"),
    ({"sources": ["art/*.svg"]}, "sources[0]", "no-images", "*.svg"),
    ({"sources": ["art\new"]}, "sources[0]", "value-invalid", "backslash"),
    ({"strikes": [{"ppem": "27"}, {"ppem": 27}]}, "strikes[0].ppem", "type-wrong", "the quotes"),
    ({"strikes": [{"bitDepth": 16}]}, "strikes[0].bitDepth", "value-invalid", "8 or 32"),
    ({"strikes": [{"ppemX": 9}]}, "strikes[0]", "key-missing", "ppemY"),
    ({"strikes": [{"bdf": "gone.bdf"}]}, "strikes[0].bdf", "file-unreadable", "gone.bdf"),
    ({"strikes": [{"charset": "KOI8-R"}]}, "strikes[0].charset", "key-missing", "bdf"),
    ({"strikes": [{"name": "x", "ppem": 8}, {"name": "x", "ppem": 9}]}, "strikes[1].name",
     "name-repeated", "rename"),
    ({"strikes": [{"ppem": n + 1} for n in range(257)], "tables": "sbix"}, "strikes[256]",
     "too-many-strikes", "256"),
    ({"strikes": [{"ppem": 9}], "glyphs": [{"text": "A", "images": {"8": "a.png"}}]},
     "glyphs[0].images.8", "strike-unknown", '"8"'),
    ({"glyphs": [{"image": "a.png"}]}, "glyphs[0]", "key-missing", "unicode"),
    ({"glyphs": [{"unicode": "D800", "image": "a.png"}]}, "glyphs[0].unicode", "sequence-invalid",
     "surrogates"),
    ({"glyphs": [{"unicode": "😀", "image": "a.png"}]}, "glyphs[0].unicode", "sequence-invalid",
     '"text"'),
    ({"glyphs": [{"text": "a" * 65, "image": "a.png"}]}, "glyphs[0].text", "sequence-invalid",
     "64"),
    ({"glyphs": [{**GLYPH, "dupe": "41"}]}, "glyphs[0].dupe", "keys-conflict", "image"),
    ({"glyphs": [{**GLYPH, "crop": {"x": 30, "y": 0, "width": 3, "height": 3}}]}, "glyphs[0].crop",
     "sheet-cell-outside", "32"),
    ({"glyphs": [{**GLYPH, "width": 9}]}, "glyphs[0].width", "key-missing", "components"),
    ({"glyphs": [GLYPH, {"text": "B", "flip": "C0"}]}, "glyphs[1].flip", "glyph-unknown", "C0"),
    ({"glyphs": [GLYPH, {"text": "A", "image": "b.png"}]}, "glyphs[1].text", "sequence-conflict",
     "U+0041"),
    ({"glyphs": [{**GLYPH, "name": "n"}, {"name": "n", "image": "b.png"}]}, "glyphs[1].name",
     "name-repeated", '"n"'),
    ({"sources": "art", "glyphs": [{"unicode": "1F600", "image": "a.png"}]}, "glyphs[0].image",
     "sequence-conflict", "1f600.png"),
    ({"glyphOrder": ["41", "U+0041"]}, "glyphOrder[1]", "value-invalid", "already listed"),
    ({"aliases": {"42": "43", "43": "42"}}, "aliases.42", "alias-cycle", "U+0042"),
    ({"aliases": {"smile": "41"}}, "aliases.smile", "sequence-invalid", "hexadecimal"),
    ({"aliasFile": "gone.txt"}, "aliasFile", "file-unreadable", "gone.txt"),
    ({"extraTables": {"CBLC": "a.png"}}, "extraTables.CBLC", "value-invalid", "base"),
    ({"extraTables": {"metadata": "a.png"}}, "extraTables.metadata", "value-invalid", "four"),
    ({"subset": {"ranges": "9-1"}}, "subset.ranges", "value-invalid", "rising"),
    ({"sheets": [SHEET]}, "sheets[0]", "key-missing", "text"),
    ({"sheets": [{**SHEET, "text": "B", "cellWidth": 8, "margin": 8}]}, "sheets[0]", "key-missing",
     "2 cells if the margin is also on the right, and 3"),
    ({"sheets": [{**SHEET, "text": "B", "columns": 3}]}, "sheets[0].columns", "sheet-too-small",
     "only 2"),
    ({"glyphs": [{"unicode": "41\u00a042", "image": "a.png"}]}, "glyphs[0].unicode",
     "sequence-invalid", "no-break space"),
    ({"sheets": [{**SHEET, "text": "BCDEF"}]}, "sheets[0].text", "sheet-too-small", "2 by 2"),
    ({"sheets": [{**SHEET, "text": "BB"}]}, "sheets[0].text", "sequence-conflict", "U+0042"),
    ({"sheets": [{**SHEET, "cellWidth": 33, "text": "B"}]}, "sheets[0]", "sheet-too-small", "32"),
    ({"sheets": [{**SHEET, "image": "gone.png", "text": "B"}]}, "sheets[0].image",
     "file-unreadable", "gone.png"),
])
def test_one_fault_gives_one_error(folder, keys, path, code, words):
    [fault] = faults(folder, json.dumps({"glyphs": [GLYPH], **keys}))
    assert (fault["path"], fault["code"]) == (path, code)
    assert words in fault["message"]


@pytest.mark.parametrize("content, line, code, words", [
    ("", None, "json-syntax", "empty"),
    ('{\n"sources": ["art"],\n}', 3, "json-syntax", "remove the comma"),
    ('{\n// art\n}', 2, "json-syntax", "no comments"),
    ("{\n'sources': 1}", 2, "json-syntax", "double quotes"),
    ('{\n“sources”: 1}', 2, "json-syntax", "double quotes"),
    ('{\r\r"sources": "art\\emoji"}', 3, "json-syntax", "between the folders"),
    ('{"sources": ["art"\n', 2, "json-syntax", "cut short"),
    ("[]", 1, "type-wrong", "an object"),
    ('{\r\n"font": {"family": "Café"}}'.encode("cp1252"), 2, "text-encoding", "0xE9"),
    ("{\n}".encode("utf-16")[:-1], 2, "text-encoding", "UTF-16"),
    (b"{ \n\0}", 2, "text-encoding", "zero byte"),
    ('{"x":' + "[" * 64 + "]" * 64 + "}", 1, "nesting-too-deep", "64"),
    ('{"x":' + "[" * 63 + "]" * 63 + "}", 1, "key-unknown", '"x"'),
    pytest.param("[" * 1_000_000, 1, "nesting-too-deep", "64", id="million"),
    pytest.param('{"aliases": {' + "".join(f'"{n + 0x100:X}": "100",\n' for n in range(30))
                 + '"101": "100"}}', 31, "key-repeated", "line 2", id="long-map"),
])
def test_faults_of_syntax_and_encoding(folder, content, line, code, words):
    fault = faults(folder, content)[0]
    assert (fault["line"], fault["code"]) == (line, code)
    assert words in fault["message"]


def test_an_oversized_manifest_is_refused_unread(folder):
    with open(folder / "manifest.json", "wb") as file:
        file.truncate((256 << 20) + 1)
    found = build_diagnostics(folder, folder / "manifest.json", expect=1)
    assert codes(found) == ["file-too-large"]


def test_too_many_glyphs_are_reported_once(folder):
    glyphs = [{"name": f"g{n}", "image": "a.png"} for n in range(65540)]
    assert codes(faults(folder, json.dumps({"glyphs": glyphs}))) == ["too-many-glyphs"]


def test_a_refinement_that_finds_no_glyph_is_not_silent(folder):
    found = build_diagnostics(folder, {"sources": "art", "glyphs": [
        {"unicode": "1F601", "bearingY": 9}, {"unicode": "2003", "advance": 9}]})
    assert [(d["path"], d["code"]) for d in found] == [
        ("glyphs[0]", "glyph-without-art"), ("glyphs[0].bearingY", "setting-unused")]
