"""The flags that give a dive's conditions."""

from argparse import ArgumentParser, Namespace
from typing import Any

from colorlab_gui.cli.flags import add_flag, given
from colorlab_gui.cli.parsing import complain, finite
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS
from colorlab_gui.core.underwater.conditions import USUAL_FIELD_OF_VIEW, NamedConditions

_WATER = ("optics", "depth", "visibility", "daylight", "backscatter")
_CAMERA = ("pitch", "fov", "exposure", "auto_exposure", "white_balance", "red_filter", "noise")
_STROBE = ("strobe", "strobe_power", "strobe_beam", "strobe_right", "strobe_up")
_METHOD = ("method", "coordinates", "table", "particle_ratio")
_WITHOUT_EFFECT = {
    "scattering": ("table", "particle_ratio"),
    "attenuation": ("visibility", "pitch", "fov", "daylight", *_STROBE, "strobe_light"),
}
# A command that names one of these, or a three-channel method, was written for the paper's formula.
_OF_THE_PAPER = {"backscatter", "table", "particle_ratio", "edges", "coordinates"}
_USUALLY = {
    "optics": "scattering, but attenuation with --no-backscatter, --table, --particle-ratio, "
    "--edges, --coordinates, or a --method other than spectral",
    "visibility": "the water's own. Without --water, the nearest type is taken",
    "pitch": "from EXIF, or else 0",
    "fov": f"from EXIF, or else {USUAL_FIELD_OF_VIEW:g}",
}


def add_condition_flags(parser: ArgumentParser) -> None:
    """Each is None unless it is given."""
    usual, groups = NamedConditions(), []
    titles = "water and light", "camera", "strobe (any of these turns it on)", "method"
    for title, names in zip(titles, (_WATER, _CAMERA, _STROBE, _METHOD), strict=True):
        groups.append(parser.add_argument_group(title))
        for name in names:
            add_flag(
                groups[-1], NamedConditions, name, usually=_USUALLY.get(name, ""), default=None
            )
    _, camera, strobe, method = groups
    add_flag(camera, NamedConditions, "seed", type=int, default=None)
    camera.add_argument(
        "--sensor", help="the camera whose linear, white-balanced responses the pixels are"
    )
    strobe.add_argument(
        "--strobe-light",
        metavar="LIGHT",
        help=f"its spectrum, such as A, LED-B3 or an imported one (default: {usual.strobe_light})",
    )
    method.add_argument(
        "--edges",
        nargs=2,
        type=finite,
        metavar="NM",
        help="of the banded method (default: {:g} {:g})".format(*usual.edges),
    )


def _flag(name: str) -> str:
    return f"--{'no-' * (name == 'daylight')}{name.replace('_', '-')}"


def conditions_from(options: Namespace, catalogue: Catalogue) -> NamedConditions:
    """All but the water and the distance. Flags that have no effect are named on standard error."""
    chosen: dict[str, Any] = given(
        options, *_WATER, *_CAMERA, *_STROBE, *_METHOD, "seed", "sensor", "strobe_light", "edges"
    )
    is_papers = chosen.keys() & _OF_THE_PAPER or chosen.get("method", "spectral") != "spectral"
    optics = chosen.setdefault("optics", "attenuation" if is_papers else "scattering")
    if idle := [_flag(name) for name in _WITHOUT_EFFECT[optics] if name in chosen]:
        complain(f"The {optics} optics takes no notice of {', '.join(idle)}; see --optics.")
    if "edges" in chosen:
        chosen["edges"] = tuple(chosen["edges"])
    if "sensor" in chosen:
        chosen["sensor"] = catalogue[SENSORS][options.sensor].id
    if "strobe_light" in chosen:
        chosen["strobe_light"] = catalogue[LIGHTS][options.strobe_light].id
    chosen["strobe"] = any(name.startswith("strobe") for name in chosen)
    conditions = NamedConditions(**chosen)
    conditions.check_in(catalogue)
    if conditions.is_unlit:
        complain("With --no-daylight and no --strobe there is no light, so the picture is black.")
    return conditions
