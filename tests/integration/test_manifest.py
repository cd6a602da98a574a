"""What the keys of a JSON manifest do to the font, as other people's readers see it."""
import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageFilter

from kit import build, build_diagnostics, codes, pixel
from kit.art import picture, save_pictures
from kit.readers import FreeType, decompile, glyph_ids, premultiplied, text_of

SVG = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1">'
       '<path d="M0 0h1v1H0z" fill="#f00"/></svg>')


def draw(font, sequence, ppem=None):
    [[glyph]] = glyph_ids(font, [text_of(sequence)])
    assert glyph
    return FreeType(font, ppem).draw(glyph)


def shows(font, sequence, image, ppem=None):
    return numpy.array_equal(draw(font, sequence, ppem).pixels, premultiplied(image))


def test_the_core_of_a_manifest(tmp_path):
    art = save_pictures(tmp_path / "art", ["1f1f3-1f1f4.png", "unknown.png"], 128)
    art |= save_pictures(tmp_path, ["coder.png", "heart.png"], 128)
    art |= save_pictures(tmp_path, ["heart-small.png"], 60)
    (tmp_path / "pride.svg").write_text(SVG)
    font = build(tmp_path, {
        "$schema": "manifest.schema.json",
        "font": {"family": "My Emoji", "style": "Regular", "version": "1.000",
                 "unitsPerEm": 2048, "ascender": 1900, "descender": -500},
        "tables": ["CBDT", "sbix"],
        "strikes": [{"ppem": 109}, {"ppem": 55}],
        "sources": ["art/*.png"],
        "glyphs": [
            {"name": "coder", "unicode": "1F468 200D 1F4BB", "image": "coder.png"},
            {"unicode": "U+2764", "images": {"109": "heart.png", "55": "heart-small.png"}},
            {"text": text_of("1F3F3 FE0F 200D 1F308"), "image": "pride.svg"}],
        "aliases": {"1F1E7 1F1FB": "1F1F3 1F1F4"},
        "unknownFlag": "art/unknown.png",
        "optimize": "none", "dedupe": "dupe", "layout": "portable"})
    assert shows(font, "1F468 200D 1F4BB", art["coder.png"])
    assert shows(font, "2764", art["heart.png"])
    assert shows(font, "2764", art["heart-small.png"], 55)
    assert shows(font, "1F1E7 1F1FB", art["1f1f3-1f1f4.png"])
    assert shows(font, "1F1F3 1F1E7", art["unknown.png"])
    assert (draw(font, "1F3F3 200D 1F308").pixels == (255, 0, 0, 255)).all()
    assert {"CBDT", "sbix"} <= set(decompile(font).keys())


def test_font_names_and_numbers(tmp_path):
    save_pictures(tmp_path, ["1f600.png"])
    (tmp_path / "meta.bin").write_bytes(meta := bytes([0, 0, 0, 1]) + bytes(12))
    strings = {0: "copyright", 7: "trademark", 8: "manufacturer", 9: "designer",
               10: "description", 11: "vendorUrl", 12: "designerUrl", 13: "license",
               14: "licenseUrl", 19: "sampleText"}
    font = decompile(build(tmp_path, {"sources": ".", "extraTables": {"meta": "meta.bin"}, "font": {
        **{key: f"the {key}" for key in strings.values()},
        "family": "Émoji 絵", "style": "Wide", "version": "2.500", "vendor": "ACME",
        "date": "2024-02-29T01:02:03Z", "names": {"6": "Own-Name", "256": "more"},
        "weight": 650, "widthClass": 7, "italic": True, "unitsPerEm": 1000, "ascender": 900,
        "descender": -250, "lineGap": 33, "verticalAdvance": 1234, "xHeight": 480,
        "capHeight": 700, "underlinePosition": -90, "underlineThickness": 45, "spaceWidth": 321}}))
    names = {record.nameID: str(record) for record in font["name"].names}
    assert {id_: names[id_] for id_ in strings} == {i: f"the {key}" for i, key in strings.items()}
    assert (names.get(16, names[1]), names[6], names[256]) == ("Émoji 絵", "Own-Name", "more")
    head, hhea, os2, post = (font[tag] for tag in ("head", "hhea", "OS/2", "post"))
    assert (head.unitsPerEm, head.fontRevision, head.macStyle & 2) == (1000, 2.5, 2)
    assert head.created == 1709168523 + 2082844800
    assert (hhea.ascent, hhea.descent, hhea.lineGap) == (900, -250, 33)
    assert (os2.usWeightClass, os2.usWidthClass, os2.achVendID) == (650, 7, "ACME")
    assert (os2.sxHeight, os2.sCapHeight) == (480, 700)
    assert (post.underlinePosition, post.underlineThickness) == (-90, 45)
    assert font["hmtx"][font.getBestCmap()[0x20]][0] == 321
    assert font["vmtx"][font.getBestCmap()[0x1F600]][0] == 1234
    assert font.reader["meta"] == meta


def test_order_unencoded_glyphs_and_no_space(tmp_path):
    art = save_pictures(tmp_path, ["a.png", "b.png", "c.png", "2764.png"])
    path = build(tmp_path, {
        "font": {"space": False}, "glyphOrder": [".notdef", "extra", "42", "first"],
        "glyphs": [{"name": "first", "unicode": ["41", "61"], "image": "a.png", "advanceUnits": 77},
                   {"text": "B", "image": "b.png"}, {"name": "extra", "image": "c.png"},
                   {"image": "2764.png"}]})
    assert glyph_ids(path, ["BAa"]) == [[2, 3, 3]]
    assert shows(path, "2764", art["2764.png"])
    assert numpy.array_equal(FreeType(path).draw(1).pixels, premultiplied(art["c.png"]))
    font = decompile(path)
    assert 0x20 not in font.getBestCmap()
    assert font["hmtx"][font.getGlyphName(3)][0] == 77


def test_an_image_overrides_its_glyph_and_a_glyph_the_strike(tmp_path):
    save_pictures(tmp_path, ["41.png", "42.png", "43.png"])
    font = build(tmp_path, {
        "sources": ".", "strikes": [{"ppem": 40, "bearingX": 1, "advance": 36}, {"ppem": 20}],
        "glyphs": [{"unicode": "42", "name": "refined", "bearingX": 4},
                   {"unicode": "43", "bearingX": 4, "images": {"40": {"bearingX": 3}}}]})
    large, small = FreeType(font, 40), FreeType(font, 20)
    assert [large.draw(c).left for c in "ABC"] == [1, 4, 3]
    assert {large.draw(c).advance for c in "ABC"} == {36}
    assert [small.draw(c).left for c in "BC"] == [2, 2]


def test_images_alone_make_the_strikes(tmp_path):
    art = save_pictures(tmp_path, ["l.png"], 40) | save_pictures(tmp_path, ["s.png"], 17)
    font = build(tmp_path, {"glyphs": [{"text": "A", "images": {"36": "l.png", "18": "s.png"}}]})
    assert shows(font, "41", art["l.png"], 36) and shows(font, "41", art["s.png"], 18)


def test_strikes_by_table_ppi_and_sources(tmp_path):
    art = {size: save_pictures(tmp_path / str(size), ["2764.png"], size)["2764.png"]
           for size in (20, 40, 24)}
    (tmp_path / "24" / "2764-fe0f.png").write_bytes((tmp_path / "24" / "2764.png").read_bytes())
    path = build(tmp_path, {"tables": "CBDT, sbix", "strikes": [
        {"ppem": 20, "ppi": 72, "tables": "sbix", "sources": "20"},
        {"ppem": 20, "ppi": 144, "tables": "sbix", "name": "2x"},
        {"ppemX": 22, "ppemY": 24, "tables": "CBDT", "sources": "24", "indexFormat": 3,
         "imageFormat": 18, "lineMetrics": {"ascender": 21, "caretOffset": 2}}],
        "glyphs": [{"unicode": "2764", "images": {"2x": "40/2764.png"}}]})
    [strike] = TTFont(path)["CBLC"].strikes  # fontTools cannot read this sbix
    size, [subtable] = strike.bitmapSizeTable, strike.indexSubTables
    assert (size.ppemX, size.ppemY, size.hori.ascender, size.hori.caretOffset) == (22, 24, 21, 2)
    assert (subtable.indexFormat, subtable.imageFormat) == (3, 18)
    assert shows(path, "2764", art[24], 24)
    data = path.read_bytes()
    assert bytes([0, 20, 0, 72]) in data and bytes([0, 20, 0, 144]) in data
    assert all((tmp_path / size / "2764.png").read_bytes() in data for size in ("20", "40"))


def save_sheet(folder, columns, rows, margin=0, spacing=0, ink=0):
    """Cells of 4 by 5 whose pixels spell their number in binary. Returns each cell's ink."""
    cells = [numpy.array([(n + 1) * 2654435761 >> bit & 1 for bit in range(20)]).reshape(5, 4)
             for n in range(columns * rows)]
    sheet = numpy.zeros((2 * margin + rows * (5 + spacing), 2 * margin + columns * (4 + spacing)))
    for n, cell in enumerate(cells):
        y, x = margin + n // columns * (5 + spacing), margin + n % columns * (4 + spacing)
        sheet[y:y + 5, x:x + 4] = cell
    greys = numpy.where(sheet, ink, 255 - ink).astype(numpy.uint8)
    Image.fromarray(greys).save(folder / "sheet.png")
    return [{(x, 3 - y) for y, x in zip(*cell.nonzero())} for cell in cells]


def ink_of(font, glyph):
    drawn = FreeType(font).draw(glyph)
    return {(drawn.left + x, drawn.top - 1 - y) for y, x in zip(*drawn.pixels.nonzero())}


STRIKE = {"ppem": 5, "lineMetrics": {"ascender": 4, "descender": -1}}
SHEET = {"image": "sheet.png", "cellWidth": 4, "cellHeight": 5}


@pytest.mark.parametrize("keys, grid, cells", [
    ({"text": "ABCD"}, {}, [0, 1, 2, 3]),
    ({"text": ["AB", "CD"]}, {}, [0, 1, 3, 4]),
    ({"text": "A  BCD"}, {}, [0, 3, 4, 5]),
    ({"unicode": "41-43, 44", "margin": 2, "spacing": 1}, {"margin": 2, "spacing": 1},
     [0, 1, 2, 3]),
    ({"text": "ABCD", "margin": 5, "columns": 3}, {"margin": 5}, [0, 1, 2, 3]),
    ({"text": "ABCD", "columns": 2}, {}, [0, 1, 3, 4]),
    ({"text": "DCBA", "ink": "light"}, {"ink": 255}, [3, 2, 1, 0]),
])
@pytest.mark.parametrize("master", [False, True])
def test_sprite_sheets(tmp_path, keys, grid, cells, master):
    inks = save_sheet(tmp_path, 3, 2, **grid)
    sheets = {"sheets": [{**SHEET, **keys}]}
    font = build(tmp_path, {"tables": ["EBDT"], **(sheets if master else {}),
                            "strikes": [{**STRIKE, **({} if master else sheets)}]})
    assert [ink_of(font, character) for character in "ABCD"] == [inks[cell] for cell in cells]


def test_named_cells_composites_and_scaled_strikes(tmp_path):
    inks = save_sheet(tmp_path, 3, 1)
    path = build(tmp_path, {
        "tables": ["EBDT"], "scaledStrikes": [{"ppem": 10, "substitutePpem": 5, "ppemX": 9}],
        "strikes": [{**STRIKE, "sheets": [{**SHEET, "names": "e - accent", "advance": 5}]}],
        "glyphs": [
            {"text": "é", "bearingY": 4,
             "components": [{"glyph": "65"}, {"glyph": "accent", "x": 4, "y": 0}]},
            {"name": "e", "text": "e", "advance": 6}, {"text": "x", "dupe": "accent"},
            {"text": "_", "blank": True, "advance": 3}]})
    assert ink_of(path, "é") == inks[0] | {(x + 4, y) for x, y in inks[2]}
    assert ink_of(path, "x") == inks[2]
    assert [FreeType(path).draw(c).advance for c in "e_"] == [6, 3]
    assert decompile(path).reader["EBSC"][-4:] == bytes([9, 10, 5, 5])


def test_a_bdf_strike_with_a_charset_and_a_replaced_glyph(tmp_path):
    pixel.save(tmp_path, pixel.bdf([pixel.glyph(code) for code in (0x41, 0x42, 0xC1)],
                                   charset="ISO8859-1"))
    Image.new("L", (2, 2)).save(tmp_path / "dot.png")
    font = build(tmp_path, {"strikes": [{"bdf": "probe.bdf", "charset": "KOI8-R"}], "glyphs": [
        {"text": "A", "advance": 9},
        {"text": "B", "images": {"13": {"image": "dot.png", "bearingY": 2}}}]})
    assert ink_of(font, "\u0430") == ink_of(font, "A") != set()
    assert FreeType(font).draw("A").advance == 9
    assert ink_of(font, "B") == {(0, 0), (0, 1), (1, 0), (1, 1)}


def test_crops(tmp_path):
    [whole] = save_pictures(tmp_path, ["all.png"]).values()
    font = build(tmp_path, {"strikes": [{"ppem": 20}], "glyphs": [
        {"text": "A", "image": "all.png", "crop": {"x": 1, "y": 2, "width": 20, "height": 21}},
        {"text": "B", "images": {"20": {"image": "all.png",
                                        "crop": {"x": 22, "y": 0, "width": 10, "height": 9}}}}]})
    assert shows(font, "41", whole.crop((1, 2, 21, 23)))
    assert shows(font, "42", whole.crop((22, 0, 32, 9)))


def test_raw_colour(tmp_path):
    art = save_pictures(tmp_path, ["41.png"])
    path = build(tmp_path, {"sources": ".", "strikes": [{"ppem": 32, "raw": True}]})
    assert shows(path, "41", art["41.png"])
    assert b"PNG" not in path.read_bytes()


@pytest.mark.parametrize("mode, blend", enumerate(["multiply", "darken", "hardLight", "sourceAtop",
                                                   "xor"]))
def test_sbix_references_origins_and_masks(tmp_path, mode, blend):
    save_pictures(tmp_path, ["a.png", "m.png"])
    data = build(tmp_path, {"tables": ["sbix"], "glyphOrder": ["a"], "glyphs": [
        {"text": "B", "flip": "a"}, {"text": "C", "dupe": "41"},
        {"name": "a", "text": "A", "image": "a.png", "originX": 3, "originY": -2},
        {"text": "D", "image": "a.png",
         "mask": {"image": "m.png", "blend": blend, "originX": 1, "originY": 2}}]}).read_bytes()
    assert b"\0\3\xff\xfepng " in data and b"flip\0\1" in data and b"dupe\0\1" in data
    assert bytes([0, 0, 0, mode, 0, 1, 0, 2]) + b"png " + (tmp_path / "m.png").read_bytes() in data


def test_subsets(tmp_path):
    names = ["1f600", "1f601", "1f602", "1f468-200d-1f4bb", "2764", "23-20e3", "2b50"]
    save_pictures(tmp_path, [name + ".png" for name in names])
    (tmp_path / "keep.txt").write_text("# list\n2764 FE0F ; fully-qualified # heart\n"
                                       "#\ufe0f\u20e3\n2B00..2BFF\n")

    def kept(font):
        shaped = glyph_ids(font, [text_of(name.replace("-", " ")) for name in names])
        return [name for name, ids in zip(names, shaped) if len(ids) == 1 and ids[0]]

    manifest = {"sources": ".", "subset": {"ranges": "U+1F600-1F601",
                                           "sequences": ["1F468 200D 1F4BB"]}}
    assert kept(build(tmp_path, manifest)) == ["1f600", "1f601", "1f468-200d-1f4bb"]
    assert kept(build(tmp_path, manifest, "--subset-file", tmp_path / "keep.txt")) == names[4:]
    assert kept(build(tmp_path, {"sources": ".", "subset": {"file": "keep.txt"}})) == names[4:]


@pytest.mark.parametrize("key, value, flags", [
    ("optimize", "lossless", ["--optimize", "lossless"]),
    ("quality", 5, ["--quality", "5"]),
    ("filter", "nearest", ["--filter", "nearest"]),
    ("dedupe", "merge", ["--dedupe", "merge"]),
    ("layout", "smallest", ["--layout", "smallest"]),
    ("windows", True, ["--windows"]),
])
def test_a_setting_does_what_its_flag_does(tmp_path, key, value, flags):
    shaded = picture("shaded").filter(ImageFilter.GaussianBlur(3))
    for name in ("41.png", "42.png"):
        shaded.save(tmp_path / name, compress_level=0)
    plain = {"sources": ".", "strikes": [{"ppem": 30}, {"ppem": 20}],
             **{"quality": {"optimize": "lossy"}, "layout": {"dedupe": "none"}}.get(key, {})}
    stated = build(tmp_path, {**plain, key: value}).read_bytes()
    assert stated == build(tmp_path, plain, *flags).read_bytes()
    assert stated != build(tmp_path, plain).read_bytes()


def test_a_budget_split_strikes_and_the_outline_flag(tmp_path):
    save_pictures(tmp_path, ["41.png"])
    plain = {"sources": ".", "tables": "sbix", "strikes": [{"ppem": 30}, {"ppem": 20}]}
    for budget in (1000, "1 kB"):
        [over] = build_diagnostics(tmp_path, {**plain, "maxSize": budget}, expect=1)
        assert "1000" in over["message"].replace(",", "")
    build(tmp_path, {**plain, "maxSize": "1 MiB", "splitStrikes": True, "drawOutlines": True})
    assert [decompile(path)["sbix"].flags for path in tmp_path.glob("*.ttf")] == [3, 3]


def test_references_reach_the_base_font(tmp_path):
    art = save_pictures(tmp_path / "old", ["41.png", "1f600.png"])
    art |= save_pictures(tmp_path, ["new.png"])
    build(tmp_path, tmp_path / "old", "--tables", "sbix", output="base.ttf")
    manifest = {"base": "base.ttf", "aliases": {"1F601": "1F600", "391": "A"},
                "glyphs": [{"unicode": "0A", "image": "new.png"}]}
    font = build(tmp_path, manifest)
    assert shows(font, "1F601", art["1f600.png"]) and shows(font, "391", art["41.png"])
    manifest["aliases"]["1F602"] = "nobody"
    assert codes(build_diagnostics(tmp_path, manifest, expect=1)) == ["glyph-unknown"]
