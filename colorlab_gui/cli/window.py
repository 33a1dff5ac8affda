"""colorlab [FILE...]"""

from argparse import ArgumentParser, Namespace

from colorlab_gui.cli import paths
from colorlab_gui.cli.display import require_display
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.library.library import Library


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="a photograph, a spectrum file or a .colorlab scene",
    )


def run(options: Namespace, library: Library) -> int:
    files = paths.expanded(options.files)
    for path in files:
        if not path.exists():
            raise InputError(f"'{path}' is neither a file nor a command (see 'colorlab --help').")
    require_display()
    from colorlab_gui.views.shell import application

    return application.run(library, files)
