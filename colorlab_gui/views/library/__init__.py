"""Dialogs for the user's own spectra and for data sets."""
