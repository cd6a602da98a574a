"""A full `check` of Debian's Noto Color Emoji, against ttx dumping just its CBLC table."""
import sys
import tempfile
from pathlib import Path

from measure import BITMAPC, on_one_thread_each, report

NOTO = Path("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf")


def main():
    if not NOTO.exists():
        sys.exit(f"{NOTO} is missing; install fonts-noto-color-emoji")
    with tempfile.TemporaryDirectory() as folder:
        ours, peer = on_one_thread_each(
            [BITMAPC, "check", NOTO, "-j", 1],
            ["ttx", "-q", "-t", "CBLC", "-o", f"{folder}/CBLC.ttx", NOTO])
    report("check of Noto Color Emoji, against ttx -t CBLC", ours.wall, peer.wall, "s", "< 1")
    report("the same, CPU time", ours.cpu, peer.cpu, "s")
    report("the same, memory", ours.memory, peer.memory, "MB")


if __name__ == "__main__":
    main()
