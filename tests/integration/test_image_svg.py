"""SVG art: drawn at each strike's size, and refused when it could not be drawn whole."""
import base64
import gzip
import re

import numpy
import pytest
from PIL import Image

from kit import build, build_diagnostics, codes, errors, icc
from kit.art import picture
from kit.picture_files import encoded
from kit.pngs import assemble, chunk, header
from kit.readers import FreeType, premultiplied

GRIN = "\U0001F600"
HALVES = '<rect width="4" height="8" fill="#f00"/><rect x="4" width="4" height="8" fill="#00f"/>'


def svg(body=HALVES, size='viewBox="0 0 8 8"', prologue=""):
    return (f'{prologue}<svg xmlns="http://www.w3.org/2000/svg" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" {size}>{body}</svg>')


def save(tmp_path, content, name="1f600.svg"):
    (tmp_path / "art").mkdir(exist_ok=True)
    (tmp_path / "art" / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return tmp_path / "art"


# The origin is in the red edge of this shape, unless the gradient is stretched.
WIDE_SHAPE = '<rect x="-8" y="-80" width="160" height="160" {}/>'
EDGED = ('<linearGradient id="g"><stop offset=".15" stop-color="red"/><stop offset=".15"/>'
         "</linearGradient>")


def assert_halves(drawn, side):
    assert drawn.shape == (side, side, 4)
    assert (drawn[:, :side // 2] == (255, 0, 0, 255)).all()
    assert (drawn[:, side // 2:] == (0, 0, 255, 255)).all()


def test_each_strike_is_drawn_sharp_beside_png_art(tmp_path):
    art = save(tmp_path, svg())
    picture(1, 128).save(art / "1f601.png")
    font = build(tmp_path, art, "--strikes", "109,34", "--tables", "CBDT,sbix")
    assert_halves(FreeType(font, 109).draw(GRIN).pixels, 128)
    assert_halves(FreeType(font, 34).draw(GRIN).pixels, 40)
    assert numpy.array_equal(FreeType(font).draw("\U0001F601").pixels,
                             premultiplied(picture(1, 128)))


@pytest.mark.parametrize("content", [
    svg(size='width="8" height="8"'),
    svg(size='width="100%" height="100%" viewBox="0,0, 8e0 ,.8E1"'),
    svg(size='width="1in" height="72pt" viewBox="0 0 8 8"'),
    "\ufeff\r\n" + svg(),
    svg(prologue='<?xml version="1.0" encoding="UTF-16"?>').encode("utf-16"),
    svg(HALVES.replace("#f00", "&red;"), prologue=(
        '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY red "#f00">]>'))],
    ids=["no viewBox", "percent", "units", "BOM", "UTF-16", "entity"])
def test_forms_that_editors_save(tmp_path, content, monkeypatch):
    # librsvg 2.54 leaks each entity's text. Only full stack traces show that a leak is its own.
    (tmp_path / "leaks").write_text("leak:librsvg-2.so\n")
    monkeypatch.setenv("LSAN_OPTIONS", f"suppressions={tmp_path}/leaks:fast_unwind_on_malloc=0")
    assert_halves(FreeType(build(tmp_path, save(tmp_path, content))).draw(GRIN).pixels, 128)


def test_the_shape_is_kept_and_filled_to_its_edges(tmp_path):
    art = save(tmp_path, svg('<rect width="1.9" height="1.5" fill="#0f0" opacity=".6"/>',
                             'viewBox="0 0 1.9 1.5"'))
    drawn = FreeType(build(tmp_path, art)).draw(GRIN).pixels
    assert drawn.shape == (128, 162, 4)
    assert numpy.abs(drawn - numpy.array([0, 153, 0, 153])).max() <= 1


def test_a_misnamed_svg_is_named_as_what_it_is(tmp_path):
    found = build_diagnostics(tmp_path, save(tmp_path, svg(), "1f600.png"))
    assert found[0]["code"] == "image-misnamed"
    assert "holds SVG" in found[0]["message"]
    assert_halves(FreeType(tmp_path / "font.ttf").draw(GRIN).pixels, 128)


def test_text_gets_a_warning(tmp_path):
    art = save(tmp_path, svg(HALVES + "<defs><text>A</text></defs>"))
    assert "svg-text" in codes(build_diagnostics(tmp_path, art))


RED = Image.new("RGB", (8, 8), "red")


def square(attributes=""):
    return f'<rect width="8" height="8" {attributes}/>'


def embedded(media_type, content):
    return (f'<image width="8" height="8" xlink:href="data:{media_type};base64,'
            f'{base64.encodebytes(content).decode()}"/>')


def centre(tmp_path):
    return FreeType(tmp_path / "font.ttf").draw(GRIN).pixels[64, 64].astype(int)


@pytest.mark.parametrize("body", [
    embedded("img/png", encoded(RED, "PNG")), embedded("image/jpg", encoded(RED, "JPEG")),
    embedded("image/png", encoded(RED, "GIF")),
    embedded("image/webp", encoded(RED, "WEBP", lossless=True)),
    embedded("image/png", encoded(Image.new("RGB", (8, 8), (234, 51, 35)), "PNG",
                                  icc_profile=icc.rgb(icc.DISPLAY_P3))),
    square('fill="var(--color0, red)"'), square('style="fill: var(--a, var(--b, rgb(255,0,0)))"'),
    '<g style="--a: red">' + square('fill="var( --a , blue)"') + "</g>",
    "<style><![CDATA[:root { /* a; */ --b: var(--a); --a: red } svg > rect { fill: var(--b) }]]>"
    "</style>" + square(),
    '<g fill="red">' + square('fill="var(--undefined)"') + "</g>",
    square('style="fill:red;fill:color(display-p3 .92 .2 .14)"'),
    square('fill="red" transform-origin="4 4"'),
    '<switch><foreignObject requiredExtensions="urn:editor"/>' + square('fill="red"')
    + "</switch>",
    square('style="FILL : RGB(255, 0, 0)"'), square('style="--A:red;--a:blue;Fill:VAR(--A)"'),
    "<style>.Red:first-of-type, [id='A:'] { FILL: url(#Red) }</style>" + square('class="Red"')
    + '<linearGradient id="Red"><stop stop-color="red"/></linearGradient>',
    square('id="a4rem" class="ch" data-scale="2" fill="red"') + '<path d="M1 1v1h1Q2 2 1 1"/>',
    square('fill="red"') + square('style="transform: translateX(8px)"'),
    "<style>/* scale: 2; url(a.svg) */ @font-face { src: url(a.woff) } rect { fill: red }</style>"
    + square()],
    ids=["img/png", "image/jpg", "GIF", "WebP", "profile", "fallback", "nested", "inherited",
         "sheet", "undefined", "plainer first", "idle origin", "editor's data", "capitals",
         "variable's case", "selector's case", "no units", "translateX", "comments and fonts"])
def test_what_a_browser_draws_red_is_red_without_a_word(tmp_path, body):
    found = build_diagnostics(tmp_path, save(tmp_path, svg(body)))
    assert [diagnostic for diagnostic in found if diagnostic["severity"] != "note"] == []
    assert numpy.abs(centre(tmp_path) - (255, 0, 0, 255)).max() <= 4


@pytest.mark.parametrize("body, words", [
    ('<foreignObject width="8" height="8"><p xmlns="http://www.w3.org/1999/xhtml" '
     'style="height:8px;background:red"/></foreignObject>', "<foreignObject> on line 1"),
    ('<filter id="f"><feDropShadow/></filter>' + square('fill="red" filter="url(#f)"'),
     "feDropShadow"),
    (square('fill="red" transform="rotate(180)" transform-origin="4 4"'), "transform-origin"),
    ("\n" + square('fill="oklch(.628 .258 29.2)"'), "oklch() on line 2"),
    ("<style>@media (min-width: 1px) { rect { fill: red } }</style>" + square(), "@media"),
    (square('fill="red"') + square('style="clip-path: circle(1%  at 0 0)"'), "circle()"),
    ('<g style="--a:blue"/><g style="--a:red">' + square('fill="var(--a)"') + "</g>", "variable"),
    (square('style="--a:var(--a) var(--a) var(--a);fill:var(--a)"'), "variable"),
    *[(f'<rect width="100{unit}" height="8" fill="red"/>', f"the unit {unit}")
      for unit in ("rem", "ch", "vw", "vh", "vmin", "vmax", "Q", "lh", "cap", "dvw", "cqh")],
    ('<rect x="-.1rem" width="8" height="8" fill="red" y="8" style="y:-.1rem"/>', "the unit rem"),
    *[(f"<style>{rules}</style>" + square(), words) for rules, words in [
        ("@supports (fill: red) { rect { fill: red } }", "@supports"),
        ("@layer { rect { fill: red } }", "@layer"), (":is(rect) { fill: red }", ":is()"),
        (":where(rect) { fill: red }", ":where()"), ("svg:has(rect) { fill: red }", ":has()")]],
    *[(square('fill="red"') + square(f'style="{name}: {value}"'), f"the property {name}")
      for name, value in [("scale", 0), ("rotate", "180deg"), ("translate", "8px")]],
    *[(body, "a link to another file") for body in [
        square('fill="url(defs.svg#g)"'), square('fill="blue" style="fill: url(\'a.svg#g\')"'),
        square('filter="url(../filters.svg#f)"'), '<style>@import "a.css";</style>' + square(),
        '<linearGradient id="g" href="defs.svg#g"/>' + square('fill="url(#g)"')]],
    (square('fill="#800"') + square('fill="#800" style="mix-blend-mode:plus-lighter"'),
     "plus-lighter"),
    (square('fill="#800" style="filter: brightness(2)"'), "filter function"),
    (square('fill="rgb(from blue b g r)"'), "relative colour"),
    (square('fill="red"') + square('style="transform: translate(100%, 0)"'), "transform in 3D"),
    (square('fill="red"') + square('style="mask: linear-gradient(#0000, #0000)"'), "CSS mask"),
    ('<path d="M0 4h8" stroke="red" stroke-width="8" pathLength="1" stroke-dasharray="1 9"/>',
     "pathLength"),
    ('<clipPath id="a"/><clipPath id="b" clip-path="url(#a)">' + square() + "</clipPath>"
     + square('fill="red"') + square('clip-path="url(#b)"'), "clipped itself"),
    *[(EDGED + body, "rotated shape") for body in [
        WIDE_SHAPE.format('fill="url(#g)" transform="translate(4 4) rotate(45)"'),
        '<linearGradient id="h" href="#g"/><g transform="matrix(.7 .7 -.7 .7 4 4)">'
        + WIDE_SHAPE.format("style=\"fill: url('#h')\"") + "</g>"]],
    ("<style>svg { background: red }</style>", "CSS background"),
    (square('systemLanguage="tlh"'), "systemLanguage"),
    (embedded("image/avif", b"\0\0\0\x1cftypavif"), "AVIF"),
    (embedded("image/png", encoded(RED, "PNG")[:-30]), "damaged PNG")],
    ids=lambda value: value if len(value) < 30 else "")
def test_what_is_not_drawn_is_named(tmp_path, body, words):
    found = build_diagnostics(tmp_path, save(tmp_path, svg(body)))
    named = [warning["message"] for warning in found if warning["code"] == "svg-unsupported"]
    # A later librsvg may draw it.
    if numpy.abs(centre(tmp_path) - (255, 0, 0, 255)).max() <= 4:
        assert named == []
    else:
        assert len(named) == 1 and words in named[0] and "1f600.svg" in named[0]


@pytest.mark.parametrize("gradient, transform", [
    (EDGED, "translate(4 4) rotate(90)"), (EDGED, "translate(4 4) rotate(45) rotate(-45)"),
    (EDGED.replace('id="g"', 'id="g" gradientUnits="userSpaceOnUse" x1="-8" x2="152"'),
     "translate(4 4) rotate(45)")])
def test_a_gradient_that_keeps_its_length_is_not_named(tmp_path, gradient, transform):
    shape = WIDE_SHAPE.format(f'fill="url(#g)" transform="{transform}"')
    found = build_diagnostics(tmp_path, save(tmp_path, svg(gradient + shape)))
    assert "svg-unsupported" not in codes(found)
    assert tuple(centre(tmp_path)) == (255, 0, 0, 255)


@pytest.mark.parametrize("animation", [
    '<animate attributeName="opacity" to="0" dur="9s"/>',
    '<set attributeName="x" to="4" begin="1s"/>',
    "<style>@keyframes fade { to { transform: translate(50%) } }</style>"])
def test_an_animation_gives_the_still_picture_and_a_note(tmp_path, animation):
    art = save(tmp_path, svg('<g fill="red">' + animation + square() + "</g>"))
    found = build_diagnostics(tmp_path, art)
    assert [note["severity"] for note in found if note["code"] == "animation-lost"] == ["note"]
    assert "svg-unsupported" not in codes(found)
    assert tuple(centre(tmp_path)) == (255, 0, 0, 255)


def test_a_picture_of_11_mb_may_be_embedded(tmp_path):
    large = encoded(Image.new("RGB", (1700, 1700), "red"), "PNG", compress_level=0)
    art = save(tmp_path, svg(embedded("image/png", large)))
    assert (art / "1f600.svg").stat().st_size > 11e6
    build(tmp_path, art)
    assert tuple(centre(tmp_path)) == (255, 0, 0, 255)


def doctype(*entities):
    return "<!DOCTYPE svg [" + "".join(f"<!ENTITY {entity}>" for entity in entities) + "]>"


EXPANDS = "expands|amplification"  # newer versions of libxml2 refuse it first, in their own words


def test_each_fault_names_its_file(tmp_path):
    laughs = ['e0 "ha"'] + [f'e{i + 1} "{f"&e{i};" * 10}"' for i in range(9)]
    faults = [
        (svg()[:-3], "damaged SVG"),
        (svg("\n\n<g></a>"), "line 3"),
        (svg("<desc>&undeclared;</desc>"), "undeclared"),
        (svg("<desc>??</desc>", prologue='<?xml version="1.0" encoding="EUC-JP"?>')
         .encode().replace(b"??", b"\xff\xff"), "damaged SVG"),
        (svg(size=""), "viewBox"),
        (svg(size='viewBox="0 0 -1 8"'), "viewBox"),
        (gzip.compress(svg().encode()), "gzip"),
        (svg('<image xlink:href="beside.png"/>'), "beside.png"),
        (svg('<use href="other.svg#a"/>'), "other.svg#a"),
        (svg(embedded("image/png", assemble(header(9000, 9), chunk(b"IDAT")))), "above the limit"),
        (svg("<g>" * 64 + "</g>" * 64), "64 deep"),
        (svg("<desc>&e;</desc>", prologue=doctype('e SYSTEM "beside.txt"')), "external"),
        (svg("<desc>&e9;</desc>", prologue=doctype(*laughs)), "nested entity"),
        (svg('<g id="&e;"/>' * 9000, prologue=doctype(f'e "{"a" * 50000}"')), EXPANDS),
        (svg("<desc>" + "&e;" * 9000 + "</desc>", prologue=doctype(f'e "{"a" * 50000}"')),
         EXPANDS)]
    for index, (content, _) in enumerate(faults):
        art = save(tmp_path, content, f"{0x1F600 + index:x}.svg")
    save(tmp_path, svg("<g>" * 63 + "</g>" * 63), "1f6ff.svg")
    found = errors(build_diagnostics(tmp_path, art, "--all-findings", expect=1))
    assert len(found) == len(faults)
    for index, (diagnostic, (_, words)) in enumerate(zip(found, faults)):
        assert f"{0x1F600 + index:x}.svg" in diagnostic["message"]
        assert re.search(words, diagnostic["message"])
