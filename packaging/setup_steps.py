"""How the steps of the set-up talk and run."""

import subprocess
import sys


def say(message: str) -> None:
    print(f"run.py: {message}", file=sys.stderr, flush=True)


def succeeds(*command: str) -> bool:
    """Set-up talks on standard error, so that a command's own output can be piped."""
    return subprocess.run(command, stdout=sys.stderr, check=False).returncode == 0
