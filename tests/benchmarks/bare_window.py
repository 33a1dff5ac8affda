"""The peer: a pyqtgraph window with one mesh. Run as a program, it ends at its first frame."""

import os

import pyqtgraph
from pyqtgraph import opengl


def bare_window(triangles, size):
    side = round((triangles / 2) ** 0.5)
    mesh = opengl.MeshData.sphere(side, side, radius=2.2)
    mesh.setVertexColors((mesh.vertexes()[:, [0, 1, 2, 2]] / 4.4 + 0.5).clip((0, 0, 0, 1)))
    view = opengl.GLViewWidget()
    view.addItem(opengl.GLMeshItem(meshdata=mesh, computeNormals=False))
    view.resize(*size)
    view.show()
    return view


if __name__ == "__main__":
    app = pyqtgraph.mkQApp()
    window = bare_window(10_000, (1600, 1000))
    window.frameSwapped.connect(lambda: os._exit(0))
    app.exec()
