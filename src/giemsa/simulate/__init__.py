"""Simulated trials with known true effects."""
