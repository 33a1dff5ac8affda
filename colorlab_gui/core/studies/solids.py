"""Studies of solids and of the bodies of spectral models."""

from collections.abc import Iterator

from colorlab_gui.core.diagrams import DIAGRAMS
from colorlab_gui.core.models import MODELS
from colorlab_gui.core.models.edges import largest_banded_body
from colorlab_gui.core.models.model import Setting
from colorlab_gui.core.models.reach import area_of_all_lights, reach
from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spectra.viewing import viewing
from colorlab_gui.core.studies.study import Study


def _volumes(solid_id: str, *spaces: str) -> Iterator[tuple[str, float]]:
    mesh = SOLIDS[solid_id].mesh(fine=True)
    for space in spaces:
        yield f"volume/{solid_id}/{space}", mesh.volume(SPACES[space])


def _solids() -> Iterator[tuple[str, float]]:
    for solid in SOLIDS:
        if not solid.uses and solid.id not in MODELS:
            yield from _volumes(solid.id, "xyz", "cielab", "prolab")


def _model_bodies() -> Iterator[tuple[str, float]]:
    setting = Setting(viewing("E"))
    for model in MODELS:
        yield from _volumes(model.id, "xyz", "prolab")
    for diagram in DIAGRAMS:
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
    {"volume/luther-nyberg/xyz": 0.418, "volume/luther-nyberg/prolab": 454_000},
)
MODEL_BODIES = Study(
    "model-bodies",
    "Volumes and chromaticity reach of the spectral models, under the equal-energy light",
    _model_bodies,
    {
        "volume/banded/xyz": 0.272,
        "volume/banded/prolab": 250_000,
        "volume/extended-gaussian/xyz": 0.142,
        "volume/extended-gaussian/prolab": 179_000,
        "volume/von-mises/xyz": 0.162,
        "volume/von-mises/prolab": 226_000,
        "volume/wrap-around-gaussian/xyz": 0.181,
        "volume/wrap-around-gaussian/prolab": 258_000,
        "reach/all/xy": 0.334,
        "reach/all/prolab": 2.69,
        "reach/banded/xy": 0.138,
        "reach/banded/prolab": 1.09,
        "reach/von-mises/xy": 0.334,
        "reach/extended-gaussian/xy": 0.334,
    },
    "The volumes published for the extended Gaussian are close to those of the plain one.",
)
