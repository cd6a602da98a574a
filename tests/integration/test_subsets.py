"""A subset draws what its source drew for the text that it keeps, and claims no other."""
import struct

import numpy
import pytest
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.sbixGlyph import Glyph

from kit import bitmapc, build, build_diagnostics, codes, diagnostics
from kit.art import save_pictures
from kit.readers import FreeType, glyph_ids, shape, text_of
from kit.system import NOTO, installed, listed_emoji

INDICATORS = range(0x1F1E6, 0x1F200)
ENGLAND = "1F3F4 E0067 E0062 E0065 E006E E0067 E007F"
WALES = "1F3F4 E0067 E0062 E0077 E006C E0073 E007F"
PIRATE = "1F3F4 200D 2620"
GERMANY, FRANCE, NOWHERE = "1F1E9 1F1EA", "1F1EB 1F1F7", "1F1FF 1F1FF"


def lines(font, texts):
    """For each text, the pixels, place and advance of the glyphs that have any."""
    reader, found = FreeType(font), []
    for line in shape(font, texts):
        pictures = [reader.draw(glyph["g"]) for glyph in line if glyph["ax"] and glyph["g"]]
        found.append(([(hash(p.pixels.tobytes()), *p[1:]) for p in pictures],
                      sum(glyph["ax"] for glyph in line)))
    return found


def assert_draws_alike(font, source, *sequences):
    texts = [text_of(sequence) for sequence in sequences]
    assert all(len(pictures) == 1 for pictures, _ in lines(font, texts))
    assert lines(font, texts) == lines(source, texts)


def characters(font):
    return set(TTFont(font).getBestCmap())


@pytest.fixture(params=["art", "font"])
def flags(request, tmp_path):
    """A source of either kind with flags and a placeholder, and the whole font."""
    names = ["1F3F4", "2620", "1F600", ENGLAND, WALES, PIRATE, GERMANY, FRANCE]
    save_pictures(tmp_path / "art", [name.replace(" ", "-") + ".png" for name in names])
    save_pictures(tmp_path, ["unknown.png"])
    manifest = {"sources": "art", "unknownFlag": "unknown.png"}
    whole = build(tmp_path, manifest, output="whole.ttf")
    return whole if request.param == "font" else manifest, whole


def listing(folder, *entries):
    (folder / "keep.txt").write_text("".join(f"{entry}\n" for entry in entries))
    return "--subset-file", folder / "keep.txt"


def test_dropped_indicators_are_left_to_other_fonts(tmp_path, flags):
    source, whole = flags
    font = build(tmp_path, source, "--subset", "0-1F1E5,1F200-10FFFF")
    assert not characters(font) & set(INDICATORS)
    assert_draws_alike(font, whole, ENGLAND, "1F3F4 E0075 E0073 E0074 E0078 E007F")


def test_only_the_letters_of_a_kept_flag_are_claimed(tmp_path, flags):
    source, whole = flags
    font = build(tmp_path, source, *listing(tmp_path, GERMANY, PIRATE))
    assert characters(font) - {0x20, 0xFE0F} == set(map(ord, text_of(f"{GERMANY} {PIRATE}")))
    assert_draws_alike(font, whole, GERMANY, PIRATE, "1F1EA 1F1E9")


def test_listed_characters_keep_their_sequences(tmp_path, flags):
    source, whole = flags
    found = build_diagnostics(tmp_path, source, *listing(tmp_path, *map("{:X}".format, INDICATORS)))
    assert [d for d in found if d["severity"] != "note"] == []
    assert_draws_alike(tmp_path / "font.ttf", whole, GERMANY, FRANCE, NOWHERE)
    font = build(tmp_path, source, *listing(tmp_path, "1F3F4", "2620"))
    assert_draws_alike(font, whole, PIRATE, ENGLAND, WALES)


def test_all_of_noto_draws_the_same_and_is_no_larger(tmp_path):
    noto = installed(NOTO)
    font = build(tmp_path, noto, "--subset", "0-10FFFF")
    texts = [*listed_emoji()[::7], *map(text_of, [NOWHERE, "1F3F4 E0061 E0062 E0063 E007F"])]
    assert lines(font, texts) == lines(noto, texts)
    assert characters(font) - {0xFE0F} == characters(noto)
    assert font.stat().st_size <= noto.stat().st_size
    assert (TTFont(font)["post"].formatType, TTFont(font)["OS/2"].achVendID) == (3, "GOOG")


def test_private_use_codes_follow_their_emoji(tmp_path):
    font = build(tmp_path, installed(NOTO), *listing(tmp_path, GERMANY))
    assert characters(font) - {0xFE0F} == {0x1F1E9, 0x1F1EA, 0xFE4E8}
    assert_draws_alike(font, NOTO, GERMANY, "FE4E8")


def test_other_options_hold_in_a_subset(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"], 48)
    whole = build(tmp_path, tmp_path / "art", "--strikes", "20,41", output="whole.ttf")
    (tmp_path / "aliases.txt").write_text("263a;1f601\n")
    path = build(tmp_path, whole, "--subset", "1F600,263A", "--family", "Part", "--style", "Bold",
                 "--tables", "CBDT,sbix", "--strikes", 20, "--alias-file", tmp_path / "aliases.txt")
    font = TTFont(path)
    assert [font["name"].getDebugName(number) for number in (1, 2)] == ["Part", "Bold"]
    assert font["OS/2"].usWeightClass == 700 and list(font["sbix"].strikes) == [20]
    assert characters(path) - {0x20, 0xFE0F} == {0x1F600, 0x263A}
    assert numpy.array_equal(FreeType(path).draw("☺").pixels,
                             FreeType(whole, 20).draw("\U0001F601").pixels)


def test_a_listed_sequence_still_forms_from_right_to_left(tmp_path):
    coder = "1F469 1F3FD 200D 1F4BB"
    font = build(tmp_path, installed(NOTO), *listing(tmp_path, coder))
    [[glyph]] = glyph_ids(font, [text_of(coder)])
    assert glyph_ids(font, [text_of(coder)], "--direction=rtl", "--script=arab") == [[glyph]]


def test_a_web_kit_of_a_font_takes_another_family_too(tmp_path):
    save_pictures(tmp_path, ["1f600.png"])
    whole = build(tmp_path, tmp_path / "1f600.png", output="whole.ttf")
    build(tmp_path, whole, "--family", "Kit", output="kit.css")
    assert {TTFont(path)["name"].getDebugName(1) for path in tmp_path.glob("*.woff2")} == {"Kit"}


@pytest.fixture
def undecodable(tmp_path):
    """An sbix font whose larger strike has Apple's own compression for one emoji."""
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"], 48)
    path = build(tmp_path, tmp_path / "art", "--tables", "sbix", "--strikes", "20,41",
                 output="apple.ttf")
    font = TTFont(path)
    name = font.getBestCmap()[0x1F601]
    font["sbix"].strikes[41].glyphs[name] = Glyph(
        glyphName=name, graphicType="emjc", imageData=b"emj1" + struct.pack("<6H", *range(6)))
    font.save(path)
    return path


def test_a_record_that_cannot_be_decoded_matters_only_if_it_is_kept(tmp_path, undecodable):
    art = tmp_path / "art" / "1f601.png"
    for arguments in ([undecodable, "--strikes", 20], [undecodable, "--subset", "1F600"],
                      [art, "--base", undecodable]):
        font = build(tmp_path, *arguments)
        [[glyph]] = glyph_ids(font, ["\U0001F600"])
        assert FreeType(font, 20).draw(glyph).pixels.shape == (23, 23, 4)
        bitmapc("check", font)
    for flags in ([], ["--strikes", 41], ["--strikes", 30]):
        assert codes(build_diagnostics(tmp_path, undecodable, *flags, expect=1)) == ["graphic-type"]
    dump = diagnostics("dump", undecodable, "-o", tmp_path / "dump.json", expect=1)
    assert codes(dump) == ["graphic-type"]
