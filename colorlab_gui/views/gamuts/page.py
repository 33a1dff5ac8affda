"""Solids in 3D, with their section and their measures."""

from PySide6.QtCore import QEasingCurve, QVariantAnimation

from colorlab_gui.core.solids.measures import Measures
from colorlab_gui.model.gamuts import MORPH, GamutsState
from colorlab_gui.model.number_text import significant
from colorlab_gui.model.session import Session
from colorlab_gui.model.store import listen
from colorlab_gui.views.gamuts import controls
from colorlab_gui.views.gamuts.coverage import show_coverage
from colorlab_gui.views.gamuts.panel import GamutPanel
from colorlab_gui.views.gamuts.section import SectionPlot
from colorlab_gui.views.page import Page
from colorlab_gui.views.view3d.controls import Turntable
from colorlab_gui.views.widgets.boxes import named
from colorlab_gui.views.widgets.dialogs import ask_to_save
from colorlab_gui.views.widgets.grid import ViewGrid
from colorlab_gui.views.widgets.table import Cell, Table

_MORPH_MS = 900
_MESH_KINDS = {"PLY": [".ply"], "Binary glTF": [".glb"], "glTF": [".gltf"]}


class GamutsPage(Page[GamutsState]):
    name = "Solids"
    caption = (
        "Sets of colours, to scale. Drag to orbit; click a colour, and Shift-click another to mix."
    )
    export_name = "Export mesh"

    def __init__(self, session: Session) -> None:
        super().__init__(session, session.gamuts)
        self.model = model = session.gamuts
        self._problems = self.headline("warning")
        views = ViewGrid("Solids", lambda index: GamutPanel(model, session.probe, index))
        self.grid = self.panel("solids", "Solids", views, model.arrangement)
        self.section = self.panel(
            "section",
            "Section",
            SectionPlot(session.probe),
            model.arrangement,
            model.cuts,
            usual=False,
            when=lambda state: state.section != "none",
        )
        self.table = self.panel(
            "volumes",
            "Volumes",
            Table("Volumes and coverage"),
            model.arrangement,
            model.measures,
            usual=False,
        )

        controls.add_essentials(self.form, session, self._choose_section)
        self._morph_slider = controls.add_comparison(self.form.fold("Compare spaces"), model)
        controls.add_appearance(self.form.fold("Appearance"))
        controls.add_view(self.form.fold("View"), model)
        self.form.fold("Export").button(
            "export",
            "Export mesh…",
            self.export,
            "Save the solids, in the first space, as PLY or glTF.",
        )

        self.animation = named(QVariantAnimation(self), "morph")
        self.animation.setStartValue(0.0)
        self.animation.setEndValue(1.0)
        self.animation.setDuration(_MORPH_MS)
        self.animation.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._morphing: list[int] = []
        self._spaces = self.state.spaces
        listen(self.animation.valueChanged, self, self._play)
        listen(self.animation.finished, self, self._stop_playing)
        listen(self._morph_slider.track.sliderPressed, self, self._hold_morph)
        model.field("spaces").watch(self, self._spaces_changed)
        model.field("morph").watch(self, lambda morph: self._stop_playing() if morph < 1 else None)
        model.watch(self, _appearance, lambda _: self._draw())
        self.redraw_on(self._draw, model.arrangement, model.cuts)
        model.measures.watch(self, self._tabulate)
        Turntable(self, model.field("turntable"), model.field("camera"), lambda: self.grid.views)

    def _choose_section(self, kind: str) -> None:
        self.model.update(section=kind)
        if kind != "none":
            self.board.choose("section", True)

    def _spaces_changed(self, spaces: tuple[str, ...]) -> None:
        self._stop_playing()
        changed = [k for k in range(len(self.grid.views)) if spaces[k] != self._spaces[k]]
        self._spaces = spaces  # type: ignore[assignment]
        if self.isVisible() and self.state.morph == 1:
            self._morphing = changed
            for index in changed:
                self.grid.views[index].play(0.0)

    def _play(self) -> None:
        for panel in self.grid.views:
            if self.grid.views.index(panel) in self._morphing:
                panel.play(self.animation.currentValue())
                self._morph_slider.display(self.animation.currentValue())

    def _hold_morph(self) -> None:
        if self._morphing:
            self.model.update(morph=self._morph_slider.box.value() * MORPH.scale)

    def _stop_playing(self) -> None:
        self.animation.stop()
        if self._morphing:
            self._morphing = []
            self._morph_slider.display(self.state.morph)
            for panel in self.grid.views:
                panel.play(None)

    def _draw(self) -> None:
        state, model = self.state, self.model
        self.grid.set_count(state.panels)
        for panel in self.grid.views:
            panel.redraw()
        is_stopped = self.animation.state() == QVariantAnimation.State.Stopped
        if self._morphing and is_stopped and model.arrangement.is_current:
            self.animation.start()
        if cut := (model.cuts.result or {}).get(model.spaces[0]):
            self.section.display(cut, hatched=state.mark_beyond_srgb)
        if arrangement := model.arrangement.result:
            self._problems.setText("\n".join(arrangement.problems))
            whites = dict.fromkeys(placed.mesh.white_name for placed in arrangement.placed) or [
                "D65"
            ]
            remark = ", each shown as neutral" if list(whites) != ["D65"] else ""
            self.conditions.setText(f"White {' / '.join(whites)}{remark} · CIE 1931 2°")

    def _tabulate(self, measures: Measures) -> None:
        space = measures.space.name
        volume = Cell(f"Volume in\n{space}", help=f"In cubic units of {space}, with no adaptation.")
        sizes = [Cell(significant(each), each) for each in measures.volumes]
        names = [solid.name for solid in measures.solids]
        show_coverage(self.table, names, volume, sizes, measures.coverage, f"volume in {space}")

    def export(self) -> None:
        for path in ask_to_save(self, "Export mesh", f"solids-{self.state.spaces[0]}", _MESH_KINDS):
            self.model.export_meshes(path)


def _appearance(state: GamutsState) -> tuple[object, ...]:
    """All that changes the bodies; the camera only changes the view of them."""
    return (
        *(state.layers, state.panels, state.spaces, state.morph_from, state.morph, state.section),
        *(
            state.cut_open,
            state.opacity,
            state.grid_lines,
            state.flat_colours,
            state.mark_beyond_srgb,
        ),
    )
