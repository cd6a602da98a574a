"""--subset-text keeps what a site's own files need, and no more."""
import json
import os

import pytest

from kit import EXAMPLES, bitmapc, build, build_diagnostics, codes
from kit.art import save_pictures
from kit.browser import BROWSERS
from kit.colour_grid import draws, file_name, save_squares, show
from kit.readers import HarfBuzz, glyph_ids, text_of

SMILE, JOY, HEART, FIRE, BURNING, SUIT, WOMAN, LAPTOP, TONE, TONED, CODER, KEYCAP, NORWAY, OMAN = \
    TEXTS = list(map(text_of, [
        "1F600", "1F602", "2764 FE0F", "1F525", "2764 FE0F 200D 1F525", "2665", "1F469", "1F4BB",
        "1F3FE", "1F469 1F3FE", "1F469 1F3FE 200D 1F4BB", "31 FE0F 20E3", "1F1F3 1F1F4",
        "1F1F4 1F1F2"]))


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", map(file_name, TEXTS))
    return tmp_path / "art"


def drawn_by(font, texts=TEXTS):
    reader = HarfBuzz(font)
    return {text for text, ids in zip(texts, glyph_ids(font, texts))
            if len(ids) == 1 and ids[0] and reader.png(ids[0])}


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("name, content, needed", [
    ("a.txt", f"Room 101 {HEART}{FIRE} {WOMAN} {LAPTOP}", {HEART, FIRE, WOMAN, LAPTOP}),
    ("a.txt", f"{CODER}, {KEYCAP}", {CODER, WOMAN, TONE, LAPTOP, KEYCAP}),
    ("a.txt", f"\u2764\u200d{FIRE} {NORWAY}{NORWAY}", {BURNING, HEART, FIRE, NORWAY}),
    ("a.txt", f"{TONED}\u200d{FIRE}", {TONED, WOMAN, TONE, FIRE}),
    ("a.txt", f"{SMILE}\r\n".encode("utf-16"), {SMILE}),
    ("a.html", b"caf\xe9 &#128512 &#X1f602; &hearts;", {SMILE, JOY, SUIT}),
    ("a.html", "&#x2764;&#xFE0F;&zwj;&#x0001F525;", {BURNING, HEART, FIRE}),
    ("a.html", f"{SMILE} &amp;#x1F602; <!-- {FIRE} > {LAPTOP} --> &#x110000; &#; &", {SMILE}),
    ("a.html", f"{WOMAN}<b>{TONE}</b> 1 < 2 {SMILE} <i", {WOMAN, TONE, SMILE}),
    ("a.htm", f"<!--><a title='> {SMILE}' data-x=&#x1F602; onclick='f(\"\\u2665\")'>",
     {SMILE, JOY, SUIT}),
    ("a.html", f"<SCRIPT>if (a<b) x = '<!-- {SMILE}'</script><style>i::after{{content:'\\1F602'}}",
     {SMILE, JOY}),
    ("a.json", json.dumps([BURNING, json.dumps(SMILE)]), {BURNING, HEART, FIRE, SMILE}),
    ("a.js", r"'\u{1F600} \uD83D'", {SMILE}),
    ("a.css", r'content: "\1F469 \1F3FE"', {TONED, WOMAN, TONE}),
    ("a.yaml", r'"\U0001F602"', {JOY}),
    ("a.md", "&#x1F600;", {SMILE})], ids=range(16))
def test_what_a_file_needs(tmp_path, art, name, content, needed):
    page = write(tmp_path / name, content)
    font = build(tmp_path, art, "--subset-text", page, "--digits", "text", "--werror")
    assert drawn_by(font) == needed


def test_a_folder_is_searched_for_text_alone(tmp_path, art):
    site = tmp_path / "site"
    write(site / "a" / "b" / "page", SMILE)
    write(tmp_path / "elsewhere" / "page.html", JOY)
    (site / "linked").symlink_to(tmp_path / "elsewhere")
    (site / "a" / "circle").symlink_to(site)
    (site / "broken").symlink_to("nowhere")
    os.mkfifo(site / "pipe")
    for name, content in {".git/config": FIRE, "node_modules/emoji.js": FIRE, "empty.txt": "",
                          "a.png": "\x89PNG\0" + FIRE, "a.ttf": "\0\1\0\0" + FIRE,
                          "a.pdf": "%PDF" + " " * 2000 + "\0" + FIRE}.items():
        write(site / name, content)
    assert drawn_by(build(tmp_path, art, "--subset-text", site, "--werror")) == {SMILE, JOY}


def test_it_adds_up_and_is_a_manifest_key(tmp_path, art):
    first, second = write(tmp_path / "a,b.txt", SMILE), write(tmp_path / "c" / "d.txt", JOY)
    font = build(tmp_path, art, "--subset-text", first, "--subset-text", second, "--subset", "2665")
    assert drawn_by(font) == {SMILE, JOY, SUIT}
    manifest = {"sources": "art", "subsetText": ["a,b.txt", "c"]}
    assert drawn_by(build(tmp_path, manifest)) == {SMILE, JOY}
    assert drawn_by(build(tmp_path, manifest, "--subset-text", second)) == {JOY}


def test_an_existing_font_and_a_base(tmp_path, art):
    old = build(tmp_path, art, output="old.ttf")
    save_pictures(tmp_path / "more", ["1f984.png", "1f985.png"])
    page = write(tmp_path / "a.txt", f"{TONED} \U0001F984")
    assert drawn_by(build(tmp_path, old, "--subset-text", page)) == {TONED, WOMAN, TONE}
    font = build(tmp_path, tmp_path / "more", "--base", old, "--subset-text", page)
    unicorn, eagle = "\U0001F984\U0001F985"
    assert drawn_by(font, [*TEXTS, unicorn, eagle]) == {TONED, WOMAN, TONE, unicorn}


def test_letters_of_the_markup_are_not_needed_but_ligatures_are(tmp_path):
    page = write(tmp_path / "a.html", '<!DOCTYPE html><div id="zq"><input placeholder=B>fi &#65;')
    font = build(tmp_path, EXAMPLES / "pixel" / "pebble.bdf", "--subset-text", page)
    letters = "ABDdfilqvz"
    assert "".join(c for c, [glyph] in zip(letters, glyph_ids(font, letters)) if glyph) == "ABfi"
    save_pictures(tmp_path / "art", ["0066.png", "0069.png", "006c.png", "0066-0069.png",
                                     "0066-006c.png"])
    font = build(tmp_path, tmp_path / "art", "--subset-text", page)
    assert drawn_by(font, ["fi", "fl"]) == {"fi"}


def test_the_emoji_that_the_font_lacks_are_named(tmp_path, art):
    page = write(tmp_path / "a.html", f"<p\n>{SMILE} é © 2 \u2600\ufe0e<!--\n-->\U0001F984\n"
                                      f"&#x1F984; {WOMAN}\U0001F3FF \u2600\ufe0f")
    found = build_diagnostics(tmp_path, art, "--subset-text", page, "--werror")
    assert set(codes(found)) == {"subset-text-missing"}
    assert [(note["line"], note["message"].split(";")[0].split("for ")[1]) for note in found] == [
        (3, "U+1F984 (unicorn)"), (4, "U+1F469 U+1F3FF (woman: dark skin tone)"),
        (4, "U+2600 U+FE0F (sun)")]


def test_a_flag_without_art_gets_the_unknown_flag(tmp_path, art):
    save_pictures(tmp_path, ["unknown.png"])
    peru = text_of("1F1F5 1F1EA")
    font = build(tmp_path, art, "--unknown-flag", tmp_path / "unknown.png", "--subset-text",
                 write(tmp_path / "a.txt", peru + SMILE))
    assert drawn_by(font, [*TEXTS, peru]) == {peru, SMILE}


@pytest.mark.parametrize("content, code", [
    ("plain words", "subset-empty"), (None, "file-unreadable"), (b"\x89PNG\0", "text-encoding")])
def test_text_that_is_of_no_use(tmp_path, art, content, code):
    page = write(tmp_path / "a.txt", content) if content else tmp_path / "absent"
    assert codes(build_diagnostics(tmp_path, art, "--subset-text", page, expect=1)) == [code]


def test_a_kit_within_the_site_lists_its_text_and_forgets_old_emoji(tmp_path, art):
    def rebuilt():
        bitmapc("build", "art", "--subset-text", "site", "--depfile", "kit.d", "--json-map",
                "site/names.json", "-o", "site/emoji.css", cwd=tmp_path)
        return drawn_by(build(tmp_path, tmp_path / "site" / "emoji-cbdt.woff2"))

    page = write(tmp_path / "site" / "index.html", SMILE)
    assert rebuilt() == {SMILE}
    write(page, JOY)
    write(tmp_path / "site" / "new" / "page.html", FIRE)
    assert rebuilt() == {JOY, FIRE}
    inputs = (tmp_path / "kit.d").read_text().split("\n\n")[0].split()[1:]
    assert {path for path in inputs if path.startswith("site")} == {
        "site", "site/index.html", "site/new", "site/new/page.html"}


def test_a_kit_leaves_out_the_digits_of_plain_numbers(tmp_path, art):
    save_pictures(art, ["31.png"])
    page = write(tmp_path / "a.txt", f"101 {SMILE}")
    bitmapc("build", art, "--subset-text", page, "--werror", "-o", tmp_path / "emoji.css")
    assert "unicode-range: U+1F600;" in (tmp_path / "emoji.css").read_text()


@pytest.mark.parametrize("browser", BROWSERS)
def test_browsers_draw_the_page(tmp_path, browser):
    colours = save_squares(tmp_path / "art", TEXTS)
    shown = [CODER, BURNING, NORWAY, SMILE]
    page = write(tmp_path / "a.html", "".join(f"&#{ord(c)};" for c in " ".join(shown)))
    sheet = build(tmp_path, tmp_path / "art", "--family", "Squares", "--subset-text", page,
                  output="emoji.css")
    cells, _ = show(browser, sheet, "Squares", [*shown, JOY])
    assert [text for text in cells if draws(cells[text], colours[text])] == shown
