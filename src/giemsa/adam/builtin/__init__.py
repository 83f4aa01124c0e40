"""The datasets and ADSL columns that need Python. `descriptions.yaml` says what each means."""
