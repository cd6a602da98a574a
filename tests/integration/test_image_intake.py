"""Every kind of image file is read as what it is, and every damaged one is refused."""
import os
import struct
import subprocess
import zlib

import numpy
import pytest
from PIL import Image

from kit import SANITIZED, bitmapc, build, build_diagnostics, codes, errors
from kit.art import picture
from kit.picture_files import FIRST, encoded, save, stored
from kit.pngs import (GREY, GREY_ALPHA, PALETTE, RGB, RGBA, SIGNATURE, assemble, chunk, header, png,
                      rows)
from kit.readers import FreeType, premultiplied

SAMPLES = numpy.asarray(picture("intake", 16))
ROWS = rows(SAMPLES)
STREAM = zlib.compress(ROWS)
HEADER = header(16, 16)
SOUND = png(SAMPLES)


def inked(pixels):
    """Without empty margins, which the planner crops from raw pixels."""
    ys, xs = numpy.nonzero(pixels[..., 3])
    return pixels[ys.min():ys.max() + 1, xs.min():xs.max() + 1]


def every_kind():
    """Pairs of a file and the RGBA that it shows: each colour type, depth and interlacing."""
    chance = numpy.random.default_rng(1)
    depths = {GREY: (1, 2, 4, 8, 16), RGB: (8, 16), PALETTE: (1, 2, 4, 8), GREY_ALPHA: (8, 16),
              RGBA: (8, 16)}
    for colour, depth in ((colour, depth) for colour in depths for depth in depths[colour]):
        channels = {GREY: 1, RGB: 3, PALETTE: 1, GREY_ALPHA: 2, RGBA: 4}[colour]
        for interlaced, width in ((False, 13), (True, 13), (True, 3)):
            samples = chance.integers(1 << depth, size=(13, width, channels))
            shown = samples >> 8 if depth == 16 else samples * 255 // ((1 << depth) - 1)
            extra = b""
            if colour == PALETTE:
                table = chance.integers(256, size=(1 << depth, 4), dtype=numpy.uint8)
                extra = (chunk(b"PLTE", table[:, :3].tobytes())
                         + chunk(b"tRNS", table[:, 3].tobytes()))
                shown = table[samples[..., 0]]
            elif colour in (GREY, RGB):
                extra = chunk(b"tRNS", samples[0, 0].astype(">u2").tobytes())
                shown = numpy.dstack([shown, (samples != samples[0, 0]).any(axis=2) * 255])
            if shown.shape[2] == 2:
                shown = shown[..., [0, 0, 0, 1]]
            yield png(samples, colour, depth, interlaced, extra), shown.astype(numpy.uint8)


@pytest.mark.parametrize("manifest", [
    {}, {"tables": ["sbix"]}, {"optimize": "lossless"}, {"strikes": [{"raw": True}]}], ids=str)
def test_every_kind_of_png_shows_its_pixels(tmp_path, manifest):
    files, pictures = zip(*every_kind())
    save(tmp_path, files)
    font = FreeType(build(tmp_path, {"sources": ["art"], **manifest}))
    for index, shown in enumerate(pictures):
        drawn = font.draw(chr(FIRST + index)).pixels
        assert numpy.array_equal(inked(drawn), inked(premultiplied(Image.fromarray(shown)))), index


def profile(description):
    return chunk(b"iCCP", b"ICC profile\0\0" + zlib.compress(bytes(128) + description))


IDLE_CHUNKS = (chunk(b"gAMA", struct.pack(">I", 45455)) + chunk(b"tEXt", b"Title\0Grin")
               + chunk(b"pHYs", bytes(9)) + chunk(b"prVt", b"?"))


def test_cbdt_keeps_only_its_six_chunks_without_a_word(tmp_path):
    art = save(tmp_path, [
        png(SAMPLES, extra=chunk(b"sRGB", b"\0") + IDLE_CHUNKS) + b"after the end",
        png(SAMPLES[::-1], extra=profile("sRGB built-in".encode("utf-16-be")))])
    assert build_diagnostics(tmp_path, art) == []
    assert stored(tmp_path / "font.ttf") == png(SAMPLES, extra=chunk(b"sRGB", b"\0"))
    assert stored(tmp_path / "font.ttf", 1) == png(SAMPLES[::-1])


def test_a_lost_animation_is_reported(tmp_path):
    art = save(tmp_path, [png(SAMPLES, extra=chunk(b"acTL", struct.pack(">II", 1, 0)))])
    assert codes(build_diagnostics(tmp_path, art)) == ["animation-lost"]


def test_harmless_oddities_are_taken(tmp_path):
    art = save(tmp_path, [
        assemble(HEADER, chunk(b"IDAT"), *(chunk(b"IDAT", bytes([byte])) for byte in STREAM)),
        assemble(HEADER, chunk(b"IDAT", STREAM + b"padding")),
        png(SAMPLES, extra=chunk(b"PLTE", bytes(3))),
        png(numpy.ones((16, 16, 1)), PALETTE, extra=chunk(b"PLTE", b"\xff\0\0"))])
    font = FreeType(build(tmp_path, art))
    for index in range(3):
        assert numpy.array_equal(font.draw(chr(FIRST + index)).pixels,
                                 premultiplied(Image.fromarray(SAMPLES)))
    assert (font.draw(chr(FIRST + 3)).pixels == (0, 0, 0, 255)).all()


def with_wrong_crc(whole):
    return whole[:-1] + bytes([whole[-1] ^ 1])


@pytest.mark.parametrize("tables", ["CBDT", "sbix"])
def test_faults_around_a_png_s_picture_are_passed_over(tmp_path, tables):
    data, text, end = chunk(b"IDAT", STREAM), chunk(b"tEXt", b"a\0b"), chunk(b"IEND")
    files = [SIGNATURE + HEADER + rest for rest in [
        data, data + end[:8], data + with_wrong_crc(end), data + text[:10], data + bytes(40),
        with_wrong_crc(text) + data + end, data + with_wrong_crc(text) + end,
        data + text + chunk(b"IDAT") + end, data + chunk(b"PLTE", bytes(3)) + end,
        data + chunk(b"ABCD") + end, chunk(b"ab1d") + data + end,
        chunk(b"IDAT", zlib.compress(ROWS + bytes(65))) + end]]
    font = build(tmp_path, save(tmp_path, files), "--tables", tables, "--werror")
    bitmapc("check", font, "--werror")
    for index in range(len(files)):
        assert numpy.array_equal(FreeType(font).draw(chr(FIRST + index)).pixels,
                                 premultiplied(Image.fromarray(SAMPLES))), index


@pytest.mark.parametrize("kind, stray_bytes", [
    ("JPEG", [b"\0\0", b"abc", b"\xff\0", b"\xff\xd0", b"\xff\x01", b"\xff\xfe\0\0"]), ("GIF", [])])
def test_stray_bytes_and_a_missing_end_are_passed_over(tmp_path, kind, stray_bytes):
    sound = encoded(picture(1), kind)
    files = [sound, sound[:-2], *(sound[:20] + stray + sound[20:] for stray in stray_bytes)]
    font = FreeType(build(tmp_path, save(tmp_path, files, kind.lower()), "--werror"))
    for index in range(1, len(files)):
        assert numpy.array_equal(font.draw(chr(FIRST + index)).pixels, font.draw(chr(FIRST)).pixels)


def with_stream(stream, head=HEADER):
    return assemble(head, chunk(b"IDAT", stream))


def with_small_window(stream):
    """The same stream, claiming a window of 256 bytes."""
    return b"\x08\x1d" + stream[2:]


def short_range(data):
    """A stream that keeps to a window of 512 bytes, which is verified row by row."""
    deflater = zlib.compressobj(wbits=9)
    return deflater.compress(data) + deflater.flush()


def test_each_fault_is_named_in_one_run(tmp_path):
    indexes = numpy.zeros((16, 16, 1))
    noise = numpy.random.default_rng(2).integers(256, size=(8, 16, 4))
    image_data = chunk(b"IDAT", STREAM)
    faults = [
        (b"", "is empty"),
        (SOUND[:-20], "cut short"),
        (SIGNATURE + HEADER + chunk(b"IDAT", STREAM[:40]), "cut short"),
        (SOUND.replace(b"\r\n", b"\n"), "text mode"),
        (SOUND[:50] + bytes([SOUND[50] ^ 1]) + SOUND[51:], "CRC of its IDAT"),
        (with_stream(with_small_window(zlib.compress(rows(numpy.vstack([noise] * 2))))), "corrupt"),
        (with_stream(STREAM, header(16, 16, 4)), "do not go together"),
        (with_stream(STREAM, header(0, 16)), "0x16"),
        (with_stream(STREAM, header(8193, 1)), "above the limit of 8192"),
        (with_stream(STREAM, header(2**31 - 1, 2**31 - 1)), "above the limit of 8192"),
        (with_stream(STREAM, header(8192, 8192, 16)), "less image data"),
        (assemble(HEADER), "no image data"),
        (assemble(image_data, HEADER), "IHDR"),
        (assemble(chunk(b"CgBI", bytes(4)), HEADER, image_data), "CgBI"),
        (assemble(HEADER, chunk(b"ABCD"), image_data), "critical chunk"),
        (assemble(HEADER, chunk(b"IDAT", STREAM[:9]), chunk(b"tEXt", b"a\0b"),
                  chunk(b"IDAT", STREAM[9:])), "follow one another"),
        (png(indexes, PALETTE), "no PLTE"),
        (png(indexes, PALETTE, extra=chunk(b"PLTE", bytes(4))), "PLTE chunk has a wrong"),
        (png(indexes, PALETTE, extra=chunk(b"PLTE", bytes(3)) + chunk(b"tRNS", bytes(2))),
         "tRNS chunk has a wrong"),
        (encoded(picture(1), "BMP"), "BMP"),
        (b"RIFF\0\0\0\0WEBPVP8 ", "WebP"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (b"<html><body>404</body></html>", "root element is html"),
        (encoded(picture(1), "JPEG")[:-30], "damaged JPEG"),
        (b"II*\0\xff\xff\0\0", "damaged TIFF"),
        (b"%PDF-1.7\n", "MediaBox")]
    for compress in (zlib.compress, short_range):
        stream = compress(ROWS)
        faults += [(with_stream(stream[:-1] + bytes([stream[-1] ^ 1])), "corrupt"),
                   (with_stream(stream[:-4]), "corrupt"),
                   (with_stream(compress(ROWS[:-1])), "less image data"),
                   (with_stream(compress(ROWS * 3)), "more image data"),
                   (with_stream(compress(ROWS[:-65] + b"\5" + ROWS[-64:])), "filter")]
    art = save(tmp_path, [content for content, _ in faults] + [with_stream(short_range(ROWS))])
    found = build_diagnostics(tmp_path, art, "--all-findings", expect=1)
    assert len(found) == len(faults)
    found.sort(key=lambda diagnostic: diagnostic["file"])
    for index, (diagnostic, (_, words)) in enumerate(zip(found, faults)):
        assert f"{FIRST + index:x}.png" in diagnostic["message"]
        assert words in diagnostic["message"]
    assert not (tmp_path / "font.ttf").exists()


@pytest.mark.parametrize("flags", [
    [], ["--size", "9"], ["--optimize", "lossless"], ["--tables", "EBDT"], ["--subset", "1F602"],
    ["--base", "base.ttf"]], ids=" ".join)
def test_corrupt_image_data_is_reported_once_however_it_is_used(tmp_path, monkeypatch, flags):
    monkeypatch.chdir(tmp_path)
    build(tmp_path, save(tmp_path / "base", [SOUND]), output="base.ttf")
    corrupt = with_stream(STREAM[:-4])
    art = save(tmp_path, [corrupt, corrupt, SOUND])
    found = errors(build_diagnostics(tmp_path, art, *flags, expect=1))
    assert [error["file"] for error in found] == [str(art / "1f600.png"), str(art / "1f601.png")]
    assert all("corrupt" in error["message"] for error in found)


COUNT_INFLATIONS = """
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stddef.h>
#include <unistd.h>
int libdeflate_zlib_decompress_ex(void *a, void *b, size_t c, void *d, size_t e, void *f, void *g)
{
    __typeof__(libdeflate_zlib_decompress_ex) *real = dlsym(RTLD_NEXT, __func__);
    write(1, "!", 1);
    return real(a, b, c, d, e, f, g);
}
"""


@pytest.mark.skipif(SANITIZED, reason="the sanitizer must be the first library loaded")
def test_no_png_is_inflated_twice(tmp_path):
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", tmp_path / "count.so"],
                   input=COUNT_INFLATIONS, text=True, check=True)
    art = save(tmp_path, [png(numpy.asarray(picture(seed, 16))) for seed in range(3)])

    def inflations(*flags):
        return bitmapc("build", art, *flags, "-o", tmp_path / "font.ttf", env=os.environ | {
            "LD_PRELOAD": str(tmp_path / "count.so")}).stdout.count("!")

    assert inflations("--tables", "CBDT,sbix") == inflations("--tables", "EBDT") == 3
    scaled = ["--size", "9", "--cache", tmp_path / "cache"]
    assert inflations(*scaled) == 3 + 3, "the art, and what is made of it"
    assert inflations(*scaled) == 0


@pytest.mark.parametrize("extension, content", [
    ("jpg", encoded(picture(1, 30, 20), "JPEG")),
    ("jpeg", encoded(picture(1, 30, 20), "JPEG", progressive=True)),
    ("tif", encoded(picture(1, 30, 20), "TIFF")),
    ("tiff", b"MM\0*" + struct.pack(">IHHHIHHHHIII", 8, 2, 256, 3, 1, 30, 0, 257, 4, 1, 20, 0)),
    ("pdf", b"%PDF-1.4\n<< /MediaBox 5 0 R >> << /MediaBox [ -10 0.5 20 20.25 ] >>")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_sbix_takes_other_formats_as_they_are_and_at_their_size(tmp_path, extension, content):
    font = build(tmp_path, save(tmp_path, [content], extension), "--tables", "sbix")
    assert content in font.read_bytes()
    (tmp_path / "peer").mkdir()
    peer = build(tmp_path / "peer", save(tmp_path / "peer", [encoded(picture(1, 30, 20), "PNG")]),
                 "--tables", "sbix")
    ours, theirs = FreeType(font), FreeType(peer)
    assert ours.ppems == theirs.ppems
    assert ours.face.max_advance_width == theirs.face.max_advance_width
