"""colorlab underwater"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from colorlab_gui.cli.dive_flags import add_condition_flags, conditions_from
from colorlab_gui.cli.flags import add_flag, given
from colorlab_gui.cli.parsing import complain, finite
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import Catalogue
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.core.underwater import range_maps
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.medium import how_it_was_fitted, type_with_visibility
from colorlab_gui.core.underwater.range_maps import RangeMap, RangeSource
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS
from colorlab_gui.files.batch.manifest import Entry
from colorlab_gui.files.batch.running import Batch, run_batch
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.images import WRITABLE
from colorlab_gui.files.images.range_maps import read_distance_values
from colorlab_gui.files.images.reading import read_picture
from colorlab_gui.files.images.writing import check_format, save_picture
from colorlab_gui.files.library.library import Library


def _numbers(text: str) -> list[float]:
    return [finite(part) for part in text.split(",")]


def _words(text: str) -> list[str]:
    return (
        list(JERLOV_TYPES) if text.lower() == "all" else [part.strip() for part in text.split(",")]
    )


def add_arguments(parser: ArgumentParser) -> None:
    usual, add = NamedConditions(), parser.add_argument
    parser.epilog = (
        "With several pictures, waters or distances, OUT is a folder, and gets a manifest.json."
    )
    add("inputs", metavar="IN", nargs="+", type=Path, help="pictures, or folders of them")
    add("-o", "--output", metavar="OUT", required=True, help="a picture, or a folder")
    add(
        "--water",
        type=_words,
        action="extend",
        help=f"{', '.join(JERLOV_TYPES)}, an imported one, a list, or all (default: {usual.water})",
    )
    add_flag(
        parser,
        NamedConditions,
        "distance",
        type=_numbers,
        action="extend",
        default=None,
        metavar="N[,N...]",
    )
    add_condition_flags(parser)
    add("--distance-map", metavar="FILE", type=Path, help="PNG, TIFF, NPY or NPZ")
    add_flag(
        parser,
        RangeSource,
        "map_unit",
        default=None,
        help="default: scaled for 8 and 16 bits or with --near or --far, else m. "
        "In cm and mm, zero is a hole",
    )
    add("--gradient", action="store_true", help="distance grows from --near at the bottom to --far")
    for name in ("near", "far"):
        add_flag(parser, RangeSource, name, default=None)
    for name in ("holes", "zero_is_hole"):
        add_flag(parser, RangeSource, name)
    add("--gamut", choices=RGB_STANDARDS, default="srgb", help="of the output (default: srgb)")
    add(
        "--format",
        choices=[each[1:] for each in WRITABLE],
        help="in a folder (default: the input's)",
    )


def _range_source(options: Namespace) -> tuple[RangeSource, RangeMap | None]:
    ends = given(options, "near", "far")
    range_source = RangeSource(holes=options.holes, **ends)
    if options.gradient and options.distance_map:
        raise InputError("Give --gradient or --distance-map, not both.")
    if options.distance and (options.gradient or options.distance_map):
        complain("--distance has no effect beside a map or a gradient.")
    if not options.distance_map:
        if ends and not options.gradient:
            raise InputError("--near and --far need --distance-map or --gradient.")
        return replace(range_source, kind="gradient" if options.gradient else "constant"), None
    values = read_distance_values(options.distance_map)
    unit = options.map_unit or ("scaled" if ends else range_maps.likely_unit(values))
    if unit == "scaled" and not ends and not options.map_unit:
        complain(
            "The map has no unit, so it is spread from 1 to 10 m; see --near, --far and --map-unit."
        )
    zero_is_hole = options.zero_is_hole or unit in ("cm", "mm")
    path = str(options.distance_map.absolute())
    range_source = replace(
        range_source, kind="map", map_file=path, map_unit=unit, zero_is_hole=zero_is_hole
    )
    return range_source, range_maps.measured(values, range_source.holes, zero_is_hole=zero_is_hole)


def _batch(options: Namespace, catalogue: Catalogue) -> Batch:
    conditions = conditions_from(options, catalogue)
    visibility = conditions.scatters and conditions.visibility
    usual = type_with_visibility(visibility) if visibility else conditions.water
    waters = [catalogue[WATERS][water].id for water in options.water or [usual]]
    for water in dict.fromkeys(waters):
        if conditions.scatters and (remark := how_it_was_fitted(catalogue[WATERS][water])):
            complain(remark)
    metres, suffix = (
        options.distance or [conditions.distance],
        f".{options.format}" if options.format else "",
    )
    range_source, measured = _range_source(options)
    return Batch(
        options.inputs,
        Path(options.output),
        conditions,
        waters,
        metres,
        range_source,
        measured,
        options.gamut,
        suffix,
        catalogue,
    )


def run(options: Namespace, library: Library) -> int:
    batch, output = _batch(options, library.catalogue), Path(options.output)
    is_single = len(batch.inputs) == len(batch.variants()) == 1 and not batch.inputs[0].is_dir()
    is_folder = output.is_dir() or options.output.endswith(("/", "\\"))
    if is_single and output.suffix and not is_folder:
        _convert_one(batch, output)
        return 0
    if output.suffix.lower() in WRITABLE and not is_folder:
        raise InputError(f"That makes several pictures, so -o must be a folder, not {output.name}.")
    total, done = len(batch.sources()) * len(batch.variants()), list[Entry]()

    def report(entry: Entry) -> None:
        if entry.error and not (done and done[-1].error == entry.error):
            complain(entry.error)
        done.append(entry)
        if entry.output:
            print(f"[{len(done)}/{total}] {output / entry.output}", flush=True)

    manifest = run_batch(batch, report=report)
    print(f"Made {manifest.made} of {total} pictures; see {output / 'manifest.json'}")
    return 1 if manifest.errors else 0


def _convert_one(batch: Batch, output: Path) -> None:
    (source,), (named,) = batch.inputs, batch.variants()
    conditions = named.resolved(batch.catalogue)
    check_format(output)
    for each in (source, Path(batch.range_source.map_file or source)):
        refuse_to_overwrite(each, output)
    picture = from_camera(read_picture(source), conditions.viewing)
    dive = Dive.over(picture, conditions, batch.range_source, batch.measured)
    losses = save_picture(output, picture, dive.effect(), batch.gamut)
    told = {
        "field of view": picture.field_of_view if named.fov is None else None,
        "tilt": picture.pitch if named.pitch is None else None,
    }
    angles = [
        f"{name} {degrees:.0f}° from EXIF"
        for name, degrees in told.items()
        if named.scatters and degrees is not None
    ]
    print("; ".join([f"Wrote {output}", f"input: {picture.colour_note}", *angles, *losses]))
