"""init lists what it finds, and names what it leaves out."""
import json
import shutil

from kit import EXAMPLES, bitmapc, build, codes, diagnostics
from kit.art import save_pictures


def test_an_unknown_flag_beside_the_folder_of_art(tmp_path):
    save_pictures(tmp_path / "art [new]", ["1f600.png"])
    save_pictures(tmp_path, ["unknown-flag.png"])
    bitmapc("init", tmp_path)
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert (manifest["sources"], manifest["unknownFlag"]) == (["art [new]"], "unknown-flag.png")
    build(tmp_path, tmp_path / "manifest.json", "--werror")


def test_nothing_is_left_out_silently(tmp_path):
    save_pictures(tmp_path, ["1f600.png"])
    shutil.copy(EXAMPLES / "pixel" / "pebble.bdf", tmp_path)
    (tmp_path / "aliases.txt").touch()
    (tmp_path / "more-aliases.txt").touch()
    (tmp_path / "loop").symlink_to("loop")
    found = diagnostics("init", tmp_path)
    assert codes(found) == ["folder-left-out", "file-left-out", "file-left-out"]
    for note, name in zip(found, ["loop", "more-aliases.txt", "pebble.bdf"]):
        assert name in note["message"]
