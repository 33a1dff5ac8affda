"""The colours that a slider leads to. Each function ends in its values (n,), and gives sRGB (n, 3)."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import brightest_rgb, display_rgb
from colorlab_gui.core.photo.editing import Edit
from colorlab_gui.core.solids.section import hue_plane
from colorlab_gui.core.spaces.cielab import CIE_FORM
from colorlab_gui.core.spaces.rgb import LINEAR_SRGB, SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectra.locus import rainbow
from colorlab_gui.core.spectral_models.base import (
    CanonicalForm,
    Setting,
    SpectralModel,
)
from colorlab_gui.core.underwater.conditions import Conditions, red_filter_transmission
from colorlab_gui.model.probe.sample import Sample

SliderColours = Callable[[Array], Array]


def greys(lightnesses: Array) -> Array:
    return display_rgb(np.outer(CIE_FORM.luminance(lightnesses), D65))


def wavelengths(nanometres: Array) -> Array:
    return rainbow()[np.abs(WAVELENGTHS - nanometres[:, None]).argmin(axis=1)]


def hues(space: Space, degrees: Array) -> Array:
    """The vivid colour that lies nearest to the right-hand half of each hue section."""
    turn = np.linspace(0, 6, 180, endpoint=False)[:, None]
    ring = np.clip(np.abs((turn + np.array([0, 4, 2])) % 6 - 3) - 1, 0.15, 0.9)
    points = space.cartesian.from_xyz(SRGB.to_xyz(ring, D65), D65)
    planes = (hue_plane(space, angle) for angle in degrees)
    misses = [np.arctan2(plane.heights(points), plane.flatten(points)[:, 0]) for plane in planes]
    return ring[np.nan_to_num(np.abs(misses), nan=np.pi).argmin(axis=1)]


def _varied(parameters: tuple[float, ...], index: int, values: Array) -> Array:
    rows = np.tile(np.array(parameters, float), (len(values), 1))
    rows[:, index] = values
    return rows


def of_spectra(
    form: SpectralModel | CanonicalForm,
    parameters: tuple[float, ...],
    index: int,
    setting: Setting,
    values: Array,
) -> Array:
    spectra = form.spectrum(_varied(parameters, index, values), setting)
    return display_rgb(setting.viewing.xyz(spectra), setting.viewing.white)


def of_shapes(
    form: CanonicalForm, shape: tuple[float, ...], index: int, setting: Setting, values: Array
) -> Array:
    """The hues along one axis of a closed model's parameter plane."""
    spectra = form.peaked_spectrum(_varied(shape, index, values), setting)
    return brightest_rgb(setting.viewing.xyz(spectra), setting.viewing.white)


def of_white_in_water(conditions: Conditions, parameter: str, values: Array) -> Array:
    """A white surface by day, with no strobe, automatic exposure or white balance."""
    names = "depth", "distance", "red_filter", "exposure"
    depths, metres, filters, stops = np.broadcast_arrays(
        *(values if name == parameter else getattr(conditions, name) for name in names)
    )
    seen = conditions.viewing
    spectra = np.add(*conditions.by_day.arriving(metres, depths)) * red_filter_transmission(filters)
    return display_rgb(seen.xyz(spectra) * np.exp2(stops)[:, None], seen.white)


def of_edits(colour: Sample, edit: Edit, parameter: str, values: Array) -> Array:
    changes: list[dict[str, Any]] = [{parameter: float(value)} for value in values]
    matrices = np.array([replace(edit, **change).matrix for change in changes])
    return display_rgb(LINEAR_SRGB.to_xyz(matrices @ colour.coordinates(LINEAR_SRGB), D65))
