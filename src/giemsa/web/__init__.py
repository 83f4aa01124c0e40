"""The upload page: the commands' own functions behind a form, on this machine only."""
