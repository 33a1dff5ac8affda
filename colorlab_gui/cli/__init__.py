"""The `colorlab` command. Each subcommand is imported only when it is run."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from colorlab_gui import __version__
from colorlab_gui.cli.parsing import Parser, complain
from colorlab_gui.cli.streams import prepare_streams

COMMANDS = {
    "snapshot": "save a picture of the window",
    "figure": "save a page's figure for a paper, as PNG, SVG or PDF",
    "convert": "convert colours between two spaces",
    "gamut": "measure and compare profiles, measurements and solids",
    "spectrum": "read a file of spectra, print their colours and import them",
    "underwater": "simulate photographs under water",
    "distance": "make a distance map from marks, a network or a phone's depth",
    "edit": "edit a photograph in linear light",
    "study": "compute a table and show the published figures beside it",
    "data": "list, add and download data sets",
    "lessons": "list the lessons, or write them as handouts",
    "desktop": "add ColorLab to the desktop, and open its scenes by a double click",
    "report": "print versions, screens and OpenGL, with a self-test, for a bug report",
}
_ERROR_ICON, _OBJECTS_BETWEEN_COLLECTIONS = 0x10, 200_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status. A failure is one line on standard error."""
    # The matrices are small and the tiles have threads of their own, so BLAS's would only contend.
    # It reads this when numpy is first imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make a million objects that stay. To search them for garbage, and again at the end,
    # would take a sixth of a short command's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    from colorlab_gui.core.errors import explain
    from colorlab_gui.files.library.library import Library

    words = list(sys.argv[1:] if arguments is None else arguments)
    prepare_streams()
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        parser = Parser(f"colorlab {name}", description=f"{COMMANDS[name].capitalize()}.")
    else:
        listing = "".join(f"\n  {name:<12}{summary}" for name, summary in COMMANDS.items())
        name = "window"
        parser = Parser("colorlab", description="Open the window.", epilog=f"commands:{listing}")
        parser.add_argument("--version", action="version", version=f"ColorLab {__version__}")
    try:
        command = import_module(f"colorlab_gui.cli.{name}")
        command.add_arguments(parser)
        options, library = parser.parse_intermixed_args(words), Library()
        try:
            status = command.run(options, library)
        finally:
            for problem in (*library.problems, *library.notes):
                complain(problem)
        sys.stdout.flush()
    except SystemExit as request:
        return int(request.code or 0)
    except KeyboardInterrupt:
        complain("Interrupted.")
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; nothing more may be flushed at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except Exception as error:
        if os.environ.get("COLORLAB_DEBUG"):
            raise
        complain(explain(error))
        return 1
    return status


def windowed() -> int:
    """`main`, for a start from an icon. Where there is no console, a failure is shown in a box."""
    if sys.stderr is not None:
        return main()
    sys.stderr = told = io.StringIO()
    if (status := main()) and told.getvalue():
        _show_failure(told.getvalue().splitlines()[-1].removeprefix("colorlab: "))
    return status


def _show_failure(message: str) -> None:
    """By Windows's own box, since it may be Qt that has failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "ColorLab", _ERROR_ICON)
