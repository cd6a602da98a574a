"""Pictures added to an existing font."""
import struct

import numpy
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTCollection, TTFont

from kit import bitmapc, build, build_diagnostics, codes, pixel
from kit.art import save_pictures
from kit.bases import (ADVANCE, ART, CHARACTERS, NAMES, PPEM, changed_tables, raw_tables, saved,
                       text_font, with_raw_tables)
from kit.readers import (FreeType, assert_sanitizes, decompile, glyph_ids, premultiplied, shape,
                         text_of)

GRIN, CODER, HEART = "\U0001F600", text_of("1F468 200D 1F4BB"), "\u2764"


def art(folder, *names, size=ART):
    """Pictures by file name without its extension, in folder/art."""
    pictures = save_pictures(folder / "art", [f"{name}.png" for name in names], size)
    return {name[:-4]: picture for name, picture in pictures.items()}


def add(folder, base, *flags, table="sbix"):
    return build(folder, folder / "art", "--base", base, "--tables", table, *flags)


def shows(font, text, picture, ppem=None):
    [[glyph]] = glyph_ids(font, [text])
    return numpy.array_equal(FreeType(font, ppem).draw(glyph).pixels, premultiplied(picture))


def test_new_glyphs_are_appended_and_the_other_tables_kept(tmp_path):
    pictures = art(tmp_path, "1f600", "1f468", "1f4bb", "1f468-200d-1f4bb")
    base = saved(tmp_path, with_raw_tables(text_font(), Xtra=b"odd"))
    font = add(tmp_path, base)

    assert changed_tables(base, font) == {"GSUB", "OS/2", "cmap", "head", "hhea", "hmtx", "loca",
                                          "maxp", "post", "sbix"}
    assert_sanitizes(font)
    result = decompile(font)
    assert result.getGlyphOrder()[:len(NAMES)] == NAMES
    assert len(result.getGlyphOrder()) == len(NAMES) + 4
    assert result["hmtx"]["u1F600"] == (1200, 0)
    assert result["hhea"].advanceWidthMax == result["head"].xMax == 1200
    assert result["OS/2"].usLastCharIndex == 0xFFFF and result["OS/2"].usMaxContext == 3
    assert 57 in result["OS/2"].getUnicodeRanges()
    assert shows(font, GRIN, pictures["1f600"]) and shows(font, GRIN + "\ufe0f", pictures["1f600"])
    assert shows(font, CODER, pictures["1f468-200d-1f4bb"])
    assert shape(font, ["A fi 1"]) == shape(base, ["A fi 1"])
    bitmapc("check", font)


def test_vertical_metrics_grow_with_the_glyphs(tmp_path):
    art(tmp_path, "1f600")
    builder = FontBuilder(font=text_font())
    builder.setupVerticalMetrics({name: (1100, 7) for name in NAMES})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    result = decompile(add(tmp_path, saved(tmp_path, builder.font)))
    assert result["vmtx"]["one.alt"] == (1100, 7)
    assert result["vmtx"]["u1F600"][0] == result["vhea"].advanceHeightMax == 1200


@pytest.mark.parametrize("table", ["sbix", "CBDT"])
def test_a_picture_sits_in_the_same_place_over_an_outline(tmp_path, table):
    pictures = art(tmp_path, "2764", "1f600")
    saved(tmp_path, text_font())
    font = build(tmp_path, {"base": "base.ttf", "tables": table, "sources": "art", "glyphs": [
        {"unicode": "2764", "name": "heavyheart", "advanceUnits": 1200}]})
    assert glyph_ids(font, [HEART]) == [[NAMES.index("heavyheart")]]
    assert shows(font, HEART, pictures["2764"])
    reader = FreeType(font)
    assert reader.draw(HEART)[1:] == reader.draw(GRIN)[1:] == (0, 36, ART)
    assert [line[0]["ax"] for line in shape(font, [HEART, GRIN])] == [1200, 1200]


def test_letters_and_named_glyphs_keep_their_advance(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png"], 24, ART)
    base = saved(tmp_path, text_font())
    font = build(tmp_path, {"base": "base.ttf", "tables": "sbix", "glyphs": [
        {"unicode": "41", "image": "a.png"}, {"name": "heavyheart", "image": "b.png"}]})
    assert changed_tables(base, font) == {"sbix", "cmap"}
    assert FreeType(font).draw("A").left == (ADVANCE // 25 - 24) // 2


def test_a_stated_advance_replaces_the_base_fonts(tmp_path):
    save_pictures(tmp_path, ["a.png"], ART)
    saved(tmp_path, text_font())
    font = build(tmp_path, {"base": "base.ttf", "tables": "sbix", "glyphs": [
        {"name": "A", "image": "a.png", "advanceUnits": 1300},
        {"name": "i", "image": "a.png", "advance": 50}]})
    assert [glyph["ax"] for glyph in shape(font, ["Ai"])[0]] == [1300, 1250]


def test_a_name_that_the_base_uses_for_another_character_does_not_capture_the_art(tmp_path):
    pictures = save_pictures(tmp_path, ["a.png"], ART)
    saved(tmp_path, text_font())
    font = build(tmp_path, {"base": "base.ttf", "tables": "sbix", "glyphs": [
        {"name": "heart", "unicode": "2764", "image": "a.png"}]})
    assert TTFont(font).getBestCmap()[0x2665] == "heart"
    assert shows(font, HEART, pictures["a.png"])
    assert not TTFont(font)["sbix"].strikes[PPEM].glyphs["heart"].imageData


def test_digits_stay_text_beside_their_keycaps(tmp_path):
    pictures = art(tmp_path, "0031", "0031-20e3")
    base = saved(tmp_path, text_font())
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", base, "--tables", "sbix")
    font = tmp_path / "font.ttf"
    assert codes(found) == ["base-keeps-text", "outlines-hidden"]
    assert not TTFont(font)["sbix"].strikes[PPEM].glyphs["one"].imageData
    assert shape(font, ["11"]) == shape(base, ["11"])
    assert shows(font, "1\ufe0f\u20e3", pictures["0031-20e3"])
    assert shows(font, "1\u20e3", pictures["0031-20e3"])


def test_an_emoji_set_gives_the_copyright_sign_a_picture_only_with_the_selector(tmp_path):
    pictures = art(tmp_path, "00a9", "0031-20e3")
    base = saved(tmp_path, text_font(characters={**CHARACTERS, 0xA9: "A.alt"}))
    font = add(tmp_path, base)
    assert shape(font, ["\u00a9 1"]) == shape(base, ["\u00a9 1"])
    assert not TTFont(font)["sbix"].strikes[PPEM].glyphs["A.alt"].imageData
    assert shows(font, "\u00a9\ufe0f", pictures["00a9"])
    assert_sanitizes(font)


def test_art_with_a_selector_goes_to_the_base_fonts_emoji_form(tmp_path):
    pictures = art(tmp_path, "2764-fe0f")
    builder = FontBuilder(font=text_font())
    builder.setupCharacterMap(CHARACTERS, uvs=[(0x2764, 0xFE0F, "A.alt")])
    font = add(tmp_path, saved(tmp_path, builder.font))
    assert glyph_ids(font, [HEART, HEART + "\ufe0f"]) == [[NAMES.index("heavyheart")],
                                                          [NAMES.index("A.alt")]]
    assert shows(font, HEART + "\ufe0f", pictures["2764-fe0f"])


def test_stale_tables_go_with_a_note(tmp_path):
    art(tmp_path, "1f600")
    count = len(NAMES)
    base = saved(tmp_path, with_raw_tables(
        text_font(), DSIG=struct.pack(">IHH", 1, 0, 0),
        LTSH=struct.pack(">HH", 0, count) + bytes(count), hdmx=struct.pack(">HHI", 0, 0, 16)))
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", base, "--tables", "sbix")
    assert sorted((d["severity"], d["code"], d["path"]) for d in found) == [
        ("note", "table-dropped", tag) for tag in ("DSIG", "LTSH", "hdmx")] + [
        ("warning", "outlines-hidden", None)]
    assert not {"DSIG", "LTSH", "hdmx"} & set(raw_tables(tmp_path / "font.ttf"))


def variable_font():
    builder = FontBuilder(font=text_font())
    builder.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    return builder.font


@pytest.mark.parametrize("make, kind", [(lambda: text_font(cff=True), "CFF"),
                                        (variable_font, "variable")])
def test_closed_fonts_take_art_for_their_own_glyphs_only(tmp_path, make, kind):
    pictures = art(tmp_path, "2764")
    base = saved(tmp_path, make())
    font = add(tmp_path, base)
    assert TTFont(font).getGlyphOrder() == NAMES
    assert shows(font, HEART, pictures["2764"])
    assert TTFont(font)["hmtx"]["heavyheart"] == ((ADVANCE, 0) if kind == "CFF" else (1200, 150))

    art(tmp_path, "1f600")
    error = build_diagnostics(tmp_path, tmp_path / "art", "--base", base, "--tables", "sbix",
                              expect=1)[-1]
    assert error["code"] == "base-cannot-grow"
    assert kind in error["message"] and "u1F600" in error["message"]


def test_a_member_of_a_collection(tmp_path):
    art(tmp_path, "1f600")
    collection = TTCollection()
    collection.fonts = [text_font(), text_font(names=[*NAMES, "second"])]
    base = saved(tmp_path, collection, "both.ttc")
    assert "second" not in TTFont(add(tmp_path, base)).getGlyphOrder()
    assert "second" in TTFont(add(tmp_path, base, "--font-index", 1)).getGlyphOrder()
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", base, "--font-index", 2,
                              expect=1)
    assert codes(found) == ["font-index"]


def test_stated_names_and_metrics_replace_those_of_the_base(tmp_path):
    art(tmp_path, "1f600")
    saved(tmp_path, text_font())
    found = build_diagnostics(tmp_path, {
        "base": "base.ttf", "tables": "sbix", "sources": "art",
        "font": {"family": "Boxes Emoji", "version": "2.500", "designer": "Us", "ascender": 950}})
    assert codes(found) == ["outlines-hidden"]
    result = decompile(tmp_path / "font.ttf")
    assert [result["name"].getDebugName(id) for id in (0, 1, 5, 6, 9, 256)] == [
        "None", "Boxes Emoji", "Version 2.500", "BoxesEmoji-Regular", "Us", "Other A"]
    assert {str(record) for record in result["name"].names if record.nameID == 1} == {"Boxes Emoji"}
    assert (result["head"].fontRevision, result["hhea"].ascent) == (2.5, 950)


def test_extra_tables_pass_byte_for_byte(tmp_path):
    art(tmp_path, "1f600")
    saved(tmp_path, with_raw_tables(text_font(), Xtra=b"old"))
    (tmp_path / "extra.bin").write_bytes(b"\0\0\0\1\0\1new")
    manifest = {"sources": "art", "extraTables": {"Xtra": "extra.bin"}}
    assert raw_tables(build(tmp_path, {**manifest, "base": "base.ttf"}))["Xtra"][-3:] == b"new"
    manifest["extraTables"] = {"DSIG": "extra.bin"}
    assert raw_tables(build(tmp_path, manifest))["DSIG"] == b"\0\0\0\1\0\1new"


def bitmap_base(folder, manifest):
    old = folder / "old"
    pictures = art(old, "1f600", "1f601")
    return build(old, {"sources": "art", **manifest}), pictures


@pytest.mark.parametrize("table", ["sbix", "CBDT"])
def test_pictures_join_every_strike_and_replace_old_ones(tmp_path, table):
    base, old = bitmap_base(tmp_path, {"tables": table, "strikes": [{"ppem": 41}, {"ppem": 20}]})
    new = art(tmp_path, "1F601", "1f602")
    font = build(tmp_path, tmp_path / "art", "--base", base)
    assert set(raw_tables(font)) == set(raw_tables(base))
    assert sorted(FreeType(font).ppems) == [20, 41]
    assert shows(font, GRIN, old["1f600"])
    assert shows(font, "\U0001F601", new["1F601"]) and shows(font, "\U0001F602", new["1f602"])
    small = FreeType(font, 20)
    assert small.draw("\U0001F602")[1:] == small.draw(GRIN)[1:]


def test_art_for_one_strike_joins_it_and_other_tables_stay(tmp_path):
    base, old = bitmap_base(tmp_path, {"tables": ["CBDT", "EBDT"], "strikes": [{"ppem": 41}]})
    new = save_pictures(tmp_path, ["a.png"], ART)
    font = build(tmp_path, {"base": str(base), "tables": "CBDT",
                            "glyphs": [{"unicode": "1F601", "images": {"41": "a.png"}}]})
    assert FreeType(font).ppems == [41]
    assert shows(font, GRIN, old["1f600"]) and shows(font, "\U0001F601", new["a.png"])
    assert not {"EBDT", "EBLC"} & changed_tables(base, font)


def test_a_dupe_keeps_its_picture_when_its_target_is_replaced(tmp_path):
    base, old = bitmap_base(tmp_path, {"tables": "sbix",
                                       "glyphs": [{"unicode": "1F605", "dupe": "1F600"}]})
    new = art(tmp_path, "1F600")
    font = build(tmp_path, tmp_path / "art", "--base", base)
    assert shows(font, GRIN, new["1F600"]) and shows(font, "\U0001F605", old["1f600"])


def test_references_reach_the_base_fonts_glyphs(tmp_path):
    base, old = bitmap_base(tmp_path, {"tables": "sbix"})
    font = build(tmp_path, {"base": str(base), "aliases": {"1F609": "1F601"},
                            "glyphs": [{"unicode": "1F605", "dupe": "1F600"}]})
    assert shows(font, "\U0001F605", old["1f600"]) and shows(font, "\U0001F609", old["1f601"])


@pytest.mark.parametrize("table", ["sbix", "CBDT"])
def test_the_pictures_of_one_font_go_into_another(tmp_path, table):
    pictures = art(tmp_path, "2764", "1f468", "1f4bb", "1f468-200d-1f4bb")
    emoji = build(tmp_path, tmp_path / "art", "--tables", table, output="emoji.ttf")
    base = saved(tmp_path, text_font(keep_names=False))
    font = build(tmp_path, emoji, "--base", base, "--tables", "sbix")
    assert shows(font, CODER, pictures["1f468-200d-1f4bb"]) and shows(font, HEART, pictures["2764"])
    assert FreeType(font).draw(HEART)[1:] == FreeType(emoji).draw(HEART)[1:]
    assert shape(font, ["A fi 1"]) == shape(base, ["A fi 1"])
    assert not {"name", "CBDT"} & changed_tables(base, font)


@pytest.mark.parametrize("table", ["sbix", "CBDT"])
def test_two_emoji_fonts_become_one(tmp_path, table):
    base, old = bitmap_base(tmp_path, {"tables": "CBDT"})
    new = art(tmp_path, "2764", "1F601")
    other = build(tmp_path, tmp_path / "art", "--tables", table, output="other.ttf")
    font = build(tmp_path, other, "--base", base, "--tables", "CBDT")
    assert set(raw_tables(font)) == set(raw_tables(base))
    assert shows(font, GRIN, old["1f600"])
    assert shows(font, HEART, new["2764"]) and shows(font, "\U0001F601", new["1F601"])


def test_a_table_for_the_same_glyphs_replaces_the_base_fonts_with_a_note(tmp_path):
    base, _ = bitmap_base(tmp_path, {"tables": "sbix", "strikes": [{"ppem": 41}, {"ppem": 20}]})
    new = art(tmp_path, "1f600", "1f601", size=24)
    other = build(tmp_path, tmp_path / "art", "--tables", "sbix", output="other.ttf")
    found = build_diagnostics(tmp_path, other, "--base", base)
    assert any("sbix is replaced" in diagnostic["message"] for diagnostic in found)
    assert FreeType(tmp_path / "font.ttf").ppems == [20]
    assert shows(tmp_path / "font.ttf", GRIN, new["1f600"])


def test_new_art_for_a_character_spares_those_that_shared_its_glyph(tmp_path):
    old = save_pictures(tmp_path / "old", ["1f600.png", "1f4bb.png", "1f600-200d-1f4bb.png"], ART)
    base = build(tmp_path, {"sources": "old", "aliases": {"1F602": "1F600"}}, output="base.ttf")
    pictures = art(tmp_path, "1f602")
    font = add(tmp_path, base, table="CBDT")
    assert shows(font, "\U0001F602", pictures["1f602"]) and shows(font, GRIN, old["1f600.png"])

    pictures["1f602"].save(tmp_path / "art" / "1f600.png")
    (tmp_path / "art" / "1f602.png").unlink()
    font = add(tmp_path, base, table="CBDT")
    assert shows(font, GRIN, pictures["1f602"]) and shows(font, "\U0001F602", old["1f600.png"])
    assert shows(font, text_of("1F600 200D 1F4BB"), old["1f600-200d-1f4bb.png"])


def test_a_subset_keeps_the_new_art_of_a_sequence_that_shared_its_glyph(tmp_path):
    save_pictures(tmp_path / "old", ["1f600.png", "1f468.png", "1f4bb.png"], ART)
    base = build(tmp_path, {"sources": "old", "aliases": {"1F468 200D 1F4BB": "1F600"}},
                 output="base.ttf")
    pictures = art(tmp_path, "1f468-200d-1f4bb")
    font = add(tmp_path, base, "--subset", "1F468..1F4BB", table="CBDT")
    assert shows(font, CODER, pictures["1f468-200d-1f4bb"])


def test_any_keycap_marks_an_emoji_set(tmp_path):
    pictures = art(tmp_path, "23", "23-20e3", "a9")
    base = saved(tmp_path, text_font(characters={**CHARACTERS, 0xA9: "A.alt"}))
    font = add(tmp_path, base)
    assert glyph_ids(font, ["\xa9"]) == glyph_ids(base, ["\xa9"]) != glyph_ids(font, ["\xa9\ufe0f"])
    assert shows(font, "\xa9\ufe0f", pictures["a9"])


def test_a_pixel_font_goes_into_the_tables_of_the_base_with_its_advances(tmp_path):
    old = pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41), pixel.glyph(0x42)]), "old.bdf")
    new = pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41, pixel.HOOK, advance=9)]))
    base = build(tmp_path, old, "--tables", "CBDT", output="base.ttf")
    font = build(tmp_path, new, "--base", base)
    assert "EBDT" not in raw_tables(font)
    assert FreeType(font).draw("A").pixels.shape[:2] == (4, 3)
    assert [glyph["ax"] for glyph in shape(font, ["AB"], "--font-size=13")[0]] == [9, 6]
