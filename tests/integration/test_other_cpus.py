"""GCC's build for aarch64, run under qemu-user, gives the host's bytes."""
import platform
import re
import shutil
import subprocess

import pytest

from kit import EXAMPLES, ROOT, SANITIZED, build
from kit.art import save_pictures
from kit.families import drawing, save_numbered

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(SANITIZED, reason="the cross build has no sanitizers"),
    pytest.mark.skipif(platform.machine() != "x86_64" or not shutil.which("apt-get"),
                       reason="cross-building needs Debian on x86-64")]


@pytest.fixture(scope="module")
def emulated():
    process = subprocess.run([ROOT / "scripts" / "cross", "arm64"], capture_output=True, text=True)
    assert process.returncode == 0, process.stdout + process.stderr
    return ["qemu-aarch64", "-L", ROOT / "build-arm64" / "root", ROOT / "build-arm64" / "bitmapc"]


def assert_same_bytes(emulated, folder, source, *flags, output="font.ttf"):
    other = folder / "other" / output
    subprocess.run([*emulated, "build", source, *flags, "--quiet", "-o", other], check=True)
    assert other.read_bytes() == build(folder, source, *flags, output=output).read_bytes()


PICTURE_FLAGS = ["--optimize lossy --tables CBDT,sbix", "--optimize lossy --quality 30",
                 "--optimize lossless", "--strikes 20,47,109", "--strikes 31 --filter nearest",
                 "--tables EBDT --bit-depth 4 --size 24"]


@pytest.mark.parametrize("flags", PICTURE_FLAGS)
def test_pictures(emulated, tmp_path, flags):
    pictures = save_pictures(tmp_path / "art", [f"{0x1F600 + n:x}.png" for n in range(6)], 300)
    for name, image in pictures.items():  # smoothing gives the quantizer many colours
        image.rotate(20).resize((96, 96)).save(tmp_path / "art" / name)
    assert_same_bytes(emulated, tmp_path, tmp_path / "art", *flags.split())


def test_families(emulated, tmp_path):
    """Some share a map at once, and the marked ones only after halving."""
    save_numbered(tmp_path / "art", [drawing("a", colouring, 61) for colouring in range(7)] +
                  [drawing("b", 0, 61, mark=hand) for hand in range(6)])
    assert_same_bytes(emulated, tmp_path, tmp_path / "art", "--optimize", "lossy",
                      "--index-maps", "shared", "--strikes", "30,52")


@pytest.mark.parametrize("source", ["lossy/kernels.c", "scale_kernels.c"])
def test_the_inner_loops_use_neon(emulated, source):
    objects = ROOT / "build-arm64" / "CMakeFiles" / "bmc_objects.dir" / "compiler" / "image"
    code = subprocess.run(["aarch64-linux-gnu-objdump", "-d", objects / f"{source}.o"],
                          check=True, capture_output=True, text=True).stdout
    assert re.search(r"smull2\sv\d+\.4s, v\d+\.8h", code) and re.search(r"addp\sv\d+\.4s", code)


@pytest.mark.parametrize("output", ["font.otb", "font.woff2"])
def test_a_pixel_font(emulated, tmp_path, output):
    assert_same_bytes(emulated, tmp_path, EXAMPLES / "pixel" / "pebble.bdf", output=output)


@pytest.mark.parametrize("output", ["font.ttf", "font.woff2"])
def test_real_emoji(emulated, corpus, tmp_path, output):
    assert_same_bytes(emulated, tmp_path, corpus / "noto-128", "--optimize", "lossy",
                      "--subset", "1F440-1F450,1F3FB-1F3FF,1F600-1F607", output=output)
