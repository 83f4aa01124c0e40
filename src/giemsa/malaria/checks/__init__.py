"""The named checks of studies of malaria. Their words and thresholds are in the catalogue."""
