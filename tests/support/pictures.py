"""Small pictures whose every pixel is known."""

import numpy as np
from PIL import Image

RED, BLUE = (200, 60, 50), (40, 90, 190)


def two_colours(path, size=(240, 160)):
    """Red on the left, and blue on the right."""
    pixels = np.full((size[1], size[0], 3), RED, np.uint8)
    pixels[:, size[0] // 2 :] = BLUE
    Image.fromarray(pixels).save(path)
    return path


def read(path):
    with Image.open(path) as image:
        return np.array(image).astype(int)
