"""A device modelled from measured patches, wherever in its cube they lie.

A physical model carries the trend, so that a few patches are enough, and a thin-plate spline in
CIELAB takes up what it misses.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product, starmap

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.solids.devices import Device
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import ICC_D50, adaptation_matrix

Model = Callable[[Array], Array]
"""From settings (n, channels) to CIELAB (n, 3)."""

FEW_PATCHES = 50
_EXACT, _MOST_CENTRES = 1e-3, 1200
_GAMMAS, _OFFSETS = (2.2, 2.4, 2.3, 2.6, 2.1, 2.0, 1.8, 2.8, 1.4, 1.0), (0, 0.02, 0.04, 0.055, 0.1)
_SMOOTHING, _RIDGE, _AT_ONCE = 1e-5, 1e-6, 2048
_CORNER_NAMES = {
    True: ("black", "blue", "green", "cyan", "red", "magenta", "yellow", "white"),
    False: ("white", "yellow", "magenta", "red", "cyan", "green", "blue", "black"),
}


@dataclass(frozen=True, eq=False)
class Patches:
    """`settings` (n, 3 or 4) on 0–1, which are lights if it `is_rgb` and else inks, and `xyz` (n, 3).

    A display's XYZ has any scale, and a print's has Y = 1 for a perfect white. `reference` is the
    XYZ to take as white, if that is not the device's own.
    """

    settings: Array
    xyz: Array
    is_rgb: bool
    is_display: bool
    reference: Array | None = None

    def _gaps(self) -> dict[str, Array]:
        """How far each patch is from each corner of the cube that has no black ink."""
        corners = np.array(list(product((0, 1), repeat=3)))
        corners = np.pad(corners, ((0, 0), (0, self.settings.shape[1] - 3)))
        gaps = np.abs(self.settings - corners[:, None]).max(axis=2)
        return dict(zip(_CORNER_NAMES[self.is_rgb], gaps, strict=True))

    def unmeasured(self, within: float) -> list[str]:
        """The corners that decide the solid, and have no patch so near."""
        # Lights add, so a display's primaries tell the rest. A press may forbid all three inks.
        spare = (
            ("cyan", "magenta", "yellow", "black")
            if self.is_display
            else ("black",) * (not self.is_rgb)
        )
        return [
            name
            for name, gaps in self._gaps().items()
            if gaps.min() > (_EXACT if name == "white" else within) and name not in spare
        ]

    def white(self) -> Array:
        """Raises InputError if the patches are too far from the corners for a model to reach them."""
        if lacking := self.unmeasured(0.2 if len(self.xyz) < FEW_PATCHES else 0.4):
            raise InputError(f"it has no patch of full {', '.join(lacking)}, so no gamut is known.")
        own = self.xyz[self._gaps()["white"] <= _EXACT].mean(axis=0)
        white = own if self.reference is None else self.reference
        if not 0.2 * white.max() < white.min() > 0:
            raise InputError("its white patch is far from any white.")
        return white


def _products(amounts: Array) -> Array:
    """Every product of distinct channels, the empty one first: Neugebauer's mixtures."""
    terms = np.ones((len(amounts), 1))
    for channel in amounts.T:
        terms = np.hstack([terms, terms * channel[:, None]])
    return terms


def _ink_trend(settings: Array, lab: Array) -> Model:
    """Inks mix roughly in CIELAB."""
    weights = _fitted(_products(settings), lab, np.ones(len(lab)))
    return lambda wanted: _products(wanted) @ weights


def _light_trend(settings: Array, lab: Array) -> Model:
    """Lights add, after the tone curve of a gamma and an offset that fits best."""
    xyz = CIELAB.to_xyz(lab, ICC_D50)

    def fit(gamma: float, offset: float) -> Model:
        def terms(wanted: Array) -> Array:
            return _products((wanted + offset) ** gamma - offset**gamma)

        # An error in XYZ counts for more in the dark.
        weights = _fitted(terms(settings), xyz, (xyz[:, 1].clip(0) + 0.01) ** (-4 / 3))
        return lambda wanted: CIELAB.from_xyz(terms(wanted) @ weights, ICC_D50)

    models = starmap(fit, product(_GAMMAS, _OFFSETS))
    return min(models, key=lambda model: round(((model(settings) - lab) ** 2).mean(), 2))


def _fitted(terms: Array, targets: Array, importance: Array) -> Array:
    """Mixtures that no patch shows are taken as sums of their primaries."""
    is_primary, weighted = np.isin(range(terms.shape[1]), (1, 2, 4, 8)), terms.T * importance
    return np.linalg.lstsq(weighted @ terms + np.diag(_RIDGE * ~is_primary), weighted @ targets)[0]


def _kernel(points: Array, centres: Array) -> Array:
    squares = (points**2).sum(axis=1)[:, None] + (centres**2).sum(axis=1) - 2 * points @ centres.T
    np.maximum(squares, 1e-12, out=squares)
    return squares * np.log(squares)


def _spline(centres: Array, values: Array) -> Model:
    def affine(points: Array) -> Array:
        return np.column_stack([np.ones(len(points)), points])

    count, sides = len(centres), affine(centres)
    system = np.block(
        [
            [_kernel(centres, centres) + _SMOOTHING * np.eye(count), sides],
            [sides.T, -1e-9 * np.eye(sides.shape[1])],
        ]
    )
    weights = np.linalg.solve(system, np.pad(values, ((0, sides.shape[1]), (0, 0))))
    return lambda wanted: np.concatenate(
        [
            _kernel(part, centres) @ weights[:count] + affine(part) @ weights[count:]
            for part in np.split(wanted, range(_AT_ONCE, len(wanted), _AT_ONCE))
        ]
    )


def _outermost(settings: Array) -> Array:
    """The patches nearest to the cube's edges and faces, since those decide the solid."""
    margins = np.sort(np.minimum(settings, 1 - settings), axis=1)
    depth = margins[:, : settings.shape[1] - 2].sum(axis=1) + 0.05 * margins[:, -2:].sum(axis=1)
    return np.argsort(depth + 0.02 * np.random.default_rng(0).random(len(depth)))[:_MOST_CENTRES]


def measured_device(patches: Patches) -> Device:
    """Repeated patches are averaged. A press gets no more ink than its heaviest patch has."""
    white = patches.white()
    to_relative = adaptation_matrix(white, ICC_D50)
    settings, which = np.unique(patches.settings.round(5), axis=0, return_inverse=True)
    sums = np.zeros((len(settings), 3))
    np.add.at(sums, which.ravel(), patches.xyz @ to_relative.T)
    lab = CIELAB.from_xyz(sums / np.bincount(which.ravel())[:, None], ICC_D50)
    kept = _outermost(settings)
    trend = (_light_trend if patches.is_display else _ink_trend)(settings[kept], lab[kept])
    rest, most_ink = _spline(settings[kept], (lab - trend(settings))[kept]), settings.sum(1).max()

    def colours(wanted: Array) -> Array:
        if not patches.is_rgb:
            excess = (wanted.sum(axis=1) - most_ink).clip(0) / wanted[:, :3].sum(axis=1).clip(1e-9)
            wanted = wanted * (1 - np.outer(excess, np.arange(wanted.shape[1]) < 3))
        return CIELAB.to_xyz(trend(wanted) + rest(wanted), ICC_D50)

    to_absolute = np.linalg.inv(to_relative) / (white[1] if patches.is_display else 1)
    return Device(settings.shape[1], colours, to_absolute, patches.is_display)
