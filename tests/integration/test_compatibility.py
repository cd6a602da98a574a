"""What worked with the release still works, and draws the same. INTENDED lists the exceptions."""
import ctypes
import json
import os
import re
import shlex
import shutil
import subprocess

import freetype
import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import BITMAPC, ROOT, SANITIZED, icc
from kit.art import picture, save_pictures
from kit.bases import saved, text_font
from kit.pixel import ARROW, HOOK, bdf, glyph, save
from kit.readers import bitmap_pixels, shape, text_of
from kit.release import released_tree

pytestmark = pytest.mark.skipif(SANITIZED, reason="the plain build is the one that is released")

SEQUENCES = ["1f600", "1f601", "2764", "31", "31-20e3", "1f44d", "1f3fe", "1f44d-1f3fe", "1f525",
             "2764-200d-1f525", "1f1f3-1f1f4", "1f3f4", "1f3f4-e0067-e0062-e0065-e006e-e0067-e007f"]
TEXTS = [text_of(sequence.replace("-", " ")) for sequence in [
    *SEQUENCES, "2764-fe0f", "31-fe0f-20e3", "2764-fe0f-200d-1f525", "263a", "1f602", "1f603",
    "1f1e7-1f1fb", "1f1e9-1f1ea", "1f1eb-1f1f7", "1f47b", "1f534", "e000", "20", "30", "41",
    "42", "43", "66-69"]]

MANIFESTS = {
    "listed": {"sources": ["art"], "tables": ["CBDT", "sbix"],
               "strikes": [{"ppem": 41}, {"ppem": 20}], "aliases": {"263A": "1F600"},
               "font": {"family": "Listed", "style": "Bold Italic", "version": "2.5"}},
    "sized": {"sources": ["art"], "strikes": [{"size": 48}, {"size": 24}], "filter": "nearest"},
    "one-size": {"sources": "more", "strikes": [{"size": 44}]},
    "mixed": {"sources": "huge", "tables": "sbix", "strikes": [{"ppem": 41}, {"size": 24}]},
    "per-table": {"sources": "more", "tables": ["CBDT", "sbix"],
                  "strikes": [{"size": 70, "tables": "sbix"}, {"size": 48, "tables": "CBDT"}]},
    "ppem-per-table": {"sources": "more", "tables": ["CBDT", "sbix"],
                       "strikes": [{"ppem": 60, "tables": "sbix"}, {"ppem": 41, "tables": "CBDT"}]},
    "spaced": {"sources": "square", "strikes": [
        {"ppem": 41, "size": 44, "advance": 56, "lineMetrics": {"ascender": 40}}]},
    "grey": {"sources": "more", "tables": "EBDT", "strikes": [{"ppem": 41, "bitDepth": 8}]},
    "lowered": {"sources": "more", "glyphs": [{"unicode": "1F602", "bearingY": 20}]},
    "lowered-sizes": {"sources": "more", "strikes": [{"ppem": 41}, {"size": 24}],
                      "glyphs": [{"unicode": "1F602", "bearingY": 20}]},
    "twin": {"sources": "more", "glyphs": [{"unicode": "E000", "dupe": "1F602"}]},
    "redrawn": {"strikes": [{"ppem": 41, "sources": "more"}, {"ppem": 20}], "glyphs": [
        {"unicode": "1F601", "images": {"20": "small/1f602.png"}}]},
    "own-art": {"strikes": [{"sources": "more", "lineMetrics": {"ascender": 40, "descender": -9}}]},
    "any-size": {"sources": "more", "tables": "sbix", "strikes": [{"ppi": 72}, {"ppi": 144}]},
    "placed": {"font": {"unitsPerEm": 1000, "ascender": 800, "descender": -200, "space": False},
               "tables": "sbix", "strikes": [{"ppem": 48}, {"ppem": 24, "ppi": 144}],
               "glyphs": [{"unicode": "1F600", "name": "grin", "image": "art/1f600.png",
                           "bearingX": 2, "bearingY": 40, "advance": 56},
                          {"unicode": "1F601", "dupe": "grin"},
                          {"text": "A", "images": {"48": "art/31.png", "24": "small/1f602.png"}},
                          {"unicode": "E000", "image": "art/2764.png", "advanceUnits": 1200}]},
    "flagged": {"sources": ["art/*.png"], "exclude": "1f601.png", "flags": "flags",
                "unknownFlag": "more/1f602.png", "aliasFile": "aliases.txt", "dedupe": "merge",
                "windows": True, "maxSize": "1 MB"},
    "sheet": {"tables": ["EBDT", "bdat"], "layout": "smallest", "strikes": [
        {"ppem": 8, "bitDepth": 2, "lineMetrics": {"ascender": 7, "descender": -1},
         "sheets": [{"image": "sheet.png", "cellWidth": 6, "cellHeight": 8, "unicode": "41-43"}]}],
        "scaledStrikes": [{"ppem": 16, "substitutePpem": 8}]},
    "composite": {"strikes": [{"bdf": "small.bdf"}], "glyphs": [
        {"unicode": "43", "advance": 6, "bearingX": 0, "bearingY": 6,
         "components": [{"glyph": "41", "x": 0, "y": 0}, {"glyph": "42", "x": 1, "y": 2}]}]},
    "raw": {"sources": "more", "strikes": [{"ppem": 41, "raw": True}]},
    "added": {"base": "emoji.ttf", "sources": "more", "subset": {"ranges": "1F600-1F603"}},
}

CALLS = [
    *(f"{name}.json" for name in MANIFESTS),
    *(f"examples/{name}/manifest.json" for name in ("emoji", "grey", "pixel")),
    "examples/emoji/font.xml", "examples/emoji/art",
    "with-webp", "display-p3 --tables sbix", "variable", "art small",
    "art", "art/1f600.png more", "art --tables sbix --draw-outlines", "art --windows",
    "art --tables CBDT,sbix --strikes 16,32,41", "art --strikes 20", "art --size 32",
    "art --size 64 --strikes 27,55 --filter nearest", "art --tables EBDT --bit-depth 8 --size 16",
    "art --optimize lossless", "art --optimize lossy", "art --optimize lossy --quality 95 -j 1",
    "art --dedupe none", "art --dedupe dupe --layout smallest", "art --family F --style Light",
    "art --subset 1F600-1F601,2764", "art --subset-file keep.txt", "art --alias-file aliases.txt",
    "art --flags flags --unknown-flag more/1f602.png", "art -o out.woff2",
    "art --strikes 20,41 --split-strikes", "art --max-size 1MiB --depfile out.d --explain",
    "listed.json --strikes 20", "listed.json --strikes 41,30", "listed.json --strikes 20,60",
    "listed.json --size 40", "listed.json --tables sbix --windows=false",
    "listed.json --strikes 30", "listed.json --strikes 60", "listed.json --size 40 --strikes 30",
    "one-size.json --size 40", "one-size.json --base emoji.ttf",
    "one-size.json --strikes 44", "one-size.json --strikes 30", "one-size.json --strikes 16",
    "one-size.json --strikes 20,41", "one-size.json --strikes 20 --size 30",
    "mixed.json --strikes 20", "mixed.json --strikes 60 --tables CBDT",
    "per-table.json --strikes 36",
    "spaced.json --strikes 20", "spaced.json --strikes 20 --size 40", "spaced.json --strikes 20,41",
    "grey.json --strikes 20,41", "lowered.json --base sbix.ttf --strikes 41",
    "lowered-sizes.json --strikes 20", "redrawn.json --base emoji.ttf", "twin.json --base sbix.ttf",
    "own-art.json --strikes 41,60", "ppem-per-table.json --tables CBDT --strikes 41",
    "small.ttf --base emoji.ttf",
    "own-art.json", "own-art.json --strikes 48", "own-art.json --base emoji.ttf",
    "any-size.json --strikes 20,41", "sized.json --base emoji.ttf", "small.bdf --strikes 13,20",
    "small.bdf --strikes 13,39 --filter smooth", "small.bdf --strikes 13,52",
    "more --base emoji.ttf --strikes 20", "more --base emoji.ttf --strikes 36",
    "placed.json --tables CBDT --strikes 48", "small.bdf large.bdf -o out.otb",
    "small.bdf large.bdf --split-strikes -o out.otb", "small.bdf --tables CBDT --bit-depth 1",
    "small.bdf --charset ISO8859-1", "small.bdf large.bdf --strikes 13", "glyphs.hex",
    "emoji.ttf", "emoji.ttf --tables sbix --optimize lossless", "emoji.ttf --strikes 20",
    "emoji.ttf --replan -o out.woff2", "emoji.ttf --subset 1F44D,1F3FE,1F600",
    "more --base emoji.ttf", "more --base emoji.ttf --tables CBDT,sbix",
    "more --base emoji.ttf --strikes 41", "small.bdf --base text.ttf",
    "more --base text.ttf --tables sbix", "emoji.ttf --base text.ttf --tables sbix --font-index 0",
]

# The aspects of a call that have changed on purpose: "status", "warnings", "names" or "drawing".
LETTERS_VANISH = {"warnings": "sbix hides a text font's letters from FreeType"}
OUT_OF_PROPORTION = {"drawing": "master art went unscaled into a ppem that the source lacks"}
ONE_ADVANCE = {"drawing": "new glyphs had another advance than all the base's pictures"}
ONE_HEIGHT = {"drawing": "a strike without a ppem gave its art one height at every ppem"}
INTENDED = {
    "one-size.json --strikes 16": ONE_HEIGHT,
    "one-size.json --strikes 20,41": ONE_HEIGHT,
    "own-art.json --strikes 41,60": ONE_HEIGHT,
    "mixed.json --strikes 60 --tables CBDT": ONE_HEIGHT,
    "lowered-sizes.json --strikes 20": {"drawing": "the art was halved, and its bearing was not"},
    "ppem-per-table.json --tables CBDT --strikes 41": {
        "drawing": "naming a strike shrank its art, to suit a table that is not built"},
    "small.ttf --base emoji.ttf": {"drawing": "a font's pictures missed the size of the base's"},
    "twin.json --base sbix.ttf": {"warnings": "Chromium draws an sbix dupe blank in a base too"},
    "display-p3 --tables sbix": {"drawing": "FreeType took a Display P3 picture for sRGB"},
    "variable": {"drawing": "a CSS variable in SVG drew black"},
    "art small": {"warnings": "a picture of half the usual size went without a word"},
    "one-size.json --base emoji.ttf": ONE_ADVANCE,
    "more --base emoji.ttf --strikes 20": ONE_ADVANCE,
    "small.bdf --strikes 13,52": {"drawing": "whole multiples of one-bit pixels were smoothed"},
    "listed.json --strikes 30": OUT_OF_PROPORTION,
    "more --base emoji.ttf --strikes 36": OUT_OF_PROPORTION,
    "sized.json --base emoji.ttf": {"drawing": "the last size went to the base's largest strike"},
    "more --base text.ttf --tables sbix": LETTERS_VANISH,
    "emoji.ttf --base text.ttf --tables sbix --font-index 0": LETTERS_VANISH,
}


@pytest.fixture(scope="module")
def release():
    return released_tree()


@pytest.fixture(scope="module")
def inputs(release, tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    shutil.copytree(release / "examples", folder / "examples")
    save_pictures(folder / "art", [f"{name}.png" for name in SEQUENCES], 48)
    save_pictures(folder / "more", ["1f601.png", "1f602.png", "1f603.png"], 48)
    picture("other", 48).save(folder / "more" / "1f601.png")
    save_pictures(folder / "small", ["1f602.png"], 24)
    save_pictures(folder / "huge", ["1f602.png"], 300)
    save_pictures(folder / "flags", ["DE.png"], 48, 36)
    save_pictures(folder / "with-webp", ["1f600.png", "1f600.webp", "banner.gif"], 48)
    for name in ("display-p3", "variable", "square"):
        (folder / name).mkdir()
    picture(0).save(folder / "display-p3" / "1f600.png", icc_profile=icc.rgb(icc.DISPLAY_P3))
    save(folder, '<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="var(--a, red)"/></svg>',
         "variable/1f600.svg")
    save(folder, '<svg viewBox="0 0 1 1"><rect width="1" height="1"/></svg>', "square/1f600.svg")
    picture("sheet", 18, 8).save(folder / "sheet.png")
    save(folder, "263a;1f600\n1f1e7_1f1fb;1f1f3_1f1f4\n", "aliases.txt")
    save(folder, "1F600\n1F44D 1F3FE\n", "keep.txt")
    save(folder, bdf([glyph(65, ARROW), glyph(66, HOOK)]), "small.bdf")
    save(folder, bdf([glyph(65, HOOK, advance=12), glyph(66, ARROW, advance=12)], 26), "large.bdf")
    save(folder, f"0041:{'18' * 16}\n0042:{'F00F' * 16}\n", "glyphs.hex")
    saved(folder, text_font(), "text.ttf")
    for name, manifest in MANIFESTS.items():
        save(folder, json.dumps(manifest), f"{name}.json")
    run(release / "build/bitmapc", folder, "build art --strikes 20,41 -o emoji.ttf")
    run(release / "build/bitmapc", folder, "build small -o small.ttf")
    run(release / "build/bitmapc", folder,
        "build art --tables sbix --strikes 41,82 --size 96 -o sbix.ttf")
    return folder


@pytest.fixture
def both(release, inputs, tmp_path):
    """The released command and ours, each with a copy of the inputs."""
    return [(command, shutil.copytree(inputs, tmp_path / name))
            for name, command in (("old", release / "build/bitmapc"), ("new", BITMAPC))]


def run(command, folder, call, statuses=(0,)):
    process = subprocess.run([command, *shlex.split(call), "--diagnostics", "json"], cwd=folder,
                             capture_output=True, text=True)
    assert process.returncode in statuses, process.stderr
    return process


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def warnings_of(process):
    return {line["code"] for line in json_lines(process.stderr)
            if line.get("severity") == "warning"}


def drawing(font):
    """For each strike and text: the advances, and each picture's place and pixels."""
    if font.suffix == ".woff2":
        subprocess.run(["woff2_decompress", font], check=True, capture_output=True)
        font = font.with_suffix(".ttf")
    face, lines, drawn = freetype.Face(str(font)), shape(font, TEXTS), {}
    for strike, size in enumerate(face.available_sizes):
        face.select_size(strike)
        drawn[size.y_ppem, "line"] = [((face.size.ascender, face.size.descender), numpy.zeros(0))]
        for text, line in zip(TEXTS, lines):
            drawn[size.y_ppem, text] = [draw(face, placed) for placed in line]
    return drawn


def draw(face, placed):
    try:
        face.load_glyph(placed["g"], freetype.FT_LOAD_COLOR | freetype.FT_LOAD_RENDER)
    except freetype.FT_Exception:
        return (placed["ax"],), numpy.zeros(0)
    slot = face.glyph
    return ((placed["ax"], slot.advance.x, slot.bitmap_left, slot.bitmap_top),
            bitmap_pixels(slot.bitmap).astype(int))


def drawn_differently(old_font, new_font, is_lossy=False):
    """A lossy encoder may choose other colours, so there the mean error is bounded."""
    def alike(old, new):
        return (old[0] == new[0] and old[1].shape == new[1].shape
                and abs(old[1] - new[1]).sum() <= 2 * is_lossy * old[1].size)

    old, new = drawing(old_font), drawing(new_font)
    assert any(pixels.any() for line in old.values() for _, pixels in line)
    return [key for key in {*old, *new} if len(old.get(key, [])) != len(new.get(key, []))
            or not all(map(alike, old[key], new[key]))]


def identity(path):
    font = TTFont(path)
    return ([font["name"].getDebugName(number) for number in range(7)], font["OS/2"].usWeightClass,
            font["OS/2"].fsSelection, font["head"].unitsPerEm, font["post"].isFixedPitch)


@pytest.mark.parametrize("call", CALLS)
def test_a_build(both, call):
    full_call = f"build {call}" + ("" if " -o " in call else " -o out.ttf")
    (released, old), (ours, new) = both
    before, after = run(released, old, full_call), run(ours, new, full_call, (0, 1, 2))
    changes = {"status": after.stderr if after.returncode else None,
               "warnings": warnings_of(after) - warnings_of(before)}
    fonts = [font.name for font in old.glob("out*") if font.suffix != ".d"]
    assert fonts
    if after.returncode == 0:
        changes["names"] = [name for name in fonts if identity(old / name) != identity(new / name)]
        changes["drawing"] = [key for name in fonts for key in drawn_differently(
            old / name, new / name, "lossy" in call or "emoji/" in call)]
    changes = {aspect: change for aspect, change in changes.items() if change}
    assert set(changes) == set(INTENDED.get(call, {})), changes


@pytest.mark.parametrize("form", ["json", "ttx"])
@pytest.mark.parametrize("source", ["listed.json", "placed.json", "flagged.json", "sheet.json",
                                    "composite.json", "raw.json", "small.bdf large.bdf"])
def test_a_released_dump_builds_the_font_that_it_came_from(both, source, form):
    (released, folder), (ours, _) = both
    run(released, folder, f"build {source} -o font.ttf")
    run(released, folder, f"dump font.ttf -o dump/font.{form}")
    before = run(released, folder, f"build dump/font.{form} -o old.ttf")
    after = run(ours, folder, f"build dump/font.{form} -o new.ttf")
    assert warnings_of(after) <= warnings_of(before)
    assert drawn_differently(folder / "font.ttf", folder / "new.ttf") == []


def test_a_released_starter_manifest(both):
    (released, folder), (ours, _) = both
    run(released, folder, "init art")
    run(released, folder, "build art/manifest.json -o old.ttf")
    run(ours, folder, "build art/manifest.json -o new.ttf")
    assert drawn_differently(folder / "old.ttf", folder / "new.ttf") == []


def test_the_released_cache_is_retired(both):
    """On aarch64 the release stored corrupt pictures under keys that every CPU shared."""
    (released, folder), (ours, _) = both
    call = "build art --optimize lossy --strikes 20,41 --cache cache -o font.ttf"
    run(released, folder, call)
    stored = list(folder.glob("cache/*/*"))
    run(ours, folder, call)
    assert len(list(folder.glob("cache/*/*"))) >= 2 * len(stored) > 0


def key_paths(value, prefix=""):
    """Each key with its parents, and the type of what it holds."""
    if isinstance(value, dict):
        return {path for key in value for path in key_paths(value[key], f"{prefix}.{key}")}
    if isinstance(value, list):
        return {path for item in value for path in key_paths(item, f"{prefix}[]")}
    return {f"{prefix}: {type(value).__name__}"}


@pytest.mark.parametrize("call", ["inspect emoji.ttf --json", "inspect other.ttf --json",
                                  "inspect pixel.otb --json", "diff emoji.ttf other.ttf --json",
                                  "check other.ttf", "build missing.json -o font.ttf"])
def test_json_keeps_its_keys(both, call):
    (released, folder), (ours, _) = both
    run(released, folder, "build more --tables CBDT,sbix --family Other -o other.ttf")
    run(released, folder, "build small.bdf -o pixel.otb")
    before, after = (run(command, folder, call, (0, 1)) for command in (released, ours))
    old, new = (key_paths({"report": json.loads(process.stdout or "{}"),
                           "diagnostics": json_lines(process.stderr)})
                for process in (before, after))
    assert after.returncode == before.returncode
    assert old <= new


@pytest.mark.parametrize("command", "build check inspect diff preview dump init".split())
def test_every_flag_remains(release, command):
    old, new = (set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", subprocess.check_output(
        [program, command, "--help"], text=True).partition("Examples:")[0]))
        for program in (release / "build/bitmapc", BITMAPC))
    assert len(old) > 3 and old <= new


def test_every_manifest_key_remains(release):
    def keys(tree):
        schema = json.loads((tree / "schema/manifest.schema.json").read_text())
        return {key for path in key_paths(schema) for key in re.findall(r"properties\.(\w+)", path)}

    old = keys(release)
    assert len(old) > 80 and old <= keys(ROOT)


def test_every_symbol_remains(release):
    old, new = (set(re.findall(r" T (\w+)", subprocess.check_output(
        ["nm", "-D", "--defined-only", folder / "libbitmapc.so.1"], text=True)))
        for folder in (release / "build", BITMAPC.parent))
    assert "bmc_build" in old and old <= new


def test_a_program_linked_with_the_release_runs_on_our_library(release, tmp_path):
    subprocess.run(["cc", release / "examples/library/from_memory.c", "-o", tmp_path / "program",
                    f"-I{release}/compiler/include", f"-L{release}/build", "-lbitmapc"], check=True)
    for name, folder in (("old.ttf", release / "build"), ("new.ttf", BITMAPC.parent)):
        subprocess.run([tmp_path / "program", tmp_path / name], check=True,
                       env=os.environ | {"LD_LIBRARY_PATH": str(folder)})
    assert drawn_differently(tmp_path / "old.ttf", tmp_path / "new.ttf") == []


def test_the_option_of_a_preview_leaves_later_commands_alone(inputs, tmp_path):
    library = ctypes.CDLL(str(BITMAPC.parent / "libbitmapc.so.1"))
    library.bmc_context_create.restype = ctypes.c_void_p
    context, font = ctypes.c_void_p(library.bmc_context_create()), tmp_path / "font.otb"
    assert library.bmc_context_set(context, b"ppem", b"20") == 0
    assert library.bmc_add_path(context, bytes(inputs / "small.bdf")) == 0
    assert library.bmc_build(context, bytes(font)) == 0
    assert library.bmc_dump(context, bytes(font), bytes(tmp_path / "font.json")) == 0
    library.bmc_context_destroy(context)
    assert [size.y_ppem for size in freetype.Face(str(font)).available_sizes] == [13 * 64]
