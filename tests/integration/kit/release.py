"""The released bitmapc, built from the repository's history."""
import fcntl
import io
import os
import subprocess
import tarfile

import pytest

from . import ROOT

COMMIT = "ca3d3cc"
FOLDER = ROOT / "build-released"


def released_tree():
    """The release's source, with its command and libraries in build/. Skips without history."""
    archive = subprocess.run(["git", "-C", ROOT, "archive", COMMIT], capture_output=True)
    if archive.returncode != 0:
        pytest.skip(f"this checkout has no history that holds the release, {COMMIT}")
    tree = FOLDER / COMMIT
    FOLDER.mkdir(exist_ok=True)
    with open(FOLDER / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (tree / "built").exists():
            tarfile.open(fileobj=io.BytesIO(archive.stdout)).extractall(tree)
            for step in (["-S", tree, "-B", tree / "build", "-DBMC_TESTS=OFF"],
                         ["--build", tree / "build", "--parallel", str(os.cpu_count())]):
                subprocess.run(["cmake", *step], check=True, stdout=subprocess.DEVNULL)
            (tree / "built").touch()
    return tree
