"""Folders, globs, file names, flags and alias files, also as editors and Windows save them."""
import json
import shutil

import numpy
import pytest

from kit import bitmapc, build, build_diagnostics, codes, diagnostics
from kit.art import assert_draws, save_pictures
from kit.readers import FreeType, decompile, glyph_ids, premultiplied, text_of

ENGLAND = "1F3F4 E0067 E0062 E0065 E006E E0067 E007F"
NAMES = {
    "emoji_u1f468_200d_1f4bb.png": "1F468 200D 1F4BB", "1f469-200d-1f4bb.png": "1F469 200D 1F4BB",
    "1F9D1-200D-1F4BB.PNG": "1F9D1 200D 1F4BB", "u1F600.png": "1F600", "U+1F601.Png": "1F601",
    "emoji_u0023_20e3.png": "23 20E3", "31-20e3.png": "31 FE0F 20E3",
    "0032-FE0F-20E3.png": "32 20E3", "uni2764.png": "2764", "a9.png": "A9", "ae.png": "AE",
    "uFACE.png": "FACE", "U+1F44D U+1F3FD.png": "1F44D 1F3FD", "u1F44E_u1F3FD.png": "1F44E 1F3FD"}


def test_every_naming_convention_among_junk(tmp_path):
    art = save_pictures(tmp_path / "art", NAMES)
    clean = build(tmp_path, tmp_path / "art").read_bytes()
    for junk in ("Thumbs.db", ".DS_Store", "._1f600.png", "README.md", "licence.pdf", "1f600.ai"):
        (tmp_path / "art" / junk).write_text("junk")
    (tmp_path / "art" / "old.png").mkdir()
    font = build(tmp_path, tmp_path / "art")
    assert font.read_bytes() == clean
    assert_draws(font, {sequence: art[name] for name, sequence in NAMES.items()})


def test_a_name_is_never_guessed(tmp_path):
    bad = {"smile.png": "does not say", "face.png": "U+FACE", "cafe.png": "uCAFE.png",
           "1.png": "U+0001", "ua.png": "looks like a word", "face-20.png": "looks like a word",
           "1f600 (new).png": "does not say", "1f600-.png": "does not say", "US.png": "--flags",
           "AE.png": "--flags", "d800.png": "surrogates", "u110000.png": "10FFFF",
           "facade.png": "does not say"}
    save_pictures(tmp_path / "art", [*bad, "1f600.png"])
    found = build_diagnostics(tmp_path, tmp_path / "art", expect=1)
    assert set(codes(found)) == {"file-name-unknown"}
    said = {d["file"].rsplit("/", 1)[1]: d["message"] for d in found}
    assert {name: words for name, words in bad.items() if words not in said[name]} == {}
    assert said.keys() == bad.keys()


MARKED = {
    "1f600@2x.png": "1F600", "1f601-128.png": "1F601", "1f602@0.5x.png": "1F602",
    "1f603@4x-8.png": "1F603", "1f604_72x72.png": "1F604", "1f605 copy.png": "1F605",
    "1f606 copy 2.png": "1F606", "1f607 - Copy (2).png": "1F607", "1f608 (1).png": "1F608",
    "1f609-01.png": "1F609", "emoji_u1f60a 2.png": "1F60A", "1f60b-1024.png": "1F60B",
    "Copy of 1f60c.png": "1F60C", "128px-Emoji_u1f60d.svg.png": "1F60D", "1f60e@128w.png": "1F60E",
    "1f60f_Artboard 1.png": "1F60F", "1f44d-1f3fd-64@2x copy.png": "1F44D 1F3FD",
    "31-20e3-128.png": "31 20E3", "e000-128.png": "E000", "0041_64px.png": "41",
    "Grinning cat@3x.png": "1F63A", "rocket-512.png": "1F680", "1f610.png.png": "1F610",
    # These numbers are no marks.
    "1f468-200d-2695.png": "1F468 200D 2695", "1f611-2764.png": "1F611 2764", "66-64.png": "66 64",
    "1f612-0128.png": "1F612 128", "e001-301.png": "E001 301", "keycap 10.png": "1F51F",
    "0x1f613_0x2764.png": "1F613 2764"}


@pytest.mark.parametrize("through_init", [False, True])
def test_what_design_tools_add_to_a_name_is_passed_over(tmp_path, through_init):
    art = save_pictures(tmp_path / "art", MARKED)
    if through_init:
        bitmapc("init", tmp_path / "art")
    source = tmp_path / "art" / "manifest.json" if through_init else tmp_path / "art"
    assert "name-shortened" in codes(build_diagnostics(tmp_path, source))
    assert_draws(tmp_path / "font.ttf", {text: art[name] for name, text in MARKED.items()})


def test_of_several_exports_the_plain_name_wins_and_then_the_largest(tmp_path):
    winners = {"1f600.png": "1F600", "1f601@3x.png": "1F601", "1f602-128.png": "1F602"}
    losers = {"1f600@2x.png": "note", "1f600 copy.png": "warning", "1f601@2x.png": "note",
              "1f602-64.png": "note", "1f602-1.png": "warning"}
    art = save_pictures(tmp_path / "art", [*winners, *losers])
    assert passed_over(build_diagnostics(tmp_path, tmp_path / "art")) == losers
    assert_draws(tmp_path / "font.ttf", {text: art[name] for name, text in winners.items()})


def test_a_marked_file_that_the_manifest_places_draws_nothing_else(tmp_path):
    save_pictures(tmp_path, ["1f600@2x.png", "1f601.png"])
    font = build(tmp_path, {"sources": ".",
                            "glyphs": [{"unicode": "E000", "image": "1f600@2x.png"}]})
    assert 0x1F600 not in decompile(font).getBestCmap()


def test_flags_and_words_from_a_design_tool(tmp_path):
    art = save_pictures(tmp_path, ["US@2x.png", "DE-128.png", "ship-it@2x.png", "star-2.png"])
    bitmapc("init", tmp_path)
    font = build(tmp_path, tmp_path / "manifest.json")
    assert_draws(font, {"1F1FA 1F1F8": art["US@2x.png"], "1F1E9 1F1EA": art["DE-128.png"]})
    assert [decompile(font).getBestCmap()[c] for c in (0xE000, 0xE001)] == ["ship-it", "star-2"]


def passed_over(found):
    return {d["file"].rsplit("/", 1)[1]: d["severity"] for d in found
            if d["code"] == "image-passed-over"}


@pytest.mark.parametrize("command", ["build", "init"])
def test_an_unread_format_is_not_left_out_silently(tmp_path, command):
    save_pictures(tmp_path / "art", ["1f600.png"])
    named = {"1f601.bmp": "warning", "1f602.svgz": "warning", "1f603@2x.avif": "warning",
             "fox.HEIC": "warning", "1f604.jxl": "warning", "logo.ico": "note", "1f605.psd": "note",
             "1f606": "note", "rocket.pdf": "note"}
    for name in [*named, "1f600.bmp", "1f600.ai", "package.json", "2024.txt"]:
        (tmp_path / "art" / name).write_text("unread")
    output = ["-o", tmp_path / "font.ttf"] * (command == "build")
    assert passed_over(diagnostics(command, tmp_path / "art", "--all-findings", *output)) == named


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "bztar", "xztar"])
def test_an_archive_is_to_be_unpacked(tmp_path, kind):
    save_pictures(tmp_path / "art", ["1f600.png"])
    archive = shutil.make_archive(str(tmp_path / "art"), kind, tmp_path / "art")
    [error] = build_diagnostics(tmp_path, archive, expect=1)
    assert "unpack it" in error["message"]


def test_other_extensions_of_png_and_jpeg(tmp_path):
    art = save_pictures(tmp_path / "art", ["1f600.apng", "1f601.png", "1f601.apng", "banner.apng"])
    art["1f601.png"].convert("RGB").save(tmp_path / "art" / "1f602.jfif", "JPEG")
    found = build_diagnostics(tmp_path, tmp_path / "art", "--werror")
    assert passed_over(found) == {"1f601.apng": "note", "banner.apng": "note"}
    assert_draws(tmp_path / "font.ttf", {"1F600": art["1f600.apng"], "1F601": art["1f601.png"]})
    assert 0x1F602 in decompile(tmp_path / "font.ttf").getBestCmap()


@pytest.mark.parametrize("keys, wanted", [
    ({"sources": "art"}, "AB"), ({"sources": "./art//"}, "AB"), ({"sources": "art\\*.png"}, "AB"),
    ({"sources": "art/4[2-9].png"}, "B"), ({"sources": "art/4[!2].*"}, "A"),
    ({"sources": "art/*/4?.png"}, "C"), ({"sources": "art/**"}, "ABCD"),
    ({"sources": "**/**/deep/*.png"}, "D"), ({"sources": "a*/*/"}, "C"),
    ({"sources": ["art/more/43.png", "art", "art/41.png"]}, "ABC"),
    ({"sources": "art/**/*.png", "exclude": ["41.*", "art/more/deep/*"]}, "BC"),
    ({"sources": "art/**", "exclude": "art/*.png"}, "CD"),
    ({"sources": "art/**", "exclude": "art/more"}, "AB"),
    ({"sources": "art/**", "exclude": ["art/**/41.png", "**/deep/"]}, "BC"),
])
def test_globs(tmp_path, keys, wanted):
    home = tmp_path / "my [art] é"
    save_pictures(home / "art", ["41.png", "42.PNG"])
    save_pictures(home / "art" / "more", ["43.png"])
    save_pictures(home / "art" / "more" / "deep", ["44.png"])
    (home / "art" / "more" / "circle").symlink_to("..")
    mapped = decompile(build(home, {**keys, "font": {"space": False}})).getBestCmap()
    assert "".join(chr(c) for c in sorted(mapped) if chr(c).isalpha()) == wanted


def test_folders_are_dependencies(tmp_path):
    save_pictures(tmp_path / "art" / "more", ["41.png"])
    build(tmp_path, {"sources": "art/**"}, "--depfile", tmp_path / "font.d")
    listed = {word.rstrip(":") for word in (tmp_path / "font.d").read_text().split()}
    assert {str(tmp_path / name) for name in ("art", "art/more", "art/more/41.png")} <= listed


def test_flags_by_region_and_chains_of_aliases(tmp_path):
    art = save_pictures(tmp_path / "flags", ["US.png", "no.png", "GB-ENG.png", "unknown.png"])
    art |= save_pictures(tmp_path / "art", ["1f600.png"])
    (tmp_path / "aliases.txt").write_text("1f1f8_1f1ef;1f1e7_1f1fb\n1f1e7_1f1fb;1f1f3_1f1f4\n")
    wanted = {"1F1FA 1F1F8": art["US.png"], ENGLAND: art["GB-ENG.png"],
              "1F1F8 1F1EF": art["no.png"], "1F1F8 1F1FA": art["unknown.png"]}
    assert_draws(build(tmp_path, tmp_path / "art", "--flags", tmp_path / "flags", "--alias-file",
                       tmp_path / "aliases.txt", "--unknown-flag", tmp_path / "flags/unknown.png"),
                 wanted)
    manifest = {"sources": "art", "aliasFile": "aliases.txt", "unknownFlag": "flags/unknown.png",
                "aliases": {"1F602": "😁", "1F601": "1F1F8 1F1EF"}}
    wanted["1F602"] = art["no.png"]
    assert_draws(build(tmp_path, manifest, "--flags", tmp_path / "flags"), wanted)
    font = build(tmp_path, {**manifest, "flags": "flags"})
    assert_draws(font, wanted)
    assert len({ids[0] for ids in glyph_ids(font, ["😁", "😂", text_of("1F1F3 1F1F4")])}) == 1


def test_alias_lines_that_do_not_apply_or_parse(tmp_path):
    save_pictures(tmp_path / "art", ["41.png", "42.png"])
    aliases = tmp_path / "aliases.txt"

    def said(text, expect):
        aliases.write_text(text)
        found = build_diagnostics(tmp_path, tmp_path / "art",
                                  "--alias-file", aliases, expect=expect)
        assert {d["file"] for d in found} == {str(aliases)}
        return [(d["line"], d["code"]) for d in found]

    assert said("61;41\n62;50\n63;62\n42;41\n", 0) == [(2, "alias-passed-over"),
                                                       (4, "alias-passed-over")]
    assert said("61,41\n\nzz;41\n61;41;42\n70;71\n71;70\n", 1) == [
        (1, "alias-invalid"), (3, "sequence-invalid"), (4, "alias-invalid"), (5, "alias-cycle")]
    assert said("# nothing\n", 0) == [(None, "alias-passed-over")]
    assert said("61\u201362;41\n", 1) == [(1, "sequence-invalid")]
    assert said("61;41\n61;42\n", 1) == [(2, "sequence-conflict")]


@pytest.mark.parametrize("with_flags", [False, True])
def test_notos_alias_file(corpus, tmp_path, with_flags):
    (tmp_path / "art").mkdir()
    for name in ("ufe82b", "u1f1e6", "u1f1fa"):
        shutil.copy(corpus / "noto-128" / f"emoji_{name}.png", tmp_path / "art")
    flags = ["--flags", corpus / "noto-flags-svg"] if with_flags else []
    found = build_diagnostics(tmp_path, tmp_path / "art",
                              "--alias-file", corpus / "noto-aliases.txt",
                              *flags)
    assert ("alias-passed-over" in codes(found)) != with_flags
    unknown, nowhere, bouvet, norway = glyph_ids(tmp_path / "font.ttf", map(text_of, [
        "FE82B", "1F1E6 1F1E6", "1F1E7 1F1FB", "1F1F3 1F1F4"]))
    assert nowhere == unknown != [0]
    assert bouvet == norway and (norway != unknown) == with_flags


FORMS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
    "spaces": lambda text: text.replace(';', ' ;\t').replace('": "', '": " ').encode(),
    "no-break spaces": lambda text: text.replace(';', '\xa0;').replace('",', '\xa0",').encode(),
    "capitals": lambda text: text.replace("1f60", "1F60").replace("sbix", "SBIX").encode(),
    "backslashes": lambda text: text.replace("/", "\\\\").encode(),
    **{f"{name}{' BOM' * len(mark)}": lambda text, name=name, mark=mark: (mark + text).encode(name)
       for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be") for mark in ("", "\ufeff")}}


def test_saved_forms_give_the_same_font(tmp_path):
    save_pictures(tmp_path / "my ärt", ["1f600.png"])
    manifest = json.dumps({"font": {"family": "Café 😀"}, "tables": "sbix", "aliasFile": "a.txt",
                           "sources": "my ärt/*.png"}, indent=1, ensure_ascii=False)
    aliases = "# café\n1f601;1f600 # same\n\n1f602;1f601"

    def font_of(manifest_bytes, alias_bytes):
        (tmp_path / "manifest.json").write_bytes(manifest_bytes)
        (tmp_path / "a.txt").write_bytes(alias_bytes)
        return build(tmp_path, tmp_path / "manifest.json", "--werror").read_bytes()

    clean = font_of(manifest.encode(), aliases.encode())
    assert 0x1F602 in decompile(tmp_path / "font.ttf").getBestCmap()
    assert [name for name, form in FORMS.items()
            if font_of(form(manifest), form(aliases)) != clean] == []
    assert font_of(manifest.encode(), aliases.encode("cp1252")) == clean
    assert font_of(manifest.encode(), b'"# note";\n;\n"1f601";"1f600";\n1f602;1f600') == clean


def test_init_writes_a_manifest_that_builds(tmp_path):
    home = tmp_path / "Party Pack"
    art = save_pictures(home / "png", ["1f600.png", "e000.png", "face.png", 'say "hi".png',
                                       "JP.png", "unknown.png"])
    art |= save_pictures(home / "flags", ["us.png"])
    save_pictures(home / "small", ["1f601.png"])
    (home / "aliases.txt").write_text("1f602;1f600\n")
    assert codes(diagnostics("init", home)) == ["folder-left-out", *["sequence-supplied"] * 2]
    manifest = json.loads((home / "manifest.json").read_text())
    assert (manifest["font"]["family"], manifest["dedupe"]) == ("Party Pack", "merge")
    assert_draws(build(tmp_path, home / "manifest.json", "--werror"), {
        "1F602": art["1f600.png"], "E000": art["e000.png"], "E001": art["face.png"],
        "E002": art['say "hi".png'], "1F1EF 1F1F5": art["JP.png"], "1F1FA 1F1F8": art["us.png"],
        "1F1FA 1F1FA": art["unknown.png"]})


def test_init_never_overwrites_and_needs_art(tmp_path):
    assert codes(diagnostics("init", tmp_path, expect=1)) == ["no-images"]
    assert codes(diagnostics("init", tmp_path / "gone", expect=1)) == ["file-unreadable"]
    art = save_pictures(tmp_path, ["1f600.png"])
    bitmapc("init", ".", cwd=tmp_path)
    bitmapc("build", "manifest.json", "-o", "font.ttf", cwd=tmp_path)
    assert_draws(tmp_path / "font.ttf", {"1F600": art["1f600.png"]})
    (tmp_path / "manifest.json").write_text("mine")
    assert codes(diagnostics("init", tmp_path, expect=1)) == ["manifest-exists"]
    assert (tmp_path / "manifest.json").read_text() == "mine"


def test_a_manifest_sees_what_the_options_add(tmp_path):
    pictures = save_pictures(tmp_path / "flags", ["NO.png", "draft.png", "none.png"])
    (tmp_path / "aliases.txt").write_text("1f1e7_1f1fb;1f1f3_1f1f4\n42;1f1f3_1f1f4\n")
    font = build(tmp_path, {"exclude": "draft.*", "aliases": {
        "41": "1F1E7 1F1FB", "42": "unknown_flag"}},
        "--flags", tmp_path / "flags", "--alias-file", tmp_path / "aliases.txt",
        "--unknown-flag", tmp_path / "flags" / "none.png")
    for character, name in (("A", "NO.png"), ("B", "none.png")):
        assert numpy.array_equal(FreeType(font).draw(character).pixels,
                                 premultiplied(pictures[name]))


def test_an_alias_added_to_a_font_replaces_its_placeholder_and_spares_other_flags(tmp_path):
    save_pictures(tmp_path / "flags", ["NO.png", "GB.png", "VN.png", "none.png"])
    (tmp_path / "aliases.txt").write_text("1f1e7_1f1fb;1f1f3_1f1f4\n")
    old = build(tmp_path, {"flags": "flags", "unknownFlag": "flags/none.png"}, output="old.ttf")
    new = build(tmp_path, old, "--alias-file", tmp_path / "aliases.txt")
    bv, no, gb_vn = map(text_of, ["1F1E7 1F1FB", "1F1F3 1F1F4", "1F1EC 1F1E7 1F1FB 1F1F3"])
    assert glyph_ids(new, [bv, gb_vn]) == glyph_ids(old, [no, gb_vn])
