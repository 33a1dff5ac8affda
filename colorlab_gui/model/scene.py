"""The whole state of a session as one value: what is saved, restored, undone and taught."""

from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Literal, get_args

from colorlab_gui.core.ellipses.noise import CameraNoise
from colorlab_gui.core.parameters import field_types
from colorlab_gui.model.ellipses.model import EllipsesState
from colorlab_gui.model.gamuts import GamutsState
from colorlab_gui.model.layouts import PageLayout, page_name
from colorlab_gui.model.photo.state import PhotoState
from colorlab_gui.model.pictures.photograph import PhotographState
from colorlab_gui.model.probe.model import ProbeState
from colorlab_gui.model.spectra.state import SpectraState
from colorlab_gui.model.underwater.state import UnderwaterState
from colorlab_gui.model.uniformity.state import UniformityState
from colorlab_gui.model.vision.state import VisionState
from colorlab_gui.model.workspaces import WORKSPACES


@dataclass(frozen=True)
class Scene:
    """Each field is the state of the session's store of the same name."""

    noise: CameraNoise = CameraNoise()
    probe: ProbeState = ProbeState()
    photograph: PhotographState = PhotographState()
    gamuts: GamutsState = GamutsState()
    ellipses: EllipsesState = EllipsesState()
    spectra: SpectraState = SpectraState()
    uniformity: UniformityState = UniformityState()
    underwater: UnderwaterState = UnderwaterState()
    photo: PhotoState = PhotoState()
    layouts: tuple[PageLayout, ...] = ()
    workspace: Literal[
        "gamuts", "ellipses", "spectra", "uniformity", "underwater", "photo", "vision"
    ] = "gamuts"
    vision: VisionState = VisionState()

    @property
    def page(self) -> str:
        """The one on show, such as "spectra/fit"."""
        return page_name(self.workspace, getattr(getattr(self, self.workspace), "page", ""))


def page_names() -> list[str]:
    """All that a layout can name."""
    states = {name: field_types(field_types(Scene)[name]) for name in WORKSPACES}
    return [
        page_name(name, page)
        for name, kinds in states.items()
        for page in get_args(kinds.get("page")) or [""]
    ]


_NAVIGATION = {"workspace", "page"}


def changes(old: Any, new: Any, path: tuple[str, ...] = ()) -> set[tuple[str, ...]]:
    """The paths at which two scenes differ. Being on another page is no change."""
    if old is new or old == new or (path and path[-1] in _NAVIGATION):
        return set()
    if not (is_dataclass(old) and type(old) is type(new)):
        return {path}
    names = (each.name for each in fields(old))
    return {
        found
        for name in names
        for found in changes(getattr(old, name), getattr(new, name), (*path, name))
    }
