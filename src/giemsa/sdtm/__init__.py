"""Domain loaders, and the tidy records in which the dialects end."""
