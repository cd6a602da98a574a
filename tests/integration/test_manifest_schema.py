"""The JSON Schema, the parser and the manual agree on every key, type and range."""
import json
import re
import subprocess

import jsonschema
import pytest

from kit import BITMAPC, EXAMPLES, ROOT, build, build_diagnostics

SCHEMA = json.loads((ROOT / "schema" / "manifest.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
MANUAL = (ROOT / "docs" / "manifest.md").read_text()
# No key is near enough to this one for a suggestion, so the parser lists them all.
STRANGER = "?" * 30


def forms(schema):
    """The alternatives that a schema allows, with references followed."""
    if "$ref" in schema:
        return forms(SCHEMA["$defs"][schema["$ref"].rsplit("/", 1)[1]])
    if "anyOf" in schema:
        return [form for part in schema["anyOf"] for form in forms(part)]
    return [schema]


def records(schema=SCHEMA, path="", wrap=lambda value: value):
    """Each object with fixed keys: its path, its schema, and how to put it into a manifest."""
    for form in forms(schema):
        if "properties" in form:
            yield path, form, wrap
            for key, inner in form["properties"].items():
                yield from records(inner, f"{path}{key}.", lambda value, key=key, form=form: wrap(
                    {**required(form), key: value}))
        elif "items" in form:
            yield from records(form["items"], path[:-1] + "[0].", lambda value: wrap([value]))
        elif "additionalProperties" in form:
            yield from records(form["additionalProperties"], path + "9.",
                               lambda value: wrap({"9": value}))


def required(record):
    return {key: forms(record["properties"][key])[0].get("minimum", "a")
            for key in record.get("required", [])}


RECORDS = [pytest.param(*record, id=record[0] or "top") for record in records()]


def parse(folder, manifest):
    # The stranger keeps the build from going further than the manifest.
    return build_diagnostics(folder, {**manifest, STRANGER + "!": 0}, "--all-findings", expect=1)


def accepts(schema, value):
    return VALIDATOR.evolve(schema=schema).is_valid(value)


@pytest.mark.parametrize("path, record, wrap", RECORDS)
def test_keys_are_the_same(tmp_path, path, record, wrap):
    found = parse(tmp_path, wrap({STRANGER: 0}))
    [listing] = [d["message"] for d in found if d["path"] == path + STRANGER]
    assert set(listing.split("use one of ")[1].split(", ")) == set(record["properties"])
    assert record["additionalProperties"] is False
    missing = [re.fullmatch(r'"(\w+)" is missing; add it', d["message"]) for d in found]
    assert {match[1] for match in missing if match} == set(record.get("required", []))


@pytest.mark.parametrize("path, record, wrap", RECORDS)
def test_types_are_the_same(tmp_path, path, record, wrap):
    def typed(schema):
        """The schema less its limits on values and members."""
        return {"anyOf": [{"type": form["type"], **{
            key: typed(form[key]) for key in ("items", "additionalProperties")
            if isinstance(form.get(key), dict)}} for form in forms(schema)]}

    for value in (None, True, 1, 1.5, "a", [1], ["a"], [{}], {}, {"9": 1}, {"9": "a"}):
        found = parse(tmp_path, wrap(dict.fromkeys(record["properties"], value)))
        refused = {re.match(r"[$\w]+", d["path"][len(path):])[0] for d in found
                   if d["code"] == "type-wrong"}
        assert refused == {key for key, schema in record["properties"].items()
                           if not accepts(typed(schema), value)}, value


@pytest.mark.parametrize("path, record, wrap", RECORDS)
def test_ranges_and_choices_are_the_same(tmp_path, path, record, wrap):
    first = {key: forms(schema)[0] for key, schema in record["properties"].items()}
    numbers = {key: form for key, form in first.items() if form["type"] == "integer"}
    for limit, step in (("minimum", 0), ("maximum", 0), ("minimum", -1), ("maximum", 1)):
        values = {key: form[limit] + step for key, form in numbers.items()}
        found = parse(tmp_path, wrap({**required(record), **values}))
        refused = {d["path"] for d in found if d["code"] == "value-out-of-range"}
        assert refused == ({path + key for key in numbers} if step else set())

    found = parse(tmp_path, wrap(dict.fromkeys(first, STRANGER)))
    offered = {d["path"]: d["message"].split("use one of ")[1].split(", ") for d in found
               if "is not a choice" in d["message"]}
    choices = {path + key: forms(form.get("items", form))[0].get("enum")
               for key, form in first.items()}
    assert offered == {key: words for key, words in choices.items() if words}


def test_the_manual_names_every_key():
    keys = {key for _, record, _ in records() for key in record["properties"]}
    assert {key for key in keys if not re.search(f'[`"]{re.escape(key)}[`"]', MANUAL)} == set()


def test_examples_and_the_manual_follow_the_schema():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    texts = re.findall(r"```json\n(.*?)```", MANUAL, re.S)
    assert texts
    for text in texts + [path.read_text() for path in EXAMPLES.glob("*/manifest.json")]:
        VALIDATOR.validate(json.loads(text))


@pytest.mark.parametrize("form, name", [("json", "manifest.schema.json"), ("xml", "manifest.rng")])
def test_the_committed_schemas_are_current(form, name):
    generated = subprocess.check_output([BITMAPC.parent / "tests" / "generate_schema", form])
    assert generated == (ROOT / "schema" / name).read_bytes(), "run scripts/schemas"


@pytest.mark.parametrize("key", ["//", "// why", "_comment", "_comment2", "$comment"])
def test_comments_stand_anywhere(tmp_path, key):
    def manifest(**comment):
        return {**comment, "font": {**comment}, "aliases": {**comment, "42": "41"}, "glyphs": [
            {**comment, "text": "A", "image": str(EXAMPLES / "emoji/art/1f47b.png")}]}

    commented = manifest(**{key: ["any", {"value": 1}]})
    VALIDATOR.validate(commented)
    plain = build(tmp_path, manifest()).read_bytes()
    assert build(tmp_path, commented).read_bytes() == plain
    text = (tmp_path / "manifest.json").read_text().replace("{", f'{{"{key}": "again", ', 1)
    (tmp_path / "manifest.json").write_text(text)
    assert build(tmp_path, tmp_path / "manifest.json").read_bytes() == plain
