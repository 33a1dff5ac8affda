"""What `snapshot` and `figure` are asked to show."""

from argparse import ArgumentParser
from pathlib import Path

from colorlab_gui.cli import paths
from colorlab_gui.core.errors import InputError
from colorlab_gui.model.workspaces import WORKSPACES


def add_subject(parser: ArgumentParser) -> None:
    parser.add_argument(
        "subject",
        type=lambda word: (
            word if word.partition("/")[0] in WORKSPACES else str(paths.one_file(word))
        ),
        metavar="WORKSPACE[/PAGE]|SCENE",
        help=f"{', '.join(WORKSPACES)}; a page such as spectra/folds; or a .colorlab file",
    )


def check_subject(subject: str) -> None:
    if subject.partition("/")[0] not in WORKSPACES and not Path(subject).is_file():
        raise InputError(
            f"'{subject}' is neither a scene file nor one of: {', '.join(WORKSPACES)}."
        )
