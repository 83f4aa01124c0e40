"""Kinds of analysis: ADaM in, one long table of results out."""
