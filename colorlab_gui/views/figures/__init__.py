"""Copying and saving any view: as a picture, as vectors, as data or as an animation."""
