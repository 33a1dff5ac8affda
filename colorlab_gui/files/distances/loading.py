"""Reading whatever a range source names, with what the user should know of it."""

from dataclasses import replace
from pathlib import Path

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.imaging.picture import Picture, Pixels
from colorlab_gui.core.underwater.range_maps import (
    RangeMap,
    check_proportions,
    has_proportions,
    measured,
    seems_in_millimetres,
)
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.files.distances import Loaded
from colorlab_gui.files.distances.embedded import embedded_nearness
from colorlab_gui.files.distances.maps import StoredMap, read_map, seabed_metres
from colorlab_gui.files.distances.network import nearness_by_network
from colorlab_gui.files.images import SEABED
from colorlab_gui.files.images.decoded import upright

# In a map with a unit nothing is at no distance, so even a few zeros are probably holes.
_MOST, _SOME = 0.5, 0.02


def with_likely_unit(source: RangeSource, stored: StoredMap) -> tuple[RangeSource, str]:
    """For a map whose unit the user has not given; and a warning, if the unit is a guess."""
    if stored.is_picture or source.is_inverse:
        span = f"{source.near:g} to {source.far:g} m"
        warning = (
            f"The map has no unit, so it is spread from {span}; see --near, --far and --map-unit."
        )
        return replace(source, map_unit="scaled"), warning
    if seems_in_millimetres(stored.values):
        warning = (
            f"As metres the whole map would be capped at {FARTHEST_METRES:g} m, so it is read as "
            "millimetres; see --map-unit."
        )
        return replace(source, map_unit="mm", zero_is_hole=True), warning
    return replace(source, map_unit="m"), ""


def _aligned(stored: StoredMap, picture: Picture, how: str) -> tuple[Pixels, str]:
    values, shape = stored.values, picture.pixels.shape
    if picture.orientation == 1 or stored.is_upright or how == "upright":
        return values, ""
    turned = upright(values, picture.orientation)
    if how == "sensor":
        return turned, ""
    fits, fits_turned = has_proportions(values.shape, shape), has_proportions(turned.shape, shape)
    if fits_turned and not fits:
        return (
            turned,
            "The map lies as the sensor did, so it was turned with the picture; see --map-orientation.",
        )
    doubt = (
        "EXIF turns the picture, and the map's shape does not tell whether it is turned too. It was "
        "taken as upright; see --map-orientation."
    )
    return values, doubt if fits_turned else ""


def _doubts(found: RangeMap, source: RangeSource) -> list[str]:
    doubts = {
        f"{found.capped_share:.0%} of the map is beyond {FARTHEST_METRES:g} m, and is capped there as "
        "open water; see --map-unit.": found.capped_share > _MOST,
        f"{found.zero_share:.0%} of the map is zero, which may mean unknown; see --zero-is-hole.": (
            found.zero_share > (_MOST if source.is_scaled else _SOME)
        ),
        f"{found.hole_share:.0%} of the map is zero or holes, filled from the nearest pixels; see --holes.": (
            found.hole_share > _MOST and source.holes == "nearest"
        ),
    }
    return [words for words, is_due in doubts.items() if is_due]


def load_map(stored: StoredMap, source: RangeSource, picture: Picture) -> Loaded:
    values, turning = _aligned(stored, picture, source.map_orientation)
    check_proportions(values.shape, picture.pixels.shape)
    found = measured(values, source.holes, zero_is_hole=source.zero_is_hole, ceiling=source.ceiling)
    return Loaded(found, tuple(filter(None, [turning, *_doubts(found, source)])))


def load_distances(source: RangeSource, path: Path, picture: Picture) -> Loaded:
    """For the picture that was read from `path`. A network's source must name its file."""
    if source.kind == "map" and source.map_file == SEABED:
        return Loaded(measured(seabed_metres(), "far"))
    if source.kind == "map":
        return load_map(read_map(Path(source.map_file)), source, picture)
    if source.kind == "network" and not source.network_file:
        raise InputError(
            "Depth Anything is not installed. Download it (File → Data sets, or 'colorlab data fetch "
            "depth-anything'), or choose an ONNX file of your own."
        )
    if source.kind == "network":
        return Loaded(nearness_by_network(Path(source.network_file), picture))
    return Loaded(embedded_nearness(path, picture) if source.kind == "embedded" else None)
