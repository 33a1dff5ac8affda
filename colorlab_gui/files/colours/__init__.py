"""Colours as people write them: CSS, three numbers, and lists of either."""

PALETTE_SUFFIXES = (".gpl", ".hex", ".css")
