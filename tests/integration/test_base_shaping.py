"""New characters and sequences in a base font's cmap and GSUB."""
import itertools

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.varLib.featureVars import addFeatureVariations

from kit import build
from kit.art import save_pictures
from kit.bases import ART, CHARACTERS, FEATURES, NAMES, raw_tables, saved, text_font
from kit.readers import assert_sanitizes, decompile, glyph_ids, shape, text_of

TEXT = ["A fi 1 Afi1 1A"]


def add(folder, base, *sequences, **manifest):
    """The font, and the glyph that each sequence is to give."""
    save_pictures(folder, [f"{i}.png" for i in range(len(sequences))], ART)
    glyphs = [{"unicode": sequence, "image": f"{i}.png"} for i, sequence in enumerate(sequences)]
    font = build(folder, {"base": str(base), "tables": "sbix", "glyphs": glyphs, **manifest})
    return font, [drawn_glyph(font, folder / f"{i}.png") for i in range(len(sequences))]


def drawn_glyph(font, picture):
    opened = TTFont(font)
    [strike] = opened["sbix"].strikes.values()
    [name] = [name for name, glyph in strike.glyphs.items()
              if glyph.imageData == picture.read_bytes()]
    return opened.getGlyphID(name)


def lookups(font):
    return decompile(font)["GSUB"].table.LookupList.Lookup


def test_sequences_form_in_every_script_and_language(tmp_path):
    base = saved(tmp_path, text_font())
    font, [glyph] = add(tmp_path, base, "1F468 200D 1F4BB")
    assert_sanitizes(font)
    for flags in ([], ["--script=latn"], ["--script=latn", "--language=tr"], ["--script=grek"],
                  ["--direction=ttb"], ["--features=ss01,-liga"]):
        assert glyph_ids(font, [text_of("1F468 200D 1F4BB")], *flags) == [[glyph]]
        assert glyph_ids(font, TEXT, *flags) == glyph_ids(base, TEXT, *flags)
    assert lookups(font)[:len(lookups(base))] == lookups(base)
    features = decompile(font)["GSUB"].table.FeatureList.FeatureRecord
    assert [record.FeatureTag for record in features] == ["ccmp", "liga", "ss01"]
    assert features[-1].Feature.FeatureParams.UINameID == 256


def test_a_new_default_script_keeps_the_latin_fallback(tmp_path):
    base = saved(tmp_path, text_font("languagesystem latn dflt; "
                                     "feature liga { sub one one by one.alt; } liga;"))
    font, [glyph] = add(tmp_path, base, "1F1E9 1F1EA")
    assert glyph_ids(font, ["11", text_of("1F1E9 1F1EA")]) == [[NAMES.index("one.alt")], [glyph]]


def test_a_base_without_gsub_gets_one(tmp_path):
    font, [glyph] = add(tmp_path, saved(tmp_path, text_font(None)), "31 20E3")
    assert glyph_ids(font, ["1\u20e3"]) == [[glyph]]


def test_existing_lookups_do_not_take_the_components_first(tmp_path):
    base = saved(tmp_path, text_font(FEATURES + """
        lookup other { sub one by one.alt; } other;
        feature ccmp { sub A one' lookup other; } ccmp;"""))
    font, glyphs = add(tmp_path, base, "31 20E3", "66 69 2764")
    assert_sanitizes(font)
    assert glyph_ids(font, ["A1\u20e3", "fi\u2764"]) == [[NAMES.index("A"), glyphs[0]], [glyphs[1]]]
    assert shape(font, TEXT) == shape(base, TEXT)
    assert lookups(font)[:len(lookups(base))] == lookups(base)


@pytest.mark.parametrize("feature", ["feature tnum { sub one by one.alt; } tnum;",
                                     "feature calt { sub A one by one.alt; } calt;"])
def test_optional_features_and_later_components_do_not_break_a_sequence(tmp_path, feature):
    base = saved(tmp_path, text_font(FEATURES + feature))
    font, [glyph] = add(tmp_path, base, "31 20E3")
    assert glyph_ids(font, ["A1\u20e3"], "--features=tnum") == [[NAMES.index("A"), glyph]]
    assert shape(font, TEXT, "--features=tnum") == shape(base, TEXT, "--features=tnum")


def test_sequences_of_new_glyphs_add_one_lookup(tmp_path):
    base = saved(tmp_path, text_font())
    font, _ = add(tmp_path, base, "1F1E9 1F1EA")
    assert lookups(font)[:-1] == lookups(base)


def test_a_new_sequence_leaves_the_base_fonts_longer_ones_whole(tmp_path):
    old = ["1F468 200D 1F469 200D 1F467", "1F1E6 1F1F2", "1F1FD 1F1F0"]
    save_pictures(tmp_path / "old", [f"{sequence.replace(' ', '-')}.png" for sequence in old], ART)
    base = build(tmp_path, tmp_path / "old", "--tables", "sbix", output="base.ttf")
    new = ["1F468 200D 1F469", "1F469 200D 1F467", "1F1F2 1F1FD",
           "1F468 200D 1F469 200D 1F467 200D 1F467"]
    font, glyphs = add(tmp_path, base, *new)
    texts = [*map(text_of, old), text_of(f"{old[1]} {old[2]}")]
    assert glyph_ids(font, texts) == glyph_ids(base, texts)
    assert glyph_ids(font, map(text_of, new)) == [[glyph] for glyph in glyphs]


def test_new_art_for_an_alias_leaves_its_twin_alone(tmp_path):
    save_pictures(tmp_path / "old", ["1f1f3-1f1f4.png"], ART)
    base = build(tmp_path, {"sources": "old", "tables": "sbix",
                            "aliases": {"1F1E7 1F1FB": "1F1F3 1F1F4"}}, output="base.ttf")
    font, [glyph] = add(tmp_path, base, "1F1E7 1F1FB")
    norway = drawn_glyph(font, tmp_path / "old" / "1f1f3-1f1f4.png")
    assert glyph_ids(font, [text_of("1F1E7 1F1FB 1F1F3 1F1F4")]) == [[glyph, norway]]


def test_feature_variations_are_kept(tmp_path):
    builder = FontBuilder(font=text_font())
    builder.setupFvar([("wght", 100, 400, 900, "Weight")], [])
    addFeatureVariations(builder.font, [([{"wght": (0.5, 1)}], {"A": "A.alt"})], "rclt")
    base = saved(tmp_path, builder.font)
    font = build(tmp_path, {"base": str(base), "glyphs": [{"name": "one.alt", "text": "AA1"}]})
    decompile(font)
    for weight in (400, 900):
        flag = f"--variations=wght={weight}"
        assert glyph_ids(font, ["AA1"], flag) == [[NAMES.index("one.alt")]]
        assert glyph_ids(font, TEXT, flag) == glyph_ids(base, TEXT, flag)
    assert glyph_ids(font, ["A"], "--variations=wght=900") == [[NAMES.index("A.alt")]]


def test_lookups_at_the_end_of_16_bits_stay_within_reach(tmp_path):
    """The base's last lookup lies so far out that nothing more fits before it."""
    def pack(*numbers):
        return b"".join(number.to_bytes(2, "big") for number in numbers)

    def single(source, target):
        return pack(1, 0, 1, 8, 1, 6, NAMES.index(target) - NAMES.index(source),
                    1, 1, NAMES.index(source))

    head = (pack(1, 0, 10, 30, 46, 1) + b"DFLT" + pack(8, 4, 0, 0, 0xFFFF, 1, 0, 1) + b"ccmp"
            + pack(8, 0, 2, 0, 1))
    lookup_list = (pack(2, 6, 65530) + single("A", "A.alt")).ljust(65530, b"\0")
    base = text_font(None)
    (tmp_path / "gsub.bin").write_bytes(head + lookup_list + single("one", "one.alt"))
    font, [glyph] = add(tmp_path, saved(tmp_path, base), "31 20E3",
                        extraTables={"GSUB": "gsub.bin"})
    assert_sanitizes(font)
    assert glyph_ids(font, ["A11\u20e3"]) == [[NAMES.index("A.alt"), NAMES.index("one.alt"), glyph]]


def test_more_sequences_than_one_subtable_holds(tmp_path):
    sequences = [*map("".join, itertools.product("Afi\u2665\u2764", repeat=6))][:6000]
    base = saved(tmp_path, text_font())
    font = build(tmp_path, {"base": str(base), "glyphs": [{"name": "one.alt", "text": sequences}]})
    assert len(raw_tables(font)["GSUB"]) > 90000
    assert_sanitizes(font)
    assert glyph_ids(font, sequences[::50]) == [[NAMES.index("one.alt")]] * 120


def subtable(kind, platform, encoding, characters):
    made = CmapSubtable.newSubtable(kind)
    made.platformID, made.platEncID, made.language, made.cmap = platform, encoding, 0, characters
    return made


@pytest.mark.parametrize("subtables", [
    [(4, 0, 3), (0, 1, 0), (4, 3, 1)], [(12, 0, 4)], [(6, 0, 3)], [(12, 3, 10), (4, 3, 1)],
    [(6, 1, 0)]], ids=str)
def test_every_unicode_subtable_learns_the_new_characters(tmp_path, subtables):
    old = {code: name for code, name in CHARACTERS.items() if code < 128}
    base = text_font(None)
    base["cmap"].tables = [subtable(*fields, old) for fields in subtables]
    font, glyphs = add(tmp_path, saved(tmp_path, base), "2B50", "1F600")
    assert glyph_ids(font, ["A\u2b50\ufe0f\U0001F600"]) == [[NAMES.index("A"), *glyphs]]
    bmp = {**old, 0x2B50: "uni2B50"}
    for table in decompile(font)["cmap"].tables:
        whole = {**bmp, 0x1F600: "u1F600"} if table.format == 12 else bmp
        assert table.format == 14 or table.cmap == (whole if table.isUnicode() else old)


@pytest.mark.parametrize("script", [None, "math", "latn", "dev2", "mymr"])
def test_complex_scripts_keep_their_shaper(tmp_path, script):
    """Devanagari, Bengali, Myanmar, Javanese and Sinhala reorder a vowel; Syriac joins."""
    texts = ["\u0915\u093f", "\u0995\u09bf", "\u1000\u1031", "\ua98f\ua9ba", "\u0d9a\u0dd9",
             "\u0712\u0712"]
    characters = {ord(c): f"u{ord(c):04X}" for text in texts for c in text}
    features = script and (f"languagesystem {script} dflt; "
                           "feature fina { sub u0712 by A; } fina;")
    base = saved(tmp_path, text_font(features, names=[*NAMES, *characters.values()],
                                     characters={**CHARACTERS, **characters}))
    font, [glyph] = add(tmp_path, base, "1F1E9 1F1EA")
    assert_sanitizes(font)
    assert shape(font, texts) == shape(base, texts)
    for text in texts:
        assert shape(font, [text]) == shape(base, [text])
        assert glyph_ids(font, [text + text_of("1F1E9 1F1EA")])[0].count(glyph) == 1


def test_a_new_default_script_keeps_the_languages_of_the_fallback(tmp_path):
    base = saved(tmp_path, text_font("languagesystem latn dflt; languagesystem latn TRK; feature "
                                     "locl { script latn; language TRK; sub one by A; } locl;"))
    font, _ = add(tmp_path, base, "1F1E9 1F1EA")
    assert_sanitizes(font)
    assert glyph_ids(font, ["1"], "--language=tr") == [[NAMES.index("A")]]


@pytest.mark.parametrize("aliases", [{}, {"FE82B": "unknown_flag"}], ids=["plain", "aliased"])
def test_the_unknown_flag_replaces_the_base_fonts(tmp_path, aliases):
    save_pictures(tmp_path, ["1f1e9-1f1ea.png", "1f3f4.png", "old.png", "new.png"], ART)
    manifest = {"sources": "1f*.png", "tables": "sbix", "aliases": aliases}
    base = build(tmp_path, manifest, "--unknown-flag", tmp_path / "old.png", output="base.ttf")
    font = build(tmp_path, manifest, "--unknown-flag", tmp_path / "new.png", "--base", base)
    assert TTFont(font).getGlyphOrder() == TTFont(base).getGlyphOrder()
    unknown = drawn_glyph(font, tmp_path / "new.png")
    texts = ["1F1E6 1F1E6", "1F3F4 E0061 E0062 E0063 E007F", "1F1E9 1F1EA"]
    assert glyph_ids(font, map(text_of, texts)) == [
        [unknown], [unknown], [drawn_glyph(font, tmp_path / "1f1e9-1f1ea.png")]]


def test_building_onto_the_result_adds_nothing(tmp_path):
    art = tmp_path / "art"
    save_pictures(tmp_path, ["unknown.png"], ART - 8, ART)
    flags = ["--tables", "sbix", "--unknown-flag", tmp_path / "unknown.png"]
    save_pictures(art, ["1f600.png"], ART)
    font = build(tmp_path, art, *flags)
    for added in ("1f3f4.png", "1f1e9-1f1ea.png"):
        save_pictures(art, [*sorted(path.name for path in art.iterdir()), added], ART)
        once = build(tmp_path, art, *flags, "--base", font).read_bytes()
        assert build(tmp_path, art, *flags, "--base", font).read_bytes() == once
    unknown = drawn_glyph(font, tmp_path / "unknown.png")
    assert glyph_ids(font, [text_of("1F1E6 1F1E9 1F1EA 1F1E6 1F1E9 1F1EA"),
                            text_of("1F3F4 E0061 E0062 E007F")]) == [
        [unknown, unknown, drawn_glyph(font, art / "1f1e9-1f1ea.png")], [unknown]]


def test_a_character_that_stood_for_unknown_flags_keeps_its_picture(tmp_path):
    save_pictures(tmp_path, ["1f3f3.png", "new.png"], ART)
    base = build(tmp_path, {"glyphs": [{"unicode": "1F3F3", "image": "1f3f3.png"}],
                            "tables": "sbix", "unknownFlag": "1f3f3.png"}, output="base.ttf")
    font = build(tmp_path, {"base": str(base), "unknownFlag": "new.png"})
    assert glyph_ids(font, [text_of("1F3F3"), text_of("1F1E6 1F1E6")]) == [
        [drawn_glyph(font, tmp_path / name)] for name in ("1f3f3.png", "new.png")]


@pytest.mark.parametrize("route", ["subset", "base", "replaced"])
def test_a_fonts_unknown_flag_stays_a_fallback(tmp_path, route):
    save_pictures(tmp_path, ["1f3f4.png", "1f1e9-1f1ea.png", "1f1eb-1f1f7.png", "old.png",
                             "new.png"], ART)
    emoji = build(tmp_path, {"sources": ["1f3f4.png", "1f1e9-1f1ea.png"], "tables": "sbix",
                             "unknownFlag": "old.png"}, output="emoji.ttf")
    france = build(tmp_path, tmp_path / "1f1eb-1f1f7.png", "--tables", "sbix", output="fr.ttf")
    font = build(tmp_path, emoji, *{"subset": ["--subset", "1F1E6..1F1FF,1F3F4"],
                                    "base": ["--base", france],
                                    "replaced": ["--unknown-flag", tmp_path / "new.png"]}[route])
    unknown = "new.png" if route == "replaced" else "old.png"
    expected = {"1F3F4 E0061 E0062 E0063 E007F": unknown, "1F1E9 1F1EA": "1f1e9-1f1ea.png",
                "1F1E6 1F1E6": unknown,
                "1F1EB 1F1F7": "1f1eb-1f1f7.png" if route == "base" else unknown}
    assert glyph_ids(font, map(text_of, expected)) == [[drawn_glyph(font, tmp_path / name)]
                                                       for name in expected.values()]
