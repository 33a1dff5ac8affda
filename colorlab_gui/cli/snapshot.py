"""colorlab snapshot"""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from colorlab_gui.cli import paths
from colorlab_gui.cli.display import require_display
from colorlab_gui.cli.parsing import complain
from colorlab_gui.cli.subjects import add_subject, check_subject
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.library.library import Library

_LARGEST = 8000


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,6})[x×](\d{1,6})", text.lower())
    if not match:
        raise ArgumentTypeError(f"'{text}' is not a size such as 1600x1000")
    width, height = int(match[1]), int(match[2])
    if min(width, height) < 200 or max(width, height) > _LARGEST:
        raise ArgumentTypeError(f"each side must be from 200 to {_LARGEST}")
    return width, height


def add_arguments(parser: ArgumentParser) -> None:
    add_subject(parser)
    parser.add_argument("-o", "--output", metavar="OUT.png", type=paths.path, required=True)
    parser.add_argument("--size", type=_size, default=(1600, 1000), help="default: 1600x1000")
    parser.add_argument("--theme", choices=("dark", "light"), default="dark")


def run(options: Namespace, library: Library) -> int:
    if options.output.suffix.lower() != ".png":
        raise InputError(f"A snapshot is a PNG, so {options.output.name} must end in .png.")
    if options.subject not in ("start", "contents"):
        check_subject(options.subject)
    require_display(options.size)
    from colorlab_gui.views.shell.snapshot import take_snapshot

    for note in take_snapshot(
        library, options.subject, options.output, options.size, options.theme
    ):
        complain(note)
    return 0
