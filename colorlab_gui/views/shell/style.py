"""The theme's colours on Qt's own widgets: flat, with one radius and one padding."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from colorlab_gui.core.bundled import RESOURCES
from colorlab_gui.views import theme

_DISABLED = "#888888"


def dress(window: QWidget) -> None:
    """Qt polishes every widget anew, which is slow, so it is done only for another theme."""
    if (rules := _shell_rules() + _control_rules()) != window.styleSheet():
        QApplication.setPalette(_palette())
        QApplication.setFont(theme.font())
        window.setStyleSheet(rules)


def _palette() -> QPalette:
    t, role = theme.current(), QPalette.ColorRole
    palette = QPalette(QColor(t.field), QColor(t.panel))
    for roles, colour in (
        ((role.Window, role.ToolTipBase, role.AlternateBase), t.panel),
        ((role.Base, role.Button), t.field),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), t.text),
        ((role.Highlight, role.Accent, role.Link), t.accent),
        ((role.HighlightedText,), t.canvas),
        ((role.PlaceholderText,), t.muted),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(_DISABLED))
    return palette


def _picture(name: str) -> str:
    return f'url("{(RESOURCES / "icons" / f"{name}.svg").as_posix()}")'


def _shell_rules() -> str:
    t = theme.current()
    return f"""
        QMainWindow::separator {{ background: {t.grid}; width: 1px; height: 1px; }}
        QMenuBar {{ border-bottom: 1px solid {t.grid}; }}
        QDockWidget {{
            titlebar-close-icon: {_picture("dock-close")}; titlebar-normal-icon: {_picture("dock-float")};
        }}
        QDockWidget::close-button, QDockWidget::float-button {{ border: 0; padding: 0; icon-size: 14px; }}
        QDockWidget::title {{ background: {t.panel}; padding: 4px 10px; }}
        QToolBar#rail {{ background: {t.panel}; border: 0; border-right: 1px solid {t.grid}; }}
        QToolBar#rail QToolButton {{
            border: 1px solid transparent; border-radius: 6px; margin: 1px 3px; padding: 6px 0;
            min-width: 76px; font-size: 12px; color: {t.muted};
        }}
        QToolBar#rail QToolButton:hover {{ background: {t.grid}; }}
        QToolBar#rail QToolButton:checked {{ background: {t.field}; color: {t.text}; }}
        QToolBar#rail QToolButton:focus {{ border-color: {t.accent}; }}
        QStatusBar {{ border-top: 1px solid {t.grid}; }}
        QStatusBar::item {{ border: 0; }}
        QWidget#canvas {{ background: {t.canvas}; }}
        QScrollArea#controls {{ border: 0; border-left: 1px solid {t.grid}; }}
        QFrame#banner {{ background: {t.field}; border-bottom: 2px solid {t.warning}; }}
        QLabel[tone="muted"] {{ color: {t.muted}; }}
        QLabel[tone="accent"] {{ color: {t.accent}; }}
        QLabel[tone="warning"] {{ color: {t.warning}; }}
        QTabBar::tab {{
            padding: 7px 7px; color: {t.muted}; border: 0; border-bottom: 2px solid transparent;
        }}
        QTabBar::tab:selected {{ color: {t.text}; border-color: {t.accent}; }}
        QTabBar::tab:focus {{ background: {t.field}; }}
        QTabBar QToolButton {{ background: {t.panel}; }}
        QTableView {{ background: transparent; border: 1px solid transparent; }}
        QTableView:focus {{ border-color: {t.line}; }}
        QHeaderView, QTableCornerButton::section {{ background: transparent; border: 0; }}
        QHeaderView::section {{
            background: transparent; color: {t.muted}; border: 0; padding: 2px 3px;
            border-bottom: 1px solid {t.line};
        }}
        QScrollBar {{ background: transparent; border: 0; }}
        QScrollBar:vertical {{ width: 10px; }}
        QScrollBar:horizontal {{ height: 10px; }}
        QScrollBar::handle {{
            background: {t.line}; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 24px;
        }}
        QScrollBar::handle:vertical {{ min-width: 0; }}
        QScrollBar::handle:horizontal {{ min-height: 0; }}
        QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
        QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
        QProgressBar {{ background: {t.field}; border: 0; border-radius: 3px; }}
        QProgressBar::chunk {{ background: {t.accent}; border-radius: 3px; }}
    """


def _control_rules() -> str:
    t, side = theme.current(), theme.scaled(14)
    fields = "QPushButton", "QComboBox", "QLineEdit", "QDoubleSpinBox"

    def each_field(state: str) -> str:
        return ", ".join(name + state for name in fields)

    return f"""
        {each_field("")} {{
            background: {t.field}; border: 1px solid {t.line}; border-radius: 4px; padding: 3px 6px;
        }}
        {each_field(":hover")} {{ border-color: {t.muted}; }}
        {each_field(":focus")}, QPushButton:default {{ border-color: {t.accent}; }}
        {each_field(":disabled")} {{ background: transparent; border-color: {t.grid}; }}
        QDoubleSpinBox {{ padding: 2px 1px; }}
        QDialog QPushButton {{ padding: 4px 12px; }}
        QPushButton:pressed {{ background: {t.grid}; }}
        QComboBox::drop-down {{ border: 0; width: {side + 4}px; }}
        QComboBox::down-arrow {{ image: {_picture("down")}; width: {side}px; height: {side}px; }}
        QCheckBox {{ spacing: 6px; padding: 1px 0; }}
        QCheckBox::indicator {{
            width: {side}px; height: {side}px; background: {t.field};
            border: 1px solid {t.muted}; border-radius: 3px;
        }}
        QCheckBox::indicator:checked {{
            background: {t.accent}; border-color: {t.accent}; image: {_picture(f"tick-{t.name}")};
        }}
        QCheckBox::indicator:focus {{ border-color: {t.text}; }}
        QToolButton#icon {{ border: 1px solid transparent; border-radius: 4px; padding: 2px; }}
        QToolButton#icon:hover {{ background: {t.grid}; }}
        QToolButton#icon:focus {{ border-color: {t.accent}; }}
        QToolButton#corner {{
            background: {t.panel}; border: 1px solid {t.line}; border-radius: 4px; padding: 3px;
        }}
        QPushButton#heading {{
            background: transparent; border: 0; border-top: 1px solid {t.grid}; border-radius: 0;
            padding: 7px 0; text-align: left;
        }}
        QPushButton#heading:hover, QPushButton#heading:focus {{ color: {t.accent}; }}
        QPushButton#chip {{
            background: transparent; color: {t.muted}; border-radius: 9px; padding: 1px 9px;
        }}
        QPushButton#chip:checked {{ background: {t.field}; color: {t.text}; border-color: {t.muted}; }}
        QPushButton#chip:focus {{ border-color: {t.accent}; }}
        QPushButton#card {{ background: {t.panel}; border-color: {t.grid}; border-radius: 8px; }}
        QPushButton#card:hover, QPushButton#card:focus {{ border-color: {t.accent}; }}
    """
