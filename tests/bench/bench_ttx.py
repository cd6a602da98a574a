"""Debian's Noto Color Emoji as TTX: compiling it against ttx and xmllint, and dumping it."""
import sys
import tempfile
from pathlib import Path

from measure import BITMAPC, on_one_thread_each, report, run

NOTO = Path("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf")


def main():
    if not NOTO.exists():
        sys.exit(f"{NOTO} is missing; install fonts-noto-color-emoji")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ttx = folder / "noto.ttx"
        their_dump = run(["ttx", "-q", "-o", ttx, NOTO])
        ours, theirs, parse, our_dump = on_one_thread_each(
            [BITMAPC, "build", ttx, "-j", 1, "-o", folder / "ours.ttf"],
            ["ttx", "-q", "-o", folder / "theirs.ttf", ttx],
            ["xmllint", "--stream", "--noout", ttx],
            [BITMAPC, "dump", NOTO, "-j", 1, "-o", folder / "ours.ttx"], rounds=5)
    report("Noto as TTX to a font, against ttx", ours.wall, theirs.wall, "s", "at most 0.05")
    report("The same in CPU time", ours.cpu, theirs.cpu, "s")
    report("The same in memory", ours.memory, theirs.memory, "MB", "at most 48 MB")
    report("The same against xmllint --stream", ours.wall, parse.wall, "s")
    report("Noto to TTX, CPU time, against ttx", our_dump.cpu, their_dump.cpu, "s")


if __name__ == "__main__":
    main()
