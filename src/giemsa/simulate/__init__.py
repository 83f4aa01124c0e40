"""Simulated trials with known true effects.

A design (`designs/`) builds studies from shared parts (`parts/`) as records of no dialect
(`records.py`). Only then does `layout.py` turn them into SDTM, so a dialect changes no value.
"""

from giemsa.simulate.simulation import Simulation, simulate

__all__ = ["Simulation", "simulate"]
