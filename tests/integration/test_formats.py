"""Every index and image format of CBDT, EBDT and bdat, read back by other people's readers."""
import struct

import freetype
import numpy
import pytest

from kit import bitmapc, browser, build, build_diagnostics, codes
from kit.readers import FreeType, HarfBuzz, assert_sanitizes
from kit.strikes import (Bitmap, Tables, assert_freetype_draws, character, ink, manifest_of, noise,
                         with_margins)

VERTICAL = {"verticalBearingX": -6, "verticalBearingY": 3, "verticalAdvance": 17}


def pairs_of(images):
    return [(index, image) for image in images for index in range(1, 6)
            if index in (2, 5) or image not in (5, 19)]


def warnings(found):
    """The codes of the warnings that concern formats."""
    found = codes(finding for finding in found if finding["severity"] == "warning")
    return sorted(code for code in found if code.startswith(("unportable", "misread")))


def build_strikes(folder, table, strikes, *flags, **keys):
    found = build_diagnostics(folder, manifest_of(folder, table, strikes, **keys), *flags)
    return folder / "font.ttf", found


@pytest.mark.parametrize("table, depth, images", [
    *((table, depth, (1, 2, 5, 6, 7)) for table in ("EBDT", "CBDT", "bdat")
      for depth in (1, 2, 4, 8)),
    ("CBDT", 32, (1, 2, 5, 6, 7)), ("CBDT", 32, (17, 18, 19))])
def test_every_pair_reads_back(tmp_path, table, depth, images):
    chance = numpy.random.default_rng(depth)
    sparse, filler, forced = {}, {}, {}
    for place, (index, image) in enumerate(pairs_of(images)):
        keys = {"indexFormat": index, "imageFormat": image}
        width, height = 5 + 2 * place, 5 + place % 4
        for number in 4 * place, 4 * place + 1, 4 * place + 3:
            sparse[number] = Bitmap(noise(chance, depth, width, height), -2, 9, 60, keys)
            forced[number] = index, image
        filler[4 * place + 2] = Bitmap(noise(chance, depth, 4, 4))
    strikes = [({"ppem": 20, "bitDepth": depth}, sparse), ({"ppem": 30, "bitDepth": depth}, filler)]
    font, _ = build_strikes(tmp_path, table, strikes)

    bitmapc("check", font)
    assert_freetype_draws(font, strikes)
    tables = Tables(font)
    for number, bitmap in sparse.items():
        assert tables.record(20, number)[:2] == forced[number]
        assert ink(tables.draw(20, number)) == ink(bitmap)
    subtables = tables.strike(20).indexSubTables
    assert {1, 3, 4, 5} <= {each.indexFormat for each in subtables if len(each.names) == 3}


def random_strike(chance, depth, count, earlier):
    """Stretches of like glyphs, with blanks, gaps and repeats from this and earlier strikes."""
    bitmaps, copying, raw = {}, None, depth != 32 or chance.random() < 0.5
    for number in range(count):
        if number == 0 or chance.random() < 0.1:
            width, height, left, top, advance = map(int, chance.integers(
                (1, 1, -9, -9, 1), (45, 16, 9, 30, 40)))
            absent, jitter = chance.choice((0, 0, 0.3, 0.8)), chance.choice((1, 1, 2, 5))
        if number and chance.random() < absent:
            continue
        if earlier and chance.random() < 0.1:
            copying = chance.integers(len(earlier))
        if copying is not None:
            bitmaps[number] = earlier[copying]
            copying = min(copying + chance.integers(2), len(earlier) - 1)
            copying = copying if chance.random() < 0.7 else None
            continue
        pixels = with_margins(noise(chance, depth, width, height), *chance.integers(0, jitter, 4))
        if chance.random() < 0.08:
            pixels = pixels[:0] if raw and chance.random() < 0.5 else 0 * pixels
        keys = VERTICAL if chance.random() < 0.1 else {}
        bitmaps[number] = Bitmap(pixels, left, top, advance, keys)
        if pixels.size:
            earlier.append(bitmaps[number])
    return {"bitDepth": depth, **({"raw": raw} if depth == 32 else {})}, bitmaps


@pytest.mark.parametrize("seed", range(24))
def test_random_fonts_read_back(tmp_path, seed):
    chance = numpy.random.default_rng(seed)
    table = ("EBDT", "CBDT", "EBDT", "bdat")[seed % 4]
    depth = int(chance.choice((1, 32, 32) if table == "CBDT" else (1, 1, 2, 4, 8)))
    earlier, strikes = [], []
    for ppem in 16, 24:
        keys, bitmaps = random_strike(chance, depth, 50, earlier)
        strikes.append(({"ppem": ppem, **keys}, bitmaps))
    layout = ("portable", "smallest")[seed // 4 % 2]
    font, _ = build_strikes(tmp_path, table, strikes, layout=layout)

    bitmapc("check", font)
    assert_freetype_draws(font, strikes)
    tables = Tables(font)
    for strike, bitmaps in strikes:
        for number, bitmap in bitmaps.items():
            drawn, metrics = tables.draw(strike["ppem"], number), \
                tables.record(strike["ppem"], number).metrics
            assert ink(drawn) == ink(bitmap)
            if bitmap.keys:
                assert (metrics.vertBearingX - drawn.left + bitmap.left,
                        metrics.vertBearingY + drawn.top - bitmap.top,
                        metrics.vertAdvance) == tuple(VERTICAL.values())


def test_small_grey_glyphs_avoid_the_format_that_freetype_misreads(tmp_path):
    chance = numpy.random.default_rng(0)
    bitmaps = {4 * width + height: Bitmap(noise(chance, 2, width + 1, height + 1),
                                          advance=4 * width + height + 1)
               for width in range(6) for height in range(4)}
    strikes = [({"ppem": 16, "bitDepth": 2}, bitmaps)]
    font, found = build_strikes(tmp_path, "EBDT", strikes)
    assert_freetype_draws(font, strikes)
    assert warnings(found) == ["unportable-depth"]

    strikes[0][0]["imageFormat"] = 2
    font, found = build_strikes(tmp_path, "EBDT", strikes)
    assert warnings(found) == ["misread-rows", "unportable-depth"]
    reader, tables = FreeType(font), Tables(font)
    wrong = [number for number in bitmaps
             if ink(reader.draw(character(number))) != ink(bitmaps[number])]
    assert [bitmaps[number].pixels.shape for number in wrong] == [(2, 3), (3, 3)]
    assert all(ink(tables.draw(16, number)) == ink(bitmaps[number]) for number in bitmaps)


def composite(bitmaps, parts, **keys):
    """A Bitmap of (number, x, y) parts, with the pixels that it should draw."""
    width = max(x + bitmaps[number].pixels.shape[1] for number, x, _ in parts)
    height = max(y + bitmaps[number].pixels.shape[0] for number, _, y in parts)
    pixels = 0
    for number, x, y in parts:
        part = bitmaps[number].pixels
        pixels = pixels | with_margins(part, y, height - y - part.shape[0], x,
                                       width - x - part.shape[1])
    components = [{"glyph": f"g{number}", "x": x, "y": y} for number, x, y in parts]
    return Bitmap(pixels, 1, 20, 40, {"components": components, **keys})


def nested_composites(depth, shift, **keys):
    chance = numpy.random.default_rng(1)
    bitmaps = {0: Bitmap(with_margins(noise(chance, depth, 9, 5), 1, 0, 2, 0)),
               1: Bitmap(noise(chance, depth, 3, 4))}
    bitmaps[2] = composite(bitmaps, [(0, 0, 4), (1, 2 * shift, 0)], **keys)
    bitmaps[3] = composite(bitmaps, [(2, shift, 5), (1, 0, 0)], **keys)
    bitmaps[4] = composite(bitmaps, [(3, 3 * shift, 0), (2, 0, 16)], **keys)
    return [({"ppem": 32, "bitDepth": depth}, bitmaps)]


@pytest.mark.parametrize("index", range(1, 6))
@pytest.mark.parametrize("image", (8, 9))
@pytest.mark.parametrize("table, depth, shift", [
    ("EBDT", 1, 1), ("EBDT", 2, 0), ("EBDT", 4, 0), ("EBDT", 8, 0), ("CBDT", 32, 0)])
def test_nested_composites_in_every_pair(tmp_path, table, depth, shift, index, image):
    strikes = nested_composites(depth, shift, indexFormat=index, imageFormat=image)
    strikes[0][0].update({"raw": True} if depth == 32 else {})
    font, _ = build_strikes(tmp_path, table, strikes)
    assert_freetype_draws(font, strikes)
    assert Tables(font).record(32, 4)[:2] == (index, image)


def test_components_of_every_width_draw_at_every_offset(tmp_path):
    chance = numpy.random.default_rng(2)
    bitmaps = {width: Bitmap(noise(chance, 1, width, 7)) for width in range(1, 19)}
    for width in range(1, 19):
        bitmaps[20 + width] = composite(bitmaps, [(width, x, 7 * x) for x in range(9)])
    strikes = [({"ppem": 32, "bitDepth": 1}, bitmaps)]
    font, found = build_strikes(tmp_path, "EBDT", strikes)
    assert_freetype_draws(font, strikes)
    assert {Tables(font).record(32, 20 + width).image for width in (1, 7, 8, 18)} == {8}
    assert not warnings(found)


@pytest.mark.parametrize("table, depth, layout, flattened, warned", [
    ("EBDT", 1, "portable", False, []), ("EBDT", 8, "smallest", True, []),
    ("bdat", 1, "portable", True, []), ("CBDT", 1, "portable", True, []),
    ("CBDT", 1, "smallest", False, ["unportable-composite"]),
    ("CBDT", 32, "portable", False, ["unportable-composite"])])
def test_composites_become_pixels_where_they_would_draw_wrongly(
        tmp_path, table, depth, layout, flattened, warned):
    strikes = nested_composites(depth, 1)
    font, found = build_strikes(tmp_path, table, strikes, layout=layout)
    assert_freetype_draws(font, strikes)
    assert (Tables(font).record(32, 4).image != 8) == flattened
    assert ("composite-flattened" in codes(found)) == flattened
    assert warnings(found) == warned


def test_a_forced_composite_that_freetype_misplaces_is_kept_with_a_warning(tmp_path):
    font, found = build_strikes(tmp_path, "EBDT", nested_composites(8, 1, imageFormat=8))
    assert warnings(found) == ["misread-component-offset"]
    tables = Tables(font)
    assert [(part.name, part.xOffset, part.yOffset)
            for part in tables.record(32, 4).glyph.componentArray] == [("g3", 3, 0), ("g2", 0, 16)]


def test_vertical_strikes(tmp_path):
    bitmaps = {0: Bitmap(with_margins(noise(numpy.random.default_rng(3), 1, 9, 7), 2, 0, 1, 0))}
    strike = {"ppem": 16, "bitDepth": 1, "vertical": True, **VERTICAL}
    manifest = manifest_of(tmp_path, "EBDT", [(strike, bitmaps)])
    manifest["glyphs"][0]["images"]["16"] = "16-0.png"

    assert not warnings(build_diagnostics(tmp_path, manifest))
    face = FreeType(tmp_path / "font.ttf").face
    face.load_char(character(0), freetype.FT_LOAD_VERTICAL_LAYOUT)
    metrics = face.glyph.metrics
    assert (metrics.vertBearingX, metrics.vertBearingY, metrics.vertAdvance) == (-320, 320, 17 * 64)

    found = build_diagnostics(tmp_path, manifest, "--layout", "smallest")
    assert warnings(found) == ["misread-vertical-metrics"]
    tables = Tables(tmp_path / "font.ttf")
    assert tables.strike(16).bitmapSizeTable.flags == 2
    assert tables.draw(16, 0)[1:] == (5, -5, 17)
    assert FreeType(tmp_path / "font.ttf").draw(character(0))[1:] == (5, -5, 17)


def test_line_metrics_are_computed_unless_stated(tmp_path):
    chance = numpy.random.default_rng(4)
    bitmaps = {0: Bitmap(noise(chance, 1, 9, 5), -2, 11, 10, VERTICAL),
               1: Bitmap(noise(chance, 1, 4, 12), 3, 8, 6, {**VERTICAL, "verticalBearingX": -1})}
    strike = {"ppem": 16, "bitDepth": 1,
              "lineMetrics": {"ascender": 13, "descender": -3, "caretOffset": 2},
              "verticalLineMetrics": {"ascender": 7, "descender": -9, "widthMax": 40}}
    font, _ = build_strikes(tmp_path, "EBDT", [(strike, bitmaps)])
    assert struct.unpack_from("24b", Tables(font).font.reader["EBLC"], 8 + 16) == (
        13, -3, 9, 1, 0, 2, -2, -1, 11, -4, 0, 0,
        7, -9, 40, 0, 1, 0, 3, 2, 3, -6, 0, 0)


def test_a_summary_line_metric_that_overflows_is_limited_with_a_note(tmp_path):
    bitmaps = {0: Bitmap(noise(numpy.random.default_rng(5), 1, 9, 200), 0, 20, 9)}
    strikes = [({"ppem": 16, "bitDepth": 1}, bitmaps)]
    font, found = build_strikes(tmp_path, "EBDT", strikes)
    assert_freetype_draws(font, strikes)
    assert Tables(font).strike(16).bitmapSizeTable.hori.minAfterBL == -128
    assert any(each["code"] == "line-metric-limited" and "minAfterBL" in each["message"]
               and "-180" in each["message"] for each in found)


def test_cropping_stops_where_a_bearing_would_overflow(tmp_path):
    pixels = with_margins(noise(numpy.random.default_rng(6), 1, 9, 9), 60, 0, 60, 0)
    strikes = [({"ppem": 16, "bitDepth": 1}, {0: Bitmap(pixels, 100, -100)})]
    font, _ = build_strikes(tmp_path, "EBDT", strikes)
    assert_freetype_draws(font, strikes)
    assert Tables(font).draw(16, 0)[1:3] == (127, -128)


def test_scaled_strikes(tmp_path):
    bitmaps = {0: Bitmap(noise(numpy.random.default_rng(7), 1, 8, 10), 1, 8, 10)}
    strikes = [({"ppem": 12, "bitDepth": 1, "lineMetrics": {"ascender": 10, "descender": -2}},
                bitmaps)]
    scaled = [{"ppem": 24, "ppemX": 36, "substitutePpem": 12, "lineMetrics": {"descender": -5}}]
    font, found = build_strikes(tmp_path, "EBDT", strikes, scaledStrikes=scaled)
    assert_freetype_draws(font, strikes)
    assert warnings(found) == ["unportable-ebsc"]
    table = Tables(font).font.reader["EBSC"]
    assert len(table) == 8 + 28
    assert struct.unpack_from(">HHI10b", table) == (2, 0, 1, 20, -5, 24, 1, 0, 0, 3, 3, 16, -4)
    assert table[-4:] == bytes((36, 24, 12, 12))


@pytest.mark.parametrize("table, depth", [("EBDT", 1), ("CBDT", 32)])
def test_a_strike_without_glyphs(tmp_path, table, depth):
    strikes = [({"ppem": 10, "bitDepth": depth}, {}),
               ({"ppem": 20, "bitDepth": depth},
                {0: Bitmap(noise(numpy.random.default_rng(8), depth, 8, 8))})]
    font, _ = build_strikes(tmp_path, table, strikes)
    assert_freetype_draws(font, strikes)
    assert FreeType(font).ppems == [10, 20]
    assert Tables(font).formats(10) == []


def test_portable_cbdt_is_found_by_harfbuzz_and_smallest_is_smaller(tmp_path):
    chance = numpy.random.default_rng(9)
    bitmaps = {number: Bitmap(noise(chance, 32, 8, 8)) for number in range(20)}
    strikes = [({"ppem": 16, "bitDepth": 32}, bitmaps)]
    font, found = build_strikes(tmp_path, "CBDT", strikes)
    portable, reader = Tables(font), HarfBuzz(font).select(16)
    for number in bitmaps:
        assert reader.png(number + 1) == portable.record(16, number).glyph.imageData
    assert portable.formats(16) == [(3, 17)]

    font, more = build_strikes(tmp_path, "CBDT", strikes, layout="smallest")
    smallest = Tables(font)
    assert_freetype_draws(font, strikes)
    assert smallest.formats(16) == [(2, 19)]
    assert smallest.data_size + smallest.locator_size < portable.data_size + portable.locator_size
    assert not warnings(found + more)


@pytest.mark.parametrize("keys, warned", [
    ({"indexFormat": 1, "imageFormat": 18}, []), ({"indexFormat": 4}, ["unportable-index"]),
    ({"imageFormat": 19}, ["unportable-index"]), ({"imageFormat": 5}, ["unportable-raw-color"]),
    ({"raw": True}, ["unportable-raw-color"]), ({"imageFormat": 19, "verbatim": True}, [])])
def test_a_forced_format_warns_once(tmp_path, keys, warned):
    chance = numpy.random.default_rng(10)
    strikes = [({"ppem": ppem, "bitDepth": 32, **keys},
                {number: Bitmap(noise(chance, 32, 4 + number, 4)) for number in range(4)})
               for ppem in (16, 32)]
    font, found = build_strikes(tmp_path, "CBDT", strikes)
    assert_freetype_draws(font, strikes)
    assert warnings(found) == warned
    assert all("HarfBuzz" in each["message"] for each in found if each["code"] in warned)


def test_chromium_draws_masks_in_cbdt(tmp_path):
    """Each depth in the planner's formats and the forced ones, with a blank, a shared image, and
    an index that two strikes share."""
    chance = numpy.random.default_rng(11)
    faces, lines, expected = [], [], []
    for depth in 1, 2, 4, 8:
        pixels = [noise(chance, 1, 13 + number, 20) * (2 ** depth - 1) for number in range(6)]
        bitmaps = {number: Bitmap(with_margins(pixels[number], 1, 1, 2, 0), 0, 24, 32,
                                  {"imageFormat": image} if image else {})
                   for number, image in enumerate((0, 0, 1, 2, 6, 7))}
        bitmaps[6], bitmaps[7] = Bitmap(0 * pixels[0], advance=32), bitmaps[0]
        strikes = [({"ppem": ppem, "bitDepth": depth}, bitmaps) for ppem in (31, 32)]
        font = build(tmp_path, manifest_of(tmp_path, "CBDT", strikes), output=f"{depth}.ttf")
        assert_sanitizes(font)
        bitmapc("check", font)
        faces.append(f"@font-face {{font-family: d{depth}; src: url({depth}.ttf)}}")
        text = "".join(map(character, bitmaps))
        lines.append(f'<div style="font: 32px/50px d{depth}; height: 50px">{text}</div>')
        expected.append([*enumerate(pixels), (7, pixels[0])])
    page = tmp_path / "page.html"
    page.write_text(f'<meta charset="utf-8"><style>{"".join(faces)}</style>'
                    f'<body style="margin: 0; color: #f00">{"".join(lines)}')
    shot = numpy.asarray(browser.screenshot(page, 400, 400))
    red = ((shot[..., 0] > 200) & (shot[..., 1] < 128)).astype(int)
    for row, glyphs in enumerate(expected):
        for column, pixels in glyphs:
            drawn = red[50 * row:50 * row + 50, 32 * column:32 * column + 32]
            assert ink(Bitmap(drawn))[0][:2] == (numpy.sign(pixels).tolist(), 2), (row, column)
