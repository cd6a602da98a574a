"""The bitmap tables of TTX in every format and spelling, from TTX to a font and back."""
import re
import shutil

import pytest

from kit import bitmapc, build, build_diagnostics, codes, packed
from kit.art import save_pictures
from kit.bases import saved, text_font
from kit.readers import FreeType, premultiplied
from kit.ttx import (assert_same_meaning, build_text, compile_with_fonttools, meaning, small_ttx,
                     to_ttx, with_tables, without_tables)

RAW_PAIRS = [(index, image) for index in (1, 3, 4) for image in (1, 2, 6, 7)] + [(2, 5), (5, 5)]
PNG_PAIRS = [(index, image) for index in (1, 3, 4) for image in (17, 18)] + [(2, 19), (5, 19)]


def strikes(pairs, depth, **fields):
    return [packed.strike(packed.letters(index, image, depth, width=5, height=4), ppem=10 + n,
                          depth=depth, **fields) for n, (index, image) in enumerate(pairs)]


def composites(image):
    parts = {glyph: packed.record(image, 0, body=[(2, 0, 0), (3, glyph - 6, 1)], width=9, height=9)
             for glyph in (6, 7)}
    return packed.strike(packed.letters(1, 1, 1, glyphs=(2, 3)), packed.subtable(1, image, parts),
                         ppem=image, depth=1)


FONTS = {
    "png": lambda: packed.bitmap_tables("CBDT", *strikes(PNG_PAIRS, 32)),
    "bgra": lambda: packed.bitmap_tables("CBDT", *strikes(RAW_PAIRS[:4], 32)),
    "mono": lambda: packed.bitmap_tables("EBDT", *strikes(RAW_PAIRS, 1)),
    "grey": lambda: packed.bitmap_tables("EBDT", *strikes(RAW_PAIRS[2:4], 4)),
    "vertical": lambda: packed.bitmap_tables("EBDT", *strikes(RAW_PAIRS[:4], 8, flags=2)),
    "composite": lambda: packed.bitmap_tables("EBDT", composites(8), composites(9)),
    "sbix": lambda: packed.sbix_font(flags=3),
}


@pytest.fixture(params=FONTS)
def source(request, tmp_path):
    return packed.save(tmp_path, {**packed.plain_tables(), **FONTS[request.param]()}, "source.ttf")


def test_formats_metrics_and_images_are_kept(tmp_path, source):
    assert_same_meaning(build(tmp_path, to_ttx(source, tmp_path / "font.ttx")), source)


def test_dump_compiles_with_both(tmp_path, source):
    dump = tmp_path / "out" / "font.ttx"
    bitmapc("dump", source, "-o", dump)
    assert not re.search("<(CBDT|EBDT|sbix|head|cmap|name|hmtx|OS_2) raw", dump.read_text())
    assert_same_meaning(compile_with_fonttools(dump), source)
    assert_same_meaning(build(tmp_path, dump), source)


@pytest.mark.parametrize("spelling, depth", [("row", 1), ("row", 4), ("bitwise", 1)])
def test_rows(tmp_path, spelling, depth):
    def rows(match):
        levels = packed.levels(packed.NAMES.index(match[2]), 5, 4, depth)
        values = [packed.bits([row], depth).hex() if spelling == "row"
                  else "".join(".@"[bit] for bit in row) for row in levels]
        return (f'{match[1]}<{spelling}imagedata bitDepth="{depth}" width="5" height="4">'
                + "".join(f'<row value="{value}"/>' for value in values)
                + f"</{spelling}imagedata>")

    tables = packed.bitmap_tables("EBDT", *strikes(RAW_PAIRS, depth))
    record = r'(?s)(<ebdt_bitmap_format_\d name="(\w)">.*?)<rawimagedata>.*?</rawimagedata>'
    text, count = re.subn(record, rows, small_ttx(tmp_path, {**packed.plain_tables(), **tables}))
    assert count == 6 * len(RAW_PAIRS)
    build_text(tmp_path, text)
    assert_same_meaning(tmp_path / "font.ttf", tmp_path / "source.ttf")


@pytest.mark.parametrize("written_as", ["absolute", "relative"])
def test_external_files_survive_a_move(tmp_path, monkeypatch, written_as):
    source = packed.save(tmp_path, {**packed.cbdt_font(), **packed.ebdt_font()}, "source.ttf")
    (tmp_path / "first").mkdir()
    monkeypatch.chdir(tmp_path)
    ttx = tmp_path / "first" / "font.ttx"
    to_ttx(source, ttx if written_as == "absolute" else "first/font.ttx",
           bitmapGlyphDataFormat="extfile")
    shutil.move(tmp_path / "first", tmp_path / "moved here")
    monkeypatch.chdir("/")
    assert_same_meaning(build(tmp_path, tmp_path / "moved here" / "font.ttx"), source)


def test_replan_drops_the_stated_formats(tmp_path):
    build_text(tmp_path, small_ttx(tmp_path, packed.cbdt_font(packed.letters(5, 19))), "--replan")
    assert {bitmap[:2] for bitmap in meaning(tmp_path / "font.ttf")["CBDT"][0][3].values()} \
        <= {(1, 17), (1, 18), (3, 17), (3, 18)}


def round_trip(folder, tables):
    """The tables after a dump, which fontTools must compile too, and a build."""
    bitmapc("dump", packed.save(folder, tables, "source.ttf"), "-o", folder / "dump.ttx")
    theirs = packed.tables_of(compile_with_fonttools(folder / "dump.ttx").getvalue())
    return packed.tables_of(build(folder, folder / "dump.ttx").read_bytes()), theirs


@pytest.mark.parametrize("table", [
    packed.sbix((10, packed.graphics(B=packed.graphic(b"dupe", 2), C=packed.graphic(b"flip", 5)))),
    packed.sbix((10, packed.graphics(B=packed.masked(packed.png(9)))),
                masks=packed.mask(packed.png(1)))],
    ids=["references", "mask"])
def test_sbix_records_that_fonttools_cannot_dump(tmp_path, table):
    ours, theirs = round_trip(tmp_path, {**packed.plain_tables(glyf=True), "sbix": table})
    assert theirs["sbix"] == table
    direct = build(tmp_path, tmp_path / "source.ttf", output="direct.ttf")
    assert ours["sbix"] == packed.tables_of(direct.read_bytes())["sbix"]


def test_ebsc_as_hexdata_and_as_elements(tmp_path):
    tables = {**packed.ebdt_font(), "EBSC": packed.ebsc((20, 10))}
    assert [built["EBSC"] for built in round_trip(tmp_path, tables)] == [tables["EBSC"]] * 2
    text = small_ttx(tmp_path, packed.ebdt_font())
    lines = re.search(r"(?s)<sbitLineMetrics.*</sbitLineMetrics>", text)[0]
    build_text(tmp_path, with_tables(text, f"""<EBSC><header version="2.0" numSizes="1"/>
        <bitmapScaleTable index="0">{lines}<ppemX value="20"/><ppemY value="20"/>
        <substitutePpemX value="10"/><substitutePpemY value="10"/></bitmapScaleTable></EBSC>"""))
    assert packed.tables_of((tmp_path / "font.ttf").read_bytes())["EBSC"] == tables["EBSC"]


def test_dump_keeps_what_xml_cannot_spell(tmp_path):
    tables = packed.cbdt_font()
    tables["name"] = tables["name"].replace("Packed".encode("utf-16-be"),
                                            " \0<&>\t".encode("utf-16-be"))
    names = [b"a'\\", b"../<\xe9", b"x,y", b"x,y", b"glyph00002.1", b"F"]
    tables["post"] = (tables["post"][:32] + packed.pack("9H", 8, 0, 3, *range(258, 264))
                      + b"".join(bytes([len(name)]) + name for name in names))
    tables["font"] = b"odd"
    for built in round_trip(tmp_path, tables):
        assert [built[tag] for tag in ("name", "post", "font")] == \
            [tables[tag] for tag in ("name", "post", "font")]


@pytest.mark.parametrize("offset", [20, 28])
def test_dump_keeps_a_date_that_ttx_cannot_spell(tmp_path, offset):
    tables = packed.cbdt_font()
    tables["head"] = packed.patched(tables["head"], offset, "I", 0x7C000000)
    for built in round_trip(tmp_path, tables):
        assert built["head"][20:36] == tables["head"][20:36]


def test_a_fragment_replaces_one_table_of_its_base(tmp_path):
    base = packed.save(tmp_path, {**packed.sbix_font(), **packed.ebdt_font()}, "base.ttf")
    other = packed.save(tmp_path, packed.sbix_font({4: packed.graphic(b"png ", packed.png(99))}),
                        "other.ttf")
    fragment = to_ttx(other, tmp_path / "fragment.ttx", tables=["sbix"])
    font = build(tmp_path, fragment, "--base", base)
    assert meaning(font) == {**meaning(base), "sbix": meaning(other)["sbix"]}

    fragment.write_text(fragment.read_text().replace("<ttFont ", '<ttFont base="base.ttf" '))
    assert build(tmp_path, fragment, output="again.ttf").read_bytes() == font.read_bytes()
    fragment.write_text(fragment.read_text().replace('name="C"', 'name="Z"'))
    assert codes(build_diagnostics(tmp_path, fragment, expect=1)) == ["glyph-unknown"]


def test_a_whole_file_joins_a_base_with_other_glyphs(tmp_path):
    small_ttx(tmp_path, packed.sbix_font())
    font = build(tmp_path, tmp_path / "source.ttx", "--base", saved(tmp_path, text_font()))
    assert "f_i" in meaning(font)["order"]
    for letter in "AF":
        assert (FreeType(font).draw(letter).pixels
                == FreeType(tmp_path / "source.ttf").draw(letter).pixels).all()


BY_PATH = {
    "CBDT": """<CBDT><strikedata ppem="20"><cbdt_bitmap_format_17 name="grin">
        <extfileimagedata value="art\\a.png"/></cbdt_bitmap_format_17></strikedata></CBDT>""",
    "sbix": """<sbix><strike><ppem value="20"/>
        <glyph name="grin"><extfileimagedata value="art/a.png"/></glyph></strike></sbix>""",
}
DECLARATIONS = {
    "short": '<glyph name="grin" unicode="1F600"/>',
    "cmap": """<cmap><cmap_format_12 platformID="3" platEncID="10">
        <map code="0x1F600" name="grin"/></cmap_format_12></cmap>""",
}


@pytest.mark.parametrize("declaration", DECLARATIONS)
@pytest.mark.parametrize("table", BY_PATH)
def test_images_by_path_without_locators(tmp_path, table, declaration):
    picture = save_pictures(tmp_path / "art", ["a.png"], 24)["a.png"]
    build_text(tmp_path, f"<ttFont>{DECLARATIONS[declaration]}{BY_PATH[table]}</ttFont>")
    drawn = FreeType(tmp_path / "font.ttf", 20).draw("\U0001F600")
    assert (drawn.pixels == premultiplied(picture)).all()
    assert (drawn.left, drawn.top, round(drawn.advance)) == (0, 19, 24)


def test_the_short_form_adds_to_real_ttx(tmp_path):
    picture = save_pictures(tmp_path, ["a.png"], 8)["a.png"]
    text = without_tables(small_ttx(tmp_path), "name")
    glyph = '<glyph unicode="1F600"><image strike="10" file="a.png"/></glyph>'
    build_text(tmp_path, with_tables(text, '<font family="Added"/>', glyph))
    font = FreeType(tmp_path / "font.ttf")
    assert font.face.family_name == b"Added"
    assert (font.draw("\U0001F600").pixels == premultiplied(picture)).all()
    assert (font.draw("A").pixels == FreeType(tmp_path / "source.ttf").draw("A").pixels).all()
