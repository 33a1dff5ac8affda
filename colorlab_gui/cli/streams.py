"""Standard output and error, as Windows and its shells hand them over."""

import io
import sys


def prepare_streams() -> None:
    """What goes to a file or a pipe is UTF-8, since a code page would lose names and symbols."""
    # A program without a console has neither stream.
    sys.stdout, sys.stderr = (each or io.StringIO() for each in (sys.stdout, sys.stderr))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_kept = stream.isatty() or stream.encoding.lower().startswith("utf")
            stream.reconfigure(encoding=None if is_kept else "utf-8", errors="backslashreplace")
