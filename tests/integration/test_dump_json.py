"""Dumping a font to JSON and building the dump gives the same font in meaning."""
import json
import random
import shutil
import struct
from pathlib import Path

import jsonschema
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import CORPUS, ROOT, bitmapc, build, build_diagnostics, codes, diagnostics, packed
from kit.damage import composite, encoded
from kit.packed import cbdt_font, ebdt_font, graphic, graphics, letters, png, sbix_font
from kit.system import NOTO, TERMINUS, ZEN_HEI, installed

BITMAP_TABLES = {"CBDT", "CBLC", "EBDT", "EBLC", "bdat", "bloc", "sbix"}
SCHEMA = json.loads((ROOT / "schema" / "manifest.schema.json").read_text())


def essence(record):
    """A record less its padding, and a PNG less the length and the chunks that CBDT forbids."""
    start = record.find(b"\x89PNG")
    if start < 0:
        return record.rstrip(b"\0")
    kept, at = [record[:start - 4]], start + 8
    while at + 12 <= len(record):
        end = at + 12 + struct.unpack_from(">I", record, at)[0]
        if record[at + 4:at + 8] in (b"IHDR", b"PLTE", b"tRNS", b"sRGB", b"IDAT"):
            kept.append(record[at:end])
        at = end
    return kept


def subtable_records(index, at, first, last, data):
    """Each glyph's formats, the metrics in its index subtable, and its record."""
    kind, image, start = struct.unpack_from(">HHI", index, at)
    glyphs, metrics = range(first, last + 1), b""
    if kind in (1, 3):
        width = "I" if kind == 1 else "H"
        offsets = struct.unpack_from(f">{len(glyphs) + 1}{width}", index, at + 8)
    elif kind == 4:
        [count] = struct.unpack_from(">I", index, at + 8)
        pairs = struct.unpack_from(f">{2 * count + 2}H", index, at + 12)
        glyphs, offsets = pairs[:-2:2], pairs[1::2]
    else:
        size, metrics = struct.unpack_from(">I8s", index, at + 8)
        if kind == 5:
            [count] = struct.unpack_from(">I", index, at + 20)
            glyphs = struct.unpack_from(f">{count}H", index, at + 24)
        offsets = [n * size for n in range(len(glyphs) + 1)]
    return {glyph: (kind, image, metrics, essence(data[start + begin:start + end]))
            for glyph, begin, end in zip(glyphs, offsets, offsets[1:]) if end > begin}


def located_strikes(index, data):
    for number in range(struct.unpack_from(">I", index, 4)[0]):
        at, count, lines, size = struct.unpack_from(">I4xI4x24s4x4s", index, 8 + 48 * number)
        records = {}
        for first, last, offset in struct.iter_unpack(">HHI", index[at:at + 8 * count]):
            records |= subtable_records(index, at + offset, first, last, data)
        yield size, lines, records


def sbix_strikes(table, glyph_count):
    for at in struct.unpack_from(f">{struct.unpack_from('>I', table, 4)[0]}I", table, 8):
        ppem, ppi, *offsets = struct.unpack_from(f">HH{glyph_count + 1}I", table, at)
        yield ppem, ppi, {glyph: table[at + begin:at + end] for glyph, (begin, end)
                          in enumerate(zip(offsets, offsets[1:])) if end > begin}


def meaning(path, member=0):
    """Bitmap tables as their strikes, in order of size, and the other tables as their bytes."""
    reader = TTFont(path, fontNumber=member, lazy=True).reader
    tables = {tag: reader[tag] for tag in reader.keys() if tag not in BITMAP_TABLES | {"DSIG"}}
    tables["head"] = packed.patched(tables["head"], 8, "I", 0)
    for index, data in (("CBLC", "CBDT"), ("EBLC", "EBDT"), ("bloc", "bdat")):
        if index in reader:
            tables[data] = sorted(located_strikes(reader[index], reader[data]), key=lambda s: s[:2])
    if "sbix" in reader:
        strikes = sbix_strikes(reader["sbix"], struct.unpack_from(">H", tables["maxp"], 4)[0])
        tables["sbix"] = reader["sbix"][:4], sorted(strikes, key=lambda s: s[:2])
    return tables


def round_trip(folder, font, member=0):
    """Dump, move the dump, and build it from elsewhere. Returns the manifest and the font."""
    bitmapc("dump", font, "--font-index", member, "-o", folder / "first" / "manifest.json")
    moved = Path(shutil.move(folder / "first", folder / "moved"))
    return moved / "manifest.json", build(folder, moved / "manifest.json", output="again.ttf")


def assert_survives(folder, font, member=0, may_gain=()):
    manifest, again = round_trip(folder, font, member)
    before, after = meaning(font, member), meaning(again)
    assert [tag for tag in before if before[tag] != after.get(tag)] == []
    assert after.keys() - before.keys() <= set(may_gain)
    return manifest


def two_tables():
    return {**cbdt_font(), **ebdt_font(), "EBSC": packed.ebsc((20, 10)), "Zzzz": b"private",
            "sbix": packed.sbix((10, graphics()), (20, graphics()), flags=3),
            **packed.plain_tables(glyf=True)}


PACKED = {
    **{f"CBDT-{index}-{image}": lambda index=index, image=image: cbdt_font(letters(index, image))
       for index, image in ((1, 17), (3, 18), (4, 17), (2, 19), (5, 19), (1, 1), (3, 7), (2, 5))},
    **{f"EBDT-{index}-{image}-{depth}": lambda index=index, image=image, depth=depth: ebdt_font(
        letters(index, image, depth, width=5, left=-1), depth=depth)
       for index, image, depth in ((1, 1, 1), (3, 2, 2), (2, 5, 4), (4, 6, 8), (5, 5, 1),
                                   (1, 7, 4))},
    "mixed": lambda: ebdt_font(letters(3, 2, 1, [2, 3], advance=9), letters(2, 5, 1, [4, 5]),
                               letters(1, 1, 1, [7], width=0, height=0)),
    "vertical": lambda: ebdt_font(flags=2),
    "composite": lambda: ebdt_font(*composite((2, 0, 0), (3, 0, 0))),
    "bdat": lambda: {**packed.plain_tables(), **packed.bitmap_tables(
        "bdat", packed.strike(letters(1, 1, 1), depth=1))},
    "references": lambda: sbix_font(graphics(
        B=graphic(b"dupe", 2), C=graphic(b"flip", 2, x=3), D=b"", E=graphic(b"png ", png(2)))),
    "JPEG-TIFF": lambda: sbix_font(graphics(A=graphic(b"jpg ", encoded("JPEG")),
                                            B=graphic(b"tiff", encoded("TIFF")))),
    "tables": two_tables,
}


@pytest.mark.parametrize("kind", PACKED)
def test_every_format_survives(tmp_path, kind):
    manifest = assert_survives(tmp_path, packed.save(tmp_path, PACKED[kind]()))
    jsonschema.Draft202012Validator(SCHEMA).validate(json.loads(manifest.read_text()))


@pytest.mark.parametrize("depth", [2, 8])
def test_thousands_of_grey_masks_are_dumped_as_pages(tmp_path, depth):
    Image.frombytes("L", (6 * 65, 3 * 64), random.Random(1).randbytes(6 * 65 * 3 * 64)).save(
        tmp_path / "sheet.png")
    font = build(tmp_path, {"tables": "EBDT", "strikes": [{
        "ppem": 3, "bitDepth": depth, "lineMetrics": {"ascender": 3, "descender": 0}, "sheets": [
            {"image": "sheet.png", "cellWidth": 6, "cellHeight": 3, "unicode": "4E00-5E3F"}]}]})
    assert len(list(assert_survives(tmp_path, font).parent.rglob("*.png"))) == 17


def test_a_mask_survives(tmp_path):
    mask = packed.mask(png(9), blend_mode=4)
    font = sbix_font(graphics(A=packed.masked(png(2))), masks=mask)
    _, again = round_trip(tmp_path, packed.save(tmp_path, font))
    table = TTFont(again).reader["sbix"]
    at = table.index(b"mask") + 4
    assert table[struct.unpack_from(">I", table, at)[0]:].startswith(mask)
    assert table[at + 4:].startswith(b"png " + png(2))


def test_a_cycle_is_an_error(tmp_path):
    font = packed.save(tmp_path, sbix_font(graphics(A=graphic(b"dupe", 3), B=graphic(b"dupe", 2))))
    found = diagnostics("dump", font, "-o", tmp_path / "out" / "manifest.json", expect=1)
    assert any("cycle" in code for code in codes(found))
    assert not (tmp_path / "out").exists()


def test_names_are_safe_and_equal_images_are_one_file(tmp_path):
    names = ["A", "a", "../../up", "/con", ' "q\\ ', "caf\xe9"]
    post = packed.patched(packed.plain_tables()["post"][:32], 0, "I", 0x20000)
    post += packed.pack("9H", 8, 0, 3, *range(258, 264))
    post += b"".join(bytes([len(name)]) + name.encode("latin-1") for name in names)
    font = {**packed.text_tables(characters={0x20: "space"}, outlines={}), "post": post,
            "sbix": packed.sbix((10, graphics()), (11, graphics()))}
    home = tmp_path / "a" / "b"
    home.mkdir(parents=True)
    manifest = assert_survives(home, packed.save(home, font))
    images = list(tmp_path.rglob("*.png"))
    assert len({image.name.lower() for image in images}) == len(images) == len(names)
    assert {image.parent for image in images} == {manifest.parent / "manifest-files" / "sbix-10"}


def test_a_font_without_strikes_is_refused(tmp_path):
    font = packed.save(tmp_path, packed.plain_tables(glyf=True))
    assert codes(diagnostics("dump", font, "-o", tmp_path / "m.json", expect=1)) == ["no-strikes"]


# What is wrong with the corpus fonts that cannot be dumped.
REFUSED = {"harfbuzz__NotoColorEmoji.cmap.ttf": "table-missing",
           "harfbuzz__NotoColorEmoji.cmap.38,AE,2049.ttf": "table-missing"}
REQUIRED = ("hhea", "hmtx", "cmap", "name", "OS/2", "post")


@pytest.mark.parametrize("name", sorted(path.name for path in CORPUS.glob("fonts/*.[ot]t[fb]")))
def test_corpus_fonts_survive(corpus, tmp_path, name):
    font = corpus / "fonts" / name
    if name in REFUSED:
        found = diagnostics("dump", font, "-o", tmp_path / "m.json", expect=1)
        assert REFUSED[name] in codes(found)
    elif name == "fontations__embedded_bitmaps.ttf":
        # Its "PNG" is a few arbitrary bytes.
        bitmapc("dump", font, "-o", tmp_path / "m.json")
        found = build_diagnostics(tmp_path, tmp_path / "m.json", expect=1)
        assert codes(found) == ["image-damaged"]
    elif name == "test-fonts__CBDT.otf":
        # Its metrics claim 136 pixels for a PNG of 128, which FreeType draws blank.
        wanted = meaning(font)
        record = wanted["CBDT"][0][2][2][3]
        record[0] = packed.patched(record[0], 1, "B", 128)
        assert meaning(round_trip(tmp_path, font)[1]) == wanted
    else:
        assert_survives(tmp_path, font, may_gain=REQUIRED)


@pytest.mark.parametrize("font, member", [
    (NOTO, 0), (TERMINUS, 0), pytest.param(ZEN_HEI, 2, marks=pytest.mark.slow)], ids=str)
def test_installed_fonts_survive(tmp_path, font, member):
    manifest = assert_survives(tmp_path, installed(font), member)
    shutil.rmtree(manifest.parent)


def test_every_sequence_of_a_glyph_is_listed(tmp_path):
    (tmp_path / "a.png").write_bytes(png(2))
    texts = ["1F600", "1F601", "1F1F8 1F1EF"]
    font = build(tmp_path, {"glyphs": [{"unicode": texts, "image": "a.png"}]})
    bitmapc("dump", font, "-o", tmp_path / "dump.json")
    glyph, = json.loads((tmp_path / "dump.json").read_text())["glyphs"]
    assert glyph["unicode"] == texts
    bitmapc("diff", font, build(tmp_path, tmp_path / "dump.json", output="again.ttf"))


def test_a_composite_of_nothing_is_dumped_as_a_blank(tmp_path):
    hollow = {**letters(1, 1, 1, glyphs=(7,)), "image": 8,
              "records": {7: packed.pack("BBbbBxH", 4, 4, 0, 4, 8, 0)}}
    font = packed.save(tmp_path, ebdt_font(letters(1, 1, 1, glyphs=(2, 3)), hollow))
    bitmapc("dump", font, "-o", tmp_path / "dump.json")
    bitmapc("diff", font, build(tmp_path, tmp_path / "dump.json", output="again.ttf"))
