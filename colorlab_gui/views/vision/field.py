"""The split field of the matching experiment, with the lamps that shine on its halves."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.spaces.rgb import SRGB_FROM_XYZ
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.vision.matching import halves, matching_amounts, mismatch, wavelength_xyz
from colorlab_gui.model import slider_colours
from colorlab_gui.model.number_text import signed
from colorlab_gui.model.terms import Term
from colorlab_gui.views import theme
from colorlab_gui.views.plots.marks import Area, Dots, Line, Mark, Text, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.spectrum import CHANNEL_COLOURS
from colorlab_gui.views.vision.common import arc
from colorlab_gui.views.widgets.painting import Colour

LAMP_NAMES = "Red Green Blue"
_CLOSE_ENOUGH, _TEST_LEVEL = 0.05, 0.7
_CENTRE, _RADIUS, _LAMP_HEIGHT = (0.5, 0.66), 0.3, 0.17
_PALER = Term(
    "Both halves are shown paler than they are",
    "No screen can show a single wavelength, so the same white is added to both halves. That "
    "neither makes nor spoils a match.",
)


def _on_screen(nanometres: float, amounts: Array) -> Array:
    """Encoded sRGB (2, 3). The white and the scale depend on the test light alone."""
    test = SRGB_FROM_XYZ @ wavelength_xyz(nanometres)
    return display_rgb(
        (halves(nanometres, amounts) - test.min() * D65) * _TEST_LEVEL / np.ptp(test)
    )


def _verdict(nanometres: float, amounts: Array) -> str:
    if mismatch(nanometres, amounts) < _CLOSE_ENOUGH:
        return "A match"
    errors = amounts - matching_amounts(nanometres)
    worst = int(np.abs(errors).argmax())
    return f"Too {'much' if errors[worst] > 0 else 'little'} {LAMP_NAMES.split()[worst].lower()}"


def _lamp(across: float, colour: Colour, text: str, strength: float) -> list[Mark]:
    place, target = np.array([across, _LAMP_HEIGHT]), (0.38 if across < 0.5 else 0.62, 0.5)
    return [
        Line(
            np.array([place, target]), colour, 1 + 14 * strength, opacity=0.7 * (strength > 0.002)
        ),
        Dots(place[None], colour, 18),
        Text(place, text, "#ffffff", (0.5, 0), (0, 12)),
    ]


def draw_field(plot: Plot, nanometres: float, amounts: Array) -> None:
    test = slider_colours.wavelengths(np.array([nanometres]))[0]
    marks: list[Mark] = [Area([rectangle((0, 0), (1, 1))], "#000000", theme.current().line, 1)]
    marks += _lamp(0.09, test, f"{nanometres:.0f}\nnm", 0.5)
    for k, (name, amount) in enumerate(zip(LAMP_NAMES.split(), amounts.round(3), strict=True)):
        text = f"{name}\n{signed(100 * amount, 1)}"
        across = 0.22 + 0.11 * k if amount < 0 else 0.62 + 0.14 * k
        marks += _lamp(across, CHANNEL_COLOURS[k], text, 2.5 * abs(amount))
    left, right = _on_screen(nanometres, amounts)
    marks += [Area([arc(_CENTRE, _RADIUS)], left), Area([arc(_CENTRE, _RADIUS, -90, 90)], right)]
    plot.draw(marks)
    plot.set_title(_verdict(nanometres, amounts))
    plot.set_notes(_PALER)
    sides = zip(("test", "lamps"), halves(nanometres, amounts).tolist(), strict=True)
    rows: list[list[str | float]] = [["half", *"XYZ"], *([name, *xyz] for name, xyz in sides)]
    plot.tabulate = lambda: rows
