"""Colour spaces are converted to sRGB as Pillow's Little CMS converts them."""
import io
import struct
import zlib

import numpy
import pytest
from PIL import Image, ImageCms

from kit import build, build_diagnostics, codes, icc, packed
from kit.picture_files import drawn, encoded, largest_difference, opened, save, stored
from kit.pngs import chunk, chunk_types, png
from kit.readers import premultiplied

SAMPLES = numpy.random.default_rng(3).integers(256, size=(32, 32, 4), dtype=numpy.uint8)
SAMPLES[:24, :, 3] = 255
ART = Image.fromarray(SAMPLES)
P3 = icc.rgb(icc.DISPLAY_P3, name="Display P3, with the curve of sRGB")


def in_srgb(image, profile):
    source = image if image.mode in ("L", "CMYK") else image.convert("RGBA").convert(
        "L" if image.mode == "LA" else "RGB")
    result = ImageCms.profileToProfile(source, io.BytesIO(profile), ImageCms.createProfile("sRGB"),
                                       outputMode="RGB")
    result.putalpha(image.convert("RGBA").getchannel("A"))
    return result


def profile(content, name=b"ICC profile"):
    return chunk(b"iCCP", name + b"\0\0" + zlib.compress(content))


def gamma(value):
    return chunk(b"gAMA", struct.pack(">I", value))


def primaries(*red_green_blue):
    return chunk(b"cHRM", struct.pack(">8I", 31270, 32900, *red_green_blue))


P3_PRIMARIES = primaries(68000, 32000, 26500, 69000, 15000, 6000)
SRGB_PRIMARIES = primaries(64000, 33000, 30000, 60000, 15000, 6000)


@pytest.mark.parametrize("kind, mode, stated", [
    ("PNG", "RGBA", P3), ("PNG", "P", P3), ("PNG", "RGB", icc.rgb(icc.ADOBE_RGB, 2.2)),
    ("PNG", "LA", icc.grey(1.8)), ("WEBP", "RGBA", P3), ("JPEG", "RGB", P3 + bytes(70000)),
    ("JPEG", "L", icc.grey(1.0)), ("JPEG", "CMYK", icc.cmyk())],
    ids=lambda value: value if isinstance(value, str) else "")
def test_a_profile_is_converted(tmp_path, kind, mode, stated):
    file = encoded(ART.convert(mode), kind, icc_profile=stated)
    expected = premultiplied(in_srgb(opened(file), stated))
    assert largest_difference(premultiplied(opened(file).convert("RGBA")), expected) > 10
    assert build_diagnostics(tmp_path, save(tmp_path, [file], kind.lower())) == []
    assert largest_difference(drawn(tmp_path / "font.ttf"), expected) <= 2


def test_chunks_are_converted_like_the_profiles_that_they_stand_for(tmp_path):
    cases = [(gamma(100000), icc.rgb(icc.SRGB, 1.0)),
             (gamma(55556) + SRGB_PRIMARIES, icc.rgb(icc.SRGB, 1.8)),
             (P3_PRIMARIES, P3), (chunk(b"cICP", bytes([12, 13, 0, 1])) + gamma(100000), P3),
             (gamma(45455) + primaries(64000, 33000, 21000, 71000, 15000, 6000),
              icc.rgb(icc.ADOBE_RGB, 2.2)),
             (profile(P3, b"sRGB IEC61966-2.1") + gamma(100000), P3)]
    art = save(tmp_path, [png(SAMPLES, extra=extra) for extra, _ in cases])
    assert build_diagnostics(tmp_path, art, "--jobs", "1") == []
    for index, (_, stated) in enumerate(cases):
        assert largest_difference(drawn(tmp_path / "font.ttf", index),
                                  premultiplied(in_srgb(ART, stated))) <= 2, index


@pytest.mark.parametrize("flags", [
    ["--tables", "sbix"], ["--tables", "sbix", "--optimize", "lossless"], ["--size", "20"]],
    ids=" ".join)
def test_every_way_into_a_font_converts(tmp_path, flags):
    art = save(tmp_path, [png(SAMPLES, extra=profile(P3))])
    peer = save(tmp_path / "peer", [encoded(in_srgb(ART, P3), "PNG")])
    expected = drawn(build(tmp_path / "peer", peer, *flags))
    for _ in ("cold", "warm"):
        font = build(tmp_path, art, *flags, "--cache", tmp_path / "cache")
        assert largest_difference(drawn(font), expected) <= 2
        assert "iCCP" not in chunk_types(stored(font))


@pytest.mark.parametrize("extra", [
    profile(icc.rgb(icc.SRGB, name="My monitor")), gamma(45454) + SRGB_PRIMARIES,
    profile(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()),
    chunk(b"cICP", bytes([1, 13, 0, 1])) + profile(P3)], ids=["own", "gAMA", "lcms", "cICP"])
def test_srgb_art_keeps_its_bytes(tmp_path, extra):
    file = png(SAMPLES, extra=extra)
    art = save(tmp_path, [file])
    for tables, expected in (("sbix", file), ("CBDT", png(SAMPLES))):
        assert build_diagnostics(tmp_path, art, "--tables", tables) == []
        assert stored(tmp_path / "font.ttf") == expected


@pytest.mark.parametrize("extra", [
    profile(icc.rgb(icc.DISPLAY_P3)[:400]), chunk(b"iCCP", b"a\0\0broken"),
    profile(icc.grey(1.8)), chunk(b"cICP", bytes([9, 16, 0, 1]))],
    ids=["cut", "corrupt", "grey", "HDR"])
def test_a_space_that_cannot_be_converted_gives_one_warning(tmp_path, extra):
    files = [png(SAMPLES), png(SAMPLES[::-1], extra=extra), png(SAMPLES[:, ::-1], extra=extra)]
    art = save(tmp_path, files)
    (warning,) = build_diagnostics(tmp_path, art, "--strikes", "27,14")
    assert warning["code"] == "colour-space-lost"
    assert "1f601.png (and 1 more)" in warning["message"]
    assert stored(tmp_path / "font.ttf", 1) == png(SAMPLES[::-1])
    for optimize in ("none", "lossless"):
        assert build_diagnostics(tmp_path, art, "--tables", "sbix", "--optimize", optimize) == []
        assert stored(tmp_path / "font.ttf", 1) == files[1]


def test_the_pictures_of_a_font_keep_drawing_as_they_did(tmp_path):
    file = png(SAMPLES, extra=profile(P3))
    records = packed.graphics(A=packed.graphic(b"png ", file))
    old = packed.save(tmp_path, packed.sbix_font(records), "old.ttf")
    assert file in build(tmp_path, old).read_bytes()
    assert "colour-space-lost" in codes(build_diagnostics(tmp_path, old, "--tables", "CBDT"))
