"""Discrimination ellipses and sensor noise, carried into any colour space."""
