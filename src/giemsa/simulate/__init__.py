"""Simulated trials with known true effects.

A design (`designs/`) builds studies from shared parts (`parts/`) as records of no dialect
(`records.py`): these are what happened. Each study's `habits/` then decide how that is written
down, and `layout.py` turns it into SDTM.
"""

from giemsa.simulate.simulation import Simulation, simulate

__all__ = ["Simulation", "simulate"]
