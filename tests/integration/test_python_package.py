"""The Python module; and the wheel and the tarball, installed outside the checkout."""
import os
import re
import shutil
import subprocess
import sys
import tarfile
import textwrap
import zipfile

import pytest

from kit import EXAMPLES, ROOT, SANITIZED, build
from kit.art import picture, save_pictures
from kit.python_module import environment_with_module
from kit.readers import FreeType, decompile, premultiplied

pytestmark = pytest.mark.skipif(SANITIZED, reason="sanitized builds are not installed")


def run(*command, **options):
    process = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert process.returncode == 0, process.stdout + process.stderr
    return process


def environment_with(folder, requirement):
    """A virtual environment's bin/. It sees the system's fontTools."""
    run(sys.executable, "-m", "venv", "--system-site-packages", folder)
    run(folder / "bin/pip", "install", "--no-index", requirement)
    return folder / "bin"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(ROOT / "scripts/wheel", "dist", cwd=folder)
    return next(folder.glob("dist/*.whl"))


@pytest.fixture(scope="module")
def installed(wheel):
    return environment_with(wheel.parents[1] / "environment", wheel)


@pytest.fixture(scope="module", params=[
    "checkout", pytest.param("wheel", marks=pytest.mark.packages)])
def interpreter(request, tmp_path_factory):
    """The words that start a Python which has the module."""
    if request.param == "wheel":
        return [request.getfixturevalue("installed") / "python"]
    environment = environment_with_module(tmp_path_factory.mktemp("site"))
    return ["env", f"PYTHONPATH={environment['PYTHONPATH']}", sys.executable]


@pytest.fixture
def python(interpreter, tmp_path):
    """Runs a program beside a folder of art."""
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    return lambda program: run(*interpreter, "-W", "error::ResourceWarning", "-c",
                               "import bitmapc, pytest\nfrom pathlib import Path\n"
                               + textwrap.dedent(program), cwd=tmp_path)


@pytest.mark.packages
def test_the_command_uses_only_glibc_and_its_own_libraries(installed, tmp_path):
    (tmp_path / "art").mkdir()
    for code, extension in enumerate(["png", "webp", "gif", "jpg"], 0x1F600):
        picture(code).convert("RGB").save(tmp_path / "art" / f"{code:x}.{extension}")
    loaded = set()
    for call in ("build art --optimize lossy -o a.woff2", "preview a.woff2 --text 😀 -o a.png"):
        log = run(installed / "bitmapc", *call.split(), cwd=tmp_path,
                  env=os.environ | {"LD_DEBUG": "files"}).stderr
        after_python = log[log.index("needed by bitmapc"):]
        loaded |= set(re.findall(r"calling init: (\S+)", after_python))
    names = {os.path.basename(path) for path in loaded}
    assert {"bitmapc-libharfbuzz.so.0", "bitmapc-libgif.so.7", "bitmapc-libz.so.1"} <= names
    assert {name.partition(".")[0] for name in names
            if not name.startswith(("bitmapc-", "ld-linux"))} == {"libc", "libm"}
    expected = build(tmp_path, tmp_path / "art", "--optimize", "lossy", output="b.woff2")
    assert (tmp_path / "a.woff2").read_bytes() == expected.read_bytes()


@pytest.mark.packages
def test_svg_is_drawn_by_the_systems_library(installed, tmp_path):
    manifest = EXAMPLES / "emoji/manifest.json"
    run(installed / "bitmapc", "build", manifest, "-o", tmp_path / "a.ttf")
    assert (tmp_path / "a.ttf").read_bytes() == build(tmp_path, manifest).read_bytes()


@pytest.mark.packages
def test_each_bundled_library_has_its_notice(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        assert "Petri Lehtinen" in archive.read(
            next(name for name in names if name.endswith("licenses/libjansson4.txt"))).decode()
    assert "manylinux" in wheel.name and "bitmapc/py.typed" in names
    notices = " ".join(name for name in names if "/licenses/" in name)
    for library in "libxml2 libpng zlib libdeflate libbrotli libharfbuzz liblcms2 libwebp".split():
        assert library in notices
    assert not [name for name in names if "rsvg" in name or "cairo" in name]


def test_paths_and_memory_give_the_commands_font(python, tmp_path):
    python("""
        options = dict(tables=["CBDT", "sbix"], strikes=(13, 27), family="F", windows=True,
                       max_size=None, draw_outlines=False)
        result = bitmapc.build(Path("art"), output="path.ttf", explain=True, **options)
        assert (result.data, result.strikes, result.files) == (None, 4, 1)
        assert result.size == Path("path.ttf").stat().st_size and "CBDT" in result.explanation
        pictures = [(path.name, path.read_bytes()) for path in Path("art").iterdir()]
        Path("memory.ttf").write_bytes(bitmapc.build(*pictures, **options).data)
        manifest = {"sources": [Path("art")], "dedupe": "merge"}
        Path("dict.ttf").write_bytes(bitmapc.build(manifest, **options).data)
        assert bitmapc.build("art", woff2=True).data.startswith(b"wOF2")
        """)
    expected = build(tmp_path, tmp_path / "art", "--tables", "CBDT,sbix", "--strikes", "13,27",
                     "--family", "F", "--windows").read_bytes()
    for name in ("path.ttf", "memory.ttf", "dict.ttf"):
        assert (tmp_path / name).read_bytes() == expected


def test_fonts_in_memory_serve_every_command(python, tmp_path):
    python("""
        old = bitmapc.build("art/1f600.png").data
        new = bitmapc.build("art/1f601.png", base=old).data
        assert [found for found in bitmapc.check(new) if found.severity != "note"] == []
        assert bitmapc.inspect(new)["bytes"] == len(new)
        assert "1F601" in str(bitmapc.diff(old, new, output="diff.html")["added"])
        bitmapc.preview(new, "sheet.png")
        bitmapc.dump(new, "dump/font.json")
        bitmapc.build(new, tables="sbix", output="new.ttf")
        """)
    assert (FreeType(tmp_path / "new.ttf").draw("😁").pixels
            == premultiplied(picture("1f601.png"))).all()
    assert all((tmp_path / name).exists() for name in ("diff.html", "sheet.png", "dump/font.json"))


def test_failures_are_exceptions_and_warnings_are_warnings(python):
    python("""
        with pytest.raises(bitmapc.Error, match="gone.png") as caught:
            bitmapc.build({"glyphs": [{"text": "A", "image": "gone.png"}]}, output="font.ttf")
        [found] = caught.value.diagnostics
        assert (found.severity, found.code, found.path) == (
            "error", "file-unreadable", "glyphs[0].image")
        assert not Path("font.ttf").exists()
        for options in ({"optimise": "lossy"}, {"quality": 101}, {"family": "a\\0b"},
                        {"split_strikes": True}, {"output": "font.psf"}, {"ppem": 24},
                        {"depfile": False}, {"family": b"Foo"}, {"json_map": b"map.json"}):
            with pytest.raises(bitmapc.OptionError):
                bitmapc.build("art", **options)
        with pytest.raises(bitmapc.Error):
            bitmapc.check(b"no font")
        keycap = "31-20e3.png", Path("art/1f600.png").read_bytes()
        with pytest.warns(bitmapc.FontWarning):
            assert "warning" in [found.severity for found in bitmapc.build(keycap).diagnostics]
        """)


def test_numbers_in_a_subset_are_code_points_and_an_output_may_be_bytes(python):
    python("""
        wanted = bitmapc.build("art", subset="1F601").data
        for subset in (0x1F601, [0x1F601], range(0x1F601, 0x1F605)):
            bitmapc.build("art", subset=subset, output=b"font.ttf")
            assert Path("font.ttf").read_bytes() == wanted
        """)


def test_an_interrupt_cancels_the_build(python):
    python("""
        import os, signal, threading, time
        os.mkfifo("pipe")
        # A shell's background job passes on that SIGINT is ignored, and Python keeps that.
        signal.signal(signal.SIGINT, signal.default_int_handler)

        def interrupt_while_it_reads():
            with open("pipe", "w") as pipe:
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                time.sleep(2)
                pipe.write('{"sources": "art"}')

        threading.Thread(target=interrupt_while_it_reads).start()
        with pytest.raises(KeyboardInterrupt):
            bitmapc.build("pipe", output="font.ttf")
        assert sorted(os.listdir()) == ["art", "pipe"]
        """)


def test_the_example_beside_fonttools(interpreter, tmp_path):
    run(*interpreter, EXAMPLES / "python/with_fonttools.py", EXAMPLES / "emoji/art",
        tmp_path / "font.ttf")
    assert decompile(tmp_path / "font.ttf")["name"].getName(1, 3, 1, 0x407)
    assert FreeType(tmp_path / "font.ttf").draw("😀").pixels.any()


@pytest.mark.packages
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_installing_from_a_git_url(tmp_path):
    folder = environment_with(tmp_path / "environment", f"git+{ROOT.as_uri()}")
    run(folder / "bitmapc", "build", EXAMPLES / "pixel/pebble.bdf", "-o", tmp_path / "font.otb")
    assert FreeType(tmp_path / "font.otb").draw("A").pixels.any()


@pytest.mark.packages
@pytest.mark.skipif(os.geteuid() != 0, reason="chroot takes root")
def test_the_tarball_in_a_root_with_only_glibc(tmp_path):
    root = tmp_path / "root"
    tarfile.open(run(ROOT / "scripts/tarball", tmp_path).stdout.strip()).extractall(root)
    [folder] = os.listdir(root)
    for path in re.findall(r"/\S+/(?:libc\.|libm\.|ld-linux)\S+",
                           run("ldd", root / folder / "bin/bitmapc").stdout):
        (root / path[1:]).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, root / path[1:])
    save_pictures(root / "art", ["1f600.png"])
    # The loader finds $ORIGIN through /proc, which this root lacks.
    inside = ["env", f"LD_ORIGIN_PATH=/{folder}/bin", "chroot", root, f"/{folder}/bin/bitmapc"]
    run(*inside, "build", "art", "--optimize", "lossy", "-o", "font.woff2")
    run(*inside, "build", f"{folder}/share/doc/bitmapc/examples/pixel/pebble.bdf", "-o", "font.otb")
    assert FreeType(root / "font.woff2").draw("😀").pixels.any()
    assert FreeType(root / "font.otb").draw("A").pixels.any()
