"""Pixel fonts under several options at once: bases, subsets, single sizes and tracing."""
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import bitmapc, build, build_diagnostics, diagnostics
from kit.pixel import ARROW, HOOK, bdf, glyph, ink, ink_of, save
from kit.readers import assert_sanitizes, shape


def advance_at(font, ppem, text="A", direction="ltr"):
    [[shaped]] = shape(font, [text], f"--font-size={ppem}", f"--direction={direction}")
    return shaped["ax"] - shaped["ay"]


@pytest.fixture
def sizes(tmp_path):
    """Their advances are not in proportion, and only the first has a B."""
    return (save(tmp_path, bdf([glyph(65, advance=6), glyph(66, HOOK)], 10), "10.bdf"),
            save(tmp_path, bdf([glyph(65, advance=7)], 16), "16.bdf"))


def test_a_subset_of_one_size_has_that_sizes_advances(tmp_path, sizes):
    both = build(tmp_path, sizes[0], sizes[1], output="both.otb")
    assert advance_at(build(tmp_path, both, "--strikes", 10, "--subset", "41"), 10) == 6


def test_a_size_that_is_added_and_split_off_has_its_own_advances(tmp_path, sizes):
    base = build(tmp_path, sizes[0], output="base.otb")
    bitmapc("build", sizes[1], "--base", base, "--split-strikes", "-o", tmp_path / "a.otb")
    assert [advance_at(tmp_path / f"a-{ppem}.otb", ppem) for ppem in (10, 16)] == [6, 7]


@pytest.mark.parametrize("flags", [["--split-strikes"], ["--strikes", 16]])
def test_text_that_loses_its_only_strike_is_reported_and_can_be_unmapped(tmp_path, sizes, flags):
    command = ["build", build(tmp_path, sizes[0], sizes[1], output="both.otb"), *flags,
               "-o", tmp_path / "a.otb"]
    [warning] = diagnostics(*command)
    assert warning["code"] == "glyph-blank" and "U+0042" in warning["message"]
    bitmapc(*command, "--subset", "0-10FFFF", "--werror")
    cmap = TTFont(max(tmp_path.glob("a*.otb"))).getBestCmap()
    assert 65 in cmap and 66 not in cmap


@pytest.mark.parametrize("flags", [[], ["--trace"]])
def test_a_composite_grows_with_a_replaced_part(tmp_path, flags):
    save(tmp_path, bdf([glyph(65, HOOK)]))
    base = build(tmp_path, {"strikes": [{"bdf": "probe.bdf"}], "glyphs": [
        {"text": "B", "components": [{"glyph": "41"}], "bearingY": 5, "advance": 6},
        {"text": "C", "components": [{"glyph": "42"}], "bearingY": 5, "advance": 6}]},
        "--layout", "smallest", output="base.otb")
    font = build(tmp_path, save(tmp_path, bdf([glyph(65, ARROW)])), "--base", base, *flags)
    assert ink_of(font, "B") == ink_of(font, "C") == ink(ARROW)


@pytest.mark.parametrize("flags", [[], ["--trace"]])
def test_vertical_advances_reach_the_shaper(tmp_path, flags):
    upright = glyph(65).replace("BBX", "DWIDTH1 0 -17\nVVECTOR 3 9\nBBX")
    font = build(tmp_path, save(tmp_path, bdf([upright, glyph(66)])), *flags)
    assert [advance_at(font, 13, text, "ttb") for text in "AB"] == [17, 13]
    if flags:
        assert_sanitizes(font)


@pytest.mark.parametrize("stated, line", [({"descender": -400}, (700, -400)),
                                          ({"ascender": 900}, (900, -300))])
def test_the_edge_of_the_line_that_is_not_stated_stays_the_files(tmp_path, sizes, stated, line):
    font = build(tmp_path, {"strikes": [{"bdf": "10.bdf"}], "font": {"unitsPerEm": 1000, **stated}})
    assert (TTFont(font)["hhea"].ascent, TTFont(font)["hhea"].descent) == line


def test_advances_in_units_are_in_the_traced_em(tmp_path, sizes):
    def entry(**keys):
        return {"strikes": [{"bdf": "10.bdf"}], "trace": True, "glyphs": [{"text": "A", **keys}]}
    assert advance_at(build(tmp_path, entry(advanceUnits=9 * 64), "--werror"), 10) == 9
    assert advance_at(build(tmp_path, entry(advance=10)), 10) == 10
    assert advance_at(build(tmp_path, sizes[0], "--trace", "--advance-units", 8 * 64), 10) == 8
    found = build_diagnostics(tmp_path, entry(advance=10, advanceUnits=64))
    assert [(d["code"], d["path"]) for d in found] == [("setting-unused", "glyphs[0].advanceUnits")]


def test_master_art_that_a_new_strike_would_shrink_is_noted(tmp_path):
    Image.new("1", (6, 10)).save(tmp_path / "a.png")
    manifest = {"tables": "EBDT", "glyphs": [{"text": "A", "image": "a.png"}],
                "strikes": [{"ppem": 10, "lineMetrics": {"ascender": 8, "descender": -2}}]}
    [note] = build_diagnostics(tmp_path, manifest, "--strikes", "10,20")
    assert note["code"] == "art-resized" and "--size 20" in note["message"]
    font = build(tmp_path, manifest, "--strikes", "10,20", "--size", 20)
    assert [len(ink_of(font, "A", ppem)) for ppem in (10, 20)] == [60, 240]
