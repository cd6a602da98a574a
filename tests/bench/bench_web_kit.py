"""noto-128 as a web kit: bytes, CPU time, and what three browsers draw."""
import sys
import tempfile
from pathlib import Path

from measure import BITMAPC, ROOT, corpus, report, run, side_by_side

sys.path.insert(0, str(ROOT / "tests" / "integration"))
from kit.browser import BROWSERS  # noqa: E402
from kit.colour_grid import MARGIN, Grid, file_name, show  # noqa: E402
from kit.readers import FreeType, glyph_ids, on_white  # noqa: E402
from kit.system import listed_emoji  # noqa: E402

FAMILY = "Bench"
FULL_SIZE = Grid(109, 140, 136, 105, 14)
SPELLINGS_ON_A_PAGE = 280


def build_command(output, *flags):
    return [BITMAPC, "build", corpus("noto-128"), "--optimize", "lossy", "--family", FAMILY,
            *flags, "-o", output]


def size(sheet, name):
    return sum(file.stat().st_size for file in sheet.parent.glob(f"*-{name}*.woff2"))


def is_drawn(cell, drawn):
    top = FULL_SIZE.baseline - drawn.top
    height, width, _ = drawn.pixels.shape
    shown = cell[top:top + height, MARGIN + drawn.left:MARGIN + drawn.left + width]
    return abs(shown - on_white(drawn.pixels)).max() <= 8


def is_left_to_other_fonts(browser, text):
    """Keycaps in Firefox are the price of leaving plain digits to the page's own font."""
    return text.endswith("\u20e3") and browser == "firefox"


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
        lost = [text for text in wrong if not is_left_to_other_fonts(browser, text)]
        report(f"spellings that {browser} draws from the slices, against those with art",
               len(texts) - len(wrong), len(texts), "", "1, but for keycaps")
        if lost:
            sys.exit("not drawn: " + ", ".join(file_name(text) for text in lost))


def main(folder):
    whole, sixteen, auto = (folder / name / "emoji.css" for name in ("whole", "sixteen", "auto"))
    lone, kit, sixteen_cost, auto_cost = side_by_side(
        build_command(folder / "lone.woff2"), build_command(whole),
        build_command(sixteen, "--slices", 16), build_command(auto, "--slices", "auto"), rounds=3)
    report("the web kit, CPU, against one lossy WOFF2", kit.cpu, lone.cpu, "s", "≤ 2")
    report("--slices auto, CPU, against 16 slices", auto_cost.cpu, sixteen_cost.cpu, "s", "≤ 2")
    report("the kit's SVG font, against its CBDT one", size(whole, "svg"), size(whole, "cbdt"), "B",
           "≤ 1.15")
    for name in ("cbdt", "sbix", "svg"):
        report(f"the {name} slices, against the whole", size(auto, name), size(whole, name), "B",
               "≤ 1.1")
    report_spellings(auto, whole)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))
