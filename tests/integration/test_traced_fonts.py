"""A traced font as the input of another build, and of the reports."""
import json
import shutil
import subprocess

import freetype
import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from PIL import Image

from kit import (EXAMPLES, WITH_BITMAPC_ON_PATH, bitmapc, build, build_diagnostics, codes,
                 diagnostics)
from kit.bases import raw_tables
from kit.pixel import ARROW, HOOK, bdf, drawn_ink, glyph, ink, ink_of, save
from kit.readers import Drawn, assert_sanitizes, bitmap_pixels

BAR = ["####"]


def outline_ink(font, character, ppem=13):
    face = freetype.Face(str(font))
    face.set_pixel_sizes(0, ppem)
    face.load_char(character, freetype.FT_LOAD_NO_BITMAP | freetype.FT_LOAD_RENDER)
    slot = face.glyph
    return drawn_ink(Drawn(bitmap_pixels(slot.bitmap) / 255, slot.bitmap_left, slot.bitmap_top, 0))


def traced_font(folder, kind="ttf"):
    source = save(folder, bdf([glyph(65), glyph(66, HOOK), glyph(67, left=1)]))
    return build(folder, source, "--trace", output=f"traced.{kind}")


@pytest.fixture(params=["ttf", "woff2"])
def traced(request, tmp_path):
    return traced_font(tmp_path, request.param)


def test_a_rebuild_changes_nothing(tmp_path, traced):
    for form in (traced, tmp_path / "dump.json", tmp_path / "dump.ttx"):
        if form != traced:
            bitmapc("dump", traced, "-o", form)
        again = build(tmp_path, form, "--werror", output=f"again{traced.suffix}")
        assert raw_tables(again) | {"head": None} == raw_tables(traced) | {"head": None}, form


def test_a_subset_is_traced_anew(tmp_path, traced):
    font = build(tmp_path, traced, "--subset", "42-43", "--werror")
    assert set(TTFont(font).getBestCmap()) - {32} == {66, 67}
    assert [outline_ink(font, c) for c in "BC"] == [ink(HOOK), ink(ARROW, 1)]
    assert_sanitizes(font)


def test_as_a_base_it_gets_outlines_for_new_and_changed_glyphs(tmp_path, traced):
    more = save(tmp_path, bdf([glyph(65, BAR), glyph(68, BAR, bottom=2)]), "more.bdf")
    font = build(tmp_path, more, "--base", traced, "--werror")
    expected = [ink(BAR), ink(HOOK), ink(ARROW, 1), ink(BAR, bottom=2)]
    assert [outline_ink(font, c) for c in "ABCD"] == [ink_of(font, c) for c in "ABCD"] == expected
    assert_sanitizes(font)


def test_other_strikes_bring_other_outlines(tmp_path, traced):
    font = build(tmp_path, traced, "--strikes", 26, "--werror")
    assert outline_ink(font, "B", 26) == ink_of(font, "B", 26) != {}


def test_the_chosen_strike_stays_chosen(tmp_path):
    large = save(tmp_path, bdf([glyph(65, HOOK, advance=12)], 26), "large.bdf")
    bitmapc("build", save(tmp_path, bdf([glyph(65)])), large, "--trace-ppem", 13,
            "-o", tmp_path / "both.ttf")
    bitmapc("dump", tmp_path / "both.ttf", "-o", tmp_path / "dump.json")
    for form in ("both.ttf", "dump.json"):
        assert outline_ink(build(tmp_path, tmp_path / form), "A") == ink(ARROW)


def test_the_outlines_can_be_dropped(tmp_path, traced):
    font = build(tmp_path, traced, "--trace=false", "--werror", output="font.otb")
    assert not {"glyf", "loca", "prep", "PIXL"} & set(TTFont(font).keys())
    assert ink_of(font, "C") == ink(ARROW, 1)
    [fault] = build_diagnostics(tmp_path, traced, "--tables", "sbix", expect=1)
    assert "--trace=false" in fault["message"]


def test_a_strike_edited_elsewhere_is_found_by_check_and_mended_by_a_build(tmp_path):
    font = TTFont(traced_font(tmp_path))
    other = TTFont(build(tmp_path, save(tmp_path, bdf([glyph(65), glyph(66, BAR),
                                                       glyph(67, left=1)]))))
    assert font.getGlyphOrder() == other.getGlyphOrder()
    font["EBLC"], font["EBDT"] = other["EBLC"], other["EBDT"]
    font.save(tmp_path / "edited.ttf")
    [finding] = diagnostics("check", tmp_path / "edited.ttf")
    assert finding["code"] == "outlines-stale" and "U+0042" in finding["message"]
    assert outline_ink(build(tmp_path, tmp_path / "edited.ttf"), "B") == ink(BAR)


@pytest.mark.parametrize("redraw", [
    lambda points: points.translate((5, 0)),
    lambda points: points.__setitem__(1, (points[1][0], points[1][1] - 64)),
    lambda points: points.transform(((-1, 0), (0, 1)))], ids=["off-grid", "slanted", "reversed"])
def test_outlines_redrawn_elsewhere_are_kept(tmp_path, redraw):
    font = TTFont(traced_font(tmp_path))
    redraw(font["glyf"]["B"].coordinates)
    font["hmtx"]["B"] = (6 * 64, min(x for x, _ in font["glyf"]["B"].coordinates))
    font.save(tmp_path / "edited.ttf")
    assert codes(diagnostics("check", tmp_path / "edited.ttf")) == ["outlines-stale"]
    assert codes(build_diagnostics(tmp_path, tmp_path / "edited.ttf")) == ["table-dropped"]
    assert TTFont(tmp_path / "font.ttf")["glyf"]["B"].coordinates == font["glyf"]["B"].coordinates


def test_kerning_stays_with_the_em_or_is_reported(tmp_path):
    save(tmp_path, bdf([glyph(65), glyph(66, HOOK)]))
    for em, expected in (1300, []), (1000, ["em-changed", "table-dropped"]):
        font = TTFont(build(tmp_path, {"font": {"unitsPerEm": em},
                                       "strikes": [{"bdf": "probe.bdf"}]}))
        addOpenTypeFeaturesFromString(font, "feature kern { pos A B -100; } kern;")
        font.save(tmp_path / "kerned.otb")
        assert codes(build_diagnostics(tmp_path, tmp_path / "kerned.otb", "--trace")) == expected
        assert ("GPOS" in TTFont(tmp_path / "font.ttf")) == (not expected)
        assert outline_ink(tmp_path / "font.ttf", "B") == ink(HOOK)


def test_the_reports_see_the_pixels(tmp_path, traced):
    plain = build(tmp_path, tmp_path / "probe.bdf", output="plain.otb")
    assert diagnostics("check", traced) == []
    report = json.loads(bitmapc("inspect", traced, "--json").stdout)
    assert report["tracedPpem"] == 13 and "0041-0043" in report["coverage"]["ranges"]
    pictures = []
    for font in (plain, traced):
        bitmapc("preview", font, "--text", "CAB", "--werror", "-o", tmp_path / "text.png")
        pictures.append(Image.open(tmp_path / "text.png").tobytes())
    assert pictures[0] == pictures[1]
    bitmapc("dump", traced, "-o", tmp_path / "back.bdf")
    assert [ink_of(tmp_path / "back.bdf", c) for c in "BC"] == [ink(HOOK), ink(ARROW, 1)]
    changed = build(tmp_path, save(tmp_path, bdf([glyph(65), glyph(66, BAR), glyph(67, left=1)])),
                    "--trace", output=f"changed{traced.suffix}")
    assert "1 changed" in bitmapc("diff", traced, changed, expect=1).stdout


def test_the_example_builds_a_whole_release(tmp_path):
    shutil.copytree(EXAMPLES / "pixel", tmp_path / "pixel")
    process = subprocess.run(["sh", "release.sh", "manifest.json", "pebble"], text=True, check=True,
                             cwd=tmp_path / "pixel", env=WITH_BITMAPC_ON_PATH, capture_output=True)
    assert "warning" not in process.stderr
    dist, source = tmp_path / "pixel" / "dist", EXAMPLES / "pixel" / "pebble.bdf"
    for character in "Ag&":
        expected = ink_of(source, character)
        for name in ("pebble.otb", "pebble.ttf", "pebble.bdf", "pebble.pcf"):
            assert ink_of(dist / name, character) == expected
        for name in ("pebble.ttf", "pebble.woff2", "pebble.woff"):
            assert outline_ink(dist / name, character, 10) == expected
    assert ink_of(dist / "pebble.bdf", "\u2010") == ink_of(source, "-")
