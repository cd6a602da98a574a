"""Failed allocations and writes, signals and races leave the earlier font whole."""
import base64
import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from kit import BITMAPC, ROOT, bitmapc, build, codes, diagnostics, icc, write_manifest
from kit.art import picture, save_pictures

SWEEP = BITMAPC.parent / "tests" / "sweep"
BDF = """STARTFONT 2.1
FONT -x-Tiny-Medium-R-Normal--4-40-75-75-C-40-KOI8-R
SIZE 4 75 75
FONTBOUNDINGBOX 3 3 0 0
CHARS 2
STARTCHAR a\nENCODING 193\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\nE0\nA0\nE0\nENDCHAR
STARTCHAR extra\nENCODING -1\nDWIDTH 4 0\nBBX 2 2 0 0\nBITMAP\nC0\n40\nENDCHAR
ENDFONT
"""


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    save_pictures(folder / "art", ["1f600.png", "1f468-200d-1f4bb.png"], 12)
    save_pictures(folder / "more", ["1f601.png", "1f600-200d-1f601.png"], 12)
    picture("1f600.png", 12).save(folder / "art" / "2764-fe0f.png")
    save_pictures(folder / "formats", ["1f600.webp", "1f600.gif", "1f601.gif"], 12)
    exif = Image.Exif()
    exif[274] = 6
    picture(0, 12).convert("RGB").save(folder / "formats" / "1f602.jpg", exif=exif,
                                       icc_profile=icc.rgb(icc.DISPLAY_P3))
    picture(1, 12).save(folder / "formats" / "1f603.png", icc_profile=icc.rgb(icc.DISPLAY_P3))
    webp = base64.b64encode((folder / "formats" / "1f600.webp").read_bytes()).decode()
    (folder / "formats" / "1f604.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" style="--a:1;FILL:red">'
        f'<image width="var(--a)" height="1" href="data:;base64,{webp}"/></svg>')
    save_pictures(folder / "fluent" / "Hero" / "3D", ["hero.png"], 12)
    (folder / "fluent" / "Hero" / "metadata.json").write_text('{"unicode": "1f469 1f680"}')
    (folder / "aliases.txt").write_text("263a;1f600\n")
    (folder / "compat.txt").write_text("F0001 19 1 1F600\nF0002 25 2 1F468 200D 1F4BB\n")
    build(folder, folder / "art", "--emojicompat", folder / "compat.txt", output="compat.ttf")
    (folder / "tiny.bdf").write_text(BDF)
    build(folder, folder / "tiny.bdf", output="tiny.otb")
    for name in ("traced.ttf", "traced.woff2", "traced.woff"):
        build(folder, folder / "tiny.bdf", "--trace", output=name)
    bitmapc("build", folder / "tiny.otb", folder / "traced.ttf", "-o", folder / "two.ttc")
    for seed in ("sfd/references.sfd", "sfd/grey-and-outlines.sfd", "kbitx/plain.kbitx"):
        shutil.copy(ROOT / "tests/fuzz/seeds" / seed, folder)
    shutil.copytree(ROOT / "tests/fuzz/seeds/site_text", folder / "site")
    (folder / "dot").mkdir()
    Image.new("1", (4, 4)).save(folder / "dot" / "002e.png")
    (folder / "tiny.hex").write_text("0041:" + "18" * 16 + "\n")
    manifest = write_manifest(folder, {
        "font": {"family": "Faults", "copyright": "none"}, "tables": ["CBDT", "sbix", "EBDT"],
        "strikes": [{"ppem": 10}, {"ppem": 5}], "sources": ["art"], "aliasFile": "aliases.txt",
        "glyphs": [{"name": "twin", "text": "t", "dupe": "1F600"}]})
    font = build(folder, manifest)
    build(folder, folder / "more", "--base", font, output="larger.ttf")
    build(folder, manifest, output="font.woff2")
    build(folder, folder / "art", "--tables", "SVG", output="svg.ttf")
    shutil.copy(ROOT / "tests/fuzz/seeds/font_input/colr-and-svg.ttf", folder)
    (folder / "refine.json").write_text("""{"base": "font.ttf", "glyphs": [
        {"unicode": "1F600", "bearingY": 7, "images": {"5": {"originX": 1}}},
        {"text": "u", "dupe": "2764"}]}""")
    (folder / "GSUB").write_bytes(b"\0\1" + bytes(8))
    (folder / "extra.json").write_text('{"sources": "more", "extraTables": {"GSUB": "GSUB"}}')
    (folder / "size.json").write_text("""{"base": "font.ttf", "unknownFlag": "more/1f601.png",
        "glyphs": [{"unicode": "1F602", "images": {"10": "art/1f600.png"}}]}""")
    bitmapc("dump", font, "-o", folder / "font.ttx")
    return folder


@pytest.mark.parametrize("kind", ["allocations", "writes"])
@pytest.mark.parametrize("call", [
    "build manifest.json a.ttf optimize lossless explain true depfile {out}/a.d",
    "build art a.woff2 optimize lossy cache {out}/cache subset 1F600",
    pytest.param("build dot a.css slices 2", marks=pytest.mark.slow),
    pytest.param("build formats a.ttf", marks=pytest.mark.slow),
    "build art a.ttf subset-text site",
    "build svg.ttf a.ttf", "build tiny.bdf a.css",
    "build fluent a.ttf json-map {out}/a.json css-map {out}/a.css",
    "build tiny.bdf a.woff2 trace true", "build traced.woff2 a.ttf", "check traced.ttf unused",
    "build tiny.otb a.ttf trace true", "dump tiny.otb a.bdf", "build dot a.ttf trace true",
    "build references.sfd a.woff trace true windows true", "build grey-and-outlines.sfd a.otb",
    "build plain.kbitx a.otb", "build traced.woff a.ttf", "build two.ttc a.ttc",
    "build tiny.bdf a.otb", "build tiny.hex a.otb", "build font.ttx a.ttf",
    "build font.woff2 a.ttf tables sbix", "build more a.ttf base font.ttf family Other",
    "build art a.ttf emojicompat compat.txt reversed-sequences true legacy-private-use true",
    "build compat.ttf a.ttf subset 1F600", "check compat.ttf unused",
    "build extra.json a.ttf", "build size.json a.ttf", "build art a.ttf base colr-and-svg.ttf",
    "build refine.json a.ttf", "dump font.ttf a.json", "dump font.ttf a.ttx",
    "check font.ttf unused", "inspect font.ttf unused",
    "inspect font.ttf unused json true", "preview font.ttf a.png", "preview font.ttf a.html",
    "diff font.ttf a.html against larger.ttf"])
def test_every_fault_point(inputs, tmp_path, kind, call, record_property):
    command, source, output, *options = call.format(out=tmp_path).split()
    process = subprocess.run([SWEEP, kind, command, source, tmp_path / output, *options],
                             cwd=inputs, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    record_property("fault_points", int(process.stdout))
    assert (int(process.stdout) == 0) == (kind == "writes" and output == "unused")


@pytest.mark.parametrize("kind", ["allocations", "writes"])
def test_every_fault_point_of_init(tmp_path, kind):
    save_pictures(tmp_path / "png" / "128", ["1f600.png", "our logo.png"], 12)
    save_pictures(tmp_path / "png" / "32", ["1f600.png"], 3)
    save_pictures(tmp_path / "flags", ["US.png", "DE.png"], 12)
    (tmp_path / "emoji_aliases.txt").write_text("263a;1f600\n")
    process = subprocess.run([SWEEP, kind, "init", tmp_path, tmp_path / "manifest.json"],
                             capture_output=True, text=True)
    assert process.returncode == 0 and int(process.stdout), process.stderr


def test_a_full_disk(inputs, tmp_path):
    found = diagnostics("build", inputs / "more", "-q", "-o", "/dev/full", expect=1)
    assert codes(found) == ["output-failed"] and "No space left" in found[0]["message"]

    (tmp_path / "font.ttf").write_text("earlier")
    process = bitmapc("build", inputs / "more", "-o", tmp_path / "font.ttf", expect=1,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
    assert "free some space" in process.stderr
    assert os.listdir(tmp_path) == ["font.ttf"] and (tmp_path / "font.ttf").read_text() == "earlier"


def test_output_keeps_its_link_and_permissions(inputs, tmp_path):
    (tmp_path / "real.ttf").write_text("earlier")
    (tmp_path / "real.ttf").chmod(0o640)
    (tmp_path / "font.ttf").symlink_to("real.ttf")
    assert build(tmp_path, inputs / "more").is_symlink()
    assert (tmp_path / "real.ttf").stat().st_mode & 0o777 == 0o640
    assert (tmp_path / "real.ttf").read_bytes().startswith(b"\0\1\0\0")


@pytest.fixture(scope="module")
def slow_art(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slow")
    save_pictures(folder, [f"{0x1F400 + i:x}.png" for i in range(150)], 96)
    return folder


@pytest.fixture(scope="module")
def undisturbed(slow_art, tmp_path_factory):
    return build(tmp_path_factory.mktemp("clean"), slow_art, "--optimize", "lossless").read_bytes()


def start(art, folder, *flags):
    # A shell's background job would otherwise pass on that SIGINT is ignored.
    return subprocess.Popen([BITMAPC, "build", art, "--optimize", "lossless", "--cache",
                             folder / "cache", "-q", *flags, "-o", folder / "font.ttf"],
                            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))


def has_unnamed_files(folder):
    try:
        os.close(os.open(folder, os.O_TMPFILE | os.O_WRONLY))
    except (AttributeError, OSError):
        return False
    return True


def temporary_files(folder):
    return list(folder.rglob("*.tmp"))


def files_begun(process, folder):
    held = Path(f"/proc/{process.pid}/fd")
    return len(os.listdir(held)) - 3 if has_unnamed_files(folder) else len(temporary_files(folder))


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_in_mid_build(slow_art, undisturbed, tmp_path, stop):
    (tmp_path / "font.ttf").write_text("earlier")
    # Nobody reads this pipe, so the build cannot finish before the signal.
    os.mkfifo(tmp_path / "blocker")
    process = start(slow_art, tmp_path, "--depfile", tmp_path / "blocker")
    while process.poll() is None and not any((tmp_path / "cache").rglob("*")):
        time.sleep(0.001)
    process.send_signal(stop)
    assert process.wait(60) == -stop
    assert (tmp_path / "font.ttf").read_text() == "earlier"
    if stop != signal.SIGKILL or has_unnamed_files(tmp_path):
        assert temporary_files(tmp_path) == []

    assert start(slow_art, tmp_path).wait() == 0
    assert (tmp_path / "font.ttf").read_bytes() == undisturbed


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_signal_removes_files_that_are_written_but_not_in_place(inputs, tmp_path, stop):
    if stop == signal.SIGKILL and not has_unnamed_files(tmp_path):
        pytest.skip("this file system gives every file a name")
    # The depfile comes last. Nobody reads this pipe, so the build cannot finish.
    os.mkfifo(tmp_path / "blocker")
    process = subprocess.Popen([BITMAPC, "build", inputs / "more", "--depfile", "blocker", "-o",
                                "kit.css"], cwd=tmp_path,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    while process.poll() is None and files_begun(process, tmp_path) < 5:
        time.sleep(0.001)
    time.sleep(0.1)
    process.send_signal(stop)
    assert process.wait(60) == -stop
    assert os.listdir(tmp_path) == ["blocker"]


def test_a_kit_may_have_more_files_than_a_process_may_keep_open(tmp_path):
    save_pictures(tmp_path / "art", [f"{0x1F400 + i:x}.png" for i in range(8)], 16)
    bitmapc("build", tmp_path / "art", "--slices", "8", "-o", tmp_path / "kit" / "a.css",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16)))
    assert len(os.listdir(tmp_path / "kit")) == 8 * 3 + 2


def test_builds_that_share_a_cache_and_an_output(slow_art, tmp_path):
    families = ["One", "Two", "Three"]
    assert [process.wait() for process in [
        start(slow_art, tmp_path, "--family", family) for family in families]] == [0, 0, 0]
    raced = (tmp_path / "font.ttf").read_bytes()
    assert temporary_files(tmp_path) == []
    family, = [family for family in families if family.encode("utf-16-be") in raced]
    alone = build(tmp_path, slow_art, "--optimize", "lossless", "--family", family, output="b.ttf")
    assert raced == alone.read_bytes()
