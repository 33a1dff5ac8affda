"""How well twelve strokes give a photograph's distances: python -m tests.benchmarks.strokes FOLDER

It prints the table of docs/distances.md. The frames may not be bundled; `measured_frames` names them.
"""

import sys
from pathlib import Path

import numpy as np

from colorlab_gui.core.underwater.distances import Distances
from colorlab_gui.core.underwater.estimates import estimated
from colorlab_gui.files.images.reading import read_picture
from tests.support.strokes import measured_frames, relative_errors, true_marks

# Those below these served to choose the method's weights.
SEEDS = range(16, 40)


def errors_on(path, metres):
    picture, errors = read_picture(path), []
    for marks in (true_marks(metres, seed) for seed in SEEDS):
        shares = np.column_stack([(marks[:, :2] + 0.5) / metres.shape[::-1], marks[:, 2]])
        found = estimated(picture, shares, None, (1, 10))
        estimate = Distances(metres.shape, found.metres(), found).whole()
        errors.append(relative_errors(estimate, metres, marks))
    return np.mean(errors, axis=0)


if __name__ == "__main__":
    rows = {
        path.stem: errors_on(path, metres) for path, metres in measured_frames(Path(sys.argv[1]))
    }
    rows["Mean"] = np.mean(list(rows.values()), axis=0)
    print("| Frame | ColorLab | Nearest mark | Lower by |\n|---|--:|--:|--:|")
    for name, (ours, nearest) in rows.items():
        print(f"| {name} | {ours:.1%} | {nearest:.1%} | {1 - ours / nearest:.0%} |")
