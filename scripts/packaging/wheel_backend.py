"""Packs the bundle and the Python module as a wheel: for scripts/wheel, and for pip (PEP 517)."""
from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

import bundle

METADATA = """Metadata-Version: 2.1
Name: bitmapc
Version: {version}
Summary: Compiles pictures into sbix, CBDT and EBDT bitmap fonts
Requires-Python: >=3.9
Description-Content-Type: text/markdown

{readme}"""
WHEEL = "Wheel-Version: 1.0\nGenerator: bitmapc\nRoot-Is-Purelib: false\nTag: {tag}\n"
ENTRY_POINTS = "[console_scripts]\nbitmapc = bitmapc.__main__:main\n"


def _tag(installed: Path) -> str:
    if not bundle.can_bundle():
        return "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
    major, minor = bundle.oldest_glibc(installed)
    return f"py3-none-manylinux_{major}_{minor}_{platform.machine()}"


def _files(installed: Path, information: str) -> dict[str, Path]:
    """By their names in the wheel."""
    library = next(file for file in installed.glob("lib/libbitmapc.*") if file.is_symlink())
    files = {f"bitmapc/{file.relative_to(installed)}": file for file in [
        installed / "bin" / "bitmapc", library.resolve(), *installed.glob(f"lib/{bundle.PREFIX}*")]}
    files |= {f"bitmapc/{file.name}": file
              for file in (bundle.ROOT / "python" / "bitmapc").iterdir() if file.is_file()}
    return files | {f"{information}/licenses/{file.name}": file
                    for file in installed.glob("licenses/*")}


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    version = bundle.version()
    information = f"bitmapc-{version}.dist-info"
    with tempfile.TemporaryDirectory() as scratch:
        installed = Path(scratch).resolve()
        bundle.install(installed)
        tag = _tag(installed)
        contents = {name: file.read_bytes()
                    for name, file in sorted(_files(installed, information).items())}
    readme = (bundle.ROOT / "README.md").read_text(encoding="utf-8")
    for name, text in [("METADATA", METADATA.format(version=version, readme=readme)),
                       ("WHEEL", WHEEL.format(tag=tag)), ("entry_points.txt", ENTRY_POINTS)]:
        contents[f"{information}/{name}"] = text.encode()
    record = "".join(_record_line(*item) for item in contents.items())
    contents[f"{information}/RECORD"] = f"{record}{information}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"bitmapc-{version}-{tag}.whl")
    os.makedirs(wheel_directory, exist_ok=True)
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "/bin/" in name else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
