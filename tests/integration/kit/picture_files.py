"""Picture files as Pillow writes them, and what a font draws for them."""
import io

import numpy
from PIL import Image

from kit.readers import FreeType, HarfBuzz

FIRST = 0x1F600


def encoded(image, kind, **options):
    file = io.BytesIO()
    (image.convert("RGB") if kind in ("JPEG", "TIFF") and image.mode == "RGBA" else image).save(
        file, kind, **options)
    return file.getvalue()


def opened(content):
    return Image.open(io.BytesIO(content))


def save(parent, files, extension="png"):
    """A folder with the files named after consecutive code points."""
    folder = parent / "art"
    folder.mkdir(parents=True)
    for index, content in enumerate(files):
        (folder / f"{FIRST + index:x}.{extension}").write_bytes(content)
    return folder


def stored(font, index=0):
    return HarfBuzz(font).png(FreeType(font).face.get_char_index(FIRST + index))


def drawn(font, index=0, ppem=None):
    return FreeType(font, ppem).draw(chr(FIRST + index)).pixels


def largest_difference(ours, theirs):
    assert ours.shape == theirs.shape
    return numpy.abs(ours.astype(int) - theirs).max()
