"""Inputs that can be read only once."""
import gzip
import json
import os
import socket
import subprocess

import pytest

from kit import BITMAPC, bitmapc, build
from kit.art import save_pictures
from kit.pixel import bdf, glyph, save

PROBE = bdf([glyph(code) for code in range(0x4E00, 0x5200)]).encode()


def piped(folder, content, *flags):
    subprocess.run([BITMAPC, "build", "/dev/stdin", *flags, "-o", "piped.ttf"], input=content,
                   cwd=folder, check=True)
    return (folder / "piped.ttf").read_bytes()


@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["plain", "gzip"])
def test_a_pixel_font_and_a_font(tmp_path, pack):
    font = build(tmp_path, save(tmp_path, PROBE))
    assert piped(tmp_path, pack(PROBE)) == font.read_bytes()
    assert piped(tmp_path, font.read_bytes()) == build(tmp_path, font, output="b.ttf").read_bytes()


@pytest.mark.parametrize("text", [json.dumps({"sources": "art"}), '<ttFont sources="art"/>'])
def test_a_manifests_paths_start_from_the_current_folder(tmp_path, text):
    save_pictures(tmp_path / "art", ["1f600.png"])
    expected = build(tmp_path, {"sources": "art"}).read_bytes()
    assert piped(tmp_path, text.encode(), "--depfile", "font.d") == expected
    assert "stdin" not in (tmp_path / "font.d").read_text()


def test_a_named_pipe(tmp_path):
    source = save(tmp_path, PROBE)
    os.mkfifo(tmp_path / "fifo")
    with subprocess.Popen(["cp", source, tmp_path / "fifo"]):
        bitmapc("build", tmp_path / "fifo", "-o", tmp_path / "piped.ttf", timeout=60)
    assert (tmp_path / "piped.ttf").read_bytes() == build(tmp_path, source).read_bytes()


def test_an_empty_pipe(tmp_path):
    process = bitmapc("build", "/dev/stdin", "-o", tmp_path / "font.ttf", input="", expect=1)
    assert "the input is empty" in process.stderr


@pytest.mark.parametrize("name", ["-", "/dev/stdin", "/dev/fd/0"])
def test_a_socket_as_node_gives_it(tmp_path, name):
    source = save(tmp_path, bdf([glyph(65)]))
    ours, theirs = socket.socketpair()
    with ours, theirs:
        ours.sendall(source.read_bytes())
        ours.shutdown(socket.SHUT_WR)
        bitmapc("build", name, "-o", tmp_path / "piped.ttf", stdin=theirs)
    assert (tmp_path / "piped.ttf").read_bytes() == build(tmp_path, source).read_bytes()


def test_other_commands_take_standard_input(tmp_path):
    with open(build(tmp_path, save(tmp_path, bdf([glyph(65)]))), "rb") as font:
        assert "Probe" in bitmapc("inspect", "-", stdin=font).stdout
