"""Every space against every measure, with the evidence for the chosen cell."""

import math

from PySide6.QtCore import Qt

from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.core.studies.uniformity import CAM16_REMARK
from colorlab_gui.core.uniformity.evidence import COM_WEIGHTS
from colorlab_gui.files.measurements import PAIR_COLUMNS
from colorlab_gui.model.session import Session
from colorlab_gui.model.terms import SCORES
from colorlab_gui.model.uniformity.scoreboard import LINE_GRADES, Measure, Scoreboard
from colorlab_gui.model.uniformity.state import UniformityState
from colorlab_gui.views import theme
from colorlab_gui.views.library.data_sets import import_pairs, show_data_sets
from colorlab_gui.views.library.missing import MissingData
from colorlab_gui.views.page import Page
from colorlab_gui.views.uniformity.evidence import EvidenceView
from colorlab_gui.views.widgets.boxes import row
from colorlab_gui.views.widgets.dialogs import CSV, ask_to_save
from colorlab_gui.views.widgets.table import Cell, Table
from colorlab_gui.views.widgets.text import button

_GROUPS = {
    "overview": "Overview",
    "visual": "Visual differences",
    "hue": "Hue linearity",
    "ellipses": "Ellipses",
    "all": "All",
}
_KINDS = {"visual": ("STRESS",), "hue": ("SD", "D0", "distance"), "ellipses": ("LU", "ratio", "GU")}
_HUE_SETS = ("hung-berns", "ebner-fairchild", "xiao")
_NEEDS = {"visual": tuple(COM_WEIGHTS), "hue": _HUE_SETS, "ellipses": ("luo-rigg",)}
_NEEDS["all"] = sum(_NEEDS.values(), ())


class ScoreboardPage(Page[UniformityState]):
    id = "scoreboard"
    name = "Scoreboard"
    caption = (
        "Lower is better; published figures are in brackets. Click a heading to sort, a cell for "
        "its evidence."
    )
    export_name = "Export scores"

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.uniformity)
        self.model = model = session.uniformity
        form = self.form
        form.choice(
            "columns", "Measures", _GROUPS, "Which columns to show; the export has them all."
        )
        form.varying(
            lambda state: state.columns,
            lambda own, group: own.add(MissingData(session, _NEEDS.get(group, ()))),
        )
        form.choice(
            "reference",
            "Compare with",
            SPACES,
            "On visual data, ▲ is significantly better than this space and ▼ worse (F-test, 5%).",
        )
        form.check(
            "every_space", "Every space", "Also the other RGB spaces, the cylinders, IPT and ICtCp."
        )
        self.explanation = form.note(tone="")
        self._resume = button("Finish scoring", model.scores.repeat, "The scoring was stopped.")
        form.add(row((self._resume, 1)))
        files = form.fold("Data and export")
        files.button(
            "export",
            "Export scores…",
            self.export,
            "Every score as CSV, with the published figures and the F-test.",
        )
        files.button(
            "import",
            "Import pairs…",
            lambda: import_pairs(self, session),
            f"Your own visual data, with the columns {PAIR_COLUMNS}.",
        )
        files.button(
            "data-sets",
            "Data sets…",
            lambda: show_data_sets(self.window(), session),
            "Credits, terms and downloads.",
        )

        self.table = self.panel("scores", "Scores", Table("Scoreboard", size=0.88))
        self.evidence = self.panel(
            "evidence", "Evidence", EvidenceView(session.probe), model.evidence_plot
        )
        self.table.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.table.setSortingEnabled(True)
        self._shown: list[int] = []
        self.table.on_cell_chosen(self._choose)
        model.evidence_plot.watch(self, self.evidence.display)
        model.watch(
            self, lambda state: (state.columns, state.reference), lambda _: self._tabulate()
        )
        model.watch(self, lambda state: (state.space, state.measure), lambda _: self._mark_choice())
        self.redraw_on(self._tabulate, model.board, model.scores)

    def _is_shown(self, measure: Measure, board: Scoreboard) -> bool:
        group = self.state.columns
        if group != "overview":
            return group == "all" or measure.kind in _KINDS[group] or measure.kind == "U"
        # One column stands for each kind: the largest set of pairs, and the first of the others.
        alike = [each for each in board.measures if each.kind == measure.kind]
        return (
            measure.kind not in ("D0", "distance")
            and measure == alike[-1 if measure.kind == "STRESS" else 0]
        )

    def _tabulate(self) -> None:
        self._resume.setVisible(self.model.scores.is_stuck)
        if (board := self.model.board.state) is None:
            return
        self._shown = [
            k for k, measure in enumerate(board.measures) if self._is_shown(measure, board)
        ]
        header = [
            Cell(board.measures[k].heading, help=SCORES[board.measures[k].kind].meaning)
            for k in self._shown
        ]
        rows = [
            [
                Cell(space.name if space else "CIEDE2000"),
                *(self._cell(board, space, k) for k in self._shown),
            ]
            for space in board.spaces
        ]
        self.table.display(["Space", *header], rows)
        self._mark_choice()

    def _cell(self, board: Scoreboard, space: Space | None, place: int) -> Cell:
        if space not in board.scores:
            return Cell("…", colour=theme.current().muted)
        measure, value = board.measures[place], board.scores[space][place]
        if not math.isfinite(value):
            return Cell("")
        best = min(scores[place] for own, scores in board.scores.items() if own or space is None)
        if measure.kind == "lines":
            return Cell(LINE_GRADES[int(value)], bold=value == 0)
        printed = measure.published(space.id if space else "ciede2000")
        mark = ("▼ ", "", "▲ ")[
            board.verdict(space, place, self.catalogue[SPACES][self.state.reference]) + 1
        ]
        text = f"{mark}{value:.{2 if measure.kind in _KINDS['hue'] else 1}f}" + f" ({printed})" * (
            printed is not None
        )
        help_text = f"Computed {value:.2f}" + f"; published {printed}" * (printed is not None)
        return Cell(text, value, help=help_text, bold=value == best and space is not None)

    def _choose(self, row: int, column_index: int) -> None:
        if board := self.model.board.state:
            space = board.spaces[row]
            measure = (
                board.measures[self._shown[column_index - 1]].id
                if column_index
                else self.state.measure
            )
            self.model.update(space=space.id if space else None, measure=measure)

    def _mark_choice(self) -> None:
        state, measure, board = self.state, self.model.chosen_measure, self.model.board.state
        is_disputed = state.space == "cam16-ucs" and measure.kind in ("U", "H")
        heading = measure.heading.replace("\n", " ")
        self.explanation.setText(
            f"{heading}\n{SCORES[measure.kind].meaning}" + f" {CAM16_REMARK}" * is_disputed
        )
        if board:
            ids, shown = (
                [space.id if space else None for space in board.spaces],
                [board.measures[k] for k in self._shown],
            )
            if state.space in ids and measure in shown:
                self.table.choose(ids.index(state.space), shown.index(measure) + 1)

    def export(self) -> None:
        for path in ask_to_save(self, "Export scores", "scoreboard", CSV):
            self.model.export_scores(path)
