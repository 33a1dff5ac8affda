"""An array of pixels taken under water, for programs."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from colorlab_gui.core.display import fit_planes
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture, from_srgb_codes
from colorlab_gui.core.imaging.render import Target, render
from colorlab_gui.core.parameters import field_types
from colorlab_gui.core.spaces.rgb import decode_srgb, encode_srgb
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.range_maps import measured, seems_in_millimetres
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.core.underwater.simulation import from_camera


def _picture(image: NDArray[Any], is_encoded: bool) -> Picture:
    if image.ndim != 3 or image.shape[2] != 3 or not image.size:
        raise InputError(f"The image must be shaped (rows, columns, 3), not {image.shape}.")
    if image.dtype in (np.uint8, np.uint16):
        return from_srgb_codes(image)
    if image.dtype.kind != "f":
        raise InputError(f"The image must be uint8, uint16 or float, not {image.dtype.name}.")
    if not np.abs(image).max() <= np.float64(1e12):
        raise InputError("The image has values that are not finite, or vast.")
    if is_encoded and image.max() > 2:
        raise InputError("Encoded floats run from 0 to 1. Divide by 255, or pass uint8.")
    return Picture((decode_srgb(image) if is_encoded else image).astype(np.float32, copy=False))


def simulate(
    image: ArrayLike,
    distances: ArrayLike,
    floats: Literal["linear", "encoded"],
    source: RangeSource,
    given: dict[str, Any],
) -> NDArray[Any]:
    """See `colorlab_gui.core.simulate_underwater`."""
    if floats not in ("linear", "encoded") or source.is_inverse:
        raise InputError("floats must be 'linear' or 'encoded', and map_kind 'range' or 'axial'.")
    known = field_types(NamedConditions).keys() - {"distance"}
    if unknown := given.keys() - known:
        raise InputError(
            f"Unknown condition '{min(unknown)}'. Choose from: {', '.join(sorted(known))}."
        )
    pixels, metres, found = np.asarray(image), np.asarray(distances), None
    if metres.dtype.kind not in "fiu" or metres.ndim not in (0, 2) or not metres.size:
        raise InputError(
            f"The distances must be a number, or shaped (rows, columns), not {metres.shape}."
        )
    if metres.ndim:
        found = measured(metres, source.holes, zero_is_hole=source.zero_is_hole)
        if seems_in_millimetres(metres):
            raise InputError(
                f"The distances must be in metres, and all are over {FARTHEST_METRES:g}."
            )
    else:
        given, source = given | {"distance": float(metres)}, replace(source, kind="constant")
    conditions = NamedConditions.chosen(**given).resolved()
    picture = from_camera(_picture(pixels, floats == "encoded"), conditions.viewing)
    effect = Dive(picture, conditions, source, found).effect()
    result = render(picture, effect, Target(picture.bit_depth)).pixels
    if pixels.dtype.kind == "f" and floats == "encoded":
        result = encode_srgb(fit_planes(result.reshape(-1, 3).T.copy())).T.reshape(result.shape)
    return np.ascontiguousarray(result, pixels.dtype)
