"""ColorLab beside its peers: python -m tests.benchmarks [images] [colours] [start] [window]

It prints the rows of docs/performance.md, and stops if two programs' results disagree.
"""

import compileall
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

GROUPS = ("images", "colours", "start", "window")

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    # As pip does for an installed package, such as the peers; Python may be told to write none.
    compileall.compile_dir(Path(__file__).parents[2] / "colorlab_gui", quiet=1)
    with tempfile.TemporaryDirectory() as home:
        os.environ["COLORLAB_HOME"] = home
        print("| Work | ColorLab | Peer | Result | Target | |\n|---|---|---|---|---|---|")
        for group in sys.argv[1:] or GROUPS:
            for row in import_module(f"tests.benchmarks.{group}").rows():
                print(f"| {' | '.join(row)} |", flush=True)
