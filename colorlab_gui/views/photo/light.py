"""Finding a picture's light from glossy surfaces or from folds."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStackedWidget

from colorlab_gui.core.arrays import Array, unit
from colorlab_gui.core.display import brightest_rgb, display_rgb
from colorlab_gui.core.illumination.folds import FoldEstimate
from colorlab_gui.core.illumination.gloss import PLANE_SPACES, Planes
from colorlab_gui.core.photo.editing import Recolouring
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.tristimulus import chromaticity
from colorlab_gui.core.spaces.white import D65
from colorlab_gui.core.spectra.curves import LIGHTS
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.model.photo.light_search import Finding
from colorlab_gui.model.photo.state import PhotoState
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import plane_axes
from colorlab_gui.views import theme
from colorlab_gui.views.photo.common import PhotoPage, paint_strokes
from colorlab_gui.views.plots.marks import Marker
from colorlab_gui.views.plots.meeting import track_marks
from colorlab_gui.views.plots.plot import Plot
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.items import Body, Cloud, Content, Pin, Surface, Tint, Trail
from colorlab_gui.views.view3d.solids import outline
from colorlab_gui.views.view3d.view import View3D
from colorlab_gui.views.widgets.boxes import column
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, add_saving
from colorlab_gui.views.widgets.swatch import Swatch
from colorlab_gui.views.widgets.table import Cell, Table, number
from colorlab_gui.views.widgets.text import button

_MOST_POINTS, _VERDICT_LINES = 1200, 3


def _meeting_mark(xyz: Array, is_found: bool) -> tuple[str, Array]:
    """Only a meeting that the regions confirm gets the light's name and colour."""
    return ("Light", brightest_rgb(xyz)) if is_found else ("Unconfirmed", np.full(3, 0.5))


def _fan(cloud: Array, normal: Array, along: Array) -> Array:
    """Black, then an arc of unit radius in the plane that spans the region's points and the light."""
    first, second = unit(np.cross(np.cross(normal, along), normal)), unit(np.cross(normal, along))
    least, most = np.percentile(np.arctan2(cloud @ second, cloud @ first), (0.5, 99.5))
    arc = np.linspace(min(least, 0), max(most, 0), 12)[:, None]
    return np.vstack([np.zeros(3), np.cos(arc) * first + np.sin(arc) * second])


def _is_generated(state: PhotoState) -> bool:
    return state.search.subject == "generated"


class FindLightPage(PhotoPage):
    id = "light"
    name = "Find the light"
    caption = (
        "A glossy surface's colours lie in a plane that holds the light; a fold's, on a line. "
        "They meet there."
    )
    export_name = "Save picture"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        model = self.model
        self.picture = self.make_pictures("Marked and corrected")
        self.picture.decoration = self._paint_strokes
        self.planes, self.lines = (
            View3D("The planes", model.field("camera")),
            Plot("The lines", equal=True),
        )
        self._geometry = QStackedWidget()
        for widget in (self.planes, self.lines):
            self._geometry.addWidget(widget)
        self.verdict, self.swatch = self.headline(), Swatch("The light that was found")
        # A longer verdict must not move the picture under the brush.
        self.verdict.setMinimumHeight(_VERDICT_LINES * self.verdict.fontMetrics().lineSpacing() + 4)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.swatch.setFixedHeight(theme.scaled(34))
        self.offer = button(
            "Try a picture on which it works",
            model.show_working_example,
            "Generated glossy balls under a known light, which you can brush yourself.",
        )
        self.panel("pictures", "Pictures", self.picture)
        self.panel("meeting", "Where they meet", self._geometry)
        self.errors = self.panel(
            "errors",
            "Errors",
            Table("Errors of the estimate", size=0.92),
            usual=False,
            when=_is_generated,
        )
        self.needs_photograph(model.generated, model.finding, model.corrected)
        self._add_controls()

        search = model.field("search")
        model.finding.watch(self, self._draw)
        model.corrected.watch(self, self.picture.display)
        search.watch(self, lambda _: self.picture.update())
        self.picture.is_brushing = True
        self.picture.brushed.connect(
            lambda place, is_new: model.mark_region(place, is_new, adds=self.picture.is_adding)
        )
        self.picture.picked.connect(self._probe)

    def _add_controls(self) -> None:
        form, search = self.form, self.model.field("search")
        form.add(column(self.swatch, self.offer), "found", "The light that was found")
        form.choice(
            search.at("subject"),
            "Picture",
            {"generated": "Generated", "photograph": "The photograph"},
            "The generated picture's light is known.",
        )
        add_photograph_chooser(form.group(lambda state: not _is_generated(state)), self.session)
        form.group(_is_generated).choice(
            search.at("light"), "Light", LIGHTS, "The light to be found."
        )
        form.group(_is_generated).slider(search.at("noise"))
        form.button("regions", "Clear the regions", self.model.clear_regions, "Start again.")
        form.note(
            "Each stroke on the first picture is a new region; Shift-drag adds to the last. Keep it "
            "within one surface: a highlight with its surroundings, or a fold from rim to crease."
        )
        marking = form.fold("Brush")
        marking.slider("brush")
        marking.group(_is_generated).button(
            "regions.ready",
            "Restore the ready regions",
            lambda: self.model.marks.set(None),
            "One on each surface.",
        )
        method = form.fold("Method")
        kinds = {"gloss": "Glossy surfaces", "folds": "Folds"}
        method.choice(
            search.at("method"), "Regions are", kinds, "Planes for gloss, lines for folds."
        )
        spaces = {each: SPACES[each].name for each in PLANE_SPACES}
        method.group(lambda state: state.search.method == "gloss").choice(
            search.at("space"), "Planes in", spaces, "CIELAB bends them, and fails."
        )
        models = {each: MODELS[each].name for each in ("von-mises", "extended-gaussian")}
        method.group(lambda state: state.search.method == "folds").choice(
            search.at("model"), "Lines in", models, "A closed model."
        )
        add_saving(form, self.session, self.export)

    def _paint_strokes(
        self, painter: QPainter, index: int, to_view: Callable[[Array], Array]
    ) -> None:
        if index == 0 and (marked := self.model.searched):
            paint_strokes(
                painter, to_view, marked.strokes, max(self.picture.previews[0].size), numbered=True
            )

    def _tell(self, finding: Finding) -> None:
        search, is_found = self.state.search, finding.correction is not None
        self.verdict.setText(finding.verdict)
        self.verdict.setProperty("tone", "" if is_found else "warning")
        self.verdict.style().polish(self.verdict)
        is_example = (search.subject, search.method) == ("generated", "gloss")
        self.offer.setVisible(not (is_found or is_example))
        if finding.estimate and is_found:
            x, y = chromaticity(finding.estimate.xyz)
            self.swatch.display(
                brightest_rgb(finding.estimate.xyz),
                f"The light, roughly: xy {x:.2f}, {y:.2f}"
                if finding.is_rough
                else f"The light: xy {x:.4f}, {y:.4f}",
            )
        else:
            self.swatch.display("", "No light confirmed")

    def _draw(self, finding: Finding) -> None:
        estimate, is_found = finding.estimate, finding.correction is not None
        self._tell(finding)
        rows: list[list[Cell | str]] = [
            [name, *(number(error, 2, "°") for error in errors)]
            for name, errors in finding.errors.items()
        ]
        recovery = Cell(
            "Recovery", help="The angle between the true and the estimated light, in device RGB."
        )
        self.errors.display(
            [
                "Error",
                recovery,
                Cell("Reproduction", help="The angle between their ratio and white."),
            ]
            if rows
            else [],
            rows,
        )
        if isinstance(estimate, Planes):
            self._draw_planes(estimate, list(finding.regions), is_found)
        else:
            self._draw_lines(estimate, list(finding.regions), is_found)
        self._geometry.setCurrentWidget(self.planes if isinstance(estimate, Planes) else self.lines)

    def _draw_planes(self, planes: Planes, numbers: list[int], is_found: bool) -> None:
        clouds = [points[:: 1 + len(points) // _MOST_POINTS] for points in planes.points]
        along = unit(planes.light)
        reach = 1.1 * max((cloud @ along).max() for cloud in clouds)
        fans = [
            0.85 * reach * _fan(*each, along) for each in zip(clouds, planes.normals, strict=True)
        ]
        frame, bodies = Frame.around(planes.space, [*clouds, *fans]), list[Body]()
        for region, cloud, fan in zip(numbers, clouds, map(frame.to_world, fans), strict=True):
            ink, colours = (
                theme.current().series_colour(region - 1),
                display_rgb(planes.space.to_xyz(cloud, D65)),
            )
            faces = np.array([(0, k, k + 1) for k in range(1, len(fan) - 1)])
            bodies += [
                Surface(fan, fan, faces, 0.16, tint=Tint(ink, 1)),
                outline(fan, ink, 1.0),
                Cloud(frame.to_world(cloud), colours, 2.0),
            ]
        line = frame.to_world(np.array([np.zeros(3), reach * along]))
        name, colour = _meeting_mark(planes.xyz, is_found)
        self.planes.title = f"The planes in {planes.space.name}"
        self.planes.show_content(Content(bodies), frame)
        self.planes.show_overlays(
            [Trail(line, np.array([colour, colour]), 2), Pin(line[1], name, colour)]
        )

    def _draw_lines(
        self, estimate: FoldEstimate | None, numbers: list[int], is_found: bool
    ) -> None:
        self.lines.has_axes = estimate is not None
        if estimate is None:
            self.lines.draw([])
            self.lines.set_title("Two or more regions will be drawn here")
            return
        marks = track_marks(
            [f"Region {each}" for each in numbers],
            estimate.tracks,
            estimate.track_xyz,
            estimate.meeting,
        )
        name, colour = _meeting_mark(estimate.xyz, is_found)
        self.lines.draw([*marks, Marker(estimate.meeting.point, colour, name)])
        canonical = MODELS[self.state.search.model].canonical
        assert canonical
        self.lines.name_axes(*plane_axes(canonical))
        self.lines.set_title("Each region's colours lie on a line")
        self.lines.frame_points(np.vstack([*estimate.tracks, estimate.meeting.point]), 0.1)

    def _probe(self, index: int, place: Array, as_second: bool) -> None:
        marked, finding = self.model.searched, self.model.finding.result
        if marked and finding:
            look = (
                Recolouring(finding.correction)
                if index and finding.correction is not None
                else None
            )
            self.probe_pixel(Subject(marked.pyramid, look), place, as_second)
