"""Flags, diagnostics, exit statuses and build-system support."""
import fcntl
import gzip
import json
import os
import pty
import re
import signal
import subprocess
import time

import pytest

from kit import (BITMAPC, EXAMPLES, bitmapc, build, build_diagnostics, codes, diagnostics,
                 write_manifest)
from kit.art import save_pictures
from kit.readers import FreeType

COMMANDS = ["build", "check", "inspect", "diff", "preview", "dump", "init", "completion", "manual"]


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    return tmp_path / "art"


@pytest.mark.parametrize("arguments, mention", [
    (["frob"], "frob"), (["build"], "INPUT"), (["build", "x"], "-o"), (["check", "a", "b"], "many"),
    (["build", "x", "-o"], "--output"),
    (["build", "x", "-o", "y", "--optimise=lossy"], "--optimize"),
    (["build", "x", "-o", "y", "--quality", "101"], "0 to 100"),
    (["build", "x", "-o", "y", "--tables", "CBDT,glyf"], "glyf"),
    (["build", "x", "-o", "y", "--strikes", "32,32"], "once"),
    (["build", "x", "-o", "y", "--dedupe", "yes"], "dupe, merge or none"),
    (["build", "x", "-o", "y", "--bit-depth", "16"], "1, 2, 4, 8 or 32"),
    (["build", "x", "-o", "y", "--max-size", "big"], "900kB"),
    (["build", "x", "-o", "y", "--subset", "1F64F-1F600"], "rising"),
    (["check", "x", "--tables", "sbix"], "--tables, which belongs to build"),
    (["check", "x", "--quite"], "try --quiet"), (["dump", "--ouptut=y"], "try --output"),
    (["build", "--subset-flie"], "try --subset-file"), (["build", "--opt"], "try --optimize"),
    (["build", "-tables"], "try --tables"), (["build", "--stripped"], "see bitmapc build --help"),
    (["biuld"], "try bitmapc build"), (["-j2", "build"], "COMMAND"),
    (["check", "x", "--quiet=no"], "true or false"), (["build", "x", "-o", "-"], "name of a file"),
    (["diff", "x", "y", "--json", "-o", "z.json"], ".html"),
    (["dump", "x", "-o", "y.txt"], ".json, .ttx or .bdf"),
    (["build", "x", "-o", "y.ttf", "--family", "a\udcff"], "not valid UTF-8"),
    (["completion", "csh"], "bash")])
def test_wrong_calls(arguments, mention):
    assert mention in bitmapc(*arguments, expect=2).stderr


def test_help_and_version():
    assert re.fullmatch(r"bitmapc \d+\.\d+\.\d+\n", bitmapc("--version").stdout)
    assert bitmapc(expect=2).stderr == bitmapc("--help").stdout
    for command in COMMANDS:
        assert f"  {command} " in bitmapc("--help").stdout
        assert f"Examples:\n  bitmapc {command}" in bitmapc(command, "--help").stdout


def test_every_flag_in_the_help_is_taken_and_in_the_manual():
    manual = bitmapc("manual").stdout.replace("\\-", "-")
    for command in COMMANDS:
        flags = re.findall(r"^  (?:-., )?(--[\w-]+) (\S*)", bitmapc(command, "-h").stdout, re.M)
        samples = {"LIST": None, "RANGES": "41", "CODES": "sbix-dupe", "": None}
        by_flag = {"--tables": "sbix", "--strikes": "9", "--raise": "1", "--foreground": "red",
                   "--slices": "auto"}
        words = []
        for flag, value in flags:
            assert flag in manual
            sample = by_flag.get(flag) or samples.get(
                value, value.split("|")[0] if "|" in value else "9")
            words += [flag] + [sample] * bool(sample)
        assert "Usage:" in bitmapc(command, *words).stdout


def test_what_looks_like_a_flag_may_be_a_value_or_an_operand():
    for words in (["--family", "--diagnostics=json", "gone"], ["--", "--diagnostics=json"]):
        assert ": error: " in bitmapc("init", *words, expect=1).stderr


@pytest.mark.parametrize("name", ["pebble.bdf", "manifest.json", "1f600.png", "a.sfd", "a.DFONT"])
def test_a_font_is_not_written_under_another_formats_name(tmp_path, art, name):
    (tmp_path / name).write_text("earlier")
    assert codes(diagnostics("build", art, "-o", tmp_path / name, expect=2)) == ["option-invalid"]
    assert (tmp_path / name).read_text() == "earlier"


def test_a_closed_pipe_leaves_no_partial_file(tmp_path, art):
    # More to explain than a pipe holds, so the first fonts are written by the time it closes.
    strikes = ",".join(map(str, range(8, 127)))
    reading, writing = os.pipe()
    fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
    process = subprocess.Popen([BITMAPC, "build", art, "--strikes", strikes, "--split-strikes",
                                "--explain", "-q", "-o", tmp_path / "out" / "font.ttf"],
                               stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    with open(reading) as report:
        assert any("font-9.ttf" in line for line in report)
    assert process.communicate() == (None, b"") and process.returncode == -signal.SIGPIPE
    assert os.listdir(tmp_path / "out") == []


def test_flags_override_the_manifest(tmp_path, art):
    manifest = {"font": {"family": "A"}, "strikes": [{"ppem": 27}], "sources": ["art"]}
    freetype = FreeType(build(tmp_path, manifest, "--family=B", "--strikes", "30,15", "-j=2"))
    assert (freetype.face.family_name, freetype.ppems) == (b"B", [15, 30])


def test_all_faults_come_in_one_run_and_the_output_is_untouched(tmp_path, art):
    (art / "1f601.png").write_bytes((art / "1f601.png").read_bytes()[:-30])
    manifest = write_manifest(tmp_path, {
        "tabels": ["CBDT"], "quality": "high", "font": {"unitsPerEm": 5}, "sources": ["art"],
        "glyphs": [{"unicode": "41", "image": "gone.png"},
                   {"unicode": "42", "image": "art/1f600.png"},
                   {"unicode": "42", "image": "art/1f600.png"}]})
    (tmp_path / "font.ttf").write_text("earlier")
    lines = bitmapc("build", manifest, "-o", tmp_path / "font.ttf", expect=1).stderr.splitlines()
    for mention in ("tabels", "quality", "unitsPerEm", "1f601.png", "gone.png", "U+0042"):
        line, = [line for line in lines if mention in line]
        assert re.fullmatch(r"\S+(\.json:\d+|\.png): error: .+; .+ \[[a-z-]+\]", line)
    assert len(lines) == 6
    assert (tmp_path / "font.ttf").read_text() == "earlier"
    assert sorted(os.listdir(tmp_path)) == ["art", "font.ttf", "manifest.json"]


def test_inputs_that_cannot_be_built(tmp_path, art):
    for name, content in ("notes.txt", b"hello"), ("1f600.svgz", gzip.compress(b"<svg/>")):
        (tmp_path / name).write_bytes(content)
        assert codes(build_diagnostics(tmp_path, tmp_path / name, expect=1)) == ["input-unknown"]
    assert codes(build_diagnostics(tmp_path, tmp_path / "gone", expect=1)) == ["file-unreadable"]
    assert codes(build_diagnostics(tmp_path, {}, expect=1)) == ["no-art"]
    assert codes(build_diagnostics(tmp_path, {}, art, expect=1)) == ["input-not-alone"]


def test_werror_quiet_and_annotations(tmp_path):
    save_pictures(tmp_path / "a,b", ["31-20e3.png"])
    call = ["build", tmp_path / "a,b", "-o", tmp_path / "font.ttf"]
    assert ": error: " in bitmapc(*call, "--werror", "--quiet", expect=1).stderr
    assert not (tmp_path / "font.ttf").exists()
    assert bitmapc(*call, "-q").stderr == ""
    assert bitmapc(*call, "--diagnostics", "github").stderr.startswith(
        f"::warning file={tmp_path}/a%2Cb/31-20e3.png,title=component-blank::plain U+0031")


def test_odd_file_names_stay_inside_their_diagnostic(tmp_path):
    name = os.fsdecode(b'a"\\\n\x1b\xc2\x9b\xff\xed\xa0\x80\xc3\xa9.json')
    found, = diagnostics("build", tmp_path / name, "-o", tmp_path / "font.ttf", expect=1)
    assert found["file"] == f'{tmp_path}/a"\\\n\x1b\x9b\ufffd\ufffd\ufffd\ufffdé.json'
    text = bitmapc("build", tmp_path / name, "-o", tmp_path / "font.ttf", expect=1).stderr
    assert text.count("\n") == 1 and "\x1b" not in text and "\x9b" not in text


def test_progress_on_a_terminal_only(tmp_path, art):
    call = ["build", art, "--optimize", "lossless", "-j1", "-o", tmp_path / "font.ttf"]
    log = bitmapc(*call).stderr
    size = (tmp_path / "font.ttf").stat().st_size
    assert re.fullmatch(rf"5 glyphs, 1 strike, {size} bytes \([1-9]\d* saved\) in [\d.]+ s\n", log)
    ours, theirs = pty.openpty()
    subprocess.run([BITMAPC, *call], stderr=theirs, check=True, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    assert b"] 1 of 2 images" in os.read(ours, 4096)
    os.close(ours)


def rebuilds(tool, folder, *targets):
    process = subprocess.run([tool, *targets], cwd=folder, capture_output=True, text=True,
                             check=True)
    time.sleep(0.02)  # Lets the file system's clock tick.
    return " glyphs, " in process.stdout + process.stderr


@pytest.mark.parametrize("tool", ["make", "ninja"])
@pytest.mark.parametrize("font", ["out/font.ttf", "out/font.css"])
def test_depfile_rebuilds_only_after_a_change(tmp_path, tool, font):
    art = tmp_path / "my art #1"
    save_pictures(art, ["1f600.png", "1f601.png"])
    write_manifest(tmp_path, {"sources": [art.name]})
    command = f"{BITMAPC} build manifest.json -o {font} --depfile out/font.d"
    (tmp_path / "Makefile").write_text(f"{font}:\n\t{command}\n-include out/font.d\n")
    (tmp_path / "build.ninja").write_text(
        f"rule font\n  command = {command}\n  depfile = out/font.d\nbuild {font}: font\n")
    assert rebuilds(tool, tmp_path) and not rebuilds(tool, tmp_path)
    for change in ((art / "1f600.png").touch, (art / "1f601.png").unlink,
                   lambda: save_pictures(art, ["1f602.png"]), (tmp_path / "manifest.json").touch):
        change()
        assert rebuilds(tool, tmp_path) and not rebuilds(tool, tmp_path)


@pytest.mark.parametrize("tool", ["make", "ninja"])
@pytest.mark.parametrize("folder", ["size=32", "100%"])
def test_depfile_with_split_strikes_and_names_that_mean_something_to_make(tmp_path, tool, folder):
    save_pictures(tmp_path / folder, ["1f600.png"])
    command = f"{BITMAPC} build {folder} --strikes 32,16 --split-strikes -o f.ttf --depfile f.d"
    (tmp_path / "Makefile").write_text(
        f"size = kept\nf-16.ttf f-32.ttf:\n\ttest $(size) = kept\n\t{command}\n-include f.d\n")
    (tmp_path / "build.ninja").write_text(
        f"rule font\n  command = {command}\n  depfile = f.d\nbuild f-16.ttf f-32.ttf: font\n")
    for target in ("f-16.ttf", "f-32.ttf", "f-16.ttf"):
        assert rebuilds(tool, tmp_path, target) and not rebuilds(tool, tmp_path, target)
        (tmp_path / folder / "1f600.png").touch()


@pytest.mark.parametrize("tool", ["make", "ninja"])
@pytest.mark.parametrize("folder, readers", [
    ("art (1)", "make ninja"), ("art:", "make ninja"), ("=art", "make ninja"), ("R&", "make"),
    ("Tom's art", "make"), ("R&D", "make"), ("a;b", ""), ("a|b", "")])
def test_a_depfile_works_or_says_why_not(tmp_path, tool, folder, readers):
    save_pictures(tmp_path / folder, ["1f600.png"])
    (tmp_path / "run").write_text(
        f'{BITMAPC} build "{folder}" -o font.ttf --depfile font.d --werror 2>log')
    (tmp_path / "Makefile").write_text("font.ttf:\n\tsh run\n-include font.d\n")
    (tmp_path / "build.ninja").write_text(
        "rule font\n  command = sh run\n  depfile = font.d\nbuild font.ttf: font\n")
    outside_make = {name: value for name, value in os.environ.items() if name != "MAKELEVEL"}

    def runs():
        (tmp_path / "log").unlink(missing_ok=True)
        subprocess.run([tool], cwd=tmp_path, env=outside_make, capture_output=True)
        return (tmp_path / "log").exists()

    assert runs()
    if tool not in readers:
        assert "[depfile-path]" in (tmp_path / "log").read_text()
        assert not (tmp_path / "font.ttf").exists()
        return
    assert not runs()
    os.utime(tmp_path / folder / "1f600.png", (time.time() + 9,) * 2)
    assert runs()


@pytest.mark.parametrize("is_output", [False, True])
@pytest.mark.parametrize("name", ["a\nb", "a\rb", "a;b", "a|b", "a\\#b", "a\\:b", "a\\ b"])
def test_a_path_that_would_break_the_depfile_is_an_error(tmp_path, name, is_output):
    art, font = (tmp_path / "art", tmp_path / f"{name}.ttf") if is_output else (
        tmp_path / name, tmp_path / "font.ttf")
    save_pictures(art, ["1f600.png"])
    found = diagnostics("build", art, "-o", font, "--depfile", tmp_path / "font.d", expect=1)
    assert codes(found) == ["depfile-path"] and list(tmp_path.iterdir()) == [art]


@pytest.mark.parametrize("extension", ["psf", "PSFU", "fnt", "fon", "psf.gz", "pfb", "sfd", "html"])
def test_the_name_of_another_format_is_refused(tmp_path, extension):
    output = tmp_path / f"font.{extension}"
    found = diagnostics("build", EXAMPLES / "pixel/pebble.bdf", "-o", output, expect=2)
    assert codes(found) == ["option-invalid"] and not output.exists()


def test_json_diagnostics_end_with_the_summary(tmp_path):
    process = bitmapc("build", EXAMPLES / "pixel/pebble.bdf", "-o", tmp_path / "font.otb",
                      "--diagnostics", "json")
    last = json.loads(process.stderr.splitlines()[-1])
    assert (last["severity"], last["code"], last["files"]) == ("note", "summary", 1)
    assert last["bytes"] == (tmp_path / "font.otb").stat().st_size


@pytest.mark.parametrize("command", ["", *"build check inspect diff preview dump init".split()])
def test_help_fits_a_terminal(command):
    assert max(map(len, bitmapc(*command.split(), "--help").stdout.splitlines())) <= 80
