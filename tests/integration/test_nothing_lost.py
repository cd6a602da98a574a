"""Cases where two features meet, and a stated or inherited value is easily lost.

test_every_option.py sweeps single values; these cases need inputs of their own.
"""
import json
import re

import pytest
from fontTools.ttLib import TTFont

from kit import bases, bitmapc, build, build_diagnostics, codes, diagnostics, packed, pixel
from kit.agreement import sbix_records
from kit.art import assert_draws, picture, save_pictures
from kit.readers import FreeType, shape

GRIN, BEAM = "\U0001F600", "\U0001F601"


def bdf_file(folder, size=10, name="probe.bdf", advance=6):
    glyphs = [pixel.glyph(0x41, advance=advance), pixel.glyph(0x42, pixel.HOOK, advance=advance)]
    return pixel.save(folder, pixel.bdf(glyphs, size), name)


def pixel_font(folder, *flags):
    return build(folder, bdf_file(folder), *flags, output="old.otb")


def colour_font(folder, table="CBDT", **keys):
    """Two 28 px emoji at 24 ppem."""
    save_pictures(folder / "old", ["1f600.png", "1f601.png"], 28)
    return build(folder, {"sources": "old", "tables": table} | keys, output="old.ttf")


def new_art(folder, name="1f600.png"):
    (folder / "new").mkdir(exist_ok=True)
    image = picture("new", 28)
    image.save(folder / "new" / name)
    return image


def dumped(font):
    """The font's JSON dump, to be edited and built in the same folder."""
    bitmapc("dump", font, "-o", font.with_suffix(".json"))
    return json.loads(font.with_suffix(".json").read_text())


def entry_of(dump, text, ppem):
    [images] = [glyph["images"] for glyph in dump["glyphs"]
                if glyph.get("unicode") == f"{ord(text):04X}"]
    entry = images[str(ppem)]
    images[str(ppem)] = {"image": entry} if isinstance(entry, str) else entry
    return images[str(ppem)]


def ttx_with(font, short_form):
    path = font.with_suffix(".ttx")
    bitmapc("dump", font, "-o", path)
    path.write_text(path.read_text().replace("</ttFont>", short_form + "</ttFont>"))
    return path


def advances(font, text, ppem):
    """In pixels, by FreeType and by HarfBuzz."""
    [[shaped]] = shape(font, [text])
    return (FreeType(font, ppem).draw(text).advance,
            round(shaped["ax"] * ppem / TTFont(font)["head"].unitsPerEm))


def vertical_advance(font, text):
    return -shape(font, [text], "--direction=ttb")[0][0]["ay"]


def line(font):
    hhea = TTFont(font)["hhea"]
    return hhea.ascent, hhea.descent, hhea.lineGap


def warnings(found):
    return {finding["code"] for finding in found if finding["severity"] == "warning"}


def check_warnings(font):
    return warnings(diagnostics("check", font))


def mentions(found, *spellings):
    return any(spelling in f"{finding['path']} {finding['message']}"
               for finding in found for spelling in spellings)


# An edited dump

@pytest.mark.parametrize("flags", [[], ["--trace"]], ids=["plain", "traced"])
def test_an_edited_advance_reaches_both_readers(tmp_path, flags):
    dump = dumped(pixel_font(tmp_path, *flags))
    entry_of(dump, "A", 10)["advance"] = 9
    font = build(tmp_path, dump, "--werror")
    assert (advances(font, "A", 10), advances(font, "B", 10)) == ((9, 9), (6, 6))
    assert check_warnings(font) == set()


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
def test_an_edited_advance_of_a_colour_dump(tmp_path, table):
    dump = dumped(colour_font(tmp_path, table))
    entry_of(dump, GRIN, 24)["advance"] = 36
    font = build(tmp_path, dump)
    assert (advances(font, GRIN, 24), advances(font, BEAM, 24)) == ((36, 36), (28, 28))


def test_an_advance_in_units_added_to_a_dump_reaches_the_strike(tmp_path):
    dump = dumped(colour_font(tmp_path))
    dump["glyphs"][0]["advanceUnits"] = 3072
    assert advances(build(tmp_path, dump), GRIN, 24) == (36, 36)


def test_an_advance_edited_in_ttx_is_mended_or_warned_of(tmp_path):
    path = ttx_with(colour_font(tmp_path), "")
    edited, count = re.subn('Advance value="28"', 'Advance value="36"', path.read_text(), count=1)
    assert count
    path.write_text(edited)
    found = build_diagnostics(tmp_path, path)
    assert check_warnings(tmp_path / "font.ttf") <= warnings(found)


def test_a_wider_picture_in_a_dump_is_warned_of(tmp_path):
    dump = dumped(colour_font(tmp_path))
    picture(0, 60, 28).save(tmp_path / entry_of(dump, GRIN, 24)["image"])
    found = build_diagnostics(tmp_path, dump)
    assert check_warnings(tmp_path / "font.ttf") <= warnings(found)


def test_a_picture_taken_out_of_a_dump_is_warned_of(tmp_path):
    dump = dumped(colour_font(tmp_path))
    del dump["glyphs"][0]
    found = build_diagnostics(tmp_path, dump)
    assert check_warnings(tmp_path / "font.ttf") <= warnings(found)


def test_an_edited_ppem_of_a_dump_is_followed_or_warned_of(tmp_path):
    dump = dumped(pixel_font(tmp_path))
    dump["strikes"][0] |= {"ppem": 14, "name": "10"}
    found = build_diagnostics(tmp_path, dump)
    assert check_warnings(tmp_path / "font.ttf") <= warnings(found)


def test_a_fault_is_hidden_only_for_the_glyph_that_had_it(tmp_path):
    old = TTFont(colour_font(tmp_path))
    old["hmtx"][old.getBestCmap()[ord(BEAM)]] = (4000, 0)
    old.save(tmp_path / "old.ttf")
    assert "advance-mismatch" in check_warnings(tmp_path / "old.ttf")
    assert warnings(build_diagnostics(tmp_path, tmp_path / "old.ttf")) == set()
    narrow = {"base": "old.ttf", "glyphs": [{"text": GRIN, "advance": 10}]}
    assert "advance-overlap" in warnings(build_diagnostics(tmp_path, narrow))


# A strike's keys beside a base or a BDF file

@pytest.mark.parametrize("table", ["CBDT", "sbix"])
def test_a_strikes_metrics_apply_to_all_of_the_bases_pictures(tmp_path, table):
    colour_font(tmp_path, table)
    font = build(tmp_path, {"base": "old.ttf", "strikes": [
        {"ppem": 24, "bearingX": 3, "bearingY": 15, "advance": 36}]})
    for text in (GRIN, BEAM):
        assert FreeType(font).draw(text)[1:3] == (3, 15) and advances(font, text, 24) == (36, 36)


def test_a_strikes_metrics_leave_the_bases_other_strikes(tmp_path):
    old = colour_font(tmp_path, strikes=[{"ppem": 24}, {"ppem": 12}])
    font = build(tmp_path, {"base": "old.ttf", "strikes": [{"ppem": 12, "bearingY": 5}]})
    assert [FreeType(font, ppem).draw(GRIN).top for ppem in (12, 24)] == [
        5, FreeType(old).draw(GRIN).top]


def test_a_strike_without_a_ppem_beside_a_base_is_applied_or_reported(tmp_path):
    colour_font(tmp_path)
    found = build_diagnostics(tmp_path, {"base": "old.ttf", "strikes": [{"bearingY": 15}]})
    assert mentions(found, "bearingY") or FreeType(tmp_path / "font.ttf").draw(GRIN).top == 15


def test_a_strikes_metrics_apply_to_a_bdf_file(tmp_path):
    bdf_file(tmp_path)
    font = build(tmp_path, {"strikes": [{"bdf": "probe.bdf", "advance": 9, "bearingX": 2}],
                            "glyphs": [{"text": "B", "advance": 7}]})
    assert pixel.ink_of(font, "A") == pixel.ink(pixel.ARROW, left=2)
    assert (advances(font, "A", 10), advances(font, "B", 10)) == ((9, 9), (7, 7))


# The short form beside real TTX tables

def test_the_short_form_sets_the_line_and_weight_of_real_tables(tmp_path):
    source = ttx_with(colour_font(tmp_path), '<font ascender="1500" lineGap="300" weight="700"/>')
    font = build(tmp_path, source)
    assert (line(font), TTFont(font)["OS/2"].usWeightClass) == ((1500, -500, 300), 700)


def test_the_short_form_changes_only_what_it_states(tmp_path):
    old = colour_font(tmp_path)
    font = build(tmp_path, ttx_with(old, '<font vendor="ABCD"/>'))
    assert TTFont(font)["OS/2"].achVendID == "ABCD"
    assert bases.changed_tables(old, font) == {"OS/2"}


# Vertical metrics of a pixel font, and font units with --trace

@pytest.mark.parametrize("flags", [[], ["--trace"], ["--split-strikes"], ["--tables", "sbix"]],
                         ids=["plain", "traced", "split", "sbix"])
def test_a_pixel_font_has_the_stated_vertical_advance(tmp_path, flags):
    bdf_file(tmp_path)
    build(tmp_path, {"font": {"verticalAdvance": 1500}, "strikes": [{"bdf": "probe.bdf"}]}, *flags)
    [font] = tmp_path.glob("font*.ttf")
    assert "vmtx" in TTFont(font) and vertical_advance(font, "A") == 1500


def test_vertical_advances_of_a_bdf_file_reach_a_base(tmp_path):
    old = pixel_font(tmp_path)
    tall = pixel.glyph(0x43).replace("BBX", "DWIDTH1 0 -15\nVVECTOR 3 7\nBBX")
    font = build(tmp_path, pixel.save(tmp_path, pixel.bdf([tall], 10), "tall.bdf"), "--base", old)
    assert round(vertical_advance(font, "C") * 10 / TTFont(font)["head"].unitsPerEm) == 15


@pytest.mark.parametrize("output", ["font.ttf", "font.woff2"])
def test_a_traced_font_has_the_stated_line(tmp_path, output):
    bdf_file(tmp_path)
    font = build(tmp_path, {"font": {"ascender": 576, "descender": -192},
                            "strikes": [{"bdf": "probe.bdf"}]}, "--trace", output=output)
    assert (TTFont(font)["head"].unitsPerEm, line(font)) == (640, (576, -192, 0))


def test_a_traced_font_has_a_stated_line_between_pixels(tmp_path):
    bdf_file(tmp_path)
    font = build(tmp_path, {"font": {"unitsPerEm": 1000, "ascender": 850, "descender": -250,
                                     "lineGap": 30},
                            "strikes": [{"bdf": "probe.bdf"}]}, "--trace")
    assert (TTFont(font)["head"].unitsPerEm, line(font)) == (1000, (850, -250, 30))


# A strike that is not recognised

@pytest.mark.parametrize("table, strike", [
    ("CBDT", {"vertical": True}), ("CBDT", {"raw": True}), ("sbix", {"ppi": 144})],
    ids=["vertical", "raw", "ppi"])
@pytest.mark.parametrize("art", [
    {"strikes": [{"ppem": 24, "sources": "new"}]}, {"sources": "new"},
    {"glyphs": [{"text": GRIN, "images": {"24": "new/1f600.png"}}]}],
    ids=["strike", "master", "images"])
def test_art_joins_the_bases_strike_of_its_ppem(tmp_path, table, strike, art):
    colour_font(tmp_path, table, strikes=[{"ppem": 24, **strike}])
    image = new_art(tmp_path)
    font = build(tmp_path, {"base": "old.ttf", **art})
    assert FreeType(font).ppems == [24]
    assert_draws(font, {"1F600": image})


def test_a_bdf_file_joins_the_bases_grey_strike_of_its_ppem(tmp_path):
    old = pixel_font(tmp_path, "--bit-depth", 8)
    source = pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41, pixel.HOOK)], 10), "new.bdf")
    font = build(tmp_path, source, "--base", old)
    assert FreeType(font).ppems == [10]
    assert pixel.ink_of(font, "A").keys() == pixel.ink(pixel.HOOK).keys()


def test_check_warns_of_two_strikes_that_differ_only_in_direction(tmp_path):
    strikes = [packed.strike(packed.letters(1, 18), flags=flags) for flags in (1, 2)]
    font = packed.save(tmp_path, packed.plain_tables() | packed.bitmap_tables("CBDT", *strikes))
    assert "strike-repeated" in check_warnings(font)


# A base's own settings; test_inherited_values.py has more

def test_art_on_an_sbix_base_keeps_its_flags(tmp_path):
    old = colour_font(tmp_path, "sbix", drawOutlines=True)
    new_art(tmp_path)
    assert [TTFont(build(tmp_path, tmp_path / "new", "--base", old, *flags))["sbix"].flags
            for flags in ([], ["--draw-outlines=false"])] == [3, 1]


def test_art_on_a_base_with_corner_points_gets_them_too(tmp_path):
    old = colour_font(tmp_path, "sbix", apple=True)
    new_art(tmp_path, "1f602.png")
    font = TTFont(build(tmp_path, tmp_path / "new", "--base", old))
    assert all(font["glyf"][font.getBestCmap()[code]].numberOfContours
               for code in (0x1F600, 0x1F602))


def test_a_subset_of_a_font_for_windows_keeps_its_empty_outlines(tmp_path):
    old = colour_font(tmp_path, windows=True)
    assert "glyf" in TTFont(build(tmp_path, old, "--subset", "1F600"))


def test_a_subset_of_a_font_with_corner_points_keeps_them(tmp_path):
    font = TTFont(build(tmp_path, colour_font(tmp_path, "sbix", apple=True), "--subset", "1F600"))
    assert font["glyf"][font.getBestCmap()[0x1F600]].numberOfContours


@pytest.mark.parametrize("height", [24, 31, 72])
def test_art_as_large_as_the_bases_own_is_not_scaled(tmp_path, height):
    save_pictures(tmp_path / "old", ["1f600.png"], height)
    new = save_pictures(tmp_path / "new", ["1f601.png"], height)
    old = build(tmp_path, tmp_path / "old", output="old.ttf")
    assert_draws(build(tmp_path, tmp_path / "new", "--base", old), {"1F601": new["1f601.png"]})


# A setting that another undoes

@pytest.fixture
def sequences(tmp_path):
    save_pictures(tmp_path / "art", ["1f469.png", "1f4bb.png", "1f469-200d-1f4bb.png", "1f600.png",
                                     "1f1ef-1f1f5.png"], 28)
    save_pictures(tmp_path, ["unknown.png"], 28)
    (tmp_path / "aliases.txt").write_text("263a;1f600\n")
    return tmp_path


def is_drawn(folder, text):
    """By one of the CBDT fonts that were written."""
    for path in [*folder.glob("out/*cbdt*.woff2"), *folder.glob("out/*.ttf")]:
        font = TTFont(path)
        font.flavor = None
        font.save(folder / "plain.ttf")
        [shaped] = shape(folder / "plain.ttf", [text])
        if len(shaped) == 1 and shaped[0]["g"]:
            return True
    return False


@pytest.mark.parametrize("option, others, text", [
    ("--reversed-sequences", "--slices 2 -o out/a.css", "\U0001F4BB\u200d\U0001F469"),
    ("--reversed-sequences", "--subset 1F469,1F4BB -o out/a.ttf", "\U0001F4BB\u200d\U0001F469"),
    ("--legacy-private-use", "--slices 2 -o out/a.css", "\U000FE4E5"),
    ("--legacy-private-use", "--subset 1F1E6-1F1FF -o out/a.ttf", "\U000FE4E5"),
    ("--unknown-flag=unknown.png", "--slices 2 -o out/a.css", "\U0001F1EA\U0001F1F8"),
    ("--alias-file=aliases.txt", "--slices 2 -o out/a.css", "\u263a")],
    ids=lambda value: value.split("=")[0].split()[0] if value.isascii() else "")
def test_an_option_that_another_undoes_is_reported(sequences, option, others, text):
    process = bitmapc("build", "art", option, *others.split(), cwd=sequences)
    assert is_drawn(sequences, text) or option.partition("=")[0] in process.stderr


def test_a_strike_that_the_option_picks_keeps_its_stated_values(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 28)
    font = build(tmp_path, {"sources": "art", "strikes": [
        {"ppem": 24}, {"ppem": 12, "bearingY": 7, "advance": 18}]}, "--strikes", 12)
    assert FreeType(font).draw(GRIN).top == 7 and advances(font, GRIN, 12) == (18, 18)


@pytest.mark.parametrize("old_table, table", [("CBDT", "EBDT"), ("sbix", "EBDT"), ("EBDT", "CBDT"),
                                              ("CBDT", "sbix"), ("sbix", "CBDT")])
def test_a_font_that_is_converted_and_gains_a_flag_keeps_its_pictures(tmp_path, old_table, table):
    old = colour_font(tmp_path, old_table)
    save_pictures(tmp_path / "flags", ["DE.png"], 28)
    font = build(tmp_path, old, "--tables", table, "--flags", tmp_path / "flags")
    assert FreeType(font).draw(GRIN).pixels.any()


def test_a_bearing_reaches_the_table_that_is_added_to_a_base(tmp_path):
    colour_font(tmp_path, "sbix")
    font = build(tmp_path, {"base": "old.ttf", "tables": "CBDT",
                            "glyphs": [{"text": GRIN, "images": {"24": {"bearingY": 17}}}]})
    drawn = FreeType(font).draw(GRIN)
    assert (drawn.top, len(drawn.pixels)) == (17, 28)


# A default that contradicts the manual

@pytest.mark.parametrize("flags", ["--base text.ttf", "--subset 0-10FFFF", "--strikes 12,24",
                                   "--split-strikes", "--optimize lossless", "--digits text"])
def test_an_existing_font_gets_no_dupe_records_unless_asked(tmp_path, flags):
    (tmp_path / "art").mkdir()
    for name in ("1f600.png", "1f601.png"):
        picture(0, 28).save(tmp_path / "art" / name)
    build(tmp_path, tmp_path / "art", "--dedupe", "dupe", output="old.ttf")
    bases.saved(tmp_path, bases.text_font(), "text.ttf")
    bitmapc("build", "old.ttf", "--tables", "sbix", *flags.split(), "-o", "out/a.ttf", cwd=tmp_path)
    for path in (tmp_path / "out").iterdir():
        assert {record[2] for record in sbix_records(TTFont(path)).values()} == {b"png "}


# Advice that cannot be followed

@pytest.mark.parametrize("flags", ["--strikes 24", "--split-strikes", "--tables sbix",
                                   "--tables CBDT", "--strikes 24 --subset 41"])
def test_a_scaled_strike_goes_with_its_substitute(tmp_path, flags):
    bdf_file(tmp_path, 12, "small.bdf")
    bdf_file(tmp_path, 24, "large.bdf", advance=12)
    old = build(tmp_path, {"strikes": [{"bdf": "small.bdf"}, {"bdf": "large.bdf"}],
                           "scaledStrikes": [{"ppem": 18, "substitutePpem": 12}]}, output="old.otb")
    found = build_diagnostics(tmp_path, old, *flags.split())
    kept = [path for path in tmp_path.glob("font*.ttf") if "EBSC" in TTFont(path)]
    assert kept or mentions(found, "EBSC", "scaled strike")
    assert all(12 in FreeType(path).ppems for path in kept)


def test_a_strike_may_take_the_place_of_a_fonts_scaled_one(tmp_path):
    bdf_file(tmp_path)
    old = build(tmp_path, {"strikes": [{"bdf": "probe.bdf"}],
                           "scaledStrikes": [{"ppem": 20, "substitutePpem": 10}]}, output="old.otb")
    assert FreeType(build(tmp_path, old, "--strikes", "10,20")).ppems == [10, 20]


@pytest.mark.parametrize("key", ["verticalAdvance", "verticalBearingY"])
def test_an_inherited_format_gives_way_to_stated_metrics(tmp_path, key):
    colour_font(tmp_path)
    found = build_diagnostics(tmp_path, {"base": "old.ttf", "glyphs": [{"text": GRIN, key: 30}]})
    assert "format-conflict" not in codes(found)
