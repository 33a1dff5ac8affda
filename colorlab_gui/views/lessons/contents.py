"""The contents page: every lesson's picture under its part, with how far the user has come."""

from functools import partial
from itertools import groupby

from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QImage, QImageReader
from PySide6.QtWidgets import QGridLayout, QProgressBar, QScrollArea, QWidget

from colorlab_gui.files.lessons import COURSE, Outline
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import column, named, row
from colorlab_gui.views.widgets.card import Card
from colorlab_gui.views.widgets.text import button, label, tooltip

_COLUMNS, _CARD_HEIGHT, _WIDEST, _LARGEST_PICTURE = 7, 164, 1560, 2000


def _decoded(png: bytes) -> QImage:
    """A lesson may come from anywhere, so only a small PNG is taken."""
    if not png.startswith(b"\x89PNG"):
        return QImage()
    buffer = QBuffer()
    buffer.setData(QByteArray(png))
    reader = QImageReader(buffer, b"png")
    return reader.read() if 0 < max(reader.size().toTuple()) <= _LARGEST_PICTURE else QImage()


def _heading(lesson: Outline) -> tuple[bool, str]:
    is_own = lesson.path.parent != COURSE
    return (
        is_own,
        f"Yours: {lesson.part}" if is_own and lesson.part else lesson.part or "Your lessons",
    )


class ContentsPage(QScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._model = session.lessons
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        listen(self._model.saved, self, self._list)

    def showEvent(self, _event: object) -> None:
        self._list()

    def _list(self) -> None:
        lessons, place = self._model.outlines(), self.verticalScrollBar().value()
        headings = list(dict.fromkeys(map(_heading, lessons)))
        lessons.sort(key=lambda each: headings.index(_heading(each)))
        parts = [self._head(lessons)]
        for (_, heading), members in groupby(lessons, _heading):
            cards = QWidget()
            grid = QGridLayout(cards)
            grid.setContentsMargins(0, 0, 0, 6)
            for k, lesson in enumerate(members):
                grid.addWidget(self._card(lesson), *divmod(k, _COLUMNS))
            for k in range(_COLUMNS):
                grid.setColumnStretch(k, 1)
            parts += [title := label(heading, wrap=True), cards]
            title.setFont(theme.font(1.2, bold=True))
        content = column(*parts, None, spacing=6, margin=20)
        content.setMaximumWidth(_WIDEST)
        if former := self.takeWidget():
            former.deleteLater()
        self.setWidget(named(row(None, (content, 1000), None, spacing=0), "canvas"))
        self.verticalScrollBar().setValue(place)

    def _is_done(self, lesson: Outline) -> bool:
        return self._model.steps_seen(lesson.path) >= lesson.steps

    def _head(self, lessons: list[Outline]) -> QWidget:
        title, left = label("The course"), [each for each in lessons if not self._is_done(each)]
        title.setFont(theme.font(2, bold=True))
        is_begun = any(self._model.steps_seen(each.path) for each in lessons)
        words = (
            f"You have finished {len(lessons) - len(left)} of {len(lessons)} lessons."
            if is_begun
            else "It needs no knowledge of colour. Each lesson takes about five minutes."
        )
        buttons = [
            button("Continue" if is_begun else "Begin", partial(self._open, each), each.title)
            for each in left[:1]
        ]
        if is_begun:
            buttons.append(button("Forget my progress", self._forget))
        return row(title, (label(words, "muted", wrap=True), 1), *buttons, spacing=16)

    def _card(self, lesson: Outline) -> QWidget:
        seen = min(self._model.steps_seen(lesson.path), lesson.steps)
        remark = f"{seen} of " * (seen > 0) + f"{lesson.steps} step{'s' * (lesson.steps != 1)}"
        remark = "Finished" if self._is_done(lesson) else remark
        card = Card(_decoded(lesson.picture), lesson.title, remark, 50, 8, 1.0)
        card.setToolTip(tooltip(lesson.summary))
        card.clicked.connect(lambda: self._open(lesson))
        bar = QProgressBar()
        bar.setRange(0, max(lesson.steps, 1))
        bar.setValue(seen)
        bar.setTextVisible(False)
        bar.setFixedHeight(6)
        bar.setAccessibleName(f"Progress in {lesson.title}")
        holder = column((card, 1), bar, spacing=3)
        holder.setFixedHeight(_CARD_HEIGHT)
        return holder

    def _open(self, lesson: Outline) -> None:
        """An unfinished lesson goes on from its last step that was seen."""
        seen = self._model.steps_seen(lesson.path)
        self._model.open(lesson.path, 0 if self._is_done(lesson) else max(seen - 1, 0))

    def _forget(self) -> None:
        self._model.forget_progress()
        self._list()
