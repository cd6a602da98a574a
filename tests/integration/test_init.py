"""init lists what it finds, and names what it leaves out."""
import json
import shutil

import pytest

from kit import EXAMPLES, bitmapc, build, codes, diagnostics
from kit.art import assert_draws, save_pictures
from kit.readers import decompile


def test_an_unknown_flag_beside_the_folder_of_art(tmp_path):
    save_pictures(tmp_path / "art [new]", ["1f600.png"])
    save_pictures(tmp_path, ["unknown-flag.png"])
    bitmapc("init", tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert (manifest["sources"], manifest["unknownFlag"]) == (["art [new]"], "unknown-flag.png")
    build(tmp_path, tmp_path / "manifest.json", "--werror")


def test_nothing_is_left_out_silently(tmp_path):
    save_pictures(tmp_path, ["1f600.png"])
    shutil.copy(EXAMPLES / "pixel" / "pebble.bdf", tmp_path)
    (tmp_path / "aliases.txt").touch()
    (tmp_path / "more-aliases.txt").touch()
    (tmp_path / "loop").symlink_to("loop")
    found = diagnostics("init", tmp_path)
    assert codes(found) == ["folder-left-out", "file-left-out", "file-left-out"]
    for note, name in zip(found, ["loop", "more-aliases.txt", "pebble.bdf"]):
        assert name in note["message"]


def started(folder):
    bitmapc("init", folder, "--werror")
    return json.loads((folder / "manifest.json").read_text())


def test_words_become_names_even_when_they_look_like_hexadecimal(tmp_path):
    words = ["100", "2024", "3d", "404", "happy", "ship-it"]
    art = save_pictures(tmp_path, [f"{name}.png" for name in [*words, "1f600", "0041", "rocket"]])
    started(tmp_path)
    font = build(tmp_path, tmp_path / "manifest.json", "--werror")
    names = decompile(font).getBestCmap()
    assert [names[0xE000 + i] for i in range(len(words))] == words
    assert not {0x100, 0x2024, 0x3D, 0x404} & names.keys()
    assert_draws(font, {"E003": art["404.png"], "41": art["0041.png"], "1F600": art["1f600.png"],
                        "1F680": art["rocket.png"]})


def test_a_stray_word_leaves_an_alphabet_hexadecimal(tmp_path):
    save_pictures(tmp_path, ["logo.png", *(f"{c:x}.png" for c in range(0x41, 0x5B))], 4)
    assert [glyph["name"] for glyph in started(tmp_path)["glyphs"]] == ["logo"]


def test_one_word_in_two_formats(tmp_path):
    save_pictures(tmp_path, ["logo.png"])
    shutil.copy(EXAMPLES / "emoji" / "unknown-flag.svg", tmp_path / "logo.svg")
    assert [glyph["name"] for glyph in started(tmp_path)["glyphs"]] == ["logo", "logo.2"]


SET = ["1f600.png", "1f601.png", "1f602.png"]
CLUTTER = [f"figure-{n}.png" for n in range(20)]


@pytest.mark.parametrize("layout, sources, flags", [
    ({"black/png": (SET, 128), "color/png": (SET, 72), "guidelines": (CLUTTER, 8),
      "src/smileys/happy": (SET[:2], 128)}, ["color/png"], None),
    ({"png/32": (SET, 32), "png/128": (SET, 128), "png/512": (SET, 512), "": (CLUTTER, 8),
      "third_party/region-flags/png": (["US.png", "OM.png"], 128)},
     ["png/128"], ["third_party/region-flags/png"]),
    ({"img/x/64": (SET, 64), "img/x/sheets": (["16.png", "20.png", "32.png", "64.png"], 8),
      "node_modules/other": ([*SET, "1f603.png"], 128)}, ["img/x/64"], None),
    ({"art/faces": (SET, 8), "art/animals": (["cat.png", "dog.png"], 8),
      "art/old": (SET[:2], 8), "docs": (CLUTTER, 8)}, ["art/faces", "art/animals"], None)],
    ids=["styles", "sizes", "sprites", "categories"])
def test_the_art_in_a_package(tmp_path, layout, sources, flags):
    for folder, (names, size) in layout.items():
        save_pictures(tmp_path / folder, names, size)
    manifest = started(tmp_path)
    assert (manifest["sources"], manifest.get("flags")) == (sources, flags)
    assert "glyphs" not in manifest
    build(tmp_path, tmp_path / "manifest.json", "--werror", "--optimize", "none")


def test_screenshots_do_not_hide_a_pixel_font(tmp_path):
    shutil.copy(EXAMPLES / "pixel" / "pebble.bdf", tmp_path)
    save_pictures(tmp_path / "docs" / "images", ["sample.png"])
    assert started(tmp_path)["strikes"] == [{"bdf": "pebble.bdf"}]
