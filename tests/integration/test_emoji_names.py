"""Files named as vendors and designers name them: without joiners, by CLDR's names, as Fluent."""
import json
import re
import unicodedata

import pytest

from kit import build, build_diagnostics, codes, diagnostics, errors
from kit.art import assert_draws, picture, save_pictures
from kit.readers import HarfBuzz, glyph_ids, text_of
from kit.system import EMOJI_TEST, installed, listed_emoji

WOMAN, ROCKET, ASTRONAUT = "1F469", "1F680", "1F469 200D 1F680"


@pytest.mark.parametrize("how", ["folder", "files", "sources", "strike", "glyphs"])
def test_left_out_joiners_are_restored(tmp_path, how):
    names = ["1f469.png", "1f680.png", "1f469-1f680.png"]
    art = save_pictures(tmp_path / "art", names)
    inputs = {"folder": [tmp_path / "art"], "files": [tmp_path / "art" / name for name in names],
              "sources": [{"sources": "art"}], "strike": [{"strikes": [{"sources": "art"}]}],
              "glyphs": [{"glyphs": [{"image": f"art/{name}"} for name in names]}]}[how]
    [note] = build_diagnostics(tmp_path, *inputs)
    assert (note["code"], note["severity"]) == ("joiners-restored", "note")
    font = tmp_path / "font.ttf"
    assert_draws(font, {ASTRONAUT: art["1f469-1f680.png"]})
    side_by_side, woman, rocket = glyph_ids(font, ["👩🚀", "👩", "🚀"])
    assert side_by_side == woman + rocket


def test_an_alias_keeps_the_spelling_without_joiners(tmp_path):
    art = save_pictures(tmp_path / "art", ["1f469.png", "1f680.png", "1f469-1f680.png"])
    font = build(tmp_path, {"sources": "art", "aliases": {f"{WOMAN} {ROCKET}": ASTRONAUT}})
    assert_draws(font, dict.fromkeys([ASTRONAUT, f"{WOMAN} {ROCKET}"], art["1f469-1f680.png"]))


def linked_to_one_picture(folder, names):
    """With --dedupe none, each file still gets a glyph of its own."""
    folder.mkdir()
    picture(0, 4).save(folder.parent / "picture.png")
    for name in names:
        (folder / f"{name}.png").hardlink_to(folder.parent / "picture.png")
    return folder


def hexadecimal(text, left_out=""):
    return "-".join(f"{ord(c):04x}" for c in text if c not in left_out)


def test_a_whole_set_without_joiners_is_the_set_with_them(tmp_path):
    texts = {text.replace("\ufe0f", "") for text in listed_emoji()}
    flags = ["--dedupe", "none", "--digits", "text"]
    joined = linked_to_one_picture(tmp_path / "joined", map(hexadecimal, texts))
    bare = linked_to_one_picture(tmp_path / "bare", (hexadecimal(t, "\u200d") for t in texts))
    wanted = build(tmp_path, joined, *flags, "--family", "F").read_bytes()
    [note] = build_diagnostics(tmp_path, bare, *flags, "--family", "F")
    assert "({} such".format(sum("\u200d" in text for text in texts)) in note["message"]
    assert (tmp_path / "font.ttf").read_bytes() == wanted


def test_what_unicode_does_not_know_and_what_is_spelled_out_stay(tmp_path):
    stated = {"1f680-1f469.png": "1F680 1F469", "1f469-1f680.png": "1F469 1F680",
              "1f469-200d-1f680.png": ASTRONAUT, "1f469.png": WOMAN, "1f680.png": ROCKET}
    art = save_pictures(tmp_path / "art", stated)
    assert build_diagnostics(tmp_path, tmp_path / "art") == []
    assert_draws(tmp_path / "font.ttf", {stated[name]: art[name] for name in stated})


def test_cldr_names_as_people_write_them(tmp_path):
    named = {"Grinning Face.png": "1F600", "thumbs_up_dark_skin_tone.png": "1F44D 1F3FF",
             "thumbs-up-medium-light.png": "1F44D 1F3FC", "thumbs-up-default.png": "1F44D",
             "WomanAstronaut.png": ASTRONAUT, "mans-shoe.png": "1F45E", "bed.png": "1F6CF FE0F",
             "flag_trinidad_and_tobago.png": "1F1F9 1F1F9", "flag-cote-d-ivoire.png": "1F1E8 1F1EE",
             unicodedata.normalize("NFD", "PIÑATA.png"): "1FA85", "keycap #.png": "23 FE0F 20E3",
             "keycap_asterisk.png": "2A FE0F 20E3", "keycap-10.png": "1F51F", "🦊.png": "1F98A",
             "1st place medal.png": "1F947", "man-bald-dark.png": "1F468 1F3FF 200D 1F9B2"}
    art = save_pictures(tmp_path / "art", named)
    assert_draws(build(tmp_path, tmp_path / "art"), {named[name]: art[name] for name in named})


def test_every_name_in_unicodes_list_without_its_punctuation(tmp_path):
    listed = re.findall(r"; (?:fully-qualified|component) *# (\S+) E[\d.]+ ([^#*\n]*)$",
                        installed(EMOJI_TEST).read_text(encoding="utf-8"), re.M)
    assert len(listed) > 3600
    words = ["_".join(re.findall(r"\w+", name)).upper() for _, name in listed]
    flags = ["--dedupe", "none", "--digits", "text", "--family", "F"]
    fonts = [build(tmp_path, linked_to_one_picture(tmp_path / folder, names), *flags).read_bytes()
             for folder, names in (("words", words), ("hex", [hexadecimal(t) for t, _ in listed]))]
    assert fonts[0] == fonts[1]


@pytest.mark.parametrize("name", ["keycap.png", "猫cat.png", "cat-2.png", "rocket-dark.png"])
def test_a_name_that_is_only_like_an_emojis(tmp_path, name):
    save_pictures(tmp_path / "art", [name])
    [error] = build_diagnostics(tmp_path, tmp_path / "art", expect=1)
    assert error["code"] == "file-name-unknown" and "bitmapc init" in error["message"]


def test_a_file_that_the_manifest_places_is_not_also_an_emoji(tmp_path):
    save_pictures(tmp_path / "art", ["rocket.png", "1f600.png"])
    font = build(tmp_path, {"sources": "art",
                            "glyphs": [{"unicode": "E000", "image": "art/rocket.png"}]})
    assert glyph_ids(font, ["🚀"]) == [[0]]


def test_a_flood_of_words_is_a_few_errors_that_name_init(tmp_path):
    art = linked_to_one_picture(tmp_path / "art", (f"word-{n}" for n in range(2000)))
    found = errors(build_diagnostics(tmp_path, art, expect=1))
    assert len(found) < 10 and "bitmapc init" in found[0]["message"]
    assert codes(diagnostics("init", art, "--werror")) == ["sequence-supplied"]
    assert HarfBuzz(build(tmp_path, art / "manifest.json")).png(
        glyph_ids(tmp_path / "font.ttf", [chr(0xE000 + 1999)])[0][0])


TONES = ["Default", "Light", "Medium-Light", "Medium", "Medium-Dark", "Dark"]


def fluent(root):
    """Returns the pictures by style and sequence."""
    toned = [f"1f9b8{tone} 200d 2640 fe0f" for tone in ["", *(f" 1f3f{t}" for t in "bcdef")]]
    emoji = {"Hero, female": ({"unicode": toned[0], "unicodeSkintones": toned},
                              dict(zip(TONES, toned))),
             "Rocket": ({"unicode": "1f9b8"}, {"": "1f9b8"}),
             "Venus": ({"unicode": "2640 fe0f"}, {"": "2640 fe0f"})}
    emoji |= {f"Tone {t}": ({"unicode": f"1f3f{t}"}, {"": f"1f3f{t}"}) for t in "bcdef"}
    pictures = {"3D": {}, "Flat": {}}
    for name, (metadata, sequences) in emoji.items():
        for style in pictures:
            for tone, sequence in sequences.items():
                folder = root / "assets" / name / tone / style
                folder.mkdir(parents=True)
                pictures[style][sequence] = picture(style + sequence)
                pictures[style][sequence].save(folder / f"{name.lower()}.png")
        (root / "assets" / name / "metadata.json").write_text(json.dumps(metadata))
    save_pictures(root / "art", ["readme_banner.png"])
    return pictures


def test_fluents_layout(tmp_path):
    root = tmp_path / "fluent"
    pictures = fluent(root)
    for source in (root, root / "assets"):
        assert codes(build_diagnostics(tmp_path, source)) == ["style-chosen"]
        assert_draws(tmp_path / "font.ttf", pictures["3D"])
    assert codes(diagnostics("init", root)) == ["style-chosen"]
    assert_draws(build(tmp_path, root / "manifest.json", "--werror"), pictures["3D"])
    font = build(root, {"sources": "assets/**/Flat/*"}, "--depfile", tmp_path / "font.d")
    assert_draws(font, pictures["Flat"])
    assert "Rocket/metadata.json" in (tmp_path / "font.d").read_text()


@pytest.mark.parametrize("metadata, code", [
    ("", "json-syntax"), ('{"unicode": ', "json-syntax"), ("[]", "sequence-invalid"),
    ('{"unicode": "hero"}', "sequence-invalid"),
    ('{"unicode": "41", "unicodeSkintones": ["41", 7]}', "sequence-invalid")])
def test_fluents_metadata_damaged(tmp_path, metadata, code):
    fluent(tmp_path)
    path = tmp_path / "assets" / "Hero, female" / "metadata.json"
    path.write_text(metadata)
    found = errors(build_diagnostics(tmp_path, tmp_path / "assets", expect=1))
    assert (found[0]["file"], found[0]["code"]) == (str(path), code)


@pytest.mark.parametrize("cells", [
    ["1F44D 1F3FF", "1F600"], ["31 FE0F 20E3", "31", "32 20E3", "2764 FE0F", "2764 FE0E"],
    ["1F1F3 1F1F4", "1F1FD 1F1FD", "1F3F4 E0067 E0062 E0065 E006E E0067 E007F", "1F3F4"],
    ["1F469 1F3FB 200D 1F680", "1F431 200D 1F464", "1F469", "1F680"],
    ["1F3FA", "1F3FB", "1F3FC", "65", "301"]], ids=lambda cells: cells[0])
def test_a_sequence_takes_one_cell_of_a_sheet(tmp_path, cells):
    sheet = picture("sheet", 16 * len(cells), 16)
    for cell in range(len(cells)):
        sheet.paste(picture(cell, 16), (16 * cell, 0))
    sheet.save(tmp_path / "sheet.png")
    font = build(tmp_path, {"sheets": [{"image": "sheet.png", "cellWidth": 16, "cellHeight": 16,
                                        "text": "".join(map(text_of, cells))}]})
    assert_draws(font, {sequence: picture(cell, 16) for cell, sequence in enumerate(cells)})
