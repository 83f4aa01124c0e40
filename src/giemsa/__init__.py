"""Checked analysis datasets and results from clinical-trial exports in CDISC SDTM."""
