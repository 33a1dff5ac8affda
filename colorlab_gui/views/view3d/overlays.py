"""What is painted over a 3D view's bodies: markers, lines and names."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from colorlab_gui.core.arrays import Array, join
from colorlab_gui.core.geometry.rays import ray_hits
from colorlab_gui.views import theme
from colorlab_gui.views.view3d.items import Arrows, Callout, Content, Pin, Surface, Trail, is_kept
from colorlab_gui.views.view3d.projection import Projection
from colorlab_gui.views.widgets import painting
from colorlab_gui.views.widgets.lettering import Lettering, box_beside, draw_text, wrapped

# A colour that was picked on a surface lies this near it, since the mesh's faces are flat.
_ON_THE_SURFACE = 0.015
# From above the horizontal to below it, on the right, where no axis has its numbers.
_CALLOUT_DEGREES = -30, 40


def is_behind(point: Array, content: Content, projection: Projection) -> bool:
    """Whether an opaque surface, or the face of its cut, lies between the point and the eye."""
    pixel = projection.to_pixels(point)
    if not np.isfinite(pixel).all():
        return False
    origin, direction = projection.ray(pixel)
    reach = float((point - origin) @ direction) - _ON_THE_SURFACE

    def is_kept_at(distance: float) -> bool:
        return bool(is_kept(origin + distance * direction, content.cut))

    for body in content.bodies:
        if isinstance(body, Surface) and body.opacity == 1:
            hits = ray_hits(body.points, body.faces, origin, direction)
            before = [hit.distance for hit in hits if hit.distance < reach]
            if any(map(is_kept_at, before)) or (len(before) % 2 and is_kept_at(reach)):
                return True
    return False


def paint_trail(painter: QPainter, trail: Trail, projection: Projection) -> None:
    painting.draw_ribbon(painter, projection.to_pixels(trail.points), trail.colours, trail.width)


def paint_arrows(painter: QPainter, arrows: Arrows, projection: Projection) -> None:
    tails, tips = projection.to_pixels(arrows.ends) @ (1, 1j)
    lengths = np.abs(tails - tips)
    with np.errstate(all="ignore"):
        back = (tails - tips) / lengths * np.minimum(0.5 * lengths, theme.scaled(6))
    strokes = np.array([tails, tips, tips + back * (1 + 0.5j), tips, tips + back * (1 - 0.5j)]).T
    for stroke, colour in zip(strokes[lengths > 1], arrows.colours[lengths > 1], strict=True):
        line = painting.polygon(join(stroke.real, stroke.imag))
        for ink, width in ((theme.current().text, 2.2), (colour, 1.4)):
            painter.setPen(painting.pen(ink, width))
            painter.drawPolyline(line)


def paint_pins(
    lettering: Lettering, pins: Sequence[Pin], hidden: Sequence[Pin], projection: Projection
) -> None:
    """All markers first, so that none covers another's label."""
    places = [projection.to_pixels(pin.point) for pin in pins]
    for pin, place in sorted(zip(pins, places, strict=True), key=lambda each: not each[0].is_small):
        if pin.colour is not None:
            painting.draw_marker(
                lettering.painter, place, pin.colour, is_hidden=pin in hidden, is_small=pin.is_small
            )
            lettering.reserve_marker(place)
    for pin, place in zip(pins, places, strict=True):
        ink = theme.current().muted if pin in hidden else theme.current().text
        if pin.text and pin.colour is not None:
            lettering.name_marker(place, pin.text, ink, is_small=pin.is_small)
        elif pin.text and np.isfinite(place).all():
            box = box_beside(theme.font(0.8), place, pin.text, np.array([0, -1]), 4)
            lettering.write(theme.font(0.8), [box], pin.text, ink, backed=True)


def paint_callouts(
    lettering: Lettering, callouts: Sequence[Callout], projection: Projection
) -> None:
    """The widest solid is named highest."""
    painter, font, bounds = lettering.painter, theme.font(0.92, bold=True), lettering.bounds
    seen = {}
    for each in callouts:
        pixels = projection.to_pixels(each.points)
        within = (pixels >= (bounds.left(), bounds.top())) & (
            pixels <= (bounds.right(), bounds.bottom())
        )
        if within.all(axis=1).any():
            seen[each] = pixels[within.all(axis=1)]
    angles = np.radians(np.linspace(*_CALLOUT_DEGREES, len(seen)))
    for each, angle in zip(
        sorted(seen, key=lambda each: -seen[each][:, 0].max()), angles, strict=True
    ):
        outward = np.array([np.cos(angle), np.sin(angle)])
        foot = seen[each][(seen[each] @ outward).argmax()]
        clear = max((pixels @ outward).max() for pixels in seen.values()) - foot @ outward
        place = foot + (clear + theme.scaled(16)) * outward
        text = wrapped(font, each.text, max(bounds.right() - place[0], theme.scaled(90)))
        first = lettering.inside(
            box_beside(font, place, text, np.array([1, 0]), 4).adjusted(0, 0, 4, 0)
        )
        steps = sorted(range(-30, 31), key=abs)
        if box := lettering.free(first.translated(0, step * theme.scaled(10)) for step in steps):
            end = QPointF(box.left() - 3, box.center().y())
            for ink, width in ((theme.current().canvas, 3.0), (each.colour, 1.2)):
                painter.setPen(painting.pen(ink, width))
                painter.setBrush(painting.qcolour(ink))
                painter.drawLine(QPointF(*foot), end)
                painter.drawEllipse(QPointF(*foot), 2, 2)
            painter.setFont(font)
            draw_text(painter, box, text, each.colour, backed=True, align=0)
