"""Values that follow from the source in one place each, and that no other test would miss."""
import pytest
from fontTools.ttLib import TTFont

from kit import build, packed
from kit.art import picture, save_pictures
from kit.readers import FreeType, shape

GRIN, BEAM = "\U0001F600", "\U0001F601"


def test_windows_does_not_clip_ink_beyond_the_line(tmp_path):
    save_pictures(tmp_path, ["a.png"], 16)
    font = TTFont(build(tmp_path, {
        "font": {"unitsPerEm": 1000, "ascender": 800, "descender": -200}, "strikes": [{"ppem": 20}],
        "glyphs": [{"text": "A", "image": "a.png", "bearingY": 22},
                   {"text": "B", "image": "a.png", "bearingY": 7}]}))
    assert (font["OS/2"].usWinAscent, font["OS/2"].usWinDescent) == (1100, 450)
    assert (font["hhea"].ascent, font["hhea"].descent) == (800, -200)


@pytest.mark.parametrize("key, direction, field", [("advanceUnits", "ltr", "ax"),
                                                   ("verticalAdvanceUnits", "ttb", "ay")])
def test_glyphs_that_differ_by_less_than_a_pixel_are_not_merged(tmp_path, key, direction, field):
    save_pictures(tmp_path, ["a.png"], 16)
    font = build(tmp_path, {"dedupe": "merge", "strikes": [{"ppem": 16}], "glyphs": [
        {"text": GRIN, "image": "a.png", key: 2100}, {"text": BEAM, "image": "a.png", key: 2101}]})
    lines = shape(font, [GRIN, BEAM], f"--direction={direction}")
    assert [abs(line[0][field]) for line in lines] == [2100, 2101]


def test_a_glyphs_metrics_are_scaled_for_smaller_strikes(tmp_path):
    save_pictures(tmp_path, ["a.png"], 32)
    stated = {"bearingX": 2, "bearingY": 28, "advance": 40, "verticalBearingX": -18,
              "verticalBearingY": 6, "verticalAdvance": 48}
    font = build(tmp_path, {"strikes": [{"ppem": 32}, {"ppem": 16}],
                            "glyphs": [{"text": GRIN, "image": "a.png", **stated}]})
    for ppem in (32, 16):
        freetype = FreeType(font, ppem)
        freetype.draw(GRIN)
        m = freetype.face.glyph.metrics
        assert [m.horiBearingX, m.horiBearingY, m.horiAdvance, m.vertBearingX, m.vertBearingY,
                m.vertAdvance] == [value * 64 * ppem // 32 for value in stated.values()]


@pytest.mark.parametrize("size, shrunk", [((60, 300), (26, 128)), ((60, 200), (38, 128)),
                                          ((300, 128), (255, 109))], ids=str)
def test_art_too_tall_or_wide_for_cbdt_is_shrunk(tmp_path, size, shrunk):
    save_pictures(tmp_path / "art", ["1f602.png", "1f603.png"], 128)
    picture(0, *size).save(tmp_path / "art" / "1f600.png")
    drawn = FreeType(build(tmp_path, tmp_path / "art")).draw(GRIN)
    assert drawn.pixels.shape[1::-1] == pytest.approx(shrunk, abs=2)


@pytest.mark.parametrize("tag, content", [
    ("meta", packed.pack("4I4sII4s", 1, 0, 0, 1, b"dlng", 28, 4, b"Zsye")),
    ("gasp", packed.pack("4H", 1, 1, 0xFFFF, 15))])
def test_a_subset_keeps_the_tables_that_name_no_glyph(tmp_path, tag, content):
    font = packed.save(tmp_path, {**packed.cbdt_font(), tag: content})
    subset = build(tmp_path, font, "--subset", "41", output="subset.ttf")
    assert packed.tables_of(subset.read_bytes())[tag] == content


@pytest.mark.parametrize("heights", [(64, 48), (48, 64)], ids=str)
def test_the_taller_of_two_equally_common_heights_sets_the_ppem(tmp_path, heights):
    for name, height in zip(["1f600.png", "1f601.png"], heights):
        save_pictures(tmp_path / "art", [name], height)
    assert FreeType(build(tmp_path, tmp_path / "art")).ppems == [55]
