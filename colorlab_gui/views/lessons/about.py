"""What a recorded lesson has besides its steps."""

from base64 import b64encode
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from colorlab_gui.files.lessons import picture_of
from colorlab_gui.model.lessons.documents import Lesson
from colorlab_gui.views.figures.thumbnail import thumbnail
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.figure import Figure
from colorlab_gui.views.widgets.painting import png_bytes
from colorlab_gui.views.widgets.table import Table
from colorlab_gui.views.widgets.text import button, describe, label, text_line


def text_area(name: str, hint: str) -> QPlainTextEdit:
    area = QPlainTextEdit()
    area.setPlaceholderText(hint)
    area.setTabChangesFocus(True)
    describe(area, name)
    return area


def _lines(area: QPlainTextEdit) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, area.toPlainText().splitlines())))


class AboutForm(QWidget):
    def __init__(self, figures: Callable[[], list[Figure]]) -> None:
        """`figures` gives those that the window shows."""
        super().__init__()
        self._figures, self._picture = figures, b""
        self.part, self.summary = text_line(80), text_line(300)
        describe(self.part, "Part", "Lessons with one part stand together on the contents page.")
        describe(self.summary, "Summary", "One sentence, for its card and its handout.")
        self.formulas = text_area("Formulas", "One on each line.")
        self.references = text_area("References", "One on each line.")
        fill(
            self,
            row(
                label("Part"),
                (self.part, 1),
                button("Take the window's picture", self.take_picture),
            ),
            row(label("Summary"), (self.summary, 1)),
            label("Formulas"),
            (self.formulas, 1),
            label("References"),
            (self.references, 1),
            spacing=4,
            margin=8,
        )

    def take_picture(self, *, only_first: bool = False) -> None:
        drawn = [each for each in self._figures() if not isinstance(each, Table)]
        if drawn and not (only_first and self._picture):
            self._picture = png_bytes(thumbnail(drawn[0]))

    def display(self, lesson: Lesson, path: Path) -> None:
        self.part.setText(lesson.part)
        self.summary.setText(lesson.summary)
        self.formulas.setPlainText("\n".join(lesson.formulas))
        self.references.setPlainText("\n".join(lesson.references))
        self._picture = picture_of(path, lesson.picture)

    def entries(self) -> dict[str, Any]:
        """As the fields of a `Lesson`."""
        return {
            "part": self.part.text().strip(),
            "summary": self.summary.text().strip(),
            "formulas": _lines(self.formulas),
            "references": _lines(self.references),
            "picture": b64encode(self._picture).decode(),
        }
