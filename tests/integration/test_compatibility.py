"""Calls and files that worked with each release still work, and draw the same.

kit/compatibility/intended.py lists the exceptions.
"""
import json
import re
import shutil
import subprocess
from collections import defaultdict

import pytest

from kit import BITMAPC, ROOT, SANITIZED
from kit.compatibility import COMMITS, released_build, released_source
from kit.compatibility.calls import CALLS, run, save_inputs
from kit.compatibility.comparison import differences
from kit.compatibility.intended import CHANGED_IN_1_1, CHANGED_SINCE_1_1, intended_aspects

pytestmark = pytest.mark.skipif(SANITIZED, reason="the plain build is the one that is released")
each_release = pytest.mark.parametrize("version", COMMITS)


def for_each(cases):
    """Takes the cases of each release."""
    return pytest.mark.parametrize("version, case", [
        (version, case) for version in cases for case in cases[version]])


@pytest.fixture(scope="session")
def inputs(tmp_path_factory):
    folders = {}

    def of(version):
        if version not in folders:
            folder = tmp_path_factory.mktemp("inputs")
            save_inputs(version, folder)
            folders[version] = folder
        return folders[version]

    return of


@pytest.fixture
def released(version):
    return released_build(version) / "bitmapc"


@pytest.fixture
def folder(version, inputs, tmp_path):
    """A folder to work in, with the release's inputs."""
    return shutil.copytree(inputs(version), tmp_path / "work")


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def warnings_of(process):
    return {line["code"] for line in json_lines(process.stderr)
            if line.get("severity") == "warning"}


def set_aside(folder, name):
    """Moves what a call wrote into a folder of its own."""
    (folder / name).mkdir()
    for file in list(folder.glob("out*")):
        file.rename(folder / name / file.name)
    return folder / name


def fonts_in(folder):
    """Lists of paths by name: a font alone, or the slices of a web kit's font."""
    fonts = defaultdict(list)
    for file in sorted(folder.iterdir()):
        if file.suffix in (".ttf", ".otb", ".woff2"):
            is_kit = (folder / "out.css").exists()
            fonts[re.sub(r"-\d+\.", ".", file.name) if is_kit else file.name].append(file)
    return fonts


def promises_of(file):
    """What pages and programs rely on in a style sheet or a map of names."""
    if file.suffix == ".json":
        return set(json.loads(file.read_text()).items())
    return set(re.findall(r'url\(.*?\)(?: format\(.*?\))?(?: tech\(.*?\))?|^\..*'
                          r'|font-(?:family|weight|style): [^;]*', file.read_text(), re.M))


def changes_of(old, new, is_lossy):
    """Between two folders of output, by aspect."""
    missing = [file.name for file in old.iterdir() if not (new / file.name).exists()]
    changes = defaultdict(list, {"files": missing} if missing else {})
    for file in old.iterdir():
        if file.suffix in (".css", ".json") and file.name not in missing:
            changes["maps"] += promises_of(file) - promises_of(new / file.name)
    old_fonts, new_fonts = fonts_in(old), fonts_in(new)
    assert old_fonts
    for name in old_fonts.keys() & new_fonts.keys():
        for aspect, change in differences(old_fonts[name], new_fonts[name], is_lossy).items():
            changes[aspect].append((name, change))
    return changes


@pytest.mark.slow
@for_each(CALLS)
def test_a_build(version, case, released, folder):
    call = f"build {case}" + ("" if " -o " in case else " -o out.ttf")
    before, old = run(released, folder, call), set_aside(folder, "old")
    after, new = run(BITMAPC, folder, call, (0, 1, 2)), set_aside(folder, "new")
    changes = {"status": after.stderr if after.returncode else None,
               "warnings": warnings_of(after) - warnings_of(before)}
    if after.returncode == 0:
        changes |= changes_of(old, new, bool(re.search("lossy|emoji/|kit.json", case)))
    changes = {aspect: change for aspect, change in changes.items() if change}
    required, allowed = intended_aspects(version, case)
    assert required <= set(changes) <= allowed, str(changes)


def test_each_intended_change_belongs_to_a_call():
    assert set(CHANGED_IN_1_1) <= set(CALLS["1.0"]) and set(CHANGED_SINCE_1_1) <= set(CALLS["1.1"])


DUMPED = ["listed.json", "placed.json", "flagged.json", "sheet.json", "composite.json", "raw.json",
          "small.bdf large.bdf"]


@pytest.mark.slow
@pytest.mark.parametrize("form", ["json", "ttx"])
@for_each({"1.0": DUMPED, "1.1": [
    *DUMPED, "named.json", "upright.json", "traced.json", "art --tables SVG",
    "art --tables sbix --apple", "art --emojicompat compat.txt --cbdt-version 2",
    "more --base text.ttf --tables sbix"]})
def test_a_released_dump_builds_the_font_that_it_came_from(case, form, released, folder):
    run(released, folder, f"build {case} -o font.ttf")
    run(released, folder, f"dump font.ttf -o dump/font.{form}")
    before = run(released, folder, f"build dump/font.{form} -o old.ttf")
    after = run(BITMAPC, folder, f"build dump/font.{form} -o new.ttf")
    assert warnings_of(after) <= warnings_of(before)
    font, old, new = ([folder / name] for name in ("font.ttf", "old.ttf", "new.ttf"))
    lost = differences(font, new)
    assert "drawing" not in lost and set(lost) <= set(differences(font, old)), lost


@pytest.mark.slow
@pytest.mark.parametrize("version", ["1.1"])
def test_a_released_bdf_dump(released, folder):
    run(released, folder, "dump pixel.otb -o dump.bdf")
    run(released, folder, "build dump.bdf -o old.otb")
    run(BITMAPC, folder, "build dump.bdf -o new.otb")
    assert differences([folder / "old.otb"], [folder / "new.otb"]) == {}


@pytest.mark.slow
@each_release
def test_a_released_starter_manifest(released, folder):
    run(released, folder, "init art")
    run(released, folder, "build art/manifest.json -o old.ttf")
    run(BITMAPC, folder, "build art/manifest.json -o new.ttf")
    assert differences([folder / "old.ttf"], [folder / "new.ttf"]) == {}


@pytest.mark.slow
@pytest.mark.parametrize("version", ["1.0"])
def test_the_first_releases_cache_is_retired(released, folder):
    """On aarch64 it stored corrupt pictures under keys that every CPU shared."""
    call = "build art --optimize lossy --strikes 20,41 --cache cache -o font.ttf"
    run(released, folder, call)
    stored = list(folder.glob("cache/*/*"))
    run(BITMAPC, folder, call)
    assert len(list(folder.glob("cache/*/*"))) >= 2 * len(stored) > 0


@pytest.mark.slow
@each_release
@pytest.mark.parametrize("call", [
    "art --optimize lossy --strikes 20,41 -o font.ttf", "art --optimize lossless -o font.ttf",
    "art --optimize lossy -o font.woff2", "examples/emoji/manifest.json -o font.ttf",
    "art --tables EBDT --bit-depth 4 --size 16 -o font.ttf", "emoji.ttf --strikes 30 -o font.ttf"])
def test_a_released_cache_is_never_misread(released, folder, call):
    font = folder / call.split()[-1]
    run(BITMAPC, folder, f"build {call}")
    uncached = font.read_bytes()
    run(released, folder, f"build {call} --cache cache")
    assert list(folder.glob("cache/*/*"))
    run(BITMAPC, folder, f"build {call} --cache cache")
    assert font.read_bytes() == uncached


def key_paths(value, prefix=""):
    """Each key with its parents, and the type of what it holds."""
    if isinstance(value, dict):
        return {path for key in value for path in key_paths(value[key], f"{prefix}.{key}")}
    if isinstance(value, list):
        return {path for item in value for path in key_paths(item, f"{prefix}[]")}
    return {f"{prefix}: {type(value).__name__}"}


REPORTS = ["inspect emoji.ttf --json", "inspect other.ttf --json", "inspect pixel.otb --json",
           "diff emoji.ttf other.ttf --json", "check other.ttf", "build missing.json -o font.ttf"]


@pytest.mark.slow
@for_each({"1.0": REPORTS, "1.1": [*REPORTS, "inspect traced.ttf --json", "inspect svg.ttf --json",
                                   "build art -o kit.css"]})
def test_json_keeps_its_keys(case, released, folder):
    before, after = (run(command, folder, case, (0, 1)) for command in (released, BITMAPC))
    old, new = (key_paths({"report": json.loads(process.stdout or "{}"),
                           "diagnostics": json_lines(process.stderr)})
                for process in (before, after))
    assert after.returncode == before.returncode
    assert old <= new


@pytest.mark.slow
@each_release
@pytest.mark.parametrize("command", "build check inspect diff preview dump init".split())
def test_every_flag_remains(released, command):
    old, new = (set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", subprocess.check_output(
        [program, command, "--help"], text=True).partition("Examples:")[0]))
        for program in (released, BITMAPC))
    assert len(old) > 3 and old <= new


@each_release
def test_every_manifest_key_remains(version):
    def keys(tree):
        schema = json.loads((tree / "schema/manifest.schema.json").read_text())
        return {key for path in key_paths(schema) for key in re.findall(r"properties\.(\w+)", path)}

    old = keys(released_source(version))
    assert len(old) > 80 and old <= keys(ROOT)
