"""Whole sets of emoji as lossy WOFF2, where recoloured pictures share index maps."""
import tempfile
from pathlib import Path

from looks import for_each, looks, pngquant, pngs_in, report_looks
from measure import (BITMAPC, corpus, first_release, npm_package, report, run, sample,
                     side_by_side)

LOSSY = ("--optimize", "lossy")


def build(art, font, *flags, program=BITMAPC):
    return [program, "build", *art, "-o", font, *flags]


def size(font):
    return font.stat().st_size


def compare_noto(folder):
    art = [corpus("noto-128")]
    font, old, two, both = (folder / f"{name}.woff2" for name in ("font", "old", "two", "both"))
    ours, released, parallel = side_by_side(
        build(art, font, *LOSSY, "-j", 1),
        build(art, old, *LOSSY, "-j", 1, program=first_release()),
        build(art, two, *LOSSY, "-j", 2), rounds=1)
    if font.read_bytes() != two.read_bytes():
        raise SystemExit("one thread and two built different fonts")
    what = "noto-128 as lossy WOFF2"
    report(f"{what}: size, against the first release", size(font), size(old), "bytes",
           "4,000,000 bytes")
    report(f"{what}: CPU time, against the first release", ours.cpu, released.cpu, "s", "1")
    report(f"{what}: memory, against the first release", ours.memory, released.memory, "MB")
    report(f"{what}: time with two threads, against one", parallel.wall, ours.wall, "s")
    run(build(art, both, *LOSSY, "--tables", "CBDT,sbix"))
    report(f"{what}: size with CBDT and sbix, against CBDT", size(both), size(font), "bytes", "1.1")

    run(build(art, folder / "plain.ttf"))
    run(build(sample(), folder / "sample.ttf"))
    result_of = dict(zip(pngs_in(folder / "plain.ttf"), pngs_in(font), strict=True))
    chosen = pngs_in(folder / "sample.ttf")
    report_looks(f"{what}, the sample in it", "the recipe",
                 looks(chosen, [result_of[png] for png in chosen]),
                 looks(chosen, for_each(pngquant, chosen)), "1.05")


def compare_with_separate_maps(folder, name, art, height):
    """The cache spares drawing the art once more for the plain font."""
    flags = ("--size", height, "--dedupe", "none", "--cache", folder / "cache")
    plain, shared, separate = (folder / name for name in ("a.ttf", "b.woff2", "c.woff2"))
    run(build([art], plain, *flags))
    run(build([art], shared, *flags, *LOSSY))
    run(build([plain], separate, *LOSSY, "--dedupe", "none", "--index-maps", "separate"))
    what = f"{name} at {height} px as lossy WOFF2"
    report(f"{what}: size, against separate maps", size(shared), size(separate), "bytes")
    originals, ours, theirs = (pngs_in(font)[71::72] for font in (plain, shared, separate))
    report_looks(what, "separate maps", looks(originals, ours, False),
                 looks(originals, theirs, False), "")


def main():
    with tempfile.TemporaryDirectory() as directory:
        folder = Path(directory)
        compare_noto(folder)
        compare_with_separate_maps(folder, "noto-128", corpus("noto-128"), 64)
        compare_with_separate_maps(folder, "Twemoji's SVG", npm_package("@twemoji/svg", "15.0.0"),
                                   128)
        compare_with_separate_maps(folder, "OpenMoji's SVG",
                                   npm_package("openmoji", "17.0.0") / "color" / "svg", 72)


if __name__ == "__main__":
    main()
