"""Neutral greys, light and dark: a tinted surround would change the colours on show."""

from dataclasses import dataclass, replace
from functools import cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from colorlab_gui.core.bundled import RESOURCES

_PRESENTING_SCALE = 1.55
_TEXT_PIXELS = 13


@dataclass(frozen=True)
class Theme:
    canvas: str
    panel: str
    field: str
    line: str
    grid: str
    text: str
    muted: str
    accent: str
    warning: str
    # Curves that stand for no colour of their own; also told apart by readers who confuse red and green.
    series: tuple[str, ...]
    scale: float = 1.0

    def series_colour(self, index: int) -> str:
        return self.series[index % len(self.series)]


THEMES = {
    "dark": Theme(
        *("#2b2b2b", "#353535", "#424242", "#555555", "#414141", "#ececec", "#b0b0b0"),
        accent="#6aa9e9",
        warning="#f2b85c",
        series=(
            *("#56b4e9", "#f0a020", "#2fc79b", "#e58fc0", "#f0e442"),
            *("#f2703c", "#a99af5", "#c8c8c8", "#9ccc52", "#4fd8e0"),
        ),
    ),
    "light": Theme(
        *("#f4f4f4", "#e6e6e6", "#fcfcfc", "#b4b4b4", "#dadada", "#1b1b1b", "#565656"),
        accent="#1f66b3",
        warning="#9a4a00",
        series=(
            *("#0072b2", "#d08400", "#00875f", "#c0569a", "#8c8400"),
            *("#d04a00", "#6a52cc", "#555555", "#5a9216", "#0097a7"),
        ),
    ),
}
_current = THEMES["dark"]


def current() -> Theme:
    return _current


def font(relative_size: float = 1.0, *, bold: bool = False) -> QFont:
    chosen = QApplication.font()
    chosen.setPixelSize(round(_TEXT_PIXELS * relative_size * _current.scale))
    chosen.setBold(bold)
    return chosen


def scaled(pixels: float) -> int:
    return round(pixels * _current.scale)


def apply(name: str, *, presenting: bool = False) -> None:
    """Views read the theme as they are built, so the window rebuilds them afterwards."""
    global _current
    _current = theme = replace(THEMES[name], scale=_PRESENTING_SCALE if presenting else 1.0)
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.field), QColor(theme.panel))
    for roles, colour in (
        ((role.Window, role.ToolTipBase, role.AlternateBase), theme.panel),
        ((role.Base, role.Button), theme.field),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), theme.text),
        ((role.Highlight, role.Accent, role.Link), theme.accent),
        ((role.HighlightedText,), theme.canvas),
        ((role.PlaceholderText,), theme.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#888888"))
    QApplication.setPalette(palette)
    QApplication.setFont(font())


def style_sheet() -> str:
    t = _current
    return f"""
        QMainWindow::separator {{ background: {t.line}; width: 1px; height: 1px; }}
        QSplitter::handle {{ background: {t.grid}; }}
        QToolBar#rail {{ background: {t.panel}; border: 0; border-right: 1px solid {t.line}; }}
        QToolBar#rail QToolButton {{
            border: 1px solid transparent; border-radius: 6px; margin: 1px 3px; padding: 7px 0;
            min-width: 74px; font-size: 12px; color: {t.muted};
        }}
        QToolBar#rail QToolButton:hover {{ background: {t.grid}; }}
        QToolBar#rail QToolButton:checked {{ background: {t.field}; color: {t.text}; }}
        QToolBar#rail QToolButton:focus {{ border-color: {t.accent}; }}
        QStatusBar {{ border-top: 1px solid {t.line}; }}
        QStatusBar::item {{ border: 0; }}
        QWidget#canvas {{ background: {t.canvas}; }}
        QScrollArea#controls {{ border: 0; border-left: 1px solid {t.line}; }}
        QFrame#banner {{ background: {t.field}; border-bottom: 2px solid {t.warning}; }}
        QLabel[tone="muted"] {{ color: {t.muted}; }}
        QLabel[tone="accent"] {{ color: {t.accent}; }}
        QLabel[tone="warning"] {{ color: {t.warning}; }}
        QTabBar#pages::tab {{
            padding: 6px 11px; color: {t.muted}; border: 0; border-bottom: 2px solid transparent;
        }}
        QTabBar#pages::tab:selected {{ color: {t.text}; border-color: {t.accent}; }}
        QTabBar#pages::tab:focus {{ background: {t.field}; }}
        QTableView {{ background: transparent; border: 1px solid transparent; }}
        QTableView QScrollBar {{ background: {t.panel}; }}
        QTableView:focus {{ border-color: {t.line}; }}
        QHeaderView, QTableCornerButton::section {{ background: transparent; border: 0; }}
        QHeaderView::section {{
            background: transparent; color: {t.muted}; border: 0; padding: 2px 3px;
            border-bottom: 1px solid {t.line};
        }}
    """


@cache
def _icon(name: str, colour: str) -> QIcon:
    source = (RESOURCES / "icons" / f"{name}.svg").read_text("utf-8")
    pixmap = QPixmap(128, 128)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(source.replace("currentColor", colour).encode()).render(
            painter, QRectF(pixmap.rect())
        )
    return QIcon(pixmap)


def icon(name: str) -> QIcon:
    return _icon(name, _current.text)
