"""Seeded samples, uniform in CIELAB, of the colours that surfaces can have.

The sampling follows Konovalenko et al. 2020, doi:10.31857/S0235009220040034.
"""

import numpy as np

from colorlab_gui.core.arrays import Array, unit
from colorlab_gui.core.cache import cached
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.geometry.columns import Interior
from colorlab_gui.core.solids.object_solid import object_solid
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.tristimulus import DEVICE_RGB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS, STANDARD_OBSERVER, Light
from colorlab_gui.core.spectra.viewing import Viewing, viewing, viewing_of
from colorlab_gui.core.uniformity.evidence import Pairs

SAMPLE_SIZE = 100_000
ANY_DIFFERENCE = (0.0, 150.0)
# Within the object solid no CIELAB distance is more than this many times its CIEDE2000.
_LARGEST_STRETCH = 9
_MOST_ROUNDS = 60


@cached
def _interior(seen: Viewing) -> Interior:
    mesh = object_solid(seen, fine=False)
    return Interior(mesh.coordinates(CIELAB), mesh.faces)


@cached
def surface_pairs(
    count: int = SAMPLE_SIZE,
    seed: int = 0,
    light: Light | None = None,
    differences: tuple[float, float] = ANY_DIFFERENCE,
) -> Pairs:
    """Pairs whose CIEDE2000 lies in a range, with that as their target. No light means D65.

    Gives `count` pairs, or as few as a tenth of that where such differences are rare.
    """
    seen = viewing_of(light or LIGHTS["D65"], SENSORS[STANDARD_OBSERVER])
    random = np.random.default_rng(seed)
    interior, (least, most) = _interior(seen), differences
    batches, total = list[Array](), 0
    for _ in range(_MOST_ROUNDS):
        size = max(count, min(5 * count, 50_000)) if batches else count
        if most * _LARGEST_STRETCH > 100:
            first, second = interior.draw(size, random), interior.draw(size, random)
        else:
            # Far pairs would all be refused, so the second colour comes from a ball that holds the rest.
            radii = most * _LARGEST_STRETCH * np.cbrt(random.random((size, 1)))
            steps = radii * unit(random.standard_normal((size, 3)))
            steps = steps[np.abs(steps[:, 0]) < 2 * most]
            first = interior.draw(len(steps), random)
            second = first + steps
        targets = delta_e_2000(first, second)
        kept = np.flatnonzero((targets >= least) & (targets <= most))
        kept = kept[interior.holds(second[kept])]
        batches.append(np.column_stack([first[kept], second[kept], targets[kept]]))
        if (total := total + len(kept)) >= count:
            break
    if total < count / 10:
        raise InputError(
            f"Too few surface colours differ by {least:g} to {most:g}. Widen the range."
        )
    rows = np.concatenate(batches)[:count]
    white = D65 if seen.light == LIGHTS["D65"] else seen.white
    xyz = CIELAB.to_xyz(np.array([rows[:, :3], rows[:, 3:6]]), white)
    name = "CIEDE2000" if differences == ANY_DIFFERENCE else f"CIEDE2000 from {least:g} to {most:g}"
    return Pairs(
        "ciede2000",
        name,
        xyz,
        np.broadcast_to(white, xyz.shape[1:]),
        rows[:, 6],
        np.ones(len(rows)),
    )


@cached
def camera_colours(count: int = SAMPLE_SIZE) -> Array:
    """The XYZ of surface colours under D65 that have no negative device RGB.

    Shaped (n, 3) with n at most `count`, and Y = 1 for white.
    """
    xyz = CIELAB.to_xyz(_interior(viewing()).draw(2 * count, np.random.default_rng(1)), D65)
    return xyz[DEVICE_RGB.from_xyz(xyz, D65).min(axis=1) >= 0][:count]
