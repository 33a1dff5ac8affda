"""What every view of data can do: draw itself at any size, and give its numbers."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter


class Figure:
    """A mixin for widgets. The window finds figures by this class, and exports them."""

    is_vector = False

    def draw_figure(self, painter: QPainter, size: QSize) -> None:
        """Paint the whole view as if its widget had this size."""
        raise NotImplementedError

    def data_rows(self) -> list[list[str | float]]:
        """A header and rows; none where the figure has no numbers of its own."""
        return []
