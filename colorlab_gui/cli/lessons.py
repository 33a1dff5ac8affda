"""colorlab lessons"""

from argparse import ArgumentParser, Namespace

from colorlab_gui.cli import paths
from colorlab_gui.cli.display import require_display
from colorlab_gui.files.disk import make_folder
from colorlab_gui.files.lessons import lesson_titles, title_of
from colorlab_gui.files.library.library import Library

_WINDOW = (1500, 860)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="lesson files (default: the bundled ones and yours)",
    )
    parser.add_argument(
        "--export",
        metavar="FOLDER",
        type=paths.path,
        help="write each as an HTML handout with PNG pictures",
    )


def run(options: Namespace, library: Library) -> int:
    titles = {path: title_of(path) for path in paths.expanded(options.files)} or lesson_titles(
        library.problems
    )
    if options.export is None:
        print("\n".join(f"{path.stem:<34}{title}" for path, title in titles.items()))
        return 0
    make_folder(options.export)
    require_display(_WINDOW)
    from colorlab_gui.views.shell.handouts import export_handouts

    for page in export_handouts(library, list(titles), options.export, _WINDOW):
        print(f"Wrote {page}", flush=True)
    return 0
