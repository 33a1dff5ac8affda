"""colorlab figure"""

from argparse import ArgumentParser, Namespace
from dataclasses import fields

from colorlab_gui.cli import paths
from colorlab_gui.cli.display import require_display
from colorlab_gui.cli.flags import add_flag, given
from colorlab_gui.cli.parsing import complain
from colorlab_gui.cli.subjects import add_subject, check_subject
from colorlab_gui.files.library.library import Library
from colorlab_gui.model.figure_format import FigureFormat, check_suffix

_PARAMETERS = [each.name for each in fields(FigureFormat)]


def add_arguments(parser: ArgumentParser) -> None:
    add_subject(parser)
    parser.add_argument("-o", "--output", metavar="OUT.png|svg|pdf", type=paths.path, required=True)
    parser.add_argument(
        "--panel",
        metavar="N",
        default="",
        help="a panel's number, from 1, or its name (default: the main one)",
    )
    for name in _PARAMETERS:
        add_flag(parser, FigureFormat, name)


def run(options: Namespace, library: Library) -> int:
    check_suffix(options.output.suffix)
    check_subject(options.subject)
    how = FigureFormat(**given(options, *_PARAMETERS))
    require_display((1600, 1000))
    from colorlab_gui.views.shell.snapshot import save_figure

    for note in save_figure(library, options.subject, options.panel, options.output, how):
        complain(note)
    return 0
