"""Lpy's construction for an RGB space."""

import numpy as np

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spaces.lpy import LPY
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.model.photo.construction import CORNERS, Construction
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import floor_terms
from colorlab_gui.views import theme
from colorlab_gui.views.photo.common import PhotoPage
from colorlab_gui.views.plots.marks import Arrow, Dots, Line, Mark, Text
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.plots.probe import mark_probe
from colorlab_gui.views.view3d.controls import add_camera_controls
from colorlab_gui.views.view3d.items import Pin, Trail
from colorlab_gui.views.view3d.solids_view import Layer, SolidsView
from colorlab_gui.views.widgets.primaries import primaries_editor
from colorlab_gui.views.widgets.table import Cell, Table, number


class LpyPage(PhotoPage):
    id = "lpy"
    name = "Lpy"
    caption = (
        "Three unit vectors, each tilted until its height is its luminance, sum to the lightness "
        "axis."
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        form, model = self.form, self.model
        view = SolidsView("Lpy's construction", model.field("camera"), session.probe)
        self.view = self.panel("construction", "Construction", view)
        self.circle = self.panel(
            "circle", "Hue circle", Plot("The hue circle", *floor_terms(LPY), equal=True)
        )
        self.table = self.panel("matrix", "Matrix", Table("Lpy's matrix"), usual=False)
        self.needs(model.construction)
        self.circle.frame((-1.5, 1.5), (-1.5, 1.5))
        self.circle.set_title("Seen down the L axis")
        form.choice(
            "rgb",
            "RGB space",
            {**RGB_STANDARDS, None: "Custom primaries"},
            "Each has an Lpy of its own.",
        )
        form.group(when=lambda state: state.rgb is None).add(
            primaries_editor(model.field("primaries")), "primaries", "Primaries"
        )
        form.note("The frame is then turned about L until yellow, R + G, lies on the y axis.")
        add_camera_controls(form.fold("View"), model.field("camera"))
        model.construction.watch(self, self._draw)
        self.redraw_on(self._mark, session.probe, model.construction)

    def _draw(self, built: Construction) -> None:
        self.conditions.setText(f"White {built.mesh.white_name} · CIE 1931 2°")
        origin, overlays, marks = np.zeros(3), list[Pin | Trail](), list[Mark]()
        overlays.append(Trail(built.circle, built.circle_colours, 2.5))
        marks.append(
            Dots(built.circle[:, 1:], built.circle_colours, 7, ringed=False, series="Hue circle")
        )
        marks.append(
            Line(
                built.corners[[*range(len(CORNERS)), 0], 1:],
                theme.current().muted,
                1.0,
                series="Parallelepiped",
            )
        )
        for index, (name, corner, colour) in enumerate(
            zip(CORNERS, built.corners, built.corner_colours, strict=True)
        ):
            marks.append(
                Arrow(
                    np.array([origin[1:], corner[1:]]), colour, 1.2 if index % 2 else 3, series=name
                )
            )
            outward = corner[1:] / np.linalg.norm(corner[1:])
            marks.append(
                Text(1.28 * outward, f"{name}\n{built.hues[index]:.1f}°", theme.current().text)
            )
            if name in "RGB":
                overlays += [
                    Trail(np.array([origin, corner]), np.array([colour, colour])),
                    Pin(corner, name, colour),
                ]
        top = built.matrix.sum(axis=1)
        overlays += [
            Trail(np.array([origin, top]), np.full((2, 3), 0.6)),
            Pin(top, "R + G + B", "#ffffff"),
        ]
        self.view.display(built.space, [Layer(built.mesh, "translucent")], overlays)
        self.circle.draw(marks)
        rows: list[list[Cell | str]] = [
            [name, *(number(value, 4) for value in line)]
            for name, line in zip("Lpy", built.matrix, strict=True)
        ]
        rows.append([Cell("Tilt from L"), *(number(tilt, 1, "°") for tilt in built.tilts)])
        self.table.display(["Matrix", *"RGB"], rows)

    def _mark(self) -> None:
        if built := self.model.construction.result:

            def project(xyz: Array) -> Array:
                return built.space.from_xyz(xyz, built.mesh.white)[..., 1:]

            mark_probe(self.circle, self.session.probe.marked, project, built.mesh.white)
