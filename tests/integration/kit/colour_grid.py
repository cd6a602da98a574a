"""Art in which each text has a colour of its own, and pages that show which picture was drawn."""
import html
from collections import namedtuple

import numpy
from PIL import Image

from .browser import visit

# The box is (left, top, right, bottom) from the corner of the text's cell.
Patch = namedtuple("Patch", "colour box")
Grid = namedtuple("Grid", "font_size width height baseline columns")
SMALL = Grid(27, 80, 48, 34, 8)
MARGIN = 4  # from a cell's left edge to its text


def colour_of(index):
    """Far from one another, and without the green that most emoji have."""
    return (40 + 35 * (index % 6), 10, 40 + 35 * (index // 6))


def file_name(text):
    return "-".join(f"{ord(c):04x}" for c in text) + ".png"


def save_squares(folder, texts, size=32):
    """Save a square for each text, and return the colours by text."""
    folder.mkdir(exist_ok=True)
    colours = {text: colour_of(index) for index, text in enumerate(texts)}
    for text, colour in colours.items():
        Image.new("RGB", (size, size), colour).save(folder / file_name(text))
    return colours


def show(browser, sheet, family, texts, grid=SMALL):
    """Draw each text in a cell. Returns the cells as arrays by text, and the Visit."""
    corners = {text: (i % grid.columns * grid.width, i // grid.columns * grid.height)
               for i, text in enumerate(texts)}
    cells = "".join(f'<div style="left: {x}px; top: {y}px">{html.escape(text)}</div>'
                    for text, (x, y) in corners.items())
    page = sheet.with_name("grid.html")
    # The empty block fixes the baseline, whichever fonts a line has.
    page.write_text(
        f'<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="{sheet.name}"><style>'
        f'div {{ position: absolute; font: {grid.font_size}px/0 "{family}", "DejaVu Sans"; '
        f"white-space: pre; padding-left: {MARGIN}px }} div::after {{ content: ''; "
        f"height: {grid.baseline}px; display: inline-block }}</style>{cells}", encoding="utf-8")
    rows = -(-len(texts) // grid.columns)
    seen = visit(browser, page, grid.columns * grid.width, rows * grid.height)
    pixels = numpy.asarray(seen.picture).astype(numpy.int16)
    return {text: pixels[y:y + grid.height, x:x + grid.width]
            for text, (x, y) in corners.items()}, seen


def patch_in(cell):
    """The one plain picture in a cell, or None if it is empty or holds anything else."""
    rows, columns = numpy.nonzero(cell.min(axis=2) < 128)
    if not len(rows):
        return None
    left, top, right, bottom = columns.min(), rows.min(), columns.max() + 1, rows.max() + 1
    inside = cell[top + 2:bottom - 2, left + 2:right - 2].reshape(-1, 3)
    if not len(inside) or numpy.ptp(inside, axis=0).max() > 2:
        return None
    return Patch(tuple(inside[0]), (left, top, right, bottom))


def draws(cell, colour):
    patch = patch_in(cell)
    return patch is not None and max(abs(a - b) for a, b in zip(patch.colour, colour)) <= 2
