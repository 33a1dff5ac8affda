"""Lessons: steps of a text, a live scene and something to try."""
