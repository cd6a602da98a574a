"""The 'SVG ' table of PNGs: written, read back, and told from a table of drawings."""
import base64
import gzip
import json
import re
import shutil
import struct
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import assert_same_glyphs, bitmapc, build, build_diagnostics, codes, diagnostics, errors
from kit.art import save_pictures
from kit.bases import raw_tables, saved, text_font, with_raw_tables
from kit.colour_grid import draws, file_name, patch_in, save_squares, show
from kit.readers import FreeType, assert_sanitizes, text_of

NAMES = ["1f600.png", "1f44d.png", "1f3fe.png", "1f44d-1f3fe.png"]
DRAWING = b'<svg xmlns="http://www.w3.org/2000/svg"><path id="glyph1" d="M0 0V-9H9z"/></svg>'


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", NAMES)
    shutil.copy(tmp_path / "art" / "1f600.png", tmp_path / "art" / "1f9e0.png")
    return tmp_path / "art"


def records(table):
    """Each is (first glyph, last glyph, document as stored)."""
    count, = struct.unpack_from(">H", table, 10)
    fields = (struct.unpack_from(">HHII", table, 12 + 12 * i) for i in range(count))
    return [(first, last, table[10 + at:10 + at + size]) for first, last, at, size in fields]


def table_of(entries):
    head, body = struct.pack(">HIIH", 0, 10, 0, len(entries)), b""
    for first, last, document in entries:
        head += struct.pack(">HHII", first, last, 2 + 12 * len(entries) + len(body), len(document))
        body += document
    return head + body


def with_svg(folder, font, table):
    return saved(folder, with_raw_tables(TTFont(font), **{"SVG ": table}), "edited.ttf")


@pytest.mark.parametrize("output", ["font.ttf", "font.woff2"])
def test_documents_hold_the_pngs_and_duplicates_share_one(tmp_path, art, output):
    font = build(tmp_path, art, "--tables", "SVG", "--dedupe", "dupe", output=output)
    assert_sanitizes(font)
    bitmapc("check", font, "--werror")
    stored = records(raw_tables(font)["SVG "])
    assert len(stored) == 5 and len({document for *_, document in stored}) == 4
    assert {document[:2] for *_, document in stored} == {b"\x1f\x8b" if "ttf" in output else b"<s"}
    opened = TTFont(font)
    documents = {first: text for text, first, _ in opened["SVG "].docList}
    for character in (0x1F600, 0x1F44D, 0x1F9E0):
        glyph = opened.getGlyphID(opened.getBestCmap()[character])
        assert f'id="glyph{glyph}"' in documents[glyph]
        png = base64.b64decode(re.search('base64,(.*?)"', documents[glyph])[1])
        assert png == (art / f"{character:x}.png").read_bytes()


@pytest.mark.parametrize("browser", ["firefox", "webkit"])
def test_browsers_draw_gzipped_documents_and_copies_in_place(tmp_path, browser):
    smile, copy = text_of("1F600"), text_of("1F9E0")
    colour = save_squares(tmp_path / "art", [smile], 64)[smile]
    glyphs = [{"unicode": text, "image": "art/1f600.png", "bearingX": 20, "bearingY": 40}
              for text in ("1F600", "1F9E0")]
    build(tmp_path, {"tables": ["SVG"], "strikes": [{"ppem": 54}], "glyphs": glyphs})
    (tmp_path / "a.css").write_text("@font-face { font-family: A; src: url(font.ttf) }")
    for cell in show(browser, tmp_path / "a.css", "A", [smile, copy])[0].values():
        assert draws(cell, colour) and patch_in(cell).box == (14, 14, 46, 46)


def test_no_glyph_refers_to_another_and_such_copies_are_still_read(tmp_path, art):
    """Adobe's programs are reported to draw only what is shared through defs."""
    font = build(tmp_path, art, "--tables", "SVG", "--dedupe", "dupe")
    stored = [(*ids, gzip.decompress(text)) for *ids, text in records(raw_tables(font)["SVG "])]
    shared, = {text for *_, text in stored if b"<use" in text}
    root = ElementTree.fromstring(shared)
    assert [child.tag.split("}")[1] for child in root] == ["defs", "use", "use"]
    assert {use.get("{http://www.w3.org/1999/xlink}href") for use in root[1:]} == \
        {"#" + root[0][0].get("id")}
    older = re.sub(rb"<defs>|</defs><use.*?>", b"", shared).replace(b'picture', b'glyph')
    table = table_of([(*ids, older if text == shared else text) for *ids, text in stored])
    rebuilt = build(tmp_path, with_svg(tmp_path, font, table), output="new.ttf")
    assert raw_tables(rebuilt)["SVG "] == raw_tables(font)["SVG "]


@pytest.fixture(scope="module")
def many(tmp_path_factory):
    """A font of 2,100 pictures and a copy, and their colours by text."""
    art = tmp_path_factory.mktemp("many") / "art"
    art.mkdir()
    colours = {chr(0xE000 + i): (10 * (i % 12), 10 * (i // 12 % 24), 20 * (i // 288))
               for i in range(2100)}
    colours["\uf000"] = colours["\ue001"]
    for text, colour in colours.items():
        Image.new("RGB", (16, 16), colour).save(art / file_name(text))
    return build(art.parent, art, "--tables", "SVG", "--dedupe", "dupe", "--werror"), colours


def test_a_large_font_has_no_more_documents_than_safari_takes(tmp_path, many):
    font, _ = many
    assert len(records(raw_tables(font)["SVG "])) == 1051
    assert_sanitizes(font)
    assert_same_glyphs(build(tmp_path, font.with_name("art"), "--dedupe", "dupe"), font)


@pytest.mark.parametrize("browser", ["firefox", "webkit"])
def test_browsers_draw_each_picture_of_a_shared_document(many, browser):
    font, colours = many
    font.with_name("a.css").write_text("@font-face { font-family: A; src: url(font.ttf) }")
    texts = [*list(colours)[:6], *list(colours)[-6:]]
    cells, _ = show(browser, font.with_name("a.css"), "A", texts)
    assert [text for text in texts if not draws(cells[text], colours[text])] == []


def test_it_takes_the_largest_strike(tmp_path, art):
    font = build(tmp_path, art, "--tables", "CBDT,SVG", "--strikes", "16,27")
    tables = json.loads(bitmapc("inspect", font, "--json").stdout)["bitmapTables"]
    assert {table["tag"]: [strike["ppem"] for strike in table["strikes"]] for table in tables} == {
        "CBDT": [16, 27], "SVG": [27]}
    assert (tables[1]["strikes"][0]["glyphs"], tables[1]["strikes"][0]["maxWidth"]) == (4, 32)


def test_pictures_beyond_the_reach_of_cbdt(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 400)
    font = build(tmp_path, tmp_path / "art", "--tables", "SVG", "--werror", output="svg.ttf")
    drawn = FreeType(build(tmp_path, font, "--tables", "sbix")).draw(text_of("1F600"))
    assert drawn.pixels.shape == (400, 400, 4)


@pytest.mark.parametrize("dump", [None, "dump/font.json", "dump/font.ttx"])
def test_a_rebuild_gives_the_same_table(tmp_path, art, dump):
    font = build(tmp_path, art, "--tables", "SVG", "--dedupe", "dupe", output="first.ttf")
    if dump:
        bitmapc("dump", font, "-o", tmp_path / dump)
    source = tmp_path / dump if dump else font
    assert raw_tables(build(tmp_path, source, "--werror")) == raw_tables(font)
    converted = build(tmp_path, source, "--tables", "CBDT")
    assert "SVG " not in raw_tables(converted)
    assert_same_glyphs(converted, font)


def test_subset_base_and_diff(tmp_path, art):
    font = build(tmp_path, art, "--tables", "SVG", output="first.ttf")
    subset = build(tmp_path, font, "--subset", "1F44D", output="subset.ttf")
    assert len(records(raw_tables(subset)["SVG "])) == 1
    save_pictures(tmp_path / "more", ["1f408.png"])
    grown = build(tmp_path, tmp_path / "more", "--base", font, "--werror")
    assert len(records(raw_tables(grown)["SVG "])) == 5
    assert "1F408" in bitmapc("diff", font, grown, expect=1).stdout


def test_drawings_are_carried_until_pictures_take_their_place(tmp_path, art):
    table = table_of([(1, 1, DRAWING)])
    drawn = saved(tmp_path, with_raw_tables(text_font(), **{"SVG ": table}))
    assert raw_tables(build(tmp_path, drawn))["SVG "] == table
    assert "table-dropped" in codes(build_diagnostics(tmp_path, art, "--base", drawn,
                                                      "--tables", "SVG"))


def test_one_drawing_among_the_pictures_keeps_the_table_as_it_is(tmp_path, art):
    font = build(tmp_path, art, "--tables", "SVG", output="first.ttf")
    *pictures, (first, last, _) = records(raw_tables(font)["SVG "])
    table = table_of([*pictures, (first, last, DRAWING)])
    assert raw_tables(build(tmp_path, with_svg(tmp_path, font, table)))["SVG "] == table


def edited(record, old, new):
    return (*record[:2], gzip.decompress(record[2]).replace(old, new))


@pytest.mark.parametrize("damage, code", [
    (lambda r: table_of(r)[:-9], "offset-out-of-bounds"),
    (lambda r: table_of([r[0], (*r[1][:2], r[1][2][:30] + r[1][2][31:])]), "table-damaged"),
    (lambda r: table_of([(*r[0][:2], r[0][2][:30] + r[0][2][31:]), r[1]]), "table-damaged"),
    (lambda r: table_of([r[1], r[0]]), "table-damaged"),
    (lambda r: table_of([r[0], (*r[1][:2], r[2][2])]), "table-damaged"),
    (lambda r: table_of([r[0], (900, 900, r[1][2])]), "glyph-count"),
    (lambda r: table_of([r[0], (*r[1][:2], gzip.compress(bytes(40 << 20)))]), "font-expands"),
    (lambda r: table_of([edited(r[0], b"AAAA", b"AAAB")]), "image-damaged")])
def test_check_finds_damage(tmp_path, art, damage, code):
    font = build(tmp_path, art, "--tables", "SVG")
    table = damage(records(raw_tables(font)["SVG "]))
    assert codes(errors(diagnostics("check", with_svg(tmp_path, font, table), expect=1))) == [code]


def test_a_png_preview_gives_way_to_a_page(tmp_path):
    save_pictures(tmp_path / "art", NAMES)
    font = build(tmp_path, tmp_path / "art", "--tables", "SVG")
    error, = diagnostics("preview", font, "-o", tmp_path / "sheet.png", expect=1)
    assert "SVG table" in error["message"] and "--ppem" not in error["message"]
    bitmapc("preview", font, "-o", tmp_path / "sheet.html")
    assert "base64," in (tmp_path / "sheet.html").read_text()
