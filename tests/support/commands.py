"""Running the `colorlab` command, in this process or in a new one."""

import contextlib
import io
import os
import subprocess
import sys
from dataclasses import dataclass

from colorlab_gui.cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    def failed_with(self, words):
        """One clear line that has these words, and a non-zero exit."""
        assert self.status != 0
        assert len(self.err.splitlines()) == 1, self.err
        assert "Internal error" not in self.err
        assert words in self.err
        return True


def colorlab(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(each) for each in arguments])
    return Outcome(status, out.getvalue(), err.getvalue())


def colorlab_process(*arguments, **variables):
    """A variable set to None is taken out of the environment."""
    environment = {
        name: value for name, value in (os.environ | variables).items() if value is not None
    }
    command = [sys.executable, "-m", "colorlab_gui", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=180)
    return Outcome(done.returncode, done.stdout, done.stderr)
