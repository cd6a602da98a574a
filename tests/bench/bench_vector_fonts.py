"""All of Noto's COLRv1 to CBDT, against as many SVG files. Then each font of the corpus, against
the browser that draws it."""
import statistics
import sys
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

from measure import BITMAPC, ROOT, corpus, npm_package, on_one_thread_each, report, run

sys.path.append(str(ROOT / "tests" / "integration"))
from kit.glyph_sheets import matches  # noqa: E402


def svg_files(folder, count):
    """Copies of Noto's sample, each a little different so that none is drawn only once."""
    sample = [path.read_text() for path in sorted(corpus("noto-svg-sample").glob("*.svg"))]
    folder.mkdir()
    for i in range(count):
        (folder / f"{0xF0000 + i:x}.svg").write_text(f"{sample[i % len(sample)]}<!-- {i} -->")
    return folder


def measure_speed(folder):
    noto = (npm_package("@fontsource/noto-color-emoji", "5.3.2") / "files"
            / "noto-color-emoji-emoji-400-normal.woff2")
    count = TTFont(noto, lazy=True)["COLR"].table.BaseGlyphList.BaseGlyphCount
    flags = ["--tables", "CBDT", "-j", 1, "-o", folder / "noto.ttf"]
    ours, peer = on_one_thread_each([BITMAPC, "build", noto, *flags],
                                    [BITMAPC, "build", svg_files(folder / "svg", count), *flags],
                                    rounds=1)
    report(f"Noto's COLRv1 to CBDT, against {count:,} SVG files", ours.cpu, peer.cpu, "CPU s",
           "at most 2")
    report("Its memory, against the limit", ours.memory, 500, "MB", "at most 1")


def measure_errors(folder):
    print("\n| Font | Browser | Glyphs | Mean error | Worst glyph | At 3x: mean | Worst glyph |")
    for path in sorted(corpus("vector-fonts").glob("*.*[f2]")):
        browser = "chromium" if "COLR" in TTFont(path) else "firefox"
        run([BITMAPC, "build", path, "--tables", "CBDT", "-o", folder / "font.ttf"])
        columns = []
        for zoom in 1, 3:
            found = matches(folder, browser, path, folder / "font.ttf", zoom=zoom)
            errors = [match.error for match in found]
            columns += [f"{statistics.mean(errors):.2f}", f"{max(errors):.1f}"]
        print(f"| {path.name} | {browser} | {len(errors)} | {' | '.join(columns)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        measure_speed(Path(directory))
        measure_errors(Path(directory))
