"""The depth that a phone stores in a HEIC portrait."""

from pathlib import Path
from typing import Any

import numpy as np

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture, full_scale
from colorlab_gui.core.underwater.estimates import Nearness
from colorlab_gui.core.underwater.range_maps import check_proportions
from colorlab_gui.files.images import format_of

# H.265's depth_representation_type: the codes are even in 1/z, in disparity, or in z.
_INVERSE, _DISPARITY, _DISTANCE = range(3)
_FAILURES = (ValueError, EOFError, SyntaxError, RuntimeError, OSError)


def _depth_image(path: Path) -> Any:
    try:
        with path.open("rb") as stream:
            if format_of(stream.read(512)) != "heic":
                return None
        import pillow_heif

        return next(iter(pillow_heif.open_heif(path).info["depth_images"]), None)
    except (ImportError, *_FAILURES):
        # Reading the picture itself tells the user of these.
        return None


def has_embedded_depth(path: Path) -> bool:
    return _depth_image(path) is not None


def embedded_nearness(path: Path, picture: Picture) -> Nearness:
    """In 1/m where the file gives its span: as disparities, which iPhones write so, or as distances."""
    if (image := _depth_image(path)) is None:
        raise InputError(
            f"{path.name} has no depth of its own. Phones store one in HEIC portraits."
        )
    try:
        codes = np.atleast_3d(np.array(image))[..., 0]
    except _FAILURES as error:
        raise InputError(f"The depth in {path.name} cannot be read ({error}).") from error
    check_proportions(codes.shape, picture.pixels.shape)
    shares, told = codes / np.float32(full_scale(codes)), image.info["metadata"]
    kind, near, far = told.get("representation_type"), told.get("z_near", 0), told.get("z_far", 0)
    if kind == _DISPARITY and 0 <= told.get("d_min", -1) < told.get("d_max", 0):
        return Nearness(told["d_min"] + shares * (told["d_max"] - told["d_min"]), is_metric=True)
    if kind == _INVERSE and 0 < near < far:
        return Nearness(1 / far + shares * (1 / near - 1 / far), is_metric=True)
    if kind == _DISTANCE and 0 < near < far:
        return Nearness(1 / (near + shares * (far - near)), is_metric=True)
    return Nearness.relative(-shares if kind == _DISTANCE else shares)
