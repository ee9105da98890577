"""Compiled loops over pixels. Import them late: they load Numba."""
