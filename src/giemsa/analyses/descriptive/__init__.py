"""Kinds of analysis that count and summarise, and fit no model."""
