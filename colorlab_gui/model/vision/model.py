"""The results of the Vision workspace."""

from pathlib import Path

from colorlab_gui.core.imaging.pyramid import Pyramid, Window
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.curves import LIGHTS, Light
from colorlab_gui.model.pictures.photograph import PhotographModel
from colorlab_gui.model.pictures.preview import Preview
from colorlab_gui.model.store import Store
from colorlab_gui.model.tasks import Call, Model, Services
from colorlab_gui.model.vision.adaptation import adapted_charts, adapted_previews
from colorlab_gui.model.vision.deficiency import SeenSolid, seen_previews, seen_solid
from colorlab_gui.model.vision.metamers import MetamerPair, metamer_pair
from colorlab_gui.model.vision.state import VisionState


class VisionModel(Model[VisionState]):
    def __init__(self, services: Services, photograph: PhotographModel) -> None:
        super().__init__(VisionState(), services)
        self.photograph, self.window = photograph, Store(Window(), self)
        self.pair = self.page_task("metamers", self._plan_pair)
        self.adapted = self.page_task("adaptation", self._plan_adapted)
        self.charts = self.page_task(
            "adaptation", lambda: Call(adapted_charts, self._light, self.state.adaptation)
        )
        self.seen = self.page_task("deficiency", self._plan_seen)
        self.solid = self.page_task("deficiency", self._plan_solid)
        self.follow(photograph.loaded, self.window)

    def drafted(self, state: VisionState) -> object:
        return state.adaptation, state.deficiency

    @property
    def _window(self) -> Window:
        return self.drafting.of(self.window.state)

    @property
    def shows_photograph(self) -> bool:
        page, subject = self.state.page, self.state.subject
        return page == "adaptation" or (page, subject) == ("deficiency", "photograph")

    @property
    def pyramid(self) -> Pyramid | None:
        loaded = self.photograph.loaded.result
        return loaded.pyramid if loaded and self.shows_photograph else None

    @property
    def _light(self) -> Light:
        return self.state.adaptation.light.resolved(self.catalogue)

    def _plan_pair(self) -> Call[MetamerPair]:
        chosen, lights = self.state.metamers, self.catalogue[LIGHTS]
        first, second = lights[chosen.first], lights[chosen.second]
        return Call(metamer_pair, chosen.surface, first, second, chosen.unlikeness)

    def _plan_adapted(self) -> Call[list[Preview]] | None:
        pyramid, chosen, window = self.pyramid, self.state.adaptation, self._window
        return Call(adapted_previews, pyramid, self._light, chosen, window) if pyramid else None

    def _plan_seen(self) -> Call[list[Preview]] | None:
        pyramid, deficiency = self.pyramid, self.state.deficiency
        return Call(seen_previews, pyramid, deficiency, self._window) if pyramid else None

    def _plan_solid(self) -> Call[SeenSolid] | None:
        state = self.state
        call = Call(seen_solid, state.deficiency, self.catalogue[SPACES][state.space])
        return call if state.subject == "solid" else None

    def save(self, path: Path) -> None:
        """The photograph as it is seen, at full size."""
        pyramid, state = self.pyramid, self.state
        if pyramid and not self.photograph.loaded.is_pending:
            self.photograph.save(path, lambda _: pyramid.full, state.deficiency.effect, state.gamut)
        else:
            self.services.notices.problem.emit("There is no photograph on show to save.")
