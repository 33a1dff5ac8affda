"""How colours change under water (Shepelev 2020, and a spectral method that goes beyond it)."""
