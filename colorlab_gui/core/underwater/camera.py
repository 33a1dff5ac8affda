"""What the camera does to the light: gain, white balance and noise."""

from dataclasses import dataclass
from functools import cache
from statistics import NormalDist

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.imaging.picture import Planes
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ, XYZ_FROM_SRGB
from colorlab_gui.core.spaces.white import BRADFORD, D65
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.methods import srgb_from_xyz

# No camera amplifies a channel without limit; this one stops at four stops.
_STRONGEST_BALANCE = 16.0
# The meter lets the brightest fiftieth clip, and whatever is over so many times the mean.
_MID_GREY, _HIGHLIGHTS, _BRIGHTEST_SPARED = 0.18, 0.98, 20.0
_WHITE_ELECTRONS, _READ_ELECTRONS = 20_000, 3.0
# Noise is far beyond white at this gain already, and the gain's square must fit a float32.
_NOISIEST_GAIN = 1e9
# Balance and noise act on Bradford's sharpened cones, which stand in for a sensor's channels.
_TO_CHANNELS = BRADFORD @ XYZ_FROM_SRGB / (BRADFORD @ D65)[:, None]
_NOISE_BITS = 12


@dataclass(frozen=True, eq=False)
class Response:
    """A gain, and a white balance (3, 3) on linear sRGB."""

    gain: float
    balance: Array

    @classmethod
    def of(cls, conditions: Conditions, metres: float) -> "Response":
        """Set on a white surface at this distance, which automatic exposure just brings to white."""
        gain, balance = 2.0**conditions.exposure, np.eye(3)
        if not (conditions.white_balance or conditions.auto_exposure):
            return cls(gain, balance)
        seen = conditions.viewing
        white = srgb_from_xyz(seen) @ seen.xyz(conditions.seen(np.ones(1), metres))
        luminance = XYZ_FROM_SRGB[1] @ white
        # The attenuation optics works in float32 before the gain, and has nothing left below this.
        if luminance < (1e-250 if conditions.scatters else 1e-30):
            return cls(gain, balance)
        if conditions.white_balance:
            cones = np.maximum(_TO_CHANNELS @ white / luminance, 1 / _STRONGEST_BALANCE)
            balance = (
                SRGB_FROM_XYZ @ np.linalg.solve(BRADFORD, BRADFORD / cones[:, None]) @ XYZ_FROM_SRGB
            )
        return cls(
            gain / float((balance @ white).max()) if conditions.auto_exposure else gain, balance
        )


def metered(planes: Planes) -> float:
    """The factor that brings linear sRGB (3, pixels) to mid-grey, unless its highlights would clip."""
    mean = float(XYZ_FROM_SRGB[1] @ planes.mean(axis=1, dtype=float)) if planes.size else 0
    if not mean > 1e-20:
        return 1.0
    strongest = planes.max(axis=0).astype(float)
    highlight = min(np.quantile(strongest, _HIGHLIGHTS), _BRIGHTEST_SPARED * strongest.mean())
    return 1 / max(mean / _MID_GREY, float(highlight))


@cache
def _normal_quantiles() -> Array:
    shares = (np.arange(2**_NOISE_BITS) + 0.5) / 2**_NOISE_BITS
    return np.array([NormalDist().inv_cdf(each) for each in shares], np.float32)


def _normals(seed: int, down: Array, across: Array) -> Planes:
    """Three normal deviates for each pixel, hashed from its place: no strip or crop changes them."""
    hashed = ((down.astype(np.uint64) << np.uint64(32))[:, None] + across.astype(np.uint64)).ravel()
    for key in np.random.SeedSequence(seed).generate_state(3, np.uint64):
        hashed ^= key
        hashed *= np.uint64(0x9E3779B97F4A7C15)
        hashed ^= hashed >> np.uint64(29)
    shifts = np.arange(64 - _NOISE_BITS, 0, -_NOISE_BITS, dtype=np.int64)[:3, None]
    return np.take(_normal_quantiles(), (hashed.view(np.int64) >> shifts) & (2**_NOISE_BITS - 1))


def noise_in(
    planes: Planes, response: Response, amount: float, seed: int, down: Array, across: Array
) -> Planes:
    """Shot and read noise for linear sRGB (3, pixels), on the grid of these rows and columns.

    At an `amount` of 1 and unit gain, white is 20,000 electrons, and the read noise is 3.
    """
    to_channels = _TO_CHANNELS @ np.linalg.inv(response.balance)
    electron = min(response.gain, _NOISIEST_GAIN) / _WHITE_ELECTRONS
    variances = np.maximum(to_channels.astype(np.float32) @ planes, 0) * electron
    variances += (_READ_ELECTRONS * electron) ** 2
    back = (amount * np.linalg.inv(to_channels)).astype(np.float32)
    return back @ (np.sqrt(variances) * _normals(seed, down, across))
