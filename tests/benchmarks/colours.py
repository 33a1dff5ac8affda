"""Arrays of colours, the object solid, spectra and the band search."""

import warnings
from functools import partial

import numpy as np
from numpy.testing import assert_allclose

from colorlab_gui.core import convert, delta_e_2000
from colorlab_gui.core.progress import unwatched
from colorlab_gui.core.solids.object_solid import object_solid
from colorlab_gui.core.spectra.curves import REFLECTANCES, SENSORS, STANDARD_OBSERVER
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.underwater.accuracy import Trial, search_edges
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS
from tests.benchmarks.measuring import faster, on_one_thread, race, under

warnings.filterwarnings("ignore", module="colour")
import colour  # noqa: E402 (it warns of its optional parts as it is imported)

PEER = "colour-science"


def against(work, ours, peer, tolerance):
    """On one thread each."""
    (own, theirs), results = race(on_one_thread(ours), peer, rounds=11)
    assert_allclose(*results, atol=tolerance)
    return faster(work, own, PEER, theirs, 3)


def conversions():
    xyz = convert(np.random.default_rng(0).random((1_000_000, 3)), "srgb", "xyz")
    peers = {
        "cielab": colour.XYZ_to_Lab,
        "prolab": colour.XYZ_to_ProLab,
        "oklab": colour.XYZ_to_Oklab,
        "cam16-ucs": colour.XYZ_to_CAM16UCS,
    }
    for space, peer in peers.items():
        # colour-science rounds proLab's matrix to two decimals.
        tolerance = 0.01 if space == "prolab" else 1e-6
        ours = partial(convert, xyz, "xyz", space)
        yield against(f"A million colours to `{space}`", ours, partial(peer, xyz), tolerance)

    first = convert(xyz, "xyz", "cielab")
    second = first[::-1].copy()
    ours, peer = (
        partial(delta_e_2000, first, second),
        partial(colour.delta_E, first, second, "CIE 2000"),
    )
    yield against("A million CIEDE2000", ours, peer, 1e-9)


def solid():
    observer = colour.MSDS_CMFS["CIE 1931 2 Degree Standard Observer"]

    def peer():
        colour.utilities.CACHE_REGISTRY.clear_all_caches()
        return colour.volume.XYZ_outer_surface(observer, colour.sd_ones(observer.shape))

    (ours, theirs), (mesh, points) = race(
        lambda: object_solid(viewing("E"), fine=True), peer, rounds=2
    )
    directions = np.random.default_rng(0).normal(size=(3, 60))
    assert_allclose((mesh.xyz @ directions).max(0), (points @ directions).max(0), atol=1e-6)
    return faster("The 1 nm object solid", ours, PEER, theirs, 200)


def spectra():
    xyz = viewing().xyz(REFLECTANCES["nickerson"].spectra)
    few, many = xyz[::20], np.tile(xyz, (20, 1))
    (ours, theirs), (match, found) = race(
        lambda: MODELS["von-mises"].invert(many, Setting()),
        lambda: [colour.recovery.XYZ_to_sd_Jakob2019(each) for each in few],
        rounds=2,
    )
    # The two models give different spectra, which must have the same colour.
    light = colour.SDS_ILLUMINANTS["D65"]
    seen = [colour.sd_to_XYZ(each, illuminant=light, method="Integration") / 100 for each in found]
    assert_allclose(seen, viewing().xyz(match.spectra[: len(xyz) : 20]), atol=2e-3)
    work = "Colour to spectrum, each in a batch"
    return faster(work, ours / len(many), "Jakob 2019", theirs / len(few), 500)


def rows():
    yield from conversions()
    yield solid()
    yield spectra()
    waters = [WATERS[each] for each in JERLOV_TYPES]
    trial = Trial(SENSORS[STANDARD_OBSERVER], REFLECTANCES["nickerson"], waters)
    (seconds,), _ = race(lambda: search_edges(trial, unwatched), rounds=1)
    yield under("Band search, one sensor, 462 surfaces", seconds, 10)
