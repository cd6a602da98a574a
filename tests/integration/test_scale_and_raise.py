"""--scale and --raise change how large pictures are against the em, and where they sit."""
import pytest
from fontTools.ttLib import TTFont

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes
from kit.art import save_pictures
from kit.bases import saved, text_font
from kit.colour_fonts import FIRST_CHARACTER, RED, colr_font, filled
from kit.lettering import lettering_font, lettering_texts
from kit.readers import FreeType, shape

FACE = "\U0001F600"


def in_ems(font, text=FACE):
    """The picture's left, top, width and height, and its advance in FreeType and HarfBuzz."""
    reader = FreeType(font)
    drawn = reader.draw(text)
    pixels = [drawn.left, drawn.top, *drawn.pixels.shape[1::-1], drawn.advance]
    return [*(length / max(reader.ppems) for length in pixels),
            shape(font, [text])[0][0]["ax"] / TTFont(font)["head"].unitsPerEm]


def line_of(font):
    tables = TTFont(font)
    return (tables["head"].unitsPerEm, tables["hhea"].ascent, tables["hhea"].descent,
            tables["OS/2"].sTypoAscender)


def assert_resized(before, after, scale, lift, text=FACE):
    left, top, *lengths = (scale * length for length in in_ems(before, text))
    assert in_ems(after, text) == pytest.approx([left, top + lift, *lengths], abs=0.012)
    assert line_of(after) == line_of(before)
    bitmapc("check", "--werror", "--allow", "outlines-hidden", after)


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"], 128)
    return tmp_path / "art"


@pytest.mark.parametrize("tables", [["CBDT"], ["sbix"], ["sbix", "--apple"], ["CBDT,sbix,SVG"]])
@pytest.mark.parametrize("scale, lift", [(0.8, 0), (1.25, -0.1), (1, 0.15)])
def test_the_same_pixels_at_another_ppem(tmp_path, art, tables, scale, lift):
    plain = build(tmp_path, art, "--tables", *tables, output="plain.ttf")
    for source in [art, "--tables", *tables], [plain]:
        font = build(tmp_path, *source, "--scale", scale, "--raise", lift, "--werror")
        assert_resized(plain, font, scale, lift)
        assert FreeType(font).ppems == [round(109 / scale)]
        assert (FreeType(font).draw(FACE).pixels == FreeType(plain).draw(FACE).pixels).all()
        size = FreeType(font).face.size
        assert size.ascender / 64 == pytest.approx(size.y_ppem * 1900 / 2048, abs=1)


@pytest.mark.parametrize("flags, scale", [(["--strikes", 109], 0.8), ([], 0.5)])
def test_pictures_are_resampled_where_the_ppem_must_stay(tmp_path, art, flags, scale):
    plain = build(tmp_path, art, output="plain.ttf")
    for source in art, plain:
        font = build(tmp_path, source, *flags, "--scale", scale, "--werror")
        assert FreeType(font).ppems == [109]
        assert_resized(plain, font, scale, 0)


def test_stated_values_hold(tmp_path, art):
    manifest = {"sources": "art", "scale": 0.75, "raise": -0.125, "advanceUnits": 2400,
                "strikes": [{"ppem": 109, "bearingY": 100}]}
    assert build_diagnostics(tmp_path, manifest) == []
    drawn = FreeType(tmp_path / "font.ttf", 109).draw(FACE)
    assert (drawn.pixels.shape[0], *drawn[1:]) == (96, 16, 75 - 14, 128)
    assert shape(tmp_path / "font.ttf", [FACE])[0][0]["ax"] == 2400


def test_a_text_font_keeps_the_size_of_its_letters(tmp_path, art):
    base = saved(tmp_path, text_font())
    plain = build(tmp_path, art, "--base", base, output="plain.ttf")
    font = build(tmp_path, art, "--base", base, "--scale", 1.25)
    assert_resized(plain, font, 1.25, 0)
    assert shape(font, ["A fi"]) == shape(base, ["A fi"])


@pytest.mark.parametrize("has_kern_table", [False, True])
@pytest.mark.parametrize("flags", [[], ["--subset", "0-10FFFF"]])
def test_kerning_and_marks_are_scaled(tmp_path, has_kern_table, flags):
    source = lettering_font(tmp_path / "source.ttf", has_kern_table=has_kern_table)
    font = build(tmp_path, source, "--scale", 0.5, *flags, "--werror")
    for before, after in zip(*(shape(f, lettering_texts(), "--features=cpsp")
                               for f in (source, font))):
        assert [[g[key] / 2 for key in ("ax", "dx", "dy")] for g in before] == [
            [g[key] for key in ("ax", "dx", "dy")] for g in after]


def test_drawings_give_way_to_scaled_pictures(tmp_path):
    source = colr_font(tmp_path / "colr.ttf", {"a": filled("square", RED)})
    plain = build(tmp_path, source, "--tables", "CBDT", output="plain.ttf")
    font = build(tmp_path, source, "--scale", 1.25, "--raise", 0.1)
    assert_resized(plain, font, 1.25, 0.1, chr(FIRST_CHARACTER))
    assert "COLR" not in TTFont(font)


def test_a_factor_that_no_ppem_gives_is_noted(tmp_path):
    save_pictures(tmp_path, ["1f600.png"], 12)
    [note] = build_diagnostics(tmp_path, tmp_path / "1f600.png", "--scale", 1.05)
    assert codes([note]) == ["art-resized"] and "100%" in note["message"]


@pytest.mark.parametrize("value", ["0", "-1", "0,8", "11", "big", "1x", "nan"])
def test_a_bad_factor_is_refused(tmp_path, art, value):
    process = bitmapc("build", art, "--scale", value, "-o", tmp_path / "font.ttf", expect=2)
    assert "from 0.1 to 10" in process.stderr


def test_the_x_height_of_a_pixel_font_follows_its_letters(tmp_path):
    source = EXAMPLES / "pixel" / "pebble.bdf"
    plain = TTFont(build(tmp_path, source, output="plain.otb"))
    assert build_diagnostics(tmp_path, source, "--scale", 0.5) == []
    assert 2 * TTFont(tmp_path / "font.ttf")["OS/2"].sxHeight == plain["OS/2"].sxHeight
