"""The dialog that lists every data set, and what the user has imported."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QTableWidget, QWidget

from colorlab_gui.core.bundled import credits
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.datasets.registry import DATA_SETS, DataSet
from colorlab_gui.files.measurements import PAIR_COLUMNS
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views import theme
from colorlab_gui.views.widgets.boxes import fill, row
from colorlab_gui.views.widgets.dialogs import TABLES, ask_for_folder, ask_to_open, confirm
from colorlab_gui.views.widgets.table import Cell, Table
from colorlab_gui.views.widgets.text import button, label


def add_data_files(parent: QWidget, session: Session) -> None:
    for path in ask_to_open(
        parent,
        "Add data files",
        {"Data files": [".json", ".txt", ".csv", ".mat", ".onnx"]},
        many=True,
    ):
        session.library.add_data(path)


def import_pairs(parent: QWidget, session: Session) -> None:
    for path in ask_to_open(parent, "Import colour-difference pairs", TABLES):
        session.library.add_pairs(path)


def ask_and_fetch(parent: QWidget, session: Session, wanted: Sequence[DataSet]) -> None:
    wanted = [each for each in wanted if each.can_be_fetched]
    terms = "\n".join(f"{each.name}: {each.citation}. Terms: {each.terms}." for each in wanted)
    if wanted and confirm(
        parent, "Download", f"Download these from their public copies?\n\n{terms}"
    ):
        session.library.fetch(wanted)


def ask_and_remove(parent: QWidget, session: Session, item: Item) -> None:
    if confirm(
        parent,
        "Remove",
        f"Remove {item.name} from ColorLab? Files that you imported it from, and scenes that use it, "
        "are not touched.",
    ):
        session.library.remove(item)


class DataSetsDialog(QDialog):
    """It is not modal, so that a download's progress and Cancel stay within reach."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._session, self._library = session, session.library
        self._subjects: list[DataSet | Item | None] = []
        self.setWindowTitle("Data sets")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.table = Table("Data sets", text_columns=4)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.on_cell_chosen(lambda *_: self._offer())
        self.status = label(
            "ColorLab bundles only what a package ships under permissive terms. Add or download "
            "the rest.",
            "muted",
            wrap=True,
        )
        self._download = button(
            "Download…",
            lambda: ask_and_fetch(self, session, self._wanted()),
            "The chosen set, or all the small ones that are absent.",
        )
        self._remove = button("Remove…", self._remove_chosen, "Remove something that you imported.")
        buttons = row(
            button(
                "Add files…", lambda: add_data_files(self, session), "Install from your own copies."
            ),
            button("Add a folder…", self._add_folder, "Search a folder for known files."),
            self._download,
            button(
                "Import pairs…",
                lambda: import_pairs(self, session),
                f"A table with the columns {PAIR_COLUMNS}.",
            ),
            self._remove,
            None,
            button("Close", self.close),
        )
        fill(self, (self.table, 1), self.status, buttons, spacing=8, margin=10)
        self.resize(1120, 560)
        listen(session.library.changed, self, self._list)
        for signal in (session.notices.problem, session.notices.done):
            signal.connect(self.status.setText)
        self._list()

    def _list(self) -> None:
        rows: list[list[Cell | str]] = []
        self._subjects = []
        for data_set in DATA_SETS:
            state, files = (
                self._library.data.state(data_set),
                ", ".join(Path(each.place).name for each in data_set.files),
            )
            shown = Cell(state, colour="" if state == "installed" else theme.current().warning)
            rows.append(
                [
                    Cell(data_set.name, help=f"Files: {files}"),
                    shown,
                    f"{data_set.content} ({data_set.citation})",
                    data_set.terms,
                ]
            )
            self._subjects.append(data_set)
        for item in self._library.state:
            if item.path:
                rows.append(
                    [item.name, "yours", f"Your {item.kind.name}; commands know it as {item.id}"]
                )
            else:
                rows.append(
                    [
                        item.name,
                        "lent",
                        f"A scene's {item.kind.name}, offered until the window closes",
                    ]
                )
            self._subjects.append(item)
        for name, credit, terms in credits():
            rows.append([Path(name).stem, "bundled", credit, terms])
            self._subjects.append(None)
        self.table.display(["Name", "State", "Content and credit", "Terms"], rows)
        self._offer()

    @property
    def _chosen(self) -> DataSet | Item | None:
        return self._subjects[self.table.currentRow()] if self.table.currentRow() >= 0 else None

    def _wanted(self) -> list[DataSet]:
        small = [each.id for each in DATA_SETS if not each.is_large]
        ids = [self._chosen.id] if isinstance(self._chosen, DataSet) else small
        return [each for each in self._library.data.absent(*ids) if each.can_be_fetched]

    def _offer(self) -> None:
        self._download.setEnabled(bool(self._wanted()))
        self._remove.setEnabled(isinstance(self._chosen, Item))

    def _add_folder(self) -> None:
        for path in ask_for_folder(self, "Add a folder of data sets"):
            self._session.library.add_data(path)

    def _remove_chosen(self) -> None:
        if isinstance(self._chosen, Item):
            ask_and_remove(self, self._session, self._chosen)


def show_data_sets(parent: QWidget, session: Session) -> None:
    dialog = parent.findChild(DataSetsDialog) or DataSetsDialog(parent, session)
    dialog.show()
    dialog.raise_()
