"""Which number is white, where a file's type does not settle it."""

import numpy as np

from colorlab_gui.core.imaging.picture import Pixels, full_scale
from colorlab_gui.files.images.decoded import Decoded, stretched
from colorlab_gui.files.images.encoding import Encoding

# Far above any light in a photograph, and far enough below overflow to process.
_BRIGHTEST = 1e12
_SENSOR_SCALES = (1023, 4095, 16383)
# Linear light whose median is four stops over white is no likely photograph.
_UNLIKELY_MEDIAN = 16
_OVERSHOOT = 1.15
_SAMPLED_NUMBERS = 100_000
_SETTLE = "; see --full-scale."


def settle_levels(decoded: Decoded, chosen: str) -> None:
    """Leave uint8, uint16 or float32, with black at 0, white at full scale and straight alpha.

    `chosen` is one of `FullScale`'s choices.
    """
    if decoded.bands.dtype.kind == "f":
        finite = np.nan_to_num(decoded.bands, nan=0, posinf=np.inf, neginf=0)
        with np.errstate(over="ignore"):
            decoded.bands = finite.astype(np.float32, copy=False).clip(-_BRIGHTEST, _BRIGHTEST)
    if decoded.bands.dtype != np.uint8 and (
        decoded.is_scale_open or decoded.bands.dtype == np.int8
    ):
        _rescale(decoded, None if chosen == "auto" else int(chosen.removesuffix("-encoded")))
        if chosen == "1-encoded" and decoded.bands.dtype.kind == "f":
            decoded.declared = Encoding("no profile, taken as sRGB on 0–1")
    colour, alpha, top = decoded.colour, decoded.alpha, full_scale(decoded.bands)
    if decoded.is_premultiplied and alpha is not None:
        opacity = np.where(alpha > 0, alpha / np.float32(top), 1)[..., None]
        straight = colour / np.maximum(opacity, 1e-6)
        colour[:] = straight if top == 1 else np.rint(straight).clip(0, top)
    if decoded.model == "negative":
        colour[:] = top - colour


def _rescale(decoded: Decoded, chosen: int | None) -> None:
    bands, highest = decoded.bands, float(decoded.colour.max())
    is_float, black = bands.dtype.kind == "f", 0
    if chosen and (is_float or chosen > 1) and bands.itemsize > 1:
        white = chosen
        if highest > white and not is_float:
            decoded.warnings.append(
                f"Its numbers reach {highest:,.0f}, and are cut at {white:,}{_SETTLE}"
            )
    elif decoded.stated_scale and (1 if is_float else 0) < highest <= decoded.stated_scale:
        white = decoded.stated_scale
    else:
        white, doubt = (_judge_floats if is_float else _judge_whole_numbers)(decoded, highest)
        if bands.dtype.kind == "i" and decoded.colour.min() < -white / 16:
            black, doubt = -white - 1, f"Its signed numbers are read as {-white - 1:,} to {white:,}"
        decoded.warnings += [doubt + _SETTLE] * bool(doubt)

    # Alpha may have kept the type's own scale.
    alpha, top = decoded.alpha, full_scale(bands)
    if is_float:
        decoded.colour[:] /= white
        if alpha is not None and alpha.max() > _OVERSHOOT:
            alpha /= white
        if white > 1:
            decoded.declared = Encoding(f"no profile, assumed to be sRGB on 0–{white:,}")
    elif bands.dtype != np.uint16 or white != top:
        decoded.bands = stretched(bands, white, black)
        if alpha is not None and alpha.max() > white:
            decoded.bands[..., -1] = stretched(alpha, top)


def _sample(colour: Pixels) -> Pixels:
    """Some of the numbers above zero, since a black ground says nothing of the scale."""
    step = 1 + int(np.sqrt(colour.size / _SAMPLED_NUMBERS))
    some = colour[::step, ::step]
    return some[some > 0]


def _judge_floats(decoded: Decoded, highest: float) -> tuple[int, str]:
    some = _sample(decoded.colour)
    if highest <= 2 * _UNLIKELY_MEDIAN or not some.size:
        return 1, ""
    median, are_whole = np.median(some), bool((some == np.rint(some)).all())
    if median < _UNLIKELY_MEDIAN and not are_whole:
        return 1, ""
    for white, least_median in ((255, 0), (65535, 1024)):
        if decoded.profile is None and highest <= white * _OVERSHOOT and median > least_median:
            return (
                white,
                f"Its floats reach {highest:,.0f}, so they are read as codes on 0–{white:,}",
            )
    return 1, f"Its floats reach {highest:,.0f}, and are read as linear light with 1 for white"


def _judge_whole_numbers(decoded: Decoded, highest: float) -> tuple[int, str]:
    """A dark picture looks like one of fewer bits, so only a sensor's saturation is evidence."""
    top, is_described = full_scale(decoded.bands), decoded.profile or decoded.declared
    reach = f"Its {8 * decoded.bands.itemsize}-bit numbers reach only {highest:,.0f}"
    if top > 65535 and highest <= 65535:
        white = next(each for each in (255, *_SENSOR_SCALES, 65535) if highest <= each)
        return white, f"{reach}, so they are read on 0–{white:,}"
    if decoded.model in ("grey", "rgb") and top > 255:
        if highest in (255, *_SENSOR_SCALES) and not is_described:
            return int(highest), f"{reach}, which is taken as white"
        is_dark = 0 < highest < top / (16 if is_described else 4)
        # Multiples of 257 are 8-bit codes, spread over 16 bits already.
        if is_dark and (_sample(decoded.colour) % 257).any():
            return top, f"{reach} of {top:,}: it is read as a dark picture, but may have fewer bits"
    return top, f"Its signed numbers are read as 0 to {top:,}" * (decoded.bands.dtype.kind == "i")
