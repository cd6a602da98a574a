"""Slices of a web kit: how they are cut and named, and what browsers draw and fetch from them."""
import random
import re

import numpy
import pytest
from PIL import Image

from kit import bitmapc, build, codes, diagnostics
from kit.art import save_pictures
from kit.browser import BROWSERS
from kit.colour_grid import SMALL, draws, file_name, save_squares, show
from kit.readers import text_of
from kit.system import listed_emoji

JOY, HEART, ABACUS, WOMAN = map(text_of, ["1F602", "2764 FE0F", "1F9EE", "1F469"])
SHRUGGING, TECHNOLOGIST = map(text_of, ["1F937 200D 2640 FE0F", "1F469 1F3FE 200D 1F4BB"])
WIDE = SMALL._replace(width=48, columns=24)


def save_noisy_squares(folder, texts, size=32):
    """Each has a colour of its own, and enough noise to weigh about as much as a real emoji."""
    folder.mkdir(exist_ok=True)
    noise = numpy.random.default_rng(1)
    colours = {text: (10 + 11 * (i % 10), 10 + 22 * (i // 10 % 11), 10 + 22 * (i // 110))
               for i, text in enumerate(texts)}
    for text, colour in colours.items():
        pixels = colour + noise.integers(-1, 2, (size, size, 3))
        Image.fromarray(pixels.astype(numpy.uint8)).save(folder / file_name(text))
    return colours


def some_emoji():
    """All that start with a man, woman or person, in two of the tones; their parts; and more."""
    spellings = {}
    for text in listed_emoji():  # the fully qualified one comes first
        spellings.setdefault(text.replace("\ufe0f", ""), text)
    starts = text_of("1F468 1F469 1F9D1 1F937 1F926 1F3C3 1F44D 1F64F 1F9D9 2764 1F3F3")
    keys = [key for key in spellings
            if key[0] in starts and not set(key) & set(text_of("1F3FC 1F3FD 1F3FF"))]
    faces_and_animals = map(chr, [*range(0x1F600, 0x1F640), *range(0x1F400, 0x1F440)])
    singles = {*"".join(keys), ABACUS, *faces_and_animals}
    return [spellings[key] for key in sorted({*keys, *singles}) if key in spellings]


def kit_of(folder, *flags, name="kit"):
    return build(folder, folder / "art", "--family", "Squares", *flags, output=f"{name}/emoji.css")


def slices_beside(sheet, table="-"):
    return {file.name: file.stat().st_size for file in sheet.parent.glob(f"*{table}*.woff2")}


def addresses(sheet):
    return set(re.findall(r'url\("(.*?)"\)', sheet.read_text()))


@pytest.fixture(scope="module")
def auto(tmp_path_factory):
    """The style sheet, and the colours by text."""
    folder = tmp_path_factory.mktemp("auto")
    colours = save_noisy_squares(folder / "art", some_emoji())
    return kit_of(folder, "--slices", "auto", "--werror"), colours


@pytest.mark.parametrize("browser", ["chromium", *(pytest.param(name, marks=pytest.mark.slow)
                                                   for name in ("firefox", "webkit"))])
def test_every_browser_draws_every_emoji(auto, browser):
    sheet, colours = auto
    assert "{\n@font-face{" in sheet.read_text()  # a rule for Chromium alone, in a compact sheet
    cells, _ = show(browser, sheet, "Squares", list(colours), WIDE)
    assert [file_name(text) for text in colours if not draws(cells[text], colours[text])] == []


@pytest.mark.parametrize("browser, texts, most", [
    ("chromium", [JOY, HEART], 0.1), ("firefox", [JOY, HEART], 0.1),
    ("chromium", [ABACUS], 0.1), ("chromium", [SHRUGGING], 0.15), ("chromium", [WOMAN], 0.15),
    ("chromium", [TECHNOLOGIST], 0.45)], ids=ascii)
def test_a_page_fetches_little(auto, browser, texts, most):
    sheet, colours = auto
    cells, seen = show(browser, sheet, "Squares", texts)
    assert all(draws(cells[text], colours[text]) for text in texts)
    assert len(seen.log) == len(seen.fetched)
    del seen.fetched[sheet.name]
    assert sum(seen.fetched.values()) < most * sum(slices_beside(sheet, "svg").values())


def test_the_slices_are_little_more_than_the_whole_and_that_gets_a_note(auto):
    sheet, _ = auto
    whole = sheet.parent.with_name("whole") / "emoji.css"
    note, = diagnostics("build", sheet.parent.with_name("art"), "--werror", "-o", whole)
    assert note["code"] == "kit-unsliced" and "--slices auto" in note["message"]
    for table in ("cbdt", "sbix", "svg"):
        assert sum(slices_beside(sheet, table).values()) < \
            1.1 * sum(slices_beside(whole, table).values())


def test_a_stated_number_gives_the_commonest_emoji_the_smallest_slice(tmp_path):
    save_noisy_squares(tmp_path / "art", [JOY, *map(chr, range(0x1F680, 0x1F6A3))])
    sheet = kit_of(tmp_path, "--slices", 3)
    assert len(slices_beside(sheet)) == 9 and "@supports" not in sheet.read_text()
    last = re.findall("unicode-range: (.*);", sheet.read_text())[-1]
    assert "U+1F602" in last and "-" not in last and last.count("U+") <= 3


def test_a_small_set_stays_whole_and_the_manifest_takes_the_word(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    sheet = build(tmp_path, {"sources": "art", "slices": "auto"}, "--werror", output="emoji.css")
    assert addresses(sheet) == {f"emoji-{table}.woff2" for table in ("cbdt", "sbix", "svg")}
    refused = bitmapc("build", tmp_path / "art", "--slices", "many", "-o", sheet, expect=2)
    assert "from 1 to 256, or auto" in refused.stderr


@pytest.mark.parametrize("slices, size", [(3, 8), ("auto", 100)])
def test_no_slice_of_an_earlier_build_is_taken_for_a_new_one(tmp_path, slices, size):
    texts = list(map(chr, range(0x1F600, 0x1F605)))
    save_noisy_squares(tmp_path / "art", texts, 8)
    kit_of(tmp_path, "--slices", 5)
    save_noisy_squares(tmp_path / "art", texts, size)
    others = {"emoji-svg-2024.woff2", "other-cbdt-7.woff2"}
    for name in others:
        (tmp_path / "kit" / name).touch()
    earlier = addresses(kit_of(tmp_path, "--slices", slices))
    assert len(earlier) > 3 and addresses(kit_of(tmp_path, "--slices", slices)) == earlier
    save_noisy_squares(tmp_path / "art", texts[-1:], size)
    sheet = kit_of(tmp_path, "--slices", slices)
    assert not addresses(sheet) & earlier
    assert set(slices_beside(sheet)) == {url.split("?")[0] for url in addresses(sheet)} | others


def test_an_earlier_slice_that_is_the_input_stays(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    sheet = kit_of(tmp_path, "--slices", 2)
    bitmapc("build", sheet.with_name("emoji-cbdt-2.woff2"), "-o", sheet)
    assert {name for name in slices_beside(sheet) if name.count("-") == 2} == {"emoji-cbdt-2.woff2"}


UNLISTED = list(map(text_of, [
    "E000 200D E007", "E001 200D E007", "E002 E003", "E004 1F3FE", "2764 200D E005",
    "1F600 200D 1F525", "1F601 1F525", "1F308 200D 2642", "1F525 200D 1F600", "1F602 200D 1FAFF",
    "1F3F4 E0075 E0073 E0074 E0078 E007F"]))
SPLIT_BY_CHROMIUM = list(map(text_of, [
    "2B21 FE0F 200D 1F308", "E006 200D 1F308", "1F600 200D E002", "1F601 1F3FE", "1F3F4 200D 2605",
    "2764 FE0F 200D E006", "2642 FE0F 1F525", "1F1E6 1F1E7 1F1E8"]))


@pytest.mark.parametrize("browser", BROWSERS)
def test_a_sequence_that_unicode_does_not_list_is_drawn_or_named(tmp_path, browser):
    parts = {c for c in "".join(UNLISTED + SPLIT_BY_CHROMIUM) if c < "\U000E0000"}
    texts = [*UNLISTED, *SPLIT_BY_CHROMIUM, *sorted(parts - {"\u200d", "\ufe0f"})]
    colours = save_squares(tmp_path / "art", texts)
    sheet = tmp_path / "emoji.css"
    found = diagnostics("build", tmp_path / "art", "--family", "Squares", "--slices", 20,
                        "--all-findings", "-o", sheet)
    assert set(codes(found)) == {"sequence-split"} and len(slices_beside(sheet, "svg")) >= 4
    assert {warning["file"].split("/")[-1] for warning in found} == \
        set(map(file_name, SPLIT_BY_CHROMIUM))
    shown = UNLISTED + SPLIT_BY_CHROMIUM
    cells, _ = show(browser, sheet, "Squares", shown, SMALL._replace(width=110))
    assert [text for text in shown if not draws(cells[text], colours[text])] == \
        (SPLIT_BY_CHROMIUM if browser == "chromium" else [])


def test_spellings_for_right_to_left_text_get_no_warning(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png", "c.png", "d.png"])
    glyphs = [{"unicode": "1F44D", "image": "a.png"}, {"unicode": "1F3FE", "image": "b.png"},
              {"unicode": ["1F44D 1F3FE", "1F3FE 1F44D"], "image": "c.png"},
              {"unicode": "E007F 1F44D", "image": "d.png"}]
    build(tmp_path, {"glyphs": glyphs}, "--werror", output="emoji.css")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_tangled_sequences_pass_the_proof(tmp_path, seed):
    """Odd seeds have a group that is large enough to take apart. Some parts have no art."""
    rng = random.Random(seed)
    emoji = [*text_of("1F469 1F468 1F9D1 1F44D 2764 1F3F4"), *map(chr, range(0x1F400, 0x1F420))]
    odd = list(text_of("1F3FB 1F3FF 1F1E6 1F1E7 E000 E001 31 41 20E3 E0067 E007F 200D FE0F"))
    texts = {c for c in emoji + odd if rng.random() < 0.9}
    for _ in range(seed % 2 * 200):
        parts = [rng.choice(emoji[:3]), *rng.choices(emoji[rng.choice([0, 3, 3]):], k=2)]
        toned = [part + rng.choice(["", odd[0]]) for part in parts]
        texts.add("\u200d".join(toned[:rng.choice([2, 3])]))
    for _ in range(rng.choice([0, 4, 25])):
        pool = emoji[3:] + odd * rng.choice([0, 2])
        texts.add(rng.choice(["", "\u200d"]).join(rng.choices(pool, k=rng.choice([2, 3]))))
    keys = {text.replace("\ufe0f", ""): text for text in sorted(texts) if text[0] != "\ufe0f"}
    save_noisy_squares(tmp_path / "art", list(keys.values()))
    glyphs = [{"unicode": " ".join(f"{ord(c):04X}" for c in text),
               "image": f"art/{file_name(text)}"} for text in keys.values()]
    for glyph in rng.sample(glyphs, 3):
        glyph["image"] = rng.choice(glyphs)["image"]
    unknown = ["--unknown-flag", tmp_path / glyphs[0]["image"]] * rng.choice([0, 1])
    sheet = build(tmp_path, {"glyphs": glyphs}, "--slices", "auto" if seed % 2 else 40, *unknown,
                  output="emoji.css")
    assert sheet.read_text().count("@font-face") > 1
