"""The gamuts of screens and printers, from ICC profiles and from measurements."""

GAMUT_SUFFIXES = (".icc", ".icm", ".ti3", ".txt", ".cgats", ".it8")
