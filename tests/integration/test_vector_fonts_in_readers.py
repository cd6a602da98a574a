"""The corpus's vector fonts as pictures, in the programs that people read them in."""
import json
import re
import shutil
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import build
from kit.browser import visit
from kit.glyph_sheets import matches

pytestmark = pytest.mark.slow
LINES = {"nabla-latin.woff2": "AVATAR WAVE To Type, fifty Yaks",
         "foldit-latin.woff2": "AVATAR WAVE To Type, fifty Yaks",
         "ArefRuqaaInk-Regular.ttf": "\u0627\u0644\u0633\u0644\u0627\u0645 "
         "\u0639\u0644\u064a\u0643\u0645 \u0648\u0631\u062d\u0645\u0629",
         "reem-kufi-fun-arabic.woff2": "\u0643\u062a\u0627\u0628 \u062c\u0645\u064a\u0644"}
SIZES = 23, 48, 78


def widths_in_browser(name, folder, source, text):
    """By size: that of the source's line, and that of the kit's."""
    spans = "".join(f'<p><span style="font: {size}px {family}; white-space: pre">{text}</span>'
                    for size in SIZES for family in ("source", "Kit"))
    (folder / "page.html").write_text(f"""<!doctype html><meta charset="utf-8">
        <link rel="stylesheet" href="kit.css">
        <style>@font-face {{font-family: source; src: url({source.name})}}
        p {{margin: 0}}</style>{spans}
        <script>window.ready = Promise.all([...document.fonts].map(face => face.load())).then(() =>
          document.title = JSON.stringify([...document.querySelectorAll("span")].map(
            span => span.getBoundingClientRect().width)));</script>""")
    page = visit(name, folder / "page.html", 1500, 900).document
    return numpy.reshape(json.loads(re.search("<title>(.*)</title>", page)[1]), (len(SIZES), 2))


def widths_in_pango(folder, font, text):
    fonts = folder / f"only-{font.stem}"
    fonts.mkdir()
    unpacked = TTFont(font, recalcBBoxes=False)
    unpacked.flavor = None
    unpacked.save(fonts / "font.ttf")
    (fonts / "fonts.conf").write_text(
        f"<fontconfig><dir>{fonts}</dir><cachedir>{fonts}/cache</cachedir>"
        "<include>/etc/fonts/conf.d/10-scale-bitmap-fonts.conf</include></fontconfig>")
    widths = []
    for size in SIZES:
        subprocess.run(["pango-view", "-q", f"--font=Any {size}px", f"--text={text}",
                        f"--serialize-to={fonts}/line.json"], check=True, capture_output=True,
                       env={"FONTCONFIG_FILE": str(fonts / "fonts.conf"), "LANG": "C.UTF-8"})
        widths.append(json.loads((fonts / "line.json").read_text())["output"]["width"] / 1024)
    return widths


@pytest.mark.parametrize("name, text", LINES.items(), ids=LINES)
def test_a_line_is_as_wide_as_in_the_source(tmp_path, corpus, name, text):
    source = shutil.copy(corpus / "vector-fonts" / name, tmp_path / name)
    kept = "--subset", ",".join(f"{ord(c):X}" for c in text)
    build(tmp_path, source, *kept, "--family", "Kit", output="kit.css")
    single = build(tmp_path, source, *kept, "--tables", "CBDT,sbix")
    for browser in "chromium", "firefox":
        widths = widths_in_browser(browser, tmp_path, source, text)
        assert abs(widths - widths[:, :1]).max() <= 1, (browser, widths)
    wanted = pytest.approx(widths_in_pango(tmp_path, source, text), abs=1)
    assert widths_in_pango(tmp_path, single, text) == wanted
    assert widths_in_pango(tmp_path, tmp_path / "kit-cbdt.woff2", text) == wanted


@pytest.mark.parametrize("name", [
    "test_glyphs-glyf_colr_1_variable.ttf", "samples-cff2_colr_1.otf", "noto-colrv1-sample.ttf",
    "noto-color-emoji-1.woff2", "samples-untouchedsvgz.ttf"])
def test_colour_glyphs_look_as_in_the_browser(tmp_path, corpus, name):
    """The benchmark has every font, and the plain glyphs, whose edges browsers draw coarsely."""
    source = corpus / "vector-fonts" / name
    found = matches(tmp_path, "chromium" if "COLR" in TTFont(source) else "firefox", source,
                    build(tmp_path, source, "--tables", "CBDT"))
    errors = [match.error for match in found if numpy.ptp(match.theirs, axis=2).any()]
    assert len(errors) >= 9 and numpy.mean(errors) <= 2 and max(errors) <= 6
