"""Asking for files, and for a yes."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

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
TABLES = {"Tables": [".csv", ".tsv", ".txt"]}


def _filters(kinds: Kinds) -> list[str]:
    return [
        f"{name} ({' '.join('*' + each for each in suffixes)})" for name, suffixes in kinds.items()
    ]


def _run(dialog: QFileDialog) -> list[Path]:
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return [Path(each) for each in chosen]


def ask_to_open(parent: QWidget, title: str, kinds: Kinds, *, many: bool = False) -> list[Path]:
    dialog = QFileDialog(parent, title)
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


def confirm(parent: QWidget, action: str, question: str) -> bool:
    box = QMessageBox(
        QMessageBox.Icon.Question, action, question, QMessageBox.StandardButton.Cancel, parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    proceed = box.addButton(action, QMessageBox.ButtonRole.AcceptRole)
    proceed.setAccessibleName(action)
    box.exec()
    box.deleteLater()
    return box.clickedButton() is proceed
