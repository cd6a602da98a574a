"""How pictures look beside their art, and what Noto's recipe makes of that art. Both are slow and
depend only on the bytes, so build/bench-cache remembers them."""
import hashlib
import io
import json
import math
import os
import re
import subprocess
import tempfile
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from fontTools.ttLib import TTFont
from PIL import Image

from measure import ROOT, report

CACHE = ROOT / "build" / "bench-cache"
GROUNDS = ("white", "black")
PNGQUANT = ["pngquant", "--speed", "1", "--skip-if-larger", "--quality", "85-95"]

# Means over the pictures; the first two have a figure for each ground.
Looks = namedtuple("Looks", "butteraugli ssimulacra psnr worst_psnr")


def remembered(work, *contents):
    """The bytes that work(*contents) gives."""
    digest = hashlib.sha256(repr((work.__name__, contents)).encode()).hexdigest()
    if not (CACHE / digest).exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=CACHE, delete=False) as entry:
            entry.write(work(*contents))
        os.replace(entry.name, CACHE / digest)
    return (CACHE / digest).read_bytes()


def for_each(work, *lists):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda row: remembered(work, *row), zip(*lists, strict=True)))


def pngquant(png):
    """With status 98 or 99 it declines, and the picture stays as it is."""
    process = subprocess.run([*PNGQUANT, "-"], input=png, capture_output=True)
    if process.returncode in (98, 99):
        return png
    process.check_returncode()
    return process.stdout


def zopflipng(png):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.png").write_bytes(png)
        subprocess.run(["zopflipng", "-y", "in.png", "out.png"], cwd=folder, check=True,
                       capture_output=True)
        return Path(folder, "out.png").read_bytes()


def pngs_in(font):
    """Of a font's one strike, in the order of the glyphs, which every build of the art shares."""
    font = TTFont(font)
    if "sbix" in font:
        (strike,) = (strike.glyphs for strike in font["sbix"].strikes.values())
    else:
        (strike,) = font["CBDT"].strikeData
    return [strike[name].imageData for name in font.getGlyphOrder()
            if name in strike and strike[name].imageData]


def decoded(png):
    return Image.open(io.BytesIO(png)).convert("RGBA")


def judge(art, result, tool):
    """The tool's last figure, for each ground: for butteraugli that is the 3-norm."""
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        for ground in GROUNDS:
            for name, png in (("art.ppm", art), ("result.ppm", result)):
                picture = decoded(png)
                shown = Image.alpha_composite(Image.new("RGBA", picture.size, ground), picture)
                shown.convert("RGB").save(Path(folder, name))
            text = subprocess.run([tool, "art.ppm", "result.ppm"], cwd=folder, check=True,
                                  capture_output=True, text=True).stdout
            figures.append(float(re.findall(r"[\d.]+", text)[-1]))
    return json.dumps(figures).encode()


def mean_figures(tool, art, results):
    return numpy.mean([*map(json.loads, for_each(judge, art, results, [tool] * len(art)))], axis=0)


def premultiplied(png):
    pixels = numpy.array(decoded(png), float)
    pixels[..., :3] *= pixels[..., 3:] / 255
    return pixels


def looks(art, results, with_ssimulacra=True):
    errors = [numpy.mean((premultiplied(original) - premultiplied(result)) ** 2)
              for original, result in zip(art, results, strict=True)]
    psnrs = [10 * math.log10(255 ** 2 / error) for error in (numpy.mean(errors), max(errors))]
    return Looks(mean_figures("butteraugli_main", art, results),
                 mean_figures("ssimulacra_main", art, results) if with_ssimulacra else (), *psnrs)


def report_looks(what, against, ours, peer, target):
    """`target` is for butteraugli. In that and in SSIMULACRA, less is better."""
    for ground, *pair in zip(GROUNDS, ours.butteraugli, peer.butteraugli):
        report(f"{what}: butteraugli on {ground}, against {against}", *pair, "", target)
    for ground, *pair in zip(GROUNDS, ours.ssimulacra, peer.ssimulacra):
        report(f"{what}: SSIMULACRA on {ground}, against {against}", *pair, "")
    report(f"{what}: PSNR, against {against}", ours.psnr, peer.psnr, "dB")
    report(f"{what}: worst PSNR, against {against}", ours.worst_psnr, peer.worst_psnr, "dB")
