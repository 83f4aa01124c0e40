"""Raw tables to SDTM."""
