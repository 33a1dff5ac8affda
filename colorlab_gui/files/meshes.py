"""Meshes with vertex colours, as PLY and glTF."""

import base64
import json
import struct
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from colorlab_gui.core.arrays import Array, Indices
from colorlab_gui.core.display import to_bytes
from colorlab_gui.core.errors import InputError
from colorlab_gui.core.geometry.triangles import signed_volume
from colorlab_gui.core.solids.mesh import Mesh
from colorlab_gui.core.spaces.rgb import decode_srgb
from colorlab_gui.core.spaces.space import Space
from colorlab_gui.files.disk import write_atomically

_FLOAT, _UNSIGNED_INT = 5126, 5125
_VERTICES, _INDICES = 34962, 34963


def write_meshes(path: Path, meshes: Sequence[tuple[str, Mesh]], space: Space) -> None:
    """x, y and z are the space's three channels in order; the extension chooses the format."""
    suffix = path.suffix.lower()
    if suffix not in (".ply", ".glb", ".gltf"):
        raise InputError(f"Cannot tell the format of {path.name}: end it in .ply, .glb or .gltf.")
    if not meshes:
        raise InputError("There is no solid to export. Add one first.")
    parts = []
    for name, mesh in meshes:
        points = mesh.coordinates(space)
        is_mirrored = signed_volume(points, mesh.faces) < 0
        parts.append(
            (name, points, mesh.faces[:, ::-1] if is_mirrored else mesh.faces, mesh.colours)
        )
    axes = f"x y z = {' '.join(space.cartesian.channels)} of {space.cartesian.name}"
    write_atomically(path, _ply(parts, axes) if suffix == ".ply" else _gltf(parts, axes, suffix))


Part = tuple[str, Array, Indices, Array]


def _ply(parts: Sequence[Part], axes: str) -> bytes:
    _, points, faces, colours = zip(*parts, strict=True)
    starts = np.cumsum([0, *map(len, points)])
    vertices = np.empty(starts[-1], [("point", "<f4", 3), ("colour", "u1", 3)])
    vertices["point"], vertices["colour"] = np.vstack(points), to_bytes(np.vstack(colours))
    triangles = np.empty(sum(map(len, faces)), [("count", "u1"), ("corners", "<i4", 3)])
    triangles["count"] = 3
    triangles["corners"] = np.vstack([each + starts[k] for k, each in enumerate(faces)])
    header = [
        "ply",
        "format binary_little_endian 1.0",
        "comment " + axes.replace("′", "'").replace("\n", " "),
        f"element vertex {len(vertices)}",
        *(f"property float {axis}" for axis in "xyz"),
        *(f"property uchar {channel}" for channel in ("red", "green", "blue")),
        f"element face {len(triangles)}",
        "property list uchar int vertex_indices",
        "end_header\n",
    ]
    return "\n".join(header).encode("ascii", "replace") + vertices.tobytes() + triangles.tobytes()


def _gltf(parts: Sequence[Part], axes: str, suffix: str) -> bytes:
    buffer = bytearray()
    views: list[dict[str, Any]] = []
    accessors: list[dict[str, Any]] = []

    def add(values: np.ndarray) -> int:
        is_vector = values.ndim == 2
        values = values.astype("<f4" if is_vector else "<u4")
        view = {"buffer": 0, "byteOffset": len(buffer), "byteLength": values.nbytes}
        views.append(view | {"target": _VERTICES if is_vector else _INDICES})
        buffer.extend(values.tobytes())
        accessors.append(
            {
                "bufferView": len(accessors),
                "componentType": _FLOAT if is_vector else _UNSIGNED_INT,
                "count": len(values),
                "type": "VEC3" if is_vector else "SCALAR",
                "min": np.atleast_1d(values.min(axis=0)).tolist(),
                "max": np.atleast_1d(values.max(axis=0)).tolist(),
            }
        )
        return len(accessors) - 1

    meshes = []
    for name, points, faces, colours in parts:
        # glTF defines vertex colours as linear.
        attributes = {"POSITION": add(points), "COLOR_0": add(decode_srgb(colours))}
        primitive = {"attributes": attributes, "indices": add(faces.ravel()), "material": 0}
        meshes.append({"name": name, "primitives": [primitive]})
    storage: dict[str, Any] = {"byteLength": len(buffer)}
    if suffix == ".gltf":
        storage["uri"] = "data:application/octet-stream;base64," + base64.b64encode(buffer).decode()
    document = {
        "asset": {"version": "2.0", "generator": "ColorLab", "extras": {"axes": axes}},
        "extensionsUsed": ["KHR_materials_unlit"],
        "materials": [{"extensions": {"KHR_materials_unlit": {}}}],
        "scene": 0,
        "scenes": [{"nodes": list(range(len(meshes)))}],
        "nodes": [{"name": mesh["name"], "mesh": index} for index, mesh in enumerate(meshes)],
        "meshes": meshes,
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [storage],
    }
    text = json.dumps(document).encode()
    if suffix == ".gltf":
        return text
    text += b" " * (-len(text) % 4)
    header = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(buffer), len(text), b"JSON")
    return header + text + struct.pack("<I4s", len(buffer), b"BIN\0") + buffer
