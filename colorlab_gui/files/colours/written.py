"""What reading a written colour gives, and the splitting of its numbers."""

import re
from dataclasses import dataclass

import numpy as np

from colorlab_gui.core.arrays import Array, Triple
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.files.text.numbers import ANY_MARK

_TURNS = {"grad": 400, "deg": 360, "°": 360, "rad": 2 * np.pi, "turn": 1}


@dataclass(frozen=True)
class Written:
    """A colour in the space that it was written in, on that space's own scale."""

    space: Space
    values: Triple
    name: str = ""

    def xyz(self, white: Array) -> Array:
        with np.errstate(all="ignore"):
            return self.space.to_xyz(np.array(self.values), white)


def split_numbers(text: str, counts: tuple[int, ...] = (3,)) -> list[str]:
    """Commas separate if that gives one of the `counts`, and are otherwise decimal marks."""
    text = re.sub(r"\s+(?=[%°])", "", text.strip())
    between_commas = [each.strip() for each in text.split(",")]
    if len(between_commas) in counts and not re.search(r"[\s;]", "".join(between_commas)):
        return between_commas
    return [part for each in re.split(r"[;\s]+", text) if (part := each.strip(","))]


def read_number(text: str) -> float:
    """Without its percent sign, if it has one."""
    return ANY_MARK.read(text)


def read_degrees(text: str) -> float:
    unit = next((each for each in _TURNS if text.lower().endswith(each)), "")
    return read_number(text[: len(text) - len(unit)]) * 360 / _TURNS.get(unit, 360)
