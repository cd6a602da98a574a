"""Builds the command and the library into a folder that needs nothing but glibc.

The libraries that they use are copied in under names of our own, so that they never stand in for
the system's in a process that loads both. librsvg stays the system's: it brings cairo, Pango and
fontconfig's configuration with it.
"""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PREFIX = "bitmapc-"  # platform/optional_library.c tries such names first
GLIBC = re.compile(r"(ld-linux.*|ld64|lib(c|m|dl|rt|pthread|resolv))\.so")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def version() -> str:
    return str(re.findall(r"project\(bitmapc VERSION (\S+)",
                          (ROOT / "CMakeLists.txt").read_text())[0])


def can_bundle() -> bool:
    """It takes patchelf, and dpkg to find each library's licence."""
    return all(shutil.which(tool) for tool in ("patchelf", "dpkg-query", "ldd", "objdump"))


def _compile(is_bundle: bool) -> Path:
    build = ROOT / "build-bundle"
    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DBMC_TESTS=OFF",
                    f"-DBMC_BUNDLE={'ON' if is_bundle else 'OFF'}", "-DCMAKE_INSTALL_LIBDIR=lib"],
                   check=True, stdout=sys.stderr)
    subprocess.run(["cmake", "--build", build, "--parallel", str(os.cpu_count() or 1)], check=True,
                   stdout=subprocess.DEVNULL)
    return build


def _on_demand_libraries(build: Path) -> dict[str, Path]:
    """Those that the library opens when it needs them, as the compiler was told of them."""
    command = next(entry["command"] for entry in
                   json.loads((build / "compile_commands.json").read_text())
                   if entry["file"].endswith("optional_library.c"))
    defined = dict(re.findall(r'-DBMC_(\w+)=\\"(.*?)\\"', command))
    return {file: Path(defined[name.replace("_FILE", "_FOLDER")], file)
            for name, file in defined.items() if name.endswith("_FILE") and name != "RSVG_FILE"}


def _needed_by(file: Path) -> dict[str, Path]:
    found = re.findall(r"(\S+) => (/\S+)", output_of("ldd", file))
    return {name: Path(path) for name, path in found if not GLIBC.match(name)}


def _copy_notices(library: Path, notices: Path) -> None:
    package = re.split("[:,]", output_of("dpkg-query", "-S", f"*/{library.resolve().name}"))[0]
    text = Path("/usr/share/doc", package, "copyright").read_text(errors="replace")
    source = output_of("dpkg-query", "-W", "-f", "${source:Package} ${source:Version}\n", package)
    (notices / f"{package}.txt").write_text(
        f"Built from the Debian source package {source.splitlines()[0]}\n\n{text}")
    for name in set(re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", text)):
        if Path("/usr/share/common-licenses", name).exists():
            shutil.copy(Path("/usr/share/common-licenses", name), notices / f"{name}.txt")


def _bundle_libraries(build: Path, folder: Path, own: list[Path]) -> None:
    libraries = _on_demand_libraries(build)
    for file in [*own, *libraries.values()]:
        libraries.update(_needed_by(file))
    (folder / "licenses").mkdir()
    for name, path in libraries.items():
        shutil.copy(path, folder / "lib" / (PREFIX + name))
        output_of("patchelf", "--set-soname", PREFIX + name, folder / "lib" / (PREFIX + name))
        _copy_notices(path, folder / "licenses")
    renames = [word for name in libraries for word in ("--replace-needed", name, PREFIX + name)]
    for file in [*own, *(folder / "lib").glob(PREFIX + "*")]:
        output_of("patchelf", *renames, file)
        output_of("patchelf", "--set-rpath", "$ORIGIN/../lib", file)


def install(folder: Path) -> None:
    """Fill `folder` as `cmake --install` does, with the libraries in lib/ and their licences in
    licenses/ where this system can bundle them."""
    build = _compile(can_bundle())
    output_of("cmake", "--install", build, "--prefix", folder, "--strip")
    if can_bundle():
        _bundle_libraries(build, folder, [folder / "bin" / "bitmapc",
                                          (folder / "lib" / "libbitmapc.so").resolve()])


def oldest_glibc(folder: Path) -> tuple[int, int]:
    """The first version that has every symbol that the bundle uses."""
    symbols = output_of("objdump", "-p", folder / "bin" / "bitmapc", *folder.glob("lib/*.so.*"))
    return max((int(major), int(minor))
               for major, minor in re.findall(r"GLIBC_(\d+)\.(\d+)", symbols))
