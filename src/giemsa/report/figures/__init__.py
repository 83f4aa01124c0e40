"""Figures, as SVG text. Each is drawn from plain data, so that any process can draw it."""
