"""Subsets and kits keep a font's kerning, marks, joining, features and outlines."""
import json
import shutil
import struct

import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.sbixGlyph import Glyph

from kit import bitmapc, build, build_diagnostics
from kit.art import save_pictures
from kit.lettering import ACUTE, BEH, EMOJI, LATIN, NOON, lettering_font
from kit.readers import FreeType, assert_sanitizes, glyph_ids, shape
from kit.shaped_fonts import EmojiFont
from kit.system import DEJAVU_SANS, installed


def named(font, texts, *flags):
    order = TTFont(font).getGlyphOrder()
    return [[glyph | {"g": order[glyph["g"]]} for glyph in line]
            for line in shape(font, texts, *flags)]


def outlines(font, names):
    glyphs = TTFont(font).getGlyphSet()
    pens = {name: DecomposingRecordingPen(glyphs) for name in names}
    for name, pen in pens.items():
        glyphs[name].draw(pen)
    return {name: pen.value for name, pen in pens.items()}


@pytest.mark.parametrize("has_kern_table", [False, True])
@pytest.mark.parametrize("kind", [None, ".notdef", "glyf", "CFF"])
def test_a_subset_keeps_kerning_features_and_outlines(tmp_path, kind, has_kern_table):
    source = lettering_font(tmp_path / "source.ttf", outlines=kind, has_kern_table=has_kern_table)
    assert build_diagnostics(tmp_path, source, "--subset", "20-7E") == []
    font = tmp_path / "font.ttf"
    assert_sanitizes(font)
    assert set(TTFont(font).getBestCmap()) == set(map(ord, LATIN + " "))
    order = TTFont(font).getGlyphOrder()
    assert len(order) == 12 and outlines(font, order) == outlines(source, order)
    pair, *letters = (sum(glyph["ax"] for glyph in line) for line in shape(font, ["AV", "A", "V"]))
    assert pair == sum(letters) - 400
    assert named(font, ["A"], "--features=ss01")[0][0]["g"] == "A.ss01"


def test_a_subset_of_a_text_font(tmp_path):
    texts = ["AVATAR office To", "\u0633\u0644\u0627\u0645", "x\u0323\u0301"]
    font = build(tmp_path, installed(DEJAVU_SANS), "--subset", "20-7E,300-36F,600-6FF", "--werror")
    assert_sanitizes(font)
    assert font.stat().st_size < 150000 and "kern" in TTFont(font)
    assert named(font, texts, "--show-extents") == named(DEJAVU_SANS, texts, "--show-extents")


def test_a_dupe_keeps_the_glyph_that_it_draws(tmp_path):
    source = lettering_font(tmp_path / "source.ttf")
    font = TTFont(source)
    font["sbix"].strikes[20].glyphs["A"] = Glyph(
        glyphName="A", graphicType="dupe", imageData=struct.pack(">H", font.getGlyphID("beh")))
    font.save(source)
    part = build(tmp_path, source, "--subset", "41,56")
    assert (FreeType(part).draw("A").pixels == FreeType(source).draw(BEH).pixels).all()


def test_new_art_and_a_subset_at_once(tmp_path):
    source = lettering_font(tmp_path / "source.ttf")
    save_pictures(tmp_path / "art", ["1f603.png", "1f604.png", "1f600-200d-1f603.png"], 20)
    font = build(tmp_path, tmp_path / "art", "--base", source, "--subset", "41,56,1F600,1F603")
    assert named(font, ["AV"]) == named(source, ["AV"])
    [[joined], [dropped]] = glyph_ids(font, ["\U0001F600\u200d\U0001F603", "\U0001F604"])
    assert FreeType(font).draw(joined).pixels.any() and dropped == 0


def test_a_kit_leaves_blank_digits_to_the_page(tmp_path):
    font = EmojiFont("1\u20e3" + EMOJI)
    font.blanks |= set(font.glyphs("1\u20e3"))
    keycap = font.add_glyph()
    font.ligatures({font.glyphs("1\u20e3"): keycap})
    font.move(font.cmap[EMOJI[0]], 80, 0)
    build(tmp_path, font.save(tmp_path / "source.ttf"), output="kit.css")
    kit = TTFont(tmp_path / "kit-sbix.woff2")
    assert "GPOS" in kit and ord("1") not in kit.getBestCmap()
    kit.flavor = None
    kit.save(tmp_path / "kit.ttf")
    [[glyph]] = glyph_ids(tmp_path / "kit.ttf", ["1\ufe0f\u20e3"])
    assert FreeType(tmp_path / "kit.ttf").draw(glyph).pixels.any()


def without(source, path, table, *features):
    font = TTFont(source)
    for record in font[table].table.FeatureList.FeatureRecord:
        if record.FeatureTag in features:
            record.Feature.LookupListIndex = []
    font.save(path)
    return path


@pytest.mark.parametrize("table, features, name, old", [
    ("GPOS", ["kern"], "shaping of U+0041 U+0056 (and", "-400 units"),
    ("GPOS", ["mark"], f"shaping of U+0054 U+{ord(ACUTE):04X}", "a glyph moved by"),
    ("GPOS", ["cpsp"], "feature cpsp on U+0054", "+80 units"),
    ("GSUB", ["ss01"], "feature ss01 on U+0041", "other glyphs"),
    ("GSUB", ["dlig"], "feature dlig on U+0054 U+006F", "other glyphs"),
    ("GSUB", ["init", "medi", "fina"], f"shaping of U+{ord(BEH):04X}", "other glyphs")])
def test_diff_reports_lost_layout(tmp_path, table, features, name, old):
    source = lettering_font(tmp_path / "source.ttf")
    poorer = without(source, tmp_path / "poorer.ttf", table, *features)
    found = json.loads(bitmapc("diff", source, poorer, "--json", expect=1).stdout)["properties"]
    assert found[0]["name"].startswith(name) and found[0]["old"].startswith(old), found


def test_diff_sees_no_change_of_layout_in_a_subset(tmp_path):
    source = lettering_font(tmp_path / "source.ttf")
    bitmapc("diff", source, shutil.copy(source, tmp_path / "copy.ttf"))
    part = build(tmp_path, source, "--subset", f"20-7E,{ord(NOON):X}")
    found = json.loads(bitmapc("diff", source, part, "--json", expect=1).stdout)
    assert found["properties"] == found["changed"] == [] != found["removed"]
