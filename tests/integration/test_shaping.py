"""What an existing font draws by rules other than ligatures, and how that survives."""
import json
import os
import struct
import subprocess

import numpy
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont
from PIL import Image

from kit import BITMAPC, bitmapc, build, build_diagnostics, codes, diagnostics, morx
from kit.art import save_pictures
from kit.bases import NAMES, raw_tables, saved, text_font, with_raw_tables
from kit.browser import screenshot
from kit.lines import changed_texts, draw_lines, in_hex
from kit.readers import assert_sanitizes, glyph_ids, premultiplied, text_of
from kit.shaped_fonts import ART, ZWJ, EmojiFont

THUMB, DARK = DARK_THUMB = text_of("1F44D 1F3FF")
HANDSHAKE = text_of("1FAF1 1F3FF 200D 1FAF2 1F3FB")


def warnings(found):
    return [finding["code"] for finding in found if finding["severity"] != "note"]


def coverage(font):
    found = json.loads(bitmapc("inspect", font, "--json").stdout)["coverage"]
    return found["characters"], found["sequences"]


def toned(folder, table="sbix"):
    """As Apple's fonts are: sbix beside corner points, with its sequences in morx."""
    font = EmojiFont(DARK_THUMB, uses_morx=True)
    font.ligatures({font.glyphs(DARK_THUMB): font.add_glyph()})
    return font.save(folder / "toned.ttf", table, has_corners=table == "sbix")


def halved(folder, uses_morx=False, table="sbix"):
    font = EmojiFont(HANDSHAKE, uses_morx)
    whole = font.add_glyph(0, is_blank=True)
    font.ligatures({font.glyphs(HANDSHAKE): whole})
    font.split(whole, font.add_glyph(0), font.add_glyph())
    return font.save(folder / "halved.ttf", table)


def operation_flags(folder, operation, source):
    save_pictures(folder / "more", ["1f600.png", "1f601.png", "1f600-200d-1f601.png"], ART)
    return {"web": [source], "CBDT": [source, "--tables", "CBDT"],
            "subset": [source, "--subset", "1F300-1FAFF"],
            "as base": [folder / "more", "--base", source],
            "into base": [source, "--base", EmojiFont("\U0001F600").save(folder / "other.ttf")],
            }[operation]


@pytest.mark.parametrize("operation", ["web", "CBDT", "subset", "as base", "into base"])
@pytest.mark.parametrize("make, text", [
    (toned, DARK_THUMB), (halved, HANDSHAKE), (lambda folder: halved(folder, True), HANDSHAKE)],
    ids=["morx", "halves", "halves in morx"])
def test_a_sequence_survives(tmp_path, operation, make, text):
    source = make(tmp_path)
    before = draw_lines(source, [text, *text.replace(ZWJ, ""), text * 2])
    assert before[text].advance == 1
    font = tmp_path / ("out.woff2" if operation == "web" else "out.ttf")
    found = diagnostics("build", *operation_flags(tmp_path, operation, source), "-o", font)
    assert warnings(found) == [] and changed_texts(before, font) == []
    assert "morx" not in TTFont(font)
    assert_sanitizes(font)


@pytest.mark.parametrize("uses_morx", [False, True])
def test_a_web_kit_keeps_an_emoji_in_halves(tmp_path, uses_morx):
    source = halved(tmp_path, uses_morx)
    build(tmp_path, source, "--werror", "--optimize", "none", output="kit.css")
    fonts = [path for path in tmp_path.glob("*.woff2") if "SVG " not in TTFont(path)]
    assert fonts
    for font in fonts:
        assert changed_texts(draw_lines(source, [HANDSHAKE]), font) == []


def test_chromium_forms_a_sequence_that_was_in_morx(tmp_path):
    source = toned(tmp_path)
    build(tmp_path, source, output="web.woff2")
    (tmp_path / "page.html").write_text(
        '<meta charset="utf-8"><style>@font-face { font-family: W; src: url(web.woff2) }</style>'
        f'<p style="font: {4 * ART}px W">{DARK_THUMB}')
    shown = numpy.asarray(screenshot(tmp_path / "page.html"))
    centres = [line.pixels[ART // 2, ART // 2, :3]
               for line in draw_lines(source, [DARK_THUMB, THUMB, DARK]).values()]
    assert [(shown == colour).all(2).sum() > 1000 for colour in centres] == [True, False, False]


def test_morx_stays_where_nothing_needs_gsub(tmp_path):
    source = toned(tmp_path)
    art = save_pictures(tmp_path / "art", ["1f44d-1f3ff.png", "1f600.png"], ART)
    font = build(tmp_path, tmp_path / "art", "--base", source)
    assert raw_tables(font)["morx"] == raw_tables(source)["morx"] and "GSUB" not in TTFont(font)
    drawn = draw_lines(font, [DARK_THUMB])[DARK_THUMB]
    assert (drawn.pixels == premultiplied(art["1f44d-1f3ff.png"])).all()


@pytest.mark.parametrize("uses_morx", [False, True])
@pytest.mark.parametrize("text", [HANDSHAKE, HANDSHAKE[:2]], ids=["whole", "start"])
def test_new_art_and_an_emoji_in_halves(tmp_path, uses_morx, text):
    source = halved(tmp_path, uses_morx)
    name = "-".join(f"{ord(c):x}" for c in text) + ".png"
    art = save_pictures(tmp_path / "art", [name], ART)
    font = build(tmp_path, tmp_path / "art", "--base", source, "--werror")
    assert (draw_lines(font, [text])[text].pixels == premultiplied(art[name])).all()
    assert changed_texts(draw_lines(source, {HANDSHAKE, *HANDSHAKE[::3]} - {text}), font) == []


def test_the_reports_know_these_sequences(tmp_path):
    for source, text, characters in [(toned(tmp_path), DARK_THUMB, 2),
                                     (halved(tmp_path), HANDSHAKE, 4)]:
        listed = in_hex(text)
        (tmp_path / "list.txt").write_text(f"{listed} ; fully-qualified\n")
        assert warnings(diagnostics("check", source, "--emoji-test", tmp_path / "list.txt")) == []
        assert coverage(source) == (characters, 1)
        bitmapc("preview", source, "-o", tmp_path / "page.html")
        assert listed in (tmp_path / "page.html").read_text()
        whole = build(tmp_path, source, "--subset", "0-10FFFF")
        report = subprocess.run([BITMAPC, "diff", source, whole, "--json"], capture_output=True)
        assert not any(json.loads(report.stdout)[kind] for kind in ("added", "removed", "changed"))
        part = build(tmp_path, source, "--subset", f"{ord(text[0]):X}")
        assert f"U+{ord(text[0]):X} U+1F3FF" in bitmapc("diff", source, part, expect=1).stdout


def test_a_contact_sheet_shows_both_halves(tmp_path):
    source = halved(tmp_path)
    bitmapc("preview", source, "-o", tmp_path / "sheet.png")
    sheet = Image.open(tmp_path / "sheet.png").convert("RGB").tobytes()
    row = draw_lines(source, [HANDSHAKE])[HANDSHAKE].pixels[ART * 3 // 4, 4:12]
    assert (row[:, 3] == 255).all()
    assert row[:, :3].astype("u1").tobytes() in sheet


def test_no_sequence_is_invented(tmp_path):
    """The second ligature never forms, because the first takes one of its components."""
    font = EmojiFont("\U0001F600\U0001F601\U0001F602")
    a, b, c = font.glyphs("\U0001F600\U0001F601\U0001F602")
    font.ligatures({(b, c): font.add_glyph()})
    font.ligatures({(a, b, c): font.add_glyph()})
    source = font.save(tmp_path / "source.ttf")
    assert coverage(source) == (3, 1)
    before = draw_lines(source, ["\U0001F600\U0001F601\U0001F602"])
    assert changed_texts(before, build(tmp_path, source, "--subset", "0-10FFFF")) == []


def test_check_names_a_ligature_that_cmap_keeps_from_forming(tmp_path):
    text = text_of("1F3F3 FE0F 200D 1F308")
    font = EmojiFont(text)
    font.ligatures({font.glyphs(text): font.add_glyph()})
    opened = TTFont(font.save(tmp_path / "source.ttf"))
    FontBuilder(font=opened).setupCharacterMap(opened.getBestCmap(), [(0x1F3F3, 0xFE0F, None)])
    source = saved(tmp_path, opened)
    assert len(glyph_ids(source, [text])[0]) > 1 and coverage(source)[1] == 0
    assert "selector-required" in codes(diagnostics("check", source))


def test_a_rule_for_very_many_texts_is_reported(tmp_path):
    font = EmojiFont("".join(map(chr, range(0x1F600, 0x1F628))))
    everything = f"[{' '.join(f'g{glyph}' for glyph in font.cmap.values())}]"
    font.rules.append(f"sub {everything}' {everything} by g{font.add_glyph()};")
    source = font.save(tmp_path / "source.ttf")
    assert warnings(build_diagnostics(tmp_path, source, "--tables", "CBDT")) == []
    assert warnings(build_diagnostics(tmp_path, source, "--subset", "0-10FFFF")) == []
    base = EmojiFont("\U0001F700").save(tmp_path / "base.ttf")
    assert "text-lost" in warnings(build_diagnostics(tmp_path, source, "--base", base))


def test_rules_that_overlap_are_kept_in_a_subset_and_reported_in_a_base(tmp_path):
    font = EmojiFont("\U0001F600")
    font.swap_before(*font.glyphs("\U0001F600" * 2), font.add_glyph())
    source = font.save(tmp_path / "source.ttf")
    before = draw_lines(source, ["\U0001F600" * count for count in (1, 2, 3)])
    assert warnings(build_diagnostics(tmp_path, source, "--subset", "1F600")) == []
    assert changed_texts(before, tmp_path / "font.ttf") == []
    base = EmojiFont("\U0001F700").save(tmp_path / "base.ttf")
    assert "text-lost" in warnings(build_diagnostics(tmp_path, source, "--base", base))
    assert changed_texts(before, tmp_path / "font.ttf") == ["1F600 1F600 1F600"]


def test_halves_too_wide_for_cbdt_are_reported(tmp_path):
    font = EmojiFont(DARK_THUMB)
    whole = font.add_glyph()
    font.ligatures({font.glyphs(DARK_THUMB): whole})
    font.split(whole, font.add_glyph(250 * 40), font.add_glyph())
    source = font.save(tmp_path / "source.ttf", "CBDT")
    flags = ("--subset", "0-10FFFF")
    assert warnings(build_diagnostics(tmp_path, source, *flags)) == ["text-lost"]
    font = build(tmp_path, source, *flags, "--tables", "sbix", "--werror")
    assert changed_texts(draw_lines(source, [DARK_THUMB]), font) == []


def test_a_text_font_with_morx_gains_a_sequence(tmp_path):
    rules = morx.ligatures({(NAMES.index("f"), NAMES.index("i")): NAMES.index("f_i")})
    base = saved(tmp_path, with_raw_tables(text_font(None), morx=morx.table(rules)))
    manifest = {"base": str(base), "glyphs": [{"name": "one.alt", "text": "A1"}]}
    assert "text-lost" in codes(build_diagnostics(tmp_path, manifest))
    assert glyph_ids(tmp_path / "font.ttf", ["fiA1"]) == [[NAMES.index("f_i"),
                                                           NAMES.index("one.alt")]]


def test_a_pixel_font_keeps_the_sequences_of_a_character_that_moves(tmp_path):
    save_pictures(tmp_path, ["a.png", "b.png", "c.png", "new.png"], 8)
    base = build(tmp_path, {"tables": "EBDT", "glyphs": [
        {"text": ["a", "A"], "image": "a.png"}, {"text": "b", "image": "b.png"},
        {"text": "ab", "image": "c.png"}]}, output="base.otb")
    font = build(tmp_path, {"base": str(base), "glyphs": [{"text": "a", "image": "new.png"}]})
    assert glyph_ids(font, ["ab", "Ab", "A"]) == glyph_ids(base, ["ab", "Ab", "A"])
    assert glyph_ids(font, ["a"]) != glyph_ids(base, ["a"])


def test_only_an_existing_fonts_rules_load_harfbuzz(tmp_path):
    def loaded(*arguments):
        log = bitmapc(*arguments, env=os.environ | {"LD_DEBUG": "files"}).stderr
        return "libharfbuzz" in log, "libfreetype" in log

    save_pictures(tmp_path / "art", ["1f44d.png", "1f3ff.png", "1f44d-1f3ff.png"], ART)
    assert loaded("build", tmp_path / "art", "-o", tmp_path / "font.ttf") == (False, False)
    assert loaded("check", tmp_path / "font.ttf")[0]


def slow_positioning(glyph_count, lookups, rules=8000):
    """A GPOS that tries millions of rules at each glyph, none of which matches."""
    def words(*values):
        return struct.pack(f">{len(values)}H", *values)
    scripts = words(1) + b"DFLT" + words(8, 4, 0, 0, 0xFFFF, 1, 0)
    features = words(1) + b"dist" + words(8, 0, lookups, *range(lookups))
    context = (words(2, 10, 20, 1, 24) + words(2, 1, 0, glyph_count - 1, 0) + words(2, 0)
               + words(rules, *[2 + 2 * rules] * rules) + words(2, 0, 1))
    listed = words(lookups, *[2 + 2 * lookups] * lookups) + words(7, 0, 1, 8) + context
    header = words(1, 0, 10, 10 + len(scripts), 10 + len(scripts) + len(features))
    return header + scripts + features + listed + bytes(4 << 20)  # HarfBuzz's budget is by size


def calling_positioning(lookups, calls):
    """A GPOS in which each lookup calls the next one many times, and the last calls itself."""
    def words(*values):
        return struct.pack(f">{len(values)}H", *values)
    scripts = words(1) + b"DFLT" + words(8, 4, 0, 0, 0xFFFF, 1, 0)
    features = words(1) + b"dist" + words(8, 0, 1, 0)
    bodies = [words(7, 0, 1, 8, 3, 1, calls, 8 + 4 * calls, *[0, min(i + 1, lookups - 1)] * calls)
              + words(2, 1, 0, 0xFFFF, 0) for i in range(lookups)]
    offsets = [2 + 2 * lookups + i * len(bodies[0]) for i in range(lookups)]
    header = words(1, 0, 10, 10 + len(scripts), 10 + len(scripts) + len(features))
    return header + scripts + features + words(lookups, *offsets) + b"".join(bodies)


@pytest.mark.parametrize("lookups, calls, is_followed", [(1, 1, True), (1, 2, False),
                                                         (5, 100, False)])
def test_the_work_of_rules_includes_the_lookups_that_they_call(tmp_path, lookups, calls,
                                                               is_followed):
    font = EmojiFont(DARK_THUMB)
    font.ligatures({font.glyphs(DARK_THUMB): font.add_glyph()})
    calling = with_raw_tables(TTFont(font.save(tmp_path / "plain.ttf")),
                              GPOS=calling_positioning(lookups, calls))
    found = build_diagnostics(tmp_path, saved(tmp_path, calling), "--subset", "0-10FFFF")
    assert ("rules-not-followed" not in warnings(found)) == is_followed


def test_rules_that_take_too_long_leave_the_same_font_on_any_machine(tmp_path):
    indicators = "".join(map(chr, range(0x1F1E6, 0x1F200)))
    font = EmojiFont(DARK_THUMB + indicators)
    font.ligatures({font.glyphs(DARK_THUMB): font.add_glyph()})
    for first in font.glyphs(indicators):
        font.swap_before(first, font.cmap[indicators[0]], font.add_glyph())
    quick = TTFont(font.save(tmp_path / "quick.ttf"))
    results = []
    for lookups in (400, 800):
        slow = with_raw_tables(quick, GPOS=slow_positioning(len(font.advances), lookups))
        found = build_diagnostics(tmp_path, saved(tmp_path, slow), "--subset", "0-10FFFF")
        assert "rules-not-followed" in warnings(found)
        assert len(glyph_ids(tmp_path / "font.ttf", [DARK_THUMB])[0]) == 1
        results.append(raw_tables(tmp_path / "font.ttf")["sbix"])
    assert results[0] == results[1]
