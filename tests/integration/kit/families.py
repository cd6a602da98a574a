"""One drawing in several colourings, and which pictures of a font share an index map."""
import random

import numpy
from PIL import Image, ImageDraw

SAMPLES = 4  # across a pixel, for soft edges


def drawing(shape, colouring, side=64, mark=None):
    """A shaded disc with patches. `shape` seeds the places, `colouring` half of the colours, and
    `mark` is the angle of a thin line, like a clock's hand."""
    places, fixed, varying = map(random.Random, (shape, f"{shape} fixed", f"{shape} {colouring}"))
    size = side * SAMPLES
    ramp = numpy.linspace(0.8, 1, size)[:, None, None].repeat(size, axis=1)
    ground = ramp * [varying.randrange(60, 256) for _ in range(3)]
    image = Image.fromarray(ground.astype(numpy.uint8))
    draw = ImageDraw.Draw(image)
    for patch in range(6):
        x, y = (places.uniform(0.15, 0.6) * size for _ in range(2))
        colours = varying if patch % 2 else fixed
        draw.ellipse((x, y, x + size * places.uniform(0.1, 0.3), y + size / 5),
                     fill=tuple(colours.randrange(256) for _ in range(3)))
    if mark is not None:
        tip = size / 2 * (1 + 0.45 * numpy.array([numpy.sin(mark), numpy.cos(mark)]))
        draw.line((size / 2, size / 2, *tip), fill=(0, 0, 0), width=SAMPLES * 3 // 2)
    outline = Image.new("L", image.size)
    ImageDraw.Draw(outline).ellipse((2, 2, size - 3, size - 3), fill=255)
    image.putalpha(outline)
    return image.reduce(SAMPLES)


def save_numbered(folder, pictures):
    """Under code points that say nothing of families. Returns each picture's text."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, picture in enumerate(pictures):
        picture.save(folder / f"u{0xE000 + number:X}.png")
    return [chr(0xE000 + number) for number in range(len(pictures))]


def families_of(pngs):
    """Lists of the places in `pngs` whose IDAT is the same."""
    places = {}
    for place, png in enumerate(pngs):
        places.setdefault(png[png.rindex(b"IDAT"):], []).append(place)
    return list(places.values())
