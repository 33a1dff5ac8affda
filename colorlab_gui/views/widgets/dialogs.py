"""Asking for files, and for a yes."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from colorlab_gui.files.colours import PALETTE_SUFFIXES
from colorlab_gui.files.text.workbooks import WORKBOOK_SUFFIXES

Kinds = Mapping[str, Iterable[str]]
"""Names of file types, each with its extensions."""

IMAGE_OUTPUTS = {
    "PNG": [".png"],
    "JPEG": [".jpg", ".jpeg"],
    "TIFF": [".tif", ".tiff"],
    "WebP": [".webp"],
    "AVIF": [".avif"],
}
CSV = {"CSV": [".csv"]}
TABLES = {"Tables": [".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES]}
COLOUR_LISTS = {"Colours": [*TABLES["Tables"], *PALETTE_SUFFIXES]}


def _filters(kinds: Kinds) -> list[str]:
    return [
        f"{name} ({' '.join('*' + each for each in suffixes)})" for name, suffixes in kinds.items()
    ]


def _run(dialog: QFileDialog) -> list[Path]:
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return [Path(each) for each in chosen]


def ask_to_open(
    parent: QWidget, title: str, kinds: Kinds, *, many: bool = False, folder: str = ""
) -> list[Path]:
    dialog = QFileDialog(parent, title, folder)
    dialog.setFileMode(
        QFileDialog.FileMode.ExistingFiles if many else QFileDialog.FileMode.ExistingFile
    )
    dialog.setNameFilters([*_filters(kinds), "All files (*)"])
    return _run(dialog)


def ask_for_folder(parent: QWidget, title: str) -> list[Path]:
    dialog = QFileDialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _run(dialog)


def ask_to_save(parent: QWidget, title: str, stem: str, kinds: Kinds) -> list[Path]:
    """One path or none. The dialog itself adds the extension, so that it can warn of overwriting."""
    suffixes = dict(
        zip(_filters(kinds), (next(iter(each)) for each in kinds.values()), strict=True)
    )
    dialog = QFileDialog(parent, title)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    first = next(iter(suffixes.values()))
    dialog.setDefaultSuffix(first)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile("".join("-" if each in '/\\:*?"<>|' else each for each in stem) + first)
    return _run(dialog)


def ask(parent: QWidget, title: str, question: str, *answers: str) -> str:
    """The answer that was chosen, or nothing for Cancel. Enter gives the first."""
    box = QMessageBox(
        QMessageBox.Icon.Question, title, question, QMessageBox.StandardButton.Cancel, parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.button(QMessageBox.StandardButton.Cancel).setAccessibleName("Cancel")
    roles = QMessageBox.ButtonRole
    buttons = [
        box.addButton(each, roles.DestructiveRole if k else roles.AcceptRole)
        for k, each in enumerate(answers)
    ]
    for each, answer in zip(buttons, answers, strict=True):
        each.setAccessibleName(answer.rstrip("…"))
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return next((answers[k] for k, each in enumerate(buttons) if box.clickedButton() is each), "")


def confirm(parent: QWidget, action: str, question: str) -> bool:
    return bool(ask(parent, action, question, action))
