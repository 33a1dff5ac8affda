"""Where the start page's pictures lead."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from colorlab_gui.model.ellipses.model import EllipsesState
from colorlab_gui.model.gamuts import PRESETS
from colorlab_gui.model.layouts import Showing, page_name
from colorlab_gui.model.session import Session


@dataclass(frozen=True)
class Destination:
    """Its picture is resources/start/ID.png."""

    id: str
    name: str
    invitation: str
    go: Callable[[Session], object]


def _go_to(session: Session, workspace: str, page: str = "") -> None:
    session.lessons.leave()
    usual = Showing(session.layouts, page_name(workspace, page))
    usual.update(panels=None, maximised="", controls=None)
    session.go_to(workspace, page)


def _show_solid(preset: str, session: Session) -> None:
    _go_to(session, "gamuts")
    session.gamuts.use_preset(PRESETS[preset])


def _show_ellipses(session: Session) -> None:
    _go_to(session, "ellipses")
    session.ellipses.set(EllipsesState(spaces=("xyy", "cielab")))


def _begin_course(session: Session) -> None:
    session.go_to_start(contents=True)


DESTINATIONS = (
    Destination(
        "srgb",
        "The sRGB solid",
        "All that an ordinary screen can show",
        partial(_show_solid, "srgb"),
    ),
    Destination(
        "object",
        "The D65 object solid",
        "All that a surface can be in daylight",
        partial(_show_solid, "object"),
    ),
    Destination(
        "luther-nyberg",
        "The Luther–Nyberg body",
        "The shape that the eye gives to reflectances",
        partial(_show_solid, "luther-nyberg"),
    ),
    Destination("ellipses", "MacAdam's ellipses", "Colours that look the same", _show_ellipses),
    Destination(
        "spectrum",
        "Spectral sliders",
        "Shape a spectrum, and see its colour",
        partial(_go_to, workspace="spectra", page="models"),
    ),
    Destination(
        "underwater",
        "Put a photograph under water",
        "Choose the water, the depth and the light",
        partial(_go_to, workspace="underwater", page="photograph"),
    ),
    Destination("course", "The course", "Learn step by step, with live figures", _begin_course),
)
