"""What the layout planner chooses, explains and refuses."""
import re

import numpy
import pytest

from kit import bitmapc, build, build_diagnostics, codes, errors, write_manifest
from kit.art import picture, save_pictures
from kit.readers import FreeType, HarfBuzz, premultiplied
from kit.strikes import (Bitmap, Tables, assert_freetype_draws, character, manifest_of, noise,
                         with_margins)

MONO = {"ppem": 16, "bitDepth": 1}


def planned(folder, table, strikes, *flags, **keys):
    font = build(folder, manifest_of(folder, table, strikes, **keys), *flags)
    assert_freetype_draws(font, strikes)
    return Tables(font)


def test_like_glyphs_are_padded_to_one_box_and_unlike_ones_cropped(tmp_path):
    chance = numpy.random.default_rng(0)
    bitmaps = {number: Bitmap(with_margins(noise(chance, 1, 15 + number % 2, 16), 0, 0, 0, 4))
               for number in range(20)}
    bitmaps[7] = Bitmap(0 * bitmaps[7].pixels)
    for number in range(20, 40):
        bitmaps[number] = Bitmap(with_margins(noise(chance, 1, 2, 2), *chance.integers(0, 30, 4)))
    tables = planned(tmp_path, "EBDT", [(MONO, bitmaps)])
    assert tables.formats(16) == [(2, 5), (3, 2)]
    assert tables.data_size == 4 + 20 * 32 + 20 * (5 + 1)
    assert tables.locator_size == 8 + 48 + (8 + 20) + (8 + 52)


def test_a_run_of_blanks_keeps_its_advance(tmp_path):
    bitmaps = {number: Bitmap(numpy.zeros((9, 9), int), advance=7) for number in range(12)}
    assert planned(tmp_path, "EBDT", [(MONO, bitmaps)]).formats(16) == [(2, 5)]


@pytest.mark.parametrize("table, expected", [("EBDT", {(5, 5), (4, 2)}), ("bdat", {(3, 2)})])
def test_scattered_glyphs_get_sparse_indexes_but_not_in_bdat(tmp_path, table, expected):
    chance = numpy.random.default_rng(1)
    sparse = {number: Bitmap(noise(chance, 1, 8, 8), advance=max(number, 50))
              for number in range(0, 100, 5)}
    full = {number: Bitmap(noise(chance, 1, 2, 2)) for number in range(100)}
    tables = planned(tmp_path, table, [(MONO, sparse), ({**MONO, "ppem": 20}, full)])
    assert set(tables.formats(16)) == expected


def test_a_hundred_glyphs_with_one_picture_store_it_once(tmp_path):
    art = save_pictures(tmp_path, ["a.png", "b.png"])
    glyphs = [{"name": f"g{number}", "text": character(number),
               "image": "b.png" if number % 3 else "a.png"} for number in range(100)]
    font = build(tmp_path, {"glyphs": glyphs, "glyphOrder": [glyph["name"] for glyph in glyphs]})
    assert font.read_bytes().count(b"IHDR") == 2
    freetype, harfbuzz = FreeType(font), HarfBuzz(font)
    for number, glyph in enumerate(glyphs):
        assert (freetype.draw(glyph["text"]).pixels == premultiplied(art[glyph["image"]])).all()
        assert harfbuzz.png(number + 1) == (tmp_path / glyph["image"]).read_bytes()
    assert Tables(font).locator_size <= 8 + 48 + 100 * 8 + 3 * 16
    unshared = build(tmp_path, tmp_path / "manifest.json", "--dedupe", "none")
    assert unshared.read_bytes().count(b"IHDR") == 100


@pytest.mark.parametrize("side, shared", [(8, False), (32, True)])
def test_a_repeat_is_shared_only_if_that_saves_bytes(tmp_path, side, shared):
    chance = numpy.random.default_rng(2)
    bitmaps = {number: Bitmap(noise(chance, 1, side, side)) for number in range(9)}
    bitmaps[5] = Bitmap(with_margins(bitmaps[1].pixels, 2, 0, 3, 0), -3, 14)
    tables = planned(tmp_path, "EBDT", [(MONO, bitmaps)])
    assert (tables.record(16, 5).location == tables.record(16, 1).location) == shared


def test_small_repeats_are_shared_when_they_come_in_numbers(tmp_path):
    chance = numpy.random.default_rng(2)
    letters = [Bitmap(noise(chance, 1, 8, 16)) for _ in range(26)]
    bitmaps = dict(enumerate(letters + letters[3:20] + 50 * letters[7:8]))
    tables = planned(tmp_path, "EBDT", [(MONO, bitmaps)])
    assert tables.data_size == 4 + 26 * 16
    assert tables.locator_size == 8 + 48 + 3 * 20 + (2 + 50) * 8


@pytest.mark.parametrize("table, depth", [("EBDT", 1), ("EBDT", 8), ("CBDT", 32)])
def test_strikes_share_images_and_equal_strikes_their_whole_index(tmp_path, table, depth):
    chance = numpy.random.default_rng(3)
    first = {number: Bitmap(noise(chance, depth, 8, 16)) for number in range(10)}
    changed = {**first, 9: Bitmap(noise(chance, depth, 8, 16))}
    strikes = [({"ppem": ppem, "bitDepth": depth}, bitmaps)
               for ppem, bitmaps in ((16, first), (17, first), (18, changed))]
    alone, tables = planned(tmp_path, table, strikes[:1]), planned(tmp_path, table, strikes)
    start, end = tables.record(18, 9).location
    assert tables.data_size == alone.data_size + end - start
    assert len(tables.formats(18)) == 2
    offsets = [each.bitmapSizeTable.indexSubTableArrayOffset for each in tables.locator.strikes]
    assert offsets[0] == offsets[1] != offsets[2]
    if table == "CBDT":
        reader = HarfBuzz(tmp_path / "font.ttf")
        for ppem in 17, 18:
            assert reader.select(ppem).png(10) == tables.record(ppem, 9).glyph.imageData


def write_bdf(path, bitmaps):
    lines = ["STARTFONT 2.1", "FONT test", "SIZE 16 72 72", "FONTBOUNDINGBOX 8 16 0 -4",
             "STARTPROPERTIES 4", 'CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"',
             "FONT_ASCENT 12", "FONT_DESCENT 4", "ENDPROPERTIES", f"CHARS {len(bitmaps)}"]
    for number, (pixels, left, top, advance, _) in bitmaps.items():
        height, width = pixels.shape
        lines += [f"STARTCHAR g{number}", f"ENCODING {ord(character(number))}", "SWIDTH 500 0",
                  f"DWIDTH {advance} 0", f"BBX {width} {height} {left} {top - height}", "BITMAP",
                  *(row.tobytes().hex() for row in numpy.packbits(pixels, axis=1)), "ENDCHAR"]
    path.write_text("\n".join([*lines, "ENDFONT", ""]))
    return path


def alternating(count):
    """Glyphs that no two neighbours can share metrics among."""
    chance = numpy.random.default_rng(4)
    return {number: Bitmap(noise(chance, 1, 8, 5 + number % 3), advance=8 + number % 3)
            for number in range(count)}


def test_pixel_glyphs_are_grouped_by_shape_unless_the_user_orders_them(tmp_path):
    bitmaps = alternating(300)
    source = write_bdf(tmp_path / "font.bdf", bitmaps)
    grouped = build(tmp_path, source, output="grouped.otb")
    assert_freetype_draws(grouped, [(MONO, bitmaps)])
    assert Tables(grouped).formats(16).count((2, 5)) == 3

    order = [character(number) for number in bitmaps]
    ordered = build(tmp_path, {"strikes": [{"bdf": "font.bdf"}], "glyphOrder": order})
    assert [FreeType(ordered).face.get_char_index(text) for text in order] == [*range(1, 301)]
    assert grouped.stat().st_size < ordered.stat().st_size - 1000


def test_a_small_gain_leaves_glyphs_in_code_point_order(tmp_path):
    face = FreeType(build(tmp_path, write_bdf(tmp_path / "font.bdf", alternating(40)))).face
    ids = [face.get_char_index(character(number)) for number in range(40)]
    assert ids == sorted(ids)


def test_explain_accounts_for_every_byte(tmp_path):
    chance = numpy.random.default_rng(5)
    bitmaps = {number: Bitmap(noise(chance, 1, 30, 16)) for number in range(10)}
    bitmaps[10] = Bitmap(with_margins(noise(chance, 1, 2, 2), 9, 9, 9, 9))
    bitmaps[11] = bitmaps[3]
    manifest = write_manifest(tmp_path, manifest_of(tmp_path, "EBDT", [(MONO, bitmaps)]))
    text = bitmapc("build", manifest, "--explain", "-o", tmp_path / "font.ttf").stdout
    tables = Tables(tmp_path / "font.ttf")
    size = tables.locator_size + tables.data_size
    plain = 8 + 48 + 4 + (8 + 12 + 4 * 12) + 11 * (5 + 4 * 16) + (5 + 3 * 20)
    assert (f"EBLC {tables.locator_size} + EBDT {tables.data_size} = {size} bytes, layout portable;"
            f" saved {plain - size} of a plain layout's {plain}") in text
    rows = re.findall(r"^ +(\d) +(\d+) +(\d+) +(\d+) +(\d+) +(-?\d+)  (.*)", text, re.MULTILINE)
    assert [(int(row[0]), int(row[1])) for row in rows] == tables.formats(16)
    assert sum(int(row[3]) + int(row[4]) for row in rows) == size - 60
    assert sum(int(row[5]) for row in rows) == plain - size
    assert [row[6] for row in rows] == ["1 g0 to 10 g9, one 30x16 box at 60 bytes each",
                                        "11 g10, 1 cropped to ink", "12 g11, shares earlier images"]


def test_explain_stays_short_for_many_subtables(tmp_path):
    write_bdf(tmp_path / "font.bdf", alternating(600))
    manifest = {"strikes": [{"bdf": "font.bdf", "imageFormat": 5}],
                "glyphOrder": [character(number) for number in range(600)]}
    text = bitmapc("build", write_manifest(tmp_path, manifest), "--explain", "-o",
                   tmp_path / "font.ttf").stdout
    assert len(text.splitlines()) < 60
    assert re.search(r"in all, over 60\d subtables", text)


@pytest.mark.parametrize("side, faults", [
    (160, []), (200, ["horiBearingY is 158 (limit 127)"]),
    (256, ["height is 256 (limit 255)", "width is 256 (limit 255)"])])
def test_metrics_beyond_a_byte_are_refused_in_cbdt_but_not_in_sbix(tmp_path, side, faults):
    art = save_pictures(tmp_path, ["big.png"], side)["big.png"]
    manifest = {"strikes": [{"ppem": side * 2048 // 2400}],
                "glyphs": [{"unicode": "1F600", "image": "big.png"}]}
    for table in "sbix", "CBDT":
        refused = table == "CBDT" and bool(faults)
        found = build_diagnostics(tmp_path, manifest, "--tables", table, expect=int(refused))
        if not refused:
            drawn = FreeType(tmp_path / "font.ttf").draw("\U0001F600")
            assert (drawn.pixels == premultiplied(art)).all()
            assert abs(drawn.top - side * 1900 / 2400) <= 1
    assert set(codes(errors(found))) == ({"field-range"} if faults else set())
    for fault in faults:
        assert all(word in errors(found)[0]["message"] for word in ("big.png", fault, "use sbix"))


def test_big_metrics_of_an_odd_width(tmp_path):
    picture(0, 135, 128).save(tmp_path / "art.png")
    font = build(tmp_path, {"glyphs": [{"text": character(0), "image": "art.png",
                                        "imageFormat": 18}]})
    record = Tables(font).record(109, 0)
    assert record.image == 18
    assert vars(record.metrics) == {
        "height": 128, "width": 135, "horiBearingX": 0, "horiBearingY": 101, "horiAdvance": 135,
        "vertBearingX": -67, "vertBearingY": 0, "vertAdvance": 128}


@pytest.mark.parametrize("key, fits, overflows, field", [
    ("bearingX", 127, 128, "horiBearingX"), ("bearingY", 127, 128, "horiBearingY"),
    ("advance", 255, 256, "horiAdvance"), ("verticalBearingX", 127, 128, "vertBearingX"),
    ("verticalBearingY", -128, -129, "vertBearingY"), ("verticalAdvance", 255, 256, "vertAdvance")])
def test_both_sides_of_each_limit(tmp_path, key, fits, overflows, field):
    def manifest(value):
        bitmap = Bitmap(numpy.ones((2, 2), int), keys={key: value, "imageFormat": 7})
        return manifest_of(tmp_path, "EBDT", [(MONO, {0: bitmap})])

    assert getattr(Tables(build(tmp_path, manifest(fits))).record(16, 0).metrics, field) == fits
    [error] = errors(build_diagnostics(tmp_path, manifest(overflows), expect=1))
    assert f"{field} is {overflows} (limit {fits})" in error["message"]


def test_a_fault_in_many_glyphs_gives_five_errors_and_a_count(tmp_path):
    save_pictures(tmp_path, ["a.png"], 4)
    glyphs = [{"text": character(number), "image": "a.png"} for number in range(3000)]
    manifest = {"strikes": [{"ppem": 16, "bearingY": 200}], "glyphs": glyphs}
    found = errors(build_diagnostics(tmp_path, manifest, expect=1))
    assert codes(found) == ["field-range"] * 6
    assert "2995 more" in found[-1]["message"].replace(",", "")


@pytest.mark.parametrize("table, strike, code, words", [
    ("EBDT", {"imageFormat": 3}, "format-invalid", "obsolete"),
    ("EBDT", {"imageFormat": 4}, "format-invalid", "compressed"),
    ("EBDT", {"imageFormat": 17}, "format-invalid", "only CBDT holds PNG"),
    ("CBDT", {"imageFormat": 17}, "format-invalid", "bit depth of 32"),
    ("bdat", {"imageFormat": 8}, "format-invalid", "1 to 7 only"),
    ("EBDT", {"indexFormat": 1, "imageFormat": 5}, "format-invalid", "index format 2 or 5"),
    ("EBDT", {"imageFormat": 8}, "format-conflict", "for composites"),
    ("EBDT", {"imageFormat": 2, "verticalAdvance": 9}, "format-conflict", "small metrics"),
    ("CBDT", {"bitDepth": 32, "imageFormat": 1, "indexFormat": 3}, "format-conflict", "65535"),
    ("EBDT", {"ppem": 256, "lineMetrics": {"ascender": 9, "descender": 0},
              "verticalLineMetrics": {"ascender": 9, "descender": 0}}, "field-range", "ppemY"),
    ("EBDT", {"lineMetrics": {"widthMax": 256}}, "field-range", "widthMax")])
def test_impossible_strikes_are_refused_with_the_reason(tmp_path, table, strike, code, words):
    strike = {**MONO, **strike}
    pixels = noise(numpy.random.default_rng(6), strike["bitDepth"], 128, 128)
    manifest = manifest_of(tmp_path, table, [(strike, {0: Bitmap(pixels)})])
    [error] = errors(build_diagnostics(tmp_path, manifest, expect=1))
    assert error["code"] == code and words in error["message"] and error["line"]
    assert not (tmp_path / "font.ttf").exists()


@pytest.mark.parametrize("scaled, code, words", [
    ({"ppem": 20, "substitutePpem": 17}, "scaled-strike", "no strike of 17"),
    ({"ppem": 16, "substitutePpem": 16}, "scaled-strike", "already has"),
    ({"ppem": 200, "substitutePpem": 16}, "field-range", "ascender")])
def test_impossible_scaled_strikes_are_refused(tmp_path, scaled, code, words):
    manifest = manifest_of(tmp_path, "EBDT", [(MONO, {0: Bitmap(numpy.ones((2, 2), int))})],
                           scaledStrikes=[scaled])
    [error] = errors(build_diagnostics(tmp_path, manifest, expect=1))
    assert error["code"] == code and words in error["message"]


def test_explain_prints_no_control_character_of_a_glyphs_name(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    manifest = write_manifest(tmp_path, {"glyphs": [{"name": "a\n\x1b[31m", "text": "A",
                                                     "image": "a.png"}]})
    text = bitmapc("build", manifest, "--explain", "-o", tmp_path / "font.ttf").stdout
    assert "a\ufffd\ufffd[31m" in text
