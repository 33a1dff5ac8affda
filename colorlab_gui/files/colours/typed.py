"""A line that the user has typed: one colour, or several."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from colorlab_gui.core.arrays import triple
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Registry, UnknownEntry
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import SRGB
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.files.colours import css
from colorlab_gui.files.colours.numbers import on_our_scale, read_channel
from colorlab_gui.files.colours.written import Written, split_numbers

FUNCTION = r"([a-z][\w-]{0,30})\(((?:[^()]|\([^()]*\)){0,200})\)"
_NUMBER = re.compile(r"[-+−]?[\d.,]+(?:e[-+]?\d+)?(?:%|°|deg|g?rad|turn)?", re.IGNORECASE)


@dataclass(frozen=True)
class Reading:
    """Bare numbers are in `space`, or else sRGB, with `scale` for white. `notes` grows."""

    space: Space | None = None
    scale: float | None = None
    spaces: Registry[Space] = SPACES
    notes: list[str] = field(default_factory=list)

    def numbers(self, rows: list[list[str]]) -> list[Written]:
        """Rows of three, which share one scale."""
        space = self.space or SRGB
        values = [[read_channel(cell, space, k) for k, cell in enumerate(row)] for row in rows]
        signs = [[cell.endswith("%") for cell in row] for row in rows]
        scaled = on_our_scale(np.array(values), signs, space, self.scale, self.notes)
        return [Written(space, triple(each)) for each in scaled]

    def one(self, text: str) -> Written:
        """A name, a hex code, a function of CSS, or a space's id as a function."""
        if match := re.fullmatch(FUNCTION, text, re.IGNORECASE):
            return self._function(match[1].lower(), match[2])
        is_rgb = self.space and self.space.is_encoded_rgb
        if found := css.read_hex(text, self.notes, self.space if self.space and is_rgb else SRGB):
            return found
        raise self.refusal(text)

    def _function(self, name: str, arguments: str) -> Written:
        if name in css.FUNCTIONS:
            return css.read_function(name, arguments, self.notes)
        try:
            own = replace(self, space=self.spaces[name])
        except UnknownEntry:
            raise InputError(
                f"{name}() is no function of CSS Color 4, and no colour space has that id."
            ) from None
        if len(parts := split_numbers(arguments)) != 3:
            raise own.refusal(arguments)
        return own.numbers([parts])[0]

    def refusal(self, text: str) -> InputError:
        space = self.space or SRGB
        return InputError(
            f"'{text[:40]}' is not a colour. Give a hex code, a name or a function of CSS, or three "
            f"numbers for {' '.join(space.channels)} of {space.name}."
        )

    def line(self, text: str) -> list[Written]:
        """Three numbers, or any number of other colours. Each is named as it was written."""
        text = re.sub(r"^[\w-]+\s*:", "", text.strip()).strip(" ;'\"")
        parts = split_numbers(text.strip("()[]{}"))
        are_codes = all(re.fullmatch(r"\d{6}|\d+e\d+", each) for each in parts)
        if (
            len(parts) > 1
            and all(map(_NUMBER.fullmatch, parts))
            and not (are_codes and len(parts) != 3)
        ):
            if len(parts) != 3:
                raise self.refusal(text)
            return self.numbers([parts])
        # A bare number of three or four digits is likelier a slip than a short hex code.
        if re.fullmatch(r"(?!(\d)\1\1$)\d{1,5}|[\s,;]*", text):
            raise self.refusal(text)
        if re.sub(r"\s", "", text.lower()) in css.named_colours():
            return [replace(self.one(text), name=text)]
        words = re.finditer(rf"{FUNCTION}|[^\s,;'\"\[\]]+", text, re.IGNORECASE)
        return [replace(self.one(word[0]), name=word[0]) for word in words] or [self.one(text)]
