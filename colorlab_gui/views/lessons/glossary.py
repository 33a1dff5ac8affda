"""The glossary with its search box, and text whose terms open it."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QDialog, QLabel, QLineEdit, QTextBrowser, QToolTip, QWidget

from colorlab_gui.files.lessons import glossary, with_terms_linked
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import fill
from colorlab_gui.views.widgets.text import describe, tooltip


class GlossaryDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Glossary")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.search, self.entries = QLineEdit(), QTextBrowser()
        self.search.setPlaceholderText("Search")
        self.search.setClearButtonEnabled(True)
        describe(self.search, "Search the glossary")
        describe(self.entries, "Glossary entries")
        fill(self, self.search, (self.entries, 1), spacing=6, margin=10)
        self.search.textChanged.connect(self._list)
        self.resize(theme.scaled(560), theme.scaled(420))
        self._list("")

    def _list(self, wanted: str) -> None:
        """The term itself comes before those that only mention it."""
        wanted = wanted.casefold()
        found = [each for each in glossary().items() if wanted in " ".join(each).casefold()]
        found.sort(
            key=lambda each: (each[0].casefold() != wanted, wanted not in each[0].casefold())
        )
        self.entries.setHtml(
            "".join(f"<p><b>{escape(term)}</b><br>{escape(meaning)}</p>" for term, meaning in found)
            or "No entry has that."
        )


def show_glossary(parent: QWidget, term: str = "") -> None:
    dialog = parent.findChild(GlossaryDialog) or GlossaryDialog(parent)
    dialog.search.setText(term)
    dialog.show()
    dialog.raise_()


class Prose(QLabel):
    """Wrapped words whose terms are links. The words themselves are never taken for markup."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._words = ""
        self.setAccessibleName(name)
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse
            | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.setFont(theme.font(1.08))
        self.linkActivated.connect(lambda term: show_glossary(self.window(), term))
        self.linkHovered.connect(
            lambda term: QToolTip.showText(QCursor.pos(), tooltip(glossary().get(term, "")), self)
        )

    def display(self, words: str, lead: str = "", linked: set[str] | None = None) -> None:
        """`lead` stands before them in bold. The terms in `linked` have their links already."""
        self._words = f"{lead} {words}".lstrip() * bool(words)
        style = f'<a style="color: {theme.current().accent}; text-decoration: none" '
        html = with_terms_linked(words, str, set() if linked is None else linked)
        self.setText(f"<b>{lead}</b> {html.replace('<a ', style)}" * bool(words))

    def text(self) -> str:
        """As it reads."""
        return self._words
