"""From the files of the data sets to the entries of the registries."""

import io
import json
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.ellipses.sets import EllipseSet, semi_axes
from colorlab_gui.core.spectra.curves import SENSORS, ReflectanceSet, Sensor
from colorlab_gui.core.spectra.grid import resample
from colorlab_gui.core.uniformity.evidence import HueLoci, Pairs
from colorlab_gui.files.disk import slug


def _json(path: Path) -> dict:  # type: ignore[type-arg]
    return dict(json.loads(path.read_bytes()))


def _xyz(values: object) -> Array:
    xyz = np.array(values, dtype=float) / 100
    if xyz.shape[-1:] != (3,) or not np.isfinite(xyz).all():
        raise ValueError("its colours are not three finite numbers each")
    return xyz


def visual_pairs(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[Pairs]:
    parts = []
    for document in map(_json, paths):
        members = _xyz(document["xyz"])[np.array(document["pairs"])].reshape(-1, 6)
        whites = np.tile(_xyz(document["reference_white"]), (len(members), 1))
        parts.append(np.column_stack([members, whites, np.array(document["dv"], dtype=float)]))
    yield Pairs.from_rows(set_id, name, np.concatenate(parts))


def hung_berns(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[HueLoci]:
    loci = [_xyz(list(hue.values())) for hue in _json(paths[0]).values()]
    yield HueLoci(set_id, name, _xyz([98.074, 100, 118.232]), loci)


def ebner_fairchild(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[HueLoci]:
    document = _json(paths[0])
    loci = [_xyz([hue["reference xyz"], *hue["same"]]) for hue in document["data"]]
    yield HueLoci(set_id, name, _xyz(document["white point"]), loci)


def xiao(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[HueLoci]:
    document = _json(paths[0])
    loci = [_xyz(document[hue]) for hue in ("red", "yellow", "green", "blue")]
    # The file gives no white, so this one is assumed.
    yield HueLoci(set_id, name, _xyz([98, 100, 139.7]), loci)


def luo_rigg(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[EllipseSet]:
    rows = [row[:6] for group in _json(paths[0]).values() for row in group.values()]
    x, y, luminance, major, elongation, degrees = np.array(rows, dtype=float).T
    axes = semi_axes(major / 1e4, major / 1e4 / elongation, degrees)
    yield EllipseSet(set_id, name, join(x, y), axes, luminance / 100)


def camspec(_id: str, _name: str, paths: Sequence[Path]) -> Iterator[Sensor]:
    lines = [
        line.strip()
        for line in paths[0].read_text("utf-8-sig").partition("---------")[2].splitlines()
        if line.strip("- \t")
    ]
    wavelengths = np.arange(400.0, 721, 10)
    for top in range(0, len(lines), 4):
        curves = np.array([line.split() for line in lines[top + 1 : top + 4]], dtype=float).reshape(
            3, len(wavelengths)
        )
        name = lines[top] + " (Jiang)" * (slug(lines[top]) in SENSORS)
        yield Sensor(
            slug(name), name, resample(wavelengths, curves.clip(0), hold_ends=False), (400, 720)
        )


def camera(set_id: str, name: str, paths: Sequence[Path]) -> Iterator[Sensor]:
    # Slow to import, and every start imports this module.
    from colorlab_gui.files.spectra.reading import ReadOptions, read_spectra

    found = read_spectra(paths[0], ReadOptions("camera"))
    wavelengths = found.traces[0].wavelengths
    yield Sensor(set_id, name, found.on_grid().clip(0), (wavelengths[0], wavelengths[-1]))


def sfu(_id: str, _name: str, paths: Sequence[Path]) -> Iterator[ReflectanceSet]:
    from scipy.io import loadmat

    values = loadmat(io.BytesIO(paths[0].read_bytes()))["M"]
    table = values[~np.isnan(values)].reshape(1995, 101)
    shifted = (
        "The underwater paper's set. Most of its rows match Krinov's own tables only after a shift in "
        "wavelength, and all are zero from 660 nm: use it to reproduce that paper, not for real colours."
    )
    for set_id, name, first, stop, summary in (
        ("sfu-krinov", "SFU “Krinov” (shifted)", 201, 556, shifted),
        ("sfu-natural", "SFU natural objects", 1825, 1995, ""),
    ):
        spectra = resample(np.arange(380.0, 781, 4), table[first:stop], hold_ends=True)
        labels = tuple(f"Row {row}" for row in range(first, stop))
        yield ReflectanceSet(set_id, name, spectra, (380, 780), labels, summary)
