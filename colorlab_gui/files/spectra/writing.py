"""Spectra as CSV, in a form that reads back."""

from collections.abc import Sequence
from pathlib import Path

from colorlab_gui.core.arrays import Array
from colorlab_gui.core.spectra.grid import WAVELENGTHS
from colorlab_gui.files.csv_output import write_csv


def write_spectra(path: Path, names: Sequence[str], spectra: Array) -> None:
    """One column for each spectrum; a value that is NaN leaves its cell empty."""
    rows = zip(WAVELENGTHS.tolist(), *spectra.tolist(), strict=True)
    write_csv(path, [["wavelength_nm", *names], *rows])
