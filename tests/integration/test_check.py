"""`check`: every finding, on fonts damaged in just one way, and silence on good ones."""
import re
import subprocess

import freetype
import pytest

from kit import ROOT, bitmapc, build, build_diagnostics, codes, diagnostics, packed
from kit.art import save_pictures
from kit.damage import CASES, STANDING_NOTES, emoji_font, first_case, flipped, nested, records
from kit.readers import FreeType, shape, text_of
from kit.system import EMOJI_TEST, NOTO, TERMINUS, installed

# These have tests of their own below.
OTHER_CODES = {"web-font-size", "web-font-refused", "emoji-missing", "emoji-coverage",
               "emoji-test-syntax", "outlines-stale"}
SEVERITIES = dict(re.findall(r"^\| `([a-z-]+)` \| (error|warning|note) \|",
                             (ROOT / "docs" / "check.md").read_text(), re.M))


def findings(*arguments, expect=0):
    found = diagnostics("check", *arguments, expect=expect)
    return [finding for finding in found if finding["code"] not in STANDING_NOTES]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_damage_gives_just_its_code(tmp_path, case):
    code, make, *companions = case
    path = packed.save(tmp_path, make())
    found = diagnostics("check", path, expect=int(SEVERITIES[code] == "error"))
    assert set(codes(found)) - (STANDING_NOTES - {code}) == {code, *companions}
    assert all(finding["severity"] == SEVERITIES[finding["code"]] for finding in found)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_the_advice_to_rebuild_mends_the_fault(tmp_path, case):
    code, make, *_ = case
    path = packed.save(tmp_path, make())
    found = diagnostics("check", path, expect=int(SEVERITIES[code] == "error"))
    advised = {finding["code"] for finding in found
               if re.search(r"\brebuild (?!.*--)", finding["message"])}
    if advised:
        rebuilt = build(tmp_path, path, output="rebuilt.ttf")
        assert not advised & set(codes(diagnostics("check", rebuilt)))


def test_every_code_is_documented_and_has_a_case():
    compiler = ROOT / "compiler"
    patterns = ["report/check.c", "verify/*.c", "tables/bitmaps/*walk.c",
                "tables/bitmaps/eblc_index.c", "tables/bitmaps/ebdt_record.c",
                "format/references.c", "format/rules.[ch]"]
    assert all(any(compiler.glob(pattern)) for pattern in patterns)
    source = "".join(path.read_text() for pattern in patterns for path in compiler.glob(pattern))
    in_source = set(re.findall(r'"([a-z]+(?:-[a-z]+)+)"', source))
    in_source -= {"fully-qualified", "minimally-qualified", "non-fully-qualified", "field-range",
                  "text-lost", "too-many-tables", "setting-unused", "base-setting", "value-lost",
                  "layout-lost", "sequence-split"}
    assert len(in_source) > 60
    assert in_source <= set(SEVERITIES)
    assert set(SEVERITIES) == {case[0] for case in CASES} | OTHER_CODES


GOOD = {
    "cbdt": packed.cbdt_font,
    "cbdt with big metrics": lambda: packed.cbdt_font(packed.letters(3, 18)),
    "ebdt": packed.ebdt_font,
    "vertical": lambda: packed.ebdt_font(packed.letters(1, 6, 1), flags=2),
    "an outline where a strike has no bitmap": lambda: {
        **packed.text_tables(outlines={"A": (0, 0)}), **packed.bitmap_tables(
            "EBDT", packed.strike(packed.letters(1, 1, 1), depth=1),
            packed.strike(packed.letters(1, 1, 1, range(3, 8), advance=16), depth=1, ppem=20))},
    "sbix": packed.sbix_font,
    "sequences": lambda: emoji_font(["sub A E B by D", "sub A F E B by D"]),
    "nesting at the limit": lambda: nested(64, 1),
    "shared subtable": lambda: packed.cbdt_font(
        packed.letters(1, 17, glyphs=(2, 3, 4, 5)),
        {**packed.letters(1, 17, glyphs=(6, 7)), "reuse": 0}),
}


@pytest.mark.parametrize("name", GOOD)
def test_good_fonts_pass_with_werror(tmp_path, name):
    assert findings(packed.save(tmp_path, GOOD[name]()), "--werror") == []


def test_werror_fails_on_a_warning(tmp_path):
    path = packed.save(tmp_path, packed.ebdt_font(depth=4))
    assert codes(findings(path, "--werror", expect=1)) == ["unportable-depth"]


def test_faults_of_several_tables_come_in_one_run(tmp_path):
    font = packed.cbdt_font(records(17, A=packed.record(17, 2, body=flipped(packed.png(2), 60)),
                                    C=packed.record(17, 4, body=packed.png(4, 7))))
    font.update(packed.sbix_font(flags=0))
    found = findings(packed.save(tmp_path, font), expect=1)
    assert {finding["code"]: finding["path"] for finding in found} == {
        "sbix-flags": "sbix", "image-damaged": "CBDT.strikes[0].glyphs[2]",
        "png-size": "CBDT.strikes[0].glyphs[4]"}
    assert "U+0043 is 7 by 8 px but its metrics say 8 by 8" in found[-1]["message"]


def test_repeated_findings_are_summarized(tmp_path):
    wrong = {glyph: packed.record(17, 0, body=packed.png(glyph, 7)) for glyph in range(8)}
    found = findings(packed.save(tmp_path, packed.cbdt_font(packed.subtable(1, 17, wrong))),
                     expect=1)
    assert codes(found) == ["png-size"] * 6
    assert "3 more" in found[-1]["message"] and "8 in all" in found[-1]["message"]


@pytest.mark.parametrize("code", ["png-size", "glyph-hidden", "glyph-outside-range",
                                  "component-outside", "dupe-chain"])
def test_freetype_confirms_the_finding(tmp_path, code):
    reader = FreeType(packed.save(tmp_path, first_case(code)))

    def draws(letter):
        try:
            return reader.draw(letter).pixels.any()
        except freetype.FT_Exception:
            return False

    assert sum(map(draws, "ABCDEF")) == 5


def test_a_font_too_large_for_chromium(tmp_path):
    path = packed.save(tmp_path, packed.cbdt_font())
    with path.open("r+b") as file:
        file.truncate((128 << 20) + 4)
    assert codes(findings(path)) == ["web-font-size"]


def test_masks_in_woff2(tmp_path):
    path = build(tmp_path, packed.save(tmp_path, packed.ebdt_font()), output="font.woff2")
    assert codes(findings(path)) == ["web-font-refused"]


@pytest.mark.parametrize("flags", [[], ["--tables", "sbix"], ["--tables", "EBDT"],
                                   ["--tables", "CBDT,sbix", "--strikes", "13,20,32,64"],
                                   ["--windows"],
                                   ["--tables", "sbix", "--strikes", "7,300,1999",
                                    "--allow", "art-sizes-differ"]],
                         ids=" ".join)
def test_what_builds_without_warnings_passes_without_warnings(tmp_path, flags):
    art = tmp_path / "art"
    save_pictures(art, ["2764-fe0f.png", "1f525.png", "2764-fe0f-200d-1f525.png", "1f3f4.png",
                        "1f1e9-1f1ea.png", "1f3f4-e0067-e0062-e0065-e006e-e0067-e007f.png"], 64)
    save_pictures(art, ["1f600.png"], 37, 64)
    save_pictures(tmp_path, ["unknown.png"], 64)
    build_diagnostics(tmp_path, art, "--unknown-flag", tmp_path / "unknown.png", "--werror", *flags)
    assert findings(tmp_path / "font.ttf", "--werror") == []


@pytest.mark.parametrize("path", [NOTO, TERMINUS], ids=lambda path: path.name)
def test_released_fonts_have_no_error(path):
    assert "error" not in [finding["severity"] for finding in findings(installed(path))]


def test_emoji_test_lists_what_has_no_picture(tmp_path):
    font = packed.save(tmp_path, emoji_font(["sub A E B by D"]))
    listing = tmp_path / "emoji-test.txt"
    listing.write_text("# group: all\n\n"
                       "2764 FE0F ; fully-qualified # heart\n"
                       "2764 FE0F 200D 1F525 ; fully-qualified # heart on fire\n"
                       "2B50 200D 1F525 ; fully-qualified # star on fire\n"
                       "263A FE0F ; fully-qualified # ☺ smile\n"
                       "263A ; unqualified # smile\n"
                       "0020 ; component\n", encoding="utf-16", newline="\r\n")
    assert [(finding["code"], finding["message"])
            for finding in findings(font, "--emoji-test", listing)] == [
        ("emoji-missing", "the font has no picture for U+2B50 U+200D U+1F525 (star on fire)"),
        ("emoji-missing", "the font has no picture for U+263A U+FE0F (☺ smile)"),
        ("emoji-missing", "the font has no picture for U+0020"),
        ("emoji-coverage", f"the font has pictures for 2 of the 5 emoji in {listing}")]
    bitmapc("check", font, "--emoji-test", listing, "--werror", expect=1)


@pytest.mark.parametrize("text, line", [("#\n1F600 ; Emoji\n", 2), ("smile ; component", 1),
                                        ("# nothing\n", None)])
def test_emoji_test_refuses_other_files(tmp_path, text, line):
    (tmp_path / "list.txt").write_text(text)
    found = findings(packed.save(tmp_path, packed.cbdt_font()), "--emoji-test",
                     tmp_path / "list.txt", expect=1)
    assert [(finding["code"], finding.get("line") or None) for finding in found] == [
        ("emoji-test-syntax", line)]


def test_emoji_test_agrees_with_harfbuzz_on_a_subset_of_noto(tmp_path):
    font = tmp_path / "subset.ttf"
    subprocess.run(["hb-subset", installed(NOTO), "-o", font,
                    "--unicodes=200D,FE0F,20E3,30-34,2640,1F1E6-1F1EF,1F3FB-1F3FD,1F400-1F4FF"],
                   check=True)
    listed = re.findall(r"^([0-9A-F ]+?) +; (?:fully-qualified|component)",
                        installed(EMOJI_TEST).read_text(encoding="utf-8"), re.M)
    shaped = shape(font, map(text_of, listed), "--remove-default-ignorables", "--show-extents")
    lacking = {sequence for sequence, glyphs in zip(listed, shaped)
               if len(glyphs) != 1 or not glyphs[0]["g"] or not glyphs[0].get("w")}
    reported = {" ".join(re.findall(r"U\+(\w+)", finding["message"]))
                for finding in findings(font, "--emoji-test", EMOJI_TEST)
                if finding["code"] == "emoji-missing"}
    assert 300 < len(lacking) < len(listed) - 300
    assert reported == lacking
