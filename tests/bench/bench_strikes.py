"""noto-128 as six sbix strikes: peak memory beside the font's size and the decoded pixels'."""
import tempfile
from pathlib import Path

from measure import BITMAPC, corpus, report, run

PPEMS = (20, 32, 40, 48, 64, 109)


def main(font):
    art = corpus("noto-128")
    cost = run([BITMAPC, "build", art, "--tables", "sbix", "--strikes", ",".join(map(str, PPEMS)),
                "-o", font])
    pixels = len(list(art.iterdir())) * sum(round(128 * ppem / 109) ** 2 for ppem in PPEMS)
    report("Six sbix strikes: memory, against the font", cost.memory, font.stat().st_size / 1e6,
           "MB", "near 1")
    report("Six sbix strikes: memory, against its pixels", cost.memory, 4 * pixels / 1e6, "MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(directory) / "font.ttf")
