"""Spectra on one wavelength grid: sensors, lights, reflectances, and the colours they make."""
