"""A repeated option adds up or, if it takes one value, says which it drops."""
import ctypes
import subprocess
import sys

import pytest
from fontTools.ttLib import TTFont

from kit import BITMAPC, SANITIZED, build, build_diagnostics, codes, diagnostics
from kit.art import assert_draws, save_pictures
from kit.python_module import environment_with_module


@pytest.fixture
def art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png", "1f602.png"])
    return tmp_path / "art"


@pytest.mark.parametrize("through_manifest", [False, True])
def test_folders_and_files_add_up(tmp_path, art, through_manifest):
    us = save_pictures(tmp_path / "countries", ["US.png"])["US.png"]
    de = save_pictures(tmp_path / "more", ["DE.png"])["DE.png"]
    (tmp_path / "a.txt").write_text("1f1fa_1f1f2;1f1fa_1f1f8\n")
    (tmp_path / "b.txt").write_text("1f1e9_1f1e9;1f1e9_1f1ea\n")
    flags = [word for flag, names in [("--flags", ["countries", "more", "more"]),
                                      ("--alias-file", ["a.txt", "b.txt", "a.txt"])]
             for name in names for word in (flag, tmp_path / name)]
    font = build(tmp_path, {"sources": "art"} if through_manifest else art, *flags, "--werror")
    assert_draws(font, {"1F1FA 1F1F8": us, "1F1FA 1F1F2": us, "1F1E9 1F1EA": de, "1F1E9 1F1E9": de})


def test_lists_add_up(tmp_path, art):
    (tmp_path / "a.txt").write_text("1f600\n")
    (tmp_path / "b.txt").write_text("1f602\n")
    font = TTFont(build(tmp_path, art, "--tables", "CBDT", "--tables", "sbix", "--strikes", "20",
                        "--strikes", "40,20", "--subset-file", tmp_path / "a.txt",
                        "--subset-file", tmp_path / "b.txt"))
    assert sorted(font["sbix"].strikes) == [20, 40] and len(font["CBLC"].strikes) == 2
    assert {code for code in font.getBestCmap() if code > 0xFFFF} == {0x1F600, 0x1F602}


def test_the_last_single_value_counts_and_a_note_names_the_other(tmp_path, art):
    found = diagnostics("build", art, "--family", "One", "--family", "Two", "--size", 20, "--size",
                        20, "--werror", "-o", tmp_path / "a.ttf", "-o", tmp_path / "b.ttf")
    notes = [note["message"] for note in found if note["code"] == "option-repeated"]
    assert len(notes) == 2 and "a.ttf" in notes[0] and '"One" gives way to "Two"' in notes[1]
    assert TTFont(tmp_path / "b.ttf")["name"].getDebugName(1) == "Two"
    assert "option-repeated" not in codes(build_diagnostics(
        tmp_path, art, "--family", "One", "--family", "Two", "--allow", "option-repeated"))


@pytest.mark.skipif(SANITIZED, reason="there is no shared library")
def test_the_library_replaces_a_list_unless_asked_to_add(tmp_path, art):
    library = ctypes.CDLL(BITMAPC.parent / "libbitmapc.so.1")
    library.bmc_context_create.restype = ctypes.c_void_p
    context = ctypes.c_void_p(library.bmc_context_create())
    assert library.bmc_add_path(context, bytes(art)) == 0
    for call, table, tables in [("set", "CBDT", {"CBDT"}), ("set", "sbix", {"sbix"}),
                                ("add", "CBDT", {"CBDT", "sbix"})]:
        assert getattr(library, f"bmc_context_{call}")(context, b"tables", table.encode()) == 0
        assert library.bmc_build(context, bytes(tmp_path / "font.ttf")) == 0
        assert {"CBDT", "sbix"} & set(TTFont(tmp_path / "font.ttf").keys()) == tables
    library.bmc_context_destroy(context)


@pytest.mark.skipif(SANITIZED, reason="there is no shared library")
def test_python_takes_a_list_of_paths(tmp_path, art):
    flags = {"1F1FA 1F1F8": save_pictures(tmp_path / "a,b", ["US.png"])["US.png"],
             "1F1E9 1F1EA": save_pictures(tmp_path / "c", ["DE.png"])["DE.png"]}
    program = "import bitmapc; bitmapc.build('art', flags=['a,b', 'c'], output='font.ttf')"
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True,
                   env=environment_with_module(tmp_path / "module"))
    assert_draws(tmp_path / "font.ttf", flags)
