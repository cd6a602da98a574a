"""A cmap or GSUB that takes the place of the derived one."""
import pytest

from kit import build, build_diagnostics
from kit.art import save_pictures
from kit.bases import raw_tables

PARTS = ["1f468", "1f469", "1f4bb"]
CODERS = ["1f468-200d-1f4bb", "1f469-200d-1f4bb"]


def lost(folder, tags, theirs, ours):
    """Builds `ours` with tables from a font of `theirs`, and gives the warnings by path."""
    save_pictures(folder, [f"{name}.png" for name in {*theirs, *ours}])
    tables = raw_tables(build(folder, {"sources": [f"{name}.png" for name in theirs]}))
    for tag in tags:
        (folder / tag).write_bytes(tables[tag])
    found = build_diagnostics(folder, {"sources": [f"{name}.png" for name in ours],
                                       "extraTables": {tag: tag for tag in tags}})
    return {item["path"]: item["message"] for item in found if item["code"] == "text-lost"}


@pytest.mark.parametrize("tags", [["cmap"], ["GSUB"], ["cmap", "GSUB"]], ids=str)
def test_tables_that_say_the_same_lose_nothing(tmp_path, tags):
    assert lost(tmp_path, tags, PARTS + CODERS, PARTS + CODERS) == {}


def test_a_character_that_the_cmap_lacks(tmp_path):
    found = lost(tmp_path, ["cmap"], PARTS, [*PARTS, "1f600"])
    assert "1 in all" in found["extraTables.cmap"] and "1F600" in found["extraTables.cmap"]


@pytest.mark.parametrize("tags", [["GSUB"], ["cmap", "GSUB"]], ids=str)
def test_a_sequence_that_the_gsub_lacks(tmp_path, tags):
    [(path, message)] = lost(tmp_path, tags, PARTS + CODERS[:1], PARTS + CODERS).items()
    assert path == "extraTables.GSUB" and "1 in all" in message and "1F469" in message
