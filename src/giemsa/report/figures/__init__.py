"""Figures. Each is drawn once, as plain shapes, which are then written as SVG, PDF or PNG."""
