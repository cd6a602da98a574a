"""noto-128 as a web kit: bytes, CPU time, what pages fetch, and what three browsers draw."""
import sys
import tempfile
from pathlib import Path

from measure import BITMAPC, ROOT, corpus, report, run, side_by_side

sys.path.insert(0, str(ROOT / "tests" / "integration"))
from kit.browser import BROWSERS  # noqa: E402
from kit.colour_grid import MARGIN, Grid, show  # noqa: E402
from kit.readers import FreeType, glyph_ids, on_white, text_of  # noqa: E402
from kit.system import listed_emoji  # noqa: E402

FAMILY = "Bench"
FULL_SIZE = Grid(109, 140, 136, 105, 14)
SPELLINGS_ON_A_PAGE = 280
PAGES = {"U+1F600 and U+2764 U+FE0F": ["1F600", "2764 FE0F"],
         "a ZWJ sequence with a skin tone": ["1F469 1F3FE 200D 1F4BB"]}


def build_command(output, *flags):
    return [BITMAPC, "build", corpus("noto-128"), "--optimize", "lossy", "--family", FAMILY,
            *flags, "-o", output]


def size(sheet, name):
    return sum(file.stat().st_size for file in sheet.parent.glob(f"*-{name}*.woff2"))


def report_fetches(sheet):
    for browser in BROWSERS:
        for what, texts in PAGES.items():
            fetched = show(browser, sheet, FAMILY, list(map(text_of, texts)))[1].fetched
            del fetched[sheet.name]
            is_target = len(texts) > 1 and browser != "webkit"
            report(f"{browser} fetches for {what}, against all slices", sum(fetched.values()),
                   size(sheet, min(fetched).split("-")[1]), "B", "≤ 0.2" if is_target else "")


def is_drawn(cell, drawn):
    top = FULL_SIZE.baseline - drawn.top
    height, width, _ = drawn.pixels.shape
    shown = cell[top:top + height, MARGIN + drawn.left:MARGIN + drawn.left + width]
    return abs(shown - on_white(drawn.pixels)).max() <= 8


def report_spellings(sheet, whole):
    """Each is held against what FreeType draws from the whole font, pixel by pixel."""
    font = whole.with_name("plain.ttf")
    run([BITMAPC, "build", whole.with_name("emoji-cbdt.woff2"), "-o", font])
    freetype, listed = FreeType(font), listed_emoji()
    with_art = {text: ids[0] for text, ids in zip(listed, glyph_ids(font, listed))
                if len(ids) == 1 and ids[0]}
    texts = list(with_art)
    for browser in BROWSERS:
        wrong = []
        for start in range(0, len(texts), SPELLINGS_ON_A_PAGE):
            cells, _ = show(browser, sheet, FAMILY, texts[start:start + SPELLINGS_ON_A_PAGE],
                            FULL_SIZE)
            wrong += [text for text, cell in cells.items()
                      if not is_drawn(cell, freetype.draw(with_art[text]))]
        report(f"spellings that {browser} draws from 16 slices, against those with art",
               len(texts) - len(wrong), len(texts), "",
               "1, but for keycaps" if browser == "firefox" else "1")
        for text in wrong:
            print("wrong:", *(f"{ord(c):X}" for c in text), file=sys.stderr)


def main(folder):
    whole, sliced = folder / "whole" / "emoji.css", folder / "sliced" / "emoji.css"
    lone, kit, slices = side_by_side(build_command(folder / "lone.woff2"), build_command(whole),
                                     build_command(sliced, "--slices", 16), rounds=3)
    report("the web kit, CPU, against one lossy WOFF2", kit.cpu, lone.cpu, "s", "≤ 2")
    report("the same in 16 slices", slices.cpu, lone.cpu, "s", "≤ 2")
    report("its SVG font, against its CBDT one", size(whole, "svg"), size(whole, "cbdt"), "B",
           "≤ 1.15")
    for name in ("cbdt", "sbix", "svg"):
        report(f"its {name} slices, against the whole", size(sliced, name), size(whole, name), "B",
               "≤ 1.1")
    report_fetches(sliced)
    report_spellings(sliced, whole)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))
