"""A font of COLR or SVG drawings gets pictures that look as the drawings do in a browser."""
import base64
import io

import numpy
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes, errors
from kit.art import save_pictures
from kit.bases import with_raw_tables
from kit.colour_fonts import (BLUE, FIRST_CHARACTER, FOREGROUND, GLASS, GREEN, RED, colr_font,
                              composite, filled, layers, reference, solid, svg, svg_font)
from kit.glyph_sheets import matches
from kit.readers import FreeType, assert_sanitizes, shape

FIRST, SECOND = chr(FIRST_CHARACTER), chr(FIRST_CHARACTER + 1)
AT_100 = "--tables", "CBDT,sbix", "--strikes", 100
TWO_LAYERS = layers(filled("square", RED), filled("wedge", GLASS))


def line(extend, offsets):
    return {"Extend": extend, "ColorStop": [
        {"StopOffset": offset, "PaletteIndex": entry, "Alpha": alpha}
        for offset, entry, alpha in zip(offsets, (RED, GLASS, BLUE), (1, 1, .6))]}


def gradients():
    def fields(names, *values):
        return dict(zip(names.split(), values))

    linear, radial = "Format x0 y0 x1 y1 x2 y2", "Format x0 y0 r0 x1 y1 r1"
    sweep = "Format centerX centerY startAngle endAngle"
    return [fields(linear, 4, 200, 100, 500, 300, 100, 600),
            fields(radial, 6, 400, 300, 0, 450, 350, 250),
            fields(radial, 6, 300, 300, 60, 600, 400, 140),
            fields(radial, 6, 450, 350, 300, 450, 350, 100),
            fields(sweep, 8, 452, 353, 30, 200), fields(sweep, 8, 452, 353, 300, 80)]


def transforms():
    centre, scales = {"centerX": 450, "centerY": 350}, {"scaleX": .7, "scaleY": -1.2}
    around = [(16, scales), (20, {"scale": 1.3}), (24, {"angle": 25}),
              (28, {"xSkewAngle": 15, "ySkewAngle": -10})]
    return [{"Format": 12, "Transform": (.8, .2, -.3, 1.1, 50, -40)},
            {"Format": 14, "dx": -250, "dy": 130},
            *({"Format": number} | fields for number, fields in around),
            *({"Format": number + 2} | fields | centre for number, fields in around)]


def every_paint():
    shaded = gradients()[0] | {"ColorLine": line("pad", (0, .5, 1))}
    paints = [
        TWO_LAYERS, reference("p0"), filled("overhang", GREEN), filled("wedge", TWO_LAYERS),
        filled("wedge", solid(FOREGROUND, .4)), shaded, filled("overhang", BLUE),
        composite(5, TWO_LAYERS, solid(RED, .5)),
        *(filled("square", gradient | {"ColorLine": line(extend, offsets)})
          for gradient in gradients() for extend in ("pad", "repeat", "reflect")
          for offsets in [(0, .4, 1), (.7, -.25, 1.5)]
          # Chromium shifts the colours where a padded stop has a negative radius; Firefox does not.
          if (gradient.get("r0"), extend, min(offsets)) != (0, "pad", -.25)),
        *(transform | {"Paint": TWO_LAYERS} for transform in transforms()),
        *(filled("square", transform | {"Paint": shaded}) for transform in transforms()),
        *(layers(filled("square", GREEN),
                 composite(mode, filled("wedge", solid(BLUE, .8)), filled("square", shaded)))
          for mode in range(28))]
    return {f"p{i}": paint for i, paint in enumerate(paints)}


def assert_looks_alike(found, count):
    assert len(found) == count
    assert {match.glyph: round(match.error, 1) for match in found if match.error > 3} == {}
    assert numpy.mean([match.error for match in found]) < 1


def only_pictures(folder, source, *flags):
    """Built so that no drawings stay, for a reader to prefer."""
    return build(folder, source, *AT_100, "--palette", 0, *flags)


def test_every_paint_is_drawn_as_chromium_draws_it(tmp_path):
    paints = every_paint()
    source = colr_font(tmp_path / "colr.ttf", paints,
                       clips={"p5": (0, 0, 600, 500), "p6": (200, 100, 700, 400)})
    assert_looks_alike(matches(tmp_path, "chromium", source, only_pictures(tmp_path, source)),
                       len(paints) + 1)


def test_layers_of_version_0_in_other_colours(tmp_path):
    source = colr_font(tmp_path / "colr.ttf", {"a": [("square", BLUE), ("wedge", FOREGROUND)],
                                               "b": [("wedge", GLASS)]}, version=0)
    font = build(tmp_path, source, *AT_100, "--palette", 1, "--foreground", "#36c")
    style = """@font-palette-values --second {font-family: s; base-palette: 1}
               text {font-palette: --second; color: #36c}"""
    assert_looks_alike(matches(tmp_path, "chromium", source, font, style=style), 3)
    assert not {"COLR", "CPAL"} & set(TTFont(font).keys())


def embedded_png():
    data = io.BytesIO()
    Image.new("RGBA", (8, 8), (200, 30, 160, 255)).save(data, "PNG")
    return "data:image/png;base64," + base64.b64encode(data.getvalue()).decode()


BOX = 'x="100" y="-700" width="700" height="700"'
DOCUMENTS = [
    (svg(f"""<style>.shaded {{fill: url(#b)}}</style><defs><rect id="box" {BOX}/>
        <linearGradient id="a"><stop stop-color="var(--color1, #1ab24c)"/>
          <stop offset="1" stop-color="var(--color9, navy)"/></linearGradient>
        <linearGradient id="b" xlink:href="#a" x2="0" y2="1"/></defs>
        <use id="glyph1" xlink:href="#box" fill="url('#a')"/>
        <g id="glyph2" transform="rotate(90)"><use xlink:href="#box" class="shaded"/></g>
        <g id="glyph3"><use xlink:href="#glyph1" x="-900" y="500"/></g>
        <g fill="teal" transform="scale(.5)" opacity=".5"><rect id="glyph4" {BOX}/></g>
        <g id="glyph5"><rect {BOX} fill="currentColor"/></g>
        <g id="glyph6"><rect {BOX} fill="context-fill"/></g>
        <g id="glyph7"><rect {BOX} fill="var(--color3)"/></g>
        <g id="glyph8"><rect {BOX}/><rect x="3000" y="-100" width="50" height="50"/></g>"""), 1, 8),
    (svg('<rect x="10" y="30" width="70" height="70" fill="peru"/>',
         'id="glyph9" viewBox="0 100 100 100"'), 9, 9),
    (svg('<g id="glyph10"><rect x="10" y="30" width="70" height="70" fill="plum"/></g>',
         'viewBox="0 100 100 100"'), 10, 10),
    ('<!DOCTYPE svg [<!ENTITY ink "olive">]>'
     + svg(f'<g id="glyph11"><rect {BOX} fill="&ink;"/></g>'), 11, 11),
    (svg(f'<g id="glyph12"><image {BOX} decoding="sync" xlink:href="{embedded_png()}"/></g>'),
     12, 12)]


@pytest.mark.slow
def test_svg_documents_are_drawn_as_firefox_draws_them(tmp_path):
    source = svg_font(tmp_path / "svg.ttf", DOCUMENTS, is_gzipped=True)
    font = build(tmp_path, source, "--tables", "sbix", "--strikes", 100, "--foreground", "maroon")
    found = matches(tmp_path, "firefox", source, font, style="text {color: maroon}")
    # Against the specification, Firefox ignores currentColor, CPAL and an ancestor's viewBox.
    assert_looks_alike([match for match in found if match.glyph not in (5, 7, 10)], 10)


def test_svg_documents_take_the_palette_and_keep_their_overhang(tmp_path):
    source = svg_font(tmp_path / "svg.ttf", DOCUMENTS)
    reader = FreeType(build(tmp_path, source, "--tables", "sbix", "--strikes", 100, "--palette", 1,
                            "--foreground", "0F0"))
    drawn = {glyph: reader.draw(glyph) for glyph in range(1, 13)}
    assert {glyph: [*drawn[glyph].pixels[35, 35]] for glyph in (5, 6, 7, 12)} == {
        5: [0, 255, 0, 255], 6: [0, 255, 0, 255], 7: [0, 0, 0, 128], 12: [200, 30, 160, 255]}
    assert (drawn[3].left, drawn[3].top, drawn[8].pixels.shape) == (-80, 20, (70, 295, 4))
    assert (drawn[10].left, drawn[10].top, drawn[10].pixels.shape) == (10, 70, (70, 70, 4))


@pytest.fixture
def source(tmp_path):
    return colr_font(tmp_path / "colr.ttf", {"a": TWO_LAYERS, "b": filled("overhang", GREEN)},
                     features="feature kern { pos a b -250; } kern;")


def test_pictures_keep_their_place_and_layers_get_none(tmp_path, source):
    assert codes(build_diagnostics(tmp_path, source, *AT_100)) == ["font-drawn"]
    bitmapc("check", "--werror", tmp_path / "font.ttf")
    reader = FreeType(tmp_path / "font.ttf")
    for text, expected in {SECOND: (135, 190, -40, 100, 100), "A": (70, 70, 10, 70, 100)}.items():
        drawn = reader.draw(text)
        assert (*drawn.pixels.shape[:2], *drawn[1:]) == expected
    assert set(TTFont(tmp_path / "font.ttf")["CBDT"].strikeData[0]) == {"a", "b", "A"}


def test_a_single_font_keeps_its_drawings_and_a_kit_does_not(tmp_path, source):
    single = TTFont(build(tmp_path, source, "--tables", "CBDT"))
    assert all(single.reader[tag] == TTFont(source).reader[tag] for tag in ("COLR", "GPOS", "glyf"))
    build(tmp_path, source, output="kit/kit.css")
    files = sorted((tmp_path / "kit").glob("*.woff2"))
    assert len(files) == 3
    for path in files:
        assert_sanitizes(path)
        font = TTFont(path)
        assert "GPOS" in font and not {"COLR", "CPAL"} & set(font.keys())
        assert font["maxp"].numGlyphs == 5
        assert font["head"].xMin <= -400 and font["head"].xMax >= 1500


def test_without_a_word_about_pictures_the_font_stays(tmp_path, source):
    assert build_diagnostics(tmp_path, source) == []
    assert set(TTFont(tmp_path / "font.ttf").keys()) == set(TTFont(source).keys())


@pytest.mark.parametrize("stated, ppems", [
    (["--strikes", "20,50"], [20, 50]), (["--size", 64], [50]), (["--tables", "CBDT"], [100]),
    ({"strikes": [{"ppem": 30}]}, [30]), ({"foreground": "red", "palette": 1}, [100])])
def test_sizes(tmp_path, source, stated, ppems):
    arguments = [stated | {"base": source.name}] if isinstance(stated, dict) else [source, *stated]
    assert codes(build_diagnostics(tmp_path, *arguments)) == ["font-drawn"]
    for ppem in ppems:
        reader = FreeType(tmp_path / "font.ttf", ppem)
        assert reader.ppems == ppems
        assert reader.draw("A").pixels.shape == (ppem * 7 // 10, ppem * 7 // 10, 4)


def test_only_cbdt_shrinks_for_a_glyph_that_it_cannot_hold(tmp_path):
    wide = {"Format": 12, "Transform": (6, 0, 0, 1, 0, 0), "Paint": TWO_LAYERS}
    source = colr_font(tmp_path / "colr.ttf", {"a": wide}, advances={"a": 6000})
    assert "art-resized" in codes(build_diagnostics(tmp_path, source, "--tables", "CBDT,sbix"))
    path = tmp_path / "font.ttf"
    assert (list(TTFont(path)["sbix"].strikes), FreeType(path).ppems) == ([100], [42])
    assert FreeType(path).draw(FIRST).advance == 252


def test_a_subset_and_a_base(tmp_path, source):
    part = build(tmp_path, source, *AT_100, "--subset", "E000-E001", output="part.ttf")
    assert [glyph["ax"] for glyph in shape(part, [FIRST + SECOND])[0]] == [750, 1000]
    assert "COLR" not in TTFont(part) and ord("A") not in TTFont(part).getBestCmap()
    save_pictures(tmp_path, ["1f600.png"])
    base = build(tmp_path, tmp_path / "1f600.png", "--strikes", 100, output="base.ttf")
    assert "layout-lost" in codes(build_diagnostics(tmp_path, source, "--base", base))
    assert numpy.array_equal(FreeType(tmp_path / "font.ttf").draw(FIRST).pixels,
                             FreeType(part).draw(FIRST).pixels)


def test_a_subset_of_drawings_keeps_them(tmp_path):
    source = svg_font(tmp_path / "svg.ttf", DOCUMENTS)
    font = TTFont(build(tmp_path, source, "--subset", "E001,E003,E009"))
    assert [(*document,) for document in font["SVG "].docList] == [
        (DOCUMENTS[0][0], 2, 2), (DOCUMENTS[0][0], 4, 4), DOCUMENTS[2]]
    assert font.getGlyphID(font.getBestCmap()[0xE009]) == 10
    layered = colr_font(tmp_path / "colr.ttf", {"a": TWO_LAYERS, "b": filled("overhang", GREEN)})
    font = TTFont(build(tmp_path, layered, "--subset", "E000"))
    assert "COLR" in font and "wedge" in font["glyf"] and "overhang" not in font["glyf"]


def test_plain_outlines_get_a_warning(tmp_path, source):
    font = TTFont(source)
    del font["COLR"]
    font.save(source)
    for flags in ["--tables", "CBDT"], ["--strikes", 32]:
        found = build_diagnostics(tmp_path, source, *flags)
        assert (found[0]["code"], found[0]["severity"]) == ("nothing-to-draw", "warning")


def nested(depth):
    paint = filled("square", RED)
    for _ in range(depth):
        paint = {"Format": 14, "dx": 1, "dy": 0, "Paint": paint}
    return paint


@pytest.mark.parametrize("paints, code, words", [
    ({"a": reference("b"), "b": layers(TWO_LAYERS, reference("a"))}, "drawing-cyclic", "itself"),
    ({"a": nested(70)}, "font-expands", "64 deep"),
    ({f"a{i}": layers(*[reference(f"a{i + 1}")] * 9) if i < 14 else TWO_LAYERS for i in range(15)},
     "font-expands", "far more paints"),
    ({"a": {"Format": 12, "Transform": (900, 0, 0, 900, 0, 0), "Paint": TWO_LAYERS}},
     "font-expands", "32 em"),
    ({"a": filled("square", 4)}, "table-damaged", "CPAL"),
    ({"a": reference("square")}, "table-damaged", "has none")])
def test_unsound_paints_are_refused(tmp_path, paints, code, words):
    source = colr_font(tmp_path / "colr.ttf", paints)
    [error] = errors(build_diagnostics(tmp_path, source, *AT_100, expect=1))
    assert error["code"] == code and words in error["message"]
    assert not (tmp_path / "font.ttf").exists()


def test_one_cyclic_glyph_among_many_is_blank(tmp_path):
    paints = {"a": reference("a")} | {f"b{i}": TWO_LAYERS for i in range(50)}
    found = build_diagnostics(tmp_path, colr_font(tmp_path / "colr.ttf", paints), "--strikes", 10)
    assert codes(found) == ["drawing-cyclic", "font-drawn"]
    assert [FreeType(tmp_path / "font.ttf").draw(c).pixels.any() for c in (FIRST, SECOND)] == [
        False, True]


@pytest.mark.parametrize("tag", ["COLR", "CPAL", "SVG "])
def test_a_table_that_is_cut_short_is_refused(tmp_path, source, tag):
    source = svg_font(tmp_path / "svg.ttf", DOCUMENTS) if tag == "SVG " else source
    whole = TTFont(source).reader[tag]
    for size in 3, 13, len(whole) // 2, len(whole) - 2:
        with_raw_tables(TTFont(source), **{tag: whole[:size]}).save(tmp_path / "cut.ttf")
        found = build_diagnostics(tmp_path, tmp_path / "cut.ttf", *AT_100, expect=1)
        assert codes(errors(found)) == ["table-damaged"], size


@pytest.mark.parametrize("document, code", [
    (svg('<g id="glyph1">'), "image-damaged"),
    (svg('<image id="glyph1" xlink:href="other.png"/>'), "svg-refused"),
    (svg('<rect id="glyph1" x="-1e5" y="0" width="2e5" height="100"/>'), "drawing-cut")])
def test_unsound_documents_are_named(tmp_path, document, code):
    source = svg_font(tmp_path / "svg.ttf", [(document, 1, 1)])
    assert code in codes(build_diagnostics(tmp_path, source, "--strikes", 8, "--werror", expect=1))


@pytest.mark.parametrize("flags, expect, words", [
    (["--palette", 2], 1, "has 2"), (["--foreground", "#12345"], 2, "a colour"),
    (["--tables", "sbix", "--fit", "box"], 1, "--fit")])
def test_settings_that_cannot_hold(tmp_path, source, flags, expect, words):
    assert words in bitmapc("build", source, *flags, "-o", tmp_path / "f.ttf", expect=expect).stderr


def test_the_bytes_do_not_depend_on_the_threads(tmp_path):
    source = colr_font(tmp_path / "colr.ttf", every_paint())
    fonts = [build(tmp_path, source, "--strikes", 20, "-j", jobs).read_bytes() for jobs in (1, 4)]
    assert fonts[0] == fonts[1]


@pytest.mark.parametrize("name, text", [
    ("nabla-latin.woff2", "AVATo x"),
    ("ArefRuqaaInk-Regular.ttf", "\u0645\u064f\u062d\u0645\u062f")])
def test_gpos_gives_back_what_a_kit_rounds_off_the_advances(tmp_path, corpus, name, text):
    def unpacked(path):
        font = TTFont(path, recalcBBoxes=False)
        font.flavor = None
        font.save(tmp_path / f"{path.stem}.sfnt")
        return tmp_path / f"{path.stem}.sfnt"

    def places(path, *flags):
        [line] = shape(unpacked(path), [text], *flags)
        return [(glyph["ax"], glyph["dx"], glyph["dy"]) for glyph in line]

    source, kit = corpus / "vector-fonts" / name, tmp_path / "kit-cbdt.woff2"
    build(tmp_path, source, "--subset", ",".join(f"{ord(c):X}" for c in text), "--strikes", 20,
          output="kit.css")
    assert_sanitizes(kit)
    font = TTFont(kit)
    pixels = font["hmtx"][font.getBestCmap()[ord(text[0])]][0] * 20 / font["head"].unitsPerEm
    assert pixels == pytest.approx(round(pixels), abs=0.02)
    for flags in [], ["--features=-kern"]:
        assert places(kit, *flags) == places(source, *flags)
