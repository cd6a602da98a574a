"""Packs the bundle as a tarball, for scripts/tarball."""
import platform
import sys
import tarfile
import tempfile
from pathlib import Path

import bundle


def _unowned(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = "root"
    return entry


def build_tarball(folder: Path) -> Path:
    if not bundle.can_bundle():
        sys.exit("A self-contained tarball takes Debian or Ubuntu, with patchelf.")
    name = f"bitmapc-{bundle.version()}-linux-{platform.machine()}"
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        installed = Path(scratch).resolve() / name
        bundle.install(installed)
        with tarfile.open(folder / f"{name}.tar.gz", "w:gz", compresslevel=6) as archive:
            archive.add(installed, name, filter=_unowned)
    return folder / f"{name}.tar.gz"


if __name__ == "__main__":
    print(build_tarball(Path(sys.argv[1])))
