"""The Python module without its wheel, which takes a compile of its own."""
import os
import shutil

from . import BITMAPC, ROOT


def environment_with_module(folder, tree=ROOT, build=BITMAPC.parent):
    """Puts the module of a source tree beside the library of a build, for Python to import."""
    shutil.copytree(tree / "python" / "bitmapc", folder / "bitmapc")
    (folder / "bitmapc" / "lib").mkdir()
    (folder / "bitmapc" / "lib" / "libbitmapc.so.1").symlink_to(build / "libbitmapc.so.1")
    return os.environ | {"PYTHONPATH": str(folder)}
