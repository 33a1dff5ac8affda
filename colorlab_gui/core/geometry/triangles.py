"""Building triangle meshes on grids, and measuring them."""

import numpy as np

from colorlab_gui.core.arrays import Array, Indices

_FACES_AT_ONCE = 32_768


def grid_faces(grid: Indices) -> Indices:
    """Two triangles for each cell of grids of vertex numbers, less those that collapse.

    Grids (..., rows, columns) give faces (m, 3).
    """
    corner, down, across, far = (
        grid[..., :-1, :-1],
        grid[..., 1:, :-1],
        grid[..., :-1, 1:],
        grid[..., 1:, 1:],
    )
    faces = np.stack([corner, down, across, down, far, across], axis=-1).reshape(-1, 3)
    has_diagonal = down != across
    halves = [has_diagonal & (tip != down) & (tip != across) for tip in (corner, far)]
    return faces.compress(np.stack(halves, axis=-1).ravel(), axis=0)


def path_edges(paths: Indices) -> Indices:
    """The segments (k, 2) along each row of vertex numbers, less those from a vertex to itself."""
    edges = np.stack([paths[..., :-1], paths[..., 1:]], axis=-1).reshape(-1, 2)
    return edges[edges[:, 0] != edges[:, 1]]


def grid_lines(grid: Indices, row_step: int, column_step: int) -> Indices:
    """The segments (k, 2) along every `row_step`-th row and `column_step`-th column of a grid."""
    return np.concatenate([path_edges(grid[::row_step]), path_edges(grid.T[::column_step])])


def wrapped(grid: Indices) -> Indices:
    """The grid with its first column repeated, so that its rows close into rings."""
    return np.concatenate([grid, grid[:, :1]], axis=1)


def face_edges(faces: Indices) -> Indices:
    """The directed edges of each face, shaped (faces, 3, 2)."""
    return np.stack([faces, np.roll(faces, -1, axis=1)], axis=-1)


def boundary_edges(faces: Indices) -> Indices:
    """The directed edges (k, 2) that no neighbouring face runs back along."""
    edges = face_edges(faces).reshape(-1, 2).astype(np.int64)
    span = int(edges.max(initial=0)) + 1
    forth, back = np.sort(edges @ (span, 1)), edges @ (1, span)
    return edges[forth.take(np.searchsorted(forth, back), mode="clip") != back]


def halve_edges(points: Array, faces: Indices, edges: Indices) -> tuple[Array, Indices]:
    """The mesh with a new vertex in the middle of each of these edges (k, 2), and no cracks."""
    span = len(points) + len(edges)
    keys = np.unique(np.sort(edges) @ (span, 1))
    done = []
    while len(faces):
        own = np.sort(face_edges(faces)) @ (span, 1)
        is_marked = np.isin(own, keys)
        is_split = is_marked.any(axis=1)
        done.append(faces[~is_split])
        slots = is_marked[is_split].argmax(axis=1)[:, None]
        start, end, tip = np.take_along_axis(faces[is_split], (slots + np.arange(3)) % 3, 1).T
        middle = len(points) + np.searchsorted(
            keys, np.take_along_axis(own[is_split], slots, 1)[:, 0]
        )
        faces = np.concatenate(
            [np.stack(each, 1) for each in ((start, middle, tip), (middle, end, tip))]
        )
    middles = points[np.stack(np.divmod(keys, span))].mean(axis=0)
    return np.concatenate([points, middles]), np.concatenate(done)


def signed_volumes(points: Array, faces: Indices) -> Array:
    """Sums of signed tetrahedra for points (..., n, 3); positive where the faces look outward.

    The faces (m, 3) are shared and must close the surface; the volumes are (...).
    """
    axes = np.moveaxis(points - points[..., :1, :], (-1, -2), (0, 1)).copy()
    terms = []
    for block in np.split(faces, range(_FACES_AT_ONCE, len(faces), _FACES_AT_ONCE)):
        x, y, z = ([axis[corner] for corner in block.T] for axis in axes)
        cofactors = [y[j] * z[k] - y[k] * z[j] for j, k in ((1, 2), (2, 0), (0, 1))]
        terms += [(x[i] * cofactors[i]).sum(axis=0) for i in range(3)]
    return np.sum(terms, axis=0) / 6


def signed_volume(points: Array, faces: Indices) -> float:
    """The volume of one closed mesh with points (n, 3); positive if its faces look outward."""
    return float(signed_volumes(points, faces))


def doubled_areas(points: Array, faces: Indices) -> Array:
    """Twice the signed area of each face in the plane of the first two coordinates.

    Shaped (faces,), and positive where the corners run anticlockwise.
    """
    first, second = (points[faces[:, k], :2] - points[faces[:, 0], :2] for k in (1, 2))
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
