"""`inspect`: its figures, against fonts whose every byte is known and against fontTools."""
import json
import re

from fontTools.ttLib import TTFont

from kit import ROOT, bitmapc, packed
from kit.damage import cut, dupes, emoji_font, records
from kit.packed import letters, png, record, strike


def inspect(folder, font, expect=0):
    return json.loads(bitmapc("inspect", packed.save(folder, font), "--json", expect=expect).stdout)


def mixed_font():
    """B repeats A, C is the largest, and E and F share the records of A and B."""
    first = letters(1, 17, glyphs=(2, 3, 4, 5))
    first["records"].update({3: record(17, 2), 4: record(17, 4, height=20)})
    shared = {**letters(1, 17, glyphs=(6, 7)), "reuse": 0}
    masks = strike(letters(2, 5, 1), depth=1, ppem=12)
    return {**packed.plain_tables(), **packed.bitmap_tables("CBDT", strike(first, shared), masks),
            "EBSC": packed.ebsc((20, 10))}


def test_strikes_and_bytes(tmp_path):
    font = mixed_font()
    report = inspect(tmp_path, font)
    images = 2 * len(png(2)) + len(png(4, 8, 20)) + len(png(5))
    assert {table["tag"]: table["bytes"] for table in report["tables"]} == {
        tag: len(data) for tag, data in font.items()}
    assert report["bitmapTables"] == [{
        "tag": "CBDT", "version": 3, "imageBytes": images + 6 * 8, "indexBytes": len(font["CBLC"]),
        "otherBytes": 4 + 4 * 9, "strikes": [
            {"ppem": 10, "ppemX": 10, "ppi": None, "bitDepth": 32, "glyphs": 6, "subtables": 2,
             "maxWidth": 8, "maxHeight": 20, "imageBytes": images,
             "formats": [{"content": "png", "indexFormat": 1, "imageFormat": 17, "glyphs": 6}]},
            {"ppem": 12, "ppemX": 12, "ppi": None, "bitDepth": 1, "glyphs": 6, "subtables": 1,
             "maxWidth": 8, "maxHeight": 8, "imageBytes": 6 * 8,
             "formats": [{"content": "raw", "indexFormat": 2, "imageFormat": 5, "glyphs": 6}]}]}]
    assert report["scaledStrikes"] == [
        {"ppem": 20, "ppemX": 20, "substitutePpem": 10, "substitutePpemX": 10}]
    assert report["largestGlyphs"][0] == {"glyph": {"id": 4, "name": "C", "unicode": "0043"},
                                          "bytes": len(png(4, 8, 20)) + 8}
    assert report["duplicates"] == {
        "sharedImages": 2, "savedBytes": 2 * len(png(2)), "repeatedImages": 1,
        "wastedBytes": len(png(2)), "mostRepeated": [
            {"table": "CBDT", "ppem": 10, "copies": 2, "wastedBytes": len(png(2)), "glyphs": [
                {"id": 2, "name": "A", "unicode": "0041"},
                {"id": 3, "name": "B", "unicode": "0042"}]}]}


def test_sbix(tmp_path):
    font = dupes(B=2, C=2)
    report = inspect(tmp_path, font)
    table = report["bitmapTables"][0]
    assert table["imageBytes"] + table["indexBytes"] + table["otherBytes"] == len(font["sbix"])
    assert table["otherBytes"] == 6 * 8 + 2 * 2
    one = table["strikes"][0]
    assert (one["ppi"], one["maxWidth"], one["maxHeight"]) == (72, 8, 8)
    assert [(use["content"], use["glyphs"]) for use in one["formats"]] == [("png", 4), ("dupe", 2)]
    assert report["duplicates"]["savedBytes"] == 2 * len(png(2))


def test_coverage_counts_only_what_is_drawn_and_each_sequence_once(tmp_path):
    report = inspect(tmp_path, emoji_font(["sub A E B by D", "sub A F E B by D"]))
    assert report["coverage"] == {"glyphs": 4, "characters": 3, "sequences": 1,
                                  "ranges": ["2764", "2B50", "1F525"]}
    assert inspect(tmp_path, packed.ebdt_font())["coverage"]["ranges"] == ["0041-0046"]


def test_text_says_the_same(tmp_path):
    text = bitmapc("inspect", packed.save(tmp_path, mixed_font())).stdout
    assert "Packed Regular" in text
    assert "6 of 8 glyphs with a bitmap, for 6 characters and 0 sequences\n  U+0041-0046\n" in text
    assert re.search(r"CBDT +12 +1 +6 +8x8 +48  raw 2/5\n  EBSC +20  scaled from 10 ppem", text)
    assert f"{len(png(2))}  2 copies in CBDT at 10 ppem: U+0041, U+0042\n" in text


def test_names_from_the_font_cannot_drive_the_terminal(tmp_path):
    font = packed.cbdt_font()
    for encoding in ("utf-16-be", "ascii"):
        font["name"] = font["name"].replace("Pack".encode(encoding), "\x1b[2J".encode(encoding))
    assert "\ufffd[2Jed Regular" in bitmapc("inspect", packed.save(tmp_path, font)).stdout


def test_a_damaged_font_is_reported_as_far_as_it_goes(tmp_path):
    report = inspect(tmp_path, cut(packed.cbdt_font(records(17)), "CBDT", -1), expect=1)
    assert report["coverage"]["ranges"] == ["0041-0045"]


def test_every_key_is_documented(tmp_path):
    keys = set(re.findall(r'"(\w+)":', json.dumps(inspect(tmp_path, mixed_font()))))
    assert keys <= set(re.findall(r"`(\w+)`", (ROOT / "docs" / "reports.md").read_text()))


def test_figures_agree_with_fonttools(corpus):
    path = corpus / "fonts" / "harfbuzz__sbix.ttf"
    report = json.loads(bitmapc("inspect", path, "--json").stdout)
    images = {ppem: [glyph.imageData for glyph in one.glyphs.values() if glyph.imageData]
              for ppem, one in TTFont(path)["sbix"].strikes.items()}
    assert {one["ppem"]: (one["glyphs"], one["imageBytes"])
            for one in report["bitmapTables"][0]["strikes"]} == {
        ppem: (len(data), sum(map(len, data))) for ppem, data in images.items()}


def test_a_dupe_of_a_dupe_is_shared_too(tmp_path):
    chain = packed.graphics(B=packed.graphic(b"dupe", 2), C=packed.graphic(b"dupe", 3))
    duplicates = inspect(tmp_path, packed.sbix_font(chain))["duplicates"]
    assert (duplicates["sharedImages"], duplicates["savedBytes"]) == (2, 2 * len(png(2)))


def test_equal_bytes_repeat_a_picture_only_in_the_same_shape(tmp_path):
    def bar(width):
        return packed.pack("BBbbB", 2, width, 0, 2, 8) + b"\xF0\xF0"

    font = packed.ebdt_font(records(1, 1, A=bar(5), B=bar(4), C=bar(4)))
    repeat, = inspect(tmp_path, font)["duplicates"]["mostRepeated"]
    assert [glyph["name"] for glyph in repeat["glyphs"]] == ["B", "C"]
