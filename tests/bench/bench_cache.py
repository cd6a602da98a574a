"""A lossy build of noto-128 with a warm cache and one file changed, beside an untouched build."""
import itertools
import shutil
import tempfile
from pathlib import Path

from PIL import Image

from measure import BITMAPC, corpus, report, run, side_by_side


def main(scratch):
    art = Path(shutil.copytree(corpus("noto-128"), scratch / "art", copy_function=shutil.copyfile))
    art.chmod(0o755)
    untouched = [BITMAPC, "build", art, "-o", scratch / "font.ttf"]
    cached = [*untouched, "--optimize", "lossy", "--cache", scratch / "cache"]
    edits = itertools.count()

    def change_one_file_and_build():
        image = Image.open(art / "emoji_u1f600.png").copy()
        image.putpixel((64, 64), (next(edits), 0, 0, 255))
        image.save(art / "emoji_u1f600.png")
        return run(cached)

    cold = run(cached)
    warm, plain = side_by_side(change_one_file_and_build, untouched)
    report("Warm cache, one file changed: time, against a build without optimizing",
           warm.wall, plain.wall, "s", "2")
    report("Warm cache, one file changed: time, against an empty cache", warm.wall, cold.wall, "s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))
