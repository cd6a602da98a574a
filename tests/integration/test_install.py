"""Installed outside the checkout, from the packages and from a clone."""
import os
import re
import subprocess
import tarfile

import pytest

from kit import BITMAPC, EXAMPLES, ROOT, SANITIZED, WITH_BITMAPC_ON_PATH, build, icc
from kit.art import picture, save_pictures
from kit.readers import FreeType
from kit.shaped_fonts import EmojiFont

pytestmark = pytest.mark.skipif(SANITIZED, reason="sanitized builds are not installed")


def run(*command, **options):
    process = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "-B", folder, cwd=BITMAPC.parent)
    return folder


@pytest.fixture(scope="module")
def prefix(packages):
    """/usr as the .deb installs it."""
    run("dpkg-deb", "--extract", next(packages.glob("*.deb")), packages / "root")
    return packages / "root" / "usr"


def assert_example_program_works(program, prefix):
    libraries = next(prefix.rglob("libbitmapc.so")).parent
    run(program, program.with_suffix(".ttf"), env=os.environ | {"LD_LIBRARY_PATH": str(libraries)})
    disc = FreeType(program.with_suffix(".ttf")).draw("🔴")
    assert disc.pixels[8, 8].tolist() == [220, 30, 50, 255]


def link_through_pkg_config(prefix, program, static=False):
    search = os.environ | {"PKG_CONFIG_LIBDIR": str(next(prefix.rglob("bitmapc.pc")).parent)}
    flags = run("pkg-config", "--cflags", "--libs", *["--static"] * static, "bitmapc", env=search)
    flags = flags.replace("-lbitmapc", "-l:libbitmapc.a") if static else flags
    run("cc", EXAMPLES / "library" / "from_memory.c", *flags.split(), "-o", program)
    assert_example_program_works(program, prefix)


def test_the_deb_builds_its_own_example(prefix, tmp_path):
    manifest = prefix / "share/doc/bitmapc/examples/emoji/manifest.json"
    run(prefix / "bin/bitmapc", "build", manifest, "-o", "installed.ttf", cwd=tmp_path)
    assert (tmp_path / "installed.ttf").read_bytes() == build(tmp_path, manifest).read_bytes()


def test_package_contents(packages, prefix):
    installed = {str(path.relative_to(prefix)) for path in prefix.rglob("*")}
    assert installed >= {"include/bitmapc.h", "share/bitmapc/manifest.schema.json",
                         "share/bitmapc/manifest.rng", "share/man/man1/bitmapc.1",
                         "share/bash-completion/completions/bitmapc"}
    with tarfile.open(next(packages.glob("*.tar.gz"))) as tarball:
        assert {name.partition("/")[2] for name in tarball.getnames()} - {""} == installed
    assert "libdeflate0" in run("dpkg-deb", "--field", next(packages.glob("*.deb")), "Depends")


@pytest.mark.parametrize("library, flags", [("libbitmapc.so", ["-D"]), ("libbitmapc.a", [])])
def test_libraries_export_just_the_header(prefix, library, flags):
    header = (prefix / "include/bitmapc.h").read_text()
    declared = re.findall(r"^BMC_API [^(]*?(\w+)\(", header, re.M)
    symbols = run("nm", "--defined-only", "--extern-only", *flags, next(prefix.rglob(library)))
    assert sorted(re.findall(r"^[0-9a-f]+ \w (\S+)", symbols, re.M)) == sorted(declared)


@pytest.mark.parametrize("static", [False, True])
def test_linking_through_pkg_config(prefix, tmp_path, static):
    link_through_pkg_config(prefix, tmp_path / "example", static)


def test_linking_through_cmake(prefix, tmp_path):
    run("cmake", "-S", EXAMPLES / "library", "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert_example_program_works(tmp_path / "from_memory", prefix)


@pytest.mark.slow
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_a_clone_without_the_optional_libraries(tmp_path):
    run("git", "clone", "-q", "--depth=1", ROOT.as_uri(), tmp_path / "source")
    run("cmake", "-S", tmp_path / "source", "-B", tmp_path / "build", "-G", "Ninja",
        "-DCMAKE_BUILD_TYPE=None", "-DBMC_WERROR=ON", "-DBMC_TESTS=OFF",
        *(f"-DBMC_WITH_{name}=OFF" for name in (
            "RSVG", "BROTLI", "FREETYPE", "HARFBUZZ", "WEBP", "JPEG", "GIF", "LCMS")))
    run("cmake", "--build", tmp_path / "build", "--parallel", os.cpu_count())
    run("cmake", "--install", tmp_path / "build", "--prefix", tmp_path / "prefix")
    link_through_pkg_config(tmp_path / "prefix", tmp_path / "example")

    installed = tmp_path / "prefix/bin/bitmapc"
    pixel = tmp_path / "prefix/share/doc/bitmapc/examples/pixel/manifest.json"
    run(installed, "build", pixel, "-o", "pixel.otb", cwd=tmp_path)
    assert FreeType(tmp_path / "pixel.otb").draw("A").pixels.any()
    save_pictures(tmp_path, ["1f600.webp", "1f600.gif"])
    picture(0).convert("RGB").save(tmp_path / "1f600.jpg")
    run(installed, "build", "1f600.jpg", "--tables", "sbix", "-o", "a.ttf", cwd=tmp_path)
    picture(0).save(tmp_path / "1f600.png", icc_profile=icc.rgb(icc.DISPLAY_P3))
    toned = EmojiFont("\U0001F44D\U0001F3FF", uses_morx=True)
    toned.ligatures({toned.glyphs("\U0001F44D\U0001F3FF"): toned.add_glyph()})
    toned.save(tmp_path / "morx.ttf")
    for missing, call in [("harfbuzz", ["build", "morx.ttf", "--werror", "-o", "a.ttf"]),
                          ("libwebp", ["build", "1f600.webp", "-o", "a.ttf"]),
                          ("libjpeg", ["build", "1f600.jpg", "-o", "a.ttf"]),
                          ("giflib", ["build", "1f600.gif", "-o", "a.ttf"]),
                          ("little cms", ["build", "1f600.png", "--werror", "-o", "a.ttf"]),
                          ("librsvg", ["build", EXAMPLES / "emoji/manifest.json", "-o", "a.ttf"]),
                          ("brotli", ["build", pixel, "-o", "a.woff2"]),
                          ("freetype", ["preview", "pixel.otb", "-o", "a.png"])]:
        process = subprocess.run([installed, *call], cwd=tmp_path, capture_output=True, text=True)
        assert process.returncode == 1 and missing in process.stderr.lower()


def test_the_release_script(tmp_path):
    manifest = EXAMPLES / "emoji" / "manifest.json"
    previous = build(tmp_path, manifest, "--subset", "1F600", "--optimize", "none")
    run(EXAMPLES / "release" / "release.sh", manifest, previous, cwd=tmp_path,
        env=WITH_BITMAPC_ON_PATH)
    assert sorted(os.listdir(tmp_path / "dist")) == [
        "changes.html", "changes.txt", "font.json", "font.ttf", "font.woff2", "preview.html"]
    assert "2764" in (tmp_path / "dist" / "changes.txt").read_text()
