"""Tables that are given ready-made: a build refuses what `check` would, and shares its warnings."""
import pytest

from kit import bitmapc, build, build_diagnostics, codes, diagnostics, errors, line_of, packed
from kit.ttx import small_ttx, with_tables, without_tables

SOUND = packed.text_tables(features="feature ccmp { sub A B by C; } ccmp;")

DAMAGED = [
    *[(tag, SOUND[tag][:3], "table-damaged")
      for tag in ("head", "maxp", "cmap", "GSUB", "name", "post")],
    ("cmap", b"", "table-damaged"),
    ("maxp", packed.patched(SOUND["maxp"], 4, "H", 1), "glyph-count"),
]


def with_extra(folder, tables):
    (folder / "1f600.png").write_bytes(packed.png(1))
    for number, content in enumerate(tables.values()):
        (folder / f"{number}.bin").write_bytes(content)
    return {"sources": "1f600.png",
            "extraTables": {tag: f"{number}.bin" for number, tag in enumerate(tables)}}


def faults(folder, source):
    return errors(build_diagnostics(folder, source, expect=1))


def hexdata(tag, content):
    return f"<{tag}><hexdata>{content.hex()}</hexdata></{tag}>"


@pytest.mark.parametrize("tag, content, code", DAMAGED, ids=[case[0] for case in DAMAGED])
def test_a_damaged_table_beside_art(tmp_path, tag, content, code):
    [fault] = faults(tmp_path, with_extra(tmp_path, {tag: content}))
    assert (fault["code"], fault["path"]) == (code, f"extraTables.{tag}")
    xml = tmp_path / "font.xml"
    xml.write_text(f'<ttFont sources="1f600.png">\n{hexdata(tag, content)}</ttFont>')
    [fault] = faults(tmp_path, xml)
    assert (fault["code"], fault["file"], fault["line"]) == (code, str(xml), 2)
    assert not (tmp_path / "font.ttf").exists()


@pytest.mark.parametrize("tag", ["head", "maxp", "hmtx", "cmap", "name", "post", "CFF"])
def test_damaged_hexdata_in_a_whole_font(tmp_path, tag):
    table = hexdata(tag, b"\0\1\0")
    text = with_tables(without_tables(small_ttx(tmp_path), *{tag} & SOUND.keys()), table)
    (tmp_path / "font.ttx").write_text(text)
    [fault] = faults(tmp_path, tmp_path / "font.ttx")
    assert (fault["code"], fault["line"]) == ("table-damaged", line_of(text, table))


def test_derived_tables_count_toward_the_limit(tmp_path):
    manifest = with_extra(tmp_path, {"0000": b"x"})
    room = 1024 - len(packed.tables_of(build(tmp_path, manifest).read_bytes()))
    manifest["extraTables"] = {f"{number:04}": "0.bin" for number in range(room + 1)}
    bitmapc("check", build(tmp_path, manifest))
    manifest["extraTables"]["more"] = "0.bin"
    assert codes(build_diagnostics(tmp_path, manifest, expect=1)) == ["too-many-tables"]


@pytest.mark.parametrize("tables, code", [
    ({}, "glyph-blank"),
    (packed.text_tables(features="feature ccmp { sub A F by B; } ccmp;"), "component-blank")],
    ids=["alone", "component"])
def test_a_character_without_a_picture(tmp_path, tables, code):
    font = {**packed.cbdt_font(packed.letters(1, 17, glyphs=range(2, 7))), **tables}
    text = small_ttx(tmp_path, font)
    found = build_diagnostics(tmp_path, tmp_path / "source.ttx")
    assert [(item["code"], item["line"], "U+0046" in item["message"]) for item in found] == \
        [(code, line_of(text, "<cmap>"), True)]
    assert [item["message"] for item in diagnostics("check", tmp_path / "font.ttf")
            if item["severity"] == "warning"] == [item["message"] for item in found]
    build_diagnostics(tmp_path, tmp_path / "source.ttx", "--werror", expect=1)
    assert build_diagnostics(tmp_path, tmp_path / "source.ttf") == []
