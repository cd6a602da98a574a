"""--optimize lossy on the sample, beside Noto's recipe: pngquant, then zopflipng."""
import argparse
import tempfile
from pathlib import Path

from looks import PNGQUANT, for_each, looks, pngquant, pngs_in, report_looks, zopflipng
from measure import BITMAPC, first_release, on_one_thread_each, report, run, sample

# One process an image, as Noto's makefile runs them. $0 is the output file.
PNGQUANT_LOOP = f"""for file; do
    {" ".join(PNGQUANT)} --force -o "$0" "$file" || case $? in 98|99) ;; *) exit 1;; esac
done"""
ZOPFLIPNG_LOOP = 'for file; do zopflipng -y "$file" "$0" || exit; done'
TIMED_SHARE = 9  # zopflipng is timed on every ninth picture


def build(files, font, *flags, program=BITMAPC):
    return [program, "build", *files, "--tables", "sbix", "--dedupe", "none", "-j", 1, "-o", font,
            *flags]


def save(folder, pngs):
    folder.mkdir()
    files = [folder / f"u{0xE000 + number:X}.png" for number in range(len(pngs))]
    for file, png in zip(files, pngs):
        file.write_bytes(png)
    return files


def compare(folder, size, options):
    """Both sides start from the sample as bitmapc scales it."""
    font = folder / "font.ttf"
    run(build(sample(), font, "--size", size))
    art = pngs_in(font)
    run(build(save(folder / str(size), art), font, "--optimize", "lossy"))
    ours, theirs, name = pngs_in(font), for_each(pngquant, art), "pngquant"
    what = f"Lossy sample at {size} px"
    report_looks(what, "the recipe", looks(art, ours, size == 128), looks(art, theirs, size == 128),
                 "1")
    if not options.skip_zopflipng:
        theirs, name = for_each(zopflipng, theirs), "the recipe"
    report(f"{what}: size, against {name}", sum(map(len, ours)), sum(map(len, theirs)), "bytes",
           "0.86" if size == 128 and not options.skip_zopflipng else "")


def compare_times(folder, options):
    lossy = (sample(), folder / "font.ttf", "--optimize", "lossy")
    ours, without_avx2, released, quantizer = on_one_thread_each(
        build(*lossy), ["env", "BITMAPC_NO_AVX2=1", *build(*lossy)],
        build(*lossy, program=first_release()),
        ["sh", "-c", PNGQUANT_LOOP, folder / "out.png", *sample()], rounds=options.rounds)
    what = "Lossy sample: CPU time"
    report(f"{what}, against the first release", ours.cpu, released.cpu, "s", "1")
    report(f"{what} without AVX2, against with it", without_avx2.cpu, ours.cpu, "s", "2")
    report(f"{what}, against pngquant", ours.cpu, quantizer.cpu, "s", "")
    if options.skip_zopflipng:
        return
    some = for_each(pngquant, [file.read_bytes() for file in sample()[::TIMED_SHARE]])
    zopfli = run(["sh", "-c", ZOPFLIPNG_LOOP, folder / "out.png", *save(folder / "some", some)])
    count = len(sample())
    report("Lossy sample: speed, against the recipe", count / ours.cpu,
           1 / (quantizer.cpu / count + zopfli.cpu / len(some)), "images/s", "toward 1000")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip-zopflipng", action="store_true",
                        help="compare with pngquant alone: the same pixels, minutes sooner")
    parser.add_argument("--rounds", type=int, default=3, help="timed runs of each side")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        for size in (128, 64, 32):
            compare(Path(directory), size, options)
        compare_times(Path(directory), options)


if __name__ == "__main__":
    main()
