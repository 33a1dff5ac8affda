"""A ColorChecker whose patches show each method beside the exact answer."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.display import display_rgb
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.underwater.conditions import METHOD
from colorlab_gui.model.probe.sample import curve, sample
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import MEAN_ERROR
from colorlab_gui.model.underwater.checker import Checker
from colorlab_gui.views.plots.marks import Area, Mark, Text, rectangle
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.underwater import controls
from colorlab_gui.views.underwater.common import UnderwaterPage
from colorlab_gui.views.widgets.painting import ink_on
from colorlab_gui.views.widgets.table import Cell, Table, number, term_cell

_COLUMNS, _ROWS, _SIDE = 6, 4, 0.94


class CheckerPage(UnderwaterPage):
    id = "checker"
    name = "Chart"
    caption = (
        "A ColorChecker: the upper half of each patch is exact. Below it stand the three methods, with their "
        "errors."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.warn_of_darkness()
        form = self.form
        controls.add_water(form, self.model)
        controls.add_distance(form)
        controls.add_depth(form)
        controls.add_lights(form, self.model)
        controls.add_camera(form)
        controls.add_optics(form)
        options = form.fold("The methods' options")
        controls.add_coordinates(options)
        controls.add_edges(options)
        self.chart = self.panel("chart", "Chart", Plot("ColorChecker under water", equal=True))
        self.table = self.panel("errors", "Errors", Table("Errors on the ColorChecker", size=0.92))
        self.chart.hide_axes()
        self.chart.usual_shapes = _COLUMNS / _ROWS, _COLUMNS / _ROWS
        self.chart.tabulate = self._rows
        self.chart.frame((-0.04, _COLUMNS), (-0.04, _ROWS))
        self.needs(self.model.checker)
        self.model.checker.watch(self, self._draw)
        self.chart.picked.connect(self._probe)

    def _draw(self, checker: Checker) -> None:
        marks: list[Mark] = []
        exact, width = display_rgb(checker.exact), _SIDE / len(checker.by_method)
        shown = {method: display_rgb(xyz) for method, xyz in checker.by_method.items()}
        for patch, name in enumerate(checker.names):
            left, bottom = patch % _COLUMNS, _ROWS - 1 - patch // _COLUMNS
            marks.append(
                Area([rectangle((left, bottom), (left + _SIDE, bottom + _SIDE))], exact[patch])
            )
            marks.append(
                Text(
                    (left + _SIDE / 2, bottom + 0.71),
                    name.split(" (")[0],
                    ink_on(exact[patch]),
                    width=_SIDE,
                )
            )
            for place, (method, colours) in enumerate(shown.items()):
                start = left + place * width
                marks.append(
                    Area(
                        [rectangle((start, bottom), (start + width, bottom + _SIDE / 2))],
                        colours[patch],
                    )
                )
                marks.append(
                    Text(
                        (start + width / 2, bottom + 0.16),
                        f"{checker.errors[method][patch]:.1f}",
                        ink_on(colours[patch]),
                        width=width,
                    )
                )
        self.chart.draw(marks)
        rows = [
            [
                Cell(f"{METHOD.options[method]} ({side})"),
                number(errors.mean(), 2),
                number(errors.max(), 2),
                Cell(checker.names[errors.argmax()]),
            ]
            for side, (method, errors) in zip(
                ("left", "middle", "right"), checker.errors.items(), strict=True
            )
        ]
        self.table.display(
            [
                "Method",
                term_cell(MEAN_ERROR),
                "Largest",
                "Worst patch",
            ],
            rows,
        )

    def _rows(self) -> list[list[str | float]]:
        rows: list[list[str | float]] = [["patch", "method", "X", "Y", "Z", "CIEDE2000"]]
        if checker := self.model.checker.result:
            for patch, name in enumerate(checker.names):
                rows.append([name, "exact", *checker.exact[patch].tolist(), 0.0])
                rows += [
                    [name, method, *xyz[patch].tolist(), float(checker.errors[method][patch])]
                    for method, xyz in checker.by_method.items()
                ]
        return rows

    def _probe(self, point: Array, as_second: bool) -> None:
        if (checker := self.model.checker.result) is None:
            return
        (across, up), (x, y) = np.divmod(np.clip(point, 0, (_COLUMNS - 0.01, _ROWS - 0.01)), 1)
        patch, conditions = int((_ROWS - 1 - up) * _COLUMNS + across), checker.conditions
        methods = list(checker.by_method.values())
        xyz = (
            checker.exact
            if y > _SIDE / 2
            else methods[min(int(x / _SIDE * len(methods)), len(methods) - 1)]
        )
        surface = checker.reflectances[patch]
        curves = (
            curve(f"{checker.names[patch]} in air", surface),
            curve(f"At {conditions.distance:g} m", conditions.seen(surface, conditions.distance)),
        )
        self.session.probe.pick_pixel(lambda: sample(xyz[patch], D65, "D65", *curves), as_second)
