"""colorlab underwater"""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from colorlab_gui.cli import paths
from colorlab_gui.cli.batches import run_and_tell
from colorlab_gui.cli.dive_flags import add_condition_flags, conditions_from
from colorlab_gui.cli.flags import add_flag, number_or_range
from colorlab_gui.cli.parsing import complain
from colorlab_gui.cli.picture_flags import add_picture_flags, read_and_tell
from colorlab_gui.cli.range_flags import add_range_flags, range_source_from, settle_unit
from colorlab_gui.core.compiled import load_meanwhile
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.spaces.rgb import RGB_STANDARDS
from colorlab_gui.core.underwater.conditions import NamedConditions
from colorlab_gui.core.underwater.dive import Dive
from colorlab_gui.core.underwater.medium import how_it_was_fitted
from colorlab_gui.core.underwater.randomising import Randomness, Span
from colorlab_gui.core.underwater.simulation import from_camera
from colorlab_gui.core.underwater.waters import JERLOV_TYPES, WATERS
from colorlab_gui.files.batch.planning import Batch, find_pictures, plan_batch
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.distances.loading import load_distances
from colorlab_gui.files.images import WRITABLE
from colorlab_gui.files.images.options import FileOptions
from colorlab_gui.files.images.writing import check_format, save_picture
from colorlab_gui.files.library.library import Library


def _distances(text: str) -> list[float | tuple[float, float]]:
    return [number_or_range(part) for part in text.split(",")]


def _waters(text: str) -> list[str]:
    types, waters = list(JERLOV_TYPES), list[str]()
    for part in map(str.strip, text.split(",")):
        ends = part.upper().split(":")
        if len(ends) == 2 and set(ends) <= set(types):
            first, last = sorted(map(types.index, ends))
            waters += types[first : last + 1]
        else:
            waters += types if part.lower() == "all" else [part]
    return waters


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)/(\d+)", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ArgumentTypeError(f"'{text}' is not K/N with K from 1 to N, such as 2/4")
    return int(match[1]), int(match[2])


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    parser.epilog = (
        "With several pictures, waters or distances, OUT is a folder, and gets a manifest.json.\n"
        "A number may be a range, as in --depth 2:20 --pitch -30:10, from which each variant draws its own."
    )
    add("inputs", metavar="IN", nargs="+", help="pictures, or folders of them")
    add(
        "-o",
        "--output",
        metavar="OUT",
        type=paths.place,
        required=True,
        help="a picture, or a folder",
    )
    add(
        "--water",
        type=_waters,
        action="extend",
        help=f"{', '.join(JERLOV_TYPES)}, an imported one, a list, a run such as IB:3C, or all "
        f"(default: {NamedConditions.water})",
    )
    usually = f"a HEIC portrait's own depth, or else {NamedConditions.distance:g}"
    add_flag(
        parser,
        NamedConditions,
        "distance",
        usually=usually,
        type=_distances,
        action="extend",
        default=None,
        metavar="N[,N...]",
    )
    add("--gamut", choices=RGB_STANDARDS, default="srgb", help="of the output (default: srgb)")
    add_picture_flags(parser)
    add_condition_flags(parser)
    add_range_flags(parser)
    sets = parser.add_argument_group("data sets")
    sets.add_argument(
        "--format",
        choices=[each[1:] for each in WRITABLE],
        help="in a folder (default: the input's)",
    )
    add_flag(
        sets,
        Randomness,
        "variants",
        usually="1 with a range, else every water at every distance",
        type=int,
    )
    add_flag(sets, Randomness, "strobe_share", usually="as --strobe has it")
    sets.add_argument(
        "--shard", type=_shard, metavar="K/N", help="make only the Kth of N shares of the pictures"
    )
    sets.add_argument(
        "--resume",
        action="store_true",
        help="keep what is made already. After a run that was cut short, this is the default",
    )


def _batch(options: Namespace, library: Library) -> Batch:
    catalogue = library.catalogue
    conditions, spans = conditions_from(options, catalogue)
    waters = [catalogue[WATERS][water].id for water in options.water or [conditions.water]]
    for water in dict.fromkeys(waters):
        if conditions.scatters and (remark := how_it_was_fitted(catalogue[WATERS][water])):
            complain(remark)
    metres = options.distance or [conditions.distance]
    if any(isinstance(each, tuple) for each in metres):
        if len(metres) > 1:
            raise InputError("--distance takes a list or one range, not both.")
        spans, metres = [Span("distance", *metres[0]), *spans], [conditions.distance]
    variants = options.variants or int(bool(spans) or options.strobe_share is not None)
    source = range_source_from(options, library)
    batch = Batch(
        paths.expanded(options.inputs),
        Path(options.output),
        conditions,
        waters,
        metres,
        source,
        options.gamut,
        f".{options.format}" if options.format else "",
        catalogue,
        Randomness(variants, conditions.seed, tuple(spans), options.strobe_share),
        options.shard or (1, 1),
        options.resume,
        conditions.scatters and source.kind == "constant" and not options.distance,
        FileOptions(options.full_scale, options.keep_location),
    )
    if source.kind != "map":
        return batch
    if not batch.map_folder:
        return replace(batch, range_source=settle_unit(source, options, options.distance_map))
    # One unit serves a whole folder: that of its first map which can be read.
    for path in (each for maps in (find_pictures(batch, ())[1] or {}).values() for each in maps):
        with suppress(InputError):
            return replace(batch, range_source=settle_unit(source, options, path))
    return batch


def run(options: Namespace, library: Library) -> int:
    batch, output = _batch(options, library), Path(options.output)
    load_meanwhile()
    is_single = len(batch.inputs) == len(batch.variants()) == 1 and not batch.inputs[0].is_dir()
    is_folder = output.is_dir() or options.output.endswith(("/", "\\"))
    if is_single and output.suffix and not is_folder:
        _convert_one(batch, output)
        return 0
    if output.suffix.lower() in WRITABLE and not is_folder:
        raise InputError(f"That makes several pictures, so -o must be a folder, not {output.name}.")
    return run_and_tell(batch)


def _convert_one(batch: Batch, output: Path) -> None:
    ((entry,),) = plan_batch(replace(batch, shard=(1, 1)), {}).entries.values()
    if entry.error:
        raise InputError(entry.error)
    (path,), named, source = batch.inputs, entry.conditions, entry.range_source
    conditions = named.resolved(batch.catalogue)
    check_format(output)
    for each in (path, Path(source.map_file or path)):
        refuse_to_overwrite(each, output)
    picture = from_camera(read_and_tell(path, batch.file_options.full_scale), conditions.viewing)
    loaded = load_distances(source, path, picture)
    for warning in loaded.warnings:
        complain(warning)
    dive = Dive(picture, conditions, source, loaded.found)
    losses = save_picture(
        output, picture, dive.effect(), batch.gamut, keep_location=batch.file_options.keep_location
    )
    told = {
        "field of view": picture.field_of_view if named.fov is None else None,
        "tilt": picture.pitch if named.pitch is None else None,
    }
    remarks = [
        f"{name} {degrees:.0f}° from EXIF"
        for name, degrees in told.items()
        if named.scatters and degrees is not None
    ]
    if source.kind != "constant":
        own = " from the picture's own depth" * (source.kind == "embedded")
        remarks.append(f"distances{own}: {dive.distances.description()}")
    if entry.variant:
        drawn = (f"{span.name} {getattr(named, span.name):g}" for span in batch.randomness.spans)
        remarks.append(
            ", ".join([f"drawn: water {named.water}", *drawn, *["strobe"] * named.strobe])
        )
    print("; ".join([f"Wrote {output}", f"input: {picture.colour_note}", *remarks, *losses]))
