"""The scattering optics evaluated plainly: every pixel at every 5 nm, with no tables or reduction."""

from functools import cache
from itertools import pairwise

import numpy as np
from scipy.fft import irfft2, rfft2
from scipy.special import j0

from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.core.spectral_models import VON_MISES
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.underwater.daylight import daylight_in
from colorlab_gui.core.underwater.medium import medium_of
from colorlab_gui.core.underwater.methods import srgb_from_xyz
from colorlab_gui.core.underwater.phase import molecules_within, particles_within

EVERY = slice(None, None, 5)
NM = WAVELENGTHS[EVERY]
MOLECULES = 0.00583 * (400 / NM) ** 4.322


@cache
def _peak_table():
    edges = np.radians(30) * np.linspace(0, 1, 801) ** 3
    cycles, phases = np.append(0, np.geomspace(0.02, 4000, 200)), np.linspace(0, 2000, 100_001)
    means = np.cumsum(j0(phases)) / np.arange(1, len(phases) + 1)
    turns = np.pi * np.outer(cycles, edges[1:] + edges[:-1])
    return cycles, np.interp(turns, phases, means) @ np.diff(particles_within(edges))


def peak(cycles):
    return np.interp(cycles, *_peak_table())


def _phase(within, angles):
    return (within(angles + 1e-4) - within(angles - 1e-4)) / (4e-4 * np.pi * np.sin(angles))


def _strobe_at(conditions, points):
    """The path from the strobe, the unit vector along it, and a white card's radiance in air."""
    offsets = points - (conditions.strobe_right, conditions.strobe_up, 0)
    paths = np.sqrt((offsets**2).sum(axis=-1) + 0.03**2)
    off_axis = (1 - points[..., 2] / paths) / (1 - np.cos(np.radians(conditions.strobe_beam / 2)))
    beam = 0.001 + 0.999 * 0.5 ** np.minimum(off_axis**2, 99)
    return paths, offsets / paths[..., None], conditions.strobe_power * beam / paths**2


def _reflectances(linear, seen):
    colours, at = np.unique(linear.reshape(-1, 3), axis=0, return_inverse=True)
    match = VON_MISES.invert(colours @ np.linalg.inv(srgb_from_xyz(seen)).T, Setting(seen))
    assert (match.found | (colours.max(axis=1) == 0)).all()
    spectra = np.where(match.found[:, None], match.spectra[:, EVERY], 0)
    return spectra[at.ravel()].reshape(*linear.shape[:2], -1)


def directly(linear, metres, conditions, layers=48, steps=100):
    """Linear sRGB (rows, columns, 3) at ranges (rows, columns), where 200 is open water."""
    seen, medium = conditions.viewing, medium_of(conditions.water, conditions.visibility)
    field, pitch, (height, width) = daylight_in(medium), np.radians(conditions.pitch), metres.shape
    particles = medium.particle_scattering[EVERY]
    c = medium.absorption[EVERY] + MOLECULES + particles
    wide = c - 0.895 * particles
    weights = seen.weights[:, EVERY] * (seen.white / seen.weights[:, EVERY].sum(axis=1))[:, None]
    to_srgb = (srgb_from_xyz(seen) @ weights * conditions.filter_transmission[EVERY]).T

    focal = width / 2 / np.tan(np.radians(conditions.fov) / 2)
    rows, columns = np.indices(metres.shape) + 0.5
    rays = np.dstack([columns - width / 2, height / 2 - rows, np.full(metres.shape, focal)])
    rays /= np.linalg.norm(rays, axis=2, keepdims=True)
    cosines = rays @ (0, np.cos(pitch), np.sin(pitch))
    depths, r = np.maximum(conditions.depth - metres * cosines, 0), metres[..., None]
    light = np.exp(field.log_card(depths, pitch, NM)) * conditions.daylight
    beyond = np.exp(field.log_radiance(depths, cosines, NM)) * conditions.daylight
    spectra = np.exp(field.log_radiance(conditions.depth, cosines, NM)) * conditions.daylight
    if conditions.strobe:
        lamp = conditions.strobe_light.power[EVERY] / np.maximum(LIGHTS["D65"].power[EVERY], 1e-9)
        lamp *= LIGHTS["D65"].power[EVERY] > 0
        lamp /= weights[1] @ lamp
        paths, _, card = _strobe_at(conditions, rays * r)
        light = light + lamp * card[..., None] * np.exp(-wide * paths[..., None])
        edges = np.linspace(0, 1, steps + 1) ** 3
        for start, end in pairwise(edges):
            along = (start + end) / 2 * metres
            paths, heading, card = _strobe_at(conditions, rays * along[..., None])
            turns = np.arccos(-(heading * rays).sum(axis=2)).clip(1e-3, np.pi - 1e-3)[..., None]
            beta = MOLECULES * _phase(molecules_within, turns) + particles * _phase(
                particles_within, turns
            )
            irradiance = np.pi * lamp * card[..., None] * np.exp(-wide * (paths + along)[..., None])
            spectra = spectra + beta * irradiance * (end - start) * r

    contrast = (_reflectances(linear, seen) * light - beyond) * (r < 200)
    result = (spectra + contrast * np.exp(-c * r)) @ to_srgb
    sources = contrast * (np.exp(-wide * r) - np.exp(-c * r)) @ to_srgb
    kept = peak(focal * np.hypot(np.fft.fftfreq(2 * height)[:, None], np.fft.rfftfreq(2 * width)))
    subjects = np.flatnonzero(metres < 200)
    for layer in np.array_split(subjects[np.argsort(metres.ravel()[subjects])], layers):
        inside = np.zeros(metres.size, bool)
        inside[layer] = True
        own = max(metres.ravel()[layer].mean(), 1e-6)
        count = particles[NM == 530] * own
        mirrored = np.pad(
            sources * inside.reshape(r.shape), ((0, height), (0, width), (0, 0)), "symmetric"
        )
        waves = (
            rfft2(mirrored, axes=(0, 1))
            * (np.expm1(count * kept) / np.expm1(count * kept[0, 0]))[..., None]
        )
        result += irfft2(waves, mirrored.shape[:2], axes=(0, 1))[:height, :width] * np.minimum(
            r / own, 1
        )
    return result
