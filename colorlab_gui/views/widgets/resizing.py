"""Pictures at the size of the screen's pixels, with their light kept."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColorSpace, QImage, QPaintEngine, QPainter

from colorlab_gui.views.widgets import painting

# Enlarged this far, pixels are shown as the squares that they are.
_SQUARES_FROM = 3


def resized(image: QImage, size: QSize) -> QImage:
    """In linear light. Qt's painter would average the sRGB codes, which darkens fine detail."""
    kinds, spaces = QImage.Format, QColorSpace.NamedColorSpace
    wide = image.convertToFormat(
        kinds.Format_RGBA64 if image.hasAlphaChannel() else kinds.Format_RGBX64
    )
    wide.setColorSpace(QColorSpace(spaces.SRgb))
    wide.convertToColorSpace(QColorSpace(spaces.SRgbLinear))
    wide = wide.scaled(
        size, Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
    )
    wide.convertToColorSpace(QColorSpace(spaces.SRgb))
    return wide.convertToFormat(image.format())


class TrueImage:
    """Draws an image so that nothing else resamples it. The last result is kept."""

    def __init__(self, image: QImage) -> None:
        self._image = image
        self._last: tuple[tuple[QRect, QSize], QImage] | None = None
        # Whether the last drawing was a draft.
        self.is_rough = False

    def draw(
        self,
        painter: QPainter,
        box: QRectF,
        visible: QRectF,
        *,
        may_draft: Callable[[], bool] = lambda: False,
    ) -> None:
        """`box` is the place of the whole image, of which only `visible` is worked on.

        `may_draft` is asked if the image has to be resized.
        """
        image, to_device, self.is_rough = self._image, painter.deviceTransform(), False
        across, down = image.width() / box.width(), image.height() / box.height()
        shown = box.intersected(visible).translated(-box.topLeft())
        part = QRectF(
            shown.x() * across, shown.y() * down, shown.width() * across, shown.height() * down
        )
        source = part.toAlignedRect().intersected(image.rect())
        if source.isEmpty():
            return
        corner = box.topLeft() + QPointF(source.x() / across, source.y() / down)
        place = QRectF(corner.x(), corner.y(), source.width() / across, source.height() / down)
        pixels = to_device.mapRect(place).toRect()
        are_squares = pixels.width() >= _SQUARES_FROM * source.width()
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)
        if are_squares and painter.paintEngine().type() == QPaintEngine.Type.Raster:
            painter.drawImage(place, image, source)
            return
        key = source, pixels.size().expandedTo(QSize(1, 1))
        if self._last is None or self._last[0] != key:
            if may_draft():
                # To reduce, the nearest pixels are rough, but they average nothing and lose no light.
                is_enlarged = pixels.width() > 1.2 * source.width()
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, is_enlarged)
                self.is_rough = True
                painter.drawImage(place, image, source)
                return
            cut = image if source == image.rect() else image.copy(source)
            is_copied = are_squares or cut.size() == key[1]
            self._last = key, cut.scaled(key[1]) if is_copied else resized(cut, key[1])
        painting.draw_image(painter, to_device.inverted()[0].mapRect(QRectF(pixels)), self._last[1])
