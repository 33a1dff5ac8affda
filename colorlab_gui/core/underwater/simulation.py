"""A dive's conditions applied to the colours of wide surfaces, each on its own."""

from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.imaging.picture import Picture, Planes
from colorlab_gui.core.spectra.viewing import Viewing
from colorlab_gui.core.underwater.camera import Response
from colorlab_gui.core.underwater.conditions import Conditions
from colorlab_gui.core.underwater.methods import by_distance, srgb_from_xyz


class Simulation:
    """Takes linear sRGB in air to linear sRGB under water, with 1 for white in air.

    In the attenuation optics `metres` may list the distances of a map's levels; without it the
    conditions' distance holds. By default the camera's `response` is set at that distance.
    A draft is quicker to prepare, and a little less exact.
    """

    def __init__(
        self,
        conditions: Conditions,
        metres: Array | None = None,
        response: Response | None = None,
        *,
        is_draft: bool = False,
    ) -> None:
        self.conditions = conditions
        distances = np.array([conditions.distance]) if metres is None else metres
        response = response or Response.of(conditions, conditions.distance)
        camera, seen = response.gain * response.balance, conditions.viewing
        self._to_srgb = camera @ srgb_from_xyz(seen) @ seen.weights
        veils = self._to_srgb @ conditions.veil(distances).T
        self.transport = by_distance(conditions, distances, camera, veils, is_draft=is_draft)

    def planes(self, planes: Planes, levels: Indices | None = None) -> Planes:
        """Linear sRGB (3, pixels) in float32, as it looks through the water.

        With a map, `levels` (pixels,) has each pixel's position in `metres`.
        """
        return self.transport(planes, levels)

    def colours(self, linear_srgb: Array) -> Array:
        """Colours (n, 3), in and out as linear sRGB, at the conditions' one distance."""
        return self.planes(linear_srgb.T.astype(np.float32, order="C")).T.astype(float)

    def exact(self, reflectances: Array, metres: float) -> Array:
        """The linear sRGB that full spectra give, which the methods try to match.

        Reflectances (..., wavelengths) at one distance in metres give colours (..., 3).
        """
        return self.conditions.seen(reflectances, metres) @ self._to_srgb.T


def from_camera(picture: Picture, seen: Viewing) -> Picture:
    """Read a picture's numbers as a camera's linear responses, balanced so that D65 is neutral."""
    if seen.sensor.channels != "RGB" or picture.is_developed:
        return picture
    to_xyz = np.linalg.inv(seen.to_responses) * (seen.to_responses @ seen.white)
    tables = None
    if picture.pixels.dtype.kind != "f":
        tables = np.linspace(0, 1, 256**picture.pixels.itemsize, dtype=np.float32)
    note = f"linear {seen.sensor.name}"
    to_srgb, peak = srgb_from_xyz(seen) @ to_xyz, picture.peak if tables is None else 1.0
    return replace(picture, tables=tables, to_srgb=to_srgb, colour_note=note, peak=peak)
