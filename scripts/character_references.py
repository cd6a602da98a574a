#!/usr/bin/env python3
"""Writes compiler/input/site/character_references.inc from Python's copy of HTML's list."""
import itertools
from html.entities import html5
from pathlib import Path

from emoji_table import array

TABLE = Path(__file__).resolve().parent.parent / "compiler/input/site/character_references.inc"

CREDIT = """\
/* Written by scripts/character_references.py; do not edit.
 *
 * HTML's named character references, in byte order. A few are also listed without their semicolon.
 * From the HTML Standard, copyright WHATWG, under CC BY 4.0:
 * https://html.spec.whatwg.org/multipage/named-characters.html. */
"""


def main() -> None:
    names = sorted(html5)
    starts = itertools.accumulate((len(name) + 1 for name in names[:-1]), initial=0)
    texts = (",".join(str(ord(c)) for c in html5[name]) for name in names)
    TABLE.write_text("\n".join([
        CREDIT, array("char names", (f'"{name}\\0"' for name in names), ""),
        array("reference references", (f"{{{start},{{{text}}}}}"
                                       for start, text in zip(starts, texts)))]))


if __name__ == "__main__":
    main()
