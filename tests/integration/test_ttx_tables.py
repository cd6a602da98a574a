"""What ttx writes compiles to the same content as with fontTools: the tables other than bitmaps."""
import re

import pytest
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent
from fontTools.ttLib.tables.ttProgram import Program

from kit import build, build_diagnostics, codes, packed
from kit.bases import raw_tables, saved, text_font, with_raw_tables
from kit.readers import FreeType, assert_sanitizes, glyph_ids
from kit.ttx import (assert_same_meaning, build_text, compile_with_fonttools, meaning, small_ttx,
                     to_ttx, with_tables, without_tables)

FEATURES = """
    languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn TRK;
    lookup shift { sub [A B] by [B C]; } shift;
    lookup swap { sub [A B C] by [F A A]; } swap;
    lookup far { sub E F by A; } far;
    feature ccmp { sub F by D E; } ccmp;
    feature salt { sub A from [B C D]; } salt;
    feature liga { sub A B C by D; sub A B by E;
        script latn; language TRK required; lookup far; } liga;
    feature calt { sub [D E] [A B]' lookup shift [C D]; } calt;
    feature ss01 { featureNames { name "Other"; }; lookup swap; } ss01;
    feature cv01 { cvParameters { FeatUILabelNameID { name "One"; }; Character 0x1F600; };
        lookup swap; } cv01;
"""
RECORD = ('<SubstLookupRecord index="0"><SequenceIndex value="1"/><LookupListIndex value="0"/>'
          "</SubstLookupRecord>")
COVERAGE = '<{0}><Glyph value="A"/><Glyph value="C"/></{0}>'
CLASSES = ('<{0}><ClassDef glyph="A" class="1"/><ClassDef glyph="B" class="2"/>'
           '<ClassDef glyph="C" class="1"/></{0}>')
CONTEXTS = {
    (5, 1): COVERAGE.format("Coverage") + 2 * f"""<SubRuleSet>
        <SubRule><Input value="B"/>{RECORD}</SubRule></SubRuleSet>""",
    (5, 2): COVERAGE.format("Coverage") + CLASSES.format("ClassDef") + f"""
        <SubClassSet index="0" empty="1"/>
        <SubClassSet><SubClassRule><Class value="2"/>{RECORD}</SubClassRule></SubClassSet>""",
    (5, 3): COVERAGE.format("Coverage") + '<Coverage><Glyph value="B"/></Coverage>' + RECORD,
    (6, 1): COVERAGE.format("Coverage") + 2 * f"""<ChainSubRuleSet><ChainSubRule>
        <Backtrack value="D"/><Input value="B"/><LookAhead value="E"/>{RECORD}
        </ChainSubRule></ChainSubRuleSet>""",
    (6, 2): COVERAGE.format("Coverage") + "".join(
        CLASSES.format(name + "ClassDef") for name in ("Backtrack", "Input", "LookAhead")) + f"""
        <ChainSubClassSet index="0" empty="1"/><ChainSubClassSet><ChainSubClassRule>
        <Backtrack value="0"/><Input value="2"/><LookAhead value="0"/>{RECORD}
        </ChainSubClassRule></ChainSubClassSet>""",
}


def gsub(*lookups, applied=None):
    """A GSUB whose ccmp applies the last lookup, or those of `applied`."""
    indexes = "".join(f'<LookupListIndex value="{i}"/>' for i in applied or [len(lookups) - 1])
    return f"""<GSUB><Version value="0x00010000"/>
        <ScriptList><ScriptRecord><ScriptTag value="DFLT"/><Script><DefaultLangSys>
          <ReqFeatureIndex value="65535"/><FeatureIndex value="0"/>
        </DefaultLangSys></Script></ScriptRecord></ScriptList>
        <FeatureList><FeatureRecord><FeatureTag value="ccmp"/><Feature>{indexes}</Feature>
        </FeatureRecord></FeatureList>
        <LookupList>{"".join(f'<Lookup><LookupFlag value="0"/>{text}</Lookup>' for text in lookups)}
        </LookupList></GSUB>"""


def assert_builds_like_fonttools(folder, ttx):
    font = build(folder, ttx)
    assert_same_meaning(font, compile_with_fonttools(ttx))
    return font


def load(folder, tables):
    return TTFont(packed.save(folder, tables, "source.ttf"))


def test_lookup_types_features_and_languages(tmp_path):
    source = load(tmp_path, {**packed.cbdt_font(), **packed.text_tables(features=FEATURES)})
    ttx = to_ttx(source, tmp_path / "font.ttx")
    ttx.write_text(re.sub(r'(?s)<LookupType value="4"/>(.*?)(<LigatureSubst.*?</LigatureSubst>)',
                          r'<LookupType value="7"/>\1<ExtensionSubst Format="1">'
                          r'<ExtensionLookupType value="4"/>\2</ExtensionSubst>',
                          ttx.read_text(), 1))
    assert set(re.findall(r'<LookupType value="(\d)"', ttx.read_text())) == set("123467")
    assert_sanitizes(assert_builds_like_fonttools(tmp_path, ttx))


@pytest.mark.parametrize("kind, layout", CONTEXTS)
def test_context_formats(tmp_path, kind, layout):
    name = "ContextSubst" if kind == 5 else "ChainContextSubst"
    table = gsub('<SingleSubst><Substitution in="B" out="F"/></SingleSubst>',
                 f'<{name} Format="{layout}">{CONTEXTS[kind, layout]}</{name}>')
    build_text(tmp_path, with_tables(small_ttx(tmp_path), table))
    assert glyph_ids(tmp_path / "font.ttf", ["DABE", "DBE"]) == [[5, 2, 7, 6], [5, 3, 6]]
    assert_same_meaning(tmp_path / "font.ttf", compile_with_fonttools(tmp_path / "font.ttx"))


@pytest.mark.slow
def test_gsub_beyond_16_bit_offsets(tmp_path):
    """One ligature set of 170 kB, and a second lookup that lies beyond it."""
    def spell(number):
        return [packed.NAMES[2 + number // 6**place % 6] for place in range(6)]

    rules = "".join(f'<Ligature components="{",".join(spell(n))}" glyph="{"BCDEF"[n % 5]}"/>'
                    for n in range(0, 36000, 4))
    table = gsub(f"""<LigatureSubst><LigatureSet glyph="A">{rules}
                 <Ligature components="A" glyph="space"/></LigatureSet></LigatureSubst>""",
                 '<SingleSubst><Substitution in="space" out="A"/></SingleSubst>', applied=[0, 1])
    build_text(tmp_path, with_tables(small_ttx(tmp_path), table))
    numbers = range(0, 36000, 52)
    shaped = glyph_ids(tmp_path / "font.ttf", ["AA"] + ["A" + "".join(spell(n)) for n in numbers])
    assert shaped == [[2]] + [[3 + n % 5] for n in numbers]
    assert_sanitizes(tmp_path / "font.ttf")


def component(name, flags=0x4, **fields):
    part = GlyphComponent()
    vars(part).update(glyphName=name, flags=flags, **fields)
    return part


def program(*bytecode):
    made = Program()
    made.fromBytecode(bytes(bytecode))
    return made


@pytest.fixture
def outlined(tmp_path):
    """An sbix font with every kind of component, bytecode, and the tables of hinting."""
    outlines = {"A": (-300, 20), "B": (700, -400)}
    font = load(tmp_path, {**packed.sbix_font(), **packed.text_tables(outlines=outlines)})
    composites = {
        "C": [component("A", x=5, y=-7), component("B", x=300, y=1, transform=[[.5, 0], [0, .5]])],
        "D": [component("A", x=0, y=0, transform=[[.75, .375], [-.25, 1]]),
              component("space", x=0, y=0),
              component("B", firstPt=1, secondPt=2, transform=[[-1, 0], [0, 1.25]])],
        "E": [component("D", 0x804, x=100, y=90, transform=[[.25, 0], [0, .25]])]}
    for name, parts in composites.items():
        font["glyf"][name] = Glyph()
        vars(font["glyf"][name]).update(numberOfContours=-1, components=parts)
    font["glyf"]["A"].program = font["glyf"]["C"].program = program(0xB0, 1, 0x21)
    font["glyf"]["A"].flags[0] |= 0x40
    for tag in ("fpgm", "prep", "cvt ", "gasp"):
        font[tag] = newTable(tag)
    font["fpgm"].program = font["prep"].program = program(0xB0, 2, 0x21)
    font["cvt "].decompile(packed.pack("3h", 20, -5, 0), font)
    font["gasp"].gaspRange = {8: 2, 0xFFFF: 15}
    font.save(tmp_path / "outlined.ttf")
    return tmp_path / "outlined.ttf"


def test_outlines_and_what_follows_from_them(tmp_path, outlined):
    ttx = to_ttx(outlined, tmp_path / "font.ttx", disassembleInstructions=False)
    stale = r'(<(xMin|yMax|advanceWidthMax|xMaxExtent|max(Composite)?Points|numGlyphs|' \
            r'numberOfHMetrics|maxComponentDepth|usLastCharIndex|' \
            r'indexToLocFormat) value| xMax)=".*?"'
    ttx.write_text(re.sub(stale, r'\1="1"', ttx.read_text()))
    assert_same_meaning(assert_builds_like_fonttools(tmp_path, ttx), outlined)


def test_assembly_points_to_the_base_and_comes_from_it(tmp_path, outlined):
    ttx = to_ttx(outlined, tmp_path / "font.ttx")
    found = build_diagnostics(tmp_path, ttx, expect=1)
    assert [re.match(r"the '(\w+)' table with TrueType assembly.*--base", fault["message"])[1]
            for fault in found] == ["fpgm", "prep", "glyf"]
    found = build_diagnostics(tmp_path, ttx, "--base", outlined)
    assert codes(found).count("ttx-from-base") == 3
    assert_same_meaning(tmp_path / "font.ttf", outlined)


@pytest.mark.parametrize("split", ["splitTables", "splitGlyphs"])
def test_split_files(tmp_path, outlined, split):
    (tmp_path / "split").mkdir()
    whole = to_ttx(outlined, tmp_path / "whole.ttx", disassembleInstructions=False)
    parts = to_ttx(outlined, tmp_path / "split" / "font.ttx", disassembleInstructions=False,
                   **{split: True})
    assert build(tmp_path, parts).read_bytes() == build(tmp_path, whole).read_bytes()


def test_cmap_name_meta_and_vertical_metrics(tmp_path):
    font = load(tmp_path, {**packed.cbdt_font(), **packed.text_tables(
        selectors=[(0x41, 0xFE0F, None), (0x42, 0xFE0F, "C"), (0x43, 0xE0100, "D")])})
    for layout, platform, encoding, mapping in [
            (0, 1, 0, {0x41: "A", 0xFF: "B"}), (6, 1, 1, {0x100: "A", 0x104: "C"}),
            (12, 3, 10, {0x41: "A", 0x1F600: "B", 0x1F601: "C"}),
            (13, 0, 6, dict.fromkeys(range(0x10000, 0x10009), "D"))]:
        subtable = CmapSubtable.newSubtable(layout)
        vars(subtable).update(platformID=platform, platEncID=encoding, language=0, cmap=mapping)
        font["cmap"].tables.append(subtable)
    for text, *key in [("Caf\xe9 ∆ <&>", 1, 0, 0), ("\U0001F600\r\nx", 3, 1, 0x409),
                       ("日本", 1, 1, 11), ("中文", 3, 4, 0x404), (b"\xff\xfe", 3, 5, 0x412)]:
        font["name"].setName(text, 10, *key)
    font["meta"] = newTable("meta")
    font["meta"].data = {"dlng": "Zsye", "Emji": bytes(range(40))}
    font["vhea"], font["vmtx"] = newTable("vhea"), newTable("vmtx")
    font["vhea"].decompile(packed.pack("I16h", 0x11000, *range(15), 1), font)
    font["vmtx"].metrics = {name: (1000 + (i < 3), -i) for i, name in enumerate(packed.NAMES)}
    vars(font["OS/2"]).update(version=5, usLowerOpticalPointSize=8.25, usUpperOpticalPointSize=72,
                              achVendID="a'\0\\")
    font["post"].italicAngle = -12.3
    font["post"].mapping = {"A": "B", "C": "\xe9"}
    font.save(tmp_path / "rich.ttf")
    assert_builds_like_fonttools(tmp_path, to_ttx(tmp_path / "rich.ttf", tmp_path / "font.ttx"))


def test_spellings_of_old_versions(tmp_path):
    multiple = '<Substitution in="A" out="B,C"/>'
    selectors = packed.text_tables(selectors=[(0x41, 0xFE0F, None)])
    modern = with_tables(small_ttx(tmp_path, {**packed.cbdt_font(), **selectors}),
                         gsub(f'<LookupType value="2"/><MultipleSubst>{multiple}</MultipleSubst>'))
    build_text(tmp_path, modern)
    expected = (tmp_path / "font.ttf").read_bytes()
    for new, old in [
            ('"0x00010000"', '"1.0"'), ('"0x5f0f3cf5"', '"0x5f0f3cf5L"'),
            ('<LookupType value="2"/>', ""),
            ("<usFirstCharIndex", "<fsFirstCharIndex"), ("<usMaxContext", "<usMaxContex"),
            ('uvs="0xfe0f"', 'uvs="0xfe0f" name="None"'),
            ("<MultipleSubst>", '<MultipleSubst Format="1">'),
            (multiple, '<Coverage Format="1"><Glyph value="A"/></Coverage><Sequence index="0">'
             '<Substitute index="0" value="B"/><Substitute index="1" value="C"/></Sequence>')]:
        assert new in modern
        modern = modern.replace(new, old)
    build_text(tmp_path, modern)
    assert (tmp_path / "font.ttf").read_bytes() == expected


def test_tables_in_any_order(tmp_path):
    text = small_ttx(tmp_path, {**packed.sbix_font(), **packed.ebdt_font()})
    build_text(tmp_path, text)
    expected = (tmp_path / "font.ttf").read_bytes()
    tables = [match[0] for match in re.finditer(r"(?s)\n  <(\w+)>.*?\n  </\1>", text)]
    build_text(tmp_path, "<ttFont>" + "".join(reversed(tables)) + "</ttFont>")
    assert (tmp_path / "font.ttf").read_bytes() == expected


def test_any_table_as_hexdata(tmp_path):
    tables = {**packed.cbdt_font(), "Zapf": b"\1\2\3", "a/b ": b"\4", "META": b"\5", "Name": b"\6"}
    elements = {"OS/2": "OS_2", "a/b ": "_a2f_b20", "Name": "N__a_m_e"}
    order = "".join(f'<GlyphID name="{name}"/>' for name in packed.NAMES)
    raw = "".join('<{0} raw="True"><hexdata>{1}</hexdata></{0}>'
                  .format(elements.get(tag, tag), data.hex()) for tag, data in tables.items())
    build_text(tmp_path, f"<ttFont><GlyphOrder>{order}</GlyphOrder>{raw}</ttFont>")
    built = packed.tables_of((tmp_path / "font.ttf").read_bytes())
    assert {tag for tag in tables if built[tag] != tables[tag]} <= {"head", "CBLC"}
    assert FreeType(tmp_path / "font.ttf").draw("A").pixels.shape == (8, 8, 4)


def test_tables_left_out_are_derived(tmp_path):
    text = without_tables(small_ttx(tmp_path), "GlyphOrder", "head", "hhea", "maxp", "OS_2", "name",
                          "post").replace('"F" width="800"', '"F" width="1700"')
    build_text(tmp_path, text)
    font = tmp_path / "font.ttf"
    assert_sanitizes(font)
    assert TTFont(font)["hmtx"]["F"][0] == 1700
    assert meaning(font)["CBDT"] == meaning(tmp_path / "source.ttf")["CBDT"]


@pytest.mark.parametrize("font", [packed.cbdt_font, packed.ebdt_font])
def test_vertical_advances_without_vhea(tmp_path, font):
    vmtx = '<vmtx><mtx name="A" height="1234" tsb="0"/></vmtx>'
    build_text(tmp_path, with_tables(small_ttx(tmp_path, font()), vmtx))
    assert TTFont(tmp_path / "font.ttf")["vmtx"]["A"][0] == 1234


@pytest.mark.parametrize("element, tag", [("<fpgm><assembly/></fpgm>", "fpgm"), ("<cvt/>", "cvt "),
                                          ("<prep><bytecode/></prep>", "prep")])
def test_an_empty_hinting_table_overrules_the_base_fonts(tmp_path, element, tag):
    tables = {"fpgm": b"\xb0\0", "prep": b"\xb0\1", "cvt ": b"\0\2"}
    base = saved(tmp_path, with_raw_tables(text_font(), **tables))
    build_text(tmp_path, f"<ttFont>{element}</ttFont>", "--base", base)
    ours = raw_tables(tmp_path / "font.ttf")
    assert {key: ours.get(key) for key in tables} == {**tables, tag: None}
    if tag != "cvt ":  # fontTools fails on an empty one
        assert not TTFont(compile_with_fonttools(tmp_path / "font.ttx", base)).reader[tag]
    assert_sanitizes(tmp_path / "font.ttf")


@pytest.mark.parametrize("count, status", [(65535, 0), (65536, 1)])
def test_the_most_ranges_in_gasp(tmp_path, count, status):
    ranges = "".join(f'<gaspRange rangeMaxPPEM="{i}" rangeGaspBehavior="2"/>' for i in range(count))
    process = build_text(tmp_path, with_tables(small_ttx(tmp_path), f"<gasp>{ranges}</gasp>"),
                         expect=status)
    if status:
        assert "more than 65535 ranges" in process.stderr
    else:
        assert len(TTFont(tmp_path / "font.ttf")["gasp"].gaspRange) == count
