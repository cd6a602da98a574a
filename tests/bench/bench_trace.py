"""Tracing, beside fonttosfnt's bitmaps alone and FontForge's outlines."""
import subprocess
import tempfile
from pathlib import Path

from bench_pixel_fonts import as_bdf
from measure import BITMAPC, on_one_thread_each, report

# FontForge's own tracing fits curves, so exact outlines are made as pixel font projects make them:
# a rectangle for each run of pixels, with the overlaps removed.
FONTFORGE_SCRIPT = """
import pathlib, re, sys, fontforge
text = pathlib.Path(sys.argv[1]).read_text("latin-1")
font = fontforge.font()
font.encoding = "UnicodeFull"
font.em = 64 * int(re.search(r"PIXEL_SIZE (\\d+)", text)[1])
for code, advance, box, rows in re.findall(
        r"^ENCODING (\\d+).*?DWIDTH (\\d+).*?BBX (.*?)\\nBITMAP(.*?)ENDCHAR", text, re.S | re.M):
    _, height, left, bottom = map(int, box.split())
    glyph = font.createChar(int(code))
    pen = glyph.glyphPen()
    for y, row in zip(range(bottom + height - 1, bottom - 1, -1), rows.split()):
        for run in re.finditer("1+", f"{int(row, 16):0{4 * len(row)}b}"):
            x0, x1 = (64 * (left + x) for x in run.span())
            pen.moveTo(x0, 64 * y)
            for point in (x0, 64 * y + 64), (x1, 64 * y + 64), (x1, 64 * y):
                pen.lineTo(point)
            pen.closePath()
    pen = None
    glyph.removeOverlap()
    glyph.simplify(0)
    glyph.width = 64 * int(advance)
font.generate(sys.argv[2], flags=("no-hints", "omit-instructions", "short-post"))
"""


def traced(source, output):
    return [BITMAPC, "build", source, "--trace", "-j", "1", "-o", output]


def by_fontforge(source, output):
    return ["fontforge", "-lang=py", "-c", FONTFORGE_SCRIPT, source, output]


def unifont(folder):
    source = as_bdf("unifont", folder)
    cost, peer = on_one_thread_each(traced(source, folder / "ours.ttf"),
                                    ["fonttosfnt", "-o", folder / "peer.otb", source], rounds=21)
    report("Unifont traced, time, beside fonttosfnt's bitmaps", cost.wall, peer.wall, "s", "≤ 1")
    report("The same, CPU time", cost.cpu, peer.cpu, "s")
    report("The same, memory", cost.memory, peer.memory, "MB")


def terminus(folder):
    source = as_bdf("ter-u14n_unicode", folder)
    # FontForge would take minutes over Unifont.
    cost, peer = on_one_thread_each(traced(source, folder / "ours.ttf"),
                                    by_fontforge(source, folder / "peer.ttf"), rounds=3)
    report("Terminus 14 traced, CPU time, beside FontForge", cost.cpu, peer.cpu, "s")
    for command in (traced(source, folder / "ours.woff2"),
                    ["woff2_compress", folder / "peer.ttf"]):
        subprocess.run(command, check=True, capture_output=True)
    report("Terminus 14 traced, WOFF2, beside FontForge", (folder / "ours.woff2").stat().st_size,
           (folder / "peer.woff2").stat().st_size, "bytes", "ours ≤ 15,000")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        terminus(Path(scratch))
        unifont(Path(scratch))
