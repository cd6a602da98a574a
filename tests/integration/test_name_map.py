"""--json-map and --css-map say which text draws the picture of each name."""
import html
import json

import pytest
from PIL import Image

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import assert_draws, save_pictures
from kit.browser import screenshot

WORDS = ["100", "+1", "party parrot", 'say "hi" <b>', "a.b{c}", "猫", "-x"]


def test_json_lists_words_and_emoji(tmp_path):
    art = save_pictures(tmp_path / "art", [f"{n}.png" for n in [*WORDS, "2764", "Thumbs Up"]])
    bitmapc("init", tmp_path / "art")
    font = build(tmp_path, tmp_path / "art" / "manifest.json", "--json-map", tmp_path / "map.json")
    texts = json.loads((tmp_path / "map.json").read_text())
    assert (texts.pop("red-heart"), texts.pop("thumbs-up")) == ("\u2764\ufe0f", "👍")
    assert sorted(texts) == sorted(WORDS)
    assert_draws(font, {f"{ord(text):X}": art[f"{name}.png"] for name, text in texts.items()})


def test_a_map_follows_the_subset_and_the_base(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png", "1f600.png", "1f601.png"])
    build(tmp_path, {"glyphs": [{"name": "grinning-face", "unicode": "E000", "image": "a.png"},
                                {"name": "dropped", "unicode": "E001", "image": "b.png"}]},
          output="base.ttf")
    build(tmp_path, {"base": "base.ttf", "sources": "1f60?.png", "jsonMap": "map.json",
                     "subset": {"ranges": "E000, 1F600-1F601"}})
    assert json.loads((tmp_path / "map.json").read_text()) == {
        "grinning-face": "\ue000", "beaming-face-with-smiling-eyes": "😁"}


def test_a_browser_draws_each_class(tmp_path):
    colours = {word: (250 - 30 * i, 40 * i, 90) for i, word in enumerate(WORDS)}
    (tmp_path / "art").mkdir()
    for word, colour in colours.items():
        Image.new("RGBA", (32, 32), colour).save(tmp_path / "art" / f"{word}.png")
    bitmapc("init", tmp_path / "art", "--family", '9 "Icons"')
    build(tmp_path, tmp_path / "art" / "manifest.json", "--css-map", tmp_path / "css" / "map.css",
          output="my fonts/#1 (é).woff2")
    classes = [html.escape(f'9-"icons"-{word}'.replace(" ", "-")) for word in WORDS]
    (tmp_path / "page.html").write_text(
        '<meta charset="utf-8"><link rel="stylesheet" href="css/map.css">'
        '<body style="margin: 0; font-size: 30px">'
        + "".join(f'<div style="height: 50px"><i class="{name}"></i></div>' for name in classes))
    shot = screenshot(tmp_path / "page.html")
    assert [shot.getpixel((15, 50 * row + 18)) for row in range(len(WORDS))] == [*colours.values()]


def test_a_failed_build_leaves_font_and_maps_as_they_were(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    for name in ("font.ttf", "map.json"):
        (tmp_path / name).write_text("earlier")
    for fault in (["--max-size", 1], ["--css-map", tmp_path / "map.json" / "map.css"]):
        build_diagnostics(tmp_path, tmp_path / "art", "--json-map", tmp_path / "map.json", *fault,
                          expect=1)
        assert {path.name: path.read_text() for path in tmp_path.iterdir() if path.is_file()} == {
            "font.ttf": "earlier", "map.json": "earlier"}


@pytest.mark.parametrize("maps", [{"jsonMap": "manifest.json"}, {"cssMap": "art/../font.ttf"},
                                  {"jsonMap": "map", "cssMap": "map"}])
def test_a_map_replaces_no_other_file_of_the_build(tmp_path, maps):
    save_pictures(tmp_path / "art", ["1f600.png"])
    found = build_diagnostics(tmp_path, {"sources": "art", **maps}, expect=1)
    assert codes(found) == ["value-invalid"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["art", "manifest.json"]


def test_an_empty_map_is_noted(tmp_path):
    save_pictures(tmp_path / "art", ["e000.png"])
    assert codes(build_diagnostics(tmp_path, {"sources": "art", "jsonMap": "m"})) == ["map-empty"]
    assert json.loads((tmp_path / "m").read_text()) == {}
