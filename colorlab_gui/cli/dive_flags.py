"""The flags that give a dive's conditions."""

from argparse import ArgumentParser, Namespace
from typing import Any, get_args

from colorlab_gui.cli.flags import add_flag, flag_of, given, number_or_range
from colorlab_gui.cli.parsing import complain, finite
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spectra.curves import LIGHTS, SENSORS
from colorlab_gui.core.underwater.conditions import USUAL_FIELD_OF_VIEW, NamedConditions
from colorlab_gui.core.underwater.randomising import Span, Varied

_WATER = ("optics", "depth", "visibility", "daylight", "backscatter")
_CAMERA = ("pitch", "fov", "exposure", "auto_exposure", "white_balance", "red_filter", "noise")
_STROBE = ("strobe", "strobe_power", "strobe_beam", "strobe_right", "strobe_up")
_METHOD = ("method", "coordinates", "table", "particle_ratio")
_WITHOUT_EFFECT = {
    "scattering": ("table", "particle_ratio"),
    "attenuation": ("visibility", "pitch", "fov", "daylight", *_STROBE, "strobe_light"),
}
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
            ranged: dict[str, Any] = {"type": number_or_range} if name in get_args(Varied) else {}
            add_flag(
                groups[-1],
                NamedConditions,
                name,
                usually=_USUALLY.get(name, ""),
                default=None,
                **ranged,
            )
    _, camera, strobe, method = groups
    add_flag(
        camera,
        NamedConditions,
        "seed",
        type=int,
        default=None,
        help="of the noise, and of random conditions (default: 0)",
    )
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


def conditions_from(options: Namespace, catalogue: Catalogue) -> tuple[NamedConditions, list[Span]]:
    """All but the distances and the list of waters; and the flags that were given as ranges.

    Flags that have no effect are named on standard error.
    """
    chosen: dict[str, Any] = given(
        options, *_WATER, *_CAMERA, *_STROBE, *_METHOD, "seed", "sensor", "strobe_light", "edges"
    )
    spans = [
        Span(name, *chosen[name])
        for name in get_args(Varied)
        if isinstance(chosen.get(name), tuple)
    ]
    chosen |= {span.name: (span.low + span.high) / 2 for span in spans}
    if "sensor" in chosen:
        chosen["sensor"] = catalogue[SENSORS][options.sensor].id
    if "strobe_light" in chosen:
        chosen["strobe_light"] = catalogue[LIGHTS][options.strobe_light].id
    conditions = NamedConditions.chosen(**chosen)
    conditions.check_in(catalogue)
    idle = [name for name in _WITHOUT_EFFECT[conditions.optics] if name in chosen]
    idle += ["strobe_share"] * (options.strobe_share is not None and not conditions.scatters)
    # An axial map needs the field of view in either optics.
    if idle := [name for name in idle if (name, options.map_kind) != ("fov", "axial")]:
        flags = ", ".join(flag_of("no_" * (name == "daylight") + name) for name in idle)
        complain(f"The {conditions.optics} optics takes no notice of {flags}; see --optics.")
    if conditions.is_unlit and options.strobe_share != 1:
        complain("With --no-daylight and no --strobe there is no light, so the picture is black.")
    return conditions, spans
