"""Faulty, oversized and oddly saved XML."""
import re

import pytest

from kit import build, build_diagnostics, codes, errors, line_of, packed
from kit.ttx import small_ttx, with_tables, without_tables


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    tables = {**packed.cbdt_font(), **packed.ebdt_font(), **packed.text_tables(
        outlines={"A": (0, 0)}, features="feature liga { sub A B by C; } liga;")}
    return small_ttx(tmp_path_factory.mktemp("source"), tables).replace("Packed", "Caf\xe9")


def faults(folder, content):
    path = folder / "font.ttx"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    found = build_diagnostics(folder, path, expect=1)
    assert not (folder / "font.ttf").exists()
    return errors(found)


def places(found):
    return sorted((fault["code"], fault["line"]) for fault in found)


# What to replace, by what, and the code of the error on that line.
SLIPS = [
    (r'sfntVersion="\x00\x01\x00\x00"', 'sfntVersion="ttcf"', "xml-value"),
    ('<unitsPerEm value="1000"/>', '<unitsPerEm value="big"/>', "xml-value"),
    ('<lineGap value="0"/>', '<lineGap value="40000"/>', "xml-value"),
    ('<created value="Sun', '<created value="Today', "xml-value"),
    ('<macStyle value="0', '<macStyle value="2', "xml-value"),
    ('<usWidthClass value="5"/>', '<usWidthClass value="5"/><usWidthClass value="6"/>',
     "xml-repeated"),
    ('<maxZones value="2"/>', '<maxZones value="2"/><maxZone value="2"/>', "xml-unknown"),
    ('<mtx name="B" width="800"', '<mtx name="B" widht="1" width="800"', "xml-unknown"),
    ('<map code="0x41" name="A"/>', '<map code="0x41" name="Z"/>', "glyph-unknown"),
    ('components="B"', 'components="B,Y"', "glyph-unknown"),
    ('<pt x="0" y="0" on="1"/>', '<pt x="0" on="1"/>', "xml-missing"),
    ('<TTGlyph name="D"/>', '<TTGlyph name="D"><component glyphName="D" x="0" y="0"/></TTGlyph>',
     "ttx-outline"),
    ("0d0a1a0a", "0d0a1g0a", "xml-hex"),
    ('<ppemX value="10"/>', '<ppemX value="256"/>', "xml-value"),
    ('<sbitLineMetrics direction="vert">', '<sbitLineMetrics direction="hori">', "xml-repeated"),
    ('<glyphLoc id="2" name="A"/>', '<glyphLoc name="space"/><glyphLoc name="A"/>', "xml-missing"),
    ("<post>", '<vmtx><mtx name="A" height="900" tsb="0"/></vmtx><post>', "xml-missing"),
    ("</ttFont>", '<GPOS><Version value="1.0"/></GPOS></ttFont>', "ttx-unsupported"),
]


def test_one_run_reports_every_fault_with_its_line(tmp_path, text):
    expected = sorted((code, line_of(text, good)) for good, _, code in SLIPS)
    for good, bad, _ in SLIPS:
        text = text.replace(good, bad, 1)
    found = faults(tmp_path, text)
    assert places(found) == expected
    assert {fault["file"] for fault in found} == {str(tmp_path / "font.ttx")}


def test_lines_beyond_65535(tmp_path, text):
    text = text.replace("<GlyphOrder>", "\n" * 70000 + "<GlyphOrder>")
    text = text.replace("0d0a1a0a", "0d0a1a0\xe9", 1)
    text = text.replace('code="0x42" name="B"', 'code="0x42"', 1)
    assert places(faults(tmp_path, text)) == [("xml-hex", line_of(text, "0d0a1a0\xe9")),
                                              ("xml-missing", line_of(text, 'code="0x42"'))]


@pytest.mark.parametrize("good, bad, code", [
    ("</head>", "</haed>", "xml-syntax"), ('name="space"', 'name="sp&ace"', "xml-syntax"),
    ('name="space"', 'name="&nbsp;"', "xml-syntax"), ("<ttFont", "<svg", "xml-root"),
    ("<rawimagedata>", "<rawimagedata>0", "xml-hex"),
    ("<post>", '<post src="gone.ttx"/><post>', "file-unreadable"),
    ("<post>", '<post src="font.ttx"/><post>', "xml-repeated"),
    ("<post>", "<post>" + "<a>" * 100, "nesting-too-deep")])
def test_faults_in_the_xml_itself(tmp_path, text, good, bad, code):
    assert places(faults(tmp_path, text.replace(good, bad, 1)))[0] == (code, line_of(text, good))


@pytest.mark.parametrize("content", ["", "<?xml version='1.0'?>", "<ttFont>", "\0\0\0\0"])
def test_nothing_like_a_font(tmp_path, content):
    assert len(faults(tmp_path, content)) == 1


def test_faults_in_image_data(tmp_path, text):
    def replace_data(match):
        return next(replacements, match[0]) + "\n" * match[0].count("\n")

    replacements = iter([
        '<extfileimagedata value="gone.png"/>', "<rawimagedata/>",
        *(f"<rawimagedata>{packed.png(1, 8, size).hex()}</rawimagedata>" for size in (9, 8, 8, 8)),
        "<rawimagedata>00</rawimagedata>", '<extfileimagedata value="gone.bin"/>',
        '<bitwiseimagedata bitDepth="1" width="8" height="1"><row value="@"/></bitwiseimagedata>'])
    found = faults(tmp_path, re.sub(r"(?s)<rawimagedata>.*?</rawimagedata>", replace_data, text))
    assert sorted(codes(found)) == ["bitmap-size", "bitmap-size", "file-unreadable",
                                    "file-unreadable", "image-size-mismatch", "xml-missing"]
    assert all(fault["line"] > line_of(text, "<CBDT>") for fault in found)


def with_first_image(text, element):
    return re.sub(r"(?s)<rawimagedata>.*?</rawimagedata>", element, text, count=1)


PNG = packed.png(1)


@pytest.mark.parametrize("content", [PNG[:9], PNG[:-20], PNG[:7] + b"\xff" + PNG[8:], bytes(100)],
                         ids=["begun", "cut", "signature", "zeros"])
def test_a_damaged_embedded_image_is_refused(tmp_path, text, content):
    [fault] = faults(tmp_path,
                     with_first_image(text, f"<rawimagedata>{content.hex()}</rawimagedata>"))
    assert fault["code"] == ("image-damaged" if any(content) else "image-format")
    assert fault["line"] == line_of(text, "<cbdt_bitmap_format_17")


@pytest.mark.parametrize("content", [b"stub", PNG[:8]])
def test_a_placeholder_is_kept_only_when_embedded(tmp_path, text, content):
    (tmp_path / "a.png").write_bytes(content)
    assert len(faults(tmp_path, with_first_image(text, '<extfileimagedata value="a.png"/>'))) == 1
    (tmp_path / "font.ttx").write_text(
        with_first_image(text, f"<rawimagedata>{content.hex()}</rawimagedata>"))
    [warning] = [found for found in build_diagnostics(tmp_path, tmp_path / "font.ttx")
                 if found["code"].startswith("image-")]
    assert (warning["code"], warning["severity"]) == ("image-placeholder", "warning")
    assert warning["line"] == line_of(text, "<cbdt_bitmap_format_17")
    assert packed.pack("I", len(content)) + content in (tmp_path / "font.ttf").read_bytes()


def test_a_fault_in_a_split_file_names_that_file(tmp_path, text):
    (tmp_path / "part.ttx").write_text(
        '<ttFont>\n<cmap>\n<tableVersion version="1"/></cmap></ttFont>')
    [fault] = faults(tmp_path, with_tables(without_tables(text, "cmap"), '<cmap src="part.ttx"/>'))
    assert (fault["file"], fault["line"]) == (str(tmp_path / "part.ttx"), 3)


@pytest.mark.parametrize("declarations", [
    '<!ENTITY e9 SYSTEM "secret.txt">', '<!ENTITY % outside SYSTEM "secret.txt"> %outside;',
    '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 20}">' for n in range(9)),
    '<!ATTLIST font family CDATA "Default">'])
def test_declarations_are_refused(tmp_path, declarations):
    (tmp_path / "secret.txt").write_text("hidden")
    [fault] = faults(tmp_path,
                     f"<!DOCTYPE ttFont [{declarations}]><ttFont><font>&e9;</font></ttFont>")
    assert fault["code"] == "xml-entity" and "hidden" not in fault["message"]


def test_an_outside_document_type_is_not_read(tmp_path):
    (tmp_path / "font.dtd").write_text('<!ENTITY family "Outside">')
    [fault] = faults(tmp_path,
                     '<!DOCTYPE ttFont SYSTEM "font.dtd">'
                     '<ttFont><font family="&family;"/></ttFont>')
    assert fault["code"] == "xml-syntax" and "family" in fault["message"]


def test_limits(tmp_path):
    order = "".join(f'<GlyphID name="g{n}"/>' for n in range(65536))
    assert codes(faults(tmp_path, f"<ttFont><GlyphOrder>{order}</GlyphOrder></ttFont>")) == \
        ["too-many-glyphs"]
    with open(tmp_path / "huge.ttx", "wb") as file:
        file.truncate(2**31 + 1)
    assert codes(build_diagnostics(tmp_path, tmp_path / "huge.ttx", expect=1)) == ["file-too-large"]
    for n in range(70):
        (tmp_path / f"{n}.ttx").write_text(f'<ttFont><head src="{n + 1}.ttx"/></ttFont>')
    assert codes(build_diagnostics(tmp_path, tmp_path / "0.ttx", expect=1)) == ["nesting-too-deep"]


def test_composites_that_multiply(tmp_path, text):
    for inner, outer in zip("ABCDE", "BCDEF"):
        parts = f'<component glyphName="{inner}" x="0" y="0"/>' * 50
        text = text.replace(f'<TTGlyph name="{outer}"/>',
                            f'<TTGlyph name="{outer}">{parts}</TTGlyph>')
    assert codes(faults(tmp_path, text)) == ["ttx-outline"]


def test_composites_that_multiply_empty_components(tmp_path, text):
    for outer, parts in {"B": "A" + "F" * 20000, "C": "B" * 20000}.items():
        parts = "".join(f'<component glyphName="{name}" x="0" y="0"/>' for name in parts)
        text = text.replace(f'<TTGlyph name="{outer}"/>',
                            f'<TTGlyph name="{outer}">{parts}</TTGlyph>')
    assert codes(faults(tmp_path, text)) == ["ttx-outline"]


def test_outlines_as_hexdata_need_their_head(tmp_path, text):
    tables = packed.text_tables(outlines={"A": (0, 0)})
    raw = [f"<{tag}><hexdata>{tables[tag].hex()}</hexdata></{tag}>" for tag in ("glyf", "loca")]
    text = with_tables(without_tables(text, "glyf", "loca", "head"), *raw)
    [fault] = faults(tmp_path, text)
    assert places([fault]) == [("xml-missing", line_of(text, "<glyf>"))]
    assert "<head>" in fault["message"]


def test_glyph_names_need_a_glyph_order(tmp_path, text):
    (tmp_path / "1f600.png").write_bytes(packed.png(1))
    post = re.search(r"(?s)<post>.*</post>", text)[0]
    [fault] = faults(tmp_path, f'<ttFont sources="1f600.png">{post}</ttFont>')
    assert fault["code"] == "xml-missing" and "<GlyphOrder>" in fault["message"]


@pytest.mark.parametrize("value, fault", [
    ("1.5", "a fraction"), ("4e4", "out of range"), (",1", "not a number"), ("1e", "not a number")])
def test_what_is_wrong_with_a_number(tmp_path, text, value, fault):
    [found] = faults(tmp_path, text.replace('<lineGap value="0"', f'<lineGap value="{value}"'))
    assert f"is {fault};" in found["message"]


def in_case(text, change):
    return re.sub(r'(?<=<)/?\w+|\w+(?==")', lambda match: change(match[0]), text.split("\n", 1)[1])


FORMS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be, declared": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16-be"),
    "utf-8, declared otherwise": lambda text: text.replace("UTF-8", "UTF-16").encode(),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.replace("UTF-8", "windows-1252").encode("cp1252"),
    "dos": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "blank first line": lambda text: b"\n  " + text.encode(),
    "lower case": lambda text: in_case(text, str.lower).encode(),
    "upper case": lambda text: re.sub(r"\b[0-9a-f]{8}\b", lambda match: match[0].upper(),
                                      in_case(text, str.upper)).encode(),
    "spaces": lambda text: re.sub(r'value="(-?\d+)"', r'value=" \1 "', text).encode(),
    "namespaces": lambda text: text.replace(
        "<ttFont ", '<!DOCTYPE ttFont><ttFont xmlns:x="urn:x" x:y="z" ').encode(),
}


def test_forms_that_editors_give(tmp_path, text):
    (tmp_path / "clean.ttx").write_text(text)
    expected = build(tmp_path, tmp_path / "clean.ttx").read_bytes()
    for name, form in FORMS.items():
        assert form(text) != text.encode(), name
        (tmp_path / "f\xf6rm 1.TTX").write_bytes(form(text))
        assert build(tmp_path, tmp_path / "f\xf6rm 1.TTX").read_bytes() == expected, name


@pytest.mark.parametrize("declared", ["UTF-8", "US-ASCII"])
def test_an_undeclared_code_page_is_named_as_the_cause(tmp_path, text, declared):
    found = faults(tmp_path, text.replace("UTF-8", declared).encode("cp1252"))
    assert places(found) == [("text-encoding", line_of(text, "Caf\xe9"))]
