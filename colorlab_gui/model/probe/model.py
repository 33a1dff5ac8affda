"""The colours that every view marks: the probe, a second one to compare it with, and a list."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Signal

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import xyz_from_hex
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.progress import Progress
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.files.colours.typed import Reading
from colorlab_gui.files.colours.written import Written
from colorlab_gui.model.ids import SpaceId
from colorlab_gui.model.probe.sample import Curve, Sample, gradient, sample
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.worker import Job

EXAMPLE = sample(xyz_from_hex("#C9825A"))
"""For a page that needs a colour before the user has picked one."""
MOST_LISTED = 256
# They crowd towards both ends, since either may be dark, where cube roots change fastest.
_PATH_SHARES = (1 - np.cos(np.linspace(0, np.pi, 97))) / 2


@dataclass(frozen=True)
class Listed:
    name: str
    colour: Sample


@dataclass(frozen=True)
class ProbeState:
    """The gradient from one colour to the other is straight in the space `between`."""

    first: Sample | None = None
    second: Sample | None = None
    between: SpaceId = "xyz"
    longer_hue: bool = False
    palette: tuple[Listed, ...] = ()

    def __post_init__(self) -> None:
        if self.second and not self.first:
            raise InputError("A second colour needs a first.")
        if len(self.palette) > MOST_LISTED:
            raise InputError(f"A list has at most {MOST_LISTED} colours.")

    @property
    def samples(self) -> dict[str, Sample]:
        """The colours under one white, by their tags; one alone needs none."""
        if self.first and self.second:
            return {"1": self.first, "2": self.second.beside(self.first)}
        return {"": self.first} if self.first else {}


class Marked(NamedTuple):
    """What a view is to mark. `path` is the gradient's XYZ (n, 3), under the probe's `white`."""

    samples: dict[str, Sample]
    palette: tuple[Listed, ...]
    path: Array | None
    white: Array


def _spectra_of(colours: tuple[Sample | None, ...], _: Progress) -> list[tuple[Curve, ...]]:
    return [each.spectra() for each in colours if each]


def _listed(colours: Sequence[Written], notes: list[str]) -> tuple[Listed, ...]:
    if len(colours) > MOST_LISTED:
        notes.append(f"Only the first {MOST_LISTED} of its {len(colours):,} colours are shown.")
    return tuple(
        Listed(" ".join(each.name.split())[:40] or str(number), sample(each.xyz(D65)))
        for number, each in enumerate(colours[:MOST_LISTED], start=1)
    )


class ProbeModel(Model[ProbeState]):
    """`picked` has the user's new colour, and whether the probe was empty before."""

    picked = Signal(object, bool)
    listed = Signal()

    def __init__(self, services: Services) -> None:
        super().__init__(ProbeState(), services)
        self.spectra = self.task(lambda: Call(_spectra_of, (self.state.first, self.state.second)))

    def gradient(self, shares: Array) -> Array | None:
        state = self.state
        if not (state.first and state.second):
            return None
        space = self.catalogue[SPACES][state.between]
        return gradient(state.first, state.second, space, shares, longer=state.longer_hue)

    @property
    def marked(self) -> Marked:
        state = self.state
        white = np.array(state.first.white) if state.first else D65
        return Marked(state.samples, state.palette, self.gradient(_PATH_SHARES), white)

    def pick(self, colour: Sample, as_second: bool = False) -> None:
        was_empty = self.state.first is None
        self.update(**{"second" if as_second and not was_empty else "first": colour})
        self.picked.emit(colour, was_empty)

    def pick_pixel(self, read: Callable[[], Sample], as_second: bool) -> None:
        """Exposure can take a pixel past all that the probe holds, which is then reported."""
        try:
            colour = read()
        except InputError as error:
            self.rejected.emit(str(error))
        else:
            self.pick(colour, as_second)

    def enter(self, text: str, space: Space, scale: float | None, *, role: str) -> list[str]:
        """Take what was typed as the "first" or "second" colour, or the "list"; the result is notes.

        Several colours are always a list. Bare numbers are under the first colour's white.
        """
        reading = Reading(space, scale, self.catalogue[SPACES])
        colours, like = reading.line(text), self.state.first
        if role == "list" or len(colours) > 1:
            self.update(palette=_listed(colours, reading.notes))
        elif like and not colours[0].name:
            white = np.array(like.white)
            self.pick(sample(colours[0].xyz(white), white, like.white_name), role == "second")
        else:
            self.pick(sample(colours[0].xyz(D65)), role == "second")
        if not (reading.notes or colours[0].name) and colours[0].xyz(D65)[1] > 2:
            reading.notes.append(f"That is far lighter than white. Are the numbers {space.name}'s?")
        return list(dict.fromkeys(reading.notes))

    def open_palette(self, path: Path) -> None:
        reading = Reading(spaces=self.catalogue[SPACES])

        def read(_: Progress) -> tuple[Listed, ...]:
            from colorlab_gui.files.colours.palettes import read_palette

            return _listed(read_palette(path, reading), reading.notes)

        def show(palette: tuple[Listed, ...]) -> None:
            self.update(palette=palette)
            self.listed.emit()
            told = f"Marked the {len(palette)} colours of {path.name} in every view."
            self.services.notices.done.emit(" ".join([told, *reading.notes]))

        self.services.worker.submit(self, Job(read, show, f"Reading {path.name}"))

    def clear(self) -> None:
        """The list stays."""
        self.set(replace(self.state, first=None, second=None))

    def swap(self) -> None:
        if self.state.second:
            self.update(first=self.state.second, second=self.state.first)
