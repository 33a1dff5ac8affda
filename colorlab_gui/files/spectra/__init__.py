"""Users' files of spectra: tables, meter exports, CGATS, IES TM-27 and rawtoaces JSON."""
