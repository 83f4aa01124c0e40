"""Why one subject has the values that they have, told from an output folder."""
