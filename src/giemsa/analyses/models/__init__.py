"""Kinds of analysis that fit a model or compare groups."""
