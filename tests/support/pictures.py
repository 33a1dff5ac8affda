"""Small pictures whose every pixel is known."""

import struct
import zlib
from pathlib import Path

import imagecodecs
import numpy as np
import tifffile
from PIL import Image

from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB

RED, BLUE = (200, 60, 50), (40, 90, 190)
CASES = Path(__file__).parents[1] / "fixtures" / "pictures"
CODES = np.array([(200, 60, 50), (70, 160, 80), (60, 90, 190), (128, 128, 128)], np.uint8)
GREYS = np.array([32, 96, 160, 224], np.uint8)


def two_colours(path, size=(240, 160)):
    """Red on the left, and blue on the right."""
    pixels = np.full((size[1], size[0], 3), RED, np.uint8)
    pixels[:, size[0] // 2 :] = BLUE
    Image.fromarray(pixels).save(path)
    return path


def read(path):
    with Image.open(path) as image:
        return np.array(image).astype(int)


def patches(values, kind=None):
    """64 × 16, with a patch for each of four values."""
    return np.array(values, kind).repeat(16, axis=0)[None].repeat(16, axis=0)


def middles(pixels):
    return np.asarray(pixels)[8, 8::16].astype(float)


def written_png(path, pixels, **chunks):
    """With these chunks before the pixels."""
    content = imagecodecs.png_encode(pixels)
    extra = b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in ((name.encode(), body) for name, body in chunks.items())
    )
    path.write_bytes(content[:33] + extra + content[33:])
    return path


def written_dng(path, linear, orientation=1):
    """Linear sRGB as a 12-bit camera with other primaries and a green cast records it."""
    from_xyz = np.array([[0.9, -0.2, -0.1], [-0.5, 1.3, 0.2], [-0.1, 0.2, 0.6]])
    from_srgb = from_xyz @ XYZ_FROM_SRGB
    neutral = from_srgb.sum(axis=1)
    responses = linear @ from_srgb.T / neutral.max()
    rows, columns = np.indices(linear.shape[:2])
    mosaic = np.rint(256 + 3839 * responses[rows, columns, rows % 2 + columns % 2])

    def fractions(values):
        return [each for value in np.ravel(values) for each in (round(1e5 * value), 100_000)]

    first = [
        (274, "H", 1, orientation),
        (315, "s", 0, "Raw Author"),
        (50706, "B", 4, (1, 4, 0, 0)),
        (50708, "s", 0, "Made up"),
        (50721, "2i", 9, fractions(from_xyz)),
        (50728, "2I", 3, fractions(neutral / neutral.max())),
        (50778, "H", 1, 21),
    ]
    sensor = [
        (33421, "H", 2, (2, 2)),
        (33422, "B", 4, (0, 1, 1, 2)),
        (50714, "H", 1, 256),
        (50717, "H", 1, 4095),
    ]
    with tifffile.TiffWriter(path) as tiff:
        tiff.write(np.zeros((8, 8, 3), np.uint8), subfiletype=1, subifds=1, extratags=first)
        tiff.write(mosaic.astype(np.uint16), photometric="cfa", extratags=sensor)
    return path
