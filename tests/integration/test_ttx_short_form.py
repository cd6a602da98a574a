"""The short form of XML says what JSON does, and its schema says what the JSON schema does."""
import json

import pytest
from lxml import etree

from kit import EXAMPLES, ROOT, build, build_diagnostics, codes, manual, packed, pixel
from kit.art import assert_draws, save_pictures
from kit.ttx import build_text, small_ttx

RELAX_NG = "{http://relaxng.org/ns/structure/1.0}"
ITEMS = {"glyphs": "glyph", "strikes": "strike", "scaledStrikes": "scaledStrike", "sheets": "sheet",
         "components": "component", "sources": "source", "flags": "flag", "glyphOrder": "order",
         "ranges": "range", "sequences": "sequence"}
MAPS = {"aliases": ("alias", "from", "to"), "extraTables": ("extraTable", "tag", "file"),
        "names": ("name", "id", "value"), "images": ("image", "strike", "file")}

MANIFESTS = {
    "colour": {
        "font": {"family": "Caf\xe9 & <Bar>", "italic": True, "ascender": 1800,
                 "names": {"9": "A designer", "13": "Free"}},
        "tables": ["CBDT", "sbix"], "optimize": "lossless", "dedupe": "none",
        "strikes": [{"ppem": 20, "lineMetrics": {"ascender": 19}}, {"ppem": 10, "name": "small"}],
        "sources": ["art"], "flags": ["flags"], "exclude": ["*602.png"],
        "glyphs": [
            {"name": "heart", "unicode": ["2764", "2665"], "image": "a.png", "bearingY": 17},
            {"text": "\U0001F3F3\u200d\U0001F308", "images": {
                "20": "a.png", "small": {"image": "b.png", "advance": 12}}},
            {"unicode": "2603", "image": "a.png",
             "crop": {"x": 1, "y": 2, "width": 9, "height": 8}},
            {"unicode": "2604", "dupe": "heart"}],
        "glyphOrder": ["2603", "heart"], "aliases": {"2605": "heart", "2606": "1F600"},
        "extraTables": {"Zapf": "b.png"}, "unknownFlag": "b.png"},
    "pixels": {
        "tables": ["EBDT"], "layout": "smallest",
        "strikes": [{"ppem": 13, "bdf": ["probe.bdf"], "sheets": [
            {"image": "a.png", "cellWidth": 8, "cellHeight": 12, "text": [" xy", "z"]}]}],
        "scaledStrikes": [{"ppem": 26, "substitutePpem": 13}],
        "glyphs": [{"unicode": "C6", "components": [{"glyph": "41"}, {"glyph": "78", "x": 4}]}],
        "subset": {"ranges": ["20-79", "C6"], "sequences": ["7A"]}},
}


def fill(element, record):
    """Spell a manifest's record as docs/ttx.md says."""
    def text(value):
        return value if isinstance(value, str) else json.dumps(value)

    for key, value in record.items():
        if key == "tables":
            element.set(key, " ".join(value))
        elif isinstance(value, list):
            for item in value:
                fill(etree.SubElement(element, ITEMS.get(key, key)),
                     item if isinstance(item, dict) else {"value": item})
        elif key in MAPS:
            name, key_attribute, value_attribute = MAPS[key]
            for item_key, item in value.items():
                item = dict(item) if isinstance(item, dict) else {"image": item}
                fill(etree.SubElement(element, name),
                     {key_attribute: item_key, value_attribute: item.pop("image"), **item})
        elif isinstance(value, dict):
            fill(etree.SubElement(element, key), value)
        else:
            element.set(key, text(value))
    return element


@pytest.fixture(scope="module")
def schema():
    return etree.RelaxNG(file=str(ROOT / "schema" / "manifest.rng"))


@pytest.mark.parametrize("name", MANIFESTS)
def test_both_forms_give_the_same_bytes(tmp_path, schema, name):
    save_pictures(tmp_path, ["a.png"], 24)
    save_pictures(tmp_path, ["b.png"], 12)
    save_pictures(tmp_path / "art", ["1f600.png", "1f602.png"], 24)
    save_pictures(tmp_path / "flags", ["US.png"], 24)
    pixel.save(tmp_path, pixel.bdf([pixel.glyph(0x41)]))
    root = fill(etree.Element("ttFont"), MANIFESTS[name])
    schema.assertValid(root)
    build_text(tmp_path, etree.tostring(root, encoding="unicode"))
    assert (tmp_path / "font.ttf").read_bytes() == \
        build(tmp_path, MANIFESTS[name], output="json.ttf").read_bytes()


def test_the_example_in_both_forms(tmp_path, schema):
    xml = EXAMPLES / "emoji" / "font.xml"
    schema.assertValid(etree.parse(str(xml)))
    assert build(tmp_path, xml, "--optimize", "none").read_bytes() == build(
        tmp_path, xml.with_name("manifest.json"), "--optimize", "none", output="b.ttf").read_bytes()


def test_it_declares_the_glyphs_that_a_bitmap_table_draws(tmp_path):
    pictures = save_pictures(tmp_path, ["grin.png"])
    example = manual.section("ttx.md", "Leaving things out").split("```xml")[1].split("```")[0]
    (tmp_path / "font.xml").write_text(example)
    assert_draws(build(tmp_path, tmp_path / "font.xml", "--werror"),
                 {"1F600": pictures["grin.png"]})
    (tmp_path / "font.xml").write_text(
        example.replace("<CBDT>", '<glyph name="beam" unicode="1F601"/><CBDT>'))
    assert codes(build_diagnostics(tmp_path, tmp_path / "font.xml")) == ["glyph-without-art"]


def test_faults_name_their_lines(tmp_path):
    save_pictures(tmp_path, ["a.png"])
    (tmp_path / "font.xml").write_text("""<ttFont optimise="none">
        <glyph unicode="41" image="a.png" advance="wide"/>
        <glpyh unicode="42"/>
        <alias to="41"/>
        <glyph unicode="43" image="a.png">stray</glyph>
        <glyph unicode="44" image="gone.png"/></ttFont>""")
    found = build_diagnostics(tmp_path, tmp_path / "font.xml", expect=1)
    assert sorted(fault["line"] for fault in found) == [1, 2, 3, 4, 5, 6]
    assert "optimize" in next(fault["message"] for fault in found if fault["line"] == 1)
    assert {"xml-missing", "xml-unknown"} <= set(codes(found))


def test_the_schema_takes_real_ttx_and_refuses_slips(tmp_path, schema):
    others = packed.text_tables(outlines={"A": (0, 0)}, features="feature liga {sub A by C;} liga;")
    text = small_ttx(tmp_path, {**packed.sbix_font(), **packed.cbdt_font(packed.letters(2, 19)),
                                **others})
    schema.assertValid(etree.fromstring(text.encode()))
    for slip in [text.replace("<ascent", "<ascend"), text.replace("<glyphLoc", "<glyphloc"),
                 '<ttFont optimize="best"/>', '<ttFont><strike ppem="0"/></ttFont>',
                 '<ttFont><glpyh unicode="41"/></ttFont>']:
        assert not schema.validate(etree.fromstring(slip.encode()))


def test_the_two_schemas_agree():
    """Every JSON key is there under its XML spelling with the same limits, and nothing else is."""
    json_schema = json.loads((ROOT / "schema" / "manifest.schema.json").read_text())
    grammar = etree.parse(str(ROOT / "schema" / "manifest.rng")).getroot()
    defines = {node.get("name"): node for node in grammar.iter(RELAX_NG + "define")}

    def within(node, *kinds):
        """The patterns of those kinds that belong to the element or attribute `node` itself."""
        for child in node.iterchildren(RELAX_NG + "*"):
            kind = etree.QName(child).localname
            if kind in kinds:
                yield child
            elif kind == "ref" and child.get("name") in defines:
                yield from within(defines[child.get("name")], *kinds)
            elif kind not in ("element", "attribute"):
                yield from within(child, *kinds)

    def resolved(rule):
        while "$ref" in rule:
            rule = json_schema["$defs"][rule["$ref"].split("/")[-1]]
        return rule

    def limits(rule):
        if rule.get("type") in ("integer", "number"):
            return [str(rule["minimum"]), str(rule["maximum"])]
        return ["true", "false"] if rule.get("type") == "boolean" else rule.get("enum", [])

    def compare(record, element, unspoken=(), extra=()):
        attributes = {node.get("name"): node for node in within(element, "attribute")}
        children = {node.get("name"): node for node in within(element, "element")}
        for key in record["properties"].keys() - set(unspoken):
            rule = resolved(record["properties"][key])
            if "properties" in rule:
                compare(rule, children.pop(key))
            elif key == "images":
                compare(json_schema["$defs"]["bitmap"], children.pop("image"), ["image"],
                        MAPS[key][1:])
            elif rule.get("type") == "object":
                item = children.pop(MAPS[key][0])
                assert tuple(a.get("name") for a in within(item, "attribute")) == MAPS[key][1:]
            elif rule.get("type") == "array":
                compare(resolved(rule["items"]), children.pop(ITEMS[key]))
            else:
                attribute = attributes.pop(key)
                is_optional = attribute.getparent().tag == RELAX_NG + "optional"
                assert is_optional == (key not in record.get("required", ()))
                if key != "tables":
                    assert [v.text for v in within(attribute, "value", "param")] == limits(rule)
                if "items" in rule and key not in ("tables", "names", "allow"):
                    del children[ITEMS.get(key, key)]
        assert (set(attributes), children) == (set(extra), {})

    compare(json_schema, grammar.find(f"{RELAX_NG}start/{RELAX_NG}element"), ["$schema"],
            ["sfntVersion", "ttLibVersion"])
