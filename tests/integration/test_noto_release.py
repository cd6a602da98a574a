"""The settings that Noto needs, and the example that builds its release."""
import shutil
import subprocess

import numpy
import pytest
from fontTools.ttLib import TTFont

from kit import (EXAMPLES, WITH_BITMAPC_ON_PATH, bases, bitmapc, build, build_diagnostics, codes,
                 emojicompat)
from kit.art import picture, save_pictures
from kit.readers import FreeType, assert_sanitizes, glyph_ids, premultiplied, shape, text_of
from kit.system import NOTO

LEGACY = {**{0xFE4E5 + index: " ".join(f"{0x1F1A5 + ord(letter):X}" for letter in region)
             for index, region in enumerate("JP US FR DE IT GB ES RU CN KR".split())},
          **{code: f"{ord(key):X} 20E3"
             for code, key in zip([0xFE82C, *range(0xFE82E, 0xFE838)], "#1234567890")}}
FLAGS = [*list(LEGACY.values())[:10], "1F1F3 1F1F4"]
ENGLAND = "1F3F4 E0067 E0062 E0065 E006E E0067 E007F"
CODER = "1F469 1F3FD 200D 1F4BB"
EMOJI = ["1F600", "2764", "1F469", "1F3FD", "1F4BB", "1F3F4", "20E3", CODER,
         *(text for keycap in list(LEGACY.values())[10:] for text in (keycap, keycap[:2]))]
WAVED = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 128 128">'
         '<path d="M4 24q30-12 60 0t60 0v80q-30 12-60 0t-60 0z" fill="#{:06x}"/></svg>')


def file_name(sequence, suffix):
    return "emoji_u" + "_".join(part.lower().zfill(4) for part in sequence.split()) + suffix


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """The path of each font, by the end of its name."""
    folder = tmp_path_factory.mktemp("checkout")
    save_pictures(folder / "png/128", [file_name(text, ".png") for text in [*EMOJI, "FE82B"]], 128)
    waved = folder / "third_party/region-flags/waved-svg"
    waved.mkdir(parents=True)
    for index, flag in enumerate([*FLAGS, ENGLAND]):
        (waved / file_name(flag, ".svg")).write_text(WAVED.format(0x123456 * (index + 1)))
    (waved / "emoji_u1f1fa_1f1f2.svg").symlink_to("emoji_u1f1fa_1f1f8.svg")
    (folder / "emoji_aliases.txt").write_text(
        "fe82b;unknown_flag\n1f1e7_1f1fb;1f1f3_1f1f4\n1f1fa_1f1f2;1f1fa_1f1f8\n")
    (folder / "flags-only-unicodes.txt").write_text("\n".join(
        f"U+{code:x}" for code in [*range(0x1F1E6, 0x1F200), *list(LEGACY)[:10]]))
    emojicompat.save_list(folder / "emoji_metadata.txt", [*EMOJI, *FLAGS, ENGLAND])
    shutil.copytree(EXAMPLES / "noto", folder, dirs_exist_ok=True)
    subprocess.run(["./release.sh", "emoji_metadata.txt", "--optimize", "none"], cwd=folder,
                   env=WITH_BITMAPC_ON_PATH, check=True)
    return {path.stem.removeprefix("NotoColorEmoji")[1:]: path
            for path in (folder / "dist").iterdir()}


def drawn_texts(font, sequences):
    """Those that give one glyph with a picture."""
    freetype = FreeType(font)
    return [sequence for sequence, line in zip(sequences, glyph_ids(font, map(text_of, sequences)))
            if len(line) == 1 and line[0] and freetype.draw(line[0]).pixels.any()]


def test_each_font_of_the_release_draws_its_share(release):
    flags = [*FLAGS, "1F1E7 1F1FB", "1F1E6 1F1E6", *(f"{code:X}" for code in list(LEGACY)[:10])]
    others = [*EMOJI, ENGLAND, *(f"{code:X}" for code in list(LEGACY)[10:])]
    shares = {"": flags + others, "noflags": others, "flagsonly": flags,
              "WindowsCompatible": flags + others, "emojicompat": flags + others}
    assert release.keys() == shares.keys()
    for name, font in release.items():
        assert drawn_texts(font, flags + others) == shares[name], name
        bitmapc("check", font, "--werror")
        assert_sanitizes(font)
    assert 0x1F1E6 not in TTFont(release["noflags"]).getBestCmap()
    windows = TTFont(release["WindowsCompatible"])
    assert "glyf" in windows and windows["cmap"].getcmap(3, 1)
    items = emojicompat.decoded(release["emojicompat"])["list"]
    assert len(items) == len([*EMOJI, *FLAGS, ENGLAND])
    assert {(item["width"], item["height"]) for item in items} == {(136, 128)}


def test_advances_are_those_of_notos_font(release):
    texts = [text_of(text) for text in [*EMOJI, *FLAGS, ENGLAND, "20", "200D", "1F1E6"]]
    for flags in ([], ["--direction=ttb"]):
        ours, theirs = ([[(glyph["ax"], glyph["ay"]) for glyph in line]
                         for line in shape(font, texts, *flags)]
                        for font in (release[""], NOTO))
        assert ours == theirs
    ours, theirs = TTFont(release[""]), TTFont(NOTO)
    for code in (0, 0xD, 0x20, 0x200D, 0xE007F, *LEGACY):
        assert (ours["hmtx"][ours.getBestCmap()[code]] ==
                theirs["hmtx"][theirs.getBestCmap()[code]]), code
    # Noto pads its pictures with 4 px on either side.
    ours, theirs = (FreeType(font).draw("\U0001F600") for font in (release[""], NOTO))
    assert ours[1:] == (theirs.left + 4, theirs.top, theirs.advance)


def test_line_metrics_are_those_of_notos_font(release):
    fields = {"head": "unitsPerEm", "hhea": "ascent descent lineGap advanceWidthMax",
              "vhea": "ascent descent lineGap advanceHeightMax",
              "OS/2": "sTypoAscender sTypoDescender sTypoLineGap usWinAscent usWinDescent "
                      "xAvgCharWidth sxHeight sCapHeight",
              "post": "underlinePosition underlineThickness isFixedPitch"}

    def metrics(path):
        font, size = TTFont(path), FreeType(path).face.size
        return ({(tag, name): getattr(font[tag], name) for tag in fields
                 for name in fields[tag].split()}, font["OS/2"].panose.bProportion,
                size.y_ppem, size.ascender, size.descender, size.height, size.max_advance)

    assert metrics(release[""]) == metrics(NOTO)


def fontconfig_properties(font, names):
    pattern = "".join(f"{name}=%{{{name}}}\n" for name in names.split())
    return subprocess.run(["fc-query", "-f", pattern, font], capture_output=True, text=True,
                          check=True).stdout.splitlines()


def test_fontconfig_sees_notos_font(release):
    names = ("family style fullname postscriptname foundry fontversion slant weight width "
             "pixelsize spacing antialias outline scalable color symbol decorative capability "
             "fontformat")
    for font in (release[""], release["emojicompat"]):
        assert fontconfig_properties(font, names) == fontconfig_properties(NOTO, names)


def test_the_whole_set_has_every_property_and_spelling_of_notos_font(corpus, tmp_path):
    for path, target in [("png/128", "noto-128"), ("emoji_aliases.txt", "noto-aliases.txt"),
                         ("third_party/region-flags/waved-svg", "noto-flags-svg")]:
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).symlink_to(corpus / target)
    font = build(tmp_path, shutil.copy(EXAMPLES / "noto/noto.json", tmp_path), "--werror")
    assert (fontconfig_properties(font, "lang spacing") ==
            fontconfig_properties(NOTO, "lang spacing"))
    assert {advance for advance, _ in TTFont(font)["hmtx"].metrics.values()} == {0, 2550}

    def joined(path):
        font = TTFont(path)
        code_of = {name: code for code, name in sorted(font.getBestCmap().items(), reverse=True)}
        tables = [getattr(table, "ExtSubTable", table)
                  for lookup in font["GSUB"].table.LookupList.Lookup for table in lookup.SubTable]
        texts = {tuple(code_of.get(name) for name in [first, *ligature.Component])
                 for table in tables for first, ligatures in getattr(table, "ligatures", {}).items()
                 for ligature in ligatures}
        # Some of Noto's reversed rules put a skin tone before its base, where no shaper does.
        return {text for text in texts if 0x200D in text and not any(
            pair[0] == 0x200D and 0x1F3FB <= pair[1] <= 0x1F3FF for pair in zip(text, text[1:]))}

    assert joined(NOTO) <= joined(font)


def test_legacy_codes_draw_their_emoji(release):
    assert (glyph_ids(release[""], map(chr, LEGACY)) ==
            glyph_ids(release[""], map(text_of, LEGACY.values())))


@pytest.mark.parametrize("source", ["art", "font", "subset"])
def test_reversed_sequences(tmp_path, source):
    both_ways = ["1F468 200D 1F469", "1F469 200D 1F468"]
    texts = ["1F468", "1F469", "1F3FD", "1F4BB", CODER, *both_ways]
    save_pictures(tmp_path / "art", [file_name(text, ".png") for text in texts])
    (tmp_path / "list.txt").write_text("\n".join(texts[4:]))
    plain = build(tmp_path, tmp_path / "art", output="plain.ttf")
    font = build(tmp_path, plain if source == "font" else tmp_path / "art", "--reversed-sequences",
                 *["--subset-file", tmp_path / "list.txt"] * (source == "subset"))
    reverse = "1F4BB 200D 1F469 1F3FD"
    assert drawn_texts(plain, [reverse]) == []
    forward, backward, one, other = glyph_ids(font, map(text_of, [CODER, reverse, *both_ways]))
    assert forward == backward and len(one) == len(other) == 1 and one != other


@pytest.mark.parametrize("table", ["CBDT", "sbix"])
@pytest.mark.parametrize("source", ["art", "font"])
def test_one_advance_centres_every_picture(tmp_path, source, table):
    widths = {"\U0001F600": 48, "\U0001F601": 32}
    (tmp_path / "art").mkdir()
    for text, width in widths.items():
        picture(text, width, 48).save(tmp_path / "art" / f"{ord(text):x}.png")
    manifest = {"sources": "art", "tables": [table], "font": {"unitsPerEm": 1000},
                "strikes": [{"ppem": 40}, {"ppem": 20}]}
    if source == "font":
        manifest = build(tmp_path, manifest, output="old.ttf")
    assert build_diagnostics(tmp_path, manifest, "--advance-units", 1400, "--fixed-pitch") == []
    font = tmp_path / "font.ttf"
    assert [line[0]["ax"] for line in shape(font, [*widths, " "])] == [1400] * 3
    for text, width in widths.items():
        drawn = FreeType(font).draw(text)
        assert numpy.array_equal(drawn.pixels, premultiplied(picture(text, width, 48)))
        assert (drawn.left, drawn.advance) == ((56 - width) // 2, 56)
        small = FreeType(font, 20).draw(text)
        assert (small.left, small.advance) == ((56 - width) // 4, 28)
    assert TTFont(font)["post"].isFixedPitch and TTFont(font)["OS/2"].panose.bProportion == 9
    assert fontconfig_properties(font, "spacing") == ["spacing=100"]


def test_one_advance_spares_outlines_and_tells_of_wider_art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png"], 48)
    found = build_diagnostics(tmp_path, tmp_path / "art", "--advance-units", 1000, "--base",
                              bases.saved(tmp_path, bases.text_font()))
    assert "advance-overlap" in codes(found)
    advances = [line[0]["ax"] for line in shape(tmp_path / "font.ttf", "A \U0001F600")]
    assert advances == [bases.ADVANCE, 250, 1000]


def test_fixed_pitch_alone(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.png", "1f601.png"])
    assert build_diagnostics(tmp_path, {"sources": "art", "fixedPitch": True}) == []
    assert fontconfig_properties(tmp_path / "font.ttf", "spacing") == ["spacing=100"]
    save_pictures(tmp_path / "art", ["1f602.png"], 20, 32)
    assert codes(build_diagnostics(tmp_path, tmp_path / "art", "--fixed-pitch")) == ["pitch-uneven"]
