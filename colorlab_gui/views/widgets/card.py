"""A button that is a picture over a name."""

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy

from colorlab_gui.views import theme
from colorlab_gui.views.widgets.lettering import draw_text, text_box, wrapped
from colorlab_gui.views.widgets.resizing import TrueImage


class Card(QPushButton):
    """`foot` is the height that its words have, and `margin` the room around it all."""

    def __init__(
        self, picture: QImage, name: str, remark: str, foot: int, margin: int, size: float = 1.1
    ) -> None:
        super().__init__()
        self._picture = None if picture.isNull() else TrueImage(picture)
        self._shape, self._foot, self._margin, self._size = (
            QSizeF(picture.size()),
            foot,
            margin,
            size,
        )
        self.setObjectName("card")
        self.setAccessibleName(name)
        self.setAccessibleDescription(remark)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        margin, colours = self._margin, theme.current()
        room = QRectF(self.rect()).adjusted(margin, margin, -margin, -margin)
        words = QRectF(room.left(), room.bottom() - self._foot, room.width(), self._foot)
        place = QRectF(room.topLeft(), QSizeF(room.width(), max(room.height() - self._foot - 8, 1)))
        fitted = self._shape.scaled(place.size(), Qt.AspectRatioMode.KeepAspectRatio)
        box = QRectF(place.topLeft(), fitted)
        box.moveCenter(place.center())
        with QPainter(self) as painter:
            if self._picture:
                self._picture.draw(painter, box, box)
            for font, text, ink in (
                (theme.font(self._size, bold=True), self.accessibleName(), colours.text),
                (theme.font(self._size / 1.1), self.accessibleDescription(), colours.muted),
            ):
                lines = wrapped(font, text, room.width(), 2)
                painter.setFont(font)
                draw_text(painter, words, lines, ink, align=0)
                words.setTop(words.top() + text_box(font, (0, 0), lines).height() + 2)
