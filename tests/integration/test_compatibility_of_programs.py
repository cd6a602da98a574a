"""Programs written against a release's C library or Python module still work."""
import ctypes
import os
import re
import subprocess
import sys

import freetype
import pytest

from kit import BITMAPC, EXAMPLES, ROOT, SANITIZED
from kit.art import save_pictures
from kit.compatibility import COMMITS, released_build, released_source
from kit.compatibility.comparison import differences
from kit.pixel import bdf, glyph, save
from kit.python_module import environment_with_module
from kit.readers import FreeType

pytestmark = pytest.mark.skipif(SANITIZED, reason="a sanitized build has no shared library")
LIBRARY = BITMAPC.parent / "libbitmapc.so.1"


@pytest.mark.parametrize("version", COMMITS)
def test_every_symbol_remains(version):
    header = (released_source(version) / "compiler/include/bitmapc.h").read_text()
    old = set(re.findall(r"^BMC_API [^(]*?(\w+)\(", header, re.M))
    new = set(re.findall(r" T (\w+)", subprocess.check_output(
        ["nm", "-D", "--defined-only", LIBRARY], text=True)))
    assert "bmc_build" in old and old <= new


@pytest.mark.slow
@pytest.mark.parametrize("version", COMMITS)
def test_a_program_linked_with_the_release_runs_on_our_library(version, tmp_path):
    tree, build = released_source(version), released_build(version)
    subprocess.run(["cc", tree / "examples/library/from_memory.c", "-o", tmp_path / "program",
                    f"-I{tree}/compiler/include", f"-L{build}", "-lbitmapc"], check=True)
    for name, folder in (("old.ttf", build), ("new.ttf", BITMAPC.parent)):
        subprocess.run([tmp_path / "program", tmp_path / name], check=True,
                       env=os.environ | {"LD_LIBRARY_PATH": str(folder)})
    assert differences([tmp_path / "old.ttf"], [tmp_path / "new.ttf"]) == {}


def test_the_option_of_a_preview_leaves_later_commands_alone(tmp_path):
    library = ctypes.CDLL(str(LIBRARY))
    library.bmc_context_create.restype = ctypes.c_void_p
    context, font = ctypes.c_void_p(library.bmc_context_create()), tmp_path / "font.otb"
    assert library.bmc_context_set(context, b"ppem", b"20") == 0
    assert library.bmc_add_path(context, bytes(save(tmp_path, bdf([glyph(65)])))) == 0
    assert library.bmc_build(context, bytes(font)) == 0
    assert library.bmc_dump(context, bytes(font), bytes(tmp_path / "font.json")) == 0
    library.bmc_context_destroy(context)
    assert [size.y_ppem for size in freetype.Face(str(font)).available_sizes] == [13 * 64]


@pytest.mark.parametrize("module, library", [
    ("ours", "ours"), ("1.1", "ours"), pytest.param("1.1", "1.1", marks=pytest.mark.slow)])
def test_a_python_program(tmp_path, module, library):
    """The released module on our library tests the structures that it shares with C. The release
    by itself shows that the program asks no more than the release gave."""
    environment = environment_with_module(
        tmp_path / "site", ROOT if module == "ours" else released_source(module),
        BITMAPC.parent if library == "ours" else released_build(library))
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    subprocess.run([sys.executable, ROOT / "tests/integration/kit/compatibility/program_1_1.py"],
                   cwd=tmp_path, env=environment, check=True)
    assert FreeType(tmp_path / "font.ttf").draw("😁").pixels.any()


def test_the_released_python_example(tmp_path):
    subprocess.run([sys.executable, released_source("1.1") / "examples/python/with_fonttools.py",
                    EXAMPLES / "emoji/art", tmp_path / "font.ttf"],
                   env=environment_with_module(tmp_path / "site"), check=True)
    assert FreeType(tmp_path / "font.ttf").draw("😀").pixels.any()
