"""Analysis datasets, and the general verbs they are built from."""
