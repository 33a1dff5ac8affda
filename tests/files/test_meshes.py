import numpy as np
import pytest
import trimesh
from numpy.testing import assert_allclose

from colorlab_gui.core.solids.registry import SOLIDS
from colorlab_gui.core.spaces import SPACES
from colorlab_gui.core.spaces.rgb import decode_srgb
from colorlab_gui.files.meshes import write_meshes


@pytest.mark.parametrize("suffix", [".ply", ".glb", ".gltf"])
@pytest.mark.parametrize("space", ["cielab", "cam16-ucs", "xyy"])
def test_trimesh_reads_back_shape_and_colours(tmp_path, suffix, space):
    mesh, path = SOLIDS["d65-object"].mesh(), tmp_path / f"solid{suffix}"
    write_meshes(path, [("D65 “solid”", mesh)], SPACES[space])
    loaded = trimesh.load(path, process=False)
    if suffix == ".ply":
        assert_allclose(loaded.visual.vertex_colors[:, :3] / 255, mesh.colours, atol=0.51 / 255)
    else:
        (loaded,) = loaded.geometry.values()
        assert_allclose(
            loaded.visual.vertex_attributes["color"], decode_srgb(mesh.colours), atol=1e-6
        )
    assert loaded.is_watertight
    assert_allclose(loaded.vertices, mesh.coordinates(SPACES[space]), atol=1e-4)
    assert loaded.volume == pytest.approx(mesh.volume(SPACES[space]), rel=1e-5)


def test_several_solids_go_into_one_file(tmp_path):
    meshes = [(name, SOLIDS[name].mesh()) for name in ("srgb", "pointer")]
    write_meshes(tmp_path / "two.ply", meshes, SPACES["prolab"])
    volumes = [mesh.volume(SPACES["prolab"]) for _, mesh in meshes]
    assert trimesh.load(tmp_path / "two.ply", process=False).volume == pytest.approx(
        np.sum(volumes)
    )
