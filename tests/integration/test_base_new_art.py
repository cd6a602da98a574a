"""New art replaces old in place, and is spaced like the base font's."""
import json

import numpy
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.S_V_G_ import SVGDocument

from kit import bases, bitmapc, build, build_diagnostics, codes
from kit.art import picture, save_pictures
from kit.readers import FreeType, glyph_ids, premultiplied, shape, text_of
from kit.system import DEJAVU_SANS, FONTS, NOTO, installed

GRIN, BEAM, JOY = "\U0001F600", "\U0001F601", "\U0001F602"


def drawn(font, text, *flags, ppem=None):
    [[glyph]] = glyph_ids(font, [text], *flags)
    return FreeType(font, ppem).draw(glyph)


def shows(font, sequence, image, *flags):
    return numpy.array_equal(drawn(font, text_of(sequence), *flags).pixels, premultiplied(image))


def advances(font):
    return {advance for advance, _ in TTFont(font)["hmtx"].metrics.values()} - {0}


def picture_count(font):
    return len(TTFont(font)["CBDT"].strikeData[0])


def warnings(folder, *arguments):
    return codes(d for d in build_diagnostics(folder, *arguments) if d["severity"] != "note")


def test_every_spelling_in_noto_follows_new_art(tmp_path):
    noto = installed(NOTO)
    coder, keycap, flag = "1f469_1f3fd_200d_1f4bb", "23_20e3", "1f1ef_1f1f5"
    new = save_pictures(tmp_path / "art", [f"{name}.png" for name in (coder, keycap, flag)], 128)
    assert warnings(tmp_path, tmp_path / "art", "--base", noto) == []
    font = tmp_path / "font.ttf"
    assert TTFont(font)["maxp"].numGlyphs == TTFont(noto)["maxp"].numGlyphs
    assert shows(font, coder, new[f"{coder}.png"], "--direction=rtl", "--script=arab")
    for sequence, name in ((coder, coder), ("FE82C", keycap), ("FE4E5", flag), (flag, flag)):
        assert shows(font, sequence, new[f"{name}.png"])


def test_new_glyphs_in_noto_have_its_advance(tmp_path):
    noto = installed(NOTO)
    new = save_pictures(tmp_path / "art", ["e000.png", "1f1fa_1f1f8.png"], 128)
    save_pictures(tmp_path / "art", ["e001.png", "1f600.png"], 256, 128)
    assert warnings(tmp_path, tmp_path / "art", "--base", noto) == []
    font = tmp_path / "font.ttf"
    assert advances(font) == {2550}
    assert drawn(font, "\ue000")[1:] == (4, 101, 136)
    assert [drawn(font, text).pixels.shape[:2] for text in ("\ue001", GRIN)] == [(68, 136)] * 2
    assert len({shape(font, [text], "--direction=ttb")[0][0]["ay"] for text in "\ue000😀"}) == 1
    outlying_islands = text_of("1F1FA 1F1F2")
    assert numpy.array_equal(drawn(font, outlying_islands).pixels,
                             drawn(noto, outlying_islands).pixels)
    assert shows(font, "FE4E6", new["1f1fa_1f1f8.png"])


def shared_base(folder):
    """Two emoji on one glyph, the second also spelled backwards."""
    save_pictures(folder / "old", ["1f469.png", "1f468.png", "1f4bb.png", "1f600.png",
                                   "1f468_200d_1f4bb.png"], 48)
    return build(folder, {"sources": "old", "aliases": {
        "1F469 200D 1F4BB": "1F468 200D 1F4BB", "1F4BB 200D 1F469": "1F468 200D 1F4BB",
        "F0000": "1F600"}}, output="base.ttf")


def test_a_spelling_follows_its_own_emoji_off_a_shared_glyph(tmp_path):
    base = shared_base(tmp_path)
    new = picture("new", 48)
    for name in ("1f469_200d_1f4bb.png", "1f600.png"):
        new.save(tmp_path / name)
    font = build(tmp_path, {"base": base.name, "sources": "*.png"})
    for sequence in ("1F469 200D 1F4BB", "1F4BB 200D 1F469", "F0000"):
        assert shows(font, sequence, new)
    assert shows(font, "1F468 200D 1F4BB", picture("1f468_200d_1f4bb.png", 48))


def test_art_for_a_private_code_leaves_its_emoji_alone(tmp_path):
    base = shared_base(tmp_path)
    save_pictures(tmp_path, ["f0000.png"], 48)
    assert shows(build(tmp_path, tmp_path / "f0000.png", "--base", base), "1F600",
                 picture("1f600.png", 48))


def test_a_picture_that_no_text_reaches_is_dropped(tmp_path):
    base = shared_base(tmp_path)
    font = build(tmp_path, {"base": base.name, "aliases": {"1F600": "1F4BB", "F0000": "1F4BB"}})
    assert picture_count(font) == picture_count(base) - 1
    font = build(tmp_path, {"base": base.name, "aliases": {"1F600": "1F4BB"}})
    assert shows(font, "F0000", picture("1f600.png", 48))


def wide_base(folder):
    save_pictures(folder / "old", ["1f600.png", "1f601.png"], 52, 48)
    return build(folder, folder / "old", "--strikes", "20,41", output="base.ttf")


def test_a_stated_size_or_advance_still_holds(tmp_path):
    base = wide_base(tmp_path)
    save_pictures(tmp_path, ["1f602.png"], 48)
    manifest = {"base": base.name, "sources": "1f602.png"}
    assert drawn(build(tmp_path, manifest), JOY)[1:] == (2, 38, 52)
    assert warnings(tmp_path, manifest, "--size", 60) == []
    assert drawn(tmp_path / "font.ttf", JOY)[1::2] == (0, 60)
    manifest["glyphs"] = [{"unicode": "1F602", "advance": 50}]
    assert drawn(build(tmp_path, manifest), JOY)[1::2] == (0, 50)


def test_wide_art_is_not_shrunk_in_a_font_that_is_uniform_only_by_chance(tmp_path):
    base = wide_base(tmp_path)
    save_pictures(tmp_path / "new", ["1f600.png", "1f602.png"], 96, 48)
    assert warnings(tmp_path, tmp_path / "new", "--base", base) == []
    assert [drawn(tmp_path / "font.ttf", text).advance for text in (GRIN, JOY)] == [96, 96]


def test_square_art_has_the_advance_of_pictures_that_do_not_fill_the_line(tmp_path):
    save_pictures(tmp_path / "old", ["1f600.png", "1f601.png"], 40)
    base = build(tmp_path, tmp_path / "old", "--strikes", 41, output="base.ttf")
    new = save_pictures(tmp_path / "new", ["1f601.png", "1f602.png"], 40)
    assert warnings(tmp_path, tmp_path / "new", "--base", base) == []
    assert advances(tmp_path / "font.ttf") == advances(base)
    assert shows(tmp_path / "font.ttf", "1F602", new["1f602.png"])


def test_art_added_to_a_dump_has_the_advance_of_its_pictures(tmp_path):
    dump = tmp_path / "dump" / "manifest.json"
    bitmapc("dump", wide_base(tmp_path), "-o", dump)
    save_pictures(dump.parent, ["1f602.png"], 48)
    dump.write_text(json.dumps({**json.loads(dump.read_text()), "sources": "1f602.png"}))
    assert drawn(build(tmp_path, dump), JOY).advance == 52


@pytest.mark.parametrize("side, table", [(30, "CBDT"), (48, "CBDT"), (96, "sbix")])
def test_another_fonts_pictures_join_as_art_does(tmp_path, side, table):
    base = wide_base(tmp_path)
    save_pictures(tmp_path / "new", ["1f601.png", "1f602.png", "1f603.png"], side)
    from_art = build(tmp_path, tmp_path / "new", "--base", base, output="art.ttf")
    other = build(tmp_path, tmp_path / "new", "--tables", table, output="other.ttf")
    assert warnings(tmp_path, other, "--base", base) == []
    font = tmp_path / "font.ttf"
    assert FreeType(font).ppems == [20, 41] and "sbix" not in TTFont(font)
    assert advances(font) == advances(base)
    for ppem in (20, 41):
        for text in (GRIN, BEAM, JOY):
            ours, expected = (drawn(path, text, ppem=ppem) for path in (font, from_art))
            assert numpy.array_equal(ours.pixels, expected.pixels) and ours[1:] == expected[1:]


def test_another_fonts_odd_pictures_keep_their_proportion(tmp_path):
    base = wide_base(tmp_path)
    save_pictures(tmp_path / "new", ["1f603.png", "1f604.png", "1f605.png"], 96)
    save_pictures(tmp_path / "new", ["1f602.png"], 40, 20)
    other = build(tmp_path, {"sources": "new", "tables": "sbix",
                             "glyphs": [{"unicode": "1F606", "dupe": "1F602"}]}, output="other.ttf")
    font = build(tmp_path, other, "--base", base, "--subset", "1F606")
    assert FreeType(font).ppems == [20, 41]
    small = drawn(font, "\U0001F606")
    assert (small.pixels.shape[:2], small.left, small.advance) == ((10, 20), 16, 52)


def test_art_takes_two_cells_of_dejavu_sans_mono(tmp_path):
    base = installed(FONTS / "truetype/dejavu/DejaVuSansMono.ttf")
    save_pictures(tmp_path / "art", ["1f9e0.png", "2194.png", "25a0.png"], 128)
    font = build(tmp_path, tmp_path / "art", "--base", base)
    assert [line[0]["ax"] for line in shape(font, ["🧠", "↔", "■", "m"])] == [2466] * 3 + [1233]
    assert drawn(font, "🧠")[1::2] == (2, 132)


def test_art_is_shrunk_into_two_narrow_cells(tmp_path):
    text = bases.text_font()
    text["hmtx"].metrics.update({name: (500, 0) for name in bases.NAMES if name != "zwj"})
    save_pictures(tmp_path, ["1f600.png"], bases.ART)
    font = build(tmp_path, tmp_path / "1f600.png", "--base", bases.saved(tmp_path, text))
    assert shape(font, [GRIN])[0][0]["ax"] == 1000
    assert drawn(font, GRIN).pixels.shape[:2] == (40, 40)


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
def test_the_text_selector_keeps_the_outline(tmp_path, table):
    base = installed(DEJAVU_SANS)
    new = save_pictures(tmp_path, ["2194.png"], 128)["2194.png"]
    font = build(tmp_path, tmp_path / "2194.png", "--base", base, "--tables", table)
    assert shape(font, ["↔\ufe0e"]) == shape(base, ["↔"])
    assert shows(font, "2194", new) and shows(font, "2194 FE0F", new)
    again = build(tmp_path, tmp_path / "2194.png", "--base", font, output="again.ttf")
    assert shape(again, ["↔\ufe0e"]) == shape(base, ["↔"]) and shows(again, "2194", new)


def test_a_text_selector_that_the_base_lists_keeps_the_outline(tmp_path):
    text = bases.text_font()
    FontBuilder(font=text).setupCharacterMap(bases.CHARACTERS, [(0x2764, 0xFE0E, None)])
    new = save_pictures(tmp_path, ["2764.png"], bases.ART)["2764.png"]
    font = build(tmp_path, tmp_path / "2764.png", "--base", bases.saved(tmp_path, text))
    assert glyph_ids(font, ["❤\ufe0e"]) == [[bases.NAMES.index("heavyheart")]]
    assert shows(font, "2764", new)


def vector_base(folder, kind, cff=False):
    """The heavy heart is in colour, and so is its ligature with the other one."""
    font = bases.text_font("feature ccmp { sub heavyheart zwj heart by A.alt; } ccmp;", cff=cff)
    if kind == "SVG":
        glyph = font.getGlyphID("heavyheart")
        font["SVG "] = newTable("SVG ")
        font["SVG "].docList = [SVGDocument(f'<svg><g id="glyph{glyph}"/></svg>', glyph - 1, glyph)]
    else:
        paint = [("A", 0)] if kind == "COLRv0" else (10, (2, 0, 1.0), "A")
        font["COLR"] = buildCOLR({"heavyheart": paint, "A.alt": paint}, int(kind[-1]),
                                 glyphMap=font.getReverseGlyphMap())
        font["CPAL"] = buildCPAL([[(1, 0, 0, 1)]])
    return bases.saved(folder, font)


@pytest.mark.parametrize("kind", ["COLRv0", "COLRv1", "SVG"])
def test_new_art_is_not_hidden_by_another_colour_table(tmp_path, kind):
    base = vector_base(tmp_path, kind)
    new = save_pictures(tmp_path, ["2764.png"], bases.ART)["2764.png"]
    assert "picture-hidden" not in warnings(tmp_path, tmp_path / "2764.png", "--base", base)
    font = tmp_path / "font.ttf"
    assert shows(font, "2764", new) and glyph_ids(font, ["❤"])[0][0] >= len(bases.NAMES)
    assert glyph_ids(font, ["❤\u200d♥"]) == [[bases.NAMES.index("A.alt")]]

    by_name = {"base": base.name, "glyphs": [{"name": "heavyheart", "image": "2764.png"}]}
    assert "picture-hidden" in warnings(tmp_path, by_name)
    closed = vector_base(tmp_path, kind, cff=True)
    assert "picture-hidden" in warnings(tmp_path, tmp_path / "2764.png", "--base", closed)


def test_art_that_is_shrunk_to_a_narrow_base_is_named(tmp_path):
    save_pictures(tmp_path / "old", ["1f600.png"], 36, 48)
    save_pictures(tmp_path / "new", ["1f601.png"], 48)
    base = build(tmp_path, tmp_path / "old", output="old.ttf")
    [note] = build_diagnostics(tmp_path, tmp_path / "new", "--base", base)
    assert note["code"] == "art-resized" and "U+1F601" in note["message"]
    font = FreeType(tmp_path / "font.ttf")
    assert font.draw("😁").pixels.shape[1] == font.draw("😁").advance == font.draw("😀").advance
    assert build_diagnostics(tmp_path, tmp_path / "new", "--base", base, "--size", 48) == []
    drawn = FreeType(tmp_path / "font.ttf").draw("😁")
    assert (drawn.pixels.shape[1], drawn.advance) == (48, 48)
