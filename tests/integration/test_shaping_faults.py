"""Every allocation fails in turn while a font's rules are followed and written anew."""
import subprocess

import pytest

from kit.art import save_pictures
from kit.shaped_fonts import ART
from test_faults import SWEEP
from test_shaping import halved


@pytest.mark.parametrize("call", [
    "build halved.ttf out/a.ttf subset 0-10FFFF", "build art out/a.ttf base halved.ttf",
    "preview halved.ttf out/a.png"])
@pytest.mark.parametrize("uses_morx", [False, True])
def test_every_fault_point(tmp_path, uses_morx, call):
    halved(tmp_path, uses_morx)
    (tmp_path / "out").mkdir()
    save_pictures(tmp_path / "art", ["1faf1-1f3ff.png"], ART)
    process = subprocess.run([SWEEP, "allocations", *call.split()], cwd=tmp_path,
                             capture_output=True, text=True)
    assert process.returncode == 0 and int(process.stdout), process.stderr
