"""The glossary, with a search box."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from colorlab_gui.files.lessons import glossary
from colorlab_gui.views.widgets.boxes import fill
from colorlab_gui.views.widgets.text import describe


class GlossaryDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Glossary")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        search, self.entries = QLineEdit(placeholderText="Search"), QTextBrowser()
        describe(search, "Search the glossary")
        describe(self.entries, "Glossary entries")
        fill(self, search, (self.entries, 1), spacing=6, margin=10)
        search.textChanged.connect(self._list)
        self.resize(560, 600)
        self._list("")

    def _list(self, wanted: str) -> None:
        found = {
            term: meaning
            for term, meaning in glossary().items()
            if wanted.casefold() in f"{term} {meaning}".casefold()
        }
        self.entries.setHtml(
            "".join(
                f"<p><b>{escape(term)}</b><br>{escape(meaning)}</p>"
                for term, meaning in found.items()
            )
            or "No entry has that."
        )


def show_glossary(parent: QWidget) -> None:
    dialog = parent.findChild(GlossaryDialog) or GlossaryDialog(parent)
    dialog.show()
    dialog.raise_()
