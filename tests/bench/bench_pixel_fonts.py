"""Unifont and Terminus from BDF to OTB, beside fonttosfnt: bytes of EBDT + EBLC, and time."""
import subprocess
import sys
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont

from measure import BITMAPC, on_one_thread_each, report

X_FONTS = Path("/usr/share/fonts/X11/misc")
TERMINUS = [f"ter-u{size}n_unicode" for size in (12, 14, 16, 18, 20, 22, 24, 28, 32)]


def as_bdf(name, folder):
    source = X_FONTS / f"{name}.pcf.gz"
    if not source.exists():
        sys.exit(f"{source} is missing; install xfonts-unifont and xfonts-terminus")
    subprocess.run(["pcf2bdf", "-o", folder / f"{name}.bdf", source], check=True)
    return folder / f"{name}.bdf"


def bitmap_bytes(path):
    with TTFont(path, lazy=True) as font:
        return sum(font.reader.tables[tag].length for tag in ("EBDT", "EBLC"))


def compare(title, names, folder, size_target, time_target=""):
    sources = [as_bdf(name, folder) for name in names]
    ours, peer = folder / "ours.otb", folder / "peer.otb"
    our_cost, peer_cost = on_one_thread_each([BITMAPC, "build", *sources, "-j", 1, "-o", ours],
                                             ["fonttosfnt", "-o", peer, *sources], rounds=21)
    report(f"{title}, EBDT + EBLC", bitmap_bytes(ours), bitmap_bytes(peer), "bytes", size_target)
    report(f"{title}, whole file", ours.stat().st_size, peer.stat().st_size, "bytes")
    report(f"{title}, time", our_cost.wall, peer_cost.wall, "s", time_target)
    report(f"{title}, CPU time", our_cost.cpu, peer_cost.cpu, "s")
    report(f"{title}, memory", our_cost.memory, peer_cost.memory, "MB")


def main():
    with tempfile.TemporaryDirectory() as folder:
        compare("Unifont", ["unifont"], Path(folder), "≤ 0.89", "≤ 0.33")
        compare("Terminus, 9 sizes", TERMINUS, Path(folder), "≤ 0.91")


if __name__ == "__main__":
    main()
