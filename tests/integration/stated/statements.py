"""Puts values into a manifest, a TTX file or a command line.

A value is stated under a flag, such as "--size", or under the path of a key, such as
"font.family". In a path, "strikes" stands for the strike of 24 ppem, "glyphs" for the entry of
TARGET, "images" for its picture in that strike, and any other list for one item that is added.
"""
import copy
import json
import re
from xml.etree import ElementTree

from kit import ROOT

from .files import PPEM, TARGET, hex_of

SCHEMA = json.loads((ROOT / "schema" / "manifest.schema.json").read_text())
ADDED_ITEMS = {"sheets", "scaledStrikes", "components"}
PICTURE_KEYS = ["image", "blank", "dupe", "flip", "components"]
# A dump states these already. Whoever edits it takes them out, or they would win.
RIVALS = {"bearingX": ["originX"], "bearingY": ["originY"], "originX": ["bearingX"],
          "originY": ["bearingY"], **dict.fromkeys(PICTURE_KEYS, [*PICTURE_KEYS, "images"])}


def _properties(node):
    """The keys of the object that a node of the schema describes or lists, if there is one."""
    if "$ref" in node:
        return SCHEMA["$defs"][node["$ref"].rpartition("/")[2]]["properties"]
    inner = [node.get("items"), node.get("additionalProperties"), *node.get("anyOf", [])]
    return next(filter(None, (_properties(one) for one in inner if isinstance(one, dict))), {})


def schema_paths(properties=SCHEMA["properties"], prefix=""):
    """The path of every key that holds a value."""
    for key, node in properties.items():
        inner = _properties(node)
        yield from schema_paths(inner, f"{prefix}{key}.") if inner else [prefix + key]


def flag_of(key):
    return "--" + re.sub("[A-Z]", lambda capital: "-" + capital[0].lower(), key)


def command_line(values):
    def spelled(value):
        if isinstance(value, list):
            return ",".join(map(str, value))
        return json.dumps(value) if isinstance(value, bool) else value

    return [flag if value is True else f"{flag}={spelled(value)}"
            for flag, value in values.items() if flag.startswith("--")]


def _first(items, fits, new):
    if not any(map(fits, items)):
        items.append(new)
    return next(filter(fits, items))


def _enter(parent, key, added):
    """The object that a step of a path leads to, which is made if need be."""
    if key == "strikes":
        return _first(parent.setdefault(key, []), lambda strike: strike.get("ppem", PPEM) == PPEM,
                      {"ppem": PPEM})
    if key == "glyphs":
        return _first(parent.setdefault(key, []),
                      lambda glyph: glyph.get("unicode") == hex_of(TARGET),
                      {"unicode": hex_of(TARGET)})
    if key == "images":
        images = parent.setdefault(key, {})
        entry = images.get(str(PPEM), {})
        images[str(PPEM)] = {"image": entry} if isinstance(entry, str) else entry
        return images[str(PPEM)]
    if key in ADDED_ITEMS:
        if (id(parent), key) not in added:
            added[id(parent), key] = {}
            parent.setdefault(key, []).append(added[id(parent), key])
        return added[id(parent), key]
    return parent.setdefault(key, {})


def _take_out_rivals(dump, path):
    """Removes what the dump says of the same matter, at the path's level and below."""
    levels = [["strikes"], ["glyphs"], ["glyphs", "images"]]
    for start, steps in enumerate(levels):
        key = path.removeprefix(".".join(steps) + ".").partition(".")[0]
        if not path.startswith(".".join(steps) + ".") or key == "images":
            continue
        for level in reversed(levels[start:]):
            place = dump
            for step in level:
                place = _enter(place, step, {})
            for rival in [key, *RIVALS.get(key, [])] if key != "lineMetrics" else []:
                place.pop(rival, None)


def edited_dump(dump, values, forced_formats):
    dump = copy.deepcopy(dump)
    for path in values:
        if path != "strikes.ppem":
            _take_out_rivals(dump, path)
    entries = [entry for glyph in dump["glyphs"] for entry in glyph.get("images", {}).values()]
    for place in [] if forced_formats else dump["strikes"] + entries:
        if isinstance(place, dict):
            place.pop("indexFormat", None)
            place.pop("imageFormat", None)
    return manifest_with(dump, values)


def manifest_with(manifest, values):
    """A list is added to the one that is there, but for `tables`; other values replace."""
    manifest, added = copy.deepcopy(manifest), {}
    for path, value in values.items():
        if path.startswith("--"):
            continue
        *steps, key = path.split(".")
        place = manifest
        for step in steps:
            place = _enter(place, step, added)
        adds = isinstance(value, list) and key not in ("tables", "unicode")
        place[key] = place.get(key, []) + copy.deepcopy(value) if adds else copy.deepcopy(value)
    return manifest


SINGULAR = {"glyphs": "glyph", "strikes": "strike", "scaledStrikes": "scaledStrike",
            "sheets": "sheet", "components": "component", "sources": "source", "flags": "flag",
            "glyphOrder": "order", "ranges": "range", "sequences": "sequence"}
MAPS = {"aliases": ("alias", "from", "to"), "names": ("name", "id", "value"),
        "extraTables": ("extraTable", "tag", "file")}


def _write_short_form(element, content):
    for key, value in content.items():
        if key == "images":
            for strike, entry in value.items():
                entry = {"image": entry} if isinstance(entry, str) else entry
                entry = {"file" if name == "image" else name: one for name, one in entry.items()}
                _write_short_form(ElementTree.SubElement(element, "image", strike=strike), entry)
        elif key in MAPS and isinstance(value, dict):
            tag, *attributes = MAPS[key]
            for pair in value.items():
                ElementTree.SubElement(element, tag, dict(zip(attributes, pair)))
        elif isinstance(value, dict):
            _write_short_form(ElementTree.SubElement(element, key), value)
        elif key in ("tables", "names"):
            element.set(key, " ".join(value))
        elif isinstance(value, list):
            for item in value:
                _write_short_form(ElementTree.SubElement(element, SINGULAR.get(key, key)),
                                  item if isinstance(item, dict) else {"value": item})
        else:
            element.set(key, value if isinstance(value, str) else json.dumps(value))


def ttx_with(ttx, manifest):
    """The text of a TTX file with a manifest added in the short form."""
    root = ElementTree.fromstring(ttx)
    _write_short_form(root, manifest)
    return ElementTree.tostring(root, "unicode")
