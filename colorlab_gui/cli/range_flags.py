"""The flags that say where a picture's distances come from."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from dataclasses import replace
from pathlib import Path

from colorlab_gui.cli import paths
from colorlab_gui.cli.flags import add_flag, flag_of, given
from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.files.distances.loading import with_likely_unit
from colorlab_gui.files.distances.maps import read_map
from colorlab_gui.files.library.datasets.registry import DEPTH_NETWORK
from colorlab_gui.files.library.library import Library
from colorlab_gui.files.text.numbers import read_fraction

_OF_A_MAP = ("map_kind", "map_unit", "map_scale", "map_orientation")


def _fraction(text: str) -> float:
    try:
        return read_fraction(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from error


def add_network_flags(parser: _ActionsContainer) -> None:
    parser.add_argument(
        "--model",
        metavar="FILE.onnx",
        help=f"a network that gives inverse depth, or {DEPTH_NETWORK} once it is fetched",
    )
    for name in ("near", "far"):
        add_flag(parser, RangeSource, name, default=None)


def network_file(model: str, library: Library) -> str:
    """Empty for the published one, if it is not installed."""
    return library.data.network_file() if model == DEPTH_NETWORK else str(Path(model).absolute())


def add_range_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("a distance for each pixel")
    group.add_argument(
        "--distance-map",
        metavar="FILE|FOLDER",
        type=paths.one_file,
        help="PNG, TIFF, NPY, NPZ, PFM or PGM. In a folder, each picture's is found by its name",
    )
    add_flag(group, RangeSource, "map_kind", default=None)
    usually = "scaled for 8 and 16 bits or with --near or --far, else m. In cm, mm and counts, zero is a hole"
    add_flag(group, RangeSource, "map_unit", usually=usually, default=None)
    group.add_argument(
        "--map-scale",
        type=_fraction,
        metavar="METRES_PER_COUNT",
        help="such as 0.001, or 1/256 for KITTI; it sets --map-unit counts",
    )
    add_flag(group, RangeSource, "map_orientation", default=None)
    for name in ("holes", "zero_is_hole"):
        add_flag(group, RangeSource, name)
    group.add_argument(
        "--gradient", action="store_true", help="distance grows from --near at the bottom to --far"
    )
    add_network_flags(group)


def range_source_from(options: Namespace, library: Library) -> RangeSource:
    """A map's unit may be left for `settle_unit`."""
    ends, of_map = given(options, "near", "far"), given(options, *_OF_A_MAP)
    source = RangeSource(holes=options.holes, **ends)
    chosen = [name for name in ("gradient", "distance_map", "model") if getattr(options, name)]
    if len(chosen) > 1:
        raise InputError(f"Give {' or '.join(flag_of(each) for each in chosen)}, not both.")
    if options.distance and chosen:
        complain("--distance has no effect beside a map or a gradient.")
    if ends and not chosen:
        raise InputError("--near and --far need --distance-map, --gradient or --model.")
    if options.model:
        return replace(source, kind="network", network_file=network_file(options.model, library))
    if not options.distance_map:
        if of_map:
            complain(f"{', '.join(map(flag_of, of_map))}: no effect without --distance-map.")
        return replace(source, kind="gradient" if options.gradient else "constant")
    unit = "counts" if options.map_scale is not None else "scaled" if ends else "m"
    source = replace(
        source,
        **{"map_unit": unit} | of_map,
        kind="map",
        map_file=str(options.distance_map.absolute()),
    )
    if (options.map_scale is None) == (source.map_unit == "counts"):
        raise InputError("--map-scale goes with --map-unit counts, and with no other unit.")
    if (
        source.is_inverse
        and source.map_unit != "scaled"
        and of_map.keys() & {"map_unit", "map_scale"}
    ):
        raise InputError("An inverse map has no unit: it runs from --far to --near.")
    if ends and not source.is_scaled:
        complain("--near and --far have no effect on a map that has a unit.")
    is_counted = not source.is_scaled and source.map_unit != "m"
    return replace(source, zero_is_hole=options.zero_is_hole or is_counted)


def settle_unit(source: RangeSource, options: Namespace, first_map: Path) -> RangeSource:
    """A map that cannot be read fails here, before anything is made."""
    stored = read_map(first_map)
    if given(options, "map_unit", "map_scale", "near", "far"):
        return source
    source, warning = with_likely_unit(source, stored)
    if warning:
        complain(warning)
    return source
