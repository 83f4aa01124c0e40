"""The named checks of follow-up and outcomes. Their words are in the catalogue."""
