"""Geometry of triangle meshes, with no knowledge of colour."""
