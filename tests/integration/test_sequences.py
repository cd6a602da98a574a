"""Text becomes the right glyphs, as HarfBuzz sees it."""
import itertools

import numpy
import pytest

from kit import build, build_diagnostics, codes
from kit.agreement import assert_well_formed
from kit.art import picture, save_pictures
from kit.readers import FreeType, glyph_ids, premultiplied, shape, text_of

ENGLAND = "1f3f4 e0067 e0062 e0065 e006e e0067 e007f"


def indicators(letters):
    return "".join(chr(0x1F1E6 + ord(letter) - ord("A")) for letter in letters)


def subdivision(code):
    return "\U0001F3F4" + "".join(chr(0xE0000 + ord(c)) for c in code) + "\U000E007F"


def pictures_drawn(font, text, pictures, *flags):
    """The names of the pictures that the text draws; None for a blank glyph."""
    freetype = FreeType(font)
    drawn = [freetype.draw(glyph).pixels for glyph in glyph_ids(font, [text], *flags)[0]]
    return [next((name for name, image in pictures.items()
                  if numpy.array_equal(premultiplied(image), pixels)), None) for pixels in drawn]


def test_every_spelling_with_or_without_the_selector(tmp_path):
    pictures = save_pictures(tmp_path / "art", ["2764-fe0f.png", "1f3f3-fe0f-200d-26a7-fe0f.png"])
    font = build(tmp_path, tmp_path / "art")
    assert_well_formed(font)
    for a, b in itertools.product(["", " fe0f"], repeat=2):
        assert pictures_drawn(font, text_of("2764" + a), pictures) == ["2764-fe0f.png"]
        assert pictures_drawn(font, text_of(f"1f3f3{a} 200d 26a7{b}"), pictures) == [
            "1f3f3-fe0f-200d-26a7-fe0f.png"]


def test_two_spellings_conflict_unless_their_art_is_equal(tmp_path):
    save_pictures(tmp_path / "art", ["2764-fe0f.png", "2764.png"])
    found, = build_diagnostics(tmp_path, tmp_path / "art", expect=1)
    assert found["code"] == "sequence-conflict"
    assert "2764.png" in found["file"] + found["message"]
    assert "2764-fe0f.png" in found["file"] + found["message"]
    picture("2764-fe0f.png").save(tmp_path / "art" / "2764.png")
    assert build_diagnostics(tmp_path, tmp_path / "art", "--dedupe", "none") == []
    assert len(assert_well_formed(tmp_path / "font.ttf")["CBDT"].strikeData[0]) == 1


def test_keycap_without_its_digit(tmp_path):
    pictures = save_pictures(tmp_path / "art", ["31-20e3.png"])
    warning, = build_diagnostics(tmp_path, tmp_path / "art")
    assert warning["code"] == "component-blank"
    assert "U+0031" in warning["message"] and "0031.png" in warning["message"]
    for spelling in ("31 20e3", "31 fe0f 20e3"):
        assert pictures_drawn(tmp_path / "font.ttf", text_of(spelling), pictures) == ["31-20e3.png"]
    save_pictures(tmp_path / "art", ["0031.png"])
    assert build_diagnostics(tmp_path, tmp_path / "art") == []


@pytest.mark.parametrize("flags", [[], ["--direction=rtl"], ["--direction=ttb"], ["--script=Arab"],
                                   ["--features=-liga"]])
def test_longest_sequence_wins(tmp_path, flags):
    names = ["1f468.png", "1f3fd.png", "1f4bb.png", "1f468-1f3fd.png", "1f468-1f3fd-200d-1f4bb.png"]
    pictures = save_pictures(tmp_path / "art", names)
    font = build(tmp_path, tmp_path / "art")
    for name in names:
        text = text_of(name[:-4].replace("-", " "))
        assert pictures_drawn(font, text, pictures, *flags) == [name]


def test_unknown_flags(tmp_path):
    us, au, england = "1f1fa-1f1f8.png", "1f1e6-1f1fa.png", ENGLAND.replace(" ", "-") + ".png"
    pictures = save_pictures(tmp_path / "art", [us, au, england, "1f3f4.png"])
    pictures |= save_pictures(tmp_path, ["unknown.png"])
    font = build(tmp_path, {"sources": ["art"], "unknownFlag": "unknown.png"})
    assert_well_formed(font)
    expected = {indicators("AAUS"): ["unknown.png", us],
                indicators("AUSU"): [au, "unknown.png"],
                subdivision("gbeng"): [england],
                subdivision("usca"): ["unknown.png"],
                subdivision("001abcd") + subdivision("gbeng"): ["unknown.png", england],
                "\U0001F3F4": ["1f3f4.png"]}
    assert {text: pictures_drawn(font, text, pictures) for text in expected} == expected


def test_twelve_thousand_sequences_with_one_first_character(tmp_path):
    picture(0, 4).save(tmp_path / "a.png")
    tails = itertools.islice(itertools.product(range(0x1F400, 0x1F40B), repeat=4), 12000)
    texts = ["\U0001F468" + "".join(map(chr, tail)) for tail in tails]
    texts.append(texts[-1][:3])
    font = build(tmp_path, {"glyphs": [{"name": f"g{i}", "text": text, "image": "a.png"}
                                       for i, text in enumerate(texts)]})
    tables = assert_well_formed(font)
    assert len(tables["GSUB"].table.LookupList.Lookup[0].SubTable) > 2
    chosen = [*range(0, len(texts), 7), len(texts) - 2, len(texts) - 1]
    assert glyph_ids(font, [texts[i] for i in chosen]) == [
        [tables.getGlyphID(f"g{i}")] for i in chosen]


@pytest.mark.parametrize("settings, space", [({}, 512), ({"spaceWidth": 700}, 700),
                                             ({"space": False}, None)])
def test_space_is_text_wide_and_joiners_take_no_room(tmp_path, settings, space):
    save_pictures(tmp_path / "art", ["1f468-200d-1f4bb.png", ENGLAND.replace(" ", "-") + ".png"])
    font = assert_well_formed(build(tmp_path, {"font": settings, "sources": ["art"]}))
    advances = {c: font["hmtx"][name][0] for c, name in font.getBestCmap().items()}
    assert advances.get(0x20) == space
    assert [advances[c] for c in (0x200D, 0xFE0F, 0xE0067, 0xE007F)] == [0, 0, 0, 0]


def test_other_variation_selectors_choose_their_own_glyph(tmp_path):
    pictures = save_pictures(tmp_path / "art", ["2764.png", "2764-fe0e.png", "845b-e0100.png"])
    font = build(tmp_path, tmp_path / "art")
    assert "GSUB" not in assert_well_formed(font)
    for name in pictures:
        assert pictures_drawn(font, text_of(name[:-4].replace("-", " ")), pictures) == [name]


def test_aliased_characters_cannot_start_different_sequences(tmp_path):
    save_pictures(tmp_path / "art",
                  ["1f468.png", "1f3fd.png", "1f468-1f3fd.png", "1f469-1f3fd.png"])
    manifest = {"sources": ["art"], "aliases": {"1F469": "1F468"}}
    assert codes(build_diagnostics(tmp_path, manifest, expect=1)) == ["sequence-conflict"]


def test_vertical_text_is_centred_and_advances(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 128)
    for table in ("CBDT", "sbix"):
        font = build(tmp_path, tmp_path / "art", "--tables", table)
        (glyph,), = shape(font, ["😀"], "--direction=ttb", "--show-extents")
        assert glyph["ay"] == -2400
        assert abs(glyph["dx"] + glyph["xb"] + glyph["w"] / 2) <= 1
        assert abs(glyph["dy"] + glyph["yb"] + glyph["h"] / 2 + 1200) <= 2048 / 109


def test_cmap_holds_scattered_characters_beyond_format_4(tmp_path):
    picture(0, 4).save(tmp_path / "a.png")
    points = [c for c in range(0x21, 0x10000, 5) if not 0xD800 <= c <= 0xDFFF] + [0xFFFF, 0x10FFFF]
    points += [0x22, 0x24, 0x25]
    glyph = {"name": "a", "unicode": [f"{c:04X}" for c in sorted(set(points))], "image": "a.png"}
    font = assert_well_formed(build(tmp_path, {"glyphs": [glyph]}))
    assert {c for c, name in font.getBestCmap().items() if name == "a"} == set(points)
    narrow = font["cmap"].getcmap(3, 1).cmap
    assert len(narrow) > 7000 and narrow.items() <= font.getBestCmap().items()
