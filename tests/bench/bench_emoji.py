"""noto-128 to CBDT with its images untouched, against cat joining the same files."""
import tempfile
from pathlib import Path

from measure import BITMAPC, corpus, report, run, side_by_side


def main(folder):
    art = corpus("noto-128")
    files = sorted(art.iterdir())

    def fresh(name):
        # Replacing a file costs more than creating one, and that is no part of either's work.
        (folder / name).unlink(missing_ok=True)
        return folder / name

    def build(jobs):
        return lambda: run([BITMAPC, "build", art, "-j", jobs, "-o", fresh("font.ttf")])

    alone, ours, peer = side_by_side(
        build(1), build(2), lambda: run(["cat", *files], stdout=fresh("joined")), rounds=21)
    report("noto-128 to CBDT on one thread, against cat", alone.wall, peer.wall, "s")
    report("the same on two threads, against cat's one", ours.wall, peer.wall, "s", "≤ 2.1")
    report("the same, memory, against the input + 16 MB", ours.memory,
           sum(file.stat().st_size for file in files) / 1e6 + 16, "MB", "≤ 1")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))
