"""colorlab distance"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

import numpy as np

from colorlab_gui.cli import paths
from colorlab_gui.cli.flags import add_flag, given
from colorlab_gui.cli.parsing import complain
from colorlab_gui.cli.picture_flags import read_and_tell
from colorlab_gui.cli.range_flags import add_network_flags, network_file
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.underwater.distances import Distances
from colorlab_gui.core.underwater.estimates import Nearness, estimated
from colorlab_gui.core.underwater.range_sources import RangeSource
from colorlab_gui.core.underwater.sea import FARTHEST_METRES
from colorlab_gui.files.disk import refuse_to_overwrite
from colorlab_gui.files.distances.embedded import has_embedded_depth
from colorlab_gui.files.distances.loading import load_distances
from colorlab_gui.files.distances.maps import check_map_format, write_map
from colorlab_gui.files.distances.marks import read_marks
from colorlab_gui.files.images.options import FileOptions
from colorlab_gui.files.library.library import Library


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = (
        "Without --model, a HEIC portrait's own depth is used. Marks set the scale of either.\n"
        "Open water is written as 200 m."
    )
    parser.add_argument("photograph", metavar="PHOTO", type=paths.one_file)
    parser.add_argument(
        "-o",
        "--output",
        metavar="MAP.tif",
        type=paths.path,
        required=True,
        help="TIFF, NPY or PFM, in float metres",
    )
    parser.add_argument(
        "--marks",
        metavar="FILE.csv",
        type=paths.one_file,
        help="the columns x,y,metres, in pixels from the upright picture's top left; 'open' is open water",
    )
    add_flag(parser, FileOptions, "full_scale")
    add_network_flags(parser)


def _source(options: Namespace, library: Library) -> RangeSource:
    source = RangeSource("painted", **given(options, "near", "far"))
    if options.model:
        return replace(source, kind="network", network_file=network_file(options.model, library))
    if has_embedded_depth(options.photograph):
        return replace(source, kind="embedded")
    if not options.marks:
        raise InputError(
            f"{options.photograph.name} has no depth of its own, so give --marks or --model."
        )
    return source


def run(options: Namespace, library: Library) -> int:
    check_map_format(options.output)
    for each in filter(None, (options.photograph, options.marks)):
        refuse_to_overwrite(each, options.output)
    picture, marks = read_and_tell(options.photograph, options.full_scale), np.empty((0, 3))
    source = _source(options, library)
    if options.marks:
        marks, notes = read_marks(options.marks, picture.height, picture.width)
        for note in notes:
            complain(f"{options.marks.name}: {note}")
    found = load_distances(source, options.photograph, picture).found
    assert found is None or isinstance(found, Nearness)
    has_scale, ends = (
        (found and found.is_metric) or (marks[:, 2] < FARTHEST_METRES).any(),
        given(options, "near", "far"),
    )
    if not (has_scale or ends):
        complain(
            f"Nothing sets the scale, so the nearest is put at {source.near:g} m; "
            "see --marks, --near and --far."
        )
    result = estimated(picture, marks, found, (source.near, source.far))
    distances = Distances((picture.height, picture.width), result.metres(), result)
    write_map(options.output, distances.whole())
    origins = {"network": ["the network"], "embedded": ["the picture's own depth"]}.get(
        source.kind, []
    )
    origins += [f"{len(marks)} marks"] * bool(len(marks))
    print(f"Wrote {options.output}; {distances.description()}; from {' and '.join(origins)}")
    return 0
