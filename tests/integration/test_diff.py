"""diff reports what draws differently, and nothing else."""
import json
import re

import numpy
import pytest
from PIL import Image

from kit import EXAMPLES, bitmapc, build, codes, diagnostics, packed
from kit.art import picture, save_pictures
from kit.browser import screenshot
from kit.pages import probe


def diff(old, new, *flags, expect=1):
    return json.loads(bitmapc("diff", old, new, "--json", *flags, expect=expect).stdout)


@pytest.fixture
def fonts(tmp_path):
    save_pictures(tmp_path, [f"{name}.png" for name in "abcdefg"])
    touched = picture("c.png")
    touched.putpixel((16, 16), (*touched.getpixel((16, 16))[:3], 0))
    touched.save(tmp_path / "touched.png")
    glyphs = {name: {"text": name, "image": f"{name}.png"} for name in "abcde"}
    glyphs["spare"] = {"name": "spare", "image": "g.png"}
    old = build(tmp_path, {"glyphs": list(glyphs.values())}, output="old.ttf")
    del glyphs["b"]
    glyphs["c"]["image"] = "touched.png"
    glyphs["d"] |= {"bearingX": 2, "bearingY": 22}
    glyphs["e"]["advance"] = 40
    glyphs["f"] = {"unicode": "61 200D 63", "image": "f.png"}
    new = build(tmp_path, {"font": {"version": "2.000"}, "glyphs": list(glyphs.values())},
                output="new.ttf")
    return old, new


def test_each_kind_of_change(fonts):
    report = diff(*fonts)
    assert [glyph["unicode"] for glyph in report["added"]] == ["0061 200D 0063"]
    assert [glyph["unicode"] for glyph in report["removed"]] == ["0062"]
    touched, moved, widened = report["changed"]
    assert touched["largestStrike"].pop("meanDifference") == pytest.approx(
        255 / numpy.count_nonzero(picture("c.png").getchannel("A")), abs=0.001)
    assert touched["largestStrike"] == {"table": "CBDT", "ppem": 27, "pixels": 1, "moved": None,
                                        "largestDifference": 255, "advance": None,
                                        "verticalMoved": None, "verticalAdvance": None}
    assert moved["largestStrike"]["moved"] == [2, -3]
    assert widened["largestStrike"]["advance"] == [32, 40]
    assert widened["advanceUnits"] == [2427, 3034]
    assert (report["unchanged"], widened["differingStrikes"]) == (2, 1)
    assert report["properties"] == [{"name": "version", "old": "1.000", "new": "2.000"}]
    assert [report[side]["bytes"] for side in ("old", "new")] == [f.stat().st_size for f in fonts]


def test_text(fonts):
    lines = bitmapc("diff", *fonts, expect=1).stdout.splitlines()
    assert lines[:6] == ["version: 1.000 -> 2.000", "added   U+0061 U+200D U+0063",
                         "removed U+0062",
                         "changed U+0063: 1 pixel, by up to 255 of 255 in CBDT 27",
                         "changed U+0064: moved 2 px right and 3 px down in CBDT 27",
                         "changed U+0065: advance 32 -> 40 px in CBDT 27"]
    assert lines[-1] == "glyphs: 1 added, 1 removed, 3 changed, 2 unchanged"


def test_vertical_metrics(tmp_path):
    save_pictures(tmp_path, ["a.png"])

    def font(name, *changes, **settings):
        stated = {"verticalBearingX": -16, "verticalBearingY": 0, "verticalAdvance": 32}
        glyphs = [{"text": text, "image": "a.png", **stated, **change}
                  for text, change in zip("abcd", changes)]
        return build(tmp_path, {"glyphs": glyphs, **settings}, output=name)

    old = font("old.ttf", {}, {}, {"verticalAdvanceUnits": 2400}, {})
    new = font("new.ttf", {"verticalAdvance": 40}, {"verticalBearingX": -14, "verticalBearingY": 3},
               {"verticalAdvanceUnits": 2500}, {})
    taller, moved, in_units = diff(old, new)["changed"]
    assert taller["largestStrike"]["verticalAdvance"] == [32, 40]
    assert moved["largestStrike"]["verticalMoved"] == [2, -3]
    assert (in_units["verticalAdvanceUnits"], in_units["largestStrike"]) == ([2400, 2500], None)
    assert bitmapc("diff", old, new, expect=1).stdout.splitlines()[:3] == [
        "changed U+0061: vertical advance 32 -> 40 px in CBDT 27",
        "changed U+0062: in vertical text, moved 2 px right and 3 px down in CBDT 27",
        "changed U+0063: vertical advance 2400 -> 2500 units"]
    masks = build(tmp_path, {"glyphs": [{"text": "a", "image": "a.png"}], "tables": ["EBDT"]})
    assert {"name": "verticalMetrics", "old": "vmtx", "new": ""} in diff(old, masks)["properties"]


def test_storage_is_no_difference(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    glyphs = [{"name": "a", "text": "a", "image": "a.png"}, {"text": "b", "dupe": "a"},
              {"text": "c", "flip": "a"}]
    old = build(tmp_path, {"glyphs": glyphs}, output="old.ttf")
    for change in ({"optimize": "lossless", "dedupe": "merge"}, {"glyphOrder": ["63"]},
                   {"strikes": [{"raw": True}]}):
        new = build(tmp_path, {"glyphs": glyphs, **change}, output="new.woff2")
        assert diff(old, new, expect=0)["unchanged"] == 3
    report = diff(old, build(tmp_path, {"glyphs": glyphs, "tables": ["sbix"]}))
    assert report["unchanged"] == 3
    assert report["properties"] == [{"name": "strikes", "old": "CBDT 27", "new": "sbix 27"}]


def test_cropped_padded_and_composite_masks_are_the_same(tmp_path):
    manifest = EXAMPLES / "pixel" / "pebble.bdf"
    old = build(tmp_path, manifest, output="old.otb")
    new = build(tmp_path, {"strikes": [{"bdf": str(manifest), "imageFormat": 1}]}, output="new.otb")
    assert old.read_bytes() != new.read_bytes() and diff(old, new, expect=0)["unchanged"] > 90

    save_pictures(tmp_path, ["a.png"], 8)
    parts = [{"glyph": "a", "x": 0, "y": 0}, {"glyph": "a", "x": 5, "y": 1}]
    composite = {"tables": ["EBDT"], "glyphs": [{"name": "a", "text": "a", "image": "a.png"},
                                                {"text": "b", "components": parts}]}
    flattened = build(tmp_path, composite, "--tables", "bdat", output="flat.otb")
    assert diff(build(tmp_path, composite), flattened)["unchanged"] == 2


def test_images_that_cannot_be_decoded_are_compared_as_bytes(tmp_path):
    manifest = {"tables": ["sbix"], "glyphs": [{"text": "a", "image": "a.tif"}]}
    fonts = []
    for seed in range(2):
        picture(seed).convert("RGB").save(tmp_path / "a.tif")
        fonts.append(build(tmp_path, manifest, output=f"{seed}.ttf"))
    assert diff(fonts[0], fonts[0], expect=0)["unchanged"] == 1
    assert diff(*fonts)["changed"][0]["largestStrike"]["pixels"] is None
    manifest["glyphs"][0]["bearingX"] = -2
    moved = build(tmp_path, manifest)
    assert "U+0061: moved 2 px left in sbix" in bitmapc("diff", fonts[1], moved, expect=1).stdout


def test_an_sbix_mask_is_part_of_the_picture(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png"])
    masks = [{}, {"mask": {"image": "a.png"}}, {"mask": {"image": "b.png"}},
             {"mask": {"image": "b.png", "blend": "darken"}}]
    glyphs = [{"text": "a", "images": {"27": {"image": "a.png", **mask}}} for mask in masks]
    fonts = [build(tmp_path, {"tables": ["sbix"], "glyphs": [glyph]}, output=f"{i}.ttf")
             for i, glyph in enumerate(glyphs)]
    for old, new in zip(fonts, fonts[1:]):
        assert len(diff(old, new)["changed"]) == 1
        assert diff(new, new, expect=0)["unchanged"] == 1


def test_a_picture_that_only_the_selector_reaches(tmp_path):
    def font(name, selected, **records):
        text = packed.text_tables({0x2764: "A", 0x42: "C"}, selectors=[(0x2764, 0xFE0F, selected)])
        return packed.save(tmp_path, packed.sbix_font(packed.graphics(**records)) | text, name)

    two = font("two.ttf", "B")
    redrawn = font("redrawn.ttf", "B", B=packed.graphic(b"png ", packed.png(7)))
    one = font("one.ttf", None)
    for old, new in (two, redrawn), (two, one), (one, two):
        assert [glyph["unicode"] for glyph in diff(old, new)["changed"]] == ["2764 FE0F"]


def test_a_flag_that_replaces_the_placeholder_is_added(tmp_path):
    save_pictures(tmp_path / "art", ["1f3f4.png"])
    manifest = {"sources": ["art"], "unknownFlag": "art/1f3f4.png"}
    old = build(tmp_path, manifest, output="old.ttf")
    save_pictures(tmp_path / "art", ["1f1fa-1f1f8.png"])
    report = diff(old, build(tmp_path, manifest))
    assert [glyph["unicode"] for glyph in report["added"]] == ["1F1FA 1F1F8"]
    assert (report["changed"], report["unchanged"]) == ([], 2)


def test_both_unreadable_fonts_are_named(tmp_path):
    (tmp_path / "a.ttf").write_text("no font at all")
    assert codes(diagnostics("diff", tmp_path / "a.ttf", tmp_path / "b.ttf", expect=1)) == [
        "not-a-font", "file-unreadable"]


def test_the_page(fonts, tmp_path):
    page = tmp_path / "changes.html"
    bitmapc("diff", *fonts, "-o", page, expect=1)
    seen = probe(page, """
        const all = cards();
        set("choice", "changed");
        return [all, cards().length, byId("properties").textContent];""")
    assert [re.search("added|removed|changed", card)[0] for card in seen[0]] == [
        "added", "removed", "changed", "changed", "changed"]
    assert seen[1] == 3 and "1.0002.0" in seen[2]
    colours = {colour for _, colour in screenshot(page, 1200, 700).getcolors(1 << 20)}
    drawn = {name for name in "abcdef" if picture(f"{name}.png").getpixel((16, 16))[:3] in colours}
    assert drawn == set("bcdef")


def brighter(image, levels, box):
    pixels = numpy.array(image)
    pixels[box[1]:box[3], box[0]:box[2], 0] += levels
    return Image.fromarray(pixels)


@pytest.fixture
def migration(tmp_path):
    """Every picture changes by 5 levels; the ghost, then the rocket, also change more in a part."""
    flat = Image.new("RGBA", (32, 32), (20, 90, 200, 255))
    slight = brighter(flat, 5, (0, 0, 32, 32))
    after = {"1F600": slight, "1F680": brighter(slight, 200, (8, 8, 24, 24)),
             "1F47B": brighter(slight, 100, (0, 0, 2, 3)), "1F44D": slight}
    flat.save(tmp_path / "flat.png")
    old = build(tmp_path, {"glyphs": [{"unicode": text, "image": "flat.png"} for text in after]},
                output="old.ttf")
    for text, image in after.items():
        image.save(tmp_path / f"{text}.png")
    glyphs = [{"unicode": text, "image": f"{text}.png"} for text in after]
    glyphs[-1]["bearingX"] = 3
    return old, build(tmp_path, {"glyphs": glyphs})


def test_a_tolerance_leaves_the_real_changes_and_the_largest_comes_first(migration):
    assert bitmapc("diff", *migration, "--tolerance", "5", expect=1).stdout.splitlines()[:3] == [
        "changed U+1F680: 256 pixels, by up to 205 of 255 in CBDT 27  # rocket",
        "changed U+1F47B: 6 pixels, by up to 105 of 255 in CBDT 27  # ghost",
        "changed U+1F44D: moved 3 px right in CBDT 27  # thumbs up"]
    assert diff(*migration, "--tolerance", "5")["unchanged"] == 1
    assert [glyph["emojiName"] for glyph in diff(*migration, "--tolerance", "4")["changed"]] == [
        "thumbs up", "ghost", "grinning face", "rocket"]


def test_a_soft_picture_that_moves_is_beyond_any_tolerance(tmp_path):
    y, x = numpy.mgrid[-63.5:64, -63.5:64]
    blob = Image.new("RGBA", (128, 128), "red")
    blob.putalpha(Image.fromarray((255 * numpy.exp(-(x * x + y * y) / 800)).astype(numpy.uint8)))
    blob.save(tmp_path / "blob.png")
    fonts = [build(tmp_path, {"glyphs": [{"unicode": "1F600", "image": "blob.png", "bearingY": y}]},
                   output=f"{y}.ttf") for y in (100, 97)]
    assert "moved 3 px down" in bitmapc("diff", *fonts, "--tolerance", "40", expect=1).stdout


def test_lossy_compression_is_within_the_tolerance_that_the_manual_advises(tmp_path):
    manifest = EXAMPLES / "emoji" / "manifest.json"
    fonts = [build(tmp_path, manifest, "--optimize", optimize, output=f"{optimize}.ttf")
             for optimize in ("none", "lossy")]
    assert diff(*fonts)["changed"]
    assert diff(*fonts, "--tolerance", "40", expect=0)["changed"] == []


def test_the_page_marks_the_difference_and_finds_names(migration, tmp_path):
    page = tmp_path / "changes.html"
    bitmapc("diff", *migration, "--tolerance", "5", "-o", page, expect=1)
    counts = {colour: count for count, colour in screenshot(page, 1200, 700).getcolors(1 << 20)}
    assert counts[255, 0, 64] == 256 + 6 + 2 * 3 * 32
    first, found = probe(page, 'const all = cards(); set("search", "UP thumb"); '
                               "return [all[0], cards()];")
    assert "rocket" in first and len(found) == 1 and "thumbs up" in found[0]


@pytest.mark.slow
def test_the_page_of_a_large_change_stays_light(tmp_path):
    noise = numpy.random.default_rng(1).integers(200, size=(64, 128, 128, 3), dtype=numpy.uint8)
    fonts = []
    for side in range(2):
        (tmp_path / str(side)).mkdir()
        for index, pixels in enumerate(noise):
            Image.fromarray(pixels + side * (1 + index // 2)).save(
                tmp_path / str(side) / f"{0x1F600 + index:x}.png")
        fonts.append(build(tmp_path, tmp_path / str(side), output=f"{side}.ttf"))
    page = tmp_path / "changes.html"
    bitmapc("diff", *fonts, "-o", page, expect=1)
    assert page.stat().st_size < 3.5e6 < sum(font.stat().st_size for font in fonts)
    listed, facts = probe(page, 'return [cards(), byId("facts").textContent];')
    assert len(listed) == 64 and "without pictures" in facts
    assert "1F63E" in listed[0] and "before" in listed[0]
    assert "1F601" in listed[-1] and "before" not in listed[-1]
