"""WebP, JPEG and GIF draw as Pillow shows them, wherever a PNG can go."""
import os
import struct

import numpy
import pytest
from PIL import Image, ImageOps

from kit import bitmapc, build, build_diagnostics, codes
from kit.art import picture, save_pictures
from kit.picture_files import FIRST, drawn, encoded, largest_difference, opened, save, stored
from kit.readers import FreeType, premultiplied

ART = picture("formats", 40, 24)
FILES = {
    "webp": [encoded(ART, "WEBP", lossless=True), encoded(ART, "WEBP"),
             encoded(ART.convert("RGB"), "WEBP")],
    "jpg": [encoded(ART, "JPEG"), encoded(ART, "JPEG", progressive=True, subsampling=0),
            encoded(ART.convert("L"), "JPEG"), encoded(ART.convert("CMYK"), "JPEG")],
    "gif": [encoded(ART, "GIF", interlace=False), encoded(ART, "GIF", interlace=True),
            encoded(ART.convert("L"), "GIF")]}


def as_png(content):
    return encoded(ImageOps.exif_transpose(opened(content)).convert("RGBA"), "PNG")


def oriented(orientation, byte_order="<"):
    mark = b"II*\0" if byte_order == "<" else b"MM\0*"
    return b"Exif\0\0" + mark + struct.pack(byte_order + "IHHHIH6x", 8, 1, 274, 3, 1, orientation)


@pytest.mark.parametrize("extension", FILES)
@pytest.mark.parametrize("flags", [
    ["--tables", "CBDT,sbix"], ["--tables", "sbix", "--strikes", "20,9"], ["--size", "57"],
    ["--tables", "EBDT", "--bit-depth", "8"], ["--optimize", "lossy"]], ids=" ".join)
def test_each_format_draws_like_its_pixels_in_a_png(tmp_path, extension, flags):
    files = FILES[extension]
    art = save(tmp_path, files, extension)
    cache = ["--cache", tmp_path / "cache"]
    assert build_diagnostics(tmp_path, art, *flags, *cache) == []
    font = tmp_path / "font.ttf"
    peer = build(tmp_path / "peer", save(tmp_path / "peer", map(as_png, files)), *flags)
    assert FreeType(font).ppems == FreeType(peer).ppems
    for ppem in FreeType(font).ppems:
        for index in range(len(files)):
            assert largest_difference(drawn(font, index, ppem), drawn(peer, index, ppem)) == 0
    assert build(tmp_path, art, *flags, *cache, output="again.ttf").read_bytes() == (
        font.read_bytes())


@pytest.mark.parametrize("kind, tables", [("JPEG", "CBDT"), ("JPEG", "sbix"), ("WEBP", "CBDT")])
def test_exif_turns_a_picture_upright(tmp_path, kind, tables):
    files = [encoded(ART, kind, exif=oriented(orientation, "<>"[orientation % 2]))
             for orientation in range(2, 9)]
    font = build(tmp_path, save(tmp_path, files, kind.lower()), "--tables", tables)
    for index, file in enumerate(files):
        assert numpy.array_equal(drawn(font, index), premultiplied(opened(as_png(file))))


@pytest.mark.parametrize("exif", [oriented(1), oriented(9), oriented(6)[:-9], b"Exif\0\0MM"])
def test_exif_that_says_nothing_usable_is_passed_over(tmp_path, exif):
    font = build(tmp_path, save(tmp_path, [encoded(ART, "JPEG", exif=exif)], "jpg"))
    assert numpy.array_equal(drawn(font), premultiplied(opened(as_png(FILES["jpg"][0]))))


def test_a_jpeg_is_embedded_in_sbix_alone(tmp_path):
    jpeg = FILES["jpg"][0]
    art = save(tmp_path, [jpeg], "jpg")
    assert jpeg in build(tmp_path, art, "--tables", "sbix", "--optimize", "lossless").read_bytes()
    assert jpeg not in build(tmp_path, art, "--tables", "CBDT,sbix").read_bytes()


@pytest.mark.parametrize("kind", ["GIF", "WEBP"])
def test_an_animation_gives_its_first_frame_and_a_word(tmp_path, kind):
    first = Image.new("RGBA", (40, 24))
    first.paste(picture(1, 16), (10, 4))
    file = encoded(first, kind, save_all=True, append_images=[ART], lossless=True)
    art = save(tmp_path, [file], kind.lower())
    for _ in ("cold", "warm"):
        warning, = build_diagnostics(tmp_path, art, "--cache", tmp_path / "cache")
        assert warning["code"] == "animation-lost" and "first frame" in warning["message"]
        assert numpy.array_equal(drawn(tmp_path / "font.ttf"), premultiplied(opened(as_png(file))))


def test_a_gif_frame_is_placed_on_its_canvas(tmp_path):
    file = bytearray(encoded(Image.new("RGB", (4, 6), "red"), "GIF"))
    struct.pack_into("<HH", file, 6, 16, 12)
    struct.pack_into("<HH", file, file.index(b",\0\0\0\0\4\0") + 1, 3, 5)
    expected = numpy.zeros((12, 16, 4))
    expected[5:11, 3:7] = (255, 0, 0, 255)
    assert numpy.array_equal(drawn(build(tmp_path, save(tmp_path, [file], "gif"))), expected)


@pytest.mark.parametrize("extension", FILES)
def test_a_sheet_may_be_in_any_of_them(tmp_path, extension):
    (tmp_path / f"sheet.{extension}").write_bytes(FILES[extension][0])
    sheet = {"image": f"sheet.{extension}", "cellWidth": 20, "cellHeight": 24,
             "unicode": "1F600-1F601"}
    font = build(tmp_path, {"strikes": [{"ppem": 20, "sheets": [sheet]}]})
    assert numpy.array_equal(numpy.hstack([drawn(font, 0), drawn(font, 1)]),
                             premultiplied(opened(as_png(FILES[extension][0]))))


def with_size(extension, width, height):
    """The first file of the format, claiming another size."""
    file = bytearray(FILES[extension][0])
    if extension == "webp":
        struct.pack_into("<I", file, 21, width - 1 | height - 1 << 14)
    elif extension == "jpg":
        struct.pack_into(">HH", file, file.index(b"\xff\xc0") + 5, height, width)
    else:
        struct.pack_into("<HH", file, file.index(b",\0\0\0\0\x28\0") + 5, width, height)
    return bytes(file)


def with_many_scans():
    file = FILES["jpg"][1]
    first = file.index(b"\xff\xda")
    scan = file[first:file.index(b"\xff\xc4", first)]
    whole_scan = scan[:13] + b"\0" + scan[14:]  # leaves no bits for later, so it may be repeated
    return file[:first] + whole_scan * 200 + file[first:]


@pytest.mark.parametrize("extension, content, code, words", [
    *[(extension, FILES[extension][0][:-20], "image-damaged", "cut short") for extension in FILES],
    *[(extension, with_size(extension, 16000, 16000), "image-too-large", "16000x16000")
      for extension in FILES],
    *[(extension, with_size(extension, 2000, 2000), "image-damaged", "is a damaged")
      for extension in FILES],
    ("jpg", FILES["jpg"][0][:-60] + b"\xff\xd9", "image-damaged", "premature end"),
    ("jpg", with_many_scans(), "image-damaged", "100 scans"),
    ("gif", b"GIF89a\1\0\1\0\0\0\0;", "image-damaged", "first frame")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_damaged_and_huge_files_are_refused(tmp_path, extension, content, code, words):
    error, = build_diagnostics(tmp_path, save(tmp_path, [content], extension), "--size", "32",
                               expect=1)
    assert error["code"] == code
    assert words in error["message"] and f"{FIRST:x}.{extension}" in error["message"]


def test_a_build_loads_only_the_libraries_that_it_uses(tmp_path):
    def loaded(art):
        trace = bitmapc("build", art, "-o", tmp_path / "font.ttf",
                        env=os.environ | {"LD_DEBUG": "files"}).stderr
        return [name for name in ("libwebp", "libjpeg", "libgif", "liblcms2") if name in trace]

    assert loaded(save(tmp_path / "png", [encoded(ART, "PNG")])) == []
    assert loaded(save(tmp_path / "gif", FILES["gif"], "gif")) == ["libgif"]


def test_a_misnamed_file_is_read_as_what_it_is(tmp_path):
    found = build_diagnostics(tmp_path, save(tmp_path, FILES["webp"][:1]))
    assert codes(found) == ["image-misnamed"] and "WebP" in found[0]["message"]
    assert opened(stored(tmp_path / "font.ttf")).size == ART.size


@pytest.mark.parametrize("manifest", [
    {"sources": ["art"]}, {"sources": ["art/*.gif", "art/*.webp", "art/*.png"]},
    {"strikes": [{"ppem": 20, "sources": ["art/*"]}]}], ids=str)
def test_webp_and_gif_give_way_to_other_art(tmp_path, manifest):
    pictures = save_pictures(tmp_path / "art", [
        "emoji_u1f600.png", "1f600.webp", "1f600.gif", "1f601.gif", "banner.gif"], 24)
    pictures["1f601.webp"] = picture("lossless", 24)
    pictures["1f601.webp"].save(tmp_path / "art" / "1f601.webp", lossless=True)
    found = build_diagnostics(tmp_path, manifest, "--werror")
    assert set(codes(found)) == {"image-passed-over"}
    assert sorted(os.path.basename(note["file"]) for note in found) == [
        "1f600.gif", "1f600.webp", "1f601.gif", "banner.gif"]
    for index, name in enumerate(["emoji_u1f600.png", "1f601.webp"]):
        assert numpy.array_equal(drawn(tmp_path / "font.ttf", index), premultiplied(pictures[name]))


def test_on_their_own_they_must_be_named_like_any_art(tmp_path):
    save_pictures(tmp_path / "art", ["1f600.webp", "banner.webp"])
    assert codes(build_diagnostics(tmp_path, tmp_path / "art", expect=1)) == ["file-name-unknown"]
