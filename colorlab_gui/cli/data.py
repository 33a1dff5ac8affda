"""colorlab data"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from colorlab_gui.cli import paths
from colorlab_gui.cli.parsing import complain
from colorlab_gui.core.bundled import credits
from colorlab_gui.core.errors import InputError
from colorlab_gui.files.library.datasets.download import fetch
from colorlab_gui.files.library.datasets.registry import DATA_SETS
from colorlab_gui.files.library.library import Library

_ACTIONS = {
    "list": "every set, with its credit, terms and state",
    "add": "install the data sets in a file or folder",
    "fetch": "download a data set by name, or all but the large depth-anything",
    "add-pairs": "import your own colour-difference pairs from CSV",
    "add-space": "import a fitted space from JSON",
    "add-gamut": "import an ICC profile or a measurement as a solid",
    "remove": "remove something that you imported, by its id",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "actions:" + "".join(f"\n  {name:<11}{text}" for name, text in _ACTIONS.items())
    parser.add_argument("action", metavar="ACTION", nargs="?", default="list", choices=_ACTIONS)
    parser.add_argument("subjects", metavar="PATH|NAME", nargs="*")


def run(options: Namespace, library: Library) -> int:
    if (options.action == "list") == bool(options.subjects):
        raise InputError(
            f"'colorlab data {options.action}' takes "
            f"{'nothing more' if options.subjects else 'a path or a name'}."
        )
    if options.action == "list":
        _list(library)
    subjects = options.subjects
    if options.action.startswith("add"):
        subjects = [each for word in subjects for each in paths.matches(word)]
    for subject in subjects:
        match options.action:
            case "add":
                for data_set in library.data.add(Path(subject)):
                    print(f"{data_set.name}: {library.data.state(data_set)}")
            case "fetch":
                _fetch(library, subject)
            case "add-pairs":
                item, notes = library.add_pairs(Path(subject))
                for note in notes:
                    complain(note)
                print(f"Imported {len(item.record.rows)} pairs as {item.id}")
            case "add-space":
                print(f"Imported the space {library.add_space(Path(subject)).id}")
            case "add-gamut":
                item, notes = library.add_gamut(Path(subject))
                for note in notes:
                    complain(note)
                print(f"Imported the gamut {item.id}")
            case _:
                _remove(library, subject)
    return 0


def _list(library: Library) -> None:
    for data_set in DATA_SETS:
        print(
            f"{data_set.id:<16}{library.data.state(data_set):<14}{data_set.name}: {data_set.content}"
        )
        files = ", ".join(Path(file.place).name for file in data_set.files)
        print(f"{'':<30}{data_set.citation}. Terms: {data_set.terms}. Files: {files}")
    for name, credit, terms in credits():
        print(f"{Path(name).stem:<18}{'bundled':<12}{credit}. Terms: {terms}")
    for item in library.contents:
        print(f"{item.id:<15} {'yours':<14}{item.name} ({item.kind.id})")


def _fetch(library: Library, name: str) -> None:
    wanted = (
        [each for each in DATA_SETS if each.can_be_fetched and not each.is_large]
        if name == "all"
        else [DATA_SETS[name]]
    )
    for data_set in wanted:
        if library.data.entries(data_set):
            print(f"{data_set.name}: already installed")
            continue

        def show(fraction: float, name: str = data_set.name) -> None:
            if sys.stderr.isatty():
                print(f"{name}: {fraction:.0%}", end="\r", file=sys.stderr, flush=True)

        fetch(library.data, data_set, show)
        print(f"{data_set.name}: installed. {data_set.citation}. Terms: {data_set.terms}.")


def _remove(library: Library, subject: str) -> None:
    kind, _, key = subject.rpartition("/")
    holders = [item for item in library.contents if item.id == key and kind in ("", item.kind.id)]
    if len(holders) != 1:
        choices = " or ".join(f"{item.kind.id}/{key}" for item in holders)
        raise InputError(
            f"Say which: {choices}."
            if holders
            else f"You have imported nothing with the id '{subject}'."
        )
    library.remove(holders[0])
    print(f"Removed {key}")
