"""Whatever is done to an existing font, the text that it keeps draws as before, or the build warns.
hb-shape and FreeType are the judges. BITMAPC_SEEDS=1000 tries more random fonts."""
import os
import random
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import BITMAPC, bitmapc, build, codes, diagnostics, write_manifest
from kit.art import save_pictures
from kit.lettering import CMAP, FEATURES, lettering_font, lettering_texts
from kit.lines import changed_texts, draw_lines, in_hex
from kit.readers import FreeType, premultiplied, text_of
from kit.shaped_fonts import ART, CHARACTERS, EMOJI, ZWJ, EmojiFont, RandomFont
from kit.system import NOTO, installed, listed_emoji

SEEDS = range(int(os.environ.get("BITMAPC_SEEDS", 12)))


def rebuild(folder, source, *flags, output="out.ttf"):
    """The new font, and whether the build warns that some text has changed."""
    found = diagnostics("build", source, *flags, "-o", folder / output)
    return folder / output, any(finding["code"] == "text-lost" for finding in found)


def assert_keeps(before, font):
    """Only the running text of random fonts may change, and only with a warning."""
    path, warns = font
    running = {text for text in before if text.startswith(" ") and len(text) > 1}
    assert set(changed_texts(before, path)) <= set(map(in_hex, running if warns else []))


def dumped(folder, font, name):
    bitmapc("dump", font, "-o", folder / name)
    return folder / name


def art_for(folder, texts):
    """A manifest that gives each text a picture, and the pictures by text."""
    pictures = save_pictures(folder, [f"{i}.png" for i in range(len(texts))], ART)
    glyphs = [{"text": text, "image": name} for text, name in zip(texts, pictures)]
    return write_manifest(folder, {"glyphs": glyphs}), dict(zip(texts, pictures.values()))


def assert_draws_art(font, art):
    for text, line in draw_lines(font, art).items():
        assert numpy.array_equal(line.pixels, premultiplied(art[text])), in_hex(text)


def bare(text):
    return text.replace(ZWJ, "").replace("\ufe0f", "")


def spared_by(before, new_texts):
    """The lines that new art must leave alone: those that have none of its text in them, and those
    that are one picture of their own."""
    def has(text, part):
        return bare(part) in bare(text)

    return {text: line for text, line in before.items() if not any(
        has(text, new) and (len(line.glyphs) > 1 or has(new, text)) for new in new_texts)}


@pytest.fixture(params=SEEDS)
def source(request, tmp_path):
    font = RandomFont(request.param)
    font.path = font.save(tmp_path / "source.ttf")
    font.lines = draw_lines(font.path, font.texts + font.running_texts())
    return font


def test_random_fonts_converted(tmp_path, source):
    other = "CBDT" if source.table == "sbix" else "sbix"
    assert_keeps(source.lines, rebuild(tmp_path, source.path, "--tables", other))
    assert_keeps(source.lines, rebuild(tmp_path, source.path, output="web.woff2"))
    assert "morx" not in TTFont(tmp_path / "web.ttf")
    assert_keeps(source.lines, rebuild(tmp_path, dumped(tmp_path, source.path, "dump.ttx")))
    assert_keeps(source.lines, rebuild(tmp_path, dumped(tmp_path, source.path, "dump.json"),
                                       output=source.chance.choice(["out.ttf", "web.woff2"])))


def test_random_fonts_subset(tmp_path, source):
    for count in (len(CHARACTERS) - 1, 7):
        kept = source.chance.sample(CHARACTERS[1:], count)
        subset = rebuild(tmp_path, source.path, "--subset", ",".join(map(in_hex, [*kept, " "])))
        assert_keeps({text: line for text, line in source.lines.items()
                      if set(text) <= {*kept, ZWJ, " "}}, subset)


def test_random_fonts_merged_into_another(tmp_path, source):
    base = EmojiFont("\U0001F600\U0001F601" + ZWJ, source.chance.random() < 0.5)
    text = "\U0001F600\u200d\U0001F601"
    base.ligatures({base.glyphs(text): base.add_glyph(1000)})
    path = base.save(tmp_path / "base.ttf", source.table)
    assert_keeps(source.lines | draw_lines(path, [text, *text[::2]]),
                 rebuild(tmp_path, source.path, "--base", path))


def test_random_fonts_given_new_art(tmp_path, source):
    texts = {bare(text): text for text in source.chance.sample(source.texts, 3)}
    manifest, art = art_for(tmp_path / "art", [*texts.values(), "\U0001F600"])
    font = rebuild(tmp_path, manifest, "--base", source.path)
    assert_draws_art(font[0], art)
    assert_keeps(spared_by(source.lines, art), font)


@pytest.fixture(params=SEEDS[:max(4, len(SEEDS) // 3)])
def lettering(request, tmp_path):
    """Four seeds in a row have each table, outlines, and each way to kern."""
    seed = request.param
    return lettering_font(tmp_path / "source.ttf", seed, ["sbix", "CBDT"][seed % 2],
                          [None, None, "glyf", "CFF"][seed % 4], has_kern_table=seed % 3 == 1)


def assert_lettering_kept(source, fonts, characters=CMAP):
    texts = [text for text in lettering_texts() if set(text) <= set(characters)]
    for features in FEATURES:
        before = draw_lines(source, texts, features=features)
        for font in fonts:
            assert changed_texts(before, font, features=features) == [], (font.name, features)


def test_lettering_converted(tmp_path, lettering):
    manifest, _ = art_for(tmp_path / "art", ["\U0001F603", "\U0001F600\u200d\U0001F601"])
    operations = {"tables.ttf": [lettering, "--tables", "CBDT,sbix"], "web.woff2": [lettering],
                  "ttx.ttf": [dumped(tmp_path, lettering, "dump.ttx")],
                  "json.ttf": [dumped(tmp_path, lettering, "dump.json")]}
    if "CFF " not in TTFont(lettering):
        operations["art.ttf"] = [manifest, "--base", lettering]
    assert_lettering_kept(lettering, [build(tmp_path, *arguments, output=name)
                                      for name, arguments in operations.items()])


def test_lettering_subset(tmp_path, lettering):
    chance = random.Random(lettering.read_bytes())
    for count in (len(CMAP) - 1, 8):
        kept = {"A", "V", " ", *chance.sample([*CMAP], count)}
        assert diagnostics("build", lettering, "--subset", ",".join(map(in_hex, kept)), "-o",
                           tmp_path / "part.ttf") == []
        assert_lettering_kept(lettering, [tmp_path / "part.ttf"], kept)


@pytest.mark.parametrize("slices", [1, 3])
def test_lettering_in_a_kit(tmp_path, lettering, slices):
    """Every file draws the text that it has as the source does, and one has all the letters."""
    build(tmp_path, lettering, "--slices", slices, "--apple=false", output="kit/kit.css")
    letters = {c for c in CMAP if c < "\U0001F000"}
    for table in ("cbdt", "sbix"):
        files = {path: set(map(chr, TTFont(path).getBestCmap()))
                 for path in (tmp_path / "kit").glob(f"kit-{table}*.woff2")}
        assert (len(files) > 1) == (slices > 1) and set().union(*files.values()) >= set(CMAP)
        assert any(characters >= letters for characters in files.values())
        for path, characters in files.items():
            assert_lettering_kept(lettering, [path], characters)


def test_lettering_merged_into_another_warns(tmp_path, lettering):
    base = EmojiFont("\U0001F603").save(tmp_path / "base.ttf")
    found = diagnostics("build", lettering, "--base", base, "-o", tmp_path / "out.ttf")
    assert any(d["code"] == "layout-lost" and "-400 units" in d["message"] for d in found)


def assert_survives_everything(folder, source, texts, sample):
    """`sample` is the text to keep in the subset and to give new art."""
    before, tables = draw_lines(source, texts), TTFont(source)
    ppem = max(size for size in FreeType(source).ppems if size < 200)
    if "CBDT" in tables:
        assert_keeps(before, rebuild(folder, source, "--tables", "sbix", "--dedupe", "none"))
    assert_keeps(before, rebuild(folder, source, "--optimize", "none", output="web.woff2"))
    for name in ("dump.ttx", "dump.json"):
        assert_keeps(before, rebuild(folder, dumped(folder, source, name)))
    if "CFF " in tables or ("glyf" in tables and len(tables.reader["glyf"]) > 4):
        return
    whole = rebuild(folder, source, "--subset", "0-10FFFF")
    assert_keeps(before, whole)
    assert not whole[1]
    (folder / "kept.txt").write_text("".join(in_hex(text) + "\n" for text in sample))
    part = rebuild(folder, source, "--subset-file", folder / "kept.txt", output="part.ttf")
    assert_keeps({text: before[text] for text in sample}, part)
    if "advance-mismatch" not in codes(diagnostics("check", source)):
        assert_keeps(before, rebuild(folder, source, "--base", part[0]))
    manifest, art = art_for(folder / "art", [*sample, "\U0001F600\u200d\U0001F601"])
    font = rebuild(folder, manifest, "--base", source, "--size", ART, "--strikes", ppem)
    before = draw_lines(source, texts, ppem)
    assert_keeps(spared_by(before, art), font)
    assert changed_texts({text: before[text] for text in sample}, font[0]) == [*map(in_hex, sample)]


@pytest.mark.slow
def test_debians_noto(tmp_path):
    unknown_flags = ["1F1E6 1F1E6", "1F1FF 1F1FF 1F1E9 1F1EA", "1F3F4 E0078 E0079 E007A E007F"]
    emoji = listed_emoji()[::1 if "BITMAPC_SEEDS" in os.environ else 9]
    texts = [*emoji, *EMOJI, *map(text_of, unknown_flags)]
    assert_survives_everything(tmp_path, installed(NOTO), texts, [EMOJI[2], EMOJI[5], EMOJI[9]])


@pytest.mark.slow
def test_the_corpus(tmp_path, corpus):
    tried = 0
    for path in sorted((corpus / "fonts").glob("*.[to]t[fb]")):
        folder = tmp_path / path.stem
        folder.mkdir()
        checked = subprocess.run([BITMAPC, "check", path], capture_output=True)
        characters = [] if checked.returncode else [*map(chr, TTFont(path).getBestCmap() or {})]
        texts = [text for text in sorted({*characters, *listed_emoji()})
                 if set(text) <= {*characters, "\ufe0f"} and text.isprintable() + len(text) > 1]
        drawn = [text for text, line in draw_lines(path, texts).items()
                 if line.pixels.any()] if texts else []
        if drawn:
            tried += 1
            assert_survives_everything(folder, path, drawn, drawn[-1:])
    assert tried >= 15
