"""Saved figures as other programs draw them."""

import io

import numpy as np
import pypdfium2
import resvg_py
from PIL import Image
from scipy.ndimage import gaussian_filter


def _over_white(image):
    return np.array(
        Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    )[..., :3].astype(np.float32)


def from_png(content):
    return _over_white(Image.open(io.BytesIO(content)))


def from_svg(content, like):
    height, width, _ = like.shape
    drawn = resvg_py.svg_to_bytes(svg_string=content.decode(), width=width, height=height, dpi=96)
    return _padded(from_png(bytes(drawn)), like)


def from_pdf(content, dpi, like):
    (page,) = pypdfium2.PdfDocument(content)
    return _padded(_over_white(page.render(scale=dpi / 72).to_pil()), like)


def _padded(picture, like):
    """A page's size is rounded to points, which may be a pixel or two."""
    assert np.abs(np.subtract(picture.shape, like.shape)).max() <= 2
    return np.pad(picture, ((0, 2), (0, 2), (0, 0)), mode="edge")[: like.shape[0], : like.shape[1]]


def _within_a_pixel(extreme, picture):
    padded = np.pad(picture, ((1, 1), (1, 1), (0, 0)), mode="edge")
    rows = extreme(extreme(padded[:-2], padded[1:-1]), padded[2:])
    return extreme(extreme(rows[:, :-2], rows[:, 1:-1]), rows[:, 2:])


def _beyond(picture, other):
    """By how much each pixel lies outside what the other has within a pixel of it."""
    low, high = (_within_a_pixel(extreme, other) for extreme in (np.minimum, np.maximum))
    return np.maximum(low - picture, 0) + np.maximum(picture - high, 0)


def mismatch(first, second):
    """In 8-bit codes, over the worst small patch. Renderers may put an edge a pixel apart."""
    return float(
        gaussian_filter(np.maximum(_beyond(first, second), _beyond(second, first)), (3, 3, 0)).max()
    )
