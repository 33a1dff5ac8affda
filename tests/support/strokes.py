"""Twelve short strokes at true distances, and how well a map made from them agrees with the truth."""

import numpy as np
from scipy.spatial import KDTree


def true_marks(metres, seed):
    """Rows of x, y and metres, from a map with 0 for unknown. A stroke is a twentieth of the width.

    The strokes lie at random places and angles, one in each cell of a 4 × 3 grid. With an odd seed
    each has one distance, as a painted one has, and keeps off whatever is 15% nearer or farther.
    """
    chance, (height, width), marks = np.random.default_rng(seed), metres.shape, []
    rows, columns = np.nonzero(metres > 0)
    cells = rows * 3 // height * 4 + columns * 4 // width
    for cell in range(12):
        inside = np.flatnonzero(cells == cell)
        centre = chance.choice(inside) if len(inside) else chance.integers(len(rows))
        steps = np.linspace(-0.025, 0.025, 13) * width * np.exp(1j * chance.uniform(0, np.pi))
        x = np.rint(columns[centre] + steps.real).clip(0, width - 1).astype(int)
        y = np.rint(rows[centre] + steps.imag).clip(0, height - 1).astype(int)
        own, middle = metres[y, x], metres[rows[centre], columns[centre]]
        kept = np.abs(own / middle - 1) < 0.15 if seed % 2 else own > 0
        values = np.full(len(own), np.median(own[kept])) if seed % 2 else own
        marks.append(np.column_stack([x, y, values])[kept])
    return np.vstack(marks)


def relative_errors(estimate, metres, marks):
    """The mean relative error of an estimate, and that of taking the nearest mark."""
    rows, columns = np.nonzero(metres[::4, ::4] > 0)
    rows, columns = 4 * rows, 4 * columns
    nearest = marks[KDTree(marks[:, :2]).query(np.column_stack([columns, rows]))[1], 2]
    return [
        np.abs(each / metres[rows, columns] - 1).mean()
        for each in (estimate[rows, columns], nearest)
    ]


def measured_frames(folder):
    """Each photograph with a measured range: its path, and its metres."""
    import tifffile

    for name in ("0000", "0003", "0007"):
        yield (
            folder / f"underwater/{name}.tiff",
            tifffile.imread(folder / f"underwater/{name}_depth.tif"),
        )
    with np.load(folder / "distance/motorcycle_disp.npz") as archive:
        yield (
            folder / "distance/motorcycle_left.png",
            994.978 * 0.193001 / (archive["arr_0"] + 31.086),
        )
