"""Nominal section mechanics in N, mm and MPa, compression positive. Knows no building code."""
