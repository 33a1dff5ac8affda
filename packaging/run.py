"""Set up ColorLab in .venv and run it. It needs nothing but Python 3.11 or later.

python3 packaging/run.py               open the window
python3 packaging/run.py ARGUMENTS     run `colorlab ARGUMENTS`
python3 packaging/run.py test [...]    run all checks; further arguments go to pytest
python3 packaging/run.py benchmark     time ColorLab beside its peers
python3 packaging/run.py freeze        build an application that needs no Python
python3 packaging/run.py manual        regenerate the manual's pictures and tables

On Windows, type `py` in place of `python3`.
"""

# Any Python must get as far as the message, so this file keeps to the syntax of 2.7.
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "run.py: ColorLab needs Python 3.11 or later, and this is "
        + sys.version.split()[0]
        + ". python.org has newer ones."
    )

from launcher import main

try:
    sys.exit(main(sys.argv[1:]))
except KeyboardInterrupt:
    sys.exit(130)
