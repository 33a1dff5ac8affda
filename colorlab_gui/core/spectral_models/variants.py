"""Two ways to give a Gaussian its purples, neither of them closed under products.

Equation numbers: Nikolaev, Konovalenko and Nikolaev 2022, doi:10.31857/S0235009222020056.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from colorlab_gui.core.arrays import Array, join, ratio
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectral_models import newton
from colorlab_gui.core.spectral_models.base import (
    Match,
    Setting,
    SpectralModel,
    bounded_exp,
    columns,
)
from colorlab_gui.core.spectral_models.exponential import (
    CENTRE,
    CURVATURE,
    HEIGHT,
    ExtendedGaussian,
    Gaussian,
    sharpness_at,
)

_STARTS = 6
_NUDGE = 1e-6


def _search(
    model: SpectralModel, sign: float, centres: Array, xyz: Array, setting: Setting
) -> Match:
    """Newton steps on (log |p₂|, p₃ / 100), from the nearest entries of a table of shapes."""
    from scipy.spatial import KDTree

    seen = setting.viewing
    responses = xyz @ seen.to_responses.T

    def natural(shapes: Array) -> Array:
        return join(1.0, sign * bounded_exp(shapes[..., 0]), 100 * shapes[..., 1])

    def respond(shapes: Array) -> Array:
        return model.spectrum(natural(shapes), setting) @ seen.response_weights.T

    table = join(np.linspace(-15, -3, 37)[:, None], centres / 100)
    # A row at a time, since the spectra of the whole table would take 100 MB.
    tabulated = newton.log_ratios(np.concatenate([respond(row) for row in table]))
    table = table.reshape(-1, 2)
    usable = np.isfinite(tabulated).all(axis=1)
    targets = newton.log_ratios(responses)
    _, nearest = KDTree(tabulated[usable]).query(np.nan_to_num(targets), k=_STARTS)

    shapes, found = np.zeros((len(xyz), 2)), np.zeros(len(xyz), dtype=bool)
    linearised = _by_differences(lambda shapes: newton.log_ratios(respond(shapes)))
    for starts in table[usable][nearest.T]:
        missing = ~found
        shapes[missing], found[missing] = newton.solve(
            linearised, targets[missing], starts[missing]
        )
    parameters = natural(shapes)
    parameters[:, 0] = found * ratio(responses.sum(axis=1), respond(shapes).sum(axis=1))
    return Match(parameters, model.spectrum(parameters, setting), found | ~xyz.any(axis=1))


def _by_differences(function: Callable[[Array], Array]) -> newton.Linearised:
    def linearised(shapes: Array) -> tuple[Array, Array]:
        values = function(shapes[:, None] + _NUDGE * np.eye(3)[:, 1:])
        return values[:, 0], np.swapaxes(values[:, 1:] - values[:, :1], 1, 2) / _NUDGE

    return linearised


class SubtractiveGaussian(SpectralModel):
    """A Gaussian peak for p₂ ≥ 0, and p₁ less such a peak for p₂ < 0 (eq. 12).

    The curvature p₂ is per nm², and the centre p₃ is in nm.
    """

    id = "subtractive-gaussian"
    name = "Subtractive Gaussian"
    formula = "p₁ exp(−p₂ (λ − p₃)²), or p₁ (1 − exp(p₂ (λ − p₃)²)) for p₂ < 0"
    parameters = (
        replace(HEIGHT, help="The value at the peak, or far from the dip."),
        replace(CURVATURE, low=-CURVATURE.high),
        CENTRE,
    )
    defaults = (0.6, -1 / 70**2, 510.0)

    def spectrum(self, parameters: Array, setting: Setting) -> Array:
        height, curvature, centre = columns(parameters)
        exponent = np.maximum(-np.abs(curvature) * (WAVELENGTHS - centre) ** 2, -300)
        return height * np.where(curvature >= 0, np.exp(exponent), -np.expm1(exponent))

    def invert(self, xyz: Array, setting: Setting) -> Match:
        parameters, spectra, found = ExtendedGaussian().invert(xyz, setting)
        found &= parameters[:, 1] >= -1e-10
        parameters[:, 1] = np.maximum(parameters[:, 1], 0)
        dips = ~found
        if dips.any():
            match = _search(self, -1, np.arange(200, 1000, 5.0), xyz[dips], setting)
            parameters[dips], spectra[dips], found[dips] = match
        return Match(parameters, spectra, found)

    def rings(self, setting: Setting, hues: int, count: int) -> Iterator[Array]:
        """The dips, from none to the parabola that the widest one tends to."""
        centres = 560 + 110 * np.tan(np.pi * ((np.arange(hues) + 0.5) / hues - 0.5))
        yield np.ones((hues, len(WAVELENGTHS)))
        for width in 80 * np.tan(np.linspace(0, np.pi / 2, count + 1)[1:-1]):
            yield self.spectrum(join(1.0, -(width**-2.0), centres), setting)

    def branches(self, setting: Setting, hues: int, count: int) -> list[Iterator[Array]]:
        return [Gaussian().rings(setting, hues, count), self.rings(setting, hues, count)]


class WrapAroundGaussian(SpectralModel):
    """A Gaussian on the visible range with its two ends joined (eq. 13), after Logvinenko 2013.

    The curvature p₂ is per nm², and the centre p₃ is in nm.
    """

    id = "wrap-around-gaussian"
    name = "Wrap-around Gaussian"
    formula = "p₁ exp(−p₂ d²), d = λ − p₃ the short way round the visible range (Logvinenko)"
    parameters = (
        replace(HEIGHT, help="The value at the peak."),
        replace(CURVATURE, low=0, help="Zero is flat; more is narrower."),
        replace(CENTRE, low=360, high=830, help="Where the peak lies."),
    )
    defaults = (0.9, 0.7e-4, 750.0)
    uses = ("visible",)

    def spectrum(self, parameters: Array, setting: Setting) -> Array:
        height, curvature, centre = columns(parameters)
        period = setting.visible[1] - setting.visible[0]
        turns = WAVELENGTHS / period - centre / period
        turns -= np.rint(turns)  # the remainder operator is ten times slower
        return height * bounded_exp(-curvature * period**2 * np.square(turns, out=turns))

    def invert(self, xyz: Array, setting: Setting) -> Match:
        violet, red = setting.visible
        match = _search(self, 1, np.linspace(violet, red, 160, endpoint=False), xyz, setting)
        match.parameters[:, 2] = violet + (match.parameters[:, 2] - violet) % (red - violet)
        return match

    def rings(self, setting: Setting, hues: int, count: int) -> Iterator[Array]:
        centres = np.linspace(*setting.visible, hues, endpoint=False)
        for sharpness in sharpness_at(np.linspace(0, 1, count)):
            yield self.spectrum(join(1.0, sharpness * 1e-4, centres), setting)
