"""Repeated images are stored once."""
import numpy
import pytest

from kit import bitmapc, build, build_diagnostics, codes, write_manifest
from kit.agreement import assert_well_formed, sbix_records
from kit.art import picture, save_pictures
from kit.readers import FreeType, HarfBuzz, decompile, glyph_ids, premultiplied

TEXTS = [chr(0x1F400 + i) for i in range(100)]


@pytest.fixture
def hundred_copies(tmp_path):
    (tmp_path / "art").mkdir()
    for text in TEXTS:
        picture(1, 64).save(tmp_path / "art" / f"{ord(text):x}.png")
    return (tmp_path / "art" / "1f400.png").read_bytes()


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
@pytest.mark.parametrize("dedupe, glyphs, copies",
                         [("dupe", 100, 1), ("merge", 1, 1), ("none", 100, 100)])
def test_a_hundred_equal_pictures(tmp_path, hundred_copies, table, dedupe, glyphs, copies):
    manifest = {"sources": ["art"], "tables": [table], "dedupe": dedupe}
    # Chromium draws dupe records blank. Whoever asks for them is only reminded of that.
    found = build_diagnostics(tmp_path, manifest, "--werror")
    assert [note["code"] for note in found] == ["sbix-dupe"] * ((dedupe, table) == ("dupe", "sbix"))
    font = tmp_path / "font.ttf"
    assert font.read_bytes().count(hundred_copies) == copies
    ids = [glyph for glyph, in glyph_ids(font, TEXTS)]
    assert len(set(ids)) == glyphs
    freetype, harfbuzz = FreeType(font), HarfBuzz(font)
    for glyph in ids:
        assert numpy.array_equal(freetype.draw(glyph).pixels, premultiplied(picture(1, 64)))
        assert harfbuzz.png(glyph) == hundred_copies


def test_defaults(tmp_path, hundred_copies):
    def types(path):
        return [record[2] for record in sbix_records(decompile(path)).values()]

    manifest = {"sources": ["art"], "tables": ["sbix"]}
    warning, = build_diagnostics(tmp_path, manifest)
    assert warning["code"] == "sbix-dupe"
    assert "Chromium" in warning["message"] and "merge" in warning["message"]
    assert types(tmp_path / "font.ttf") == [b"png "] + [b"dupe"] * 99
    assert types(build(tmp_path, tmp_path / "art", "--tables", "sbix")) == [b"png "]
    assert types(build(tmp_path, manifest, output="font.woff2")) == [b"png "]


def test_merging_never_makes_a_sequence_of_other_text(tmp_path):
    save_pictures(tmp_path / "art", ["1f468.png", "1f3fd.png", "1f468-1f3fd.png"])
    for name in ("1f469.png", "1f468-200d-1f3fd.png"):
        picture("1f468.png").save(tmp_path / "art" / name)
    font = build(tmp_path, tmp_path / "art", "--tables", "sbix")
    man, woman, joined, toned_man, toned_woman = glyph_ids(
        font, ["👨", "👩", "👨\u200d🏽", "👨🏽", "👩🏽"])
    assert man == joined != woman
    assert (len(toned_man), len(toned_woman)) == (1, 2)
    assert {record[2] for record in sbix_records(assert_well_formed(font)).values()} == {b"png "}


def test_equal_images_with_other_metrics_stay_apart(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    glyphs = [{"text": "a", "image": "a.png"}, {"text": "b", "image": "a.png", "advance": 50},
              {"text": "c", "image": "a.png", "bearingY": 10}]
    for dedupe in ("dupe", "merge"):
        font = build(tmp_path, {"tables": ["sbix"], "dedupe": dedupe, "glyphs": glyphs})
        a, b, c = map(FreeType(font).draw, "abc")
        assert b.advance - a.advance > 16 and c.top == 10 != a.top


def test_size_budget(tmp_path, hundred_copies):
    size = build(tmp_path, tmp_path / "art", output="free.ttf").stat().st_size
    assert codes(build_diagnostics(tmp_path, tmp_path / "art", "--max-size", size - 1,
                                   expect=1)) == ["over-budget"]
    assert not (tmp_path / "font.ttf").exists()
    manifest = {"sources": ["art"], "dedupe": "merge", "maxSize": size}
    assert build_diagnostics(tmp_path, manifest) == []


def test_explain_accounts_for_the_savings(tmp_path, hundred_copies):
    manifest = write_manifest(tmp_path, {"sources": ["art"], "tables": ["CBDT", "sbix"]})
    text = bitmapc("build", manifest, "--explain", "-o", tmp_path / "font.ttf").stdout
    tables = decompile(tmp_path / "font.ttf").reader
    assert f"sbix: {len(tables['sbix'])} bytes" in text
    assert f"CBLC {len(tables['CBLC'])} + CBDT {len(tables['CBDT'])}" in text
    saved = 99 * (len(hundred_copies) - 2)
    assert f"99 repeated images became 'dupe' records: saved {saved}" in text
