"""What every command does with its findings: folding repeats, and --allow."""
import re

import pytest

from kit import ROOT, bitmapc, build, build_diagnostics, codes, diagnostics, packed
from kit.art import picture, save_pictures
from kit.damage import first_case

SVG_WITH_TEXT = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" '
                 'height="8" fill="red"/><text>{}</text></svg>')


def documented_warnings_and_notes():
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    cells = re.findall(r"^\| (`[^|]*`)(?: \| | \()(?:warning|note)\b", manual, re.M)
    cells += re.findall(r"[Tt]he (?:warning|note)\s+(`[a-z-]+`)", manual)
    listed = (ROOT / "docs" / "diagnostics.md").read_text().partition("## Warnings")[2]
    cells += re.findall(r"^\| (`[^|]*`) \|", listed, re.M)
    return set(re.findall(r"`([a-z\d-]+)`", " ".join(cells))) - {"summary"}  # which is no finding


def logged_warnings_and_notes():
    source = "".join(path.read_text() for path in (ROOT / "compiler").rglob("*.c"))
    call = r"\bbmc_\w*(?:warn|note)\(|BMC_HARM_(?:HIDDEN|RISKY|NONE),"
    return set(re.findall(rf'(?:{call})[^;"]*"([a-z\d]+-[a-z\d-]+)",', source))


@pytest.fixture
def keycap(tmp_path):
    """Art that builds with the one warning component-blank."""
    save_pictures(tmp_path / "art", ["31-20e3.png"])
    return tmp_path / "art"


def test_every_warning_and_note_can_be_allowed():
    listed = re.findall(r'^    "([a-z\d-]+)",',
                        (ROOT / "compiler" / "support" / "warning_codes.c").read_text(), re.M)
    assert set(listed) == documented_warnings_and_notes() | logged_warnings_and_notes()


def test_an_allowed_warning_is_silent_and_no_error(tmp_path, keycap):
    assert codes(build_diagnostics(tmp_path, keycap, "--werror", expect=1)) == ["component-blank"]
    build_diagnostics(tmp_path, keycap, "--werror", "--allow", "sbix-dupe", expect=1)
    assert not (tmp_path / "font.ttf").exists()
    allowed = ("--werror", "--allow", "sbix-dupe,component-blank", "--allow", "windows-install")
    assert build_diagnostics(tmp_path, keycap, *allowed) == []
    diagnostics("check", tmp_path / "font.ttf", "--werror", expect=1)
    assert diagnostics("check", tmp_path / "font.ttf", *allowed) == []


def test_the_key_adds_to_the_flag_and_covers_the_reading_of_the_manifest(tmp_path, keycap):
    manifest = {"glyphs": [{"unicode": "E000"}], "sources": ["art"]}
    assert codes(build_diagnostics(tmp_path, manifest)) == ["glyph-without-art", "component-blank"]
    manifest["allow"] = ["glyph-without-art"]
    assert codes(build_diagnostics(tmp_path, manifest)) == ["component-blank"]
    assert build_diagnostics(tmp_path, manifest, "--werror", "--allow", "component-blank") == []
    (tmp_path / "font.xml").write_text('<ttFont sources="art" allow="component-blank"/>')
    assert build_diagnostics(tmp_path, tmp_path / "font.xml", "--werror") == []


@pytest.mark.parametrize("command", [("inspect",), ("dump", "-o", "dump.ttx"),
                                     ("preview", "-o", "sheet.png")], ids=lambda words: words[0])
def test_other_commands_take_it(tmp_path, command):
    call = (command[0], packed.save(tmp_path, first_case("misread-rows")), *command[1:], "--werror")
    assert "misread-rows" in bitmapc(*call, expect=1, cwd=tmp_path).stderr
    assert "misread-rows" not in bitmapc(*call, "--allow", "misread-rows", cwd=tmp_path).stderr


def test_a_misspelt_code_is_refused(tmp_path, keycap):
    [fault] = build_diagnostics(tmp_path, keycap, "--allow", "component-blnak", expect=2)
    assert fault["code"] == "option-invalid" and "component-blank" in fault["message"]
    [fault] = build_diagnostics(tmp_path, {"sources": ["art"], "allow": ["sbix-dupes"]}, expect=1)
    assert (fault["code"], fault["path"]) == ("value-invalid", "allow")


def test_an_error_cannot_be_allowed(tmp_path, keycap):
    [fault] = build_diagnostics(tmp_path, keycap, "--allow", "image-damaged", expect=2)
    assert "errors cannot be allowed" in fault["message"]
    # A build mends this with a warning, but to check it is an error.
    font = packed.save(tmp_path, first_case("png-size"))
    assert "png-size" in codes(diagnostics("check", font, "--allow", "png-size", expect=1))


def test_a_flood_of_errors_is_a_few_and_a_count(tmp_path):
    image = picture(0, 4)
    (tmp_path / "art").mkdir()
    for number in range(200):
        image.save(tmp_path / "art" / f"parrot-{number}-party.png")
    *shown, rest = build_diagnostics(tmp_path, tmp_path / "art", expect=1)
    assert codes([*shown, rest]) == ["file-name-unknown"] * 6
    assert all("init" in finding["message"] for finding in shown)
    assert rest["severity"] == "error" and re.match("195 more .* 200 in all", rest["message"])
    assert len(build_diagnostics(tmp_path, tmp_path / "art", "--all-findings", expect=1)) == 200


def test_a_flood_of_warnings_is_a_few_and_a_count(tmp_path, monkeypatch):
    (tmp_path / "leaks").write_text("leak:libfontconfig\n")  # it never frees its configuration
    monkeypatch.setenv("LSAN_OPTIONS", f"suppressions={tmp_path}/leaks:print_suppressions=0")
    for number in range(12):
        (tmp_path / f"{0x1F600 + number:x}.svg").write_text(SVG_WITH_TEXT.format(number))
    manifest = {"sources": ["*.svg"], "strikes": [{"ppem": 8, "size": 8}]}
    found = build_diagnostics(tmp_path, manifest)
    assert codes(found) == ["svg-text"] * 6 and found[-1]["message"].startswith("7 more")
    assert build_diagnostics(tmp_path, manifest, "--allow", "svg-text") == []


def test_split_files_share_one_count(tmp_path):
    save_pictures(tmp_path / "art", [f"{digit:x}-20e3.png" for digit in range(0x30, 0x34)])
    found = build_diagnostics(tmp_path, tmp_path / "art", "--strikes", "8,16,24", "--split-strikes")
    assert codes(found) == ["component-blank"] * 6 and "12 in all" in found[-1]["message"]


def test_missing_emoji_are_all_listed(tmp_path, keycap):
    (tmp_path / "list.txt").write_text(
        "".join(f"{point:X} ; fully-qualified\n" for point in range(0x1F600, 0x1F610)))
    found = diagnostics("check", build(tmp_path, keycap), "--emoji-test", tmp_path / "list.txt")
    assert codes(found).count("emoji-missing") == 16
