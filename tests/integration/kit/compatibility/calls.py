"""Calls of `bitmapc build` as the users of each release wrote them, and the files that they read.

A release's calls never change once it is out.
"""
import json
import shlex
import shutil
import subprocess

from .. import icc
from ..art import picture, save_pictures
from ..bases import saved, text_font
from ..pixel import ARROW, HOOK, bdf, glyph, save
from ..readers import text_of
from . import released_build, released_source

SEQUENCES = ["1f600", "1f601", "2764", "31", "31-20e3", "1f44d", "1f3fe", "1f44d-1f3fe", "1f525",
             "2764-200d-1f525", "1f1f3-1f1f4", "1f3f4", "1f3f4-e0067-e0062-e0065-e006e-e0067-e007f"]
TEXTS = [text_of(sequence.replace("-", " ")) for sequence in [
    *SEQUENCES, "2764-fe0f", "31-fe0f-20e3", "2764-fe0f-200d-1f525", "263a", "1f602", "1f603",
    "1f1e7-1f1fb", "1f1e9-1f1ea", "1f1eb-1f1f7", "1f47b", "1f534", "e000", "20", "30", "41",
    "42", "43", "66-69"]]

MANIFESTS_1_0 = {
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
MANIFESTS_1_1 = {
    "named": {"sources": "more", "font": {
        "family": "Named", "style": "Wide", "weight": 600, "widthClass": 7, "vendor": "TEST",
        "copyright": "c", "designer": "d", "license": "l", "unitsPerEm": 1000, "ascender": 900,
        "descender": -300, "lineGap": 50, "xHeight": 450, "capHeight": 700, "spaceWidth": 333,
        "underlinePosition": -90, "underlineThickness": 40}},
    "upright": {"sources": "more", "font": {"verticalAdvance": 2500},
                "strikes": [{"ppem": 41, "verticalBearingX": -24, "verticalBearingY": 2}]},
    "kit": {"sources": ["art", "more/1f602.png"], "slices": 2, "optimize": "lossy", "apple": True,
            "jsonMap": "out.json", "font": {"family": "Kit", "style": "Bold"}},
    "traced": {"strikes": [{"bdf": "small.bdf"}, {"bdf": "large.bdf"}], "trace": True,
               "tracePpem": 13, "font": {"unitsPerEm": 1300}},
}

CALLS_1_0 = [
    *(f"{name}.json" for name in MANIFESTS_1_0),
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
CALLS_1_1 = [
    *(f"{name}.json" for name in MANIFESTS_1_1 if name != "kit"),
    "art -o out.css", "art --slices 3 --family Sliced -o out.css", "kit.json -o out.css",
    "art --optimize lossy --digits emoji -o out.css", "art --strikes 20,41 --apple -o out.css",
    "art --tables CBDT,SVG -o out.css", "art --subset 1F600-1F601 -o out.css",
    "art --json-map out.json --css-map out-names.css -o out.css", "emoji.ttf -o out.css",
    "sbix.ttf --slices 2 -o out.css", "more --base emoji.ttf -o out.css", "small.bdf -o out.css",
    "small.bdf large.bdf -o out.css", "examples/grey/manifest.json --trace=false -o out.css",
    "examples/pixel/manifest.json -o out.css", "traced.ttf -o out.css",
    "small.bdf --trace", "small.bdf --trace -o out.woff2", "small.bdf large.bdf --trace",
    "small.bdf large.bdf --trace-ppem 13 --trace", "glyphs.hex --trace", "pixel.otb --trace",
    "more --tables EBDT --bit-depth 1 --size 16 --trace", "traced.ttf", "traced.ttf --trace=false",
    "traced.ttf --subset 41", "traced.ttf -o out.woff2", "traced.woff2",
    "art --tables SVG", "art --tables CBDT,SVG -o out.woff2", "svg.ttf", "svg.ttf --tables CBDT",
    "art --tables sbix --apple", "art small --fit box", "more --digits text",
    "art --optimize lossy --index-maps shared", "art --reversed-sequences --legacy-private-use",
    "art --emojicompat compat.txt", "art --cbdt-version 2", "art --advance-units 2550",
    "art --fixed-pitch", "small.bdf --pixel-size 14", "art --json-map out.json",
    "art small --werror --allow art-sizes-differ", "emoji.ttf --family Renamed",
]
CALLS = {"1.0": CALLS_1_0, "1.1": CALLS_1_0 + CALLS_1_1}

# Fonts that the release builds, for calls to read.
FONTS_1_0 = ["art --strikes 20,41 -o emoji.ttf", "small -o small.ttf", "small.bdf -o pixel.otb",
             "art --tables sbix --strikes 41,82 --size 96 -o sbix.ttf",
             "more --tables CBDT,sbix --family Other -o other.ttf"]
FONTS_1_1 = ["small.bdf --trace -o traced.ttf", "small.bdf --trace -o traced.woff2",
             "art --tables SVG -o svg.ttf"]
FONTS = {"1.0": FONTS_1_0, "1.1": FONTS_1_0 + FONTS_1_1}


def run(command, folder, call, statuses=(0,)):
    process = subprocess.run([command, *shlex.split(call), "--diagnostics", "json"], cwd=folder,
                             capture_output=True, text=True)
    assert process.returncode in statuses, process.stderr
    return process


def save_inputs(version, folder):
    shutil.copytree(released_source(version) / "examples", folder / "examples")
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
    save(folder, "F0001 19 1 1F600\nF0002 25 2 1F44D 1F3FE\n", "compat.txt")
    save(folder, "1F600\n1F44D 1F3FE\n", "keep.txt")
    save(folder, bdf([glyph(65, ARROW), glyph(66, HOOK)]), "small.bdf")
    save(folder, bdf([glyph(65, HOOK, advance=12), glyph(66, ARROW, advance=12)], 26), "large.bdf")
    save(folder, f"0041:{'18' * 16}\n0042:{'F00F' * 16}\n", "glyphs.hex")
    saved(folder, text_font(), "text.ttf")
    for name, manifest in (MANIFESTS_1_0 | MANIFESTS_1_1).items():
        save(folder, json.dumps(manifest), f"{name}.json")
    for call in FONTS[version]:
        run(released_build(version) / "bitmapc", folder, f"build {call}")
