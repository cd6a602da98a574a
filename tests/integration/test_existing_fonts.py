"""Fonts as input: rebuilt, converted between tables, and refused when damaged."""
import io
import struct

import numpy
import pytest
from fontTools import agl
from fontTools.ttLib import TTFont
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes, errors
from kit.art import save_pictures
from kit.bases import ART, NAMES, PPEM, changed_tables, raw_tables, saved, text_font
from kit.packed import sfnt
from kit.readers import FreeType, assert_sanitizes, decompile, glyph_ids, shape, text_of
from kit.system import TERMINUS, installed

SEQUENCES = ["1f600", "1f468-200d-1f4bb", "1f468", "1f4bb", "2764"]
TEXTS = [text_of(sequence.replace("-", " ")) for sequence in SEQUENCES]


def drawings(font, glyphs, ppem=None):
    reader = FreeType(font, ppem)
    return [(drawn.pixels.tobytes(), drawn.left, drawn.top) for drawn in map(reader.draw, glyphs)]


@pytest.mark.parametrize("source, target", [("CBDT", "sbix"), ("sbix", "CBDT")])
def test_conversion_keeps_pictures_and_shaping(tmp_path, source, target):
    save_pictures(tmp_path / "art", [f"{sequence}.png" for sequence in SEQUENCES], ART)
    old = build(tmp_path, tmp_path / "art", "--tables", source, output="old.ttf")
    new = build(tmp_path, old, "--tables", target)
    assert target in raw_tables(new) and source not in raw_tables(new)
    assert changed_tables(old, new) <= {"CBDT", "CBLC", "sbix", "glyf", "loca"}
    assert_sanitizes(new)
    assert shape(new, TEXTS) == shape(old, TEXTS)
    glyphs = [glyph for [glyph] in glyph_ids(old, TEXTS)]
    assert drawings(new, glyphs) == drawings(old, glyphs)
    lossy = build(tmp_path, old, "--tables", target, "--optimize", "lossy", output="lossy.ttf")
    assert lossy.stat().st_size < new.stat().st_size
    assert shape(lossy, TEXTS) == shape(old, TEXTS)


def test_derived_outlines_get_a_maxp_and_bearings_to_suit(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], ART)
    old = TTFont(build(tmp_path, tmp_path / "art", output="old.ttf"))
    old["maxp"].tableVersion = 0x5000
    old["head"].indexToLocFormat = 1
    old["hmtx"]["u1F600"] = (old["hmtx"]["u1F600"][0], 90)
    new = build(tmp_path, saved(tmp_path, old), "--tables", "sbix")
    assert_sanitizes(new)
    assert decompile(new)["maxp"].tableVersion == 0x10000
    assert decompile(new)["hmtx"]["u1F600"][1] == 0


def test_windows_tables_are_added_to_an_existing_font(tmp_path):
    save_pictures(tmp_path / "art", ["2764.png", "1f600.png"], ART)
    old = TTFont(build(tmp_path, tmp_path / "art", output="old.ttf"))
    old["cmap"].tables = [table for table in old["cmap"].tables if table.format != 4]
    new = decompile(build(tmp_path, saved(tmp_path, old), "--windows"))
    assert "glyf" in new and 0x2764 in new["cmap"].getcmap(3, 1).cmap


def named_like_fonttools(folder, base):
    """Art given by each name that fontTools shows lands on that glyph, and adds none."""
    names = TTFont(base).getGlyphOrder()
    save_pictures(folder, ["a.png"], 8)
    glyphs = [{"name": name, "image": "a.png", "originX": index}
              for index, name in enumerate(names)]
    font = TTFont(build(folder, {"base": str(base), "tables": "sbix", "dedupe": "none",
                                 "strikes": [{"ppem": PPEM}], "glyphs": glyphs}))
    drawn = font["sbix"].strikes[PPEM].glyphs
    return [drawn[name].originOffsetX for name in font.getGlyphOrder()] == list(range(len(names)))


def test_glyph_names_come_from_post_or_cff(tmp_path):
    assert named_like_fonttools(tmp_path, saved(tmp_path, text_font()))
    names = [*NAMES, "Semibold", "exclam", "quotedbl", "numbersign"]
    assert named_like_fonttools(tmp_path, saved(tmp_path, text_font(cff=True, names=names)))


def test_repeated_names_are_numbered(tmp_path):
    font = text_font()
    font["post"].mapping = {"f": "A", "i": "A"}
    base = saved(tmp_path, font)
    assert "A#2" in TTFont(base).getGlyphOrder()
    assert named_like_fonttools(tmp_path, base)


def test_glyphs_without_names_are_named_for_their_characters(tmp_path):
    characters = {code: f"g{code}" for code in [*agl.UV2AGL, 0x2764, 0x1F600]}
    names = [".notdef", *characters.values(), "unencoded"]
    font = text_font(None, names=names, characters={**characters, 0xE000: "g65"}, keep_names=False)
    assert named_like_fonttools(tmp_path, saved(tmp_path, font))


def words(*numbers):
    return struct.pack(f">{len(numbers)}H", *numbers)


def cmap_of_groups(count):
    groups = struct.pack(">III", 0, 0x10FFFF, 1) * count
    header = words(0, 1, 3, 10, 0, 12, 13, 0) + struct.pack(">III", 16 + len(groups), 0, count)
    return header + groups


def gsub_of_shared_records(count=3000):
    """Each of `count` subtables, sets and ligatures is the same one."""
    head = words(1, 0, 10, 30, 44, 1) + b"DFLT" + words(8, 4, 0, 0, 0xFFFF, 1, 0, 1) + b"ccmp"
    lookup = words(8, 0, 1, 0, 1, 4, 4, 0, count, *[6 + 2 * count] * count)
    subtable = words(1, 6 + 2 * count, count, *[16 + 2 * count] * count, 2, 1, 0, count - 1, 0)
    return head + lookup + subtable + words(count, *[2 + 2 * count] * count, 1, 2, 1)


DAMAGE = {
    "no head": ("head", lambda table: None, "table-missing"),
    "no maxp": ("maxp", lambda table: None, "table-missing"),
    "no hhea": ("hhea", lambda table: None, "table-missing"),
    "short head": ("head", lambda table: table[:40], "table-damaged"),
    "no glyphs": ("maxp", lambda table: table[:4] + bytes(28), "table-damaged"),
    "short hmtx": ("hmtx", lambda table: table[:6], "table-damaged"),
    "short cmap": ("cmap", lambda table: table[:40], "table-damaged"),
    "short name": ("name", lambda table: table[:20], "table-damaged"),
    "short post": ("post", lambda table: table[:36], "table-damaged"),
    "short GSUB": ("GSUB", lambda table: table[:-24], "table-damaged"),
    "endless cmap": ("cmap", lambda table: cmap_of_groups(500), "font-expands"),
    "endless GSUB": ("GSUB", lambda table: gsub_of_shared_records(), "font-expands"),
}


@pytest.fixture(scope="module")
def sound_tables(tmp_path_factory):
    reader = TTFont(saved(tmp_path_factory.mktemp("sound"), text_font())).reader
    return {tag: reader[tag] for tag in reader.keys()}


@pytest.mark.parametrize("tag, change, code", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_table_is_named(tmp_path, sound_tables, tag, change, code):
    tables = {**sound_tables, tag: change(sound_tables[tag])}
    (tmp_path / "bad.ttf").write_bytes(sfnt({tag: data for tag, data in tables.items() if data}))
    [error] = build_diagnostics(tmp_path, tmp_path / "bad.ttf", expect=1)
    assert error["code"] == code and f"'{tag}'" in error["message"]


@pytest.mark.parametrize("change, code", [
    (lambda file: file[:30], "font-damaged"), (lambda file: file[:-9], "font-damaged"),
    (lambda file: file[:28] + file[12:16] + file[32:], "font-damaged"),
    (lambda file: b"ttcf" + words(1, 0, 9, 9), "font-damaged"),
    (lambda file: b"wOFF" + file[4:], "font-damaged"), (lambda file: b"GIF89a", "not-a-font")])
def test_a_damaged_directory_is_refused(tmp_path, sound_tables, change, code):
    save_pictures(tmp_path / "art", ["1f600.png"], ART)
    (tmp_path / "bad.ttf").write_bytes(change(sfnt(sound_tables)))
    found = build_diagnostics(tmp_path, tmp_path / "art", "--base", tmp_path / "bad.ttf", expect=1)
    assert codes(found) == [code]


def test_one_huge_cmap_subtable_listed_many_times_is_refused(tmp_path, sound_tables):
    save_pictures(tmp_path / "art", ["f0000.png"], ART)
    records = b"".join(words(0, encoding, 0, 4 + 8 * 64) for encoding in range(6, 70))
    cmap = words(0, 64) + records + words(13, 0) + struct.pack(">6I", 28, 0, 1, 0, 300000, 1)
    (tmp_path / "bad.ttf").write_bytes(sfnt({**sound_tables, "cmap": cmap}))
    found = build_diagnostics(tmp_path, tmp_path / "art" / "f0000.png", "--base",
                              tmp_path / "bad.ttf", "--tables", "sbix", expect=1)
    assert codes(errors(found)) == ["font-expands"]


def test_tables_that_all_overlap_are_refused(tmp_path):
    records = b"".join(struct.pack(">IIII", 0x41414141 + i, 0, 0, 16000) for i in range(1000))
    (tmp_path / "bad.ttf").write_bytes(words(1, 0, 1000, 0, 0, 0) + records)
    assert codes(build_diagnostics(tmp_path, tmp_path / "bad.ttf", expect=1)) == ["font-expands"]


REFUSED = {"harfbuzz__NotoColorEmoji.cmap.38,AE,2049.ttf": "'head'",
           "harfbuzz__NotoColorEmoji.cmap.ttf": "'head'",
           "fontations__embedded_bitmaps.ttf": "damaged PNG"}
BITMAP_TABLES = {"CBDT", "CBLC", "EBDT", "EBLC", "sbix"}


def pictures_of(path):
    """The pixels of the PNG files by ppem and glyph ID, whichever table holds them."""
    font = TTFont(path)
    if "sbix" in font:
        strikes = {ppem: strike.glyphs for ppem, strike in font["sbix"].strikes.items()}
    else:
        strikes = {strike.bitmapSizeTable.ppemY: data
                   for strike, data in zip(font["CBLC"].strikes, font["CBDT"].strikeData)}
    return {(ppem, font.getGlyphID(name)): Image.open(io.BytesIO(glyph.imageData)).tobytes()
            for ppem, glyphs in strikes.items() for name, glyph in glyphs.items()
            if glyph.imageData}


def test_corpus_fonts_are_rebuilt(tmp_path, corpus):
    fonts = sorted(path for path in (corpus / "fonts").iterdir()
                   if path.suffix in (".ttf", ".otf", ".otb"))
    assert len(fonts) > 20
    for old in fonts:
        if old.name in REFUSED:
            refusal = bitmapc("build", old, "-o", tmp_path / "font.ttf", expect=1)
            assert REFUSED[old.name] in refusal.stderr
            continue
        new = build(tmp_path, old)
        assert changed_tables(old, new) <= BITMAP_TABLES, old.name
        assert set(raw_tables(old)) == set(raw_tables(new))
        assert old.suffix == ".otb" or pictures_of(new) == pictures_of(old), old.name
        assert FreeType(new).ppems


def test_corpus_fonts_convert_and_draw_the_same(tmp_path, corpus):
    compared = 0
    for old in sorted((corpus / "fonts").glob("*.ttf")):
        if old.name in REFUSED:
            continue
        new = build(tmp_path, old, "--tables", "CBDT" if "sbix" in raw_tables(old) else "sbix")
        pictures = pictures_of(old)
        for ppem in set(FreeType(old).ppems) & set(FreeType(new).ppems):
            glyphs = [glyph for size, glyph in pictures if size == ppem][:8]
            assert drawings(new, glyphs, ppem) == drawings(old, glyphs, ppem), old.name
            compared += len(glyphs)
    assert compared > 100


def test_terminus_survives_and_takes_a_new_glyph(tmp_path):
    old = installed(TERMINUS)
    assert changed_tables(old, build(tmp_path, old, output="same.otb")) <= BITMAP_TABLES
    save_pictures(tmp_path / "art", ["1f600.png"], 32)
    new = build(tmp_path, tmp_path / "art", "--base", old, output="more.otb")
    assert set(raw_tables(new)) == set(raw_tables(old))
    for ppem in FreeType(old).ppems:
        assert drawings(new, "Ag@", ppem) == drawings(old, "Ag@", ppem)
        assert numpy.any(FreeType(new, ppem).draw("\U0001F600").pixels)
