"""Beyond each limit comes a refusal that needs little memory or CPU; just inside, a font."""
import json
import resource
import subprocess
import zlib

import pytest

from kit import BITMAPC, SANITIZED, bitmapc, build, build_diagnostics, codes, pngs, write_manifest
from kit.art import picture
from kit.readers import FreeType, decompile, glyph_ids


def cap():
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (256 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


def refusal(source, *flags):
    """The errors of a capped build, less the folder, whose name could pass for a message."""
    process = subprocess.run([BITMAPC, "build", source, *flags, "-o", source.parent / "font.ttf"],
                             capture_output=True, text=True, preexec_fn=cap)
    assert process.returncode == 1, process.stderr
    assert not (source.parent / "font.ttf").exists()
    return process.stderr.replace(str(source.parent), "")


def blank_png(width, height, rows=None):
    data = bytes((1 + (width + 7) // 8) * (height if rows is None else rows))
    return pngs.assemble(pngs.header(width, height, 1, pngs.GREY),
                         pngs.chunk(b"IDAT", zlib.compress(data)))


def hex_font(path, glyphs):
    points = [0x20, *range(0x20000, 0x20000 + glyphs - 1)]
    path.write_text("".join(f"{point:04X}:{point:032X}\n" for point in points))
    return path


@pytest.mark.slow
def test_glyphs(tmp_path):
    for count in (65535, 70000):  # .notdef is one more
        assert "[too-many-glyphs]" in refusal(hex_font(tmp_path / "a.hex", count))
    picture(0, 4).save(tmp_path / "a.png")
    glyphs = [{"unicode": f"{0x20000 + i:X}", "image": "a.png"} for i in range(65536)]
    assert "[too-many-glyphs]" in refusal(write_manifest(tmp_path, {"glyphs": glyphs}))
    freetype = FreeType(build(tmp_path, hex_font(tmp_path / "a.hex", 65534)))
    assert freetype.face.num_glyphs == 65535
    assert freetype.draw(chr(0x20000 + 65532)).pixels.any()


def test_image_side(tmp_path):
    image = tmp_path / "1f600.png"
    for width, height in ((8193, 1), (1, 8193), (2**31 - 1, 2**31 - 1)):
        image.write_bytes(blank_png(width, height, rows=height if height < 9000 else 0))
        assert "8192" in refusal(image).replace(",", "")
    image.write_bytes(blank_png(8192, 8192, rows=1))
    assert "[image-damaged]" in refusal(image)
    image.write_bytes(blank_png(8192, 8192))
    assert FreeType(build(tmp_path, image)).draw("😀").pixels.shape == (128, 128, 4)


def test_scaling_up_beyond_the_image_side(tmp_path):
    picture(0, 8, 4).save(tmp_path / "1f600.png")
    errors = refusal(tmp_path / "1f600.png", "--tables", "sbix", "--size", "4097")
    assert "[image-too-large]" in errors


def test_sequence_length(tmp_path):
    picture(0, 4).save(tmp_path / "a.png")
    text = "".join(chr(0x1F400 + i) for i in range(65))
    assert "64" in refusal(write_manifest(tmp_path, {"glyphs": [{"text": text, "image": "a.png"}]}))
    font = build(tmp_path, {"glyphs": [{"name": "long", "text": text[:64], "image": "a.png"}]})
    assert glyph_ids(font, [text[:64]]) == [[decompile(font).getGlyphID("long")]]


def sparse_file(path, start, size):
    with path.open("wb") as file:
        file.write(start)
        file.truncate(size)
    return path


@pytest.mark.parametrize("name, start, limit", [
    ("a.json", b"{", 256 << 20), ("a.ttx", b"<ttFont>", 2 << 30),
    ("a.bdf", b"STARTFONT 2.1\n", 512 << 20), ("1f600.png", b"\x89PNG", 512 << 20),
    ("a.ttf", b"\0\1\0\0\0\1", 4 << 30)])
def test_file_size(tmp_path, name, start, limit):
    assert "[file-too-large]" in refusal(sparse_file(tmp_path / name, start, limit + 1))


@pytest.mark.slow
@pytest.mark.skipif(SANITIZED, reason="slow, and the plain build covers it")
def test_a_manifest_of_exactly_the_limit(tmp_path):
    picture(0, 4).save(tmp_path / "a.png")
    text = json.dumps({"glyphs": [{"text": "a", "image": "a.png"}]}).encode()
    (tmp_path / "a.json").write_bytes(text.ljust(256 << 20))
    assert FreeType(build(tmp_path, tmp_path / "a.json")).draw("a").pixels.any()
    (tmp_path / "a.json").unlink()


@pytest.mark.parametrize("name, text", [
    ("a.json", '{"glyphs": ' + "[" * 100000), ("a.json", '{"glyphs": ' + "[" * 64 + "]" * 64 + "}"),
    ("a.ttx", "<ttFont><GSUB>" + "<Lookup>" * 100000)], ids=["json", "json-65", "xml"])
def test_nesting(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert "64" in refusal(tmp_path / name)


def test_composite_nesting(tmp_path):
    def manifest(depth):
        glyphs = [{"name": "g0", "image": "a.png"}]
        glyphs += [{"name": f"g{i + 1}", "components": [{"glyph": f"g{i}"}]} for i in range(depth)]
        glyphs[-1]["text"] = "a"
        return {"tables": ["EBDT"], "glyphs": glyphs}

    picture(0, 8).save(tmp_path / "a.png")
    assert "[reference-depth]" in refusal(write_manifest(tmp_path, manifest(65)))
    deep = FreeType(build(tmp_path, manifest(64))).draw("a").pixels
    assert deep.tolist() == FreeType(build(tmp_path, manifest(0))).draw("a").pixels.tolist()


@pytest.mark.parametrize("name, root", [("a.ttx", '<ttFont sfntVersion="&e9;">&e9;</ttFont>'),
                                        ("1f600.svg", '<svg xmlns="http://www.w3.org/2000/svg" '
                                         'viewBox="0 0 9 9"><text>&e9;</text></svg>')])
def test_entity_bomb(tmp_path, name, root):
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
    (tmp_path / name).write_text(f'<!DOCTYPE x [<!ENTITY e0 "aaaaaaaaaa">{entities}]>{root}')
    assert "entit" in refusal(tmp_path / name).lower()


@pytest.mark.parametrize("table", ["sbix", "CBDT"])
def test_output_size(tmp_path, table):
    noise = picture(0, 140)
    noise.save(tmp_path / "a.png", compress_level=0)
    count = (4 << 30) // (tmp_path / "a.png").stat().st_size + 1
    glyphs = [{"unicode": f"{0x20000 + i:X}", "image": "a.png"} for i in range(count)]
    manifest = write_manifest(tmp_path, {"tables": [table], "dedupe": "none", "glyphs": glyphs})
    assert "4 GiB" in refusal(manifest)
    assert build(tmp_path, manifest, "--dedupe", "merge").stat().st_size < 1 << 20


def test_strikes(tmp_path):
    picture(0, 4).save(tmp_path / "a.png")

    def manifest(count):
        return {"tables": ["sbix"], "strikes": [{"ppem": 3, "ppi": 1 + i} for i in range(count)],
                "glyphs": [{"text": "a", "image": "a.png"}]}

    assert "256" in refusal(write_manifest(tmp_path, manifest(257)))
    assert len(FreeType(build(tmp_path, manifest(256))).ppems) == 256


def test_sharing_that_check_would_refuse_is_not_built(tmp_path):
    hex_font(tmp_path / "a.hex", 3000)
    manifest = {"strikes": [{"ppem": 16 + i, "bdf": "a.hex"} for i in range(100)]}
    assert "font-expands" in codes(build_diagnostics(tmp_path, manifest, expect=1))
    bitmapc("check", build(tmp_path, manifest, "--dedupe", "none"))


def test_shared_composites_count_with_their_components(tmp_path):
    picture(0, 8).save(tmp_path / "a.png")
    glyphs = [{"name": "a", "image": "a.png"}]
    glyphs += [{"text": c, "components": [{"glyph": "a"}] * 1000} for c in "abcde"]

    def manifest(count):
        strikes = [{"ppem": 10 + i, "size": 8, "bearingY": 8} for i in range(count)]
        return {"tables": ["EBDT"], "strikes": strikes, "glyphs": glyphs}

    bitmapc("check", build(tmp_path, manifest(53)))
    assert "font-expands" in codes(build_diagnostics(tmp_path, manifest(54), expect=1))


def test_a_pipe_beyond_the_limit_is_named_as_such_even_when_memory_runs_out_first(tmp_path):
    def cap_memory():
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (128 << 20,) * 2)

    with subprocess.Popen(["head", "-c", str(513 << 20), "/dev/zero"],
                          stdout=subprocess.PIPE) as writer:
        process = subprocess.run([BITMAPC, "build", "/dev/stdin", "-o", tmp_path / "font.ttf"],
                                 stdin=writer.stdout, capture_output=True, text=True,
                                 preexec_fn=cap_memory)
    assert process.returncode == 1 and "limit of 512 MiB" in process.stderr
