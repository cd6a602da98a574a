"""Earlier releases of bitmapc, taken from the repository's history.

They are kept in build/releases, or in the folder that BITMAPC_RELEASES names, and compiled once.
"""
import fcntl
import io
import os
import subprocess
import tarfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from .. import ROOT

COMMITS = {"1.0": "ca3d3cc", "1.1": "a330776"}
FOLDER = Path(os.environ.get("BITMAPC_RELEASES", ROOT / "build" / "releases")).resolve()


@contextmanager
def _locked(name):
    FOLDER.mkdir(parents=True, exist_ok=True)
    with open(FOLDER / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def released_source(version):
    """Skips the test in a checkout without history."""
    commit = COMMITS[version]
    with _locked(f"{commit}-source"):
        if not (FOLDER / commit).exists():
            archive = subprocess.run(["git", "-C", ROOT, "archive", commit], capture_output=True)
            if archive.returncode != 0:
                pytest.skip(f"this checkout has no history that holds the release, {commit}")
            tarfile.open(fileobj=io.BytesIO(archive.stdout)).extractall(FOLDER / f"{commit}.tmp")
            (FOLDER / f"{commit}.tmp").rename(FOLDER / commit)
    return FOLDER / commit


def released_build(version, is_optimized=False):
    """The folder with the release's command and libraries.

    The tests' inputs are so small that optimizing would cost more time than it saves.
    """
    tree = released_source(version)
    build = tree / ("build-optimized" if is_optimized else "build")
    flags = [] if is_optimized else ["-DCMAKE_C_FLAGS_RELEASE=-O0 -DNDEBUG"]
    with _locked(f"{tree.name}-build"):
        if not (build / "built").exists():
            for step in (["-S", tree, "-B", build, "-G", "Ninja", "-DBMC_TESTS=OFF", *flags],
                         ["--build", build]):
                subprocess.run(["cmake", *step], check=True, stdout=subprocess.DEVNULL)
            (build / "built").touch()
    return build
