"""Ten times the glyphs against a tenth of them, and the memory for a font of 500 MB."""
import itertools
import json
import random
import shutil
import tempfile
from pathlib import Path

import numpy
from PIL import Image

from measure import BITMAPC, corpus, report, run, side_by_side


def write_emoji(folder, count):
    """Distinct images made of noto-128's, half of them characters and half sequences."""
    folder.mkdir()
    masters = sorted(corpus("noto-128").iterdir())
    for i, master in zip(range(count), itertools.cycle(masters)):
        image = Image.open(master).convert("RGBA")
        image.putpixel((0, 0), (i & 255, i >> 8, 0, 1))
        points = [0x20000 + i] if i % 2 == 0 else [0x20000 + i // 200 * 2, 0x200D, 0x20000 + i - 1]
        image.save(folder / ("-".join(f"{point:x}" for point in points) + ".png"), compress_level=3)
    return folder


def write_pixel_glyphs(path, count):
    """Random ink in boxes of several sizes. The font adds .notdef."""
    chance = random.Random(count)
    lines = ["STARTFONT 2.1", "FONT -x-Scale-Medium-R-Normal--16-160-72-72-P-80-ISO10646-1",
             "SIZE 16 72 72", "FONTBOUNDINGBOX 16 16 0 -2", f"CHARS {count - 1}"]
    for point in [0x20, *range(0x20000, 0x20000 + count - 2)]:
        height = chance.choice([9, 14, 16, 16, 16])
        lines += [f"STARTCHAR c{point}", f"ENCODING {point}", "DWIDTH 16 0",
                  f"BBX 16 {height} 0 -2", "BITMAP",
                  *(f"{chance.getrandbits(16):04X}" for _ in range(height)), "ENDCHAR"]
    path.write_text("\n".join([*lines, "ENDFONT", ""]))
    return path


def compare(what, folder, large, small):
    def dump(source, name):
        shutil.rmtree(folder / "dump", ignore_errors=True)
        return run([BITMAPC, "dump", f"{source}.ttf", "-o", folder / "dump" / name])

    def build(source):
        Path(f"{source}.ttf").unlink(missing_ok=True)
        return run([BITMAPC, "build", source, "-o", f"{source}.ttf"])

    commands = {"build": build,
                "dump to JSON": lambda source: dump(source, "manifest.json"),
                "dump to TTX": lambda source: dump(source, "font.ttx"),
                "check": lambda source: run([BITMAPC, "check", f"{source}.ttf"])}
    for name, command in commands.items():
        whole, tenth = side_by_side(lambda: command(large), lambda: command(small), rounds=5)
        report(f"{what}, {name}: time", whole.wall, tenth.wall, "s", "≤ 11")
        report(f"{what}, {name}: memory", whole.memory, tenth.memory, "MB", "≤ 11")


def huge_font(folder):
    """Noise does not compress, so few images make many bytes."""
    noise = numpy.random.default_rng(1)
    (folder / "noise").mkdir()
    for i in range(520):
        pixels = noise.integers(0, 256, (256, 256, 4), dtype=numpy.uint8)
        Image.fromarray(pixels).save(folder / "noise" / f"{0x1F400 + i:x}.png", compress_level=0)
    strikes = [{"ppem": ppem} for ppem in (20, 32, 40, 48, 64, 96, 112, 128, 160, 176, 192, 218)]
    (folder / "huge.json").write_text(
        json.dumps({"tables": ["sbix"], "strikes": strikes, "sources": ["noise"]}))
    cost = run([BITMAPC, "build", folder / "huge.json", "-o", folder / "huge.ttf"])
    report("12 sbix strikes: memory, against the font", cost.memory,
           (folder / "huge.ttf").stat().st_size / 1e6, "MB", "bounded")


def main(folder):
    compare("65,535 pixel glyphs", folder, write_pixel_glyphs(folder / "large.bdf", 65535),
            write_pixel_glyphs(folder / "small.bdf", 6553))
    compare("36,000 emoji", folder, write_emoji(folder / "large", 36000),
            write_emoji(folder / "small", 3600))
    huge_font(folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory))
