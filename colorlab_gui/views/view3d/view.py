"""A 3D view that the user can orbit, zoom, pan and click."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QWheelEvent

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.errors import InputError
from colorlab_gui.model.store import Field
from colorlab_gui.model.timers import delay
from colorlab_gui.model.viewpoints import PAN, ZOOM, Camera
from colorlab_gui.views import theme
from colorlab_gui.views.view3d.axes import Axes, margins
from colorlab_gui.views.view3d.drawing import RENDERER, RETRY_SECONDS
from colorlab_gui.views.view3d.frame import Frame
from colorlab_gui.views.view3d.gpu import NoOpenGL
from colorlab_gui.views.view3d.items import (
    Arrows,
    Callout,
    Content,
    Lines,
    Overlay,
    Pin,
    Sheet,
    Trail,
)
from colorlab_gui.views.view3d.overlays import (
    is_behind,
    paint_arrows,
    paint_callouts,
    paint_pins,
    paint_trail,
)
from colorlab_gui.views.view3d.projection import Projection
from colorlab_gui.views.view3d.smoothing import Smoothing
from colorlab_gui.views.widgets import keys, painting
from colorlab_gui.views.widgets.figure import Canvas, Hint, Pose, is_drag
from colorlab_gui.views.widgets.lettering import Lettering, draw_text, text_box, wrapped

_DEGREES_PER_PIXEL = 0.4


def help_text() -> str:
    return (
        "Drag or use the arrow keys to orbit. Wheel, pinch or + and − to zoom. "
        f"{keys.named('Ctrl')}-drag or middle-drag to pan. "
        "Click, or press Enter for the middle, to probe; with Shift, for a second colour."
    )


def _cannot_draw(error: NoOpenGL) -> str:
    return f"The 3D view cannot be drawn: {error}."


class View3D(Canvas):
    """`picked` has a ray's start and direction, and whether Shift was down."""

    picked = Signal(object, object, bool)
    usual_shapes = 1.2, 1.2

    def __init__(self, name: str, camera: Field) -> None:
        super().__init__(name)
        self.content = Content()
        self.frame: Frame | None = None
        self.half_size = np.full(3, 3**-0.5)
        self._camera = camera
        self._overlays: Sequence[Overlay] = ()
        self._probe_marks: Sequence[Pin | Trail] = ()
        self._hints: list[Hint] = []
        self._turn = 0.0
        # What the last picture of the bodies was drawn from, and the picture.
        self._picture: tuple[tuple[object, ...], QImage] | None = None
        self._smoothing: Smoothing | None = None
        self._dragged_from: QPointF | None = None
        self._is_click = False
        # Why the last painting on screen showed no bodies.
        self.failure = ""
        self._retry = delay(self, self.update)
        self.setAccessibleDescription(help_text())
        camera.watch(self, lambda _: self.note_move())

    @property
    def camera(self) -> Camera:
        stored = self._camera.value
        return replace(stored, azimuth=stored.azimuth + self._turn)

    def show_content(
        self, content: Content, frame: Frame | None, half_size: Array | None = None
    ) -> None:
        """Without a frame there are no axes, and `half_size` says how large the content is."""
        self.content, self.frame = content, frame
        if frame or half_size is not None:
            self.half_size = frame.half_size if frame else half_size  # type: ignore[assignment]
        self.note_move()

    def show_overlays(self, overlays: Sequence[Overlay]) -> None:
        self._overlays = overlays
        self.update()

    def show_probe(self, overlays: Sequence[Pin | Trail]) -> None:
        self._probe_marks = overlays
        self.update()

    def hints(self) -> list[Hint]:
        return self._hints

    def turn_to(self, degrees: float) -> None:
        """Turn beyond the stored camera, as a turntable does."""
        self._turn = degrees
        self.note_move()

    def animations(self) -> dict[str, Pose]:
        return {"turntable": self._turned}

    @contextmanager
    def _turned(self, fraction: float) -> Iterator[None]:
        resting, self._turn = self._turn, 360 * fraction
        try:
            yield
        finally:
            self._turn = resting

    def projection(self, size: QSize | None = None) -> Projection:
        pixels = np.array((size or self.size()).toTuple(), float)
        return Projection(self.camera, self.half_size, pixels, margins(pixels))

    def data_size(self, size: QSize) -> QSizeF:
        """As seen from the usual height, so that orbiting does not move the panels."""
        pixels, camera = np.array(size.toTuple(), float), self._camera.default
        return QSizeF(*Projection(camera, self.half_size, pixels, margins(pixels)).extent)

    def draw_on_screen(self, painter: QPainter) -> None:
        try:
            self._hints = self._paint(painter, self.size(), self._probe_marks, is_on_screen=True)
            self.failure = ""
        except NoOpenGL as error:
            self.failure, self._smoothing = _cannot_draw(error), None
            if RENDERER.is_recovering:
                self._retry.start(round(1000 * RETRY_SECONDS))
            painter.setPen(painting.qcolour(theme.current().muted))
            text = f"{self.failure}\nSections, plots and numbers still work."
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text
            )

    def draw_figure(self, painter: QPainter, size: QSize, *, with_probe: bool = True) -> None:
        listed = [each for each in self._probe_marks if isinstance(each, Pin) and each.is_small]
        try:
            self._paint(
                painter, size, self._probe_marks if with_probe else listed, is_on_screen=False
            )
        except NoOpenGL as error:
            raise InputError(_cannot_draw(error)) from error

    def _paint(
        self, painter: QPainter, size: QSize, probe: Sequence[Pin | Trail], is_on_screen: bool
    ) -> list[Hint]:
        """Only the bodies are pixels: axes, markers and labels stay vectors in a file."""
        area, projection = QRectF(0, 0, size.width(), size.height()), self.projection(size)
        picture = self._bodies(projection, size, painter.deviceTransform().m11(), is_on_screen)
        axes = Axes(self.frame, projection) if self.frame else None
        painter.save()
        painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if axes:
            axes.paint_lines(painter)
        painting.draw_image(painter, area, picture)
        overlays = [*self._overlays, *probe]
        for arrows in (each for each in overlays if isinstance(each, Arrows)):
            paint_arrows(painter, arrows, projection)
        for trail in (each for each in overlays if isinstance(each, Trail)):
            paint_trail(painter, trail, projection)
        lettering, font = (
            Lettering(painter, area.adjusted(2, 2, -2, -2)),
            theme.font(1.05, bold=True),
        )
        title = wrapped(font, self.title, size.width() - theme.scaled(50), 3)
        # In a view that is higher than its content, the title stays with the content.
        top = max((size.height() - projection.extent[1]) / 2 - theme.scaled(54), 5)
        if title and (box := lettering.free([text_box(font, (theme.scaled(10), top), title)])):
            painter.setFont(font)
            draw_text(painter, box, title, theme.current().text, backed=True, align=0)
        hints = axes.paint_names(lettering) if axes else []
        hidden = [
            each
            for each in probe
            if isinstance(each, Pin)
            and not each.is_small
            and is_behind(each.point, self.content, projection)
        ]
        paint_pins(
            lettering, [each for each in overlays if isinstance(each, Pin)], hidden, projection
        )
        paint_callouts(
            lettering, [each for each in overlays if isinstance(each, Callout)], projection
        )
        if axes:
            axes.paint_numbers(lettering)
        painter.restore()
        return hints

    def resizeEvent(self, _event: object) -> None:
        if self._picture:
            self.note_move()

    def hideEvent(self, _event: object) -> None:
        if self._picture:
            self._picture = self._smoothing = None
            RENDERER.rest()

    @property
    def is_unfinished(self) -> bool:
        return self._smoothing is not None

    def _bodies(
        self, projection: Projection, size: QSize, scale: float, is_on_screen: bool
    ) -> QImage:
        """Software OpenGL draws a moving picture unsmoothed, and smooths it in turns once it rests."""
        key = self.content, projection.matrix.tobytes(), size * scale, theme.current()
        draw = partial(
            RENDERER.render, self.content, size=size * scale, pixel=scale * theme.current().scale
        )
        is_hurried = is_on_screen and self.takes_turns and RENDERER.get().is_software
        if self._picture and self._picture[0] == key and (is_hurried or not self._smoothing):
            return self._picture[1]
        if is_hurried:
            self._smoothing = Smoothing(
                partial(draw, smooth=False), projection.matrix, size * scale
            )
            self._picture = key, self._smoothing.rough
        else:
            self._picture, self._smoothing = (key, draw(projection.matrix, smooth=True)), None
        return self._picture[1]

    def take_turn(self) -> None:
        """Only the last pass of the smoothing needs a painting."""
        if self.is_moving or not (self._smoothing and self._picture):
            return
        try:
            smooth = self._smoothing.step()
        except NoOpenGL:
            self._picture = self._smoothing = None  # the painting will say why
        else:
            if smooth is None:
                self.ask_for_turn()
                return
            self._picture, self._smoothing = (self._picture[0], smooth), None
        self.update()

    def data_rows(self) -> list[list[str | float]]:
        if self.frame is None:
            return []
        bodies = [body for body in self.content.bodies if not isinstance(body, Sheet)]
        drawn = {id(b.points): b for b in bodies if not isinstance(b, Lines) or b.is_cut}
        rows: list[list[str | float]] = [
            ["body", *self.frame.space.cartesian.channels, "R", "G", "B"]
        ]
        for number, body in enumerate(drawn.values(), start=1):
            table = np.hstack([self.frame.from_world(body.points), body.colours])
            rows += [[number, *values] for values in table.tolist()]
        return rows

    def _orbit(self, right: float, down: float) -> None:
        camera = self._camera.value
        elevation = float(np.clip(camera.elevation + down, -90, 90))
        self._camera.set(
            replace(camera, azimuth=(camera.azimuth - right) % 360, elevation=elevation)
        )

    def _zoom(self, factor: float) -> None:
        camera = self._camera.value
        zoom = float(np.clip(camera.zoom * factor, ZOOM.low, ZOOM.high))
        pan = np.clip(np.multiply(camera.pan, zoom / camera.zoom), PAN.low, PAN.high)
        self._camera.set(replace(camera, zoom=zoom, pan=tuple(pan.tolist())))

    def _pick(self, place: QPointF, event: QMouseEvent | QKeyEvent) -> None:
        ray = self.projection().ray(np.array(place.toTuple()))
        self.picked.emit(*ray, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._dragged_from = event.position()
            self._is_click = event.button() == Qt.MouseButton.LeftButton

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged_from is None:
            return
        move = event.position() - self._dragged_from
        if self._is_click and not is_drag(move):
            return
        self._dragged_from, self._is_click = event.position(), False
        is_control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if is_control or event.buttons() & Qt.MouseButton.MiddleButton:
            shift = np.array([move.x(), -move.y()]) * 2 / min(self.width(), self.height())
            pan = np.clip(self._camera.value.pan + shift, PAN.low, PAN.high)
            self._camera.at("pan").set(tuple(pan.tolist()))
        else:
            self._orbit(move.x() * _DEGREES_PER_PIXEL, move.y() * _DEGREES_PER_PIXEL)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._is_click:
            self._pick(event.position(), event)
        self._dragged_from, self._is_click = None, False

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(1.15 ** (event.angleDelta().y() / 120))

    def pinch(self, factor: float, _place: QPointF) -> None:
        self._zoom(factor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        match event.key():
            case key.Key_Left | key.Key_Right:
                self._orbit(5 if event.key() == key.Key_Right else -5, 0)
            case key.Key_Up | key.Key_Down:
                self._orbit(0, 5 if event.key() == key.Key_Down else -5)
            case key.Key_Plus | key.Key_Equal | key.Key_Minus:
                self._zoom(1 / 1.15 if event.key() == key.Key_Minus else 1.15)
            case key.Key_Home:
                self._camera.set(self._camera.default)
            case key.Key_Return | key.Key_Enter:
                self._pick(QRectF(self.rect()).center(), event)
            case _:
                super().keyPressEvent(event)
