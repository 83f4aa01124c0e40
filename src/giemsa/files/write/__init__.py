"""Tables to each file format, and output folders that appear whole or not at all."""
