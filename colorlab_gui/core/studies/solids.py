"""Studies of solids and of the bodies of spectral models."""

from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.solids.banded_body import largest_banded_body
from colorlab_gui.core.solids.reach import area_of_all_lights, reach
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.spectral_models import MODELS
from colorlab_gui.core.spectral_models.base import Setting
from colorlab_gui.core.studies.study import Study, Values


def _volumes(solid_id: str, *spaces: str) -> Values:
    mesh = SOLIDS[solid_id].mesh(fine=True)
    for space in spaces:
        yield f"volume/{solid_id}/{space}", mesh.volume(SPACES[space])


def _solids(_catalogue: Catalogue) -> Values:
    for solid in SOLIDS:
        if not solid.uses and solid.id not in MODELS:
            yield from _volumes(solid.id, "xyz", "cielab", "prolab")


def _model_bodies(_catalogue: Catalogue) -> Values:
    setting = Setting(viewing("E"))
    for model in MODELS:
        yield from _volumes(model.id, "xyz", "prolab")
    for diagram in (DIAGRAMS["xy"], DIAGRAMS["prolab"]):
        yield f"reach/all/{diagram.id}", area_of_all_lights(diagram, setting.viewing.white)
        for model in MODELS:
            yield f"reach/{model.id}/{diagram.id}", reach(model, setting, diagram).area
    for space in ("xyz", "prolab"):
        search = largest_banded_body(setting.viewing, SPACES[space])
        yield f"largest-banded/{space}/lower", search.best[0]
        yield f"largest-banded/{space}/upper", search.best[1]
        yield f"largest-banded/{space}/volume", search.best_value


SOLID_VOLUMES = Study(
    "solids",
    "Volumes of the RGB solids, Pointer's gamut and the object solids",
    _solids,
)
MODEL_BODIES = Study(
    "model-bodies",
    "Volumes and chromaticity reach of the spectral models, under the equal-energy light",
    _model_bodies,
    "The volumes published for the extended Gaussian are close to those of the plain one.",
)
