"""--effort max beside the usual effort, on noto-128 as lossy WOFF2."""
import subprocess
import tempfile
from pathlib import Path

import freetype

from looks import decoded, pngs_in
from measure import BITMAPC, corpus, report, side_by_side


def decode_with_each_decoder(font):
    """Returns the plain font."""
    freetype.Face(str(font))
    for decoder in ("ots-sanitize", "woff2_decompress"):
        subprocess.run([decoder, font], check=True, capture_output=True)
    return font.with_suffix(".ttf")


def compare(folder, art):
    fonts = [folder / f"{effort}.woff2" for effort in ("max", "normal")]
    costs = side_by_side(*([BITMAPC, "build", art, "--optimize", "lossy", "--effort", font.stem,
                            "-j", 1, "-o", font] for font in fonts), rounds=1)
    what = f"{art.name} as lossy WOFF2 with --effort max, against without"
    report(f"{what}: size", *(font.stat().st_size for font in fonts), "bytes", "3,350,000 bytes")
    report(f"{what}: CPU time", *(cost.cpu for cost in costs), "s")
    report(f"{what}: memory", *(cost.memory for cost in costs), "MB")
    plain = [decode_with_each_decoder(font) for font in fonts]
    report(f"{what}: decoded size", *(font.stat().st_size for font in plain), "bytes", "30 MiB")
    for ours, usual in zip(*map(pngs_in, plain), strict=True):
        if decoded(ours).tobytes() != decoded(usual).tobytes():
            raise SystemExit("--effort max changed a picture")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        compare(Path(directory), corpus("noto-128"))
