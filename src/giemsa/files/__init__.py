"""Tables to and from each file format. Knows nothing of SDTM."""
