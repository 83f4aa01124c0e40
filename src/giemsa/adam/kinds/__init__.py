"""The kinds of derivation that a plan can name."""
