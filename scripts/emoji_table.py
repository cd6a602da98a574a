#!/usr/bin/env python3
"""Writes compiler/unicode/emoji_table.inc from the npm package emojibase-data.

    npm pack emojibase-data && scripts/emoji_table.py emojibase-data-*.tgz
"""
import argparse
import itertools
import json
import tarfile
import textwrap
import unicodedata
from pathlib import Path
from typing import Any, Iterable, NamedTuple

TABLE = Path(__file__).resolve().parent.parent / "compiler/unicode/emoji_table.inc"
JOINER, EMOJI_SELECTOR = "\u200d", "\ufe0f"
PER_LINE = 128

CREDIT = """\
/* Written by scripts/emoji_table.py; do not edit.
 *
 * The sequences are Unicode's (UTS #51) and the names are CLDR's: copyright Unicode, Inc., under
 * the Unicode License v3, https://www.unicode.org/license.txt. Both are taken from emojibase-data
 * {version}, https://emojibase.dev, whose licence follows.
 *
{licence} */
"""


class Emoji(NamedTuple):
    order: int
    text: str  # fully qualified
    name: str
    version: int  # in tenths


def read_member(package: tarfile.TarFile, name: str) -> str:
    member = package.extractfile(f"package/{name}")
    if member is None:
        raise SystemExit(f"{name} is not a file in this package")
    return member.read().decode()


def emoji_of(entry: dict[str, Any]) -> Emoji:
    text = "".join(chr(int(point, 16)) for point in entry["hexcode"].split("-"))
    if len(text) == 1 and entry["type"] == 0:  # text by default
        text += EMOJI_SELECTOR
    return Emoji(entry["order"], text, entry["label"], round(entry["version"] * 10))


def list_emoji(entries: list[dict[str, Any]]) -> list[Emoji]:
    """Lone regional indicators have no order, and are not in Unicode's list."""
    return sorted(emoji_of(variant) for entry in entries if "order" in entry
                  for variant in [entry, *entry.get("skins", [])])


def search_key(name: str) -> str:
    """As compiler/unicode/names.c compares names."""
    spelled_out = name.replace("#", "numbersign").replace("*", "asterisk")
    return "".join(c for c in unicodedata.normalize("NFD", spelled_out.lower()) if c.isalnum())


def order_of(keys: list[str]) -> list[int]:
    if len(set(keys)) != len(keys):
        raise SystemExit("two emoji differ only in joiners, or their names only in punctuation")
    return sorted(range(len(keys)), key=lambda i: keys[i])


def array(declaration: str, items: Iterable[object], separator: str = ",",
          quote: str = "{}") -> str:
    words = [str(item) for item in items]
    rows = (separator.join(words[i:i + PER_LINE]) for i in range(0, len(words), PER_LINE))
    body = (separator + "\n").join(quote.format(row) for row in rows)
    return f"static const {declaration}[] = {{\n{body}}};\n"


def table(emoji: list[Emoji], package_version: str) -> str:
    bare = [e.text.replace(JOINER, "").replace(EMOJI_SELECTOR, "") for e in emoji]
    return "\n".join([
        f'#define EMOJI_VERSION "{package_version.rsplit(".", 1)[0]}"\n',
        array("uint32_t points", (e.text for e in emoji), "", 'U"{}"'),
        array("uint16_t point_starts", itertools.accumulate((len(e.text) for e in emoji),
                                                            initial=0)),
        array("char names", (f'"{e.name}\\0"' for e in emoji), ""),
        array("uint32_t name_starts", itertools.accumulate(
            (len(e.name.encode()) + 1 for e in emoji[:-1]), initial=0)),
        array("uint8_t versions", (e.version for e in emoji)),
        array("uint16_t sequence_order", order_of(bare)),
        array("uint16_t name_order", order_of([search_key(e.name) for e in emoji])),
    ])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path, help="the .tgz file of emojibase-data")
    with tarfile.open(parser.parse_args().package) as package:
        version = json.loads(read_member(package, "package.json"))["version"]
        emoji = list_emoji(json.loads(read_member(package, "en/data.json")))
        licence = textwrap.indent(read_member(package, "LICENSE"), " * ", lambda line: True)
    credit = CREDIT.format(version=version, licence=licence.replace(" \n", "\n"))
    TABLE.write_text(credit + table(emoji, version), encoding="utf-8")


if __name__ == "__main__":
    main()
