"""Users' tables of colour-difference pairs and of camera noise."""

import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.difference import delta_e_2000
from colorlab_gui.core.spaces.cielab import CIELAB
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.files.text.decoding import Source
from colorlab_gui.files.text.tables import read_columns
from colorlab_gui.files.text.workbooks import read_source_with

FEWEST_PAIRS = 10
PAIR_COLUMNS = "L1, a1, b1, L2, a2, b2, dV, or X1, Y1, Z1, X2, Y2, Z2, dV"
_NOT_VISUAL = (
    "its differences were computed by a formula, and a score needs those that observers judged. "
    "Head their column dV."
)
_DELTA = "(?:d|δ|∆|delta)"
# In the order of preference. A plain dE may be either judged or computed.
_DIFFERENCES = {
    "visual": re.compile(rf"{_DELTA}(v|e?vis(ual)?)|visual.*|difference"),
    "plain": re.compile(rf"{_DELTA}e"),
    "computed": re.compile(rf"(cie)?{_DELTA}e(ab|uv|cmc|(19)?(76|94)|(20)?00|99\w?|2k)"),
}
_WHITES = ("{}w", "{}0", "{}n", "{}r", "{}ref", "{}white", "white{}")


def _pair_columns(header: list[str]) -> Mapping[str, int] | None:
    differences = [
        {kind: index}
        for kind, pattern in _DIFFERENCES.items()
        for index, name in enumerate(header)
        if pattern.fullmatch(name)
    ]
    whites = [
        {f"{channel}w": header.index(form.format(channel)) for channel in "xyz"}
        for form in _WHITES
        if all(form.format(channel) in header for channel in "xyz")
    ]
    for channels in ("lab", "xyz"):
        names = [channel + member for member in "12" for channel in channels]
        if differences and set(names) <= set(header):
            return (
                {name: header.index(name) for name in names}
                | differences[0]
                | next(iter(whites), {})
            )
    return None


def read_pairs(path: Path) -> tuple[Array, list[str]]:
    """Rows of two XYZ, their white and the visual difference; and the notes on reading them."""
    source = read_source_with(path, _pair_columns)
    columns = read_columns(source, _pair_columns, f"the columns {PAIR_COLUMNS}")
    if "computed" in columns.values:
        raise source.error(_NOT_VISUAL)
    visual = columns.values["plain" if "plain" in columns.values else "visual"]
    values = columns.values
    if len(columns.lines) < FEWEST_PAIRS:
        raise source.error(
            f"it has {len(columns.lines)} pairs, and a score needs at least {FEWEST_PAIRS}."
        )
    columns.require(source, visual >= 0, "the visual difference is negative.")
    whites = np.tile(D65, (len(columns.lines), 1))
    if "yw" in values:
        whites = join(values["xw"], values["yw"], values["zw"])
        is_white = ((whites > 0.05 * whites[:, 1:2]) & (whites < 3 * whites[:, 1:2])).all(axis=1)
        columns.require(source, is_white, "the X, Y and Z of its white are not those of a white.")
    else:
        source.notes.append("It has no columns for a white, such as Xw, Yw and Zw, so that is D65.")
    scale, whites = whites[:, 1:2], whites / whites[:, 1:2]
    if "l1" in values:
        labs = [join(*(values[channel + member] for channel in "lab")) for member in "12"]
        columns.require(
            source,
            np.abs(labs).max(axis=(0, 2)) < 1000,
            "those are not CIELAB coordinates.",
        )
        members = [CIELAB.to_xyz(lab, whites) for lab in labs]
    else:
        members = [join(*(values[channel + member] for channel in "xyz")) for member in "12"]
        if "yw" not in values:
            scale = np.array(100.0 if np.max(members) > 2 else 1.0)
            source.notes.append(f"XYZ was taken to have Y = {scale:g} for white.")
        elif np.max(members) < 1.5 and scale.min() > 50:
            scale = scale / 100
            source.notes.append("Its white is on 0–100, and its colours were taken to be on 0–1.")
        members = [member / scale for member in members]
    is_colour = (np.min(members, axis=(0, 2)) > -0.1) & (np.max(members, axis=(0, 2)) < 20)
    columns.require(source, is_colour, "those coordinates are far from any real colour.")
    if not visual.any() or np.array_equal(members[0], members[1]):
        raise source.error("all of its differences are zero.")
    if "plain" in values:
        _check_judged(source, visual, *(CIELAB.from_xyz(member, whites) for member in members))
    return np.column_stack([*members, whites, visual]), source.notes


def _check_judged(source: Source, differences: Array, first: Array, second: Array) -> None:
    for computed in (np.linalg.norm(first - second, axis=1), delta_e_2000(first, second)):
        if np.median(np.abs(differences - computed)) < 0.015 * np.median(computed):
            raise source.error(_NOT_VISUAL)
    source.notes.append("Its column dE was taken as the difference that observers judged.")


def _noise_columns(header: list[str]) -> Mapping[str, int] | None:
    """Means are matched to variances by what else their headers say, such as a channel."""
    patterns = {
        "mean": "mean|average|avg|signal",
        "variance": "variance|var",
        "deviation": "standarddeviation|stddev|stdev|std|sigma|^sd|sd$",
    }
    found = {
        kind: {
            re.sub(words, "", name): index
            for index, name in enumerate(header)
            if re.search(words, name)
        }
        for kind, words in patterns.items()
    }
    chosen: dict[str, int] = {}
    for channel, index in found["mean"].items():
        if kind := next(
            (kind for kind in ("variance", "deviation") if channel in found[kind]), None
        ):
            chosen |= {f"mean {channel}": index, f"{kind} {channel}": found[kind][channel]}
    return chosen or None


def read_patches(path: Path) -> tuple[Array, list[str]]:
    """Rows of a mean and a variance, with all channels pooled; and the notes on reading them."""
    source = read_source_with(path, _noise_columns)
    columns = read_columns(source, _noise_columns, "the columns mean and variance (or std)")
    named, pooled = list(columns.values.items()), []
    for (_, means), (name, spreads) in zip(named[::2], named[1::2], strict=True):
        columns.require(source, spreads >= 0, f"the {name.split()[0]} is negative.")
        columns.require(
            source,
            np.maximum(np.abs(means), spreads) < 1e12,
            "those numbers are too large for counts.",
        )
        pooled.append(join(means, spreads**2 if name.startswith("deviation") else spreads))
    patches = np.concatenate(pooled)
    if len(np.unique(patches[:, 0])) < 3:
        raise source.error("a line needs at least three patches of different means.")
    return patches, source.notes
