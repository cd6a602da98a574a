"""Shaded and flat sets as lossy WOFF2: bytes against release 1.1, and the worst picture of each."""
import argparse
import json
import shutil
import tempfile
from pathlib import Path

from looks import for_each, judge, pngquant, pngs_in
from measure import BITMAPC, corpus, npm_package, release, report, run

KEEP_ALL = ("--dedupe", "none")


def fluent_3d(folder):
    """The package has some emoji under two spellings."""
    art = folder / "fluent"
    art.mkdir()
    for file in (npm_package("@lobehub/fluent-emoji-3d", "1.1.0") / "assets").glob("*.webp"):
        points = (f"{int(point, 16):x}" for point in file.stem.split("-") if point != "fe0f")
        target = art / f"{'-'.join(points)}.webp"
        if not target.exists() or file.stem.startswith("00"):
            shutil.copy(file, target)
    return art


def worst(art, results):
    """The greatest butteraugli score of any picture, on white or on black."""
    scores = for_each(judge, art, results, ["butteraugli_main"] * len(art))
    return max(max(json.loads(pair)) for pair in scores)


def compare(folder, name, art, height, every, is_shaded=False):
    """All sides start from the art as bitmapc scales it."""
    plain, ours, old = (folder / file for file in ("plain.ttf", "ours.woff2", "old.woff2"))
    run([BITMAPC, "build", art, "--size", height, *KEEP_ALL, "-o", plain])
    for program, font in ((BITMAPC, ours), (release("1.1"), old)):
        run([program, "build", plain, "--optimize", "lossy", *KEEP_ALL, "-o", font])
    what = f"{name} at {height} px as lossy WOFF2"
    report(f"{what}: size, against release 1.1", ours.stat().st_size, old.stat().st_size, "bytes",
           "0.6" if is_shaded else "1")
    originals, results = pngs_in(plain)[::every], pngs_in(ours)[::every]
    peer, theirs = (("pngquant", for_each(pngquant, originals)) if is_shaded
                    else ("release 1.1", pngs_in(old)[::every]))
    report(f"{what}: worst butteraugli, against {peer}", worst(originals, results),
           worst(originals, theirs), "", "1")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=12, metavar="N",
                        help="judge every Nth picture; all of them take about half an hour")
    every = parser.parse_args().every
    with tempfile.TemporaryDirectory() as directory:
        folder = Path(directory)
        compare(folder, "Fluent 3D", fluent_3d(folder), 128, every, is_shaded=True)
        compare(folder, "noto-128", corpus("noto-128"), 128, every)
        compare(folder, "Twemoji's SVG", npm_package("@twemoji/svg", "15.0.0"), 64, every)


if __name__ == "__main__":
    main()
