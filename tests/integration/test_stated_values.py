"""Values that follow from the source in one place each, and that no other test would miss."""
import json

import pytest
from fontTools.ttLib import TTFont

from kit import EXAMPLES, bitmapc, build, build_diagnostics, diagnostics, packed, pixel
from kit.agreement import sbix_records
from kit.art import assert_draws, picture, save_pictures
from kit.readers import FreeType, assert_sanitizes, decompile, shape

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


@pytest.mark.parametrize("key, unused_in, used_in", [
    ({"ppi": 144}, "CBDT", "sbix"), ({"ppemX": 20}, "sbix", "CBDT"),
    ({"bitDepth": 8}, "sbix", "EBDT")])
def test_a_strikes_key_that_its_tables_lack_gets_a_note(tmp_path, key, unused_in, used_in):
    save_pictures(tmp_path, ["a.png"], 16)
    manifest = {"strikes": [{"ppem": 14, **key}], "glyphs": [{"text": "A", "image": "a.png"}]}
    for table, paths in (unused_in, [f"strikes[0].{name}" for name in key]), (used_in, []):
        found = build_diagnostics(tmp_path, manifest, "--tables", table)
        assert [note["path"] for note in found if note["code"] == "setting-unused"] == paths


def test_the_depth_of_a_traced_kit_is_not_called_unused(tmp_path):
    assert diagnostics("build", EXAMPLES / "grey" / "manifest.json", "--tables", "EBDT",
                       "--bit-depth", 1, "-o", tmp_path / "grey.css") == []


@pytest.mark.parametrize("flags", [["--windows"], ["--tables", "sbix"]])
def test_empty_outlines_go_when_windows_is_switched_off(tmp_path, flags):
    save_pictures(tmp_path, ["1f600.png"])
    old = build(tmp_path, tmp_path / "1f600.png", *flags, output="old.ttf")
    assert "glyf" in TTFont(build(tmp_path, old, "--tables", "CBDT"))
    font = build(tmp_path, old, "--tables", "CBDT", "--windows=false")
    assert not {"glyf", "loca"} & set(TTFont(font).keys())
    assert (FreeType(font).draw(GRIN).pixels == FreeType(old).draw(GRIN).pixels).all()
    assert_sanitizes(font)


def test_a_blank_character_is_blamed_on_the_sequence_that_has_it(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    found = build_diagnostics(tmp_path, {"glyphs": [{"text": ["A", "BC"], "image": "a.png"}]})
    assert ["because U+0042 U+0043 needs" in warning["message"] for warning in found] == [True] * 2


@pytest.mark.parametrize("aliases, names", [
    ({"1F600": "1F601", "263A": "u1F600"}, {GRIN: "u1F601", "\u263a": "u1F600"}),
    ({"1F600": "u1F601", "1F601": "u1F600"}, {GRIN: "u1F601", BEAM: "u1F600"})])
def test_an_alias_takes_a_name_of_the_base_before_a_sequence(tmp_path, aliases, names):
    save_pictures(tmp_path, ["u1F600.png", "u1F601.png"])
    base = build(tmp_path, {"glyphs": [{"name": name, "unicode": name[1:], "image": f"{name}.png"}
                                       for name in ("u1F600", "u1F601")]}, output="base.ttf")
    font = FreeType(build(tmp_path, {"base": base.name, "aliases": aliases}))
    for text, name in names.items():
        assert (font.draw(text).pixels == FreeType(base).draw(chr(int(name[1:], 16))).pixels).all()


def test_reports_name_a_glyph_by_its_emoji(tmp_path):
    save_pictures(tmp_path / "art", ["1f9d1-200d-1f4bb.png", "1f1e9-1f1ea.png"])
    font = build(tmp_path, tmp_path / "art", "--reversed-sequences", "--legacy-private-use")
    bitmapc("preview", font, "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "technologist" in page and "Germany" in page


def test_art_that_an_input_fonts_picture_hides_is_reported(tmp_path):
    save_pictures(tmp_path / "art", ["1f1e9-1f1ea.png"])
    flags = save_pictures(tmp_path / "flags", ["DE.png", "ES.png"])
    old = build(tmp_path, tmp_path / "art", output="old.ttf")
    found = build_diagnostics(tmp_path, old, "--flags", tmp_path / "flags")
    [hidden] = [warning for warning in found if warning["code"] == "picture-hidden"]
    assert hidden["file"].endswith("DE.png") and "(1 in all)" in hidden["message"]
    font = build(tmp_path, {"flags": "flags"}, "--base", old)
    assert_draws(font, {"1F1E9 1F1EA": flags["DE.png"], "1F1EA 1F1F8": flags["ES.png"]})


def test_a_subset_keeps_the_pitch_and_the_rights(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    old = TTFont(build(tmp_path, tmp_path / "art", "--fixed-pitch"))
    old["OS/2"].fsType, old["OS/2"].yStrikeoutPosition, old["OS/2"].panose.bWeight = 4, 530, 6
    old.save(tmp_path / "old.ttf")
    new = TTFont(build(tmp_path, tmp_path / "old.ttf", "--subset", "1F600"))
    assert (new["OS/2"].fsType, new["OS/2"].yStrikeoutPosition) == (4, 530)
    assert vars(new["OS/2"].panose) == vars(old["OS/2"].panose) and new["post"].isFixedPitch


def test_a_traced_font_has_the_stated_pitch(tmp_path):
    source = pixel.save(tmp_path, pixel.bdf([pixel.glyph(65)]))
    assert [TTFont(build(tmp_path, source, "--trace", *flags))["post"].isFixedPitch
            for flags in ([], ["--fixed-pitch=false"])] == [1, 0]


def test_art_too_wide_for_a_bases_cbdt_is_shrunk(tmp_path):
    picture(0, 128).save(tmp_path / "1f600.png")
    picture(1, 300, 100).save(tmp_path / "1f601.png")
    base = build(tmp_path, tmp_path / "1f600.png", output="base.ttf")
    font = build(tmp_path, tmp_path / "1f601.png", "--base", base)
    assert FreeType(font).draw(BEAM).pixels.shape[:2] == (85, 255)


@pytest.mark.parametrize("flags", ["-o a.css --json-map a-demo.html", "-o a.ttf --depfile a.ttf",
                                   "-o a.ttf --depfile a.d --css-map ./a.d"])
def test_two_outputs_of_one_name_are_refused(tmp_path, flags):
    save_pictures(tmp_path, ["1f600.png"])
    bitmapc("build", "1f600.png", *flags.split(), cwd=tmp_path, expect=1)
    assert [file.name for file in tmp_path.iterdir()] == ["1f600.png"]


def test_two_maps_of_one_name_in_a_new_folder_are_refused(tmp_path):
    save_pictures(tmp_path, ["1f600.png"])
    bitmapc("build", "1f600.png", "-o", "a.ttf", "--json-map", "new/map", "--css-map", "./new/map",
            cwd=tmp_path, expect=1)
    assert [file.name for file in tmp_path.rglob("*") if file.is_file()] == ["1f600.png"]


def test_the_map_of_a_font_has_no_names_that_were_made_up(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png"])
    old = build(tmp_path, {"glyphs": [{"unicode": "2B50", "image": "a.png"},
                                      {"unicode": "E000", "name": "uFO", "image": "b.png"}]})
    build(tmp_path, old, "--json-map", tmp_path / "map.json", output="new.ttf")
    assert json.loads((tmp_path / "map.json").read_text()) == {"star": "\u2b50", "uFO": "\ue000"}


def test_an_unused_setting_is_a_note_that_says_what_it_needs(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    [by_flag] = build_diagnostics(tmp_path, tmp_path / "art", "--quality", "10", "--werror")
    [by_key] = build_diagnostics(tmp_path, {"sources": "art", "quality": 10})
    for found in (by_flag, by_key):
        assert (found["severity"], found["code"]) == ("note", "setting-unused")
        assert "--optimize lossy" in found["message"]
    assert (by_key["path"], by_key["line"]) == ("quality", 3)


def test_dedupe_none_as_a_key_stores_a_stated_dupe_again(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    font = build(tmp_path, {"sources": "art", "tables": "sbix", "dedupe": "none",
                            "glyphs": [{"text": "d", "dupe": "1F600"}]})
    assert [record[2] for record in sbix_records(decompile(font)).values()] == [b"png "] * 2


def test_a_ppem_has_one_range(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    manifest = {"sources": "art", "tables": "sbix", "dedupe": "merge"}
    by_flag = build(tmp_path, manifest, "--strikes", "65535", output="flag.ttf")
    by_key = build(tmp_path, manifest | {"strikes": [{"ppem": 65535}]})
    assert by_flag.read_bytes() == by_key.read_bytes()
