"""The Spectra workspace's state and results."""
