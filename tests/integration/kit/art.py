"""Small pictures for tests."""
import random

import numpy
from PIL import Image, ImageDraw

from .readers import FreeType, glyph_ids, premultiplied, text_of


def picture(seed, width=32, height=None):
    """An RGBA picture that differs for each seed, with ink on all four edges."""
    height = height or width
    chance = random.Random(seed)

    def colour(alpha):
        return (*(chance.randrange(256) for _ in range(3)), alpha)

    image = Image.new("RGBA", (width, height))
    draw = ImageDraw.Draw(image)
    draw.ellipse((0, 0, width - 1, height - 1), fill=colour(255))
    draw.rectangle((0, 0, width // 3, height // 3), fill=colour(255))
    draw.rectangle((width * 2 // 3, height * 2 // 3, width, height), fill=colour(160))
    return image


def save_pictures(folder, names, width=32, height=None):
    """Save a different picture under each name, and return them by name."""
    folder.mkdir(parents=True, exist_ok=True)
    pictures = {name: picture(name, width, height) for name in names}
    for name, image in pictures.items():
        image.save(folder / name)
    return pictures


def assert_draws(font, pictures):
    """`pictures` is by sequence."""
    reader = FreeType(font)
    shaped = glyph_ids(font, map(text_of, pictures))
    for [glyph], (sequence, picture) in zip(shaped, pictures.items(), strict=True):
        assert numpy.array_equal(reader.draw(glyph).pixels, premultiplied(picture)), sequence
