"""A figure as an image, or as the bytes of a PNG, SVG or PDF file."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, QSize, QSizeF
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from colorlab_gui.core.errors import InputError
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.painting import png_bytes

_SCREEN_DPI = 96


def _layout_size(figure: Figure, size: QSize) -> tuple[QSize, float]:
    """A larger picture has larger type and lines, in proportion, as it would on a finer screen."""
    shown = figure.widget.size()
    scale = max(1.0, min(size.width() / shown.width(), size.height() / shown.height()))
    return QSize(*(int(side / scale + 0.999) for side in (size.width(), size.height()))), scale


def figure_image(figure: Figure, size: QSize) -> QImage:
    logical, scale = _layout_size(figure, size)
    image = QImage(size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        figure.draw_figure(painter, logical)
    return image


def figure_bytes(figure: Figure, suffix: str, size: QSize) -> bytes:
    if suffix == ".png":
        return png_bytes(figure_image(figure, size))
    if suffix not in (".svg", ".pdf") or not figure.is_vector:
        raise InputError(
            f"This view can be saved as .png{', .svg or .pdf' * figure.is_vector}, not as '{suffix}'."
        )
    buffer, (logical, _) = QBuffer(), _layout_size(figure, size)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    device: QSvgGenerator | QPdfWriter
    if suffix == ".svg":
        device = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        device.setOutputDevice(buffer)
        device.setSize(logical)
        device.setViewBox(QRect(0, 0, logical.width(), logical.height()))
    else:
        device = QPdfWriter(buffer)
        device.setPageSize(
            QPageSize(
                QSizeF(logical) / _SCREEN_DPI,
                QPageSize.Unit.Inch,
                "",
                QPageSize.SizeMatchPolicy.ExactMatch,
            )
        )
        device.setPageMargins(QMarginsF())
    device.setResolution(_SCREEN_DPI)
    with QPainter(device) as painter:
        figure.draw_figure(painter, logical)
    return bytes(buffer.data().data())
