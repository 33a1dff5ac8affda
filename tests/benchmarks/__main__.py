"""ColorLab beside its peers: python -m tests.benchmarks [images] [colours] [start] [window]

It prints the rows of docs/performance.md, and stops if two programs' results disagree.
"""

import os
import sys
import tempfile
from importlib import import_module

GROUPS = ("images", "colours", "start", "window")

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    with tempfile.TemporaryDirectory() as home:
        os.environ["COLORLAB_HOME"] = home
        print("| Work | ColorLab | Peer | Result | Target | |\n|---|---|---|---|---|---|")
        for group in sys.argv[1:] or GROUPS:
            for row in import_module(f"tests.benchmarks.{group}").rows():
                print(f"| {' | '.join(row)} |", flush=True)
