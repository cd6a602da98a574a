"""--optimize lossy on the sample, beside Noto's recipe: pngquant, then zopflipng."""
import argparse
import io
import math
import tempfile
from pathlib import Path

import numpy
from fontTools.ttLib import TTFont
from PIL import Image

from measure import BITMAPC, corpus, report, run, sample, side_by_side

# Each is a shell loop over the files, one process an image, as Noto's makefile runs them. $0 is
# the output folder. With status 98 or 99 pngquant declines, and the image stays as it is.
PNGQUANT = """for file; do
    pngquant --speed 1 --skip-if-larger --quality 85-95 --force -o "$0/${file##*/}" "$file" ||
    case $? in 98|99) cp "$file" "$0";; *) exit 1;; esac
done"""
ZOPFLIPNG = 'for file; do zopflipng -y "$file" "$0/${file##*/}" || exit; done'


def peer(script, files, folder):
    """The command, and the files that it writes."""
    folder.mkdir()
    return ["sh", "-c", script, folder, *files], [folder / file.name for file in files]


def build(files, font, optimize, *flags):
    return [BITMAPC, "build", *files, "--tables", "sbix", "--dedupe", "none",
            "--optimize", optimize, "-o", font, *map(str, flags)]


def images_in(font):
    """In the order of their glyph IDs, which is the same in every build of the same files."""
    font = TTFont(font)
    (strike,) = font["sbix"].strikes.values()
    return [image for name in font.getGlyphOrder() if (image := strike.glyphs[name].imageData)]


def premultiplied(png):
    pixels = numpy.array(Image.open(io.BytesIO(png)).convert("RGBA"), float)
    pixels[..., :3] *= pixels[..., 3:] / 255
    return pixels


def psnr(originals, results):
    """Overall, from the mean of the images' mean squared errors; and of the worst image."""
    errors = [numpy.mean((premultiplied(original) - premultiplied(result)) ** 2)
              for original, result in zip(originals, results, strict=True)]
    return [10 * math.log10(255 ** 2 / error) for error in (numpy.mean(errors), max(errors))]


def scaled_sample(folder, size):
    """The sample as bitmapc scales it, so that both sides start from the same pixels."""
    font = folder / "plain.ttf"
    run(build(sample(), font, "none", "--size", size))
    files = []
    for number, image in enumerate(images_in(font)):
        files.append(folder / f"u{0xE000 + number:X}.png")
        files[-1].write_bytes(image)
    return files


def compare(folder, size, options):
    folder.mkdir()
    files = sample() if size == 128 else scaled_sample(folder, size)
    run(build(files, folder / "plain.ttf", "none"))
    quantize, peer_files = peer(PNGQUANT, files, folder / "quantized")
    ours, pngquant = side_by_side(build(files, folder / "font.ttf", "lossy", "-j", 1), quantize,
                                  rounds=options.rounds if size == 128 else 1)
    name = "pngquant"
    if not options.skip_zopflipng:
        name = "the recipe"
        compress, peer_files = peer(ZOPFLIPNG, peer_files, folder / "compressed")
        recipe_cpu = pngquant.cpu + run(compress).cpu

    what = f"Lossy sample at {size} px"
    images, peer_images = images_in(folder / "font.ttf"), [file.read_bytes() for file in peer_files]
    report(f"{what}: size, against {name}", sum(map(len, images)), sum(map(len, peer_images)),
           "bytes", "0.88" if size == 128 and not options.skip_zopflipng else "")
    for kind, our_psnr, peer_psnr in zip(
            ("PSNR", "worst image's PSNR"), psnr(images_in(folder / "plain.ttf"), images),
            psnr([file.read_bytes() for file in files], peer_images)):
        report(f"{what}: {kind}, against {name}", our_psnr, peer_psnr, "dB", "1 or more")
    if size == 128:
        report(f"{what}: CPU time, against pngquant", ours.cpu, pngquant.cpu, "s", "0.4")
        if not options.skip_zopflipng:
            report(f"{what}: speed, against the recipe", len(files) / ours.cpu,
                   len(files) / recipe_cpu, "images/s", "200 or more")


def compare_threads(folder, rounds):
    art = [corpus("noto-128")]
    one, two = side_by_side(build(art, folder / "one.ttf", "lossy", "-j", 1),
                            build(art, folder / "two.ttf", "lossy", "-j", 2), rounds=rounds)
    if (folder / "one.ttf").read_bytes() != (folder / "two.ttf").read_bytes():
        raise SystemExit("one thread and two built different fonts")
    count = len(images_in(folder / "one.ttf"))
    report("Lossy noto-128: speed of two threads, against one", count / two.wall, count / one.wall,
           "images/s", "1.8 or more")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip-zopflipng", action="store_true",
                        help="compare with pngquant alone: the same pixels, minutes sooner")
    parser.add_argument("--skip-threads", action="store_true", help="leave out all of noto-128")
    parser.add_argument("--rounds", type=int, default=3, help="timed runs of each side")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as directory:
        for size in (128, 64, 32):
            compare(Path(directory) / str(size), size, options)
        if not options.skip_threads:
            compare_threads(Path(directory), options.rounds)


if __name__ == "__main__":
    main()
