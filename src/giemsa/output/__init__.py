"""The output folder: writing it, and reading it back."""
