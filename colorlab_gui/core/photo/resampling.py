"""Averaging pixels in a chosen space. Only a linear one, such as Lpy, averages light."""

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import MAX_PIXELS, Picture, Planes
from colorlab_gui.core.parameters import Checked, Quantity
from colorlab_gui.core.photo import filters
from colorlab_gui.core.progress import Progress, stage, unwatched
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.lpy import LPY_FROM_SRGB
from colorlab_gui.core.spaces.rgb import XYZ_FROM_SRGB, decode_srgb, encode_srgb
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.tiles import for_each_strip

BLUR = Quantity(
    "Blur",
    0,
    500,
    "The Gaussian's standard deviation, in pixels of the full picture.",
    "px",
    1,
    taper=3,
)
RESIZE = Quantity("Resize", 0.01, 8, "Of the width and the height.", "×", taper=2.5)
ROTATION = Quantity("Rotate", -180, 180, "Anticlockwise.", "°", decimals=1)
BLEND = Quantity("Blend", 0, 1, "The share of the other picture.", "%", decimals=0, scale=0.01)
WORKING_SPACES = ("lpy", "srgb", "cielab")
_RELATIVE_XYZ = (XYZ_FROM_SRGB / D65[:, None]).astype(np.float32)
_ONES = np.ones(3, np.float32)
_LEAST_BLUR, _LEAST_OPACITY = 0.05, 1e-4


@dataclass(frozen=True)
class Resampling(Checked):
    """Done in this order: blend, blur, resize, rotate.

    `blend` is a share on 0–1, `blur` a standard deviation in pixels, `resize` a factor on both
    sides, and `rotation` in degrees anticlockwise.
    """

    blend: Annotated[float, BLEND] = 0.0
    blur: Annotated[float, BLUR] = 0.0
    resize: Annotated[float, RESIZE] = 1.0
    rotation: Annotated[float, ROTATION] = 0.0

    def resized(self, picture: Picture) -> tuple[int, int]:
        """The (width, height) in pixels after resizing and before rotation."""
        return max(1, round(picture.width * self.resize)), max(
            1, round(picture.height * self.resize)
        )


def _enter(planes: Planes, space: str) -> Planes:
    if space == "srgb":
        return encode_srgb(planes)
    if space == "cielab":
        return CIE_FORM.from_xyz((_RELATIVE_XYZ @ planes).T, _ONES).T
    return LPY_FROM_SRGB.astype(np.float32) @ planes


def _leave(planes: Planes, space: str) -> Planes:
    if space == "srgb":
        return decode_srgb(planes)
    if space == "cielab":
        return np.linalg.inv(_RELATIVE_XYZ) @ CIE_FORM.to_xyz(planes.T, _ONES).T
    return np.linalg.inv(LPY_FROM_SRGB).astype(np.float32) @ planes


def _layers(picture: Picture, space: str, with_opacity: bool, progress: Progress) -> Array:
    """Colours times opacity, so that what is transparent lends no colour to its neighbours."""
    image = np.ones((3 + with_opacity, picture.height, picture.width), np.float32)

    def work(rows: slice) -> None:
        image[:3, rows] = _enter(picture.linear(rows), space).reshape(3, -1, picture.width)
        if with_opacity and (opacity := picture.opacity(rows)) is not None:
            image[:, rows] *= opacity

    for_each_strip(picture.height, picture.width, work, progress)
    return image


def _covering(image: Array, width: int, height: int, progress: Progress) -> Array:
    """The middle of an image, cut to these proportions and brought to this size."""
    scale = min(image.shape[1] / height, image.shape[2] / width)
    rows, columns = max(1, round(height * scale)), max(1, round(width * scale))
    top, left = (image.shape[1] - rows) // 2, (image.shape[2] - columns) // 2
    image = image[:, top : top + rows, left : left + columns]
    return (
        image
        if (rows, columns) == (height, width)
        else filters.resize(image, (width, height), progress)
    )


def resample(
    picture: Picture,
    how: Resampling,
    space: str = "lpy",
    other: Picture | None = None,
    progress: Progress = unwatched,
) -> Picture:
    """Average pixels in one of `WORKING_SPACES`, which gives a picture of linear sRGB in float32.

    `other` is blended in; without one, the picture's mirror image is. With nothing to do, the
    picture itself is returned.
    """
    size = how.resized(picture)
    width, height = filters.turned_size(size, how.rotation)
    if width * height > MAX_PIXELS:
        raise InputError(
            f"The result would be {width:,} × {height:,} pixels; the limit is "
            f"{MAX_PIXELS // 10**6} megapixels."
        )
    if not (
        how.blend
        or how.blur >= _LEAST_BLUR
        or how.rotation
        or size != (picture.width, picture.height)
    ):
        return picture
    steps = [stage(progress, k / 6, (k + 1) / 6) for k in range(6)]
    with_opacity = (
        picture.alpha is not None
        or how.rotation % 90 != 0
        or bool(how.blend and other and other.alpha is not None)
    )
    image = _layers(picture, space, with_opacity, steps[0])
    if how.blend:
        second = (
            _covering(
                _layers(other, space, with_opacity, steps[1]),
                picture.width,
                picture.height,
                steps[1],
            )
            if other
            else image[..., ::-1]
        )
        image = image + np.float32(how.blend) * (second - image)
    if how.blur >= _LEAST_BLUR:
        image = filters.blur(image, how.blur, steps[2])
    if size != (picture.width, picture.height):
        image = filters.resize(image, size, steps[3])
    if how.rotation:
        image = filters.rotate(image, how.rotation, steps[4])
    pixels = np.empty((height, width, 3), np.float32)

    def work(rows: slice) -> None:
        colours = (
            image[:3, rows] / np.maximum(image[3, rows], _LEAST_OPACITY)
            if with_opacity
            else image[:, rows]
        )
        pixels[rows] = _leave(colours.reshape(3, -1), space).T.reshape(-1, width, 3)

    for_each_strip(height, width, work, steps[5])
    return replace(
        picture,
        pixels=pixels,
        tables=None,
        to_srgb=None,
        alpha=image[3].clip(0, 1) if with_opacity else None,
        peak=max(picture.peak, other.peak if other and how.blend else 1),
        metadata=picture.metadata.resampled(how.resize, is_on_its_side=abs(how.rotation) == 90),
    )
