"""Every option of build, over every kind of input: it changes what is written, or is reported."""
import json
import re
import shutil
import subprocess

import pytest

from kit import BITMAPC, ROOT, bitmapc, build, build_diagnostics
from kit.agreement import sbix_records
from kit.art import picture, save_pictures
from kit.pixel import ARROW, HOOK, bdf, glyph, save
from kit.readers import decompile

ON = ["true"]
# An option may be at its default for some input, so one of its values must show.
VALUES = {
    "tables": ["sbix", "CBDT"], "strikes": ["9"], "size": ["12"], "bit-depth": ["8"],
    "filter": ["nearest"], "fit": ["box"], "family": ["Other"], "style": ["Bold"],
    "optimize": ["lossy"], "quality": ["5"], "index-maps": ["shared", "separate"],
    "cache": ["out/cache"], "dedupe": ["none", "merge"], "layout": ["smallest"], "replan": ON,
    "alias-file": ["aliases.txt"], "flags": ["flags"], "unknown-flag": ["flags/DE.png"],
    "digits": ["text", "emoji"], "charset": ["KOI8-R"], "pixel-size": ["11"], "trace": ON,
    "trace-ppem": ["12"], "base": ["other.ttf"], "font-index": ["1"], "subset": ["41,1F600"],
    "subset-file": ["keep.txt"], "split-strikes": ON, "slices": ["2"], "windows": ON,
    "apple": ["true", "false"], "draw-outlines": ON, "max-size": ["100"],
    "json-map": ["out/map.json"], "css-map": ["out/map.css"], "depfile": ["out/font.d"],
    "explain": ["false"], "reversed-sequences": ON, "legacy-private-use": ON,
    "emojicompat": ["metadata.txt"], "cbdt-version": ["2"], "advance-units": ["3000"],
    "fixed-pitch": ["true", "false"]}
ABOUT_THE_RUN = {"output", "werror", "allow", "all-findings", "jobs", "quiet", "diagnostics",
                 "help"}
SOURCES = ["art", "art -o out/font.woff2", "art --optimize lossy --size 20",
           pytest.param("art -o out/font.css", marks=pytest.mark.slow),
           "art --tables sbix", "art --tables EBDT", "art --base other.ttf", "manifest.json",
           "manifest.xml", "cbdt.ttx", "cbdt.ttf", "sbix.ttf", "cbdt.woff2", "pixel.otb",
           "pixel.bdf", "pixel.hex", "pixel.bdf --trace -o out/font.woff2"]
KEYS = json.loads((ROOT / "schema" / "manifest.schema.json").read_text())["properties"]


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    art = folder / "art"
    art.mkdir()
    for name in "1f600 1f44d 1f3fe 2764 1f525 2764-200d-1f525 31-20e3 1f1ef-1f1f5".split():
        picture(name, 200, 160).rotate(20).resize((30, 24)).save(art / f"{name}.png")
    for name in ("1f601", "1f602"):
        shutil.copy(art / "1f600.png", art / f"{name}.png")
    thumb = picture("1f44d", 200, 160).rotate(20).resize((30, 24))
    thumb.point([*range(0, 256, 2)] * 2 + [*range(256)] * 3).save(art / "1f44d-1f3fe.png")
    save_pictures(folder / "flags", ["DE.png"], 24)
    save_pictures(folder / "other", ["1f700.png"], 24)
    save(folder, "263a;1f600\n5a;41\n", "aliases.txt")
    save(folder, "41\n1F600\n", "keep.txt")
    save(folder, "F0001 19 1 1F600\n", "metadata.txt")
    save(folder, '{"sources": "art"}', "manifest.json")
    save(folder, '<ttFont sources="art"/>', "manifest.xml")
    large = [row * 6 for row in ARROW] * 2
    save(folder, bdf([glyph(0x41, large, advance=30), glyph(0x42, HOOK, advance=4),
                      glyph(0xE1, large, advance=30)], charset="ISO8859-1"), "pixel.bdf")
    save(folder, f"0041:{'18' * 16}\n0042:{'18' * 16}\n00E1:{'0FF0' * 16}\n", "pixel.hex")
    build(folder, folder / "other", output="other.ttf")
    build(folder, folder / "pixel.bdf", output="pixel.otb")
    for name, table in (("cbdt.ttf", "CBDT"), ("cbdt.woff2", "CBDT"), ("sbix.ttf", "sbix")):
        build(folder, art, "--tables", table, "--dedupe", "dupe", output=name)
    bitmapc("dump", folder / "cbdt.ttf", "-o", folder / "cbdt.ttx")
    return folder


def outcome(folder, *words):
    """The files and report of a build, and its diagnostics."""
    shutil.rmtree(folder / "out", ignore_errors=True)
    process = subprocess.run([BITMAPC, "build", "-o", "out/font.ttf", "--explain", *words,
                              "--diagnostics=json"], cwd=folder, capture_output=True, text=True)
    assert process.returncode in (0, 1), process.stderr
    found = [json.loads(line) for line in process.stderr.splitlines()]
    assert "internal" not in [line["code"] for line in found], words
    files = {path: path.read_bytes() for path in folder.glob("out/**/*") if path.is_file()}
    return (files, process.stdout), [line for line in found if line["code"] != "summary"]


def test_the_sweep_knows_every_option():
    listed = re.findall(r"^  (?:-\w, )?--([a-z-]+)", bitmapc("build", "--help").stdout, re.M)
    assert set(listed) == set(VALUES) | ABOUT_THE_RUN


@pytest.mark.parametrize("source", SOURCES)
def test_each_option_takes_effect_or_is_reported(inputs, source):
    plain, usual_findings = outcome(inputs, *source.split())
    assert plain[0] and "setting-unused" not in [found["code"] for found in usual_findings]
    silent, slandered = [], []
    for option, values in VALUES.items():
        if f"--{option}" in source.split():
            continue
        shows = False
        for value in values:
            written, findings = outcome(inputs, *source.split(), f"--{option}={value}")
            news = [found for found in findings if found not in usual_findings]
            shows |= written != plain or bool(news)
            if written != plain and any(found["code"] == "setting-unused"
                                        and f"--{option} " in found["message"] for found in news):
                slandered.append(option)
        if not shows:
            silent.append(option)
    assert (silent, slandered) == ([], [])


def key_of(option):
    return re.sub(r"-(\w)", lambda match: match[1].upper(), option)


@pytest.mark.parametrize("manifest", [
    {"sources": "art", "tables": ["CBDT", "sbix"], "optimize": "lossy",
     "strikes": [{"ppem": 20}, {"ppem": 10}], "glyphs": [{"text": "d", "dupe": "1F44D"}]},
    {"base": "cbdt.ttf", "sources": "other"}, {"strikes": [{"bdf": "pixel.bdf"}]}],
    ids=["art", "base", "pixel"])
def test_a_key_means_what_its_flag_means(inputs, manifest):
    options = [option for option in VALUES
               if key_of(option) in KEYS and option not in ("strikes", "subset")]
    assert len(options) > 20
    for option in options:
        value = VALUES[option][0]
        typed = json.loads(value) if value.isdigit() or value == "true" else value
        save(inputs, json.dumps(manifest), "keyed.json")
        by_flag = outcome(inputs, "keyed.json", f"--{option}={value}")
        save(inputs, json.dumps(manifest | {key_of(option): typed}), "keyed.json")
        by_key = outcome(inputs, "keyed.json")
        assert by_flag[0] == by_key[0], option
        assert [d["code"] for d in by_flag[1]] == [d["code"] for d in by_key[1]], option


def test_an_unused_setting_is_a_note_that_says_what_it_needs(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    [by_flag] = build_diagnostics(tmp_path, tmp_path / "art", "--quality", "10", "--werror")
    [by_key] = build_diagnostics(tmp_path, {"sources": "art", "quality": 10})
    for found in (by_flag, by_key):
        assert (found["severity"], found["code"]) == ("note", "setting-unused")
        assert "--optimize lossy" in found["message"]
    assert (by_key["path"], by_key["line"]) == ("quality", 3)


def test_dedupe_none_as_a_key_stores_a_stated_dupe_again(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    font = build(tmp_path, {"sources": "art", "tables": "sbix", "dedupe": "none",
                            "glyphs": [{"text": "d", "dupe": "1F600"}]})
    assert [record[2] for record in sbix_records(decompile(font)).values()] == [b"png "] * 2


def test_a_ppem_has_one_range(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"])
    manifest = {"sources": "art", "tables": "sbix", "dedupe": "merge"}
    by_flag = build(tmp_path, manifest, "--strikes", "65535", output="flag.ttf")
    by_key = build(tmp_path, manifest | {"strikes": [{"ppem": 65535}]})
    assert by_flag.read_bytes() == by_key.read_bytes()
