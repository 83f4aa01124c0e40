"""The datasets and ADSL columns that every plan has, each declared beside its function."""
