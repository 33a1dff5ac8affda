"""A lesson's formulas and references."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from colorlab_gui.model.lessons.documents import Lesson
from colorlab_gui.model.lessons.model import LessonsModel
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import fill
from colorlab_gui.views.widgets.text import describe


class FormulasDialog(QDialog):
    """It follows the open lesson."""

    def __init__(self, parent: QWidget, model: LessonsModel) -> None:
        super().__init__(parent)
        self.setWindowTitle("Formulas and references")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.entries = QTextBrowser()
        self.entries.setFont(theme.font(1.08))
        describe(self.entries, "Formulas and references")
        fill(self, self.entries, margin=10)
        self.resize(theme.scaled(640), theme.scaled(420))
        model.watch(self, lambda mark: mark.lesson, self._list)

    def _list(self, lesson: Lesson | None) -> None:
        lists = {"Formulas": lesson.formulas, "References": lesson.references} if lesson else {}
        html = "".join(
            f"<h3>{heading}</h3>" + "".join(f"<p>{escape(each)}</p>" for each in entries)
            for heading, entries in lists.items()
            if entries
        )
        self.entries.setHtml(html or "There are none for this lesson.")


def show_formulas(parent: QWidget, model: LessonsModel) -> None:
    dialog = parent.findChild(FormulasDialog) or FormulasDialog(parent, model)
    dialog.show()
    dialog.raise_()
