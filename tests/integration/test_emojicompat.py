"""--emojicompat, the version of CBDT, and private-use codes in subsets."""
import hashlib

import numpy
import pytest
from fontTools.ttLib import TTFont, newTable

from kit import bitmapc, build, build_diagnostics, codes, diagnostics, emojicompat, packed
from kit.art import save_pictures
from kit.readers import FreeType, assert_sanitizes, decompile, glyph_ids, premultiplied, text_of

STYLES = {"1F600": True, "2764": True, "2122": False, "1F469": True, "1F4BB": True,
          "1F469 200D 1F4BB": False, "1F1E9 1F1EA": False}


@pytest.fixture
def art(tmp_path):
    """The pictures by sequence; tmp_path has them in `art`, and lists them in list.txt."""
    names = {sequence: sequence.replace(" ", "-") + ".png" for sequence in STYLES}
    pictures = save_pictures(tmp_path / "art", names.values(), 32)
    emojicompat.save_list(tmp_path / "list.txt", STYLES)
    return {sequence: pictures[name] for sequence, name in names.items()}


def compat_font(folder, source="art", *flags):
    assert build_diagnostics(folder, folder / source, "--emojicompat", folder / "list.txt",
                             *flags) == []
    return folder / "font.ttf"


def versions(font):
    return TTFont(font)["CBDT"].version, TTFont(font)["CBLC"].version


def assert_ids_draw(font, art):
    content = emojicompat.decoded(font)
    assert set(emojicompat.lines_of(content)) == set(art)
    for sequence, (code, *_) in emojicompat.lines_of(content).items():
        by_id, by_text = glyph_ids(font, [chr(code), text_of(sequence)])
        assert by_id == by_text
        drawn = FreeType(font).draw(chr(code))
        assert numpy.array_equal(drawn.pixels, premultiplied(art[sequence]))
    assert {code for code in TTFont(font).getBestCmap() if code >= 0xF0000} == {
        item["id"] for item in content["list"]}
    bitmapc("check", font, "--werror")


@pytest.mark.parametrize("source", ["art", "plain.ttf"])
def test_flatc_decodes_the_list_that_went_in(tmp_path, art, source):
    build(tmp_path, tmp_path / "art", output="plain.ttf")
    font = compat_font(tmp_path, source)
    content = emojicompat.decoded(font)
    assert emojicompat.lines_of(content) == emojicompat.save_list(tmp_path / "list.txt", STYLES)
    assert content["version"] == len(STYLES)
    assert [item["emojiStyle"] for item in content["list"]] == list(STYLES.values())
    assert {(item["width"], item["height"]) for item in content["list"]} == {(32, 32)}
    assert versions(font) == (2, 2)
    assert_ids_draw(font, art)
    assert_sanitizes(font)
    decompile(font)


@pytest.mark.parametrize("source", ["art", "plain.ttf"])
def test_a_flat_or_tall_picture_is_listed_with_the_height_of_the_line(tmp_path, source):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"], 128)
    save_pictures(tmp_path / "art", ["1f1e9-1f1ea.png"], 128, 77)
    save_pictures(tmp_path / "art", ["1f602.png"], 100, 140)
    emojicompat.save_list(tmp_path / "list.txt", ["1F600", "1F1E9 1F1EA", "1F602"])
    build(tmp_path, tmp_path / "art", "--advance-units", 2550, output="plain.ttf")
    font = compat_font(tmp_path, source, "--advance-units", 2550)
    sizes = [(item["width"], item["height"]) for item in emojicompat.decoded(font)["list"]]
    assert sizes == [(136, 128)] * 3


def test_the_fingerprint_is_of_the_font_without_the_entry(tmp_path, art):
    meta = packed.pack("4I4sII4s", 1, 0, 0, 1, b"dlng", 28, 4, b"Zsye")
    (tmp_path / "meta.bin").write_bytes(meta)
    manifest = {"sources": "art", "extraTables": {"meta": "meta.bin"}}
    lines = emojicompat.save_list(tmp_path / "list.txt", STYLES)
    aliases = {f"{code:X}": sequence for sequence, (code, *_) in lines.items()}
    without = build(tmp_path, {**manifest, "aliases": aliases, "cbdtVersion": 2}, output="bare.ttf")
    font = build(tmp_path, {**manifest, "emojicompat": "list.txt"})
    assert emojicompat.decoded(font)["sourceSha"] == hashlib.sha1(without.read_bytes()).hexdigest()
    assert TTFont(font)["meta"].data["dlng"] == "Zsye"


def test_an_id_without_art_is_reported_and_left_out(tmp_path, art):
    emojicompat.save_list(tmp_path / "list.txt", ["1F680", *STYLES, "1F1E9"])
    found = build_diagnostics(tmp_path, tmp_path / "art", "--emojicompat", tmp_path / "list.txt")
    assert [(item["code"], item["line"]) for item in found] == [
        ("emojicompat-missing", 2), ("emojicompat-missing", 3 + len(STYLES))]
    assert_ids_draw(tmp_path / "font.ttf", art)


@pytest.mark.parametrize("flags", [[], ["--subset", "0-10FFFF"]])
def test_another_list_replaces_the_fonts_own(tmp_path, art, flags):
    compat_font(tmp_path).rename(tmp_path / "old.ttf")
    emojicompat.save_list(tmp_path / "list.txt", reversed(STYLES))
    font = build(tmp_path, tmp_path / "old.ttf", "--emojicompat", tmp_path / "list.txt", *flags)
    assert_ids_draw(font, art)


def test_each_slice_lists_only_its_own_ids(tmp_path, art):
    build(tmp_path, compat_font(tmp_path), "--slices", 2, output="kit.css")
    for number in 1, 2:
        bitmapc("check", tmp_path / f"kit-cbdt-{number}.woff2", "--werror")


@pytest.mark.parametrize("sequence", ["1F600", "1F469 200D 1F4BB", "1F1E9 1F1EA"])
def test_new_art_for_a_base_is_drawn_by_its_id(tmp_path, art, sequence):
    base = compat_font(tmp_path).rename(tmp_path / "old.ttf")
    name = "u" + sequence.replace(" ", "_") + ".png"
    art[sequence] = save_pictures(tmp_path / "new", [name], 32)[name]
    font = build(tmp_path, tmp_path / "new", "--base", base)
    assert_ids_draw(font, art)
    assert versions(font) == (2, 2)


@pytest.mark.parametrize("ranges, kept", [
    ("1F600", ["1F600"]), ("1F469,1F4BB", ["1F469", "1F4BB", "1F469 200D 1F4BB"]),
    ("0-1F1E5,1F200-10FFFF", list(STYLES)[:-1])])
@pytest.mark.parametrize("source", ["art", "font"])
def test_ids_follow_their_emoji_through_a_subset(tmp_path, art, source, ranges, kept):
    if source == "art":
        font = compat_font(tmp_path, "art", "--subset", ranges)
    else:
        font = build(tmp_path, compat_font(tmp_path), "--subset", ranges, output="subset.ttf")
    assert_ids_draw(font, {sequence: art[sequence] for sequence in kept})
    assert versions(font) == (2, 2)


def test_private_use_that_is_asked_for_or_has_art_of_its_own_stays(tmp_path, art):
    save_pictures(tmp_path / "art", ["uF1000.png"], 32)
    font = compat_font(tmp_path)
    for ranges, kept in [("F0001-F0002", {0xF0001, 0xF0002}), ("20000-10FFFF", {0xF1000})]:
        subset = build(tmp_path, font, "--subset", ranges, output="subset.ttf")
        assert {code for code in TTFont(subset).getBestCmap() if code > 0xFFFF} == kept


def test_a_list_that_flatc_wrote_is_read(tmp_path, art):
    font = TTFont(compat_font(tmp_path))
    content = emojicompat.decoded(tmp_path / "font.ttf")
    content["list"][0]["sdkAdded"] = 0  # which flatc then leaves out
    font["meta"].data["Emji"] = emojicompat.encoded(tmp_path, content)
    font.save(tmp_path / "theirs.ttf")
    subset = build(tmp_path, tmp_path / "theirs.ttf", "--subset", "0-10FFFF")
    assert emojicompat.decoded(subset)["list"] == content["list"]


def test_check_finds_an_id_that_cmap_lacks(tmp_path, art):
    font = TTFont(build(tmp_path, tmp_path / "art", output="plain.ttf"))
    font["meta"] = newTable("meta")
    font["meta"].data = {"Emji": emojicompat.encoded(
        tmp_path, {"list": [{"id": 0xF0001, "codepoints": [0x1F600]}]})}
    font.save(tmp_path / "font.ttf")
    [warning] = [item for item in diagnostics("check", tmp_path / "font.ttf")
                 if item["severity"] == "warning"]
    assert warning["code"] == "emojicompat-broken" and "U+F0001" in warning["message"]


@pytest.mark.parametrize("line, code", [
    ("F0009 19 1", "emojicompat-syntax"), ("F0009 19 1F680", "emojicompat-syntax"),
    ("1F680 ; fully-qualified", "emojicompat-syntax"), ("41 19 1 1F680", "emojicompat-syntax"),
    ("F0009 40000 1 1F680", "emojicompat-syntax"), ("F0001 19 1 2764", "sequence-conflict"),
    ("F0009 19 1 1F600 FE0F", "sequence-conflict")])
def test_a_faulty_line(tmp_path, art, line, code):
    (tmp_path / "list.txt").write_text(f"F0001 19 1 1F600\n{line}\n")
    [fault] = build_diagnostics(tmp_path, {"sources": "art", "emojicompat": "list.txt"}, expect=1)
    assert (fault["code"], fault["line"]) == (code, 2)


def test_it_needs_cbdt_and_some_art(tmp_path, art):
    manifest = {"sources": "art", "emojicompat": "list.txt"}
    assert codes(build_diagnostics(tmp_path, manifest, "--tables", "sbix", expect=1)) == [
        "keys-conflict"]
    (tmp_path / "list.txt").write_text("# nothing\n")
    assert codes(build_diagnostics(tmp_path, manifest, expect=1)) == ["no-art"]


@pytest.mark.parametrize("version", [2, 3])
def test_rebuilding_keeps_the_version_of_cbdt(tmp_path, art, version):
    font = packed.cbdt_font()
    old = packed.save(tmp_path, {**font, **{tag: packed.patched(font[tag], 0, "H", version)
                                            for tag in ("CBDT", "CBLC")}})
    for dump in ("dump.json", "dump.ttx"):
        bitmapc("dump", old, "-o", tmp_path / dump)
    for call in ([old], [old, "--subset", "41"], [old, "--optimize", "lossy", "--replan"],
                 [tmp_path / "art", "--base", old], [tmp_path / "dump.json"],
                 [tmp_path / "dump.ttx"]):
        assert versions(build(tmp_path, *call, output="new.ttf")) == (version, version), call
    other = 5 - version
    assert versions(build(tmp_path, old, "--cbdt-version", other, output="new.ttf"))[0] == other


def test_an_icon_that_was_merged_with_an_emoji_keeps_its_picture(tmp_path, art):
    art["1F600"].save(tmp_path / "art" / "uE001.png")
    base = build(tmp_path, tmp_path / "art", output="old.ttf")
    save_pictures(tmp_path / "new", ["u1f600.png"], 32)
    drawn = FreeType(build(tmp_path, tmp_path / "new", "--base", base)).draw("\uE001")
    assert numpy.array_equal(drawn.pixels, premultiplied(art["1F600"]))


def test_new_art_for_a_sequence_whose_part_has_an_alias(tmp_path, art):
    base = build(tmp_path, {"sources": "art", "aliases": {"1F5A5": "1F4BB"}}, output="old.ttf")
    new = save_pictures(tmp_path / "new", ["u1f469_200d_1f4bb.png"], 32)["u1f469_200d_1f4bb.png"]
    font = build(tmp_path, tmp_path / "new", "--base", base)
    for part in "1F4BB", "1F5A5":
        [[glyph]] = glyph_ids(font, [text_of("1F469 200D " + part)])
        drawn = FreeType(font).draw(glyph)
        assert numpy.array_equal(drawn.pixels, premultiplied(new))


def test_the_list_follows_a_new_advance(tmp_path, art):
    old = compat_font(tmp_path)
    font = build(tmp_path, old, "--advance-units", 4000, output="wide.ttf")
    assert_ids_draw(font, art)
    widths = {item["width"] for item in emojicompat.decoded(font)["list"]}
    assert widths == {FreeType(font).draw("\U0001F600").advance} != {32}
