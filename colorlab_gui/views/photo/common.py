"""What the pages of Photo share."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPainterPath, QPainterPathStroker

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.cache import cached
from colorlab_gui.model.photo.state import PhotoState
from colorlab_gui.model.photo.strokes import Stroke
from colorlab_gui.model.photo.subject import Subject
from colorlab_gui.model.session import Session
from colorlab_gui.model.tasks import Task
from colorlab_gui.views import theme
from colorlab_gui.views.page import Page
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.dialogs import IMAGE_OUTPUTS, ask_to_save
from colorlab_gui.views.widgets.lettering import draw_text, text_box
from colorlab_gui.views.widgets.photograph import add_photograph_chooser, locate_button
from colorlab_gui.views.widgets.pictures import PictureView

_SOURCES = {"photograph": "The photograph", "edited": "As edited", "underwater": "Under water"}


class PhotoPage(Page[PhotoState]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.photo)
        self.model = session.photo

    def make_pictures(self, name: str) -> PictureView:
        return PictureView(name, self.model.field("framing"), self.model.window)

    def needs_photograph(self, *tasks: Task[Any]) -> None:
        session = self.session
        self.needs(session.photograph.loaded, *tasks, remedy=locate_button(self, session))

    def add_subject_controls(self) -> None:
        add_photograph_chooser(self.form, self.session)
        self.form.choice(
            "source", "Show", _SOURCES, "As the Edit page, or the Underwater workspace, has it."
        )

    def share_outside(self, solid: str) -> str:
        """A line on how many pixels the solid lacks; empty if none is chosen."""
        task = self.model.outside
        text = (
            f"{task.result:.2%} of the pixels are outside, and shown in magenta."
            if task.is_current
            else task.obstacle or "Counting…"
        )
        remark = " Pointer's table ends at L* 15 and 90, so darker and lighter pixels count too."
        return text + remark * (solid == "pointer") if solid else ""

    def probe_pixel(self, subject: Subject | None, place: Array, as_second: bool) -> None:
        if subject:
            self.session.probe.pick_pixel(lambda: subject.sample_at(place), as_second)

    def export(self) -> None:
        if self.export_name:
            stem = f"{self.session.photograph.shown.path.stem}-{self.id}"
            for path in ask_to_save(self, "Save picture", stem, IMAGE_OUTPUTS):
                self.model.save(path)


@cached
def _outlines(strokes: Sequence[Stroke], corner: Array, scale: float) -> dict[int, QPainterPath]:
    """Of each region. They are kept, since joining strokes takes longer than all else in a painting."""
    regions: dict[int, QPainterPath] = {}
    for stroke in strokes:
        points = corner + scale * np.array(stroke.points).reshape(-1, 2)
        if not len(points):
            continue
        path, stroker = QPainterPath(), QPainterPathStroker()
        path.addPolygon(painting.polygon(np.vstack([points, points[-1] + 0.01])))
        stroker.setWidth(2 * stroke.radius * scale)
        stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
        stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        region = regions.setdefault(stroke.region, QPainterPath())
        region.setFillRule(Qt.FillRule.WindingFill)
        region.addPath(stroker.createStroke(path))
    return {number: region.simplified() for number, region in regions.items()}


def paint_strokes(
    painter: QPainter,
    to_view: Callable[[Array], Array],
    strokes: Sequence[Stroke],
    longer_side: int,
    *,
    numbered: bool,
) -> None:
    """Each region as one outline, so that the pixels under it stay in view."""
    start, end = to_view(np.array([[0, 0], [longer_side, 0]]))
    for number, outline in _outlines(strokes, start, end[0] - start[0]).items():
        colour = theme.current().series_colour(number - 1) if numbered else "#ffffff"
        painter.strokePath(outline, painting.pen("#000000", 3.2))
        painter.strokePath(outline, painting.pen(colour, 1.6))
        if numbered:
            painter.setFont(theme.font(0.9, bold=True))
            corner = np.array(outline.boundingRect().bottomRight().toTuple())
            box = text_box(painter.font(), corner, str(number), (1.5, 1))
            draw_text(painter, box, str(number), colour, backed=True)
