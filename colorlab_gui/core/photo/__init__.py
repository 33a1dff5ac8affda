"""A photograph inside its colour space, and edits to it in linear light."""
